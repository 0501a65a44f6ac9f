//! Lists the curve shapes, or *bends*, that the router tries for an edge. An edge and its reverse
//! edge form a *link*, and their bends are chosen together.
//!
//! An arc's bend is given as an angle, as in TikZ's `bend left=30`. The angles are round numbers,
//! so that the TikZ output is easy to edit.

use crate::figure::layout::geometry::{Bend, Compass};
use crate::figure::layout::graph::{Graph, Link};

/// The edge curves that the router tries, as (bend angle in degrees, TikZ `looseness`), in order of
/// increasing angle.
#[rustfmt::skip]
const BENDS: &[(i32, f64)] = &[
    (10, 1.0), (15, 1.0), (20, 1.0), (25, 1.0), (30, 1.0), (35, 1.0), (40, 1.0), (45, 1.0), (45, 0.75), (45, 0.5),
    (50, 1.0), (60, 1.0), (60, 0.75), (60, 0.5), (60, 1.25), (70, 1.0), (75, 0.75), (75, 1.25), (75, 1.5),
    (80, 1.0), (90, 0.75), (90, 1.0), (90, 1.25), (90, 1.5), (90, 1.75), (90, 2.0),
];
/// The curves to try for an edge that has no reverse edge. Each is (bend angle in degrees, TikZ
/// `looseness`). The list is short because it is used for quick cost estimates.
const ROUGH_BENDS: &[(i32, f64)] = &[(30, 1.0), (45, 1.0), (60, 1.0), (75, 1.25), (90, 1.5)];
/// The bends to try for two opposite edges (`p → q` and `q → p`) in a quick cost estimate. Each is
/// (degrees, TikZ `looseness`).
const ROUGH_PAIRS: &[(i32, f64)] = &[(20, 1.0), (10, 1.0), (45, 1.0)];
/// Pairs of bend angles, in degrees, for drawing `p → q` and `q → p` on the same side of the line
/// between `p` and `q`. Each pair is (inner curve, outer curve). They are useful when an obstacle
/// blocks the other side.
const UNEVEN_PAIRS: &[(i32, i32)] = &[
    (0, 25),
    (0, 35),
    (0, 45),
    (20, 40),
    (30, 50),
    (45, 70),
    (60, 90),
];

fn to_both_sides(bends: &[(i32, f64)]) -> impl Iterator<Item = Bend> {
    let both = |&(degrees, looseness)| {
        [
            Bend::arc(degrees, looseness),
            Bend::arc(-degrees, looseness),
        ]
    };
    bends.iter().flat_map(both)
}

/// The minimum bend, in degrees, of an edge that must curve around the states between its ends.
///
/// An example is the back edge in Thompson's NFA for `(a|b)*`. With a smaller bend, the back edge
/// could run between the `a` branch and the `b` branch. It would then look like the main path.
const MIN_DEGREES_AROUND: i32 = 60;

fn is_allowed(link: Link, bend: Bend) -> bool {
    match link.reverse {
        // Two opposite edges each bend to their own left, which puts them on different sides.
        Some(_) => bend.degrees() > 0,
        None => !link.goes_around || bend.degrees().abs() >= MIN_DEGREES_AROUND,
    }
}

fn allowed(link: Link, bends: &[(i32, f64)]) -> impl Iterator<Item = Bend> {
    let all = [Bend::Straight].into_iter().chain(to_both_sides(bends));
    all.filter(move |&bend| is_allowed(link, bend))
}

/// Returns a short list of curve shapes to try in a quick cost estimate. The shapes are sorted by
/// `Candidate::min_cost`, lowest first. The grid search relies on this order to stop early.
///
/// `link` holds an edge `p → q`, and also the reverse edge `q → p` if there is one. Each returned
/// item is `[shape of p → q, shape of q → p]`. Normally, the two shapes are equal.
///
/// If `link.bends` is set, the shapes are already decided, and that value is the only item.
pub(crate) fn rough_bends(link: Link) -> impl Iterator<Item = [Bend; 2]> {
    let table = if link.reverse.is_some() {
        ROUGH_PAIRS
    } else {
        ROUGH_BENDS
    };
    let free = allowed(link, table).filter(move |_| link.bends.is_none());
    link.bends.into_iter().chain(free.map(|bend| [bend; 2]))
}

/// Returns all the ways to bend the edges between two states. Each entry has two bends: one for the
/// edge in each direction.
pub(super) fn all_bends(link: Link) -> Vec<[Bend; 2]> {
    if let Some(fixed) = link.bends {
        return vec![fixed];
    }
    if link.is_loop() {
        return Compass::ALL
            .iter()
            .map(|&side| [Bend::Loop(side); 2])
            .collect();
    }
    let mut bends: Vec<_> = allowed(link, BENDS).map(|bend| [bend; 2]).collect();
    if link.reverse.is_none() {
        return bends;
    }

    let bend = |degrees| {
        if degrees == 0 {
            Bend::Straight
        } else {
            Bend::arc(degrees, 1.0)
        }
    };
    for &(inner, outer) in UNEVEN_PAIRS {
        for sign in [1, -1] {
            // A bend is relative to the edge's direction. Negate the reverse edge's angle, so that
            // both edges curve to the same side.
            bends.push([bend(sign * inner), bend(-sign * outer)]);
            bends.push([bend(sign * outer), bend(-sign * inner)]);
        }
    }
    bends
}

/// Returns the curve shapes to try for an edge and its reverse, respecting any bend that the user
/// has set. Returns `None` if the user has set neither edge's bend.
pub(super) fn user_constrained_bends(graph: &Graph, link: Link) -> Option<Vec<[Bend; 2]>> {
    /// The minimum angle, in degrees, between the curves of `p → q` and `q → p` where they meet a
    /// state. This minimum applies when the user has set the bend of only one of the two edges.
    const MIN_DEGREES_APART: i32 = 25;
    let wish = |edge: usize| graph.edges[edge].wish.bend;
    let clear_of = |fixed: Bend| {
        let free = [fixed, Bend::Straight]
            .into_iter()
            .chain(to_both_sides(BENDS));
        free.filter(move |bend| (bend.degrees() + fixed.degrees()).abs() >= MIN_DEGREES_APART)
    };
    Some(
        match (wish(link.edge), wish(link.reverse.unwrap_or(link.edge))) {
            (None, None) => return None,
            (Some(one), Some(other)) => vec![[one, other]],
            (Some(fixed), None) => clear_of(fixed).map(|free| [fixed, free]).collect(),
            (None, Some(fixed)) => clear_of(fixed).map(|free| [free, fixed]).collect(),
        },
    )
}
