//! The result of marking one answer: its verdict, and the evidence for that verdict.

use super::Repair;
use crate::diagnostic::{cite, shorten};
use crate::support::macros::named_values;
use crate::{
    Alphabet, Diagnostic, DiagnosticKind, Error, ErrorKind, Mention, Nfa, StateId, SymbolId,
};

/// An answer with more states than this is not stored in its [`Mark`], and so is not drawn.
const MAX_KEPT_STATES: usize = 60;
/// An answer with more edges than this is not stored in its [`Mark`], and so is not drawn.
const MAX_KEPT_EDGES: usize = 4_000;
/// The maximum number of characters that [`Mark::reason`] quotes from a counterexample or from a
/// [`FormFault`] explanation.
const MAX_QUOTED_CHARS: usize = 300;
/// [`Mark::reason`] lists the answer's symbols that are not in the key's alphabet, up to this many.
const MAX_NAMED_SYMBOLS: usize = 3;

/// Describes a required property, such as minimality, that an otherwise correct answer lacks.
pub(super) struct FormFault {
    /// A clause that explains the fault, such as "it is not minimal: z is unreachable". In the
    /// feedback to the student, it follows the words "Its language is right, but".
    pub clause: String,
    /// The states that the explanation names.
    pub states: Vec<StateId>,
}

/// The outcome of grading one student's answer.
///
/// If several verdicts apply, the answer gets whichever comes first below. The exception is
/// `Cancelled`, which replaces any other verdict when the grading is interrupted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The answer could not be opened or parsed. With strict marking, a warning also gives this
    /// verdict.
    Unreadable,
    /// Reading or comparing the answer exceeds a limit.
    TooLarge,
    /// The answer's language differs from the key's.
    WrongLanguage,
    /// The language is right, but the answer lacks a required property.
    WrongForm,
    /// The answer has the right language and every required property.
    Correct,
    /// The grading was stopped through its [`Cancel`](crate::Cancel), so nothing is known about the
    /// answer.
    Cancelled,
}

named_values!(Verdict, "verdict", {
    "unreadable" => Unreadable,
    "too-large" => TooLarge,
    "wrong-language" => WrongLanguage,
    "wrong-form" => WrongForm,
    "correct" => Correct,
    "cancelled" => Cancelled,
});

/// What is right and wrong with an answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// The verdict.
    pub verdict: Verdict,
    /// The answer's number of states, if it could be read.
    pub states: Option<usize>,
    /// All the symbols of the model answer and of the student's automaton. The symbol IDs in
    /// `wrongly_accepts` and `wrongly_rejects` refer to this alphabet.
    pub alphabet: Alphabet,
    /// A shortest word that the student's automaton accepts but the model answer rejects.
    pub wrongly_accepts: Option<Vec<SymbolId>>,
    /// A shortest word that the student's automaton rejects but the model answer accepts.
    pub wrongly_rejects: Option<Vec<SymbolId>>,
    /// How similar the student's language is to the model answer's language, from 0 to 1.
    ///
    /// Let A and B be the words of length n in the two languages. The score is the mean of
    /// |A ∩ B| / |A ∪ B| for n from 0 to 12. A length is skipped if A and B are both empty.
    ///
    /// Equal languages always score 1. Different languages score 0 if every length is skipped.
    ///
    /// `None` if the languages were not compared, or if computing the score exceeded a limit.
    pub agreement: Option<f64>,
    /// A single edit that makes the answer accept the right language without breaking a required
    /// property, such as determinism. The search for such an edit is skipped if the answer has more
    /// than 40 states, or if the reading options say that the answer is a regular expression.
    pub repair: Option<Repair>,
    /// A sentence that explains the verdict to the student.
    pub reason: String,
    /// The warnings and notes from parsing and marking the answer. They include every assumption
    /// that was made about an ambiguous file, such as which state is the start.
    pub doubts: Vec<Diagnostic>,
    /// Why the answer could not be read, or could not be compared with the model answer. This
    /// diagnostic's message also appears in [`reason`](Self::reason).
    pub cause: Option<Diagnostic>,
    /// The student's automaton, kept for drawing. Its edges use the symbol IDs of
    /// [`alphabet`](Self::alphabet). `None` if the automaton is too large to draw, or was never
    /// compared with the model answer.
    pub(crate) automaton: Option<Nfa>,
    /// The states that violate a required property, such as two equivalent states in a DFA that
    /// must be minimal.
    pub(crate) faulty_states: Vec<StateId>,
}

impl Mark {
    pub(crate) fn new(verdict: Verdict, reason: String) -> Self {
        Mark {
            verdict,
            states: None,
            alphabet: Alphabet::default(),
            wrongly_accepts: None,
            wrongly_rejects: None,
            agreement: None,
            repair: None,
            reason,
            doubts: Vec::new(),
            cause: None,
            automaton: None,
            faulty_states: Vec::new(),
        }
    }

    /// Creates the mark for an answer that could not be read or compared because of `error`.
    pub(super) fn of_error(error: &Error) -> Self {
        let (verdict, summary) = match error.kind() {
            ErrorKind::Limit => (Verdict::TooLarge, "It is too large to be marked"),
            ErrorKind::Cancelled => (Verdict::Cancelled, "It was not marked"),
            _ => return Mark::unreadable(error.diagnostic()),
        };
        Mark::failed(verdict, summary, error.diagnostic())
    }

    pub(super) fn unreadable(cause: &Diagnostic) -> Self {
        Mark::failed(Verdict::Unreadable, "It cannot be read", cause)
    }

