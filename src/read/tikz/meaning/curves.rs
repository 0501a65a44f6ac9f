//! Records how a TikZ picture bends its edges, directs its loops and places its labels, so that
//! `--layout input` can redraw the automaton in the same way.

use std::collections::BTreeMap;

use kurbo::Vec2;

use super::roles::{Roles, Transition};
use crate::automaton::{
    Adjustments, Curve, EdgeAdjustment, EdgeSide, FirstNotes, InputAdjustments, Place,
    StateAdjustment, StateId,
};
use crate::read::tikz::picture::{CurveKeys, LabelKeys, LabelPlacement, LineShape, Picture};
use crate::support::collections::Index;

/// A note is printed if the bend angles at a curve's two ends differ by more than this many
/// degrees. Curves are redrawn symmetrically, so such a curve changes visibly.
const MAX_ASYMMETRY: f64 = 30.0;
/// The minimum and maximum `looseness` factor. Other values are clamped to this range.
const LOOSENESS_RANGE: (f64, f64) = (0.1, 5.0);

pub(super) fn adjustments(picture: &Picture, roles: &Roles, text: &str) -> InputAdjustments {
    let (start, mut notes) = (Place::start_of(text, false), FirstNotes::default());
    let mut edges: BTreeMap<[usize; 2], EdgeAdjustment> = BTreeMap::new();
    for transition in &roles.transitions {
        let edge = edge(
            picture,
            roles,
            transition,
            start.at(transition.line.at),
            &mut notes,
        );
        let first = edges
            .entry([transition.from.index(), transition.to.index()])
            .or_insert(edge.clone());
        if first.curve != edge.curve {
            notes.add("parallel", || {
                edge.place.note(
                    "this edge was merged with an earlier one between the same states, whose curve was kept",
                    "write both labels on one edge",
                )
            });
        }
    }
    // If the edges p → q and q → p would be redrawn on top of each other, discard both curves. The
    // layout then chooses new curves.
    //
    // Such an overlap arises when the input draws both edges as one `<->` line. It also arises when
    // only anchors such as `(p.north)` keep the edges apart, because anchors are not stored.
    let degrees = |edge: &EdgeAdjustment| match edge.curve {
        Some(Curve::Bend { degrees, .. }) => Some(degrees),
        _ => None,
    };
    let separated = edges.iter().map(|(&[from, to], edge)| {
        let both = degrees(edge).zip(edges.get(&[to, from]).and_then(degrees));
        match both {
            Some((one, other)) if one + other == 0 => (
                [from, to],
                EdgeAdjustment::new(edge.place.clone(), None, None),
            ),
            _ => ([from, to], edge.clone()),
        }
    });
    let states = StateId::first(roles.states.len()).zip(&roles.states);
    InputAdjustments {
        adjustments: Adjustments {
            states: states
                .map(|(id, state)| (id, StateAdjustment::none(start.at(state.node.at))))
                .collect(),
            edges: separated.collect(),
            caption: None,
            notes: notes.notes,
        },
        need_input_layout: true,
        ..InputAdjustments::default()
    }
}

/// Returns how a transition's edge is curved, and which side of the edge its label is on.
fn edge(
    picture: &Picture,
    roles: &Roles,
    &Transition { from, to, line }: &Transition,
    place: Place,
    notes: &mut FirstNotes,
) -> EdgeAdjustment {
    let keys = line.curve;
    let mut note_of_shape = || {
        notes.add("shape", || {
            place.note(
                "this curve was not kept exactly, since a figure has only symmetric bends and loops",
                "draw it with bend left, bend right or a loop such as loop above",
            )
        });
    };
    if keys.shape == LineShape::Other || line.is_arc {
        note_of_shape();
        return EdgeAdjustment::new(place, None, None);
    }
    if from == to {
        let curve = (keys.shape == LineShape::Angled).then(|| loop_of(keys));
        return EdgeAdjustment::new(place, curve, None);
    }
    let [tail, head] = [from, to].map(|state| roles.states[state.index()].node);
    let Some(chord) = head
        .position
        .zip(tail.position)
        .map(|(head, tail)| head - tail)
    else {
        return EdgeAdjustment::new(place, None, None);
    };
    // In `(q) edge[<-] (p)`, the line is drawn from `q` to `p`, but the transition goes from `p` to
    // `q`.
    let is_reversed = line
        .from
        .node
        .is_some_and(|node| std::ptr::eq(&picture.nodes[node.index()], head));
    let sign = if is_reversed { -1.0 } else { 1.0 };
    let (degrees, asymmetry) = bend_of(keys, chord * sign);
    if asymmetry > MAX_ASYMMETRY {
        note_of_shape();
    }
    let curve = Curve::Bend {
        degrees: (degrees * sign).round() as i32,
        looseness: keys.looseness.clamp(LOOSENESS_RANGE.0, LOOSENESS_RANGE.1),
    };
    let leftward = line
        .labels
        .iter()
        .find_map(|label| leftward(label.keys, chord * sign));
    let side = leftward.map(|leftward| {
        if leftward * sign > 0.0 {
            EdgeSide::Left
        } else {
            EdgeSide::Right
        }
    });
    EdgeAdjustment::new(place, Some(curve), side)
}

/// Returns the equivalent angle between -180° and 180°.
fn normalized(degrees: f64) -> f64 {
    (degrees + 180.0).rem_euclid(360.0) - 180.0
}

/// Returns a loop that points midway between the `out` and `in` angles.
fn loop_of(keys: CurveKeys) -> Curve {
    let middle = keys.leaving + normalized(keys.arriving - keys.leaving) / 2.0;
    Curve::Loop {
        degrees: middle.round() as i32,
    }
}

/// Approximates a curve by TikZ's `bend left`, which bends by the same angle at both ends. `chord`
/// is the vector from the curve's start to its end.
///
/// The original curve may bend by different angles α and β at its two ends. Returns two values, in
/// degrees:
///
/// - (α + β) / 2, the angle to use for `bend left`.
/// - |α − β|, which measures the error of the approximation.
fn bend_of(keys: CurveKeys, chord: Vec2) -> (f64, f64) {
    if keys.shape == LineShape::Straight {
        return (0.0, 0.0);
    }
    let heading = if keys.is_relative {
        0.0
    } else {
        libm::atan2(chord.y, chord.x).to_degrees()
    };
    let leaving = normalized(keys.leaving - heading);
    let arriving = normalized(heading + 180.0 - keys.arriving);
    ((leaving + arriving) / 2.0, (leaving - arriving).abs())
}

/// Returns a positive number if the label is to the left of the direction `chord`, a negative
/// number if it is to the right, and `None` if it is on neither side.
fn leftward(keys: LabelKeys, chord: Vec2) -> Option<f64> {
    /// A TikZ option such as `above` shifts a label in a fixed direction. Let θ be the angle
    /// between that shift and the edge. If |sin θ| is at most this value, the label is on neither
    /// side of the edge. For example, a label placed `above` is neither left nor right of a
    /// vertical edge.
    const MIN_SINE: f64 = 0.1;
    let swap = if keys.is_swapped { -1.0 } else { 1.0 };
    match keys.placement {
        LabelPlacement::OnTheLine => None,
        LabelPlacement::Left => Some(swap),
        LabelPlacement::Right => Some(-swap),
        LabelPlacement::Towards(direction) => Some(chord.normalize().cross(direction.normalize()))
            .filter(|sine| sine.abs() > MIN_SINE),
    }
}
