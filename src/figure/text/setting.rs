//! Computes the position of each glyph in a piece of text. The spacing follows TeX's rules, so that
//! text in SVG, PNG and PDF output looks the same as in TikZ output.

use kurbo::{Affine, Point, Size, Vec2};

use super::built_in::Face;
use super::{Font, Fonts, PlacedGlyph, Typesetter};
use crate::notation::subscripts::{self, Run};
use crate::notation::to_tex::{self, TextKind};
use crate::support::controls::visible;

/// The distance between consecutive baselines, in ems.
const BASELINE_SKIP: f64 = 1.2;
/// The space, in ems, after a comma in math mode.
const THIN_SPACE: f64 = 1.0 / 6.0;
/// The factors by which a glyph is scaled in a subscript or superscript.
///
/// In 10-point text, TeX sets subscripts in a separate 7-point font, so the y factor is 0.7. That
/// font has relatively wide letters, so the x factor is larger.
const SUBSCRIPT_SCALE: Vec2 = Vec2::new(0.79, 0.7);
/// The distance of a subscript below the baseline, in ems.
const SUBSCRIPT_DROP: f64 = 0.15;
/// The distance of a superscript above the baseline, in ems.
const SUPERSCRIPT_RISE: f64 = 0.36;
/// The space after a subscript, in ems.
const SPACE_AFTER_SUBSCRIPT: f64 = 0.05;
/// The factor by which measured text widths are increased if Graphviz will draw the text.
///
/// This module measures text in Computer Modern, but Graphviz uses a different font. Graphviz asks
/// for Times, and falls back to a wider font if Times is not installed. That fallback font is wider
/// than Computer Modern by about this factor.
const GRAPHVIZ_WIDENING: f64 = 1.18;
/// The assumed height, in ems, of a single line of text in Graphviz.
const GRAPHVIZ_LINE_HEIGHT: f64 = 0.85;
/// If an edge label has at most this many lines, every line is measured to find the label's width.
/// This limit applies only if Graphviz will draw the text.
///
/// In a longer label, only the line with the most bytes is measured, to save time. That line may
/// not be the widest. The error is acceptable, because widths in Graphviz's font are only estimates
/// anyway.
const GRAPHVIZ_MEASURED_LINES: usize = 2;

/// A typeset block of centred lines, with its centre at the origin.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub lines: Vec<String>,
    pub kind: TextKind,
    pub size: Size,
    glyphs: Vec<PlacedGlyph>,
}

impl Block {
    pub fn glyphs_around(&self, centre: Point) -> Vec<PlacedGlyph> {
        let moved = |placed: &PlacedGlyph| PlacedGlyph {
            glyph: placed.glyph.clone(),
            transform: placed.transform.then_translate(centre.to_vec2()),
        };
        self.glyphs.iter().map(moved).collect()
    }
}

#[derive(Clone, Copy)]
enum Level {
    Subscript,
    OnTheLine,
    Superscript,
}

/// One line of typeset text, starting at the origin.
#[derive(Default)]
struct Line {
    glyphs: Vec<PlacedGlyph>,
    width: f64,
    height: f64,
    depth: f64,
    is_in_math: bool,
    /// The space to insert before the next glyph if that glyph is in math mode.
    math_space: f64,
    /// How far the last glyph extends past its advance width (TeX's italic correction). This space
    /// is not added before a subscript.
    overhang: f64,
}

impl Fonts {
    pub fn set(&mut self, mut lines: Vec<String>, kind: TextKind, font: Font) -> Block {
        if self.typesetter == Typesetter::Tex {
            make_measurable(&mut lines);
        }
        let is_estimated = self.typesetter == Typesetter::Graphviz
            && kind == TextKind::Symbols
            && lines.len() > GRAPHVIZ_MEASURED_LINES;
        let longest = lines.iter().max_by_key(|line| line.len());
        let measured = longest.filter(|_| is_estimated).map(std::slice::from_ref);
        let set: Vec<_> = measured
            .unwrap_or(&lines)
            .iter()
            .map(|line| self.set_line(line, kind, font))
            .collect();
        let (Some(first), Some(last)) = (set.first(), set.last()) else {
            return Block::default();
        };
        let skips = BASELINE_SKIP * (lines.len() - 1) as f64;
        let mut size = Size::new(
            set.iter().map(|line| line.width).fold(0.0, f64::max),
            first.height + skips + last.depth,
        );
        let mut baseline = size.height / 2.0 - first.height;
        let mut glyphs = Vec::new();
        for line in set {
            let into_block = Affine::translate((-line.width / 2.0, baseline)).then_scale(font.size);
            glyphs.extend(line.glyphs.into_iter().map(|placed| PlacedGlyph {
                transform: into_block * placed.transform,
                ..placed
            }));
            baseline -= BASELINE_SKIP;
        }
        if self.typesetter == Typesetter::Graphviz {
            size = Size::new(size.width * GRAPHVIZ_WIDENING, GRAPHVIZ_LINE_HEIGHT + skips);
        }
        Block {
            lines,
            kind,
            size: size * font.size,
            glyphs,
        }
    }

