//! Reads formal definitions: the sets Q, Σ and F, a start state, and δ as equations or as a table.
//!
//! The submodule `automaton` builds the NFA. The submodules `warnings` and `sentences` report text
//! that may have been misread or ignored.

mod automaton;
mod sentences;
mod warnings;

use automaton::Definition;

use super::typed::components::{Components, Part};
use super::typed::equations::{self, is_function};
use super::typed::lines;
use super::typed::macros::plain_text;
use super::typed::tokens::{BYTES_PER_SOURCE_BYTE, Tokens};
use super::{refusal, table};
use crate::notation::source::Source;
use crate::notation::tex::{Dialect, to_plain};
use crate::{Nfa, ReadOptions, Result};

/// Returns true if `text` starts with the four lines that nfa-dot writes for a formal definition.
///
/// Format detection calls this function before looking for the keywords of formats such as DOT and
/// TikZ. The order matters because a state name could contain such a keyword, as `'digraph'` does.
/// Without this check, nfa-dot could mistake its own output for one of those formats.
pub(super) fn is_ours(text: &str) -> bool {
    let mut lines = lines(text);
    ["Q = {", "Σ = {", "start = ", "F = {"]
        .iter()
        .all(|opening| lines.next().is_some_and(|line| line.starts_with(opening)))
}

/// Returns true if `text` seems to define transitions in one of these ways:
///
/// - by equations, such as `δ(p, a) = q`;
/// - as a set, such as `δ = {(p, a, q), …}`.
///
/// This function does not interpret TeX. A caller can convert the TeX to plain text first.
pub(super) fn is_likely(text: &str) -> bool {
    let is_equation = |line: &str| {
        let mut calls = line.split(')').zip(line.split(')').skip(1));
        calls.any(|(call, after)| {
            let after = after.trim_start_matches([' ', '&', '$', '`', '*']);
            call.contains(',')
                && ["=", ":=", "->", "→", "↦"]
                    .iter()
                    .any(|sign| after.starts_with(sign))
        })
    };
    let has_relation = |line: &str| {
        let (name, set) = line.split_once('=').unwrap_or_default();
        let (name, members) = (
            name.trim_matches([' ', '$', '\\', '-', '&', ':']),
            set.trim_start().strip_prefix('{'),
        );
        // `T` may name a set of transitions, but `T = {a, b}` lists the terminals of a grammar.
        is_function(name)
            && members.is_some_and(|members| {
                name != "T" || !members.trim_start().starts_with(char::is_alphanumeric)
            })
    };
    lines(text).any(|line| is_equation(line) || has_relation(line))
}

pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    source
        .limits
        .check_table(source.text.len(), BYTES_PER_SOURCE_BYTE, "the definition")?;
    // If the text has a transition table, read that instead of the equations. Equations next to a
    // table are usually just examples of its entries.
    let may_be_rows =
        lines(source.text).filter(|line| !line.contains('=') && !line.trim().is_empty());
    let may_have_table = may_be_rows.count() > 1;
    if may_have_table && let Some(nfa) = table::read_if_any(source, options)? {
        return Ok(nfa);
    }
    let plain = plain_text(source, |line| has_transition(line, source));
    let tokens = Tokens::new(&plain, source)?;
    let equations = equations::find(&tokens);
    let taken: Vec<_> = equations
        .iter()
        .map(|equation| equation.tokens.clone())
        .collect();
    let components = Components::find(&tokens, &taken);
    if equations.is_empty() && (may_have_table || components.set(Part::States).is_none()) {
        return table::read(source, options);
    }
    let mut definition = Definition::new(&components, &tokens, options, source)?;
    definition
        .add_equations(&equations)
        .map_err(refusal::with_plainest_definition)?;
    warnings::warn_of_unread(&tokens, &taken, &definition.states, source);
    definition.warn_of_sentences(&equations);
    definition.finish(&components)
}

/// Returns true if `line` seems to define a transition, as `δ(p, a) = q`, `δ(p, a) -> q` and
/// `(p, a, q)` do.
///
/// A function signature in source code, such as `fn f(a, b) -> c`, looks similar but does not
/// count.
fn has_transition(line: &str, source: &Source) -> bool {
    if line
        .split_whitespace()
        .take(2)
        .any(|word| ["def", "fn", "func", "function"].contains(&word))
        && line.contains("->")
        && !line.contains('δ')
    {
        return false;
    }
    let plain = to_plain(line, Dialect::Document);
    Tokens::new(&plain, source).is_ok_and(|tokens| {
        let is_triple = |index| tokens.opens(index, "(") && tokens.items(index).len() == 3;
        is_triple(0)
            || !equations::find(&tokens).is_empty()
            || is_function(tokens.text(0)) && tokens.text(2) == "{" && is_triple(3)
    })
}
