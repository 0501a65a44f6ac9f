//! Builds a [`Drawing`] by applying parsed statements in order, following Graphviz's rules for
//! default attributes, subgraphs and merged edges.

use hashbrown::HashMap;

use super::drawing::{
    Cluster, Drawing, Edge, Header, IgnoredAttributes, MergedEdge, Node, Written, WrittenAttribute,
};
use super::grammar::Subject;
use super::node_table::NodeTable;
use super::numbered_edges::{Example, NumberedEdge, Run};
use super::operands::Operands;
use super::token::{Strings, Token};
use crate::Result;
use crate::notation::dot::SETTING_PREFIX;
use crate::notation::source::Source;
use crate::read::builder::BYTES_PER_ITEM;
use crate::read::dot::syntax::attributes::{AttributeSets, Values};
use crate::read::dot::syntax::operands::SubgraphId;
use crate::read::dot::syntax::{AttributeSetId, Key, NodeId};
use crate::support::collections::Index;

#[derive(Clone, Copy, Default)]
struct Defaults {
    node: AttributeSetId,
    edge: AttributeSetId,
}

/// The parsing context of the top-level graph, or of a subgraph whose `}` has not been reached.
#[derive(Clone, Copy, Default)]
struct Scope {
    subgraph: SubgraphId,
    defaults: Defaults,
    first_mention: usize,
    /// The number of nodes that existed when a `node [...]` statement last changed this scope's
    /// defaults. Nodes with lower IDs did not receive the new defaults.
    defaults_since: NodeId,
    /// The subgraph's index in `Resolver::clusters`, if it is a cluster.
    cluster: Option<usize>,
}

pub(crate) struct Resolver<'a> {
    source: &'a Source<'a>,
    is_strict: bool,
    attribute_sets: AttributeSets,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    header: Header,
    ignored: Vec<IgnoredAttributes>,
    merges: Vec<MergedEdge>,
    clusters: Vec<Cluster>,
    pub written: Written,
    table: NodeTable,
    /// Maps `(source, target, key)` to an index in `edges`, so that a repeated edge can be merged
    /// into the earlier one. Only edges that have a `key` attribute or are in a `strict` graph are
    /// listed.
    known_edges: HashMap<(NodeId, NodeId, Option<EdgeKey>), usize>,
    edge_keys: HashMap<String, EdgeKey>,
    scope: Scope,
    outer_scopes: Vec<Scope>,
    /// For each subgraph, the defaults set by its own statements. They are applied on top of the
    /// parent's current defaults each time the subgraph is opened.
    own_defaults: Vec<Defaults>,
    named_subgraphs: HashMap<(SubgraphId, String), SubgraphId>,
    pub operands: Operands,
    /// Counts the calls to `apply_simple`, so that only one call in every [`STATEMENTS_PER_CHECK`]
    /// has to check the memory limit.
    simple_statement_count: usize,
}

const TASK: &str = "the drawing";

/// The typical length in bytes of a line such as `  q1 -> q2 [label="a"];`. It is used to estimate
/// the number of edges, so that the edge vector rarely needs to grow.
const TEXT_BYTES_PER_EDGE: usize = 28;

/// On the parser's fast path for simple statements, the memory limit is checked once per this many
/// statements.
const STATEMENTS_PER_CHECK: usize = 256;

impl<'a> Resolver<'a> {
    pub fn new(source: &'a Source<'a>, is_strict: bool) -> Self {
        Resolver {
            source,
            is_strict,
            attribute_sets: AttributeSets::default(),
            nodes: Vec::new(),
            edges: Vec::with_capacity(source.text.len() / TEXT_BYTES_PER_EDGE),
            header: Header::default(),
            ignored: Vec::new(),
            merges: Vec::new(),
            clusters: Vec::new(),
            written: Written::default(),
            table: NodeTable::new(source.text.len()),
            known_edges: HashMap::new(),
            edge_keys: HashMap::new(),
            scope: Scope::default(),
            outer_scopes: Vec::new(),
            own_defaults: vec![Defaults::default()],
            named_subgraphs: HashMap::new(),
            operands: Operands::default(),
            simple_statement_count: 0,
        }
    }

