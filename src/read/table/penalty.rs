//! Scores the different ways to parse the same text as a transition table. Each interpretation gets
//! a penalty for being implausible, and the interpretation with the lowest penalty is chosen.
//!
//! For example, if states and symbols are both numbers, the header looks just like a data row.
//! Several choices of header line may then give a valid table. The heuristics in [`RULES`] decide
//! between those choices.
//!
//! In this module's names, `corner` means the header cell above the state names.

use super::blocks::head;
use super::cell::{Cell, Gap, Line};
use super::grid::{Grid, begins_alphabet, cell_at};
use super::headings::{is_likely_corner, is_short, symbol_in};
use super::marks::Marks;
use super::names::without_remark;
use super::reading::Reading;
use crate::StateId;
use crate::notation::table::NO_TARGETS;
use crate::read::typed::lists::split;
use crate::read::typed::vocabulary::{TITLE, has_prose, is_prose};

/// The penalty for weak evidence that a table was misread, such as a symbol that contains a space.
/// The interpretation with the lowest total penalty is chosen.
pub(super) const SLIGHT: usize = 1;
/// The penalty for moderate evidence that a table was misread, such as a header that could also be
/// a data row.
pub(super) const UNUSUAL: usize = 2;
/// The penalty for strong evidence that a table was misread, such as a symbol with an unmatched
/// brace.
///
/// This value also serves as a threshold. If a table's total penalty is at least this high, the
/// search goes on to split the text at other cell separators.
pub(super) const SUSPECT: usize = 3;
/// The penalty for very strong evidence that a table was misread, such as a marked state like `*q`
/// among the header's symbols.
const GRAVE: usize = 4;
/// An interpretation with at least this total penalty is probably not a real table. For example, it
/// may be prose that was split at its commas.
///
/// If even the best interpretation reaches this penalty, there are two cases:
///
/// - If another attempt to parse the text found rows but ended in an error, that error is reported.
/// - If there is no such error, the best interpretation is used. The user gets a note that the
///   table may have been misread.
pub(super) const UNLIKELY: usize = 5;

type Rule = fn(&Evidence) -> bool;

/// The heuristics that detect a misread table, as `(test, penalty)` pairs. If a test returns true,
/// its penalty is added to the total.
const RULES: &[(Rule, usize)] = &[
    (symbol_is_marked, GRAVE),
    (heading_is_several_symbols, SUSPECT),
    (table_is_one_empty_column, SUSPECT),
    (corner_begins_alphabet, SUSPECT),
    (set_is_cut_in_half, SUSPECT),
    (symbol_is_target_or_statement, SUSPECT),
    (name_is_several_cells, SUSPECT),
    (header_is_title, SUSPECT),
    (corner_is_like_name, UNUSUAL),
    (header_is_like_row, UNUSUAL),
    (first_row_is_stray, UNUSUAL),
    (phrase_is_cut_in_half, UNUSUAL),
    (first_row_is_stray_prose, SLIGHT),
    (symbol_has_space, SLIGHT),
    (symbols_are_like_targets, SLIGHT),
    (spaced_column_is_empty, SLIGHT),
];

/// Returns the total penalty of one interpretation of a table. A higher penalty means a less
/// plausible interpretation. The total is the sum of:
///
/// - `grid.penalty`, for the assumptions made in aligning the cells, such as that the table is
///   transposed.
/// - The penalty of each rule in [`RULES`] that applies.
pub(super) fn of(reading: &Reading, grid: &Grid) -> usize {
    let evidence = Evidence::new(reading, grid);
    let weights = RULES.iter().filter(|(applies, _)| applies(&evidence));
    grid.penalty + weights.map(|(_, weight)| weight).sum::<usize>()
}

/// Facts about one interpretation of a table. The heuristics in [`RULES`] use these facts to judge
/// whether the interpretation is plausible.
struct Evidence<'a> {
    reading: &'a Reading,
    grid: &'a Grid<'a>,
    symbols: &'a [Cell],
    names: &'a [String],
    /// The header cell above the state names.
    corner: &'a Cell,
    /// Whether the header cell above the state names is empty or a common heading such as `state`.
    has_usual_corner: bool,
    /// For each symbol, whether its column has at least one target.
    has_targets: Vec<bool>,
}

