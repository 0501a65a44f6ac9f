//! The names of the TeX macros that nfa-dot adds to its TikZ output. They record facts that the
//! picture does not show, such as the alphabet.
//!
//! The macros do not change the rendered page. They are written only if the automaton could not be
//! read back correctly without them.

/// The macro that lists the alphabet, in the syntax of an edge label.
pub(crate) const ALPHABET: &str = "nfaAlphabet";
/// The macro that holds the text used for ε in the labels.
pub(crate) const EPSILON: &str = "nfaEpsilon";
/// The macro that declares that the automaton deliberately has no start state.
pub(crate) const NO_START: &str = "nfaNoStart";
/// The macro that declares that the automaton deliberately has no accepting state.
pub(crate) const NO_ACCEPTING: &str = "nfaNoAccepting";
/// The macro that records which Unicode character the next glyph stands for. Its argument is the
/// code point in hexadecimal. The macro prints nothing, and the glyph's TeX follows in braces.
///
/// For example, TeX prints the Greek capital alpha (U+0391) as a Latin A. nfa-dot writes the alpha
/// as `\nfachar{391}{A}`, so that it can recover the Greek letter when it reads the file.
pub(crate) const CHARACTER: &str = "nfachar";
