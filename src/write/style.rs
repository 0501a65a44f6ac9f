//! How a figure looks: shapes that suit the names, states of one size, and the user's own wishes.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthStr;

use crate::WriteOptions;
use crate::write::names::Naming;
use crate::write::view::View;

/// The longest name, in columns, that is set in a circle.
const WIDEST_CIRCLE: usize = 4;
/// Names up to this long all get the width of the longest, so that states are even.
const WIDEST_EVEN: usize = 18;
const DEFAULT_FONT_SIZE: f64 = 14.0;

pub(crate) struct Style {
    pub graph: BTreeMap<String, String>,
    pub node: BTreeMap<String, String>,
    pub edge: BTreeMap<String, String>,
    /// The attribute that marks a state as accepting.
    pub accepting: &'static str,
}

/// The columns that the widest line takes.
pub(crate) fn width_of(lines: &[String]) -> usize {
    lines.iter().map(|line| line.width()).max().unwrap_or(0)
}

impl Style {
    pub fn new(view: &View, options: &WriteOptions) -> Self {
        let layered = |own: &[(&str, &str)],
                       inherited: &BTreeMap<String, String>,
                       wished: &[(String, String)]| {
            let own = own
                .iter()
                .map(|&(name, value)| (name.to_owned(), value.to_owned()));
            own.chain(inherited.clone())
                .chain(wished.iter().cloned())
                .collect::<BTreeMap<_, _>>()
        };
        let fonts = layered(&[], &view.appearance.node, &options.node_attributes);
        let font_size = fonts
            .get("fontsize")
            .and_then(|size| size.parse().ok())
            .filter(|size| (4.0..1000.0).contains(size));
        let inches =
            |ems: f64| format!("{:.2}", ems * font_size.unwrap_or(DEFAULT_FONT_SIZE) / 72.0);

        let (columns, lines) = match view.naming {
            Naming::Numbers { .. } => (2 + (view.state_count().max(2) - 1).ilog10() as usize, 1),
            _ => view
                .states()
                .map(|state| view.state_lines(state))
                .fold((0, 1), |(columns, most), lines| {
                    (columns.max(width_of(&lines)), most.max(lines.len()))
                }),
        };
        let is_round =
            matches!(view.naming, Naming::Numbers { .. }) || columns <= WIDEST_CIRCLE && lines == 1;
        let node = if is_round {
            let width = inches((1.2 + 0.7 * columns as f64).max(2.6));
            layered(
                &[
                    ("shape", "circle"),
                    ("margin", "0"),
                    ("width", &width),
                    ("height", &width),
                ],
                &fonts,
                &[],
            )
        } else {
            let (width, height) = (
                inches(1.4 + 0.5 * columns.min(WIDEST_EVEN) as f64),
                inches(if lines > 1 { 3.0 } else { 2.2 }),
            );
            layered(
                &[
                    ("shape", "box"),
                    ("style", "rounded"),
                    ("margin", "0.08,0.04"),
                    ("width", &width),
                    ("height", &height),
                ],
                &fonts,
                &[],
            )
        };
        Style {
            accepting: if node["shape"] == "circle" {
                "shape=doublecircle"
            } else {
                "peripheries=2"
            },
            graph: layered(
                &[("rankdir", "LR"), ("nodesep", "0.35")],
                &view.appearance.graph,
                &options.graph_attributes,
            ),
            node,
            edge: layered(
                &[("arrowsize", "0.8")],
                &view.appearance.edge,
                &options.edge_attributes,
            ),
        }
    }
}
