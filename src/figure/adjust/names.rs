//! Finds the states named in an overlay (a DOT file of manual adjustments to a figure), and builds
//! the errors for unknown states and edges.

use std::collections::{BTreeSet, HashMap};

use crate::automaton::{Place, StateName};
use crate::diagnostic::{cite, nearest};
use crate::notation::subscripts;
use crate::support::controls::visible;
use crate::view::{Naming, View};
use crate::{Error, Result, StateId};

pub(super) struct NameIndex {
    /// The name that the output shows for each state.
    names: Vec<String>,
    by_name: HashMap<String, StateId>,
    /// The states, keyed by their node IDs in nfa-dot's DOT output.
    by_id: HashMap<String, StateId>,
    /// The states, keyed by a normalized name in which `q0` and `q_0` are equal. The value is
    /// `None` if the name is ambiguous.
    by_spelling: HashMap<String, Option<StateId>>,
    prefers_ids: bool,
}

impl NameIndex {
    /// Builds an index for looking up the states of `view`.
    ///
    /// A state has a name, which the figure shows, and a node ID, which DOT statements use. For
    /// example, `q1 [label="even"]` has the ID `q1` and the name `even`.
    ///
    /// Set `is_copy` if the user's adjustment file is an edited copy of nfa-dot's DOT output. Such
    /// a file refers to states by ID, so lookups will prefer IDs to names.
    pub fn new(view: &View, is_copy: bool) -> Self {
        let name = |state| visible(&view.name(state).replace('\n', " ")).into_owned();
        let names: Vec<_> = view.states().map(name).collect();
        let (mut by_id, mut by_spelling) = (HashMap::new(), HashMap::new());
        for (state, name) in view.states().zip(&names) {
            match &view.naming {
                Naming::Own { ids, .. } => {
                    // nfa-dot's DOT output falls back to the IDs `n0`, `n1`, ... when it cannot
                    // write the states' own IDs. An edited copy of that output may use these
                    // fallback IDs, so index them too.
                    if is_copy {
                        by_id.entry(format!("n{}", state.index())).or_insert(state);
                    }
                    by_id.insert(ids.get(state.index()).to_owned(), state);
                }
                _ if is_copy => _ = by_id.insert(format!("q{}", state.index()), state),
                _ => {}
            }
            by_spelling
                .entry(subscripts::spelling(name).into_owned())
                .and_modify(|found| *found = None)
                .or_insert(Some(state));
        }
        NameIndex {
            by_name: names.iter().cloned().zip(view.states()).collect(),
            names,
            by_id,
            by_spelling,
            prefers_ids: is_copy,
        }
    }

    pub fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    /// Looks up a node name from the user's adjustment file, and returns the state that it refers
    /// to.
    ///
    /// An unknown name is an error, with one exception. DOT files draw a start arrow as an edge
    /// from a dummy node, which is not a state. If the unknown node looks like such a dummy
    /// (`name.is_marker`), the result is `Ok(None)` and the caller skips the node.
    pub fn find(&self, name: &StateName, place: &Place) -> Result<Option<StateId>> {
        let decoded = visible(&name.decoded.replace('\n', " ")).into_owned();
        let by_id = self.by_id.get(&name.id);
        if name.is_marker && self.prefers_ids && by_id.is_none() {
            return Ok(None);
        }
        let found = by_id
            .filter(|_| self.prefers_ids)
            .or_else(|| self.by_name.get(&decoded))
            .or_else(|| self.by_name.get(&name.id))
            .or(by_id)
            .or_else(|| {
                self.by_spelling
                    .get(&*subscripts::spelling(&decoded))?
                    .as_ref()
            });
        if found.is_some() || name.is_marker {
            return Ok(found.copied());
        }
        let meant = nearest(&name.id, self.names.iter().map(String::as_str)).unwrap_or_default();
        Err(place.error(
            format!("the figure has no state {}", cite(&name.id)),
            format!(
                "did you mean {}? Use the result's names, which ‹-T table› shows; only ‹`nfa-dot draw`› keeps the input's names",
                cite(meant)
            ),
        ))
    }

    pub fn missing_edge(
        &self,
        (from, to): (StateId, StateId),
        existing: &BTreeSet<(StateId, StateId)>,
        place: &Place,
    ) -> Error {
        let targets = existing
            .iter()
            .filter(|ends| ends.0 == from)
            .map(|ends| self.name(ends.1));
        let meant = match existing.contains(&(to, from)) {
            true => Some((self.name(to), self.name(from))),
            false => nearest(self.name(to), targets).map(|target| (self.name(from), target)),
        };
        let guess = meant.map_or(String::new(), |(from, to)| {
            format!("did you mean {} -> {}? ", cite(from), cite(to))
        });
        place.error(
            format!(
                "the figure has no edge from {} to {}",
                cite(self.name(from)),
                cite(self.name(to))
            ),
            format!("{guess}An overlay cannot add edges; ‹-T table› shows the existing ones"),
        )
    }
}
