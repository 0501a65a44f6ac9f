//! Attaches edge labels that are written as separate statements. dot2tex writes each label directly
//! after its edge: `\draw [->] (p) -- (q); \draw (1,2) node {a};`.

use crate::read::tikz::picture::{Label, Node, Picture};

/// Turns free-standing text into edge labels, using the order of the drawing commands.
///
/// A TikZ node becomes the label of the line that was drawn just before it, if all of these hold:
///
/// - The node is plain text with no name.
/// - The drawn line connects two nodes.
/// - No other node is created between that drawn line and the next (or the end of the picture).
///
/// Does nothing if the picture already has an edge label. Free-standing text is then assumed to be
/// a caption.
pub(super) fn attach(picture: &mut Picture) {
    if picture.lines.iter().any(|line| !line.labels.is_empty()) {
        return;
    }
    let is_loose = |node: &Node| node.name.is_empty() && !node.is_visible && !node.marks.is_state;
    for following in picture
        .nodes
        .chunk_by(|a, b| a.lines_before == b.lines_before)
    {
        if let [node] = following
            && is_loose(node)
            && let Some(line) = picture.lines[..node.lines_before].last_mut()
            && line.from.node.and(line.to.node).is_some()
        {
            line.labels.push(Label {
                text: node.text.clone(),
                at: node.at,
                keys: Default::default(),
            });
        }
    }
}
