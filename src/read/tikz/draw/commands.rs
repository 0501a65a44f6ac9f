//! Tables of the known commands and environments, grouped by their effect in a picture.

use crate::notation::{tex, tikz};
use crate::read::tikz::tex::{Token, source_text};

/// The commands that start a path, each with the options that it implies. For example, `\draw` is
/// `\path[draw]`.
#[rustfmt::skip]
const PATHS: &[(&str, &str)] = &[
    ("path", ""), ("draw", "draw"), ("fill", "fill"), ("filldraw", "draw,fill"), ("shade", "fill"),
    ("shadedraw", "draw,fill"), ("pattern", ""), ("clip", ""), ("useasboundingbox", ""),
    ("node", ""), ("coordinate", ""), ("matrix", ""),
];

/// The beamer commands that show their content on some slides only.
pub(super) const OVERLAYS: &[&str] = &["only", "visible", "uncover", "onslide"];
/// Environments whose contents are not TeX, and are skipped.
pub(super) const VERBATIM: &[&str] = &[
    "verbatim",
    "verbatim*",
    "Verbatim",
    "lstlisting",
    "minted",
    "comment",
];
/// Environments that are treated like a pair of braces inside a picture. They only open a scope,
/// and their contents are read as usual.
pub(super) const GROUPING: &[&str] = &[
    "pgfonlayer",
    "pgfinterruptboundingbox",
    "pgfscope",
    "center",
];

/// Commands that draw nothing and can be skipped, each with its number of arguments.
#[rustfmt::skip]
const HARMLESS: &[(&str, usize)] = &[
    ("centering", 0), ("pause", 0), ("par", 0), ("noindent", 0), ("hfill", 0), ("quad", 0), ("qquad", 0),
    ("newline", 0), ("selectfont", 0), ("normalfont", 0), ("boldmath", 0), ("makeatletter", 0), ("makeatother", 0),
    ("smallskip", 0), ("medskip", 0), ("bigskip", 0), ("pgfresetboundingbox", 0), ("qedhere", 0),
    ("color", 1), ("label", 1), ("pgfmathsetseed", 1), ("pgfsetfillopacity", 1), ("pgfsetstrokecolor", 1),
    ("caption", 1), ("vspace", 1), ("hspace", 1), ("usetikzlibrary", 1), ("usepgflibrary", 1), ("newlength", 1),
    ("pgfdeclarelayer", 1), ("pgfsetlayers", 1), ("pgfsetlinewidth", 1), ("pgfsetcolor", 1), ("shorthandoff", 1),
    ("tikzsetnextfilename", 1), ("newcounter", 1), ("stepcounter", 1), ("setcounter", 2), ("addtocounter", 2),
    ("setlength", 2), ("addtolength", 2), ("pgfmathsetlength", 2), ("pgfmathsetlengthmacro", 2), ("fontsize", 2),
];

/// If `command` starts a TikZ path, returns the options that the command adds to the path. For
/// example, `\fill` is short for `\path[fill]`, so it gives `"fill"`.
pub(super) fn keys_of_path(command: &str) -> Option<&'static str> {
    PATHS
        .iter()
        .find(|(name, _)| *name == command)
        .map(|&(_, keys)| keys)
}

/// Returns whether to ignore a document's own definition of `command`. Two kinds of command are
/// reserved:
///
/// - Path commands such as `\node`, because TikZ redefines them in every picture.
/// - nfa-dot's macro `\nfachar`, because this parser interprets it directly.
pub(super) fn is_reserved(command: &str) -> bool {
    keys_of_path(command).is_some() || command == tikz::CHARACTER
}

/// If `command` is known to draw nothing, returns its number of arguments.
pub(super) fn harmless(command: &str) -> Option<usize> {
    if tex::is_style(command) || tex::command_name(command).is_empty() {
        return Some(0);
    }
    HARMLESS
        .iter()
        .find(|(name, _)| *name == command)
        .map(|&(_, count)| count)
}

/// Returns whether a macro with this body starts a picture, draws in one, or sets TikZ styles.
pub(super) fn concerns_pictures(body: &[Token]) -> bool {
    let is_tikz = |name: &str| name.starts_with("tikz") || matches!(name, "node" | "draw");
    body.iter().filter_map(|token| token.command()).any(is_tikz)
        || source_text(body).contains("{tikzpicture}")
}
