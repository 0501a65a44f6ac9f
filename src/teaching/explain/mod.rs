//! Computes the intermediate steps of the textbook constructions as data, for `write/` to print.
//!
//! This file records the subset construction. The submodules are:
//!
//! - `rounds`: records partition refinement.
//! - `table_filling`: records the table-filling algorithm.
//! - `elimination`: records state elimination.
//! - `names`: chooses the state names in the output.
//! - `order`: reads the user's order of elimination.

mod elimination;
mod names;
mod order;
mod rounds;
mod table_filling;
#[cfg(test)]
mod tests;

pub(crate) use elimination::EdgeId;
pub use elimination::{Elimination, EliminationStep, RegexEdge};
pub(crate) use names::{SubsetNames, first_subset};
use rounds::TASK;
pub use rounds::{Round, Split, Witness};
pub use table_filling::TableFilling;

use crate::automaton::{Dfa, Nfa, StateId, SymbolId};
use crate::convert::{StateSet, merge};
use crate::support::collections::Rows;
use crate::{Limits, Result};

/// The estimated number of bytes per state when a set of states is formatted as text.
const BYTES_PER_MEMBER: usize = 32;
/// The fixed memory cost of one cell in the subset construction's table, in units of
/// [`BYTES_PER_MEMBER`]. A cell that lists n states is estimated to take
/// `(n + MEMBERS_PER_CELL) * BYTES_PER_MEMBER` bytes.
const MEMBERS_PER_CELL: usize = 8;

/// The textbook steps from an NFA to its minimal DFA: ε-closures, the subset construction and
/// partition refinement.
///
/// ```
/// use nfa_dot::{Limits, ReadOptions};
///
/// let limits = Limits::default();
/// let nfa = nfa_dot::read_regex("(a|b)*abb", &ReadOptions::default(), &limits)?.nfa;
/// let steps = nfa.explain(&limits)?;
/// assert_eq!(steps.subset_dfa().state_count(), 5);
/// let sizes: Vec<_> = steps.rounds().iter().map(|round| round.groups().len()).collect();
/// assert_eq!(sizes, [2, 3, 4]);
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(crate) nfa: Nfa,
    /// The ε-closure of each state, if the NFA has ε-edges.
    pub(crate) closures: Option<Rows<StateId>>,
    /// The set move(S, a) for every subset S and symbol a. It holds the targets of the a-edges from
    /// S, before ε-closure. Indexed by `subset * symbol_count + symbol`. `None` if the NFA is
    /// deterministic.
    pub(crate) moves: Option<Rows<StateId>>,
    /// The result of the subset construction.
    pub(crate) subsets: Dfa,
    /// The subset DFA, completed with a dead state if needed. `rounds` refers to this DFA's states.
    pub(crate) refined: Dfa,
    /// The rounds of partition refinement. Round 0 separates accepting from rejecting states.
    pub(crate) rounds: Vec<Round>,
    pub(crate) minimal: Dfa,
}

impl Explanation {
    /// Returns the minimal DFA, which is the final result.
    pub fn dfa(&self) -> &Dfa {
        &self.minimal
    }

    /// Returns the ε-closure of an NFA state, in no particular order, or `None` if the NFA has no
    /// ε-edges.
    pub fn closure(&self, state: StateId) -> Option<&[StateId]> {
        Some(&self.closures.as_ref()?[state.index()])
    }

    /// Returns the result of the subset construction. [`Dfa::subsets`] gives each state's subset.
    pub fn subset_dfa(&self) -> &Dfa {
        &self.subsets
    }

    /// Returns the set move(S, a) of the subset construction. This set holds the NFA states that
    /// are reached from the subset S on the symbol a, before the ε-closure is taken.
    ///
    /// The argument `state` gives S, as a state of [`subset_dfa`](Self::subset_dfa).
    ///
    /// Returns `None` if the NFA is already deterministic.
    pub fn move_set(&self, state: StateId, symbol: SymbolId) -> Option<&[StateId]> {
        let row = state.index() * self.subsets.alphabet.len() + symbol.index();
        Some(&self.moves.as_ref()?[row])
    }

