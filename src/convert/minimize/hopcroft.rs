//! Hopcroft's algorithm on a partial DFA, in O(m log n) for m edges.
//!
//! Each block in turn splits the others by who has an edge into it. A split keeps the larger part
//! in place and appends the smaller, so walking the blocks in order is the work list, and a state
//! is in O(log n) splitters. Both first blocks are splitters, since edges may be missing.

use super::Table;
use super::partition::Partition;
use crate::automaton::{Index, Rows, StateId};

/// For each state, one member of its group.
pub(super) fn leaders(table: Table, classes: usize) -> Vec<StateId> {
    let states = table.accepting.len();
    let incoming = Rows::grouped(
        states,
        table.arcs.entries().map(|(from, arc)| (arc.target.index(), (arc.class, StateId::new(from)))),
    );
    let mut partition = Partition::new(states);
    partition.split_by(StateId::first(states).filter(|state| table.accepting[state.index()]));
    let mut sources = vec![Vec::new(); classes];
    let mut used_classes = Vec::new();
    let mut splitter = 0;
    while splitter < partition.block_count() && partition.block_count() < states {
        for &(class, source) in partition.members(splitter).iter().flat_map(|state| &incoming[state.index()]) {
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
    partition.leaders()
}
