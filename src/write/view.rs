//! An NFA or a DFA as every writer sees it: states in their order, with names and bundled edges.

use std::borrow::Cow;

use super::{Names, names};
use crate::automaton::{
    Alphabet, Appearance, Arc, ClassId, Dfa, Index, Nfa, Rows, StateId, StateNames, SymbolId, Texts,
};
use crate::notation::Spelling;
use crate::{Limits, Result};

pub(super) struct View<'a> {
    pub alphabet: &'a Alphabet,
    pub spelling: Spelling,
    pub appearance: &'a Appearance,
    pub is_dfa: bool,
    pub starts: Vec<StateId>,
    pub accepting: Cow<'a, [bool]>,
    pub arcs: Cow<'a, Rows<Arc>>,
    /// The symbols of each class.
    pub classes: Rows<Option<SymbolId>>,
    pub naming: Naming,
}

pub(super) enum Naming {
    /// `q0`, `q1`, …, but ∅ for the dead state.
    Numbers { dead: Option<StateId> },
    /// Names that differ, shown on nodes with numbered IDs. They may have several lines.
    Shown(Texts),
    /// An NFA's own IDs and labels, and the names that tell its states apart.
    Own { ids: Texts, labels: Texts, names: Texts },
}

impl<'a> View<'a> {
    pub fn numbered(dfa: &'a Dfa) -> Self {
        let mut classes = Rows::default();
        ClassId::first(dfa.classes.len())
            .for_each(|class| classes.push_row(dfa.classes.members(class).iter().copied().map(Some)));
        View {
            alphabet: &dfa.alphabet,
            spelling: Spelling::of(&dfa.alphabet),
            appearance: &dfa.appearance,
            is_dfa: true,
            starts: vec![dfa.start()],
            accepting: Cow::Borrowed(&dfa.accepting),
            arcs: Cow::Borrowed(&dfa.arcs),
            classes,
            naming: Naming::Numbers { dead: dfa.dead },
        }
    }

    pub fn of_dfa(dfa: &'a Dfa, style: Names, limits: &Limits) -> Result<Self> {
        Ok(View { naming: names::of_dfa(dfa, style, limits)?, ..View::numbered(dfa) })
    }

    /// States come in the natural order of their names.
    pub fn of_nfa(nfa: &'a Nfa, style: Option<Names>) -> Self {
        let distinct = nfa.names.distinct();
        let order = StateNames::order(&distinct);
        let mut places = vec![StateId::NONE; order.len()];
        order.iter().enumerate().for_each(|(place, state)| places[state.index()] = StateId::new(place));
        let mut starts: Vec<_> = nfa.starts.iter().map(|start| places[start.index()]).collect();
        starts.sort_unstable();

        let mut classes = Rows::default();
        std::iter::once(None).chain(nfa.alphabet.symbols().map(Some)).for_each(|symbol| classes.push_row([symbol]));
        let arcs = nfa.edges().map(|(from, symbol, to)| {
            let class = ClassId::new(symbol.map_or(0, |symbol| symbol.index() + 1));
            (places[from.index()].index(), Arc { class, target: places[to.index()] })
        });
        let naming = match style {
            Some(Names::Numbers) => Naming::Numbers { dead: None },
            Some(Names::Letters) => Naming::Shown((0..order.len()).map(names::letter).collect()),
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
            arcs: Cow::Owned(Rows::grouped(order.len(), arcs).into_sets()),
            classes,
            naming,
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
            Naming::Shown(names) | Naming::Own { names, .. } => names.get(state.index()).into(),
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
        let on_class = |arc: &Arc| {
            let target = arc.target;
            self.classes[arc.class.index()].iter().map(move |&symbol| (symbol, target))
        };
        let mut moves: Vec<_> = self.arcs[state.index()].iter().flat_map(on_class).collect();
        moves.sort_unstable();
        moves
    }

    /// A state's arcs, in one bundle for each target. `scratch` holds them.
    #[inline(always)]
    pub fn bundles<'s>(&self, state: StateId, scratch: &'s mut Vec<Arc>) -> impl Iterator<Item = &'s [Arc]> + use<'s> {
        scratch.clear();
        scratch.extend_from_slice(&self.arcs[state.index()]);
        scratch.sort_unstable_by_key(|arc| u64::from(arc.target.0) << 32 | u64::from(arc.class.0));
        scratch.chunk_by(|a, b| a.target == b.target)
    }

    /// The label of a bundle, in lines of about `LABEL_WIDTH` that each end in a comma.
    pub fn label_lines(&self, bundle: &[Arc]) -> Vec<String> {
        let mut symbols: Vec<_> = bundle.iter().flat_map(|arc| &self.classes[arc.class.index()]).copied().collect();
        symbols.sort_unstable();
        names::wrapped(self.spelling.parts(&symbols).map(|part| self.spelling.part(part)), LABEL_WIDTH)
    }

    /// A state's label in lines, with long sets wrapped.
    pub fn state_lines(&self, state: StateId) -> Vec<String> {
        let label = self.label(state);
        match self.naming {
            Naming::Shown(_) => {
                label.split('\n').flat_map(|line| names::wrapped(line.split(','), NAME_WIDTH)).collect()
            }
            _ => label.split('\n').map(String::from).collect(),
        }
    }
}

const LABEL_WIDTH: usize = 24;
const NAME_WIDTH: usize = 40;
