//! The settings and the result of converting TeX to text.

/// The context that a piece of TeX comes from. It decides whether characters such as `$`, `{` and
/// `%` are TeX syntax or ordinary text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Whole lines, in which plain text, Markdown and TeX may be mixed.
    Document,
    /// A cell of a table in plain text or Markdown.
    Cell,
    /// A DOT label.
    Label,
    /// A cell of a `tabular` or an `array`.
    Tabular,
    /// The text of a TikZ node, with its macros expanded.
    Node,
    /// A table cell written by nfa-dot's own LaTeX output (`-T latex`).
    OurTabular,
    /// A label written by nfa-dot's own TikZ output (`-T tikz`).
    OurNode,
}

impl Dialect {
    /// Returns whether the input is known to be pure TeX, as the text of a TikZ node is.
    ///
    /// Markdown and DOT labels are not pure TeX. They mix TeX with plain text, so a `$`, a brace or
    /// a quote may be an ordinary character there.
    pub(super) fn is_pure_tex(self) -> bool {
        !matches!(self, Dialect::Document | Dialect::Cell | Dialect::Label)
    }

    pub(super) fn is_node(self) -> bool {
        matches!(self, Dialect::Node | Dialect::OurNode)
    }

    /// Returns whether the TeX is nfa-dot's own output. That output always spells a given character
    /// in the same way, so it can be decoded exactly.
    pub(super) fn is_ours(self) -> bool {
        matches!(self, Dialect::OurTabular | Dialect::OurNode)
    }
}

/// The result of converting TeX to plain text.
#[derive(Default)]
pub(crate) struct Plain {
    pub text: String,
    /// Whether part of the text is bold, underlined or boxed.
    pub is_emphasized: bool,
    /// The unknown commands in the source. Only those in math mode or in a TikZ node are listed.
    pub unknown: Vec<Unknown>,
    /// A source map of `(offset in text, offset in source)` pairs, in order. A pair is added
    /// wherever the difference between the two offsets changes. The map is filled only for
    /// [`Dialect::Document`].
    pub(super) anchors: Vec<(u32, u32)>,
}

/// A command that the converter does not know.
pub(crate) struct Unknown {
    /// The command's byte range in the source, including the backslash.
    pub span: std::ops::Range<usize>,
    /// Whether the command appears to be followed by an argument.
    pub has_argument: bool,
}

impl Plain {
    /// Maps `slice`, which must be a subslice of the converted `self.text`, back to its starting
    /// byte offset in the TeX source.
    ///
    /// The result is valid only for text converted as [`Dialect::Document`].
    pub fn place(&self, slice: &str) -> u32 {
        let offset = (slice.as_ptr().addr() - self.text.as_ptr().addr()) as u32;
        let passed = self.anchors.partition_point(|anchor| anchor.0 <= offset);
        let (shown, source) = self.anchors[..passed].last().copied().unwrap_or_default();
        source + (offset - shown)
    }
}
