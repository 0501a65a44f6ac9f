//! A generalized NFA, whose edges are labelled with regexes, and the step that eliminates one of
//! its states.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use petgraph::Direction::{Incoming, Outgoing};

use crate::automaton::mark_reached;
use crate::regex::Regex;
use crate::regex::algebra::{self, Term};
use crate::runtime::limits::{MAX_NESTING, too_deep};
use crate::support::collections::Rows;
use crate::{Limits, Nfa, Result, StateId};

/// The name of this stage in error messages about limits.
pub(super) const TASK: &str = "the regular expression";
/// The estimated memory for a regex, in bytes per character. This covers the syntax tree, and the
/// temporary strings that are built to print the regex.
pub(super) const BYTES_PER_CHARACTER: usize = 64;
/// The estimated bytes per edge, not counting its regex.
const BYTES_PER_EDGE: usize = 256;
/// The estimated bytes per state, not counting its edges.
const BYTES_PER_STATE: usize = 96;
/// The peak memory of the whole conversion to a regex, in bytes per NFA state. It was measured on a
/// long chain of states, and includes:
///
/// - One edge per state.
/// - The queue of states to eliminate.
/// - The minimal DFAs of the language and of its reverse. State elimination runs on these DFAs too,
///   because they may give a shorter regex than the NFA does.
const PEAK_BYTES_PER_STATE: usize = 1024;
/// State elimination fails if a regex tree gets deeper than this, because the printed regex could
/// then have more nested parentheses than the parser accepts.
const MAX_DEPTH: usize = 2 * MAX_NESTING;

/// The regex on an edge, with its size cached.
#[derive(Clone)]
struct Label {
    term: Term,
    size: usize,
}

/// An automaton with a regex on each edge. It has the states of an NFA, followed by a new start
/// state and a new, single accepting state (the "end").
#[derive(Clone)]
pub(crate) struct Generalized {
    /// For each state, the labels of its outgoing edges, keyed by target. The labels are boxed
    /// because a `BTreeMap` allocates room for 11 entries, and most states have only one or two
    /// edges.
    edges: Vec<BTreeMap<usize, Box<Label>>>,
    /// For each state `q`, the states that have an edge to `q`.
    sources: Vec<BTreeSet<usize>>,
    edge_count: usize,
    /// The total size of the regexes on all edges.
    pub size: usize,
    /// The states eliminated so far, in order.
    pub order: Vec<usize>,
}

impl Generalized {
    /// Builds the generalized automaton for `nfa`. States that are unreachable or cannot reach an
    /// accepting state get no edges.
    pub fn new(nfa: &Nfa, limits: &Limits) -> Result<Self> {
        let states = nfa.state_count() + 2;
        limits.check_table(states, PEAK_BYTES_PER_STATE, TASK)?;
        let mut automaton = Generalized {
            edges: vec![BTreeMap::new(); states],
            sources: vec![BTreeSet::new(); states],
            edge_count: 0,
            size: 0,
            order: Vec::new(),
        };
        let is_useful = useful_states(nfa);
        let edges = nfa
            .edges()
            .filter(|(from, _, to)| is_useful[from.index()] && is_useful[to.index()]);
        let rows = Rows::grouped(
            nfa.state_count(),
            edges.map(|(from, symbol, to)| (from.index(), (to, symbol))),
        )
        .into_sets();
        for (from, row) in rows.iter().enumerate() {
            for parallel in row.chunk_by(|a, b| a.0 == b.0) {
                let symbols: Rc<[_]> = parallel.iter().filter_map(|&(_, symbol)| symbol).collect();
                if !symbols.is_empty() {
                    automaton.add(from, parallel[0].0.index(), Regex::Atom(symbols), limits)?;
                }
                if parallel[0].1.is_none() {
                    automaton.add(from, parallel[0].0.index(), Term::epsilon(), limits)?;
                }
            }
        }
        for state in nfa.starts.iter().filter(|state| is_useful[state.index()]) {
            automaton.add(automaton.start(), state.index(), Term::epsilon(), limits)?;
        }
        for state in nfa
            .accepting_states()
            .iter()
            .filter(|state| is_useful[state.index()])
        {
            automaton.add(state.index(), automaton.end(), Term::epsilon(), limits)?;
        }
        Ok(automaton)
    }

    pub fn start(&self) -> usize {
        self.edges.len() - 2
    }

    pub fn end(&self) -> usize {
        self.edges.len() - 1
    }

    /// Iterates over the states that still have to be eliminated.
    pub fn remaining(&self) -> impl Iterator<Item = usize> {
        (0..self.start()).filter(|&state| !self.edges[state].is_empty())
    }

    pub fn edges_from(&self, state: usize) -> impl Iterator<Item = (usize, &Term)> {
        self.edges[state]
            .iter()
            .map(|(&target, label)| (target, &label.term))
    }

    /// Returns `[predecessors, successors]` of `state`, both without `state` itself.
    pub fn neighbours(&self, state: usize) -> [Vec<usize>; 2] {
        let others = |states: &mut dyn Iterator<Item = &usize>| {
            states.copied().filter(|&other| other != state).collect()
        };
        [
            others(&mut self.sources[state].iter()),
            others(&mut self.edges[state].keys()),
        ]
    }

    pub fn degree(&self, state: usize) -> usize {
        self.sources[state].len() + self.edges[state].len()
    }

