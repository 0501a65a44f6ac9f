//! Parses the value in a statement such as `F = {p, q}` or `Final states: p, q`.

use std::ops::Range;

use super::lists::filled_in;
use super::tokens::Tokens;
use crate::automaton::normalize;

/// A set such as `{p, q}`, or a list of names without brackets.
#[derive(Clone)]
pub(crate) struct Value<'a> {
    pub text: &'a str,
    /// The members of the set or list.
    ///
    /// A list without brackets has no clear end, so the parser may collect too much. For example,
    /// "Final states: p, q as shown" gives the items `p`, `q`, `as` and `shown`.
    pub items: Vec<&'a str>,
    /// The words next to the set or list in its sentence. They are kept because they may change the
    /// meaning. In "F = {p, q} except r", they are "except" and "r".
    pub neighbours: Vec<&'a str>,
    pub is_set: bool,
    /// Whether a set operator follows the value, as in `{p} ∪ F`.
    pub is_operand: bool,
    /// Whether the value stands for all states except `items`, as in `Q \ {r}`.
    pub is_complement: bool,
    pub at: u32,
}

impl Value<'_> {
    /// Returns the normalized items, with ranges such as `q0, …, q3` expanded.
    pub fn members(&self) -> Vec<String> {
        let members = filled_in(&self.items);
        members
            .iter()
            .map(|member| normalize(member).into_owned())
            .collect()
    }
}

/// Parses the set at token `index`: `{…}`, `[…]` or a sign for the empty set.
pub(super) fn set<'a>(tokens: &Tokens<'a>, index: usize) -> Option<Value<'a>> {
    let (text, end) = (tokens.span(index..tokens.after(index)), tokens.after(index));
    let is_empty = ["∅", "Ø", "ø", "φ", "ϕ", "Φ"].contains(&text);
    (is_empty || tokens.opens(index, "{") || tokens.opens(index, "[")).then(|| Value {
        text,
        items: tokens
            .items(index)
            .into_iter()
            .map(|item| tokens.span(item))
            .collect(),
        neighbours: Vec::new(),
        is_set: true,
        is_complement: false,
        is_operand: ["∪", "∩", "\\", "∖", "×"].contains(&tokens.text(end))
            || tokens.opens(end + 1, "{") && tokens.text(end) == "-",
        at: tokens.place(text),
    })
}

/// Creates a [`Value`] from a list without brackets, such as `p, q` in `Final states: p, q`.
/// `items` holds the names in the list, and `range` holds the token indices of the whole list.
pub(super) fn names<'a>(
    tokens: &Tokens<'a>,
    items: Vec<&'a str>,
    range: Range<usize>,
) -> Value<'a> {
    Value {
        items,
        neighbours: Vec::new(),
        is_set: false,
        is_complement: false,
        is_operand: ["∪", "∩", "\\", "∖", "×", "-", "−"].contains(&tokens.text(range.end))
            && tokens.opens(range.end + 1, "{"),
        at: tokens.place(tokens.text(range.start)),
        text: tokens.span(range),
    }
}
