//! The lesson on state elimination. It shows the automaton before and after each removal, with
//! regexes on its edges.

use std::collections::BTreeMap;

use super::teacher::Teacher;
use super::{Prose, Showing, StepTable, prose};
use crate::figure::{self, Part, Selection, Stage};
use crate::notation::{EPSILON, to_tex::TextKind};
use crate::teaching::explain::EdgeId;
use crate::teaching::wording;
use crate::view::{SetNames, View};
use crate::{
    Elimination, EliminationStep, Error, Figure, Nfa, RegexEdge, RegexSyntax, Result, StateId,
};

/// The maximum length, in characters, of a regex in a figure. A longer one is replaced by a name
/// such as R1.
const MAX_LABEL_LENGTH: usize = 16;

/// The source and target of an edge.
type Ends = (StateId, StateId);

/// The regex on an edge.
#[derive(Clone)]
struct Label {
    id: EdgeId,
    regex: String,
    /// A short name such as R1, if the regex is longer than [`MAX_LABEL_LENGTH`].
    name: Option<String>,
}

impl Label {
    /// Returns the label's name if it has one, and otherwise its regex.
    fn short(&self) -> Prose {
        self.name
            .as_ref()
            .map_or_else(|| Prose::formula(&self.regex), Prose::names)
    }

    /// Returns `name = regex`, or only the regex if the label has no name.
    fn in_full(&self) -> Prose {
        match &self.name {
            Some(name) => prose![Prose::names(name), " = ", Prose::formula(&self.regex)],
            None => self.short(),
        }
    }
}

/// How simplification changed the regex on an edge.
///
/// Eliminating a state can give several edges a new regex. The lesson explains only the edge whose
/// change is hardest to understand. The variants are declared from hardest to easiest, so that the
/// hardest change sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    /// Factoring out a common part introduced an ε, as when `a+ba` becomes `(ε+b)a`.
    Factored,
    Simplified,
    Reordered,
    Nothing,
}

impl Change {
    /// Returns the kind of change that turned the regex `plain` into the regex `simplified`.
    ///
    /// `has_names` is true if `plain` abbreviates some subexpressions with names such as R1.
    fn between(plain: &str, simplified: &str, has_names: bool) -> Self {
        let [before, after] = [plain, simplified].map(|text| {
            let mut characters: Vec<_> = text.chars().collect();
            characters.sort_unstable();
            characters
        });
        if plain == simplified {
            Change::Nothing
        } else if before == after {
            Change::Reordered
        } else if !has_names && simplified.contains(EPSILON) && !plain.contains(EPSILON) {
            // Factoring can introduce an ε, as when `a+ba` becomes `(ε+b)a`. So treat a new ε as a
            // sign of factoring. The exception is when `plain` has abbreviations such as R1,
            // because the ε may have been inside R1 all along.
            Change::Factored
        } else {
            Change::Simplified
        }
    }
}

/// The edges of the automaton at every stage of state elimination.
struct History {
    /// The input automaton, with the new start state (`start`) and the new accepting state (`end`)
    /// that state elimination adds.
    nfa: Nfa,
    start: StateId,
    end: StateId,
    /// `edges[n]` holds all the labelled edges after n removals.
    edges: Vec<BTreeMap<Ends, Label>>,
    /// The number of labels that have been given a name (R1, R2, ...) so far.
    named_labels: usize,
}

/// Adds the steps of state elimination to `teacher`, and returns the lesson's title.
pub(super) fn teach(input: &Nfa, teacher: &mut Teacher) -> Result<Prose> {
    let working = eliminate(input, teacher)?;
    let mut history = History::new(input);
    history.push(None, working.first_edges());
    working
        .steps()
        .iter()
        .for_each(|step| history.push(Some(step.state), &step.edges));
    let removed: Vec<_> = working.steps().iter().map(|step| step.state).collect();
    let stages: Vec<_> = (0..=removed.len())
        .map(|done| history.stage(done, &removed[done..], teacher))
        .collect();
    let figures = figure::draw_sequence(
        &View::of_nfa(&history.nfa, None),
        &stages,
        &teacher.options,
        teacher.limits,
    )?;
    teacher.note(&figures[0]);

    teacher.section = "State elimination";
    let narrator = Narrator {
        names: SetNames::new(&history.nfa.names),
        working: &working,
        history: &history,
        figures: &figures,
    };
    let useless: Vec<_> = input
        .states()
        .filter(|state| !removed.contains(state))
        .collect();
    narrator.show_first(&useless, teacher)?;
    for (done, step) in working.steps().iter().enumerate() {
        narrator.show_removal(done, step, teacher)?;
    }
    let text = match removed.is_empty() {
        true => prose![
            "No path leads from ",
            narrator.name(history.start),
            " to ",
            narrator.name(history.end),
            ", so the regular expression is "
        ],
        false => "One edge is left. Its label is a regular expression for the language: ".into(),
    };
    let part = Part::highlighting(Selection::of_edges([(history.start, history.end)]));
    teacher.step(
        wording::THE_REGEX,
        prose![text, Prose::formula(working.regex())],
        &[(&figures[removed.len()].cropped(), part)],
        None,
    )?;
    Ok("From an automaton to a regular expression".into())
}

