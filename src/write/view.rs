//! An NFA or a DFA as every writer sees it: states in their order, with names and bundled edges.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_width::UnicodeWidthStr;

use super::{Names, names};
use crate::automaton::{
    Alphabet, Appearance, ClassId, Dfa, Nfa, StateId, StateNames, SymbolId, Transition, letter,
};
use crate::collections::{Index, Rows, Texts};
use crate::figure::{self, Direction, Graph, GraphEdge, Outline, Point};
use crate::notation::Spelling;
use crate::write::names::Naming;
use crate::{Limits, Result};

pub(crate) struct View<'a> {
    pub alphabet: &'a Alphabet,
    pub spelling: Spelling,
    pub appearance: &'a Appearance,
    pub is_dfa: bool,
    pub starts: Vec<StateId>,
    pub accepting: Cow<'a, [bool]>,
    pub transitions: Cow<'a, Rows<Transition>>,
    /// The symbols of each class.
    pub classes: Rows<Option<SymbolId>>,
    pub naming: Naming,
    /// Whether it goes into a layout of ours, where all states are as wide as the widest name.
    pub is_laid_out: bool,
    /// Where the input drew each state, if it says so for any.
    pub places: Vec<Option<(f64, f64)>>,
}

/// All transitions from one state to another, as a figure shows them.
pub(crate) struct DrawnEdge {
    pub from: StateId,
    pub to: StateId,
    pub lines: Vec<String>,
}

impl<'a> View<'a> {
    pub fn numbered(dfa: &'a Dfa) -> Self {
        let mut classes = Rows::default();
        for class in ClassId::first(dfa.classes.len()) {
            classes.push_row(dfa.classes.members(class).iter().copied().map(Some));
        }
        View {
            alphabet: &dfa.alphabet,
            spelling: Spelling::of(&dfa.alphabet),
            appearance: &dfa.appearance,
            is_dfa: true,
            starts: vec![dfa.start()],
            accepting: Cow::Borrowed(&dfa.accepting),
            transitions: Cow::Borrowed(&dfa.transitions),
            classes,
            naming: Naming::Numbers { dead: dfa.dead },
            is_laid_out: false,
            places: Vec::new(),
        }
    }

    /// With the DFA's own names if it has any, and otherwise with numbers.
    pub fn as_it_is(dfa: &'a Dfa) -> Self {
        let view = View::numbered(dfa);
        match &dfa.labels {
            Some(labels) => View {
                naming: Naming::Labels(Texts::clone(labels)),
                ..view
            },
            None => view,
        }
    }

    pub fn of_dfa(dfa: &'a Dfa, style: Names, limits: &Limits) -> Result<Self> {
        Ok(View {
            naming: names::of_dfa(dfa, style, limits)?,
            ..View::numbered(dfa)
        })
    }

    /// States come in the natural order of their names.
    pub fn of_nfa(nfa: &'a Nfa, style: Option<Names>) -> Self {
        let distinct = nfa.names.distinct();
        let order = StateNames::order(&distinct);
        let mut places = vec![StateId::NONE; order.len()];
        for (place, state) in order.iter().enumerate() {
            places[state.index()] = StateId::new(place);
        }
        let mut starts: Vec<_> = nfa
            .starts
            .iter()
            .map(|start| places[start.index()])
            .collect();
        starts.sort_unstable();

        let mut classes = Rows::default();
        for symbol in std::iter::once(None).chain(nfa.alphabet.symbols().map(Some)) {
            classes.push_row([symbol]);
        }
        let transitions = nfa.edges().map(|(from, symbol, to)| {
            let class = ClassId::new(symbol.map_or(0, |symbol| symbol.index() + 1));
            (
                places[from.index()].index(),
                Transition {
                    class,
                    target: places[to.index()],
                },
            )
        });
        let naming = match style {
            Some(Names::Numbers) => Naming::Numbers { dead: None },
            Some(Names::Letters) => Naming::Labels((0..order.len()).map(letter).collect()),
            _ => Naming::Own {
                ids: order.iter().map(|&state| nfa.name(state)).collect(),
                labels: order.iter().map(|&state| nfa.names.label(state)).collect(),
                names: order.iter().map(|state| distinct[state.index()]).collect(),
            },
        };
        View {
            alphabet: &nfa.alphabet,
            spelling: Spelling::of(&nfa.alphabet),
            appearance: &nfa.appearance,
            is_dfa: false,
            starts,
            accepting: order.iter().map(|&state| nfa.is_accepting(state)).collect(),
            transitions: Cow::Owned(Rows::grouped(order.len(), transitions).into_sets()),
            classes,
            naming,
            is_laid_out: false,
            places: if nfa.appearance.places.is_empty() {
                Vec::new()
            } else {
                order
                    .iter()
                    .map(|state| nfa.appearance.places.get(state).copied())
                    .collect()
            },
        }
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::first(self.state_count())
    }

