//! Completes a DFA by sending every missing transition to a dead state.

use crate::automaton::{ClassId, Dfa, Known, Origin, StateId, Transition};
use crate::support::collections::{Index, Rows};
use crate::{Limits, Result};

impl Dfa {
    /// Returns an equivalent DFA in which every state has an edge on every symbol. A DFA that is
    /// already complete is returned unchanged.
    ///
    /// Each missing edge is sent to a new dead state, which is shown as ∅. The states stay numbered
    /// in breadth-first order, so inserting the dead state may renumber later states.
    ///
    /// The empty language is a special case. Its minimal or trimmed DFA is a single rejecting
    /// state. That state becomes the dead state, and no state is added.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the memory limit is exceeded.
    pub fn complete(mut self, limits: &Limits) -> Result<Dfa> {
        let (states, classes) = (self.state_count(), self.classes.len());
        let Some(first_gap) = self.transitions.iter().position(|row| row.len() < classes) else {
            return Ok(self);
        };
        limits.check_table(
            (states + 1).saturating_mul(classes),
            size_of::<Transition>(),
            "completing the DFA",
        )?;
        let full_row =
            |target| ClassId::first(classes).map(move |class| Transition { class, target });
        let mut transitions = Rows::default();
        // Any value other than `Known::Nothing` means that the DFA is trimmed or minimal. Such a
        // DFA represents the empty language by one rejecting state. Reuse that state as the dead
        // state, instead of adding a second one.
        if self.known != Known::Nothing && self.accepting == [false] {
            transitions.push_row(full_row(self.start()));
            return Ok(Dfa {
                transitions,
                dead: Some(self.start()),
                ..self
            });
        }

        let dead = self.id_of_dead_state(first_gap);
        let shifted = |state: usize| state + usize::from(state >= dead.index());
        let before = self.transitions.iter().take(dead.index());
        let after = self.transitions.iter_from(dead.index());
        let dead_row: &[Transition] = &[];
        for row in before.chain([dead_row]).chain(after) {
            let mut present = row.iter().peekable();
            transitions.push_row(full_row(dead).map(|missing| {
                match present.next_if(|transition| transition.class == missing.class) {
                    Some(transition) => Transition {
                        class: transition.class,
                        target: StateId::new(shifted(transition.target.index())),
                    },
                    None => missing,
                }
            }));
        }
        self.accepting.insert(dead.index(), false);
        if let Some(Origin { groups, .. }) = &mut self.origin {
            *groups = Rows::grouped(
                states + 1,
                groups
                    .entries()
                    .map(|(state, subset)| (shifted(state), subset)),
            );
        }
        Ok(Dfa {
            transitions,
            dead: Some(dead),
            known: Known::Nothing,
            ..self
        })
    }

    /// Returns the ID at which to insert the new dead state. `first_gap` is the first state that
    /// lacks an edge.
    ///
    /// A DFA's states are numbered in breadth-first order, and the dead state must fit that order.
    /// A breadth-first search would discover the dead state at the first missing edge. If the
    /// search has discovered states 0 to k by then, the dead state gets the ID k + 1.
    fn id_of_dead_state(&self, first_gap: usize) -> StateId {
        let row = &self.transitions[first_gap];
        let gap = (0..row.len())
            .find(|&class| row[class].class.index() != class)
            .unwrap_or(row.len());
        let earlier = self
            .transitions
            .iter()
            .take(first_gap)
            .flatten()
            .chain(&row[..gap]);
        let max_state = earlier
            .map(|transition| transition.target.index())
            .max()
            .unwrap_or(0);
        StateId::new(max_state + 1)
    }
}
