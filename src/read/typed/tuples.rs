//! Finds the tuple in a formal definition of an automaton or grammar, such as `(Q, Σ, δ, q0, F)`.

use std::ops::Range;

use super::complements;
use super::tokens::{Kind, Tokens};
use super::values::{Value, names, set};

/// Returns the entries of the tuple that opens at token `index`, if there is one.
///
/// Only tuples with four to seven entries are recognized. A 4-tuple defines a grammar, and a
/// 5-tuple defines a finite automaton. Tuples with six or seven entries, as for a pushdown
/// automaton, are recognized only so that the caller can skip them.
pub(super) fn tuple<'a>(tokens: &Tokens<'a>, index: usize) -> Option<Vec<Value<'a>>> {
    let is_angle = ["⟨", "<"].contains(&tokens.text(index));
    let items = if is_angle {
        let mut items = Vec::new();
        let mut next = index;
        while items.len() <= 7 && (next == index || tokens.kind(next) == Kind::Comma) {
            items.push(next + 1..tokens.after(next + 1));
            next = tokens.after(next + 1);
        }
        items
    } else if matches!(tokens.kind(index), Kind::Open(_)) {
        tokens.items(index)
    } else {
        return None;
    };
    let has_delta = || {
        items
            .iter()
            .any(|item| tokens.text(item.start).starts_with(['δ', 'Δ']))
    };
    let is_tuple =
        (4..=7).contains(&items.len()) && (is_angle || tokens.opens(index, "(") || has_delta());
    let component = |item: &Range<usize>| {
        // An entry may be a named value such as `Q = {p, q}`. If so, skip the name.
        let is_named = item.len() > 2 && tokens.kind(item.start + 1) == Kind::Equals;
        let start = item.start + 2 * usize::from(is_named);
        let complement = complements::value(tokens, start).map(|(value, _)| value);
        complement
            .or_else(|| set(tokens, start))
            .unwrap_or_else(|| names(tokens, vec![tokens.span(start..item.end)], start..item.end))
    };
    is_tuple.then(|| items.iter().map(component).collect())
}
