//! Writes a lesson in each output format.
//!
//! HTML and images are written by the sibling modules `html` and `picture`. The submodules are:
//!
//! - `tex`: Beamer slides and LaTeX handouts.
//! - `arrangement`: the placement of figures, text and tables on those slides and handouts.
//! - `text`: the steps without their figures.

mod arrangement;
mod tex;
mod text;

use std::io::Write;

use super::{document, dot, html, picture, tikz};
use crate::{Error, Lesson, Limits, OutputFormat, Result, Step};

impl Lesson {
    /// Writes the lesson, using the options that it was built with. All steps are written unless
    /// [`step`](crate::WriteOptions::step) selects one. A figure format, such as SVG, needs a
    /// single step and shows only that step's figures.
    ///
    /// # Errors
    ///
    /// Returns [`Invalid`](crate::ErrorKind::Invalid) if the selected step does not exist. Also
    /// fails in the same cases as [`Dfa::write`](crate::Dfa::write).
    pub fn write(&self, mut out: impl Write, limits: &Limits) -> Result<()> {
        use OutputFormat::*;
        let (options, steps) = (&self.options, self.chosen_steps()?);
        let format = options.format.unwrap_or(Table);
        let figures = || match steps[..] {
            [(_, step)] => Ok(&step.figures[..]),
            _ => Err(Error::unwritable(
                format!(
                    "a figure shows one step, but the lesson has {}",
                    steps.len()
                ),
                "choose one with ‹--step N›, or write them all with ‹-T html›, beamer, markdown or latex; for a PDF, run pdflatex on the output of ‹-T beamer› with ‹--standalone›",
            )),
        };
        let bytes = match format {
            Html => html::of_lesson(self, &steps, limits)?.into_bytes(),
            Beamer => tex::slides(self, &steps).into_bytes(),
            Latex if options.figures => tex::handout(self, &steps).into_bytes(),
            Svg | Png | Pdf => picture::of_figures(figures()?, format, options, limits)?,
            Tikz => return Ok(tikz::write_together(figures()?, options, &mut out)?),
            Dot => return Ok(dot::write_figures(figures()?, &self.alphabet, &mut out)?),
            _ => return document::write_working(&text::blocks(&steps), options, &mut out),
        };
        Ok(out.write_all(&bytes)?)
    }

    /// Returns the steps to write, each with its 1-based number. Fails if `--step` is out of range.
    fn chosen_steps(&self) -> Result<Vec<(usize, &Step)>> {
        let is_chosen =
            |&(number, _): &(usize, &Step)| self.options.step.is_none_or(|step| step == number);
        let (steps, count): (Vec<_>, _) = (
            (1..).zip(&self.steps).filter(is_chosen).collect(),
            self.steps.len(),
        );
        match self.options.step {
            Some(step) if steps.is_empty() => Err(Error::invalid(
                format!("there is no step {step}: the lesson has {count}"),
                format!("give a ‹--step› from 1 to {count}"),
            )),
            _ => Ok(steps),
        }
    }
}
