//! Recognises unsupported formats, such as PNG or Mermaid, so that the error can name the format.

use serde::de::IgnoredAny;

use super::options::InputFormat;
use super::refusal::with_plainest_table;
use super::typed::lines;
use crate::{DiagnosticKind, Error};

/// How an unsupported format is recognised.
enum Signature {
    /// The magic bytes at the start of a file that is not plain text.
    Magic(&'static [u8]),
    /// A function that returns true only if the text is certainly in this unsupported format. Such
    /// text is rejected without being parsed.
    Certain(fn(&str) -> bool),
    /// The lines that can open a diagram in this unsupported format, such as PlantUML's
    /// `@startuml`.
    ///
    /// A file with such a line is not always rejected, because the file may also contain a readable
    /// table. [`check_text`] decides which files to reject before parsing. If a file passes that
    /// check but fails to parse, [`explain_failure`] names the diagram's format.
    Heading(&'static [&'static str]),
    /// A function that returns true if the text is probably in this unsupported format.
    ///
    /// Such text is parsed anyway, because it may contain an automaton. For example, a Python file
    /// may have a table in a comment. The function is called only to explain a failed parse.
    Likely(fn(&str) -> bool),
}

use Signature::*;

#[rustfmt::skip]
const FORMATS: &[(&str, Signature)] = &[
    ("a PNG picture", Magic(b"\x89PNG")),
    ("a JPEG picture", Magic(b"\xff\xd8\xff")),
    ("a GIF picture", Magic(b"GIF89a")),
    ("a GIF picture", Magic(b"GIF87a")),
    ("a PDF", Magic(b"%PDF-")),
    ("a PostScript picture", Magic(b"%!PS")),
    ("a ZIP archive, a Word document or a spreadsheet", Magic(b"PK\x03\x04")),
    ("a Word document, or a spreadsheet in Excel's old format", Magic(b"\xd0\xcf\x11\xe0")),
    ("rich text (RTF)", Magic(b"{\\rtf")),
    ("compressed with gzip", Magic(b"\x1f\x8b")),
    ("a compiled OpenFst file, which fstprint turns into text", Magic(b"\xd6\xfd\xb2\x7e")),
    ("an SVG picture", Certain(is_svg)),
    ("a draw.io diagram", Certain(|text| has_root(text, "<mxfile"))),
    ("a Mermaid diagram", Heading(&[
        "stateDiagram", "stateDiagram-v2", "```mermaid", "flowchart LR", "flowchart TD", "flowchart TB",
        "graph LR", "graph TD", "graph TB", "graph LR;", "graph TD;",
    ])),
    ("a PlantUML diagram", Heading(&["@startuml"])),
    ("an ω-automaton in the HOA format", Heading(&["HOA: v1"])),
    ("a web page", Likely(|text| ["<!DOCTYPE html", "<!doctype html", "<html"].iter().any(|tag| has_root(text, tag)))),
    ("another tool's JSON", Likely(is_foreign_json)),
    ("Typst source", Likely(is_typst)),
    ("Python source", Likely(is_python)),
    ("YAML", Likely(is_yaml)),
];

const HELP: &str = "give the automaton's source: DOT, TikZ, JFLAP, AT&T, a table, a definition or a grammar, saved as plain text or CSV";

/// Fails if the bytes start like a picture, an archive or another file that is not plain text.
pub(super) fn check_bytes(bytes: &[u8]) -> Result<(), Error> {
    match find(|signature| matches!(signature, Magic(magic) if bytes.starts_with(magic))) {
        Some(name) => Err(refusal(format!("this is not plain text: it is {name}"), "")),
        None => Ok(()),
    }
}

/// Fails if the text is certainly in an unsupported format, such as SVG. `detected` is the
/// supported format that detection chose for the text.
pub(super) fn check_text(text: &str, detected: InputFormat) -> Result<(), Error> {
    let found = find(|signature| match signature {
        Certain(test) => test(text),
        // A Mermaid or PlantUML diagram has edges such as `A --> B`, which look like grammar rules.
        // So a supposed grammar may really be a diagram. Assume that it is a diagram if any of its
        // lines is a diagram's opening line, such as `stateDiagram`.
        Heading(headings) if detected == InputFormat::Grammar && !is_document(text) => {
            has_line(text, |line| headings.contains(&line))
        }
        // Reject the text if its first line opens an unsupported diagram, as Mermaid's
        // `stateDiagram` does. There are two exceptions:
        //
        // - The text was detected as DOT. Mermaid's `graph LR` can also begin a DOT graph.
        // - The first line opens a Markdown code block. A readable table may follow the block.
        Heading(headings) => headings.iter().any(|heading| {
            let rest = text
                .trim_start()
                .strip_prefix(heading)
                .filter(|_| !heading.starts_with('`'));
            rest.is_some_and(|rest| rest.starts_with(['\n', '\r']) && detected != InputFormat::Dot)
        }),
        Magic(_) | Likely(_) => false,
    });
    found.map_or(Ok(()), |name| Err(not_read(name, text)))
}