    fn set_line(&mut self, text: &str, kind: TextKind, font: Font) -> Line {
        let text = visible(text);
        let runs = match kind {
            TextKind::Names => subscripts::runs(&text),
            _ => vec![Run {
                text: text.into_owned(),
                is_subscript: false,
            }],
        };
        let mut line = Line::default();
        for run in runs {
            if run.is_subscript {
                line.overhang = 0.0;
            }
            for word in to_tex::words(&run.text) {
                let is_math =
                    kind.is_math(word) || word == "," && line.is_in_math && kind != TextKind::Prose;
                let level = match word {
                    _ if run.is_subscript => Level::Subscript,
                    "*" if kind == TextKind::Formula => Level::Superscript,
                    _ => Level::OnTheLine,
                };
                let face = match to_tex::name_sign(word, kind) {
                    Some(_) => Face::NameSign,
                    None if to_tex::is_quoted_mark(word, &run.text, kind) => Face::Typewriter,
                    None if is_math => Face::Math,
                    None => Face::Text,
                };
                for character in word.chars() {
                    self.push(&mut line, character, face, level, font);
                }
            }
            if run.is_subscript {
                line.width += SPACE_AFTER_SUBSCRIPT;
                line.is_in_math = true;
            }
        }
        line.width += line.overhang;
        line
    }

    fn push(&mut self, line: &mut Line, character: char, face: Face, level: Level, font: Font) {
        let (glyph, is_math) = (
            self.glyph(font, face, character),
            matches!(face, Face::Math | Face::NameSign),
        );
        line.is_in_math = is_math || to_tex::is_math_character(character);
        line.width += line.overhang
            + if line.is_in_math {
                line.math_space
            } else {
                0.0
            };
        let (scale, drop) = match level {
            Level::Subscript => (SUBSCRIPT_SCALE, SUBSCRIPT_DROP),
            Level::OnTheLine => (Vec2::splat(1.0), 0.0),
            Level::Superscript => (SUBSCRIPT_SCALE, -SUPERSCRIPT_RISE),
        };
        let transform = Affine::scale_non_uniform(scale.x, scale.y)
            .then_translate(Vec2::new(line.width, -drop));
        line.width += glyph.advance * scale.x;
        line.height = line.height.max(glyph.bounds.y1 * scale.y - drop);
        line.depth = line.depth.max(drop - glyph.bounds.y0 * scale.y);
        line.overhang = if line.is_in_math {
            (glyph.bounds.x1 - glyph.advance).max(0.0) * scale.x
        } else {
            0.0
        };
        line.math_space = if is_math && character == ',' {
            THIN_SPACE
        } else {
            0.0
        };
        if self.typesetter == Typesetter::Own && !glyph.outline.is_empty() {
            line.glyphs.push(PlacedGlyph { glyph, transform });
        }
    }
}

/// Rewraps the text into a roughly square block if it is too wide or tall for TeX to measure.
fn make_measurable(lines: &mut Vec<String>) {
    /// Text with more lines than this is rewrapped.
    const MAX_LINES: usize = 100;
    /// Text is rewrapped if any line is longer than this many bytes.
    const MAX_LINE_BYTES: usize = 200;
    if lines.len() > MAX_LINES || lines.iter().any(|line| line.len() > MAX_LINE_BYTES) {
        let characters: Vec<char> = lines.concat().chars().collect();
        let width = (2 * characters.len()).isqrt().max(MAX_LINE_BYTES / 4);
        *lines = characters.chunks(width).map(String::from_iter).collect();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected sizes are the dimensions of TeX's boxes, in points, for a 10-point font.
    #[test]
    fn text_takes_the_room_that_tex_gives_it() {
        let font = Font {
            name: None,
            size: 1.0,
        };
        for (text, kind, width, height) in [
            ("a", TextKind::Symbols, 5.29, 4.31),
            ("a,b", TextKind::Symbols, 14.02, 8.89),
            ("coin", TextKind::Symbols, 17.78, 6.68),
            ("q0", TextKind::Names, 8.95, 6.25),
            ("{1,2}", TextKind::Names, 24.44, 10.0),
            ("été", TextKind::Prose, 12.78, 6.94),
        ] {
            let size = Fonts::new(Typesetter::Own)
                .set(vec![text.into()], kind, font)
                .size
                * 10.0;
            assert!(
                (size.width - width).abs() < 0.1 && (size.height - height).abs() < 0.3,
                "{text}: {size}"
            );
        }
    }
}
