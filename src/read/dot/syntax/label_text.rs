//! The text that Graphviz shows for a label: markup dropped, entities and escapes decoded.

use std::borrow::Cow;

use html_escape::decode_html_entities;

use super::drawing::{Drawing, Edge};
use super::token::Token;
use crate::automaton::normalize;
use crate::notation::is_epsilon;
use crate::read::dot::syntax::{AttributeSetId, Key, NodeId};
use crate::{Limits, Result};

/// Where an edge's text may stand, in order of preference.
const EDGE_LABELS: [Key; 4] = [Key::Label, Key::XLabel, Key::TailLabel, Key::HeadLabel];

/// What the escapes `\N`, `\T`, `\H` and `\E` stand for.
#[derive(Clone, Copy)]
enum Owner<'a> {
    Nothing,
    Node(&'a str),
    Edge(&'a str, &'a str),
}

impl Drawing<'_> {
    /// One default label may be shown on every node, and an escape in it may repeat a long name.
    pub fn check_label_size(&self, limits: &Limits) -> Result<()> {
        let check = |bytes: usize| limits.check_table(bytes, 2, "showing the labels");
        let labels = |attributes| {
            EDGE_LABELS
                .into_iter()
                .filter_map(move |key| self.attribute_sets.get(attributes, key))
                .map(|label| self.strings.bytes(label))
        };
        let lengths: Vec<usize> = self
            .attribute_sets
            .ids()
            .map(|attributes| labels(attributes).map(<[u8]>::len).sum())
            .collect();
        let mut bytes = lengths.iter().sum();
        check(bytes)?;
        let names_in = |label: &[u8]| {
            label
                .windows(2)
                .filter(|pair| matches!(pair, [b'\\', b'N' | b'T' | b'H' | b'E']))
                .count()
        };
        let escapes: Vec<usize> = self
            .attribute_sets
            .ids()
            .map(|attributes| labels(attributes).map(names_in).sum())
            .collect();
        let name_length = |node: NodeId| self.strings.bytes(self.nodes[node.index()].name).len();
        let mut add = |attributes: AttributeSetId, name: usize| {
            bytes = bytes.saturating_add(
                lengths[attributes.index()] + escapes[attributes.index()].saturating_mul(name),
            )
        };
        for node in self.nodes.iter() {
            add(node.attributes, self.strings.bytes(node.name).len());
        }
        if escapes.iter().any(|&count| count > 0) {
            let naming = self
                .edges
                .iter()
                .filter(|edge| escapes[edge.attributes.index()] > 0);
            for edge in naming {
                add(
                    edge.attributes,
                    name_length(edge.tail) + name_length(edge.head),
                );
            }
        }
        check(bytes)
    }

    /// A value that is written like a label, but belongs to no node or edge.
    pub fn label_text(&self, value: Token) -> String {
        label_text(self.strings.get(value), value.is_html, Owner::Nothing)
    }

    pub fn node_label(&self, node: NodeId) -> Cow<'_, str> {
        if let Some(name) = self
            .attribute_sets
            .get(self.nodes[node.index()].attributes, Key::Name)
        {
            return self.label_text(name).into();
        }
        let (name, drawn) = (self.name(node), self.nodes[node.index()]);
        match self
            .attribute_sets
            .get(drawn.attributes, Key::Label)
            .filter(|&label| self.strings.get(label) != "\\N")
        {
            Some(label) => {
                label_text(self.strings.get(label), label.is_html, Owner::Node(name)).into()
            }
            None if drawn.name.is_html || name.contains(['&', '\\']) => {
                label_text(name, drawn.name.is_html, Owner::Nothing).into()
            }
            None => name.into(),
        }
    }

    /// The attribute that holds the text of edges with these attributes.
    pub fn edge_label_key(&self, attributes: AttributeSetId) -> Option<Key> {
        let has_text = |key: &Key| {
            self.attribute_sets
                .get(attributes, *key)
                .is_some_and(|value| !self.strings.get(value).is_empty())
        };
        let is_blank = |key: &Key| {
            self.attribute_sets
                .get(attributes, *key)
                .is_none_or(|value| self.label_text(value).trim().is_empty())
        };
        let mut keys = EDGE_LABELS.into_iter().filter(has_text);
        match keys.clone().count() {
            0 | 1 => keys.next(),
            _ => keys
                .clone()
                .find(|key| !is_blank(key))
                .or_else(|| keys.next()),
        }
    }

    pub fn edge_label_token(&self, attributes: AttributeSetId) -> Option<Token> {
        self.attribute_sets
            .get(attributes, self.edge_label_key(attributes)?)
    }

    pub fn edge_label(&self, edge: Edge) -> String {
        let owner = Owner::Edge(self.name(edge.tail), self.name(edge.head));
        self.edge_label_token(edge.attributes)
            .map_or(String::new(), |label| {
                label_text(self.strings.get(label), label.is_html, owner)
            })
    }

    /// Whether the text differs from edge to edge.
    pub fn names_its_ends(&self, label: Token) -> bool {
        ["\\T", "\\H", "\\E"]
            .iter()
            .any(|escape| self.strings.get(label).contains(escape))
    }
}

fn label_text(text: &str, is_html: bool, owner: Owner) -> String {
    let text = if is_html {
        without_markup(text, owner)
    } else {
        without_escapes(&decode_html_entities(text), owner)
    };
    normalize(&text).into_owned()
}

fn owner_text(escape: char, owner: Owner) -> Option<String> {
    match (escape, owner) {
        ('N', Owner::Node(name)) | ('T', Owner::Edge(name, _)) | ('H', Owner::Edge(_, name)) => {
            Some(name.into())
        }
        ('E', Owner::Edge(tail, head)) => Some(format!("{tail}->{head}")),
        _ => None,
    }
}

fn without_escapes(text: &str, owner: Owner) -> String {
    let (mut displayed, mut rest) = (String::with_capacity(text.len()), text);
    while let Some((before, after)) = rest.split_once('\\') {
        displayed += before;
        // Graphviz would show `\lambda` as a line break and "ambda", but the meaning is clear.
        let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        let kept = &rest[before.len()..=before.len() + letters];
        let escape = after.chars().next();
        match escape {
            _ if letters > 0 && is_epsilon(kept) => displayed += &kept[..2],
            Some('n' | 'l' | 'r') => displayed.push('\n'),
            Some(other) => displayed += &owner_text(other, owner).unwrap_or(other.into()),
            None => {}
        }
        rest = &after[escape.map_or(0, char::len_utf8)..];
    }
    displayed + rest
}

/// Line breaks and the ends of table cells part the text; other tags just vanish.
fn without_markup(html: &str, owner: Owner) -> String {
    let (mut displayed, mut rest) = (String::new(), html);
    while !rest.is_empty() {
        let (text, markup) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
        let mut text = text.replace(['\n', '\r', '\t'], "");
        for escape in ['N', 'T', 'H', 'E'] {
            if let Some(name) = owner_text(escape, owner) {
                text = text.replace(&format!("\\{escape}"), &name);
            }
        }
        displayed += &decode_html_entities(&text);
        let closer = if markup.starts_with("<!--") {
            "-->"
        } else {
            ">"
        };
        let (tag, after) = markup.split_once(closer).unwrap_or((markup, ""));
        let name = tag
            .trim_start_matches('<')
            .split(|c: char| c.is_whitespace())
            .next()
            .unwrap_or("")
            .trim_end_matches('/');
        if name.eq_ignore_ascii_case("br") || name.eq_ignore_ascii_case("/td") {
            displayed.push('\n');
        }
        rest = after;
    }
    displayed
}
