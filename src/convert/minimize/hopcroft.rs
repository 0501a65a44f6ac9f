//! Hopcroft's algorithm on a partial DFA, in O(m log n) for m edges.
//!
//! Each block in turn splits the others by who has an edge into it. A split keeps the larger part
//! in place and appends the smaller, so walking the blocks in order is the work list, and a state
//! is in O(log n) splitters.

use super::Table;
use super::partition::Partition;
use crate::automaton::{Index, Rows, StateId};
use crate::convert::id_table::IdTable;
use crate::machine::mix;

/// Refines groups that part no equal states, given as each state's leader, until they are exact.
///
/// One step of Moore's comes first. It settles every group as a splitter, so only the parts that
/// it splits off are left to do: none at all, if the groups were exact already.
pub(super) fn refined(table: Table, classes: usize, leaders: Vec<StateId>) -> Vec<StateId> {
    let states = leaders.len();
    let mut outlines = IdTable::with_capacity(0);
    let mut strays = Vec::new();
    for (state, leader) in leaders.iter().enumerate() {
        if leader.index() != state && !table.look_alike(state, leader.index(), &leaders) {
            let hash = mix(table.outline_hash(state, &leaders), leader.0.into());
            let is_same =
                |known: StateId| leaders[known.index()] == *leader && table.look_alike(state, known.index(), &leaders);
            strays.push((outlines.find_or_insert(hash, state, is_same), StateId::new(state)));
        }
    }
    if strays.is_empty() {
        return leaders;
    }
    let mut partition = Partition::new(&leaders);
    let mut splitter = partition.block_count();
    strays.sort_unstable();
    strays.chunk_by(|a, b| a.0 == b.0).for_each(|alike| partition.split_by(alike.iter().map(|&(_, state)| state)));

    // A state that is alone in its block cannot be split off, so its edges are left out.
    let may_split: Vec<bool> = StateId::first(states).map(|state| !partition.is_alone(state)).collect();
    let arcs = table.arcs.entries().filter(|&(from, _)| may_split[from]);
    let incoming = Rows::grouped(states, arcs.map(|(from, arc)| (arc.target.index(), (arc.class, StateId::new(from)))));
    let mut sources = vec![Vec::new(); classes];
    let mut used_classes = Vec::new();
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
