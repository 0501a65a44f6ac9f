//! Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin, 2006) with simulation (Abdulla,
//! Chen, Holík, Mayr and Vojnar, 2010), in both directions at once.
//!
//! After a word, each state that one side is in must have its language covered by the other
//! side's set. That need not be looked into if a member of the set simulates the state, or if the
//! state was met after an earlier word with a subset of that set.

use super::search::{Entry, Search, Side, TASK, Verdict, word_to};
use crate::automaton::Transition;
use crate::collections::bits::{self, Matrix};
use crate::collections::{Rows, mix};
use crate::convert::{FlatNfa, StateSet, reduce};
use crate::{Limits, Result, StateId};

/// The most work for finding the simulation preorder, and the most states for its matrix.
const SIMULATION_BUDGET: usize = 40_000_000;
const MOST_SIMULATED_STATES: usize = 8_192;

/// A set that a state had to be covered by.
#[derive(Clone, Copy)]
struct Cover {
    /// A bit for each member's hash, by which most sets are seen not to be subsets.
    summary: u64,
    /// Its row in `Antichains::sets`.
    row: u32,
}

pub(super) struct Antichains {
    flat: FlatNfa,
    simulated: Option<Matrix>,
    /// For each node, which is a word, a row for each side: all of its states, and those still open.
    sets: Rows<StateId>,
    open: Rows<StateId>,
    entries: Vec<Entry>,
    /// For each state, its covers so far.
    covers: Vec<Vec<Cover>>,
    closures: [StateSet; 2],
    scratch: StateSet,
    done: usize,
    work: usize,
}

impl Antichains {
    pub fn new(joint: &FlatNfa, starts: [&[StateId]; 2], limits: &Limits) -> Self {
        let (flat, starts) = reduced(joint, starts, limits);
        let states = flat.state_count();
        let may_simulate = flat.epsilon.items().is_empty()
            && states <= MOST_SIMULATED_STATES
            && states * states < limits.free_memory();
        let mut search = Antichains {
            simulated: may_simulate
                .then(|| reduce::simulated_states(&flat, SIMULATION_BUDGET))
                .flatten(),
            flat,
            sets: Rows::default(),
            open: Rows::default(),
            entries: Vec::new(),
            covers: vec![Vec::new(); states],
            closures: [StateSet::new(states), StateSet::new(states)],
            scratch: StateSet::new(states),
            done: 0,
            work: 0,
        };
        search.add([&starts[0], &starts[1]], [&starts[0], &starts[1]], None);
        search
    }

    /// Adds the node with the closures of these sets, unless none of its states stays open.
    fn add(&mut self, all: [&[StateId]; 2], open: [&[StateId]; 2], entry: Entry) {
        for (closure, seeds) in self.closures.iter_mut().zip(all) {
            self.work += closure
                .close(seeds.iter().copied(), &self.flat.epsilon)
                .len();
        }
        let mut still_open = [Vec::new(), Vec::new()];
        for side in 0..2 {
            let cover = &self.closures[1 - side];
            let summary = cover.members().iter().fold(0, |summary, member| {
                summary | 1 << (mix(0, member.0.into()) % 64)
            });
            let is_subset = |known: &Cover| {
                known.summary & !summary == 0
                    && self.sets[known.row as usize]
                        .iter()
                        .all(|&member| cover.contains(member))
            };
            for &state in self
                .scratch
                .close(open[side].iter().copied(), &self.flat.epsilon)
            {
                let is_simulated = |simulated: &Matrix| {
                    cover
                        .members()
                        .iter()
                        .any(|member| bits::contains(simulated.row(member.index()), state.index()))
                };
                let known = &mut self.covers[state.index()];
                self.work += known.len() + cover.members().len();
                if !cover.contains(state)
                    && !self.simulated.as_ref().is_some_and(is_simulated)
                    && !known.iter().any(is_subset)
                {
                    known.push(Cover {
                        summary,
                        row: (self.sets.len() + 1 - side) as u32,
                    });
                    still_open[side].push(state);
                }
            }
        }
        if still_open.iter().any(|states| !states.is_empty()) {
            for (closure, states) in self.closures.iter().zip(still_open) {
                self.sets.push_row(closure.members().iter().copied());
                self.open.push_row(states);
            }
            self.entries.push(entry);
        }
    }

    /// The transitions of these states, sorted by class.
    fn moves(&self, states: &[StateId]) -> Vec<Transition> {
        let mut moves: Vec<_> = states
            .iter()
            .flat_map(|state| &self.flat.transitions[state.index()])
            .copied()
            .collect();
        moves.sort_unstable();
        moves
    }

    fn expand(&mut self, node: usize) {
        let all = [0, 1].map(|side| self.moves(&self.sets[2 * node + side]));
        let open = [0, 1].map(|side| self.moves(&self.open[2 * node + side]));
        self.work += all[0].len() + all[1].len();
        let mut classes: Vec<_> = open
            .iter()
            .flatten()
            .map(|transition| transition.class)
            .collect();
        classes.sort_unstable();
        classes.dedup();
        for class in classes {
            let targets = |moves: &Vec<Transition>| {
                let on_class = moves[moves.partition_point(|step| step.class < class)..]
                    .iter()
                    .take_while(|step| step.class == class);
                on_class.map(|step| step.target).collect::<Vec<_>>()
            };
            let ([first, second], [first_open, second_open]) =
                (all.each_ref().map(targets), open.each_ref().map(targets));
            self.add(
                [&first, &second],
                [&first_open, &second_open],
                Some((node as u32, class)),
            );
        }
    }
}

/// The NFA without ε-edges if that is cheap, and each side's starts in it.
fn reduced(
    joint: &FlatNfa,
    starts: [&[StateId]; 2],
    limits: &Limits,
) -> (FlatNfa, [Vec<StateId>; 2]) {
    let fold = |starts: &[StateId]| {
        reduce::without_epsilon(
            &FlatNfa {
                starts: starts.to_vec(),
                ..joint.clone()
            },
            limits.free_memory(),
        )
    };
    // Folding keeps the states' numbers and the order of the starts, and compacting that order.
    let Some((first, both)) = fold(starts[0])
        .map(|first| first.starts.len())
        .zip(fold(&starts.concat()))
    else {
        return (joint.clone(), starts.map(<[_]>::to_vec));
    };
    let flat = reduce::compacted(&both);
    let starts = [flat.starts[..first].to_vec(), flat.starts[first..].to_vec()];
    (flat, starts)
}

impl Search for Antichains {
    fn advance(&mut self, budget: usize, limits: &Limits) -> Result<Option<Verdict>> {
        while self.done < self.entries.len() {
            let [first, second] =
                [0, 1].map(|side| self.flat.any_accepts(&self.sets[2 * self.done + side]));
            if first != second {
                let word = word_to(self.done, |node| self.entries[node]);
                return Ok(Some(Verdict::Differ(
                    word,
                    if first { Side::First } else { Side::Second },
                )));
            }
            if self.work > budget {
                return Ok(None);
            }
            limits.check_states(self.entries.len())?;
            limits.check_table(self.bytes(), 1, TASK)?;
            self.expand(self.done);
            self.done += 1;
        }
        Ok(Some(Verdict::Equal))
    }

    fn bytes(&self) -> usize {
        self.sets.bytes()
            + self.open.bytes()
            + 2 * size_of::<Cover>() * self.open.items().len()
            + size_of_val(&*self.entries)
    }
}
