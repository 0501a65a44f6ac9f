//! The lesson on the table-filling algorithm. Each step shows one round of marking the table of
//! state pairs, beside the DFA.

use super::merging::show_merged;
use super::opening::show_subset_dfa;
use super::teacher::Teacher;
use super::{Prose, Showing, StepTable, prose};
use crate::figure::{Part, Selection};
use crate::teaching::wording;
use crate::view::{View, word_text};
use crate::{Figure, Nfa, Result, StateId, SymbolId, TableFilling};

/// Adds the steps of the table-filling algorithm to `teacher`, and returns the lesson's title.
pub(super) fn teach(nfa: &Nfa, teacher: &mut Teacher) -> Result<Prose> {
    let mut filling = teacher.within_size(|limits| nfa.explain_table_filling(limits))?;
    if teacher.options.keeps_dead_state {
        filling = filling.complete(teacher.limits)?;
    }
    teacher.section = "Table filling";
    let names = filling
        .subsets
        .as_ref()
        .map(|subsets| teacher.subset_names(nfa, subsets))
        .transpose()?;
    if let Some(names) = &names {
        filling.rename_subsets(names);
    }
    let view = View::of_nfa(filling.automaton(), None);
    let figure = teacher.draw(&view)?;
    let mut adds_dead_state = filling.dead.is_some();
    if let Some((subsets, names)) = filling.subsets.clone().zip(names) {
        adds_dead_state &= !teacher.options.keeps_dead_state;
        let (dfa, hidden) = match adds_dead_state {
            true => (subsets, filling.dead),
            false => (subsets.complete(teacher.limits)?, None),
        };
        show_subset_dfa(nfa, &dfa, &names, &figure.without(hidden), teacher)?;
    }
    let first_step = teacher.steps.len();
    let triangle = Triangle {
        filling: &filling,
        view: &view,
        figure: &figure,
        names: filling.names(),
        order: filling.order(),
    };
    triangle.teach(adds_dead_state, teacher)?;
    let minimal = filling.minimal_view(teacher.options.names, teacher.limits)?;
    let member = |merged| filling.first_member(merged).or(filling.dead);
    show_merged(&figure, &filling.groups(), &minimal, member, teacher)?;
    teacher.share_bounds_from(first_step);
    Ok("Minimizing by table filling".into())
}

/// Returns the table entry for a pair of states that is distinguished in `round`, such as X₂ for
/// round 2.
fn mark(round: usize) -> Prose {
    Prose::names(format!("X{round}"))
}

/// Builds the steps that fill in the triangular table of state pairs.
struct Triangle<'a> {
    filling: &'a TableFilling,
    view: &'a View<'a>,
    figure: &'a Figure,
    names: Vec<String>,
    order: Vec<StateId>,
}