impl<'a> Evidence<'a> {
    fn new(reading: &'a Reading, grid: &'a Grid<'a>) -> Self {
        let corner = cell_at(&grid.header, grid.name_column);
        let mut has_targets = vec![false; reading.symbols.len()];
        for edge in &reading.edges {
            has_targets[edge.symbol] = true;
        }
        Evidence {
            reading,
            grid,
            symbols: &reading.symbols,
            names: reading.states.names(),
            corner,
            has_usual_corner: corner.text.is_empty() || is_likely_corner(&corner.text),
            has_targets,
        }
    }

    fn symbol_texts(&self) -> impl Iterator<Item = &str> {
        self.symbols.iter().map(|cell| cell.text.as_str())
    }
}

/// Returns true if a symbol in the header has a start or accepting mark, as in `*q`. Such marks
/// belong on states, so the line taken as the header is probably a data row.
fn symbol_is_marked(table: &Evidence) -> bool {
    table.symbol_texts().any(|text| {
        let (marks, name) = Marks::around(text);
        marks.any()
            && name.starts_with(char::is_alphanumeric)
            && (Marks::take(text).0.any() || !is_prose(name))
    })
}

/// Returns true if one header cell seems to be several cells run together. For example, the cell
/// `a b` is probably the two symbols `a` and `b`. This suggests that the table was split at the
/// wrong separator.
fn heading_is_several_symbols(table: &Evidence) -> bool {
    let texts = table.grid.header.iter().map(|cell| cell.text.as_str());
    let headings: Vec<_> = texts.filter(|text| !text.is_empty()).collect();
    let has_words = |text: &str| text.contains(' ') && !is_short(text);
    let is_several = |text: &&str| {
        (text.contains("  ") || has_words(text) && text.split(' ').all(is_short))
            && !is_likely_corner(text)
    };
    // The second test catches a header such as `state a` that was not split at all, and so is a
    // single cell. A header needs two cells: the top-left cell and a symbol. So this header can
    // have been parsed only with a guess, such as that its top-left cell was left out. A positive
    // `grid.penalty` shows that a guess was made.
    headings.iter().any(is_several)
        || matches!(headings[..], [only] if has_words(only) && table.grid.penalty > 0)
}

/// Returns true if the table has one symbol, no transitions, and no heading above the state names.
/// Almost any list of words could be parsed as such a table, so the text is probably not a table.
fn table_is_one_empty_column(table: &Evidence) -> bool {
    table.reading.edges.is_empty() && table.symbols.len() == 1 && table.corner.text.is_empty()
}

/// Returns true if the top-left cell seems to be the first symbol of the alphabet, as in:
///
/// ```text
/// a | b
/// p | q
/// ```
///
/// Here `a` is above the state name `p`, so `a` is not read as a symbol. But most alphabets begin
/// with `a b` or `0 1`. A header that begins with either pair has probably left out its top-left
/// cell, and belongs one column further right.
fn corner_begins_alphabet(table: &Evidence) -> bool {
    begins_alphabet(&[table.corner.clone(), table.symbols[0].clone()])
}

/// Returns true if a symbol or state name has an unmatched brace, as when `{p,q}` is split at its
/// comma.
fn set_is_cut_in_half(table: &Evidence) -> bool {
    let mut texts = table
        .symbol_texts()
        .chain(table.names.iter().map(String::as_str));
    texts.any(|text| {
        text.len() > 1 && !text.starts_with('\'') && text.contains('{') != text.contains('}')
    })
}

/// Returns true if a header symbol looks like a set of targets (`{p}`, `∅`) or a statement
/// (`Alphabet: a`). This suggests that the wrong line was taken as the header.
fn symbol_is_target_or_statement(table: &Evidence) -> bool {
    table.symbol_texts().any(|text| {
        text.contains(": ")
            || text.contains(" = ")
            || text != "-" && NO_TARGETS.contains(&text)
            || text.len() > 2 && text.starts_with('{')
    })
}

/// Returns true if a state name, such as `p q r`, looks like a name followed by its targets. This
/// suggests that the table was split at the wrong separator.
fn name_is_several_cells(table: &Evidence) -> bool {
    table.names.iter().any(|name| {
        let words = split(name, |c| c == ' ');
        let is_word = |word: &&str| word.len() > 1 && word.chars().all(char::is_alphabetic);
        let has_remark = (name.ends_with([')', '}', ']']) || name.contains('='))
            && without_remark(name).is_some_and(|(name, _)| !name.contains(' '));
        name.contains("  ")
            || words.len() > 1 && !words.iter().all(is_word) && !name.contains(", ") && !has_remark
    })
}

