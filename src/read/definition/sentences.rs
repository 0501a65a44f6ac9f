//! Warns about sentences that may describe transitions in words, such as "r loops on a and b". Such
//! sentences are not read.

use std::ops::Range;

use hashbrown::HashSet;

use super::automaton::{Definition, FORM};
use crate::DiagnosticKind;
use crate::notation::source::Level;
use crate::read::typed::equations::Equation;
use crate::read::typed::tokens::Kind;
use crate::read::typed::vocabulary::{ACCEPTING, AND, INPUT, MOVES, ON, START, is_prose};

impl Definition<'_> {
    /// Reports sentences that may describe a transition in words, such as "r loops on a". The
    /// parser does not understand such sentences, so the transition could be missing from the
    /// automaton.
    ///
    /// `equations` holds the transitions that were parsed, such as `δ(p, a) = q`. A sentence is not
    /// reported if it overlaps one of these equations.
    pub fn warn_of_sentences(&self, equations: &[Equation]) {
        let tokens = self.tokens;
        let used: HashSet<_> = equations
            .iter()
            .map(|equation| equation.arguments[1])
            .collect();
        let ends = (0..=tokens.len()).filter(|&index| {
            tokens.kind(index) == Kind::LineEnd || [".", ";", "。"].contains(&tokens.text(index))
        });
        let mut start = 0;
        for end in ends {
            let sentence = std::mem::replace(&mut start, end + 1)..end;
            let passed =
                equations.partition_point(|equation| equation.tokens.end <= sentence.start);
            let is_free = equations
                .get(passed)
                .is_none_or(|equation| end <= equation.tokens.start);
            if is_free && let Some(level) = self.severity(sentence.clone(), &used, passed > 0) {
                let message = || "this sentence may give transitions, but was not read".into();
                let at = tokens.place(tokens.text(sentence.start));
                self.source
                    .report(level, 1, DiagnosticKind::LeftOver, at, message, FORM);
            }
        }
    }

    /// Returns the severity with which to report `sentence`, or `None` if the sentence does not
    /// seem to describe a transition.
    ///
    /// `used` holds the input symbols of the transitions that were parsed, such as `a` in
    /// `δ(p, a) = q`. `follows_equation` is true if such a transition comes before the sentence.
    fn severity(
        &self,
        sentence: Range<usize>,
        used: &HashSet<&str>,
        follows_equation: bool,
    ) -> Option<Level> {
        let text = |index: usize| self.tokens.text(index);
        let is_led = |index: usize| {
            let before = text(index.wrapping_sub(1));
            ON.has(before) && !["of", "is"].contains(&before) || INPUT.has(before)
        };
        let is_article = |index: usize| {
            let next = text(index + 1);
            text(index) == "a"
                && is_prose(next)
                && !AND.has(next)
                && !MOVES.has(next)
                && !INPUT.has(text(index.wrapping_sub(1)))
        };
        let is_symbol = |&index: &usize| {
            let mut declared = self.alphabet.iter();
            (used.contains(text(index))
                || declared.any(|all| all.named_symbol(text(index)).is_some()))
                && !is_article(index)
        };
        let words = || sentence.clone().map(text);
        let states: Vec<_> = sentence
            .clone()
            .filter(|&index| self.states.whole(text(index)).is_some())
            .collect();
        let mut symbols = sentence
            .clone()
            .filter(is_symbol)
            .filter(|&index| states != [index]);
        if states.is_empty() {
            return None;
        }
        let has_symbol = symbols.clone().next().is_some();
        if words().any(|word| MOVES.has(word))
            && (has_symbol || words().any(|word| INPUT.has(word)))
        {
            return Some(Level::Warning);
        }
        let is_statement = words().any(|word| {
            ["=", ":", "⊢", "{"].contains(&word) || START.has(word) || ACCEPTING.has(word)
        });
        if !follows_equation || !has_symbol || is_statement {
            return None;
        }
        Some(if states.len() > 1 || symbols.any(is_led) {
            Level::Warning
        } else {
            Level::Note
        })
    }
}
