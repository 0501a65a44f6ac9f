//! Finds the transitions in a formal definition: `δ(p, a) = q`, `(p, a) → q`, or the triple
//! `(p, a, q)`.

use std::ops::Range;

use super::tokens::{Kind, Tokens};
use super::vocabulary::AND;

/// One transition as it is written in the text, such as `δ(p, a) = {q, r}`.
pub(crate) struct Equation<'a> {
    /// The name of the transition function, such as `δ`. The name is empty if the transition is
    /// written as `(p, a) → q` or `(p, a, q)`.
    pub function: &'a str,
    /// The function's arguments. A finite automaton has two: a state and a symbol.
    pub arguments: Vec<&'a str>,
    /// The text of the right-hand side, or `None` if that is not a state, a set or a list.
    pub targets: Option<&'a str>,
    /// A word or operator that shows that the equation is more than a plain transition. Examples
    /// are:
    ///
    /// - `if` in `δ(p, a) = q if …`
    /// - `∪` in `δ(p, a) = {q} ∪ …`
    /// - `∀` in `∀x: δ(p, x) = q`
    pub condition: Option<&'a str>,
    pub tokens: Range<usize>,
}

/// Names for the transition function, in addition to those that start with a Greek delta.
const FUNCTIONS: &[&str] = &[
    "delta", "Delta", "d", "D", "f", "t", "T", "move", "next", "σ", "∂",
];
/// Words and operators that start a condition or a formula after a transition, such as `if` in
/// `δ(p, a) = q if …`.
#[rustfmt::skip]
const CONDITIONS: &[&str] = &[
    "for", "if", "when", "unless", "otherwise", "where", "für", "para", "pour", "per", "∀", "\\", "∪", "∩", "+", "-", "mod", "/",
];

pub(crate) fn is_function(name: &str) -> bool {
    name.starts_with(['δ', 'Δ', '𝛿', '∆', 'ẟ']) || FUNCTIONS.contains(&name)
}

/// Returns all the transitions in `tokens`, in order.
pub(crate) fn find<'a>(tokens: &Tokens<'a>) -> Vec<Equation<'a>> {
    let (mut equations, mut index) = (Vec::new(), 0);
    // The token index at which the current set of transitions, such as `δ = {…}`, ends. A triple
    // such as `(p, a, q)` is read as a transition only inside that set.
    let mut relation_end = 0;
    while index < tokens.len() {
        let earlier = equations.len();
        if tokens.opens(index, "(") {
            equations.extend(chain(tokens, index));
            if equations.len() == earlier && index < relation_end {
                equations.extend(triple(tokens, index));
            }
        } else if tokens.opens(index, "{") && begins_relation(tokens, index) {
            relation_end = tokens.after(index);
        }
        index = equations[earlier..]
            .last()
            .map_or(index + 1, |last: &Equation| last.tokens.end);
    }
    equations
}

/// Returns true if the `{` at token `index` opens a set of transitions. Two forms are recognized:
///
/// - The set is assigned to a name such as δ: `δ = {(p, a, q), …}`.
/// - The set is written inside the automaton's 5-tuple, right after another set. An example is the
///   third entry of `({p, q}, {a}, {(p, a, q)}, p, {q})`.
fn begins_relation(tokens: &Tokens, index: usize) -> bool {
    let name = tokens.text(index.wrapping_sub(2));
    let is_named = tokens.kind(index.wrapping_sub(1)) == Kind::Equals
        && (is_function(name)
            || ["E", "R"].contains(&name)
            || name.to_lowercase().starts_with("transi"));
    is_named
        || tokens.kind(index.wrapping_sub(1)) == Kind::Comma
            && tokens.text(index.wrapping_sub(2)) == "}"
            && tokens.opens(index + 1, "(")
}

fn arguments<'a>(tokens: &Tokens<'a>, opening: usize) -> Vec<&'a str> {
    tokens
        .items(opening)
        .into_iter()
        .map(|item| tokens.span(item))
        .collect()
}

