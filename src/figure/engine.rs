//! Chooses and runs the layout method: the built-in search, Graphviz, or the input's positions.

use kurbo::Point;

use super::layout::{self, Arrangement, Graph};
use super::{Attributes, graphviz};
use crate::diagnostic::cite;
use crate::view::View;
use crate::{Diagnostic, Error, Layout, Result, StateId, WriteOptions};

/// Graphviz is skipped if the figure has more states than this, because it could take minutes. A
/// simple layered layout is used instead.
const MAX_STATES_FOR_GRAPHVIZ: usize = 200;
/// Graphviz is skipped if the figure has more edges than this.
const MAX_EDGES_FOR_GRAPHVIZ: usize = 1000;
/// A state's position in the input is rejected if `abs(x) + abs(y)` reaches this value, because
/// arithmetic on such large coordinates loses precision.
const MAX_COORDINATE: f64 = 1e12;

pub(crate) fn chosen_layout(view: &View, options: &WriteOptions) -> Layout {
    match options.layout {
        Some(layout) => layout,
        None if view.is_small() && !super::needs_graphviz_layout(options) => Layout::Book,
        None => Layout::Graphviz,
    }
}

pub(super) fn arrange(
    view: &View,
    attributes: &Attributes,
    graph: &Graph,
    options: &WriteOptions,
    notes: &mut Vec<Diagnostic>,
) -> Result<Arrangement> {
    match chosen_layout(view, options) {
        Layout::Book => Ok(layout::book(graph)),
        Layout::Input => as_in_input(view, graph),
        Layout::Graphviz => Ok(by_graphviz(attributes, graph, notes)),
    }
}

/// Uses Graphviz's positions, or our own layout if the graph is too large or Graphviz fails.
fn by_graphviz(attributes: &Attributes, graph: &Graph, notes: &mut Vec<Diagnostic>) -> Arrangement {
    if graph.state_count() > MAX_STATES_FOR_GRAPHVIZ || graph.edges.len() > MAX_EDGES_FOR_GRAPHVIZ {
        return layout::in_layers(graph);
    }
    let positions = graphviz::positions(graph, attributes, notes).unwrap_or_else(|error| {
        notes.push(graphviz::program::note_of_own_layout(&error));
        None
    });
    let arrangement = positions.and_then(|positions| layout::at_positions(graph, &positions));
    arrangement.unwrap_or_else(|| layout::book(graph))
}

fn as_in_input(view: &View, graph: &Graph) -> Result<Arrangement> {
    if view.is_dfa {
        let message = "‹--layout input› keeps the positions of the input's states, but the DFA has different states";
        return Err(Error::unwritable(
            message,
            "use it with draw or remove-epsilon",
        ));
    }
    let position = |state: StateId| match view.appearance.positions.get(&view.original(state)) {
        Some(&(x, y)) if x.abs() + y.abs() < MAX_COORDINATE => Ok(Point::new(x, y)),
        _ => Err(Error::unwritable(
            format!(
                "the state {} has no position in the input",
                cite(&view.name(state))
            ),
            "give every state pos=\"x,y\", or choose ‹--layout book›",
        )),
    };
    let positions: Vec<_> = view.states().map(position).collect::<Result<_>>()?;
    let shared = || {
        Error::unwritable(
            "the input puts two states in one place",
            "move one, or choose ‹--layout book›",
        )
    };
    layout::at_positions(graph, &positions).ok_or_else(shared)
}
