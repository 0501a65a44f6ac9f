//! The table-filling algorithm (Huffman, 1954; Moore, 1956). Round n marks each pair of states
//! whose shortest distinguishing word has n symbols. Pairs that are never marked are equivalent.

use std::sync::Arc;

use super::names::SubsetNames;
use super::rounds::TASK;
use crate::automaton::{StateNames, letter};
use crate::support::collections::{Index, Rows};
use crate::view::DEAD;
use crate::{Dfa, Limits, Nfa, Result, StateId, SymbolId};

/// The estimated memory, in bytes, of one formatted table cell, not counting its distinguishing
/// word.
const BYTES_PER_PAIR: usize = 128;

/// The result of the table-filling algorithm: the triangular table of state pairs, and the minimal
/// DFA.
#[derive(Clone, Debug)]
pub struct TableFilling {
    automaton: Nfa,
    /// The transition table, indexed by `state * symbol_count + symbol`.
    targets: Vec<StateId>,
    /// For each pair of states, the round in which the algorithm marks it as distinguishable, or
    /// `None` if the states are equivalent. Indexed by [`pair_index`].
    rounds: Vec<Option<u32>>,
    /// The result of the subset construction, or `None` if the input was deterministic.
    pub(crate) subsets: Option<Dfa>,
    /// The dead state that was added to complete `automaton`, if any.
    pub(crate) dead: Option<StateId>,
    minimal: Dfa,
}

/// Returns the index of an unordered pair of states in a triangular table. The table includes the
/// diagonal, so its pairs are (0, 0), (1, 0), (1, 1), (2, 0), and so on.
fn pair_index(one: StateId, other: StateId) -> usize {
    let (low, high) = (one.min(other).index(), one.max(other).index());
    high * (high + 1) / 2 + low
}

impl TableFilling {
    /// Returns the complete DFA whose state pairs are in the table.
    ///
    /// If the original automaton is deterministic, it is used directly, and keeps its unreachable
    /// states. A nondeterministic automaton is first converted by the subset construction. In
    /// either case, if any transitions are missing, a dead state is added as the last state.
    pub fn automaton(&self) -> &Nfa {
        &self.automaton
    }

    /// Returns the round that marks a pair of states, or `None` if the states are equivalent. The
    /// round number is also the length of the shortest word that distinguishes them.
    pub fn round(&self, one: StateId, other: StateId) -> Option<usize> {
        Some(self.rounds[pair_index(one, other)]? as usize)
    }

    /// Returns a shortest word that is accepted from exactly one of the two states, or `None` if
    /// they are equivalent.
    pub fn word(&self, mut one: StateId, mut other: StateId) -> Option<Vec<SymbolId>> {
        let mut word = Vec::new();
        for round in (0..self.round(one, other)?).rev() {
            let is_step = |&symbol: &SymbolId| {
                self.round(self.next(one, symbol), self.next(other, symbol)) == Some(round)
            };
            let symbol = self.automaton.alphabet.symbols().find(is_step)?;
            (one, other) = (self.next(one, symbol), self.next(other, symbol));
            word.push(symbol);
        }
        Some(word)
    }

