//! Concatenation, Kleene star and reversal. These work on NFAs directly, by adding ε-edges or
//! reversing edges.

use hashbrown::HashSet;

use crate::convert::joint::{
    BYTES_PER_EDGE, TASK, common_alphabet, common_appearance, widen_edges,
};
use crate::support::collections::Index;
use crate::{Limits, Nfa, Result, StateId};

/// Connecting m states directly to n states takes m × n ε-edges. This is the maximum for m × n.
///
/// Above this limit, a new state is put in the middle, so that m + n edges are enough. If m or n is
/// 1, a middle state would save nothing, so the limit does not apply.
const MAX_DIRECT_EDGES: usize = 64;

impl Nfa {
    /// Copies all the operands into one NFA, their disjoint union. Also returns an offset for each
    /// operand: state `i` of the operand becomes state `offset + i` of the union.
    ///
    /// State names are kept unique. If an operand reuses a name that is already taken, then every
    /// name in that operand gets primes: `q0` becomes `q0'`.
    pub(super) fn side_by_side(operands: &[&Nfa], limits: &Limits) -> Result<(Nfa, Vec<usize>)> {
        let mut all = Nfa::new(common_alphabet(operands));
        let (mut taken, mut offsets, mut edges) = (HashSet::new(), Vec::new(), Vec::new());
        for nfa in operands {
            let (offset, names) = (all.state_count(), nfa.names.distinct());
            let mut primes = String::new();
            while names
                .iter()
                .any(|name| taken.contains(&format!("{name}{primes}")))
            {
                primes.push('\'');
            }
            for (state, name) in nfa.states().zip(names) {
                let name = format!("{name}{primes}");
                let copy = all.add_state(&name);
                all.set_accepting(copy, nfa.is_accepting(state));
                taken.insert(name);
                limits.check_memory(
                    3 * all.names.ids.bytes() + 2 * BYTES_PER_EDGE * all.state_count(),
                    TASK,
                )?;
            }
            all.starts.extend(
                nfa.starts
                    .iter()
                    .map(|start| StateId::new(start.index() + offset)),
            );
            widen_edges(nfa, &all.alphabet, offset, &mut edges, limits)?;
            offsets.push(offset);
        }
        limits.check_table(edges.len(), BYTES_PER_EDGE, TASK)?;
        for (from, symbol, to) in edges {
            all.add_edge(from, symbol, to);
        }
        all.appearance = common_appearance(operands);
        Ok((all, offsets))
    }

    /// Returns the textbook ε-NFA for the concatenation of the operands' languages. With no
    /// operands, the result accepts only the empty word.
    ///
    /// ε-edges lead from each operand's m accepting states to the next operand's n start states.
    /// This normally takes m × n edges. If m × n is large and both numbers exceed 1, the edges go
    /// through one new hub state instead. That takes only m + n edges.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the memory limit is exceeded.
    pub fn concat(operands: &[&Nfa], limits: &Limits) -> Result<Nfa> {
        let (mut nfa, offsets) = Nfa::side_by_side(operands, limits)?;
        let Some(first) = operands.first() else {
            return Ok(nfa.star());
        };
        nfa.starts = first.starts.clone();
        for (pair, offsets) in operands.windows(2).zip(offsets.windows(2)) {
            let moved = |states: &[StateId], offset: usize| {
                states
                    .iter()
                    .map(|state| StateId::new(state.index() + offset))
                    .collect::<Vec<_>>()
            };
            let ends = moved(&pair[0].accepting_states(), offsets[0]);
            for &end in &ends {
                nfa.set_accepting(end, false);
            }
            nfa.join_by_epsilon(&ends, &moved(&pair[1].starts, offsets[1]));
        }
        Ok(nfa)
    }

    /// Returns the textbook ε-NFA for the Kleene star of the language.
    ///
    /// The result has a new start state, which is accepting. Every accepting state, including the
    /// new one, gets an ε-edge to each old start state.
    ///
    /// With m accepting states and n old start states, this normally takes m × n edges. If m × n is
    /// large and both numbers exceed 1, the edges go through one new hub state instead. That takes
    /// only m + n edges.
    #[must_use]
    pub fn star(&self) -> Nfa {
        let mut nfa = self.without_markup();
        let start = nfa.add_new_state("s");
        nfa.set_accepting(start, true);
        nfa.join_by_epsilon(&nfa.accepting_states(), &self.starts);
        nfa.starts = vec![start];
        nfa
    }

    /// Returns an NFA for the reversed language. Every edge is reversed, and the start states and
    /// accepting states are swapped.
    #[must_use]
    pub fn reverse(&self) -> Nfa {
        let mut nfa = self.without_markup();
        nfa.graph.reverse();
        nfa.starts = self.accepting_states();
        for state in self.states() {
            nfa.set_accepting(state, self.starts.binary_search(&state).is_ok());
        }
        nfa
    }

    /// Returns a copy without the input's colours and caption. They describe the original language,
    /// and would be misleading on an automaton for a different one.
    fn without_markup(&self) -> Nfa {
        let mut nfa = self.clone();
        nfa.appearance.markup = Default::default();
        nfa
    }

    /// Connects every state in `sources` to every state in `targets` by ε-edges. If that needs too
    /// many edges, the paths go through one new state.
    fn join_by_epsilon(&mut self, sources: &[StateId], targets: &[StateId]) {
        if sources.len().min(targets.len()) > 1
            && sources.len().saturating_mul(targets.len()) > MAX_DIRECT_EDGES
        {
            let middle = [self.add_new_state("join")];
            self.join_by_epsilon(sources, &middle);
            return self.join_by_epsilon(&middle, targets);
        }
        for &source in sources {
            for &target in targets {
                self.add_edge(source, None, target);
            }
        }
    }
}
