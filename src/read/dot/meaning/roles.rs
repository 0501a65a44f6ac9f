//! Decides which DOT nodes are states.
//!
//! DOT cannot draw an arrow from or to nowhere, so authors add dummy nodes, here called *markers*.
//! Markers are usually invisible or drawn as points. An entry marker is the source of a start
//! arrow, and an exit marker is the target of an arrow out of an accepting state. Some nodes are
//! neither states nor markers, but only captions.

use hashbrown::HashSet;

use super::edge_text::edge_text;
use super::settings::Settings;
use crate::automaton::{StateId, StateNames};
use crate::notation::Piece;
use crate::read::dot::syntax::{AttributeSetId, Drawing, Edge, Key, NodeId};
use crate::read::unmarked::holds_word;
use crate::support::collections::{Index, Texts};

pub(super) const MARKER_SHAPES: &[&str] = &["point", "none", "plain", "plaintext"];
const MARKER_NAMES: &[&str] = &["start", "init", "initial"];
/// The maximum width, in inches, at which a node with a blank label looks like a mere dot. Such a
/// node may be a dummy node, which exists only so that a start arrow can come from it. Graphviz's
/// default width is 0.75.
const MARKER_WIDTH: f64 = 0.1;

/// What a node's attributes say about its role, such as whether it is invisible or accepting.
#[derive(Clone, Copy)]
pub(crate) struct Traits {
    /// Whether the node is drawn without a state's outline: invisible, as a point, or as bare text.
    is_marker_like: bool,
    is_narrow: bool,
    has_label: bool,
    pub starts: bool,
    pub accepts: bool,
}

impl Traits {
    fn of(attributes: AttributeSetId, drawing: &Drawing) -> Self {
        let value = |key| drawing.value(attributes, key);
        let number = |key| value(key).parse::<f64>().ok();
        let is_true = |key| matches!(value(key).as_str(), "true" | "yes" | "1");
        let (shape, style) = (value(Key::Shape), value(Key::Style));
        Traits {
            is_marker_like: MARKER_SHAPES.contains(&shape.as_str()) || style.contains("invis"),
            is_narrow: number(Key::Width).is_some_and(|width| width <= MARKER_WIDTH),
            has_label: [Key::Label, Key::Name]
                .iter()
                .any(|&key| drawing.attribute_sets.get(attributes, key).is_some()),
            starts: is_true(Key::IsStart) || style.contains("initial"),
            accepts: shape.starts_with("double")
                || shape == "tripleoctagon"
                || number(Key::Peripheries).is_some_and(|rings| rings >= 2.0)
                || is_true(Key::IsFinal)
                || style.contains("accepting"),
        }
    }
}

/// What a node represents in the automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    State(StateId),
    /// A dummy node from which a start arrow is drawn, such as an invisible `x` in `x -> q0`.
    Entry,
    /// A dummy node that marks a state as accepting. For example, if `x` is invisible, `q -> x`
    /// draws an arrow from `q` to nowhere.
    Exit,
    /// A node that is not part of the automaton, such as a title.
    Caption,
}

/// A [`Role`] packed into four bytes instead of eight. The three largest values stand for `Entry`,
/// `Exit` and `Caption`. Any other value is a state ID, which the size limits keep small enough.
#[derive(Clone, Copy)]
struct PackedRole(u32);

impl PackedRole {
    const OTHERS: [Role; 3] = [Role::Entry, Role::Exit, Role::Caption];

    fn new(role: Role) -> Self {
        PackedRole(match role {
            Role::State(state) => state.0,
            other => !(Self::OTHERS.iter().take_while(|&&own| own != other).count() as u32),
        })
    }

    #[inline]
    fn role(self) -> Role {
        Self::OTHERS
            .get(!self.0 as usize)
            .copied()
            .unwrap_or(Role::State(StateId(self.0)))
    }
}

/// The bit flag for a node that has an incoming edge.
const HAS_INCOMING: u8 = 1;
const HAS_OUTGOING: u8 = 2;
const HAS_LABELLED_INCOMING: u8 = 4;
const HAS_LABELLED_OUTGOING: u8 = 8;
const HAS_EDGE_FROM_MARKER: u8 = 16;
const HAS_EDGE_TO_MARKER: u8 = 32;

