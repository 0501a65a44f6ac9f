//! Decides what each column of a table holds: the targets for a symbol, start and accepting marks,
//! or remarks.

use super::cell::Cell;
use super::grid::{Grid, cell_at};
use super::headings::{is_derived_column, is_short, symbol_in};
use super::marks::{ACCEPTS, Marks, STARTS};
use super::messages::{FORM, Fault, Messages};
use super::targets;
use crate::diagnostic::cite;
use crate::read::typed::states::{States, is_no_target};
use crate::read::typed::vocabulary::{DESCRIPTION, KIND, NEXT, NO, OUTPUT, STATE, YES, has_prose};
use crate::{DiagnosticKind, Error};

/// What a column of a table holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    /// The heading is an input symbol. Each cell lists the states that its row's state goes to on
    /// that symbol.
    Symbol,
    /// Start and accepting marks, written as signs (`->`), words (`final`) or letters (`F`). If
    /// `is_french` is set, `E` (entrée) marks a start state and `S` (sortie) an accepting state.
    Marks { is_french: bool },
    /// Yes/no answers, as in a column with the heading `Accepting?`.
    ///
    /// `marks` is what a "yes" gives to the row's state: either the start mark or the accepting
    /// mark.
    ///
    /// A cell that contains `F` is ambiguous. If `f_is_false` is set, `F` means "false". If not,
    /// `F` means "final" and counts as a yes.
    Answers { marks: Marks, f_is_false: bool },
    /// Free text that describes the state. It is ignored, except for phrases that mark the state as
    /// initial or accepting, such as "final" in "final, even length".
    Remarks,
    /// A column to skip. It is empty, or holds the state names, or holds the overflow from a column
    /// of remarks. Such overflow arises when a remark like "even length" is split at its spaces.
    Nothing,
}

impl Meaning {
    /// Returns the start and accepting marks that a cell containing `text` gives to its row's
    /// state. For example, `yes` in an `Accepting?` column gives the accepting mark.
    pub fn marks_in(self, text: &str) -> Marks {
        let marks = match self {
            Meaning::Marks { is_french } => Marks::of_signs(text)
                .or(Marks::of_letters(text, is_french))
                .or_else(|| Some(Marks::around(text).0.and(Marks::in_prose(text)))),
            Meaning::Answers { marks, f_is_false } => {
                (answer(text, f_is_false) == Some(true)).then_some(marks)
            }
            Meaning::Remarks => Some(Marks::in_remark(text)),
            Meaning::Symbol | Meaning::Nothing => None,
        };
        marks.unwrap_or_default()
    }
}

/// Interprets a cell such as `yes`, `✓` or `0` as a boolean. Returns `None` if it is neither yes
/// nor no.
fn answer(text: &str, f_is_false: bool) -> Option<bool> {
    let word = text
        .split([' ', '(', ',', '\u{fe0f}'])
        .next()
        .unwrap_or(text);
    if word == "F" && !f_is_false || YES.has(word) || Marks::of_words(text).is_some() {
        Some(true)
    } else if text.is_empty()
        || NO.has(word)
        || word.to_lowercase().starts_with("non-")
        || word == "not"
    {
        Some(false)
    } else {
        Marks::of_signs(text).map(Marks::any)
    }
}

struct Column<'a> {
    heading: &'a Cell,
    /// The column's non-empty cells, without the heading.
    cells: Vec<&'a Cell>,
    is_before_names: bool,
    is_past_header: bool,
}

/// Facts about the whole table that are needed to classify any one column.
struct Context<'a> {
    states: &'a States,
    rows: usize,
    /// Whether some heading is a short symbol such as `a`. If so, a heading that is a whole word is
    /// probably not a symbol.
    has_short_symbols: bool,
}

