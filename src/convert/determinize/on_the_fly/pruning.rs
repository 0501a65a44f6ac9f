//! Computes the successors of subsets, and removes redundant states from them.
//!
//! If state `q` simulates state `p`, then `q` accepts every word that `p` accepts. So the subsets
//! `{q}` and `{p, q}` have the same language. The subset being processed is kept in both forms:
//!
//! - The *pruned* form, `{q}`, leaves out the simulated states. This form is short, so it is used
//!   to store the subset and to compute successors.
//! - The *saturated* form, `{p, q}`, includes all simulated states. This form is used to test
//!   whether the subset contains another subset.

use std::cmp::Reverse;

use crate::automaton::{ClassId, Transition};
use crate::convert::determinize::Tuning;
use crate::convert::{FlatNfa, reduce};
use crate::support::collections::bits::{self, Matrix};
use crate::support::collections::{Index, Rows};
use crate::{Limits, StateId};

/// The cost of following one edge. One operation on a `u64` costs 1.
const EDGE_COST: usize = 4;
/// The fixed cost of adding one member to the current subset. One operation on a `u64` costs 1.
const MEMBER_COST: usize = 14;

/// Computes the successors of subsets, and prunes redundant NFA states from them. The pruner works
/// on one subset at a time, called the current subset.
///
/// The NFA's states are renumbered so that `q < p` whenever `q` strictly simulates `p`. One
/// ascending pass over a subset can then drop all the simulated states.
pub(super) struct Pruner {
    transitions: Rows<Transition>,
    accepting: Vec<bool>,
    starts: Vec<StateId>,
    /// For each state, a sparse bitset of the states that it simulates: the non-zero words, as
    /// `(word index, word)` pairs.
    simulated: Rows<(usize, u64)>,
    /// The successors of the current subset, as one bitset of NFA states per symbol class. The
    /// method `step` fills the bitsets, and `load_successor` clears them again.
    moves: Vec<u64>,
    /// The current subset, without the members that another member simulates.
    members: Vec<StateId>,
    /// A bitset of the current subset's members and all states that they simulate.
    saturated: Vec<u64>,
    /// The work done since the caller last reset this counter. One unit is about the cost of one
    /// operation on a `u64` of a bitset.
    pub work: usize,
}

