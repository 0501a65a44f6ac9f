//! The text that Graphviz shows for a label: markup dropped, entities and escapes decoded.

use std::borrow::Cow;

use html_escape::decode_html_entities;

use super::drawing::{Drawing, Edge, NodeId};
use super::looks::{Key, LookId};
use super::token::Token;
use crate::automaton::normalize;
use crate::notation::is_epsilon;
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
    pub fn check_shown_size(&self, limits: &Limits) -> Result<()> {
        let check = |bytes: usize| limits.check_table(bytes, 2, "showing the labels");
        let labels = |look| {
            EDGE_LABELS
                .into_iter()
                .filter_map(move |key| self.looks.get(look, key))
                .map(|label| self.strings.bytes(label))
        };
        let lengths: Vec<usize> = self.looks.ids().map(|look| labels(look).map(<[u8]>::len).sum()).collect();
        let mut bytes = lengths.iter().sum();
        check(bytes)?;
        let names_in =
            |label: &[u8]| label.windows(2).filter(|pair| matches!(pair, [b'\\', b'N' | b'T' | b'H' | b'E'])).count();
        let escapes: Vec<usize> = self.looks.ids().map(|look| labels(look).map(names_in).sum()).collect();
        let name_length = |node: NodeId| self.strings.bytes(self.nodes[node.index()].name).len();
        let mut add = |look: LookId, name: usize| {
            bytes = bytes.saturating_add(lengths[look.index()] + escapes[look.index()].saturating_mul(name))
        };
        self.nodes.iter().for_each(|node| add(node.look, self.strings.bytes(node.name).len()));
        if escapes.iter().any(|&count| count > 0) {
            let naming = self.edges.iter().filter(|edge| escapes[edge.look.index()] > 0);
            naming.for_each(|edge| add(edge.look, name_length(edge.tail) + name_length(edge.head)));
        }
        check(bytes)
    }

    /// A value that is written like a label, but belongs to no node or edge.
    pub fn shown(&self, value: Token) -> String {
        shown(self.strings.get(value), value.is_html, Owner::Nothing)
    }

    pub fn node_label(&self, node: NodeId) -> Cow<'_, str> {
        let (name, drawn) = (self.name(node), self.nodes[node.index()]);
        match self.looks.get(drawn.look, Key::Label).filter(|&label| self.strings.get(label) != "\\N") {
            Some(label) => shown(self.strings.get(label), label.is_html, Owner::Node(name)).into(),
            None if drawn.name.is_html || name.contains(['&', '\\']) => {
                shown(name, drawn.name.is_html, Owner::Nothing).into()
            }
            None => name.into(),
        }
    }

    /// The attribute that holds the text of edges with this look.
    pub fn edge_label_key(&self, look: LookId) -> Option<Key> {
        let has_text = |key: &Key| self.looks.get(look, *key).is_some_and(|value| !self.strings.get(value).is_empty());
        let is_blank = |key: &Key| self.looks.get(look, *key).is_none_or(|value| self.shown(value).trim().is_empty());
        let mut keys = EDGE_LABELS.into_iter().filter(has_text);
        match keys.clone().count() {
            0 | 1 => keys.next(),
            _ => keys.clone().find(|key| !is_blank(key)).or_else(|| keys.next()),
        }
    }

    pub fn edge_label_token(&self, look: LookId) -> Option<Token> {
        self.looks.get(look, self.edge_label_key(look)?)
    }

    pub fn edge_label(&self, edge: Edge) -> String {
        let owner = Owner::Edge(self.name(edge.tail), self.name(edge.head));
        self.edge_label_token(edge.look)
            .map_or(String::new(), |label| shown(self.strings.get(label), label.is_html, owner))
    }

    /// Whether the text differs from edge to edge.
    pub fn names_its_ends(&self, label: Token) -> bool {
        ["\\T", "\\H", "\\E"].iter().any(|escape| self.strings.get(label).contains(escape))
    }
}

fn shown(text: &str, is_html: bool, owner: Owner) -> String {
    let text = if is_html { without_markup(text, owner) } else { without_escapes(&decode_html_entities(text), owner) };
    normalize(&text).into_owned()
}

fn owner_text(escape: char, owner: Owner) -> Option<String> {
    match (escape, owner) {
        ('N', Owner::Node(name)) | ('T', Owner::Edge(name, _)) | ('H', Owner::Edge(_, name)) => Some(name.into()),
        ('E', Owner::Edge(tail, head)) => Some(format!("{tail}->{head}")),
        _ => None,
    }
}

fn without_escapes(text: &str, owner: Owner) -> String {
    let (mut shown, mut rest) = (String::with_capacity(text.len()), text);
    while let Some((before, after)) = rest.split_once('\\') {
        shown += before;
        // Graphviz would show `\lambda` as a line break and "ambda", but the meaning is clear.
        let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        let kept = &rest[before.len()..=before.len() + letters];
        let escape = after.chars().next();
        match escape {
            _ if letters > 0 && is_epsilon(kept) => shown += &kept[..2],
            Some('n' | 'l' | 'r') => shown.push('\n'),
            Some(other) => shown += &owner_text(other, owner).unwrap_or(other.into()),
            None => {}
        }
        rest = &after[escape.map_or(0, char::len_utf8)..];
    }
    shown + rest
}

/// Line breaks and the ends of table cells part the text; other tags just vanish.
fn without_markup(html: &str, owner: Owner) -> String {
    let (mut shown, mut rest) = (String::new(), html);
    while !rest.is_empty() {
        let (text, markup) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
        let mut text = text.replace(['\n', '\r', '\t'], "");
        for escape in ['N', 'T', 'H', 'E'] {
            if let Some(name) = owner_text(escape, owner) {
                text = text.replace(&format!("\\{escape}"), &name);
            }
        }
        shown += &decode_html_entities(&text);
        let closer = if markup.starts_with("<!--") { "-->" } else { ">" };
        let (tag, after) = markup.split_once(closer).unwrap_or((markup, ""));
        let name =
            tag.trim_start_matches('<').split(|c: char| c.is_whitespace()).next().unwrap_or("").trim_end_matches('/');
        if name.eq_ignore_ascii_case("br") || name.eq_ignore_ascii_case("/td") {
            shown.push('\n');
        }
        rest = after;
    }
    shown
}
