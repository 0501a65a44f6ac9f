//! Telling states from the nodes that only mark or caption them.

use super::settings::Settings;
use crate::automaton::{StateId, StateNames};
use crate::collections::Index;
use crate::read::dot::syntax::{AttributeSetId, Drawing, Edge, Key, NodeId};

const MARKER_SHAPES: &[&str] = &["point", "none", "plain", "plaintext"];
const MARKER_NAMES: &[&str] = &["start", "init", "initial"];
/// In inches. A default node is 0.75 wide.
const MARKER_WIDTH: f64 = 0.1;

/// What a set of attributes says about its nodes.
#[derive(Clone, Copy)]
pub(crate) struct Traits {
    /// Drawn without a state's outline.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    State(StateId),
    Entry,
    Exit,
    Caption,
}

/// What a node's edges are like, as bits.
const ENTERED: u8 = 1;
const LEFT: u8 = 2;
const ENTERED_WITH_LABEL: u8 = 4;
const LEFT_WITH_LABEL: u8 = 8;
const ENTERED_FROM_MARKER: u8 = 16;
const LEFT_FOR_MARKER: u8 = 32;

pub(crate) struct Roles {
    roles: Vec<Role>,
    /// The node of each state.
    nodes: Vec<NodeId>,
    traits: Vec<Traits>,
}

impl Roles {
    pub fn new(drawing: &Drawing, settings: &Settings) -> Self {
        let traits: Vec<Traits> = drawing
            .attribute_sets
            .ids()
            .map(|attributes| Traits::of(attributes, drawing))
            .collect();
        let traits_of = |node: NodeId| traits[drawing.nodes[node.index()].attributes.index()];
        let is_marker_like = |node| {
            let Traits {
                is_marker_like,
                is_narrow,
                ..
            } = traits_of(node);
            let is_blank = !drawing.nodes[node.index()].name.is_bare()
                && drawing.name(node).trim_start().is_empty();
            is_marker_like || is_blank || is_narrow && drawing.node_label(node).trim().is_empty()
        };
        let marker_like: Vec<bool> = NodeId::first(drawing.nodes.len())
            .map(is_marker_like)
            .collect();
        let edges = edge_summaries(drawing, &marker_like);
        let mut is_named = vec![false; marker_like.len()];
        let in_settings = settings.start.iter().chain(&settings.accept).flatten();
        for node in in_settings.chain(&settings.flagged) {
            is_named[node.index()] = true;
        }

        let mut nodes = Vec::new();
        let role = |node: NodeId| {
            let (marker_like, edges) = (marker_like[node.index()], edges[node.index()]);
            let is_called_start = || {
                MARKER_NAMES
                    .iter()
                    .any(|name| name.eq_ignore_ascii_case(drawing.name(node)))
            };
            let is_plain_source = edges & (ENTERED | LEFT | LEFT_WITH_LABEL) == LEFT;
            match marker_like {
                _ if is_named[node.index()] => {}
                true if edges == 0 => return Role::Caption,
                true if edges & (ENTERED | LEFT_FOR_MARKER) == 0 => return Role::Entry,
                true if edges & (LEFT | ENTERED_WITH_LABEL | ENTERED_FROM_MARKER) == 0 => {
                    return Role::Exit;
                }
                _ if is_plain_source && !traits_of(node).accepts && is_called_start() => {
                    return Role::Entry;
                }
                _ => {}
            }
            nodes.push(node);
            Role::State(StateId::new(nodes.len() - 1))
        };
        let roles = NodeId::first(marker_like.len()).map(role).collect();
        Roles {
            roles,
            nodes,
            traits,
        }
    }

    #[inline]
    pub fn of(&self, node: NodeId) -> Role {
        self.roles[node.index()]
    }

    #[inline]
    pub fn state(&self, node: NodeId) -> Option<StateId> {
        if let Role::State(state) = self.of(node) {
            Some(state)
        } else {
            None
        }
    }

    /// The ends of an edge that is a transition.
    #[inline]
    pub fn transition(&self, edge: &Edge) -> Option<(StateId, StateId)> {
        self.state(edge.tail).zip(self.state(edge.head))
    }

    pub fn state_count(&self) -> usize {
        self.nodes.len()
    }

    /// Each state with its node.
    pub fn states(&self) -> impl Iterator<Item = (StateId, NodeId)> + Clone {
        StateId::first(self.nodes.len()).zip(self.nodes.iter().copied())
    }

    pub fn traits(&self, attributes: AttributeSetId) -> Traits {
        self.traits[attributes.index()]
    }

    pub fn names(&self, drawing: &Drawing) -> StateNames {
        let mut names = StateNames::default();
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

fn edge_summaries(drawing: &Drawing, marker_like: &[bool]) -> Vec<u8> {
    let has_text = |attributes| {
        drawing
            .edge_label_token(attributes)
            .is_some_and(|label| !drawing.label_text(label).trim().is_empty())
    };
    let is_labelled: Vec<bool> = drawing.attribute_sets.ids().map(has_text).collect();
    let mut edges = vec![0; marker_like.len()];
    for edge in &drawing.edges {
        let (tail, head, labelled) = (
            edge.tail.index(),
            edge.head.index(),
            u8::from(is_labelled[edge.attributes.index()]),
        );
        edges[tail] |=
            LEFT | (labelled * LEFT_WITH_LABEL) | (u8::from(marker_like[head]) * LEFT_FOR_MARKER);
        edges[head] |= ENTERED
            | (labelled * ENTERED_WITH_LABEL)
            | (u8::from(marker_like[tail]) * ENTERED_FROM_MARKER);
    }
    edges
}

/// Whether a node's ID or label holds one of these words: `end`, `q_end`, `endState`, but not `send`.
pub(crate) fn says(drawing: &Drawing, node: NodeId, wanted: &[&str]) -> bool {
    let holds = |text: &str| {
        let same_word = |a: &u8, b: &u8| {
            is_letter(*a) && is_letter(*b) && !(a.is_ascii_lowercase() && b.is_ascii_uppercase())
        };
        text.as_bytes().chunk_by(same_word).any(|word| {
            wanted
                .iter()
                .any(|wanted| wanted.as_bytes().eq_ignore_ascii_case(word))
        })
    };
    holds(drawing.name(node)) || holds(&drawing.node_label(node))
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || !byte.is_ascii()
}

/// The first few nodes' names, for a message.
pub(crate) fn listed(drawing: &Drawing, nodes: &[NodeId]) -> String {
    const MOST: usize = 5;
    let names: Vec<String> = nodes
        .iter()
        .take(MOST)
        .map(|&node| crate::diagnostic::cite(drawing.name(node)))
        .collect();
    names.join(", ") + if nodes.len() > MOST { ", …" } else { "" }
}
