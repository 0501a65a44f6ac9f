//! Detects a set of states in which nearly every pair is joined by an edge, and places those states
//! on a circle. An example is a DFA that tests a number for divisibility. Its states have similar
//! roles, and a circle gives no state a special position.

use kurbo::Point;

use super::skeleton::Skeleton;
use super::{CERTAIN_GAIN, LIKELY_GAIN, Pattern};
use crate::figure::layout::geometry::Bend;

/// The minimum number of states that are arranged on a circle. Four states need no special case,
/// since the general search draws them as a square.
const MIN_STATES: usize = 5;
/// The minimum density at which a set of states is tried on a circle. The density is the fraction
/// of state pairs that are joined by an edge.
const MIN_DENSITY: f64 = 0.65;
/// A set of states counts as nearly complete if edges join at least this fraction of its pairs.
///
/// Drawing the states on a circle earns a bonus when layouts are compared. Only a nearly complete
/// set qualifies for the large bonus, [`CERTAIN_GAIN`]. A sparser set gets the small bonus,
/// [`LIKELY_GAIN`].
const NEARLY_COMPLETE: f64 = 0.75;
/// A circle of states is enlarged to make room for its chords, which are the edges across its
/// interior. The distance between adjacent states grows by `SIDE_PER_CHORD × chords per state`, in
/// grid cells.
///
/// On a circle of `n` states, a state can have chords to `n - 3` states: all but itself and the two
/// beside it. The chords per state are estimated as `density × (n - 3)`. Here `density` is the
/// fraction of state pairs that are joined by an edge.
const SIDE_PER_CHORD: f64 = 0.2;

pub(super) fn find(skeleton: &Skeleton, is_taken: &[bool]) -> Option<Pattern> {
    let (members, density) = densest(skeleton, is_taken)?;
    let count = members.len();
    let inner = members.iter().enumerate().flat_map(|(index, &from)| {
        let members = &members;
        skeleton.outs[from].iter().filter_map(move |&out| {
            Some((
                index,
                members.iter().position(|&state| state == out.to)?,
                out,
            ))
        })
    });
    let widest_label = inner
        .clone()
        .map(|(.., out)| skeleton.steps_for(out))
        .fold(1.0, f64::max);
    let side = widest_label + SIDE_PER_CHORD * density * (count - 3) as f64;
    let turn = std::f64::consts::TAU / count as f64;
    let radius = side / 2.0 / libm::sin(turn / 2.0);
    // Place the states clockwise, starting at the leftmost point of the circle.
    let position = |index: usize| {
        Point::new(
            -radius * libm::cos(turn * index as f64),
            radius * libm::sin(turn * index as f64),
        )
    };
    let bend = |from: usize, to: usize| match from.abs_diff(to).min(count - from.abs_diff(to)) {
        _ if !skeleton.has_edge(members[to], members[from]) => Bend::Straight,
        1 => Bend::arc(10, 1.0),
        _ => Bend::arc(5, 1.0),
    };
    // A dense subgraph may really be one path with many back edges, as in a keyword-search
    // automaton. Such a *chain* is better drawn as a row than as a circle.
    //
    // Most states of a chain have only one incoming edge, from the previous state. So count the
    // states with at most one incoming edge from within the subgraph. Just two such states are
    // enough to treat the subgraph as a chain.
    let ways_in = |index: usize| {
        inner
            .clone()
            .filter(|&(from, to, _)| to == index && from != to)
            .count()
    };
    let is_chain = (0..count).filter(|&index| ways_in(index) <= 1).count() >= 2;
    Some(Pattern {
        bends: inner
            .map(|(from, to, out)| (out.edge, bend(from, to)))
            .collect(),
        positions: members
            .iter()
            .enumerate()
            .map(|(index, &state)| (state, position(index)))
            .collect(),
        // Choose how strongly to prefer the circle to other layouts. The circle's drawback is that
        // edges cross inside it. So the strong preference, `CERTAIN_GAIN`, is for graphs that
        // probably have crossings in every layout:
        //
        // - A complete graph.
        // - A nearly complete graph with more than five states (`MIN_STATES`). With only five, an
        //   incomplete graph can always be drawn without crossings.
        //
        // The second case excludes a path with many back edges (`is_chain`), which suits a row.
        gain_per_link: if !is_chain && density >= NEARLY_COMPLETE && count > MIN_STATES
            || density == 1.0
        {
            CERTAIN_GAIN
        } else {
            LIKELY_GAIN
        },
    })
}

/// Finds a dense subgraph, and returns its states and its density. The density is the fraction of
/// state pairs that are joined by an edge.
///
/// Starts with every state that is not in `is_taken` and has edges to at least two other states.
/// Then removes one state at a time, always the state with the fewest neighbours. Stops when both
/// of these conditions hold:
///
/// - The density is at least [`MIN_DENSITY`].
/// - Every state is adjacent to more than half of the other states.
///
/// Returns `None` if fewer than [`MIN_STATES`] states are left.
fn densest(skeleton: &Skeleton, is_taken: &[bool]) -> Option<(Vec<usize>, f64)> {
    let mut members = skeleton.order.clone();
    members.retain(|&state| !is_taken[state] && skeleton.outs[state].len() > 1);
    while members.len() >= MIN_STATES {
        let degree = |&state: &usize| {
            members
                .iter()
                .filter(|&&other| skeleton.are_linked(state, other))
                .count()
        };
        let degrees: Vec<_> = members.iter().map(degree).collect();
        let others = (members.len() - 1) as f64;
        let density = degrees.iter().sum::<usize>() as f64 / others / members.len() as f64;
        let (loosest, &min_degree) = degrees
            .iter()
            .enumerate()
            .min_by_key(|&(_, degree)| degree)?;
        if density >= MIN_DENSITY && min_degree as f64 > others / 2.0 {
            return Some((members, density));
        }
        members.remove(loosest);
    }
    None
}
