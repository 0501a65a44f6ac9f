//! Extracts what is needed to redraw a picture: the states' names and positions, the colours and
//! the line styles.

use std::sync::Arc;

use hashbrown::HashSet;

use super::roles::Roles;
use crate::automaton::{AttributeMap, StateId, StateNames};
use crate::notation::source::Source;
use crate::notation::subscripts;
use crate::notation::tex::Dialect;
use crate::read::builder::Builder;
use crate::read::tikz::picture::{Paint, Picture, Rgb};
use crate::read::tikz::tex::text::shown;
use crate::support::collections::Index;

/// The TikZ line width that corresponds to Graphviz's `penwidth=1`, in points.
const DEFAULT_LINE_WIDTH: f64 = 0.6;

/// Returns the states' IDs and labels. For `\node (p) {A}`, the ID is `p` and the label is `A`. A
/// node with no name, or with a name already used, gets an ID such as `n0`.
pub(super) fn names(roles: &Roles) -> StateNames {
    let own: HashSet<&str> = roles
        .states
        .iter()
        .map(|state| state.node.name.as_str())
        .collect();
    let (mut names, mut used) = (StateNames::default(), HashSet::new());
    let mut spare = (0..)
        .map(|number| format!("n{number}"))
        .filter(|id| !own.contains(id.as_str()));
    for (index, state) in roles.states.iter().enumerate() {
        let name = &state.node.name;
        let id = if !name.is_empty() && used.insert(name) {
            name.clone()
        } else {
            spare.next().unwrap_or_default()
        };
        // Store the label `$q_0$` as plain `q0` if nothing is lost, that is, if nfa-dot's figures
        // display `q0` with the same subscript.
        let runs = subscripts::runs(&state.text);
        let plain: String = runs.iter().map(|run| run.text.as_str()).collect();
        let label = if subscripts::runs(&plain) == runs {
            plain
        } else {
            state.text.clone()
        };
        names.ids.push(&id);
        names
            .labels
            .extend((label != id).then(|| (StateId::new(index), label)));
    }
    names
}

/// Adds the picture's positions, caption and styles to `builder`.
///
/// This function does not add the edges themselves. It stores their styles in `builder`, keyed by
/// each edge's index in `roles.transitions`. For the indices to match, the caller must add the
/// edges to `builder` in the order of `roles.transitions`.
pub(super) fn add(picture: &Picture, roles: &Roles, builder: &mut Builder, source: &Source) {
    let nodes =
        || StateId::first(roles.states.len()).zip(roles.states.iter().map(|state| state.node));
    let positions = nodes().filter_map(|(state, node)| Some((state, node.position?.into())));
    builder.appearance.positions = positions.collect();
    if !builder.keeps_markup(source) {
        return;
    }
    let markup = &mut builder.appearance.markup;
    markup.adjustments = super::curves::adjustments(picture, roles, source.text);
    let caption = picture
        .caption
        .as_ref()
        .map(|text| shown(text, Dialect::Node).text);
    markup.caption = caption.filter(|text| !text.is_empty());
    markup.states = nodes()
        .filter_map(|(state, node)| Some((state, style(node.paint)?)))
        .collect();
    let paints = roles.transitions.iter().map(|transition| Paint {
        fill: None,
        ..transition.line.paint
    });
    builder.edge_styles = paints
        .enumerate()
        .filter_map(|(index, paint)| Some((index, style(paint)?)))
        .collect();
}

/// Converts `paint` to Graphviz attributes, or returns `None` if there are none. Black lines, black
/// text and white fills are omitted, so that the output's theme chooses those colours.
fn style(paint: Paint) -> Option<Arc<AttributeMap>> {
    let hex = |[red, green, blue]: Rgb| format!("#{red:02x}{green:02x}{blue:02x}");
    let ink = |colour: Option<Rgb>| colour.filter(|&colour| colour != [0; 3]).map(hex);
    let alpha = paint.fill_opacity.map_or(String::new(), |opacity| {
        format!("{:02x}", (255.0 * opacity).round() as u8)
    });
    let fill = paint
        .fill
        .filter(|&colour| colour != [u8::MAX; 3])
        .map(|colour| hex(colour) + &alpha);
    let styles: Vec<_> = paint
        .dash
        .into_iter()
        .chain(fill.as_ref().map(|_| "filled"))
        .collect();
    let pen_width = paint
        .line_width
        .map(|width| format!("{:.2}", width.max(0.0) / DEFAULT_LINE_WIDTH));
    let attributes = [
        ("color", ink(paint.line)),
        ("fontcolor", ink(paint.text)),
        ("fillcolor", fill),
        ("penwidth", pen_width),
        ("style", (!styles.is_empty()).then(|| styles.join(","))),
    ];
    let given: AttributeMap = attributes
        .into_iter()
        .filter_map(|(name, value)| Some((name.into(), value?)))
        .collect();
    (!given.is_empty()).then(|| Arc::new(given))
}
