//! Chooses the output format from a file's extension.

use std::path::Path;

use crate::{Diagnostic, DiagnosticKind, Error, OutputFormat, Result};

/// File extensions that differ from their format's name, such as `md` for `markdown`.
const EXTENSIONS: &[(&str, OutputFormat)] = &[
    ("gv", OutputFormat::Dot),
    ("tex", OutputFormat::Tikz),
    ("md", OutputFormat::Markdown),
    ("txt", OutputFormat::Table),
    ("htm", OutputFormat::Html),
];

/// Extensions of well-known formats that nfa-dot cannot write, grouped by the help message to show.
///
/// An output file with an unknown extension normally gets the default format, such as DOT. The
/// extensions here cause an error instead, so that the user does not get DOT text in a `.jpg` file.
#[rustfmt::skip]
const UNWRITABLE: &[(&[&str], &str)] = &[
    (
        &[
            "jpg", "jpeg", "jpe", "jp2", "jxl", "gif", "bmp", "eps", "ps", "tif", "tiff", "webp", "avif", "heic", "ico", "tga",
            "ppm", "pgm", "pbm", "psd", "svgz", "emf", "wmf", "ai", "fig",
        ],
        "write .svg, .png or .pdf, and convert that",
    ),
    (
        &[
            "doc", "docx", "odt", "rtf", "pages", "ppt", "pptx", "odp", "key", "xls", "xlsx", "ods", "odg", "vsd", "vsdx",
            "drawio", "epub",
        ],
        "write .svg, .png, .pdf or .csv, and insert that into the document",
    ),
];

fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

impl OutputFormat {
    /// Returns the format for a file's extension, or `None` if the extension is unknown. `.tex`
    /// means TikZ.
    ///
    /// ```
    /// use nfa_dot::OutputFormat;
    ///
    /// assert_eq!(OutputFormat::of_file("fig.TEX")?, Some(OutputFormat::Tikz));
    /// assert_eq!(OutputFormat::of_file("out")?, None);
    /// assert!(OutputFormat::of_file("fig.jpg").is_err());
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`Unwritable`](crate::ErrorKind::Unwritable) if the extension belongs to a
    /// well-known format that nfa-dot cannot write, such as `.jpg`.
    pub fn of_file(path: impl AsRef<Path>) -> Result<Option<OutputFormat>> {
        let extension = extension(path.as_ref());
        if let Some((_, help)) = UNWRITABLE
            .iter()
            .find(|(extensions, _)| extensions.contains(&&*extension))
        {
            let message = format!("the format .{extension} cannot be written");
            return Err(Error::unwritable(message, help));
        }
        let listed = EXTENSIONS.iter().find(|(known, _)| *known == extension);
        Ok(extension.parse().ok().or(listed.map(|&(_, format)| format)))
    }

    /// Like [`of_file`](Self::of_file), but for a document such as a lesson, where `.tex` means
    /// LaTeX instead of TikZ.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`of_file`](Self::of_file).
    pub fn of_document_file(path: impl AsRef<Path>) -> Result<Option<OutputFormat>> {
        if extension(path.as_ref()) == "tex" {
            return Ok(Some(OutputFormat::Latex));
        }
        OutputFormat::of_file(path)
    }

    /// Returns a note for the user if the extension of `path` does not suit this format, as when
    /// Beamer source is written to `talk.pdf`.
    ///
    /// ```
    /// use nfa_dot::OutputFormat;
    ///
    /// assert!(OutputFormat::Beamer.note_for_file("talk.pdf").is_some());
    /// assert!(OutputFormat::Beamer.note_for_file("talk.tex").is_none());
    /// ```
    pub fn note_for_file(self, path: impl AsRef<Path>) -> Option<Diagnostic> {
        let is_tex = matches!(
            self,
            OutputFormat::Tikz | OutputFormat::Latex | OutputFormat::Beamer
        );
        let extension = extension(path.as_ref());
        let fits = match OutputFormat::of_file(path) {
            Ok(None) => true,
            Ok(Some(named)) => {
                named == self
                    || extension == "tex" && is_tex
                    || extension == "txt" && !self.is_binary()
            }
            Err(_) => false,
        };
        let help = if is_tex && extension == "pdf" {
            "write a .tex file with ‹--standalone›, and run pdflatex on it"
        } else {
            "change the file's extension, or leave out ‹-T›"
        };
        let message =
            format!("the file's name ends in .{extension}, but the output format is {self}");
        (!fits).then(|| Diagnostic::new(DiagnosticKind::FileName, message, help))
    }

    /// Returns whether this is a binary format (PNG or PDF).
    pub fn is_binary(self) -> bool {
        matches!(self, OutputFormat::Png | OutputFormat::Pdf)
    }
}
