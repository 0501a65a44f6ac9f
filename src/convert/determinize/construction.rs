//! Types for calling the subset construction. `Goal` says what kind of DFA the caller needs, and
//! `Construction` holds the resulting DFA.

use crate::automaton::{Classes, Known, Transition};
use crate::convert::FlatNfa;
use crate::support::collections::Rows;
use crate::{Alphabet, Dfa, Limits, Result, StateId};

/// The name of this stage in error messages about limits.
pub(super) const TASK: &str = "the subset construction";

/// What the caller needs from the DFA. This decides which optimizations are allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The DFA's states must be exactly the textbook subsets, because they will be shown to the
    /// user.
    Subsets,
    /// Only the DFA's language matters, so the NFA may be reduced first.
    Language,
    /// The DFA must be minimal. This goal is for the last step of Brzozowski's algorithm.
    ///
    /// The input NFA must be the reverse of a DFA that has no unreachable states. The subset
    /// construction then gives a minimal DFA directly.
    ///
    /// In a DFA, each word leads to at most one state. So in the reverse of a DFA, no two states
    /// accept a common word. No state can therefore simulate another, and no attempt is made to
    /// shrink the NFA first.
    Minimum,
}

impl Goal {
    /// Returns what is guaranteed about a DFA built for this goal. With `Goal::Language` the DFA is
    /// trimmed (has no dead states), because the NFA was trimmed first.
    pub(super) fn known(self) -> Known {
        match self {
            Goal::Subsets => Known::Nothing,
            Goal::Language => Known::Trimmed,
            Goal::Minimum => Known::Minimal,
        }
    }
}

/// The result of the subset construction: a DFA whose states are numbered breadth-first.
pub(super) struct Construction {
    pub transitions: Rows<Transition>,
    pub accepting: Vec<bool>,
    /// The NFA states in each DFA state. This is `Some` only for `Goal::Subsets`.
    pub subsets: Option<Rows<StateId>>,
    pub known: Known,
}

impl Construction {
    /// Returns the equivalent minimal DFA. `classes` must be the symbol classes of the original
    /// NFA.
    pub fn minimized(self, classes: &Classes, limits: &Limits) -> Result<Construction> {
        // Minimization uses only the symbol classes, so an empty alphabet is enough.
        let dfa = Dfa::new(
            Alphabet::default(),
            classes.clone(),
            self.transitions,
            self.accepting,
        );
        let minimal = Dfa {
            known: self.known,
            ..dfa
        }
        .minimize(limits)?;
        Ok(Construction {
            transitions: minimal.transitions,
            accepting: minimal.accepting,
            subsets: None,
            known: Known::Minimal,
        })
    }

    pub fn into_flat(self, classes: &Classes) -> FlatNfa {
        FlatNfa::deterministic(classes.clone(), self.transitions, self.accepting)
    }
}
