//! Writes the TeX definitions that let nfa-dot read a TikZ picture back as the same automaton. They
//! record what the drawing does not show, such as unused symbols of the alphabet.

use crate::notation::tikz::{ALPHABET, CHARACTER, EPSILON, NO_ACCEPTING, NO_START};
use crate::notation::to_tex::TextKind;
use crate::notation::{ANY_SYMBOL, is_epsilon};
use crate::support::controls::GUARD;
use crate::view::View;
use crate::{Figure, WriteOptions};

/// Characters that are typeset with another character's glyph, such as Greek `Α` with Latin `A`.
const HOMOGLYPHS: &str = "µοΑΒΕΖΗΙΚΜΝΟΡΤΧ";

fn is_lost_in_tex(character: char) -> bool {
    character.is_control() || character == GUARD || HOMOGLYPHS.contains(character)
}

/// Converts a list of symbols to TeX, in a form that nfa-dot can read back.
///
/// Some characters become the same TeX code, such as Greek `Α` and Latin `A`. To tell them apart,
/// the Greek letter is written with a macro that records its code point: `\nfachar{391}{A}`.
/// Control characters are recorded in the same way.
pub(super) fn symbols(list: &str) -> String {
    let mut tex = String::new();
    for part in list.split_inclusive(is_lost_in_tex) {
        let plain = part.trim_end_matches(is_lost_in_tex);
        tex += &TextKind::Symbols.to_tex(plain);
        if let Some(lost) = part[plain.len()..].chars().next() {
            let glyph = TextKind::Symbols.to_tex(&part[plain.len()..]);
            tex += &format!("\\{CHARACTER}{{{:X}}}{{{glyph}}}", u32::from(lost));
        }
    }
    tex
}

/// Returns the definition of the TeX macro that records a character's code point, as in
/// `\nfachar{391}`. The macro prints nothing, and is there only for nfa-dot's TikZ parser.
///
/// For example, Greek capital alpha is typeset as a Latin `A`. [`symbols`] puts the macro before
/// that `A`, so that the parser can recover the alpha.
fn character_macro() -> String {
    format!("\\providecommand\\{CHARACTER}[1]{{}}")
}

fn labels_need_codes(figure: &Figure) -> bool {
    let mut lines = figure.edges.iter().flat_map(|edge| &edge.label.lines);
    lines.any(|line| line.contains(is_lost_in_tex))
}

/// Returns the TeX definitions that a picture in a lesson needs in order to compile.
///
/// An ordinary picture can have further definitions, such as its alphabet, so that nfa-dot can
/// parse the picture back into an automaton. A lesson's pictures are not meant to be parsed, so
/// they omit those definitions.
pub(super) fn of_step(figure: &Figure) -> Vec<String> {
    Vec::from_iter(labels_need_codes(figure).then(character_macro))
}

/// Returns the definitions to put at the start of the picture. Most automata need none.
pub(super) fn of(view: &View, figure: &Figure, options: &WriteOptions) -> Vec<String> {
    let mut lines = Vec::new();
    let epsilon = options
        .epsilon_text
        .as_deref()
        .filter(|text| !matches!(*text, "ε" | "λ"));
    let alphabet = view.spelling.list(view.alphabet);
    if alphabet.contains(is_lost_in_tex)
        || epsilon.is_some_and(|text| text.contains(is_lost_in_tex))
        || labels_need_codes(figure)
    {
        lines.push(character_macro());
    }
    if epsilon.is_some_and(|text| !is_epsilon(text)) || !labels_determine_alphabet(view, figure) {
        lines.push(format!("\\def\\{ALPHABET}{{{}}}", symbols(&alphabet)));
        lines.extend(epsilon.map(|text| format!("\\def\\{EPSILON}{{{}}}", symbols(text))));
    }
    lines.extend(
        view.starts
            .is_empty()
            .then(|| format!("\\def\\{NO_START}{{}}")),
    );
    lines.extend((!view.accepting.contains(&true)).then(|| format!("\\def\\{NO_ACCEPTING}{{}}")));
    if let Some(last) = lines.last_mut() {
        *last += " % for reading the picture back with nfa-dot";
    }
    lines
}

/// Returns whether a parser could recover the alphabet from the edge labels alone. This is true if
/// all of the following hold:
///
/// - Every symbol appears on some edge.
/// - No label uses Σ, which stands for the whole alphabet without listing it.
/// - Every symbol is one ASCII letter or digit, other than `e` or `E`. Those two could mean ε.
fn labels_determine_alphabet(view: &View, figure: &Figure) -> bool {
    let is_plain = |symbol: &str| matches!(symbol.as_bytes(), [only] if only.is_ascii_alphanumeric() && !b"eE".contains(only));
    let mut is_used = vec![false; view.alphabet.len()];
    for symbol in view
        .states()
        .flat_map(|state| view.moves(state))
        .filter_map(|(symbol, _)| symbol)
    {
        is_used[symbol.index()] = true;
    }
    let says_any = figure
        .edges
        .iter()
        .flat_map(|edge| &edge.label.lines)
        .any(|line| line.contains(ANY_SYMBOL[0]));
    view.alphabet.named().all(is_plain) && !is_used.contains(&false) && !says_any
}
