//! Reads an automaton from a TikZ picture, without running TeX.
//!
//! The submodules are:
//!
//! - `detect` recognizes TikZ input by its content.
//! - `tex` tokenizes the source and expands its macros.
//! - `draw` interprets the TikZ commands, and produces a [`Picture`] for each picture in the file.
//! - `picture` defines [`Picture`], a list of nodes and lines.
//! - `meaning` interprets one picture as an automaton.

mod detect;
mod draw;
mod meaning;
mod picture;
mod tex;

pub(super) use detect::is_likely;
use picture::{Picture, Warning};
use tex::Fault;

use crate::notation::source::Source;
use crate::{DiagnosticKind, Error, ErrorKind, Location, Nfa, ReadOptions, Result};

pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    let located = |Fault { at, error }| source.locate(at, error);
    let pictures = draw::pictures(source.text, source.limits).map_err(located)?;
    let mut picture = choose(pictures, options.picture, source)?;
    if let Some(fault) = picture.fault.take() {
        return Err(located(with_likely_cause(fault, &picture)));
    }
    meaning::automaton(picture, options, source)
}

/// Adds a hint to an error such as "there is no node named …", if an unknown command comes earlier
/// in the picture. The unknown command may be a macro that creates the missing node.
fn with_likely_cause(fault: Fault, picture: &Picture) -> Fault {
    let is_cause = |warning: &&Warning| {
        warning.kind == DiagnosticKind::UnknownCommand && warning.at < fault.at
    };
    match picture.warnings.iter().find(is_cause) {
        Some(warning) if fault.error.kind() == ErrorKind::Invalid => {
            let message = format!(
                "{}; before it, {}",
                fault.error.diagnostic().marked_message(),
                warning.message
            );
            Fault::invalid(fault.at, message, warning.help)
        }
        _ => fault,
    }
}

/// Selects the picture to read.
///
/// Each picture is rated by whether it resembles an automaton clearly, faintly or not at all. The
/// pictures that tie for the best rating are numbered from 1. `number` (the value of `--picture`)
/// selects a picture by this numbering, and defaults to 1.
fn choose<'a>(
    mut pictures: Vec<Picture<'a>>,
    number: Option<usize>,
    source: &Source,
) -> Result<Picture<'a>> {
    let best = pictures.iter().filter_map(meaning::likeness).max();
    if best.is_none() {
        let faulty = pictures.iter().position(|picture| picture.fault.is_some());
        return faulty
            .map(|index| pictures.swap_remove(index))
            .ok_or_else(|| no_automaton(&pictures, source));
    }
    pictures.retain(|picture| meaning::likeness(picture) == best);
    let listed = || {
        /// The maximum number of pictures that a message lists.
        const MAX_LISTED: usize = 20;
        let line = |picture: &Picture| Location::in_text(source.text, picture.at as usize).line;
        let entries = (1..=MAX_LISTED)
            .zip(&pictures)
            .map(|(number, picture)| format!("{number} at line {}", line(picture)));
        entries.collect::<Vec<_>>().join(", ")
            + if pictures.len() > MAX_LISTED {
                ", …"
            } else {
                ""
            }
    };
    match number {
        None if pictures.len() > 1 => {
            let message = || {
                format!(
                    "the file holds {} automata, and only the first was read",
                    pictures.len()
                )
            };
            let help = format!("choose with ‹--picture N›: {}", listed());
            source.warn(
                DiagnosticKind::SeveralGraphs,
                pictures[0].at,
                message,
                &help,
            );
        }
        Some(number) if !(1..=pictures.len()).contains(&number) => {
            let message = format!("‹--picture› {number} does not match any automaton in the file");
            let error = Error::invalid(message, format!("choose one of these: {}", listed()))
                .about(DiagnosticKind::SeveralGraphs);
            return Err(source.locate(pictures[0].at, error));
        }
        _ => {}
    }
    Ok(pictures.swap_remove(number.unwrap_or(1) - 1))
}

/// Returns the error for a file in which no picture looks like an automaton.
fn no_automaton(pictures: &[Picture], source: &Source) -> Error {
    let Some(first) = pictures.first() else {
        let help = "give a file with a tikzpicture, or name its format with ‹--from›";
        return source.locate(0, Error::invalid("the file holds no TikZ picture", help));
    };
    let unknown = first
        .warnings
        .iter()
        .find(|warning| warning.kind == DiagnosticKind::UnknownCommand);
    match unknown {
        Some(warning) => source.locate(
            warning.at,
            Error::invalid(
                format!("no state was found: {}", warning.message),
                warning.help,
            ),
        ),
        None => source.locate(first.at, meaning::no_states()),
    }
}
