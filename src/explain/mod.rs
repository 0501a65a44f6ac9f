//! The working behind a minimal DFA, as data for any writer to print.

mod rounds;

pub(crate) use rounds::{Round, Split};

use crate::automaton::{Dfa, Index, Nfa, Rows, StateId, SymbolId};
use crate::convert::{StateSet, merge};
use crate::{ErrorKind, Limits, Result};

const TASK: &str = "the explanation";

/// The steps from an NFA to its minimal DFA, as a textbook takes them.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(crate) nfa: Nfa,
    /// The ε-closure of each state, if the NFA has ε-edges.
    pub(crate) closures: Option<Rows<StateId>>,
    /// For each subset and then each symbol, the move set. `None` if the NFA is deterministic.
    pub(crate) moves: Option<Rows<StateId>>,
    /// The result of the subset construction.
    pub(crate) subsets: Dfa,
    /// The same with a dead state if it needs one. The rounds speak of its states.
    pub(crate) refined: Dfa,
    /// The first is the split into accepting and rejecting.
    pub(crate) rounds: Vec<Round>,
    pub(crate) minimal: Dfa,
}

impl Explanation {
    /// The DFA that the steps end in.
    pub fn dfa(&self) -> &Dfa {
        &self.minimal
    }

    /// Keeps the dead state in the last table, as [`Dfa::complete`] does.
    pub fn complete(self, limits: &Limits) -> Result<Explanation> {
        Ok(Explanation { minimal: self.minimal.complete(limits)?, ..self })
    }
}

impl Nfa {
    /// Works out the minimal DFA step by step.
    pub fn explain(&self, limits: &Limits) -> Result<Explanation> {
        limits.check_shown_states(self.state_count(), "explain")?;
        let few = Limits { max_states: limits.max_states.min(limits.max_shown_states), ..limits.clone() };
        let subsets = self.determinize(&few).or_else(|error| {
            if error.kind() == ErrorKind::Limit {
                limits.check_shown_states(limits.progress.states(), "explain")?;
            }
            Err(error)
        })?;
        let refined = subsets.clone().complete(limits)?;
        let rounds = rounds::refine(&refined, limits)?;

        let groups = &rounds[rounds.len() - 1].leaders;
        let loops_in_group = |state: StateId| {
            refined.arcs[state.index()].iter().all(|arc| groups[arc.target.index()] == groups[state.index()])
        };
        let is_dead = |state: StateId| !refined.is_accepting(state) && loops_in_group(state);
        let leaders: Vec<_> =
            refined.states().map(|state| if is_dead(state) { StateId::NONE } else { groups[state.index()] }).collect();
        let minimal = merge(&leaders, Dfa { dead: None, ..refined.clone() });

        let labelled = self.labelled_rows();
        let closures = closures(self, limits)?;
        let is_deterministic = closures.is_none()
            && self.starts.len() == 1
            && labelled.iter().all(|row| row.is_sorted_by(|a, b| a.0 < b.0));
        let moves = (!is_deterministic).then(|| move_sets(&subsets, &labelled, limits)).transpose()?;
        Ok(Explanation { nfa: self.clone(), closures, moves, subsets, refined, rounds, minimal })
    }
}

fn closures(nfa: &Nfa, limits: &Limits) -> Result<Option<Rows<StateId>>> {
    let edges = nfa.epsilon_rows();
    if edges.items().is_empty() {
        return Ok(None);
    }
    let (mut closures, mut closure) = (Rows::default(), StateSet::new(nfa.state_count()));
    for state in nfa.states() {
        closures.push_row(closure.close([state], &edges).iter().copied());
        limits.check_table(closures.items().len(), 32, TASK)?;
    }
    Ok(Some(closures))
}

fn move_sets(dfa: &Dfa, edges: &Rows<(SymbolId, StateId)>, limits: &Limits) -> Result<Rows<StateId>> {
    let mut moves = Rows::default();
    for subset in dfa.origin.iter().flat_map(|origin| origin.subsets.iter()) {
        let pairs =
            subset.iter().flat_map(|member| &edges[member.index()]).map(|&(symbol, target)| (symbol.index(), target));
        Rows::grouped(dfa.alphabet.len(), pairs)
            .into_sets()
            .iter()
            .for_each(|targets| moves.push_row(targets.iter().copied()));
        limits.check_table(moves.items().len() + 8 * moves.len(), 32, TASK)?;
    }
    Ok(moves)
}

impl Round {
    /// The groups, each in order, by their first members.
    pub fn groups(&self) -> Vec<Vec<StateId>> {
        let members = self.leaders.iter().map(|leader| leader.index()).zip(StateId::first(self.leaders.len()));
        Rows::grouped(self.leaders.len(), members).iter().filter(|group| !group.is_empty()).map(<[_]>::to_vec).collect()
    }
}
