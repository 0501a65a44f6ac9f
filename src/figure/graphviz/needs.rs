//! Detects attributes that the built-in layout does not support, and that therefore need Graphviz.

use super::sets_any;
use crate::WriteOptions;

/// The graph attributes that only Graphviz's layout supports. `rankdir` is not listed, because the
/// built-in layout supports it too.
#[rustfmt::skip]
const GRAPHVIZ_ONLY_GRAPH_ATTRIBUTES: &[&str] = &[
    "layout", "nodesep", "ranksep", "splines", "ratio", "concentrate", "ordering", "overlap", "sep", "esep", "newrank",
    "mclimit", "nslimit", "nslimit1", "searchsize", "remincross", "pack", "packmode", "mode", "model", "start", "K",
    "mindist", "root",
];
const GRAPHVIZ_ONLY_EDGE_ATTRIBUTES: &[&str] = &[
    "weight",
    "minlen",
    "len",
    "constraint",
    "dir",
    "headport",
    "tailport",
];
/// The node shapes that the built-in layout supports.
const KNOWN_SHAPES: &[&str] = &["circle", "box", "rect", "rectangle"];

/// Returns true if only Graphviz's layout supports the graph attribute `name`.
pub(crate) fn is_graphviz_only(name: &str) -> bool {
    GRAPHVIZ_ONLY_GRAPH_ATTRIBUTES.contains(&name)
}

/// Returns true if the options set an attribute or node shape that needs Graphviz's layout.
pub(crate) fn needs_graphviz_layout(options: &WriteOptions) -> bool {
    let is_other_shape = |(name, value): &(String, String)| {
        name == "shape" && !KNOWN_SHAPES.contains(&value.as_str())
    };
    options.node_attributes.iter().any(is_other_shape)
        || sets_any(&options.graph_attributes, GRAPHVIZ_ONLY_GRAPH_ATTRIBUTES)
        || sets_any(&options.edge_attributes, GRAPHVIZ_ONLY_EDGE_ATTRIBUTES)
}
