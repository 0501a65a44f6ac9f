//! Tests that hash collisions do not merge different symbols, subsets or states. The inputs are
//! large enough for collisions to occur.

use crate::automaton::{ClassId, Transition};
use crate::convert::FlatNfa;
use crate::convert::determinize::Lists;
use crate::convert::minimize::groups_of_partial_dfa;
use crate::support::collections::{Index, Rows};
use crate::testing::blank;
use crate::{Limits, StateId, SymbolId};

/// 800 states form about 320,000 pairs, which is enough for several collisions of 32-bit hashes.
const STATES: u32 = 800;

fn pairs(states: u32) -> impl Iterator<Item = [StateId; 2]> {
    (0..states).flat_map(|high| (0..high).map(move |low| [low, high].map(StateId)))
}

#[test]
fn symbols_with_the_same_fingerprint_and_other_edges_are_other_classes() {
    // This test needs two symbols with different edges but the same fingerprint. A symbol's
    // fingerprint is the sum of the hashes of its edges.
    //
    // Give each symbol its own pair of target states, so that no two symbols belong in one class.
    // The pairs (14, 18) and (15, 17) provide the collision. They can collide because
    // `14 + 18 = 15 + 17`, and an edge's hash is based on multiplying the target by a constant.
    let symbols = pairs(40).count();
    let mut nfa = blank(40, symbols);
    for (symbol, targets) in SymbolId::first(symbols).zip(pairs(40)) {
        for target in targets {
            nfa.add_edge(StateId(0), Some(symbol), target);
        }
    }
    assert_eq!(FlatNfa::of(&nfa).classes.len(), symbols);
}

#[test]
fn subsets_with_the_same_hash_stay_apart() {
    let (flat, limits) = (FlatNfa::of(&blank(STATES as usize, 1)), Limits::default());
    let mut lists = Lists::new(&flat, &limits);
    for (number, subset) in pairs(STATES).enumerate() {
        assert_eq!(lists.add(&subset).unwrap().index(), number);
    }
}

#[test]
fn states_whose_signatures_have_the_same_hash_stay_apart() {
    // Minimization hashes each state's outgoing edges. Build a DFA with so many inequivalent states
    // that some of these hashes collide. Then check that no states are merged.
    //
    // The DFA is only partly built. Its last `STATES` states are *unexplored*: their edges are not
    // known yet. They could all turn out to be different, so they must be kept apart.
    // Each earlier state has edges to its own pair of unexplored states, so the earlier states are
    // all different too.
    let explored = pairs(STATES).count();
    let mut transitions = Rows::default();
    for targets in pairs(STATES) {
        let row = ClassId::first(2).zip(targets);
        transitions.push_row(row.map(|(class, target)| Transition {
            class,
            target: StateId::new(explored + target.index()),
        }));
    }
    for _ in 0..STATES {
        transitions.end_row();
    }
    let states = transitions.len();
    let representatives = groups_of_partial_dfa(&transitions, &vec![true; states], 2, explored);
    assert!(representatives.into_iter().eq(StateId::first(states)));
}
