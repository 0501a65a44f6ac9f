//! Determines the direction of each edge from its `dir`, `arrowhead`, `arrowtail` and `style`
//! attributes.

use crate::DiagnosticKind;
use crate::notation::source::Source;
use crate::read::dot::meaning::roles::Roles;
use crate::read::dot::syntax::{AttributeSetId, Drawing, Edge, Key};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    /// An invisible edge, which only affects the layout and is not a transition.
    None,
    Forward,
    Back,
    Both,
}

fn direction(drawing: &Drawing, attributes: AttributeSetId) -> Direction {
    if drawing.value(attributes, Key::Style).contains("invis") {
        return Direction::None;
    }
    match (
        arrowheads(drawing, attributes),
        drawing.value(attributes, Key::Dir).as_str(),
    ) {
        ((true, true), _) | ((false, false), "both") => Direction::Both,
        ((false, true), _) | ((false, false), "back") => Direction::Back,
        _ => Direction::Forward,
    }
}

/// Returns whether Graphviz draws an arrowhead at each end of the edge, as `(head, tail)`.
fn arrowheads(drawing: &Drawing, attributes: AttributeSetId) -> (bool, bool) {
    let is_drawn = |key| drawing.value(attributes, key) != "none";
    match drawing.value(attributes, Key::Dir).as_str() {
        "none" => (false, false),
        "back" => (false, is_drawn(Key::ArrowTail)),
        "both" => (is_drawn(Key::ArrowHead), is_drawn(Key::ArrowTail)),
        _ => (is_drawn(Key::ArrowHead), false),
    }
}

/// Reports a note for transitions that are drawn with no arrowhead, since their direction is
/// unclear.
pub(super) fn note_headless_edges(drawing: &Drawing, roles: &Roles, source: &Source) {
    let sets = drawing.attribute_sets.ids();
    let is_headless: Vec<_> = sets
        .map(|attributes| arrowheads(drawing, attributes) == (false, false))
        .collect();
    // Do not report missing arrowheads in nfa-dot's own output, which is recognized by the
    // attribute `nfa_alphabet`. In that output, `p -> q` always means a transition from `p` to `q`,
    // even if no arrowhead is drawn.
    if !is_headless.contains(&true) || drawing.header.graph.contains_key("nfa_alphabet") {
        return;
    }
    for edge in drawing
        .edges
        .iter()
        .filter(|edge| is_headless[edge.attributes.index()] && roles.transition(edge).is_some())
    {
        let message = || {
            "this edge has no arrowhead, so it was read as going from the state before `->` to the state after it".into()
        };
        source.note(
            DiagnosticKind::Direction,
            edge.at,
            message,
            "give it an arrowhead, or style=invis if it is not a transition",
        );
    }
}

/// Makes each edge run in the direction of its arrowhead. An edge with two arrowheads becomes two
/// edges, and invisible edges are removed.
pub(super) fn orient_edges(drawing: &mut Drawing) {
    let directions: Vec<_> = drawing
        .attribute_sets
        .ids()
        .map(|attributes| direction(drawing, attributes))
        .collect();
    if directions
        .iter()
        .all(|&direction| direction == Direction::Forward)
    {
        return;
    }
    let mut oriented = Vec::with_capacity(drawing.edges.len());
    for &edge in &drawing.edges {
        let reversed = Edge {
            tail: edge.head,
            head: edge.tail,
            ..edge
        };
        match directions[edge.attributes.index()] {
            Direction::None => {}
            Direction::Forward => oriented.push(edge),
            Direction::Back => oriented.push(reversed),
            Direction::Both => oriented.extend([edge, reversed]),
        }
    }
    drawing.edges = oriented;
}
