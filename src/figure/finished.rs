//! Defines [`Figure`], the result of layout, which writers and renderers draw.

use kurbo::{BezPath, CubicBez, Line, Point, Rect, RoundedRect, Vec2};

use super::layout::{Arrangement, Bend, Compass, Outline, START_ARROW_LENGTH, Vec2Ext, beside};
use super::measure::Measured;
use super::text::{Block, PlacedGlyph};
use super::{Diagram, Shared, Style};
use crate::notation::to_tex::TextKind;
use crate::{Diagnostic, StateId};

/// The gap, in ems, between an accepting state's border and its inner ring.
pub(crate) const RING_GAP: f64 = 0.2;
/// The gap, in ems, between the bottom of the drawing and the caption below it.
pub(crate) const CAPTION_GAP: f64 = 0.9;

/// An automaton that has been laid out: where each state, edge and label is.
///
/// Lengths are in ems of the font, with x to the right and y upward.
///
/// ```
/// use nfa_dot::{Limits, ReadOptions, WriteOptions};
///
/// let limits = Limits::default();
/// let dfa = nfa_dot::read_regex("ab", &ReadOptions::default(), &limits)?.nfa.minimize(&limits)?;
/// let figure = dfa.figure(&WriteOptions::default(), &limits)?;
///
/// let edge = &figure.edges[0];
/// let (from, to) = (&figure.states[edge.from], &figure.states[edge.to]);
/// assert_eq!((&*from.name, &*edge.label.lines[0], &*to.name), ("q0", "a", "q1"));
/// // The edge runs to the right, under its label.
/// assert!(from.centre().x < edge.spline.p0.x && edge.spline.p3.x < to.centre().x);
/// assert!(edge.label.area.y0 > edge.spline.p0.y);
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Figure {
    /// The states, in the same order as the rows of the automaton's transition table. A DFA's
    /// states are sorted by ID. An NFA's states are sorted by name, with `q2` before `q10`.
    pub states: Vec<FigureState>,
    /// The edges. Each represents all the transitions from one state to one target state.
    pub edges: Vec<FigureEdge>,
    /// The caption below the figure, if any.
    pub caption: Option<Text>,
    /// The size of an em on paper, in points.
    pub font_size: f64,
    /// The smallest rectangle that contains the whole figure.
    pub bounds: Rect,
    /// Messages for the user, for example that a fallback layout was used.
    pub notes: Vec<Diagnostic>,
    /// The width of one column and the height of one row of the layout, in ems.
    ///
    /// An [`Overlay`](crate::Overlay), a file of manual adjustments, moves states in these units:
    /// `nfa_move="1,0"` moves a state right by `step.x`.
    ///
    /// Moving states does not change `step`. However, an overlay can also give states longer
    /// labels, which makes the states larger. If the layout must be scaled up to fit them, `step`
    /// grows too.
    pub step: Vec2,
    /// The standard distance between the centres of neighbouring states, in ems. In a grid layout,
    /// coordinates are normally multiples of `unit / 4`.
    pub(crate) unit: f64,
    /// Whether `bounds` was chosen to match other figures, such as the other steps of a lesson. If
    /// false, `bounds` fits this figure's content.
    pub(crate) has_fixed_bounds: bool,
    pub(crate) outline: Outline,
    pub(crate) shared: Shared,
}

/// A state of a [`Figure`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FigureState {
    /// The state's ID in the automaton.
    pub id: StateId,
    /// The state's name, as tables show it. It stays the same if the drawn label is overridden.
    pub name: String,
    /// The text drawn inside the state.
    pub label: Text,
    /// The state's border. A circle is represented as a square with fully rounded corners.
    pub outline: RoundedRect,
    /// Whether the state is accepting, and is therefore drawn with a double border.
    pub is_accepting: bool,
    /// The arrow that marks a start state, or `None` for other states.
    pub start_arrow: Option<Line>,
    /// The text at the tail of the start arrow, if any.
    pub start_text: Option<Text>,
    /// The state's colours and line style.
    pub style: Style,
    /// The text and style of the state's badge, if any. A badge is a small numbered disc on the
    /// border. Lessons use it to show which group of states this state belongs to.
    pub badge: Option<(Text, Style)>,
}

/// An edge of a [`Figure`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FigureEdge {
    /// The index of the source state in [`Figure::states`].
    pub from: usize,
    /// The index of the target state in [`Figure::states`].
    pub to: usize,
    /// The curve from the source's border to the target's border. It ends at the arrowhead's tip.
    pub spline: CubicBez,
    /// The edge's label: a list of symbols, or a regex.
    pub label: Text,
    /// The edge's colours and line style.
    pub style: Style,
    pub(crate) bend: Bend,
    /// The curve parameter, from 0 to 1, of the point that the label is placed next to.
    pub(crate) label_time: f64,
    pub(crate) label_side: Compass,
    /// How far the curve was extended at its start and at its end.
    ///
    /// An edge to a box-shaped state is first routed as if the box had sharp corners. At a rounded
    /// corner, the curve would stop short of the border, so the curve is extended to close the gap.
    /// Anywhere else, the extension is 0.
    pub(crate) corner_gaps: [f64; 2],
}

