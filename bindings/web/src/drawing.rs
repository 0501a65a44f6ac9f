//! Draws an automaton as SVG for the web page. Also lists the drawn states and edges, so that the
//! page can let the user drag them.

use std::collections::HashSet;

use nfa_dot::{
    Diagnostic, DiagnosticKind, Figure, OutputFormat, Overlay, Result, Severity, Theme,
    WriteOptions,
};
use serde::Serialize;

use crate::messages::Message;
use crate::request::{Request, limits};
use crate::subject::Subject;

#[derive(Serialize)]
pub struct Drawing {
    svg: String,
    /// The size of one unit of the DOT attribute `nfa_move`, in ems, as (horizontal, vertical).
    /// When the user drags a state, the page divides the distance by this size to get `nfa_move`.
    step: (f64, f64),
    /// The drawn states, in the order of the SVG's `g.node` elements.
    states: Vec<State>,
    /// The drawn edges, in the order of the SVG's `g.edge` elements.
    edges: Vec<Edge>,
    /// The user's adjustments to the figure, as DOT text. Adjustments to states and edges that no
    /// longer exist have been removed.
    overlay: String,
}

#[derive(Serialize)]
struct State {
    name: String,
    /// The quoted DOT identifier by which an overlay (a file of adjustments) refers to this state.
    id: String,
}

#[derive(Serialize)]
struct Edge {
    /// The index of the source state in `Drawing::states`. `to` is the index of the target state.
    from: usize,
    to: usize,
    /// How far the edge curves to the left of its direction of travel, in degrees.
    bend: i32,
}

/// A figure with the user's adjustments applied, and the options that produced the figure.
pub struct Adjusted {
    figure: Figure,
    pub options: WriteOptions,
    /// The DOT text from which `options.overlay` was parsed. It is empty if the user has not
    /// moved any state or edge.
    overlay: String,
}

/// Lays out the automaton, and applies the adjustments that the user has made by dragging states
/// and edges. If the user has entered a word, the word's path through the automaton is highlighted.
///
/// An adjustment can be out of date. For example, the user may drag a state, and then delete that
/// state from the source text. Such an adjustment is skipped, and a note is added to `messages`.
pub fn adjusted(
    request: &Request,
    subject: &Subject,
    messages: &mut Vec<Message>,
) -> Result<Adjusted> {
    let mut plain = subject.options.clone();
    // Highlight no path if the word has a symbol from outside the alphabet.
    if !request.word.is_empty() && subject.run(&request.word)?.foreign.is_none() {
        plain.path = Some(request.word.clone());
    }
    let with_overlay = |overlay: String| -> Result<Adjusted> {
        let mut options = plain.clone();
        if !overlay.is_empty() {
            options.overlay = Some(Overlay::read(&overlay, &limits())?);
        }
        let figure = subject.figure(&subject.in_format(options.clone(), OutputFormat::Svg))?;
        Ok(Adjusted {
            figure,
            options,
            overlay,
        })
    };
    let error = match with_overlay(request.overlay.clone()) {
        Err(error) if error.diagnostic().is_about_overlay => error,
        other => return other,
    };
    let message = format!(
        "an adjustment of the figure was left out: {}",
        error.diagnostic().message
    );
    let note = Diagnostic::new(
        DiagnosticKind::Adjustment,
        message,
        "Reset removes all adjustments",
    );
    messages.push(Message::new(Severity::Note, &note));
    let unadjusted = with_overlay(String::new())?;
    // If the remaining adjustments also cause an error, skip them all.
    Ok(with_overlay(applicable_lines(&request.overlay, &unadjusted.figure)).unwrap_or(unadjusted))
}

/// Returns `overlay` with its out-of-date lines removed.
///
/// An overlay is DOT text that records how the user has moved states and bent edges. The web page
/// writes one change per line, as `"p" [attribute]` or `"p" -> "q" [attribute]`. This function
/// relies on that form. A line is out of date if its state or edge is not in `figure`.
fn applicable_lines(overlay: &str, figure: &Figure) -> String {
    let id = |index: usize| figure.states[index].overlay_id();
    let edges = figure
        .edges
        .iter()
        .map(|edge| format!("{} -> {}", id(edge.from), id(edge.to)));
    let targets: HashSet<_> = (0..figure.states.len()).map(id).chain(edges).collect();
    let applies = |line: &&str| match line.trim_start().rsplit_once(" [") {
        Some((target, _)) if target.starts_with('"') => targets.contains(target),
        _ => true,
    };
    overlay.split_inclusive('\n').filter(applies).collect()
}

/// Draws the automaton for the page. Also returns the output options, from which the caller can
/// build an equivalent `nfa-dot` command line.
pub fn draw(
    request: &Request,
    subject: &Subject,
    messages: &mut Vec<Message>,
) -> Result<(Drawing, WriteOptions)> {
    let Adjusted {
        figure,
        options,
        overlay,
    } = adjusted(request, subject, messages)?;
    let options = subject.in_format(options, OutputFormat::Svg);
    let (svg, notes) = subject.write(&options.clone().with_theme(Theme::Auto))?;
    // Skip the note that the word is rejected, because the page already shows that verdict.
    let notes = notes
        .iter()
        .filter(|note| note.kind != DiagnosticKind::Rejected);
    messages.extend(notes.map(|note| Message::new(Severity::Note, note)));
    let drawing = Drawing {
        svg: String::from_utf8_lossy(&svg).into_owned(),
        step: (figure.step.x, figure.step.y),
        states: figure
            .states
            .iter()
            .map(|state| State {
                name: state.name.clone(),
                id: state.overlay_id(),
            })
            .collect(),
        edges: figure
            .edges
            .iter()
            .map(|edge| Edge {
                from: edge.from,
                to: edge.to,
                bend: edge.bend_degrees(),
            })
            .collect(),
        overlay,
    };
    Ok((drawing, options))
}
