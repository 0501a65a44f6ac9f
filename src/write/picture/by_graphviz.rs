//! Renders a picture by running Graphviz on our DOT output.

use crate::figure::graphviz::program::{self, Failure};
use crate::view::{Notation, View};
use crate::write::dot;
use crate::{
    Diagnostic, DiagnosticKind, Layout, Limits, OutputFormat, Result, WriteOptions, figure,
};

/// Renders the automaton by running Graphviz. The inner `Result` reports a failure of Graphviz. The
/// outer `Result` reports any other error, such as an exceeded limit.
///
/// Graphviz does the whole layout if the layout is [`Layout::Graphviz`] and the user has not
/// adjusted the figure by hand. In all other cases, nfa-dot supplies the final positions.
/// Graphviz's `nop2` engine then draws the figure without moving anything.
pub(super) fn draw(
    view: &View,
    format: OutputFormat,
    options: &WriteOptions,
    limits: &Limits,
    notes: &mut Vec<Diagnostic>,
) -> Result<Result<Vec<u8>, Failure>> {
    limits.check_shown_states(view.state_count(), "lay out")?;
    view.check_room_to_draw(limits)?;
    let options = &options.clone().with_format(OutputFormat::Dot);
    let is_adjusted = figure::is_adjusted(view, options);
    if is_adjusted || figure::chosen_layout(view, options) != Layout::Graphviz {
        let mut pinned = Vec::new();
        let figure_notes = dot::write_pinned(view, options, limits, &mut pinned)?;
        match program::run(&pinned, format.name(), 0, notes) {
            // `nop2` is the Graphviz engine that keeps the positions that we supply. If `nop2` is
            // not installed, let Graphviz choose the positions instead. That fallback would lose
            // any manual adjustments, so an adjusted figure gets the error.
            Err(Failure::LacksNop2(_)) if !is_adjusted => notes.push(Diagnostic::new(
                DiagnosticKind::Graphviz,
                "this Graphviz lacks the engine nop2, so the picture has Graphviz's own layout",
                "install its neato plugin (libgvplugin-neato-layout8 on Debian), or confirm with ‹--layout graphviz›",
            )),
            drawn => {
                notes.extend(figure_notes);
                return Ok(drawn);
            }
        }
    }
    let mut plain = Vec::new();
    notes.extend(dot::write(
        view,
        options,
        Notation::Figure,
        limits,
        &mut plain,
    )?);
    Ok(program::run(
        &plain,
        format.name(),
        view.bundle_count(),
        notes,
    ))
}
