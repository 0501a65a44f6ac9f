//! Gives each edge a [`Role`], which tells the layout how the edge should be drawn.
//!
//! `Flow::find_non_forward_edges` first sets aside the self-loops, the edges into trap states, and
//! enough other edges to break every cycle. A cycle is usually broken at a *back edge*, which
//! returns towards the start. All remaining edges are *forward edges*. They form an acyclic graph.
//!
//! A *step* is an ordinary forward edge, which is best drawn from left to right. Steps have the
//! role `Chain` or `Branch`. Other forward edges have special roles, such as `Shortcut`.

use std::collections::VecDeque;

use petgraph::algo::{dominators, kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};

use super::graph::Graph;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Loop,
    /// A forward edge on an unbranched path, which should be drawn straight.
    ///
    /// `p → q` has this role if nothing branches off at `p` and nothing joins at `q`. Some edges
    /// do not count as branches, such as back edges and edges into trap states. See
    /// `Flow::find_chains` for the details.
    Chain,
    /// A forward edge at a fork or a join: another forward edge has the same source or target.
    Branch,
    /// A forward edge that skips states, such as `p → r` when there is also a path `p → q → r`.
    Shortcut,
    /// A back edge: one that closes a cycle by leading back towards the start.
    BackEdge,
    /// An edge that lies on a cycle and joins two states at the same distance from the start.
    Level,
    /// A forward edge that need not point right, because it is a side of a square. Some cycles of
    /// four states are drawn as squares:
    ///
    /// ```text
    /// a → b
    /// ↑   ↓
    /// d ← c
    /// ```
    ///
    /// If the cycle is entered at `a`, then `b → c` and `c → d` have this role. `d → a` is a back
    /// edge.
    SquareSide,
    /// An edge into a trap state (see [`Flow::is_trap`]).
    ToTrap,
}

impl Role {
    /// Returns whether this is an ordinary forward edge, which is best drawn left to right. This
    /// module calls such an edge a step.
    pub fn is_step(self) -> bool {
        matches!(self, Role::Chain | Role::Branch)
    }
}

/// Describes which edges of an automaton lead forward or back, and how far each state is from the
/// start.
pub(crate) struct Flow {
    /// The classification of each edge (forward, back, self-loop and so on), indexed like
    /// `Graph::edges`.
    pub roles: Vec<Role>,
    /// The rank of each state: the length of the longest path of forward edges that ends there.
    pub ranks: Vec<usize>,
    /// Whether each state is a trap: a rejecting state that can be entered but never left. If the
    /// automaton has no accepting state, no state is treated as a trap.
    pub is_trap: Vec<bool>,
    /// The path that the layout tries to draw as one straight row, as a list of edges.
    ///
    /// The path uses only forward edges, which are the edges left after all cycles have been
    /// broken. It is the longest such path that ends in an accepting state. If no forward edge
    /// enters an accepting state, the path may end at any state.
    ///
    /// The list is empty if the path ends with a [`Role::SquareSide`] edge. Such a path turns a
    /// corner of a square, so it cannot be straight.
    pub main_line: Vec<usize>,
    /// The four-state cycles that are drawn as squares, each listed starting from its entry state.
    pub squares: Vec<[usize; 4]>,
    /// For each edge, its source and its target.
    pub ends: Vec<(usize, usize)>,
}

impl Flow {
    pub fn new(graph: &Graph) -> Self {
        let ends: Vec<_> = graph
            .edges
            .iter()
            .map(|edge| (edge.from.index(), edge.to.index()))
            .collect();
        let is_trap = |state: usize| {
            let is_left = ends.iter().any(|&(from, to)| from == state && to != state);
            let is_entered = ends.iter().any(|&(from, to)| from != state && to == state);
            !graph.accepting[state] && is_entered && !is_left && graph.accepting.contains(&true)
        };
        let mut flow = Flow {
            roles: vec![Role::Branch; ends.len()],
            ranks: vec![0; graph.state_count()],
            is_trap: (0..graph.state_count()).map(is_trap).collect(),
            main_line: Vec::new(),
            squares: Vec::new(),
            ends,
        };
        flow.find_non_forward_edges(graph);
        flow.find_shortcuts_and_ranks();
        flow.find_chains();
        flow.find_squares();
        flow.main_line = flow.longest_path(graph);
        flow
    }

    pub fn edges(&self, wanted: impl Fn(Role) -> bool) -> impl Iterator<Item = usize> {
        (0..self.ends.len()).filter(move |&edge| wanted(self.roles[edge]))
    }

    pub fn steps_from(&self, state: usize) -> Vec<usize> {
        self.edges(Role::is_step)
            .filter(|&edge| self.ends[edge].0 == state)
            .collect()
    }

    pub fn steps_into(&self, state: usize) -> Vec<usize> {
        self.edges(Role::is_step)
            .filter(|&edge| self.ends[edge].1 == state)
            .collect()
    }

