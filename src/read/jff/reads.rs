//! Interprets the `<read>` element of a JFLAP transition, which holds the transition's label.

use crate::automaton::{CharRange, normalize};
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::notation::{Piece, Syntax, is_epsilon};
use crate::{DiagnosticKind, ReadOptions};

/// A range such as `[a-z]` is expanded into separate symbols if it has at most this many
/// characters. A wider range stays one symbol, so that a small file cannot exhaust memory.
const MAX_EXPANDED_WIDTH: usize = 256;

/// Splits a transition's label at the `--separator`. If none was given, returns the whole label as
/// the only item.
fn words<'a>(read: &'a str, options: &'a ReadOptions) -> Vec<&'a str> {
    match options
        .separator
        .as_deref()
        .filter(|separator| !separator.is_empty() && read != *separator)
    {
        Some(separator) => read.split(separator).map(str::trim).collect(),
        None => vec![read],
    }
}

fn is_named_epsilon(word: &str, options: &ReadOptions) -> bool {
    word.is_empty() || options.epsilon.iter().any(|spelling| spelling == word)
}

pub(super) fn pieces(read: &str, options: &ReadOptions) -> Vec<Piece> {
    let piece = |word| match range(word, options) {
        _ if is_named_epsilon(word, options) => Piece::Epsilon,
        Some((first, last)) if (first..=last).count() > MAX_EXPANDED_WIDTH => {
            Piece::Exact(vec![CharRange { first, last }.to_string()])
        }
        Some((first, last)) => Piece::Exact((first..=last).map(String::from).collect()),
        None => Piece::word(&normalize(word)),
    };
    words(read, options).into_iter().map(piece).collect()
}

fn is_plain_range(word: &str) -> bool {
    matches!(
        word.chars().take(6).collect::<Vec<_>>()[..],
        ['[', _, '-', _, ']']
    )
}

/// Returns the first and last characters of the range in a label such as `[a-z]`. Like JFLAP 7.1,
/// this takes the first and third characters after the `[`, and does not check that `-` and `]` are
/// present. With `--word-labels`, only the exact form `[a-z]` is a range.
fn range(word: &str, options: &ReadOptions) -> Option<(char, char)> {
    let (_, after) = word
        .split_once('[')
        .filter(|_| !options.word_labels || is_plain_range(word))?;
    let [first, _, last] = after.chars().take(3).collect::<Vec<_>>()[..] else {
        return None;
    };
    (first <= last).then_some((first, last))
}

/// Reports labels that probably do not mean what their author intended. For example, JFLAP reads
/// `a,b` as three characters in sequence, not as a choice.
pub(super) fn report_ambiguities(read: &str, at: u32, options: &ReadOptions, source: &Source) {
    for word in words(read, options)
        .into_iter()
        .filter(|word| !is_named_epsilon(word, options))
    {
        let by_character = || {
            format!(
                "{} was read character by character, as JFLAP reads it",
                cite(word)
            )
        };
        let is_word = word.chars().nth(1).is_some() && !options.word_labels;
        let list_help = "split it with ‹--separator›, or confirm with ‹--word-labels›";
        if let Some((first, last)) = range(word, options) {
            if !is_plain_range(word) {
                let message = || {
                    format!(
                        "{} was read as the range {}, as JFLAP 7.1 reads it",
                        cite(word),
                        cite(&format!("{first}-{last}"))
                    )
                };
                source.warn(
                    DiagnosticKind::Range,
                    at,
                    message,
                    "give each range, such as [a-z], a transition of its own",
                );
            }
        } else if is_epsilon(word) && options.alphabet.is_none() {
            let message = || {
                format!(
                    "{} was read as ordinary symbols, as JFLAP reads it",
                    cite(word)
                )
            };
            source.note(
                DiagnosticKind::Epsilon,
                at,
                message,
                "if it is ε, declare it with ‹--epsilon›; if not, declare the ‹--alphabet›",
            );
        } else if is_word && word.contains([',', '[']) && options.separator.is_none() {
            source.warn(DiagnosticKind::List, at, by_character, list_help);
        } else if is_word
            && word.contains([',', '|', '+', ';', '/', ' '])
            && options.separator.as_deref() != Some("")
        {
            source.note(DiagnosticKind::List, at, by_character, list_help);
        } else if is_word && matches!(Syntax::default().piece(word), Piece::Exact(_)) {
            source.note(
                DiagnosticKind::Range,
                at,
                by_character,
                "write a range as [a-z], or confirm with ‹--word-labels›",
            );
        }
    }
}