impl Pruner {
    /// Creates a pruner for `flat`, and computes which states simulate which. If that computation
    /// needs too much work or memory, each state is taken to simulate only itself. The pruner then
    /// drops no states from subsets.
    ///
    /// Returns `None` if the NFA has ε-edges or the job is cancelled. Also returns `None` if the
    /// table `Self::simulated` would exceed the memory limit.
    pub fn new(flat: &FlatNfa, limits: &Limits, tuning: Tuning) -> Option<Self> {
        let flat = reduce::compacted(flat);
        let states = flat.state_count();
        if !flat.epsilon.items().is_empty() || limits.cancel.is_cancelled() {
            return None;
        }
        let preorder = reduce::simulated_states(&flat, tuning.simulation_on_the_fly, limits);
        let mut order: Vec<_> = (0..states).collect();
        if let Some(preorder) = &preorder {
            order.sort_by_cached_key(|&state| Reverse(bits::count(preorder.row(state))));
        }
        let mut ranks = vec![StateId::NONE; states];
        for (rank, &state) in order.iter().enumerate() {
            ranks[state] = StateId::new(rank);
        }
        let simulated = match preorder {
            Some(preorder) => sparse(preorder, &order, limits)?,
            None => Rows::grouped(
                states,
                (0..states).map(|state| (state, (state / 64, 1 << (state % 64)))),
            ),
        };
        let words = states.div_ceil(64).max(1);
        // States that simulate each other are equivalent, so only the lowest-numbered of them is
        // needed. For example, if states 3 and 5 simulate each other, an edge into 5 becomes an
        // edge into 3.
        let lowest_equivalent = |state: StateId| {
            let (at, word) = simulated[ranks[state.index()].index()][0];
            StateId::new(64 * at + word.trailing_zeros() as usize)
        };
        let mut transitions = Rows::default();
        for &state in &order {
            transitions.push_row(flat.transitions[state].iter().map(|transition| Transition {
                class: transition.class,
                target: lowest_equivalent(transition.target),
            }));
        }
        Some(Pruner {
            transitions: transitions.into_sets(),
            accepting: order.iter().map(|&state| flat.accepting[state]).collect(),
            starts: flat
                .starts
                .iter()
                .map(|&start| lowest_equivalent(start))
                .collect(),
            moves: vec![0; flat.classes.len().max(1) * words],
            members: Vec::new(),
            saturated: vec![0; words],
            simulated,
            work: 0,
        })
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn class_count(&self) -> usize {
        self.moves.len() / self.saturated.len()
    }

    pub fn any_accepts(&self, states: &[StateId]) -> bool {
        states.iter().any(|state| self.accepting[state.index()])
    }

    /// Returns, in ascending order, the current subset's members that no other member simulates.
    pub fn members(&self) -> &[StateId] {
        &self.members
    }

    pub fn saturated(&self) -> &[u64] {
        &self.saturated
    }

    fn clear(&mut self) {
        self.members.clear();
        self.saturated.fill(0);
        self.work += self.saturated.len();
    }

    /// Adds `state` to the current subset. No member may simulate another, so the caller must
    /// follow two rules:
    ///
    /// - Skip a state that is already in `saturated`, because a member simulates that state.
    /// - Add states in ascending order. A state is numbered before the states that it strictly
    ///   simulates, so a new state then never makes an earlier member redundant.
    fn add(&mut self, state: usize) {
        self.members.push(StateId::new(state));
        for &(at, word) in &self.simulated[state] {
            self.saturated[at] |= word;
        }
        self.work += 2 * self.simulated[state].len() + MEMBER_COST;
    }

    /// Makes `members` the current subset. The list must be in ascending order, and no member may
    /// simulate another.
    pub fn load(&mut self, members: &[StateId]) {
        self.clear();
        for member in members {
            self.add(member.index());
        }
    }

    /// Makes the set of start states the current subset.
    pub fn load_starts(&mut self) {
        for start in &self.starts {
            bits::insert(&mut self.moves, start.index());
        }
        self.load_successor(ClassId::new(0));
    }

    /// Computes the current subset's successor on each symbol class, and returns the classes whose
    /// successor is not empty. Call `load_successor` for each of them before calling `step` again.
    pub fn step(&mut self) -> Vec<ClassId> {
        let words = self.saturated.len();
        for member in &self.members {
            let row = &self.transitions[member.index()];
            self.work += EDGE_COST * row.len();
            for transition in row {
                bits::insert(
                    &mut self.moves[transition.class.index() * words..],
                    transition.target.index(),
                );
            }
        }
        self.work += self.moves.len();
        let on_classes = ClassId::first(self.class_count()).zip(self.moves.chunks_exact(words));
        on_classes
            .filter(|(_, targets)| targets.iter().any(|&word| word != 0))
            .map(|(class, _)| class)
            .collect()
    }

    /// Makes a successor the current subset. The last call to `step` computed one successor for
    /// each symbol class, and `class` selects which one to load.
    pub fn load_successor(&mut self, class: ClassId) {
        self.clear();
        let words = self.saturated.len();
        for at in 0..words {
            let targets = std::mem::take(&mut self.moves[class.index() * words + at]);
            while let Some(bit) = bits::ones(targets & !self.saturated[at]).next() {
                self.add(at * 64 + bit);
            }
        }
    }

    pub fn bytes(&self) -> usize {
        self.transitions.bytes() + self.simulated.bytes() + size_of_val(&*self.moves)
    }
}

/// Converts the simulation preorder from a bit matrix to a sparse form. Returns `None` if the
/// result exceeds the memory limit.
///
/// Row `q` of `preorder` is a bitset of the states that `q` simulates. Most states simulate few
/// others, so most `u64`s in a row are zero. The result keeps only the non-zero `u64`s, as
/// `(index in the row, value)` pairs.
///
/// The states are also renumbered: state `order[i]` becomes state `i`.
fn sparse(preorder: Matrix, order: &[usize], limits: &Limits) -> Option<Rows<(usize, u64)>> {
    limits.spend(order.len() * preorder.words);
    // Reorder the columns by transposing, reordering the rows, and transposing back.
    let ordered = preorder.transposed().with_rows_in(order).transposed();
    let mut rows = Rows::default();
    for &state in order {
        rows.push_row(
            ordered
                .row(state)
                .iter()
                .copied()
                .enumerate()
                .filter(|&(_, word)| word != 0),
        );
        limits.check_memory(rows.bytes(), "simulation").ok()?;
    }
    Some(rows)
}
