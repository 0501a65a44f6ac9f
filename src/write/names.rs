//! The names of a DFA's states, and of sets of an NFA's.

use unicode_width::UnicodeWidthStr;

use super::Names;
use super::view::Naming;
use crate::automaton::{Dfa, StateId, StateNames, Texts};
use crate::{Limits, Result};

pub(super) const DEAD: &str = "∅";

/// A, …, Z, AA, AB, …
pub(super) fn letter(index: usize) -> String {
    let places = std::iter::successors(Some(index), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    letters.into_iter().rev().collect()
}

/// Writes sets of an NFA's states, with members in natural order.
pub(super) struct SetNames {
    /// In natural order.
    names: Vec<String>,
    places: Vec<usize>,
}

impl SetNames {
    pub fn new(states: &StateNames) -> Self {
        let distinct = states.distinct();
        let order = StateNames::order(&distinct);
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, state)| places[state.index()] = place);
        SetNames { names: order.iter().map(|state| as_member(distinct[state.index()])).collect(), places }
    }

    pub fn name(&self, state: StateId) -> &str {
        &self.names[self.places[state.index()]]
    }

    fn joined(&self, members: &[StateId], separator: &str) -> String {
        let mut places: Vec<_> = members.iter().map(|member| self.places[member.index()]).collect();
        places.sort_unstable();
        places.iter().map(|&place| self.names[place].as_str()).collect::<Vec<_>>().join(separator)
    }

    pub fn set(&self, members: &[StateId]) -> String {
        if members.is_empty() { DEAD.into() } else { format!("{{{}}}", self.joined(members, ",")) }
    }

    /// Whether names can be run together and still be told apart: none begins another.
    fn can_be_compact(&self) -> bool {
        let mut names: Vec<_> = self.names.iter().collect();
        names.sort_unstable();
        names.windows(2).all(|pair| !pair[1].starts_with(pair[0]))
    }
}

/// A name that could be taken for two members, or for none, goes in quotes.
pub(super) fn as_member(name: &str) -> String {
    let name = name.replace('\n', " ");
    let is_set = name.starts_with('{') && name.ends_with('}') && name.matches(['{', '}']).count() == 2;
    if name.contains(',') && !is_set || name.is_empty() || name == DEAD { format!("'{name}'") } else { name }
}

pub(super) fn of_dfa(dfa: &Dfa, style: Names, limits: &Limits) -> Result<Naming> {
    let is_dead = |state: StateId| dfa.dead == Some(state);
    let origin = match (style, &dfa.origin) {
        (Names::Subsets | Names::Compact, Some(origin)) => origin,
        (Names::Letters, origin) => {
            let place = |state: StateId| match origin {
                Some(origin) => origin.groups[state.index()][0] as usize,
                None => state.index() - usize::from(dfa.dead.is_some_and(|dead| dead < state)),
            };
            return Ok(Naming::Shown(
                dfa.states().map(|state| if is_dead(state) { DEAD.into() } else { letter(place(state)) }).collect(),
            ));
        }
        _ => return Ok(Naming::Numbers { dead: dfa.dead }),
    };
    let sets = SetNames::new(&origin.names);
    let is_compact = style == Names::Compact && sets.can_be_compact();
    let subset = |&subset: &u32| match &origin.subsets[subset as usize] {
        members @ [_, ..] if is_compact => sets.joined(members, ""),
        members => sets.set(members),
    };
    let mut names = Texts::default();
    for (state, group) in dfa.states().zip(origin.groups.iter()) {
        let mut name = String::from(if is_dead(state) { DEAD } else { "" });
        for (place, subset) in group.iter().filter(|_| !is_dead(state)).map(subset).enumerate() {
            name.extend([if place > 0 { "\n" } else { "" }, &subset]);
            limits.check_table(names.bytes() + name.len(), 2, "naming the states")?;
        }
        names.push(&name);
    }
    Ok(Naming::Shown(names))
}

/// Joins items with commas, in lines that pass `width` only where one item does.
pub(super) fn wrapped(items: impl Iterator<Item = impl AsRef<str>>, width: usize) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for (place, item) in items.enumerate() {
        let item = item.as_ref();
        let item_width = if item.is_ascii() { item.len() } else { item.width() };
        if place > 0 {
            line.push(',');
            if used + item_width > width {
                lines.push(std::mem::replace(&mut line, String::with_capacity(width + 1)));
                used = 0;
            }
        }
        line += item;
        used += item_width + 1;
    }
    lines.push(line);
    lines
}
