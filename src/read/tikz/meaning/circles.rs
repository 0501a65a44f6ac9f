//! Interprets circles that are drawn separately from any state node, as in
//! `\draw (0,0) circle (3);`.
//!
//! Such a circle may be the second ring of an accepting state. Or the whole automaton may consist
//! of plain circles, lines and triangles, as exported by Evan Wallace's Finite State Machine
//! Designer.

use hashbrown::HashMap;
use kurbo::{Circle, Point};

use crate::notation::source::Source;
use crate::read::tikz::picture::{End, Label, Node, NodeId, Picture};
use crate::read::tikz::tex::trimmed;
use crate::support::collections::Index;
use crate::{DiagnosticKind, Error, Result};

/// How far apart two shapes can be and still count as touching, as a fraction of a radius.
///
/// - A line touches a circle if it ends within `TOLERANCE * radius` of the circle's boundary.
/// - An arrowhead touches a line if its tip is within `TOLERANCE * largest` of an end of the line.
///   Here `largest` is the radius of the picture's largest circle.
const TOLERANCE: f64 = 0.15;
/// The maximum number of circles in one cell of the spatial grid [`Rims`]. If any cell has more,
/// the picture is rejected. The limit keeps it fast to find the circle at the end of each line.
///
/// A cell is only slightly wider than the radius of the largest circle. So a cell holds very few
/// circles if the states are of similar size and do not overlap.
const MAX_CIRCLES_PER_CELL: usize = 16;

/// Rounds a position to 1/50 cm, to give a hash key that ignores tiny differences.
fn rounded(position: Point) -> (i64, i64) {
    (
        (position.x * 50.0).round() as i64,
        (position.y * 50.0).round() as i64,
    )
}

/// Interprets the circles drawn with the `circle` path operation. If the picture's states are TikZ
/// nodes, a circle around a node is an extra outline, which can mark an accepting state. Otherwise
/// the circles themselves are the states.
pub(super) fn read(picture: &mut Picture, source: &Source) -> Result<()> {
    let has_named_end = picture
        .lines
        .iter()
        .any(|line| line.from.node.or(line.to.node).is_some());
    let has_states = has_named_end || picture.nodes.iter().any(|node| node.marks.is_state);
    if has_states || picture.circles.is_empty() {
        read_rings(picture, source);
        return Ok(());
    }
    read_bare(picture).map_err(|at| {
        let message = "bare circles and lines at coordinates can be read only if they were exported by the Finite State Machine Designer";
        let help = "write each state as \\node[state] (p) {p}; and each edge as \\path (p) edge node {a} (q);";
        source.locate(at, Error::invalid(message, help))
    })
}

/// Finds circles that are drawn around state nodes, as in
/// `\node[state] (p) {}; \draw (p) circle (4mm);`.
///
/// Each such circle becomes an outline of its node. If the node already has an outline, it now has
/// two, so the state is accepting.
///
/// Does nothing if nfa-dot wrote the picture.
fn read_rings(picture: &mut Picture, source: &Source) {
    // The states have not been identified yet. So assume that a node is a state if an edge starts
    // or ends at that node.
    let mut has_edge = vec![false; picture.nodes.len()];
    for node in picture
        .lines
        .iter()
        .flat_map(|line| [line.from.node, line.to.node])
        .flatten()
    {
        has_edge[node.index()] = true;
    }
    let is_ring = |node: &Node| {
        !node.marks.is_initial && node.is_round && node.is_visible && trimmed(&node.text).is_empty()
    };
    let (mut owners, mut rings) = (HashMap::new(), Vec::new());
    for (index, node) in picture
        .nodes
        .iter()
        .enumerate()
        .filter(|(_, node)| !node.marks.is_coordinate && !node.marks.is_frame)
    {
        match node.position {
            Some(position) if has_edge[index] => _ = owners.insert(rounded(position), index),
            // The second ring of an accepting state is sometimes a separate node, placed on top of
            // the state. Any round, empty, unfilled node without edges could be such a ring.
            Some(position) if is_ring(node) && node.paint.fill.is_none() => {
                rings.push((position, node.at))
            }
            _ => {}
        }
    }
    rings.extend(
        picture
            .circles
            .iter()
            .map(|(circle, at)| (circle.center, *at)),
    );
    for (centre, at) in rings
        .into_iter()
        .filter(|_| picture.declared.writer.is_none())
    {
        let Some(node) = owners
            .get(&rounded(centre))
            .map(|&index| &mut picture.nodes[index])
        else {
            continue;
        };
        if node.is_visible
            && !std::mem::replace(&mut node.marks.is_double, true)
            && !node.marks.is_accepting
        {
            let message = || {
                "this circle around a state was read as its second ring, so the state is accepting"
                    .into()
            };
            let help =
                "give the state the key `accepting`, or name the accepting states with ‹--accept›";
            source.warn(DiagnosticKind::Accepting, at, message, help);
        }
        (node.is_visible, node.is_round) = (true, true);
    }
}

