//! One question of an assignment, and the rules for turning an answer's verdict into points.

use super::Points;
use crate::teaching::marking::share_of;
use crate::{Key, Limits, Mark, Nfa, ReadOptions, Verdict};

/// One question of an assignment. It holds the model answer (`key`), the points to award, and the
/// rules for finding and reading the students' files.
#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub name: String,
    /// The wording of the question, as shown on the HTML pages. May be empty.
    pub text: String,
    pub key: Key,
    /// The model answer as a regular expression, or `None` if the model answer is in a separate
    /// file.
    pub regex: Option<String>,
    /// The options for reading the students' answers.
    pub options: ReadOptions,
    /// The points for a correct answer.
    pub points: Points,
    /// The points for an answer that accepts the right language but lacks a required property, such
    /// as being minimal.
    pub wrong_form: Points,
    /// The points for an answer that accepts the wrong language but can be corrected by one edit.
    pub one_repair: Points,
    /// Wildcard patterns, such as `ex1*.dot`, that select the students' files for this question.
    ///
    /// If there are no patterns, a file is selected if its name contains the question's name as
    /// whole words. So `hw_q1.dot` answers the question `q1`, but `hw_q10.dot` does not.
    ///
    /// If a file matches no question by pattern or by file name, the names of its folders are
    /// tried. So `q1/answer.dot` also answers `q1`.
    pub files: Vec<String>,
}

impl Question {
    /// Returns the automaton to draw as the model answer. If the model answer is a regex, this is
    /// its minimal DFA, which is easier to read than Thompson's NFA. If building that DFA exceeds
    /// a limit, the NFA is returned.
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
