//! A digraph as Graphviz would hold it, with every default applied.

use std::collections::BTreeMap;

use super::looks::{Key, LookId, Looks};
use super::token::{Strings, Token};
use crate::automaton::index_type;

index_type!(pub(super) NodeId);

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// Its first mention.
    pub name: Token,
    pub look: LookId,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub tail: NodeId,
    pub head: NodeId,
    pub look: LookId,
    /// Where its statement begins.
    pub at: u32,
}

/// A statement that seems to give a node a look, and does not.
#[derive(Clone, Copy)]
pub(super) struct Miss {
    pub node: NodeId,
    pub look: LookId,
    pub at: u32,
}

/// Two statements that made one edge, by `strict` or by a `key`.
#[derive(Clone, Copy)]
pub(super) struct Merge {
    /// The looks that the edge had before, and that the second statement alone would give it.
    pub looks: [LookId; 2],
    pub result: LookId,
    pub at: u32,
}

/// Attributes by name, each with the token of its name and of its value.
pub(super) type Attributes = BTreeMap<String, (Token, Token)>;

/// What the statements at the top level set, and the settings that stood elsewhere.
#[derive(Default)]
pub(super) struct Header {
    pub graph: Attributes,
    pub node: Attributes,
    pub edge: Attributes,
    pub misplaced_settings: Vec<Token>,
}

pub(super) struct Drawing<'a> {
    pub strings: Strings<'a>,
    pub looks: Looks,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub header: Header,
    pub misses: Vec<Miss>,
    pub merges: Vec<Merge>,
    /// Where the graph begins.
    pub at: u32,
}

impl Drawing<'_> {
    #[inline]
    pub fn name(&self, node: NodeId) -> &str {
        self.strings.get(self.nodes[node.index()].name)
    }

    /// An attribute in lower case and trimmed, or the empty text.
    pub fn value(&self, look: LookId, key: Key) -> String {
        // No value that means anything is longer, and a long default must not cost each look its length.
        let text = self.looks.get(look, key).map_or("", |value| self.strings.get(value));
        text.trim_start().chars().take(200).collect::<String>().trim_end().to_ascii_lowercase()
    }

    /// Drops invisible edges, which are layout, and points each of the others where its arrows do.
    pub fn orient_edges(&mut self) {
        let directions = |look| match self.value(look, Key::Dir).as_str() {
            _ if self.value(look, Key::Style).contains("invis") => (false, false),
            "back" => (false, true),
            "both" => (true, true),
            _ => (true, false),
        };
        let directions: Vec<(bool, bool)> = self.looks.ids().map(directions).collect();
        if directions.iter().all(|&directions| directions == (true, false)) {
            return;
        }
        let oriented = self.edges.iter().flat_map(|&edge| {
            let (forward, back) = directions[edge.look.index()];
            forward.then_some(edge).into_iter().chain(back.then_some(Edge { tail: edge.head, head: edge.tail, ..edge }))
        });
        self.edges = oriented.collect();
    }
}
