//! Proves a language infinite by finding words x, y and z, with y non-empty, such that every word
//! in `x y* z` is accepted, as in the pumping lemma.

use std::collections::VecDeque;

use petgraph::algo::kosaraju_scc;

use crate::support::collections::Rows;
use crate::{Nfa, StateId, SymbolId};

/// An edge's symbol (`None` for ε) and the state at its other end.
type Move = (Option<SymbolId>, StateId);

/// The shortest paths from a set of source states (the seeds), found by 0-1 breadth-first search.
/// An ε-edge has length 0.
struct Paths {
    /// For each state, the shortest path from a seed to that state, or `None` if there is no path.
    /// The pair holds:
    ///
    /// - the number of symbols on the path;
    /// - the path's last edge, or `None` if the path is empty.
    entries: Vec<Option<(usize, Option<Move>)>>,
}

impl Paths {
    fn new(edges: &Rows<Move>, seeds: &[StateId]) -> Self {
        let mut entries = vec![None; edges.len()];
        let mut queue: VecDeque<_> = seeds.iter().map(|&seed| (seed, 0, None)).collect();
        while let Some((state, length, entry)) = queue.pop_front() {
            if entries[state.index()].is_some() {
                continue;
            }
            entries[state.index()] = Some((length, entry));
            for &(symbol, target) in &edges[state.index()] {
                match symbol {
                    None => queue.push_front((target, length, Some((symbol, state)))),
                    Some(_) => queue.push_back((target, length + 1, Some((symbol, state)))),
                }
            }
        }
        Paths { entries }
    }

    fn length(&self, state: StateId) -> Option<usize> {
        Some(self.entries[state.index()]?.0)
    }

    /// Returns the symbols on the shortest path to `state`, in reverse order.
    fn back_from(&self, state: StateId) -> Vec<SymbolId> {
        let entry = |state: StateId| self.entries[state.index()]?.1;
        std::iter::successors(entry(state), |&(_, before)| entry(before))
            .filter_map(|(symbol, _)| symbol)
            .collect()
    }
}

/// Returns `[x, y, z]` such that y is non-empty and `nfa` accepts every word in `x y* z`. Returns
/// `None` if the language is finite.
pub(super) fn pump(nfa: &Nfa) -> Option<[Vec<SymbolId>; 3]> {
    let states = nfa.state_count();
    let ahead = Rows::grouped(
        states,
        nfa.edges()
            .map(|(from, symbol, to)| (from.index(), (symbol, to))),
    )
    .into_sets();
    let back = Rows::grouped(
        states,
        nfa.edges()
            .map(|(from, symbol, to)| (to.index(), (symbol, from))),
    )
    .into_sets();
    let (from_start, to_end) = (
        Paths::new(&ahead, &nfa.starts),
        Paths::new(&back, &nfa.accepting_states()),
    );
    let mut components = vec![0; states];
    for (number, members) in kosaraju_scc(&nfa.graph).iter().enumerate() {
        for member in members {
            components[member.index()] = number;
        }
    }
    // Choose the edge that begins the repeated part y of `x y* z`. It must be a non-ε edge on a
    // cycle. Take the one whose source state gives the shortest word `xz`.
    let on_cycles = nfa
        .edges()
        .filter(|(from, _, to)| components[from.index()] == components[to.index()]);
    let useful = on_cycles.filter_map(|(from, symbol, to)| {
        Some((
            from_start.length(from)? + to_end.length(from)?,
            symbol?,
            from,
            to,
        ))
    });
    let (_, symbol, state, next) = useful.min()?;

    let mut x = from_start.back_from(state);
    x.reverse();
    let y = [vec![symbol], Paths::new(&back, &[state]).back_from(next)].concat();
    Some([x, y, to_end.back_from(state)])
}
