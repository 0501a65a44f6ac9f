//! Tracks the operands of the statements being parsed. An operand is a node, a list of nodes or a
//! subgraph. For example, `a, b -> {c d}` has the operands `a, b` and `{c d}`.

use crate::read::dot::syntax::NodeId;
use crate::support::collections::index_type;

index_type!(
    /// Identifies a subgraph. The default ID is the top-level graph.
    pub(crate) SubgraphId
);

#[derive(Clone, Copy)]
enum Operand {
    /// One or more comma-separated nodes, as start and end indices into `Operands::listed`.
    Listed(usize, usize),
    Subgraph(SubgraphId),
}

/// The nodes of one subgraph.
#[derive(Default)]
struct Membership {
    /// The subgraph's nodes, sorted and without duplicates. The list is complete only after a call
    /// to [`Operands::gather`].
    members: Vec<NodeId>,
    /// Where to find the nodes that have not been copied to `members` yet. Each entry is a
    /// `(start, end)` range of `Operands::mentions`, and covers the nodes in one `{ … }` body. A
    /// named subgraph can be opened again, so it can have several bodies.
    ///
    /// The members of most subgraphs are never needed. So [`Operands::gather`] copies the nodes
    /// only on demand.
    mentioned: Vec<(usize, usize)>,
}

/// A stack of the operands (nodes, node lists and subgraphs) of the statements being parsed. The
/// operands of the innermost statement are on top. Methods identify an operand by its index.
#[derive(Default)]
pub(crate) struct Operands {
    stack: Vec<Operand>,
    listed: Vec<NodeId>,
    /// Every occurrence of a node inside a subgraph, in file order.
    pub mentions: Vec<NodeId>,
    subgraphs: Vec<Membership>,
}

impl Operands {
    pub fn len(&self) -> usize {
        self.stack.len()
    }

    /// Pushes `node` as a new operand if `begins_list` is true. Otherwise appends it to the node
    /// list on top of the stack.
    pub fn push_node(&mut self, node: NodeId, begins_list: bool) {
        self.listed.push(node);
        match self.stack.last_mut() {
            Some(Operand::Listed(_, end)) if !begins_list => *end += 1,
            _ => self
                .stack
                .push(Operand::Listed(self.listed.len() - 1, self.listed.len())),
        }
    }

    /// Pushes a subgraph that has just been closed. `mentions[first_mention..]` are the nodes that
    /// appear between its braces.
    pub fn push_subgraph(&mut self, subgraph: SubgraphId, first_mention: usize) {
        self.subgraphs.resize_with(
            self.subgraphs.len().max(subgraph.index() + 1),
            Membership::default,
        );
        if first_mention < self.mentions.len() {
            self.subgraphs[subgraph.index()]
                .mentioned
                .push((first_mention, self.mentions.len()));
        }
        self.stack.push(Operand::Subgraph(subgraph));
    }

    pub fn truncate(&mut self, length: usize) {
        for operand in self.stack.drain(length..) {
            if let Operand::Listed(start, _) = operand {
                self.listed.truncate(start);
            }
        }
    }

    /// Returns the number of operands from index `first` to the top of the stack, or `None` if any
    /// of them is not a single node.
    pub fn single_nodes(&self, first: usize) -> Option<usize> {
        let is_single =
            |operand: &Operand| matches!(operand, Operand::Listed(start, end) if end - start == 1);
        self.stack[first..]
            .iter()
            .all(is_single)
            .then_some(self.stack.len() - first)
    }

    pub fn is_subgraph(&self, index: usize) -> bool {
        matches!(self.stack[index], Operand::Subgraph(_))
    }

    pub fn has_members(&self, index: usize) -> bool {
        let Operand::Subgraph(subgraph) = self.stack[index] else {
            return true;
        };
        let Membership { members, mentioned } = &self.subgraphs[subgraph.index()];
        !members.is_empty() || !mentioned.is_empty()
    }

    /// Collects the nodes of the operand at `index`, if it is a subgraph. Call this before
    /// [`members`](Self::members).
    pub fn gather(&mut self, index: usize) {
        if let Operand::Subgraph(subgraph) = self.stack[index] {
            let Membership { members, mentioned } = &mut self.subgraphs[subgraph.index()];
            members.extend(
                mentioned
                    .drain(..)
                    .flat_map(|(start, end)| &self.mentions[start..end]),
            );
            members.sort();
            members.dedup();
        }
    }

    pub fn members(&self, index: usize) -> &[NodeId] {
        match self.stack[index] {
            Operand::Listed(start, end) => &self.listed[start..end],
            Operand::Subgraph(subgraph) => &self.subgraphs[subgraph.index()].members,
        }
    }
}
