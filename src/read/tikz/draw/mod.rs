//! Interprets a document's TikZ commands, and records the nodes and lines that each picture draws.
//!
//! The submodules are:
//!
//! - `document` finds the pictures in a LaTeX document.
//! - `statement` splits a picture into statements.
//! - `commands` lists the known commands.
//! - `path`, `node` and `matrix` each interpret one kind of statement.
//! - `keys` applies the options in square brackets, which TikZ calls keys.
//! - `settings` stores the values of those options.
//! - `styles`, `tips`, `paint`, `colours` and `curves` each handle one kind of option.
//! - `coordinates` computes positions.

mod colours;
mod commands;
mod coordinates;
mod curves;
mod document;
mod keys;
mod matrix;
mod node;
mod paint;
mod path;
mod settings;
mod statement;
mod styles;
mod tips;

use hashbrown::HashMap;

use super::picture::{NodeId, Picture};
use super::tex::{Expander, Fault, Parsed, Scoped, Token, source_text};
use crate::diagnostic::cite;
use crate::{DiagnosticKind, ErrorKind, Limits};
use colours::Colours;
use settings::Settings;
use styles::Style;

/// The estimated number of bytes for one node, line, circle, warning or open group. The item's text
/// is not included.
const BYTES_PER_ITEM: usize = 640;

/// The state of the TikZ interpreter.
struct Reader<'a> {
    tex: Expander<'a>,
    styles: Scoped<Style<'a>>,
    colours: Colours,
    settings: Settings,
    groups: Vec<Group>,
    /// Information about the picture being read, or `None` between pictures.
    open: Option<OpenPicture>,
    picture: Picture<'a>,
    /// The nodes of the current picture, by name.
    names: HashMap<String, NodeId>,
    finished: Vec<Picture<'a>>,
    /// The total number of nodes, lines, circles and warnings in the finished pictures, plus one
    /// for each picture. It is used to estimate memory use.
    finished_items: usize,
}

/// An open TeX group or TikZ scope.
struct Group {
    outer_settings: Settings,
    /// How many pictures had already been read when this TeX group opened. If the count is the same
    /// at the closing `}`, the braces contained no picture.
    pictures_before: usize,
}

#[derive(Clone, Copy)]
struct OpenPicture {
    /// The number of groups that were open when the picture began.
    groups_outside: usize,
    /// Whether the picture is a series of statements with no `tikzpicture` environment around them.
    is_bare: bool,
}

/// Returns all the pictures in `text`, in order.
pub(super) fn pictures<'a>(text: &'a str, limits: &'a Limits) -> Parsed<Vec<Picture<'a>>> {
    let mut reader = Reader {
        tex: Expander::new(
            text,
            limits,
            commands::concerns_pictures,
            commands::is_reserved,
        ),
        styles: styles::predefined(),
        colours: Colours::default(),
        settings: Settings::default(),
        groups: Vec::new(),
        open: None,
        picture: Picture::default(),
        names: HashMap::new(),
        finished: Vec::new(),
        finished_items: 0,
    };
    reader.read_all()?;
    // A file may define its pictures in macros that only another file calls, as in
    // `\newcommand{\fig}{\tikz{…}}`. If no picture was found, call those macros now.
    if reader.finished.is_empty() {
        for call in std::mem::take(&mut reader.tex.picture_macros) {
            reader.tex.input.put_back(call);
            reader.read_all()?;
        }
    }
    Ok(reader.finished)
}

impl Reader<'_> {
    /// Reads to the end of the input. A syntax or content error inside a picture is stored with
    /// that picture, and reading continues. Any other error, such as an exceeded limit, is
    /// returned.
    fn read_all(&mut self) -> Parsed<()> {
        loop {
            match self.step() {
                Ok(true) => {}
                Ok(false) => break,
                Err(fault) if self.open.is_some() && is_local(&fault) => {
                    _ = self.picture.fault.get_or_insert(fault)
                }
                Err(fault) => return Err(fault),
            }
        }
        self.abandon_picture();
        Ok(())
    }

    fn open_group(&mut self) {
        self.groups.push(Group {
            outer_settings: self.settings,
            pictures_before: self.finished.len(),
        });
        self.styles.open();
        self.tex.open_group();
    }

    /// Ends the innermost group. Its macros, styles and settings are undone, unless
    /// `keep_definitions` is set.
    fn close_group(&mut self, keep_definitions: bool) {
        if let Some(group) = self.groups.pop() {
            if !keep_definitions {
                self.settings = group.outer_settings;
            }
            self.styles.close(keep_definitions);
            self.tex.close_group(keep_definitions);
        }
    }

    /// Fails if the pictures read so far exceed the memory limit.
    fn check_size(&self, at: u32) -> Parsed<()> {
        let items = self.finished_items + self.picture.item_count() + self.groups.len();
        self.tex
            .input
            .budget
            .check_held(items.saturating_mul(BYTES_PER_ITEM), at)
    }

    /// Warns that `name` is not supported, so any state or edge that it draws is missing. `name` is
    /// a TikZ command, option or path operation.
    fn warn_of_unknown(&mut self, name: &str, at: u32) {
        let message = format!(
            "{} is not read, so any state or edge that it draws is missing",
            cite(name)
        );
        let help =
            "write what it draws with \\node and \\path, or put its \\newcommand in this file";
        self.picture
            .warn(DiagnosticKind::UnknownCommand, at, message, help);
    }

    /// Warns about a beamer overlay such as `<2>`, which shows content on some slides only.
    /// `slides` is the text between the angle brackets.
    ///
    /// The content of all slides is read as one picture. If every overlay is open-ended, like
    /// `<2->`, that picture is exactly what the last slide shows. An open-ended overlay therefore
    /// needs no warning.
    fn check_overlay(&mut self, slides: Option<&[Token]>, at: u32) {
        if slides.is_some_and(|slides| !source_text(slides).trim_end().ends_with('-')) {
            let message =
                "this is shown on some slides only, but all slides were read as one picture";
            let help = "keep only what the intended slide shows";
            self.picture
                .warn(DiagnosticKind::UnknownCommand, at, message, help);
        }
    }
}

/// Returns whether the error affects only the current picture, so that reading can continue.
fn is_local(fault: &Fault) -> bool {
    matches!(fault.error.kind(), ErrorKind::Syntax | ErrorKind::Invalid)
}
