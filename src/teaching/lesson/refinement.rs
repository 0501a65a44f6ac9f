//! The lesson on minimization by partition refinement. Each step shows one split, on a drawing of
//! the DFA in which every group has a colour and a number.

use super::merging::show_merged;
use super::opening::{AIM, show_subset_dfa};
use super::subsets::Construction;
use super::table::{class_text, marks_of, name};
use super::teacher::Teacher;
use super::{Prose, Showing, StepTable, prose};
use crate::figure::{Part, Selection};
use crate::teaching::explain::first_subset;
use crate::teaching::wording;
use crate::view::{SetNames, View};
use crate::{Dfa, Figure, Names, Nfa, Phase, Result, Round, Split, StateId};

/// Adds the steps of the subset construction (if needed) and of partition refinement to `teacher`,
/// and returns the lesson's title.
pub(super) fn teach(nfa: &Nfa, teacher: &mut Teacher) -> Result<Prose> {
    let (only, keeps_dead_state) = (teacher.options.only, teacher.options.keeps_dead_state);
    if only == Some(Phase::Subsets) && nfa.is_deterministic() {
        // The input is already a DFA, so the subset construction's result would look exactly like
        // the input. To show a difference, name the new states as sets by default: `p` becomes
        // `{p}`.
        teacher.options.names.get_or_insert(Names::Subsets);
    }
    let mut working = teacher.within_size(|limits| nfa.explain(limits))?;
    if keeps_dead_state {
        working = working.complete(teacher.limits)?;
    }
    let (sets, names) = (
        SetNames::new(&nfa.names),
        teacher.subset_names(nfa, &working.subsets)?,
    );
    // Minimization needs a complete DFA, so the minimization steps show the dead state, if there
    // is one. During the subset construction, the dead state is shown only if the user asks for it.
    let shown_dfa = if keeps_dead_state {
        &working.refined
    } else {
        &working.subsets
    };
    // Choose the DFA to lay out. If the lesson includes minimization, lay out the complete DFA,
    // even if its dead state is hidden at first. The other states then stay in place when the dead
    // state appears.
    let dfa = if only == Some(Phase::Subsets) {
        shown_dfa
    } else {
        &working.refined
    };
    let hidden_state = dfa.dead.filter(|_| !keeps_dead_state);
    let view = names.view(dfa);
    let figure = teacher.draw(&view)?;

    let is_deterministic = nfa.is_deterministic();
    let shows_subsets = only.map_or(!is_deterministic, |phase| phase == Phase::Subsets);
    if shows_subsets {
        Construction {
            nfa,
            dfa,
            hidden_state,
            sets: &sets,
            view: &view,
        }
        .teach(&figure, teacher)?;
    }
    if only == Some(Phase::Subsets) {
        return Ok("From an NFA to a DFA".into());
    }

    teacher.section = "Minimization";
    if is_deterministic {
        show_input(nfa, &sets, &figure.without(dfa.dead), teacher)?;
    } else if !shows_subsets {
        show_subset_dfa(
            nfa,
            shown_dfa,
            &names,
            &figure.without(hidden_state),
            teacher,
        )?;
    }
    let first_step = teacher.steps.len();
    let groups = working.rounds[0].groups();
    let mut refinement = Refinement {
        dfa,
        view: &view,
        figure: &figure,
        new_groups: groups.clone(),
        groups,
    };
    if let Some(dead) = dfa.dead.filter(|_| is_deterministic || !keeps_dead_state) {
        refinement.show_dead_state(dead, teacher)?;
    }
    refinement.teach(&working.rounds, teacher)?;

    let minimal = match teacher.options.names {
        None => names.view(&working.minimal),
        style => View::of_dfa(&working.minimal, style, teacher.limits)?,
    };
    let number = |dfa: &Dfa, state| {
        first_subset(dfa, state)
            .map(|(number, _)| number)
            .filter(|_| dfa.dead != Some(state))
    };
    let member = |merged| {
        view.states()
            .find(|&state| number(dfa, state) == number(&working.minimal, merged))
    };
    show_merged(&figure, &refinement.groups, &minimal, member, teacher)?;
    teacher.share_bounds_from(first_step);
    Ok(if shows_subsets {
        "From an NFA to its minimal DFA"
    } else {
        "Minimizing a DFA"
    }
    .into())
}