/// Records what each DOT node represents: a state, a caption, or a dummy node. A dummy node exists
/// only to draw the arrow that marks a start state or an accepting state.
pub(crate) struct Roles {
    roles: Vec<PackedRole>,
    /// The DOT node of each state, indexed by state ID.
    nodes: Vec<NodeId>,
    traits: Vec<Traits>,
    /// The nodes that an attribute such as `is_start=true` marks as start states.
    pub flagged_starts: Vec<NodeId>,
    /// Start states that look like dummy nodes.
    ///
    /// In DOT, a start arrow usually comes from a dummy node that is invisible or drawn as a dot.
    /// The nodes in this list are drawn that way too. But their outgoing edges are labelled with
    /// input symbols, so the nodes count as states.
    pub hidden_starts: Vec<NodeId>,
    /// The edges that may be start arrows or exit arrows (arrows that mark accepting states).
    /// Searches for those arrows use this list instead of scanning every edge.
    pub possible_marker_edges: Vec<Edge>,
}

impl Roles {
    pub fn new(drawing: &Drawing, settings: &Settings) -> Self {
        let traits: Vec<Traits> = drawing
            .attribute_sets
            .ids()
            .map(|attributes| Traits::of(attributes, drawing))
            .collect();
        let traits_of = |node: NodeId| traits[drawing.nodes[node.index()].attributes.index()];
        let all = || NodeId::first(drawing.nodes.len());
        let flagged_starts: Vec<_> = if traits.iter().any(|own| own.starts) {
            all().filter(|&node| traits_of(node).starts).collect()
        } else {
            Vec::new()
        };
        let has_marked_start = settings.names_start() || !flagged_starts.is_empty();
        let arrow_sources = sources_of_entry_arrows(drawing, has_marked_start);
        let (mut marker_like, blank) = marker_like_nodes(drawing, traits_of);
        let mut may_be_marker = marker_like.clone();
        for node in &arrow_sources {
            may_be_marker[node.index()] = true;
        }
        let touches_possible_marker =
            |edge: &&Edge| may_be_marker[edge.tail.index()] | may_be_marker[edge.head.index()];
        let possible_marker_edges: Vec<Edge> = drawing
            .edges
            .iter()
            .filter(touches_possible_marker)
            .copied()
            .collect();
        let mut edges = edge_summaries(drawing, &possible_marker_edges, &marker_like);
        if !blank.is_empty() {
            // A node with a blank name, such as `""`, may be a real state. It may also be a dummy
            // node that exists only for drawing an arrow. Treat the node as a dummy in two cases:
            //
            // - The node has no incoming edges. Then `"" -> q` marks `q` as a start state.
            // - The node has no outgoing edges, and only unlabelled edges from states lead to it.
            //   Then `q -> ""` marks `q` as accepting.
            for node in blank {
                marker_like[node.index()] =
                    edges[node.index()] & HAS_INCOMING == 0 || may_be_exit(edges[node.index()]);
            }
            edges = edge_summaries(drawing, &possible_marker_edges, &marker_like);
        }
        let mut is_named = vec![false; marker_like.len()];
        let in_settings = settings.start.iter().chain(&settings.accept).flatten();
        for node in in_settings.chain(&settings.flagged) {
            is_named[node.index()] = true;
        }
        let is_labelled_entry = |node: &NodeId| {
            marker_like[node.index()]
                && edges[node.index()] & (HAS_INCOMING | HAS_EDGE_TO_MARKER | HAS_LABELLED_OUTGOING)
                    == HAS_LABELLED_OUTGOING
        };
        let labelled_entries: Vec<_> = all()
            .filter(is_labelled_entry)
            .filter(|_| !settings.names_start())
            .collect();
        let hidden_starts = sources_of_real_symbols(drawing, &labelled_entries, settings);
        for node in &hidden_starts {
            is_named[node.index()] = true;
        }

        let mut nodes = Vec::with_capacity(marker_like.len());
        let role = |node: NodeId| {
            let (is_marker_like, edges) = (marker_like[node.index()], edges[node.index()]);
            let is_plain_source = || {
                edges & (HAS_INCOMING | HAS_OUTGOING | HAS_LABELLED_OUTGOING) == HAS_OUTGOING
                    && !traits_of(node).accepts
            };
            match is_marker_like {
                _ if !may_be_marker[node.index()] || is_named[node.index()] => {}
                true if edges == 0 => return Role::Caption,
                true if edges & (HAS_INCOMING | HAS_EDGE_TO_MARKER) == 0 => return Role::Entry,
                true if may_be_exit(edges) => return Role::Exit,
                _ if is_plain_source() && arrow_sources.contains(&node) => return Role::Entry,
                _ => {}
            }
            nodes.push(node);
            Role::State(StateId::new(nodes.len() - 1))
        };
        let roles = all().map(role).map(PackedRole::new).collect();
        Roles {
            roles,
            nodes,
            traits,
            flagged_starts,
            hidden_starts,
            possible_marker_edges,
        }
    }

