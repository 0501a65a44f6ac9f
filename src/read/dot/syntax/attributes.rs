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

    /// Returns whether this attribute is stored for edges. An edge's `pos` is dropped, because it
    /// is never used and would give every edge a separate attribute set.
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

/// A set of attributes, represented as a parent set plus one assignment `key = value`.
struct AttributeSet {
    parent: AttributeSetId,
    key: Key,
    value: Token,
    /// An index that finds the value of a common attribute without walking the chain of parents.
    ///
    /// `setters[key]` is the ID of the set that stores the value of `key`. For example, suppose
    /// that set 1 assigns `color`, and its child, set 2, assigns `label`. Then in set 2, the entry
    /// for `color` is 1 and the entry for `label` is 2. If an attribute has no value, its entry is
    /// 0 (the empty set).
    setters: [AttributeSetId; COMMON_KEYS],
    /// Whether this set has an entry in `AttributeSets::rare_setters`.
    has_rare_keys: bool,
}

/// The number of keys that have an entry in `AttributeSet::setters`. The remaining keys, such as
/// `nfa_move`, are rarely used, so they are indexed in `AttributeSets::rare_setters` to save
/// memory.
const COMMON_KEYS: usize = Key::TailPort as usize;

#[derive(Default)]
pub(crate) struct AttributeSets {
    /// The non-empty sets. The set with ID `n` is at index `n - 1`, since ID 0 is the empty set.
    sets: Vec<AttributeSet>,
    known: HashTable<AttributeSetId>,
    /// An index that finds the value of a rarely used attribute, such as `nfa_move`.
    ///
    /// Each set stores only one assignment, and inherits all other values from its ancestors. For a
    /// given set and attribute, this index gives the ID of the set that stores the value. A set is
    /// left out of the index if none of the rare attributes has a value in it.
    rare_setters: HashMap<AttributeSetId, [AttributeSetId; KEYS.len() - COMMON_KEYS]>,
    /// A direct-mapped cache from an assignment (parent set, key and value) to the resulting set.
    /// Only short values are cached. A hit avoids a hash table lookup and a string comparison.
    recent: Vec<(Step, AttributeSetId)>,
}

/// A cache key for one assignment: the parent set, the attribute, whether the value is HTML, and
/// the value's bytes padded with zeros. The padding is unambiguous, since input has no zero bytes.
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

    /// Returns the nearest set that assigns `key`, starting at `set` and following the `parent`
    /// links. Returns the empty set if `key` has no value.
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