/// Adds the lesson's first step, which shows the input DFA. `reachable` is an existing figure of
/// the DFA's reachable states. That figure is reused if every state is reachable.
fn show_input(nfa: &Nfa, sets: &SetNames, reachable: &Figure, teacher: &mut Teacher) -> Result<()> {
    let unreachable = nfa.unreachable_states();
    let names: Vec<_> = unreachable.iter().map(|&state| sets.name(state)).collect();
    let text = prose![wording::already_deterministic(&names), " ", AIM];
    let table = Some(StepTable::of_transitions(
        &View::of_nfa(nfa, None).into_dfa(),
    ));
    if unreachable.is_empty() {
        return teacher.step(
            wording::THE_DFA,
            text,
            &[(reachable, Part::default())],
            table,
        );
    }
    let (input, part) = (
        teacher.draw_input(nfa)?,
        Part::highlighting(Selection::of_states(unreachable)),
    );
    teacher.step(wording::THE_DFA, text, &[(&input, part)], table)
}

/// Builds the part of a lesson that shows partition refinement. It keeps track of the groups of DFA
/// states as the lesson splits them.
struct Refinement<'a> {
    dfa: &'a Dfa,
    view: &'a View<'a>,
    figure: &'a Figure,
    /// The groups at the start of the current round. Throughout the round, two states are separated
    /// if some symbol takes them to different groups in this list.
    groups: Vec<Vec<StateId>>,
    /// The groups of states, updated with the splits shown so far in this round. When a group
    /// splits, the first of the new groups keeps the old group's index.
    new_groups: Vec<Vec<StateId>>,
}