    /// Returns a petgraph graph with all of the states and some of the edges. Node `i` is state
    /// `i`. `wanted` selects edges by their [`Role`]. For example, it can leave out the back edges.
    ///
    /// The graph also has a spare node, which has the highest index and no edges. A dominator
    /// search needs a single root, so callers add edges from the spare node and use it as the root.
    fn subgraph(&self, wanted: impl Fn(Role) -> bool) -> DiGraph<(), ()> {
        let mut subgraph = DiGraph::new();
        for _ in 0..=self.ranks.len() {
            subgraph.add_node(());
        }
        for (from, to) in self.edges(wanted).map(|edge| self.ends[edge]) {
            subgraph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
        }
        subgraph
    }

    /// Returns each state's breadth-first distance from a start state.
    ///
    /// If some states are unreachable, the search restarts from an unvisited state, which gets
    /// distance 0. States without incoming edges are chosen first for these restarts.
    fn depths(&self, graph: &Graph) -> Vec<usize> {
        let mut depths = vec![usize::MAX; graph.state_count()];
        let mut others: Vec<_> = (0..graph.state_count()).collect();
        others.sort_by_key(|&state| {
            self.ends
                .iter()
                .any(|&(from, to)| to == state && from != to)
        });
        let starts = graph
            .starts
            .iter()
            .map(|start| (start.index(), 0))
            .collect();
        let later = others.into_iter().map(|state| VecDeque::from([(state, 0)]));
        for mut queue in [starts].into_iter().chain(later) {
            while let Some((state, depth)) = queue.pop_front() {
                if depths[state] == usize::MAX {
                    depths[state] = depth;
                    let edges = self.ends.iter().filter(|&&(from, _)| from == state);
                    queue.extend(edges.map(|&(_, to)| (to, depth + 1)));
                }
            }
        }
        depths
    }

    /// Marks the edges that need not point from left to right. The unmarked edges form an acyclic
    /// graph. The marks are these roles:
    ///
    /// - `Loop` for a self-loop.
    /// - `ToTrap` for an edge into a trap state. A trap may be drawn to the left of a predecessor.
    /// - `BackEdge` or `Level` for an edge that is chosen to break a cycle. A `BackEdge` leads to a
    ///   state nearer to the start. A `Level` edge joins two states that are equally far from the
    ///   start.
    fn find_non_forward_edges(&mut self, graph: &Graph) {
        let depths = self.depths(graph);
        // First pass: `p → q` is a back edge if `q` dominates `p`, that is, if every path from the
        // start to `p` goes through `q`.
        let mut whole = self.subgraph(|_| true);
        let root = NodeIndex::new(depths.len());
        for state in (0..depths.len()).filter(|&state| depths[state] == 0) {
            whole.add_edge(root, NodeIndex::new(state), ());
        }
        let dominance = dominators::simple_fast(&whole, root);
        for (role, &(from, to)) in self.roles.iter_mut().zip(&self.ends) {
            let mut dominators = dominance
                .dominators(NodeIndex::new(from))
                .into_iter()
                .flatten();
            if from == to {
                *role = Role::Loop;
            } else if self.is_trap[to] {
                *role = Role::ToTrap;
            } else if dominators.any(|dominator| dominator.index() == to) {
                *role = Role::BackEdge;
            }
        }

        // Second pass: a cycle with several entry states can survive the first pass. The depth
        // (distance from the start) cannot increase all the way round a cycle. So break each such
        // cycle at the edges where the depth falls (`BackEdge`) or stays the same (`Level`).
        let mut components = vec![0; depths.len() + 1];
        for (number, members) in kosaraju_scc(&self.subgraph(Role::is_step))
            .iter()
            .enumerate()
        {
            for member in members {
                components[member.index()] = number;
            }
        }
        for (role, &(from, to)) in self.roles.iter_mut().zip(&self.ends) {
            if role.is_step() && components[from] == components[to] && depths[to] <= depths[from] {
                *role = if depths[to] < depths[from] {
                    Role::BackEdge
                } else {
                    Role::Level
                };
            }
        }
    }

    fn find_shortcuts_and_ranks(&mut self) {
        let states = self.ranks.len();
        let order = toposort(&self.subgraph(Role::is_step), None).expect("no cycle is left");
        // `ancestors[s][t]` is true if a non-empty path of forward edges leads from `t` to `s`.
        let mut ancestors = vec![vec![false; states]; states];
        for state in order
            .iter()
            .map(|node| node.index())
            .filter(|&state| state < states)
        {
            let entries = self.steps_into(state);
            let mut distant = vec![false; states];
            for &edge in &entries {
                let from = self.ends[edge].0;
                self.ranks[state] = self.ranks[state].max(self.ranks[from] + 1);
                for (is_distant, is_ancestor) in distant.iter_mut().zip(&ancestors[from]) {
                    *is_distant |= is_ancestor;
                }
            }
            for edge in entries {
                if std::mem::replace(&mut distant[self.ends[edge].0], true) {
                    self.roles[edge] = Role::Shortcut;
                }
            }
            ancestors[state] = distant;
        }
    }

