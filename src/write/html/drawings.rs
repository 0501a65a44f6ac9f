//! Renders the figures of an HTML page as inline SVG. The figures share their shape definitions, so
//! a state that looks the same in twenty steps is written only once.

use std::collections::HashMap;
use std::fmt::Write;

use crate::notation::xml;
use crate::write::picture::{Glyphs, Number, Picture, SVG_EM, svg_shapes};
use crate::{Figure, Limits, Result};

/// The glyphs and shapes that the page's figures have used so far.
#[derive(Default)]
pub(super) struct Drawings {
    glyphs: Glyphs,
    /// Maps the SVG markup of each distinct group of shapes to a number N. Figures refer to the
    /// group by the ID `part-N`.
    ids: HashMap<String, usize>,
    /// The SVG markup that defines each distinct group of shapes, for the page's `<defs>` element.
    parts: String,
}

impl Drawings {
    /// Returns the figure as an `<svg>` element. The element only refers to its shapes by ID. The
    /// shapes themselves go in a `<defs>` element that all the page's figures share (see
    /// [`Self::definitions`]).
    ///
    /// `overlay` is extra SVG markup to draw on top of the figure, in the same coordinates.
    pub fn svg(&mut self, figure: &Figure, overlay: &str, limits: &Limits) -> Result<String> {
        let picture = Picture::new(figure, limits)?;
        let (size, own) = (picture.bounds.size(), picture.bounds.size() * SVG_EM);
        let mut svg = format!(
            r#"<svg viewBox="0 0 {} {}" style="width:{}em" role="img" aria-label="{}">"#,
            Number(own.width),
            Number(own.height),
            Number(size.width),
            xml::escaped(&picture.description)
        );
        for group in &picture.groups {
            let next = self.ids.len();
            let id = self
                .ids
                .entry(svg_shapes(group, &picture, &mut self.glyphs))
                .or_insert_with_key(|shapes| {
                    _ = writeln!(self.parts, r#"<g id="part-{next}">{shapes}</g>"#);
                    next
                });
            _ = write!(
                svg,
                r##"<use class="{}" href="#part-{id}"><title>{}</title></use>"##,
                group.classes.join(" "),
                xml::escaped(&group.title)
            );
        }
        Ok(svg + overlay + "</svg>\n")
    }

    /// Estimates the memory used, in bytes. Each shape is stored twice: in `parts` and as a key of
    /// `ids`.
    pub fn bytes(&self) -> usize {
        2 * self.parts.len()
    }

    /// Returns a hidden `<svg>` element with the shared glyphs and shapes. The page must include it
    /// once.
    pub fn definitions(&self) -> String {
        format!(
            "<svg class=\"parts\" aria-hidden=\"true\">\n{}<defs>\n{}</defs></svg>\n",
            self.glyphs.definitions(),
            self.parts
        )
    }
}