/// Explains why `text` could not be read, by returning an error that names its probable format.
/// Returns `None` if the text resembles none of the unsupported formats.
pub(super) fn explain_failure(text: &str) -> Option<Error> {
    if is_document(text) {
        return None;
    }
    let name = find(|signature| match signature {
        Likely(test) => test(text),
        Heading(headings) => {
            has_line(text, |line| headings.contains(&line)) && !text.contains("digraph")
        }
        Magic(_) | Certain(_) => false,
    })?;
    Some(not_read(name, text))
}

/// Returns whether the text is a Markdown document with a code block, and seems to contain an
/// automaton in a supported format. The signs of an automaton are a table row, a δ equation, a
/// grammar rule or a TeX environment.
///
/// The code block may hold an unsupported format, such as Mermaid. Callers use this test so that
/// they do not mistake the whole document for that format.
fn is_document(text: &str) -> bool {
    let is_row = |line: &str| {
        line.starts_with('|') && line.ends_with('|')
            || line.starts_with("->")
            || line.starts_with('→')
    };
    has_line(text, |line| line.starts_with("```"))
        && (has_line(text, is_row)
            || ["δ(", " → ", "\\delta(", "\\begin{"]
                .iter()
                .any(|sign| text.contains(sign)))
}

fn find(matches: impl Fn(&Signature) -> bool) -> Option<&'static str> {
    FORMATS
        .iter()
        .find(|(_, signature)| matches(signature))
        .map(|&(name, _)| name)
}

fn not_read(name: &str, text: &str) -> Error {
    with_plainest_table(refusal(
        format!("this looks like {name}, which is not read"),
        text,
    ))
}

fn refusal(message: String, text: &str) -> Error {
    let start = text.len() - text.trim_start().len();
    Error::invalid(message, HELP)
        .about(DiagnosticKind::OtherFormat)
        .at(text, start)
}

fn has_line(text: &str, test: impl Fn(&str) -> bool) -> bool {
    lines(text).map(str::trim).any(test)
}

/// Returns whether the text starts with `tag`, ignoring any XML declaration, comments and document
/// type before it.
fn has_root(text: &str, tag: &str) -> bool {
    let mut rest = text.trim_start();
    while !rest.starts_with(tag) && (rest.starts_with("<?") || rest.starts_with("<!")) {
        let closer = if rest.starts_with("<!--") { "-->" } else { ">" };
        rest = rest
            .split_once(closer)
            .map_or("", |(_, after)| after.trim_start());
    }
    rest.starts_with(tag)
}

fn is_svg(text: &str) -> bool {
    has_root(text, "<svg") && (text.contains("</svg>") || text.contains("xmlns"))
}

/// Returns whether the text is valid JSON, but lacks the keys of nfa-dot's schema.
fn is_foreign_json(text: &str) -> bool {
    let has_key = |key: &str| text.contains(&format!("\"{key}\""));
    let is_ours = has_key("edges") && has_key("states")
        || has_key("states") && has_key("name") && !has_key("transitions");
    text.trim_start().starts_with(['{', '['])
        && text.contains("\":")
        && !is_ours
        && serde_json::from_str::<IgnoredAny>(text).is_ok()
}

fn is_typst(text: &str) -> bool {
    const OPENINGS: [&str; 8] = [
        "#import \"",
        "#let ",
        "#set page(",
        "#set text(",
        "#show: ",
        "#table(",
        "#figure(",
        "#automaton(",
    ];
    has_line(text, |line| {
        OPENINGS.iter().any(|opening| line.starts_with(opening))
    })
}

fn is_python(text: &str) -> bool {
    let is_name = |name: &str| {
        !name.is_empty()
            && name
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "_.".contains(c))
    };
    has_line(text, |line| {
        let words: Vec<_> = line.split_whitespace().take(4).collect();
        match words[..] {
            ["def" | "class", _, ..] => line.ends_with(':'),
            ["import", module] | ["import", module, "as", _] | ["from", module, "import", _] => {
                is_name(module)
            }
            // Match a constructor call such as `dfa = DFA(`, or a dictionary with quoted keys.
            [name, "=", value, ..] if is_name(name) => {
                let is_call = value
                    .split_once('(')
                    .is_some_and(|(class, _)| is_name(class));
                is_call && (text.contains("states=") || text.contains("states = {'"))
                    || value.starts_with('{') && (text.contains("':") || text.contains("'):"))
            }
            _ => false,
        }
    })
}

/// Returns whether the text looks like YAML: every line is a key or a list item, and some key has
/// nested lines.
fn is_yaml(text: &str) -> bool {
    let content = lines(text)
        .filter(|line| !["", "---"].contains(&line.trim()) && !line.trim_start().starts_with('#'));
    let is_entry = |line: &str| {
        line.trim_start().starts_with("- ") || line.contains(": ") || line.trim_end().ends_with(':')
    };
    let is_nested =
        |(line, next): (&str, &str)| line.trim_end().ends_with(':') && next.starts_with([' ', '-']);
    content.clone().all(is_entry)
        && content.clone().zip(content.skip(1)).any(is_nested)
        && !text.contains(['δ', '→'])
}
