//! Finding the start states: by setting, by mark, or by a guess with a warning.

use super::roles::{Role, Roles, listed, says};
use super::settings::Settings;
use crate::automaton::{StateId, mark_reached};
use crate::collections::{Index, Rows};
use crate::diagnostic::cite;
use crate::read::dot::syntax::{Drawing, NodeId};
use crate::source::Source;
use crate::{DiagnosticKind, Error, Result};

const START_WORDS: &[&str] = &["start", "initial"];
const HOW_TO_MARK: &str = "or draw an arrow to it: `start [shape=point]; start -> q0`";

pub(crate) fn find(
    drawing: &Drawing,
    roles: &Roles,
    settings: &Settings,
    source: &Source,
) -> Result<Vec<StateId>> {
    let states = |nodes: &[NodeId]| {
        nodes
            .iter()
            .filter_map(|&node| roles.state(node))
            .collect::<Vec<_>>()
    };
    if let Some(named) = &settings.start {
        return Ok(states(named));
    }
    let nodes = roles.states().map(|(_, node)| node);
    let pointed_at = drawing
        .edges
        .iter()
        .filter(|edge| roles.of(edge.tail) == Role::Entry)
        .map(|edge| edge.head);
    let flagged = nodes
        .clone()
        .filter(|node| roles.traits(drawing.nodes[node.index()].attributes).starts);
    for &node in &roles.hidden_starts {
        let name = cite(drawing.name(node));
        let message = || {
            format!(
                "{name} is drawn like an entry marker, but its arrows carry symbols, so it was taken as a start state"
            )
        };
        let help = "confirm it with --start, or take the labels off its arrows";
        source.warn(
            DiagnosticKind::Start,
            drawing.nodes[node.index()].name.at,
            message,
            help,
        );
    }
    let hidden = roles.hidden_starts.iter().copied();
    let marked = states(&pointed_at.chain(flagged).chain(hidden).collect::<Vec<_>>());
    if !marked.is_empty() {
        return Ok(marked);
    }

    let called: Vec<_> = nodes
        .clone()
        .filter(|&node| says(drawing, node, START_WORDS))
        .collect();
    let (roots, sources) = roots_and_sources(drawing, roles);
    let zeros = numbered(drawing, &roots, 0);
    let all: Vec<_> = nodes.clone().collect();
    let ones = if numbered(drawing, &all, 0).is_empty() {
        numbered(drawing, if roots.is_empty() { &all } else { &roots }, 1)
    } else {
        Vec::new()
    };
    let guesses = [
        (&called, "its name says so"),
        (&roots, "it alone reaches all the others"),
        (&zeros, "it is numbered 0 and reaches all the others"),
        (&ones, "it is numbered 1, and none is numbered 0"),
    ];
    if let Some((guess, reason)) = guesses.iter().find(|(nodes, _)| nodes.len() == 1) {
        let name = cite(drawing.name(guess[0]));
        let accepts = roles
            .traits(drawing.nodes[guess[0].index()].attributes)
            .accepts;
        let consequence = if accepts {
            ". It accepts, so the empty word is in the language"
        } else {
            ""
        };
        let message =
            || format!("no start state is marked, so {name} was taken: {reason}{consequence}");
        source.warn(
            DiagnosticKind::Start,
            drawing.nodes[guess[0].index()].name.at,
            message,
            &format!("confirm it with --start, {HOW_TO_MARK}"),
        );
        return Ok(states(guess));
    }
    let likely = [called, zeros, roots, sources]
        .into_iter()
        .find(|nodes| !nodes.is_empty())
        .unwrap_or_else(|| nodes.collect());
    let help = format!(
        "name it with --start (likely: {}), {HOW_TO_MARK}",
        listed(drawing, &likely)
    );
    Err(source.locate(
        drawing.nodes[likely[0].index()].name.at,
        Error::invalid("no start state is marked", help),
    ))
}

/// The nodes whose IDs, or else whose labels, have a number of one digit: `0`, `q0`, `S_00`, `q₀`.
fn numbered(drawing: &Drawing, nodes: &[NodeId], digit: u8) -> Vec<NodeId> {
    let spellings =
        [u32::from('0'), u32::from('₀')].map(|zero| char::from_u32(zero + u32::from(digit)));
    let has_number = |name: &str| {
        let number = name
            .trim_start_matches(|c: char| !c.is_numeric())
            .trim_end_matches(|c: char| !c.is_alphanumeric());
        let mut digits = number.chars().rev();
        spellings.contains(&digits.next()) && digits.all(|other| matches!(other, '0' | '₀'))
    };
    let by_id: Vec<_> = nodes
        .iter()
        .copied()
        .filter(|&node| has_number(drawing.name(node)))
        .collect();
    if !by_id.is_empty() {
        return by_id;
    }
    nodes
        .iter()
        .copied()
        .filter(|&node| has_number(&drawing.node_label(node)))
        .collect()
}

/// The states that reach every state that has an edge, and the states that edges only leave.
///
/// If any state is such a root, then so is the one from which the last of a series of searches
/// began, and the roots are the states that reach it. That takes linear time.
fn roots_and_sources(drawing: &Drawing, roles: &Roles) -> (Vec<NodeId>, Vec<NodeId>) {
    let count = roles.state_count();
    let transitions = drawing
        .edges
        .iter()
        .filter_map(|edge| roles.transition(edge));
    let targets = Rows::grouped(
        count,
        transitions.clone().map(|(from, to)| (from.index(), to)),
    );
    let sources = Rows::grouped(count, transitions.map(|(from, to)| (to.index(), from)));
    let has_edge =
        |state: &StateId| !targets[state.index()].is_empty() || !sources[state.index()].is_empty();
    let nodes = |wanted: &dyn Fn(StateId) -> bool| {
        roles
            .states()
            .filter(|&(state, _)| wanted(state))
            .map(|(_, node)| node)
            .collect()
    };

    let (mut seen, mut last) = (vec![false; count], None);
    for state in StateId::first(count).filter(has_edge) {
        if !seen[state.index()] {
            mark_reached(&mut seen, [state], |state| {
                targets[state.index()].iter().copied()
            });
            last = Some(state);
        }
    }
    let Some(last) = last else {
        return (nodes(&|_| true), Vec::new());
    };
    let (mut reached, mut reaching) = (vec![false; count], vec![false; count]);
    mark_reached(&mut reached, [last], |state| {
        targets[state.index()].iter().copied()
    });
    if reached == seen {
        mark_reached(&mut reaching, [last], |state| {
            sources[state.index()].iter().copied()
        });
    }
    (
        nodes(&|state| reaching[state.index()]),
        nodes(&|state| has_edge(&state) && sources[state.index()].is_empty()),
    )
}
