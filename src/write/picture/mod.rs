//! Renders figures as SVG, PNG and PDF.
//!
//! The submodules are:
//!
//! - `shapes`: converts a figure to a list of shapes.
//! - `svg`, `png` and `pdf`: encode those shapes.
//! - `by_graphviz`: renders the picture by running Graphviz instead.
//! - `attributes`: decides whether the user's Graphviz attributes can be drawn without Graphviz.

#[cfg(feature = "pictures")]
mod attributes;
mod by_graphviz;
#[cfg(feature = "pictures")]
mod pdf;
#[cfg(feature = "pictures")]
mod png;
mod shapes;
mod svg;

pub(super) use shapes::Picture;
pub(super) use svg::{EM as SVG_EM, Glyphs, Number, shapes as svg_shapes};

use crate::figure::{DEFAULT_ASPECT_RATIO, are_better_stacked};
use crate::view::View;
use crate::{Diagnostic, Error, Figure, Limits, OutputFormat, Result, WriteOptions};

#[cfg(not(feature = "pictures"))]
pub(super) fn draw(
    view: &View,
    format: OutputFormat,
    options: &WriteOptions,
    limits: &Limits,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<u8>> {
    Ok(by_graphviz::draw(view, format, options, limits, notes)??)
}

#[cfg(feature = "pictures")]
pub(super) fn draw(
    view: &View,
    format: OutputFormat,
    options: &WriteOptions,
    limits: &Limits,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<u8>> {
    use crate::figure::graphviz::program::Failure;
    use crate::{Layout, figure};

    // Graphviz cannot apply the user's manual adjustments, such as a moved state or a bent edge. So
    // Graphviz may route the edges only if there are no adjustments. For an adjusted figure,
    // Graphviz can still supply the states' initial positions. nfa-dot then applies the adjustments
    // and routes the edges.
    let may_route = !figure::is_adjusted(view, options);
    let is_asked_for = may_route && options.layout == Some(Layout::Graphviz)
        || attributes::needs_graphviz_to_draw(options);
    let mut options = options.clone();
    if is_asked_for || may_route && figure::chosen_layout(view, &options) == Layout::Graphviz {
        let mut own_notes = Vec::new();
        match by_graphviz::draw(view, format, &options, limits, &mut own_notes)? {
            Err(failure @ Failure::CannotStart(_)) if !is_asked_for => {
                notes.push(crate::figure::graphviz::program::note_of_own_layout(
                    &failure.into(),
                ));
                options.layout = Some(Layout::Book);
            }
            drawn => {
                notes.extend(own_notes);
                return Ok(drawn?);
            }
        }
    }
    let figure = figure::draw(view, &options, limits)?;
    notes.extend(figure.notes.iter().cloned());
    encode(&Picture::new(&figure, limits)?, &figure, format, limits)
}

/// Renders all `figures` in one picture, side by side or stacked.
pub(super) fn of_figures(
    figures: &[Figure],
    format: OutputFormat,
    options: &WriteOptions,
    limits: &Limits,
) -> Result<Vec<u8>> {
    let mut picture = Picture::new(&figures[0], limits)?;
    for figure in &figures[1..] {
        picture.add(
            Picture::new(figure, limits)?,
            are_better_stacked(figures, DEFAULT_ASPECT_RATIO),
        );
    }
    if let Some(width) = options.width {
        picture.em = picture.em.min(width.points() / picture.bounds.width());
    }
    encode(&picture, &figures[0], format, limits)
}

#[cfg_attr(not(feature = "pictures"), expect(unused_variables))]
fn encode(
    picture: &Picture,
    figure: &Figure,
    format: OutputFormat,
    limits: &Limits,
) -> Result<Vec<u8>> {
    match format {
        #[cfg(feature = "pictures")]
        OutputFormat::Png => png::encode(
            picture,
            png::resolution(&figure.shared.attributes.graph)?,
            limits,
        ),
        #[cfg(feature = "pictures")]
        OutputFormat::Pdf => Ok(pdf::encode(picture)),
        OutputFormat::Svg => Ok(svg::encode(picture).into_bytes()),
        _ => Err(Error::unwritable(
            format!("a step as {format} needs the feature `pictures`"),
            "write svg",
        )),
    }
}
