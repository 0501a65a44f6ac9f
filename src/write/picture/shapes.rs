//! Converts a figure to a list of shapes to paint, with the same line widths and arrow tips as
//! TikZ. Lengths are in ems.

use kurbo::{Affine, BezPath, Circle, CubicBez, ParamCurve, Rect, RoundedRect, Shape as _, Vec2};

use crate::figure::{BADGE_RADIUS, FIGURE_GAP, MARGIN, PlacedGlyph, RING_GAP, Vec2Ext};
use crate::{Colour, Dash, Figure, FigureEdge, FigureState, Limits, Result, Style, Text};

/// The default line width in ems, which is TikZ's `semithick` in a 10-point font.
const PEN: f64 = 0.06;
/// The gap between an arrow's tip and the state's border, in ems.
const TIP_GAP: f64 = 0.1;
/// The maximum error, in ems, when a circle is approximated by Bézier curves.
const CURVE_TOLERANCE: f64 = 1e-3;
/// The estimated memory per glyph in bytes, covering its shape and its uncompressed output.
const BYTES_PER_GLYPH: usize = 400;

pub(crate) struct Picture {
    /// The picture's bounding box, including the margin.
    pub bounds: Rect,
    /// The length of one em (the font size), in points.
    pub em: f64,
    /// The default foreground colour. `None` means the colour of the surrounding text.
    pub ink: Option<Colour>,
    pub background: Option<Colour>,
    pub groups: Vec<Group>,
    /// A description of the automaton for screen readers.
    pub description: String,
}

/// The shapes that make up one state, one edge or the caption.
pub(crate) struct Group {
    pub title: String,
    pub classes: Vec<&'static str>,
    pub shapes: Vec<Shape>,
}

pub(crate) struct Shape {
    pub form: Form,
    /// The shape's colour. `None` means the picture's default foreground colour.
    pub colour: Option<Colour>,
}

pub(crate) enum Form {
    Filled(BezPath),
    Stroked(BezPath, Pen),
    /// An arrow tip's outline and stroke width. The outline is filled, and stroked with round
    /// joins.
    Tip(BezPath, f64),
    Text(Vec<PlacedGlyph>),
}

#[derive(Clone, Copy)]
pub(crate) struct Pen {
    pub width: f64,
    /// The lengths of a dash and of the gap after it, or `None` for a solid line.
    pub dash: Option<[f64; 2]>,
}

impl Pen {
    fn of(style: &Style) -> Pen {
        let width = PEN * style.pen_width;
        let dash = match style.dash {
            Dash::Solid => None,
            Dash::Dashed => Some([0.3, 0.3]),
            Dash::Dotted => Some([width, 0.2]),
        };
        Pen { width, dash }
    }
}

impl Picture {
    pub fn new(figure: &Figure, limits: &Limits) -> Result<Self> {
        let texts = figure
            .states
            .iter()
            .map(|state| &state.label)
            .chain(figure.edges.iter().map(|edge| &edge.label));
        limits.check_table(
            texts.map(|text| text.glyphs.len()).sum(),
            BYTES_PER_GLYPH,
            "the picture",
        )?;
        let states = figure
            .states
            .iter()
            .map(|state| state_group(state, &figure.shared.plain_edge));
        let edges = figure.edges.iter().map(|edge| edge_group(edge, figure));
        let caption = figure.caption.iter().map(|caption| Group {
            title: caption.lines.join(" "),
            classes: vec!["caption"],
            shapes: vec![text(caption, &figure.shared.caption)],
        });
        Ok(Picture {
            bounds: figure.bounds.inflate(MARGIN, MARGIN),
            em: figure.font_size,
            ink: figure.shared.palette.ink,
            background: figure.shared.palette.background,
            groups: states.chain(edges).chain(caption).collect(),
            description: description(figure),
        })
    }

