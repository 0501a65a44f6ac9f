//! Interprets a parsed DOT graph as an automaton. The submodules are:
//!
//! - `settings` reads the `nfa_*` graph attributes and combines them with the flags.
//! - `tools` recognises the output of other programs, which have their own conventions.
//! - `arrows` works out the direction of each edge.
//! - `roles` separates states from marker nodes, such as the point at the tail of a start arrow.
//! - `clusters` chooses one automaton if the graph contains several.
//! - `typos` looks for typing mistakes.
//! - `starts` and `accepting` find the start and accepting states.
//! - `edge_text` extracts each edge's label, and `labels` converts the labels to transitions.
//! - `appearance` keeps the positions and styles for drawing.
//! - `adjustments` reads attributes such as `nfa_move`, which fine-tune the figure.

mod accepting;
mod adjustments;
mod appearance;
mod arrows;
mod clusters;
mod edge_text;
mod labels;
mod roles;
mod settings;
mod starts;
mod tools;
mod typos;

pub(super) use adjustments::{ADJUSTMENTS, AdjustmentReader, first_bad_value, pair};
pub(super) use appearance::{style, typeset_label};
use roles::Roles;
use settings::Settings;

use crate::notation::source::Source;
use crate::read::builder::{Builder, no_states};
use crate::read::dot::syntax::Drawing;
use crate::{Nfa, ReadOptions, Result};

/// Converts a parsed DOT graph to an NFA, and reports warnings and notes to `source`.
pub(super) fn automaton(
    mut drawing: Drawing,
    options: &ReadOptions,
    source: &Source,
) -> Result<Nfa> {
    let settings = Settings::new(&drawing, options, source)?;
    labels::warn_of_merged_edges(&drawing, source);
    let tool = tools::recognize(&mut drawing, &settings, source);
    arrows::orient_edges(&mut drawing);
    let mut roles = Roles::new(&drawing, &settings);
    if roles.state_count() == 0 {
        return Err(source.locate(drawing.at, no_states()));
    }
    clusters::choose_automaton(&drawing, &mut roles, &settings, options.picture, source)?;
    if tool.is_none() {
        typos::report(&drawing, &roles, &settings, source);
    }
    let mut builder = Builder {
        names: roles.names(&drawing),
        is_generated: tool.is_some(),
        ..Builder::default()
    };
    // `--start` and `--accept` override the file. If one is given, skip the search for those states
    // in the graph, because a failed search would print a needless warning.
    if options.start.is_empty() {
        let by_convention = tool.as_ref().and_then(|tool| roles.state(tool.start?));
        builder.starts = starts::find(&drawing, &roles, &settings, by_convention, source)?;
    }
    if options.accept.is_empty() {
        builder.accepting = accepting::find(&drawing, &roles, &settings, source);
    }
    builder.apply_flags(options)?;
    arrows::note_headless_edges(&drawing, &roles, source);
    builder.appearance = appearance::of(&drawing, &roles);
    if builder.keeps_markup(source) {
        appearance::add_markup(&drawing, &roles, &mut builder);
        builder.appearance.markup.adjustments = appearance::adjustments(&drawing, &roles, source);
    }
    match tool.and_then(|tool| tool.labels) {
        Some(labels) => labels.add_edges(&drawing, &roles, &settings, &mut builder, source)?,
        None => labels::read(drawing, roles, &settings, &mut builder, source)?,
    }
    builder.finish(settings.labels.alphabet, source)
}
