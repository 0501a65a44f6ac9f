//! Converts the edge labels in another program's DOT output to transitions, using the parsers in
//! `spellings`.

use hashbrown::{HashMap, HashSet};

use super::spellings::{Item, pyfoma_alphabet};
use crate::automaton::normalize;
use crate::notation::source::Source;
use crate::notation::{Piece, range_symbols};
use crate::read::builder::{BYTES_PER_ITEM, Builder, LabelledEdge};
use crate::read::dot::meaning::roles::Roles;
use crate::read::dot::meaning::settings::Settings;
use crate::read::dot::syntax::{AttributeSetId, Drawing, Key};
use crate::{DiagnosticKind, Result};

const TASK: &str = "expanding the labels";

/// Returns the label of each distinct set of attributes that the graph's transitions use. For
/// example, many edges with `[label=a]` give just one item. Arrows that only mark the start state
/// are skipped.
///
/// Each item holds:
///
/// - the ID of the set of attributes;
/// - the label's text, with backslash sequences not yet decoded;
/// - the label's byte offset in the DOT file, or the edge's offset if there is no label.
pub(super) fn of_transitions<'a>(
    drawing: &'a Drawing,
) -> impl Iterator<Item = (AttributeSetId, &'a str, u32)> {
    let mut is_seen = vec![false; drawing.attribute_sets.len()];
    let transitions = drawing.edges.iter().filter(move |edge| {
        let tail = drawing.name(edge.tail);
        let is_start_arrow = tail == "ENTRY"
            || tail.starts_with("en_")
            || matches!(tail, "initial" | "init") && drawing.edge_label(**edge).is_empty();
        !is_start_arrow && !std::mem::replace(&mut is_seen[edge.attributes.index()], true)
    });
    transitions.map(
        |edge| match drawing.attribute_sets.get(edge.attributes, Key::Label) {
            Some(label) => (edge.attributes, drawing.strings.get(label), label.at),
            None => (edge.attributes, "", edge.at),
        },
    )
}

struct Label {
    attributes: AttributeSetId,
    items: Vec<Item>,
    at: u32,
}

/// The parsed edge labels of a graph that was written by a known tool, such as Ragel or foma.
pub(in crate::read::dot::meaning) struct ToolLabels {
    tool: &'static str,
    labels: Vec<Label>,
    /// The automaton's alphabet, if the file lists it. Only pyfoma's files do.
    alphabet: Option<Vec<Item>>,
}

impl ToolLabels {
    /// Parses every transition's label with `parse`. On failure, returns the byte offset of the
    /// first label that was rejected.
    pub(super) fn parse(
        drawing: &Drawing,
        tool: &'static str,
        parse: fn(&str) -> Option<Vec<Item>>,
    ) -> Result<Self, u32> {
        let label = |(attributes, text, at)| {
            Ok(Label {
                attributes,
                items: parse(text).ok_or(at)?,
                at,
            })
        };
        Ok(ToolLabels {
            tool,
            labels: of_transitions(drawing)
                .map(label)
                .collect::<Result<_, u32>>()?,
            alphabet: drawing.graph_attribute("label").and_then(pyfoma_alphabet),
        })
    }

