//! One question of an assignment, and the rules for turning an answer's verdict into points.

use super::Points;
use crate::teaching::marking::share_of;
use crate::{Key, Limits, Mark, Nfa, ReadOptions, Verdict};

/// A question, with its key, its points and the rules for finding and reading its answers.
#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub name: String,
    /// The wording of the question, as shown on the HTML pages. May be empty.
    pub text: String,
    pub key: Key,
    /// The model answer as a regular expression, or `None` if the model answer is in a separate
    /// file.
    pub regex: Option<String>,
    /// The options for reading the answers.
    pub options: ReadOptions,
    /// The points for a correct answer.
    pub points: Points,
    /// The points for an answer that accepts the right language but lacks a required property, such
    /// as being minimal.
    pub wrong_form: Points,
    /// The points for an answer that accepts the wrong language but can be corrected by one edit.
    pub one_repair: Points,
    /// Wildcard patterns, such as `ex1*.dot`, that select the files that answer this question.
    ///
    /// If there are no patterns, the files are found by the question's name. For example, the
    /// question `q1` is answered by `hw_q1.dot`. It is also answered by a file in the folder `q1`,
    /// unless that file matches another question by itself.
    pub files: Vec<String>,
}

impl Question {
    /// Returns the automaton to draw as the model answer. If the model answer is a regex, this is
    /// its minimal DFA, which is easier to read than Thompson's NFA.
    pub fn key_to_draw(&self, limits: &Limits) -> Nfa {
        let minimal = || self.key.nfa.minimize(&share_of(limits))?.to_nfa(limits);
        let of_regex = self.regex.as_ref().and_then(|_| minimal().ok());
        of_regex.unwrap_or_else(|| self.key.nfa.clone())
    }

    /// Returns the points that an answer with this mark earns, unless a teacher overrides them.
    pub fn points_for(&self, mark: &Mark) -> Points {
        match mark.verdict {
            Verdict::Correct => self.points,
            Verdict::WrongForm => self.wrong_form,
            Verdict::WrongLanguage
                if mark
                    .repair
                    .as_ref()
                    .is_some_and(|repair| repair.makes_correct) =>
            {
                self.one_repair
            }
            _ => Points::default(),
        }
    }
}
