//! Finds an automaton's redundant states: the unreachable, dead and equivalent ones.

use hashbrown::HashMap;

use crate::automaton::{NfaGraph, StateNames, mark_reached};
use crate::support::collections::{Index, Rows};
use crate::{Alphabet, Limits, Nfa, Result, State, StateId, SymbolId};

impl Nfa {
    /// Returns the states that cannot be reached from a start state, sorted by name.
    pub fn unreachable_states(&self) -> Vec<StateId> {
        self.states_not_reached(
            self.starts.clone(),
            self.edges().map(|(from, _, to)| (from.index(), to)),
        )
    }

    /// Returns the states that cannot reach an accepting state, sorted by name.
    pub fn dead_states(&self) -> Vec<StateId> {
        self.states_not_reached(
            self.accepting_states(),
            self.edges().map(|(from, _, to)| (to.index(), from)),
        )
    }

    fn states_not_reached(
        &self,
        roots: Vec<StateId>,
        edges: impl Iterator<Item = (usize, StateId)> + Clone,
    ) -> Vec<StateId> {
        let (targets, mut is_reached) = (
            Rows::grouped(self.state_count(), edges),
            vec![false; self.state_count()],
        );
        mark_reached(&mut is_reached, roots, |state| {
            targets[state.index()].iter().copied()
        });
        let mut states = StateNames::order(&self.names.distinct());
        states.retain(|state| !is_reached[state.index()]);
        states
    }

    /// Returns each group of two or more states that accept the same language. The states are
    /// sorted by name.
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the limit on states or memory is
    /// exceeded.
    ///
    /// ```
    /// use nfa_dot::{Limits, ReadOptions};
    ///
    /// let limits = Limits::default();
    /// let table = "    a\n->*p q\n  *q p\n   r r";
    /// let dfa = nfa_dot::read(table, &ReadOptions::default(), &limits)?.nfa;
    /// let set = dfa.set_writer();
    /// assert_eq!(set(&dfa.equivalent_states(&limits)?[0]), "{p,q}");
    /// assert_eq!([set(&dfa.unreachable_states()), set(&dfa.dead_states())], ["{r}", "{r}"]);
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn equivalent_states(&self, limits: &Limits) -> Result<Vec<Vec<StateId>>> {
        // Compare all the states q(0), q(1), … with a single minimization. First add a chain of
        // helper states c(0), c(1), …, and make c(0) the only start state. Pick two symbols, called
        // `onward` and `into`, and add these edges:
        //
        // - c(i) → c(i+1) on `onward`;
        // - c(i) → q(i) on `into`.
        //
        // Let w(i) be the word of i `onward` symbols and one `into`. Reading w(i) leads to q(i). So
        // q(i) and q(j) are equivalent exactly if w(i) and w(j) lead to the same state of the
        // minimal DFA.
        let [onward, into] = [0, 1].map(SymbolId::new);
        let order = StateNames::order(&self.names.distinct());
        let mut graph: NfaGraph = self.graph.clone();
        let chain: Vec<_> = order
            .iter()
            .map(|_| graph.add_node(State::default()))
            .collect();
        for (index, (&chain_state, &state)) in chain.iter().zip(&order).enumerate() {
            graph.add_edge(chain_state, state.into(), Some(into));
            chain
                .get(index + 1)
                .into_iter()
                .for_each(|&next| _ = graph.add_edge(chain_state, next, Some(onward)));
        }
        let alphabet = if self.alphabet.len() < 2 {
            Alphabet::new(["onward", "into"])
        } else {
            self.alphabet.clone()
        };
        let starts = chain
            .iter()
            .take(1)
            .map(|chain_state| StateId::new(chain_state.index()))
            .collect();
        let minimal = Nfa {
            graph,
            starts,
            ..Nfa::new(alphabet)
        }
        .minimize(limits)?;

        // Group the original states by their state in the minimal DFA. To find that DFA state,
        // follow the chain of helper states that was added above. The symbol `onward` moves along
        // the chain, and the symbol `into` leads from the i-th helper to the i-th original state.
        //
        // Minimization removes dead states, so the lookup gives `None` for every dead state. All
        // the dead states therefore form one class.
        let (mut classes, mut indices) = (Vec::<Vec<StateId>>::new(), HashMap::new());
        let mut chain_state = Some(minimal.start());
        for state in order {
            let index = *indices
                .entry(chain_state.and_then(|chain_state| minimal.next(chain_state, into)))
                .or_insert(classes.len());
            classes.resize_with(classes.len().max(index + 1), Vec::new);
            classes[index].push(state);
            chain_state = chain_state.and_then(|chain_state| minimal.next(chain_state, onward));
        }
        classes.retain(|class| class.len() > 1);
        Ok(classes)
    }
}
