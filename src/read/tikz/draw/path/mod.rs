//! Interprets one TikZ path, such as `\draw (p) -- node {a} (q);`, operation by operation.
//!
//! The submodule `lines` handles operations such as `--` and `edge`, and the submodule `round`
//! handles circles and arcs.

mod lines;
mod round;

use kurbo::Point;

use super::settings::{Keys, Settings};
use super::{Reader, commands};
use crate::diagnostic::{cite, nearest};
use crate::read::tikz::picture::{End, Line, Tips};
use crate::read::tikz::tex::{Cursor, Fault, Parsed, Token, characters, source_text, trimmed};
use crate::runtime::limits::check_nesting;

/// The interpreter's working data while it reads one TikZ path command, such as `\draw …;`.
struct Path<'r, 't, 'a> {
    reader: &'r mut Reader<'a>,
    cursor: Cursor<'t, 'a>,
    keys: Keys<'a>,
    /// For each open `{` in the path, the settings to restore at its `}`.
    outer: Vec<Settings>,
    current: End,
    /// The point from which the next relative coordinate is measured, if that is not `current`.
    /// This is set after a coordinate with a single plus sign, such as `+(1,0)`.
    relative_origin: Option<End>,
    /// The point at which the next `edge` operation starts: the path's current point, or the node
    /// that was just created.
    edge_start: End,
    /// The index in `picture.lines` of a line that the path may still extend.
    ///
    /// For example, `(p) -- (1,1) -- (q)` is stored as one line from `p` to `q`. After
    /// `(p) -- (1,1)`, that line ends at a plain point, so it is unfinished. This field is `None`
    /// once the path reaches a node such as `q`, or jumps to a new point.
    unfinished: Option<usize>,
    /// The index in `picture.lines` of the line that this path drew most recently. A label that
    /// comes next is attached to this line. In `(p) -- (q) node {a}`, `a` labels the line from `p`
    /// to `q`.
    ///
    /// A jump to a new point resets this field to `None`.
    last: Option<usize>,
    /// The indexes of the lines that form the path itself. Lines drawn by `edge` are excluded,
    /// because TikZ treats each edge as a separate path.
    own_lines: Vec<usize>,
    /// The arrow tips from an option that comes after the path's first segment, as in
    /// `(p) -- (q) [->]`. These tips apply to all the lines in `own_lines`, even the earlier ones.
    late_tips: Option<Tips>,
}

impl<'a> Reader<'a> {
    /// Interprets the path that `command` starts. `tokens` is the rest of the statement, and
    /// `implied_keys` lists the options that the command adds, such as `draw` for `\draw`.
    pub(super) fn path(
        &mut self,
        command: Token<'a>,
        implied_keys: &str,
        tokens: &[Token<'a>],
    ) -> Parsed<()> {
        let origin = End {
            node: None,
            position: Some(self.settings.transform * Point::ZERO),
        };
        self.styles.open();
        let path = Path {
            keys: Keys::within(self.settings),
            reader: self,
            cursor: Cursor::new(tokens),
            outer: Vec::new(),
            current: origin,
            relative_origin: None,
            edge_start: origin,
            unfinished: None,
            last: None,
            own_lines: Vec::new(),
            late_tips: None,
        };
        let followed = path.follow(command, implied_keys);
        self.styles.close(false);
        followed
    }
}

impl<'a> Path<'_, '_, 'a> {
    fn follow(mut self, command: Token<'a>, implied_keys: &str) -> Parsed<()> {
        self.reader
            .apply_style("every path", None, command, &mut self.keys)?;
        self.reader
            .apply(&characters(implied_keys, command), &mut self.keys)?;
        if let Some(word @ ("node" | "coordinate" | "matrix")) = command.command() {
            self.node(word, command)?;
        }
        while let Some(token) = self.cursor.peek() {
            self.operation(token)?;
            self.reader.check_size(token.at)?;
        }
        let picture = &mut self.reader.picture;
        for &index in &self.own_lines {
            let line = &mut picture.lines[index];
            line.is_drawn |= self.keys.is_drawn && !self.keys.settings.is_transparent;
            line.tips = self.late_tips.unwrap_or(line.tips);
        }
        // Some pictures draw each arrowhead as a separate polygon, which is filled and has no
        // outline. If this path may be such a polygon, record it. Its first point is taken as the
        // arrow's tip.
        if let [only] = self.own_lines[..]
            && self.keys.is_filled
            && let Line {
                from:
                    End {
                        node: None,
                        position: Some(tip),
                    },
                is_drawn: false,
                ..
            } = picture.lines[only]
        {
            picture.arrowheads.push((tip, only));
        }
        Ok(())
    }

