//! Chooses the order in which states are eliminated, which largely determines the regex's length.
//!
//! States are eliminated greedily, cheapest first, until few remain. A beam search then tries many
//! orders for the rest.

use std::collections::BTreeSet;

use super::generalized::{BYTES_PER_CHARACTER, Generalized};
use crate::{Limits, Result};

/// States are eliminated greedily, cheapest first, until at most this many remain. A beam search
/// then tries many orders for the rest.
const SEARCHED_STATES: usize = 14;
/// The search for a good elimination order may build about this many regex characters in total. It
/// therefore tries fewer orders when the regexes are large.
const SEARCH_BUDGET: usize = 400_000;
/// In each step, the beam search continues from at most this many partly eliminated automata.
const MAX_BEAM_WIDTH: usize = 200;
/// The maximum number of results that `good_eliminations` returns.
const MAX_RESULTS: usize = 30;
/// Stops a state elimination that is unlikely to give the shortest regex.
///
/// Elimination runs on several automata for the same language, and the shortest regex wins. Once
/// one run has produced a regex, each later run gets a memory limit and is abandoned at that limit.
/// The limit is `MAX_MEMORY_FACTOR × (automaton bytes + bytes of the shortest regex so far)`.
const MAX_MEMORY_FACTOR: usize = 8;

/// Runs state elimination on `automaton` in several orders, to find a short regex. Each order
/// leaves an automaton whose `regex()` describes the whole language. Returns at least one such
/// automaton, smallest regex first.
///
/// `known_size` is the size of the best regex that the caller already has. If it is given, the
/// memory limit is lowered, to abandon much larger regexes early (see `MAX_MEMORY_FACTOR`).
///
/// The first order always eliminates the cheapest state next. If that order exceeds a limit, the
/// whole call fails. Any other order that exceeds a limit is just skipped.
pub(crate) fn good_eliminations(
    mut automaton: Generalized,
    known_size: Option<usize>,
    limits: &Limits,
) -> Result<Vec<Generalized>> {
    let max_bytes = known_size.map_or(usize::MAX, |size| {
        MAX_MEMORY_FACTOR.saturating_mul(automaton.bytes() + size * BYTES_PER_CHARACTER)
    });
    let free_memory = limits.free_memory();
    let limits = limits.reserving(limits.free_memory().saturating_sub(max_bytes));
    remove_lightest(&mut automaton, SEARCHED_STATES, &limits)?;
    // Finish a copy of the automaton by always eliminating the cheapest state next.
    let mut greedy = automaton.clone();
    remove_lightest(&mut greedy, 0, &limits)?;

    let states = automaton.remaining().count();
    let width =
        (SEARCH_BUDGET / (1 + states * (greedy.size + automaton.start()))).min(MAX_BEAM_WIDTH);
    // In each round, the beam search copies the automaton up to `width × states` times. Reduce
    // `width` until those copies fit in memory.
    //
    // The size of a copy is not known yet, but regexes tend to grow as states are eliminated. So
    // estimate the size from `greedy`, a copy in which all states have already been eliminated.
    let width =
        width.min(limits.free_memory() / states.saturating_mul(greedy.bytes()).saturating_add(1));
    // `greedy` can be an underestimate: an automaton with many edges may shrink as its states are
    // eliminated. So also make room for `width × states` copies of `automaton` at its current size.
    let width = width.min(free_memory / states.saturating_mul(automaton.bytes()).saturating_add(1));
    let mut beam = vec![automaton];
    for _ in 0..states {
        let mut next_beam = Vec::new();
        for automaton in beam.iter().take(width) {
            for state in automaton.remaining() {
                let mut next = automaton.clone();
                if next.remove(state, &limits).is_ok() {
                    next_beam.push(next);
                }
            }
        }
        // Each automaton in `next_beam` has had one more state eliminated. Sort the most promising
        // automata first. To rank an automaton, estimate the total size of its regexes after a
        // further elimination, of its cheapest state.
        let size_after_next_step = |automaton: &Generalized| {
            automaton.size
                + automaton
                    .remaining()
                    .map(|state| automaton.weight(state).0)
                    .min()
                    .unwrap_or(0)
        };
        next_beam.sort_by_cached_key(size_after_next_step);
        // Two automata with the same remaining states and the same size are probably equal, so keep
        // only the first. Finished automata are all kept, since their regexes may differ.
        let mut seen = BTreeSet::new();
        next_beam.retain(|automaton| {
            seen.insert((automaton.remaining().collect::<Vec<_>>(), automaton.size))
                || automaton.remaining().next().is_none()
        });
        beam = next_beam;
    }
    beam.push(greedy);
    beam.sort_by_key(|automaton| automaton.size);
    beam.dedup_by_key(|automaton| automaton.regex());
    beam.truncate(MAX_RESULTS);
    Ok(beam)
}

/// Repeatedly eliminates the state with the lowest `weight`, until at most `kept` states remain.
fn remove_lightest(automaton: &mut Generalized, kept: usize, limits: &Limits) -> Result<()> {
    /// After a state is eliminated, each neighbour with at most this many edges gets its weight
    /// (its cost of elimination) recomputed.
    ///
    /// Doing so for every neighbour could take quadratic time. So a neighbour with more edges keeps
    /// its outdated weight until it reaches the front of the queue.
    const MAX_REWEIGHED_DEGREE: usize = 16;
    let mut weights: Vec<_> = (0..automaton.start())
        .map(|state| automaton.weight(state))
        .collect();
    let mut queue: BTreeSet<_> = automaton
        .remaining()
        .map(|state| (weights[state], state))
        .collect();
    while queue.len() > kept
        && let Some((weight, state)) = queue.pop_first()
    {
        // The queued weight may be out of date. If the true weight is higher, put the state back in
        // the queue instead of eliminating it.
        weights[state] = automaton.weight(state);
        if weights[state] > weight {
            queue.insert((weights[state], state));
            continue;
        }
        let neighbours = automaton.neighbours(state).concat();
        automaton.remove(state, limits)?;
        for other in neighbours {
            if other < automaton.start()
                && automaton.degree(other) <= MAX_REWEIGHED_DEGREE
                && queue.remove(&(weights[other], other))
            {
                weights[other] = automaton.weight(other);
                queue.insert((weights[other], other));
            }
        }
    }
    Ok(())
}
