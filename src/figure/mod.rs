//! Lays out an automaton as a [`Figure`]. The entry point is [`draw`]. Each stage of its work has a
//! submodule:
//!
//! 1. `diagram` collects the text and style of each state and edge.
//! 2. `measure` typesets the text and records its size.
//! 3. `engine` runs the built-in layout or Graphviz.
//! 4. `width` repeats the layout if the result is too wide.
//! 5. `adjust` moves states and bends edges as the user requested.
//! 6. `finished` builds the [`Figure`].
//!
//! The supporting submodules are:
//!
//! - `layout`: the built-in layout algorithms.
//! - `graphviz`: the code that is specific to Graphviz.
//! - `style` and `text`: colours, line styles and fonts.
//! - `parts`: reveals a figure step by step, for lessons.
//! - `sequence`: draws an automaton that changes from step to step.
//! - `together`: arranges several figures on a page.
//!
//! Some output needs no full [`Figure`], because another program finishes the drawing:
//!
//! - When Graphviz will do the layout, the DOT writer calls [`diagram_for_graphviz`].
//! - JFLAP draws its own edges, so the JFLAP writer calls [`state_positions`].

mod adjust;
mod diagram;
mod engine;
mod finished;
pub(crate) mod graphviz;
mod layout;
mod measure;
mod parts;
mod sequence;
mod style;
mod text;
mod together;
mod width;

use adjust::Changes;
pub(crate) use adjust::is_adjusted;
pub(crate) use diagram::{Diagram, Shared};
pub(crate) use engine::chosen_layout;
pub(crate) use finished::{CAPTION_GAP, RING_GAP};
pub use finished::{Figure, FigureEdge, FigureState, Text};
pub(crate) use graphviz::{
    Attributes, Hints, font_size, is_graphviz_only, needs_graphviz_layout, number,
};
use kurbo::{Point, Size};
pub(crate) use layout::{Bend, Compass, Outline, Vec2Ext};
use measure::Measured;
pub(crate) use parts::{BADGE_FONT_SIZE, BADGE_RADIUS, Painter, Part, Selection, share_bounds};
pub(crate) use sequence::{Stage, draw_sequence};
#[cfg(feature = "pictures")]
pub(crate) use style::DRAWN_STYLES;
pub(crate) use style::path_of_word;
pub use style::{Colour, Dash, Style};
use text::Typesetter;
pub(crate) use text::{Glyph, PlacedGlyph};
pub(crate) use together::{DEFAULT_ASPECT_RATIO, FIGURE_GAP, are_better_stacked, size_together};
use width::Room;
pub(crate) use width::{MARGIN, note_of_width};

use crate::view::{NameWidth, Notation, View};
use crate::{Dfa, Diagnostic, Layout, Limits, Nfa, Result, StateId, WriteOptions};

/// The font size, in points, of figures in TikZ, LaTeX and Beamer output. SVG, PNG and PDF figures
/// also use this size, unless a `fontsize` attribute sets another. A figure that must shrink to fit
/// `--width` gets a smaller size.
const BOOK_FONT_SIZE: f64 = 10.0;
/// A figure that shares a page with others gets tight spacing if it has more states than this.
const MAX_ROOMY_STATES: usize = 7;

impl Nfa {
    /// Returns the figure that [`write`](Self::write) would draw, for use by another renderer.
    ///
    /// # Errors
    ///
    /// - [`Limit`](crate::ErrorKind::Limit) if the figure would have too many states to show, or
    ///   would exceed the memory limit.
    /// - [`Invalid`](crate::ErrorKind::Invalid) if an option is invalid, for example if a highlight
    ///   names a state that does not exist.
    /// - [`Unwritable`](crate::ErrorKind::Unwritable) if `options` selects [`Layout::Input`], but
    ///   the input file does not give every state a position of its own.
    pub fn figure(&self, options: &WriteOptions, limits: &Limits) -> Result<Figure> {
        draw(&View::of_nfa(self, options.names), options, limits)
    }
}

impl Dfa {
    /// Returns the figure that [`write`](Self::write) would draw, for use by another renderer.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Nfa::figure`]. [`Layout::Input`] always fails, because the
    /// input file has no positions for a DFA's states.
    pub fn figure(&self, options: &WriteOptions, limits: &Limits) -> Result<Figure> {
        draw(&View::of_dfa(self, options.names, limits)?, options, limits)
    }
}

pub(crate) fn draw(view: &View, options: &WriteOptions, limits: &Limits) -> Result<Figure> {
    draw_spaced(view, false, options, limits)
}

/// Draws a figure that shares a page with others, using tight spacing if it has many states.
pub(crate) fn draw_compact(view: &View, options: &WriteOptions, limits: &Limits) -> Result<Figure> {
    draw_spaced(view, view.state_count() > MAX_ROOMY_STATES, options, limits)
}

