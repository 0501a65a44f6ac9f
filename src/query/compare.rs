//! Comparing two languages, by Hopcroft and Karp's method ("A linear algorithm for testing
//! equivalence of finite automata", 1971) on subsets that are built on demand.
//!
//! Pairs of subsets are visited breadth-first, so the first pair that disagrees gives a shortest
//! word. A pair that earlier pairs already link is skipped: any word that tells it apart also
//! tells one of those apart, and they lie no deeper.

use petgraph::unionfind::UnionFind;

use crate::automaton::{Alphabet, ClassId, Nfa, StateId, SymbolId, Transition};
use crate::collections::{Index, Rows};
use crate::convert::determinize::Lists;
use crate::convert::{Edge, FlatNfa};
use crate::{Limits, Result};

const TASK: &str = "the comparison";

/// One of the two automata in a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The automaton whose method was called.
    First,
    /// The one that was passed to it.
    Second,
}

/// A shortest word that just one of two automata accepts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The union of the two alphabets, to which the word's symbols belong.
    pub alphabet: Alphabet,
    /// The word.
    pub word: Vec<SymbolId>,
    /// The automaton that accepts it.
    pub accepted_by: Side,
}

struct Pair {
    subsets: [StateId; 2],
    /// The pair before this one, and the class that leads here.
    reached_by: Option<(u32, ClassId)>,
}

impl Nfa {
    /// `None` if both accept the same words, over the union of their alphabets.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) past the limit on states or on memory.
    pub fn difference(&self, other: &Nfa, limits: &Limits) -> Result<Option<Difference>> {
        let alphabet = self.alphabet.union(&other.alphabet);
        let offset = self.state_count() as u32;
        let mut edges = Vec::new();
        translate(self, &alphabet, 0, &mut edges, limits)?;
        translate(other, &alphabet, offset, &mut edges, limits)?;
        let accepting = [self, other]
            .into_iter()
            .flat_map(|nfa| nfa.states().map(|state| nfa.is_accepting(state)));
        let flat = FlatNfa::new(
            alphabet.len(),
            edges.iter().copied(),
            accepting.collect(),
            Vec::new(),
        );
        drop(edges);

        let mut lists = Lists::new(&flat, limits);
        let other_starts: Vec<_> = other
            .starts
            .iter()
            .map(|start| StateId(start.0 + offset))
            .collect();
        let mut pairs = vec![Pair {
            subsets: [lists.add(&self.starts)?, lists.add(&other_starts)?],
            reached_by: None,
        }];
        let dead = lists.add(&[])?;
        let mut linked = UnionFind::<u32>::new(lists.len());
        linked.union(pairs[0].subsets[0].0, pairs[0].subsets[1].0);
        let mut moves: Vec<(Transition, usize)> = Vec::new();
        let mut done = 0;
        while let Some(&Pair { subsets, .. }) = pairs.get(done) {
            if lists.accepts(subsets[0]) != lists.accepts(subsets[1]) {
                let steps = std::iter::successors(pairs[done].reached_by, |&(before, _)| {
                    pairs[before as usize].reached_by
                });
                let mut word: Vec<_> = steps
                    .map(|(_, class)| flat.classes.members(class)[0])
                    .collect();
                word.reverse();
                let accepted_by = if lists.accepts(subsets[0]) {
                    Side::First
                } else {
                    Side::Second
                };
                return Ok(Some(Difference {
                    alphabet,
                    word,
                    accepted_by,
                }));
            }
            moves.clear();
            for (side, &subset) in subsets.iter().enumerate() {
                lists.successors(subset, |transition| moves.push((transition, side)))?;
            }
            moves.sort_unstable();
            for _ in linked.len()..lists.len() {
                linked.new_set();
            }
            for on_class in moves.chunk_by(|a, b| a.0.class == b.0.class) {
                let mut subsets = [dead; 2];
                for &(transition, side) in on_class.iter() {
                    subsets[side] = transition.target;
                }
                if linked.union(subsets[0].0, subsets[1].0) {
                    pairs.push(Pair {
                        subsets,
                        reached_by: Some((done as u32, on_class[0].0.class)),
                    });
                }
            }
            limits.check_memory(lists.bytes() + size_of_val(&*pairs), TASK)?;
            done += 1;
        }
        Ok(None)
    }
}

/// Adds the NFA's edges over a wider alphabet, where its "other" symbol covers the new ones.
fn translate(
    nfa: &Nfa,
    wider: &Alphabet,
    offset: u32,
    edges: &mut Vec<Edge>,
    limits: &Limits,
) -> Result<()> {
    let own = |symbol| {
        wider
            .text(symbol)
            .map_or(nfa.alphabet.other(), |text| nfa.alphabet.symbol(text))
    };
    let covered = Rows::grouped(
        nfa.alphabet.len(),
        SymbolId::first(wider.len()).filter_map(|symbol| Some((own(symbol)?.index(), symbol))),
    );
    for (from, symbol, to) in nfa.edges() {
        let edge = |symbol| (StateId(from.0 + offset), symbol, StateId(to.0 + offset));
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
