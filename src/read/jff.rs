//! JFLAP 7's XML files.

use hashbrown::{HashMap, HashSet};
use roxmltree::{Document, Node};

use super::ReadOptions;
use crate::automaton::{Nfa, StateId, normalize};
use crate::diagnostic::cite;
use crate::limits::check_nesting;
use crate::notation::Piece;
use crate::read::builder::{Builder, LabelledEdge, no_states};
use crate::source::Source;
use crate::{DiagnosticKind, Error, Result};

const SAVE_AGAIN: &str = "save the automaton again from JFLAP 7";
/// What the XML tree takes for each byte of the file, at most.
const TREE_BYTES_PER_BYTE: usize = 20;

const OTHER_TYPES: &[(&str, &str)] = &[
    ("pda", "a pushdown automaton"),
    ("turing", "a Turing machine"),
    ("mealy", "a Mealy machine"),
    ("moore", "a Moore machine"),
    ("grammar", "a grammar"),
    ("re", "a regular expression, which --regex reads"),
];

pub(crate) fn declares_latin1(text: &str) -> bool {
    let declaration = text
        .strip_prefix("<?xml")
        .and_then(|rest| rest.split_once("?>"))
        .map_or("", |(inside, _)| inside);
    ["iso-8859-1", "windows-1252", "latin1"]
        .iter()
        .any(|name| declaration.to_ascii_lowercase().contains(name))
}

pub(crate) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    let document = parse(source)?;
    let structure = document.root_element();
    check_type(structure, source)?;
    let automaton = child(structure, "automaton").unwrap_or(structure);
    let mut builder = Builder::default();
    let states = read_states(automaton, &mut builder, source)?;
    let mut labels = HashMap::new();
    for transition in children(automaton, "transition") {
        let end = |name: &str| {
            let missing = || {
                fault(
                    transition,
                    format!("this transition has no <{name}>"),
                    source,
                )
            };
            let element = child(transition, name).ok_or_else(missing)?;
            let id = text(element);
            let known = id
                .trim()
                .parse::<i64>()
                .ok()
                .and_then(|id| states.get(&id).copied());
            known.ok_or_else(|| {
                fault(
                    element,
                    format!("no state has the id {}", cite(id.trim())),
                    source,
                )
            })
        };
        let (from, to, read) = (end("from")?, end("to")?, child(transition, "read"));
        let (word, at) = (
            read.map_or(String::new(), text),
            place(read.unwrap_or(transition)),
        );
        if word.chars().nth(1).is_some()
            && word.contains([',', '['])
            && range(&word).is_none()
            && !options.word_labels
            && options.separator.is_none()
        {
            let message = || {
                format!(
                    "{} was read character by character, as JFLAP reads it",
                    cite(&word)
                )
            };
            source.warn(
                DiagnosticKind::List,
                at,
                message,
                "split it with --separator, or confirm with --word-labels",
            );
        }
        let label = *labels
            .entry(word)
            .or_insert_with_key(|word| builder.add_label(pieces(word, options), at));
        builder.edges.push(LabelledEdge {
            from,
            to,
            label,
            at,
        });
    }
    builder.apply_flags(options)?;
    if builder.starts.is_empty() {
        let error = Error::invalid(
            "no state is initial",
            "mark one in JFLAP, or name it with --start",
        );
        return Err(source.locate(place(automaton), error));
    }
    builder.finish(options.declared_alphabet()?, source)
}

fn parse<'a>(source: &Source<'a>) -> Result<Document<'a>> {
    source
        .limits
        .check_memory(source.text.len() * TREE_BYTES_PER_BYTE, "the XML tree")?;
    check_depth(source)?;
    // A document type is refused, so no entity but XML's own five is ever expanded.
    Document::parse(source.text).map_err(|error| match error {
        roxmltree::Error::DtdDetected => {
            let error = Error::invalid(
                "a <!DOCTYPE> is not read, since its entities could fetch files or grow without end",
                "remove it",
            );
            error.at(source.text, source.text.find("<!DOCTYPE").unwrap_or(0))
        }
        _ => {
            let (position, message) = (error.pos(), error.to_string());
            let line: usize = source.text.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
            let column: usize = source.text[line..].chars().take(position.col as usize - 1).map(char::len_utf8).sum();
            let is_cut_short =
                matches!(error, roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream);
            let at = if is_cut_short { source.text.trim_end().len() } else { line + column };
            Error::syntax(message.replace(&format!(" at {position}"), ""), SAVE_AGAIN).at(source.text, at)
        }
    })
}

