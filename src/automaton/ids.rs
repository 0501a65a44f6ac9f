//! The IDs of states, symbols and classes of symbols.

use petgraph::graph::NodeIndex;

use crate::support::collections::{Index, index_type};

index_type!(
    /// The ID of a state in one automaton.
    ///
    /// An [`Nfa`](crate::Nfa) is stored as a graph with one node per state. The state with index
    /// `i` is node `i` of that graph.
    pub StateId
);
index_type!(
    /// The ID of a symbol in one [`Alphabet`](crate::Alphabet). IDs compare in alphabet order.
    pub SymbolId
);
index_type!(
    /// The ID of a symbol class, which is a group of symbols that have the same edges.
    pub(crate) ClassId
);

impl StateId {
    /// A sentinel for "no state", such as an empty slot in a table of states.
    pub(crate) const NONE: StateId = StateId(u32::MAX);
}

/// Implements `Display` and `FromStr` for an ID type, using its index in decimal.
macro_rules! as_text {
    ($type:ident) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }

        impl std::str::FromStr for $type {
            type Err = std::num::ParseIntError;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                text.parse().map($type)
            }
        }
    };
}
as_text!(StateId);
as_text!(SymbolId);

impl From<StateId> for NodeIndex {
    #[inline]
    fn from(state: StateId) -> Self {
        NodeIndex::new(state.index())
    }
}

impl From<NodeIndex> for StateId {
    #[inline]
    fn from(node: NodeIndex) -> Self {
        StateId::new(node.index())
    }
}
