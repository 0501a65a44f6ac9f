//! The names of a DFA's states, and of sets of an NFA's.

use unicode_width::UnicodeWidthStr;

use super::Names;
use crate::automaton::{Dfa, StateId, StateNames, letter};
use crate::collections::Texts;
use crate::{Limits, Result};

pub(crate) const DEAD: &str = "∅";

pub(crate) enum Naming {
    /// `q0`, `q1`, …, but ∅ for the dead state.
    Numbers { dead: Option<StateId> },
    /// Names that differ, shown on nodes with numbered IDs. They may have several lines.
    Labels(Texts),
    /// An NFA's own IDs and labels, and the names that tell its states apart.
    Own {
        ids: Texts,
        labels: Texts,
        names: Texts,
    },
}

/// Writes sets of an NFA's states, with members in natural order.
pub(crate) struct SetNames {
    /// In natural order.
    names: Vec<String>,
    places: Vec<usize>,
}

impl SetNames {
    pub fn new(states: &StateNames) -> Self {
        let distinct = states.distinct();
        let order = StateNames::order(&distinct);
        let mut places = vec![0; order.len()];
        for (place, state) in order.iter().enumerate() {
            places[state.index()] = place;
        }
        SetNames {
            names: order
                .iter()
                .map(|state| as_member(distinct[state.index()]))
                .collect(),
            places,
        }
    }

    pub fn name(&self, state: StateId) -> &str {
        &self.names[self.places[state.index()]]
    }

    fn joined(&self, members: &[StateId], separator: &str) -> String {
        let mut places: Vec<_> = members
            .iter()
            .map(|member| self.places[member.index()])
            .collect();
        places.sort_unstable();
        places
            .iter()
            .map(|&place| self.names[place].as_str())
            .collect::<Vec<_>>()
            .join(separator)
    }

    pub fn set(&self, members: &[StateId]) -> String {
        if members.is_empty() {
            DEAD.into()
        } else {
            format!("{{{}}}", self.joined(members, ","))
        }
    }

    /// Whether names can be run together and still be told apart: none begins another.
    fn can_be_compact(&self) -> bool {
        let mut names: Vec<_> = self.names.iter().collect();
        names.sort_unstable();
        names.windows(2).all(|pair| !pair[1].starts_with(pair[0]))
    }
}

/// A name that could be taken for two members, or for none, goes in quotes.
pub(crate) fn as_member(name: &str) -> String {
    let name = name.replace('\n', " ");
    let is_set =
        name.starts_with('{') && name.ends_with('}') && name.matches(['{', '}']).count() == 2;
    if name.contains(',') && !is_set || name.is_empty() || name == DEAD {
        format!("'{name}'")
    } else {
        name
    }
}

pub(crate) fn of_dfa(dfa: &Dfa, style: Names, limits: &Limits) -> Result<Naming> {
    let is_dead = |state: StateId| dfa.dead == Some(state);
    let origin = match (style, &dfa.origin) {
        (Names::Subsets | Names::Compact, Some(origin)) => origin,
        (Names::Letters, origin) => {
            let place = |state: StateId| match origin {
                Some(origin) => origin.groups[state.index()][0] as usize,
                None => state.index() - usize::from(dfa.dead.is_some_and(|dead| dead < state)),
            };
            return Ok(Naming::Labels(
                dfa.states()
                    .map(|state| {
                        if is_dead(state) {
                            DEAD.into()
                        } else {
                            letter(place(state))
                        }
                    })
                    .collect(),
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
        if is_dead(state) {
            names.push(DEAD);
            continue;
        }
        let mut name = String::new();
        for (place, subset) in group.iter().map(subset).enumerate() {
            if place > 0 {
                name.push('\n');
            }
            name += &subset;
            limits.check_table(names.bytes() + name.len(), 2, "naming the states")?;
        }
        names.push(&name);
    }
    Ok(Naming::Labels(names))
}

/// Joins items with commas, in lines that pass `width` only where one item does.
pub(crate) fn wrapped(items: impl Iterator<Item = impl AsRef<str>>, width: usize) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for (place, item) in items.enumerate() {
        let item = item.as_ref();
        let item_width = if item.is_ascii() {
            item.len()
        } else {
            item.width()
        };
        if place > 0 {
            line.push(',');
            if used + item_width > width {
                lines.push(std::mem::replace(
                    &mut line,
                    String::with_capacity(width + 1),
                ));
                used = 0;
            }
        }
        line += item;
        used += item_width + 1;
    }
    lines.push(line);
    lines
}
