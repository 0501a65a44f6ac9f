//! Writes Graphviz DOT that nfa-dot can read back as the same automaton.
//!
//! The submodules are:
//!
//! - `small` writes DOT with layout hints, and `large` writes it quickly without them.
//! - `pinned` writes DOT with every position fixed.
//! - `ids`, `statements` and `styles` format the parts that these writers share.

mod ids;
mod large;
mod pinned;
mod small;
mod statements;
mod styles;

use std::io::Write;
use std::sync::Arc;

use crate::figure::{self, Attributes};
use crate::view::{NameWidth, Notation, View};
use crate::{Alphabet, Diagnostic, Figure, Limits, Nfa, Result, WriteOptions};

/// Writes DOT without positions, for Graphviz to lay out. Returns any notes for the user.
pub(super) fn write(
    view: &View,
    options: &WriteOptions,
    notation: Notation,
    limits: &Limits,
    out: &mut dyn Write,
) -> Result<Vec<Diagnostic>> {
    let has_markup = !options.plain && !view.appearance.markup.is_empty()
        || view.appearance.markup.adjustments.has_ports();
    if options.figure_flag().is_some() {
        limits.check_shown_states(view.state_count(), "draw as a figure")?;
    } else if !has_markup
        && !view.is_small()
        && (notation == Notation::Plain || has_plain_labels(view))
    {
        large::write(
            view,
            &Attributes::new(view, options, NameWidth::Wide),
            limits,
            out,
        )?;
        return figure::notes_of_ignored_adjustments(view, options);
    }
    let (diagram, hints) = figure::diagram_for_graphviz(view, options, notation, limits)?;
    small::write(view, &diagram, &hints, out)?;
    Ok(diagram.notes)
}

/// Returns whether the alphabet guarantees that edge labels are the same in every [`Notation`].
///
/// A notation may abbreviate a long list of symbols, for example to `Σ − e`. This never happens
/// with a small and simple alphabet such as `{a, b}`.
fn has_plain_labels(view: &View) -> bool {
    /// The largest alphabet for which edge labels always list their symbols. With a larger
    /// alphabet, a label may be abbreviated using Σ.
    const MAX_SYMBOLS: usize = 4;
    let is_plain = |symbol: &str| symbol.bytes().all(|byte| byte.is_ascii_alphanumeric());
    view.alphabet.len() <= MAX_SYMBOLS
        && view.alphabet.other().is_none()
        && view.alphabet.named().all(is_plain)
}

/// Lays out the automaton and writes DOT with every position fixed. Returns any notes for the user.
pub(super) fn write_pinned(
    view: &View,
    options: &WriteOptions,
    limits: &Limits,
    out: &mut dyn Write,
) -> Result<Vec<Diagnostic>> {
    let figure = figure::draw(
        view,
        &options.clone().with_format(crate::OutputFormat::Dot),
        limits,
    )?;
    pinned::write(view, &figure, out)?;
    Ok(figure.notes)
}

/// Writes each figure of a lesson step as a separate DOT digraph. All positions are specified, so
/// Graphviz does not change the layout.
pub(super) fn write_figures(
    figures: &[Figure],
    alphabet: &Alphabet,
    out: &mut dyn Write,
) -> std::io::Result<()> {
    for figure in figures {
        // `pinned::write` takes the node IDs from an automaton, so build an NFA with one state for
        // each state of the figure. The states get the IDs `q0`, `q1`, …, and their names in the
        // figure become their labels.
        //
        // The NFA needs no edges, because `pinned::write` takes the edges from the figure.
        let mut nfa = Nfa::new(alphabet.clone());
        for (index, shown) in figure.states.iter().enumerate() {
            let state = nfa.add_state(&format!("q{index}"));
            nfa.set_accepting(state, shown.is_accepting);
            nfa.starts.extend(shown.start_arrow.map(|_| state));
            Arc::make_mut(&mut nfa.names)
                .labels
                .insert(state, shown.name.clone());
        }
        pinned::write(&View::of_nfa(&nfa, None), figure, out)?;
    }
    Ok(())
}