fn draw_spaced(
    view: &View,
    is_tight: bool,
    options: &WriteOptions,
    limits: &Limits,
) -> Result<Figure> {
    limits.check_shown_states(view.state_count(), "lay out")?;
    let typesetter = Typesetter::of(options);
    let width = if typesetter == Typesetter::Graphviz {
        NameWidth::Narrow
    } else {
        NameWidth::NarrowForAll
    };
    let changes = Changes::new(view, options)?;
    let diagram = Diagram::changed(view, options, width, Notation::Figure, &changes, limits)?;
    diagram.check_room_to_lay_out(limits)?;
    let measured = Measured::new(&diagram, typesetter);
    let changed_graph = layout::Graph {
        is_tight,
        ..measured.graph(&diagram, limits)
    };
    // Size the states for their original names. The automatic layout then stays the same when the
    // user relabels a state.
    let mut graph = changed_graph.clone();
    if changes.renames_states() {
        graph.outline =
            Measured::new(&Diagram::new(view, options, width, limits)?, typesetter).outline;
    }
    let attributes = &diagram.shared.attributes;
    let mut notes = [&diagram.notes[..], &measured.notes].concat();
    let mut lay_out = |graph: &_| {
        limits.cancel.check()?;
        engine::arrange(view, attributes, graph, options, &mut notes)
    };
    let room = Room {
        width: options.width.map_or(f64::INFINITY, |width| width.points()),
        font_size: match typesetter {
            Typesetter::Own if !attributes.node.contains_key("fontsize") => BOOK_FONT_SIZE,
            Typesetter::Tex => BOOK_FONT_SIZE,
            _ => font_size(&attributes.node),
        },
    };
    let may_turn = !attributes.has_own_direction && chosen_layout(view, options) == Layout::Book;
    let base = room.arrange(&graph, may_turn, &mut lay_out)?;
    let arrangement = changes.apply(base, changed_graph, &diagram, &mut notes)?;
    limits.cancel.check()?;

    let mut figure = Figure::new(diagram, &measured, &arrangement);
    figure.font_size = room.font_size_for(figure.bounds.width());
    notes.extend(room.note(figure.font_size));
    notes.dedup();
    figure.notes = notes;
    Ok(figure)
}

/// Returns the diagram and layout hints for DOT output that Graphviz will lay out.
pub(crate) fn diagram_for_graphviz(
    view: &View,
    options: &WriteOptions,
    notation: Notation,
    limits: &Limits,
) -> Result<(Diagram, Hints)> {
    let changes = Changes::new(view, options)?;
    let mut diagram = Diagram::changed(view, options, NameWidth::Wide, notation, &changes, limits)?;
    let mut hints = Hints::none(diagram.edges.len());
    if view.is_small() {
        let graph = Measured::new(&diagram, Typesetter::Graphviz).graph(&diagram, limits);
        if !graph.outline.is_round {
            diagram.shared.attributes.resize(graph.outline.size);
        }
        hints = Hints::unless_overruled(&graph, options);
    }
    // If the input chose a side for a self-loop, pass that side to Graphviz as a port.
    for (edge, hint) in diagram.edges.iter().zip(&mut hints.edges) {
        let change = changes.edges.get(&(edge.from, edge.to));
        if let Some(Bend::Loop(side)) = change.and_then(|change| change.wish.bend) {
            hint.port = Some(["e", "ne", "n", "nw", "w", "sw", "s", "se"][side as usize]);
        }
    }
    Ok((diagram, hints))
}

/// Returns notes that tell the user about layout requests that had no effect. An example is "`pos`
/// was ignored, since not every state has one".
///
/// These notes are normally collected while a figure is built. The DOT writer builds no figure for
/// a large automaton, so it calls this function instead.
pub(crate) fn notes_of_ignored_adjustments(
    view: &View,
    options: &WriteOptions,
) -> Result<Vec<Diagnostic>> {
    Ok(Changes::new(view, options)?.notes)
}

/// Returns the positions of the states, for a program such as JFLAP that draws its own edges. One
/// unit is the usual distance between neighbouring states.
pub(crate) fn state_positions(
    view: &View,
    options: &WriteOptions,
    limits: &Limits,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<Point>> {
    /// The shape of a state as JFLAP draws it: a circle whose size does not depend on the state's
    /// name.
    const OUTLINE: Outline = Outline {
        size: Size::new(2.4, 2.4),
        is_round: true,
    };
    /// The usual distance, in ems, between the centres of neighbouring states of that shape.
    const EMS_PER_STEP: f64 = 5.5;
    if options.layout.is_some() {
        limits.check_shown_states(view.state_count(), "lay out")?;
    } else if !view.is_small() {
        let targets = |state: StateId| {
            view.transitions[state.index()]
                .iter()
                .map(|transition| transition.target)
        };
        return Ok(layout::layered_positions(
            view.state_count(),
            &view.starts,
            targets,
        ));
    }
    let diagram = Diagram::new(view, options, NameWidth::Narrow, limits)?;
    let mut graph = Measured::new(&diagram, Typesetter::Graphviz).graph(&diagram, limits);
    graph.outline = OUTLINE;
    if chosen_layout(view, options) == Layout::Book {
        let positions = layout::book_positions(&graph);
        return limits.cancel.check().map(|()| positions);
    }
    let positions =
        engine::arrange(view, &diagram.shared.attributes, &graph, options, notes)?.positions;
    let in_steps = |position: Point| (position.to_vec2() / EMS_PER_STEP).to_point();
    Ok(positions.into_iter().map(in_steps).collect())
}
