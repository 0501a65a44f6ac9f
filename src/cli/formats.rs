//! The names and file extensions of formats.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use nfa_dot::{InputFormat, Names, OutputFormat};

use super::messages::Failure;

type Table<T> = &'static [(&'static str, T)];

pub const INPUT_FORMATS: Table<InputFormat> =
    &[("dot", InputFormat::Dot), ("jff", InputFormat::Jff), ("att", InputFormat::Att)];
const MORE_INPUT_EXTENSIONS: Table<InputFormat> = &[("gv", InputFormat::Dot), ("jflap", InputFormat::Jff)];

pub const OUTPUT_FORMATS: Table<OutputFormat> = &[
    ("dot", OutputFormat::Dot),
    ("svg", OutputFormat::Svg),
    ("png", OutputFormat::Png),
    ("pdf", OutputFormat::Pdf),
    ("tikz", OutputFormat::Tikz),
    ("table", OutputFormat::Table),
    ("markdown", OutputFormat::Markdown),
    ("latex", OutputFormat::Latex),
    ("jff", OutputFormat::Jff),
    ("att", OutputFormat::Att),
];
const MORE_OUTPUT_EXTENSIONS: Table<OutputFormat> =
    &[("gv", OutputFormat::Dot), ("md", OutputFormat::Markdown), ("txt", OutputFormat::Table)];
/// A file with one of these would be of no use if it held DOT.
const OTHER_PICTURES: &[&str] = &["jpg", "jpeg", "gif", "bmp", "eps", "ps", "tif", "tiff", "webp"];

pub const NAMES: Table<Names> = &[
    ("numbers", Names::Numbers),
    ("letters", Names::Letters),
    ("subsets", Names::Subsets),
    ("compact", Names::Compact),
];

fn find<T: Copy>(table: Table<T>, name: &str) -> Option<T> {
    table.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, value)| value)
}

pub fn one_of<T: Copy + Send + Sync>(table: Table<T>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(table.iter().map(|(name, _)| name))
        .try_map(move |name| find(table, &name).ok_or("no such value"))
}

pub fn of_input(path: &Path) -> Option<InputFormat> {
    let extension = path.extension()?.to_str()?;
    find(INPUT_FORMATS, extension).or_else(|| find(MORE_INPUT_EXTENSIONS, extension))
}

/// `for_tex` is what a `.tex` file should hold.
pub fn of_output(path: &Path, for_tex: OutputFormat) -> Result<Option<OutputFormat>, Failure> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if OTHER_PICTURES.contains(&extension.as_str()) {
        let help = format!("write .svg, .png or .pdf, or pipe the DOT into `dot -T{extension}`");
        return Err(Failure::new(format!("the format .{extension} cannot be written"), help));
    }
    Ok(find(OUTPUT_FORMATS, &extension)
        .or_else(|| find(MORE_OUTPUT_EXTENSIONS, &extension))
        .or((extension == "tex").then_some(for_tex)))
}