    /// Returns the minimal DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.minimal
    }

    /// Makes the minimal DFA complete, as [`Dfa::complete`] does. If any transitions are missing, a
    /// dead state is added.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the memory limit is exceeded.
    pub fn complete(self, limits: &Limits) -> Result<TableFilling> {
        Ok(TableFilling {
            minimal: self.minimal.complete(limits)?,
            ..self
        })
    }

    /// Renames the states that came from the subset construction. Does nothing if the input was
    /// deterministic.
    pub(crate) fn rename_subsets(&mut self, names: &SubsetNames) {
        let Some(subsets) = &self.subsets else { return };
        let live = subsets.states().map(|state| names.of(subsets, state));
        self.automaton.names = Arc::new(StateNames {
            ids: live.chain(self.dead.map(|_| DEAD)).collect(),
            ..StateNames::default()
        });
    }

    pub(crate) fn next(&self, state: StateId, symbol: SymbolId) -> StateId {
        self.targets[state.index() * self.automaton.alphabet.len() + symbol.index()]
    }

    /// Fills in the table. For each pair of distinguishable states, `rounds` gets the length of the
    /// shortest word that distinguishes them.
    ///
    /// Round 0 marks the pairs in which exactly one state accepts. Each later round follows
    /// transitions backwards from the pairs that the previous round marked.
    fn fill(&mut self) {
        let (states, symbols) = (self.automaton.states(), self.automaton.alphabet.len());
        let entries = self.targets.iter().enumerate();
        let entries = entries.map(|(entry, target)| {
            (
                target.index() * symbols + entry % symbols,
                StateId::new(entry / symbols),
            )
        });
        let sources = Rows::grouped(self.targets.len(), entries);
        let accepts = |state| self.automaton.is_accepting(state);
        let pairs = states
            .clone()
            .flat_map(|one| states.clone().map(move |other| (one, other)));
        let mut latest: Vec<_> = pairs
            .filter(|&(one, other)| accepts(one) && !accepts(other))
            .collect();
        for &(one, other) in &latest {
            self.rounds[pair_index(one, other)] = Some(0);
        }
        let mut round = 0;
        while !latest.is_empty() {
            round += 1;
            for (one, other) in std::mem::take(&mut latest) {
                for symbol in 0..symbols {
                    for &before_one in &sources[one.index() * symbols + symbol] {
                        for &before_other in &sources[other.index() * symbols + symbol] {
                            let mark = &mut self.rounds[pair_index(before_one, before_other)];
                            if mark.is_none() {
                                *mark = Some(round);
                                latest.push((before_one, before_other));
                            }
                        }
                    }
                }
            }
        }
    }
}

impl Nfa {
    /// Finds the equivalent states by the table-filling algorithm, and returns the filled table.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the NFA or its DFA has more than
    /// [`Limits::max_shown_states`] states, or if the memory limit is exceeded.
    pub fn explain_table_filling(&self, limits: &Limits) -> Result<TableFilling> {
        let subsets = self.determinize_to_show(limits)?;
        let is_deterministic = self.is_deterministic();
        let mut automaton = if is_deterministic {
            self.clone()
        } else {
            subsets.to_nfa(limits)?
        };
        if !is_deterministic {
            automaton.names = Arc::new(StateNames {
                ids: (0..subsets.state_count()).map(letter).collect(),
                ..StateNames::default()
            });
        }
        let (states, symbols) = (automaton.state_count(), automaton.alphabet.len());
        limits.check_table(
            (states + 1).saturating_mul(symbols + states / 2),
            BYTES_PER_PAIR,
            TASK,
        )?;

        let mut targets = vec![StateId::new(states); states * symbols];
        for (from, (symbol, to)) in automaton.labelled_rows().entries() {
            targets[from * symbols + symbol.index()] = to;
        }
        let dead = targets
            .contains(&StateId::new(states))
            .then(|| automaton.add_new_state("∅"));
        if let Some(dead) = dead {
            targets.resize(targets.len() + symbols, dead);
            for (entry, _) in targets
                .iter()
                .enumerate()
                .filter(|&(_, &target)| target == dead)
            {
                automaton.add_edge(
                    StateId::new(entry / symbols),
                    Some(SymbolId::new(entry % symbols)),
                    dead,
                );
            }
        }
        let after_last = StateId::new(automaton.state_count());
        let mut table = TableFilling {
            rounds: vec![None; pair_index(StateId(0), after_last)],
            minimal: subsets.clone().minimize(limits)?,
            subsets: (!is_deterministic).then_some(subsets),
            automaton,
            targets,
            dead,
        };
        table.fill();
        Ok(table)
    }
}
