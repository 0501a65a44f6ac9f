//! Minimizing a finite language in one pass: with its targets settled first, a state equals an
//! earlier one exactly if their rows look alike.

use super::Table;
use crate::automaton::StateId;
use crate::convert::id_table::IdTable;

/// For each state, one member of its group; `None` if the DFA has a cycle.
pub(super) fn leaders(table: Table) -> Option<Vec<StateId>> {
    let order = topological_order(table)?;
    let mut leaders = vec![StateId::NONE; order.len()];
    let mut rows = IdTable::with_capacity(order.len() / 4);
    for state in order.iter().rev().map(|state| state.index()) {
        let hash = table.outline_hash(state, &leaders);
        leaders[state] = rows.find_or_insert(hash, state, |known| table.look_alike(state, known.index(), &leaders));
    }
    Some(leaders)
}

fn topological_order(table: Table) -> Option<Vec<StateId>> {
    // Most DFAs with a cycle show one at once.
    if table.arcs.entries().any(|(state, arc)| arc.target.index() == state || arc.target == StateId(0)) {
        return None;
    }
    let mut unseen_sources = vec![0u32; table.accepting.len()];
    table.arcs.items().iter().for_each(|arc| unseen_sources[arc.target.index()] += 1);
    let mut order = vec![StateId(0)];
    let mut done = 0;
    while let Some(state) = order.get(done) {
        for arc in &table.arcs[state.index()] {
            unseen_sources[arc.target.index()] -= 1;
            if unseen_sources[arc.target.index()] == 0 {
                order.push(arc.target);
            }
        }
        done += 1;
    }
    (order.len() == unseen_sources.len()).then_some(order)
}
