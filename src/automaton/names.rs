//! Storing, ordering and generating the names of states.

use std::collections::{HashMap, HashSet};

use crate::StateId;
use crate::automaton::natural_order;
use crate::support::collections::{Index, Texts};

/// The identifiers and display labels of an NFA's states.
#[derive(Clone, Debug, Default)]
pub(crate) struct StateNames {
    /// Each state's identifier, such as its node ID in a DOT file.
    pub ids: Texts,
    /// The display labels of states whose label differs from their ID. Labels may be duplicated or
    /// blank.
    pub labels: HashMap<StateId, String>,
}

impl StateNames {
    /// Returns the text to display for `state`. This is the state's label if it has one. If not, it
    /// is the state's name from `self.ids`, such as a DOT node name.
    pub fn label(&self, state: StateId) -> &str {
        self.labels
            .get(&state)
            .map_or(self.ids.get(state.index()), String::as_str)
    }

    /// Returns a name for each state: the display labels if they are all distinct and non-blank,
    /// and otherwise the IDs.
    pub fn distinct(&self) -> Vec<&str> {
        let labels = StateId::first(self.ids.len()).map(|state| self.label(state));
        let mut seen = HashSet::new();
        if self.labels.is_empty()
            || labels
                .clone()
                .all(|label| !label.trim().is_empty() && seen.insert(label))
        {
            return labels.collect();
        }
        (0..self.ids.len())
            .map(|state| self.ids.get(state))
            .collect()
    }

    /// Returns the states sorted by the [`natural_order`] of their `names`. The result does not
    /// depend on the order of statements in the input file.
    pub fn order(names: &[&str]) -> Vec<StateId> {
        let mut order: Vec<_> = StateId::first(names.len()).collect();
        order.sort_by(|a, b| natural_order(names[a.index()], names[b.index()]));
        order
    }
}

/// Returns a name that is not yet taken, made by appending zero or more underscores to `stem`.
pub(crate) fn unused_name(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = stem.to_owned();
    while is_taken(&name) {
        name.push('_');
    }
    name
}

/// Returns the name at `index` in the sequence A, …, Z, AA, AB, …, counting from 0.
pub(crate) fn letter(index: usize) -> String {
    let digits = std::iter::successors(Some(index), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = digits
        .map(|rest| char::from(b'A' + (rest % 26) as u8))
        .collect();
    letters.into_iter().rev().collect()
}
