//! Reads the `node` and `coordinate` path operations, and adds their nodes to the picture.

use kurbo::{Affine, Point};

use super::Reader;
use super::settings::{Keys, Settings};
use crate::read::tikz::picture::{Label, Marks, Node, NodeId};
use crate::read::tikz::tex::{Cursor, Fault, Parsed, Token, source_text, trimmed};
use crate::support::collections::Index;

/// The coordinate at which nfa-dot's TikZ output places its caption. A node at this coordinate is
/// read back as the caption.
const CAPTION_PLACE: &str = "current bounding box.south";

/// A parsed `node[options] (name) at (position) {text}`, not yet added to the picture.
pub(super) struct NodeOperation<'t, 'a> {
    pub keys: Keys<'a>,
    pub options: Vec<&'t [Token<'a>]>,
    pub text: &'t [Token<'a>],
    pub origin: Token<'a>,
}

impl<'a> Reader<'a> {
    /// Parses what follows the word `node`, `matrix` or `coordinate`. The options, name and
    /// position may come in any order before the text.
    pub(super) fn node_operation<'t>(
        &mut self,
        word: &str,
        origin: Token<'a>,
        path: &Settings,
        cursor: &mut Cursor<'t, 'a>,
    ) -> Parsed<NodeOperation<'t, 'a>> {
        let (mut options, mut name, mut at) = (Vec::new(), None, None);
        let text = loop {
            if let Some(list) = cursor.enclosed('[', ']')? {
                options.push(list);
            } else if let Some(slides) = cursor.enclosed('<', '>')? {
                self.check_overlay(Some(slides), origin.at);
            } else if cursor.eat("at") {
                at = cursor.enclosed('(', ')')?.map(source_text);
            } else if cursor.sees('(') && (name.is_none() || word != "coordinate") {
                name = cursor
                    .enclosed('(', ')')?
                    .map(|name| source_text(trimmed(name)));
            } else if word == "coordinate" {
                break &[][..];
            } else if let Some(text) = cursor.enclosed('{', '}')? {
                break text;
            } else {
                let at = cursor.peek().unwrap_or(origin).at;
                let help =
                    "write it as node[options] (name) at (0,0) {text}; the text may be empty";
                return Err(Fault::syntax(
                    at,
                    "expected this node's text, in braces",
                    help,
                ));
            }
        };
        let mut keys = Keys::within(Settings {
            transform: Affine::IDENTITY,
            ..*path
        });
        self.styles.open();
        let applied = self.apply_style("every node", None, origin, &mut keys);
        let applied = applied.and_then(|_| {
            options
                .iter()
                .try_for_each(|list| self.apply(list, &mut keys))
        });
        self.styles.close(false);
        applied?;
        keys.names.extend(name.filter(|name| !name.is_empty()));
        keys.placement.at = at.or(keys.placement.at);
        keys.marks.is_coordinate |= word == "coordinate";
        keys.is_matrix |= word == "matrix";
        Ok(NodeOperation {
            keys,
            options,
            text,
            origin,
        })
    }

    /// Adds a standalone node (one that does not label a line) to the picture. `current` is the
    /// path's current point, which is the node's default position.
    pub(super) fn add_node(
        &mut self,
        operation: NodeOperation<'_, 'a>,
        path: &Settings,
        current: Option<Point>,
    ) -> Parsed<NodeId> {
        let position = self.position(&operation.keys, path, current);
        if operation.keys.is_matrix {
            self.insert_cells(&operation, position.unwrap_or_default())?;
        }
        let NodeOperation {
            keys, text, origin, ..
        } = operation;
        if keys.placement.at.as_deref() == Some(CAPTION_PLACE) {
            self.picture.caption = Some(self.tex.input.budget.keep(text));
        }
        let mut paint = keys.settings.paint;
        paint.fill = paint.fill.filter(|_| keys.is_filled);
        let is_white =
            paint.line == Some([u8::MAX; 3]) && paint.fill.is_none_or(|fill| fill == [u8::MAX; 3]);
        let node = Node {
            name: keys.names.last().cloned().unwrap_or_default(),
            text: if keys.is_matrix {
                Vec::new()
            } else {
                self.tex.input.budget.keep(text)
            },
            at: origin.at,
            position,
            marks: if keys.is_matrix {
                Marks {
                    is_frame: true,
                    ..Marks::default()
                }
            } else {
                keys.marks
            },
            is_round: keys.settings.is_round,
            is_visible: (keys.is_drawn || keys.is_filled)
                && !keys.settings.is_transparent
                && !is_white,
            paint,
            lines_before: self.picture.lines.len(),
        };
        let id = self.merge_with_earlier(&node).unwrap_or_else(|| {
            self.picture.nodes.push(node);
            NodeId::new(self.picture.nodes.len() - 1)
        });
        self.names
            .extend(keys.names.into_iter().map(|name| (name, id)));
        Ok(id)
    }

    /// Merges `node` into an earlier visible node with the same name and position, if there is one.
    /// The earlier node gains `node`'s start and accepting marks, and its ID is returned.
    ///
    /// For example, `\node[state] (p) {};` may be redrawn later as
    /// `\node[state, accepting] (p) {};`.
    fn merge_with_earlier(&mut self, node: &Node) -> Option<NodeId> {
        let id = *self.names.get(&node.name)?;
        let earlier = &mut self.picture.nodes[id.index()];
        if !earlier.is_visible || earlier.position?.distance(node.position?) > 1e-3 {
            return None;
        }
        earlier.marks.is_initial |= node.marks.is_initial;
        earlier.marks.is_accepting |= node.marks.accepts();
        Some(id)
    }

    /// Defines `name` as a point with an unknown position, so that later paths can refer to it.
    pub(super) fn add_point(&mut self, name: String, at: u32) {
        self.names
            .insert(name, NodeId::new(self.picture.nodes.len()));
        let marks = Marks {
            is_coordinate: true,
            ..Marks::default()
        };
        self.picture.nodes.push(Node {
            at,
            marks,
            ..Node::default()
        });
    }

    /// Converts a TikZ node into an edge label. The node is one that was written along a path, like
    /// `node {a}` in `(p) edge node {a} (q)`. It becomes a label even if it has a style such as
    /// `state`.
    pub(super) fn label(&mut self, operation: NodeOperation<'_, 'a>) -> Label<'a> {
        for name in operation.keys.names {
            self.add_point(name, operation.origin.at);
        }
        let at = trimmed(operation.text)
            .first()
            .unwrap_or(&operation.origin)
            .at;
        let mut text = self.tex.input.budget.keep(operation.text);
        // An empty node may give its text as a quoted option, as in `node["a"] {}`.
        if trimmed(&text).is_empty() {
            text = operation
                .keys
                .labels
                .into_iter()
                .next()
                .map_or(text, |label| label.text);
        }
        Label {
            text,
            at,
            keys: operation.keys.settings.label,
        }
    }
}
