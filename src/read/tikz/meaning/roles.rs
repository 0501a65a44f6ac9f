//! Decides which of a TikZ picture's nodes are states and which of its lines are transitions. Also
//! collects the arrows that have a state at only one end, such as a start arrow.

use crate::DiagnosticKind;
use crate::automaton::StateId;
use crate::notation::source::Source;
use crate::notation::tex::Dialect;
use crate::read::tikz::picture::{End, Line, Node, Picture};
use crate::read::tikz::tex::text::shown;
use crate::read::unmarked::holds_word;
use crate::support::collections::Index;

/// Words that label a start arrow, in several languages.
#[rustfmt::skip]
pub(super) const ENTRY_WORDS: &[&str] = &[
    "start", "initial", "init", "begin", "entry", "inicio", "início", "inicial", "inizio", "début", "anfang",
];

pub(super) struct State<'p, 'a> {
    pub node: &'p Node<'a>,
    pub text: String,
}

pub(super) struct Transition<'p, 'a> {
    pub from: StateId,
    pub to: StateId,
    pub line: &'p Line<'a>,
}

/// An arrow with a state at only one end, such as the start arrow `\draw[->] (-1,0) -- (p);`.
pub(super) struct Stub<'p, 'a> {
    pub state: StateId,
    pub line: &'p Line<'a>,
    /// The text of the arrow's labels.
    pub label: String,
    /// The text of the node at the arrow's far end, away from the state. For example, a start arrow
    /// may come from a node with the text "start". Empty if the far end is a bare coordinate.
    pub text: String,
}

/// The nodes and lines of a picture, grouped by their role in the automaton.
#[derive(Default)]
pub(super) struct Roles<'p, 'a> {
    pub states: Vec<State<'p, 'a>>,
    pub transitions: Vec<Transition<'p, 'a>>,
    /// Arrows into a state from something that is not a state. They may mark start states.
    pub entries: Vec<Stub<'p, 'a>>,
    /// Arrows from a state to something that is not a state. They may mark accepting states.
    pub exits: Vec<Stub<'p, 'a>>,
}

/// A summary of the visible lines that start or end at a node. It helps to decide whether the node
/// is a state.
///
/// The `has_labelled_…` fields are evidence of transitions. So they ignore a label that has one of
/// the [`ENTRY_WORDS`], such as "start", because that label suggests a start arrow instead.
#[derive(Clone, Copy, Default)]
struct Incidence {
    lines: usize,
    has_incoming: bool,
    has_outgoing: bool,
    has_labelled_incoming: bool,
    has_labelled_outgoing: bool,
}

/// Returns a `(tail, head)` pair for each direction in which the line points, so two pairs for
/// `<->`. A line without tips points from its first coordinate to its second.
fn directions(line: &Line) -> impl Iterator<Item = (End, End)> {
    let forward = (line.tips.at_end || !line.tips.at_start).then_some((line.from, line.to));
    forward
        .into_iter()
        .chain(line.tips.at_start.then_some((line.to, line.from)))
}

/// Returns the plain text of the line's labels, joined by line breaks.
pub(super) fn label_text(line: &Line) -> String {
    let texts = line
        .labels
        .iter()
        .map(|label| shown(&label.text, Dialect::Node).text);
    texts
        .filter(|text| !text.is_empty())
        .collect::<Vec<_>>()
        .join("\n")
}

/// Decides whether a node is a state. The evidence is the node's TikZ options, its appearance, and
/// the lines that are drawn to or from it.
///
/// `uses_library` says whether the picture uses TikZ's `automata` library. That is assumed if any
/// node has the library's `state` option.
fn is_state(node: &Node, text: &str, incidence: Incidence, uses_library: bool) -> bool {
    let marks = node.marks;
    let is_seen = node.is_visible || !text.is_empty();
    let is_circle = node.is_visible && node.is_round;
    match () {
        _ if marks.is_coordinate || marks.is_frame => false,
        _ if marks.is_state && node.is_visible || marks.is_initial || marks.is_accepting => true,
        _ if incidence.has_labelled_incoming => is_seen,
        _ if incidence.has_labelled_outgoing => {
            is_circle || is_seen && !holds_word(text, ENTRY_WORDS)
        }
        _ if incidence.lines == 0 => {
            is_circle && !uses_library && (marks.is_double || !text.is_empty())
        }
        _ if is_circle => incidence.has_incoming || marks.is_double || !text.is_empty(),
        _ => is_seen && incidence.lines > 1 && incidence.has_incoming && incidence.has_outgoing,
    }
}