    /// Returns the subset DFA, completed with a dead state if needed. The [`rounds`](Self::rounds)
    /// refer to this DFA's states.
    pub fn complete_dfa(&self) -> &Dfa {
        &self.refined
    }

    /// Returns the rounds of partition refinement. The first round separates accepting from
    /// rejecting states. The final round, in which nothing splits, is not included.
    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }

    /// Adds a dead state to the minimal DFA if it has missing transitions, as [`Dfa::complete`]
    /// does.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the memory limit is exceeded.
    pub fn complete(self, limits: &Limits) -> Result<Explanation> {
        Ok(Explanation {
            minimal: self.minimal.complete(limits)?,
            ..self
        })
    }
}

impl Nfa {
    /// Computes the minimal DFA by the subset construction and partition refinement, and returns
    /// every step.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the NFA or its subset DFA has more
    /// than [`Limits::max_shown_states`] states, or if the memory limit is exceeded.
    pub fn explain(&self, limits: &Limits) -> Result<Explanation> {
        let subsets = self.determinize_to_show(limits)?;
        let refined = subsets.clone().complete(limits)?;
        let rounds = rounds::refine(&refined, limits)?;

        let groups = &rounds[rounds.len() - 1].representatives;
        let loops_in_group = |state: StateId| {
            refined.transitions[state.index()]
                .iter()
                .all(|transition| groups[transition.target.index()] == groups[state.index()])
        };
        let is_dead = |state: StateId| !refined.is_accepting(state) && loops_in_group(state);
        let representatives: Vec<_> = refined
            .states()
            .map(|state| {
                if is_dead(state) {
                    StateId::NONE
                } else {
                    groups[state.index()]
                }
            })
            .collect();
        let minimal = merge(
            &representatives,
            Dfa {
                dead: None,
                ..refined.clone()
            },
        );

        let labelled = self.labelled_rows();
        let closures = closures(self, limits)?;
        let moves = (!self.is_deterministic())
            .then(|| move_sets(&subsets, &labelled, limits))
            .transpose()?;
        Ok(Explanation {
            nfa: self.clone(),
            closures,
            moves,
            subsets,
            refined,
            rounds,
            minimal,
        })
    }
}

/// Returns the ε-closure of each state, or `None` if the NFA has no ε-edges.
fn closures(nfa: &Nfa, limits: &Limits) -> Result<Option<Rows<StateId>>> {
    let edges = nfa.epsilon_rows();
    if edges.items().is_empty() {
        return Ok(None);
    }
    let (mut closures, mut closure) = (Rows::default(), StateSet::new(nfa.state_count()));
    for state in nfa.states() {
        closures.push_row(closure.close([state], &edges).iter().copied());
        limits.check_table(closures.items().len(), BYTES_PER_MEMBER, TASK)?;
    }
    Ok(Some(closures))
}

/// Computes move(S, a) for every DFA state S and symbol a. S is a set of NFA states, and move(S, a)
/// holds the targets of their edges on a. No ε-closure is taken.
///
/// `edges` holds each NFA state's non-ε edges.
fn move_sets(
    dfa: &Dfa,
    edges: &Rows<(SymbolId, StateId)>,
    limits: &Limits,
) -> Result<Rows<StateId>> {
    let mut moves = Rows::default();
    for subset in dfa.origin.iter().flat_map(|origin| origin.subsets.iter()) {
        let pairs = subset
            .iter()
            .flat_map(|member| &edges[member.index()])
            .map(|&(symbol, target)| (symbol.index(), target));
        for targets in Rows::grouped(dfa.alphabet.len(), pairs).into_sets().iter() {
            moves.push_row(targets.iter().copied());
        }
        limits.check_table(
            moves.items().len() + MEMBERS_PER_CELL * moves.len(),
            BYTES_PER_MEMBER,
            TASK,
        )?;
    }
    Ok(moves)
}
