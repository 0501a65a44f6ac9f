//! A text type for the sentences of lessons. State names, symbols and formulas are tagged, so that
//! they can be typeset to look the same as in the figures.

use std::fmt::{self, Display, Write};

use crate::notation::subscripts;
use crate::notation::to_tex::TextKind;
use crate::support::controls::visible;

/// Text in which state names and symbols are tagged for typesetting. `Display` prints it as plain
/// text with Unicode subscripts, such as `q₀` for the name `q0`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose(pub(crate) Vec<(TextKind, String)>);

/// Concatenates its arguments into one [`Prose`]. Each argument is a string or a `Prose`.
macro_rules! prose {
    ($($part:expr),* $(,)?) => { [$($crate::Prose::from($part)),*].into_iter().collect::<$crate::Prose>() };
}
pub(crate) use prose;

impl Prose {
    /// Tags `text` as a state name or a set of state names.
    pub(crate) fn names(text: impl Into<String>) -> Self {
        Prose(vec![(TextKind::Names, text.into())])
    }

    /// Tags `text` as one or more input symbols.
    pub(crate) fn symbols(text: impl Into<String>) -> Self {
        Prose(vec![(TextKind::Symbols, text.into())])
    }

    /// Tags `text` as a formula: a regex, or a word whose symbols are single characters.
    pub(crate) fn formula(text: impl Into<String>) -> Self {
        Prose(vec![(TextKind::Formula, text.into())])
    }

    /// Joins the items as an English list: `A`, `A and B`, or `A, B and C`.
    pub(crate) fn list(items: impl IntoIterator<Item = Prose>) -> Self {
        let items: Vec<_> = items.into_iter().collect();
        let count = items.len();
        let joint = |index| match index {
            0 => "",
            _ if index + 1 == count => " and ",
            _ => ", ",
        };
        items
            .into_iter()
            .enumerate()
            .map(|(index, item)| prose![joint(index), item])
            .collect()
    }

    /// Returns whether `text` is a short group of state names, such as `(A C)`, which should not be
    /// broken across lines.
    pub(crate) fn is_unbreakable(kind: TextKind, text: &str) -> bool {
        /// Text with more characters than this may be broken across lines.
        const MAX_LENGTH: usize = 20;
        kind == TextKind::Names && text.contains(' ') && text.chars().count() <= MAX_LENGTH
    }

    /// Returns the text without subscript formatting (`q0`, not `q₀`), for plain-text output.
    pub(crate) fn plain(&self) -> String {
        self.0.iter().map(|(_, text)| text.as_str()).collect()
    }

    pub(crate) fn push(&mut self, more: impl Into<Prose>) {
        self.0.extend(more.into().0);
    }
}

impl From<&str> for Prose {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<String> for Prose {
    fn from(text: String) -> Self {
        Prose(Vec::from_iter(
            (!text.is_empty()).then_some((TextKind::Prose, text)),
        ))
    }
}

impl FromIterator<Prose> for Prose {
    fn from_iter<I: IntoIterator<Item = Prose>>(parts: I) -> Self {
        Prose(parts.into_iter().flat_map(|part| part.0).collect())
    }
}

impl Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lowered = |digit: char| char::from_u32(u32::from('₀') + digit.to_digit(10)?);
        for (kind, text) in &self.0 {
            let text = visible(text);
            if *kind != TextKind::Names {
                f.write_str(&text)?;
                continue;
            }
            for run in subscripts::runs(&text) {
                match run.text.chars().map(lowered).collect::<Option<String>>() {
                    _ if !run.is_subscript => f.write_str(&run.text)?,
                    Some(digits) => f.write_str(&digits)?,
                    None => {
                        f.write_char('_')?;
                        f.write_str(&run.text)?;
                    }
                }
            }
        }
        Ok(())
    }
}
