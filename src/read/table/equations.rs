//! Compares a table with any equations in the text around it, such as `δ(p, a) = q`.
//!
//! Such equations are usually just examples of how to read the table, so their transitions are
//! never added to the automaton.

use std::ops::Range;

use hashbrown::HashSet;

use crate::DiagnosticKind;
use crate::notation::source::Source;
use crate::read::builder::Builder;
use crate::read::typed::equations::{self, Equation};
use crate::read::typed::states::States;
use crate::read::typed::tokens::Tokens;

/// Checks equations such as `δ(p, a) = q` against the table next to them. Adds a note if an
/// equation uses the table's states and symbols, but gives a transition that the table lacks.
/// Returns the token range of each equation.
pub(super) fn check(
    tokens: &Tokens,
    states: &States,
    table: &Builder,
    source: &Source,
) -> Vec<Range<usize>> {
    let equations = equations::find(tokens);
    let mut edges = HashSet::new();
    for edge in table.edges.iter().filter(|_| !equations.is_empty()) {
        let symbol = table.labels[edge.label.index()]
            .pieces
            .first()
            .and_then(|piece| piece.named().first());
        edges.insert((edge.from, symbol.map(String::as_str), edge.to));
    }
    let symbols: HashSet<_> = edges.iter().map(|edge| edge.1).collect();
    let is_missing = |equation: &&Equation| {
        let (&[from, symbol], Some(targets)) = (&equation.arguments[..], equation.targets) else {
            return false;
        };
        let known = states
            .whole(from)
            .zip(states.list(targets).ok())
            .filter(|_| symbols.contains(&Some(symbol)));
        known.is_some_and(|(from, targets)| {
            targets
                .iter()
                .any(|&to| !edges.contains(&(from, Some(symbol), to)))
        })
    };
    if let Some(equation) = equations.iter().find(is_missing) {
        let message = || "the table has no such transition, and only the table was read".into();
        source.note(
            DiagnosticKind::LeftOver,
            tokens.place(equation.arguments[0]),
            message,
            "fix the table, or remove this equation",
        );
    }
    equations
        .into_iter()
        .map(|equation| equation.tokens)
        .collect()
}