/// Decides what each column of `grid` holds, such as target states or remarks.
///
/// Returns an error if a column seems to hold target states, but has no input symbol as its
/// heading. For example, under the header `a b`, a row with three targets creates a third column
/// without a heading.
pub(super) fn meanings(
    grid: &Grid,
    states: &States,
    messages: &mut Messages,
) -> Result<Vec<Meaning>, Fault> {
    let width = grid
        .rows
        .iter()
        .map(Vec::len)
        .max()
        .unwrap_or(0)
        .max(grid.header.len());
    let mut columns: Vec<_> = (0..width)
        .map(|index| Column {
            heading: cell_at(&grid.header, index),
            cells: Vec::new(),
            is_before_names: index < grid.name_column,
            is_past_header: index >= grid.header.len(),
        })
        .collect();
    for row in &grid.rows {
        for (column, cell) in columns
            .iter_mut()
            .zip(row)
            .filter(|(_, cell)| !cell.text.is_empty())
        {
            column.cells.push(cell);
        }
    }
    let has_short_symbols = grid
        .header
        .iter()
        .skip(grid.name_column + 1)
        .any(|cell| is_short(&cell.text) || symbol_in(&cell.text).is_some());
    let context = Context {
        states,
        rows: grid.rows.len(),
        has_short_symbols,
    };
    let mut meanings = Vec::new();
    let mut is_in_remark = false;
    for (index, column) in columns.iter().enumerate() {
        // Skip the column of state names. Also skip columns that hold the rest of a remark: when a
        // table is split at spaces, a remark such as "even length" spills past the last heading.
        let meaning = match index == grid.name_column || is_in_remark && column.is_past_header {
            true => Meaning::Nothing,
            false => column.meaning(&context, messages)?,
        };
        is_in_remark = meaning == Meaning::Remarks || is_in_remark && column.is_past_header;
        meanings.push(meaning);
    }
    Ok(meanings)
}

