//! Formats sets of NFA states as text, such as `{1,2,4}`.

use super::DEAD;
use crate::automaton::{StateId, StateNames};

/// Formats sets of NFA states. Members are listed in natural order, so `q2` precedes `q10`.
pub(crate) struct SetNames {
    /// The state names in natural order, quoted where necessary.
    names: Vec<String>,
    /// For each state, its index in `names`.
    ranks: Vec<usize>,
}

impl SetNames {
    pub fn new(states: &StateNames) -> Self {
        let distinct = states.distinct();
        let order = StateNames::order(&distinct);
        let mut ranks = vec![0; order.len()];
        for (rank, state) in order.iter().enumerate() {
            ranks[state.index()] = rank;
        }
        SetNames {
            names: order
                .iter()
                .map(|state| as_member(distinct[state.index()]))
                .collect(),
            ranks,
        }
    }

    /// Returns the length in bytes of the longest state name.
    pub fn max_name_length(&self) -> usize {
        let lengths = self.names.iter().map(|name| name.len());
        lengths.max().unwrap_or(0)
    }

    pub fn name(&self, state: StateId) -> &str {
        &self.names[self.ranks[state.index()]]
    }

    pub fn joined(&self, members: &[StateId], separator: &str) -> String {
        let mut ranks: Vec<_> = members
            .iter()
            .map(|member| self.ranks[member.index()])
            .collect();
        ranks.sort_unstable();
        ranks
            .iter()
            .map(|&rank| self.names[rank].as_str())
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

    /// Returns whether a set can be written unambiguously without separators, as in `124`. This
    /// requires that no state name is a prefix of another.
    pub fn can_be_compact(&self) -> bool {
        let mut names: Vec<_> = self.names.iter().collect();
        names.sort_unstable();
        names.windows(2).all(|pair| !pair[1].starts_with(pair[0]))
    }
}

/// Returns `name` as it is written inside a set. Three kinds of name are quoted, so that the set
/// cannot be misread:
///
/// - The empty name, which would be invisible.
/// - The name `∅`, which would look like the empty set.
/// - A name with a comma, which would look like two members. A name such as `{1,2}` needs no
///   quotes, because its braces group it.
fn as_member(name: &str) -> String {
    let name = name.replace('\n', " ");
    let is_set =
        name.starts_with('{') && name.ends_with('}') && name.matches(['{', '}']).count() == 2;
    if name.contains(',') && !is_set || name.is_empty() || name == DEAD {
        format!("'{name}'")
    } else {
        name
    }
}
