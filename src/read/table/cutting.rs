//! Splits a table's text into lines of cells, at vertical bars, tabs, commas or spaces.

use unicode_width::UnicodeWidthStr;

use super::cell::{BARS, Cell, Line, Lines, gap, offset};
use super::headings::join_headings;
use super::marks::{Marks, sign_before};
use super::{csv, latex};
use crate::read::typed::{lines, lists};

const SPACES: [char; 5] = [' ', '\t', '\u{a0}', '\u{202f}', '\u{3000}'];

/// What separates the cells of a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Latex,
    Bars,
    Tabs,
    /// CSV with this delimiter byte, in which fields may be quoted.
    Csv(u8),
    /// Runs of two or more spaces, so that a cell may contain single spaces.
    SpaceRuns,
    Spaces,
}

impl Separator {
    /// Returns the separators that occur in `text`, starting with those that most reliably indicate
    /// a table. `Separator::Spaces` is always included, and comes last.
    pub fn all_in(text: &str) -> impl Iterator<Item = Separator> {
        [
            (Separator::Latex, latex::has_table(text)),
            (Separator::Bars, text.contains(BARS)),
            (Separator::Tabs, text.contains('\t')),
            (Separator::Csv(b';'), text.contains(';')),
            (Separator::Csv(b','), text.contains(',')),
            (
                Separator::SpaceRuns,
                text.contains("  ") || text.contains('\t'),
            ),
            (Separator::Spaces, true),
        ]
        .into_iter()
        .filter_map(|(separator, occurs)| occurs.then_some(separator))
    }

    /// Returns true if this separator can express an empty cell, as in `p||q`. Spaces cannot.
    pub fn keeps_empty_cells(self) -> bool {
        !matches!(self, Separator::SpaceRuns | Separator::Spaces)
    }

    pub fn cut(self, text: &str) -> Vec<Line> {
        match self {
            Separator::Latex => latex::cut(text),
            Separator::Csv(delimiter) => csv::cut(text, delimiter),
            _ => cut_lines(text, self),
        }
    }
}

fn cut_lines(text: &str, separator: Separator) -> Vec<Line> {
    let mut cut = Lines::new();
    for line in lines(text) {
        if let Some(gap) = gap(line) {
            cut.skip(gap);
            continue;
        }
        let cells = match separator {
            Separator::Bars => between_bars(line)
                .into_iter()
                .map(|cell| Cell::of_markdown(cell, offset(cell.trim_start(), text)))
                .collect(),
            // Some spreadsheets put double quotes around a cell such as `p,q`, even in
            // tab-separated output. Remove those quotes.
            Separator::Tabs => line
                .split('\t')
                .map(|cell| {
                    Cell::typed(
                        lists::within(cell, '"', '"').unwrap_or(cell),
                        offset(cell, text),
                    )
                })
                .collect(),
            _ => spaced_cells(line, separator, text),
        };
        cut.push(cells, offset(line, text) + line.len() as u32);
    }
    let mut cut = cut.finish();
    if !separator.keeps_empty_cells() {
        join_entries_and_exits(&mut cut);
        cut.iter_mut().for_each(join_headings);
    }
    cut
}

