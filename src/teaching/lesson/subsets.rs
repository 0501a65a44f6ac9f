//! The lesson on the subset construction. Each step highlights a subset in the NFA, beside the part
//! of the DFA that has been built so far.

use std::collections::BTreeMap;

use super::table::{class_text, marks_of, name};
use super::teacher::{Teacher, edges_taken, move_set};
use super::{Prose, Showing, StepTable, prose};
use crate::automaton::{ClassId, Transition};
use crate::figure::{Part, Selection};
use crate::support::collections::Index;
use crate::teaching::explain::first_subset;
use crate::teaching::wording;
use crate::view::{DEAD, SetNames, View};
use crate::{Dfa, Figure, Nfa, Result, StateId, SymbolId};

/// Decides how detailed the lesson is. If the DFA's states × symbols is at most this number, each
/// (state, symbol) pair gets its own lesson step. A larger DFA gets one step per state.
///
/// Symbols that always have the same targets in the NFA count as one symbol.
const MAX_STEPPED_TRANSITIONS: usize = 24;
/// The 0-based index of the lesson step that introduces the DFA's start state. The steps after it
/// add the DFA's transitions.
const START_STEP: usize = 1;

/// One DFA transition that the subset construction computes, for one source subset and one symbol
/// class. A class is a group of symbols that always have the same targets.
#[derive(Clone, Copy)]
struct Move {
    from: StateId,
    class: ClassId,
    /// The DFA state reached, or `None` if that is the empty set and the dead state is not shown.
    target: Option<StateId>,
    /// The index of the lesson step that shows this transition.
    step: usize,
    /// Whether `target` is a new subset: it is not the start state, and no earlier transition
    /// reached it.
    finds_subset: bool,
}

/// The data needed to build a lesson on the subset construction: the NFA, the DFA and their state
/// names.
pub(super) struct Construction<'a> {
    pub nfa: &'a Nfa,
    pub dfa: &'a Dfa,
    /// The DFA's dead state, if the lesson hides it during the subset construction. `dfa` includes
    /// that state only because the later minimization needs a complete DFA.
    pub hidden_state: Option<StateId>,
    pub sets: &'a SetNames,
    pub view: &'a View<'a>,
}

