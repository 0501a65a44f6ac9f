//! Rasterizes a picture with tiny-skia and encodes it as PNG.

use kurbo::{Affine, BezPath, PathEl, Point};
use tiny_skia::{
    Color, FillRule, LineJoin, Paint, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};

use super::shapes::{Form, Picture};
use crate::automaton::AttributeMap;
use crate::diagnostic::cite;
use crate::{Colour, Error, Limit, Limits, Result};

/// The resolution, in pixels per inch, if the user does not choose one.
const DEFAULT_DPI: f64 = 192.0;
const POINTS_PER_INCH: f64 = 72.0;
const INCHES_PER_METRE: f64 = 39.370_078_74;
/// The estimated memory per pixel: four bytes for RGBA, plus one for the encoded file.
const BYTES_PER_PIXEL: f64 = 5.0;

/// Returns the resolution in dots per inch, from the graph attribute `dpi` or `resolution`.
pub(super) fn resolution(attributes: &AttributeMap) -> Result<f64> {
    let Some(text) = attributes.get("dpi").or(attributes.get("resolution")) else {
        return Ok(DEFAULT_DPI);
    };
    match text.trim().parse::<f64>() {
        // As in Graphviz, zero means the default resolution.
        Ok(0.0) => Ok(DEFAULT_DPI),
        Ok(dpi) if dpi.is_finite() && dpi > 0.0 => Ok(dpi),
        _ => Err(Error::invalid(
            format!("the dpi {} is not a number above 0", cite(text)),
            "give one such as ‹-Gdpi=300›",
        )),
    }
}

pub(super) fn encode(picture: &Picture, dpi: f64, limits: &Limits) -> Result<Vec<u8>> {
    let scale = picture.em * dpi / POINTS_PER_INCH;
    let size = (picture.bounds.size() * scale)
        .round()
        .max((1.0, 1.0).into());
    let task = format!("a PNG of {} by {} pixels", size.width, size.height);
    let smaller = "lower ‹-Gdpi›, give a ‹--width›, or write .svg or .pdf";
    limits
        .check_memory((size.area() * BYTES_PER_PIXEL) as usize, &task)
        .map_err(|error| error.with_limit_help(format!("{smaller}; or raise the limit")))?;
    let too_large =
        || Error::limit_exceeded(Limit::TableSize, format!("{task} is too large"), smaller);
    let mut pixmap = Pixmap::new(size.width as u32, size.height as u32).ok_or_else(too_large)?;
    if let Some(background) = picture.background {
        pixmap.fill(colour(background));
    }
    paint(picture, scale, &mut pixmap);
    write(pixmap, dpi).map_err(|error| std::io::Error::from(error).into())
}

fn paint(picture: &Picture, scale: f64, pixmap: &mut Pixmap) {
    let to_page = picture.to_page(scale);
    for shape in picture.groups.iter().flat_map(|group| &group.shapes) {
        let mut paint = Paint::default();
        paint.set_color(colour(picture.colour_of(shape)));
        let mut draw = |outline: &BezPath, transform: Affine, stroke: Option<Stroke>| match (
            path(outline, transform),
            stroke,
        ) {
            (Some(path), Some(stroke)) => {
                pixmap.stroke_path(&path, &paint, &stroke, Transform::identity(), None)
            }
            (Some(path), None) => pixmap.fill_path(
                &path,
                &paint,
                FillRule::Winding,
                Transform::identity(),
                None,
            ),
            (None, _) => {}
        };
        let stroke = |width: f64, dash: Option<[f64; 2]>| Stroke {
            width: (width * scale) as f32,
            line_join: LineJoin::Round,
            dash: dash.and_then(|dash| {
                StrokeDash::new(dash.map(|length| (length * scale) as f32).into(), 0.0)
            }),
            ..Stroke::default()
        };
        match &shape.form {
            Form::Filled(outline) => draw(outline, to_page, None),
            Form::Stroked(line, pen) => draw(line, to_page, Some(stroke(pen.width, pen.dash))),
            Form::Tip(outline, width) => {
                draw(outline, to_page, None);
                draw(outline, to_page, Some(stroke(*width, None)));
            }
            Form::Text(glyphs) => {
                for placed in glyphs {
                    draw(&placed.glyph.outline, to_page * placed.transform, None);
                }
            }
        }
    }
}

fn colour(
    Colour {
        rgb: [red, green, blue],
        alpha,
    }: Colour,
) -> Color {
    Color::from_rgba8(red, green, blue, alpha)
}

fn path(outline: &BezPath, transform: Affine) -> Option<tiny_skia::Path> {
    let mut path = PathBuilder::new();
    let pair = |point: Point| [point.x as f32, point.y as f32];
    for element in outline.iter() {
        match transform * element {
            PathEl::MoveTo(end) => path.move_to(end.x as f32, end.y as f32),
            PathEl::LineTo(end) => path.line_to(end.x as f32, end.y as f32),
            PathEl::QuadTo(control, end) => {
                let [[x1, y1], [x, y]] = [control, end].map(pair);
                path.quad_to(x1, y1, x, y);
            }
            PathEl::CurveTo(first, second, end) => {
                let [[x1, y1], [x2, y2], [x, y]] = [first, second, end].map(pair);
                path.cubic_to(x1, y1, x2, y2, x, y);
            }
            PathEl::ClosePath => path.close(),
        }
    }
    path.finish()
}

fn write(pixmap: Pixmap, dpi: f64) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());
    let per_metre = (dpi * INCHES_PER_METRE).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    // Skip PNG's row filters: line art compresses well without them, and encoding is faster.
    encoder.set_filter(png::Filter::NoFilter);
    encoder.set_deflate_compression(png::DeflateCompression::Level(3));
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixmap.take_demultiplied())?;
    writer.finish()?;
    Ok(bytes)
}
