//! Detects a tree, optionally with one sink state that its leaves lead to. The layout has one
//! column per depth, and centres each parent between its first and last child.

use kurbo::Point;

use super::skeleton::{Out, Skeleton};
use super::{CERTAIN_GAIN, LIKELY_GAIN, Pattern};
use crate::figure::layout::flow::Role;
use crate::figure::layout::spacing::up_to_quarter;

/// The vertical distance between adjacent leaves, in grid steps.
const LEAF_GAP: f64 = 0.75;
/// A larger vertical distance between adjacent leaves, which makes room for self-loops inside the
/// tree. Self-loops on the root or on a leaf do not trigger this larger distance.
const LEAF_GAP_WITH_LOOPS: f64 = 1.25;
/// The minimum ratio of a tree edge's width to its height, so that no edge is nearly vertical.
const MIN_EDGE_ASPECT: f64 = 0.6;
/// The tree layout is used only if at least this many states have two or more children. A tree that
/// branches only once is already drawn well by the general layout search.
const MIN_FORKS: usize = 2;

struct Node {
    state: usize,
    depth: usize,
    y: f64,
    /// The width, in grid steps, that the edge from the parent needs for its label.
    room: f64,
    is_leaf: bool,
}

struct Tree<'a> {
    skeleton: &'a Skeleton<'a>,
    is_taken: &'a [bool],
    /// The tree's nodes in post-order (children before their parent).
    nodes: Vec<Node>,
    leaves: usize,
    forks: usize,
}

pub(super) fn find(skeleton: &Skeleton, is_taken: &[bool]) -> Option<Pattern> {
    skeleton
        .order
        .iter()
        .filter(|&&root| !is_taken[root])
        .find_map(|&root| {
            let mut tree = Tree {
                skeleton,
                is_taken,
                nodes: Vec::new(),
                leaves: 0,
                forks: 0,
            };
            tree.add(root, 0, 0.0);
            (tree.forks >= MIN_FORKS).then(|| tree.pattern())?
        })
}

