//! Reads the path operations `circle` and `arc`.

use kurbo::{Circle, Vec2};

use super::Path;
use crate::read::tikz::draw::settings::Keys;
use crate::read::tikz::picture::{End, Line};
use crate::read::tikz::tex::{Parsed, Token, arithmetic, source_text};

impl<'a> Path<'_, '_, 'a> {
    /// Reads the parameters of a `circle` or an `arc`. TikZ accepts parameters by position, as in
    /// `(0:90:1)`, or by name, as in `[start angle=0, end angle=90, radius=1]`.
    ///
    /// `names` lists the wanted parameters in positional order. The result has one entry for each
    /// name. An entry is `None` if the parameter is missing or cannot be evaluated.
    fn measures(&mut self, names: &[&str]) -> Parsed<Vec<Option<f64>>> {
        let options = source_text(self.cursor.enclosed('[', ']')?.unwrap_or_default());
        let listed = if options.contains("radius") {
            None
        } else {
            self.cursor.enclosed('(', ')')?
        };
        let listed = source_text(listed.unwrap_or_default());
        let by_key = |name: &str| {
            options
                .split(',')
                .find_map(|option| option.trim().strip_prefix(name)?.trim().strip_prefix('='))
        };
        let measure = |(index, name): (usize, &&str)| {
            let quantity = arithmetic::evaluate(by_key(name).or(listed.split(':').nth(index))?)?;
            Some(quantity.length(if *name == "radius" {
                self.keys.settings.unit.x
            } else {
                1.0
            }))
        };
        Ok(names.iter().enumerate().map(measure).collect())
    }

    pub(super) fn circle(&mut self, token: Token) -> Parsed<()> {
        let radius = self.measures(&["radius"])?[0].unwrap_or_default();
        let scale = self.keys.settings.transform.determinant().abs().sqrt();
        if let Some(centre) = self.current.position.filter(|_| self.keys.is_drawn) {
            self.reader
                .picture
                .circles
                .push((Circle::new(centre, radius * scale), token.at));
        }
        Ok(())
    }

    pub(super) fn arc(&mut self, token: Token<'a>) -> Parsed<()> {
        let measures = self.measures(&["start angle", "end angle", "radius"])?;
        let position = match (self.current.position, &measures[..]) {
            (Some(start), &[Some(first), Some(last), Some(radius)]) => {
                let chord = (Vec2::from_angle(last.to_radians())
                    - Vec2::from_angle(first.to_radians()))
                    * radius;
                Some(
                    start
                        + (self.keys.settings.transform.with_translation(Vec2::ZERO)
                            * chord.to_point())
                        .to_vec2(),
                )
            }
            _ => None,
        };
        let line = self.new_line(
            self.current,
            End {
                node: None,
                position,
            },
            Keys::within(self.keys.settings),
            token,
        );
        self.relative_origin = None;
        self.extend(Line {
            is_arc: true,
            ..line
        });
        Ok(())
    }
}
