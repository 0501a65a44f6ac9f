//! Expands the pieces of an edge label, such as `a`, `0-9` or `[^ab]`, into symbols of the
//! alphabet.

use std::cell::OnceCell;

use hashbrown::HashSet;

use crate::automaton::CharRange;
use crate::diagnostic::cite;
use crate::notation::Piece;
use crate::notation::source::Source;
use crate::{Alphabet, DiagnosticKind, Error, Result, SymbolId};

pub(super) struct Expander<'a> {
    alphabet: &'a Alphabet,
    source: &'a Source<'a>,
    /// The cached result of [`Alphabet::by_character`]. It is computed on first use, since only
    /// labels with ranges need it.
    by_character: OnceCell<Vec<(CharRange, SymbolId)>>,
}

impl<'a> Expander<'a> {
    /// Prepares to convert edge labels, such as `0-9` or `[^ab]`, into symbols of `alphabet`.
    ///
    /// The alphabet may store a whole range of characters as one symbol. An expander cannot pick
    /// one character out of such a range. So first call [`Alphabet::cut_around`] with everything
    /// that the labels name. For example, the label `m` cuts the range from `a` to `z` into three
    /// symbols: `a` to `l`, `m`, and `n` to `z`.
    pub fn new(alphabet: &'a Alphabet, source: &'a Source<'a>) -> Self {
        Expander {
            alphabet,
            source,
            by_character: OnceCell::new(),
        }
    }

    /// Appends to `row` the symbols matched by one item of a label, such as `a` or `0-9`. ε is
    /// appended as `None`. Fails if the item names a symbol outside the alphabet, except in a
    /// negation such as `[^a]`. `at` is the label's byte offset, for messages.
    pub fn expand(&self, piece: &Piece, at: u32, row: &mut Vec<Option<SymbolId>>) -> Result<()> {
        let all = self.alphabet.symbols();
        match piece {
            Piece::Epsilon => row.push(None),
            Piece::Any if self.alphabet.is_empty() => self.source.warn(
                DiagnosticKind::Wildcard,
                at,
                || "this matches any symbol of the alphabet, but the alphabet is empty".into(),
                "give the symbols with ‹--alphabet›",
            ),
            Piece::Any => row.extend(all.map(Some)),
            Piece::AllBut(texts) => {
                let excluded: HashSet<_> =
                    texts.iter().flat_map(|text| self.covered(text)).collect();
                row.extend(all.filter(|symbol| !excluded.contains(symbol)).map(Some));
            }
            _ => {
                for text in piece.named() {
                    let before = row.len();
                    row.extend(self.covered(text).map(Some));
                    if row.len() > before {
                        continue;
                    }
                    if CharRange::parse(text).is_some() {
                        self.source.note(
                            DiagnosticKind::Wildcard,
                            at,
                            || format!("the range {} has no symbol of the alphabet, so it matches nothing", cite(text)),
                            "add its symbols to ‹--alphabet› (or to nfa_alphabet in the file), or correct the label",
                        );
                    } else {
                        let error = Error::invalid(
                            format!("the symbol {} is not in the alphabet", cite(text)),
                            "add it to ‹--alphabet› (or to nfa_alphabet in the file), or correct the label",
                        );
                        return Err(self.source.locate(at, error));
                    }
                }
            }
        }
        Ok(())
    }

    /// Returns the alphabet's symbol called `text`. If `text` is a range such as `U+0023-U+FFFF`,
    /// returns all the alphabet's symbols in that range.
    fn covered(&self, text: &str) -> impl Iterator<Item = SymbolId> {
        let (exact, within) = match CharRange::parse(text) {
            None => (self.alphabet.named_symbol(text), &[][..]),
            Some(range) => {
                let symbols = self
                    .by_character
                    .get_or_init(|| self.alphabet.by_character());
                let start = symbols.partition_point(|(own, _)| own.first < range.first);
                let end = symbols.partition_point(|(own, _)| own.first <= range.last);
                (None, &symbols[start..end])
            }
        };
        exact
            .into_iter()
            .chain(within.iter().map(|&(_, symbol)| symbol))
    }
}
