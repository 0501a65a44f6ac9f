//! Looks up states by name, allowing for different spellings such as `q0`, `q_0` and `q₀`.

use hashbrown::HashMap;

use super::lists::{members, unquoted, within};
use super::vocabulary::AND;
use crate::StateId;
use crate::diagnostic::nearest;
use crate::notation::subscripts::spelling;
use crate::notation::table::{MORE_NO_TARGETS, NO_TARGETS};
use crate::support::collections::Index;

/// The names of an automaton's states, with lookup by name.
#[derive(Default)]
pub(crate) struct States {
    names: Vec<String>,
    /// Maps each name to its state. A name declared in single quotes, such as `'a,b'`, is stored
    /// without the quotes. The `bool` records whether the name had quotes.
    by_name: HashMap<String, (StateId, bool)>,
    /// Maps alternative spellings to their states. The value is `None` if several states share the
    /// spelling.
    ///
    /// A state with a name such as `{q, p}` also has an entry, so that it can be found with its
    /// members in any order. The key is a NUL followed by the sorted members: `"\0p,q"`. The NUL
    /// keeps these keys apart from ordinary spellings.
    by_alias: HashMap<String, Option<StateId>>,
}

impl States {
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Adds a state with the name `text`. Returns `None` if a state with exactly that name already
    /// exists.
    pub fn add(&mut self, text: &str) -> Option<StateId> {
        let (name, state) = (unquoted(text), StateId::new(self.names.len()));
        if self.by_name.contains_key(&name) {
            return None;
        }
        let is_quoted = name != text;
        if !is_quoted && spelling(text) != text {
            self.add_alias(text, state);
        }
        if let Some(set) = as_set(text).filter(|_| text.contains([',', '{', '['])) {
            self.add_alias(&format!("\0{set}"), state);
        }
        self.by_name.insert(name.clone(), (state, is_quoted));
        self.names.push(name);
        Some(state)
    }

    /// Registers `text` as another name for `state`.
    pub fn add_alias(&mut self, text: &str, state: StateId) {
        self.by_alias
            .entry(spelling(text).into_owned())
            .and_modify(|only| *only = only.filter(|&only| only == state))
            .or_insert(Some(state));
    }

    pub fn find_or_add(&mut self, text: &str) -> StateId {
        let state = self.member(text).or_else(|| self.add(text));
        state.expect("a name that is not found is new")
    }

    /// Looks up all of `text` as one state name, without splitting it as a list. A state declared
    /// in quotes, such as `'a,b'`, matches only if `text` is quoted too.
    pub fn whole(&self, text: &str) -> Option<StateId> {
        let bare = |text: &str| match self.by_name.get(text) {
            Some(&(state, false)) => Some(state),
            _ => None,
        };
        if text.len() > 1 && within(text, '\'', '\'').is_some() {
            return self.by_name.get(&unquoted(text)).map(|entry| entry.0);
        }
        bare(text).or_else(|| {
            let spelling = spelling(text);
            bare(&spelling).or_else(|| *self.by_alias.get(&*spelling)?)
        })
    }

    /// Looks up a state by name. The caller must already know that `text` is a single name, for
    /// example because it is one item of the list `p, q`.
    ///
    /// The name need not be quoted, so the text `a b` finds a state that was declared as `'a b'`.
    /// [`Self::whole`] requires the quotes, because its argument might be a list of the two states
    /// `a` and `b`.
    pub fn member(&self, text: &str) -> Option<StateId> {
        let exact = self
            .by_name
            .get(text)
            .filter(|_| within(text, '\'', '\'').is_none());
        exact.map(|entry| entry.0).or_else(|| self.whole(text))
    }

    /// Returns the state whose name is the same set as `text`, ignoring order and bracket style, so
    /// that `[q, p]` finds `{p,q}`.
    pub fn set(&self, text: &str) -> Option<StateId> {
        let set = as_set(text)?;
        let alias = || *self.by_alias.get(&format!("\0{set}"))?;
        alias().or_else(|| self.whole(&set))
    }

    /// Returns the states that `text` names. The text may be:
    ///
    /// - one state name;
    /// - a list of names, such as `p, q`;
    /// - a sign for "no transition", such as `-`, which gives an empty result.
    ///
    /// If a name is unknown, returns that name as the error.
    pub fn list<'t>(&self, text: &'t str) -> Result<Vec<StateId>, &'t str> {
        if let Some(state) = self.whole(text) {
            return Ok(vec![state]);
        }
        if is_no_target(text) {
            return Ok(Vec::new());
        }
        self.listed(text).or_else(|unknown| {
            let inner = within(text, '[', ']').or(within(text, '(', ')'));
            let set = self.set(text).map(|state| vec![state]);
            set.or_else(|| self.listed(inner?).ok()).ok_or(unknown)
        })
    }

    /// Returns the states in a list such as `p, q` or `{p q}`. If a member is not a known state,
    /// returns that member as the error.
    pub fn listed<'t>(&self, list: &'t str) -> Result<Vec<StateId>, &'t str> {
        let mut states = Vec::new();
        for member in members(list) {
            if let Some(state) = self.member(member) {
                states.push(state);
            } else if !is_no_target(member) {
                for word in member.split([' ', ';']).filter(|word| !word.is_empty()) {
                    match self.member(word) {
                        Some(state) => states.push(state),
                        None if word != member && AND.has(word) => {}
                        None => return Err(member),
                    }
                }
            }
        }
        Ok(states)
    }

    /// Returns the state name most similar to `name`, for a "did you mean" hint.
    pub fn nearest(&self, name: &str) -> &str {
        nearest(name, self.names.iter().map(String::as_str)).unwrap_or_default()
    }
}

/// Returns true if `text` is empty or a sign for "no transition", such as `-` or `∅`.
pub(crate) fn is_no_target(text: &str) -> bool {
    text.is_empty()
        || NO_TARGETS.contains(&text)
        || MORE_NO_TARGETS
            .iter()
            .any(|sign| sign.eq_ignore_ascii_case(text))
}

/// Returns a canonical form of a set of names: its members, sorted and joined by commas. Both
/// `{q, p}` and `[p,q]` give `p,q`.
fn as_set(text: &str) -> Option<String> {
    if text.starts_with('\'') {
        return None;
    }
    let list = within(text, '[', ']').unwrap_or(text);
    let mut members: Vec<_> = members(list).into_iter().map(spelling).collect();
    members.sort_unstable();
    (!members.is_empty()).then(|| members.join(","))
}
