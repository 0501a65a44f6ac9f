//! The colours and line styles of states and edges.
//!
//! The input's styles apply first, then the user's options, then manual adjustments to single
//! states and edges, and finally highlighting. The submodules are:
//!
//! - `colour`: parses and prints colours.
//! - `highlights`: finds the states and edges to highlight.
//! - `path`: finds the path of a word through the automaton.

mod colour;
mod highlights;
mod path;

pub use colour::Colour;
pub(super) use highlights::Highlights;
pub(crate) use path::of_word as path_of_word;

use crate::automaton::AttributeMap;
use crate::diagnostic::cite;
use crate::{Diagnostic, DiagnosticKind, Theme};

/// The highlight colour, vermilion from Okabe and Ito's palette. Colour-blind readers can tell it
/// from black, and it is visible on dark backgrounds.
const HIGHLIGHT: Colour = Colour::hex(0xd55e00);
/// The second highlight colour, blue. In a step-by-step lesson, `HIGHLIGHT` marks a new result, and
/// this colour marks what led to the result.
///
/// For example, a lesson on the subset construction highlights each new subset. The NFA edges that
/// led to the subset get this colour.
const TRACE: Colour = Colour::hex(0x1f83d4);
/// The width of lines drawn in the `TRACE` colour, as a multiple of the normal width. It is less
/// than `HIGHLIGHT_PEN`, so that the two kinds of highlight differ in greyscale.
const TRACE_PEN: f64 = 1.9;
/// The fill colours that mark groups of states: blue, yellow, green, red, violet, grey, cyan,
/// orange, magenta and lime. They stay distinct when pale. With more groups the colours repeat, but
/// each group also shows a number.
const GROUPS: [u32; 10] = [
    0x006ee0, 0xffe000, 0x10a830, 0xf01840, 0x7a28e0, 0x808080, 0x00f0e0, 0xff7800, 0xff30ff,
    0x90ff20,
];
/// The opacity of a group's fill, out of 255. It is below half, so that text stays legible.
const GROUP_ALPHA: u8 = 0x70;
/// The width of highlighted lines, as a multiple of the normal width. Thicker lines keep a
/// highlight visible in greyscale.
const HIGHLIGHT_PEN: f64 = 2.5;
/// The opacity of a highlighted state's fill, out of 255.
const TINT_ALPHA: u8 = 0x38;
/// The line width for `style=bold`, as a multiple of the normal width.
const BOLD_PEN: f64 = 2.0;
/// The maximum line width, as a multiple of the normal width.
const MAX_PEN_WIDTH: f64 = 8.0;
/// Graphviz's default colour for `style=filled`.
const DEFAULT_FILL: Colour = Colour::hex(0xd3d3d3);

/// The values of Graphviz's `style` attribute that figures support.
pub(crate) const DRAWN_STYLES: &[&str] =
    &["", "solid", "dashed", "dotted", "bold", "filled", "rounded"];

/// The pattern of a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dash {
    /// A continuous line.
    #[default]
    Solid,
    /// A dashed line.
    Dashed,
    /// A dotted line.
    Dotted,
}

/// How a state or an edge is drawn.
///
/// If `colour` or `text_colour` is `None`, the theme's foreground colour is used.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Style {
    /// The colour of an edge's line or a state's border.
    pub colour: Option<Colour>,
    /// The colour of a state's interior, or `None` for no fill.
    pub fill: Option<Colour>,
    /// The colour of the label.
    pub text_colour: Option<Colour>,
    /// The line width, as a multiple of the normal 0.06 em.
    pub pen_width: f64,
    /// The dash pattern of the line.
    pub dash: Dash,
    /// Whether the state or edge is highlighted. The other fields already include the highlight's
    /// colour and line width.
    pub is_highlighted: bool,
}

impl Default for Style {
    fn default() -> Self {
        Style {
            colour: None,
            fill: None,
            text_colour: None,
            pen_width: 1.0,
            dash: Dash::Solid,
            is_highlighted: false,
        }
    }
}

/// The foreground and background colours of a figure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Palette {
    pub theme: Theme,
    /// The default colour of lines and text. `None` inherits the surrounding page's text colour.
    pub ink: Option<Colour>,
    pub background: Option<Colour>,
}

impl Palette {
    pub fn of(theme: Theme) -> Self {
        let (ink, background) = match theme {
            Theme::Light => (Some(Colour::BLACK), Some(Colour::WHITE)),
            Theme::Dark => (Some(Colour::hex(0xececec)), Some(Colour::hex(0x1c1c1e))),
            Theme::Auto => (None, None),
        };
        Palette {
            theme,
            ink,
            background,
        }
    }
}

