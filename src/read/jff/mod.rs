//! Reads JFLAP 7's `.jff` files, which are XML. The submodule `xml` parses the XML, and the
//! submodule `reads` interprets the label of each transition.

mod reads;
mod xml;

use hashbrown::{HashMap, HashSet};
use roxmltree::Node;
pub(super) use xml::declares_latin1;

use super::{ReadOptions, unmarked};
use crate::automaton::CharRange;
use crate::automaton::{Nfa, StateId, normalize};
use crate::diagnostic::cite;
use crate::notation::Piece;
use crate::notation::source::Source;
use crate::notation::xml::NO_STATE_ACCEPTS;
use crate::notation::xml::RANGE_ATTRIBUTE;
use crate::read::builder::{Builder, LabelledEdge, no_states};
use crate::read::jff::xml::{child, children, fault, offset, parse, text};
use crate::regex::textbook;
use crate::{DiagnosticKind, Error, Result};

const OTHER_TYPES: &[(&str, &str)] = &[
    ("pda", "a pushdown automaton"),
    ("turing", "a Turing machine"),
    ("mealy", "a Mealy machine"),
    ("moore", "a Moore machine"),
    ("grammar", "a grammar"),
];

pub(crate) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    let document = parse(source)?;
    let structure = document.root_element();
    check_type(structure, source)?;
    if child(structure, "type").is_some_and(|element| text(element).trim() == "re") {
        return read_expression(structure, options, source);
    }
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
            offset(read.unwrap_or(transition)),
        );
        let range = read.and_then(|read| CharRange::parse(read.attribute(RANGE_ATTRIBUTE)?));
        if range.is_none() {
            reads::report_ambiguities(&word, at, options, source);
        }
        let label = *labels
            .entry((range, word))
            .or_insert_with_key(|(range, word)| {
                let pieces = match range {
                    Some(range) => vec![Piece::Exact(vec![range.to_string()])],
                    None => reads::pieces(word, options),
                };
                builder.add_label(pieces, at)
            });
        builder.edges.push(LabelledEdge {
            from,
            to,
            label,
            at,
        });
    }
    builder.apply_flags(options)?;
    let places: Vec<_> = children(automaton, "state").map(offset).collect();
    unmarked::guess_start_if_none(
        &mut builder,
        &places,
        "or mark it as initial in JFLAP",
        source,
    )?;
    let says_so = automaton
        .children()
        .any(|node| node.is_comment() && node.text() == Some(NO_STATE_ACCEPTS));
    if !builder.accepting.contains(&true) && options.accept.is_empty() && !says_so {
        let help = "mark them as final in JFLAP, or name them with ‹--accept›";
        source.note(
            DiagnosticKind::Accepting,
            offset(automaton),
            || unmarked::NONE_ACCEPTS.into(),
            help,
        );
    }
    builder.finish(options.declared_alphabet()?, source)
}

/// Fails unless the root element describes a JFLAP 7 finite automaton or regular expression.
fn check_type(structure: Node, source: &Source) -> Result<()> {
    if !structure.has_tag_name("structure") {
        return Err(fault(
            structure,
            format!(
                "this is not a JFLAP file: its root is <{}>",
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
    if matches!(name.trim(), "fa" | "re") {
        return Ok(());
    }
    let kind = OTHER_TYPES
        .iter()
        .find(|(known, _)| *known == name.trim())
        .map_or("something else", |(_, kind)| kind);
    let error = Error::invalid(
        format!("the type {} is {kind}", cite(name.trim())),
        "only finite automata and regular expressions, of type `fa` and `re`, are read",
    );
    Err(source.locate(offset(element), error))
}

/// Adds the `<state>` elements to `builder`, and returns a map from JFLAP's IDs to state IDs.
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
                "this state's id is missing or is not a whole number".into(),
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
        return Err(source.locate(offset(automaton), no_states()));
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
            builder.appearance.positions.insert(state, (x, -y));
        }
        if child(element, "initial").is_some() {
            builder.starts.push(state);
        }
    }
    Ok(states)
}

/// Reads a JFLAP regular expression file. JFLAP uses textbook syntax, with `!` for ε.
fn read_expression(structure: Node, options: &ReadOptions, source: &Source) -> Result<Nfa> {
    let missing = || fault(structure, "the file has no <expression>".into(), source);
    let element = child(structure, "expression").ok_or_else(missing)?;
    let epsilons = [&options.epsilon[..], &["!".into()]].concat();
    let at = offset(element.first_child().unwrap_or(element));
    let expression = textbook::parse(&normalize(&text(element)), at, &epsilons, source)?;
    crate::read::regex::automaton(&expression, options, source)
}
