//! Defines [`Teacher`], the builder that every lesson uses to draw its figures and collect its
//! steps.
//!
//! This module also has two helper functions for following an NFA's edges.

use super::{Prose, Step, StepTable};
use crate::figure::{self, Painter, Part};
use crate::notation::{EPSILON, to_tex::TextKind};
use crate::teaching::explain::SubsetNames;
use crate::view::View;
use crate::{
    Dfa, Diagnostic, Figure, Layout, Limit, Limits, Nfa, Result, StateId, SymbolId, WriteOptions,
};

/// The estimated memory, in bytes, needed to write out one state or edge of a lesson step's figure.
const BYTES_PER_ITEM: usize = 2_000;
/// The estimated extra memory, in bytes, for each byte of a state's or edge's label.
const BYTES_PER_LABEL_BYTE: usize = 200;

/// Collects the steps of a lesson, draws their figures, and enforces the memory limit.
pub(super) struct Teacher<'a> {
    pub options: WriteOptions,
    pub limits: &'a Limits,
    pub painter: Painter,
    /// The section name given to the steps that are added next.
    pub section: &'static str,
    pub steps: Vec<Step>,
    pub notes: Vec<Diagnostic>,
    /// The text that the lesson shows in place of ε, such as `λ`. `None` if the user chose no such
    /// text.
    ///
    /// Also `None` if an input symbol contains the letter ε. The substitution is a plain text
    /// replacement, so it would corrupt that symbol.
    epsilon: Option<String>,
    /// The estimated memory, in bytes, of the steps so far.
    bytes: usize,
}

impl<'a> Teacher<'a> {
    pub fn new(nfa: &Nfa, options: &WriteOptions, limits: &'a Limits) -> Self {
        let mut options = options.for_figures();
        // Drop the input's own colours, which could be confused with the lesson's highlighting.
        options.plain = true;
        // `--width` applies to all of a step's figures together, so do not scale each figure to it.
        options.width = None;
        options.layout.get_or_insert(Layout::Book);
        let notes = Vec::from_iter(options.note_of_unused_overlay("a lesson has several figures"));
        options.overlay = None;
        Teacher {
            epsilon: options
                .epsilon_text
                .clone()
                .filter(|_| !nfa.alphabet.named().any(|symbol| symbol.contains(EPSILON))),
            painter: Painter::new(&options),
            options,
            limits,
            section: "",
            steps: Vec::new(),
            notes,
            bytes: 0,
        }
    }

    /// Draws the input automaton, using the layout that the user chose.
    pub fn draw_input(&mut self, nfa: &Nfa) -> Result<Figure> {
        let figure = figure::draw_compact(&View::of_nfa(nfa, None), &self.options, self.limits)?;
        self.note(&figure);
        Ok(figure)
    }

    /// Draws an automaton that the lesson constructed. Its states have no positions in the input
    /// file, so `Layout::Input` is replaced by `Layout::Book`.
    pub fn draw(&mut self, view: &View) -> Result<Figure> {
        let layout = self
            .options
            .layout
            .filter(|&layout| layout != Layout::Input)
            .or(Some(Layout::Book));
        let figure = figure::draw_compact(
            view,
            &WriteOptions {
                layout,
                ..self.options.clone()
            },
            self.limits,
        )?;
        self.note(&figure);
        Ok(figure)
    }

    /// Adds the figure's notes to the lesson's notes, skipping duplicates.
    pub fn note(&mut self, figure: &Figure) {
        for note in &figure.notes {
            if !self.notes.contains(note) {
                self.notes.push(note.clone());
            }
        }
    }

    /// Runs `construct`, and fails if it builds more DFA states than a lesson may show. The maximum
    /// is the lower of `max_lesson_size` and `max_shown_states`, and the error says which one was
    /// exceeded.
    pub fn within_size<T>(&self, construct: impl FnOnce(&Limits) -> Result<T>) -> Result<T> {
        let capped = self.limits.clone().with_max_shown_states(
            self.limits
                .max_lesson_size
                .min(self.limits.max_shown_states),
        );
        construct(&capped).or_else(|error| {
            if error.limit() == Some(Limit::ShownStates) {
                self.limits.check_lesson_size(
                    capped.max_shown_states + 1,
                    "the subset construction",
                    "states",
                )?;
            }
            Err(error)
        })
    }

    /// Returns `text` with each ε replaced by the user's notation for it, such as λ.
    pub fn in_course_notation(&self, text: &str) -> String {
        text.replace(EPSILON, self.epsilon.as_deref().unwrap_or(EPSILON))
    }