    fn failed(verdict: Verdict, summary: &str, cause: &Diagnostic) -> Self {
        Mark {
            cause: Some(cause.clone()),
            ..Mark::new(verdict, format!("{summary}: {}.", cause.with_line()))
        }
    }

    /// Returns whether the answer was read and compared with the key.
    pub(crate) fn was_compared(&self) -> bool {
        use Verdict::*;
        matches!(self.verdict, WrongLanguage | WrongForm | Correct)
    }

    /// Returns whether a person should check this result. That is so if the answer could not be
    /// compared with the key, or if there are warnings or notes in [`doubts`](Self::doubts).
    pub fn needs_review(&self) -> bool {
        !self.was_compared() || !self.doubts.is_empty()
    }

    /// Returns a copy with the messages adapted to an interface other than the command line.
    ///
    /// A message may mention a command-line flag or a command. Each mention is replaced with the
    /// text that `spell` returns for it. For example, a Python binding can replace `--max-states`
    /// with `max_states`. See [`Diagnostic::respelled`].
    #[must_use]
    pub fn respelled(&self, mut spell: impl FnMut(&Mention) -> String) -> Mark {
        let mut mark = self.clone();
        if let Some(cause) = &mut mark.cause {
            let respelled = cause.respelled(&mut spell);
            mark.reason = mark.reason.replacen(&cause.message, &respelled.message, 1);
            *cause = respelled;
        }
        for warning in &mut mark.doubts {
            *warning = warning.respelled(&mut spell);
        }
        mark
    }

    /// Creates the result for an answer that accepts the right language. `wrong_form` describes a
    /// required property that the answer lacks, and is `None` if the answer is fully correct.
    pub(super) fn of_right_language(wrong_form: Option<FormFault>, answer: Nfa) -> Self {
        let mark = match wrong_form {
            Some(FormFault { clause, states }) => {
                let clause = shorten(&clause, MAX_QUOTED_CHARS);
                let reason = format!("Its language is right, but {clause}.");
                Mark {
                    faulty_states: states,
                    ..Mark::new(Verdict::WrongForm, reason)
                }
            }
            None => Mark::new(Verdict::Correct, "It is correct.".into()),
        };
        Mark {
            agreement: Some(1.0),
            ..mark.with_automaton(answer)
        }
    }

    /// Creates the grading result for a student's automaton that accepts the wrong language.
    /// `foreign` lists the student's symbols that are not in the model answer's alphabet.
    pub(super) fn of_wrong_language(
        wrongly_accepts: Option<Vec<SymbolId>>,
        wrongly_rejects: Option<Vec<SymbolId>>,
        foreign: &[&str],
        answer: &Nfa,
    ) -> Self {
        let text = |word: &Vec<SymbolId>| match word[..] {
            [] => "the empty word".into(),
            _ => format!(
                "\"{}\"",
                shorten(&answer.alphabet.word_text(word), MAX_QUOTED_CHARS)
            ),
        };
        let named: Vec<_> = foreign
            .iter()
            .take(MAX_NAMED_SYMBOLS)
            .map(|symbol| cite(symbol))
            .collect();
        let foreign_clause = (!named.is_empty()).then(|| {
            let verb = if named.len() == 1 { "is" } else { "are" };
            format!(
                "uses {}, which {verb} not in the key's alphabet",
                named.join(", ")
            )
        });
        // If the student uses a symbol outside the model answer's alphabet, the parser may have
        // misunderstood the student's notation. Add a warning, so that a person reviews the answer.
        let warning = foreign_clause.as_ref().map(|clause| {
            Diagnostic::new(
                DiagnosticKind::MistypedSymbol,
                format!("the answer {clause}"),
                "if such symbols are allowed, declare the ‹--alphabet›",
            )
        });
        let clauses = [
            wrongly_accepts
                .as_ref()
                .map(|word| format!("accepts {}, which is not in the language", text(word))),
            wrongly_rejects
                .as_ref()
                .map(|word| format!("rejects {}, which is in the language", text(word))),
            foreign_clause,
        ];
        let reason = format!(
            "It {}.",
            clauses
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(", and ")
        );
        Mark {
            wrongly_accepts,
            wrongly_rejects,
            doubts: Vec::from_iter(warning),
            ..Mark::new(Verdict::WrongLanguage, reason)
        }
    }

    /// Stores the answer's alphabet, and also the answer itself if it is small enough to draw.
    pub(crate) fn with_automaton(self, mut answer: Nfa) -> Self {
        // Answers are drawn without the file's colours and captions, so drop those to save memory.
        answer.appearance = Default::default();
        let is_small =
            answer.state_count() <= MAX_KEPT_STATES && answer.graph.edge_count() <= MAX_KEPT_EDGES;
        Mark {
            alphabet: answer.alphabet.clone(),
            automaton: is_small.then_some(answer),
            ..self
        }
    }

    /// Returns the counterexamples to the student's answer: a wrongly accepted word, then a wrongly
    /// rejected word. Either may be absent. Each word is paired with `true` if it should be
    /// accepted.
    pub(crate) fn witnesses(&self) -> Vec<(Vec<SymbolId>, bool)> {
        let both = [
            (&self.wrongly_accepts, false),
            (&self.wrongly_rejects, true),
        ];
        both.into_iter()
            .filter_map(|(word, key_accepts)| Some((word.clone()?, key_accepts)))
            .collect()
    }
}
