//! Converts an automaton's formal definition, or a grammar, from TeX or Markdown to plain text.
//! Warns if a transition or a grammar rule uses an unknown TeX macro.

use super::comments::live_text;
use super::lines;
use crate::DiagnosticKind;
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::notation::tex::{Dialect, Plain, to_plain, to_plain_unwrapped};

/// Converts the input to plain text. Removes markup, and any transitions or grammar rules that are
/// commented out. To recognize a line with a transition or a rule, this function calls `has_move`.
///
/// Warns if such a line uses an unknown TeX macro with an argument, such as `\Sym{x}`. Unknown
/// macros are then replaced by their arguments throughout the input, so `\Sym{x}` becomes `x`.
pub(crate) fn plain_text(source: &Source, has_move: impl Fn(&str) -> bool) -> Plain {
    let text = live_text(source, &has_move);
    let plain = to_plain(&text, Dialect::Document);
    let mut macros = plain
        .unknown
        .iter()
        .filter(|unknown| unknown.has_argument)
        .peekable();
    let in_move = lines(&text).find_map(|line| {
        let end = line.as_ptr().addr() - text.as_ptr().addr() + line.len();
        let first = macros.next_if(|unknown| unknown.span.start < end)?;
        while macros.next_if(|unknown| unknown.span.start < end).is_some() {}
        has_move(line).then(|| first.span.clone())
    });
    let Some(span) = in_move else {
        return plain;
    };
    drop(plain);
    let at = span.start as u32;
    let message = || {
        format!(
            "{} is not known, so just its argument was read",
            cite(&text[span])
        )
    };
    source.warn(
        DiagnosticKind::Markup,
        at,
        message,
        "write what it stands for in its place",
    );
    to_plain_unwrapped(&text, Dialect::Document)
}
