//! Detects symbols that are probably mistyped forms of another symbol, or of `epsilon` or `lambda`.

use std::collections::{BTreeMap, BTreeSet};

use super::Draft;
use super::similar::{MAX_COMPARED_LENGTH, are_one_edit_apart, misspelt_word, skeleton};
use crate::diagnostic::cite;
use crate::notation::Piece;
use crate::notation::homoglyphs::latin_twin;
use crate::notation::source::Source;
use crate::{DiagnosticKind, StateId};

/// The check for mistyped symbols is skipped if the automaton has more distinct symbols than this.
const MAX_CHECKED_SYMBOLS: usize = 64;
/// Look-alike characters, such as `O` and `0`, are reported as typos only if the alphabet has at
/// most this many symbols. A larger alphabet may well contain both on purpose.
///
/// A look-alike from another script, such as Cyrillic `а` beside Latin `a`, is reported even in a
/// larger alphabet.
const MAX_SMALL_ALPHABET: usize = 6;
/// A misspelling is reported only if the intended symbol has at least this many letters. For
/// example, `coin` is long enough, but `set` is not.
const MIN_WORD_LETTERS: usize = 4;

/// Records where and how often one symbol occurs in the edge labels. This helps to decide whether
/// the symbol is a typo.
///
/// An occurrence in quotes (`'a'`) or in a range (`a-z`) is assumed not to be a typo, and is not
/// recorded.
struct Usage {
    edge_count: usize,
    first_at: u32,
    /// The states that have an outgoing edge on the symbol.
    sources: BTreeSet<StateId>,
}

/// Looks for mistyped symbols, and reports a note about at most one. If several symbols look
/// mistyped, the note is about the rarest of them.
pub(super) fn report_mistyped(draft: &Draft, source: &Source) {
    let mut usages: BTreeMap<&str, Usage> = BTreeMap::new();
    for edge in draft.edges {
        let label = &draft.labels[edge.label.index()];
        for piece in &label.pieces {
            if let Piece::Plain(text) = piece
                && text.len() <= MAX_COMPARED_LENGTH
            {
                let usage = usages.entry(text).or_insert(Usage {
                    edge_count: 0,
                    first_at: label.at,
                    sources: BTreeSet::new(),
                });
                usage.edge_count += 1;
                usage.sources.insert(edge.from);
            }
        }
        if usages.len() > MAX_CHECKED_SYMBOLS {
            return;
        }
    }
    // Check the rarest symbols first: of two similar symbols, the rarer is more likely the typo.
    let mut by_rarity: Vec<_> = usages.iter().collect();
    by_rarity.sort_by_key(|(_, usage)| usage.edge_count);
    let found = by_rarity
        .iter()
        .find_map(|&(symbol, usage)| Some((symbol, usage, meant_symbol(symbol, &usages)?)));
    if let Some((symbol, usage, meant)) = found {
        let script = symbol.chars().find_map(latin_twin);
        let aside = script.map_or(String::new(), |(script, _)| {
            format!(", with a {script} letter,")
        });
        source.note(
            DiagnosticKind::MistypedSymbol,
            usage.first_at,
            || {
                format!(
                    "{}{aside} was read as a symbol of its own, but is very similar to {}",
                    cite(symbol),
                    cite(meant)
                )
            },
            &format!(
                "did you mean {}? If not, declare the ‹--alphabet›",
                cite(meant)
            ),
        );
    }
}

/// Checks whether `symbol` is probably a typo, and if so returns the intended text. That text is
/// either another symbol from `usages`, or one of the words `epsilon` and `lambda`.
fn meant_symbol<'a>(symbol: &str, usages: &BTreeMap<&'a str, Usage>) -> Option<&'a str> {
    let (symbols, own) = (usages.keys().copied(), skeleton(symbol));
    let is_used_once = usages[symbol].edge_count == 1;
    let count_like = |of: &str| {
        symbols
            .clone()
            .filter(|other| kind(other) == kind(of))
            .count()
    };
    let is_twin = |other: &&str| {
        // `symbol` could be a typo for `other`, such as `E` for `e`. But if one state has outgoing
        // edges on both `E` and `e`, the two symbols probably differ on purpose. `are_apart` means
        // that there is no such state.
        let are_apart = usages[symbol].sources.is_disjoint(&usages[other].sources);
        let is_odd_one_out = usages.len() <= MAX_SMALL_ALPHABET
            && count_like(symbol) == 1
            && (count_like(other) > 1 || is_used_once)
            && are_apart;
        *other != symbol
            && !own.is_empty()
            && skeleton(other) == own
            && match kind(symbol) {
                Kind::Foreign => true,
                // Symbols with an argument, such as `shift(A)` and `shift(a)`, may differ in case
                // on purpose, so do not report them.
                Kind::Word => {
                    is_used_once && are_apart && !symbol.contains('(') && kind(other) == Kind::Word
                }
                _ => is_odd_one_out && kind(other) != Kind::Foreign,
            }
    };
    let misspelt = || {
        let meant = misspelt_word(symbol, symbols.clone(), MIN_WORD_LETTERS)?;
        // Treat a leading sign, as in `^quote` or `!ready`, as a deliberate negation and not a
        // typo.
        let is_signed = !symbol.starts_with(char::is_alphanumeric) && symbol.ends_with(meant);
        (is_used_once && !is_signed && usages[meant].edge_count > 1).then_some(meant)
    };
    let lower = symbol.to_lowercase();
    let epsilon = || {
        ["epsilon", "lambda"]
            .into_iter()
            .find(|word| are_one_edit_apart(&lower, word))
    };
    symbols
        .clone()
        .find(is_twin)
        .or_else(misspelt)
        .or_else(epsilon)
}

#[derive(PartialEq, Eq)]
enum Kind {
    Digit,
    LowerCase,
    UpperCase,
    /// The symbol contains a non-Latin letter that looks like a Latin one, such as Cyrillic `а`.
    Foreign,
    Word,
    Other,
}

fn kind(symbol: &str) -> Kind {
    match symbol.parse::<char>() {
        _ if symbol.chars().any(|c| latin_twin(c).is_some()) => Kind::Foreign,
        Ok('0'..='9') => Kind::Digit,
        Ok('a'..='z') => Kind::LowerCase,
        Ok('A'..='Z') => Kind::UpperCase,
        Ok(_) => Kind::Other,
        Err(_) => Kind::Word,
    }
}