    /// Keeps the states for which `is_kept` returns true, and renumbers them. The other states are
    /// removed from the automaton, along with their edges.
    pub fn retain_states(&mut self, is_kept: impl Fn(StateId) -> bool) {
        let all = std::mem::take(&mut self.nodes);
        for (state, node) in StateId::first(all.len()).zip(all) {
            // A removed state gets `Caption`, the role for nodes that the automaton ignores.
            let mut role = Role::Caption;
            if is_kept(state) {
                role = Role::State(StateId::new(self.nodes.len()));
                self.nodes.push(node);
            }
            self.roles[node.index()] = PackedRole::new(role);
        }
    }

    #[inline]
    pub fn of(&self, node: NodeId) -> Role {
        self.roles[node.index()].role()
    }

    #[inline]
    pub fn state(&self, node: NodeId) -> Option<StateId> {
        if let Role::State(state) = self.of(node) {
            Some(state)
        } else {
            None
        }
    }

    /// Returns the source and target states of `edge`, or `None` if either end is not a state.
    #[inline]
    pub fn transition(&self, edge: &Edge) -> Option<(StateId, StateId)> {
        self.state(edge.tail).zip(self.state(edge.head))
    }

    pub fn state_count(&self) -> usize {
        self.nodes.len()
    }

    /// Returns each state together with its DOT node.
    pub fn states(&self) -> impl Iterator<Item = (StateId, NodeId)> + Clone {
        StateId::first(self.nodes.len()).zip(self.nodes.iter().copied())
    }

    pub fn traits(&self, attributes: AttributeSetId) -> Traits {
        self.traits[attributes.index()]
    }

    pub fn names(&self, drawing: &Drawing) -> StateNames {
        let bytes = drawing.nodes.iter().map(|node| node.name.length()).sum();
        let mut names = StateNames {
            ids: Texts::with_capacity(self.nodes.len(), bytes),
            ..StateNames::default()
        };
        for (state, node) in self.states() {
            let (name, drawn) = (drawing.name(node), drawing.nodes[node.index()]);
            names.ids.push(name);
            if self.traits(drawn.attributes).has_label || !drawn.name.is_bare() {
                let label = drawing.node_label(node);
                names
                    .labels
                    .extend((label != name).then(|| (state, label.trim_matches('\n').to_owned())));
            }
        }
        names
    }
}

/// Some authors mark a state `q` as accepting with an arrow to nowhere: `q -> x`, where `x` is an
/// invisible dummy node. Returns whether a node has the right edges to be such an `x`:
///
/// - The node has no outgoing edges.
/// - No incoming edge has a label.
/// - No incoming edge comes from a node that itself looks like a dummy.
///
/// `edge_flags` describes the node's edges, with bits such as [`HAS_INCOMING`].
fn may_be_exit(edge_flags: u8) -> bool {
    edge_flags & (HAS_OUTGOING | HAS_LABELLED_INCOMING | HAS_EDGE_FROM_MARKER) == 0
}

fn is_called_start(drawing: &Drawing, node: NodeId) -> bool {
    let name = drawing.strings.bytes(drawing.nodes[node.index()].name);
    MARKER_NAMES
        .iter()
        .any(|known| known.as_bytes().eq_ignore_ascii_case(name))
}

/// Finds the nodes that look like markers. A marker is a dummy node, such as the invisible source
/// of a start arrow.
///
/// Returns a pair `(marker_like, blank)`:
///
/// - `marker_like[node]` is true if the node is drawn like a marker or has a blank name.
/// - `blank` lists the nodes that have a blank name but are drawn like states. These nodes may be
///   real states, so the caller must also examine their edges.
fn marker_like_nodes(
    drawing: &Drawing,
    traits_of: impl Fn(NodeId) -> Traits,
) -> (Vec<bool>, Vec<NodeId>) {
    let all = || NodeId::first(drawing.nodes.len());
    let is_unseen = |node| {
        let Traits {
            is_marker_like,
            is_narrow,
            ..
        } = traits_of(node);
        is_marker_like || is_narrow && drawing.node_label(node).trim().is_empty()
    };
    let has_blank_id = |node: &NodeId| {
        !drawing.nodes[node.index()].name.is_bare() && drawing.name(*node).trim_start().is_empty()
    };
    let mut blank = Vec::new();
    let is_like_marker = |node| {
        is_unseen(node) || {
            let is_blank = has_blank_id(&node);
            blank.extend(is_blank.then_some(node));
            is_blank
        }
    };
    let marker_like = all().map(is_like_marker).collect();
    (marker_like, blank)
}

/// Returns, for each attribute set, whether an edge with those attributes has a non-blank label.
fn labelled_sets(drawing: &Drawing) -> Vec<bool> {
    let has_text = |attributes| {
        drawing
            .edge_label_token(attributes)
            .is_some_and(|label| !drawing.label_text(label).trim().is_empty())
    };
    drawing.attribute_sets.ids().map(has_text).collect()
}

