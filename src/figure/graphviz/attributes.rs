//! Builds a figure's Graphviz attributes. The input's attributes override nfa-dot's defaults, and
//! attributes from the options override both.

use kurbo::Size;
use unicode_width::UnicodeWidthStr;

use crate::automaton::AttributeMap;
use crate::figure::layout::{Direction, Outline};
use crate::figure::style::{Colour, Palette};
use crate::notation::is_epsilon;
use crate::notation::subscripts;
use crate::view::{NameWidth, Naming, View};
use crate::{Theme, WriteOptions};

/// States are circles by default if every name fits on one line of this many text columns.
const MAX_CIRCLE_COLUMNS: usize = 4;
/// Box-shaped states are all widened to fit the longest name, up to this many text columns.
const MAX_UNIFORM_COLUMNS: usize = 18;
/// Graphviz's default font size, in points.
const DEFAULT_FONT_SIZE: f64 = 14.0;

/// The gap, in points, that Graphviz leaves between the two borders of an accepting state.
const RING_GAP: f64 = 4.0;
/// The margin, in points, that Graphviz adds around a drawing.
const PAD: f64 = 4.0;
pub(super) const POINTS_PER_INCH: f64 = 72.0;

#[derive(Clone, Debug)]
pub(crate) struct Attributes {
    pub graph: AttributeMap,
    pub node: AttributeMap,
    pub edge: AttributeMap,
    /// The DOT attribute that gives an accepting state its double border, such as
    /// `shape=doublecircle`.
    pub accepting: &'static str,
    /// Whether all state names are short enough for circles.
    pub has_short_names: bool,
    /// Whether the user has set the size of states. If so, nfa-dot must not resize them.
    has_own_size: bool,
    /// Whether the user has set a default `label` for all states, which replaces their names.
    pub has_own_label: bool,
    /// Whether the input or the user has set `rankdir`, the direction of the layout.
    pub has_own_direction: bool,
}

/// Returns true if `attributes` sets any of `names`.
pub(crate) fn sets_any(attributes: &[(String, String)], names: &[&str]) -> bool {
    attributes
        .iter()
        .any(|(name, _)| names.contains(&name.as_str()))
}

pub(crate) fn number(attributes: &AttributeMap, name: &str) -> Option<f64> {
    attributes
        .get(name)?
        .trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}

/// Returns the `fontsize` in points, or Graphviz's default if it is missing or out of range.
pub(crate) fn font_size(attributes: &AttributeMap) -> f64 {
    let size = number(attributes, "fontsize").filter(|size| (4.0..1000.0).contains(size));
    size.unwrap_or(DEFAULT_FONT_SIZE)
}

fn layered(
    ours: &[(&str, &str)],
    inherited: &AttributeMap,
    given: &[(String, String)],
) -> AttributeMap {
    let ours = ours
        .iter()
        .map(|&(name, value)| (name.to_owned(), value.to_owned()));
    let mut all: AttributeMap = ours
        .chain(inherited.clone())
        .chain(given.iter().cloned())
        .collect();
    // Remove markup characters, because Graphviz copies font names into SVG without escaping.
    if let Some(name) = all.get_mut("fontname") {
        name.retain(|character| !"\"'<>&\\".contains(character) && !character.is_control());
    }
    all
}

/// Returns the width of the widest label, in text columns, and the height of the tallest label, in
/// lines.
fn extent(labels: impl Iterator<Item = Vec<String>>) -> (usize, usize) {
    let (mut columns, mut line_count) = (0, 1);
    for lines in labels {
        line_count = line_count.max(lines.len());
        for line in lines {
            // Subscript markup (`_` and `$`) is not drawn, so it does not count towards the width.
            let is_marked = line.len() < MAX_UNIFORM_COLUMNS && line.contains(['_', '$']);
            let width = if is_marked {
                subscripts::runs(&line)
                    .iter()
                    .map(|run| run.text.width())
                    .sum()
            } else {
                line.width()
            };
            columns = columns.max(width);
        }
    }
    (columns, line_count)
}

impl Attributes {
    pub fn new(view: &View, options: &WriteOptions, width: NameWidth) -> Self {
        if let Naming::Numbers { .. } = view.naming {
            let digits = 1 + (view.state_count().max(2) - 1).ilog10() as usize;
            return Attributes::for_extent(view, options, ("q".len() + digits, 1), true);
        }
        Attributes::for_labels(
            view,
            options,
            view.states().map(|state| view.state_lines(state, width)),
        )
    }

    /// Builds the figure's Graphviz attributes, with states large enough for their labels. Each
    /// item of `labels` holds the lines of text of one state.
    pub fn for_labels(
        view: &View,
        options: &WriteOptions,
        labels: impl Iterator<Item = Vec<String>>,
    ) -> Self {
        let (columns, lines) = extent(labels);
        Attributes::for_extent(
            view,
            options,
            (columns, lines),
            columns <= MAX_CIRCLE_COLUMNS && lines == 1,
        )
    }

