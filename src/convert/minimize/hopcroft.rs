//! Hopcroft's algorithm ("An n log n algorithm for minimizing states in a finite automaton", 1971).
//! It takes O(m log n) time for a partial DFA with n states and m edges, as Valmari and Lehtinen
//! showed (2008).
//!
//! The blocks of the partition are kept in a list. The algorithm walks this list in order, and uses
//! each block as the *splitter*. For each symbol, it splits every block in two: the states that
//! move into the splitter on that symbol, and the rest.
//!
//! The larger part keeps its place in the list, and the smaller part goes to the end. The walk
//! reaches the smaller part later, so no separate work list is needed. An appended part is at most
//! half of its old block, so each state is in O(log n) splitters.

use super::Table;
use super::partition::Partition;
use crate::automaton::StateId;
use crate::support::collections::{IdTable, Index, Rows, mix};

/// Groups the equivalent states of a DFA, by refining an initial partition into blocks.
///
/// `representatives` is the initial partition: it maps all states of a block to one state of that
/// block. This partition must not separate equivalent states. The result has the same form.
///
/// One round of Moore's algorithm runs first. That round has the effect of using every initial
/// block as a splitter. So Hopcroft's algorithm only has to process the new blocks from that round.
/// If the round splits nothing, the initial partition is the answer.
pub(crate) fn refined(table: Table, classes: usize, representatives: Vec<StateId>) -> Vec<StateId> {
    let states = representatives.len();
    let mut signatures = IdTable::with_capacity(0);
    // Run one round of Moore's algorithm. A state's signature says whether the state accepts, and
    // which block it moves to on each symbol. If a state and its representative have different
    // signatures, the state must move to a new block.
    //
    // Two such states go to the same new block if they share their old block and their signature.
    // `moved` holds the pairs `(first state of the new block, state)`.
    let mut moved = Vec::new();
    for (state, representative) in representatives.iter().enumerate() {
        if representative.index() != state
            && !table.have_same_signature(state, representative.index(), &representatives)
        {
            let hash = mix(
                table.signature_hash(state, &representatives),
                representative.0.into(),
            );
            let is_same = |known: StateId| {
                representatives[known.index()] == *representative
                    && table.have_same_signature(state, known.index(), &representatives)
            };
            moved.push((
                signatures.find_or_insert(hash, state, is_same),
                StateId::new(state),
            ));
        }
    }
    if moved.is_empty() {
        return representatives;
    }
    let mut partition = Partition::new(&representatives);
    let mut splitter = partition.block_count();
    moved.sort_unstable();
    for alike in moved.chunk_by(|a, b| a.0 == b.0) {
        partition.split_by(alike.iter().map(|&(_, state)| state));
    }

    // A block with only one state cannot be split, so ignore the edges out of such states.
    let may_split: Vec<bool> = StateId::first(states)
        .map(|state| !partition.is_alone(state))
        .collect();
    let transitions = table
        .transitions
        .entries()
        .filter(|&(from, _)| may_split[from]);
    let incoming = Rows::grouped(
        states,
        transitions.map(|(from, transition)| {
            (
                transition.target.index(),
                (transition.class, StateId::new(from)),
            )
        }),
    );
    let mut sources = vec![Vec::new(); classes];
    let mut used_classes = Vec::new();
    while splitter < partition.block_count() && partition.block_count() < states {
        for &(class, source) in partition
            .members(splitter)
            .iter()
            .flat_map(|state| &incoming[state.index()])
        {
            if sources[class.index()].is_empty() {
                used_classes.push(class);
            }
            sources[class.index()].push(source);
        }
        for class in used_classes.drain(..) {
            partition.split_by(sources[class.index()].drain(..));
        }
        splitter += 1;
    }
    partition.representatives()
}
