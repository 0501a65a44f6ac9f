//! Finds the accepting states of a DOT graph.

use super::roles::{Role, Roles, is_named_with};
use super::settings::Settings;
use crate::DiagnosticKind;
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::read::dot::syntax::{Drawing, Edge, NodeId};
use crate::read::unmarked::{ACCEPTING_WORDS, listed};

const HOW_TO_MARK: &str =
    "name the accepting states with ‹--accept›, or give each [shape=doublecircle]";

const MEALY: &str = "this looks like a Mealy machine, with input/output labels and no accepting state. \
    Only acceptors are converted, so the language is empty";

/// Returns, for each state, whether it is accepting.
///
/// A file can mark its accepting states in four ways. They are tried in this order, and the first
/// one that the file uses decides for all states:
///
/// - The graph attribute `nfa_accept` lists the accepting states.
/// - Each accepting state has an attribute such as `shape=doublecircle`.
/// - Each accepting state has an arrow to nowhere, which in DOT is an edge to a dummy node.
/// - Each accepting state has a name such as `final`. This is a guess, so it prints a warning.
pub(crate) fn find(
    drawing: &Drawing,
    roles: &Roles,
    settings: &Settings,
    source: &Source,
) -> Vec<bool> {
    let flags = |nodes: &[NodeId]| {
        let mut flags = vec![false; roles.state_count()];
        for state in nodes.iter().filter_map(|&node| roles.state(node)) {
            flags[state.index()] = true;
        }
        flags
    };
    if let Some(named) = &settings.accept {
        return flags(named);
    }
    let nodes = roles.states().map(|(_, node)| node);
    let mut accepting: Vec<bool> = nodes
        .clone()
        .map(|node| roles.traits(drawing.nodes[node.index()].attributes).accepts)
        .collect();
    let rejects = |accepting: &[bool], node| {
        roles
            .state(node)
            .is_some_and(|state| !accepting[state.index()])
    };
    let exits = roles
        .possible_marker_edges
        .iter()
        .filter(|edge| roles.of(edge.head) == Role::Exit);
    if accepting.contains(&true) {
        for exit in exits.filter(|exit| rejects(&accepting, exit.tail)) {
            let message = || {
                format!(
                    "the arrow out of {} was ignored, since other states are marked as accepting",
                    cite(drawing.name(exit.tail))
                )
            };
            source.warn(DiagnosticKind::IgnoredExit, exit.at, message, HOW_TO_MARK);
        }
    } else {
        accepting = flags(&exits.map(|exit| exit.tail).collect::<Vec<_>>());
    }

    if !accepting.contains(&true) {
        let called: Vec<_> = nodes
            .filter(|&node| is_named_with(drawing, node, ACCEPTING_WORDS))
            .collect();
        let is_mealy = called.is_empty() && has_outputs(drawing, roles);
        let message = || match called[..] {
            [] if is_mealy => MEALY.into(),
            [] => crate::read::unmarked::NONE_ACCEPTS.into(),
            _ => format!(
                "no accepting state is marked, so these were assumed to accept because of their names: {}",
                listed(called.iter().map(|&node| drawing.name(node)))
            ),
        };
        let at = called
            .first()
            .map_or(drawing.at, |node| drawing.nodes[node.index()].name.at);
        let help = match only_sink(drawing, roles).filter(|_| called.is_empty()) {
            _ if is_mealy => {
                format!("to read it as an acceptor, remove the outputs, and {HOW_TO_MARK}")
            }
            Some(sink) => format!(
                "only {} has no edge to another state: if it accepts, give ‹--accept {}›; or {HOW_TO_MARK}",
                cite(sink),
                shell_word(sink)
            ),
            None => HOW_TO_MARK.into(),
        };
        source.warn(DiagnosticKind::Accepting, at, message, &help);
        accepting = flags(&called);
    }
    for ignored in drawing.ignored.iter().filter(|ignored| {
        roles.traits(ignored.attributes).accepts && rejects(&accepting, ignored.node)
    }) {
        let name = cite(drawing.name(ignored.node));
        let message = || {
            format!(
                "{name} does not accept: this doublecircle applies only to nodes that are first mentioned after it"
            )
        };
        source.warn(DiagnosticKind::LateShape, ignored.at, message, HOW_TO_MARK);
    }
    accepting
}

/// Returns whether the labels have the form `input/output`, as in a Mealy machine. This is decided
/// by a majority of the first `SAMPLE_SIZE` transitions.
fn has_outputs(drawing: &Drawing, roles: &Roles) -> bool {
    /// The number of transitions to sample when guessing whether the graph is a Mealy machine.
    const SAMPLE_SIZE: usize = 100;
    let transitions = drawing
        .edges
        .iter()
        .filter(|edge| roles.transition(edge).is_some());
    let is_pair = |edge: &&Edge| {
        let label = drawing.edge_label(**edge);
        label
            .split_once('/')
            .is_some_and(|(input, output)| !input.trim().is_empty() && !output.trim().is_empty())
    };
    let sample = transitions.take(SAMPLE_SIZE);
    2 * sample.clone().filter(is_pair).count() > sample.count()
}

/// Returns the DOT name of the graph's only sink, or `None` unless there is exactly one. A sink is
/// a state with incoming transitions but no outgoing ones, ignoring self-loops.
fn only_sink<'a>(drawing: &'a Drawing, roles: &Roles) -> Option<&'a str> {
    let mut is_entered = vec![false; roles.state_count()];
    let mut is_left = is_entered.clone();
    for (from, to) in drawing
        .edges
        .iter()
        .filter_map(|edge| roles.transition(edge))
        .filter(|(from, to)| from != to)
    {
        is_left[from.index()] = true;
        is_entered[to.index()] = true;
    }
    let mut sinks = roles
        .states()
        .filter(|(state, _)| is_entered[state.index()] && !is_left[state.index()]);
    let (_, sink) = sinks.next()?;
    sinks.next().is_none().then(|| drawing.name(sink))
}

/// Quotes a state's ID for use in a suggested shell command. Returns the placeholder `ID` if the ID
/// is too long or hard to quote.
fn shell_word(id: &str) -> String {
    /// An ID of more than this many bytes is replaced by the placeholder.
    const MAX_LENGTH: usize = 40;
    if id.len() > MAX_LENGTH || id.contains(|c: char| c.is_control() || c == '\'') {
        "ID".into()
    } else if !id.is_empty() && id.chars().all(|c| c.is_alphanumeric() || c == '_') {
        id.into()
    } else {
        format!("'{id}'")
    }
}
