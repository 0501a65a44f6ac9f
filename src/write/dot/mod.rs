//! Graphviz DOT that reads back as the same automaton.

mod ids;
mod large;
mod pinned;
mod small;
mod statements;

use std::io::Write;

use super::layout;
use super::style::font_size;
use crate::write::measure::Typesetter;
use crate::write::style::Style;
use crate::write::view::View;
use crate::{Layout, Limits, Result, WriteOptions};

/// For `dot` to lay out.
pub(super) fn write(
    view: &View,
    options: &WriteOptions,
    limits: &Limits,
    out: &mut dyn Write,
) -> Result<()> {
    let style = Style::new(view, options);
    if view.is_small() {
        small::write(view, style, options, out)?
    } else {
        large::write(view, &style, limits, out)?
    }
    Ok(())
}

/// With every place given, by a layout that is not Graphviz's.
pub(super) fn write_pinned(
    view: &View,
    layout: Layout,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> Result<()> {
    let (style, edges) = (Style::new(view, options), view.drawn_edges());
    let label_scale = font_size(&style.edge) / font_size(&style.node);
    let label_size = |lines: &[String]| Typesetter::Graphviz.label_size(lines) * label_scale;
    let graph = view.graph(&edges, style.outline(view), style.direction(), label_size);
    let figure = layout::figure(view, &graph, &style, layout, &mut Vec::new())?;
    Ok(pinned::write(view, &edges, &figure, style, options, out)?)
}

/// The text that one of the writers above gives.
pub(super) fn text(write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    Ok(String::from_utf8(bytes).expect("only text is written"))
}
