//! A map from node names to node IDs.
//!
//! Large files are usually generated, with names such as `q123` that consist of a prefix and a
//! number. These names are stored in one array per prefix, indexed by the number. Consecutive
//! numbers are then adjacent in memory, which avoids the cache misses of a hash table. All other
//! names are hashed.

use hashbrown::HashTable;

use crate::read::dot::syntax::NodeId;
use crate::support::collections::{Index, hash_bytes, index_type};

/// Nodes with names like `q12` are stored in one array per prefix (here `q`), for up to this many
/// prefixes. Nodes with further prefixes go into a hash table.
const MAX_PREFIXES: usize = 4;

/// An exclusive upper bound on the numeric suffix of a node name, such as the 12 of `q12`. Only the
/// last eight digits count as the suffix, and any earlier digits are part of the prefix.
const NUMBER_LIMIT: usize = 100_000_000;
/// The assumed minimum number of bytes of DOT text per node.
///
/// A node such as `q12` is stored at index 12 of an array. A single name such as `q99999999` could
/// make that array huge. So the array's length is capped at
/// `file_length / MIN_TEXT_BYTES_PER_NODE`, and nodes with larger numbers go into a hash table.
const MIN_TEXT_BYTES_PER_NODE: usize = 8;
/// The number of extra slots added whenever an array of numbered nodes grows.
const SPARE_SLOTS: usize = 1024;
/// Marks an array slot whose number has no node yet.
const ABSENT: NodeId = NodeId(u32::MAX);

index_type!(
    /// Identifies a series: the node names that share a prefix, such as `q0`, `q1` and `q2`.
    pub(crate) Series
);

pub(crate) struct NodeTable {
    /// The nodes with names like `q12`, as one `(prefix, array)` pair per prefix. Node `q12` is at
    /// index 12 of the array for `q`.
    numbered: Vec<(Vec<u8>, Vec<NodeId>)>,
    /// The maximum length of each array in `numbered`. The limit keeps a name such as `q99999999`
    /// from making an array huge. If the number in a name is at least this large, the node goes
    /// into `hashed`.
    number_bound: usize,
    /// The nodes that are not stored in `numbered`, such as those whose names do not end in a
    /// number.
    ///
    /// Each entry includes 32 bits of the name's hash. These bits avoid most name comparisons, and
    /// let the table grow without hashing the names again.
    hashed: HashTable<(NodeId, u32)>,
}

impl NodeTable {
    pub fn new(file_length: usize) -> Self {
        NodeTable {
            numbered: Vec::new(),
            number_bound: file_length / MIN_TEXT_BYTES_PER_NODE,
            hashed: HashTable::new(),
        }
    }

    /// Returns the node called `name`. If there is none, inserts `fresh` under that name and
    /// returns it. `has_name` must tell whether an existing node is called `name`.
    #[inline(always)]
    pub fn find_or_insert(
        &mut self,
        name: &[u8],
        fresh: NodeId,
        has_name: impl Fn(NodeId) -> bool,
    ) -> NodeId {
        self.numbered(name)
            .and_then(|(series, number)| self.find_or_insert_numbered(series, number, fresh))
            .unwrap_or_else(|| self.find_or_insert_hashed(name, fresh, has_name))
    }

    #[inline(never)]
    fn find_or_insert_hashed(
        &mut self,
        name: &[u8],
        fresh: NodeId,
        has_name: impl Fn(NodeId) -> bool,
    ) -> NodeId {
        let tag = hash_bytes(0, name) as u32;
        let spread = |tag: u32| u64::from(tag) << 32 | u64::from(tag);
        let entry = self.hashed.entry(
            spread(tag),
            |&(node, known)| known == tag && has_name(node),
            |&(_, tag)| spread(tag),
        );
        entry.or_insert((fresh, tag)).get().0
    }

    /// Returns a function that finds a node by the number in its name, such as 12 for `q12`.
    /// `series` identifies the name's prefix.
    ///
    /// The function searches only the array for that prefix. A node is in the hash table instead if
    /// its number is too large for the array. So `None` does not prove that the node is new.
    #[inline(always)]
    pub fn known(&self, series: Series) -> impl Fn(u32) -> Option<NodeId> {
        let nodes = &self.numbered[series.index()].1[..];
        move |number| {
            nodes
                .get(number as usize)
                .copied()
                .filter(|&node| node != ABSENT)
        }
    }

    /// Looks up a node whose name is a prefix followed by a number, such as `q12`. If there is no
    /// such node, inserts and returns `fresh`.
    ///
    /// Node `q12` is stored at index 12 of an array for the prefix `q`. `series` identifies the
    /// array, and `number` is the index.
    ///
    /// Returns `None` if `number` is beyond the limit on the array's length. The caller must then
    /// use the hash table.
    #[inline(always)]
    pub fn find_or_insert_numbered(
        &mut self,
        series: Series,
        number: usize,
        fresh: NodeId,
    ) -> Option<NodeId> {
        let (_, nodes) = &mut self.numbered[series.index()];
        if number >= nodes.len() {
            if number >= self.number_bound {
                return None;
            }
            nodes.resize((number + SPARE_SLOTS).min(self.number_bound), ABSENT);
        }
        if nodes[number] == ABSENT {
            nodes[number] = fresh;
        }
        Some(nodes[number])
    }

    /// Works out where a node with a numbered name is stored. Node `q12` belongs at index 12 of the
    /// array for the prefix `q`, so the result is that array's ID and 12.
    ///
    /// A new prefix normally gets a new array. Returns `None` in these cases, where the name
    /// belongs in the hash table:
    ///
    /// - [`split_number`] finds no number at the end of the name.
    /// - The prefix is new, and [`MAX_PREFIXES`] arrays already exist.
    /// - The prefix is new, and the name's number is too large to be an index into an array.
    #[inline(always)]
    pub fn numbered(&mut self, name: &[u8]) -> Option<(Series, usize)> {
        let (prefix, number) = split_number(name)?;
        let is_same = |known: &[u8]| {
            known.len() == prefix.len() && known.iter().zip(prefix).all(|(a, b)| a == b)
        };
        let index = self
            .numbered
            .iter()
            .position(|(known, _)| is_same(known))
            .unwrap_or(self.numbered.len());
        if index == self.numbered.len() && index < MAX_PREFIXES && number < self.number_bound {
            self.numbered.push((prefix.to_vec(), Vec::new()));
        }
        (index < self.numbered.len()).then(|| (Series::new(index), number))
    }
}

/// Splits a name such as `q12` into its prefix and its number. The number consists of at most the
/// last eight digits. Returns `None` if the name does not end in a digit, or if the number has a
/// leading zero, as in `q01`.
#[inline(always)]
pub(super) fn split_number(name: &[u8]) -> Option<(&[u8], usize)> {
    let (mut number, mut scale, mut split) = (0, 1, name.len());
    while split > 0 && name[split - 1].is_ascii_digit() && scale < NUMBER_LIMIT {
        split -= 1;
        number += usize::from(name[split] - b'0') * scale;
        scale *= 10;
    }
    let (prefix, digits) = name.split_at(split);
    (!matches!(digits, [] | [b'0', _, ..])).then_some((prefix, number))
}
