//! Stores the DOT attributes that are relevant to an automaton. Attribute sets are interned, so
//! nodes and edges that were given the same attributes share one set.

use hashbrown::{HashMap, HashTable};

use super::token::{Strings, Token};
use crate::notation::dot::NAME_ATTRIBUTE;
use crate::support::collections::{Index, hash_bytes, index_type, mix, pair};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Label,
    Shape,
    Style,
    Peripheries,
    Width,
    IsStart,
    IsFinal,
    XLabel,
    TailLabel,
    HeadLabel,
    Dir,
    ArrowHead,
    ArrowTail,
    TexLabel,
    Pos,
    Name,
    Colour,
    FillColour,
    FontColour,
    PenWidth,
    TailPort,
    HeadPort,
    Move,
    Bend,
    Loop,
    Side,
}

pub(crate) const KEYS: [(&str, Key); 26] = [
    ("label", Key::Label),
    ("shape", Key::Shape),
    ("style", Key::Style),
    ("peripheries", Key::Peripheries),
    ("width", Key::Width),
    ("is_start", Key::IsStart),
    ("is_final", Key::IsFinal),
    ("xlabel", Key::XLabel),
    ("taillabel", Key::TailLabel),
    ("headlabel", Key::HeadLabel),
    ("dir", Key::Dir),
    ("arrowhead", Key::ArrowHead),
    ("arrowtail", Key::ArrowTail),
    ("texlbl", Key::TexLabel),
    ("pos", Key::Pos),
    (NAME_ATTRIBUTE, Key::Name),
    ("color", Key::Colour),
    ("fillcolor", Key::FillColour),
    ("fontcolor", Key::FontColour),
    ("penwidth", Key::PenWidth),
    ("tailport", Key::TailPort),
    ("headport", Key::HeadPort),
    ("nfa_move", Key::Move),
    ("nfa_bend", Key::Bend),
    ("nfa_loop", Key::Loop),
    ("nfa_side", Key::Side),
];

impl Key {
    pub fn name(self) -> &'static str {
        KEYS[self as usize].0
    }

    /// Returns whether this attribute is stored for edges. Only `pos` is dropped.
    ///
    /// Edges with equal attributes share one stored copy of those attributes. Every edge has a
    /// different `pos`, so storing it would prevent that sharing. An edge's `pos` is never used
    /// anyway.
    #[inline]
    pub fn bears_on_edges(self) -> bool {
        self != Key::Pos
    }

    #[inline]
    pub fn named(name: &[u8]) -> Option<Key> {
        KEYS.iter()
            .find(|(known, _)| known.as_bytes() == name)
            .map(|&(_, key)| key)
    }
}

/// An iterator over attribute keys and values, in the order in which they are assigned.
pub(crate) trait Values: Iterator<Item = (Key, Token)> + Clone {}

impl<I: Iterator<Item = (Key, Token)> + Clone> Values for I {}

index_type!(
    /// Identifies an interned set of attributes. The default ID is the empty set.
    pub(crate) AttributeSetId
);

/// The attributes of a node or an edge, stored as a linked list. Each record holds one
/// `key = value` pair, and inherits all other attributes from `parent`.
///
/// For example, `[color=red, label=a]` takes two records. Record 1 holds `color=red`. Record 2
/// holds `label=a`, and its parent is record 1. The ID 2 then stands for both attributes together.
struct AttributeSet {
    parent: AttributeSetId,
    key: Key,
    value: Token,
    /// Shortcuts that find an attribute's value without walking the linked list of parents.
    ///
    /// `setters[key]` is the ID of the record that holds the value of `key`: either this record or
    /// an ancestor. The entry is 0 if `key` has no value. Only the frequently used attributes have
    /// an entry here.
    setters: [AttributeSetId; COMMON_KEYS],
    /// Whether this set has an entry in `AttributeSets::rare_setters`.
    has_rare_keys: bool,
}

/// The number of frequently used attributes. They come first in [`Key`].
///
/// Every [`AttributeSet`] has an array with one slot for each of these attributes. Slots for rare
/// attributes, such as `nfa_move`, would nearly always be empty and waste memory. So the rare
/// attributes use a separate hash map, `rare_setters`.
const COMMON_KEYS: usize = Key::TailPort as usize;

#[derive(Default)]
pub(crate) struct AttributeSets {
    /// The non-empty sets. The set with ID `n` is at index `n - 1`, since ID 0 is the empty set.
    sets: Vec<AttributeSet>,
    known: HashTable<AttributeSetId>,
    /// Shortcuts that find the value of a rarely used attribute, such as `nfa_move`.
    ///
    /// A set is a linked list of `key = value` records, and each record has its own set ID (see
    /// [`AttributeSet`]). `rare_setters[&set][key - COMMON_KEYS]` is the ID of the record that
    /// holds `key`, or 0 if `key` has no value. Sets with no rare attributes are left out of the
    /// map.
    rare_setters: HashMap<AttributeSetId, [AttributeSetId; KEYS.len() - COMMON_KEYS]>,
    /// A direct-mapped cache of recent results of [`with`](Self::with). That method adds
    /// `key = value` to a set of attributes, and returns the ID of the resulting set.
    ///
    /// A hit avoids a hash table lookup and a string comparison. Only short values are cached.
    recent: Vec<(Step, AttributeSetId)>,
}

