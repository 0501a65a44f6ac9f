//! Builds lessons. A lesson is a list of steps, and each step has figures, a few sentences and
//! usually a table.
//!
//! The submodules are:
//!
//! - `subsets` teaches the subset construction, and `elimination` teaches state elimination.
//! - `run` shows how an automaton processes a word.
//! - `refinement` and `table_filling` each teach one method of minimization.
//! - `opening` builds a step that presents only the finished DFA from the subset construction.
//! - `merging` builds the last step of every minimization lesson.
//! - `teacher` collects the steps and draws their figures.
//! - `table` defines a step's table.
//! - `topic` defines the kinds of lesson that a user can choose.

mod elimination;
mod merging;
mod opening;
mod refinement;
mod run;
mod subsets;
mod table;
mod table_filling;
mod teacher;
mod topic;

pub use table::{Showing, StepRow, StepTable};
use teacher::Teacher;
pub use topic::Topic;

use std::sync::Arc;

use super::prose::{Prose, prose};
use crate::automaton::StateNames;
use crate::view::View;
use crate::{
    Alphabet, Diagnostic, Error, Figure, Limits, Names, Nfa, Result, WriteOptions, figure,
};

/// A construction presented as a sequence of illustrated steps.
///
/// ```
/// use nfa_dot::{Limits, OutputFormat, ReadOptions, Topic, WriteOptions};
///
/// let limits = Limits::default();
/// let nfa = nfa_dot::read_regex("(a|b)*abb", &ReadOptions::default(), &limits)?.nfa;
/// let options = WriteOptions::default().with_format(OutputFormat::Html);
/// let lesson = nfa.lesson(&Topic::Refinement, &options, &limits)?;
///
/// let step = &lesson.steps[2];
/// assert_eq!(step.title.to_string(), "From A on a");
/// let subset = step.figures[0].states.iter().filter(|state| state.style.is_highlighted);
/// let names: Vec<_> = subset.map(|state| &*state.name).collect();
/// assert_eq!(names, ["1", "2", "3", "4", "6", "7", "8"]);
///
/// let mut page = Vec::new();
/// lesson.write(&mut page, &limits)?;
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lesson {
    /// The title, such as "Minimizing a DFA".
    pub title: Prose,
    /// The steps, in order.
    pub steps: Vec<Step>,
    /// Notes for the user, such as that a font is missing.
    pub notes: Vec<Diagnostic>,
    /// The options that were passed to [`Nfa::lesson`]. [`Lesson::write`] reuses them, because the
    /// figures suit only the output format that they were laid out for. For example, a label can
    /// have different widths in TeX and in SVG.
    pub(crate) options: WriteOptions,
    pub(crate) alphabet: Alphabet,
}

/// A step of a [`Lesson`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The name of the construction that the step belongs to, such as "Subset construction".
    pub section: &'static str,
    /// A short heading. For example, "From A on a" is the heading of a step that finds the
    /// transition from state `A` on symbol `a`.
    pub title: Prose,
    /// The sentences that explain what happens in this step, and why.
    pub text: Prose,
    /// The step's one or two figures. While consecutive steps show the same automaton, its states
    /// keep their positions. In state elimination, the figure is cropped to the remaining states.
    pub figures: Vec<Figure>,
    /// The table, if the step has one.
    pub table: Option<StepTable>,
    /// Whether a printed handout omits this step's figures and table, because a nearby step shows
    /// the same information.
    pub(crate) is_minor: bool,
}

impl Nfa {
    /// Builds an illustrated lesson on `topic`. [`Lesson::write`] later uses the same `options`.
    ///
    /// # Errors
    ///
    /// - [`Limit`](crate::ErrorKind::Limit) if [`Limits::max_lesson_size`] or the memory limit is
    ///   exceeded.
    /// - [`Invalid`](crate::ErrorKind::Invalid) if an option does not apply to the topic, or if the
    ///   word in a [`Topic::Word`] has a symbol outside the alphabet.
    /// - [`Unwritable`](crate::ErrorKind::Unwritable) if [`WriteOptions::highlights`] or
    ///   [`WriteOptions::path`] is set. A lesson chooses for itself what to highlight.
    /// - [`Unwritable`](crate::ErrorKind::Unwritable) if [`WriteOptions::width`] is set without
    ///   [`WriteOptions::step`]. A whole lesson is scaled to fit its page, so you can choose a
    ///   figure width only when you select a single step of the lesson.
    pub fn lesson(&self, topic: &Topic, options: &WriteOptions, limits: &Limits) -> Result<Lesson> {
        if options.path.is_some() || !options.highlights.is_empty() {
            let help = "leave them out; ‹--word› shows a word's run";
            return Err(Error::unwritable(
                "the steps highlight their own states, so ‹--highlight› and ‹--path› cannot be used",
                help,
            ));
        }
        if options.width.is_some() && options.step.is_none() {
            return Err(Error::unwritable(
                "‹--width› is for the picture of one step; a whole lesson is scaled to fit its page",
                "leave it out, or give ‹--step›",
            ));
        }
        limits.check_lesson_size(self.state_count(), "the automaton", "states")?;
        let mut teacher = Teacher::new(self, options, limits);
        let topic = topic.narrowed(options)?;
        let has_subsets =
            matches!(topic, Topic::Refinement | Topic::TableFilling) && !self.is_deterministic();
        let mut nfa = self.clone();
        if let Some(style @ (Names::Letters | Names::Numbers)) =
            options.names.filter(|_| !has_subsets)
        {
            // `--names` normally applies to the states that the subset construction creates. Here
            // the input does not need determinizing, so rename the input's own states instead.
            rename(&mut nfa, style);
            teacher.options.names = None;
        }
        let title = match topic {
            Topic::Refinement => refinement::teach(&nfa, &mut teacher),
            Topic::TableFilling => table_filling::teach(&nfa, &mut teacher),
            Topic::Elimination => elimination::teach(&nfa, &mut teacher),
            Topic::Word(word) => run::teach(&nfa, word, &mut teacher),
        }?;
        let chosen = options
            .step
            .and_then(|step| teacher.steps.get(step.checked_sub(1)?));
        teacher.notes.extend(
            chosen
                .zip(options.width)
                .and_then(|(step, width)| figure::note_of_width(&step.figures, width)),
        );
        Ok(Lesson {
            title,
            steps: teacher.steps,
            notes: teacher.notes,
            options: options.clone(),
            alphabet: self.alphabet.clone(),
        })
    }
}

/// Replaces the NFA's state names with letters (`A`, `B`, …) or numbers (`q0`, `q1`, …), depending
/// on `style`. The new names are assigned in the sorted order of the old names.
fn rename(nfa: &mut Nfa, style: Names) {
    let view = View::of_nfa(nfa, Some(style));
    let mut states: Vec<_> = view.states().collect();
    states.sort_by_key(|&state| view.original(state));
    let ids = states
        .iter()
        .map(|&state| view.name(state).into_owned())
        .collect();
    nfa.names = Arc::new(StateNames {
        ids,
        ..StateNames::default()
    });
}
