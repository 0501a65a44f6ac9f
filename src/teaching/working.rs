//! Chooses between an illustrated lesson and a text-only explanation. The choice is made in the
//! library so that all front ends behave the same way.

use crate::{
    Elimination, Error, Explanation, Lesson, Limits, Nfa, OutputFormat, RegexSyntax, Result,
    TableFilling, Topic, WriteOptions,
};

/// The intermediate steps of a construction, either as tables or as an illustrated lesson.
///
/// ```
/// use nfa_dot::{Limits, OutputFormat, Phase, ReadOptions, Topic, Working, WriteOptions};
///
/// let limits = Limits::default();
/// let nfa = nfa_dot::read_regex("(a|b)*b", &ReadOptions::default(), &limits)?.nfa;
/// let topic = Topic::choose(Some("refinement"), None)?;
///
/// let options = WriteOptions::default().with_only(Phase::Subsets);
/// let mut text = Vec::new();
/// nfa.working(&topic, &options, &limits)?.write(&mut text, &options, &limits)?;
/// assert!(String::from_utf8_lossy(&text).contains("Subset construction"));
///
/// let options = options.with_format(OutputFormat::Html);
/// assert!(matches!(nfa.working(&topic, &options, &limits)?, Working::Lesson(_)));
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Working {
    /// The tables of the subset construction and of partition refinement.
    Refinement(Box<Explanation>),
    /// The tables of the table-filling algorithm.
    TableFilling(Box<TableFilling>),
    /// The tables of state elimination.
    Elimination(Box<Elimination>),
    /// Numbered steps with figures.
    Lesson(Box<Lesson>),
}

impl Nfa {
    /// Computes the steps of an algorithm on this automaton, as the command `explain` does. `topic`
    /// selects the algorithm, such as state elimination.
    ///
    /// The result is an illustrated [`Lesson`] in any of these cases:
    ///
    /// - The output format is set to HTML, Beamer, SVG, PNG, PDF, TikZ or DOT.
    /// - [`WriteOptions::figures`] or [`WriteOptions::step`] is set.
    /// - `topic` is [`Topic::Word`], which traces the automaton's run on an input word.
    ///
    /// In all other cases, the result holds only tables. Tables need no graph layout, so they work
    /// for much larger automata than lessons do.
    ///
    /// # Errors
    ///
    /// Returns [`Invalid`](crate::ErrorKind::Invalid) if an option does not apply to the topic or
    /// the format. Also fails in the same cases as [`lesson`](Self::lesson) and
    /// [`explain`](Self::explain).
    pub fn working(
        &self,
        topic: &Topic,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<Working> {
        use OutputFormat::{Beamer, Dot, Html, Latex, Pdf, Png, Svg, Tikz};
        if options.figures && !matches!(options.format, Some(Latex | Beamer | Html)) {
            return Err(Error::invalid(
                "‹--figures› makes a handout in LaTeX, and this output is not LaTeX",
                "add ‹-T latex›, or write ‹-T html›",
            ));
        }
        let is_lesson = options.figures
            || options.step.is_some()
            || matches!(
                options.format,
                Some(Html | Beamer | Svg | Png | Pdf | Tikz | Dot)
            );
        let lesson = || {
            Ok(Working::Lesson(Box::new(
                self.lesson(topic, options, limits)?,
            )))
        };
        if is_lesson {
            return lesson();
        }
        Ok(match topic.narrowed(options)? {
            Topic::Word(_) => return lesson(),
            Topic::Refinement => {
                let mut steps = self.explain(limits)?;
                if options.keeps_dead_state {
                    steps = steps.complete(limits)?;
                }
                Working::Refinement(Box::new(steps))
            }
            Topic::TableFilling => {
                let mut steps = self.explain_table_filling(limits)?;
                if options.keeps_dead_state {
                    steps = steps.complete(limits)?;
                }
                Working::TableFilling(Box::new(steps))
            }
            Topic::Elimination => {
                let syntax = options.regex_syntax.unwrap_or(RegexSyntax::Unix);
                Working::Elimination(Box::new(Elimination::new(
                    self,
                    &options.order,
                    syntax,
                    limits,
                )?))
            }
        })
    }
}