    /// Adds `other` to the right of this picture, or below it if `is_under`, with their centres
    /// aligned.
    pub fn add(&mut self, mut other: Picture, is_under: bool) {
        let apart = (self.bounds.size() + other.bounds.size()) / 2.0;
        let offset = if is_under {
            Vec2::new(0.0, -apart.height - FIGURE_GAP / 2.0)
        } else {
            Vec2::new(apart.width + FIGURE_GAP, 0.0)
        };
        let shift = self.bounds.center() + offset - other.bounds.center();
        for shape in other.groups.iter_mut().flat_map(|group| &mut group.shapes) {
            match &mut shape.form {
                Form::Filled(path) | Form::Stroked(path, _) | Form::Tip(path, _) => {
                    path.apply_affine(Affine::translate(shift))
                }
                Form::Text(glyphs) => glyphs
                    .iter_mut()
                    .for_each(|placed| placed.transform = placed.transform.then_translate(shift)),
            }
        }
        self.bounds = self.bounds.union(other.bounds + shift);
        self.groups.extend(other.groups);
        self.description += &format!(" Second automaton. {}", other.description);
    }

    /// Returns the transform from figure to page coordinates. On the page, one em is `scale` units,
    /// the origin is at the top left, and y points down.
    pub fn to_page(&self, scale: f64) -> Affine {
        Affine::translate((-self.bounds.x0, -self.bounds.y1)).then_scale_non_uniform(scale, -scale)
    }

    /// Returns the shape's colour, or else the picture's foreground colour, or else black. Black is
    /// needed because PNG and PDF, unlike SVG, cannot inherit the colour of surrounding text.
    #[cfg(feature = "pictures")]
    pub fn colour_of(&self, shape: &Shape) -> Colour {
        shape.colour.or(self.ink).unwrap_or(Colour::BLACK)
    }
}

fn state_group(state: &FigureState, of_arrow: &Style) -> Group {
    let (style, mut shapes) = (&state.style, Vec::new());
    shapes.extend(style.fill.map(|fill| Shape {
        form: Form::Filled(border(state.outline, 0.0)),
        colour: Some(fill),
    }));
    let insets = [0.0].into_iter().chain(
        state
            .is_accepting
            .then_some(RING_GAP + (style.pen_width - 1.0) * PEN),
    );
    for inset in insets.filter(|_| style.pen_width > 0.0) {
        shapes.push(Shape {
            form: Form::Stroked(border(state.outline, inset), Pen::of(style)),
            colour: if inset > 0.0 {
                style.ring_colour()
            } else {
                style.colour
            },
        });
    }
    shapes.push(text(&state.label, style));
    if let Some(line) = state.start_arrow {
        shapes.extend(arrow(
            CubicBez::new(line.p0, line.eval(1.0 / 3.0), line.eval(2.0 / 3.0), line.p1),
            of_arrow,
            [None, Some(style)],
        ));
    }
    shapes.extend(
        state
            .start_text
            .iter()
            .map(|start_text| text(start_text, of_arrow)),
    );
    if let Some((number, style)) = &state.badge {
        let disc = Circle::new(number.area.center(), BADGE_RADIUS).to_path(CURVE_TOLERANCE);
        shapes.extend([
            Shape {
                form: Form::Filled(disc),
                colour: style.fill,
            },
            text(number, style),
        ]);
    }
    let classes = [
        ("node", true),
        ("start", state.start_arrow.is_some()),
        ("accepting", state.is_accepting),
        ("highlight", style.is_highlighted),
    ];
    Group {
        title: state.name.clone(),
        classes: classes
            .into_iter()
            .filter_map(|(class, holds)| holds.then_some(class))
            .collect(),
        shapes,
    }
}

fn edge_group(edge: &FigureEdge, figure: &Figure) -> Group {
    let (from, to) = (&figure.states[edge.from], &figure.states[edge.to]);
    let mut shapes = arrow(
        edge.spline,
        &edge.style,
        [Some(&from.style), Some(&to.style)],
    );
    shapes.push(text(&edge.label, &edge.style));
    Group {
        title: format!("{}->{}", from.name, to.name),
        classes: ["edge"]
            .into_iter()
            .chain(edge.style.is_highlighted.then_some("highlight"))
            .collect(),
        shapes,
    }
}

fn text(text: &Text, style: &Style) -> Shape {
    Shape {
        form: Form::Text(text.glyphs.clone()),
        colour: style.text_colour,
    }
}

