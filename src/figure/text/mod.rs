//! Converts text to glyphs and measures it. Lengths are in ems of the font used for state names.
//!
//! The submodules are:
//!
//! - `setting`: arranges glyphs into lines.
//! - `glyph`: holds the outline and size of one character.
//! - `built_in`: reads glyphs from the embedded fonts.
//! - `installed`: reads glyphs from the system's fonts.

mod built_in;
mod glyph;
#[cfg(feature = "pictures")]
mod installed;
mod setting;

use std::collections::BTreeSet;
use std::sync::Arc;

use built_in::Face;
pub(crate) use glyph::{Glyph, PlacedGlyph};
use hashbrown::HashMap;
pub(super) use setting::Block;
use unicode_width::UnicodeWidthChar;

use crate::diagnostic::cite;
use crate::notation::to_tex;
use crate::{Diagnostic, DiagnosticKind, OutputFormat, WriteOptions};

/// The program that will typeset the figure's text. Whichever program it is, text is measured with
/// the embedded Computer Modern font by default, so that all formats get a similar layout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Typesetter {
    /// nfa-dot typesets the text itself. It uses a system font if a `fontname` attribute names one,
    /// or if the embedded fonts lack a character.
    Own,
    /// TeX typesets the text. Unsupported characters are printed as code points, such as `U+4E2D`.
    Tex,
    /// Graphviz typesets the text. Its font is not known in advance, so extra width is reserved.
    Graphviz,
}

impl Typesetter {
    pub fn of(options: &WriteOptions) -> Self {
        match options.format {
            Some(OutputFormat::Tikz | OutputFormat::Latex | OutputFormat::Beamer) => {
                Typesetter::Tex
            }
            Some(OutputFormat::Dot | OutputFormat::Jff) => Typesetter::Graphviz,
            _ => Typesetter::Own,
        }
    }
}

/// The font name and relative size for a piece of text.
#[derive(Clone, Copy)]
pub(super) struct Font<'a> {
    /// The value of the `fontname` attribute, or `None` for the embedded font.
    pub name: Option<&'a str>,
    pub size: f64,
}

/// Looks up and caches the glyphs of a figure, and records missing fonts and characters.
pub(super) struct Fonts {
    pub typesetter: Typesetter,
    glyphs: HashMap<(Option<String>, Face, char), Arc<Glyph>>,
    #[cfg(feature = "pictures")]
    installed: installed::Installed,
    missing_fonts: BTreeSet<String>,
    missing_characters: BTreeSet<char>,
}

impl Fonts {
    pub fn new(typesetter: Typesetter) -> Self {
        Fonts {
            typesetter,
            glyphs: HashMap::new(),
            #[cfg(feature = "pictures")]
            installed: Default::default(),
            missing_fonts: BTreeSet::new(),
            missing_characters: BTreeSet::new(),
        }
    }

    fn glyph(&mut self, font: Font, face: Face, character: char) -> Arc<Glyph> {
        let key = (font.name.map(String::from), face, character);
        if let Some(glyph) = self.glyphs.get(&key) {
            return glyph.clone();
        }
        let glyph = Arc::new(self.find(font, face, character));
        self.glyphs.insert(key, glyph.clone());
        glyph
    }

    fn find(&mut self, font: Font, face: Face, character: char) -> Glyph {
        /// If TeX has no glyph for a character, the output shows a placeholder such as the text
        /// "U+4E2D". This is the placeholder's width, in ems.
        const PLACEHOLDER_WIDTH: f64 = 2.3;
        let ours = || built_in::glyph(face, character);
        let blank = Glyph::blank(0.55 * character.width().unwrap_or(1) as f64);
        match self.typesetter {
            Typesetter::Tex if face != Face::NameSign && to_tex::lacks_glyph(character) => {
                self.missing_characters.insert(character);
                Glyph::blank(PLACEHOLDER_WIDTH)
            }
            Typesetter::Tex | Typesetter::Graphviz => ours().unwrap_or(blank),
            Typesetter::Own => {
                let named = font
                    .name
                    .and_then(|name| self.of_named_font(name, character));
                let found = named.or_else(ours).or_else(|| self.of_any_font(character));
                found.unwrap_or_else(|| {
                    self.missing_characters.insert(character);
                    Glyph::empty_box()
                })
            }
        }
    }

    #[cfg(feature = "pictures")]
    fn of_named_font(&mut self, name: &str, character: char) -> Option<Glyph> {
        let Some(face) = self.installed.named(name) else {
            self.missing_fonts.insert(name.into());
            return None;
        };
        self.installed.glyph(face, character)
    }

    #[cfg(feature = "pictures")]
    fn of_any_font(&mut self, character: char) -> Option<Glyph> {
        self.installed.any_glyph(character)
    }

    #[cfg(not(feature = "pictures"))]
    fn of_named_font(&mut self, _: &str, _: char) -> Option<Glyph> {
        None
    }

    #[cfg(not(feature = "pictures"))]
    fn of_any_font(&mut self, _: char) -> Option<Glyph> {
        None
    }

    /// Returns notes about the fonts and characters that could not be found.
    pub fn notes(&self) -> impl Iterator<Item = Diagnostic> {
        let fonts = self.missing_fonts.iter().map(|name| {
            let message = format!(
                "the font {} is not installed, so Computer Modern was used",
                cite(name)
            );
            Diagnostic::new(
                DiagnosticKind::Font,
                message,
                "install it, or give another fontname",
            )
        });
        let characters = self.missing_characters.first().map(|first| {
            let all = cite(&String::from_iter(&self.missing_characters));
            if self.typesetter == Typesetter::Tex {
                let message = format!(
                    "pdflatex cannot typeset {all}, so each character is shown as its code point"
                );
                return Diagnostic::new(
                    DiagnosticKind::Font,
                    message,
                    "write the figure as .pdf, and include that file in your document",
                );
            }
            let message = format!(
                "no installed font has {all} (U+{:04X}), so each character is drawn as a box",
                u32::from(*first)
            );
            Diagnostic::new(
                DiagnosticKind::Font,
                message,
                "install a font for that script, such as one of the Noto family",
            )
        });
        fonts.chain(characters)
    }
}
