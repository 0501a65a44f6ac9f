//! The result of parsing DOT: a directed graph with the attributes of every node and edge. Default
//! attributes have already been applied, following Graphviz's rules.

use std::collections::BTreeMap;
use std::ops::Range;

use super::grammar::Subject;
use super::token::{Strings, Token};
use crate::read::dot::syntax::attributes::AttributeSets;
use crate::read::dot::syntax::{AttributeSetId, Key};
use crate::support::collections::index_type;

const LATIN1_NAMES: [&str; 7] = [
    "latin1",
    "latin-1",
    "l1",
    "iso-8859-1",
    "iso_8859-1",
    "iso8859-1",
    "iso-ir-100",
];

index_type!(pub(crate) NodeId);

#[derive(Clone, Copy)]
pub(crate) struct Node {
    /// The token where the node's name first appears.
    pub name: Token,
    pub attributes: AttributeSetId,
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub tail: NodeId,
    pub head: NodeId,
    pub attributes: AttributeSetId,
    /// The byte offset of the statement that created this edge.
    pub at: u32,
}

/// A statement that appears to give a node attributes, but has no such effect in Graphviz. For
/// example, `node [shape=doublecircle]; q` does not change a node `q` that already exists.
#[derive(Clone, Copy)]
pub(crate) struct IgnoredAttributes {
    pub node: NodeId,
    pub attributes: AttributeSetId,
    pub at: u32,
}

/// Two edge statements that DOT merged into one edge, because the graph is `strict` or the
/// statements have the same `key`.
#[derive(Clone, Copy)]
pub(crate) struct MergedEdge {
    /// The attributes of the earlier edge, followed by those of the later edge that was merged into
    /// it.
    pub sets: [AttributeSetId; 2],
    pub result: AttributeSetId,
    pub at: u32,
}

/// Maps an attribute's name to its name token and its value token.
pub(crate) type AttributeMap = BTreeMap<String, (Token, Token)>;

/// The settings that apply to the graph as a whole.
///
/// `graph` holds the graph's own attributes. `node` and `edge` hold the defaults from `node [...]`
/// and `edge [...]` statements. These three fields ignore statements inside subgraphs.
#[derive(Default)]
pub(crate) struct Header {
    pub graph: AttributeMap,
    pub node: AttributeMap,
    pub edge: AttributeMap,
    /// The names of the `nfa_*` attributes that have no effect where they were written. Examples
    /// are `nfa_start` in a subgraph, `nfa_move` on an edge, and the misspelt `nfa_mve` on a node.
    ///
    /// Attributes of the top-level graph are left out. They are in `graph`, which is checked
    /// separately for unknown names.
    pub misplaced_settings: Vec<Token>,
    /// The labels set by `edge [...]` statements, including those in subgraphs.
    pub default_labels: Vec<Token>,
}

/// A subgraph whose name begins with `cluster`. If the file opens the same subgraph several times,
/// each occurrence is a separate `Cluster`.
pub(crate) struct Cluster {
    pub name: Token,
    pub caption: Option<Token>,
    /// The number of clusters that enclose this one.
    pub depth: usize,
    /// The nodes named inside this cluster, as a range of indices into [`Drawing::mentions`].
    pub mentions: Range<usize>,
}

/// One `name=value` pair as it was written in the file, even if the name is unknown.
#[derive(Clone, Copy)]
pub(crate) struct WrittenAttribute {
    pub subject: Subject,
    pub name: Token,
    pub value: Token,
    /// The byte offset of the statement that contains this attribute.
    pub at: u32,
}

/// A port written after a node's name, as in `q:s`.
#[derive(Clone, Copy)]
pub(crate) struct Port {
    pub node: NodeId,
    /// The text after the last colon, such as `ne` in `q:port:ne`.
    pub name: Token,
    /// The byte offset of the statement that contains this port.
    pub at: u32,
}