    /// Adds the graph's transitions and their labels to `builder`.
    pub fn add_edges(
        &self,
        drawing: &Drawing,
        roles: &Roles,
        settings: &Settings,
        builder: &mut Builder,
        source: &Source,
    ) -> Result<()> {
        let mut symbol_count = 0;
        let mut named = HashMap::new();
        for label in &self.labels {
            named.insert(
                label.attributes,
                (label, symbols(&label.items, &mut symbol_count, source)?),
            );
        }
        let mut all = symbols(
            self.alphabet.as_deref().unwrap_or_default(),
            &mut symbol_count,
            source,
        )?;
        all.extend(named.values().flat_map(|(_, symbols)| symbols).cloned());
        all.sort_unstable();
        all.dedup();
        self.note_ambiguities(&all, settings, source);

        let transitions = drawing
            .edges
            .iter()
            .filter_map(|edge| Some((edge, roles.transition(edge)?, named.get(&edge.attributes)?)));
        let has_default: HashSet<_> = transitions
            .clone()
            .filter(|(.., (label, _))| label.items.contains(&Item::StateDefault))
            .map(|(_, (from, _), _)| from)
            .collect();
        // For each state with a Ragel `DEF` edge, collect the symbols on the state's other edges.
        // `DEF` matches every symbol except those.
        let mut of_state = HashMap::<_, Vec<String>>::new();
        for (_, (from, _), (_, symbols)) in transitions
            .clone()
            .filter(|(_, (from, _), _)| has_default.contains(from))
        {
            symbol_count += symbols.len();
            source
                .limits
                .check_table(symbol_count, BYTES_PER_ITEM, TASK)?;
            of_state.entry(from).or_default().extend_from_slice(symbols);
        }

        // Edges with the same attributes share one label. The exception is Ragel's `DEF` ("any
        // other symbol"), whose symbols depend on the source state. For `DEF`, the key in
        // `label_ids` therefore includes that state.
        let mut label_ids = HashMap::new();
        for (edge, (from, to), (label, symbols)) in transitions {
            let state = label.items.contains(&Item::StateDefault).then_some(from);
            let id = *label_ids
                .entry((edge.attributes, state))
                .or_insert_with(|| {
                    let (epsilons, symbols): (Vec<_>, _) = symbols
                        .iter()
                        .cloned()
                        .partition(|symbol| settings.labels.epsilons.contains(symbol));
                    let mut pieces = vec![Piece::Exact(symbols)];
                    pieces.extend(
                        (!epsilons.is_empty() || label.items.contains(&Item::Epsilon))
                            .then_some(Piece::Epsilon),
                    );
                    pieces.extend(
                        label
                            .items
                            .contains(&Item::Unnamed)
                            .then(|| Piece::AllBut(all.clone())),
                    );
                    pieces.extend(state.map(|state| Piece::AllBut(of_state[&state].clone())));
                    builder.add_label(pieces, label.at)
                });
            builder.edges.push(LabelledEdge {
                from,
                to,
                label: id,
                at: edge.at,
            });
        }
        Ok(())
    }

    /// Reports notes for labels that we may have read differently from the tool that generated the
    /// file. There are two cases:
    ///
    /// - A wildcard, such as foma's `@`, matches any symbol outside the automaton's alphabet. If
    ///   the file does not list that alphabet, we know only the symbols on the edges. Our wildcard
    ///   may then match too many symbols.
    /// - We read `0` as a symbol, but OpenFst may have written `0` for ε.
    ///
    /// `named` holds every symbol that appears in the file.
    fn note_ambiguities(&self, named: &[String], settings: &Settings, source: &Source) {
        if settings.labels.alphabet.is_some() {
            return;
        }
        let find = |item: Item| self.labels.iter().find(|label| label.items.contains(&item));
        if let Some(label) = find(Item::Unnamed).filter(|_| self.alphabet.is_none()) {
            let message = || {
                format!(
                    "this was read as any symbol that the file does not name, but {} also leaves out the symbols of its alphabet that are on no edge",
                    self.tool
                )
            };
            source.note(
                DiagnosticKind::Wildcard,
                label.at,
                message,
                "if there are such symbols, declare the ‹--alphabet› without them",
            );
        }
        let are_numbers = named.iter().all(|symbol| symbol.parse::<u32>().is_ok());
        if let Some(label) = find(Item::Symbol("0".into())).filter(|_| {
            self.tool == "OpenFst" && are_numbers && settings.labels.epsilons.is_empty()
        }) {
            let message = || {
                "`0` was read as a symbol, but without a symbol table OpenFst writes it for ε"
                    .into()
            };
            source.note(
                DiagnosticKind::Epsilon,
                label.at,
                message,
                "if it is ε, give ‹--epsilon 0›; if not, declare the ‹--alphabet›",
            );
        }
    }
}

/// Returns the symbols listed in `items`, with ranges such as `a-z` expanded. Adds the number of
/// symbols to the running total `count`, and fails if that many symbols exceed the memory limit.
fn symbols(items: &[Item], count: &mut usize, source: &Source) -> Result<Vec<String>> {
    let mut symbols = Vec::new();
    for item in items {
        let coming = if let Item::Numbers(numbers) = item {
            numbers.size_hint().0
        } else {
            0
        };
        source.limits.check_table(
            coming.saturating_add(*count + symbols.len()),
            BYTES_PER_ITEM,
            TASK,
        )?;
        match item {
            Item::Symbol(text) => symbols.push(normalize(text).into_owned()),
            Item::Characters(range) => symbols.extend(range_symbols(*range)),
            Item::Numbers(numbers) => {
                symbols.extend(numbers.clone().map(|number| number.to_string()))
            }
            Item::Epsilon | Item::StateDefault | Item::Unnamed => {}
        }
    }
    *count += symbols.len();
    Ok(symbols)
}
