//! The attributes that bear on an automaton, as sets that nodes and edges share.

use hashbrown::HashTable;

use super::token::{Strings, Token};
use crate::automaton::{Index, index_type};
use crate::machine::{hash_bytes, mix};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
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
}

pub(super) const KEYS: [(&str, Key); 11] = [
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
];

impl Key {
    #[inline]
    pub fn named(name: &[u8]) -> Option<Key> {
        KEYS.iter().find(|(known, _)| known.as_bytes() == name).map(|&(_, key)| key)
    }
}

/// Attributes in the order in which they are set.
pub(super) trait Values: Iterator<Item = (Key, Token)> + Clone {}

impl<I: Iterator<Item = (Key, Token)> + Clone> Values for I {}

index_type!(
    /// A set of attributes. The default is the empty set.
    pub(super) LookId
);

/// A look is an earlier one with one attribute set.
struct Look {
    parent: LookId,
    key: Key,
    value: Token,
    /// For each key, the look that set it, or the empty one.
    setters: [LookId; KEYS.len()],
}

#[derive(Default)]
pub(super) struct Looks {
    /// The look with ID `n` is at `n - 1`.
    looks: Vec<Look>,
    known: HashTable<LookId>,
}

impl Looks {
    pub const BYTES_EACH: usize = 3 * size_of::<Look>();

    pub fn len(&self) -> usize {
        self.looks.len() + 1
    }

    pub fn ids(&self) -> impl Iterator<Item = LookId> + use<> {
        LookId::first(self.len())
    }

    /// The look that gave this one its value for a key.
    fn setter(&self, look: LookId, key: Key) -> LookId {
        look.index().checked_sub(1).map_or(look, |index| self.looks[index].setters[key as usize])
    }

    pub fn get(&self, look: LookId, key: Key) -> Option<Token> {
        Some(self.looks[self.setter(look, key).index().checked_sub(1)?].value)
    }

    #[inline]
    fn with(&mut self, parent: LookId, key: Key, value: Token, strings: &Strings) -> LookId {
        let hash =
            |parent: LookId, key: Key, value: Token| hash_bytes(mix(parent.0.into(), key as u64), strings.bytes(value));
        let (wanted, text) = (hash(parent, key, value), strings.bytes(value));
        let found = self.known.find(wanted, |id| {
            let look = &self.looks[id.index() - 1];
            (look.parent, look.key, look.value.is_html) == (parent, key, value.is_html)
                && strings.bytes(look.value) == text
        });
        if let Some(&id) = found {
            return id;
        }
        let id = LookId::new(self.len());
        let mut setters = KEYS.map(|(_, key)| self.setter(parent, key));
        setters[key as usize] = id;
        self.looks.push(Look { parent, key, value, setters });
        self.known.insert_unique(wanted, id, |id| {
            let look = &self.looks[id.index() - 1];
            hash(look.parent, look.key, look.value)
        });
        id
    }

    #[inline(always)]
    pub fn with_all(&mut self, base: LookId, values: impl Values, strings: &Strings) -> LookId {
        values.fold(base, |look, (key, value)| self.with(look, key, value, strings))
    }

    pub fn values(&self, look: LookId) -> impl Values + use<> {
        KEYS.map(|(_, key)| self.get(look, key).map(|value| (key, value))).into_iter().flatten()
    }
}