/// Converts Graphviz attributes to styles, and keeps a note about the first invalid value.
#[derive(Default)]
pub(super) struct StyleReader {
    pub note: Option<Diagnostic>,
}

impl StyleReader {
    pub fn colour(&mut self, attributes: &AttributeMap, name: &str) -> Option<Colour> {
        let text = attributes.get(name).filter(|text| !text.is_empty())?;
        let colour = Colour::parse(text);
        if colour.is_none() {
            self.note_invalid(
                name,
                text,
                "write an X11 name such as lightblue, or #rrggbb",
            );
        }
        colour
    }

    fn note_invalid(&mut self, name: &str, text: &str, help: &str) {
        let message = format!("the {name} {} is not known, and was left out", cite(text));
        self.note
            .get_or_insert(Diagnostic::new(DiagnosticKind::Style, message, help));
    }

    pub fn edge(&mut self, attributes: &AttributeMap) -> Style {
        let dash = match () {
            _ if has_style(attributes, "dashed") => Dash::Dashed,
            _ if has_style(attributes, "dotted") => Dash::Dotted,
            _ => Dash::Solid,
        };
        let usual_pen = if has_style(attributes, "bold") {
            BOLD_PEN
        } else {
            1.0
        };
        Style {
            colour: self.colour(attributes, "color"),
            text_colour: self.colour(attributes, "fontcolor"),
            pen_width: self.pen_width(attributes).unwrap_or(usual_pen),
            dash,
            ..Style::default()
        }
    }

    pub fn state(&mut self, attributes: &AttributeMap) -> Style {
        let mut style = self.edge(attributes);
        if has_style(attributes, "filled") {
            let fill = self
                .colour(attributes, "fillcolor")
                .or(style.colour)
                .unwrap_or(DEFAULT_FILL);
            style.fill = Some(fill);
            // On a mostly opaque fill, default to black or white text, whichever is more legible.
            style.text_colour = style
                .text_colour
                .or(Some(fill.legible_ink()).filter(|_| fill.alpha > u8::MAX / 2));
        }
        style
    }

    fn pen_width(&mut self, attributes: &AttributeMap) -> Option<f64> {
        let text = attributes.get("penwidth").filter(|text| !text.is_empty())?;
        let width = text
            .trim()
            .parse::<f64>()
            .ok()
            .filter(|width| *width >= 0.0);
        if width.is_none() {
            self.note_invalid("penwidth", text, "write a number such as 2");
        }
        width.map(|width| width.min(MAX_PEN_WIDTH))
    }
}

fn has_style(attributes: &AttributeMap, wanted: &str) -> bool {
    let list = attributes.get("style").map_or("", String::as_str);
    list.split([',', ' '])
        .any(|style| style.eq_ignore_ascii_case(wanted))
}

impl Style {
    /// Returns the colour of an accepting state's inner ring. This is the state's line colour, if
    /// it has one. Otherwise, if the fill is mostly opaque, it is whichever of black and white is
    /// easier to see on that fill.
    pub(crate) fn ring_colour(&self) -> Option<Colour> {
        self.colour.or(self
            .fill
            .filter(|fill| fill.alpha > u8::MAX / 2)
            .map(Colour::legible_ink))
    }

    pub(super) fn highlight_edge(&mut self) {
        self.colour = Some(HIGHLIGHT);
        self.text_colour = Some(HIGHLIGHT);
        self.pen_width = self.pen_width.max(HIGHLIGHT_PEN);
        self.is_highlighted = true;
    }

    pub(super) fn trace_edge(&mut self) {
        (self.colour, self.text_colour, self.pen_width) = (Some(TRACE), Some(TRACE), TRACE_PEN);
    }

    pub(super) fn trace_state(&mut self) {
        (self.colour, self.pen_width) = (Some(TRACE), TRACE_PEN);
    }

    /// Fills this state with the colour of `group`, and returns the style of the disc that shows
    /// the group's number.
    pub(super) fn tint_for_group(&mut self, group: usize) -> Style {
        let colour = Colour::hex(GROUPS[group % GROUPS.len()]);
        self.fill = Some(colour.with_alpha(GROUP_ALPHA));
        Style {
            fill: Some(colour),
            text_colour: Some(colour.legible_ink()),
            ..Style::default()
        }
    }

    pub(super) fn highlight_state(&mut self) {
        let text_colour = self.text_colour;
        self.highlight_edge();
        self.text_colour = text_colour;
        self.fill.get_or_insert(HIGHLIGHT.with_alpha(TINT_ALPHA));
    }
}
