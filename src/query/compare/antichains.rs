//! Checks language inclusion in both directions at once, using antichains (De Wulf, Doyen,
//! Henzinger and Raskin, 2006) with simulation (Abdulla, Chen, Holík, Mayr and Vojnar, 2010).
//!
//! Suppose that a word leads one automaton to a state `q`, and the other automaton to a set of
//! states `S`. The search must then check that L(q) ⊆ L(S). The set `S` is called the *cover* of
//! `q`. The check is skipped in two cases:
//!
//! - A member of `S` simulates `q`. The inclusion is then certain to hold.
//! - The search has already visited `q` with a cover `T ⊆ S`. Any counterexample to L(q) ⊆ L(S) is
//!   then also a counterexample to L(q) ⊆ L(T).
//!
//! The search is breadth-first, so the word that led to `T` is no longer than the word that leads
//! to `S`. Skipping `S` therefore never increases the length of the shortest counterexample found.

use super::search::{Entry, Search, Side, TASK, Verdict, word_to};
use crate::automaton::{ClassId, Transition};
use crate::convert::{FlatNfa, StateSet, reduce};
use crate::support::collections::bits::{self, Matrix};
use crate::support::collections::{Rows, mix};
use crate::{Limits, Result, StateId};

/// The simulation preorder is not used if computing it takes more work than this. One unit is about
/// one visited edge.
const SIMULATION_BUDGET: usize = 40_000_000;
/// The simulation preorder is not computed if the NFA has more states than this. Its matrix takes
/// one bit per pair of states.
const MAX_SIMULATED_STATES: usize = 8_192;

/// A record that lets the search skip redundant checks.
///
/// The search checks inclusions L(q) ⊆ L(S), where q is a state and S is a set of states. Once such
/// a check has started, the search need not check q against any superset of S. So each state q has
/// a list of the sets S tried so far, in `Antichains::known`. A `Cover` is one entry of that list.
#[derive(Clone, Copy)]
struct Cover {
    /// A 64-bit Bloom filter of the set S, in which each state sets one bit. It speeds up subset
    /// tests: S ⊆ T requires that every bit of S's filter is also set in T's filter.
    summary: u64,
    /// The index at which the set is stored in `Antichains::covers`.
    node: u32,
}

/// An inclusion that remains to be checked: L(`open`) ⊆ L(`cover`).
struct Claim {
    open: Vec<StateId>,
    cover: Vec<StateId>,
    /// Which of the two automata the states in `open` belong to.
    side: Side,
    entry: Entry,
}

/// A breadth-first search for a shortest word that is accepted by one automaton but not by the
/// other.
///
/// Each node of the search checks an inclusion L(A) ⊆ L(B). A is a set of states from one
/// automaton, and B is a set of states from the other.
pub(super) struct Antichains {
    flat: FlatNfa,
    /// For each state, the states that it simulates. `None` if the relation was not computed.
    simulated: Option<Matrix>,
    /// Row `i` holds the state set A of search node `i`, which checks L(A) ⊆ L(B).
    open: Rows<StateId>,
    /// Row `i` holds the state set B of search node `i`, which checks L(A) ⊆ L(B). B is ε-closed.
    covers: Rows<StateId>,
    /// For each search node, what is needed to report a counterexample found at that node:
    ///
    /// - `Side` says which automaton would accept the counterexample.
    /// - `Entry` gives the parent node, and the symbol class that leads from the parent to this
    ///   node. Following the parents back to the root spells the counterexample in reverse.
    origins: Vec<(Side, Entry)>,
    /// For each state q, the sets S for which the search has already started to check L(q) ⊆ L(S).
    known: Vec<Vec<Cover>>,
    /// The inclusions that remain to be checked at the current depth of the breadth-first search.
    /// They are popped from the end.
    waiting: Vec<Claim>,
    /// The inclusions to be checked at the next depth of the breadth-first search.
    next: Vec<Claim>,
    /// The total size of the state sets in all queued [`Claim`]s, which are in `waiting` and
    /// `next`. This count is used to estimate memory use.
    claimed_states: usize,
    /// How many more symbols the search may append to the current words before they reach the
    /// length limit. At 0, no further nodes are expanded.
    growth_left: usize,
    closure: StateSet,
    scratch: StateSet,
    work: usize,
}