/// Returns true if the supposed header is probably a title, such as `Exercise 3`.
fn header_is_title(table: &Evidence) -> bool {
    // The cells that a title can occupy depend on the separator:
    //
    // - If the line was split at spaces, each word is a cell. So the title can fill the whole
    //   header, including the top-left cell.
    // - With a separator such as `|`, the title normally stays in one cell. Every header needs a
    //   symbol, so that one cell must have been read as the symbol. The top-left cell is then
    //   empty.
    is_title([table.corner].into_iter().chain(table.symbols))
        && (table.corner.text.is_empty() || is_cut_at_spaces(table.corner))
}

/// Returns true if the heading above the state names looks like one of the names, as `q0` does
/// above `q1`.
fn corner_is_like_name(table: &Evidence) -> bool {
    let is_alike = |name: &String| shape(name) == shape(&table.corner.text) && !is_prose(name);
    !table.has_usual_corner && table.names.iter().any(is_alike)
}

/// Returns true if the line taken as the header may really be a data row. A data row has a state
/// name followed by target states. The header fits that form if both of these hold:
///
/// - The first cell could be a state name. That is, it is neither empty nor a usual heading such as
///   `state`.
/// - Each cell that was read as a symbol could be a target state instead. For example, the cell is
///   `1`, and the table has a state named `1`.
fn symbols_are_like_targets(table: &Evidence) -> bool {
    !table.has_usual_corner
        && table
            .symbol_texts()
            .all(|text| table.reading.states.list(text).is_ok())
}

/// Returns true if the whole header could be a data row: a state name followed by targets.
fn header_is_like_row(table: &Evidence) -> bool {
    corner_is_like_name(table) && symbols_are_like_targets(table)
}

/// Returns true if the line taken as the first data row may really be the header. This is suspected
/// if all of these hold for the state that the line defines:
///
/// - The state has no start or accepting mark.
/// - No transition leads to the state.
/// - Its name differs in style from all the other state names, as `Z` differs from `1` and `2`.
fn first_row_is_stray(table: &Evidence) -> bool {
    let [first, others @ ..] = table.names else {
        return false;
    };
    !others.is_empty()
        && !table.reading.rows[0].marks.any()
        && !table.reading.edges.iter().any(|edge| edge.to == StateId(0))
        && !others.iter().any(|name| shape(name) == shape(first))
}

/// Returns true if [`first_row_is_stray`] suspects that the first data row is really the header,
/// and that row also begins with an ordinary word.
///
/// A word such as `Zustand` (German for "state") is more likely a column heading than a state name.
/// That strengthens the suspicion, so the penalties of both rules apply.
fn first_row_is_stray_prose(table: &Evidence) -> bool {
    first_row_is_stray(table) && is_prose(&table.names[0])
}

/// Returns true if a two-word heading, such as `coin in`, seems to have been split into two
/// symbols. This is suspected if two words in the header are exactly one space apart, and only one
/// of the two has target states in its column.
fn phrase_is_cut_in_half(table: &Evidence) -> bool {
    let mut pairs = table.symbols.windows(2).zip(table.has_targets.windows(2));
    pairs.any(|(pair, used)| {
        pair[0].span.1 + 1 == pair[1].span.0
            && pair.iter().all(|cell| !is_short(&cell.text))
            && used[0] != used[1]
    })
}

/// Returns true if a symbol contains a space, which suggests that the wrong separator was used.
fn symbol_has_space(table: &Evidence) -> bool {
    table.symbol_texts().any(|text| text.contains(' '))
}

/// Returns true if the table was split at spaces, and some symbol has no transitions in its column.
/// That symbol may really be half of a two-word heading, such as `coin in`, that was split at its
/// space.
fn spaced_column_is_empty(table: &Evidence) -> bool {
    table.has_targets.contains(&false) && is_cut_at_spaces(&table.symbols[0])
}

fn is_cut_at_spaces(cell: &Cell) -> bool {
    cell.span != (0, 0)
}

/// Returns true if the cells look like a title, such as `Exercise 3` or `The moves:`.
pub(super) fn is_title<'c>(cells: impl IntoIterator<Item = &'c Cell>) -> bool {
    let words: Vec<_> = cells
        .into_iter()
        .flat_map(|cell| cell.text.split_whitespace())
        .take(10)
        .collect();
    match words[..] {
        [first, ..] if TITLE.has(first) => true,
        [word, number] if number.starts_with(|c: char| c.is_ascii_digit()) => {
            has_prose(word) && word.starts_with(char::is_uppercase) && !is_likely_corner(word)
        }
        [.., last] => last.ends_with(':') && has_prose(last),
        [] => false,
    }
}