fn border(outline: RoundedRect, inset: f64) -> BezPath {
    let radius = outline.radii().top_left;
    if 2.0 * radius >= outline.width() - f64::EPSILON.sqrt() {
        return Circle::new(outline.center(), radius - inset).to_path(CURVE_TOLERANCE);
    }
    outline
        .rect()
        .inset(-inset)
        .to_rounded_rect((radius - inset).max(0.0))
        .to_path(CURVE_TOLERANCE)
}

/// Returns the shapes of an arrow along `curve`: its line and its tip. `ends` holds the styles of
/// the source and target states, so that the arrow can stop outside their borders.
fn arrow(curve: CubicBez, style: &Style, ends: [Option<&Style>; 2]) -> Vec<Shape> {
    let pen = Pen::of(style);
    let [tail_gap, tip_gap] =
        ends.map(|state| state.map_or(0.0, |state| PEN * state.pen_width / 2.0));
    let CubicBez { p0, p1, p2, p3 } = curve;
    let (leaving, arriving) = ((p1 - p0).unit(), (p3 - p2).unit());
    let (start, tip) = (p0 + leaving * tail_gap, p3 - arriving * (tip_gap + TIP_GAP));
    let stealth = Stealth::new(pen.width);
    let end = tip - arriving * stealth.to_line_end;
    // If shortening the curve moved its end point past the last control point, move that control
    // point too. Otherwise the line would double back.
    let before_end = if (end - p2).dot(arriving) > 0.0 {
        p2
    } else {
        end
    };
    let line = CubicBez::new(start, p1, before_end, end).to_path(0.0);
    let to_tip = Affine::new([
        arriving.x,
        arriving.y,
        -arriving.y,
        arriving.x,
        tip.x,
        tip.y,
    ]);
    let forms = [
        Form::Stroked(line, pen),
        Form::Tip(to_tip * stealth.outline, pen.width),
    ];
    forms
        .into_iter()
        .filter(|_| pen.width > 0.0)
        .map(|form| Shape {
            form,
            colour: style.colour,
        })
        .collect()
}

/// TikZ's arrowhead `Stealth[round]`. It faces along the positive x-axis. Once the outline is
/// stroked, the rounded tip ends at the origin.
struct Stealth {
    outline: BezPath,
    /// The arrow's line stops this many ems short of the arrowhead's tip.
    to_line_end: f64,
}

impl Stealth {
    fn new(pen: f64) -> Self {
        let length = 0.3 + 4.5 * pen;
        // Stroking the outline makes the arrow tip larger. Move each corner inward to compensate.
        let (front, back, notch) = (length - 1.42 * pen, 1.45 * pen, 0.325 * length + 0.66 * pen);
        let half_width = 0.375 * length - 1.05 * pen;
        let mut outline = BezPath::new();
        outline.move_to((front, 0.0));
        for corner in [(back, half_width), (notch, 0.0), (back, -half_width)] {
            outline.line_to(corner);
        }
        outline.close_path();
        let tip = front + pen / 2.0;
        Stealth {
            outline: Affine::translate((-tip, 0.0)) * outline,
            to_line_end: tip - notch + pen / 4.0,
        }
    }
}

fn description(figure: &Figure) -> String {
    let names = |is_wanted: fn(&FigureState) -> bool| {
        let wanted: Vec<_> = figure
            .states
            .iter()
            .filter(|state| is_wanted(state))
            .map(|state| state.name.as_str())
            .collect();
        if wanted.is_empty() {
            "none".into()
        } else {
            wanted.join(", ")
        }
    };
    let mut text = format!(
        "States: {}. Start: {}. Accepting: {}.",
        names(|_| true),
        names(|state| state.start_arrow.is_some()),
        names(|state| state.is_accepting)
    );
    if figure.states.iter().any(|state| state.style.is_highlighted) {
        text += &format!(
            " Highlighted: {}.",
            names(|state| state.style.is_highlighted)
        );
    }
    for edge in &figure.edges {
        let [from, to] = [edge.from, edge.to].map(|state| &figure.states[state].name);
        text += &format!(" From {from} on {} to {to}.", edge.label.lines.concat());
    }
    text
}