    /// Returns the regex on the edge from the start state to the end state, or ∅ if there is no
    /// such edge. Once all other states are eliminated, it describes the whole language.
    pub fn regex(&self) -> Term {
        self.edges[self.start()]
            .get(&self.end())
            .map_or(Term::nothing(), |label| label.term.clone())
    }

    pub fn bytes(&self) -> usize {
        self.edges.len() * BYTES_PER_STATE
            + self.edge_count * BYTES_PER_EDGE
            + self.size * BYTES_PER_CHARACTER
    }

    /// Removes the edge from `from` to `to` and returns its regex, or `None` if there is no such
    /// edge.
    fn take(&mut self, from: usize, to: usize) -> Option<Term> {
        let label = self.edges[from].remove(&to)?;
        self.sources[to].remove(&from);
        self.edge_count -= 1;
        self.size -= label.size;
        Some(label.term)
    }

    /// Adds an edge labelled `term`. If the edge exists, its label becomes the union of both
    /// regexes.
    fn add(&mut self, from: usize, to: usize, mut term: Term, limits: &Limits) -> Result<()> {
        if let Some(old) = self.take(from, to) {
            term = algebra::union(&[&old, &term]);
        }
        let size = term.size();
        if size > MAX_DEPTH && term.depth() > MAX_DEPTH {
            return Err(too_deep("the parts of the regex"));
        }
        self.edges[from].insert(to, Box::new(Label { term, size }));
        self.sources[to].insert(from);
        self.edge_count += 1;
        self.size += size;
        limits.check_memory(self.bytes(), TASK)
    }

    /// Returns the cost of eliminating `state`, as `(growth, size)`.
    ///
    /// `growth` estimates the increase in the total size of the labels (Delgado and Morais,
    /// "Approximation to the smallest regular expression for a given regular language", 2004).
    /// `size` is the size of the labels into and out of the state, and breaks ties.
    pub fn weight(&self, state: usize) -> (usize, usize) {
        let [sources, targets] = self.neighbours(state);
        let into: usize = sources
            .iter()
            .map(|&source| 1 + self.edges[source][&state].size)
            .sum();
        let out: usize = targets
            .iter()
            .map(|target| 1 + self.edges[state][target].size)
            .sum();
        let around = self.edges[state].get(&state).map_or(0, |label| label.size);
        let copies = |size: usize, count: usize| size.saturating_mul(count.saturating_sub(1));
        let growth = [
            copies(into, targets.len()),
            copies(out, sources.len()),
            copies(around, sources.len().saturating_mul(targets.len())),
        ];
        (
            growth.into_iter().fold(0, usize::saturating_add),
            into + out,
        )
    }

    /// Eliminates `state`. Each path `p → state → q` is replaced by an edge from `p` to `q`
    /// labelled `A L* B`, where `A` and `B` label the path's two edges and `L` labels the state's
    /// self-loop.
    pub fn remove(&mut self, state: usize, limits: &Limits) -> Result<()> {
        let [sources, targets] = self.neighbours(state);
        let around = self
            .take(state, state)
            .map_or(Term::epsilon(), |term| algebra::star(&term));
        let onward: Vec<_> = targets
            .into_iter()
            .filter_map(|target| Some((target, self.take(state, target)?)))
            .collect();
        for source in sources {
            let into = self.take(source, state).expect("a source has an edge here");
            for (target, out) in &onward {
                self.add(
                    source,
                    *target,
                    algebra::concat(&[&into, &around, out]),
                    limits,
                )?;
            }
        }
        self.order.push(state);
        Ok(())
    }
}

/// Returns, for each state, whether it is on a path from a start state to an accepting state.
fn useful_states(nfa: &Nfa) -> Vec<bool> {
    let reached = |seeds: Vec<StateId>, direction| {
        let mut marked = vec![false; nfa.state_count()];
        mark_reached(&mut marked, seeds, |state| {
            nfa.graph
                .neighbors_directed(state.into(), direction)
                .map(StateId::from)
        });
        marked
    };
    let (reachable, live) = (
        reached(nfa.starts.clone(), Outgoing),
        reached(nfa.accepting_states(), Incoming),
    );
    reachable
        .into_iter()
        .zip(live)
        .map(|(is_reachable, is_live)| is_reachable && is_live)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::blank;
    use crate::{Limit, SymbolId};

    #[test]
    fn a_label_may_be_twice_as_deep_as_the_nesting_limit_and_no_deeper() {
        let limits = Limits::default();
        let exceeded_limit = |depth: usize| {
            let atom = Regex::Atom([0, 1].map(SymbolId).into());
            let term = (1..depth).fold(atom, |inner, _| Regex::Repeat {
                inner: Rc::new(inner),
                min: 0,
                max: None,
            });
            let mut automaton = Generalized::new(&blank(2, 2), &limits).unwrap();
            automaton.add(0, 1, term, &limits).err()?.limit()
        };
        assert_eq!([400, 401].map(exceeded_limit), [None, Some(Limit::Nesting)]);
    }

    #[test]
    fn the_edges_that_are_removed_count_no_longer() {
        let limits = Limits::default();
        let nfa = crate::testing::from_regex("abc");
        let mut automaton = Generalized::new(&nfa, &limits).unwrap();
        for state in 0..nfa.state_count() {
            automaton.remove(state, &limits).unwrap();
        }
        assert_eq!((automaton.edge_count, automaton.size), (1, 3));
    }
}
