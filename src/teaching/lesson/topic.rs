//! What a lesson is about, and which options apply to each topic.

use crate::diagnostic::cite;
use crate::{Error, Phase, Result, WriteOptions};

/// What a [`Lesson`](crate::Lesson) teaches.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The subset construction, and then minimization by partition refinement.
    Refinement,
    /// Minimization by the table-filling algorithm.
    TableFilling,
    /// Conversion to a regular expression by state elimination.
    Elimination,
    /// The run of the automaton on a word. The word is split into symbols by
    /// [`Alphabet::split_word`](crate::Alphabet::split_word).
    Word(String),
}

impl Topic {
    /// The method names that [`choose`](Self::choose) accepts.
    pub const METHODS: &'static [&'static str] = &["refinement", "table-filling", "elimination"];

    /// Returns the topic that teaches the algorithm `method`, or that traces the automaton on
    /// `word`. If both are `None`, the topic is [`Refinement`](Self::Refinement).
    ///
    /// # Errors
    ///
    /// Returns [`Invalid`](crate::ErrorKind::Invalid) if the method is unknown, or if both a method
    /// and a word are given.
    pub fn choose(method: Option<&str>, word: Option<&str>) -> Result<Topic> {
        match (method, word) {
            (None | Some("refinement"), None) => Ok(Topic::Refinement),
            (Some("table-filling"), None) => Ok(Topic::TableFilling),
            (Some("elimination"), None) => Ok(Topic::Elimination),
            (None, Some(word)) => Ok(Topic::Word(word.into())),
            (Some(method), None) => Err(Error::invalid(
                format!("{} is not a method", cite(method)),
                format!("choose from {}", Self::METHODS.join(", ")),
            )),
            (Some(_), Some(_)) => Err(Error::invalid(
                "‹--word› shows a run, so it cannot be combined with ‹--method›",
                "leave one of them out",
            )),
        }
    }

    /// Checks that `options` suit this topic, and returns the topic to teach.
    ///
    /// The result is `self`, unless `--only subsets` asks for just the subset construction. That
    /// construction has no topic of its own. It is the first half of [`Topic::Refinement`], so that
    /// topic is returned.
    ///
    /// Fails if `--only` is given for a topic other than minimization. Also fails if `--order` is
    /// given for a topic other than state elimination.
    pub(crate) fn narrowed(&self, options: &WriteOptions) -> Result<&Topic> {
        if !options.order.is_empty() && *self != Topic::Elimination {
            return Err(Error::invalid(
                "‹--order› applies only to state elimination",
                "use it with ‹--method elimination›, or leave it out",
            ));
        }
        match (self, options.only) {
            (Topic::Elimination | Topic::Word(_), Some(_)) => Err(Error::invalid(
                "‹--only› chooses the subset construction or minimization, but this explanation shows neither",
                "leave it out, or use it with ‹--method refinement› or ‹--method table-filling›",
            )),
            // The user asked for only the subset construction. The refinement lesson shows the
            // steps of that construction, but the table-filling lesson shows just the result.
            (_, Some(Phase::Subsets)) => Ok(&Topic::Refinement),
            _ => Ok(self),
        }
    }
}
