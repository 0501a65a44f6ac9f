//! The builder that every reader fills with states and labelled edges. It applies `--start` and
//! `--accept`, determines the alphabet, and expands each label into transitions on single symbols.

use std::sync::Arc;

use hashbrown::HashSet;

use super::ReadOptions;
use super::expand::Expander;
pub(crate) use super::labelled::{Label, LabelId, LabelledEdge};
use super::named_states::find_states;
use super::typos::{self, Draft};
use crate::automaton::{
    Alphabet, Appearance, AttributeMap, Nfa, NfaGraph, State, StateId, StateNames, SymbolId,
};
use crate::notation::Piece;
use crate::notation::source::Source;
use crate::support::collections::{Index, Rows};
use crate::{Error, Result};

/// The estimated peak memory per edge or state while reading, in bytes. It includes both the
/// builder's copy and the finished NFA's copy.
pub(crate) const BYTES_PER_ITEM: usize = 64;
const TASK: &str = "expanding the labels";

#[derive(Default)]
pub(crate) struct Builder {
    pub names: StateNames,
    pub accepting: Vec<bool>,
    pub starts: Vec<StateId>,
    pub appearance: Appearance,
    pub labels: Vec<Label>,
    pub edges: Vec<LabelledEdge>,
    /// The drawing attributes of edges, such as colours, each with the edge's index in `edges`.
    /// Edges without attributes have no entry.
    pub edge_styles: Vec<(usize, Arc<AttributeMap>)>,
    /// Whether a program generated the states and symbols. If so, the checks for typos are skipped.
    pub is_generated: bool,
}

impl Builder {
    pub fn add_state(&mut self, name: &str) -> StateId {
        self.names.ids.push(name);
        self.accepting.push(false);
        StateId::new(self.accepting.len() - 1)
    }

    pub fn add_label(&mut self, pieces: Vec<Piece>, at: u32) -> LabelId {
        self.labels.push(Label { pieces, at });
        LabelId::new(self.labels.len() - 1)
    }

    /// Replaces the file's start states with those in `--start`, and its accepting states with
    /// those in `--accept`, if these flags were given.
    pub fn apply_flags(&mut self, options: &ReadOptions) -> Result<()> {
        if !options.start.is_empty() {
            self.starts = find_states(&options.start, "‹--start›", &self.names)?;
            if self.starts.is_empty() {
                return Err(Error::invalid(
                    "‹--start› names no state",
                    "give it a state's ID",
                ));
            }
        }
        if !options.accept.is_empty() {
            self.accepting = vec![false; self.names.ids.len()];
            for state in find_states(options.named_accepting(), "‹--accept›", &self.names)? {
                self.accepting[state.index()] = true;
            }
        }
        Ok(())
    }

    /// Returns the alphabet of all symbols that appear in the labels. If a label is a negation such
    /// as `[^a]`, the alphabet also gets the catch-all symbol "other".
    pub fn own_alphabet(&self) -> Alphabet {
        let has_other = self.steps().any(|piece| matches!(piece, Piece::AllBut(_)));
        Alphabet::sorted(self.steps().flat_map(Piece::named)).with_other(has_other)
    }

    /// Iterates over the items (symbols, ranges and so on) of all labels. A multi-symbol word is
    /// flattened, so the word `ab` yields `a` and then `b`.
    fn steps(&self) -> impl Iterator<Item = &Piece> {
        let pieces = self.labels.iter().flat_map(|label| &label.pieces);
        pieces.flat_map(Piece::steps)
    }

