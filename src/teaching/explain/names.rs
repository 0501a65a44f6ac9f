//! Chooses the state names that explanations and lessons show, so that tables and figures agree.

use crate::automaton::{StateNames, letter};
use crate::view::{DEAD, SetNames, View};
use crate::{Dfa, Limits, Names, Nfa, Result, StateId, TableFilling};

/// Returns the index and members of the subset of NFA states that a DFA state represents. If
/// minimization merged several subsets, returns the first. Returns `None` for a state with no
/// subset, such as an added dead state.
pub(crate) fn first_subset(dfa: &Dfa, state: StateId) -> Option<(usize, &[StateId])> {
    let origin = dfa.origin.as_ref()?;
    let subset = *origin.groups[state.index()].first()? as usize;
    Some((subset, &origin.subsets[subset]))
}

/// The name of each subset that the subset construction found, in the order of discovery.
pub(crate) struct SubsetNames(Vec<String>);

impl SubsetNames {
    /// Names the subsets in the given `style`. If `style` is `None` and `nfa` is deterministic, its
    /// state names are kept. If `style` is `None` and `nfa` is nondeterministic, the subsets are
    /// named by letters that are not in `taken`.
    pub fn new(
        nfa: &Nfa,
        subsets: &Dfa,
        style: Option<Names>,
        taken: &[&str],
        limits: &Limits,
    ) -> Result<Self> {
        if let Some(style) = style {
            return Self::in_style(subsets, style, limits);
        }
        Ok(SubsetNames(if nfa.is_deterministic() {
            let sets = SetNames::new(&nfa.names);
            let name = |state| match first_subset(subsets, state) {
                Some((_, [own])) => sets.name(*own).into(),
                _ => letter(state.index()),
            };
            subsets.states().map(name).collect()
        } else {
            let free = (0..)
                .map(letter)
                .filter(|name| !taken.contains(&name.as_str()));
            free.take(subsets.state_count()).collect()
        }))
    }

    pub fn in_style(subsets: &Dfa, style: Names, limits: &Limits) -> Result<Self> {
        let view = View::of_dfa(subsets, Some(style), limits)?;
        Ok(SubsetNames(
            subsets
                .states()
                .map(|state| view.name(state).into_owned())
                .collect(),
        ))
    }

    /// Returns the name to show for `state`. `dfa` must come from the subset construction, but may
    /// have been completed or minimized since.
    ///
    /// A state is named after its subset. If minimization merged several subsets into the state,
    /// the subset that was discovered first gives the name. An added dead state is named ∅.
    pub fn of(&self, dfa: &Dfa, state: StateId) -> &str {
        first_subset(dfa, state).map_or(DEAD, |(number, _)| &self.0[number])
    }

    /// Prepares `dfa` for output, with each state named after its subset.
    pub fn view<'a>(&self, dfa: &'a Dfa) -> View<'a> {
        View::labelled(dfa, dfa.states().map(|state| self.of(dfa, state)).collect())
    }
}

impl TableFilling {
    /// Returns a distinct, single-line name for each state.
    pub(crate) fn names(&self) -> Vec<String> {
        self.automaton()
            .names
            .distinct()
            .iter()
            .map(|name| name.replace('\n', " "))
            .collect()
    }

    /// Returns the states in the order of the table's rows. If the input was a DFA, they are sorted
    /// by name. Otherwise they are in the order in which the subset construction found them. An
    /// added dead state comes last.
    pub(crate) fn order(&self) -> Vec<StateId> {
        let mut states = match self.subsets {
            Some(_) => self.automaton().states().collect(),
            None => StateNames::order(&self.automaton().names.distinct()),
        };
        states.sort_by_key(|&state| Some(state) == self.dead);
        states
    }

    /// Returns the groups of equivalent states. Groups and their members follow [`Self::order`].
    pub(crate) fn groups(&self) -> Vec<Vec<StateId>> {
        let mut groups: Vec<Vec<StateId>> = Vec::new();
        for state in self.order() {
            match groups
                .iter_mut()
                .find(|group| self.round(group[0], state).is_none())
            {
                Some(group) => group.push(state),
                None => groups.push(vec![state]),
            }
        }
        groups
    }

    /// Maps a `state` of the minimal DFA back to a state of [`Self::automaton`], the DFA before
    /// minimization. Returns `None` for the dead state.
    ///
    /// If several states were merged into `state`, returns whichever the subset construction found
    /// first.
    pub(crate) fn first_member(&self, state: StateId) -> Option<StateId> {
        let (number, members) =
            first_subset(self.dfa(), state).filter(|_| self.dfa().dead != Some(state))?;
        if self.subsets.is_some() {
            Some(StateId(number as u32))
        } else {
            members.first().copied()
        }
    }

    /// Returns the minimal DFA with names for its states, ready to be shown. `style` selects a
    /// naming scheme, such as numbers or letters.
    ///
    /// If `style` is `None`, the names from before minimization are reused. A state that merges
    /// several states is named after the one that the subset construction found first.
    pub(crate) fn minimal_view(&self, style: Option<Names>, limits: &Limits) -> Result<View<'_>> {
        if style.is_some() {
            return View::of_dfa(self.dfa(), style, limits);
        }
        let names = self.names();
        let name = |state| {
            self.first_member(state)
                .map_or(DEAD, |member| &names[member.index()])
        };
        Ok(View::labelled(
            self.dfa(),
            self.dfa().states().map(name).collect(),
        ))
    }
}
