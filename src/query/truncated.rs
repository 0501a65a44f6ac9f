//! Builds only the part of a DFA that short words reach. This answers queries about short words
//! even when the full DFA would be too large.

use crate::automaton::{ClassId, Transition};
use crate::convert::FlatNfa;
use crate::convert::determinize::Lists;
use crate::support::collections::{Index, Rows};
use crate::{Limits, Result, StateId};

const TASK: &str = "the subset construction";

/// A DFA built up to some depth. If the construction was stopped early, the deepest states have no
/// transitions. All other states have a transition on every symbol.
pub(super) struct TruncatedDfa {
    pub dfa: FlatNfa,
    /// The maximum word length for which `dfa` is correct, or `None` if the whole DFA was built.
    pub depth: Option<usize>,
}

impl TruncatedDfa {
    /// Runs the subset construction one breadth-first level at a time, until it is finished or
    /// `is_enough(depth, state_count)` returns `true`.
    pub fn new(
        nfa: &FlatNfa,
        limits: &Limits,
        is_enough: impl Fn(usize, usize) -> bool,
    ) -> Result<Self> {
        let mut lists = Lists::new(nfa, limits);
        lists.add(&nfa.starts)?;
        let (mut transitions, mut depth) = (Rows::default(), 0);
        let mut targets = vec![None; nfa.classes.len()];
        while transitions.len() < lists.len() && !is_enough(depth, lists.len()) {
            for subset in (transitions.len()..lists.len()).map(StateId::new) {
                lists.successors(subset, |Transition { class, target }| {
                    targets[class.index()] = Some(target)
                })?;
                for (class, target) in targets.iter_mut().enumerate() {
                    let target = target.take().map_or_else(|| lists.add(&[]), Ok)?;
                    transitions.push(Transition {
                        class: ClassId::new(class),
                        target,
                    });
                }
                transitions.end_row();
                limits.check_table(lists.bytes() + 2 * transitions.bytes(), 1, TASK)?;
            }
            depth += 1;
        }
        let (states, is_whole) = (lists.len(), transitions.len() == lists.len());
        while transitions.len() < states {
            transitions.end_row();
        }
        let accepting = StateId::first(states).map(|subset| lists.accepts(subset));
        let dfa = FlatNfa::deterministic(nfa.classes.clone(), transitions, accepting.collect());
        Ok(TruncatedDfa {
            dfa,
            depth: (!is_whole).then_some(depth),
        })
    }
}