    fn for_extent(
        view: &View,
        options: &WriteOptions,
        (columns, lines): (usize, usize),
        has_short_names: bool,
    ) -> Self {
        let theirs = layered(&[], &view.appearance.node, &options.node_attributes);
        let inches = |ems: f64| format!("{:.2}", ems * font_size(&theirs) / POINTS_PER_INCH);
        // A state's width, in ems, is a fixed margin plus an amount per column of text in the
        // longest name.
        let node = if has_short_names {
            let width = inches((1.2 + 0.7 * columns as f64).max(2.6));
            layered(
                &[
                    ("shape", "circle"),
                    ("margin", "0"),
                    ("width", &width),
                    ("height", &width),
                ],
                &theirs,
                &[],
            )
        } else {
            let width = inches(1.4 + 0.5 * columns.min(MAX_UNIFORM_COLUMNS) as f64);
            let height = inches(if lines > 1 { 3.0 } else { 2.2 });
            let ours = [
                ("shape", "box"),
                ("style", "rounded"),
                ("margin", "0.08,0.04"),
                ("width", &width),
                ("height", &height),
            ];
            layered(&ours, &theirs, &[])
        };
        let mut attributes = Attributes {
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
            has_short_names,
            has_own_size: sets_any(&options.node_attributes, &["width", "height", "fixedsize"]),
            has_own_label: sets_any(&options.node_attributes, &["label"]),
            has_own_direction: view.appearance.graph.contains_key("rankdir")
                || sets_any(&options.graph_attributes, &["rankdir"]),
        };
        attributes.add_theme(options.theme);
        if let Some(width) = options.width {
            // `size` is the maximum size of the drawing in inches, excluding Graphviz's margin.
            let inches = (width.points() - 2.0 * PAD) / POINTS_PER_INCH;
            attributes
                .graph
                .entry("size".into())
                .or_insert(format!("{inches:.3},1000"));
        }
        if let Some(text) = options
            .epsilon_text
            .as_ref()
            .filter(|text| !is_epsilon(text))
        {
            attributes.graph.insert("nfa_epsilon".into(), text.clone());
        }
        attributes
    }

    fn add_theme(&mut self, theme: Theme) {
        if theme == Theme::Light {
            return;
        }
        let palette = Palette::of(theme);
        let text = |colour: Colour| colour.to_string();
        self.graph
            .entry("bgcolor".into())
            .or_insert(palette.background.map_or("transparent".into(), text));
        let Some(ink) = palette.ink.map(text) else {
            return;
        };
        self.graph.entry("fontcolor".into()).or_insert(ink.clone());
        for attributes in [&mut self.node, &mut self.edge] {
            attributes.entry("color".into()).or_insert(ink.clone());
            attributes.entry("fontcolor".into()).or_insert(ink.clone());
        }
    }

    pub(in crate::figure) fn direction(&self) -> Direction {
        match self.graph["rankdir"].to_ascii_uppercase().as_str() {
            "TB" => Direction::Down,
            "BT" => Direction::Up,
            "RL" => Direction::Left,
            _ => Direction::Right,
        }
    }

    pub fn is_round(&self) -> bool {
        self.node["shape"].ends_with("circle")
    }

    /// Returns the outline (shape and size) with which states are drawn, measured in ems. Returns
    /// `None` unless the user has chosen a size for the states.
    pub(in crate::figure) fn given_outline(&self) -> Option<Outline> {
        let ems = |name| {
            number(&self.node, name).unwrap_or(0.5).clamp(0.02, 100.0) * POINTS_PER_INCH
                / font_size(&self.node)
        };
        let (size, is_round) = (Size::new(ems("width"), ems("height")), self.is_round());
        let diameter = size.max_side();
        self.has_own_size.then_some(Outline {
            size: if is_round {
                Size::new(diameter, diameter)
            } else {
                size
            },
            is_round,
        })
    }

    /// Sets the size of all states, in ems, unless the user has set a size.
    pub(in crate::figure) fn resize(&mut self, size: Size) {
        if !self.has_own_size {
            let inches = size * (font_size(&self.node) / POINTS_PER_INCH);
            self.node
                .insert("width".into(), format!("{:.2}", inches.width));
            self.node
                .insert("height".into(), format!("{:.2}", inches.height));
        }
    }

    /// Returns the attributes that make an accepting state the same size as other states. Returns
    /// `None` if the user has set the size.
    ///
    /// Graphviz draws an accepting state's second border outside the requested size. These
    /// attributes request a smaller size to compensate.
    pub fn accepting_size(&self) -> Option<String> {
        let inner = |name| Some(number(&self.node, name)? - 2.0 * RING_GAP / POINTS_PER_INCH);
        let (width, height) = inner("width")
            .zip(inner("height"))
            .filter(|_| !self.has_own_size)?;
        let fit = if self.node["shape"] == "circle" {
            "fixedsize=shape"
        } else {
            "margin=0"
        };
        Some(format!("{fit}, height={height:.3}, width={width:.3}"))
    }
}
