//! Which way the edges of a drawing go.

use crate::read::dot::syntax::{AttributeSetId, Drawing, Edge, Key};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    /// An invisible edge, which is there for the layout.
    None,
    Forward,
    Back,
    Both,
}

fn direction(drawing: &Drawing, attributes: AttributeSetId) -> Direction {
    if drawing.value(attributes, Key::Style).contains("invis") {
        return Direction::None;
    }
    match drawing.value(attributes, Key::Dir).as_str() {
        "back" => Direction::Back,
        "both" => Direction::Both,
        _ => Direction::Forward,
    }
}

/// Drops invisible edges, and points each of the others where its arrows do.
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