    /// Interprets the next path operation, which starts with `token`.
    fn operation(&mut self, token: Token<'a>) -> Parsed<()> {
        if let Some(options) = self.cursor.enclosed('[', ']')? {
            let tips = self.keys.settings.tips;
            self.reader.apply(options, &mut self.keys)?;
            if tips != self.keys.settings.tips && !self.own_lines.is_empty() {
                self.late_tips = Some(self.keys.settings.tips);
            }
        } else if let Some(slides) = self.cursor.enclosed('<', '>')? {
            self.reader.check_overlay(Some(slides), token.at);
        } else if token.is('(') || token.is('+') {
            let target = self.next_point(token)?;
            self.move_to(target);
        } else if self.cursor.eat("{") {
            self.outer.push(self.keys.settings);
            check_nesting(self.outer.len(), "the scopes").map_err(|error| Fault {
                at: token.at,
                error,
            })?;
        } else if self.cursor.eat("}") {
            self.keys.settings = self.outer.pop().unwrap_or(self.keys.settings);
        } else if ["--", "->", "-|", "|-"]
            .iter()
            .any(|sign| self.cursor.eat(sign))
        {
            self.line(token, "--")?;
        } else if self.cursor.eat("..") {
            self.curve(token)?;
        } else if let Some(name) = token.command() {
            self.cursor.take();
            if !commands::OVERLAYS.contains(&name) && commands::harmless(name) != Some(0) {
                self.give_up(&source_text(&[token]), token);
            }
        } else {
            self.named_operation(token)?;
        }
        Ok(())
    }

    /// Interprets a path operation that is written as a word, such as `edge` or `node`.
    fn named_operation(&mut self, token: Token<'a>) -> Parsed<()> {
        let names = [
            "edge",
            "to",
            "node",
            "coordinate",
            "circle",
            "ellipse",
            "arc",
            "rectangle",
            "grid",
            "let",
        ];
        match names.into_iter().find(|name| self.cursor.eat(name)) {
            Some(word @ ("edge" | "to")) => self.line(token, word)?,
            Some(word @ ("node" | "coordinate")) => self.node(word, token)?,
            Some("circle" | "ellipse") => self.circle(token)?,
            Some("arc") => self.arc(token)?,
            Some("let") => {
                while !self.cursor.eat("in") && self.cursor.peek().is_some() {
                    if self.cursor.enclosed('(', ')')?.is_none() {
                        self.cursor.argument();
                    }
                }
            }
            // The remaining operations are `rectangle` and `grid`, which never draw a transition.
            // Skip the word. In `(0,0) rectangle (2,1)`, the `(2,1)` is then read as a jump to that
            // point, so no line is recorded.
            Some(_) => {}
            None => match self.cursor.word().as_str() {
                "" => {
                    let message = format!(
                        "{} does not start a path operation",
                        cite(&source_text(&[token]))
                    );
                    let help = "a path is written as (p) edge node {a} (q), with no commas between its parts";
                    return Err(Fault::syntax(token.at, message, help));
                }
                word => self.give_up(word, token),
            },
        }
        Ok(())
    }

    /// Warns that the operation `name` is unsupported, and skips the rest of the path.
    fn give_up(&mut self, name: &str, token: Token) {
        self.reader.warn_of_unknown(name, token.at);
        self.cursor.rest = &[];
    }

    fn move_to(&mut self, target: End) {
        (self.current, self.edge_start) = (target, target);
        (self.unfinished, self.last) = (None, None);
    }

