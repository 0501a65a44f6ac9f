//! Extends several NFAs to a common alphabet, so that they can be combined or compared.

use super::flat::{Edge, FlatNfa};
use crate::automaton::Appearance;
use crate::support::collections::{Index, Rows};
use crate::{Alphabet, Dfa, Limits, Nfa, Result, StateId};

/// The name of this stage in error messages about limits.
pub(crate) const TASK: &str = "joining the automata";
/// The estimated bytes that one edge takes in an [`Nfa`] and in the `FlatNfa` built from it.
pub(crate) const BYTES_PER_EDGE: usize = 48;

pub(crate) fn common_alphabet(operands: &[&Nfa]) -> Alphabet {
    let alphabets = operands.iter().map(|nfa| nfa.alphabet.clone());
    alphabets
        .reduce(|all, next| all.union(&next))
        .unwrap_or_default()
}

/// Returns the drawing style for an automaton that combines `operands`, such as their union. The
/// style is copied from the first operand.
pub(crate) fn common_appearance(operands: &[&Nfa]) -> Appearance {
    operands
        .first()
        .map(|nfa| nfa.appearance.for_other_states())
        .unwrap_or_default()
}

/// Copies the edges of `nfa` into `edges`, for use in an automaton over the larger alphabet
/// `wider`. `offset` is added to every state number.
///
/// The alphabet of `nfa` may have a wildcard that means "any other symbol". The wildcard covers the
/// symbols that `wider` adds. So each wildcard edge also yields one edge per added symbol.
pub(crate) fn widen_edges(
    nfa: &Nfa,
    wider: &Alphabet,
    offset: usize,
    edges: &mut Vec<Edge>,
    limits: &Limits,
) -> Result<()> {
    let own = |symbol| {
        wider
            .text(symbol)
            .map_or(nfa.alphabet.other(), |text| nfa.alphabet.symbol(text))
    };
    let pairs = wider
        .symbols()
        .filter_map(|symbol| Some((own(symbol)?.index(), symbol)));
    let covered = Rows::grouped(nfa.alphabet.len(), pairs);
    for (from, symbol, to) in nfa.edges() {
        let edge = |symbol| {
            (
                StateId::new(from.index() + offset),
                symbol,
                StateId::new(to.index() + offset),
            )
        };
        match symbol {
            None => edges.push(edge(None)),
            Some(symbol) => edges.extend(
                covered[symbol.index()]
                    .iter()
                    .map(|&symbol| edge(Some(symbol))),
            ),
        }
        limits.check_table(edges.len(), 2 * size_of::<Edge>(), TASK)?;
    }
    Ok(())
}

impl Nfa {
    /// Returns a copy of this NFA that uses the alphabet `wider`. Every symbol of this NFA must be
    /// in `wider`.
    pub(crate) fn widened(&self, wider: &Alphabet, limits: &Limits) -> Result<Nfa> {
        let mut nfa = self.clone();
        if *wider != self.alphabet {
            let mut edges = Vec::new();
            widen_edges(self, wider, 0, &mut edges, limits)?;
            nfa.graph.clear_edges();
            (nfa.alphabet, nfa.appearance.markup) = (wider.clone(), Default::default());
            edges
                .into_iter()
                .for_each(|(from, symbol, to)| nfa.add_edge(from, symbol, to));
        }
        Ok(nfa)
    }
}

/// The disjoint union of several NFAs (the operands), over the union of their alphabets.
pub(crate) struct Joint {
    pub alphabet: Alphabet,
    /// The states and edges of all operands. Each operand's states are numbered after those of the
    /// previous operand. The start states are not stored here, but in `starts`.
    pub flat: FlatNfa,
    /// For each operand, its start states as numbered in `flat`.
    pub starts: Vec<Vec<StateId>>,
}

impl Joint {
    pub fn new(operands: &[&Nfa], limits: &Limits) -> Result<Self> {
        let alphabet = common_alphabet(operands);
        let (mut edges, mut accepting) = (Vec::new(), Vec::new());
        let mut starts = Vec::new();
        for nfa in operands {
            let offset = accepting.len();
            widen_edges(nfa, &alphabet, offset, &mut edges, limits)?;
            accepting.extend(nfa.states().map(|state| nfa.is_accepting(state)));
            starts.push(
                nfa.starts
                    .iter()
                    .map(|start| StateId::new(start.index() + offset))
                    .collect(),
            );
        }
        let flat = FlatNfa::new(alphabet.len(), edges.iter().copied(), accepting, Vec::new());
        Ok(Joint {
            alphabet,
            flat,
            starts,
        })
    }
}

impl Dfa {
    /// Converts this DFA to an `Nfa`, like `Nfa::from`, but checks the memory limit first. The NFA
    /// can be much larger: it stores an edge per symbol, and the DFA only one per symbol class.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the NFA would exceed the memory limit.
    pub fn to_nfa(&self, limits: &Limits) -> Result<Nfa> {
        limits.check_table(
            self.edge_count() + self.state_count(),
            BYTES_PER_EDGE,
            "listing the DFA's edges",
        )?;
        Ok(Nfa::from(self))
    }
}
