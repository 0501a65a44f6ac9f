//! Where states go: by Graphviz, or else in layers by their distance from the start.

use std::collections::BTreeMap;

use super::graphviz;
use super::view::View;
use crate::figure::{Point, fits_page};
use crate::write::quoting::attribute_list;
use crate::write::style::width_of;
use crate::{Result, StateId};

/// Places on a grid of unit steps, from left to right, with each layer centred on y = 0.
pub(crate) fn layered(view: &View) -> Vec<Point> {
    let mut slots: Vec<Option<(usize, usize)>> = vec![None; view.state_count()];
    let mut layer_sizes: Vec<usize> = Vec::new();
    for roots in std::iter::once(view.starts.clone()).chain(view.states().map(|state| vec![state]))
    {
        let mut queue: std::collections::VecDeque<_> =
            roots.into_iter().map(|root| (root, 0)).collect();
        while let Some((state, layer)) = queue.pop_front() {
            if slots[state.index()].is_none() {
                layer_sizes.resize(layer_sizes.len().max(layer + 1), 0);
                slots[state.index()] = Some((layer, layer_sizes[layer]));
                layer_sizes[layer] += 1;
                queue.extend(
                    view.transitions[state.index()]
                        .iter()
                        .map(|transition| (transition.target, layer + 1)),
                );
            }
        }
    }
    let place = |(layer, row): (usize, usize)| {
        Point::new(
            layer as f64,
            (layer_sizes[layer] - 1) as f64 / 2.0 - row as f64,
        )
    };
    slots.into_iter().flatten().map(place).collect()
}

const CENTIMETRES_PER_INCH: f64 = 2.54;
/// Graphviz would spend minutes on a larger figure, which no page can hold anyway.
const MOST_STATES_FOR_GRAPHVIZ: usize = 200;

/// Places in centimetres for states of this size, or `None` without Graphviz or for too many.
///
/// Graphviz strings a dense automaton out along its longest path. If that overruns a page, it is
/// asked again, with just the edges that lead from each layer to the next.
pub(crate) fn by_graphviz(
    view: &View,
    size: Point,
    attributes: &BTreeMap<String, String>,
) -> Result<Option<Vec<Point>>> {
    if view.state_count() > MOST_STATES_FOR_GRAPHVIZ {
        return Ok(None);
    }
    let Some(places) = places_for(view, size, attributes, |_, _| true)? else {
        return Ok(None);
    };
    let is_dense = 2 * view.transitions.items().len() > 3 * view.state_count();
    if !is_dense || fits_page(&places, size, 1.0) {
        return Ok(Some(places));
    }
    let layers = layered(view);
    places_for(view, size, attributes, |from, to| {
        layers[from.index()].x <= layers[to.index()].x - 1.0 || from == to
    })
}

/// Graphviz is given the automaton's outline alone, with each label as a blank of its width.
fn places_for(
    view: &View,
    size: Point,
    attributes: &BTreeMap<String, String>,
    is_kept: impl Fn(StateId, StateId) -> bool,
) -> Result<Option<Vec<Point>>> {
    let inches = size * CENTIMETRES_PER_INCH.recip();
    let mut graph = format!(
        "digraph {{ ranksep=0.36; graph {};\n",
        attribute_list(attributes)
    );
    graph += &format!(
        "node [label=\"\", width={:.2}, height={:.2}]; edge [fontsize=10]; start [width=0, height=0];\n",
        inches.x, inches.y
    );
    for start in view.starts.iter() {
        graph += &format!("start -> {};\n", start.index());
    }
    let mut scratch = Vec::new();
    for state in view.states() {
        graph += &format!("{};\n", state.index());
        for bundle in view
            .bundles(state, &mut scratch)
            .filter(|bundle| is_kept(state, bundle[0].target))
        {
            let lines = view.label_lines(bundle);
            let blank =
                vec!["x".repeat(width_of(&lines).clamp(1, 200)); lines.len().min(50)].join("\\n");
            graph += &format!(
                "{} -> {} [label=\"{blank}\"];\n",
                state.index(),
                bundle[0].target.index()
            );
        }
    }
    let Some(plain) = graphviz::run(&(graph + "}\n"), "plain")? else {
        return Ok(None);
    };
    let mut places = vec![None; view.state_count()];
    for line in String::from_utf8_lossy(&plain).lines() {
        if let ["node", id, x, y] = line.split(' ').take(4).collect::<Vec<_>>()[..]
            && let (Ok(id), Ok(x), Ok(y)) = (id.parse::<usize>(), x.parse(), y.parse())
            && let Some(place) = places.get_mut(id)
        {
            *place = Some(Point::new(x, y) * CENTIMETRES_PER_INCH);
        }
    }
    Ok(places.into_iter().collect())
}