impl Tree<'_> {
    /// Returns whether the edge `out` can be part of the tree. Ignoring back edges, `out` must be
    /// the only edge into its target. That target must be neither a start state nor part of another
    /// detected structure, such as another tree.
    fn is_branch(&self, out: &Out) -> bool {
        let ways_in = self
            .skeleton
            .ins(out.to)
            .filter(|(_, edge)| edge.role != Role::BackEdge);
        let is_start = self
            .skeleton
            .graph
            .starts
            .iter()
            .any(|start| start.index() == out.to);
        out.role != Role::BackEdge && !self.is_taken[out.to] && !is_start && ways_in.count() == 1
    }

    /// Adds the subtree rooted at `state` and returns the root's y coordinate. Leaves are placed at
    /// y = 0, -1, -2 and so on.
    fn add(&mut self, state: usize, depth: usize, room: f64) -> f64 {
        let skeleton = self.skeleton;
        let branches: Vec<_> = skeleton.outs[state]
            .iter()
            .filter(|out| depth < skeleton.state_count() && self.is_branch(out))
            .collect();
        let heights: Vec<_> = branches
            .iter()
            .map(|&&out| self.add(out.to, depth + 1, skeleton.steps_for(out)))
            .collect();
        let y = match heights[..] {
            [] => -(self.leaves as f64),
            [only] => only,
            [first, .., last] => (first + last) / 2.0,
        };
        self.leaves += usize::from(heights.is_empty());
        self.forks += usize::from(heights.len() > 1);
        self.nodes.push(Node {
            state,
            depth,
            y,
            room,
            is_leaf: heights.is_empty(),
        });
        y
    }

    fn node(&self, state: usize) -> Option<&Node> {
        self.nodes.iter().find(|node| node.state == state)
    }

    /// Returns the edges out of the tree's states, other than tree edges and their reverses.
    fn other_edges(&self) -> impl Iterator<Item = (&Node, &Out)> + Clone {
        let all = self.nodes.iter().flat_map(|node| {
            self.skeleton.outs[node.state]
                .iter()
                .map(move |out| (node, out))
        });
        let is_own = |node: &Node, out: &Out| {
            self.node(out.to).is_some_and(|to| {
                to.depth > node.depth || self.skeleton.has_edge(out.to, node.state)
            })
        };
        all.filter(move |(node, out)| !is_own(node, out))
    }

    /// Looks for a state outside the tree where paths from the leaves meet again, such as a shared
    /// accepting state. This module calls that state the *sink*, and draws it to the right of the
    /// leaves.
    fn sink(&self) -> Option<usize> {
        // Go through the leaves from top to bottom, and take the first edge that exits the tree.
        // That edge's target is the only state that is tried as the sink.
        let (_, first) = self
            .other_edges()
            .find(|(node, out)| node.is_leaf && self.node(out.to).is_none())?;
        // Apart from back edges, every edge into the sink must come from a leaf.
        let is_of_leaves = self.skeleton.ins(first.to).all(|(from, out)| {
            out.role == Role::BackEdge || self.node(from).is_some_and(|node| node.is_leaf)
        });
        // The sink must not already belong to another detected subgraph, such as a second tree.
        (is_of_leaves && !self.is_taken[first.to]).then_some(first.to)
    }

    /// Returns the tree's layout, or `None` if too many extra edges spoil the shape of the tree.
    fn pattern(&self) -> Option<Pattern> {
        let sink = self.sink();
        // Find the *stray* edges, which make the subgraph look less like a tree. A stray edge
        // starts at a state of the tree, but is neither a tree edge nor the reverse of one.
        //
        // Edges into a rejecting trap state do not count as stray. Nor do edges into `sink`, which
        // is the state where the paths from the leaves meet.
        let stray = self
            .other_edges()
            .filter(|(_, out)| out.role != Role::ToTrap && Some(out.to) != sink);
        let from_inner = stray.clone().filter(|(node, _)| !node.is_leaf).count();
        let is_pure = from_inner == 0 && stray.clone().all(|(_, out)| self.node(out.to).is_none());
        // Do not draw the subgraph as a tree if two or more stray edges start at non-leaf states.
        // Stray edges that start at leaves are tolerated in any number.
        if from_inner > 1 {
            return None;
        }
        let has_loops = self.nodes.iter().any(|node| {
            !node.is_leaf && node.depth > 0 && self.skeleton.loop_label(node.state).is_some()
        });
        let gap = if has_loops {
            LEAF_GAP_WITH_LOOPS
        } else {
            LEAF_GAP
        };
        let columns = self.columns(gap);
        let root = self.nodes.last()?;
        let mut positions: Vec<_> = self
            .nodes
            .iter()
            .rev()
            .map(|node| (node.state, Point::new(columns[node.depth], gap * node.y)))
            .collect();
        if let Some(sink) = sink {
            let rooms = self
                .skeleton
                .ins(sink)
                .map(|(_, out)| self.skeleton.steps_for(out));
            let width = rooms.fold(
                up_to_quarter(gap * (self.leaves - 1) as f64 / 2.0),
                f64::max,
            );
            positions.push((
                sink,
                Point::new(columns[columns.len() - 1] + width, gap * root.y),
            ));
        }
        Some(Pattern {
            positions,
            bends: Vec::new(),
            gain_per_link: if is_pure { CERTAIN_GAIN } else { LIKELY_GAIN },
        })
    }

    /// Returns the x coordinate, in grid columns, for each depth of the tree. The tree grows from
    /// left to right.
    ///
    /// `gap` is the vertical distance between adjacent leaves. A larger gap makes the edges
    /// steeper, so the columns are moved further apart to compensate.
    fn columns(&self, gap: f64) -> Vec<f64> {
        let depths = 1 + self.nodes.iter().map(|node| node.depth).max().unwrap_or(0);
        let mut columns = vec![0.0; depths];
        for depth in 1..depths {
            let children = self.nodes.iter().filter(|node| node.depth == depth);
            let needs = children.map(|child| {
                let parents = self
                    .skeleton
                    .ins(child.state)
                    .filter_map(|(from, _)| self.node(from).filter(|node| node.depth < depth));
                parents
                    .map(|parent| up_to_quarter(MIN_EDGE_ASPECT * gap * (parent.y - child.y).abs()))
                    .fold(child.room, f64::max)
            });
            columns[depth] = columns[depth - 1] + needs.fold(1.0, f64::max);
        }
        columns
    }
}
