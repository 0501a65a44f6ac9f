//! Detects a set of states in which nearly every pair is joined by an edge, and places those states
//! on a circle. An example is a DFA that tests a number for divisibility. Its states have similar
//! roles, and a circle gives no state a special position.

use kurbo::Point;

use super::skeleton::Skeleton;
use super::{CERTAIN, LIKELY, Pattern};
use crate::figure::layout::geometry::Bend;

/// The minimum number of states that are arranged on a circle. Four states need no special case,
/// since the general search draws them as a square.
const MIN_STATES: usize = 5;
/// The minimum density at which a set of states is tried on a circle. The density is the fraction
/// of state pairs that are joined by an edge.
const MIN_DENSITY: f64 = 0.65;
/// The minimum density (fraction of state pairs joined by an edge) at which a circle can be
/// strongly preferred to other layouts. Below this density, a circle is only slightly preferred.
const NEARLY_COMPLETE: f64 = 0.75;
/// Enlarges a circle of states to make room for chords (edges across its interior). The distance
/// between adjacent states grows by this many grid cells times the average number of chords per
/// state.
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
    // A circle suits only states with similar roles. A keyword-search automaton can be dense too,
    // but its states form a chain, and most are entered only from the previous state. To exclude
    // such chains, count the states that have at most one incoming edge within the subgraph. The
    // roles count as similar if there is at most one such state.
    let ways_in = |index: usize| {
        inner
            .clone()
            .filter(|&(from, to, _)| to == index && from != to)
            .count()
    };
    let are_alike = (0..count).filter(|&index| ways_in(index) <= 1).count() <= 1;
    Some(Pattern {
        bends: inner
            .map(|(from, to, out)| (out.edge, bend(from, to)))
            .collect(),
        positions: members
            .iter()
            .enumerate()
            .map(|(index, &state)| (state, position(index)))
            .collect(),
        // On a circle, the edges of a dense graph cross. So a circle is strongly preferred only if
        // other layouts are likely to have crossings too. With five states (`MIN_STATES`), only the
        // complete graph forces a crossing. Hence five states need a density of 1.
        gain_per_link: if are_alike && density >= NEARLY_COMPLETE && count > MIN_STATES
            || density == 1.0
        {
            CERTAIN
        } else {
            LIKELY
        },
    })
}

/// Finds a dense subgraph by repeatedly removing the state with the fewest neighbours. Returns its
/// states and the fraction of their pairs that are connected, or `None` if too few states remain.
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
