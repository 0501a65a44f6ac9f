//! Reads glyphs from the embedded Computer Modern fonts, which come from KaTeX. Their licence is in
//! `licences/`.

use kurbo::Affine;
use unicode_normalization::UnicodeNormalization;

use super::Glyph;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Face {
    Text,
    /// TeX's math mode, in which Latin letters are italic.
    Math,
    /// A mathematical sign in a state name, such as `≡` or `⊕`. `to_tex::NAME_SIGNS` lists them.
    ///
    /// The layout must know how wide each character will be in the TeX output. Normally, `≡` is
    /// written as the placeholder text "U+2261", and is measured as that placeholder. But in a
    /// state name, `≡` is written as `\equiv`. This variant makes the layout measure the real sign.
    NameSign,
    Typewriter,
}

const UPRIGHT: &str = "KaTeX_Main-Regular.ttf";
const TYPEWRITER: &str = "KaTeX_Typewriter-Regular.ttf";
const ITALIC: &str = "KaTeX_Math-Italic.ttf";

/// Characters that TeX draws with another character's glyph, as (character, substitute).
#[rustfmt::skip]
const GLYPH_ALIASES: &[(char, char)] = &[
    ('\'', '’'), ('*', '∗'), ('·', '⋅'), ('•', '∙'), ('µ', 'μ'), ('Α', 'A'), ('Β', 'B'), ('Ε', 'E'), ('Ζ', 'Z'), ('Η', 'H'),
    ('Ι', 'I'), ('Κ', 'K'), ('Μ', 'M'), ('Ν', 'N'), ('Ο', 'O'), ('Ρ', 'P'), ('Τ', 'T'), ('Χ', 'X'),
];

/// Each combining accent, paired with the standalone accent character that is used to draw it.
#[rustfmt::skip]
const ACCENTS: &[(char, char)] = &[
    ('\u{300}', 'ˋ'), ('\u{301}', 'ˊ'), ('\u{302}', 'ˆ'), ('\u{303}', '˜'), ('\u{304}', 'ˉ'), ('\u{306}', '˘'),
    ('\u{307}', '˙'), ('\u{308}', '¨'), ('\u{30a}', '˚'), ('\u{30b}', '˝'), ('\u{30c}', 'ˇ'), ('\u{327}', '¸'),
];
/// The width of TeX's space between words, in ems. The font's own space is narrower.
const WORD_SPACE: f64 = 1.0 / 3.0;
/// The letter height, in ems, that the font's accent glyphs are positioned for.
const X_HEIGHT: f64 = 0.44;

fn look_up(table: &[(char, char)], character: char) -> Option<char> {
    table
        .iter()
        .find(|(known, _)| *known == character)
        .map(|&(_, found)| found)
}

fn read(file: &str, character: char) -> Option<Glyph> {
    let bytes = ratex_katex_fonts::ttf_bytes(file)?;
    Glyph::read(&ttf_parser::Face::parse(&bytes, 0).ok()?, character)
}

pub(super) fn glyph(face: Face, character: char) -> Option<Glyph> {
    if face == Face::Math && character.is_ascii_alphabetic() {
        return read(ITALIC, character);
    }
    if character == ' ' {
        return Some(Glyph::new(Default::default(), WORD_SPACE));
    }
    if face == Face::Typewriter || matches!(character, '"' | '␣') {
        return read(TYPEWRITER, character);
    }
    let character = look_up(GLYPH_ALIASES, character).unwrap_or(character);
    // Lowercase Greek letters exist only in the italic font.
    read(UPRIGHT, character)
        .or_else(|| read(ITALIC, character))
        .or_else(|| accented(character))
}

/// Builds an accented letter as TeX does: centres the accent, and raises it over a tall letter.
/// Returns `None` unless the character is an ASCII letter with one known accent.
fn accented(character: char) -> Option<Glyph> {
    let [base, accent] = std::iter::once(character).nfd().collect::<Vec<_>>()[..] else {
        return None;
    };
    let accent = read(
        UPRIGHT,
        look_up(ACCENTS, accent).filter(|_| base.is_ascii_alphabetic())?,
    )?;
    let base = read(UPRIGHT, if base == 'i' { 'ı' } else { base })?;
    let is_below = accent.bounds.y0 < 0.0;
    let rise = if is_below {
        0.0
    } else {
        (base.bounds.y1 - X_HEIGHT).max(0.0)
    };
    let mut outline = base.outline;
    outline
        .extend(Affine::translate(((base.advance - accent.advance) / 2.0, rise)) * accent.outline);
    Some(Glyph::new(outline, base.advance))
}