    /// Builds the NFA over the `declared` alphabet. If `declared` is `None`, the alphabet consists
    /// of the symbols in the labels.
    pub fn finish(mut self, declared: Option<Alphabet>, source: &Source) -> Result<Nfa> {
        let has_declared_alphabet = declared.is_some();
        let alphabet = match declared {
            Some(declared) => {
                declared.cut_around(self.steps().flat_map(Piece::named).map(String::as_str))
            }
            None => self.own_alphabet(),
        };
        let expander = Expander::new(&alphabet, source);
        self.spell_out_words(source)?;
        let mut symbols = Rows::default();
        for label in &self.labels {
            let mut row = Vec::new();
            for piece in &label.pieces {
                expander.expand(piece, label.at, &mut row)?;
                source.limits.check_table(
                    symbols.items().len() + row.len(),
                    BYTES_PER_ITEM,
                    TASK,
                )?;
            }
            symbols.push_row(row);
        }
        let symbols = symbols.into_sets();
        let edges = self.count_edges(&symbols, source)?;
        if self.keeps_markup(source) {
            self.mark_up_edges(&symbols);
        }
        if !self.is_generated {
            let draft = Draft {
                names: &self.names,
                starts: &self.starts,
                accepting: &self.accepting,
                edges: &self.edges,
                labels: &self.labels,
                has_declared_alphabet,
            };
            typos::report(&draft, source);
        }
        let graph = self.take_graph(&symbols, edges);
        self.starts.sort_unstable();
        self.starts.dedup();
        Ok(Nfa {
            graph,
            starts: self.starts,
            names: Arc::new(self.names),
            appearance: self.appearance,
            has_declared_alphabet,
            ..Nfa::new(alphabet)
        })
    }

    /// Returns the number of transitions after the labels are expanded, or an error if the
    /// transitions exceed the memory limit. `symbols` lists the symbols that each label matches.
    fn count_edges(&self, symbols: &Rows<Option<SymbolId>>, source: &Source) -> Result<usize> {
        let check = |edges| source.limits.check_table(edges, BYTES_PER_ITEM, TASK);
        let count = |edge: &LabelledEdge| symbols[edge.label.index()].len();
        let all = if are_single(symbols) {
            self.edges.len()
        } else {
            self.edges.iter().map(count).sum()
        };
        if check(all).is_err() {
            // Find the first edge that exceeds the limit, so that the error can point to it.
            let mut so_far = 0;
            for edge in &self.edges {
                so_far += count(edge);
                check(so_far).map_err(|error| source.locate(edge.at, error))?;
            }
        }
        Ok(all)
    }

    /// Builds the NFA's graph from `self.edges`, and leaves `self.edges` empty.
    ///
    /// An edge in the input can read several symbols, but an edge in the graph reads only one. So
    /// an input edge labelled `a,b` becomes two graph edges. `symbols[i]` lists the symbols of the
    /// label with ID `i`.
    fn take_graph(&mut self, symbols: &Rows<Option<SymbolId>>, edge_count: usize) -> NfaGraph {
        /// The number of labelled edges to convert before freeing their memory. Freeing in chunks
        /// avoids holding the whole edge list and the whole graph at the same time.
        const CHUNK_SIZE: usize = 1 << 18;
        let mut graph = NfaGraph::with_capacity(self.accepting.len(), edge_count);
        for &accepting in &self.accepting {
            graph.add_node(State { accepting });
        }
        let mut edges = std::mem::take(&mut self.edges);
        let are_single = are_single(symbols);
        let mut add = |edges: &[LabelledEdge]| {
            for edge in edges {
                let (from, to, label) = (edge.from.into(), edge.to.into(), edge.label.index());
                if are_single {
                    graph.add_edge(from, to, symbols.items()[label]);
                } else {
                    for &symbol in &symbols[label] {
                        graph.add_edge(from, to, symbol);
                    }
                }
            }
        };
        if edges.len() <= 2 * CHUNK_SIZE {
            add(&edges);
            return graph;
        }
        edges.reverse();
        while !edges.is_empty() {
            let rest = edges.len().saturating_sub(CHUNK_SIZE);
            edges[rest..].reverse();
            add(&edges[rest..]);
            edges.truncate(rest);
            edges.shrink_to_fit();
        }
        graph
    }

