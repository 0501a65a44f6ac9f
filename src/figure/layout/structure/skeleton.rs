//! Adjacency lists and traversal helpers for the code that recognises special kinds of automata,
//! such as products and Thompson NFAs.

use crate::figure::layout::flow::{Flow, Role};
use crate::figure::layout::graph::Graph;

/// An outgoing edge of a state.
#[derive(Clone, Copy)]
pub(super) struct Out {
    pub edge: usize,
    pub to: usize,
    pub label: usize,
    pub role: Role,
}

pub(super) struct Skeleton<'a> {
    pub graph: &'a Graph,
    pub flow: &'a Flow,
    /// The outgoing edges of each state, sorted by label and excluding self-loops.
    pub outs: Vec<Vec<Out>>,
    /// All states in breadth-first order, from each start state in turn. Unreachable states come
    /// last.
    ///
    /// The search follows each state's edges in label order. So in a DFA, the reachable states come
    /// in the same order however they are numbered.
    pub order: Vec<usize>,
}

impl<'a> Skeleton<'a> {
    pub fn new(graph: &'a Graph, flow: &'a Flow) -> Self {
        let mut outs = vec![Vec::new(); graph.state_count()];
        for (edge, &(from, to)) in flow
            .ends
            .iter()
            .enumerate()
            .filter(|(_, (from, to))| from != to)
        {
            outs[from].push(Out {
                edge,
                to,
                label: graph.edges[edge].label,
                role: flow.roles[edge],
            });
        }
        outs.iter_mut()
            .for_each(|outs| outs.sort_by_key(|out| out.label));
        let mut skeleton = Skeleton {
            graph,
            flow,
            outs,
            order: Vec::new(),
        };
        for seed in graph
            .starts
            .iter()
            .map(|start| start.index())
            .chain(0..graph.state_count())
        {
            let reached = skeleton.breadth_first(seed, |state| !skeleton.order.contains(&state));
            skeleton.order.extend(reached);
        }
        skeleton
    }

    pub fn state_count(&self) -> usize {
        self.outs.len()
    }

    /// Returns the states reachable from `seed` through allowed states, in breadth-first order.
    pub fn breadth_first(&self, seed: usize, is_allowed: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut order = Vec::from_iter(is_allowed(seed).then_some(seed));
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for out in &self.outs[state] {
                if is_allowed(out.to) && !order.contains(&out.to) {
                    order.push(out.to);
                }
            }
            done += 1;
        }
        order
    }

    /// Returns the edges into `state`, each with its source, excluding self-loops.
    pub fn ins(&self, state: usize) -> impl Iterator<Item = (usize, Out)> {
        let all = self
            .outs
            .iter()
            .enumerate()
            .flat_map(|(from, outs)| outs.iter().map(move |&out| (from, out)));
        all.filter(move |(_, out)| out.to == state)
    }

    pub fn has_edge(&self, from: usize, to: usize) -> bool {
        self.outs[from].iter().any(|out| out.to == to)
    }

    pub fn are_linked(&self, one: usize, other: usize) -> bool {
        self.has_edge(one, other) || self.has_edge(other, one)
    }

    pub fn loop_label(&self, state: usize) -> Option<usize> {
        let edge = self
            .flow
            .ends
            .iter()
            .position(|&ends| ends == (state, state))?;
        Some(self.graph.edges[edge].label)
    }

    /// Returns how long the edge `out` must be for its label to fit, if the edge is drawn along a
    /// row. The length is measured in grid columns, and is at least 1.
    pub fn steps_for(&self, out: Out) -> f64 {
        use crate::figure::layout::spacing::{cell_size, room_for_label, up_to_quarter};
        up_to_quarter(
            room_for_label(self.graph, &self.graph.edges[out.edge]).width
                / cell_size(self.graph).width,
        )
        .max(1.0)
    }
}
