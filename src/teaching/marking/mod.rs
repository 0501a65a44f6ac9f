//! Marks students' answers against a model answer, which is called the *key*.
//!
//! This file compares one automaton with the key. The submodules are:
//!
//! - `mark`: the result for one answer.
//! - `reading`: parses an answer's file.
//! - `other_readings`: tries other interpretations of an ambiguous file.
//! - `agreement`: measures how similar two languages are, for partial credit.
//! - `repair`: looks for one edit that fixes a wrong answer.
//! - `figure`: draws an answer with its mistake highlighted.
//! - `isomorphic`: compares two DFAs state by state.
//! - `class`: marks many answers in parallel.

mod agreement;
mod class;
mod figure;
mod isomorphic;
mod mark;
mod other_readings;
mod reading;
mod repair;

pub(crate) use agreement::rounded;
pub(crate) use class::share_of;
pub use class::{Answer, Sheet};
#[cfg(feature = "assignments")]
pub(crate) use class::{Job, mark_in_parallel};
pub(crate) use figure::draw_fault;
pub use mark::{Mark, Verdict};
pub use repair::{Edit, Repair};

use mark::FormFault;
use repair::FormAfterEdit;

use crate::{Diagnostic, DiagnosticKind, Limits, Nfa, Property, Reason, Result, StateId};

/// The model answer to an exercise, and the properties that students' answers must have.
///
/// ```
/// use nfa_dot::{Key, Limits, Property, ReadOptions, Verdict};
///
/// let (options, limits) = (ReadOptions::default(), Limits::default());
/// let nfa = nfa_dot::read_regex("(a|b)*b", &options, &limits)?.nfa;
/// let key = Key::new(nfa).with_form(Property::Minimal);
/// let mark = key.mark("   a b\n->p p q\n *q q q", &options, &limits);
/// assert_eq!(mark.verdict, Verdict::WrongLanguage);
/// assert_eq!(mark.reason, r#"It accepts "ba", which is not in the language."#);
/// assert_eq!(mark.repair.unwrap().to_string(), "the a-edge of q should go to p");
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Key {
    pub(crate) nfa: Nfa,
    /// The properties that an answer must have, such as being minimal.
    forms: Vec<Property>,
    /// The DFA to which an answer must be isomorphic, if that is required.
    required_dfa: Option<Nfa>,
    is_strict: bool,
}

impl Key {
    /// Creates an answer key with `nfa` as the model answer. By default, a student's automaton is
    /// correct if it has the same language as `nfa`.
    pub fn new(nfa: Nfa) -> Self {
        Key {
            nfa,
            forms: Vec::new(),
            required_dfa: None,
            is_strict: false,
        }
    }

    /// Requires each student's answer to have `property`, in addition to the right language.
    #[must_use]
    pub fn with_form(mut self, property: Property) -> Self {
        self.forms.push(property);
        self
    }

    /// Requires each student's answer to be isomorphic to the model answer's DFA. State names may
    /// differ, and either DFA may omit its dead state.
    ///
    /// If the model answer is nondeterministic, its DFA is the result of the subset construction.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Nfa::determinize`].
    pub fn with_isomorphism(mut self, limits: &Limits) -> Result<Self> {
        let is_dfa = self.nfa.is_deterministic();
        self.required_dfa = Some(if is_dfa {
            self.nfa.clone()
        } else {
            self.nfa.determinize(limits)?.to_nfa(limits)?
        });
        Ok(self)
    }

    /// Sets strict marking. In strict marking, an answer that causes a warning counts as
    /// unreadable, and no alternative interpretations of an ambiguous file are tried.
    #[must_use]
    pub fn with_strict(self, is_strict: bool) -> Self {
        Key { is_strict, ..self }
    }

    /// Returns a warning if the model answer accepts no word. This usually means that the parser
    /// did not recognise its accepting states.
    ///
    /// There is no warning if answers are required to have an empty language ([`Property::Empty`]).
    pub fn warning(&self) -> Option<Diagnostic> {
        let dead = self.nfa.dead_states();
        let is_empty = self.nfa.starts.iter().all(|start| dead.contains(start));
        (is_empty && !self.forms.contains(&Property::Empty)).then(|| {
            Diagnostic::new(
                DiagnosticKind::NothingAccepted,
                "the key accepts no word, so every answer without an accepting state is marked correct",
                "mark the key's accepting states; if the empty language is meant, confirm with ‹--is empty›",
            )
        })
    }

    /// Compares an already parsed answer with the key. To mark a file's contents, use
    /// [`mark`](Self::mark).
    pub fn mark_automaton(&self, answer: &Nfa, limits: &Limits) -> Mark {
        self.mark_with(answer, true, limits)
    }

    fn mark_with(&self, answer: &Nfa, may_repair: bool, limits: &Limits) -> Mark {
        let mark = self
            .judge(answer, may_repair, limits)
            .unwrap_or_else(|error| Mark::of_error(&error));
        Mark {
            states: Some(answer.state_count()),
            ..mark
        }
    }

    /// Returns the key (the model answer) and the student's answer, in that order. Both automata
    /// are extended to the union of their alphabets, so that they can be compared.
    ///
    /// For example, suppose that the key uses the symbol `c`, but no edge of the answer matches
    /// `c`. The extended answer then rejects every word that contains `c`. It also fails a check
    /// for completeness, because its states have no edge on `c`.
    fn over_one_alphabet(&self, answer: &Nfa, limits: &Limits) -> Result<(Nfa, Nfa)> {
        let answer = answer.widened(&self.nfa.alphabet.union(&answer.alphabet), limits)?;
        Ok((self.nfa.widened(&answer.alphabet, limits)?, answer))
    }