/// Splits `line` at each vertical bar that is not escaped with a backslash.
pub(super) fn between_bars(line: &str) -> Vec<&str> {
    let (mut cells, mut start, mut is_escaped) = (Vec::new(), 0, false);
    for (at, character) in line.char_indices() {
        if BARS.contains(&character) && !is_escaped {
            cells.push(&line[start..at]);
            start = at + character.len_utf8();
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    cells.push(&line[start..]);
    cells
}

/// Splits a space-separated line into cells. A start or accepting mark stays with its state name
/// (`-> p`), and a list stays in one cell (`p, q`). With `Separator::SpaceRuns`, a single space
/// does not end a cell.
fn spaced_cells(line: &str, separator: Separator, whole: &str) -> Vec<Cell> {
    // A space-separated table may have one bar after the state name, as in `p | q r`. Treat that
    // bar as a space. Bars at the ends of such a line are treated as spaces too.
    //
    // If a line has two or more inner bars, as in `p | q | r`, all its bars stay ordinary text.
    // Such lines are handled by a separate attempt, which uses `Separator::Bars`.
    let has_one_bar = between_bars(line)
        .iter()
        .filter(|part| !part.trim().is_empty())
        .count()
        <= 2;
    let is_gap = |c: char| SPACES.contains(&c) || has_one_bar && BARS.contains(&c);
    let mut ranges: Vec<std::ops::Range<usize>> = Vec::new();
    let mut lacks_name = false;
    for word in lists::split(line, is_gap)
        .into_iter()
        .flat_map(split_empty_brackets)
        .filter(|word| !word.is_empty())
    {
        let start = offset(word, line) as usize;
        let is_in_first = ranges.len() == 1;
        let is_joined = ranges.last().is_some_and(|last| {
            let gap = &line[last.end..start];
            let is_one_space = gap.chars().count() == 1 && gap != "\t" && !gap.contains(BARS);
            let is_in_list = last.len() > 1 && line[last.clone()].ends_with(',');
            // `+`, `-` and `@` can mark a start or accepting state. Before a single lowercase
            // letter, as in the header `+ a b`, they are more likely input symbols.
            let is_symbol = ["+", "-", "@"].contains(&&line[last.clone()])
                && word.len() == 1
                && !word.starts_with(|c: char| c.is_uppercase() || c.is_numeric());
            is_in_first && (lacks_name && !is_symbol || is_mark_after_name(word) && is_one_space)
                || is_one_space && (separator == Separator::SpaceRuns || is_in_list)
        });
        lacks_name = (ranges.is_empty() || lacks_name) && is_mark_before_name(word);
        match ranges.last_mut().filter(|_| is_joined) {
            Some(last) => last.end = start + word.len(),
            None => ranges.push(start..start + word.len()),
        }
    }
    let (mut done, mut column) = (0, 0);
    let mut advance = |to: usize| {
        for part in line[done..to].split_inclusive('\t') {
            let text = part.trim_end_matches('\t');
            column += text.width() as u32;
            column += if text.len() < part.len() {
                8 - column % 8
            } else {
                0
            };
        }
        done = to;
        column
    };
    let cell = |range: std::ops::Range<usize>| {
        let text = &line[range.clone()];
        let span = (advance(range.start), advance(range.end));
        Cell {
            span,
            ..Cell::typed(&text.replace(BARS, " "), offset(text, whole))
        }
    };
    ranges.into_iter().map(cell).collect()
}

/// Splits the string "( )" into "(" and ")", and likewise "[ ]". Any other text is returned whole.
///
/// This is for a header whose input symbols are `(` and `)`. Splitting a line at spaces keeps
/// bracketed text such as `(p, q)` together. So those two headings arrive here as one string.
fn split_empty_brackets(word: &str) -> impl Iterator<Item = &str> {
    let inner = lists::within(word, '(', ')').or(lists::within(word, '[', ']'));
    let are_symbols = inner.is_some_and(|inner| inner.trim().is_empty());
    word.split(move |c| are_symbols && SPACES.contains(&c))
}

/// Returns true if `word` is a start or accepting mark that can precede a state name, such as `->`
/// or `(start)`.
fn is_mark_before_name(word: &str) -> bool {
    let is_sign = || sign_before(word).is_some() && Marks::of_signs(word).is_some();
    !word.starts_with(char::is_alphanumeric)
        && (is_sign() || word.starts_with('(') && Marks::of_words(word).is_some())
}

/// Returns true if `word` is a parenthesized mark that can follow a state name, such as `(final)`.
fn is_mark_after_name(word: &str) -> bool {
    word.starts_with('(') && Marks::around(&format!("q{word}")).1 == "q"
}

/// Joins the French marks `E` (entrée, start) and `S` (sortie, accepting) to the state number that
/// follows, so that `E 1` becomes the single cell `E1`.
fn join_entries_and_exits(lines: &mut [Line]) {
    let is_marked = |line: &Line| {
        let is_number = |cell: &Cell| cell.text.bytes().all(|byte| byte.is_ascii_digit());
        ["E", "S", "ES", "E/S"].contains(&line.cells[0].text.as_str())
            && line.cells.get(1).is_some_and(is_number)
    };
    let widest_other = lines
        .iter()
        .filter(|line| line.cells[0].text.starts_with(|c: char| c.is_ascii_digit()))
        .map(|line| line.cells.len())
        .max();
    let has_entry = lines.iter().any(|line| {
        is_marked(line)
            && line.cells[0].text.starts_with('E')
            && Some(line.cells.len() - 1) == widest_other
    });
    for line in lines.iter_mut().filter(|line| has_entry && is_marked(line)) {
        let letters = line.cells.remove(0).text;
        line.cells[0].text.insert_str(0, &letters);
        line.width -= 1;
    }
}
