//! What the subset construction is asked for, and what it gives.

use crate::StateId;
use crate::automaton::Transition;
use crate::collections::Rows;

pub(super) const TASK: &str = "the subset construction";

/// What a DFA is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Its states must be the textbook's subsets, to be shown.
    Subsets,
    /// Only its language matters, so the NFA may be reduced first.
    Language,
}

/// A DFA whose states are numbered breadth-first.
pub(super) struct Construction {
    pub transitions: Rows<Transition>,
    pub accepting: Vec<bool>,
    /// Present for `Goal::Subsets`.
    pub subsets: Option<Rows<StateId>>,
}
