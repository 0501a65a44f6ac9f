//! Draws a series of figures of an automaton that loses states and gains edges, as in state
//! elimination.

use super::diagram::DiagramEdge;
use super::layout::{self, StageGraph};
use super::measure::Measured;
use super::text::Typesetter;
use super::{BOOK_FONT_SIZE, Diagram, Figure, MAX_ROOMY_STATES, share_bounds};
use crate::notation::to_tex::TextKind;
use crate::support::collections::Index;
use crate::view::{NameWidth, View};
use crate::{Limits, Result, StateId, WriteOptions};

/// A snapshot of an automaton that an algorithm is changing, for example after state elimination
/// has removed one state. Each snapshot is drawn as one figure.
///
/// A state has the same ID in every snapshot.
pub(crate) struct Stage {
    pub states: Vec<StateId>,
    pub edges: Vec<(StateId, StateId, String, TextKind)>,
}

/// Draws an automaton as it changes, with one figure for each snapshot in `stages`. All the figures
/// have the same bounds. `view` supplies the state names.
///
/// States are matched across figures by their index in the first snapshot. So later snapshots may
/// remove states, but must not add any.
pub(crate) fn draw_sequence(
    view: &View,
    stages: &[Stage],
    options: &WriteOptions,
    limits: &Limits,
) -> Result<Vec<Figure>> {
    let whole = Diagram::new(view, options, NameWidth::NarrowForAll, limits)?;
    let diagrams: Vec<_> = stages.iter().map(|stage| at_stage(&whole, stage)).collect();
    let mut measured: Vec<_> = diagrams
        .iter()
        .map(|diagram| Measured::new(diagram, Typesetter::of(options)))
        .collect();
    let (outline, first) = (measured[0].outline, &diagrams[0].states);
    let mut graphs = Vec::new();
    for (diagram, measured) in diagrams.iter().zip(&mut measured) {
        limits.cancel.check()?;
        measured.outline = outline;
        let states = diagram
            .states
            .iter()
            .filter_map(|state| first.iter().position(|own| own.id == state.id));
        graphs.push(StageGraph {
            graph: layout::Graph {
                is_tight: first.len() > MAX_ROOMY_STATES,
                ..measured.graph(diagram, limits)
            },
            states: states.collect(),
        });
    }
    let arrangements = layout::in_sequence(&graphs);
    limits.cancel.check()?;
    let mut figures = Vec::new();
    for ((diagram, measured), arrangement) in diagrams.into_iter().zip(&measured).zip(&arrangements)
    {
        let notes = [&diagram.notes[..], &measured.notes].concat();
        figures.push(Figure {
            font_size: BOOK_FONT_SIZE,
            notes,
            ..Figure::new(diagram, measured, arrangement)
        });
    }
    share_bounds(&mut figures);
    Ok(figures)
}

fn at_stage(whole: &Diagram, stage: &Stage) -> Diagram {
    let mut diagram = whole.clone();
    diagram
        .states
        .retain(|state| stage.states.contains(&state.id));
    let index = |id: StateId| {
        diagram
            .states
            .iter()
            .position(|state| state.id == id)
            .map(StateId::new)
    };
    let edge = |(from, to, label, kind): &(StateId, StateId, String, TextKind)| {
        Some(DiagramEdge {
            from: index(*from)?,
            to: index(*to)?,
            lines: vec![label.clone()],
            kind: *kind,
            style: whole.shared.plain_edge,
        })
    };
    diagram.edges = stage.edges.iter().filter_map(edge).collect();
    diagram
}
