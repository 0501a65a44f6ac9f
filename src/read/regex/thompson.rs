//! Thompson's construction, numbering states from left to right as textbooks do.
//!
//! No edge enters a fragment's first state or leaves its last, so a sequence shares them.

use super::Expression;
use crate::automaton::StateId;
use crate::notation::Piece;
use crate::read::sketch::{LabelId, Link, Sketch};

pub(super) fn build(expression: &Expression, sketch: &mut Sketch) {
    let mut builder = Builder { epsilon: sketch.add_label(vec![Piece::Epsilon], 0), sketch };
    let start = builder.state();
    let end = builder.fragment(expression, start);
    sketch.starts.push(start);
    sketch.accepting[end.index()] = true;
}

struct Builder<'a> {
    sketch: &'a mut Sketch,
    epsilon: LabelId,
}

impl Builder<'_> {
    fn state(&mut self) -> StateId {
        self.sketch.add_state(itoa::Buffer::new().format(self.sketch.accepting.len()))
    }

    fn link(&mut self, from: StateId, label: LabelId, to: StateId) -> StateId {
        self.sketch.links.push(Link { from, to, label, at: self.sketch.labels[label.index()].at });
        to
    }

    /// A new state, with an ε-edge from each of these.
    fn after(&mut self, sources: &[StateId]) -> StateId {
        let state = self.state();
        sources.iter().for_each(|&source| _ = self.link(source, self.epsilon, state));
        state
    }

    /// Builds the expression from `start`, and returns its last state.
    fn fragment(&mut self, expression: &Expression, start: StateId) -> StateId {
        match expression {
            Expression::Step(label) => {
                let end = self.state();
                self.link(start, *label, end)
            }
            Expression::Sequence(parts) => parts.iter().fold(start, |end, part| self.fragment(part, end)),
            Expression::Choice(parts) => self.choice(parts, start),
            Expression::Repeat { inner, least, most } => self.repeat(inner, *least, *most, start),
        }
    }

    /// `a|b|c` is `(a|b)|c`, so the forks come first, outermost first.
    fn choice(&mut self, parts: &[Expression], start: StateId) -> StateId {
        let mut forks = vec![start];
        (1..parts.len()).for_each(|fork| forks.push(self.after(&[forks[fork - 1]])));
        let mut end = self.fragment(&parts[0], forks[parts.len() - 1]);
        for (part, &fork) in parts[1..].iter().zip(forks.iter().rev().skip(1)) {
            let first = self.after(&[fork]);
            let last = self.fragment(part, first);
            end = self.after(&[end, last]);
        }
        end
    }

    fn repeat(&mut self, inner: &Expression, least: usize, most: Option<usize>, start: StateId) -> StateId {
        let copies = if most.is_some() { least } else { least.saturating_sub(1) };
        let required = (0..copies).fold(start, |end, _| self.fragment(inner, end));
        if most == Some(least) {
            return if least == 0 { self.after(&[start]) } else { required };
        }
        let first = self.after(&[required]);
        let mut exits = if copies == least { vec![required] } else { Vec::new() };
        let mut last = first;
        for _ in 0..most.map_or(1, |most| most - least) {
            last = self.fragment(inner, last);
            exits.push(last);
        }
        if most.is_none() {
            self.link(last, self.epsilon, first);
        }
        self.after(&exits)
    }
}
