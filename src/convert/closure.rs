//! Computes ε-closures: one at a time with `StateSet`, or for all states with `Components`.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::automaton::StateId;
use crate::support::collections::{Index, Rows, mix};

/// A reusable set of states that is cleared in constant time.
#[derive(Clone, Debug)]
pub(crate) struct StateSet {
    /// The first `len` entries are the set's members, in insertion order.
    slots: Vec<StateId>,
    len: usize,
    /// A state is a member if and only if its entry here equals `current`. Incrementing `current`
    /// therefore clears the set.
    stamps: Vec<u32>,
    current: u32,
    /// The sum of the members' hashes, which does not depend on their order.
    sum: u64,
}

impl StateSet {
    pub fn new(states: usize) -> Self {
        StateSet {
            slots: Vec::new(),
            len: 0,
            stamps: vec![0; states],
            current: 1,
            sum: 0,
        }
    }

    /// Replaces the set with `seeds` and all states reachable from them through `edges`, and
    /// returns the members.
    #[inline(always)]
    pub fn close(
        &mut self,
        seeds: impl IntoIterator<Item = StateId>,
        edges: &Rows<StateId>,
    ) -> &[StateId] {
        self.clear();
        self.extend(seeds);
        // Search breadth-first, using the list of members as the queue.
        let mut done = 0;
        while !edges.items().is_empty() && done < self.len {
            self.extend(edges[self.slots[done].index()].iter().copied());
            done += 1;
        }
        self.members()
    }

    #[inline(always)]
    fn clear(&mut self) {
        if self.current == u32::MAX {
            self.stamps.fill(0);
            self.current = 0;
        }
        (self.current, self.len, self.sum) = (self.current + 1, 0, 0);
    }

    /// Clears the set. Until the set is cleared again, `extend` will skip the state `excluded`.
    ///
    /// This is for a dense transition table, which stores each missing edge as an edge to a dummy
    /// state. With the dummy excluded, the caller can pass targets to `extend` without testing
    /// them.
    ///
    /// The state is excluded by marking it as already seen. So `contains(excluded)` returns `true`,
    /// although `excluded` is not among the members.
    #[inline(always)]
    pub fn clear_and_exclude(&mut self, excluded: StateId) {
        self.clear();
        self.stamps[excluded.index()] = self.current;
    }

    /// Adds the states that are not members yet. Duplicates are dropped without a branch, because
    /// the CPU cannot predict which states are duplicates.
    #[inline(always)]
    pub fn extend(&mut self, states: impl IntoIterator<Item = StateId>) {
        let (stamps, current) = (&mut self.stamps[..], self.current);
        let (mut len, mut sum) = (self.len, self.sum);
        for state in states {
            let is_new = std::mem::replace(&mut stamps[state.index()], current) != current;
            match self.slots.get_mut(len) {
                Some(slot) => *slot = state,
                None => self.slots.push(state),
            }
            len += usize::from(is_new);
            sum = sum.wrapping_add(u64::from(is_new) * mix(0, state.0.into()));
        }
        (self.len, self.sum) = (len, sum);
    }

    /// Replaces the set with `first`, and returns whether `second` has the same members. The two
    /// lists must have the same length and no duplicates.
    #[inline(never)]
    pub fn load_and_compare(&mut self, first: &[StateId], second: &[StateId]) -> bool {
        self.clear();
        self.extend(first.iter().copied());
        second.iter().all(|&state| self.contains(state))
    }

    #[inline]
    pub fn contains(&self, state: StateId) -> bool {
        self.stamps[state.index()] == self.current
    }

    #[inline]
    pub fn members(&self) -> &[StateId] {
        &self.slots[..self.len]
    }

    /// Hashes the set. The order in which the members were added does not affect the hash.
    #[inline]
    pub fn hash(&self) -> u64 {
        mix(0, self.sum)
    }
}

/// The strongly connected components of the graph of ε-edges. All states in a component have the
/// same ε-closure.
///
/// Components are in reverse topological order, so closures can be computed in one pass: a
/// component's closure is its own states plus the closures of its successors.
pub(crate) struct Components {
    /// The states in each component.
    pub members: Rows<StateId>,
    /// For each component `c`, the other components that `c` has an ε-edge to. A successor of `c`
    /// always has a lower index than `c`.
    pub successors: Rows<usize>,
    /// For each state, the index of its component.
    pub of: Vec<usize>,
}

impl Components {
    pub fn new(epsilon: &Rows<StateId>) -> Self {
        let states = StateId::first(epsilon.len());
        let has_epsilon_edge = |state: &StateId| !epsilon[state.index()].is_empty();
        let mut members = Rows::default();
        for state in states.clone().filter(|state| !has_epsilon_edge(state)) {
            members.push_row([state]);
        }
        // Only states with an outgoing ε-edge can be on a cycle, so leave the others out of the
        // graph.
        let inner: Vec<_> = states.filter(has_epsilon_edge).collect();
        let mut of = vec![0; epsilon.len()];
        let mut graph = DiGraph::<(), ()>::with_capacity(inner.len(), 0);
        for state in inner.iter() {
            of[state.index()] = graph.add_node(()).index();
        }
        let edges = epsilon.entries().filter(|(_, to)| has_epsilon_edge(to));
        graph.extend_with_edges(edges.map(|(from, to)| (of[from] as u32, of[to.index()] as u32)));
        for nodes in kosaraju_scc(&graph).iter() {
            members.push_row(nodes.iter().map(|node| inner[node.index()]));
        }

        for (component, state) in members.entries() {
            of[state.index()] = component;
        }
        let links = epsilon
            .entries()
            .map(|(from, to)| (of[from], of[to.index()]))
            .filter(|(from, to)| from != to);
        Components {
            successors: Rows::grouped(members.len(), links).into_sets(),
            members,
            of,
        }
    }
}
