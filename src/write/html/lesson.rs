//! Writes a lesson as an HTML page that shows one step at a time. Without JavaScript, and in print,
//! the page lists all the steps in order.

use std::fmt::Write;

use super::drawings::Drawings;
use super::text;
use crate::figure::are_better_stacked;
use crate::{Lesson, Limits, Result, Step};

/// The assumed width-to-height ratio of the space for a step's figures. The ratio decides whether
/// the figures are stacked or placed side by side.
///
/// On screen, the page's script normally measures the real space and decides again. The assumed
/// ratio still applies in print, when JavaScript is off, and when the script finds no layout that
/// fits the window.
const FIGURES_ASPECT_RATIO: f64 = 2.8;

pub(in crate::write) fn page(
    lesson: &Lesson,
    steps: &[(usize, &Step)],
    limits: &Limits,
) -> Result<String> {
    let (mut drawings, mut sections) = (Drawings::default(), String::new());
    for &(number, step) in steps {
        let figures: String = step
            .figures
            .iter()
            .map(|figure| drawings.svg(figure, "", limits))
            .collect::<Result<_>>()?;
        _ = write!(
            sections,
            r#"<section class="step" id="step-{number}">
<h2><small>{}: step {number} of {}</small> {}</h2>
<div class="stage"><div class="figures{}">
{figures}</div>
<div class="below"><p>{}</p>
{}</div></div>
</section>
"#,
            step.section,
            lesson.steps.len(),
            text::prose(&step.title),
            if are_better_stacked(&step.figures, FIGURES_ASPECT_RATIO) {
                " stacked"
            } else {
                ""
            },
            text::prose(&step.text),
            step.table.as_ref().map(text::table).unwrap_or_default(),
        );
    }
    let body = format!(
        r#"{}<header><h1>{}</h1>
<nav hidden aria-label="Steps"><button type="button">← Back</button><button type="button">Next →</button>
<input type="range" min="1" max="{}" value="1" aria-label="Step"></nav></header>
<main aria-live="polite">
{sections}</main>
"#,
        drawings.definitions(),
        text::prose(&lesson.title),
        steps.len()
    );
    Ok(super::page(
        &lesson.title.to_string(),
        &body,
        include_str!("lesson.js"),
        &lesson.options,
    ))
}
