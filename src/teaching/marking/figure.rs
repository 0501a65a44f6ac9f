//! Draws a student's answer with its mistake highlighted.
//!
//! - If the answer accepts the wrong language, the figure shows the path of a counterexample. It
//!   also shows the suggested fix, if there is one.
//! - If the answer lacks a required property, such as minimality, the figure highlights the states
//!   at fault.

use crate::figure::{Dash, Figure, Painter, Part, Selection, draw, path_of_word};
use crate::view::View;
use crate::{Edit, Layout, Limits, Mark, Nfa, Result, WriteOptions};

/// An answer is not drawn if its state names and edge labels total more than this many bytes. Each
/// character takes about 80 bytes of HTML, so one answer could otherwise make the page huge.
const MAX_TEXT_BYTES: usize = 10_000;

/// Draws a student's automaton with its mistake highlighted.
///
/// `mark` may suggest an edit that would fix the automaton. If that edit needs a new arrow, the new
/// arrow is drawn dashed.
///
/// Returns `None` if the automaton is too large to draw. Also returns `None` if the automaton was
/// never compared with the model answer, for example because the student's file could not be
/// parsed.
pub(crate) fn draw_fault(
    mark: &Mark,
    options: &WriteOptions,
    limits: &Limits,
) -> Result<Option<Figure>> {
    let Some(answer) = mark
        .automaton
        .as_ref()
        .filter(|nfa| text_bytes(nfa) <= MAX_TEXT_BYTES)
    else {
        return Ok(None);
    };
    let mut part = Part::default();
    if let Some((word, _)) = mark.witnesses().first() {
        let view = View::of_nfa(answer, None);
        let (path, _) = path_of_word(&view, word, limits)?;
        part.traced = Selection {
            states: path
                .states
                .iter()
                .map(|&state| view.original(state))
                .collect(),
            edges: path
                .edges
                .iter()
                .map(|&(from, to)| (view.original(from), view.original(to)))
                .collect(),
        };
    }
    let (mut shown, mut added_edge) = (answer.clone(), None);
    match mark.repair.as_ref().map(|repair| repair.edit) {
        None => part.highlighted.states.clone_from(&mark.faulty_states),
        Some(Edit::Accepting(state) | Edit::Start(state)) => part.highlighted.states.push(state),
        Some(Edit::Edge {
            from,
            symbol,
            old,
            new,
        }) => {
            part.highlighted = Selection {
                states: Vec::from_iter(new),
                edges: Vec::from_iter(old.map(|old| (from, old))),
            };
            // Draw the suggested new edge only if the answer has no edge from `from` to `new`.
            // Otherwise the two edges would be drawn as one, and the suggested symbol would look
            // like part of the student's answer.
            if let Some(new) =
                new.filter(|&new| !answer.graph.contains_edge(from.into(), new.into()))
            {
                shown.add_edge(from, symbol, new);
                part.highlighted.edges.push((from, new));
                added_edge = Some((from, new));
            }
        }
    }
    let options = options.clone().with_plain(true).with_layout(Layout::Book);
    let mut figure =
        Painter::new(&options).paint(&draw(&View::of_nfa(&shown, None), &options, limits)?, &part);
    for edge in &mut figure.edges {
        if added_edge == Some((figure.states[edge.from].id, figure.states[edge.to].id)) {
            edge.style.dash = Dash::Dashed;
        }
    }
    Ok(Some(figure))
}

/// Returns the total length, in bytes, of the state names and edge labels.
fn text_bytes(nfa: &Nfa) -> usize {
    let names = nfa.states().map(|state| nfa.names.label(state));
    let labels = nfa
        .edges()
        .filter_map(|(_, symbol, _)| nfa.alphabet.text(symbol?));
    names
        .chain(labels)
        .fold(0, |sum, text| sum.saturating_add(text.len()))
}
