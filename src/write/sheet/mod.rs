//! Writes the results of marking students' answers. The HTML reports are in `write/html/`. The
//! submodules are:
//!
//! - `table` and `json`: the results for one exercise.
//! - `gradebook`: the points for a whole assignment.

#[cfg(feature = "assignments")]
mod gradebook;
mod json;
mod table;

use std::io::Write;

use super::document::{self, Reader};
use super::html;
use crate::{Error, Limits, OutputFormat, Result, Sheet, WriteOptions};

impl Sheet {
    /// The formats that [`write`](Self::write) supports. The default is [`OutputFormat::Table`].
    pub const FORMATS: &'static [OutputFormat] = {
        use OutputFormat::*;
        &[Table, Csv, Markdown, Json, Html]
    };

    /// Writes a row for each answer. The HTML page also draws each answer, with its mistake
    /// highlighted.
    ///
    /// # Errors
    ///
    /// Returns [`Unwritable`](crate::ErrorKind::Unwritable) if the format is not one of
    /// [`FORMATS`](Self::FORMATS). Also fails in the same cases as
    /// [`Dfa::write`](crate::Dfa::write).
    pub fn write(
        &self,
        mut out: impl Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<()> {
        match options.format.unwrap_or(OutputFormat::Table) {
            OutputFormat::Table | OutputFormat::Markdown => {
                document::write_table(table::of(self, Reader::Person), options, &mut out)
            }
            OutputFormat::Csv => Ok(document::csv::write_plain(
                &table::of(self, Reader::Spreadsheet),
                &mut out,
            )?),
            OutputFormat::Json => Ok(json::write(self, &mut out)?),
            OutputFormat::Html => {
                Ok(out.write_all(html::of_sheet(self, options, limits)?.as_bytes())?)
            }
            format => Err(unwritable(format)),
        }
    }
}

fn unwritable(format: OutputFormat) -> Error {
    Error::unwritable(
        format!("marks cannot be written as {format}"),
        "choose ‹-T table›, csv, markdown, json or html",
    )
}
