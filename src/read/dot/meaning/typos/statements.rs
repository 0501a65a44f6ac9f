//! Detects typos that make DOT read a statement as a declaration of nodes. For example:
//!
//! - `p → q` was meant as an edge, but has a Unicode arrow instead of `->`.
//! - `nodes [shape=circle]` was meant to set a default, but the keyword is `node`.

use hashbrown::{HashMap, HashSet};

use crate::DiagnosticKind;
use crate::diagnostic::cite;
use crate::notation::is_epsilon;
use crate::notation::source::{Level, Source};
use crate::read::dot::meaning::roles::{Role, Roles};
use crate::read::dot::syntax::{Drawing, Key, NodeId};
use crate::support::collections::Index;

/// Arrows that can end up in a node's name when the author meant to write an edge.
///
/// For example, `p→q` is a single node, because DOT treats any non-ASCII character as a letter. The
/// real arrow `->` is listed because of misplaced quotes: `"p -> q"` is also a single node.
const ARROWS: &[&str] = &[
    "->", "→", "⟶", "⇒", "⟹", "↦", "➔", "➜", "➝", "➞", "➡", "⭢", "🡒", "\u{f0e0}", "–", "—", "−",
];

pub(super) fn report(drawing: &Drawing, roles: &Roles, source: &Source) {
    let mut has_edge = vec![false; drawing.nodes.len()];
    for edge in &drawing.edges {
        (has_edge[edge.tail.index()], has_edge[edge.head.index()]) = (true, true);
    }
    let nodes: HashMap<_, _> = NodeId::first(drawing.nodes.len())
        .map(|node| (drawing.name(node), node))
        .collect();
    let mut has_false_arrow = false;
    for (_, node) in roles.states().filter(|(_, node)| !has_edge[node.index()]) {
        has_false_arrow |= report_false_arrow(node, &nodes, drawing, source);
        report_mistyped_keyword(node, drawing, source);
    }
    if !has_false_arrow {
        report_missing_arrows(&nodes, drawing, roles, source);
    }
}

/// Warns if the isolated node `node` exists only because the user mistyped an arrow. Returns
/// whether a warning was reported.
///
/// For example, `→` is not an arrow in DOT. So `p → q` creates the three nodes `p`, `→` and `q`,
/// and `p→q` creates one node. Neither statement creates an edge.
fn report_false_arrow(
    node: NodeId,
    nodes: &HashMap<&str, NodeId>,
    drawing: &Drawing,
    source: &Source,
) -> bool {
    let name = drawing.name(node);
    let joins_nodes = |(tail, head): (&str, &str)| {
        let is_node = |end: &str| nodes.contains_key(end.trim());
        match drawing.nodes[node.index()].name.is_bare() {
            true => tail.is_empty() && head.is_empty() || is_node(tail) || is_node(head),
            // A quoted name that contains an arrow is usually deliberate. Warn only if it looks
            // like a whole edge between existing nodes, such as `"p -> q"`.
            false => tail.ends_with(' ') && head.starts_with(' ') && is_node(tail) && is_node(head),
        }
    };
    let Some(arrow) = ARROWS
        .iter()
        .find(|arrow| name.split_once(**arrow).is_some_and(joins_nodes))
    else {
        return false;
    };
    let help = match *arrow {
        "->" => "put quotes around each name, and not around the arrow".into(),
        _ => format!("did you mean `->`? Type a hyphen and `>` in place of `{arrow}`"),
    };
    let message = || {
        format!(
            "{} was read as a state, so there is no edge here",
            cite(name)
        )
    };
    source.warn(
        DiagnosticKind::MissingArrow,
        drawing.nodes[node.index()].name.at,
        message,
        &help,
    );
    true
}

/// Reports a note if a node's name looks like a misspelt DOT keyword. The keywords checked are
/// "node" and "edge".
///
/// For example, `nodes [shape=doublecircle]` was probably meant to set a default, but it creates a
/// node called "nodes". The caller passes only nodes that have no edges.
fn report_mistyped_keyword(node: NodeId, drawing: &Drawing, source: &Source) {
    let (name, drawn) = (drawing.name(node), drawing.nodes[node.index()]);
    let follows = source
        .text
        .get(drawn.name.end as usize..)
        .filter(|_| drawn.name.is_bare());
    let is_near = |keyword: &&str| {
        name.len() <= keyword.len() + 1 && strsim::osa_distance(&name.to_lowercase(), keyword) == 1
    };
    if let Some(keyword) = ["node", "edge"].into_iter().find(is_near)
        && follows.is_some_and(|rest| rest.trim_start().starts_with('['))
        && name.to_lowercase().starts_with(&keyword[..1])
        && name.ends_with(|c: char| c.is_ascii_lowercase())
    {
        let message = || {
            format!(
                "{} was read as a state, so its attributes are not defaults",
                cite(name)
            )
        };
        source.note(
            DiagnosticKind::MistypedAttribute,
            drawn.name.at,
            message,
            &format!("did you mean `{keyword}`?"),
        );
    }
}

