//! What figures keep of a drawing: its direction and fonts, and its states' positions and styles.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::automaton::{self, Appearance};
use crate::read::builder::Builder;
use crate::read::dot::meaning::roles::Roles;
use crate::read::dot::syntax::{AttributeMap, AttributeSetId, Drawing, Key, NodeId};

const FONT_ATTRIBUTES: [&str; 4] = ["fontname", "fontsize", "fontcolor", "fontpath"];
const STYLE_KEYS: [Key; 5] = [
    Key::Colour,
    Key::FillColour,
    Key::FontColour,
    Key::PenWidth,
    Key::Style,
];

pub(super) fn of(drawing: &Drawing, roles: &Roles) -> Appearance {
    let kept = |attributes: &AttributeMap, names: &[&str]| {
        let mut kept = BTreeMap::new();
        for &name in names {
            let value = attributes
                .get(name)
                .map_or("", |&(_, value)| drawing.strings.get(value));
            if !value.is_empty() {
                kept.insert(name.to_owned(), value.to_owned());
            }
        }
        kept
    };
    let (header, sets) = (&drawing.header, &drawing.attribute_sets);
    let has_positions = sets.ids().any(|set| sets.get(set, Key::Pos).is_some());
    Appearance {
        graph: kept(
            &header.graph,
            &[&FONT_ATTRIBUTES[..], &["rankdir"]].concat(),
        ),
        node: kept(&header.node, &FONT_ATTRIBUTES),
        edge: kept(&header.edge, &FONT_ATTRIBUTES),
        positions: roles
            .states()
            .take_while(|_| has_positions)
            .filter_map(|(state, node)| Some((state, position(drawing, node)?)))
            .collect(),
        ..Appearance::default()
    }
}

/// The caption, and the styles of the states and of the edges that are transitions.
pub(super) fn add_markup(drawing: &Drawing, roles: &Roles, builder: &mut Builder) {
    let markup = &mut builder.appearance.markup;
    let label = drawing
        .header
        .graph
        .get("label")
        .map(|&(_, value)| drawing.label_text(value));
    markup.caption = label.filter(|text| !text.trim().is_empty());

    let styles: Vec<_> = drawing
        .attribute_sets
        .ids()
        .map(|set| style(drawing, set))
        .collect();
    if styles.iter().all(Option::is_none) {
        return;
    }
    let of_state = |(state, node): (_, NodeId)| {
        Some((
            state,
            styles[drawing.nodes[node.index()].attributes.index()].clone()?,
        ))
    };
    markup.states = roles.states().filter_map(of_state).collect();
    let transitions = drawing
        .edges
        .iter()
        .filter(|edge| roles.transition(edge).is_some());
    let edge_styles = transitions
        .enumerate()
        .filter_map(|(index, edge)| Some((index, styles[edge.attributes.index()].clone()?)));
    builder.edge_styles = edge_styles.collect();
}

fn style(drawing: &Drawing, set: AttributeSetId) -> Option<Arc<automaton::AttributeMap>> {
    let values = STYLE_KEYS
        .iter()
        .map(|&key| (key.name(), drawing.value(set, key)));
    let given: BTreeMap<_, _> = values
        .filter(|(_, value)| !value.is_empty())
        .map(|(name, value)| (name.to_owned(), value))
        .collect();
    (!given.is_empty()).then(|| Arc::new(given))
}

/// From `pos="x,y"`, with or without a `!`.
fn position(drawing: &Drawing, node: NodeId) -> Option<(f64, f64)> {
    let value = drawing
        .attribute_sets
        .get(drawing.nodes[node.index()].attributes, Key::Pos)?;
    let mut numbers = drawing
        .strings
        .get(value)
        .trim_end()
        .trim_end_matches('!')
        .split(',');
    let mut next = || numbers.next()?.trim().parse::<f64>().ok();
    next().zip(next())
}
