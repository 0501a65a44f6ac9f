//! Makes the figures for the steps of a construction. The complete figure is laid out once, and
//! each step shows a subset of it, so that nothing moves between steps.

use std::collections::BTreeMap;

use kurbo::{Point, Shape, Vec2};

use super::layout::{Compass, Vec2Ext};
use super::text::{Font, Fonts, Typesetter};
use super::{CAPTION_GAP, Figure, FigureState, Text};
use crate::notation::to_tex::TextKind;
use crate::{StateId, WriteOptions};

/// The radius, in ems, of a badge: the small disc that shows the number of a state's group.
pub(crate) const BADGE_RADIUS: f64 = 0.52;
/// The font size, in ems, of the number in a badge.
pub(crate) const BADGE_FONT_SIZE: f64 = 0.7;
/// The height, in ems, of a caption of one line.
const CAPTION_HEIGHT: f64 = 1.0;

/// A set of states and edges, identified by the state IDs of the automaton.
#[derive(Clone, Default)]
pub(crate) struct Selection {
    pub states: Vec<StateId>,
    pub edges: Vec<(StateId, StateId)>,
}

impl Selection {
    pub fn of_states(states: impl IntoIterator<Item = StateId>) -> Self {
        Selection {
            states: Vec::from_iter(states),
            edges: Vec::new(),
        }
    }

    pub fn of_edges(edges: impl IntoIterator<Item = (StateId, StateId)>) -> Self {
        Selection {
            states: Vec::new(),
            edges: Vec::from_iter(edges),
        }
    }
}

/// Describes what one step of a lesson shows, hides and highlights in a figure.
#[derive(Clone, Default)]
pub(crate) struct Part {
    /// The states to hide in this step, together with their edges.
    pub hidden: Vec<StateId>,
    /// The edges to show, each with the lines of its label in this step. `None` shows all edges.
    pub edges: Option<BTreeMap<(StateId, StateId), Vec<String>>>,
    /// The states and edges to highlight.
    pub highlighted: Selection,
    /// The states and edges to mark in a second colour. For example, a lesson that runs a word
    /// highlights the current states, and uses the second colour for the edges that led to them.
    pub traced: Selection,
    /// Groups of states. Each group gets a number, starting at 1, and a colour. The colours repeat
    /// after ten groups.
    pub groups: Vec<Vec<StateId>>,
    pub caption: Option<String>,
}

impl Part {
    pub fn highlighting(highlighted: Selection) -> Self {
        Part {
            highlighted,
            ..Part::default()
        }
    }

    pub fn captioned(self, caption: &str) -> Self {
        Part {
            caption: Some(caption.into()),
            ..self
        }
    }

    pub fn grouped(groups: Vec<Vec<StateId>>) -> Self {
        Part {
            groups,
            ..Part::default()
        }
    }
}

/// Draws one step of a lesson by modifying a copy of the complete figure.
///
/// A [`Part`] says what to hide and what to highlight. A `Part` can also add text, such as a
/// caption, so the painter holds the fonts for typesetting that text.
pub(crate) struct Painter {
    fonts: Fonts,
}

impl Painter {
    pub fn new(options: &WriteOptions) -> Self {
        Painter {
            fonts: Fonts::new(Typesetter::of(options)),
        }
    }

    pub fn paint(&mut self, whole: &Figure, part: &Part) -> Figure {
        let mut figure = whole.clone();
        figure.has_fixed_bounds = true;
        mark(&mut figure, part);
        for (number, group) in part.groups.iter().enumerate() {
            self.mark_group(&mut figure, number, group);
        }
        if let Some(labels) = &part.edges {
            self.relabel(&mut figure, labels);
        }
        if let Some(caption) = &part.caption {
            self.add_caption(&mut figure, caption);
        }
        figure.retain_states(|state| !part.hidden.contains(&state.id));
        figure
    }

    fn text(&mut self, lines: Vec<String>, kind: TextKind, size: f64, centre: Point) -> Text {
        Text::new(
            &self.fonts.set(lines, kind, Font { name: None, size }),
            centre,
        )
    }

    fn mark_group(&mut self, figure: &mut Figure, number: usize, members: &[StateId]) {
        for index in (0..figure.states.len())
            .filter(|&index| members.contains(&figure.states[index].id))
            .collect::<Vec<_>>()
        {
            let centre = badge_centre(figure, index);
            let state = &mut figure.states[index];
            figure.bounds = figure
                .bounds
                .union(state.outline.rect().inflate(BADGE_RADIUS, BADGE_RADIUS));
            let style = state.style.tint_for_group(number);
            state.badge = Some((
                self.text(
                    vec![(number + 1).to_string()],
                    TextKind::Prose,
                    BADGE_FONT_SIZE,
                    centre,
                ),
                style,
            ));
        }
    }

    fn relabel(&mut self, figure: &mut Figure, labels: &BTreeMap<(StateId, StateId), Vec<String>>) {
        let states = &figure.states;
        figure.edges.retain_mut(|edge| {
            let Some(lines) = labels.get(&(states[edge.from].id, states[edge.to].id)) else {
                return false;
            };
            if *lines != edge.label.lines {
                edge.label = self.text(
                    lines.clone(),
                    edge.label.kind,
                    1.0,
                    edge.label.area.center(),
                );
            }
            true
        });
    }

