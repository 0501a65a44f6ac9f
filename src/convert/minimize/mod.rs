//! Minimization: drop the states that cannot accept, then merge those with the same future.
//!
//! Once no dead state is left, a missing edge differs from every real one, so a partial DFA
//! needs no completing. A DFA without a cycle takes one pass. Any other goes to Hopcroft's
//! algorithm, with a head start from hashing if it is large.

mod acyclic;
mod hopcroft;
mod partition;
mod signatures;

use crate::automaton::{Arc, Dfa, Index, Nfa, Origin, Rows, StateId, mark_reached};
use crate::machine::mix;
use crate::{Limits, Result};

/// Below this many states, Hopcroft's algorithm is done before hashing has begun to pay.
const FEWEST_HASHED_STATES: usize = 512;

/// The states and edges that a method works on. Every state can reach an accepting one.
#[derive(Clone, Copy)]
struct Table<'a> {
    arcs: &'a Rows<Arc>,
    accepting: &'a [bool],
}

impl Table<'_> {
    /// The same for states that look alike.
    #[inline]
    fn outline_hash(self, state: usize, leaders: &[StateId]) -> u64 {
        let outline = self.arcs[state].iter().map(|arc| Arc { class: arc.class, target: leaders[arc.target.index()] });
        outline.fold(mix(0, self.accepting[state].into()), |hash, arc| mix(hash, arc.bits()))
    }

    /// Whether two states agree on acceptance and, symbol by symbol, on their targets' leaders.
    #[inline]
    fn look_alike(self, a: usize, b: usize, leaders: &[StateId]) -> bool {
        let outline = |state: usize| self.arcs[state].iter().map(|arc| (arc.class, leaders[arc.target.index()]));
        self.accepting[a] == self.accepting[b] && outline(a).eq(outline(b))
    }
}

impl Nfa {
    /// The minimal DFA for the language, without a dead state. For state names that show the
    /// subsets, use [`determinize`](Self::determinize) and then [`Dfa::minimize`].
    pub fn minimize(&self, limits: &Limits) -> Result<Dfa> {
        self.to_dfa(limits)?.minimize(limits)
    }
}

impl Dfa {
    /// The minimal DFA for the language, without a dead state. The empty language is one
    /// rejecting state.
    pub fn minimize(self, limits: &Limits) -> Result<Dfa> {
        minimize(self, limits, FEWEST_HASHED_STATES)
    }
}

pub(super) fn minimize(mut dfa: Dfa, limits: &Limits, fewest_hashed_states: usize) -> Result<Dfa> {
    limits.check_memory(2 * dfa.arcs.bytes() + 48 * dfa.state_count(), "minimizing")?;
    limits.progress.set(dfa.state_count());
    dfa.dead = None;
    if !dfa.accepting.contains(&true) {
        return Ok(merge(&[StateId::NONE], dfa));
    }
    if !dfa.is_trimmed {
        dfa = without_dead_states(dfa);
    }
    let table = Table { arcs: &dfa.arcs, accepting: &dfa.accepting };
    let leaders = acyclic::leaders(table).unwrap_or_else(|| {
        let states = dfa.state_count();
        let rough = if states < fewest_hashed_states { vec![dfa.start(); states] } else { signatures::leaders(table) };
        hopcroft::refined(table, dfa.classes.len(), rough)
    });
    Ok(merge(&leaders, dfa))
}

fn without_dead_states(mut dfa: Dfa) -> Dfa {
    let sources = Rows::grouped(
        dfa.state_count(),
        dfa.arcs.entries().map(|(from, arc)| (arc.target.index(), StateId::new(from))),
    );
    let mut live = vec![false; dfa.state_count()];
    let accepting = dfa.states().filter(|&state| dfa.is_accepting(state));
    mark_reached(&mut live, accepting, |state| sources[state.index()].iter().copied());
    let leaders: Vec<_> = dfa.states().map(|state| if live[state.index()] { state } else { StateId::NONE }).collect();
    dfa.is_trimmed = true;
    merge(&leaders, dfa)
}

/// Makes one state of those with the same leader, and drops those whose leader is `NONE`.
///
/// Groups are numbered by their first members. Breadth-first order sorts states by the first word
/// that reaches them, and a group's first word is its first member's, so the order survives.
/// If the start is dropped, the language is empty, and one state stands for all.
pub(crate) fn merge(leaders: &[StateId], mut dfa: Dfa) -> Dfa {
    if leaders[0] == StateId::NONE {
        let single = merge(&vec![StateId(0); dfa.state_count()], dfa);
        return Dfa { arcs: Rows::grouped(1, std::iter::empty()), is_trimmed: true, ..single };
    }
    if dfa.states().eq(leaders.iter().copied()) {
        return dfa;
    }
    let mut number_of_leader = vec![StateId::NONE; leaders.len()];
    let mut firsts = Vec::new();
    let mut number = |(state, leader): (usize, &StateId)| {
        let Some(number) = number_of_leader.get_mut(leader.index()) else { return StateId::NONE };
        if *number == StateId::NONE {
            *number = StateId::new(firsts.len());
            firsts.push(state);
        }
        *number
    };
    let numbers: Vec<StateId> = leaders.iter().enumerate().map(&mut number).collect();
    let mut arcs = Rows::default();
    for &first in &firsts {
        let renumbered =
            dfa.arcs[first].iter().map(|arc| Arc { class: arc.class, target: numbers[arc.target.index()] });
        arcs.push_row(renumbered.filter(|arc| arc.target != StateId::NONE));
    }
    dfa.arcs = arcs;
    dfa.accepting = firsts.iter().map(|&first| dfa.accepting[first]).collect();
    if let Some(Origin { groups, .. }) = &mut dfa.origin {
        let kept = groups.entries().filter(|&(state, _)| numbers[state] != StateId::NONE);
        *groups = Rows::grouped(firsts.len(), kept.map(|(state, subset)| (numbers[state].index(), subset))).into_sets();
    }
    dfa
}