/// The XML parser recurses on nesting, so that is bounded first.
fn check_depth(source: &Source) -> Result<()> {
    let (mut depth, mut rest) = (0usize, source.text);
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        let skipped = [
            ("<!--", "-->"),
            ("<![CDATA[", "]]>"),
            ("<?", "?>"),
            ("<!", ">"),
        ]
        .into_iter()
        .find(|(opener, _)| rest.starts_with(opener));
        let mut quote = None;
        let closes_tag = |next: char| {
            quote = if quote == Some(next) {
                None
            } else {
                quote.or(matches!(next, '"' | '\'').then_some(next))
            };
            next == '>' && quote.is_none()
        };
        let end = skipped.map_or_else(
            || rest.find(closes_tag),
            |(opener, closer)| {
                rest[opener.len()..]
                    .find(closer)
                    .map(|at| at + opener.len())
            },
        );
        let Some(end) = end else { break };
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if skipped.is_none() && !rest[..end].ends_with('/') {
            depth += 1;
            check_nesting(depth, "XML elements")
                .map_err(|error| error.at(source.text, source.text.len() - rest.len()))?;
        }
        rest = &rest[end..];
    }
    Ok(())
}

fn check_type(structure: Node, source: &Source) -> Result<()> {
    if !structure.has_tag_name("structure") {
        return Err(fault(
            structure,
            format!(
                "this is no JFLAP file: its root is <{}>",
                structure.tag_name().name()
            ),
            source,
        ));
    }
    let Some(element) = child(structure, "type") else {
        let is_jflap8 = structure.has_attribute("type");
        let message = if is_jflap8 {
            "this is JFLAP 8's .jflap format, which is not read"
        } else {
            "the file has no <type>"
        };
        return Err(fault(structure, message.into(), source));
    };
    let name = text(element);
    if name.trim() == "fa" {
        return Ok(());
    }
    let kind = OTHER_TYPES
        .iter()
        .find(|(known, _)| *known == name.trim())
        .map_or("something else", |(_, kind)| kind);
    let error = Error::invalid(
        format!("the type {} is {kind}", cite(name.trim())),
        "only finite automata, of type `fa`, are read",
    );
    Err(source.locate(place(element), error))
}

fn read_states(
    automaton: Node,
    builder: &mut Builder,
    source: &Source,
) -> Result<HashMap<i64, StateId>> {
    let mut found = Vec::new();
    for element in children(automaton, "state") {
        let id = element
            .attribute("id")
            .and_then(|id| id.trim().parse::<i64>().ok());
        let id = id.ok_or_else(|| {
            fault(
                element,
                "this state has no whole number as its id".into(),
                source,
            )
        })?;
        found.push((
            element,
            id,
            element
                .attribute("name")
                .map_or(format!("q{id}"), |name| normalize(name).into_owned()),
        ));
    }
    if found.is_empty() {
        return Err(source.locate(place(automaton), no_states()));
    }
    let names_differ = found
        .iter()
        .map(|(.., name)| name)
        .collect::<HashSet<_>>()
        .len()
        == found.len();
    let mut states = HashMap::new();
    for (element, id, name) in found {
        let state = builder.add_state(&if names_differ {
            name.clone()
        } else {
            format!("q{id}")
        });
        if states.insert(id, state).is_some() {
            return Err(fault(
                element,
                format!("two states have the id {id}"),
                source,
            ));
        }
        if !names_differ {
            builder.names.labels.insert(state, name);
        }
        builder.accepting[state.index()] = child(element, "final").is_some();
        let coordinate = |name| text(child(element, name)?).trim().parse::<f64>().ok();
        if let Some((x, y)) = coordinate("x").zip(coordinate("y")) {
            builder.appearance.places.insert(state, (x, -y));
        }
        if child(element, "initial").is_some() {
            builder.starts.push(state);
        }
    }
    Ok(states)
}

fn pieces(word: &str, options: &ReadOptions) -> Vec<Piece> {
    let piece = |text: &str| match text {
        _ if text.is_empty() || options.epsilon.iter().any(|spelling| spelling == text) => {
            Piece::Epsilon
        }
        _ => range(text).unwrap_or_else(|| Piece::word(&normalize(text))),
    };
    match options
        .separator
        .as_deref()
        .filter(|separator| !separator.is_empty() && word != *separator)
    {
        Some(separator) => word
            .split(separator)
            .map(|text| piece(text.trim()))
            .collect(),
        None => vec![piece(word)],
    }
}

fn range(word: &str) -> Option<Piece> {
    let ['[', first, '-', last, ']'] = word.chars().take(6).collect::<Vec<_>>()[..] else {
        return None;
    };
    // Wider ones than a script's letters would let a small file fill the memory.
    (first <= last && u32::from(last) - u32::from(first) < 256)
        .then(|| Piece::Exact((first..=last).map(String::from).collect()))
}

fn children<'a, 'input>(
    parent: Node<'a, 'input>,
    name: &str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    parent
        .children()
        .filter(move |node| node.has_tag_name(name))
}

fn child<'a, 'input>(parent: Node<'a, 'input>, name: &str) -> Option<Node<'a, 'input>> {
    children(parent, name).next()
}

fn text(element: Node) -> String {
    element
        .children()
        .filter(Node::is_text)
        .filter_map(|node| node.text())
        .collect()
}

fn place(node: Node) -> u32 {
    node.range().start as u32
}

fn fault(node: Node, message: String, source: &Source) -> Error {
    source.locate(place(node), Error::invalid(message, SAVE_AGAIN))
}
