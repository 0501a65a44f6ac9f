//! Regular expressions: `syntax` keeps what is regular, and `thompson` builds its NFA.

mod syntax;
mod thompson;

use super::ReadOptions;
use super::sketch::{BYTES_PER_ITEM, LabelId, Sketch};
use super::source::Source;
use crate::Result;
use crate::automaton::Nfa;

enum Expression {
    /// One edge, or none for ∅.
    Step(LabelId),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat {
        inner: Box<Expression>,
        least: usize,
        most: Option<usize>,
    },
}

impl Expression {
    /// No fewer than the states and edges of its NFA.
    fn size(&self) -> usize {
        let sum = |parts: &[Expression], each: usize| {
            parts.iter().fold(0, |sum: usize, part| sum.saturating_add(part.size()).saturating_add(each))
        };
        match self {
            Expression::Step(_) => 2,
            Expression::Sequence(parts) => sum(parts, 0),
            Expression::Choice(parts) => sum(parts, 8),
            Expression::Repeat { inner, least, most } => {
                inner.size().saturating_add(1).saturating_mul(most.unwrap_or(least + 1)).saturating_add(6)
            }
        }
    }
}

pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    let mut sketch = Sketch::default();
    let expression = syntax::parse(source, options, &mut sketch)?;
    source
        .limits
        .check_table(expression.size(), BYTES_PER_ITEM, "the regex's automaton")
        .map_err(|error| source.blame(0, error))?;
    thompson::build(&expression, &mut sketch);
    sketch.apply_flags(options)?;
    let widened = options
        .compared_with
        .as_ref()
        .map(|other| other.union(&sketch.own_alphabet()).with_other(other.other().is_some()));
    sketch.finish(options.declared_alphabet()?.or(widened), source)
}