impl Refinement<'_> {
    fn show_dead_state(&self, dead: StateId, teacher: &mut Teacher) -> Result<()> {
        let edges = self
            .dfa
            .edges()
            .filter(|edge| edge.2 == dead)
            .map(|(from, _, to)| (from, to));
        let part = Part::highlighting(Selection {
            states: vec![dead],
            edges: edges.collect(),
        });
        let text = format!(
            "To compare states, we need an edge on every symbol. {}",
            wording::NEEDS_DEAD_STATE
        );
        let table = StepTable::of_transitions(self.view);
        teacher.step("A dead state", text, &[(self.figure, part)], Some(table))?;
        teacher.mark_as_minor();
        Ok(())
    }

    fn teach(&mut self, rounds: &[Round], teacher: &mut Teacher) -> Result<()> {
        let text = prose![
            wording::first_groups(&self.dfa.accepting, self.listed_groups()),
            ". ",
            wording::SPLITTING_RULE,
            " The table gives each target's group in brackets."
        ];
        self.show("The first groups".into(), text, None, teacher)?;
        if rounds.len() > 1 {
            teacher.mark_as_minor();
        }
        for (number, round) in rounds.iter().enumerate().skip(1) {
            for (index, split) in round.splits.iter().enumerate() {
                let group = group_of(&self.groups, split.parts[0][0]);
                let title = prose![
                    format!("Round {number}, group {group} on "),
                    self.symbol(split)
                ];
                let mut text = self.split_text(split);
                let parent = group_of(&self.new_groups, split.parts[0][0]);
                self.new_groups[parent - 1].clone_from(&split.parts[0]);
                self.new_groups.extend_from_slice(&split.parts[1..]);
                if index == 0 && round.splits.len() > 1 {
                    text.push(" The new groups take effect in the next round.");
                }
                self.show(title, text, Some(split), teacher)?;
            }
            self.groups.clone_from(&self.new_groups);
        }
        let text = prose![
            "Each symbol now sends all members of a group to the same group: ",
            self.listed_groups(),
            ". ",
            wording::last_round(rounds.len())
        ];
        self.show(
            format!("Round {}", rounds.len()).into(),
            text,
            None,
            teacher,
        )?;
        teacher.mark_as_minor();
        Ok(())
    }

    fn listed_groups(&self) -> Prose {
        wording::groups(&self.groups, |state| name(self.view, state))
    }

    fn names(&self, states: &[StateId]) -> Prose {
        Prose::list(
            states
                .iter()
                .map(|&state| Prose::names(name(self.view, state))),
        )
    }

    fn symbol(&self, split: &Split) -> Prose {
        Prose::symbols(self.view.spelling.text(Some(split.symbol)))
    }

    /// Returns the sentences that explain why a group of states splits.
    ///
    /// The text also numbers the new groups, as in "So B becomes group 3". The numbering starts at
    /// `self.new_groups.len() + 1`. So call this method before adding the new groups to
    /// `self.new_groups`.
    fn split_text(&self, split: &Split) -> Prose {
        let parts = &split.parts;
        let (group, mut members) = (group_of(&self.groups, parts[0][0]), parts.concat());
        members.sort_unstable();
        let mut text = match members == self.groups[group - 1] {
            true => format!("In group {group}, the symbol ").into(),
            false => prose![
                "The states ",
                self.names(&members),
                format!(" of group {group} are still together. The symbol ")
            ],
        };
        text.push(prose![self.symbol(split), " sends "]);
        for (index, part) in parts.iter().enumerate() {
            let target = self
                .dfa
                .next(part[0], split.symbol)
                .expect("the DFA is complete");
            let joint = match (index, parts.len()) {
                (0, _) => "",
                (_, 2) => ", but ",
                _ => "; ",
            };
            text.push(prose![
                joint,
                self.names(part),
                format!(" to group {}", group_of(&self.groups, target))
            ]);
        }
        let becomes = |(number, part): (usize, &Vec<StateId>)| {
            let verb = if part.len() == 1 { "becomes" } else { "become" };
            prose![self.names(part), format!(" {verb} group {number}")]
        };
        let new = (self.new_groups.len() + 1..).zip(&parts[1..]).map(becomes);
        prose![text, ". So ", Prose::list(new), "."]
    }

    /// Adds a lesson step that shows the groups of states in the current round.
    ///
    /// Pass `Some(split)` if a group splits in this step. The step then highlights the edges that
    /// cause the group to split.
    fn show(
        &self,
        title: Prose,
        text: Prose,
        split: Option<&Split>,
        teacher: &mut Teacher,
    ) -> Result<()> {
        let members = split.map_or(Vec::new(), |split| split.parts.concat());
        let class = split.map(|split| self.dfa.classes.of(split.symbol));
        let symbols =
            (0..self.view.classes.len()).map(|class| prose!["on ", class_text(self.view, class)]);
        let heads = [Prose::default(), "group".into()].into_iter();
        let mut table = StepTable::new(heads.chain(symbols).chain(["new".into()]));
        let mut part = Part::grouped(self.groups.clone());
        for state in self.view.states() {
            let [group, new_group] =
                [&self.groups, &self.new_groups].map(|groups| group_of(groups, state));
            let mut cells = vec![
                (self.names(&[state]), Showing::Plain),
                (group.to_string().into(), Showing::Plain),
            ];
            for transition in &self.dfa.transitions[state.index()] {
                let is_cause = members.contains(&state) && class == Some(transition.class);
                part.highlighted
                    .edges
                    .extend(is_cause.then_some((state, transition.target)));
                let target = prose![
                    self.names(&[transition.target]),
                    format!(" ({})", group_of(&self.groups, transition.target))
                ];
                cells.push((target, Showing::highlighted_if(is_cause)));
            }
            let showing = match split {
                Some(split) if new_group != group => Showing::highlighted_if(
                    split.parts[1..].iter().any(|part| part.contains(&state)),
                ),
                _ => Showing::Later,
            };
            cells.push((new_group.to_string().into(), showing));
            table.push(marks_of(self.view, state), cells);
        }
        teacher.step(title, text, &[(self.figure, part)], Some(table))
    }
}

/// Returns the 1-based number of the group that contains `state`.
fn group_of(groups: &[Vec<StateId>], state: StateId) -> usize {
    1 + groups
        .iter()
        .take_while(|group| !group.contains(&state))
        .count()
}
