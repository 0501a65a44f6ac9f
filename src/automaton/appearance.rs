//! The presentation details read from an input file: fonts, positions, colours and the caption.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::InputAdjustments;
use crate::{StateId, SymbolId};

/// Graphviz attributes by name.
pub(crate) type AttributeMap = BTreeMap<String, String>;

/// How the input file draws an automaton. The layout direction and fonts also apply to derived
/// automata, such as the minimal DFA. Positions and per-state styles do not.
#[derive(Clone, Debug, Default)]
pub(crate) struct Appearance {
    pub graph: AttributeMap,
    pub node: AttributeMap,
    pub edge: AttributeMap,
    /// The position of each state in the input, in arbitrary units, with y pointing up.
    pub positions: BTreeMap<StateId, (f64, f64)>,
    /// The text to display for each state whose DOT label contains TeX, keyed by the state's name.
    /// For example, the label `\equiv` gives a state named `equiv`, which is displayed as `≡`.
    ///
    /// The text must be stored, because the name has lost the backslashes that mark TeX commands.
    pub typeset_names: BTreeMap<String, String>,
    pub markup: Markup,
}

/// The caption, colours, line styles and layout changes given in the input file. They are not
/// passed on to a derived automaton that has different states, such as the minimal DFA.
#[derive(Clone, Debug, Default)]
pub(crate) struct Markup {
    pub caption: Option<String>,
    /// Each state's colours and line style, as Graphviz attributes.
    pub states: BTreeMap<StateId, Arc<AttributeMap>>,
    pub edges: BTreeMap<(StateId, Option<SymbolId>, StateId), Arc<AttributeMap>>,
    /// The (source, target) pairs of the edges that the input labelled Σ, meaning "any symbol". A
    /// figure shows Σ on these edges too, instead of listing the whole alphabet.
    pub on_any_symbol: BTreeSet<(StateId, StateId)>,
    pub adjustments: InputAdjustments,
}

impl Markup {
    /// Returns `true` if there is no caption, no colour, no line style and no edge labelled Σ.
    ///
    /// These are the details that `--plain` drops. The layout changes in `adjustments` are not
    /// tested here, because `--plain` keeps layout changes.
    pub fn is_empty(&self) -> bool {
        self.caption.is_none()
            && self.states.is_empty()
            && self.edges.is_empty()
            && self.on_any_symbol.is_empty()
    }
}

impl Appearance {
    /// Returns the appearance for a derived automaton with different states, such as the minimal
    /// DFA.
    ///
    /// The fonts and the layout direction are kept. So is `typeset_names`, because an old state's
    /// name can appear in a new label such as `{p,q}`. The caption is dropped, along with all
    /// positions and styles of individual states and edges.
    pub fn for_other_states(&self) -> Appearance {
        Appearance {
            graph: self.graph.clone(),
            node: self.node.clone(),
            edge: self.edge.clone(),
            typeset_names: self.typeset_names.clone(),
            markup: Markup {
                adjustments: self.markup.adjustments.for_other_states(),
                ..Markup::default()
            },
            ..Appearance::default()
        }
    }
}
