//! The last step of both minimization lessons, which shows the groups of equivalent states beside
//! the minimal DFA.

use super::Prose;
use super::StepTable;
use super::teacher::Teacher;
use crate::automaton::mark_reached;
use crate::figure::Part;
use crate::support::collections::Index;
use crate::teaching::wording;
use crate::view::View;
use crate::{Figure, Names, Result, StateId};

/// Adds the lesson step that merges each of `groups` into one state of `minimal`.
///
/// `figure` shows the DFA before merging. Given a state of `minimal`, `member` returns one of the
/// original states that were merged into it.
pub(super) fn show_merged(
    figure: &Figure,
    groups: &[Vec<StateId>],
    minimal: &View,
    member: impl Fn(StateId) -> Option<StateId>,
    teacher: &mut Teacher,
) -> Result<()> {
    let stands_for = |group: &Vec<StateId>| {
        minimal
            .states()
            .filter(|&merged| member(merged).is_some_and(|state| group.contains(&state)))
            .collect()
    };
    let merged: Vec<Vec<StateId>> = groups.iter().map(stands_for).collect();
    let mut text = Prose::from(match groups.iter().any(|group| group.len() > 1) {
        true => wording::merging_rule(matches!(teacher.options.names, None | Some(Names::Letters))),
        false => "Each group has one member, so no states are merged.",
    });
    let reached = reached_states(figure);
    for (number, (group, _)) in (1..)
        .zip(groups.iter().zip(&merged))
        .filter(|(_, (_, own))| own.is_empty())
    {
        text.push(match group.iter().any(|state| reached.contains(state)) {
            true => format!(
                " No word is accepted from group {number}, so it and the edges to it are left out."
            ),
            false => format!(" No word reaches group {number}, so it is left out."),
        });
    }
    if !minimal.accepting.contains(&true) {
        text = "No word is accepted, so the language is empty. Its minimal DFA is a single rejecting state.".into();
    }
    let minimal_figure = teacher.draw(minimal)?;
    let figures = [
        (figure, Part::grouped(groups.to_vec()).captioned("DFA")),
        (
            &minimal_figure,
            Part::grouped(merged).captioned("minimal DFA"),
        ),
    ];
    teacher.step(
        wording::MINIMAL_DFA,
        text,
        &figures,
        Some(StepTable::of_transitions(minimal)),
    )
}

/// Returns the states in `figure` that are reachable from a start state.
fn reached_states(figure: &Figure) -> Vec<StateId> {
    let mut is_reached = vec![false; figure.states.len()];
    let starts =
        (0..figure.states.len()).filter(|&state| figure.states[state].start_arrow.is_some());
    let targets = |state: StateId| {
        figure
            .edges
            .iter()
            .filter(move |edge| edge.from == state.index())
            .map(|edge| StateId::new(edge.to))
    };
    mark_reached(&mut is_reached, starts.map(StateId::new), targets);
    figure
        .states
        .iter()
        .zip(is_reached)
        .filter(|(_, is_reached)| *is_reached)
        .map(|(state, _)| state.id)
        .collect()
}
