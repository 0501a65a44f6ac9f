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

/// Finds the equivalent states of a DFA with Hopcroft's algorithm.
///
/// The algorithm starts from a rough partition of the states into blocks. It splits the blocks
/// until each block holds only equivalent states. Blocks are never merged, so equivalent states
/// must start in the same block.
///
/// `representatives` describes the starting partition. For example, `[0, 1, 0]` means the blocks
/// {0, 2} and {1}: each state maps to one chosen state of its block. The result has the same form.
pub(crate) fn refined(table: Table, classes: usize, representatives: Vec<StateId>) -> Vec<StateId> {
    let states = representatives.len();
    let mut signatures = IdTable::with_capacity(0);
    // Begin with one round of Moore's algorithm, which splits each block by *signature*. A state's
    // signature says whether the state accepts, and which block it reaches on each symbol.
    //
    // A state stays in its block if it has the same signature as the block's representative. The
    // states that leave a block form new blocks, one per signature. `moved` lists these states as
    // pairs `(first state of the new block, state)`.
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
    // If no block was split, the starting partition was already exact.
    if moved.is_empty() {
        return representatives;
    }
    let mut partition = Partition::new(&representatives);
    // The loop above compared the blocks that states move into. This had the same effect as using
    // every block of the initial partition as a splitter. So only the blocks created from here on
    // have to serve as splitters.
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
