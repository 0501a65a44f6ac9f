//! The product construction (Rabin and Scott, 1959). The operands may be NFAs: each is determinized
//! lazily, so a product state is a tuple with one set of states per operand.

use crate::automaton::{ClassId, Transition};
use crate::convert::determinize::Lists;
use crate::convert::joint::Joint;
use crate::support::collections::{IdTable, Index, Rows, mix};
use crate::{Dfa, Limits, Result, StateId};

const TASK: &str = "the product";

/// A Boolean operation that combines the languages of several automata (the operands).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Combination {
    /// The words that every operand accepts.
    Intersection,
    /// The words that at least one operand accepts.
    Union,
    /// The words that the first operand accepts and no other operand does.
    Minus,
    /// The words over the operands' combined alphabet that no operand accepts.
    Complement,
}

impl Combination {
    /// Returns whether a product state accepts, given whether each operand accepts.
    fn accepts(self, mut verdicts: impl Iterator<Item = bool>) -> bool {
        match self {
            Combination::Intersection => verdicts.all(|accepts| accepts),
            Combination::Union => verdicts.any(|accepts| accepts),
            Combination::Minus => verdicts.next() == Some(true) && !verdicts.any(|accepts| accepts),
            Combination::Complement => !verdicts.any(|accepts| accepts),
        }
    }

    /// Returns `true` if a product state can never lead to acceptance, given which operands are in
    /// their dead states. For an intersection, for example, one dead operand is enough.
    fn cannot_accept(self, mut are_dead: impl Iterator<Item = bool>) -> bool {
        match self {
            Combination::Intersection => are_dead.any(|is_dead| is_dead),
            Combination::Union => are_dead.all(|is_dead| is_dead),
            Combination::Minus => are_dead.next() != Some(false),
            Combination::Complement => false,
        }
    }
}

/// Which states of the product automaton are built.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// Build every reachable tuple of states, as a textbook does.
    Complete,
    /// Skip a tuple if its dead components rule out acceptance. In an intersection, for example,
    /// one dead component is enough.
    Pruned,
}

/// The product states found so far. Each is a tuple of IDs, one per operand. An ID stands for a set
/// of that operand's states.
struct Tuples {
    /// The number of operands.
    width: usize,
    /// All tuples, concatenated in order.
    subsets: Vec<StateId>,
    table: IdTable<StateId>,
    count: usize,
}

impl Tuples {
    fn get(&self, tuple: usize) -> &[StateId] {
        &self.subsets[tuple * self.width..][..self.width]
    }

    /// Returns the number of the product state for `tuple`, adding the state if it is new.
    fn add(&mut self, tuple: &[StateId]) -> StateId {
        let hash = tuple
            .iter()
            .fold(0, |hash, subset| mix(hash, subset.0.into()));
        let is_same =
            |known: StateId| self.subsets[known.index() * self.width..][..self.width] == *tuple;
        let id = self.table.find_or_insert(hash, self.count, is_same);
        if id.index() == self.count {
            self.subsets.extend_from_slice(tuple);
            self.count += 1;
        }
        id
    }
}

/// Builds the product DFA of the automata in `joint` (the operands).
///
/// Calls `visit` once for each product state, in order of state ID. `visit` receives the tuple that
/// the product state stands for: one set of NFA states per operand. The NFA states have the IDs
/// that they have in `joint.flat`.
pub(super) fn product(
    combination: Combination,
    joint: &Joint,
    extent: Extent,
    limits: &Limits,
    mut visit: impl FnMut(&mut dyn Iterator<Item = &[StateId]>) -> Result<()>,
) -> Result<Dfa> {
    let (width, classes) = (joint.starts.len(), joint.flat.classes.len());
    // `lists` determinizes all the operands lazily. Each product state is a tuple of DFA states,
    // one per operand.
    //
    // The state limit is meant for product states, so turn it off for `lists`. If the limit stayed
    // on, `lists` could reach it first. For example, with three operands, one new tuple can add
    // three new DFA states to `lists`.
    let unbounded = limits.clone().with_max_states(usize::MAX);
    let mut lists = Lists::new(&joint.flat, &unbounded);
    let dead = lists.add(&[])?;
    let start: Vec<_> = joint
        .starts
        .iter()
        .map(|starts| lists.add(starts))
        .collect::<Result<_>>()?;
    let mut tuples = Tuples {
        width,
        subsets: Vec::new(),
        table: IdTable::with_capacity(0),
        count: 0,
    };
    tuples.add(&start);

    let (mut transitions, mut accepting) = (Rows::default(), Vec::new());
    // For each symbol class, the tuple that the current product state moves to.
    let mut targets = vec![dead; classes * width];
    while accepting.len() < tuples.count {
        let tuple = tuples.get(accepting.len());
        visit(&mut tuple.iter().map(|&subset| lists.members(subset)))?;
        accepting.push(combination.accepts(tuple.iter().map(|&subset| lists.accepts(subset))));
        targets.fill(dead);
        for (operand, &subset) in tuple.iter().enumerate() {
            lists.successors(subset, |Transition { class, target }| {
                targets[class.index() * width + operand] = target
            })?;
        }
        for class in ClassId::first(classes) {
            let target = &targets[class.index() * width..][..width];
            if extent == Extent::Complete
                || !combination.cannot_accept(target.iter().map(|&subset| subset == dead))
            {
                transitions.push(Transition {
                    class,
                    target: tuples.add(target),
                });
            }
        }
        transitions.end_row();
        limits.check_states_of("the product", tuples.count)?;
        limits.check_table(
            transitions.items().len() + classes,
            size_of::<Transition>(),
            TASK,
        )?;
        limits.check_memory(
            lists.bytes()
                + transitions.bytes()
                + size_of_val(&*tuples.subsets)
                + tuples.table.bytes(),
            TASK,
        )?;
    }
    Ok(Dfa::new(
        joint.alphabet.clone(),
        joint.flat.classes.clone(),
        transitions,
        accepting,
    ))
}