/// A spatial grid of circles, for finding the circle whose boundary passes through a point.
struct Rims {
    /// The width and height of a grid cell, in centimetres.
    cell: f64,
    circles: HashMap<(i64, i64), Vec<(Circle, NodeId)>>,
}

impl Rims {
    fn cell_of(&self, point: Point) -> (i64, i64) {
        (
            (point.x / self.cell).floor() as i32 as i64,
            (point.y / self.cell).floor() as i32 as i64,
        )
    }

    /// Returns the state whose circle passes through `point`, allowing an error of [`TOLERANCE`].
    /// If several circles qualify, chooses the circle with the smallest error relative to its
    /// radius.
    fn node_at(&self, point: Point) -> Option<NodeId> {
        let (x, y) = self.cell_of(point);
        let cells = (x - 1..=x + 1).flat_map(|x| (y - 1..=y + 1).map(move |y| (x, y)));
        let near = cells.filter_map(|cell| self.circles.get(&cell)).flatten();
        let errors = near.map(|(circle, node)| {
            (
                (circle.center.distance(point) / circle.radius - 1.0).abs(),
                *node,
            )
        });
        let (error, node) = errors.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (error <= TOLERANCE).then_some(node)
    }
}

/// Converts a Finite State Machine Designer export into state nodes and labelled arrows.
///
/// That program draws each state as a plain circle. It draws each transition with three commands:
///
/// 1. a straight line or an arc,
/// 2. a filled triangle for the arrowhead,
/// 3. a text node for the label.
///
/// On failure, returns the source offset of the first item found that does not fit this format.
fn read_bare(picture: &mut Picture) -> Result<(), u32> {
    let largest = picture
        .circles
        .iter()
        .map(|(circle, _)| circle.radius)
        .fold(0.0, f64::max);
    let mut rims = Rims {
        cell: (1.0 + TOLERANCE) * largest,
        circles: HashMap::new(),
    };
    let (texts, mut centres) = (std::mem::take(&mut picture.nodes), HashMap::new());
    for &(circle, at) in &picture.circles {
        let node = *centres
            .entry(rounded(circle.center))
            .or_insert(picture.nodes.len());
        match picture.nodes.get_mut(node) {
            Some(node) => node.marks.is_double = true,
            None => {
                picture.nodes.push(Node {
                    at,
                    position: Some(circle.center),
                    is_round: true,
                    is_visible: true,
                    ..Node::default()
                });
                picture.nodes[node].marks.is_state = true;
            }
        }
        let cell = rims.circles.entry(rims.cell_of(circle.center)).or_default();
        cell.push((circle, NodeId::new(node)));
        if cell.len() > MAX_CIRCLES_PER_CELL {
            return Err(at);
        }
    }
    // `last_drawn[n]` is the index of the last visible line among the first `n` lines.
    let mut last_drawn = vec![None];
    for (index, line) in picture.lines.iter().enumerate() {
        last_drawn.push(line.is_drawn.then_some(index).or(last_drawn[index]));
    }
    for text in texts.into_iter().filter(|text| !text.marks.is_coordinate) {
        if let Some(&node) = centres.get(&rounded(text.position.ok_or(text.at)?)) {
            picture.nodes[node].text = text.text;
            continue;
        }
        let labels = &mut picture.lines[last_drawn[text.lines_before].ok_or(text.at)?].labels;
        if !labels.is_empty() {
            return Err(text.at);
        }
        labels.push(Label {
            text: text.text,
            at: text.at,
            keys: Default::default(),
        });
    }
    for &(tip, lines_before) in &picture.arrowheads {
        let line = &mut picture.lines[last_drawn[lines_before].ok_or(picture.at)?];
        let distance = |end: End| {
            end.position
                .map_or(f64::INFINITY, |position| position.distance(tip))
        };
        match [line.from, line.to].map(distance) {
            [start, end] if start.min(end) > TOLERANCE * largest => return Err(line.at),
            [start, end] if start < end => line.tips.at_start = true,
            _ => line.tips.at_end = true,
        }
    }
    for line in picture.lines.iter_mut().filter(|line| line.is_drawn) {
        for end in [&mut line.from, &mut line.to] {
            end.node = end.position.and_then(|position| rims.node_at(position));
        }
        let head = if line.tips.at_end { line.to } else { line.from };
        if !line.tips.any() || head.node.is_none() {
            return Err(line.at);
        }
    }
    Ok(())
}