    /// Returns whether the author's styling, such as colours, should be kept. It is dropped to save
    /// memory if the automaton has too many states to be drawn.
    pub fn keeps_markup(&self, source: &Source) -> bool {
        self.names.ids.len() <= source.limits.max_shown_states
    }

    /// Saves how the input file drew its edges, so that figures can draw them in the same way. Two
    /// things are saved:
    ///
    /// - the attributes of each edge, such as its colour;
    /// - which edges were labelled `Σ` ("any symbol").
    ///
    /// `symbols[i]` lists the symbols of the label with ID `i`.
    fn mark_up_edges(&mut self, symbols: &Rows<Option<SymbolId>>) {
        let markup = &mut self.appearance.markup;
        for (index, style) in &self.edge_styles {
            let LabelledEdge {
                from, to, label, ..
            } = self.edges[*index];
            for &symbol in &symbols[label.index()] {
                markup
                    .edges
                    .entry((from, symbol, to))
                    .or_insert_with(|| style.clone());
            }
        }
        let says_any: Vec<_> = self
            .labels
            .iter()
            .map(|label| label.pieces.contains(&Piece::Any))
            .collect();
        if says_any.contains(&true) {
            let on_any = self
                .edges
                .iter()
                .filter(|edge| says_any[edge.label.index()]);
            markup.on_any_symbol = on_any.map(|edge| (edge.from, edge.to)).collect();
        }
    }

    /// Expands each edge labelled with a word into a path with one edge per symbol. The new states
    /// are named after the edge's source: `p.1`, `p.2` and so on for a source `p`.
    fn spell_out_words(&mut self, source: &Source) -> Result<()> {
        let mut words: Vec<Vec<Vec<LabelId>>> = Vec::new();
        for label in 0..self.labels.len() {
            let Label { pieces, at } = &mut self.labels[label];
            let (at, taken): (u32, Vec<_>) = (
                *at,
                pieces
                    .extract_if(.., |piece| matches!(piece, Piece::Word(_)))
                    .collect(),
            );
            let mut path = |word: &Piece| {
                word.steps()
                    .iter()
                    .map(|step| self.add_label(vec![step.clone()], at))
                    .collect()
            };
            words.push(taken.iter().map(&mut path).collect());
        }
        if words.iter().all(Vec::is_empty) {
            return Ok(());
        }
        let taken: HashSet<String> = (0..self.accepting.len())
            .map(|state| self.names.ids.get(state).to_owned())
            .collect();
        let mut counters = vec![0usize; self.accepting.len()];
        for index in 0..self.edges.len() {
            let edge = self.edges[index];
            for path in &words[edge.label.index()] {
                source.limits.check_table(
                    self.edges.len() + path.len(),
                    2 * BYTES_PER_ITEM,
                    TASK,
                )?;
                let mut from = edge.from;
                for (step, &label) in path.iter().enumerate() {
                    let to = if step + 1 == path.len() {
                        edge.to
                    } else {
                        let stem = self.names.ids.get(edge.from.index());
                        let name = next_unused_name(stem, &mut counters[edge.from.index()], &taken);
                        source
                            .limits
                            .check_table(self.names.ids.bytes() + name.len(), 2, TASK)?;
                        self.add_state(&name)
                    };
                    self.edges.push(LabelledEdge {
                        from,
                        to,
                        label,
                        at: edge.at,
                    });
                    from = to;
                }
            }
        }
        Ok(())
    }
}

/// Returns whether every label expands to exactly one symbol, counting ε as a symbol.
fn are_single(symbols: &Rows<Option<SymbolId>>) -> bool {
    symbols.iter().all(|row| row.len() == 1)
}

pub(crate) fn no_states() -> Error {
    Error::invalid(
        "the automaton has no states",
        "draw at least one, as in `start [shape=point]; start -> q0`",
    )
}

fn next_unused_name(stem: &str, counter: &mut usize, taken: &HashSet<String>) -> String {
    loop {
        *counter += 1;
        let name = format!("{stem}.{counter}");
        if !taken.contains(&name) {
            return name;
        }
    }
}