impl Antichains {
    /// Prepares to search for a word that only one of two automata accepts. `joint` is one NFA that
    /// holds both automata, and `starts` lists the start states of each.
    ///
    /// The search works on a simplified copy of `joint`, in which states may be renumbered. So this
    /// function also returns `starts` in the new numbering. Pass those states to
    /// [`restart`](Self::restart) to begin the search.
    pub fn new(
        joint: &FlatNfa,
        starts: [&[StateId]; 2],
        limits: &Limits,
    ) -> (Self, [Vec<StateId>; 2]) {
        let (flat, starts) = reduced(joint, starts, limits);
        let states = flat.state_count();
        let may_simulate = flat.epsilon.items().is_empty()
            && states <= MAX_SIMULATED_STATES
            && states.saturating_mul(states) < limits.free_memory();
        let search = Antichains {
            simulated: may_simulate
                .then(|| reduce::simulated_states(&flat, SIMULATION_BUDGET, limits))
                .flatten(),
            flat,
            open: Rows::default(),
            covers: Rows::default(),
            origins: Vec::new(),
            known: vec![Vec::new(); states],
            waiting: Vec::new(),
            next: Vec::new(),
            claimed_states: 0,
            growth_left: 0,
            closure: StateSet::new(states),
            scratch: StateSet::new(states),
            work: 0,
        };
        (search, starts)
    }

    /// Discards the search's progress, and starts a new search. The new search compares the
    /// language accepted from the states `first` with the language accepted from the states
    /// `second`. Only words of at most `max_length` symbols are considered.
    pub fn restart(&mut self, [first, second]: &[Vec<StateId>; 2], max_length: usize) {
        for state in self.open.items() {
            self.known[state.index()].clear();
        }
        (self.open, self.covers) = Default::default();
        self.origins.clear();
        self.next.clear();
        self.waiting.clear();
        for (open, cover, side) in [(first, second, Side::First), (second, first, Side::Second)] {
            self.waiting.push(Claim {
                open: open.clone(),
                cover: cover.clone(),
                side,
                entry: None,
            });
        }
        self.claimed_states = 2 * (first.len() + second.len());
        self.growth_left = max_length;
    }

    /// Returns the states reached from the ε-closure of `states` by one edge on `class`.
    pub fn after(&mut self, states: &[StateId], class: ClassId) -> Vec<StateId> {
        let closure = self
            .scratch
            .close(states.iter().copied(), &self.flat.epsilon);
        let moves = moves(&self.flat, closure);
        self.work += moves.len() + 1;
        targets(&moves, class)
    }

    /// Stores `claim` as a new search node, and returns the node's index.
    ///
    /// The claim is L(A) ⊆ L(B), for two sets of states A and B. A state q in A needs no further
    /// check, and is left out of the node, in these cases:
    ///
    /// - Some state in B equals or simulates q, which proves L(q) ⊆ L(B).
    /// - An earlier node already checks the stronger claim L(q) ⊆ L(S), where S ⊆ B.
    ///
    /// If every state of A is left out, stores nothing and returns `None`.
    fn keep(&mut self, claim: Claim) -> Option<usize> {
        self.claimed_states -= claim.open.len() + claim.cover.len();
        self.closure.close(claim.cover, &self.flat.epsilon);
        let (cover, node) = (&self.closure, self.origins.len());
        let summary = cover.members().iter().fold(0, |summary, member| {
            summary | 1 << (mix(0, member.0.into()) % 64)
        });
        let is_subset = |known: &Cover| {
            known.summary & !summary == 0
                && self.covers[known.node as usize]
                    .iter()
                    .all(|&member| cover.contains(member))
        };
        let mut still_open = Vec::new();
        for &state in self.scratch.close(claim.open, &self.flat.epsilon) {
            let is_simulated = |simulated: &Matrix| {
                let mut members = cover.members().iter();
                members.any(|member| bits::contains(simulated.row(member.index()), state.index()))
            };
            let known = &mut self.known[state.index()];
            self.work += known.len() + cover.members().len() + 1;
            if !cover.contains(state)
                && !self.simulated.as_ref().is_some_and(is_simulated)
                && !known.iter().any(is_subset)
            {
                known.push(Cover {
                    summary,
                    node: node as u32,
                });
                still_open.push(state);
            }
        }
        if still_open.is_empty() {
            return None;
        }
        self.covers.push_row(cover.members().iter().copied());
        self.open.push_row(still_open);
        self.origins.push((claim.side, claim.entry));
        Some(node)
    }