    /// Compares an answer with the key, and returns only the verdict. This is faster than building
    /// a [`Mark`], which also needs a similarity score and a suggested fix.
    fn verdict(&self, answer: &Nfa, limits: &Limits) -> Result<Verdict> {
        let (key, answer) = self.over_one_alphabet(answer, limits)?;
        Ok(if key.difference(&answer, limits)?.is_some() {
            Verdict::WrongLanguage
        } else if self.form_fault(&answer, limits)?.is_some() {
            Verdict::WrongForm
        } else {
            Verdict::Correct
        })
    }

    /// Compares an answer with the key, and returns the full result. If `may_repair` is set and the
    /// language is wrong, also searches for a single edit that fixes the answer.
    fn judge(&self, given: &Nfa, may_repair: bool, limits: &Limits) -> Result<Mark> {
        let (key, answer) = self.over_one_alphabet(given, limits)?;
        let wrongly_accepts = key.missing_word(&answer, limits)?.map(|found| found.word);
        let wrongly_rejects = answer.missing_word(&key, limits)?.map(|found| found.word);
        if wrongly_accepts.is_none() && wrongly_rejects.is_none() {
            return Ok(Mark::of_right_language(
                self.form_fault(&answer, limits)?,
                answer,
            ));
        }
        let foreign = self.foreign_symbols(given);
        let mut mark = Mark::of_wrong_language(wrongly_accepts, wrongly_rejects, &foreign, &answer);
        // The similarity score and the suggested fix are optional. If computing one exceeds a
        // limit, leave it out and keep the verdict.
        mark.agreement = agreement::of(&key, &answer, limits).ok();
        if may_repair {
            let form_after = |edit, edited: &Nfa| self.form_after(&answer, edit, edited, limits);
            mark.repair = repair::find(&key, &answer, mark.witnesses(), &form_after, limits)
                .ok()
                .flatten();
        }
        limits.cancel.check()?;
        Ok(mark.with_automaton(answer))
    }

    /// Checks whether a suggested fix keeps the required properties, such as determinism. `edited`
    /// is `answer` with the fix applied, and already accepts the right language.
    fn form_after(
        &self,
        answer: &Nfa,
        edit: Edit,
        edited: &Nfa,
        limits: &Limits,
    ) -> Result<FormAfterEdit> {
        if self.form_fault(edited, limits)?.is_none() {
            return Ok(FormAfterEdit::Right);
        }
        let needs_dfa = self.required_dfa.is_some()
            || self.forms.contains(&Property::Deterministic)
            || self.forms.contains(&Property::Minimal);
        // A DFA cannot have an ε-edge, or two edges that leave the same state on the same symbol.
        // If a DFA is required, reject a fix that adds such an edge.
        if let Edit::Edge {
            from,
            symbol,
            old: None,
            ..
        } = edit
            && needs_dfa
            && (symbol.is_none()
                || answer
                    .edges()
                    .any(|edge| (edge.0, edge.1) == (from, symbol)))
        {
            return Ok(FormAfterEdit::Spoiled);
        }
        for &property in &self.forms {
            if answer.check(property, limits)?.is_none()
                && edited.check(property, limits)?.is_some()
            {
                return Ok(FormAfterEdit::Spoiled);
            }
        }
        Ok(FormAfterEdit::StillWrong)
    }

    /// Returns the student's *foreign* symbols. A symbol is foreign if it labels an edge of
    /// `answer` but is missing from the model answer's alphabet. Character ranges are skipped.
    fn foreign_symbols<'a>(&self, answer: &'a Nfa) -> Vec<&'a str> {
        let mut is_used = vec![false; answer.alphabet.len()];
        for symbol in answer.edges().filter_map(|(_, symbol, _)| symbol) {
            is_used[symbol.index()] = true;
        }
        let symbols = answer.alphabet.symbols();
        symbols
            .filter(|&symbol| is_used[symbol.index()] && answer.alphabet.range(symbol).is_none())
            .filter_map(|symbol| answer.alphabet.text(symbol))
            .filter(|text| self.nfa.alphabet.symbol(text).is_none())
            .collect()
    }

    /// Returns the first required property (such as minimality) that the answer lacks, or `None` if
    /// it has them all. The answer must already be known to accept the right language.
    fn form_fault(&self, answer: &Nfa, limits: &Limits) -> Result<Option<FormFault>> {
        let implied = self.required_dfa.as_ref().map(|_| Property::Deterministic);
        for property in self.forms.iter().copied().chain(implied) {
            if let Some(reason) = answer.check(property, limits)? {
                return Ok(Some(FormFault {
                    clause: format!("it is not {property}: {}", answer.reason_text(&reason)),
                    states: states_named_by(reason),
                }));
            }
        }
        let Some(required_dfa) = &self.required_dfa else {
            return Ok(None);
        };
        let fault = isomorphic::fault(&required_dfa.widened(&answer.alphabet, limits)?, answer);
        Ok(fault.map(|fault| FormFault {
            clause: format!("it is not the DFA that was asked for: {fault}"),
            states: Vec::new(),
        }))
    }
}

/// Returns the states that a failed property check refers to, so that a figure can highlight them.
fn states_named_by(reason: Reason) -> Vec<StateId> {
    match reason {
        Reason::Starts(states) => states,
        Reason::Equivalent(first, second) => vec![first, second],
        Reason::EpsilonEdge(state)
        | Reason::Fork(state, _)
        | Reason::MissingEdge(state, _)
        | Reason::Unreachable(state) => vec![state],
        Reason::Accepts(_) | Reason::Rejects(_) | Reason::Pumps(..) => Vec::new(),
    }
}
