//! Recognises DOT written by other automata programs, such as Ragel, foma and OpenFst, and applies
//! their conventions.
//!
//! A program is recognised by fixed features of its output, such as the graph's name. [`TOOLS`]
//! lists how each program marks the start state and writes its labels. `spellings` parses those
//! labels, and `labels` converts the results to transitions.

mod labels;
mod spellings;

pub(super) use labels::ToolLabels;
use spellings::Item;

use super::settings::Settings;
use crate::DiagnosticKind;
use crate::notation::source::{Level, Source};
use crate::read::dot::syntax::{Drawing, Key, Node, NodeId};
use crate::support::collections::Index;

/// A program that writes automata as DOT, and its conventions.
struct Tool {
    name: &'static str,
    /// Returns whether a graph looks as if this tool wrote it.
    has_written: fn(&Drawing) -> bool,
    /// Cleans up the tool's graph before it is read. For example, this removes Ragel's `eof_N`
    /// edges, which are not transitions. It may also report notes.
    prepare: fn(&mut Drawing, &Source),
    start: Start,
    labels: Labels,
}

/// How a tool such as Ragel or OpenFst marks the start state in its DOT output.
enum Start {
    /// An arrow points to the start state, as in a hand-written file.
    Arrow,
    /// The start state always has this node name.
    Named(&'static str),
    /// The start state has `style=bold`.
    Bold,
}

enum Labels {
    /// A function that parses a label in the syntax of the tool that wrote the file. It returns
    /// `None` if the label is not in that syntax.
    Parsed(fn(&str) -> Option<Vec<Item>>),
    /// The tool's labels are not input symbols, so reading its files gives a warning. The first
    /// string explains the problem, and the second says how to fix it.
    Unreadable(&'static str, &'static str),
}

/// The recognised programs. They are tried in order, and the first match is used.
const TOOLS: &[Tool] = &[
    Tool {
        name: "dk.brics or Lucene",
        has_written: |drawing| {
            is_called(drawing, "Automaton")
                && has_numbered_nodes(drawing, &["initial"])
                && drawing.nodes.iter().all(|node| {
                    let label = drawing.attribute_sets.get(node.attributes, Key::Label);
                    label.is_some()
                })
        },
        prepare: |_, _| {},
        start: Start::Arrow,
        labels: Labels::Parsed(spellings::brics),
    },
    Tool {
        name: "Ragel",
        has_written: |drawing| {
            is_ragel(drawing) && !all_labels(drawing, spellings::is_ragel_numbers)
        },
        prepare: remove_ragel_markers,
        start: Start::Arrow,
        labels: Labels::Parsed(spellings::ragel_characters),
    },
    Tool {
        name: "Ragel",
        has_written: is_ragel,
        prepare: remove_ragel_markers,
        start: Start::Arrow,
        labels: Labels::Parsed(spellings::ragel_numbers),
    },
    Tool {
        name: "foma",
        has_written: |drawing| {
            is_called(drawing, "A")
                && has_numbered_nodes(drawing, &[])
                && has_style(drawing, NodeId(0), "filled")
                && all_labels(drawing, |label| {
                    label.ends_with(' ') || label.ends_with("\\n")
                })
        },
        prepare: |_, _| {},
        start: Start::Named("0"),
        labels: Labels::Parsed(spellings::foma),
    },
    Tool {
        name: "OpenFst",
        has_written: |drawing| {
            is_called(drawing, "FST")
                && drawing.graph_attribute("center") == Some("1")
                && has_numbered_nodes(drawing, &[])
        },
        prepare: |_, _| {},
        start: Start::Bold,
        labels: Labels::Parsed(spellings::openfst),
    },
    Tool {
        name: "pyfoma",
        has_written: |drawing| {
            is_called(drawing, "FST")
                && drawing.graph_attribute("size") == Some("8,5")
                && bold_node(drawing).is_some()
                && nodes(drawing)
                    .all(|node| drawing.name(node).starts_with(|c: char| c.is_ascii_digit()))
        },
        prepare: |_, _| {},
        start: Start::Bold,
        labels: Labels::Parsed(spellings::pyfoma),
    },
    Tool {
        name: "JFlex",
        has_written: |drawing| {
            is_called(drawing, "NFA")
                && has_numbered_nodes(drawing, &[])
                && all_labels(drawing, |label| label.starts_with("{ ["))
        },
        prepare: note_several_rules,
        start: Start::Named("0"),
        labels: Labels::Parsed(spellings::jflex),
    },
    Tool {
        name: "JFlex",
        has_written: |drawing| {
            let is_class = |label: &str| {
                label
                    .strip_prefix('[')
                    .and_then(|rest| rest.strip_suffix(']'))
                    .is_some_and(is_number)
            };
            is_called(drawing, "DFA")
                && has_numbered_nodes(drawing, &[])
                && all_labels(drawing, is_class)
        },
        prepare: |_, _| {},
        start: Start::Named("0"),
        labels: Labels::Unreadable(
            "its labels are the numbers of character classes, which the file does not define",
            "give the file nfa.dot that JFlex writes beside it",
        ),
    },
    Tool {
        name: "MONA",
        has_written: |drawing| {
            let is_bits = |label: &str| {
                label
                    .replace("\\n", "")
                    .chars()
                    .all(|c| "01X, ".contains(c))
            };
            is_called(drawing, "MONA_DFA")
                && all_labels(drawing, is_bits)
                && has_label_with(drawing, 'X')
                || has_columns_of_bits(drawing)
        },
        prepare: |_, _| {},
        start: Start::Arrow,
        labels: Labels::Unreadable(
            "its labels are columns of bits, in which X is either bit",
            "write each column as one symbol, with every X spelt out as 0 and 1",
        ),
    },
    Tool {
        name: "re2c",
        has_written: |drawing| is_called(drawing, "re2c"),
        prepare: |_, _| {},
        start: Start::Named("1"),
        labels: Labels::Unreadable(
            "it shows the control flow of a lexer, and not an acceptor",
            "give the rule's regular expression with ‹--regex›",
        ),
    },
];

/// The start state and edge labels of a graph that was generated by a known tool, such as Ragel.
/// Both are read according to that tool's conventions.
pub(super) struct Recognized {
    pub start: Option<NodeId>,
    /// The parsed edge labels, or `None` if they should be read like labels in any other DOT file.
    pub labels: Option<ToolLabels>,
}

/// Identifies the tool that wrote the graph, such as Ragel, and returns the start state and labels
/// according to that tool's conventions. Also removes the edges that are not part of the automaton.
/// Returns `None` if no tool is recognised.
pub(super) fn recognize(
    drawing: &mut Drawing,
    settings: &Settings,
    source: &Source,
) -> Option<Recognized> {
    let tool = TOOLS
        .iter()
        .find(|tool| !drawing.nodes.is_empty() && (tool.has_written)(drawing))?;
    (tool.prepare)(drawing, source);
    let start = match tool.start {
        Start::Arrow => None,
        Start::Named(name) => nodes(drawing).find(|&node| drawing.name(node) == name),
        Start::Bold => bold_node(drawing),
    };
    let labels = match tool.labels {
        Labels::Unreadable(reason, help) => {
            let message = || {
                format!(
                    "this looks like the output of {}, so the language is probably wrong: {reason}",
                    tool.name
                )
            };
            // We cannot decode this tool's labels, so each label is read as an ordinary list of
            // symbols. That normally deserves a warning. But a user who gave a separator or an
            // alphabet probably wants the labels read as lists, and so gets only a note.
            let is_settled =
                settings.labels.separator.is_some() || settings.labels.alphabet.is_some();
            let level = if is_settled {
                Level::Note
            } else {
                Level::Warning
            };
            source.report(
                level,
                1,
                DiagnosticKind::ForeignTool,
                drawing.at,
                message,
                help,
            );
            None
        }
        // Do not use the tool's own label syntax if the user gave a separator or `--word-labels`.
        _ if settings.labels.separator.is_some() || settings.labels.word_labels => None,
        Labels::Parsed(parse) => match ToolLabels::parse(drawing, tool.name, parse) {
            Ok(labels) => Some(labels),
            // The dk.brics library starts its files with `digraph Automaton`, but so do some
            // hand-written files. These labels are not in the library's syntax, so treat the file
            // as hand-written.
            Err(_) if is_called(drawing, "Automaton") => return None,
            Err(label) => {
                let message = || {
                    format!(
                        "this looks like the output of {}, but this label is not a list of plain symbols",
                        tool.name
                    )
                };
                let help =
                    "only acceptors are converted: remove any outputs, weights and conditions";
                source.note(DiagnosticKind::ForeignTool, label, message, help);
                None
            }
        },
    };
    Some(Recognized { start, labels })
}

fn nodes(drawing: &Drawing) -> impl Iterator<Item = NodeId> + use<> {
    NodeId::first(drawing.nodes.len())
}

fn is_called(drawing: &Drawing, name: &str) -> bool {
    drawing
        .graph_name
        .is_some_and(|own| drawing.strings.get(own) == name)
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Returns whether every node's name is either a number or one of `markers`.
fn has_numbered_nodes(drawing: &Drawing, markers: &[&str]) -> bool {
    nodes(drawing)
        .map(|node| drawing.name(node))
        .all(|name| is_number(name) || markers.contains(&name))
}

fn has_style(drawing: &Drawing, node: NodeId, style: &str) -> bool {
    drawing
        .value(drawing.nodes[node.index()].attributes, Key::Style)
        .contains(style)
}

fn bold_node(drawing: &Drawing) -> Option<NodeId> {
    nodes(drawing).find(|&node| has_style(drawing, node, "bold"))
}

/// Returns whether at least one transition has a label, and the predicate `holds` is true for every
/// non-empty label.
fn all_labels(drawing: &Drawing, holds: fn(&str) -> bool) -> bool {
    let mut labels = labels::of_transitions(drawing)
        .map(|(_, label, _)| label)
        .filter(|label| !label.is_empty())
        .peekable();
    labels.peek().is_some() && labels.all(holds)
}

fn has_label_with(drawing: &Drawing, character: char) -> bool {
    labels::of_transitions(drawing).any(|(_, label, _)| label.contains(character))
}

/// Returns whether the graph looks like Ragel's output: its first node is called `ENTRY`, and has
/// an outgoing edge labelled `IN`.
fn is_ragel(drawing: &Drawing) -> bool {
    let entry = NodeId(0);
    drawing.name(entry) == "ENTRY"
        && drawing
            .edges
            .iter()
            .any(|&edge| edge.tail == entry && drawing.edge_label(edge) == "IN")
}

/// Removes the edges of a Ragel graph that are not transitions. These are the edges from `en_N`
/// nodes (entry points) and to `eof_N` nodes (end-of-input actions). Reports a note if there are
/// several entry points.
fn remove_ragel_markers(drawing: &mut Drawing, source: &Source) {
    if let Some(second) = nodes(drawing)
        .filter(|&node| drawing.name(node).starts_with("en_"))
        .nth(1)
    {
        let message =
            || "this Ragel machine has several entry points, and only the main one was read".into();
        let help = "actions that jump are not followed; to read another entry, name its state with ‹--start›";
        source.note(
            DiagnosticKind::ForeignTool,
            drawing.nodes[second.index()].name.at,
            message,
            help,
        );
    }
    let mut edges = std::mem::take(&mut drawing.edges);
    edges.retain(|edge| {
        !drawing.name(edge.tail).starts_with("en_") && !drawing.name(edge.head).starts_with("eof_")
    });
    drawing.edges = edges;
}

/// Reports a note if a JFlex NFA has several accepting states. JFlex creates one for each lexer
/// rule, so the automaton then accepts the union of the rules.
fn note_several_rules(drawing: &mut Drawing, source: &Source) {
    let accepts = |node: &&Node| {
        drawing
            .attribute_sets
            .get(node.attributes, Key::Shape)
            .is_some()
    };
    if let Some(second) = drawing.nodes.iter().filter(accepts).nth(1) {
        let message = || {
            "this JFlex lexer has several rules, and was read as accepting one token of any rule in its first lexical state".into()
        };
        source.note(
            DiagnosticKind::ForeignTool,
            second.name.at,
            message,
            "to read one rule, name its state with ‹--accept›",
        );
    }
}

/// Returns whether some label looks like the output of the tool MONA. Such a label has several
/// equally long lines of `0`, `1` and `X`, and contains at least one `X`.
fn has_columns_of_bits(drawing: &Drawing) -> bool {
    let is_columns = |label: &str| {
        let bits = |line: &str| line.matches(['0', '1', 'X']).count();
        let is_row = |line: &str| {
            line.split([' ', ','])
                .all(|bit| matches!(bit, "0" | "1" | "X"))
        };
        let Some((first, _)) = label.split_once("\\n") else {
            return false;
        };
        label.contains('X')
            && label
                .split("\\n")
                .all(|line| is_row(line) && bits(line) == bits(first))
    };
    let labels = drawing
        .attribute_sets
        .ids()
        .filter_map(|set| drawing.attribute_sets.get(set, Key::Label));
    labels
        .map(|label| drawing.strings.get(label))
        .any(is_columns)
}