/// A request to add `key = value` to a set of attributes. A cache maps each recent request to the
/// resulting set.
///
/// The fields are the original set, the attribute, whether the value is HTML, and the value's
/// bytes. The bytes are padded with zeros. The padding is unambiguous, since the input has no zero
/// bytes.
type Step = (AttributeSetId, Key, bool, u128);

/// The number of entries in the cache of recently used sets.
const RECENT_SETS: usize = 256;

impl AttributeSets {
    /// The estimated memory per set, in bytes: its slot in a vector that is about 2/3 full, plus
    /// its hash table entry.
    pub const BYTES_EACH: usize =
        3 * size_of::<AttributeSet>() / 2 + 4 * size_of::<AttributeSetId>();

    pub fn len(&self) -> usize {
        self.sets.len() + 1
    }

    pub fn ids(&self) -> impl Iterator<Item = AttributeSetId> + use<> {
        AttributeSetId::first(self.len())
    }

    /// Finds where the value of the attribute `key` is stored.
    ///
    /// `set` is the head of a linked list of records, each with one `key = value` pair. Returns the
    /// ID of the first record in that list that holds `key`. If no record does, returns the
    /// reserved ID 0.
    fn setter(&self, set: AttributeSetId, key: Key) -> AttributeSetId {
        let Some(own) = set.index().checked_sub(1).map(|index| &self.sets[index]) else {
            return set;
        };
        match (key as usize).checked_sub(COMMON_KEYS) {
            None => own.setters[key as usize],
            Some(rare) if own.has_rare_keys => self.rare_setters[&set][rare],
            Some(_) => AttributeSetId::default(),
        }
    }

    pub fn get(&self, set: AttributeSetId, key: Key) -> Option<Token> {
        Some(self.sets[self.setter(set, key).index().checked_sub(1)?].value)
    }

    /// Returns the set that results from assigning `key = value` in `parent`.
    #[inline(always)]
    fn with(
        &mut self,
        parent: AttributeSetId,
        key: Key,
        value: Token,
        strings: &Strings,
    ) -> AttributeSetId {
        let Some(text) = strings.packed(value) else {
            return self.find_or_add(parent, key, value, strings);
        };
        let step = (parent, key, value.is_html, text);
        let slot = mix(
            pair(parent.0, key as u32),
            (text >> 64) as u64 ^ text as u64,
        ) as usize
            % RECENT_SETS;
        if let Some(&(known, id)) = self.recent.get(slot)
            && known == step
        {
            return id;
        }
        let id = self.find_or_add(parent, key, value, strings);
        self.recent.resize(RECENT_SETS, (step, id));
        self.recent[slot] = (step, id);
        id
    }

    #[inline(never)]
    fn find_or_add(
        &mut self,
        parent: AttributeSetId,
        key: Key,
        value: Token,
        strings: &Strings,
    ) -> AttributeSetId {
        let hash = |parent: AttributeSetId, key: Key, value: Token| {
            hash_bytes(mix(parent.0.into(), key as u64), strings.bytes(value))
        };
        let (wanted, text) = (hash(parent, key, value), strings.bytes(value));
        let found = self.known.find(wanted, |id| {
            let set = &self.sets[id.index() - 1];
            (set.parent, set.key, set.value.is_html) == (parent, key, value.is_html)
                && strings.bytes(set.value) == text
        });
        if let Some(&id) = found {
            return id;
        }
        let id = AttributeSetId::new(self.len());
        let mut setters = KEYS.map(|(_, key)| self.setter(parent, key));
        setters[key as usize] = id;
        let rare = std::array::from_fn(|index| setters[COMMON_KEYS + index]);
        let has_rare_keys = rare != [AttributeSetId::default(); _];
        if has_rare_keys {
            self.rare_setters.insert(id, rare);
        }
        self.sets.push(AttributeSet {
            parent,
            key,
            value,
            setters: std::array::from_fn(|index| setters[index]),
            has_rare_keys,
        });
        self.known.insert_unique(wanted, id, |id| {
            let set = &self.sets[id.index() - 1];
            hash(set.parent, set.key, set.value)
        });
        id
    }

    #[inline(always)]
    pub fn with_all(
        &mut self,
        base: AttributeSetId,
        values: impl Values,
        strings: &Strings,
    ) -> AttributeSetId {
        values.fold(base, |set, (key, value)| {
            self.with(set, key, value, strings)
        })
    }

    pub fn values(&self, set: AttributeSetId) -> impl Values + use<> {
        KEYS.map(|(_, key)| self.get(set, key).map(|value| (key, value)))
            .into_iter()
            .flatten()
    }
}
