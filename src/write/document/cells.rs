//! Quotes symbols and state names in a transition table, so that nfa-dot can read the table back.
//!
//! Text that could be misread is put in single quotes. Some characters could break up the table
//! even inside quotes. For example, a line feed would end the row, and two spaces could look like a
//! gap between columns. Such characters are escaped with the invisible character [`GUARD`]. A line
//! feed becomes `GUARD` followed by `␊`, and two spaces get a `GUARD` between them.

use crate::notation::table::{ACCEPTING_MARKS, NO_TARGETS, START_MARKS, is_rule};
use crate::notation::{Syntax, guarded_control, in_quotes, quoted};
use crate::support::controls::{GUARD, visible};
use crate::view::DEAD;

/// A spreadsheet treats a cell that starts with one of these characters as a formula.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// Who will read the table. A spreadsheet needs more quoting, because it evaluates formulas and
/// reformats numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reader {
    Person,
    Spreadsheet,
}

impl Reader {
    /// Returns whether `text` needs quotes to be read correctly from a table cell.
    ///
    /// Text with repeated spaces or control characters needs quotes. If `self` is `Spreadsheet`, so
    /// does text that a spreadsheet would evaluate as a formula or reformat as a number.
    fn mangles(self, text: &str) -> bool {
        // A spreadsheet evaluates a cell such as `=a` as a formula, instead of showing the text. In
        // some locales, it also starts a new cell at each `;`. So check the text after each `;`
        // too.
        let is_formula = || {
            text.split(';')
                .any(|part| part.trim_start().starts_with(FORMULA_STARTS))
        };
        text.contains("  ")
            || text.contains(char::is_control)
            || self == Reader::Spreadsheet && (is_formula() || is_changed_number(text))
    }

    /// Uses the escape character [`GUARD`] to protect characters that could be misread in a cell:
    ///
    /// - A control character.
    /// - A space that follows another space.
    /// - For a spreadsheet, a character such as `=` that follows a `;`. Some spreadsheets start a
    ///   new cell at `;`, and would then read `=` as the start of a formula.
    fn guarded(self, text: &str) -> String {
        let mut guarded = String::new();
        for character in text.chars() {
            let follows_space = character == ' ' && guarded.ends_with(' ');
            let is_formula = self == Reader::Spreadsheet
                && FORMULA_STARTS.contains(&character)
                && guarded.trim_end().ends_with(';');
            if character.is_control() {
                guarded += &guarded_control(character);
                continue;
            }
            if follows_space || is_formula {
                guarded.push(GUARD);
            }
            guarded.push(character);
        }
        guarded
    }

    /// Returns the column heading for a symbol, quoted if needed.
    ///
    /// - `symbol` is the symbol's raw text. It is `None` for ε and for the "any other" symbol.
    /// - `spelt` is the symbol as an edge label would show it, which may include quotes.
    /// - `is_aligned` is true if every cell will be padded to the width of its column.
    pub fn symbol(self, symbol: Option<&str>, spelt: &str, is_aligned: bool) -> String {
        let bare = visible(spelt);
        let reads_back = Syntax::default().parse(&bare).0 == Syntax::default().parse(spelt).0;
        // A plain-text table separates its columns with two spaces. So a symbol that contains two
        // spaces in a row could be read back as two headings.
        //
        // Quotes prevent this, but are unnecessary if the table's columns line up. The parser can
        // tell from the next row where each heading starts. A spreadsheet still gets the quotes.
        let is_mangled = !(is_aligned && self == Reader::Person) && self.mangles(&bare);
        match symbol {
            _ if reads_back && !is_mangled && !is_rule(&bare) => bare.into_owned(),
            Some(symbol) if symbol == spelt => self.guarded(&in_quotes(symbol)),
            _ => self.guarded(spelt),
        }
    }

    /// Formats free text, such as a file name or a word, as a cell. For a spreadsheet, the text is
    /// quoted if it looks like a formula, a number or a date. Otherwise `0011` would become `11`.
    pub fn text(self, text: &str) -> String {
        let text = visible(text);
        match self {
            Reader::Spreadsheet if is_like_number(&text) || self.mangles(&text) => {
                self.guarded(&format!("'{text}'"))
            }
            _ => text.into_owned(),
        }
    }

    /// Returns the name in single quotes, with every quote inside it escaped.
    pub fn quoted_name(self, name: &str) -> String {
        self.guarded(&quoted(name, |_, _| true))
    }

    /// Returns whether a state name can be written without quotes in the first cell of a row.
    pub fn is_plain_name(self, name: &str) -> bool {
        let after_dollar = name.trim_start_matches('$');
        let is_marked = START_MARKS
            .iter()
            .chain(ACCEPTING_MARKS)
            .any(|mark| after_dollar.starts_with(mark));
        let is_sign = name != DEAD && NO_TARGETS.contains(&name) || name.starts_with(['|', '\'']);
        !(name.is_empty()
            || name.trim() != name
            || name.contains(GUARD)
            || is_marked
            || is_sign
            || self.mangles(name))
    }
}

/// Returns whether a spreadsheet might interpret the text as a number, a date or a time.
fn is_like_number(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
        && text
            .chars()
            .all(|c| c.is_ascii_digit() || " .,:/-+eE%$()".contains(c))
}

/// Returns whether a spreadsheet might read `text` as a number or date, and then reformat it. For
/// example, a spreadsheet turns `01` into `1`.
fn is_changed_number(text: &str) -> bool {
    /// If an integer has more than this many digits, a spreadsheet may switch to scientific
    /// notation.
    const MAX_DIGITS: usize = 11;
    let is_integer = text.bytes().all(|byte| byte.is_ascii_digit());
    let is_kept = is_integer && text.len() <= MAX_DIGITS && (text == "0" || !text.starts_with('0'));
    // A spreadsheet does not reformat state names such as `e1` and `(0,1)`. But `is_like_number`
    // returns true for them, because their characters also occur in numbers such as `1e5`, `1,000`
    // and `(5)`. So this function must return false for such names.
    let is_name = text.starts_with(['e', 'E']) || text.starts_with('(') && text.contains(',');
    is_like_number(text) && !is_kept && !is_name
}

/// Returns whether a state name can be written without quotes as a member of a set of target
/// states. For example, `q0`, `{1,2}` and `(p,q)` need no quotes, but `p,q` does.
pub(super) fn is_plain_member(name: &str) -> bool {
    let inner = [('{', '}'), ('(', ')')]
        .iter()
        .find_map(|&(opening, closing)| name.strip_prefix(opening)?.strip_suffix(closing));
    let has_inner_quote = [" '", ",'", "{'"].iter().any(|quote| name.contains(quote));
    let has_bracket = inner
        .unwrap_or(name)
        .contains(['{', '}', '(', ')', '[', ']']);
    !has_bracket && !has_inner_quote && (inner.is_some() || !name.contains(',')) && name != DEAD
}