    /// Queues the children of a search node.
    ///
    /// The node checks L(A) ⊆ L(B), where A is `self.open[node]` and B is `self.covers[node]`. It
    /// has one child for each symbol class c that some state in A can read. That child checks
    /// L(δ(A, c)) ⊆ L(δ(B, c)).
    fn expand(&mut self, node: usize) {
        let open = moves(&self.flat, &self.open[node]);
        let cover = moves(&self.flat, &self.covers[node]);
        self.work += open.len() + cover.len();
        for on_class in open.chunk_by(|a, b| a.class == b.class) {
            let class = on_class[0].class;
            let claim = Claim {
                open: targets(on_class, class),
                cover: targets(&cover, class),
                side: self.origins[node].0,
                entry: Some((node as u32, class)),
            };
            self.claimed_states += claim.open.len() + claim.cover.len();
            self.next.push(claim);
        }
    }
}

/// Returns the outgoing transitions of `states`, sorted and without duplicates.
fn moves(flat: &FlatNfa, states: &[StateId]) -> Vec<Transition> {
    let rows = states.iter().map(|state| &flat.transitions[state.index()]);
    let mut moves: Vec<_> = rows.flatten().copied().collect();
    moves.sort_unstable();
    moves.dedup();
    moves
}

/// Returns the targets of the transitions on `class`. `moves` must be sorted.
fn targets(moves: &[Transition], class: ClassId) -> Vec<StateId> {
    let first = moves.partition_point(|step| step.class < class);
    let on_class = moves[first..].iter().take_while(|step| step.class == class);
    on_class.map(|step| step.target).collect()
}

/// Returns a copy of `joint` (the NFA that holds both automata), and each automaton's start states
/// in the copy. The copy has no ε-edges if removing them is cheap.
fn reduced(
    joint: &FlatNfa,
    starts: [&[StateId]; 2],
    limits: &Limits,
) -> (FlatNfa, [Vec<StateId>; 2]) {
    let without_epsilon = |starts: &[StateId]| {
        reduce::without_epsilon(
            &FlatNfa {
                starts: starts.to_vec(),
                ..joint.clone()
            },
            limits.free_memory(),
        )
    };
    // ε-removal replaces each start state by zero or more states from its ε-closure. The new start
    // states of both automata come back in one list, beginning with those of the first automaton.
    // To split that list, we need to know how many new start states the first automaton has. So run
    // ε-removal an extra time, with only the first automaton's start states, and count the result.
    let Some((boundary, both)) = without_epsilon(starts[0])
        .map(|first| first.starts.len())
        .zip(without_epsilon(&starts.concat()))
    else {
        return (joint.clone(), starts.map(<[_]>::to_vec));
    };
    // Compacting renumbers the start states but keeps their order, so `boundary` stays valid.
    let flat = reduce::compacted(&both);
    let starts = [
        flat.starts[..boundary].to_vec(),
        flat.starts[boundary..].to_vec(),
    ];
    (flat, starts)
}

impl Search for Antichains {
    fn advance(&mut self, budget: usize, limits: &Limits) -> Result<Option<Verdict>> {
        while self.work <= budget {
            limits.check_states(self.origins.len())?;
            limits.check_table(self.bytes(), 1, TASK)?;
            let Some(claim) = self.waiting.pop() else {
                if self.next.is_empty() {
                    return Ok(Some(Verdict::Equal));
                }
                // Move on to the next depth. Each claim asserts L(A) ⊆ L(B) for two sets of states,
                // and B is the claim's `cover`. Checking A against B makes it unnecessary to check
                // A against any superset of B. So claims with a small B should go first. Claims are
                // popped from the end, so sort by descending size of B.
                self.next
                    .sort_by_key(|claim| std::cmp::Reverse(claim.cover.len()));
                std::mem::swap(&mut self.waiting, &mut self.next);
                self.growth_left -= 1;
                continue;
            };
            let Some(node) = self.keep(claim) else {
                continue;
            };
            if self.flat.any_accepts(&self.open[node]) && !self.flat.any_accepts(&self.covers[node])
            {
                let word = word_to(node, |node| self.origins[node].1);
                return Ok(Some(Verdict::Differ(word, self.origins[node].0)));
            }
            if self.growth_left > 0 {
                self.expand(node);
            }
        }
        Ok(None)
    }

    fn bytes(&self) -> usize {
        let claims = 2 * size_of::<Claim>() * (self.waiting.len() + self.next.len())
            + size_of::<StateId>() * self.claimed_states;
        claims
            + self.covers.bytes()
            + self.open.bytes()
            + 2 * size_of::<Cover>() * self.open.items().len()
            + size_of_val(&*self.origins)
    }
}