impl Column<'_> {
    fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| cell.text.as_str())
    }

    fn meaning(&self, context: &Context, messages: &mut Messages) -> Result<Meaning, Fault> {
        let heading = self.heading.text.as_str();
        let names_state = |text: &str| {
            targets::of(text, context.states).is_ok_and(|found| !found.states.is_empty())
        };
        let has_targets = self.texts().any(names_state);
        let is_all_targets = || {
            self.texts()
                .all(|text| is_no_target(text) || names_state(text))
        };
        let is_word = has_prose(heading) && !is_short(heading) && symbol_in(heading).is_none();
        // A word such as `start` or `note` in the header may be an input symbol. Or it may be a
        // caption that describes its column. Treat the word as a caption in either of these cases:
        // - Another heading is a short symbol such as `a`. Alphabets rarely mix letters and words.
        // - Some cell in the column is not a valid transition target.
        let is_caption = is_word && (context.has_short_symbols || !is_all_targets());

        if (is_caption || heading == "F" && !is_all_targets() || self.is_before_names)
            && let Some(meaning) = self.as_answers()
        {
            return Ok(meaning);
        }
        if self.is_before_names
            || is_caption
                && !has_targets
                && (KIND.occur_in(heading) || Marks::in_prose(heading).any())
        {
            let is_only_marks = self.as_marks().is_some()
                || KIND.occur_in(heading)
                || Marks::in_prose(heading).any();
            let has_marks = self.texts().any(|text| Marks::take(text).0.any());
            return Ok(if is_only_marks || has_marks {
                self.marks()
            } else {
                Meaning::Remarks
            });
        }
        if let Some(marks) = self
            .as_marks()
            .filter(|_| !has_targets && !is_all_targets())
        {
            return Ok(marks);
        }
        let is_other_name = STATE.occur_in(heading) && !NEXT.occur_in(heading) && !has_targets;
        if is_caption && (DESCRIPTION.occur_in(heading) || is_other_name) {
            return Ok(Meaning::Remarks);
        }
        if context.has_short_symbols && is_derived_column(heading) {
            let message = format!(
                "the column {} looks like an explanation, and was left out",
                cite(heading)
            );
            messages.note(
                DiagnosticKind::LeftOver,
                self.heading.at,
                message,
                "if it is a symbol, put it in single quotes",
            );
            return Ok(Meaning::Remarks);
        }
        let is_binary =
            self.cells.len() == context.rows && self.texts().all(|text| text == "0" || text == "1");
        if is_binary
            && (heading.is_empty() && !is_all_targets() || is_caption && OUTPUT.occur_in(heading))
        {
            let message = "this column of 0 and 1 was assumed to show which states accept".into();
            messages.warn(
                DiagnosticKind::Accepting,
                self.cells[0].at,
                message,
                "give it the heading `accepting`, or name the states with ‹--accept›",
            );
            return Ok(Meaning::Answers {
                marks: ACCEPTS,
                f_is_false: true,
            });
        }
        if heading.is_empty() {
            return self.without_heading(names_state);
        }
        if is_caption
            && !has_targets
            && !is_all_targets()
            && (context.has_short_symbols || self.texts().any(|text| text.contains(' ')))
        {
            let message = format!(
                "the column {} contains no state names, so it was left out",
                cite(heading)
            );
            messages.warn(
                DiagnosticKind::LeftOver,
                self.heading.at,
                message,
                "if it is only an explanation, give it the heading `description`",
            );
            return Ok(Meaning::Remarks);
        }
        Ok(Meaning::Symbol)
    }

    /// Returns [`Meaning::Answers`] if the heading asks whether a state is initial or accepting,
    /// and every cell is a yes or a no.
    fn as_answers(&self) -> Option<Meaning> {
        let marks = match self.heading.text.as_str() {
            "F" => ACCEPTS,
            heading => {
                Some(Marks::in_prose(heading)).filter(|marks| [STARTS, ACCEPTS].contains(marks))?
            }
        };
        let f_is_false = self.texts().any(|text| text == "T");
        // An `x` normally means yes. In a column that also has `✓`, it may mean no instead. Rather
        // than guess, do not read such a column as yes/no answers.
        let has_both_signs = self.texts().any(|text| text.eq_ignore_ascii_case("x"))
            && self.texts().any(|text| text.starts_with(['✓', '✔']));
        let are_answers =
            !has_both_signs && self.texts().all(|text| answer(text, f_is_false).is_some());
        are_answers.then_some(Meaning::Answers { marks, f_is_false })
    }

    /// Returns [`Meaning::Marks`] if the column is not empty and holds only start and accepting
    /// marks, such as `->` and `*`.
    fn as_marks(&self) -> Option<Meaning> {
        let may_be_spelt =
            self.heading.text.is_empty() || self.is_before_names || has_prose(&self.heading.text);
        let is_spelt = |text| {
            Marks::of_words(text)
                .or(Marks::of_letters(text, true))
                .is_some()
        };
        let is_mark = |text| Marks::of_signs(text).is_some() || may_be_spelt && is_spelt(text);
        (!self.cells.is_empty() && self.texts().all(is_mark)).then(|| self.marks())
    }

    fn marks(&self) -> Meaning {
        let is_entry =
            |text: &str| text.starts_with('E') && Marks::of_letters(text, true).is_some();
        Meaning::Marks {
            is_french: self.texts().any(is_entry),
        }
    }

    /// Classifies a column that has no heading. Returns an error unless it is empty or holds only
    /// remarks.
    fn without_heading(&self, names_state: impl Fn(&str) -> bool) -> Result<Meaning, Fault> {
        let is_remark = |text: &str| {
            !names_state(text)
                && (has_prose(text) || text.starts_with(['(', '←', '<', '#', '/', '%']))
        };
        let Some(stray) = self.cells.iter().find(|cell| !is_remark(&cell.text)) else {
            return Ok(if self.cells.is_empty() {
                Meaning::Nothing
            } else {
                Meaning::Remarks
            });
        };
        let error = match self.is_past_header {
            true => Error::invalid(
                "this row has more cells than the header has symbols",
                "write several targets as one list, such as {p,q}",
            ),
            false => Error::invalid("this column has no symbol", FORM),
        };
        Err(Fault::new(stray.at, error))
    }
}