/// Runs state elimination, and writes the regexes in the syntax that the user chose.
///
/// If the user chose no syntax, tries textbook syntax and then Unix syntax. The first attempt can
/// fail because textbook syntax cannot write every symbol.
fn eliminate(input: &Nfa, teacher: &Teacher) -> Result<Elimination> {
    let in_syntax =
        |syntax| Elimination::new(input, &teacher.options.order, syntax, teacher.limits);
    match teacher.options.regex_syntax {
        Some(syntax) => in_syntax(syntax),
        None => in_syntax(RegexSyntax::Textbook)
            .or_else(|error: Error| in_syntax(RegexSyntax::Unix).map_err(|_| error)),
    }
}

impl History {
    fn new(input: &Nfa) -> Self {
        let mut nfa = input.clone();
        let [start, end] = ["s", "f"].map(|stem| nfa.add_new_state(stem));
        nfa.starts = vec![start];
        nfa.states()
            .for_each(|state| nfa.set_accepting(state, state == end));
        History {
            nfa,
            start,
            end,
            edges: Vec::new(),
            named_labels: 0,
        }
    }

    fn ends(&self, edge: &RegexEdge) -> Ends {
        (edge.from.unwrap_or(self.start), edge.to.unwrap_or(self.end))
    }

    /// Records the automaton's edges after one more elimination step. Copies the previous edges,
    /// drops those that touch the state `removed`, and adds or replaces the `changed` edges.
    fn push(&mut self, removed: Option<StateId>, changed: &[RegexEdge]) {
        let mut edges = self.edges.last().cloned().unwrap_or_default();
        edges.retain(|&(from, to), _| removed != Some(from) && removed != Some(to));
        for edge in changed {
            let name = (edge.regex.chars().count() > MAX_LABEL_LENGTH).then(|| {
                self.named_labels += 1;
                format!("R{}", self.named_labels)
            });
            edges.insert(
                self.ends(edge),
                Label {
                    id: edge.id,
                    regex: edge.regex.clone(),
                    name,
                },
            );
        }
        self.edges.push(edges);
    }

    /// Returns the states and edges to draw once the first `stage` states have been eliminated.
    /// `left` lists the states of the original automaton that remain to be eliminated.
    fn stage(&self, stage: usize, left: &[StateId], teacher: &Teacher) -> Stage {
        let edge = |(&(from, to), label): (&Ends, &Label)| match &label.name {
            Some(name) => (from, to, name.clone(), TextKind::Names),
            None => (
                from,
                to,
                teacher.in_course_notation(&label.regex),
                TextKind::Formula,
            ),
        };
        Stage {
            states: [left, &[self.start, self.end]].concat(),
            edges: self.edges[stage].iter().map(edge).collect(),
        }
    }
}

/// Builds the text, table and figures of each step.
struct Narrator<'a> {
    working: &'a Elimination,
    history: &'a History,
    figures: &'a [Figure],
    names: SetNames,
}

