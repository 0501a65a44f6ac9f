//! Reads the path operations that draw lines: `--`, `..`, `to` and `edge`.

use super::Path;
use crate::read::tikz::draw::settings::{Keys, Settings};
use crate::read::tikz::picture::{End, Label, Line, LineShape, Tips};
use crate::read::tikz::tex::{Parsed, Token};

impl<'a> Path<'_, '_, 'a> {
    /// Reads the rest of a Bézier curve, `.. controls (a) and (b) .. (q)`, after its first `..`.
    pub(super) fn curve(&mut self, token: Token<'a>) -> Parsed<()> {
        let mut labels = self.labels(&self.keys.settings.clone())?;
        while self.cursor.eat("controls") || self.cursor.eat("and") {
            self.target(token, self.current, self.current)?;
        }
        self.cursor.eat("..");
        self.line(token, "--")?;
        if let Some(last) = self.last {
            self.reader.picture.lines[last].labels.append(&mut labels);
            self.reader.picture.lines[last].curve.shape = LineShape::Other;
        }
        Ok(())
    }

    /// Reads the label nodes that come before a line's target, as in `-- node {a} (q)`.
    fn labels(&mut self, settings: &Settings) -> Parsed<Vec<Label<'a>>> {
        let mut labels = Vec::new();
        while let Some(token) = self.cursor.peek()
            && let Some(word) = ["node", "coordinate"]
                .into_iter()
                .find(|word| self.cursor.eat(word))
        {
            let operation = self
                .reader
                .node_operation(word, token, settings, &mut self.cursor)?;
            labels.push(self.reader.label(operation));
        }
        Ok(labels)
    }

    /// Parses one path operation that draws a line, and adds the line to the picture.
    ///
    /// `word` is the operation: `--`, `to` or `edge`. It has already been consumed. The options,
    /// labels and target come next, as in `[bend left] node {a} (q)`.
    pub(super) fn line(&mut self, token: Token<'a>, word: &str) -> Parsed<()> {
        let is_edge = word == "edge";
        let mut keys = Keys::within(self.keys.settings);
        keys.is_drawn = is_edge;
        if word == "--" {
            keys.settings.curve.shape = LineShape::Straight;
        }
        if word != "--" {
            self.reader.apply_style(
                if is_edge { "every edge" } else { "every to" },
                None,
                token,
                &mut keys,
            )?;
        }
        while self.cursor.sees('[') || self.cursor.sees('n') || self.cursor.sees('c') {
            match self.cursor.enclosed('[', ']')? {
                Some(options) => self.reader.apply(options, &mut keys)?,
                None => match self.labels(&keys.settings)? {
                    labels if labels.is_empty() => break,
                    labels => keys.labels.extend(labels),
                },
            }
        }
        let (from, mut to) = if is_edge {
            let origin = self.relative_origin.unwrap_or(self.edge_start);
            (
                self.edge_start,
                self.target(token, self.edge_start, origin)?,
            )
        } else {
            (self.current, self.next_point(token)?)
        };
        // TikZ draws `(p) edge[loop above] (q)` as a loop at `p`, and ignores the target.
        if keys.settings.is_loop && word != "--" {
            to = from;
        }
        let mut line = self.new_line(from, to, keys, token);
        if is_edge {
            // A later check warns if a labelled line has arrowheads but is invisible. It catches
            // mistakes such as `\path[->] (p) -- node {a} (q)`, where `draw` is missing.
            //
            // Unlike `--`, an `edge` is visible by default. So an invisible `edge` was hidden on
            // purpose, as in `edge[draw=none]`. Remove its arrowheads to avoid the warning.
            line.tips = if line.is_drawn {
                line.tips
            } else {
                Tips::default()
            };
            self.last = Some(self.reader.picture.lines.len());
            self.reader.picture.lines.push(line);
        } else {
            self.extend(line);
        }
        Ok(())
    }

    pub(super) fn new_line(&self, from: End, to: End, keys: Keys<'a>, token: Token) -> Line<'a> {
        let Settings {
            tips,
            paint,
            is_transparent,
            ..
        } = keys.settings;
        let is_drawn = keys.is_drawn && !is_transparent;
        Line {
            from,
            to,
            tips,
            is_drawn,
            is_arc: false,
            curve: keys.settings.curve,
            labels: keys.labels,
            paint,
            at: token.at,
        }
    }

    /// Appends a segment to the path, and moves the current point to its end. Segments that meet at
    /// a coordinate, and not at a node, are merged. So `(p) -- (1,1) -- (q)` becomes one line from
    /// `p` to `q`.
    pub(super) fn extend(&mut self, mut line: Line<'a>) {
        let (picture, to) = (&mut self.reader.picture, line.to);
        let index = self.unfinished.unwrap_or(picture.lines.len());
        match picture.lines.get_mut(index) {
            Some(earlier) => {
                earlier.labels.append(&mut line.labels);
                (earlier.to, earlier.tips) = (to, line.tips);
                earlier.curve.shape = LineShape::Other;
            }
            None => {
                picture.lines.push(line);
                self.own_lines.push(index);
            }
        }
        let is_point = to
            .node
            .is_none_or(|node| picture.nodes[node.index()].marks.is_coordinate);
        self.move_to(to);
        (self.unfinished, self.last) = (is_point.then_some(index), Some(index));
    }
}
