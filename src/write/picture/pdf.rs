//! Encodes a picture as a one-page PDF. The file has no timestamp, so the output is reproducible.

use std::collections::BTreeSet;

use kurbo::{Affine, BezPath, PathEl, Point, QuadBez, Shape as _};
use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref};

use super::shapes::{Form, Picture, Shape};
use crate::Colour;

/// The maximum page width or height that PDF viewers accept, in points. A larger picture sets
/// `UserUnit` to scale the page.
const MAX_PAGE_SIDE: f64 = 14_400.0;
/// The deflate level for the page's content, from 0 (fastest) to 10 (smallest).
const COMPRESSION_LEVEL: u8 = 3;

pub(super) fn encode(picture: &Picture) -> Vec<u8> {
    let unit = (picture.bounds.size().max_side() * picture.em / MAX_PAGE_SIDE).max(1.0);
    let mut page = Page::new(picture, picture.em / unit);
    if let Some(background) = picture.background {
        page.draw(&Shape {
            form: Form::Filled(picture.bounds.to_path(0.0)),
            colour: Some(background),
        });
    }
    for shape in picture.groups.iter().flat_map(|group| &group.shapes) {
        page.draw(shape);
    }

    let [catalogue_id, tree_id, page_id, content_id] = [1, 2, 3, 4].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.set_version(1, if unit > 1.0 { 6 } else { 4 });
    pdf.catalog(catalogue_id).pages(tree_id);
    pdf.pages(tree_id).kids([page_id]).count(1);
    let size = picture.bounds.size() * page.scale;
    let mut entry = pdf.page(page_id);
    entry
        .parent(tree_id)
        .contents(content_id)
        .media_box(Rect::new(0.0, 0.0, size.width as f32, size.height as f32));
    if unit > 1.0 {
        entry.user_unit(unit as f32);
    }
    let mut resources = entry.resources();
    let mut states = resources.ext_g_states();
    for &alpha in &page.alphas {
        let opacity = f32::from(alpha) / 255.0;
        let mut state = states
            .insert(Name(alpha_name(alpha).as_bytes()))
            .start::<pdf_writer::writers::ExtGraphicsState>();
        state.stroking_alpha(opacity).non_stroking_alpha(opacity);
    }
    states.finish();
    resources.finish();
    entry.finish();
    pdf.stream(
        content_id,
        &compress_to_vec_zlib(&page.content.finish(), COMPRESSION_LEVEL),
    )
    .filter(Filter::FlateDecode);
    pdf.finish()
}

fn alpha_name(alpha: u8) -> String {
    format!("A{alpha}")
}

struct Page<'a> {
    picture: &'a Picture,
    /// The length of one em in page units.
    scale: f64,
    content: Content,
    /// The alpha values of the translucent colours drawn so far. Each value needs a graphics state
    /// in the page's resources. The value 255 means opaque, and is not recorded.
    alphas: BTreeSet<u8>,
}

impl<'a> Page<'a> {
    fn new(picture: &'a Picture, scale: f64) -> Self {
        let mut content = Content::new();
        content.set_line_join(LineJoinStyle::RoundJoin);
        Page {
            picture,
            scale,
            content,
            alphas: BTreeSet::new(),
        }
    }

    fn draw(&mut self, shape: &Shape) {
        let scale = self.scale;
        let length = |ems: f64| (ems * scale) as f32;
        self.content.save_state();
        self.set_colour(self.picture.colour_of(shape));
        match &shape.form {
            Form::Filled(outline) => self.path(outline, Affine::IDENTITY).fill_nonzero(),
            Form::Stroked(line, pen) => {
                self.content
                    .set_line_width(length(pen.width))
                    .set_dash_pattern(pen.dash.into_iter().flatten().map(length), 0.0);
                self.path(line, Affine::IDENTITY).stroke()
            }
            Form::Tip(outline, width) => {
                self.content.set_line_width(length(*width));
                self.path(outline, Affine::IDENTITY)
                    .fill_nonzero_and_stroke()
            }
            Form::Text(glyphs) => {
                for placed in glyphs {
                    self.path(&placed.glyph.outline, placed.transform)
                        .fill_nonzero();
                }
                &mut self.content
            }
        }
        .restore_state();
    }

    fn set_colour(&mut self, Colour { rgb, alpha }: Colour) {
        let [red, green, blue] = rgb.map(|channel| f32::from(channel) / 255.0);
        self.content
            .set_fill_rgb(red, green, blue)
            .set_stroke_rgb(red, green, blue);
        if alpha < u8::MAX {
            self.alphas.insert(alpha);
            self.content
                .set_parameters(Name(alpha_name(alpha).as_bytes()));
        }
    }

    fn path(&mut self, path: &BezPath, transform: Affine) -> &mut Content {
        let to_page = transform
            .then_translate(-self.picture.bounds.origin().to_vec2())
            .then_scale(self.scale);
        let pair = |point: Point| {
            [point.x, point.y].map(|length| ((length * 1000.0).round() / 1000.0) as f32)
        };
        let mut last = Point::ZERO;
        for element in path.iter().map(|element| to_page * element) {
            let curve = |content: &mut Content, points: [Point; 3]| {
                let [[x1, y1], [x2, y2], [x, y]] = points.map(pair);
                content.cubic_to(x1, y1, x2, y2, x, y);
            };
            match element {
                PathEl::MoveTo(end) => _ = self.content.move_to(pair(end)[0], pair(end)[1]),
                PathEl::LineTo(end) => _ = self.content.line_to(pair(end)[0], pair(end)[1]),
                // PDF has no quadratic curves, so convert to a cubic one.
                PathEl::QuadTo(control, end) => {
                    let cubic = QuadBez::new(last, control, end).raise();
                    curve(&mut self.content, [cubic.p1, cubic.p2, end]);
                }
                PathEl::CurveTo(first, second, end) => {
                    curve(&mut self.content, [first, second, end])
                }
                PathEl::ClosePath => _ = self.content.close_path(),
            }
            last = element.end_point().unwrap_or(last);
        }
        &mut self.content
    }
}