/// Returns the nodes that might be the dummy source of a start arrow, even if they are drawn like
/// states.
///
/// A node `x` is returned if it has an unlabelled edge `x -> q`, and one of these holds:
///
/// - `x` has a name such as `start`.
/// - The graph has other edges, and all of them are labelled. This rule is skipped if the start
///   state is already known (`has_marked_start`).
fn sources_of_entry_arrows(drawing: &Drawing, has_marked_start: bool) -> HashSet<NodeId> {
    let is_labelled = labelled_sets(drawing);
    let edges = drawing.edges.iter();
    let unlabelled = edges.filter(|edge| !is_labelled[edge.attributes.index()]);
    let sources: Vec<_> = unlabelled.map(|edge| edge.tail).collect();
    let is_only = sources.len() == 1 && drawing.edges.len() > 1 && !has_marked_start;
    let is_entry = |&node: &NodeId| is_only || is_called_start(drawing, node);
    sources.into_iter().filter(is_entry).collect()
}

/// Returns the members of `nodes` that turn out to be real states. `nodes` must be sorted.
///
/// Each node in `nodes` looks like the dummy source of a start arrow, but has a labelled arrow. The
/// node is a real state if that label shares a symbol with an edge from the rest of the graph. For
/// example, let `nodes` hold only `x`, and let `p -> q [label=a]` be another edge. Then
/// `x -> p [label=a]` makes `x` a state, but `x -> p [label=start]` does not.
fn sources_of_real_symbols(
    drawing: &Drawing,
    nodes: &[NodeId],
    settings: &Settings,
) -> Vec<NodeId> {
    if nodes.is_empty() {
        return Vec::new();
    }
    let symbols = |edge: &Edge| {
        let pieces = edge_text(drawing, *edge).parse(&settings.labels).pieces;
        pieces
            .iter()
            .flat_map(Piece::steps)
            .flat_map(Piece::named)
            .cloned()
            .collect::<Vec<_>>()
    };
    let (arrows, mut others): (Vec<&Edge>, Vec<_>) = drawing
        .edges
        .iter()
        .partition(|edge| nodes.binary_search(&edge.tail).is_ok());
    others.sort_unstable_by_key(|edge| edge.attributes);
    others.dedup_by_key(|edge| edge.attributes);
    let used: HashSet<String> = others.into_iter().flat_map(symbols).collect();
    // An input symbol on an arrow normally shows that the arrow is a transition, rather than a
    // start arrow. But `edge [label=a]` gives the label `a` to all later edges, including start
    // arrows. So disregard an arrow's label if the label equals such a default.
    let defaults: HashSet<_> = drawing
        .header
        .default_labels
        .iter()
        .map(|&label| drawing.strings.get(label))
        .collect();
    let has_own_label = |arrow: &Edge| {
        drawing
            .edge_label_token(arrow.attributes)
            .is_some_and(|label| !defaults.contains(drawing.strings.get(label)))
    };
    let carries_symbol = |arrow: &&Edge| {
        has_own_label(arrow) && symbols(arrow).iter().any(|symbol| used.contains(symbol))
    };
    let mut sources: Vec<_> = arrows
        .into_iter()
        .filter(carries_symbol)
        .map(|arrow| arrow.tail)
        .collect();
    sources.sort_unstable();
    sources.dedup();
    sources
}

/// Returns, for each node, bit flags such as [`HAS_INCOMING`] that say which kinds of edge touch
/// the node. Only the edges in `candidates` are examined.
fn edge_summaries(drawing: &Drawing, candidates: &[Edge], marker_like: &[bool]) -> Vec<u8> {
    let is_labelled = labelled_sets(drawing);
    let mut edges = vec![0; marker_like.len()];
    for edge in candidates {
        let (tail, head, labelled) = (
            edge.tail.index(),
            edge.head.index(),
            u8::from(is_labelled[edge.attributes.index()]),
        );
        edges[tail] |= HAS_OUTGOING
            | (labelled * HAS_LABELLED_OUTGOING)
            | (u8::from(marker_like[head]) * HAS_EDGE_TO_MARKER);
        edges[head] |= HAS_INCOMING
            | (labelled * HAS_LABELLED_INCOMING)
            | (u8::from(marker_like[tail]) * HAS_EDGE_FROM_MARKER);
    }
    edges
}

/// Returns whether the node's name or label contains one of the `wanted` words.
pub(crate) fn is_named_with(drawing: &Drawing, node: NodeId, wanted: &[&str]) -> bool {
    holds_word(drawing.name(node), wanted) || holds_word(&drawing.node_label(node), wanted)
}