    fn add_caption(&mut self, figure: &mut Figure, caption: &str) {
        let bounds = figure.bounds;
        let centre = Point::new(
            bounds.center().x,
            bounds.y0 - CAPTION_GAP - CAPTION_HEIGHT / 2.0,
        );
        let caption = self.text(vec![caption.into()], TextKind::Prose, 1.0, centre);
        figure.bounds = bounds.union(caption.area);
        figure.caption = Some(caption);
    }
}

fn mark(figure: &mut Figure, part: &Part) {
    for edge in &mut figure.edges {
        let ends = (figure.states[edge.from].id, figure.states[edge.to].id);
        if part.highlighted.edges.contains(&ends) {
            edge.style.highlight_edge();
        } else if part.traced.edges.contains(&ends) {
            edge.style.trace_edge();
        }
    }
    for state in &mut figure.states {
        if part.highlighted.states.contains(&state.id) {
            state.style.highlight_state();
        } else if part.traced.states.contains(&state.id) {
            state.style.trace_state();
        }
    }
}

/// Returns where to draw the badge that shows a state's group number. The badge goes on the state's
/// border, at a compass point that is clear of edge ends and labels if possible.
fn badge_centre(figure: &Figure, index: usize) -> Point {
    /// A position counts as clear if it is at least this many ems from edge ends and labels. Among
    /// clear positions, the first in `SIDES` is chosen.
    const ENOUGH_CLEARANCE: f64 = 0.9;
    const SIDES: [Compass; 8] = [
        Compass::AboveRight,
        Compass::AboveLeft,
        Compass::BelowRight,
        Compass::BelowLeft,
        Compass::Above,
        Compass::Below,
        Compass::Right,
        Compass::Left,
    ];
    let state: &FigureState = &figure.states[index];
    let mut taken: Vec<Point> = state.start_arrow.iter().map(|arrow| arrow.p1).collect();
    for edge in &figure.edges {
        let (curve, length) = (edge.spline, 0.5);
        let ends = [
            (edge.from, curve.p0, curve.p1),
            (edge.to, curve.p3, curve.p2),
        ];
        for (_, end, control) in ends.into_iter().filter(|&(own, ..)| own == index) {
            taken.extend([end, end + (control - end).unit() * length]);
        }
        taken.push(edge.label.area.center());
    }
    let reach = state.outline.rect().size().to_vec2() / 2.0 + Vec2::splat(BADGE_RADIUS / 3.0);
    let on_border = |side: Compass| {
        let Vec2 { x, y } = side.direction();
        let stretch = if figure.outline.is_round {
            1.0
        } else {
            x.abs().max(y.abs()).recip()
        };
        state.centre() + Vec2::new(x * reach.x, y * reach.y) * stretch
    };
    let room = |centre: &Point| {
        taken
            .iter()
            .map(|point| point.distance(*centre))
            .fold(ENOUGH_CLEARANCE, f64::min)
    };
    let centres = SIDES.into_iter().rev().map(on_border);
    centres
        .max_by(|a, b| room(a).total_cmp(&room(b)))
        .unwrap_or(state.centre())
}

/// Sets the bounds of every figure to their union, so that nothing shifts between figures.
pub(crate) fn share_bounds<'a>(figures: impl IntoIterator<Item = &'a mut Figure>) {
    let figures: Vec<_> = figures.into_iter().collect();
    let all = figures
        .iter()
        .map(|figure| figure.bounds)
        .reduce(|all, next| all.union(next));
    for figure in figures {
        figure.bounds = all.unwrap_or(figure.bounds);
        figure.has_fixed_bounds = true;
    }
}

impl Figure {
    /// Returns a copy without the state `removed` and its edges. The other states stay in place,
    /// and the bounds shrink to fit them.
    pub(crate) fn without(&self, removed: Option<StateId>) -> Figure {
        let mut figure = self.clone();
        if let Some(removed) = removed {
            figure.retain_states(|state| state.id != removed);
            figure = figure.cropped();
        }
        figure
    }

    /// Returns a copy whose bounds fit its content.
    pub(crate) fn cropped(&self) -> Figure {
        /// The margin around the drawing, in ems. It leaves room for arrowheads and thick lines.
        const PADDING: f64 = 0.2;
        let mut figure = self.clone();
        let of_states = figure.states.iter().flat_map(|state| {
            let arrow = state.start_arrow.map(|arrow| arrow.bounding_box());
            [
                Some(state.outline.rect()),
                arrow,
                state.start_text.as_ref().map(|text| text.area),
            ]
        });
        let of_edges = figure
            .edges
            .iter()
            .flat_map(|edge| [edge.spline.bounding_box(), edge.label.area]);
        let areas = of_states
            .flatten()
            .chain(of_edges)
            .chain(figure.caption.as_ref().map(|text| text.area));
        if let Some(all) = areas.reduce(|all, next| all.union(next)) {
            figure.bounds = all.inflate(PADDING, PADDING);
        }
        figure
    }

    /// Removes the states that fail `is_kept`, with their edges. The bounds do not change.
    fn retain_states(&mut self, is_kept: impl Fn(&FigureState) -> bool) {
        let mut kept = 0..;
        let indices: Vec<_> = self
            .states
            .iter()
            .map(|state| is_kept(state).then(|| kept.next()).flatten())
            .collect();
        self.states.retain(is_kept);
        self.edges.retain_mut(|edge| {
            let ends = indices[edge.from].zip(indices[edge.to]);
            ends.inspect(|&ends| (edge.from, edge.to) = ends).is_some()
        });
    }
}
