//! Moves states and bends edges as the user has requested. The changes are applied to a finished
//! layout, whose edges are then routed again.

use kurbo::{Point, Rect, Size, Vec2};

use super::Changes;
use crate::diagnostic::cite;
use crate::figure::layout::{self, Arrangement, Bend, EdgeOverrides, Graph};
use crate::figure::{Diagram, font_size};
use crate::support::collections::Index;
use crate::{Diagnostic, Result, StateId};

/// The minimum gap between states, in ems. Custom labels can make the states larger, which narrows
/// the gaps. If a gap would shrink below this minimum, the whole layout is scaled up.
const MIN_GAP: f64 = 1.9;
/// The gap between states, in ems, to aim for when a layout is scaled up to fit enlarged states.
const USUAL_GAP: f64 = 3.1;
/// A `pos` attribute is an error if it puts a state further than this from the first state. The
/// distance is measured in columns and rows of the layout's grid.
const MAX_DISTANCE: f64 = 2_000.0;
/// The distance, in ems, by which coinciding states are separated, so that an edge between them has
/// a direction.
const MIN_DISTANCE: f64 = 0.01;

impl Changes {
    /// Applies the user's changes to `base`, the automatic layout, and returns the new layout.
    ///
    /// All states share one shape and size, `graph.outline`. If the user has given any state a
    /// longer label, the caller must already have enlarged this outline to fit the label.
    pub fn apply(
        &self,
        base: Arrangement,
        mut graph: Graph,
        diagram: &Diagram,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Arrangement> {
        graph.direction = base.direction;
        for edge in &mut graph.edges {
            edge.wish = self
                .edges
                .get(&(edge.from, edge.to))
                .map_or(EdgeOverrides::default(), |change| change.wish);
        }
        let scale = scale_for(graph.outline.size, &base);
        let step = base.step * scale;
        let mut positions = match self.given_positions(step, scale, diagram)? {
            Some(positions) => positions,
            None => base
                .positions
                .iter()
                .map(|position| (position.to_vec2() * scale).to_point())
                .collect(),
        };
        for (state, change) in &self.states {
            positions[state.index()] +=
                Vec2::new(change.movement.x * step.x, change.movement.y * step.y);
        }
        let has_wishes = graph
            .edges
            .iter()
            .any(|edge| edge.wish != EdgeOverrides::default());
        if positions == base.positions && !has_wishes && graph.outline == base.outline {
            return Ok(base);
        }
        notes.extend(self.note_of_overlap(&positions, &graph, diagram));
        for state in 1..positions.len() {
            while positions[..state]
                .iter()
                .any(|other| other.distance(positions[state]) < MIN_DISTANCE / 2.0)
            {
                positions[state].x += MIN_DISTANCE;
            }
        }
        let arrangement = layout::rerouted(&base, &graph, positions, scale);
        notes.extend(self.note_of_hidden_edge(&arrangement, &graph, diagram));
        Ok(arrangement)
    }

    /// Converts the states' `pos` attributes to positions in ems, with the first state at the
    /// origin. Returns `None` if no state has a `pos`.
    ///
    /// The attributes come from the overlay, a DOT file that adjusts the figure. Either all states
    /// have a `pos`, or none has. The unit depends on the overlay:
    ///
    /// - In an edited copy of nfa-dot's own output, the unit is points.
    /// - In any other overlay, the unit is unknown. The positions are scaled so that the median
    ///   distance from a state to its nearest neighbour is one grid cell.
    fn given_positions(
        &self,
        step: Vec2,
        scale: f64,
        diagram: &Diagram,
    ) -> Result<Option<Vec<Point>>> {
        let given: Vec<_> = self
            .states
            .values()
            .filter_map(|change| change.position)
            .collect();
        let Some(&first) = given.first() else {
            return Ok(None);
        };
        let in_steps = |offset: Vec2| Vec2::new(offset.x / step.x, offset.y / step.y).length();
        let ems_per_unit = if self.has_positions_in_points {
            scale / font_size(&diagram.shared.attributes.node)
        } else {
            let to_nearest = |&one: &Point| {
                let distances = given.iter().map(|&other| in_steps(other - one));
                distances
                    .filter(|&distance| distance > 0.0)
                    .reduce(f64::min)
            };
            let mut distances: Vec<_> = given.iter().filter_map(to_nearest).collect();
            distances.sort_by(f64::total_cmp);
            distances
                .get(distances.len() / 2)
                .map_or(1.0, |median| median.recip())
        };
        let mut positions = Vec::new();
        for (&position, change) in given.iter().zip(self.states.values()) {
            let offset = (position - first) * ems_per_unit;
            if !(0.0..=MAX_DISTANCE).contains(&in_steps(offset)) {
                return Err(change.place.error(
                    format!("`pos` puts this state more than {MAX_DISTANCE} steps from another"),
                    "give all positions in the same unit",
                ));
            }
            positions.push(offset.to_point());
        }
        Ok(Some(positions))
    }

    fn note_of_overlap(
        &self,
        positions: &[Point],
        graph: &Graph,
        diagram: &Diagram,
    ) -> Option<Diagnostic> {
        let size = graph.outline.size;
        let overlap = |one: Point, other: Point| match graph.outline.is_round {
            true => one.distance(other) < size.width,
            false => Rect::from_center_size(one, size * 2.0).contains(other),
        };
        let mut moved = self
            .states
            .iter()
            .filter(|(_, change)| change.movement != Vec2::ZERO || change.position.is_some());
        moved.find_map(|(state, change)| {
            let one = state.index();
            let other = (0..positions.len())
                .find(|&other| other != one && overlap(positions[one], positions[other]))?;
            let [one, other] = [one, other].map(|state| cite(&diagram.states[state].name));
            Some(change.place.note(
                format!("the states {one} and {other} overlap"),
                "move them further apart",
            ))
        })
    }

    /// Returns a note if a bend chosen by the author makes an edge coincide with its reverse edge
    /// or pass through a state.
    fn note_of_hidden_edge(
        &self,
        arrangement: &Arrangement,
        graph: &Graph,
        diagram: &Diagram,
    ) -> Option<Diagnostic> {
        graph
            .edges
            .iter()
            .zip(&arrangement.routes)
            .find_map(|(edge, route)| {
                let change = self.edges.get(&(edge.from, edge.to))?;
                let bend = change.wish.bend?;
                let reverse = self
                    .edges
                    .get(&(edge.to, edge.from))
                    .and_then(|reverse| reverse.wish.bend);
                if !matches!(bend, Bend::Loop(_)) && reverse == Some(bend.mirrored()) {
                    let help =
                        "left and right depend on an edge's direction, so give both bends the same sign";
                    return Some(
                        change
                            .place
                            .note("this edge overlaps the edge in the opposite direction", help),
                    );
                }
                let crossed = StateId::first(graph.state_count()).find(|&state| {
                    let centre = arrangement.positions[state.index()];
                    state != edge.from
                        && state != edge.to
                        && route.spline.gap_to_state(centre, graph.outline, 1.0) <= 0.0
                })?;
                let name = cite(&diagram.states[crossed.index()].name);
                Some(change.place.note(
                    format!("this edge runs through the state {name}"),
                    "change the edge's bend, or move the state",
                ))
            })
    }
}

/// Returns the factor by which to scale up the layout `base` so that states enlarged to `size` are
/// not too close together. Returns 1 if there is enough room already.
fn scale_for(size: Size, base: &Arrangement) -> f64 {
    let old = base.outline.size;
    if size.width <= old.width && size.height <= old.height {
        return 1.0;
    }
    // The states have grown, so their positions must be scaled up to keep them apart. This closure
    // computes the factor for two states whose centres are `offset` apart.
    //
    // Along each axis, the gap between the two states should be `min(gap in base, room)`. A gap
    // along one axis is enough, so use the axis that needs the smaller factor.
    let needed = |offset: Vec2, room: f64| {
        let factor = |length: f64, old: f64, distance: f64| {
            let gap = (distance.abs() - old).clamp(0.0, room);
            (length + gap) / distance.abs()
        };
        factor(size.width, old.width, offset.x).min(factor(size.height, old.height, offset.y))
    };
    let positions = &base.positions;
    let pairs = (0..positions.len()).flat_map(|one| {
        positions[..one]
            .iter()
            .map(move |&other| other - positions[one])
    });
    let scale = |room: f64| {
        pairs
            .clone()
            .map(|offset| needed(offset, room))
            .fold(1.0, f64::max)
    };
    if scale(MIN_GAP) > 1.0 {
        scale(USUAL_GAP)
    } else {
        1.0
    }
}