    pub fn is_start(&self, state: StateId) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    /// What tells the state from the others, for tables.
    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        match &self.naming {
            Naming::Numbers { dead } if *dead == Some(state) => names::DEAD.into(),
            Naming::Numbers { .. } => format!("q{}", state.index()).into(),
            Naming::Labels(names) | Naming::Own { names, .. } => names.get(state.index()).into(),
        }
    }

    /// What a figure shows in the state.
    pub fn label(&self, state: StateId) -> Cow<'_, str> {
        match &self.naming {
            Naming::Own { labels, .. } => labels.get(state.index()).into(),
            _ => self.name(state),
        }
    }

    /// A state's edges on single symbols, in alphabet order with ε first.
    pub fn moves(&self, state: StateId) -> Vec<(Option<SymbolId>, StateId)> {
        let on_class = |transition: &Transition| {
            let target = transition.target;
            self.classes[transition.class.index()]
                .iter()
                .map(move |&symbol| (symbol, target))
        };
        let mut moves: Vec<_> = self.transitions[state.index()]
            .iter()
            .flat_map(on_class)
            .collect();
        moves.sort_unstable();
        moves
    }

    /// A state's transitions, in one bundle for each target. `scratch` holds them.
    #[inline(always)]
    pub fn bundles<'s>(
        &self,
        state: StateId,
        scratch: &'s mut Vec<Transition>,
    ) -> impl Iterator<Item = &'s [Transition]> + use<'s> {
        scratch.clear();
        scratch.extend_from_slice(&self.transitions[state.index()]);
        scratch.sort_unstable_by_key(|transition| {
            u64::from(transition.target.0) << 32 | u64::from(transition.class.0)
        });
        scratch.chunk_by(|a, b| a.target == b.target)
    }

    /// Whether there are few enough states and edges for a page.
    pub fn is_small(&self) -> bool {
        let mut scratch = Vec::new();
        let edges = |state| self.bundles(state, &mut scratch).count();
        figure::is_small(self.state_count(), 0)
            && figure::is_small(0, self.states().map(edges).sum())
    }

    /// For each class, the bytes of its symbols with a separator after each.
    pub fn class_bytes(&self) -> Vec<usize> {
        let bytes = |symbol: &Option<SymbolId>| {
            let text = symbol.and_then(|symbol| self.alphabet.text(symbol));
            // The symbol for all others is written as a list of the named ones.
            let others = || self.alphabet.named().map(|text| text.len() + 1).sum();
            text.map_or_else(|| symbol.map_or(0, |_| others()), str::len) + "ε,".len()
        };
        self.classes
            .iter()
            .map(|symbols| symbols.iter().map(bytes).sum())
            .collect()
    }

    /// The bytes of the state's own ID. Numbered IDs are too short to count.
    pub fn id_bytes(&self, state: StateId) -> usize {
        match &self.naming {
            Naming::Own { ids, .. } => ids.get(state.index()).len(),
            _ => 0,
        }
    }

    /// Checks that there is room to hold all edges at once, with their labels and their ends' IDs.
    pub fn check_room_to_draw(&self, limits: &Limits) -> Result<()> {
        /// This is little beside the program itself, so no limit refuses a textbook's figure.
        const ALWAYS_ALLOWED: usize = 1 << 20;
        const BYTES_PER_EDGE: usize = 600;
        /// Text is held in lines, escaped, as a statement and in a growing buffer.
        const COPIES: usize = 8;
        let (class_bytes, mut scratch, mut bytes) = (self.class_bytes(), Vec::new(), 0);
        for state in self.states() {
            for bundle in self.bundles(state, &mut scratch) {
                let label: usize = bundle
                    .iter()
                    .map(|transition| class_bytes[transition.class.index()])
                    .sum();
                bytes += BYTES_PER_EDGE
                    + COPIES * (label + self.id_bytes(state) + self.id_bytes(bundle[0].target));
            }
            if bytes > ALWAYS_ALLOWED {
                limits.check_memory(bytes, "drawing the edges")?;
            }
        }
        Ok(())
    }

    pub fn drawn_edges(&self) -> Vec<DrawnEdge> {
        let (mut edges, mut scratch) = (Vec::new(), Vec::new());
        for from in self.states() {
            for bundle in self.bundles(from, &mut scratch) {
                edges.push(DrawnEdge {
                    from,
                    to: bundle[0].target,
                    lines: self.label_lines(bundle),
                });
            }
        }
        edges
    }

    /// What a figure of these edges has to show.
    pub fn graph(
        &self,
        edges: &[DrawnEdge],
        outline: Outline,
        direction: Direction,
        label_size: impl Fn(&[String]) -> Point,
    ) -> Graph {
        let mut labels = HashMap::new();
        let mut measured = Vec::new();
        for DrawnEdge { from, to, lines } in edges {
            let fresh = labels.len();
            let label = *labels.entry(lines).or_insert(fresh);
            measured.push(GraphEdge {
                from: *from,
                to: *to,
                label,
                label_size: label_size(lines),
            });
        }
        Graph {
            starts: self.starts.clone(),
            accepting: self.accepting.to_vec(),
            edges: measured,
            outline,
            direction,
        }
    }

    /// The label of a bundle, in lines of about `LABEL_WIDTH` that each end in a comma.
    pub fn label_lines(&self, bundle: &[Transition]) -> Vec<String> {
        let mut symbols: Vec<_> = bundle
            .iter()
            .flat_map(|transition| &self.classes[transition.class.index()])
            .copied()
            .collect();
        symbols.sort_unstable();
        names::wrapped(
            self.spelling
                .parts(&symbols)
                .map(|part| self.spelling.part(part)),
            LABEL_WIDTH,
        )
    }

    /// A state's label in lines, with long sets wrapped.
    pub fn state_lines(&self, state: StateId) -> Vec<String> {
        let label = self.label(state);
        let lines = label.split('\n');
        let Naming::Labels(_) = self.naming else {
            return lines.map(String::from).collect();
        };
        let width = |line: &str| match self.is_laid_out {
            // Lines of even length, with a little room for where the commas fall.
            true => {
                line.width()
                    .div_ceil(line.width().div_ceil(NARROW_NAME_WIDTH).max(1))
                    + 2
            }
            false => NAME_WIDTH,
        };
        lines
            .flat_map(|line| names::wrapped(line.split(','), width(line)))
            .collect()
    }
}

const LABEL_WIDTH: usize = 24;
const NAME_WIDTH: usize = 40;

const NARROW_NAME_WIDTH: usize = 20;
