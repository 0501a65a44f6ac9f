//! Parses sets of states that are written as a complement, such as `Q \ {r}` or "all states except
//! r".

use super::tokens::{Kind, Tokens};
use super::values::{Value, names, set};
use super::vocabulary::{ACCEPTING, ALL, AND, ARE, FILLER, IS, STATE};

/// Phrases that mean "except", each as a list of words.
#[rustfmt::skip]
const EXCEPTIONS: &[&[&str]] = &[
    &["except", "for"], &["except"], &["but"], &["other", "than"], &["apart", "from"], &["besides"], &["außer"], &["sauf"],
    &["excepto"], &["exceto"], &["tranne"], &["кроме"],
];

/// Parses a set of states that is described in terms of all the states. Examples are `Q \ {r}`,
/// "all states except r", and just "all states".
///
/// Parsing begins at token `start`. Returns the set and the index of the next token. Returns `None`
/// unless the set is followed by a full stop, a line break or a similar ending.
pub(super) fn value<'a>(tokens: &Tokens<'a>, start: usize) -> Option<(Value<'a>, usize)> {
    let found = match after_all(tokens, start) {
        Some(next) => exception(tokens, next)
            .or_else(|| Some(all_states(tokens, start, next)).filter(|_| next > start + 1)),
        None => difference(tokens, start),
    };
    found.filter(|&(_, end)| ends_clause(tokens, end))
}

/// Parses a sentence such as "all states except r are accepting" or "every state is final but r".
/// Returns the accepting states and the index of the next token.
pub(super) fn sentence<'a>(tokens: &Tokens<'a>, start: usize) -> Option<(Value<'a>, usize)> {
    let before = start.wrapping_sub(1);
    if tokens.kind(before) == Kind::Word && !AND.has(tokens.text(before)) {
        return None;
    }
    let next = after_all(tokens, start)?;
    let early = exception(tokens, next);
    let mut index = early.as_ref().map_or(next, |&(_, end)| end);
    index += usize::from(tokens.kind(index) == Kind::Comma);
    index += usize::from(is_verb(tokens.text(index)));
    index += usize::from(FILLER.has(tokens.text(index)));
    if !ACCEPTING.has(tokens.text(index)) {
        return None;
    }
    index += 1 + usize::from(STATE.has(tokens.text(index + 1)));
    let (value, end) = match early {
        Some((value, _)) => (value, index),
        None => exception(tokens, index).unwrap_or_else(|| all_states(tokens, start, index)),
    };
    (tokens.kind(end) != Kind::Comma && ends_clause(tokens, end)).then_some((value, end))
}

fn is_verb(word: &str) -> bool {
    IS.has(word) || ARE.has(word)
}

/// Returns true if the token at `index` ends a clause, as a full stop or a line break does. A comma
/// ends a clause only at the end of a line or before a statement such as `F = …`. Other commas may
/// be part of a list.
fn ends_clause(tokens: &Tokens, index: usize) -> bool {
    match tokens.kind(index) {
        Kind::LineEnd | Kind::Close(_) => true,
        Kind::Comma => {
            tokens.kind(index + 1) == Kind::LineEnd
                || (2..=3).any(|step| tokens.kind(index + step) == Kind::Equals)
                || tokens.text(index + 1).starts_with(['δ', 'Δ'])
        }
        _ => [".", ";", "。"].contains(&tokens.text(index)),
    }
}

/// If "all", "all the states" or "every state" starts at token `start`, returns the index after
/// that phrase.
fn after_all(tokens: &Tokens, start: usize) -> Option<usize> {
    if !ALL.has(tokens.text(start)) {
        return None;
    }
    let fillers = (start + 1..)
        .take(2)
        .take_while(|&index| FILLER.has(tokens.text(index)));
    let noun = start + 1 + fillers.count();
    Some(if STATE.has(tokens.text(noun)) {
        noun + 1
    } else {
        start + 1
    })
}

/// Parses a set difference such as `Q \ {r}` or `Q - {r}`. `Q{r}` is accepted too, because the
/// earlier conversion from TeX drops the backslash in `Q\{r}`.
fn difference<'a>(tokens: &Tokens<'a>, start: usize) -> Option<(Value<'a>, usize)> {
    match (tokens.text(start), tokens.text(start + 1)) {
        ("Q", "{") => left_out(tokens, start + 1),
        ("Q" | "K" | "Z", "\\" | "∖" | "⧵") => left_out(tokens, start + 2),
        ("Q" | "K" | "Z", "-" | "−" | "–") if set(tokens, start + 2).is_some() => {
            left_out(tokens, start + 2)
        }
        ("Q", "-" | "−" | "–") => left_out(tokens, start + 2),
        _ => None,
    }
}

/// Parses a phrase such as "except r" or "other than the states p and q". Returns the complement of
/// those states and the index of the next token.
fn exception<'a>(tokens: &Tokens<'a>, start: usize) -> Option<(Value<'a>, usize)> {
    let start = start + usize::from(tokens.kind(start) == Kind::Comma);
    let stands_here = |words: &&&[&str]| {
        (start..)
            .zip(words.iter())
            .all(|(index, word)| tokens.text(index) == *word)
    };
    let mut index = start + EXCEPTIONS.iter().find(stands_here)?.len();
    index += usize::from(tokens.text(index) == "the");
    left_out(tokens, index + usize::from(STATE.has(tokens.text(index))))
}

/// Parses the states that are excluded in a phrase such as "all states except p, q" or
/// `Q \ {p, q}`. The excluded states begin at token `start`.
///
/// Returns the set of all the other states, and the index of the next token.
fn left_out<'a>(tokens: &Tokens<'a>, start: usize) -> Option<(Value<'a>, usize)> {
    if let Some(set) = set(tokens, start) {
        return Some((complement(set), tokens.after(start)));
    }
    let is_name = |index: usize| {
        tokens.kind(index) == Kind::Word
            && !is_verb(tokens.text(index))
            && tokens.kind(index + 1) != Kind::Equals
            && !tokens.opens(index + 1, "(")
    };
    let (mut items, mut index, mut end) = (Vec::new(), start, start);
    while is_name(index) && (index == start || index > end) {
        items.push(tokens.text(index));
        end = index + 1;
        index = end + usize::from(tokens.kind(end) == Kind::Comma);
        index += usize::from(AND.has(tokens.text(index)));
    }
    (end > start).then(|| (complement(names(tokens, items, start..end)), end))
}

/// Returns the set meant by the phrase "all states" at tokens `start..end`, and the index of the
/// next token. The set is represented as the complement of the empty set.
fn all_states<'a>(tokens: &Tokens<'a>, start: usize, end: usize) -> (Value<'a>, usize) {
    (complement(names(tokens, Vec::new(), start..end)), end)
}

fn complement(value: Value) -> Value {
    Value {
        is_set: true,
        is_complement: true,
        ..value
    }
}
