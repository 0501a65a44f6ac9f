//! Extracts the presentation details of a DOT graph: its layout direction, fonts, caption,
//! positions and styles, and manual adjustments such as `nfa_move`.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::adjustments::{AdjustmentReader, first_bad_value};
use crate::DiagnosticKind;
use crate::automaton::{self, Appearance, InputAdjustments, Place, StateAdjustment};
use crate::notation::source::Source;
use crate::notation::tex_names;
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

/// Copies these presentation details from the DOT graph into `builder`:
///
/// - the graph's caption;
/// - the display text for state names that are written in TeX, such as `α` for `\alpha`;
/// - the colours and line styles of states and transitions.
pub(super) fn add_markup(drawing: &Drawing, roles: &Roles, builder: &mut Builder) {
    let typeset_name = |(_, node): (_, NodeId)| {
        let name = drawing.node_label(node).trim_matches('\n').to_owned();
        Some((name, typeset_label(drawing, node)?))
    };
    builder.appearance.typeset_names = roles.states().filter_map(typeset_name).collect();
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
        .map(|set| {
            Some(style(drawing, set))
                .filter(|style| !style.is_empty())
                .map(Arc::new)
        })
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

/// Reads the manual adjustments to the figure: attributes such as `nfa_move` and `nfa_bend`, and
/// ports such as `q:ne`. Warns about the first invalid attribute value.
pub(super) fn adjustments(drawing: &Drawing, roles: &Roles, source: &Source) -> InputAdjustments {
    let sets = &drawing.attribute_sets;
    let first = |keys: &[Key]| {
        sets.ids()
            .find_map(|set| keys.iter().find_map(|&key| sets.get(set, key)))
    };
    let attribute = first(&[Key::Move, Key::Bend, Key::Loop, Key::Side]);
    let has_ports =
        !drawing.written.ports.is_empty() || first(&[Key::TailPort, Key::HeadPort]).is_some();
    // A file that declares its alphabet (`nfa_alphabet`) is assumed to be nfa-dot's own output.
    // Ignore `pos` in such a file, since the user did not choose those positions.
    let position = first(&[Key::Pos]).filter(|_| !drawing.declares_alphabet());
    if attribute.is_none() && position.is_none() && !has_ports {
        return InputAdjustments::default();
    }
    if let Some((at, error)) = first_bad_value(drawing) {
        let (message, help) = (&error.diagnostic().message, &error.diagnostic().help);
        source.warn(
            DiagnosticKind::UnknownSetting,
            at,
            || format!("{message}, and was ignored"),
            help,
        );
    }

    let mut reader = AdjustmentReader::new(drawing, Place::start_of(source.text, false));
    let mut input = InputAdjustments {
        first_attribute: attribute.map(|token| reader.start.at(token.at)),
        ..InputAdjustments::default()
    };
    for (state, node) in roles.states() {
        let node = drawing.nodes[node.index()];
        let adjustment = StateAdjustment {
            movement: reader.movement(node.attributes),
            ..StateAdjustment::none(reader.start.at(node.name.at))
        };
        input.adjustments.states.push((state, adjustment));
        if let Some(token) = position.and(sets.get(node.attributes, Key::Pos)) {
            input
                .first_position
                .get_or_insert(reader.start.at(token.at));
        }
    }
    for edge in drawing
        .edges
        .iter()
        .filter(|_| attribute.is_some() || has_ports)
    {
        let Some((from, to)) = roles.transition(edge) else {
            continue;
        };
        let adjustment = reader.edge(edge);
        if adjustment.curve.is_some() || adjustment.label_side.is_some() {
            input
                .adjustments
                .edges
                .push(([from.index(), to.index()], adjustment));
        }
    }
    input.adjustments.notes = reader.notes.notes;
    input
}

/// Returns a node's label with its TeX converted to Unicode, such as `α` for `\alpha`. A node
/// without a label uses its ID. Returns `None` if there is no TeX command, or if figures cannot
/// display the result.
pub(crate) fn typeset_label(drawing: &Drawing, node: NodeId) -> Option<String> {
    let node = drawing.nodes[node.index()];
    let label = drawing
        .attribute_sets
        .get(node.attributes, Key::Label)
        .unwrap_or(node.name);
    tex_names::typeset(&drawing.tex_source(label)?)
}

/// Returns the colour and line style attributes in `set`.
pub(crate) fn style(drawing: &Drawing, set: AttributeSetId) -> automaton::AttributeMap {
    let values = STYLE_KEYS
        .iter()
        .map(|&key| (key.name(), drawing.value(set, key)));
    values
        .filter(|(_, value)| !value.is_empty())
        .map(|(name, value)| (name.to_owned(), value))
        .collect()
}

/// Parses the node's `pos="x,y"` attribute, ignoring a trailing `!`.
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
