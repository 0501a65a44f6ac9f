//! Detects typing mistakes that leave a file valid DOT, but change the automaton it describes.
//!
//! The submodules are:
//!
//! - `vocabulary`, which checks attribute names and shapes.
//! - `statements`, which looks for missing or mistyped arrows, and for mistyped keywords.
//!
//! Mistyped states and symbols can occur in any format, so they are handled in `read/typos/`.

mod statements;
mod vocabulary;

use super::roles::Roles;
use super::settings::Settings;
use crate::notation::source::Source;
use crate::read::dot::syntax::Drawing;
use crate::read::typos::{MAX_TYPED_EDGES, MAX_TYPED_STATES};

/// Reports likely typing mistakes, unless the graph is too large to have been typed by hand.
pub(super) fn report(drawing: &Drawing, roles: &Roles, settings: &Settings, source: &Source) {
    if roles.state_count() <= MAX_TYPED_STATES && drawing.edges.len() <= MAX_TYPED_EDGES {
        vocabulary::report(drawing, roles, settings, source);
        statements::report(drawing, roles, source);
    }
}