impl<'p, 'a> Roles<'p, 'a> {
    pub fn new(picture: &'p Picture<'a>, source: &Source) -> Self {
        let texts: Vec<_> = picture
            .nodes
            .iter()
            .map(|node| shown(&node.text, Dialect::Node).text)
            .collect();
        let labels: Vec<_> = picture.lines.iter().map(label_text).collect();
        let incidence = incidence(picture, &labels);
        let uses_library = picture.nodes.iter().any(|node| node.marks.is_state);
        let mut roles = Roles::default();
        let mut states = Vec::new();
        for ((node, text), &incidence) in picture.nodes.iter().zip(&texts).zip(&incidence) {
            let is_state = is_state(node, text, incidence, uses_library);
            states.push(is_state.then(|| StateId::new(roles.states.len())));
            roles.states.extend(is_state.then(|| State {
                node,
                text: text.clone(),
            }));
            if is_ellipsis(text) && picture.declared.writer.is_none() {
                warn_of_ellipsis(node.at, source);
            }
        }
        let state = |end: End| states[end.node?.index()];
        let joins_states = |line: &&Line| state(line.from).and(state(line.to)).is_some();
        let uses_tips = picture
            .lines
            .iter()
            .filter(joins_states)
            .any(|line| line.is_drawn && line.tips.any() && line.from.node != line.to.node);
        for (line, label) in picture.lines.iter().zip(&labels) {
            let warn = |message: &str, help| {
                source.warn(DiagnosticKind::Decoration, line.at, || message.into(), help)
            };
            if !line.is_drawn {
                if is_ellipsis(label) {
                    warn_of_ellipsis(line.at, source);
                } else if line.tips.any() && !label.is_empty() && joins_states(&line) {
                    warn(
                        "this line is not drawn, only its label, so it was not read as a transition",
                        "replace \\path with \\draw, or `to` with `edge`",
                    );
                }
                continue;
            }
            let is_arrow = line.tips.any() || !uses_tips || !label.is_empty();
            // An arrow between a state and a non-state node normally marks a start or accepting
            // state. But the non-state node may be just a waypoint in the middle of an edge, like
            // `m` in `\draw (p) -- (m); \draw[->] (m) -- (q);`. Assume a waypoint if one line
            // enters the node and another leaves it. Those lines then mark nothing.
            let is_waypoint = |end: End| {
                end.node
                    .map(|node| incidence[node.index()])
                    .is_some_and(|at| at.lines > 1 && at.has_incoming && at.has_outgoing)
            };
            let stub = |state, end: End| {
                let text = end
                    .node
                    .map_or(String::new(), |node| texts[node.index()].clone());
                Stub {
                    state,
                    line,
                    label: label.clone(),
                    text,
                }
            };
            for (tail, head) in directions(line) {
                match (state(tail), state(head)) {
                    (Some(from), Some(to)) => roles.transitions.push(Transition { from, to, line }),
                    (None, Some(to)) if is_arrow && !is_waypoint(tail) && !line.is_arc => {
                        roles.entries.push(stub(to, tail))
                    }
                    (Some(from), None) if is_arrow && !is_waypoint(head) && !line.is_arc => {
                        roles.exits.push(stub(from, head))
                    }
                    (None, None) if !line.tips.any() && label.is_empty() => {}
                    (from, to)
                        if is_arrow
                            || from.or(to).is_some()
                                && (is_waypoint(tail) || is_waypoint(head)) =>
                    {
                        warn(
                            "this line does not run from one state to another, so it was not read as a transition",
                            "draw each transition in one piece, and name the states at its ends: (p) edge node {a} (q)",
                        )
                    }
                    _ => {}
                }
            }
        }
        roles
    }
}

/// For each node of `picture`, summarizes the visible lines that are drawn to or from the node.
/// `labels[i]` is the label on `picture.lines[i]`.
fn incidence(picture: &Picture, labels: &[String]) -> Vec<Incidence> {
    let mut incidence = vec![Incidence::default(); picture.nodes.len()];
    for (line, label) in picture
        .lines
        .iter()
        .zip(labels)
        .filter(|(line, _)| line.is_drawn)
    {
        let is_labelled = !label.is_empty() && !holds_word(label, ENTRY_WORDS);
        for node in [line.from, line.to].iter().filter_map(|end| end.node) {
            incidence[node.index()].lines += 1;
        }
        for (tail, head) in directions(line) {
            if let Some(node) = tail.node {
                incidence[node.index()].has_outgoing = true;
                incidence[node.index()].has_labelled_outgoing |= is_labelled;
            }
            if let Some(node) = head.node {
                incidence[node.index()].has_incoming = true;
                incidence[node.index()].has_labelled_incoming |= is_labelled;
            }
        }
    }
    incidence
}

/// Returns whether `text` is an ellipsis, as in `\node {$\cdots$}`, which suggests omitted states.
fn is_ellipsis(text: &str) -> bool {
    text.replace("...", "…")
        .replace(". . .", "…")
        .trim_matches([' ', '.'])
        .starts_with('…')
        && !text.contains(char::is_alphanumeric)
}

fn warn_of_ellipsis(at: u32, source: &Source) {
    let message =
        || "these dots seem to stand for states that are not drawn, and those were not read".into();
    source.warn(DiagnosticKind::Decoration, at, message, "draw every state");
}
