//! Resolves `--highlight` and `--path` to the states and edges to highlight.

use std::collections::HashSet;

use super::path;
use crate::automaton::normalize;
use crate::diagnostic::{cite, nearest};
use crate::view::View;
use crate::{Diagnostic, Error, Limits, Result, StateId, WriteOptions};

const ARROWS: [&str; 2] = ["->", "→"];

#[derive(Default)]
pub(crate) struct Highlights {
    pub states: HashSet<StateId>,
    pub edges: HashSet<(StateId, StateId)>,
}

impl Highlights {
    pub fn new(
        view: &View,
        options: &WriteOptions,
        limits: &Limits,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let mut highlights = match &options.path {
            Some(word) => path::of_typed_word(view, word, limits, notes)?,
            None => Highlights::default(),
        };
        if !options.highlights.is_empty() {
            let names: Vec<_> = view
                .states()
                .map(|state| view.name(state).replace('\n', " "))
                .collect();
            for name in &options.highlights {
                highlights.add(&normalize(name), &names, view)?;
            }
        }
        Ok(highlights)
    }

    /// Highlights the state or edge that `text` names, such as `p` or `p->q`.
    fn add(&mut self, text: &str, names: &[String], view: &View) -> Result<()> {
        let find = |name: &str| {
            let tight = name.trim().replace(", ", ",");
            let state_named = |name: &str| view.states().find(|state| names[state.index()] == name);
            state_named(name)
                .or_else(|| state_named(name.trim()))
                .or_else(|| state_named(&tight))
        };
        if let Some(state) = find(text) {
            self.states.insert(state);
            return Ok(());
        }
        // `text` is not a state, so read it as an edge. It may contain several arrows, because a
        // state's name can contain an arrow too. Try each arrow as the separator, until both sides
        // name a state.
        let mut unknown = text;
        for (at, arrow) in ARROWS.iter().flat_map(|arrow| text.match_indices(arrow)) {
            let (source, target) = (&text[..at], &text[at + arrow.len()..]);
            match (find(source), find(target)) {
                (Some(from), Some(to)) => return self.add_edge(from, to, names, view),
                (Some(_), None) => unknown = target.trim(),
                (None, _) => unknown = source.trim(),
            }
        }
        let message = format!(
            "‹--highlight› names {}, but the figure has no such state",
            cite(unknown)
        );
        let meant = nearest(unknown, names.iter().map(String::as_str)).unwrap_or_default();
        Err(Error::invalid(
            message,
            format!(
                "did you mean {}? The names are those that ‹-T table› shows",
                cite(meant)
            ),
        ))
    }

    fn add_edge(
        &mut self,
        from: StateId,
        to: StateId,
        names: &[String],
        view: &View,
    ) -> Result<()> {
        if view.transitions[from.index()]
            .iter()
            .all(|transition| transition.target != to)
        {
            let [from, to] = [from, to].map(|state| cite(&names[state.index()]));
            let message =
                format!("‹--highlight› names an edge from {from} to {to}, but the figure has none");
            return Err(Error::invalid(message, "‹-T table› shows the edges"));
        }
        self.edges.insert((from, to));
        Ok(())
    }
}
