//! Generates a random minimal DFA. For an exercise in minimization, it then adds equivalent copies
//! of some states, for the student to merge.

use super::sketch::Sketch;
use super::{Exercise, impossible, not_found};
use crate::support::collections::{Index, Random};
use crate::{Alphabet, Limits, Result, StateId, SymbolId};

/// The maximum number of random DFAs to generate in search of a minimal one. Few tries are normally
/// needed, because a large fraction of random DFAs of any size are minimal.
const MAX_TRIES: usize = 500;

/// The transition table of a complete DFA. A *slot* is one cell of the table, with the index
/// `state * symbols + symbol` in `targets`.
struct Table {
    symbols: usize,
    accepting: Vec<bool>,
    targets: Vec<usize>,
    /// The indices in `targets` of the transitions that can be redirected without making a state
    /// unreachable. All other transitions form a spanning tree from the start state.
    spare: Vec<usize>,
}

/// Generates a complete DFA with `states` states that meets the exercise's requirements.
pub(super) fn draw(
    exercise: &Exercise,
    states: usize,
    alphabet: &Alphabet,
    random: &mut Random,
    limits: &Limits,
) -> Result<Sketch> {
    if exercise
        .subsets
        .as_ref()
        .is_some_and(|sizes| !sizes.contains(&states))
    {
        return Err(impossible(format!(
            "a DFA with {states} states always gives {states} subsets; for more, ask for an NFA with ‹--kind nfa›"
        )));
    }
    let minimal = match &exercise.minimal {
        None => states,
        Some(sizes) => {
            let (min, max) = (*sizes.start().max(&1), *sizes.end().min(&(states - 1)));
            let choices = max.checked_sub(min).ok_or_else(|| {
                impossible(format!(
                    "‹--minimal› must be less than ‹--states› ({states}), so that the DFA has states to merge"
                ))
            })?;
            min + random.below(choices + 1)
        }
    };
    for _ in 0..MAX_TRIES {
        let mut table = Table::random(minimal, alphabet.len(), random);
        if table.accepting.contains(&true)
            && table
                .sketch()
                .to_nfa(alphabet)
                .minimize(limits)?
                .state_count()
                == minimal
        {
            table.add_copies(states, random);
            return Ok(table.sketch());
        }
    }
    Err(not_found())
}

impl Table {
    fn random(states: usize, symbols: usize, random: &mut Random) -> Self {
        let accepting = (0..states).map(|_| random.below(5) < 2).collect();
        let mut table = Table {
            symbols,
            accepting,
            targets: vec![0; states * symbols],
            spare: (0..symbols).collect(),
        };
        for state in 1..states {
            table.reach(state, random);
        }
        for &slot in &table.spare {
            table.targets[slot] = random.below(states);
        }
        table
    }

    /// Makes the new state `state` reachable, by redirecting a random transition to `state`.
    /// Returns the old target of the redirected transition.
    ///
    /// The transition is chosen from the list `self.spare`. Every earlier state can be reached
    /// without the transitions in that list, so no state becomes unreachable.
    fn reach(&mut self, state: usize, random: &mut Random) -> usize {
        let slot = self.spare.swap_remove(random.below(self.spare.len()));
        self.spare
            .extend(state * self.symbols..(state + 1) * self.symbols);
        std::mem::replace(&mut self.targets[slot], state)
    }

    /// Adds states that are equivalent to existing ones, until there are `states` in total.
    fn add_copies(&mut self, states: usize, random: &mut Random) {
        let mut originals: Vec<_> = (0..self.accepting.len()).collect();
        let mut copies: Vec<_> = originals.iter().map(|&state| vec![state]).collect();
        for state in originals.len()..states {
            // Make the new state reachable: `reach` redirects some transition p → q to the new
            // state, and returns q. To preserve the language, the new state has to behave like q.
            // So make the new state a copy of `original`, which is q's equivalent in the minimal
            // DFA.
            let original = originals[self.reach(state, random)];
            // Give the new state the same transitions as `original`.
            //
            // If p is `original` itself, then `original` now has a transition to the new state.
            // Copying that transition gives the new state a self-loop. The language is still
            // unchanged, because the loop replaces a transition to q, and q is equivalent to the
            // new state.
            self.targets
                .extend_from_within(original * self.symbols..(original + 1) * self.symbols);
            self.accepting.push(self.accepting[original]);
            originals.push(original);
            copies[original].push(state);
        }
        // So far, equivalent states have nearly identical rows in the transition table. A student
        // would spot that at once. To disguise the rows, replace each target by a random equivalent
        // state. Change only the transitions in `self.spare`, because the rest are needed to keep
        // every state reachable.
        for &slot in &self.spare {
            let choices = &copies[originals[self.targets[slot]]];
            self.targets[slot] = choices[random.below(choices.len())];
        }
    }

    fn sketch(&self) -> Sketch {
        let edge = |(slot, &target): (usize, &usize)| {
            (
                StateId::new(slot / self.symbols),
                Some(SymbolId::new(slot % self.symbols)),
                StateId::new(target),
            )
        };
        Sketch {
            accepting: self.accepting.clone(),
            edges: self.targets.iter().enumerate().map(edge).collect(),
        }
    }
}
