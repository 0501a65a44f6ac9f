//! Parses the input symbols in a transition table, a grammar or a formal definition such as
//! `δ(p, a) = q`. The symbols are written in the same syntax as edge labels.

use crate::automaton::normalize;
use crate::notation::source::Source;
use crate::notation::{Piece, Syntax, max_symbols};
use crate::read::builder::{BYTES_PER_ITEM, Builder};
use crate::{Alphabet, ReadOptions, Result};

/// Symbols that people sometimes type in place of ε.
pub(crate) const EPSILON_LOOKALIKES: &[&str] =
    &["e", "E", "ep", "∈", "є", "Є", "∊", "€", "$", "#", "_", "&"];
pub(crate) const EPSILON_HELP: &str =
    "if it is ε, declare it with ‹--epsilon›; if not, declare the ‹--alphabet›";

/// A parser for the symbols in a table, definition or grammar, such as `a` or `0-9`. It counts the
/// symbols to enforce the memory limit.
pub(crate) struct Labels<'a> {
    options: &'a ReadOptions,
    epsilons: Vec<String>,
    /// An upper bound on the number of symbols in all the labels parsed so far.
    symbols: usize,
}

impl<'a> Labels<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        let epsilons = options
            .epsilon
            .iter()
            .map(|text| normalize(text).into_owned());
        Labels {
            options,
            epsilons: epsilons.collect(),
            symbols: 0,
        }
    }

    pub fn syntax(&self) -> Syntax<'_> {
        Syntax {
            separator: self.options.separator.as_deref().unwrap_or(","),
            epsilons: &self.epsilons,
        }
    }

    pub fn parse(&mut self, label: &str, source: &Source) -> Result<Vec<Piece>> {
        self.symbols += max_symbols(label);
        source
            .limits
            .check_table(self.symbols, BYTES_PER_ITEM, "expanding the symbols")?;
        let (mut pieces, _) = self.syntax().parse(&normalize(label));
        for piece in pieces.iter_mut().filter(|_| self.options.word_labels) {
            if let Piece::Plain(text) = piece {
                *piece = Piece::word(text);
            }
        }
        Ok(pieces)
    }
}

/// Returns the alphabet of all symbols named in `pieces`, in order of first appearance.
pub(crate) fn alphabet_of<'p>(pieces: impl Iterator<Item = &'p Piece> + Clone) -> Alphabet {
    let steps = pieces.flat_map(Piece::steps);
    let has_other = steps.clone().any(|piece| matches!(piece, Piece::AllBut(_)));
    Alphabet::new(steps.flat_map(Piece::named)).with_other(has_other)
}

pub(crate) fn pieces_of(builder: &Builder) -> impl Iterator<Item = &Piece> + Clone {
    builder.labels.iter().flat_map(|label| &label.pieces)
}
