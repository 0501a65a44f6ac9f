//! Converts the contents of a TikZ node to plain text. `notation::tex` converts the TeX commands,
//! and this file normalizes the spaces and line breaks.

use super::token::{Token, source_text};
use crate::automaton::normalize;
use crate::notation::tex::{self, Dialect};

/// Binary operators that get a space on each side when they stand between two operands. For
/// example, the edge label `$a+b$` becomes `a + b`, which is how TeX displays it.
///
/// The spaces also trigger a useful warning. The label `a + b` is read as one symbol, although its
/// author probably meant "a or b". Because this symbol contains spaces, the label parser warns that
/// it looks like a list.
const OPERATORS: [char; 5] = ['+', '∪', '∩', '∨', '∧'];

/// The plain text that a node displays.
pub(crate) struct Shown<'a> {
    /// The text in Unicode NFC, with `\n` between lines.
    pub text: String,
    /// The first unknown command. In `text`, an unknown command is replaced by its argument if it
    /// has one, and is otherwise copied unchanged.
    pub unknown: Option<Token<'a>>,
    /// Whether the node seems to show a column vector, such as `[0 \\ 1]`, where `\\` is TeX's line
    /// break.
    ///
    /// In `text`, the column is flattened to `[0 1]`. The label parser may misread that, for
    /// example as a character class. So an edge label with a column causes a warning, unless an
    /// alphabet is declared.
    pub has_column: bool,
}

/// Converts a node's tokens to plain text. `dialect` must be [`Dialect::Node`] or
/// [`Dialect::OurNode`].
pub(crate) fn shown<'a>(tokens: &[Token<'a>], dialect: Dialect) -> Shown<'a> {
    let source = source_text(tokens);
    let plain = tex::to_plain_unwrapped(&source, dialect);
    let unknown = plain.unknown.first().and_then(|unknown| {
        let typed = &source[unknown.span.clone()];
        tokens
            .iter()
            .copied()
            .find(|&token| source_text(&[token]) == typed)
    });
    let (mut text, has_column) = with_columns_joined(&plain.text);
    if dialect == Dialect::Node {
        text = spaced_as_tex_does(&text);
    }
    let text = normalize(&text);
    let lines = text.split('\n').map(|line| line.trim_matches(' '));
    let lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
    Shown {
        text: lines.join("\n"),
        unknown,
        has_column,
    }
}

/// Puts each column vector in `text` on one line. Also returns whether a column vector was found.
///
/// An automaton that reads pairs of bits may have edge labels such as `[0 \\ 1]`. Here that label
/// arrives as `"[0\n1]"`, and becomes `"[0 1]"`.
fn with_columns_joined(text: &str) -> (String, bool) {
    let (mut joined, mut depth, mut has_column) = (String::new(), 0usize, false);
    for character in text.chars() {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        // A line break inside brackets usually stacks symbols into a column vector, as in
        // `[0 \\ 1]`. The exception is a break after a comma, which probably just wraps a long
        // list.
        let is_in_column =
            character == '\n' && depth > 0 && !joined.trim_end_matches(' ').ends_with(',');
        has_column |= is_in_column;
        if !(is_in_column && joined.ends_with(' ')) {
            joined.push(if is_in_column { ' ' } else { character });
        }
    }
    (joined, has_column)
}

/// Collapses runs of spaces, and puts spaces around an operator between two operands.
fn spaced_as_tex_does(text: &str) -> String {
    let mut spaced = String::new();
    for (at, character) in text.char_indices() {
        let is_between_operands = || {
            spaced.ends_with(char::is_alphanumeric)
                && text[at + character.len_utf8()..]
                    .starts_with(|c: char| c.is_alphanumeric() || c == '\\')
        };
        if OPERATORS.contains(&character) && is_between_operands() {
            spaced.extend([' ', character, ' ']);
        } else if character != ' ' || !spaced.ends_with(' ') {
            spaced.push(character);
        }
    }
    spaced
}
