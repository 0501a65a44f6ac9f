//! Computes the text that Graphviz displays for a label, by removing markup and decoding entities
//! and backslash escapes.

use std::borrow::Cow;

use html_escape::decode_html_entities;

use super::drawing::{Drawing, Edge};
use super::html::{self, Markup};
use super::token::Token;
use crate::automaton::normalize;
use crate::notation::{is_epsilon, subscripts, tex};
use crate::read::dot::syntax::{AttributeSetId, Key, NodeId};
use crate::{Limits, Result};

/// The attributes that can hold an edge's label, in order of preference.
const EDGE_LABELS: [Key; 5] = [
    Key::Label,
    Key::XLabel,
    Key::TailLabel,
    Key::HeadLabel,
    Key::TexLabel,
];

/// The node or edge that a label belongs to. It supplies the names for the escapes `\N` (node),
/// `\T` (tail), `\H` (head) and `\E` (edge).
#[derive(Clone, Copy)]
enum Owner<'a> {
    Nothing,
    Node(&'a str),
    Edge(&'a str, &'a str),
}

impl Drawing<'_> {
    /// Checks that the expanded labels fit within the memory limit. They can be far larger than the
    /// file, because a default label is copied to every node, and each escape such as `\N` expands
    /// to a name.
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
        let name_length = |node: NodeId| self.nodes[node.index()].name.length();
        let mut add = |attributes: AttributeSetId, name: usize| {
            bytes = bytes.saturating_add(
                lengths[attributes.index()] + escapes[attributes.index()].saturating_mul(name),
            )
        };
        for node in self.nodes.iter() {
            add(node.attributes, node.name.length());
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

    /// Returns the text that Graphviz would display for `value`, for example as a cluster's
    /// caption. HTML tags are removed, and entities and backslash escapes are decoded.
    ///
    /// In a node's label, `\N` stands for the node's name, and edges have similar escapes. This
    /// method is given no node or edge, so it does not substitute any names.
    pub fn label_text(&self, value: Token) -> String {
        label_text(self.strings.get(value), value.is_html, Owner::Nothing)
    }

    pub fn node_label(&self, node: NodeId) -> Cow<'_, str> {
        let (name, drawn) = (self.name(node), self.nodes[node.index()]);
        let value = |key| self.attribute_sets.get(drawn.attributes, key);
        if let Some(name) = value(Key::Name) {
            return self.label_text(name).into();
        }
        let (label, owner) =
            match value(Key::Label).filter(|&label| self.strings.get(label) != "\\N") {
                Some(label) => (label, Owner::Node(name)),
                None if drawn.name.is_html || name.contains(['&', '\\']) => {
                    (drawn.name, Owner::Nothing)
                }
                None => return name.into(),
            };
        let text = self.strings.get(label);
        if label.is_html {
            return html_name(text, owner).into();
        }
        if self.value(drawn.attributes, Key::Shape).ends_with("record") {
            return label_text(&record_text(text), false, owner).into();
        }
        label_text(text, false, owner).into()
    }

    /// Returns an HTML label's text with its formatting written out, such as `a_{1}` for
    /// `a<sub>1</sub>`. Returns `None` if the label has no subscript, superscript, overline,
    /// underline or strikethrough.
    pub fn marked_text(&self, label: Token) -> Option<String> {
        let text = Some(self.strings.get(label)).filter(|_| label.is_html)?;
        let [plain, marked] =
            [Markup::Dropped, Markup::SpeltOut].map(|markup| html::text(text, markup, |_| None));
        (plain != marked).then(|| normalize(&marked).into_owned())
    }

    /// Returns whether the label is an HTML table with one cell per row and no `<br>`, so that each
    /// line of its text is one row.
    pub fn is_column(&self, label: Token) -> bool {
        label.is_html && {
            let html = self.strings.get(label).to_ascii_lowercase();
            let count = |tag| html.matches(tag).count();
            count("<tr") > 0 && count("<tr") == count("<td") && count("<br") == 0
        }
    }

    /// Returns the label as TeX source, or `None` if it is HTML or contains neither `$` nor `\`.
    ///
    /// Single backslashes are kept, although Graphviz would drop them. `\\` becomes one backslash.
    /// The escapes `\n`, `\l` and `\r` become line breaks, unless they appear to begin a TeX
    /// command such as `\lambda`.
    pub fn tex_source(&self, label: Token) -> Option<String> {
        let text = Some(self.strings.get(label))
            .filter(|text| !label.is_html && text.contains(['$', '\\']))?;
        let text = decode_html_entities(text);
        let (mut source, mut rest, mut is_math) = (String::new(), &*text, false);
        while let Some((before, after)) = rest.split_once('\\') {
            source += before;
            is_math ^= before.matches('$').count() % 2 == 1;
            is_math = after.starts_with('(') || is_math && !after.starts_with(')');
            let name = tex::command_name(after);
            let is_command = tex::is_command(name)
                && (is_math || source.is_empty() || name == "lambda")
                || is_math
                    && ["l{}", "r{"]
                        .iter()
                        .any(|command| after.starts_with(command));
            let breaks_line = after.starts_with(['n', 'l', 'r']) && !is_command;
            source.push(if breaks_line { '\n' } else { '\\' });
            rest = if breaks_line || after.starts_with('\\') {
                &after[1..]
            } else {
                after
            };
        }
        Some(source + rest)
    }

    /// Returns which attribute holds an edge's label: `label`, `xlabel` or another of
    /// [`EDGE_LABELS`]. `attributes` is the edge's set of attributes. Returns `None` if the edge is
    /// unlabelled.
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

    /// Returns whether the label contains `\T`, `\H` or `\E`. These expand to the names of an
    /// edge's ends, so the same label can display differently on different edges.
    pub fn names_its_ends(&self, label: Token) -> bool {
        ["\\T", "\\H", "\\E"]
            .iter()
            .any(|escape| self.strings.get(label).contains(escape))
    }
}