impl Narrator<'_> {
    fn name(&self, state: StateId) -> Prose {
        Prose::names(self.names.name(state))
    }

    /// Adds the step that introduces the new start and end states. `useless` holds the states that
    /// no accepted word passes through.
    fn show_first(&self, useless: &[StateId], teacher: &mut Teacher) -> Result<()> {
        let History {
            start, end, edges, ..
        } = self.history;
        let mut text = wording::new_ends(self.names.name(*start), self.names.name(*end));
        text.push(match self.working.syntax {
            RegexSyntax::Textbook => " Here + means union.",
            _ => " Here | means union, + means one or more, and ? means zero or one.",
        });
        if !useless.is_empty() {
            text.push(prose![
                " ",
                wording::useless_states(self.names.set(useless))
            ]);
        }
        let mut table = StepTable::new(["from", "to", "label"].map(Prose::from));
        for (&(from, to), label) in edges[0].iter().filter(|(_, label)| label.name.is_some()) {
            table.push(
                "",
                [self.name(from), self.name(to), label.in_full()]
                    .map(|text| (text, Showing::Plain)),
            );
        }
        let new = edges[0]
            .keys()
            .copied()
            .filter(|(from, to)| from == start || to == end);
        let part = Part::highlighting(Selection {
            states: vec![*start, *end],
            edges: new.collect(),
        });
        teacher.step(
            wording::NEW_ENDS,
            text,
            &[(&self.figures[0].cropped(), part)],
            Some(table).filter(|table| !table.rows.is_empty()),
        )
    }

    /// Adds the step that removes one state. `done` is the number of earlier removals.
    fn show_removal(
        &self,
        done: usize,
        step: &EliminationStep,
        teacher: &mut Teacher,
    ) -> Result<()> {
        let (state, before, after) = (
            step.state,
            &self.history.edges[done],
            &self.history.edges[done + 1],
        );
        let changed: Vec<_> = step
            .edges
            .iter()
            .map(|edge| self.history.ends(edge))
            .collect();
        let label = |id: EdgeId| before.values().find(|label| label.id == id);
        let header = [
            &["from", "to", "old", "in", "loop", "out"][..],
            &wording::LABEL_COLUMNS,
        ]
        .concat();
        let mut table = StepTable::new(header.into_iter().map(Prose::from));
        // The step's text uses one new edge as a worked example. The best example is not known
        // until after the loop, so prepare a sentence for every new edge.
        let mut examples = Vec::new();
        for edge in &step.edges {
            let Some(detour) = edge.origin else { continue };
            let (from, to) = self.history.ends(edge);
            let (parts, new) = (detour.edges().map(|id| label(id?)), &after[&(from, to)]);
            let result = self
                .working
                .formula(detour, |id| label(id)?.name.as_ref().map(Prose::names));
            let cells = [self.name(from), self.name(to)]
                .into_iter()
                .chain(parts.map(|part| part.map_or("–".into(), Label::short)))
                .chain([result.clone()]);
            table.push(
                "",
                cells
                    .map(|text| (text, Showing::Plain))
                    .chain([(new.in_full(), Showing::Lit)]),
            );

            let change = Change::between(
                &result.plain(),
                &new.regex,
                parts.iter().flatten().any(|part| part.name.is_some()),
            );
            let mut example = prose![
                " From ",
                self.name(from),
                " to ",
                self.name(to),
                ", the result is ",
                result
            ];
            example.push(match change {
                Change::Factored => prose![", which simplifies to ", new.short(), ": the common part is factored out, and an alternative with nothing left becomes ε"],
                Change::Simplified => prose![", which simplifies to ", new.short()],
                Change::Reordered => prose![", which can be reordered as ", new.short()],
                Change::Nothing => Prose::default(),
            });
            let named = parts
                .into_iter()
                .flatten()
                .filter(|label| label.name.is_some());
            let definitions: Vec<_> = named.map(Label::in_full).collect();
            if !definitions.is_empty() {
                example.push(prose![". Here ", Prose::list(definitions)]);
            }
            examples.push((change, prose![example, "."]));
        }
        let mut text = match done {
            0 => wording::removal_rule(),
            _ => prose!["Each path through ", self.name(state), " becomes one edge."],
        };
        let example = examples.into_iter().min_by_key(|(change, _)| *change);
        text.push(example.map(|(_, example)| example).unwrap_or_default());
        let through = before
            .keys()
            .copied()
            .filter(|&(from, to)| from == state || to == state);
        let going = Part {
            highlighted: Selection::of_states([state]),
            traced: Selection::of_edges(through),
            ..Part::default()
        };
        // Crop away the space that earlier eliminations left empty, so that the remaining states
        // can be drawn larger. Then give the "before" and "after" figures one bounding box, so that
        // the two figures line up.
        let mut pair = [done, done + 1].map(|stage| self.figures[stage].cropped());
        figure::share_bounds(&mut pair);
        let figures = [
            (&pair[0], going.captioned("before")),
            (
                &pair[1],
                Part::highlighting(Selection::of_edges(changed)).captioned("after"),
            ),
        ];
        teacher.step(
            wording::removal(self.names.name(state)),
            text,
            &figures,
            Some(table),
        )
    }
}
