//! Splits CSV text into lines of cells.

use super::cell::{Cell, Gap, Line, Lines, gap};
use super::marks::Marks;
use crate::read::typed::lists;

/// Returns the cells of each CSV record, and the byte offset at which the record ends.
///
/// Each cell stores its own offset in [`Cell::at`]. A cell's offset is computed without counting
/// quote characters. So it is slightly too small if an earlier field of the record was quoted.
pub(super) fn records(text: &str, delimiter: u8) -> impl Iterator<Item = (Vec<Cell>, u32)> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    std::iter::from_fn(move || {
        let start = reader.position().byte() as usize;
        // Reading cannot fail, because the text is valid UTF-8 and is already in memory.
        reader
            .read_record(&mut record)
            .ok()
            .filter(|&is_read| is_read)?;
        let mut at = start
            + text.as_bytes()[start..]
                .iter()
                .take_while(|byte| b"\r\n".contains(byte))
                .count();
        let cells = record.iter().map(|field| {
            let cell = Cell::exact(field, at as u32);
            at += field.len() + 1;
            cell
        });
        Some((cells.collect(), reader.position().byte() as u32))
    })
}

/// Splits CSV text into lines of cells, treating blank lines and horizontal rules as gaps.
pub(super) fn cut(text: &str, delimiter: u8) -> Vec<Line> {
    let mut cut = Lines::new();
    for (fields, end) in records(text, delimiter) {
        let before = &text.as_bytes()[..fields[0].at as usize];
        if [&b"\n\n"[..], b"\r\r", b"\n\r\n"]
            .iter()
            .any(|blank| before.ends_with(blank))
        {
            cut.skip(Gap::Blank);
        }
        match fields
            .iter()
            .map(|field| gap(&field.text))
            .collect::<Option<Vec<_>>>()
        {
            Some(gaps) => cut.skip(gaps[0]),
            None => cut.push(rejoined(fields, delimiter), end),
        }
    }
    cut.finish()
}

/// Rejoins fields that the CSV parser split by mistake: an unquoted set such as `{p,q}`, or a
/// quoted field such as `"p,q"` with spaces before its opening quote.
fn rejoined(fields: Vec<Cell>, delimiter: u8) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    let mut closer = None;
    for field in fields {
        let text = field.text.trim();
        match (closer, cells.last_mut()) {
            (Some(closing), Some(cell)) => {
                cell.text
                    .extend([char::from(delimiter)].into_iter().chain(text.chars()));
                closer = closer.filter(|_| !text.contains(closing));
            }
            _ => {
                let name = Marks::take(text).1;
                let is_open = |&(opening, closing): &(char, char)| {
                    name.strip_prefix(opening)
                        .is_some_and(|rest| !rest.is_empty() && !rest.contains(closing))
                };
                closer = [('"', '"'), ('{', '}')]
                    .into_iter()
                    .find(is_open)
                    .map(|pair| pair.1);
                cells.push(Cell::exact(text, field.at));
            }
        }
    }
    let typed = |cell: &Cell| {
        Cell::typed(
            lists::within(&cell.text, '"', '"').unwrap_or(&cell.text),
            cell.at,
        )
    };
    cells.iter().map(typed).collect()
}
