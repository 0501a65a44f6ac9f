//! Graphviz DOT, in two halves.
//!
//! The first finds what Graphviz would: `lexer` makes tokens, `parser` cuts them into statements
//! for `grammar` to parse or a `template` to recognise, and `resolver` applies those to a `drawing`.
//!
//! The second reads the drawing as an automaton: `roles` tells states from markers, `starts` and
//! `accepting` find the marked states, and `labels` turns the `shown` text of edges into symbols.

mod accepting;
mod drawing;
mod grammar;
#[cfg(test)]
mod graphviz_tests;
mod labels;
mod lexer;
mod lookalikes;
mod looks;
mod node_table;
mod operands;
mod parser;
mod resolver;
mod roles;
mod settings;
mod shown;
mod starts;
mod syntax_errors;
mod template;
mod token;

use super::sketch::Sketch;
use super::source::Source;
use super::{ReadOptions, decode, no_states};
use crate::Result;
use crate::automaton::Nfa;
use roles::Roles;
use settings::Settings;

pub(super) fn read(source: &Source, legacy: &[u32], options: &ReadOptions) -> Result<Nfa> {
    let mut drawing = parser::parse(source)?;
    if let Some(at) = lexer::first_outside_comments(source, legacy).filter(|_| !settings::declares_latin1(&drawing)) {
        decode::warn_of_legacy_text(source, at);
    }
    drawing.check_shown_size(source.limits)?;
    let settings = Settings::new(&drawing, options, source)?;
    labels::warn_of_merged_edges(&drawing, source);
    drawing.orient_edges();
    let roles = Roles::new(&drawing, &settings);
    if roles.state_count() == 0 {
        return Err(source.blame(drawing.at, no_states()));
    }
    let mut sketch = Sketch {
        names: roles.names(&drawing),
        starts: starts::find(&drawing, &roles, &settings, source)?,
        accepting: accepting::find(&drawing, &roles, &settings, source),
        ..Sketch::default()
    };
    let appearance = settings::appearance(&drawing);
    labels::read(drawing, roles, &settings, &mut sketch, source)?;
    lookalikes::warn(&sketch, &settings, source);
    Ok(Nfa { appearance, ..sketch.finish(settings.alphabet, source)? })
}
