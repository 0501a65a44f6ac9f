//! Warns about formal definitions that parse successfully but may not mean what the author
//! intended.

use std::ops::Range;

use super::automaton::{Definition, FORM};
use crate::DiagnosticKind;
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::read::typed::equations::{Equation, is_function};
use crate::read::typed::lists::members;
use crate::read::typed::states::States;
use crate::read::typed::tokens::{Kind, Tokens};

impl Definition<'_> {
    /// Warns if the author seems to have written `δ(symbol, state)` instead of `δ(state, symbol)`.
    ///
    /// For example, `δ(a, p) = q` and `δ(b, q) = p` are read as transitions out of the states `a`
    /// and `b`. The mistake has two symptoms, and the warning is given only if both are present:
    ///
    /// - The targets, here `p` and `q`, have no outgoing transitions.
    /// - At least one target is also used as a symbol.
    ///
    /// There is no warning if the alphabet is declared.
    pub fn warn_of_swapped_arguments(&self, equations: &[Equation]) {
        let mut is_target = vec![false; self.states.names().len()];
        for edge in &self.builder.edges {
            is_target[edge.to.index()] = true;
        }
        let names_target = |text: &&str| {
            self.states
                .whole(text)
                .is_some_and(|state| is_target[state.index()])
        };
        let goes_on = self
            .builder
            .edges
            .iter()
            .any(|edge| is_target[edge.from.index()]);
        let mut symbols = equations.iter().map(|equation| equation.arguments[1]);
        if !goes_on
            && self.alphabet.is_none()
            && let Some(symbol) = symbols.find(names_target)
        {
            let message = || format!("{} was read as a symbol, but is a state too", cite(symbol));
            self.source.warn(
                DiagnosticKind::Ambiguous,
                self.tokens.place(symbol),
                message,
                "put the state before the symbol, or give Σ",
            );
        }
    }

    /// Warns about a transition such as `δ({p, q}, a) = …`, where `p` and `q` are states.
    ///
    /// The parser reads `{p, q}` as the name of one more state, unrelated to `p` and `q`. But the
    /// author may only be showing a step of the subset construction.
    ///
    /// There is no warning if the text has a list `Q = {…}`, since that list says what the states
    /// are.
    pub fn warn_of_subsets(&self, equations: &[Equation]) {
        let mut sources = equations.iter().map(|equation| equation.arguments[0]);
        let is_subset = |text: &&str| {
            text.starts_with('{')
                && members(text)
                    .iter()
                    .all(|member| self.states.whole(member).is_some())
        };
        if !self.has_states
            && let Some(set) = sources.find(is_subset)
        {
            let message = || {
                format!(
                    "{} was read as a state of its own, separate from its members",
                    cite(set)
                )
            };
            self.source.warn(
                DiagnosticKind::Ambiguous,
                self.tokens.place(set),
                message,
                "if it is a state, list it in Q; if not, remove the line",
            );
        }
    }
}

/// Warns about the first piece of text that looks like a transition but was not parsed as one.
///
/// `taken` holds the token range of each transition that was parsed, such as `δ(p, a) = q`.
pub(super) fn warn_of_unread(
    tokens: &Tokens,
    taken: &[Range<usize>],
    states: &States,
    source: &Source,
) {
    /// How far to look for a state name, in tokens, when deciding whether unparsed text looks like
    /// a transition. The search goes backward from an arrow, to find `p` in `p on a -> q`. It also
    /// goes forward from a word such as "otherwise", to find `q` in "otherwise go to q".
    const MAX_SEARCH_TOKENS: usize = 8;
    let names_state = |index: usize| states.whole(tokens.text(index)).is_some();
    let is_in_line = |&index: &usize| tokens.kind(index) != Kind::LineEnd;
    let is_transition = |&index: &usize| match (tokens.kind(index), tokens.text(index)) {
        (Kind::Arrow, _) => {
            let opens_line =
                |first: usize| !is_in_line(&first.wrapping_sub(1)) && names_state(first);
            names_state(index + 1)
                && (0..index)
                    .rev()
                    .take(MAX_SEARCH_TOKENS)
                    .take_while(is_in_line)
                    .any(opens_line)
        }
        (_, "other" | "otherwise" | "Otherwise" | "remaining")
            if !names_state(index) && tokens.kind(index + 1) == Kind::Word =>
        {
            (index..)
                .take(MAX_SEARCH_TOKENS)
                .take_while(is_in_line)
                .any(names_state)
        }
        (_, name) => is_function(name) && tokens.text(index + 1) == "(" && names_state(index + 2),
    };
    let is_free = |&index: &usize| {
        let next = taken.get(taken.partition_point(|range| range.end <= index));
        next.is_none_or(|range| index < range.start)
    };
    // Also check for a stray state name just after an equation, such as `r` in `δ(p, a) = q r`.
    let followers = taken
        .iter()
        .map(|range| range.end + usize::from(tokens.text(range.end) == ";"));
    let is_stray_target = |&index: &usize| {
        names_state(index)
            && tokens.kind(index + 1) != Kind::Word
            && tokens.kind(index + 1) != Kind::Equals
    };
    let suspects = (0..tokens.len()).filter(is_transition);
    if let Some(index) = suspects
        .chain(followers.filter(is_stray_target))
        .find(is_free)
    {
        let message = || "this looks like a transition, but was not read as one".into();
        source.warn(
            DiagnosticKind::LeftOver,
            tokens.place(tokens.text(index)),
            message,
            FORM,
        );
    }
}
