//! Telling states from the nodes that only mark or caption them.

use super::drawing::{Drawing, Edge, NodeId};
use super::looks::{Key, LookId};
use super::settings::Settings;
use crate::automaton::{Index, StateId, StateNames};

const FAINT_SHAPES: &[&str] = &["point", "none", "plain", "plaintext"];
const MARKER_NAMES: &[&str] = &["start", "init", "initial"];
/// In inches. A default node is 0.75 wide.
const FAINT_WIDTH: f64 = 0.1;

/// What a look says about its nodes.
#[derive(Clone, Copy)]
pub(super) struct Traits {
    is_faint: bool,
    is_narrow: bool,
    has_label: bool,
    pub starts: bool,
    pub accepts: bool,
}

impl Traits {
    fn of(look: LookId, drawing: &Drawing) -> Self {
        let value = |key| drawing.value(look, key);
        let number = |key| value(key).parse::<f64>().ok();
        let is_true = |key| matches!(value(key).as_str(), "true" | "yes" | "1");
        let (shape, style) = (value(Key::Shape), value(Key::Style));
        Traits {
            is_faint: FAINT_SHAPES.contains(&shape.as_str()) || style.contains("invis"),
            is_narrow: number(Key::Width).is_some_and(|width| width <= FAINT_WIDTH),
            has_label: drawing.looks.get(look, Key::Label).is_some(),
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
pub(super) enum Role {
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
const ENTERED_FROM_FAINT: u8 = 16;
const LEFT_FOR_FAINT: u8 = 32;

pub(super) struct Roles {
    roles: Vec<Role>,
    /// The node of each state.
    nodes: Vec<NodeId>,
    traits: Vec<Traits>,
}

impl Roles {
    pub fn new(drawing: &Drawing, settings: &Settings) -> Self {
        let traits: Vec<Traits> = drawing.looks.ids().map(|look| Traits::of(look, drawing)).collect();
        let traits_of = |node: NodeId| traits[drawing.nodes[node.index()].look.index()];
        let is_faint = |node| {
            let Traits { is_faint, is_narrow, .. } = traits_of(node);
            let is_blank = !drawing.nodes[node.index()].name.is_bare() && drawing.name(node).trim_start().is_empty();
            is_faint || is_blank || is_narrow && drawing.node_label(node).trim().is_empty()
        };
        let faint: Vec<bool> = NodeId::first(drawing.nodes.len()).map(is_faint).collect();
        let links = edge_summaries(drawing, &faint);
        let mut is_named = vec![false; faint.len()];
        [&settings.start, &settings.accept]
            .into_iter()
            .flatten()
            .flatten()
            .for_each(|node| is_named[node.index()] = true);

        let mut nodes = Vec::new();
        let role = |node: NodeId| {
            let (faint, links) = (faint[node.index()], links[node.index()]);
            let is_called_start = || MARKER_NAMES.iter().any(|name| name.eq_ignore_ascii_case(drawing.name(node)));
            let is_plain_source = links & (ENTERED | LEFT | LEFT_WITH_LABEL) == LEFT;
            match faint {
                _ if is_named[node.index()] => {}
                true if links == 0 => return Role::Caption,
                true if links & (ENTERED | LEFT_FOR_FAINT) == 0 => return Role::Entry,
                true if links & (LEFT | ENTERED_WITH_LABEL | ENTERED_FROM_FAINT) == 0 => return Role::Exit,
                _ if is_plain_source && !traits_of(node).accepts && is_called_start() => return Role::Entry,
                _ => {}
            }
            nodes.push(node);
            Role::State(StateId::new(nodes.len() - 1))
        };
        let roles = NodeId::first(faint.len()).map(role).collect();
        Roles { roles, nodes, traits }
    }

    #[inline]
    pub fn of(&self, node: NodeId) -> Role {
        self.roles[node.index()]
    }

    #[inline]
    pub fn state(&self, node: NodeId) -> Option<StateId> {
        if let Role::State(state) = self.of(node) { Some(state) } else { None }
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

    pub fn traits(&self, look: LookId) -> Traits {
        self.traits[look.index()]
    }

    pub fn names(&self, drawing: &Drawing) -> StateNames {
        let mut names = StateNames::default();
        for (state, node) in self.states() {
            let (name, drawn) = (drawing.name(node), drawing.nodes[node.index()]);
            names.ids.push(name);
            if self.traits(drawn.look).has_label || !drawn.name.is_bare() {
                let label = drawing.node_label(node);
                names.labels.extend((label != name).then(|| (state, label.trim_matches('\n').to_owned())));
            }
        }
        names
    }
}

fn edge_summaries(drawing: &Drawing, faint: &[bool]) -> Vec<u8> {
    let has_text = |look| drawing.edge_label_token(look).is_some_and(|label| !drawing.shown(label).trim().is_empty());
    let is_labelled: Vec<bool> = drawing.looks.ids().map(has_text).collect();
    let mut links = vec![0; faint.len()];
    for edge in &drawing.edges {
        let (tail, head, labelled) = (edge.tail.index(), edge.head.index(), u8::from(is_labelled[edge.look.index()]));
        links[tail] |= LEFT | (labelled * LEFT_WITH_LABEL) | (u8::from(faint[head]) * LEFT_FOR_FAINT);
        links[head] |= ENTERED | (labelled * ENTERED_WITH_LABEL) | (u8::from(faint[tail]) * ENTERED_FROM_FAINT);
    }
    links
}

/// Whether a node's ID or label holds one of these words: `end`, `q_end`, `endState`, but not `send`.
pub(super) fn says(drawing: &Drawing, node: NodeId, wanted: &[&str]) -> bool {
    let holds = |text: &str| {
        let same_word =
            |a: &u8, b: &u8| is_letter(*a) && is_letter(*b) && !(a.is_ascii_lowercase() && b.is_ascii_uppercase());
        text.as_bytes()
            .chunk_by(same_word)
            .any(|word| wanted.iter().any(|wanted| wanted.as_bytes().eq_ignore_ascii_case(word)))
    };
    holds(drawing.name(node)) || holds(&drawing.node_label(node))
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || !byte.is_ascii()
}

/// The first few nodes' names, for a message.
pub(super) fn listed(drawing: &Drawing, nodes: &[NodeId]) -> String {
    const MOST: usize = 5;
    let names: Vec<String> = nodes.iter().take(MOST).map(|&node| crate::diagnostic::cite(drawing.name(node))).collect();
    names.join(", ") + if nodes.len() > MOST { ", …" } else { "" }
}