impl Triangle<'_> {
    fn teach(&self, adds_dead_state: bool, teacher: &mut Teacher) -> Result<()> {
        let rounds = self
            .pairs()
            .filter_map(|[one, other]| self.filling.round(one, other))
            .max()
            .map_or(0, |last| last + 1);
        let mut text = Prose::from(
            "The table has a cell for each pair of states. A pair is marked once some word is accepted from just one of the two.",
        );
        if adds_dead_state {
            text.push(prose![" ", wording::NEEDS_DEAD_STATE]);
        }
        teacher.step(
            wording::TABLE_OF_PAIRS,
            text,
            &[(self.figure, Part::default())],
            self.table(None, rounds),
        )?;
        teacher.mark_as_minor();
        for round in 0..rounds {
            let marked: Vec<_> = self
                .pairs()
                .filter(|&[one, other]| self.filling.round(one, other) == Some(round))
                .collect();
            let (text, part) = self.round(round, &marked);
            teacher.step(
                format!("Round {round}"),
                text,
                &[(self.figure, part)],
                self.table(Some(round), rounds),
            )?;
        }
        let groups = self.filling.groups();
        let text = prose![
            "No symbol sends an unmarked pair to a marked one. ",
            wording::equivalent_states(&groups, |state| self.names[state.index()].clone()),
            if groups.len() < self.order.len() {
                "."
            } else {
                ""
            }
        ];
        teacher.step(
            "Nothing more is marked",
            text,
            &[(self.figure, Part::grouped(groups))],
            self.table(Some(rounds), rounds),
        )
    }

    /// Returns every pair of distinct states, in the table's row-by-row order.
    fn pairs(&self) -> impl Iterator<Item = [StateId; 2]> {
        let rows = self.order.iter().enumerate();
        rows.flat_map(|(row, &other)| self.order[..row].iter().map(move |&one| [one, other]))
    }

    fn name(&self, state: StateId) -> Prose {
        Prose::names(&self.names[state.index()])
    }

    fn joined(&self, states: &[StateId], joint: &str) -> Prose {
        states
            .iter()
            .enumerate()
            .map(|(index, &state)| prose![if index == 0 { "" } else { joint }, self.name(state)])
            .collect()
    }

    /// Returns the text and figure highlighting for one round. The text states the marking rule and
    /// uses the first pair in `marked` as an example.
    fn round(&self, round: usize, marked: &[[StateId; 2]]) -> (Prose, Part) {
        let pair @ [one, other] = marked[0];
        let mut part = Part::highlighting(Selection::of_states(pair));
        let witness = self.filling.word(one, other).unwrap_or_default();
        let Some(&symbol) = witness.first() else {
            return (
                prose![
                    wording::FIRST_MARKING_RULE,
                    " For example, ",
                    self.joined(&pair, " and "),
                    " get the mark ",
                    mark(0),
                    "."
                ],
                part,
            );
        };
        let targets = pair.map(|state| self.filling.next(state, symbol));
        part.traced = Selection {
            states: targets.into(),
            edges: pair.into_iter().zip(targets).collect(),
        };
        let text = prose![
            wording::LATER_MARKING_RULE,
            " ",
            if marked.len() > 1 {
                "For example, the symbol "
            } else {
                "Here, the symbol "
            },
            word(self.view, &[symbol]),
            " sends ",
            self.joined(&pair, " and "),
            " to ",
            self.joined(&targets, " and "),
            ", which have the mark ",
            mark(round - 1),
            ". So ",
            self.joined(&pair, " and "),
            " get ",
            mark(round),
            ": the word ",
            word(self.view, &witness),
            " tells them apart.",
        ];
        (text, part)
    }

    /// Returns the table of state pairs to show at one point in the lesson. The algorithm takes
    /// `rounds` rounds, numbered from 0. The argument `current` says how far it has got:
    ///
    /// - `None`: no round has run, so the table is blank.
    /// - `Some(n)` with `n < rounds`: the table shows the pairs that were marked in rounds 0 to
    ///   `n`.
    /// - `Some(rounds)`: the algorithm has finished, so the unmarked pairs are shown as equivalent.
    ///
    /// Returns `None` if the DFA has only one state, because there are no pairs.
    fn table(&self, current: Option<usize>, rounds: usize) -> Option<StepTable> {
        let columns = &self.order[..self.order.len().checked_sub(1).filter(|&count| count > 0)?];
        let mut table = StepTable::new(
            [Prose::default()]
                .into_iter()
                .chain(columns.iter().map(|&state| self.name(state))),
        );
        for (row, &other) in self.order.iter().enumerate().skip(1) {
            let cell = |&one: &StateId| {
                let round = self.filling.round(one, other);
                let showing = current.map_or(Showing::Later, |current| {
                    Showing::at(round.unwrap_or(rounds), current)
                });
                (round.map_or(wording::EQUIVALENT.into(), mark), showing)
            };
            table.push(
                "",
                [(self.name(other), Showing::Plain)]
                    .into_iter()
                    .chain(columns[..row].iter().map(cell)),
            );
        }
        Some(table)
    }
}

fn word(view: &View, word: &[SymbolId]) -> Prose {
    let text = word_text(view.alphabet, &view.spelling, word);
    if view.alphabet.is_of_characters() {
        Prose::formula(text)
    } else {
        Prose::symbols(text)
    }
}
