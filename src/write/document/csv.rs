//! Writes a table as CSV for a spreadsheet.

use std::io::{self, Write};

use super::blocks::{Cell, Table};
use crate::notation::table::{OUR_CSV_MARKS, OUR_MARKS};

/// Writes a transition table, with the start and accepting markers in a separate first column.
pub(crate) fn write(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    write_records(table, true, out)
}

/// Writes a table without the column of start and accepting markers.
pub(crate) fn write_plain(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    write_records(table, false, out)
}

fn write_records(table: &Table, has_marks: bool, out: &mut dyn Write) -> io::Result<()> {
    // Callers check the `io::ErrorKind` to detect a closed pipe. The csv crate's own conversion to
    // `io::Error` loses that kind, so extract the original I/O error instead.
    let unwrapped = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    // Start non-ASCII output with a byte-order mark. Without one, Excel decodes the file in the
    // system's code page.
    let cells = table.rows.iter().flat_map(|row| &row.cells).map(Cell::text);
    if !cells
        .chain(table.header.iter().map(String::as_str))
        .all(str::is_ascii)
    {
        out.write_all("\u{feff}".as_bytes())?;
    }
    let mut out = csv::Writer::from_writer(out);
    out.write_record(
        has_marks
            .then_some("")
            .into_iter()
            .chain(table.header.iter().map(String::as_str)),
    )
    .map_err(unwrapped)?;
    for row in &table.rows {
        let marks = OUR_MARKS
            .iter()
            .position(|&marks| marks == row.marks)
            .map_or("", |index| OUR_CSV_MARKS[index]);
        out.write_record(
            has_marks
                .then_some(marks)
                .into_iter()
                .chain(row.cells.iter().map(Cell::text)),
        )
        .map_err(unwrapped)?;
    }
    out.flush()
}