impl Construction<'_> {
    pub fn teach(&self, dfa_figure: &Figure, teacher: &mut Teacher) -> Result<()> {
        teacher.section = wording::SUBSET_CONSTRUCTION;
        let (nfa_figure, moves) = (teacher.draw_input(self.nfa)?, self.moves());
        let dfa_figure = dfa_figure.without(self.hidden_state);
        let mut show = |step: usize, title: Prose, text: Prose, of_nfa: Part| {
            let figures = [
                (&nfa_figure, of_nfa.captioned("NFA")),
                (&dfa_figure, self.dfa_so_far(&moves, step).captioned("DFA")),
            ];
            teacher.step(title, text, &figures, Some(self.table(&moves, step)))?;
            // To save space, a printed handout shows figures only for the first step that adds
            // transitions, and for the finished DFA.
            if step != START_STEP + 1 && step != usize::MAX {
                teacher.mark_as_minor();
            }
            Result::<()>::Ok(())
        };
        let aim = format!(
            "Each state of the DFA is a subset of the NFA's states. {}",
            wording::subset_rule(self.has_epsilon())
        );
        show(0, "The NFA".into(), aim.into(), Part::default())?;
        show(
            START_STEP,
            "The start".into(),
            self.start_text(),
            self.start_part(),
        )?;
        for together in moves.chunk_by(|a, b| a.step == b.step) {
            let (first, from) = (together[0], self.name(together[0].from));
            let (title, text) = match together {
                [only] => (
                    prose!["From ", from, " on ", self.symbols(only)],
                    self.move_text(only),
                ),
                _ => (prose!["From ", from], self.row_text(together)),
            };
            show(first.step, title, text, self.nfa_part(together))?;
        }
        let done = format!(
            "Every symbol has been tried from every subset. {} This DFA accepts the same words as the NFA.",
            wording::ACCEPTING_RULE
        );
        show(
            usize::MAX,
            "The finished DFA".into(),
            done.into(),
            Part::default(),
        )
    }

    fn has_epsilon(&self) -> bool {
        self.nfa.edges().any(|(_, symbol, _)| symbol.is_none())
    }

    /// Lists the DFA's transitions in the order in which the subset construction computes them.
    /// Each is given the index of the lesson step that shows it.
    fn moves(&self) -> Vec<Move> {
        let dfa = self.dfa;
        let is_shown = |state: &StateId| Some(*state) != self.hidden_state;
        let rows = dfa.states().filter(is_shown);
        let has_step_per_row = rows.clone().count() * dfa.classes.len() > MAX_STEPPED_TRANSITIONS;
        let (mut moves, mut newest) = (Vec::new(), dfa.start());
        for (row, from) in rows.enumerate() {
            for class in ClassId::first(dfa.classes.len()) {
                let target = dfa
                    .next(from, dfa.classes.members(class)[0])
                    .filter(is_shown);
                // States are numbered in order of discovery, so a target is new if its number is
                // higher than any seen so far.
                let finds_subset = target > Some(newest);
                newest = newest.max(target.unwrap_or(newest));
                let step = START_STEP + 1 + if has_step_per_row { row } else { moves.len() };
                moves.push(Move {
                    from,
                    class,
                    target,
                    step,
                    finds_subset,
                });
            }
        }
        moves
    }

    fn members(&self, state: StateId) -> &[StateId] {
        first_subset(self.dfa, state).map_or(&[], |(_, members)| members)
    }

    fn found_subset(&self, step: &Move) -> &[StateId] {
        step.target.map_or(&[], |target| self.members(target))
    }

    fn name(&self, state: StateId) -> Prose {
        Prose::names(name(self.view, state))
    }

    fn set(&self, members: &[StateId]) -> Prose {
        Prose::names(self.sets.set(members))
    }

    fn is_named_by_subset(&self, state: StateId) -> bool {
        self.name(state) == self.set(self.members(state))
    }

    /// Formats a state as `A = {1,3}`, or as `{1,3}` if the state is named by its subset.
    fn name_and_set(&self, state: StateId) -> Prose {
        match self.is_named_by_subset(state) {
            true => self.name(state),
            false => prose![self.name(state), " = ", self.set(self.members(state))],
        }
    }

    fn symbols(&self, step: &Move) -> Prose {
        class_text(self.view, step.class.index())
    }

    fn symbol(&self, step: &Move) -> SymbolId {
        self.dfa.classes.members(step.class)[0]
    }

    /// Returns the NFA states reached by one DFA transition, before taking their ε-closure.
    fn move_set(&self, step: &Move) -> Vec<StateId> {
        move_set(self.nfa, self.members(step.from), self.symbol(step))
    }

    fn start_text(&self) -> Prose {
        let (start, closes) = (self.dfa.start(), self.has_epsilon());
        let text = wording::start_subset(
            &name(self.view, start),
            closes.then(|| self.sets.set(&self.nfa.starts)),
            self.sets.set(self.members(start)),
        );
        let rule = closes.then(|| format!("{} ", wording::CLOSURE_RULE));
        prose![rule.unwrap_or_default(), text, self.accepting_text(start)]
    }

    /// Returns a sentence that explains why the DFA state `state` accepts, by naming an accepting
    /// NFA state in its subset. Returns empty text if the subset has none.
    fn accepting_text(&self, state: StateId) -> Prose {
        let accepting = self
            .members(state)
            .iter()
            .find(|&&member| self.nfa.is_accepting(member));
        accepting.map_or(Prose::default(), |&member| {
            prose![
                " It accepts, because its member ",
                Prose::names(self.sets.name(member)),
                " does."
            ]
        })
    }

    fn move_text(&self, step: &Move) -> Prose {
        let (from, on, moved) = (
            self.name_and_set(step.from),
            self.symbols(step),
            self.move_set(step),
        );
        if self.members(step.from).is_empty() {
            return prose![
                "The empty set has no members, so ",
                on,
                " leads to ∅ again."
            ];
        }
        let Some(target) = step.target.filter(|_| !moved.is_empty()) else {
            let outcome = match step.target {
                None => "So the move set is ∅, and the DFA gets no edge.",
                Some(_) if step.finds_subset => {
                    "So the edge goes to the empty set, ∅, which is a new state: the dead state."
                }
                Some(_) => "So the edge goes to the dead state, ∅.",
            };
            return prose!["No member of ", from, " has an edge on ", on, ". ", outcome];
        };
        let mut text = prose![
            "From ",
            from,
            ", the edges on ",
            on,
            " lead to ",
            self.set(&moved),
            "."
        ];
        if self.members(target).len() > moved.len() {
            text.push(prose![
                " Its closure is ",
                self.set(self.members(target)),
                "."
            ]);
        }
        text.push(match (step.finds_subset, self.is_named_by_subset(target)) {
            (true, true) => " This subset is new.".into(),
            (true, false) => prose![" This subset is new, and is named ", self.name(target), "."],
            (false, true) => " This subset is already a state.".into(),
            (false, false) => prose![" This subset is the state ", self.name(target), "."],
        });
        if step.finds_subset {
            text.push(self.accepting_text(target));
        }
        text
    }

    /// Returns the text for a lesson step. The text lists all the transitions from one subset.
    fn row_text(&self, row: &[Move]) -> Prose {
        let clause = |step: &Move| {
            let target = match step.target? {
                target if step.finds_subset => prose!["the new subset ", self.name_and_set(target)],
                target => self.name(target),
            };
            Some(prose!["on ", self.symbols(step), " to ", target])
        };
        let from = self.name_and_set(row[0].from);
        let clauses: Vec<_> = row.iter().filter_map(clause).collect();
        if clauses.is_empty() {
            return prose!["No member of ", from, " has an edge on any symbol."];
        }
        let rest = if clauses.len() < row.len() {
            " It has no edges on the other symbols."
        } else {
            ""
        };
        prose![
            "From ",
            from,
            ", the NFA goes ",
            Prose::list(clauses),
            ".",
            rest
        ]
    }

    fn start_part(&self) -> Part {
        let start = self.members(self.dfa.start());
        Part {
            highlighted: Selection::of_states(start.iter().copied()),
            traced: Selection::of_edges(edges_taken(self.nfa, &[], None, start)),
            ..Part::default()
        }
    }

    /// Returns the NFA states and edges to colour during one lesson step. `together` holds the DFA
    /// transitions that the step adds.
    ///
    /// - If the step adds one transition, and its target subset is not empty, the target subset
    ///   gets the main colour (`highlighted`).
    /// - If the target is empty, or the step adds several transitions, the source subset gets the
    ///   second colour (`traced`).
    ///
    /// In both cases, the NFA edges that the step follows get the second colour.
    fn nfa_part(&self, together: &[Move]) -> Part {
        let sources = self.members(together[0].from);
        let taken = |step: &Move| {
            edges_taken(
                self.nfa,
                sources,
                Some(self.symbol(step)),
                self.found_subset(step),
            )
        };
        let found = match together {
            [only] => self.found_subset(only),
            _ => &[],
        };
        Part {
            highlighted: Selection::of_states(found.iter().copied()),
            traced: Selection {
                states: if found.is_empty() {
                    sources.into()
                } else {
                    Vec::new()
                },
                edges: together.iter().flat_map(taken).collect(),
            },
            ..Part::default()
        }
    }

    /// Returns, for each DFA state, the index of the step that discovers it, or `None` for the
    /// hidden dead state.
    fn found_at(&self, moves: &[Move]) -> Vec<Option<usize>> {
        let mut steps = vec![None; self.view.state_count()];
        steps[self.dfa.start().index()] = Some(START_STEP);
        for step in moves {
            if let Some(target) = step.target.filter(|_| step.finds_subset) {
                steps[target.index()] = Some(step.step);
            }
        }
        steps
    }

    /// Returns the part of the DFA to show at lesson step `now`. This is everything built up to and
    /// including that step. The transitions that step `now` adds are highlighted.
    fn dfa_so_far(&self, moves: &[Move], now: usize) -> Part {
        let mut bundles = BTreeMap::<_, Vec<_>>::new();
        let mut part = Part::highlighting(Selection::of_states(
            (now == START_STEP).then(|| self.dfa.start()),
        ));
        for &Move {
            from,
            class,
            target,
            step,
            ..
        } in moves.iter().filter(|step| step.step <= now)
        {
            if let Some(target) = target {
                bundles
                    .entry((from, target))
                    .or_default()
                    .push(Transition { class, target });
            }
            if step == now {
                part.traced.states.push(from);
                part.highlighted.states.extend(target);
                part.highlighted
                    .edges
                    .extend(target.map(|target| (from, target)));
            }
        }
        let label = |bundle: &[Transition]| self.view.figure_lines(&self.view.symbols(bundle));
        let found_at = self.found_at(moves);
        let is_hidden = |state: &StateId| found_at[state.index()].is_none_or(|step| step > now);
        Part {
            hidden: self.view.states().filter(is_hidden).collect(),
            edges: Some(
                bundles
                    .iter()
                    .map(|(&ends, bundle)| (ends, label(bundle)))
                    .collect(),
            ),
            ..part
        }
    }

    /// Returns the DFA's transition table as it is filled in at step `now`.
    fn table(&self, moves: &[Move], now: usize) -> StepTable {
        let symbols = (0..self.view.classes.len()).map(|class| class_text(self.view, class));
        let mut table = StepTable::new([Prose::default()].into_iter().chain(symbols));
        let mut subsets = Vec::new();
        for (state, found) in self.view.states().zip(self.found_at(moves)) {
            let Some(found) = found else { continue };
            let targets = moves.iter().filter(|step| step.from == state).map(|step| {
                let target = step
                    .target
                    .map_or(Prose::names(DEAD), |target| self.name(target));
                (target, Showing::at(step.step, now))
            });
            let head = (self.name(state), Showing::at(found, now));
            table.push(
                marks_of(self.view, state),
                [head].into_iter().chain(targets),
            );
            subsets.push(self.sets.set(self.members(state)));
        }
        table.add_subsets(subsets);
        table
    }
}