/// Lists of the attributes, node labels and ports as they were written in the file.
///
/// The lists of attributes and node labels are used mainly to look for typing mistakes. The list of
/// ports is used to place self-loops in figures. (A port is a suffix such as `:n` in `q:n -> q:n`.)
///
/// Each list normally stops growing at [`MAX_ENTRIES`](Self::MAX_ENTRIES). So in a large file,
/// later typing mistakes go unnoticed and later ports are ignored.
#[derive(Default)]
pub(crate) struct Written {
    /// The `name=value` pairs in the file, up to the limit given by [`capacity`](Self::capacity).
    ///
    /// Below that limit, only `label` and `shape` pairs can be missing. The parser's fast paths
    /// record nothing, so they leave any statement with other attributes to the full parser.
    pub attributes: Vec<WrittenAttribute>,
    /// Each node whose `label` was set by a statement, with the byte offset of that statement.
    pub labelled_nodes: Vec<(NodeId, u32)>,
    pub ports: Vec<Port>,
    /// The offset of the first statement that gives attributes to a subgraph, as in
    /// `{a b} [color=red]`. Graphviz ignores those attributes.
    pub attributes_after_braces: Option<u32>,
    /// Whether `attributes` and `ports` are recorded for the whole file, with no limit on length.
    ///
    /// This is set for an overlay, which is a DOT file of adjustments to a figure. Every attribute
    /// of an overlay must be checked, and any port may place a self-loop.
    pub is_complete: bool,
}

impl Written {
    /// The parser stops adding to a list in this struct once the list has this many entries.
    ///
    /// The lists serve mainly to find typos. A larger file was probably generated by a program, so
    /// it is unlikely to have any.
    pub const MAX_ENTRIES: usize = 2_000;

    /// Returns the length at which the parser stops adding to `self.attributes`. The same limit
    /// applies separately to `self.ports`. There is no limit if `self.is_complete` is set.
    pub fn capacity(&self) -> usize {
        if self.is_complete {
            usize::MAX
        } else {
            Self::MAX_ENTRIES
        }
    }

    /// Returns whether an attribute called `name` must still be recorded in `self.attributes`.
    ///
    /// That list is later searched for misspelt names. Every occurrence is needed, because the
    /// value matters too: `shpe=circle` is harmless, but `shpe=doublecircle` loses an accepting
    /// state. `label` and `shape` need no record, because their values are checked in the finished
    /// graph.
    pub fn must_record(&self, name: &[u8]) -> bool {
        self.attributes.len() < self.capacity()
            && !matches!(Key::named(name), Some(Key::Label | Key::Shape))
    }
}

/// A parsed DOT graph. Every field named `at`, here and in the graph's parts, is a byte offset in
/// the source text.
pub(crate) struct Drawing<'a> {
    pub strings: Strings<'a>,
    pub attribute_sets: AttributeSets,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub header: Header,
    pub ignored: Vec<IgnoredAttributes>,
    pub merges: Vec<MergedEdge>,
    pub clusters: Vec<Cluster>,
    /// The nodes named inside subgraphs, in file order and with repeats.
    ///
    /// This list is used to find the members of each cluster (a subgraph whose name begins with
    /// `cluster`). So the list is left empty if the graph has no clusters.
    pub mentions: Vec<NodeId>,
    pub written: Written,
    /// The graph's name, such as `G` in `digraph G {`.
    pub graph_name: Option<Token>,
    /// Whether the file contains other graphs, before or after this one.
    pub has_siblings: bool,
    /// The byte offset of the graph's first keyword.
    pub at: u32,
}

impl Drawing<'_> {
    #[inline]
    pub fn name(&self, node: NodeId) -> &str {
        self.strings.get(self.nodes[node.index()].name)
    }

    /// Returns the value of the attribute `key`, trimmed and in lower case, or an empty string if
    /// the attribute is not set.
    pub fn value(&self, attributes: AttributeSetId, key: Key) -> String {
        // Truncate the value to this many characters. No meaningful value is longer. Without a
        // limit, one huge default value would be copied again for each attribute set that inherits
        // it.
        const MAX_VALUE_LENGTH: usize = 200;
        let Some(value) = self.attribute_sets.get(attributes, key) else {
            return String::new();
        };
        self.strings
            .get(value)
            .trim_start()
            .chars()
            .take(MAX_VALUE_LENGTH)
            .collect::<String>()
            .trim_end()
            .to_ascii_lowercase()
    }

    /// Returns the value of a top-level graph attribute, or `None` if it is not set.
    pub fn graph_attribute(&self, name: &str) -> Option<&str> {
        let &(_, value) = self.header.graph.get(name)?;
        Some(self.strings.get(value))
    }

    /// Returns whether the graph has the attribute `nfa_alphabet`. Callers use this test to
    /// recognize nfa-dot's own DOT output, which always includes that attribute.
    pub fn declares_alphabet(&self) -> bool {
        self.header.graph.contains_key("nfa_alphabet")
    }

    pub fn declares_latin1(&self) -> bool {
        let charset = self.graph_attribute("charset").unwrap_or_default();
        LATIN1_NAMES
            .iter()
            .any(|name| name.eq_ignore_ascii_case(charset))
    }
}
