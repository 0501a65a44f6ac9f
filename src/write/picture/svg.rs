//! Encodes a picture as SVG. Each glyph's outline is defined once and referenced with `<use>`.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Write};
use std::sync::Arc;

use kurbo::{Affine, BezPath, PathEl};

use super::shapes::{Form, Group, Pen, Picture, Shape};
use crate::Colour;
use crate::figure::{Glyph, PlacedGlyph};
use crate::notation::xml;
use crate::support::collections::hash_bytes;

/// The length of one em in SVG user units.
pub(in crate::write) const EM: f64 = 10.0;
/// The length of one em in the coordinates of a glyph's outline.
const GLYPH_EM: f64 = 1000.0;

pub(super) fn encode(picture: &Picture) -> String {
    let mut glyphs = Glyphs::default();
    let body = body(picture, &mut glyphs);
    format!(
        "{}\n{}{body}</svg>\n",
        opening(picture),
        glyphs.definitions()
    )
}

/// Returns the opening `<svg>` tag, followed by the title and description for screen readers.
fn opening(picture: &Picture) -> String {
    let [paper, own] = [picture.em, EM].map(|em| picture.bounds.size() * em);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{}pt" height="{}pt" viewBox="0 0 {} {}" role="img">
<title>A finite automaton</title>
<desc>{}</desc>"#,
        Number(paper.width),
        Number(paper.height),
        Number(own.width),
        Number(own.height),
        xml::escaped(&picture.description)
    )
}

fn body(picture: &Picture, glyphs: &mut Glyphs) -> String {
    let mut text = String::new();
    if let Some(background) = picture.background {
        _ = writeln!(
            text,
            r#"<rect width="100%" height="100%"{}/>"#,
            paint("fill", Some(background))
        );
    }
    for group in &picture.groups {
        let (classes, title) = (group.classes.join(" "), xml::escaped(&group.title));
        _ = writeln!(
            text,
            "<g class=\"{classes}\"><title>{title}</title>\n{}</g>",
            shapes(group, picture, glyphs)
        );
    }
    text
}

pub(in crate::write) fn shapes(group: &Group, picture: &Picture, glyphs: &mut Glyphs) -> String {
    group
        .shapes
        .iter()
        .map(|shape| element(shape, picture, glyphs))
        .collect()
}

fn element(shape: &Shape, picture: &Picture, glyphs: &mut Glyphs) -> String {
    let (to_page, colour) = (picture.to_page(EM), shape.colour.or(picture.ink));
    let (fill, stroke) = (paint("fill", colour), paint("stroke", colour));
    let path = |path: &BezPath, attributes: String| {
        format!(
            "<path d=\"{}\"{attributes}/>\n",
            path_data(&(to_page * path))
        )
    };
    match &shape.form {
        Form::Filled(outline) => path(outline, fill),
        Form::Stroked(line, Pen { width, dash }) => {
            let dash = dash.map(|[on, off]| {
                format!(
                    r#" stroke-dasharray="{} {}""#,
                    Number(on * EM),
                    Number(off * EM)
                )
            });
            path(
                line,
                format!(
                    r#" fill="none"{stroke} stroke-width="{}"{}"#,
                    Number(width * EM),
                    dash.unwrap_or_default()
                ),
            )
        }
        Form::Tip(outline, width) => path(
            outline,
            format!(
                r#"{fill}{stroke} stroke-width="{}" stroke-linejoin="round""#,
                Number(width * EM)
            ),
        ),
        Form::Text(placed) => {
            let uses: String = placed
                .iter()
                .map(|placed| glyphs.use_of(placed, to_page))
                .collect();
            format!("<g{fill}>{uses}</g>\n")
        }
    }
}

fn paint(property: &str, colour: Option<Colour>) -> String {
    let Some(colour) = colour else {
        return format!(r#" {property}="currentColor""#);
    };
    let opacity = colour
        .opacity()
        .map(|opacity| format!(r#" {property}-opacity="{opacity}""#));
    format!(
        r#" {property}="{}"{}"#,
        colour.with_alpha(u8::MAX),
        opacity.unwrap_or_default()
    )
}

/// The glyphs used so far. A glyph's ID is a hash of its outline, so IDs do not conflict when
/// several pictures are embedded in one HTML page.
#[derive(Default)]
pub(in crate::write) struct Glyphs {
    outlines: BTreeMap<String, String>,
    /// A cache of glyph IDs, keyed by the glyph's memory address. Each entry keeps its glyph alive
    /// with an `Arc`, so that no other glyph can get the same address.
    ids: BTreeMap<*const Glyph, (Arc<Glyph>, String)>,
}

impl Glyphs {
    fn use_of(&mut self, placed: &PlacedGlyph, to_page: Affine) -> String {
        let (_, id) = self
            .ids
            .entry(Arc::as_ptr(&placed.glyph))
            .or_insert_with(|| {
                let data = path_data(&(Affine::scale(GLYPH_EM) * &placed.glyph.outline));
                let id = format!("g{:08x}", hash_bytes(0, data.as_bytes()) as u32);
                self.outlines.insert(id.clone(), data);
                (placed.glyph.clone(), id)
            });
        let [across, _, _, up, x, y] =
            (to_page * placed.transform.pre_scale(GLYPH_EM.recip())).as_coeffs();
        let [across, up] = [across, up].map(|scale| (scale * 1e5).round() / 1e5);
        format!(
            r##"<use xlink:href="#{id}" transform="matrix({across} 0 0 {up} {} {})"/>"##,
            Number(x),
            Number(y)
        )
    }

    pub fn definitions(&self) -> String {
        let paths: String = self
            .outlines
            .iter()
            .map(|(id, data)| format!("<path id=\"{id}\" d=\"{data}\"/>\n"))
            .collect();
        format!("<defs>\n{paths}</defs>\n")
    }
}

fn path_data(path: &BezPath) -> String {
    let mut data = String::new();
    for element in path.elements() {
        let (command, points) = match *element {
            PathEl::MoveTo(end) => ('M', vec![end]),
            PathEl::LineTo(end) => ('L', vec![end]),
            PathEl::QuadTo(control, end) => ('Q', vec![control, end]),
            PathEl::CurveTo(first, second, end) => ('C', vec![first, second, end]),
            PathEl::ClosePath => ('Z', Vec::new()),
        };
        let pairs: Vec<_> = points
            .iter()
            .map(|point| format!("{} {}", Number(point.x), Number(point.y)))
            .collect();
        _ = write!(data, "{command}{}", pairs.join(" "));
    }
    data
}

/// Displays a number rounded to two decimal places, without trailing zeros.
pub(in crate::write) struct Number(pub f64);

impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding 0.0 turns -0.0 into 0.0.
        ((self.0 * 100.0).round() / 100.0 + 0.0).fmt(f)
    }
}