    /// Gives the role `Chain` to each edge on an unbranched path, so that the path is drawn
    /// straight. An edge qualifies if nothing branches off at its source and nothing joins at its
    /// target. Self-loops, edges into trap states and edges that break a cycle are not branches.
    ///
    /// An edge that skips states is a branch only if it skips just one. Take `p → q → r → s`:
    ///
    /// - `p → r` is a branch. `p`, `q` and `r` are drawn as a triangle, so the path may bend.
    /// - `p → s` is not a branch. The path stays straight, and `p → s` is drawn as an arc over it.
    fn find_chains(&mut self) {
        let is_way = |edge: &usize| {
            let (from, to) = self.ends[*edge];
            self.roles[*edge].is_step()
                || self.roles[*edge] == Role::Shortcut && self.ranks[to] == self.ranks[from] + 2
        };
        let ways: Vec<_> = (0..self.ends.len())
            .filter(is_way)
            .map(|edge| self.ends[edge])
            .collect();
        for (role, &(from, to)) in self.roles.iter_mut().zip(&self.ends) {
            if role.is_step()
                && ways
                    .iter()
                    .filter(|way| way.0 == from || way.1 == to)
                    .count()
                    == 1
            {
                *role = Role::Chain;
            }
        }
    }

    /// Finds the four-state cycles that should be drawn as squares.
    ///
    /// Suppose that the cycle `a → b → c → d → a` is entered at `a`. The cycle qualifies if `b`,
    /// `c` and `d` have no other edges, apart from self-loops and edges into trap states.
    fn find_squares(&mut self) {
        let back_edges: Vec<_> = self.edges(|role| role == Role::BackEdge).collect();
        for closing in back_edges {
            let (mut state, first) = self.ends[closing];
            let mut sides = vec![closing];
            while let [entry] = self.steps_into(state)[..]
                && sides.len() < 4
            {
                let others = self.edges(|role| !matches!(role, Role::Loop | Role::ToTrap));
                if others
                    .filter(|&edge| self.ends[edge].0 == state || self.ends[edge].1 == state)
                    .count()
                    != 2
                {
                    break;
                }
                sides.push(entry);
                state = self.ends[entry].0;
            }
            if sides.len() == 4 && state == first {
                self.squares
                    .push([3, 2, 1, 0].map(|side| self.ends[sides[side]].0));
                for &side in &sides[1..3] {
                    self.roles[side] = Role::SquareSide;
                }
            }
        }
    }

    fn longest_path(&self, graph: &Graph) -> Vec<usize> {
        let states = (0..graph.state_count()).rev();
        let mut last = states.max_by_key(|&state| {
            (
                graph.accepting[state] && self.ranks[state] > 0,
                self.ranks[state],
            )
        });
        let mut path = Vec::new();
        while let Some(state) = last {
            let entry = self
                .steps_into(state)
                .into_iter()
                .rev()
                .max_by_key(|&edge| self.ranks[self.ends[edge].0]);
            path.extend(entry);
            last = entry.map(|edge| self.ends[edge].0);
        }
        path.reverse();
        path
    }

    /// Returns the states of the path that the layout tries to draw as one straight row
    /// ([`Flow::main_line`]). They are listed from first to last.
    pub fn main_states(&self) -> Vec<usize> {
        let first = self.main_line.first().map(|&edge| self.ends[edge].0);
        first
            .into_iter()
            .chain(self.main_line.iter().map(|&edge| self.ends[edge].1))
            .collect()
    }

    /// Returns each state's immediate post-dominator, if there is one. This is the first state at
    /// which all of the state's outgoing forward paths meet again.
    pub fn post_dominators(&self) -> Vec<Option<usize>> {
        let states = self.ranks.len();
        let mut backwards = self.subgraph(Role::is_step);
        backwards.reverse();
        let end = NodeIndex::new(states);
        for state in (0..states).filter(|&state| self.steps_from(state).is_empty()) {
            backwards.add_edge(end, NodeIndex::new(state), ());
        }
        let dominance = dominators::simple_fast(&backwards, end);
        let post_dominator = |state| {
            dominance
                .immediate_dominator(NodeIndex::new(state))
                .filter(|&node| node != end)
        };
        (0..states)
            .map(|state| post_dominator(state).map(NodeIndex::index))
            .collect()
    }
}

/// Returns the back edges that lead from the end of an alternation to its start, as in Thompson's
/// NFA for `(a|b)*`. Such an edge must curve around both branches. If it ran straight between them,
/// it would look like the main path.
pub(super) fn edges_around_choices(graph: &Graph, flow: &Flow) -> Vec<usize> {
    let post_dominators = flow.post_dominators();
    let is_around = |&edge: &usize| {
        let (meeting, fork) = flow.ends[edge];
        let labels: Vec<_> = flow
            .steps_from(fork)
            .iter()
            .map(|&step| graph.edges[step].label)
            .collect();
        post_dominators[fork] == Some(meeting) && matches!(labels[..], [one, other] if one == other)
    };
    flow.edges(|role| role == Role::BackEdge)
        .filter(is_around)
        .collect()
}
