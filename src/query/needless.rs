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
    /// let dfa = nfa_dot::read("    a\n->*p q\n  *q p\n   r r", &ReadOptions::default(), &limits)?.nfa;
    /// let set = dfa.set_writer();
    /// assert_eq!(set(&dfa.equivalent_states(&limits)?[0]), "{p,q}");
    /// assert_eq!([set(&dfa.unreachable_states()), set(&dfa.dead_states())], ["{r}", "{r}"]);
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn equivalent_states(&self, limits: &Limits) -> Result<Vec<Vec<StateId>>> {
        // One minimization can compare all states, provided that some word leads to each state
        // alone. To create such words, add a chain of new states c0, c1, …, and make c0 the only
        // start state. For two symbols x (`onward`) and y (`into`), add these edges:
        //
        // - c(i) → c(i+1) on x;
        // - c(i) → q(i) on y, where q(i) is the i-th original state.
        //
        // The word x^i y now leads to q(i) alone.
        let [onward, into] = [0, 1].map(SymbolId::new);
        let order = StateNames::order(&self.names.distinct());
        let mut graph: NfaGraph = self.graph.clone();
        let chain: Vec<_> = order
            .iter()
            .map(|_| graph.add_node(State::default()))
            .collect();
        for (index, (&link, &state)) in chain.iter().zip(&order).enumerate() {
            graph.add_edge(link, state.into(), Some(into));
            chain
                .get(index + 1)
                .into_iter()
                .for_each(|&next| _ = graph.add_edge(link, next, Some(onward)));
        }
        let alphabet = if self.alphabet.len() < 2 {
            Alphabet::new(["onward", "into"])
        } else {
            self.alphabet.clone()
        };
        let starts = chain
            .iter()
            .take(1)
            .map(|link| StateId::new(link.index()))
            .collect();
        let minimal = Nfa {
            graph,
            starts,
            ..Nfa::new(alphabet)
        }
        .minimize(limits)?;

        // States q(i) and q(j) are equivalent exactly if x^i y and x^j y lead to the same state of
        // the minimal DFA. That DFA has no dead state, so all dead states end up under the key
        // `None`.
        let (mut classes, mut indices) = (Vec::<Vec<StateId>>::new(), HashMap::new());
        let mut link = Some(minimal.start());
        for state in order {
            let index = *indices
                .entry(link.and_then(|link| minimal.next(link, into)))
                .or_insert(classes.len());
            classes.resize_with(classes.len().max(index + 1), Vec::new);
            classes[index].push(state);
            link = link.and_then(|link| minimal.next(link, onward));
        }
        classes.retain(|class| class.len() > 1);
        Ok(classes)
    }
}
