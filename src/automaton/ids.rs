//! 32-bit indices that cannot be mixed up.

/// Crate-private construction of an index. The limits keep every count below 2^32.
pub(crate) trait Index: Copy {
    fn new(index: usize) -> Self;

    fn first(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count).map(Self::new)
    }
}

macro_rules! index_type {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub(crate) u32);

        impl $name {
            /// Its place among its kind, counted from 0.
            #[inline]
            $visibility fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::automaton::Index for $name {
            #[inline]
            fn new(index: usize) -> Self {
                $name(index as u32)
            }
        }
    };
}
pub(crate) use index_type;

index_type!(
    /// A state of one automaton. In an [`Nfa`](crate::Nfa), its index is that of the graph's node.
    pub StateId
);
index_type!(
    /// A symbol of one [`Alphabet`](crate::Alphabet). IDs compare in alphabet order.
    pub SymbolId
);
index_type!(
    /// A class of symbols that have the same edges.
    pub(crate) ClassId
);

impl StateId {
    /// An empty slot in a table of states.
    pub(crate) const NONE: StateId = StateId(u32::MAX);
}
