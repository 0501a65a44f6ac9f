//! Formats the statements that all DOT writers share.
//!
//! Keep the exact text of these statements stable, because programs outside nfa-dot parse the
//! output.

use std::fmt::Write;

use crate::StateId;
use crate::figure::Attributes;
use crate::notation::dot::NAME_ATTRIBUTE;
use crate::notation::dot::{self as quoting, attribute_list};
use crate::notation::subscripts;
use crate::view::View;
use crate::view::{NameWidth, Naming};
use crate::write::dot::ids::Ids;

pub(super) fn header(view: &View, attributes: &Attributes, caption: &[String]) -> String {
    let mut header = format!("digraph {} {{\n", if view.is_dfa { "dfa" } else { "nfa" });
    for (name, value) in &attributes.graph {
        _ = writeln!(header, "  {};", quoting::attribute(name, value));
    }
    _ = writeln!(
        header,
        "  nfa_alphabet={};",
        quoting::label(&[view.spelling.list(view.alphabet)])
    );
    if !caption.is_empty() && !attributes.graph.contains_key("label") {
        _ = writeln!(header, "  label={};", quoting::label(caption));
    }
    if view.starts.is_empty() {
        header += "  nfa_start=\"\";\n";
    }
    if !view.accepting.contains(&true) {
        header += "  nfa_accept=\"\";\n";
    }
    _ = writeln!(
        header,
        "  node {};\n  edge {};\n",
        attribute_list(&attributes.node),
        attribute_list(&attributes.edge)
    );
    header
}

pub(super) fn start_marker(ids: &Ids) -> String {
    format!(
        "  {} [shape=point, width=0.06, height=0.06, label=\"\"];\n",
        ids.marker
    )
}

/// Returns the DOT attributes of the node that shows text, such as "start", at the tail of the
/// start arrow. They do not include a position.
pub(super) fn start_text_attributes(lines: &[String]) -> String {
    format!(
        "shape=plaintext, style=solid, fixedsize=false, margin=0.03, width=0, height=0, label={}",
        quoting::label(lines)
    )
}

pub(super) fn start_arrows(view: &View, ids: &Ids) -> String {
    let arrow = |&start| format!("  {} -> {};\n", ids.marker, ids.get(start));
    view.starts.iter().map(arrow).collect()
}

/// Returns whether the state's DOT node needs a `label` attribute. Without a label, Graphviz shows
/// the node ID. So a label is needed if the state's name may differ from the node ID.
#[inline]
pub(super) fn needs_label(view: &View, ids: &Ids, state: StateId) -> bool {
    match (&view.naming, &ids.own) {
        (Naming::Numbers { dead }, _) => *dead == Some(state),
        (_, Some(own)) => {
            quoting::id(&view.label(state)).is_none_or(|id| id != own.get(state.index()))
        }
        (_, None) => true,
    }
}

/// Appends the state's node statement to `text`. A non-accepting DFA state without a label is
/// skipped, since the edges or the start arrow already declare it.
#[inline]
pub(super) fn push_state(
    view: &View,
    attributes: &Attributes,
    ids: &Ids,
    state: StateId,
    text: &mut Vec<u8>,
) {
    let (has_label, accepts) = (needs_label(view, ids, state), view.accepting[state.index()]);
    if view.is_dfa && !has_label && !accepts {
        return;
    }
    text.extend_from_slice(b"  ");
    ids.push(state, text);
    if has_label || accepts {
        text.extend_from_slice(b" [");
        if has_label {
            text.extend_from_slice(b"label=");
            text.extend_from_slice(
                quoting::label(&view.state_lines(state, NameWidth::Wide)).as_bytes(),
            );
        }
        if has_label && accepts {
            text.extend_from_slice(b", ");
        }
        if accepts {
            text.extend_from_slice(attributes.accepting.as_bytes());
        }
        text.push(b']');
    }
    text.extend_from_slice(b";\n");
}

/// Returns the DOT attributes that show a state's name with subscripts. For the name `q0`, the
/// result is the HTML-like label `label=<q<sub>0</sub>>`.
///
/// The name `q_0` gives the same label, which would be read back as `q0`. In such a case, the
/// result also includes an `nfa_name` attribute with the exact name.
///
/// Returns `None` if the name has no subscripts or is too long. Also returns `None` if the name has
/// characters that an HTML-like label cannot hold.
pub(super) fn subscripted(lines: &[String]) -> Option<String> {
    /// The maximum length, in bytes, of a name that gets an HTML-like label.
    const MAX_NAME_LENGTH: usize = 1000;
    let is_special = |character: char| {
        character.is_control() || matches!(character, '\\' | '\u{fffe}' | '\u{ffff}')
    };
    let is_plain = lines
        .iter()
        .all(|line| !line.is_empty() && !line.contains(is_special));
    if !is_plain || lines.iter().map(String::len).sum::<usize>() > MAX_NAME_LENGTH {
        return None;
    }
    let (mut html, mut reads_back) = (Vec::new(), true);
    for line in lines {
        let runs = subscripts::runs(line);
        reads_back &= runs.iter().map(|run| run.text.as_str()).collect::<String>() == *line;
        let tagged = |run: &subscripts::Run| {
            let text = html_escape::encode_text(&run.text)
                .replace('[', "&#91;")
                .replace(']', "&#93;");
            if run.is_subscript {
                format!("<sub>{text}</sub>")
            } else {
                text
            }
        };
        html.push(runs.iter().map(tagged).collect::<String>());
    }
    let html = html.join("<br/>");
    let name = if reads_back {
        String::new()
    } else {
        format!(", {NAME_ATTRIBUTE}={}", quoting::label(lines))
    };
    html.contains("<sub>")
        .then(|| format!("label=<{html}>{name}"))
}
