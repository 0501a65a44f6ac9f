//! Measures how large the drawing of an automaton will be. It counts the arrows, and estimates the
//! memory needed to draw them.

use super::{Naming, View};
use crate::{Limits, Result, StateId, SymbolId};

/// An automaton with more states than this is considered too large to fit on a page.
const MAX_SMALL_STATES: usize = 40;
/// A figure with more edges than this is considered too large to fit on a page.
const MAX_SMALL_EDGES: usize = 200;

impl View<'_> {
    /// Returns whether the automaton has few enough states and edges to fit on a page.
    pub fn is_small(&self) -> bool {
        self.state_count() <= MAX_SMALL_STATES && self.bundle_count() <= MAX_SMALL_EDGES
    }

    /// Returns the number of arrows in a figure. All transitions with the same source and target
    /// share one arrow.
    pub fn bundle_count(&self) -> usize {
        let mut scratch = Vec::new();
        self.states()
            .map(|state| self.bundles(state, &mut scratch).count())
            .sum()
    }

    /// Returns the length in bytes of the label for each symbol class. A class is a group of
    /// symbols that have the same edges.
    ///
    /// Each symbol counts one extra byte for a separating comma. For example, the class of `a` and
    /// `b` has length 4.
    pub fn class_bytes(&self) -> Vec<usize> {
        let bytes = |&symbol: &Option<SymbolId>| self.spelling.text(symbol).len() + ",".len();
        self.classes
            .iter()
            .map(|symbols| symbols.iter().map(bytes).sum())
            .collect()
    }

    /// Returns the length in bytes of the state's ID from the input. Returns 0 for generated IDs
    /// such as `q7`, whose length is negligible.
    pub fn id_bytes(&self, state: StateId) -> usize {
        match &self.naming {
            Naming::Own { ids, .. } => ids.get(state.index()).len(),
            _ => 0,
        }
    }

    /// Estimates the memory needed to draw all the edges, and fails if it exceeds the memory limit.
    pub fn check_room_to_draw(&self, limits: &Limits) -> Result<()> {
        /// The memory check is skipped for a figure whose estimated size is at most this many
        /// bytes.
        const ALWAYS_ALLOWED: usize = 1 << 20;
        /// The estimated memory for one edge, excluding its text, in bytes.
        const BYTES_PER_EDGE: usize = 600;
        /// An edge's text is copied several times while the output is built. This is an estimate of
        /// how many copies exist at once. The text consists of the edge's label and the IDs of its
        /// two states.
        const COPIES: usize = 8;
        let (class_bytes, mut scratch, mut bytes) = (self.class_bytes(), Vec::new(), 0);
        for state in self.states() {
            for bundle in self.bundles(state, &mut scratch) {
                let label: usize = bundle
                    .iter()
                    .map(|transition| class_bytes[transition.class.index()])
                    .sum();
                bytes += BYTES_PER_EDGE
                    + COPIES * (label + self.id_bytes(state) + self.id_bytes(bundle[0].target));
            }
            if bytes > ALWAYS_ALLOWED {
                limits.check_memory(bytes, "drawing the edges")?;
            }
        }
        Ok(())
    }
}