/// Returns four flags that describe the style of a state name: starts in uppercase, starts in
/// lowercase, has a digit, and is an ordinary word. For example, `q0` and `q12` have the same
/// style.
fn shape(name: &str) -> (bool, bool, bool, bool) {
    (
        name.starts_with(char::is_uppercase),
        name.starts_with(char::is_lowercase),
        name.contains(char::is_numeric),
        is_prose(name),
    )
}

/// Returns true if the header's first cell could be a state name. The header may then really be a
/// data row.
pub(super) fn may_be_row(grid: &Grid) -> bool {
    let corner = &cell_at(&grid.header, grid.name_column).text;
    !corner.is_empty() && (!is_likely_corner(corner) || corner.len() == 1)
}

/// Returns true if the line just above a table's supposed header seems to belong to the table. That
/// line could be the real header, or a data row. In either case, the wrong line was probably chosen
/// as the header.
///
/// `above` is the line to test. `reading` is the table as parsed without that line.
pub(super) fn is_part_of_table(above: &Line, reading: &Reading) -> bool {
    let cells: Vec<_> = above
        .cells
        .iter()
        .map(|cell| cell.text.as_str())
        .filter(|text| !text.is_empty())
        .collect();
    let Some(corner) = cells
        .len()
        .checked_sub(reading.symbols.len())
        .filter(|&corner| corner <= 1)
    else {
        return false;
    };
    let is_header = cells[corner..]
        .iter()
        .all(|text| is_short(text) || symbol_in(text).is_some())
        && !is_title(&above.cells)
        && (corner == 0 || is_likely_corner(cells[0]) || !has_prose(cells[0]) || cells.len() > 2);
    let (marks, name, targets) = head(above);
    let is_row = (marks.any() || !has_prose(name))
        && !targets.is_empty()
        && targets
            .iter()
            .all(|cell| reading.states.list(&cell.text).is_ok());
    is_header || is_row
}

/// Returns true if there is a horizontal rule above the header but none below it, which suggests
/// that the real header is above the rule.
pub(super) fn is_under_the_rule(header: &Line, first_row: &Line) -> bool {
    header.gap == Gap::Rule && first_row.gap == Gap::None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::table::cutting::Separator;
    use crate::read::table::grid;

    /// Returns true if `rule` applies to the table in `text`, whose first line is the header.
    fn applies(rule: Rule, text: &str) -> bool {
        let separator = if text.contains('|') {
            Separator::Bars
        } else {
            Separator::Spaces
        };
        let lines = separator.cut(text);
        let (header, body) = lines.split_first().unwrap();
        let grid = match separator {
            Separator::Bars => Some(grid::delimited(None, header, body).remove(0)),
            _ => grid::spaced(header, body).ok(),
        };
        let grid = grid.expect(text);
        let reading = Reading::of(&grid, &[]).ok().expect(text);
        rule(&Evidence::new(&reading, &grid))
    }

    #[test]
    fn each_rule_applies_to_its_example_and_not_to_a_plain_table() {
        let examples: [(Rule, &str); RULES.len()] = [
            (symbol_is_marked, "state|a|*q\np|p|p"),
            (heading_is_several_symbols, "state|a b\np|p"),
            (table_is_one_empty_column, "|a\np|-\nq|-"),
            (corner_begins_alphabet, "a|b\np|p"),
            (set_is_cut_in_half, "state|{a\np|p"),
            (symbol_is_target_or_statement, "state|a|∅\np|p|p"),
            (name_is_several_cells, "state|a\np q r|-"),
            (header_is_title, "Exercise 3\np        p"),
            (corner_is_like_name, "q0|a\nq1|q1"),
            (header_is_like_row, "q0|q1\nq1|q1"),
            (first_row_is_stray, "state|a\nZ|1\n1|1"),
            (phrase_is_cut_in_half, "state  coin out\np      p    -"),
            (first_row_is_stray_prose, "state|a\nZustand|1\n1|1"),
            (symbol_has_space, "state|coin in\np|p"),
            (symbols_are_like_targets, "x|1\n1|1"),
            (spaced_column_is_empty, "state a b\np     p -"),
        ];
        for (rule, example) in examples {
            assert!(applies(rule, example), "{example}");
            assert!(!applies(rule, "state|a|b\n->p|q|p\n*q|q|p"), "{example}");
            assert!(
                !applies(rule, "state a b\n->p   q p\n*q    q p"),
                "{example}"
            );
        }
    }
}