/// Parses the equation whose `(` is the token at `first`. A chain such as `δ(p, a) = δ(q, a) = r`
/// gives several equations, and text that is not an equation gives none.
fn chain<'a>(tokens: &Tokens<'a>, first: usize) -> Vec<Equation<'a>> {
    let is_relation = |index| {
        matches!(tokens.kind(index), Kind::Equals | Kind::Arrow) || tokens.text(index) == "∋"
    };
    let after_relation = |index: usize| index + 1 + usize::from(tokens.text(index + 1) == "=");
    let before = tokens.text(first.wrapping_sub(1));
    let function = if is_function(before) { before } else { "" };
    // Skip the extended transition function (δ* or δ̂), which takes words and is derived from δ.
    let is_extended = ["*", "∗", "⋆", "^"].contains(&before)
        && (2..=3).any(|back| is_function(tokens.text(first.wrapping_sub(back))))
        || function.contains('\u{302}');
    let is_bare = function.is_empty()
        && (tokens.kind(first.wrapping_sub(1)) == Kind::Word
            || tokens.text(tokens.after(first)) == ":"
            || before == "⊢");
    if is_extended || is_bare || !is_relation(tokens.after(first)) || tokens.items(first).len() < 2
    {
        return Vec::new();
    }
    let (mut openings, mut value) = (vec![first], after_relation(tokens.after(first)));
    while tokens.text(value) == function
        && tokens.opens(value + 1, "(")
        && is_relation(tokens.after(value + 1))
    {
        openings.push(value + 1);
        value = after_relation(tokens.after(value + 1));
    }
    let end = end_of_targets(tokens, value);
    let follower = tokens.text(end + usize::from(tokens.kind(end) == Kind::Comma));
    let opens_comment = ["-", "/"].contains(&follower) && tokens.text(end + 1) == follower;
    let is_aside = opens_comment
        || follower == "-"
            && (is_function(tokens.text(end + 1))
                || tokens.kind(end + 1) == Kind::Word && tokens.text(end + 1).len() > 3);
    let quantifier = quantifier_near(tokens, first, end);
    let equation = |opening| Equation {
        function,
        arguments: arguments(tokens, opening),
        targets: (end > value).then(|| tokens.span(value..end)),
        condition: Some(follower)
            .filter(|word| !is_aside && (CONDITIONS.contains(word) || *word == "="))
            .or(quantifier),
        tokens: first - usize::from(!function.is_empty())..end,
    };
    openings.into_iter().map(equation).collect()
}

/// Returns the quantifier (`∀` or "for all") of the equation at tokens `first..end`, if it has one.
/// The quantifier may precede the equation on the same line, or follow it in parentheses.
fn quantifier_near<'a>(tokens: &Tokens<'a>, first: usize, end: usize) -> Option<&'a str> {
    /// The maximum number of tokens before the equation that are searched for a quantifier.
    const MAX_LOOKBEHIND: usize = 12;
    let is_quantifier = |&index: &usize| {
        let (word, next) = (tokens.text(index), tokens.text(index + 1));
        word == "∀"
            || word.eq_ignore_ascii_case("for") && ["all", "every", "each", "any"].contains(&next)
    };
    let before = (0..first)
        .rev()
        .take(MAX_LOOKBEHIND)
        .take_while(|&index| tokens.kind(index) != Kind::LineEnd);
    let after = tokens.opens(end, "(").then_some(end + 1);
    before
        .chain(after)
        .find(is_quantifier)
        .map(|index| tokens.text(index))
}

/// Finds where the right-hand side of an equation such as `δ(p, a) = q` ends. That side may be one
/// state, a set such as `{q, r}`, or a list such as `q, r`.
///
/// `start` is the index of the first token of the right-hand side. Returns the index just past the
/// last token.
fn end_of_targets(tokens: &Tokens, start: usize) -> usize {
    let begins_statement = |index: usize| {
        let is_call = is_function(tokens.text(index)) && tokens.opens(index + 1, "(");
        let next = tokens.after(index);
        is_call || matches!(tokens.kind(next), Kind::Equals | Kind::Arrow) && index > start
    };
    let is_target = |index| match tokens.kind(index) {
        Kind::Word | Kind::Open(_) => !begins_statement(index),
        Kind::Sign => index == start,
        _ => false,
    };
    let (mut index, mut end) = (start, start);
    while is_target(index) {
        end = tokens.after(index);
        let is_joined =
            tokens.kind(end) == Kind::Comma || tokens.text(end) == "|" || AND.has(tokens.text(end));
        let is_prose = tokens.kind(tokens.after(end + 1)) == Kind::Word
            && !AND.has(tokens.text(tokens.after(end + 1)))
            && !begins_statement(tokens.after(end + 1));
        if !is_joined || is_prose || CONDITIONS.contains(&tokens.text(end + 1)) {
            break;
        }
        index = end + 1;
    }
    end
}

/// Parses the transition `(p, a, q)` or `((p, a), q)` whose first parenthesis is the token at
/// `opening`.
fn triple<'a>(tokens: &Tokens<'a>, opening: usize) -> Option<Equation<'a>> {
    let mut items = tokens.items(opening);
    let targets = tokens.span(items.pop()?);
    let arguments = match &items[..] {
        [pair] if tokens.opens(pair.start, "(") => arguments(tokens, pair.start),
        [_, _, ..] => items.into_iter().map(|item| tokens.span(item)).collect(),
        _ => return None,
    };
    Some(Equation {
        function: "",
        arguments,
        targets: Some(targets),
        condition: None,
        tokens: opening..tokens.after(opening),
    })
}