/// A positioned block of text in a [`Figure`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Text {
    /// The lines of text, from top to bottom.
    pub lines: Vec<String>,
    /// The rectangle in which the lines are centred.
    pub area: Rect,
    pub(crate) kind: TextKind,
    pub(crate) glyphs: Vec<PlacedGlyph>,
}

impl Text {
    pub(super) fn new(block: &Block, centre: Point) -> Self {
        Text {
            lines: block.lines.clone(),
            area: Rect::from_center_size(centre, block.size),
            kind: block.kind,
            glyphs: block.glyphs_around(centre),
        }
    }

    /// Returns the outlines of the glyphs as a path to fill. The path is empty if the figure was
    /// made for TikZ or DOT, where another program typesets the text.
    pub fn outlines(&self) -> BezPath {
        self.glyphs
            .iter()
            .flat_map(|placed| placed.transform * &placed.glyph.outline)
            .collect()
    }
}

impl FigureState {
    /// Returns the centre of the state.
    pub fn centre(&self) -> Point {
        self.outline.center()
    }

    /// Returns the state's name as a quoted DOT ID, for use in an [`Overlay`](crate::Overlay).
    pub fn overlay_id(&self) -> String {
        crate::notation::dot::label(std::slice::from_ref(&self.name))
    }
}

impl FigureEdge {
    /// Returns the angle, in degrees, by which the edge bends to its left. It is 0 for straight
    /// edges and self-loops. The `nfa_bend` attribute sets this angle.
    pub fn bend_degrees(&self) -> i32 {
        self.bend.degrees()
    }
}

impl Figure {
    pub(super) fn new(diagram: Diagram, measured: &Measured, arrangement: &Arrangement) -> Self {
        let mut figure = Figure {
            states: states(&diagram, measured, arrangement),
            edges: edges(&diagram, measured, arrangement),
            caption: None,
            font_size: 0.0,
            bounds: arrangement.bounds(),
            notes: Vec::new(),
            step: arrangement.step,
            unit: arrangement.unit,
            has_fixed_bounds: false,
            outline: arrangement.outline,
            shared: diagram.shared,
        };
        figure.shared.attributes.resize(arrangement.outline.size);
        if !measured.caption.lines.is_empty() {
            let drop = CAPTION_GAP + measured.caption.size.height / 2.0;
            let caption = Text::new(
                &measured.caption,
                Point::new(figure.bounds.center().x, figure.bounds.y0 - drop),
            );
            figure.bounds = figure.bounds.union(caption.area);
            figure.caption = Some(caption);
        }
        for text in figure
            .states
            .iter()
            .filter_map(|state| state.start_text.as_ref())
        {
            figure.bounds = figure.bounds.union(text.area);
        }
        figure
    }
}

fn states(diagram: &Diagram, measured: &Measured, arrangement: &Arrangement) -> Vec<FigureState> {
    let mut arrows = arrangement.start_arrows.iter();
    let mut states = Vec::new();
    for ((state, name), &centre) in diagram
        .states
        .iter()
        .zip(&measured.names)
        .zip(&arrangement.positions)
    {
        let arrow = state
            .is_start
            .then(|| arrows.next())
            .flatten()
            .map(|(side, arrow)| {
                let (tip, length): (Point, Vec2) =
                    (arrow.curve.p3, side.direction() * START_ARROW_LENGTH);
                (*side, Line::new(tip + length, tip))
            });
        let start_text = arrow
            .filter(|_| !diagram.start_text.is_empty())
            .map(|(side, arrow)| {
                Text::new(
                    &measured.start_text,
                    beside(arrow.p0, side, measured.start_text.size).center(),
                )
            });
        states.push(FigureState {
            id: state.id,
            name: state.name.clone(),
            label: Text::new(name, centre),
            outline: arrangement.outline.around(centre),
            is_accepting: state.is_accepting,
            start_arrow: arrow.map(|(_, arrow)| arrow),
            start_text,
            style: state.style,
            badge: None,
        });
    }
    states
}

fn edges(diagram: &Diagram, measured: &Measured, arrangement: &Arrangement) -> Vec<FigureEdge> {
    let all = diagram
        .edges
        .iter()
        .zip(&measured.labels)
        .zip(&arrangement.routes);
    let edges = all.map(|((edge, label), route)| {
        let mut spline = route.spline.curve;
        let reach = |end: &mut Point, control: Point, state: StateId| {
            let inward = (*end - control).unit();
            let extra = arrangement
                .outline
                .to_rounded_corner(*end - arrangement.positions[state.index()], inward);
            *end += inward * extra;
            extra
        };
        let corner_gaps = [
            reach(&mut spline.p0, spline.p1, edge.from),
            reach(&mut spline.p3, spline.p2, edge.to),
        ];
        FigureEdge {
            from: edge.from.index(),
            to: edge.to.index(),
            spline,
            label: Text::new(label, route.label.area.center()),
            style: edge.style,
            bend: route.bend,
            label_time: route.label.time,
            label_side: route.label.side,
            corner_gaps,
        }
    });
    edges.collect()
}
