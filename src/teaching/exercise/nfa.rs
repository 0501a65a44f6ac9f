//! Generates a random NFA by hill climbing. The goal is an NFA whose subset DFA and minimal DFA
//! have the requested sizes. Each random edit is kept unless it moves further from that goal.

use std::ops::RangeInclusive;

use super::sketch::{Edge, Sketch};
use super::{Exercise, Kind, impossible, not_found};
use crate::support::collections::{Index, Random};
use crate::{Alphabet, Limit, Limits, Nfa, Property, Result, StateId, SymbolId};

/// The search gives up after building about this many edges in total. The total covers each NFA
/// that the search tries, and the DFA that is built from that NFA.
const MAX_WORK: usize = 1_500_000;
/// The fixed overhead of testing one candidate NFA. Each test counts as this many extra edges
/// towards [`MAX_WORK`].
const WORK_PER_TRY: usize = 60;
/// The search restarts from a new NFA after this many consecutive edits without improvement.
const MAX_IDLE_EDITS: usize = 150;
/// Limits the subset construction, so that the search wastes little time on an NFA with a huge DFA.
///
/// Suppose that the exercise asks for a minimal DFA of at most `m` states, and the NFA has `n`
/// states. The construction is then abandoned after `max(MAX_SUBSETS_PER_STATE * m, 2 * n)`
/// subsets.
///
/// This constant is not used if the exercise gives its own range for the number of subsets.
const MAX_SUBSETS_PER_STATE: usize = 8;

struct Search<'a> {
    exercise: &'a Exercise,
    states: usize,
    alphabet: &'a Alphabet,
    random: &'a mut Random,
    limits: &'a Limits,
    work: usize,
}

/// Generates an NFA that meets the exercise's requirements, or fails if the search finds none.
pub(super) fn draw(
    exercise: &Exercise,
    states: usize,
    alphabet: &Alphabet,
    random: &mut Random,
    limits: &Limits,
) -> Result<Sketch> {
    check_sizes(exercise, states)?;
    let mut search = Search {
        exercise,
        states,
        alphabet,
        random,
        limits,
        work: 0,
    };
    while search.work < MAX_WORK {
        let mut sketch = search.first_sketch();
        let (mut distance, mut idle) = (search.distance(&sketch)?, 0);
        while distance > 0 && idle < MAX_IDLE_EDITS && search.work < MAX_WORK {
            let edited = search.edited(&sketch);
            let new_distance = search.distance(&edited)?;
            idle = if new_distance < distance { 0 } else { idle + 1 };
            if new_distance <= distance {
                (sketch, distance) = (edited, new_distance);
            }
        }
        if distance == 0 {
            return Ok(sketch);
        }
    }
    Err(not_found())
}

/// Fails if `states` is 1, or if the requested DFA sizes are clearly impossible. For example, an
/// NFA with n states has at most 2^n - 1 non-empty subsets.
fn check_sizes(exercise: &Exercise, states: usize) -> Result<()> {
    if states == 1 {
        return Err(impossible("a random NFA needs at least 2 states".into()));
    }
    let all_subsets = 2usize.saturating_pow(states.min(64) as u32) - 1;
    let max = exercise
        .subsets
        .as_ref()
        .map_or(all_subsets, |sizes| all_subsets.min(*sizes.end()));
    let is_out_of_reach = |sizes: &Option<RangeInclusive<usize>>, max: usize| {
        sizes
            .as_ref()
            .is_some_and(|sizes| *sizes.start().max(&1) > max.min(*sizes.end()))
    };
    if is_out_of_reach(&exercise.subsets, all_subsets) {
        return Err(impossible(format!(
            "an NFA with {states} states gives 1 to {all_subsets} subsets"
        )));
    }
    if is_out_of_reach(&exercise.minimal, max) {
        return Err(impossible(format!(
            "there are at most {max} subsets, so the minimal DFA has 1 to {max} states"
        )));
    }
    Ok(())
}

