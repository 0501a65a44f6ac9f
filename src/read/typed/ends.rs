//! Handles a table or definition that names no start state or no accepting states.

use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::read::builder::Builder;
use crate::read::unmarked;
use crate::support::collections::Index;
use crate::{DiagnosticKind, StateId};

/// Makes the first state the start state, and warns that none was marked. `help` explains how to
/// mark one in this input format.
pub(crate) fn start_at_first(builder: &mut Builder, at: u32, help: &str, source: &Source) {
    let first = StateId::new(0);
    let name = builder.names.ids.get(first.index());
    let message = || {
        format!(
            "no start state is marked, so the first state, {}, was taken as the start",
            cite(name)
        )
    };
    source.warn(DiagnosticKind::Start, at, message, help);
    builder.starts.push(first);
}

pub(crate) fn warn_of_no_accepting(at: u32, help: &str, source: &Source) {
    let message = || unmarked::NONE_ACCEPTS.into();
    source.warn(DiagnosticKind::Accepting, at, message, help);
}