fn label_text(text: &str, is_html: bool, owner: Owner) -> String {
    let text = if is_html {
        html::text(text, Markup::Dropped, |escape| owner_text(escape, owner))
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
        // Keep a command for ε, such as `\lambda`, intact so that it is recognized later. This
        // differs from Graphviz, which reads `\lambda` as the line break `\l` followed by "ambda".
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

/// Converts a node's HTML label to a state name that is drawn with the same subscripts.
///
/// A name such as `q0` is drawn with its digits as a subscript anyway. So `q<sub>0</sub>` simply
/// becomes `q0`. The name `qa` would be drawn with no subscript, so `q<sub>a</sub>` becomes
/// `q_{a}`.
fn html_name(html: &str, owner: Owner) -> String {
    let [plain, marked] = [Markup::Dropped, Markup::Subscripts]
        .map(|markup| html::text(html, markup, |escape| owner_text(escape, owner)));
    let is_same = plain == marked || subscripts::runs(&plain) == subscripts::runs(&marked);
    normalize(if is_same { &plain } else { &marked }).into_owned()
}

/// Returns the text of a `shape=record` label, with one field per line and without `<port>` names.
fn record_text(label: &str) -> String {
    let mut fields = vec![String::new()];
    let mut characters = label.chars();
    while let Some(character) = characters.next() {
        let field = fields.last_mut().expect("there is always a field");
        match character {
            '\\' => field.extend(['\\'].into_iter().chain(characters.next())),
            '<' => _ = characters.find(|&next| next == '>'),
            '{' | '}' | '|' => fields.push(String::new()),
            _ => field.push(character),
        }
    }
    let fields: Vec<_> = fields
        .iter()
        .map(|field| field.trim())
        .filter(|field| !field.is_empty())
        .collect();
    fields.join("\n")
}
