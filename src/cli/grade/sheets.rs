//! Helpers for the table of marks that `grade` writes, which is called the *sheet*. They:
//!
//! - choose the sheet's format,
//! - recognise files that an earlier run of `grade` wrote, and
//! - check that writing the sheet will not overwrite an input file.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use nfa_dot::{OutputFormat, Sheet};

use crate::cli::args::{GradeArgs, GradeFormat};
use crate::cli::messages::Failure;

/// The number of bytes read from the start of a file to decide whether `grade` wrote it.
const SNIFFED_BYTES: u64 = 4096;

/// Returns the format for the table of marks. The `-T` flag has priority, followed by the extension
/// of the `-o` file. The default is a plain-text table.
pub fn format(args: &GradeArgs) -> Result<GradeFormat, Failure> {
    if let Some(format) = args.to {
        return Ok(format);
    }
    let by_extension = args.output.as_deref().map(OutputFormat::of_document_file);
    match by_extension.transpose()?.flatten() {
        None => Ok(GradeFormat::Sheet(OutputFormat::Table)),
        Some(format) if Sheet::FORMATS.contains(&format) => Ok(GradeFormat::Sheet(format)),
        Some(format) => Err(Failure::new(
            format!("marks cannot be written as {format}"),
            "write .csv, .html, .json, .md or .txt",
        )),
    }
}

/// Returns whether the file is a table of marks or a feedback page that `grade` wrote.
pub fn is_earlier_output(path: &Path) -> bool {
    let mut start = Vec::new();
    _ = File::open(path).and_then(|file| file.take(SNIFFED_BYTES).read_to_end(&mut start));
    let start = String::from_utf8_lossy(&start);
    if start.starts_with("<!DOCTYPE html>") {
        let titles = ["Marks<", "Marks: ", "Feedback<", "Feedback: "];
        let has_title = |title| start.contains(&format!("href=\"data:,\">\n<title>{title}"));
        return titles.into_iter().any(has_title);
    }
    // The file is not HTML, so look for the column names that `grade` writes in a table of marks.
    // The names do not always form one header line. In JSON, for example, each name is followed by
    // its value. So split the text into words, and look for each name among the words.
    let words = start.split(|c: char| !c.is_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let has_all = |wanted: &[&str]| wanted.iter().all(|word| words.contains(word));
    match words.first().copied() {
        Some("file") => has_all(&["states", "verdict", "wrongly"]),
        Some("student") => has_all(&["id", "total", "review"]),
        Some("output" | "score") => start.starts_with('{') && start.contains("\"max_score\""),
        _ => false,
    }
}

/// Fails if writing the table of marks to the path `sheet` would overwrite an input file.
///
/// `inputs` lists files and folders, and every file inside those folders counts as an input. The
/// exception is a file that an earlier run of `grade` wrote, which may always be overwritten.
pub fn check_replaces_no_input(sheet: Option<&Path>, inputs: &[PathBuf]) -> Result<(), Failure> {
    let Some((sheet, real)) = sheet.and_then(|sheet| Some((sheet, fs::canonicalize(sheet).ok()?)))
    else {
        return Ok(());
    };
    let mut inputs = inputs.iter().flat_map(fs::canonicalize);
    if real.is_file() && inputs.any(|input| real.starts_with(input)) && !is_earlier_output(&real) {
        let failure = Failure::new(
            "the marks would replace an input file",
            "give -o another file",
        );
        return Err(failure.about(&sheet.display().to_string()));
    }
    Ok(())
}
