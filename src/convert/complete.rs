//! Adding the dead state.

use crate::automaton::{Arc, ClassId, Dfa, Index, Origin, Rows, StateId};
use crate::{Limits, Result};

impl Dfa {
    /// The same DFA with an edge from every state on every symbol. If any were missing, they
    /// lead to a dead state, shown as ∅, which takes its place in the breadth-first order.
    pub fn complete(mut self, limits: &Limits) -> Result<Dfa> {
        let (states, classes) = (self.state_count(), self.classes.len());
        let Some(first_gap) = self.arcs.iter().position(|row| row.len() < classes) else { return Ok(self) };
        limits.check_table((states + 1).saturating_mul(classes), size_of::<Arc>(), "completing the DFA")?;
        let full_row = |target| ClassId::first(classes).map(move |class| Arc { class, target });
        let mut arcs = Rows::default();
        // The empty language's one state is its own dead state.
        if self.is_trimmed && self.accepting == [false] {
            arcs.push_row(full_row(self.start()));
            return Ok(Dfa { arcs, dead: Some(self.start()), ..self });
        }

        // The dead state comes after every state that is met before the first missing edge.
        let gapless = self.arcs[first_gap].iter().enumerate().take_while(|(class, arc)| arc.class.index() == *class);
        let earlier = self.arcs.iter().take(first_gap).flatten().chain(gapless.map(|(_, arc)| arc));
        let dead = StateId(earlier.map(|arc| arc.target.0).max().unwrap_or(0) + 1);
        let shifted = |state: usize| state + usize::from(state >= dead.index());
        let rows = self.arcs.iter();
        for row in rows.clone().take(dead.index()).chain([&[][..]]).chain(rows.skip(dead.index())) {
            let mut present = row.iter().peekable();
            arcs.push_row(full_row(dead).map(|missing| match present.next_if(|arc| arc.class == missing.class) {
                Some(arc) => Arc { class: arc.class, target: StateId::new(shifted(arc.target.index())) },
                None => missing,
            }));
        }
        self.accepting.insert(dead.index(), false);
        if let Some(Origin { groups, .. }) = &mut self.origin {
            *groups = Rows::grouped(states + 1, groups.entries().map(|(state, subset)| (shifted(state), subset)));
        }
        Ok(Dfa { arcs, dead: Some(dead), is_trimmed: false, ..self })
    }
}