    /// Reads the next point of the path, and updates the origin for relative coordinates.
    ///
    /// A point normally becomes the new origin. A point with a single plus sign does not. So
    /// `(0,0) ++(1,0) ++(2,0)` ends at (3,0), but `(0,0) +(1,0) +(2,0)` ends at (2,0).
    fn next_point(&mut self, operation: Token<'a>) -> Parsed<End> {
        let origin = self.relative_origin.unwrap_or(self.current);
        let mut ahead = self.cursor;
        let has_single_plus = !ahead.eat("++") && ahead.eat("+");
        self.relative_origin = has_single_plus.then_some(origin);
        self.target(operation, self.current, origin)
    }

    /// Reads the point that a path operation goes to, such as `(q)` or `(1,2)`.
    ///
    /// `start` is the point that the operation comes from. It is returned for an empty `()`, as in
    /// the loop `(p) edge[loop] ()`.
    ///
    /// `origin` is the point from which a relative coordinate such as `+(1,0)` is measured. It is
    /// usually the same as `start`, but a coordinate with a single `+` does not move the origin. So
    /// after `(0,0) -- +(1,0)`, `start` is (1,0) while `origin` is still (0,0).
    fn target(&mut self, operation: Token<'a>, start: End, origin: End) -> Parsed<End> {
        let is_relative = self.cursor.eat("++") || self.cursor.eat("+");
        let at = self.cursor.peek().unwrap_or(operation).at;
        if self.cursor.eat("cycle") {
            return Ok(End::default());
        }
        let Some(inner) = self.cursor.enclosed('(', ')')? else {
            let help = "write an edge as (p) edge node {a} (q), and a loop as (p) edge[loop above] node {a} ()";
            return Err(Fault::syntax(
                at,
                "expected the point where this line ends, in parentheses",
                help,
            ));
        };
        let (text, settings) = (source_text(trimmed(inner)), &self.keys.settings);
        if text.is_empty() {
            return Ok(start);
        }
        let Some(end) = self.reader.coordinate(&text, settings) else {
            let mut names: Vec<_> = self
                .reader
                .names
                .keys()
                .map(String::as_str)
                .filter(|_| self.reader.picture.fault.is_none())
                .collect();
            names.sort_unstable();
            let likely = nearest(&text, names.into_iter()).map_or(String::new(), |name| {
                format!("did you mean {}? Otherwise, ", cite(name))
            });
            let help = format!(
                "{likely}create the node before it is used, with \\node[state] (NAME) {{…}};"
            );
            return Err(Fault::invalid(
                at,
                format!("there is no node named {}", cite(&text)),
                &help,
            ));
        };
        if !is_relative {
            return Ok(end);
        }
        let step = end
            .position
            .map(|position| position - settings.transform * Point::ZERO);
        Ok(End {
            node: None,
            position: origin
                .position
                .zip(step)
                .map(|(origin, step)| origin + step),
        })
    }

    /// Parses a node, and adds it to the picture.
    ///
    /// A node that follows a line normally labels that line, as in `(p) -- (q) node {a}`. The node
    /// stands alone instead if any of these holds:
    ///
    /// - The node is a state or a coordinate.
    /// - The node is placed with `at`.
    /// - The node has both a name and the `draw` option.
    ///
    /// However, an option such as `midway` always makes the node a label of the preceding line.
    fn node(&mut self, word: &str, token: Token<'a>) -> Parsed<()> {
        let settings = self.keys.settings;
        let operation = self
            .reader
            .node_operation(word, token, &settings, &mut self.cursor)?;
        let keys = &operation.keys;
        let stands_alone = keys.marks.is_state
            || keys.marks.is_coordinate
            || keys.is_drawn && !keys.names.is_empty();
        match self
            .last
            .filter(|_| keys.is_along_line || !stands_alone && keys.placement.at.is_none())
        {
            Some(line) => {
                let label = self.reader.label(operation);
                self.reader.picture.lines[line].labels.push(label);
            }
            None => {
                let node = self
                    .reader
                    .add_node(operation, &settings, self.current.position)?;
                self.edge_start = End {
                    node: Some(node),
                    position: self.reader.picture.nodes[node.index()].position,
                };
            }
        }
        Ok(())
    }
}
