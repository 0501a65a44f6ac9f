//! Interprets the nodes and lines of a picture as an automaton.
//!
//! The submodules are:
//!
//! - `circles` interprets circles such as `\draw (0,0) circle (1);`. Each circle may become a
//!   state, or an outline of an existing node.
//! - `loose_labels` turns free-standing text into edge labels.
//! - `roles` decides which nodes are states and which lines are transitions.
//! - `marks` finds the start and accepting states.
//! - `labels` reads the symbols on the transitions.
//! - `appearance` and `curves` keep the names, positions, colours and bends for redrawing.

mod appearance;
mod circles;
mod curves;
mod labels;
mod loose_labels;
mod marks;
mod roles;

use roles::Roles;

use super::picture::{End, Picture};
use crate::notation::source::Source;
use crate::read::builder::Builder;
use crate::{Error, Nfa, ReadOptions, Result};

/// How strongly a picture resembles an automaton.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// The picture has circles or labelled lines, but could be another kind of diagram.
    Faint,
    /// The picture has typical features of an automaton, such as a `state` node.
    Clear,
}

/// Returns how strongly `picture` resembles an automaton, or `None` if it does not at all.
pub(super) fn likeness(picture: &Picture) -> Option<Likeness> {
    let is_marked = picture
        .nodes
        .iter()
        .any(|node| node.marks.is_state || node.marks.is_initial || node.marks.is_accepting);
    let node = |end: End| Some(&picture.nodes[end.node?.index()]);
    let labelled = picture
        .lines
        .iter()
        .filter(|line| line.is_drawn && !line.labels.is_empty());
    let mut joined = labelled.filter_map(|line| node(line.from).zip(node(line.to)));
    let has_circles = !picture.circles.is_empty() && !picture.lines.is_empty();
    if is_marked
        || joined
            .clone()
            .any(|(from, _)| from.is_visible && from.is_round)
        || has_circles && !picture.arrowheads.is_empty()
    {
        return Some(Likeness::Clear);
    }
    let has_round_node = picture
        .nodes
        .iter()
        .any(|node| node.is_visible && node.is_round);
    let is_faint =
        joined.next().is_some() || has_circles || has_round_node || picture.graph_at.is_some();
    is_faint.then_some(Likeness::Faint)
}

pub(super) fn no_states() -> Error {
    Error::invalid(
        "the picture has no states",
        "draw each as a node, as in \\node[state, initial] (p) {$p$}; for a table, give ‹--from table›",
    )
}

/// Builds the automaton that `picture` draws, and reports the picture's warnings.
pub(super) fn automaton(
    mut picture: Picture,
    options: &ReadOptions,
    source: &Source,
) -> Result<Nfa> {
    for warning in std::mem::take(&mut picture.warnings) {
        source.warn(warning.kind, warning.at, || warning.message, warning.help);
    }
    circles::read(&mut picture, source)?;
    loose_labels::attach(&mut picture);
    let roles = Roles::new(&picture, source);
    if roles.states.is_empty() {
        return Err(source.locate(picture.at, no_states()));
    }
    let mut builder = Builder {
        names: appearance::names(&roles),
        ..Builder::default()
    };
    // With `--start`, the user has named the start states, so do not look for them in the picture.
    // Looking could print a needless warning that none is marked. The same goes for `--accept` and
    // the accepting states.
    if options.start.is_empty() {
        builder.starts = marks::starts(&picture, &roles, &builder.names, source)?;
    }
    if options.accept.is_empty() {
        builder.accepting = marks::accepting(&picture, &roles, &builder.names, source);
    }
    builder.apply_flags(options)?;
    if options.start.is_empty() && picture.declared.writer.is_none() {
        marks::note_separate_automata(&roles, &builder.starts, source);
    }
    appearance::add(&picture, &roles, &mut builder, source);
    let alphabet = labels::read(&picture, &roles, options, &mut builder, source)?;
    builder.finish(alphabet, source)
}