impl Search<'_> {
    fn state_below(&mut self, bound: usize) -> StateId {
        StateId::new(self.random.below(bound))
    }

    /// Returns a random symbol. For an ε-NFA, returns `None` (ε) with probability 1/5.
    fn symbol(&mut self) -> Option<SymbolId> {
        let is_epsilon = self.exercise.kind == Kind::EpsilonNfa && self.random.below(5) == 0;
        (!is_epsilon).then(|| SymbolId::new(self.random.below(self.alphabet.len())))
    }

    fn edge(&mut self) -> Edge {
        (
            self.state_below(self.states),
            self.symbol(),
            self.state_below(self.states),
        )
    }

    /// Returns a random NFA as the starting point for hill climbing.
    ///
    /// The NFA has no unreachable state, because every state but the first has an edge from an
    /// earlier state. It also has no dead state: the last state accepts, and every other state has
    /// an edge to a later state.
    fn first_sketch(&mut self) -> Sketch {
        let states = self.states;
        let mut edges: Vec<Edge> = (1..states)
            .map(|to| (self.state_below(to), self.symbol(), StateId::new(to)))
            .collect();
        let mut has_forward_edge = vec![false; states];
        edges
            .iter()
            .for_each(|edge| has_forward_edge[edge.0.index()] = true);
        for from in (0..states - 1).filter(|&from| !has_forward_edge[from]) {
            let to = from + 1 + self.random.below(states - from - 1);
            edges.push((StateId::new(from), self.symbol(), StateId::new(to)));
        }
        let more = (states * self.alphabet.len()).div_ceil(2);
        edges.extend((0..more).map(|_| self.edge()));
        let accepting = (0..states)
            .map(|state| state == states - 1 || self.random.below(6) == 0)
            .collect();
        tidied(Sketch { accepting, edges })
    }

    /// Returns a copy of `sketch` with one random edit. The edit adds, removes or changes an edge,
    /// or toggles whether a state accepts.
    fn edited(&mut self, sketch: &Sketch) -> Sketch {
        let mut sketch = sketch.clone();
        let index = self.random.below(sketch.edges.len().max(1));
        match self.random.below(6) {
            0 => sketch.accepting[self.random.below(self.states)] ^= true,
            _ if sketch.edges.is_empty() => sketch.edges.push(self.edge()),
            1 => sketch.edges.push(self.edge()),
            2 => _ = sketch.edges.swap_remove(index),
            3 => sketch.edges[index].1 = self.symbol(),
            _ => sketch.edges[index].2 = self.state_below(self.states),
        }
        tidied(sketch)
    }

    /// Returns how far the NFA `sketch` is from meeting the exercise's requirements. A distance of
    /// 0 means that the NFA meets them all.
    ///
    /// The exercise can request a range of state counts for the subset DFA, and another for the
    /// minimal DFA. The distance is the sum of the amounts by which the two counts miss their
    /// ranges. For example, 9 states miss the range `6..=7` by 2.
    ///
    /// An NFA gets a huge distance instead if it fails [`Self::is_suitable`], or if it has far too
    /// many subsets.
    fn distance(&mut self, sketch: &Sketch) -> Result<usize> {
        let nfa = sketch.to_nfa(self.alphabet);
        self.work += WORK_PER_TRY + sketch.edges.len();
        if !self.is_suitable(&nfa)? {
            return Ok(usize::MAX);
        }
        let Exercise {
            subsets, minimal, ..
        } = self.exercise;
        // The subset construction is abandoned if it finds more than `max` subsets.
        let max = match (subsets, minimal) {
            (Some(sizes), _) => sizes.end().saturating_mul(2),
            (None, Some(sizes)) => sizes
                .end()
                .saturating_mul(MAX_SUBSETS_PER_STATE)
                .max(2 * self.states),
            (None, None) => return Ok(0),
        };
        let max = max.min(self.limits.max_states).min(MAX_WORK);
        let dfa = match nfa.determinize(&self.limits.clone().with_max_states(max)) {
            Err(error) if error.limit() == Some(Limit::States) => {
                self.work += max * self.alphabet.len();
                // The subset construction is too large, so return a huge penalty. Adding the edge
                // count steers the search towards NFAs with fewer edges.
                return Ok(usize::MAX / 2 + sketch.edges.len());
            }
            dfa => dfa?,
        };
        self.work += dfa.edge_count();
        let distance_from = |sizes: &RangeInclusive<usize>, size: usize| {
            sizes.start().saturating_sub(size) + size.saturating_sub(*sizes.end())
        };
        let of_subsets = subsets
            .as_ref()
            .map_or(0, |sizes| distance_from(sizes, dfa.state_count()));
        Ok(match minimal {
            Some(sizes) => {
                of_subsets + distance_from(sizes, dfa.minimize(self.limits)?.state_count())
            }
            None => of_subsets,
        })
    }

    /// Returns whether the NFA meets these conditions:
    ///
    /// - If an ε-NFA was requested, it has an ε-edge.
    /// - If a plain NFA was requested, it is not deterministic.
    /// - It uses every symbol, unless there are more symbols than states.
    /// - It has no unreachable or dead state.
    fn is_suitable(&self, nfa: &Nfa) -> Result<bool> {
        let mut is_used = vec![false; self.alphabet.len()];
        nfa.edges()
            .filter_map(|edge| edge.1)
            .for_each(|symbol| is_used[symbol.index()] = true);
        let has_choice = match self.exercise.kind {
            Kind::EpsilonNfa => nfa.edges().any(|edge| edge.1.is_none()),
            _ => nfa.check(Property::Deterministic, self.limits)?.is_some(),
        };
        let uses_every_symbol = !is_used.contains(&false);
        let may_omit_symbols = self.alphabet.len() > self.states;
        Ok(has_choice
            && (uses_every_symbol || may_omit_symbols)
            && nfa.unreachable_states().is_empty()
            && nfa.dead_states().is_empty())
    }
}

/// Removes duplicate edges and ε-loops.
fn tidied(mut sketch: Sketch) -> Sketch {
    sketch
        .edges
        .retain(|&(from, symbol, to)| symbol.is_some() || from != to);
    sketch.edges.sort_unstable();
    sketch.edges.dedup();
    sketch
}
