//! Builds the HTML for a student's graded answer: its figure, and the explanation of its verdict.
//! Every kind of grading report uses this module.

use std::fmt::Write;

use super::drawings::Drawings;
use crate::notation::xml::escaped;
use crate::runtime::parallel;
use crate::teaching::marking::{draw_fault, share_of};
use crate::{Limits, Mark, OutputFormat, Result, WriteOptions};

/// The number of figures that are laid out in one parallel batch. Each batch is converted to SVG
/// before the next starts, which limits memory use.
const BATCH_SIZE: usize = 64;
/// Once a page's figures exceed `max_memory / MEMORY_DIVISOR` bytes, no more are added. The
/// remaining memory is left for the copies that are made while the page is assembled.
const MEMORY_DIVISOR: usize = 4;

pub(super) const LEGEND: &str = "In a figure, the path of the first wrong word is blue. \
    Orange shows a suggested fix, or the states that break a required property. A dashed edge should be added.";

/// Draws students' graded answers. Returns the HTML for each answer's figure, and a hidden `<svg>`
/// element that defines the shapes for all the figures.
///
/// The figures are drawn in parallel, so each gets only a fraction of `limits` (see [`share_of`]).
/// If a figure cannot be drawn, a sentence in its place says why. The remaining figures still
/// appear.
pub(super) fn figures(
    marks: &[&Mark],
    options: &WriteOptions,
    limits: &Limits,
) -> Result<(Vec<String>, String)> {
    let options = options
        .clone()
        .with_format(OutputFormat::Html)
        .for_figures();
    let share = share_of(limits);
    let (mut drawings, mut markups, mut bytes) = (Drawings::default(), Vec::new(), 0);
    for batch in marks.chunks(BATCH_SIZE) {
        let figures = parallel::map(batch, usize::MAX, |mark| draw_fault(mark, &options, &share));
        for (mark, figure) in batch.iter().zip(figures) {
            let is_full = drawings.bytes() + bytes > limits.max_memory / MEMORY_DIVISOR;
            let svg = figure.and_then(|figure| {
                let figure = figure.filter(|_| !is_full);
                figure
                    .map(|figure| drawings.svg(&figure, "", &share))
                    .transpose()
            });
            let markup = match svg {
                Ok(Some(svg)) => format!("<div class=\"figures\">{svg}</div>\n"),
                Ok(None) if !mark.was_compared() => String::new(),
                Ok(None) if is_full => {
                    remark("It is not drawn, because the page has reached the limit on memory")
                }
                Ok(None) => remark("It is too large to draw"),
                Err(error) => remark(&format!(
                    "It cannot be drawn: {}",
                    error.diagnostic().message
                )),
            };
            bytes += markup.len();
            markups.push(markup);
        }
        limits.progress.set(markups.len());
        limits.cancel.check()?;
    }
    Ok((markups, drawings.definitions()))
}

/// Returns an HTML paragraph that explains an answer's verdict, and suggests a fix if one was
/// found.
pub(super) fn reason(mark: &Mark) -> String {
    let mut markup = format!("<p>{}", escaped(&mark.reason));
    if let Some(repair) = &mark.repair {
        _ = write!(markup, " To fix it, {}.", escaped(&repair.to_string()));
    }
    markup + "</p>\n"
}

/// Returns `text` as an HTML paragraph in small print, and appends a full stop.
pub(super) fn remark(text: &str) -> String {
    format!("<p><small>{}.</small></p>\n", escaped(text))
}