    /// Appends a step to the lesson. Each entry of `figures` pairs a figure with a `Part`, which
    /// selects what this step shows or highlights. Fails if the lesson would exceed the memory
    /// limit.
    pub fn step(
        &mut self,
        title: impl Into<Prose>,
        text: impl Into<Prose>,
        figures: &[(&Figure, Part)],
        mut table: Option<StepTable>,
    ) -> Result<()> {
        let (mut title, mut text): (Prose, Prose) = (title.into(), text.into());
        let cells = table
            .iter_mut()
            .flat_map(|table| &mut table.rows)
            .flat_map(|row| &mut row.cells)
            .map(|cell| &mut cell.0);
        for (_, span) in cells
            .chain([&mut title, &mut text])
            .flat_map(|prose| &mut prose.0)
            .filter(|span| span.0 != TextKind::Names)
        {
            *span = self.in_course_notation(span);
        }
        let cells = table
            .iter()
            .flat_map(|table| &table.rows)
            .flat_map(|row| &row.cells)
            .map(|cell| &cell.0);
        let of_prose = |prose: &Prose| {
            BYTES_PER_ITEM / 10 + 4 * prose.0.iter().map(|span| span.1.len()).sum::<usize>()
        };
        self.bytes += cells.chain([&text]).map(of_prose).sum::<usize>();
        for (figure, _) in figures {
            let labels = figure
                .states
                .iter()
                .map(|state| &state.label)
                .chain(figure.edges.iter().map(|edge| &edge.label));
            self.bytes += labels
                .map(|label| BYTES_PER_ITEM + BYTES_PER_LABEL_BYTE * label.lines.concat().len())
                .sum::<usize>();
        }
        self.limits.check_memory(self.bytes, "the lesson")?;
        let figures = figures
            .iter()
            .map(|(whole, part)| self.painter.paint(whole, part))
            .collect();
        self.steps.push(Step {
            section: self.section,
            title,
            text,
            figures,
            table,
            is_minor: false,
        });
        Ok(())
    }

    /// Marks the most recent step as minor, so that a handout omits its figures and table.
    pub fn mark_as_minor(&mut self) {
        if let Some(step) = self.steps.last_mut() {
            step.is_minor = true;
        }
    }

    /// Names the states of `subsets`, the DFA that the subset construction built from `nfa`.
    ///
    /// The names are in the style that the user chose. If the user chose no style:
    ///
    /// - If `nfa` is deterministic, its state names are reused.
    /// - If `nfa` is nondeterministic, the names are letters. A letter is skipped if it already
    ///   names a state of `nfa`.
    pub fn subset_names(&self, nfa: &Nfa, subsets: &Dfa) -> Result<SubsetNames> {
        SubsetNames::new(
            nfa,
            subsets,
            self.options.names,
            &nfa.shown_names(),
            self.limits,
        )
    }

    /// Keeps the automaton's figure from moving or changing size between steps, by giving the
    /// figures one common bounding box.
    ///
    /// This applies to `steps[first_step..]`. If a step has two figures, only `figures[0]` is
    /// changed.
    pub fn share_bounds_from(&mut self, first_step: usize) {
        figure::share_bounds(
            self.steps[first_step..]
                .iter_mut()
                .map(|step| &mut step.figures[0]),
        );
    }
}

/// Returns the NFA edges that are followed when reading `symbol`. These are the edges on `symbol`
/// from `sources`, and the ε-edges from `targets`. `targets` must be ε-closed. If `symbol` is
/// `None`, returns only the ε-edges.
pub(super) fn edges_taken(
    nfa: &Nfa,
    sources: &[StateId],
    symbol: Option<SymbolId>,
    targets: &[StateId],
) -> Vec<(StateId, StateId)> {
    let is_taken = |&(from, on, _): &(StateId, Option<SymbolId>, StateId)| match on {
        None => targets.contains(&from),
        Some(_) => on == symbol && sources.contains(&from),
    };
    nfa.edges()
        .filter(is_taken)
        .map(|(from, _, to)| (from, to))
        .collect()
}

/// Returns the states that `symbol` leads to from `sources`, sorted, without following ε-edges.
pub(super) fn move_set(nfa: &Nfa, sources: &[StateId], symbol: SymbolId) -> Vec<StateId> {
    let edges = edges_taken(nfa, sources, Some(symbol), &[]);
    let mut targets: Vec<_> = edges.into_iter().map(|(_, to)| to).collect();
    targets.sort_unstable();
    targets.dedup();
    targets
}