/// Reports statements such as `p q [label=a]`, `p, q [label=a]` and `p:q [label=a]`, which were
/// probably meant as `p -> q [label=a]`. DOT reads them as labelling a node.
fn report_missing_arrows(
    nodes: &HashMap<&str, NodeId>,
    drawing: &Drawing,
    roles: &Roles,
    source: &Source,
) {
    let labels: Vec<_> = drawing
        .edges
        .iter()
        .map(|&edge| drawing.edge_label(edge))
        .collect();
    let symbols: HashSet<_> = labels
        .iter()
        .flat_map(|label| label.split(','))
        .map(str::trim)
        .collect();
    for statement in drawing.written.labelled_nodes.chunk_by(|a, b| a.1 == b.1) {
        let (last, at) = statement[statement.len() - 1];
        let (before, after) = source.text.split_at(at as usize);
        let ends = match statement {
            [(first, _), _] => Some((*first, last)),
            [_] => word_before(before)
                .and_then(|word| Some((*nodes.get(word)?, last)))
                .or_else(|| Some((last, *nodes.get(port(after)?)?))),
            _ => None,
        };
        let attributes = drawing.nodes[last.index()].attributes;
        let label = drawing.node_label(last);
        let is_edge_like = |&(tail, head): &(NodeId, NodeId)| {
            roles.state(head).is_some()
                && roles.of(tail) != Role::Exit
                && !label.trim().is_empty()
                && label != drawing.name(last)
                && drawing.attribute_sets.get(attributes, Key::Label).is_some()
        };
        let Some((tail, head)) = ends.filter(is_edge_like) else {
            continue;
        };
        // Print a warning if the user very likely meant an edge. That is the case for
        // `p q [label=a]` and `p:q [label=a]`, if each comma-separated symbol in the label is ε or
        // appears on a real edge.
        //
        // All other cases get only a note. In particular, `p, q [label=a]` is a valid way to give
        // two states the same label.
        let is_likely_edge = statement.len() == 1
            && label
                .split(',')
                .map(str::trim)
                .all(|piece| symbols.contains(piece) || is_epsilon(piece));
        let edge = format!("{} -> {}", drawing.name(tail), drawing.name(head));
        source.report(
            if is_likely_edge {
                Level::Warning
            } else {
                Level::Note
            },
            1,
            DiagnosticKind::MissingArrow,
            at,
            || {
                format!(
                    "this statement has no arrow, so it adds no edge, and gives {} the label {}",
                    cite(drawing.name(last)),
                    cite(&label)
                )
            },
            &format!(
                "did you mean {}? If not, give each state a line of its own",
                cite(&edge)
            ),
        );
    }
}

/// Returns the node name that may be written at the end of `text`. For example, `a -> b; "p" `
/// gives `p`.
///
/// The name is everything after the last line break, `;`, `{`, `}` or `]`, without surrounding
/// spaces and quotes. Returns `None` if the name is empty, or if none of those delimiters is near
/// the end of `text`.
fn word_before(text: &str) -> Option<&str> {
    /// How far to search backwards for the start of the statement, in bytes.
    const MAX_STATEMENT_LENGTH: usize = 200;
    let start = (text.len().saturating_sub(MAX_STATEMENT_LENGTH)..=text.len())
        .find(|&at| text.is_char_boundary(at))?;
    let (_, statement) = text[start..].rsplit_once(['\n', '\r', ';', '{', '}', ']'])?;
    Some(unquoted(statement)).filter(|word| !word.is_empty())
}

/// Returns the port of the node that begins `statement`, such as `q` in `p:q [label=a]`.
fn port(statement: &str) -> Option<&str> {
    let (node, _) = statement.split_once(['[', '\n'])?;
    Some(unquoted(node.split_once(':')?.1))
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches('"')
}
