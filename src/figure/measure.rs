//! Measures a diagram's text, and builds the graph of sized states and labels for the layout.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::Size;

use super::Diagram;
use super::graphviz::font_size;
use super::layout::{Budget, EdgeOverrides, Graph, GraphEdge, Outline, PAGE_WIDTH};
use super::text::{Block, Font, Fonts, Typesetter};
use crate::automaton::AttributeMap;
use crate::notation::to_tex::TextKind;
use crate::support::collections::Index;
use crate::{Diagnostic, Limits, StateId};

/// The minimum diameter of a circular state, in ems.
const MIN_DIAMETER: f64 = 2.5;
/// A circular state's diameter is the diagonal of its name's bounding box plus this many ems. The
/// padding leaves room for the inner circle of an accepting state.
const CIRCLE_PADDING: f64 = 0.85;
/// The padding, in ems, of a box-shaped state. It is added to the width and height of the name.
const BOX_PADDING: Size = Size::new(1.2, 1.2);

/// A diagram's text, typeset and measured.
pub(super) struct Measured {
    pub names: Vec<Block>,
    pub labels: Vec<Block>,
    pub caption: Block,
    pub start_text: Block,
    /// The shape shared by all states, sized for the largest name unless the user gave a size.
    pub outline: Outline,
    pub notes: Vec<Diagnostic>,
}

impl Measured {
    pub fn new(diagram: &Diagram, typesetter: Typesetter) -> Self {
        let attributes = &diagram.shared.attributes;
        let font = |of| font(of, &attributes.node, typesetter);
        let mut fonts = Fonts::new(typesetter);
        let mut set = |lines: &[String], kind, of| fonts.set(lines.to_vec(), kind, font(of));
        let names: Vec<_> = diagram
            .states
            .iter()
            .map(|state| set(&state.lines, TextKind::Names, &attributes.node))
            .collect();
        let labels = diagram
            .edges
            .iter()
            .map(|edge| set(&edge.lines, edge.kind, &attributes.edge))
            .collect();
        let caption = set(&diagram.caption, TextKind::Prose, &attributes.graph);
        let start_text = set(&diagram.start_text, TextKind::Prose, &attributes.edge);
        // TeX output ignores the Graphviz attributes for the size and shape of states.
        let outline = match typesetter {
            Typesetter::Tex => outline(&names, attributes.has_short_names),
            _ => attributes
                .given_outline()
                .unwrap_or_else(|| outline(&names, attributes.is_round())),
        };
        Measured {
            names,
            labels,
            caption,
            start_text,
            outline,
            notes: fonts.notes().collect(),
        }
    }

    /// Builds the input of the layout: the diagram's structure and the sizes of its parts.
    pub fn graph(&self, diagram: &Diagram, limits: &Limits) -> Graph {
        let labels = ranks(diagram.edges.iter().map(|edge| &edge.lines));
        let edges = diagram
            .edges
            .iter()
            .zip(&self.labels)
            .map(|(edge, label)| GraphEdge {
                from: edge.from,
                to: edge.to,
                label: labels[&edge.lines],
                label_size: label.size,
                wish: EdgeOverrides::default(),
            });
        let states = StateId::first(diagram.states.len());
        Graph {
            starts: states
                .filter(|state| diagram.states[state.index()].is_start)
                .collect(),
            accepting: diagram
                .states
                .iter()
                .map(|state| state.is_accepting)
                .collect(),
            edges: edges.collect(),
            epsilon: labels.get(&vec![diagram.epsilon.clone()]).copied(),
            pairs: pairs(diagram),
            outline: self.outline,
            start_text: self.start_text.size,
            direction: diagram.shared.attributes.direction(),
            page_width: PAGE_WIDTH,
            is_tight: false,
            budget: Budget::unlimited(limits.cancel.clone()),
        }
    }
}

/// Maps each distinct item to its index in sorted order.
fn ranks<T: Ord>(items: impl Iterator<Item = T>) -> BTreeMap<T, usize> {
    items
        .collect::<BTreeSet<_>>()
        .into_iter()
        .zip(0..)
        .collect()
}

/// If every state has a name like `(p,q)`, returns numeric IDs for each state's `p` and `q`. The
/// layout uses the IDs to recognize product automata.
fn pairs(diagram: &Diagram) -> Option<Vec<[usize; 2]>> {
    let parts = diagram.states.iter().map(|state| {
        let inner = state
            .name
            .trim_start_matches(['(', '⟨', '['])
            .trim_end_matches([')', '⟩', ']']);
        inner
            .split_once(',')
            .filter(|_| !inner.contains('{') && inner.matches(',').count() == 1)
    });
    let parts: Vec<_> = parts.collect::<Option<_>>()?;
    let (firsts, seconds) = (
        ranks(parts.iter().map(|pair| pair.0)),
        ranks(parts.iter().map(|pair| pair.1)),
    );
    Some(
        parts
            .iter()
            .map(|(first, second)| [firsts[first], seconds[second]])
            .collect(),
    )
}

/// Returns the font for a text, given the text's Graphviz `attributes`. TeX output ignores the
/// attributes and always uses the document's font.
///
/// The returned size is relative to the font size of state names, which is read from
/// `node_attributes`.
fn font<'a>(
    attributes: &'a AttributeMap,
    node_attributes: &AttributeMap,
    typesetter: Typesetter,
) -> Font<'a> {
    match typesetter {
        Typesetter::Tex => Font {
            name: None,
            size: 1.0,
        },
        _ => Font {
            name: attributes
                .get("fontname")
                .map(String::as_str)
                .filter(|name| !name.is_empty()),
            size: font_size(attributes) / font_size(node_attributes),
        },
    }
}

fn outline(names: &[Block], is_round: bool) -> Outline {
    let text = names
        .iter()
        .map(|name| name.size)
        .fold(Size::ZERO, Size::max);
    let diameter = MIN_DIAMETER.max(text.to_vec2().length() + CIRCLE_PADDING);
    // The size is rounded up to a tenth of an em, so that it is easy to edit in TikZ.
    let size = if is_round {
        Size::new(diameter, diameter)
    } else {
        text + BOX_PADDING
    };
    Outline {
        size: (size * 10.0).ceil() / 10.0,
        is_round,
    }
}