    pub fn finish(self, strings: Strings<'a>, graph_name: Option<Token>, at: u32) -> Drawing<'a> {
        Drawing {
            strings,
            attribute_sets: self.attribute_sets,
            nodes: self.nodes,
            edges: self.edges,
            header: self.header,
            ignored: self.ignored,
            merges: self.merges,
            mentions: if self.clusters.is_empty() {
                Vec::new()
            } else {
                self.operands.mentions
            },
            clusters: self.clusters,
            written: self.written,
            graph_name,
            has_siblings: false,
            at,
        }
    }

    pub fn depth(&self) -> usize {
        self.outer_scopes.len()
    }

    pub fn list_node(
        &mut self,
        name: Token,
        begins_list: bool,
        strings: &Strings,
    ) -> Result<NodeId> {
        let node = self.mention(name, strings);
        self.operands.push_node(node, begins_list);
        self.check_memory(0, name.at)?;
        Ok(node)
    }

    /// Returns the node called `name`, creating it with the current node defaults if it is new.
    #[inline(always)]
    fn mention(&mut self, name: Token, strings: &Strings) -> NodeId {
        let (text, fresh) = (strings.bytes(name), NodeId::new(self.nodes.len()));
        let node = self.table.find_or_insert(text, fresh, |known| {
            strings.bytes(self.nodes[known.index()].name) == text
        });
        self.note_mention(node, name)
    }

    /// Records an occurrence of `node`: creates the node if it is new, and adds it to any open
    /// subgraphs.
    #[inline(always)]
    fn note_mention(&mut self, node: NodeId, name: Token) -> NodeId {
        if node.index() == self.nodes.len() {
            self.nodes.push(Node {
                name,
                attributes: self.scope.defaults.node,
            });
        }
        if !self.outer_scopes.is_empty() {
            self.operands.mentions.push(node);
        }
        node
    }

    pub fn is_key_or_setting(attribute: &[u8]) -> bool {
        attribute == b"key" || attribute.starts_with(SETTING_PREFIX.as_bytes())
    }

    /// Updates the graph with a simple statement: either `p [...]` or `p -> q [...]`. `names` holds
    /// the one or two node names, and `values` holds the attributes.
    ///
    /// The parser uses this shortcut when a statement differs from a recent statement only in its
    /// node names and attribute values.
    #[inline(always)]
    pub fn apply_simple(
        &mut self,
        names: &[Token],
        values: impl Values,
        strings: &Strings,
    ) -> Result<()> {
        let (tail, at) = (self.mention(names[0], strings), names[0].at);
        if let Some(&head) = names.get(1) {
            let values = values.filter(|(key, _)| key.bears_on_edges());
            let (head, attributes) = (
                self.mention(head, strings),
                self.attribute_sets
                    .with_all(self.scope.defaults.edge, values.clone(), strings),
            );
            self.add_edge(
                Edge {
                    tail,
                    head,
                    attributes,
                    at,
                },
                None,
                values,
                strings,
            );
        } else {
            self.style_node(tail, values, at, strings);
        }
        self.simple_statement_count += 1;
        if self
            .simple_statement_count
            .is_multiple_of(STATEMENTS_PER_CHECK)
        {
            self.check_memory(0, at)
        } else {
            Ok(())
        }
    }

    pub fn edge_defaults(&self) -> AttributeSetId {
        self.scope.defaults.edge
    }

    /// Returns an [`Example`] for the edge that was just added to the graph. The `numbered_edges`
    /// fast path uses the example to read similar lines without parsing them.
    ///
    /// Returns `Some` only if the fast path can handle such lines. All of these must hold:
    ///
    /// - The graph allows duplicate edges. A `strict` graph must merge them, which the fast path
    ///   cannot do.
    /// - The source node's name consists of a prefix and a number, as `q12` does.
    /// - [`NodeTable`] has an array for that prefix, since the fast path looks up `q12` at index 12
    ///   of the array. Only a few prefixes get an array.
    pub fn make_example(
        &mut self,
        names: &[Token],
        end: usize,
        strings: &Strings,
    ) -> Option<Example> {
        let names: [Token; 2] = names.try_into().ok().filter(|_| !self.is_strict)?;
        Some(Example {
            names,
            end,
            series: self.table.numbered(strings.bytes(names[0]))?.0,
            defaults: self.edge_defaults(),
            attributes: self.edges.last()?.attributes,
        })
    }

    /// Adds the edges that the `numbered_edges` fast path matched, and any new nodes.
    #[inline(never)]
    pub fn add_run(&mut self, run: &Run, strings: &Strings) -> Result<()> {
        let with_ends = |edge: &NumberedEdge, tail, head| Edge {
            tail,
            head,
            attributes: edge.attributes,
            at: edge.at,
        };
        // Outside subgraphs, an edge between existing nodes needs only two array lookups. Add such
        // edges in bulk, up to the first edge with an unknown node. The `for` loop below adds the
        // rest, creating nodes and recording subgraph membership as needed.
        let before = self.edges.len();
        if self.depth() == 0 {
            let known = self.table.known(run.series());
            self.edges.extend(run.edges.iter().map_while(|edge| {
                let [tail, head] = edge.numbers;
                Some(with_ends(edge, known(tail)?, known(head)?))
            }));
        }
        for edge in &run.edges[self.edges.len() - before..] {
            let tail = self.mention_numbered(run, edge, 0, strings);
            let head = self.mention_numbered(run, edge, 1, strings);
            self.edges.push(with_ends(edge, tail, head));
        }
        self.check_memory(0, run.edges[run.edges.len() - 1].at)
    }

    /// Returns the node at one end of `edge`. `side` is 0 for the source and 1 for the target.
    /// Creates the node if it is new, and adds it to any open subgraphs.
    ///
    /// For speed, a node such as `q12` is looked up by its number where possible.
    #[inline(always)]
    fn mention_numbered(
        &mut self,
        run: &Run,
        edge: &NumberedEdge,
        side: usize,
        strings: &Strings,
    ) -> NodeId {
        let (number, fresh) = (edge.numbers[side] as usize, NodeId::new(self.nodes.len()));
        match self
            .table
            .find_or_insert_numbered(run.series(), number, fresh)
        {
            Some(node) if node != fresh && self.depth() == 0 => node,
            Some(node) => self.note_mention(node, run.name(edge, side)),
            None => self.mention(run.name(edge, side), strings),
        }
    }

    pub fn open_subgraph(&mut self, name: Option<Token>, strings: &Strings, at: u32) -> Result<()> {
        self.check_memory(0, at)?;
        let fresh = SubgraphId::new(self.own_defaults.len());
        let subgraph = name.map_or(fresh, |name| {
            *self
                .named_subgraphs
                .entry((self.scope.subgraph, strings.get(name).into()))
                .or_insert(fresh)
        });
        if subgraph == fresh {
            self.own_defaults.push(Defaults::default());
        }
        let (inherited, own) = (self.scope.defaults, self.own_defaults[subgraph.index()]);
        let defaults = Defaults {
            node: self.attribute_sets.with_all(
                inherited.node,
                self.attribute_sets.values(own.node),
                strings,
            ),
            edge: self.attribute_sets.with_all(
                inherited.edge,
                self.attribute_sets.values(own.edge),
                strings,
            ),
        };
        let scope = Scope {
            subgraph,
            defaults,
            first_mention: self.operands.mentions.len(),
            defaults_since: NodeId(0),
            cluster: name
                .filter(|&name| strings.get(name).starts_with("cluster"))
                .map(|name| self.add_cluster(name)),
        };
        self.outer_scopes
            .push(std::mem::replace(&mut self.scope, scope));
        Ok(())
    }

    /// Adds a cluster inside the current scope, and returns its index.
    fn add_cluster(&mut self, name: Token) -> usize {
        let scopes = self.outer_scopes.iter().chain([&self.scope]);
        let first = self.operands.mentions.len();
        self.clusters.push(Cluster {
            name,
            caption: None,
            depth: scopes.filter(|scope| scope.cluster.is_some()).count(),
            mentions: first..first,
        });
        self.clusters.len() - 1
    }

    /// Closes the current subgraph, and pushes it onto the operand stack.
    pub fn close_subgraph(&mut self) {
        if let Some(cluster) = self.scope.cluster {
            self.clusters[cluster].mentions.end = self.operands.mentions.len();
        }
        self.operands
            .push_subgraph(self.scope.subgraph, self.scope.first_mention);
        self.scope = self.outer_scopes.pop().unwrap_or_default();
    }

    /// Updates the graph with one parsed statement: adds its edges, or sets its attributes or
    /// defaults.
    ///
    /// The parser has already pushed the statement's nodes and subgraphs onto the stack
    /// `self.operands`, starting at index `first`. This method pops them.
    #[inline]
    pub fn apply(
        &mut self,
        subject: Subject,
        first: usize,
        attributes: &[(Token, Token)],
        at: u32,
        strings: &Strings,
    ) -> Result<()> {
        // The limit is checked once per statement, so the last statement can exceed it.
        let capacity = self.written.capacity();
        if self.written.attributes.len() < capacity {
            let written = |&(name, value)| WrittenAttribute {
                subject,
                name,
                value,
                at,
            };
            self.written
                .attributes
                .extend(attributes.iter().take(capacity).map(written));
        }
        let is_setting = |name: &Token| {
            let name = strings.get(*name);
            let is_in_place = || match Key::named(name.as_bytes()) {
                Some(Key::Name) => subject == Subject::Nodes,
                Some(Key::Move) => matches!(subject, Subject::Nodes | Subject::NodeDefaults),
                Some(_) => matches!(subject, Subject::Edges | Subject::EdgeDefaults),
                None => false,
            };
            name.starts_with(SETTING_PREFIX) && !is_in_place()
        };
        if subject != Subject::Graph || self.depth() > 0 {
            self.header
                .misplaced_settings
                .extend(attributes.iter().map(|&(name, _)| name).filter(is_setting));
        }
        let values = attributes
            .iter()
            .filter_map(|&(name, value)| Some((Key::named(strings.bytes(name))?, value)));
        match subject {
            Subject::Edges => {
                let values = values.filter(|(key, _)| key.bears_on_edges());
                let key = attributes
                    .iter()
                    .rfind(|&&(name, _)| strings.bytes(name) == b"key");
                self.add_edges(
                    first,
                    key.map(|&(_, key)| strings.get(key)),
                    values,
                    at,
                    strings,
                )?;
            }
            Subject::Nodes => self.style_nodes(first, values, at, strings),
            _ => {
                let mut labels = values
                    .clone()
                    .filter(|&(key, _)| key == Key::Label)
                    .map(|(_, label)| label);
                if subject == Subject::EdgeDefaults {
                    self.header.default_labels.extend(labels);
                } else if let Some(cluster) =
                    self.scope.cluster.filter(|_| subject == Subject::Graph)
                {
                    let caption = &mut self.clusters[cluster].caption;
                    *caption = labels.next_back().or(*caption);
                }
                self.set_defaults(subject, values, strings);
                self.record(subject, attributes, strings);
            }
        }
        self.operands.truncate(first);
        self.check_memory(0, at)
    }

    fn set_defaults(&mut self, subject: Subject, values: impl Values, strings: &Strings) {
        let before = self.scope.defaults.node;
        for defaults in [
            &mut self.scope.defaults,
            &mut self.own_defaults[self.scope.subgraph.index()],
        ] {
            let attributes = match subject {
                Subject::NodeDefaults => &mut defaults.node,
                Subject::EdgeDefaults => &mut defaults.edge,
                _ => return,
            };
            *attributes = self
                .attribute_sets
                .with_all(*attributes, values.clone(), strings);
        }
        if self.scope.defaults.node != before {
            self.scope.defaults_since = NodeId::new(self.nodes.len());
        }
    }

    /// Copies the attributes of a `graph [...]`, `node [...]`, `edge [...]` or `name=value`
    /// statement into `self.header`. Does nothing if the statement is inside a subgraph.
    fn record(&mut self, subject: Subject, attributes: &[(Token, Token)], strings: &Strings) {
        let record = match subject {
            _ if self.depth() > 0 => return,
            Subject::NodeDefaults => &mut self.header.node,
            Subject::EdgeDefaults => &mut self.header.edge,
            _ => &mut self.header.graph,
        };
        record.extend(
            attributes
                .iter()
                .map(|&(name, value)| (strings.get(name).to_owned(), (name, value))),
        );
    }

    fn style_nodes(&mut self, operand: usize, values: impl Values, at: u32, strings: &Strings) {
        // In `p, q, r [...]`, the attribute list is applied to each node in turn. That would be
        // slow for many nodes and a long list. `values` holds only the few attributes that nfa-dot
        // understands, so it can be long only if it repeats them. Shorten it first, by keeping just
        // the last value of each attribute.
        let attributes = self
            .attribute_sets
            .with_all(AttributeSetId::default(), values, strings);
        if !self.operands.is_subgraph(operand) {
            let values = self.attribute_sets.values(attributes);
            for index in 0..self.operands.members(operand).len() {
                self.style_node(
                    self.operands.members(operand)[index],
                    values.clone(),
                    at,
                    strings,
                );
            }
        } else if attributes != AttributeSetId::default() {
            // Graphviz ignores the attributes in `{a b} [shape=box]`. Record them for a later
            // warning.
            self.written.attributes_after_braces.get_or_insert(at);
            self.operands.gather(operand);
            self.ignored
                .extend(
                    self.operands
                        .members(operand)
                        .iter()
                        .map(|&node| IgnoredAttributes {
                            node,
                            attributes,
                            at,
                        }),
                );
        }
    }

    #[inline]
    fn style_node(&mut self, node: NodeId, values: impl Values, at: u32, strings: &Strings) {
        let attributes = &mut self.nodes[node.index()].attributes;
        *attributes = self
            .attribute_sets
            .with_all(*attributes, values.clone(), strings);
        if self.written.labelled_nodes.len() < Written::MAX_ENTRIES
            && values.clone().any(|(key, _)| key == Key::Label)
        {
            self.written.labelled_nodes.push((node, at));
        }
        if node < self.scope.defaults_since {
            self.ignored.push(IgnoredAttributes {
                node,
                attributes: self
                    .attribute_sets
                    .with_all(self.scope.defaults.node, values, strings),
                at,
            });
        }
    }

    fn add_edges(
        &mut self,
        first: usize,
        key: Option<&str>,
        values: impl Values,
        at: u32,
        strings: &Strings,
    ) -> Result<()> {
        let attributes =
            self.attribute_sets
                .with_all(self.scope.defaults.edge, values.clone(), strings);
        let fresh = EdgeKey(self.edge_keys.len());
        let key = key.map(|key| *self.edge_keys.entry(key.into()).or_insert(fresh));
        // For the memory limit, an edge normally counts as one item. An edge counts as three if it
        // has a `key` or the graph is `strict`. Such an edge is also listed in `known_edges`, and
        // `check_memory` counts each entry there as two items.
        let items_each = if self.is_strict || key.is_some() {
            3
        } else {
            1
        };
        for (tails, heads) in (first..).zip(first + 1..self.operands.len()) {
            if !self.operands.has_members(tails) || !self.operands.has_members(heads) {
                continue;
            }
            self.operands.gather(tails);
            self.operands.gather(heads);
            let (tail_count, head_count) = (
                self.operands.members(tails).len(),
                self.operands.members(heads).len(),
            );
            self.check_memory(
                tail_count
                    .saturating_mul(head_count)
                    .saturating_mul(items_each),
                at,
            )?;
            for tail in 0..tail_count {
                for head in 0..head_count {
                    let edge = Edge {
                        tail: self.operands.members(tails)[tail],
                        head: self.operands.members(heads)[head],
                        attributes,
                        at,
                    };
                    self.add_edge(edge, key, values.clone(), strings);
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn add_edge(
        &mut self,
        edge: Edge,
        key: Option<EdgeKey>,
        values: impl Values,
        strings: &Strings,
    ) {
        if self.is_strict || key.is_some() {
            self.merge_edge(edge, key, values, strings)
        } else {
            self.edges.push(edge)
        }
    }

    /// Adds `edge` to the graph. If it duplicates an earlier edge, merges the two instead.
    ///
    /// In DOT, two edges with the same source and target are duplicates in two cases:
    ///
    /// - They have the same value for the attribute `key`.
    /// - The graph is declared `strict`, which forbids parallel edges.
    #[inline(never)]
    fn merge_edge(
        &mut self,
        edge: Edge,
        key: Option<EdgeKey>,
        values: impl Values,
        strings: &Strings,
    ) {
        let (by_key, by_ends) = ((edge.tail, edge.head, key), (edge.tail, edge.head, None));
        let same_key = self.known_edges.get(&by_key).copied();
        let Some(known) = same_key.or_else(|| self.known_edges.get(&by_ends).copied()) else {
            self.known_edges.insert(by_key, self.edges.len());
            if self.is_strict {
                self.known_edges.insert(by_ends, self.edges.len());
            }
            return self.edges.push(edge);
        };
        // The new edge normally adds its attributes to the earlier edge.
        //
        // There is one exception. In a `strict` graph, `p -> q [key=a]; p -> q [key=b]` asks for
        // two parallel edges, which `strict` forbids. Graphviz ignores the second edge and its
        // attributes. In this case `same_key` is `None`, because no earlier edge from `p` to `q`
        // has the key `b`.
        let before = self.edges[known].attributes;
        let result = if same_key.is_some() {
            self.attribute_sets.with_all(before, values, strings)
        } else {
            before
        };
        self.edges[known].attributes = result;
        self.merges.push(MergedEdge {
            sets: [before, edge.attributes],
            result,
            at: edge.at,
        });
    }

    /// Checks that the graph built so far, plus `more_edges` edges, fits within the memory limit.
    #[inline]
    fn check_memory(&self, more_edges: usize, at: u32) -> Result<()> {
        self.source.limits.progress.set(self.nodes.len());
        let rare = 2 * (self.known_edges.len() + self.own_defaults.len())
            + self.clusters.len()
            + self.merges.len()
            + self
                .written
                .attributes
                .len()
                .saturating_sub(Written::MAX_ENTRIES)
            + self.ignored.len();
        let items = self.nodes.len()
            + self.edges.len()
            + self.attribute_sets.len() * AttributeSets::BYTES_EACH / BYTES_PER_ITEM
            + rare;
        let checked =
            self.source
                .limits
                .check_table(items.saturating_add(more_edges), BYTES_PER_ITEM, TASK);
        checked.map_err(|error| self.source.locate(at, error))
    }
}

/// An interned value of the `key` attribute, which DOT uses to identify an edge.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct EdgeKey(usize);
