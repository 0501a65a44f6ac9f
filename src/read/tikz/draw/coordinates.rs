//! Resolves TikZ coordinates to nodes and positions, and places nodes. Lengths are in centimetres.
//!
//! The automaton's language depends mainly on which nodes the lines connect. So a position that
//! cannot be computed is left unknown, and is not an error.

use kurbo::{Affine, Point, Vec2};

use super::Reader;
use super::settings::{Keys, Settings};
use crate::read::tikz::picture::End;
use crate::read::tikz::tex::arithmetic::{self, POINT};

/// A coordinate that is shifted from a node by less than this many centimetres still refers to that
/// node. Parallel edges are often offset this way, as in `([yshift=2pt]p.east)`.
const MAX_SHIFT: f64 = 0.25;
/// The approximate diameter of a state, in centimetres. The `positioning` library measures
/// distances between borders, so this is added to get the distance between centres.
const STATE_SIZE: f64 = 0.9;
/// Coordinates nested inside other coordinates are evaluated to this depth. A deeper coordinate
/// gets an unknown position.
const MAX_COORDINATE_DEPTH: usize = 8;
/// Prefixes of the point names that TikZ itself defines, such as `current bounding box`.
const BUILT_IN: &[&str] = &["current ", "intersection", "path picture", "\\p", "chain-"];

/// Splits `text` at the separators that are outside all brackets, and trims each part.
fn parts(text: &str, separators: &[char]) -> Vec<String> {
    let mut depth = 0;
    let is_separator = |character: char| {
        depth += i32::from("({[".contains(character)) - i32::from(")}]".contains(character));
        depth == 0 && separators.contains(&character)
    };
    text.split(is_separator)
        .map(|part| part.trim().into())
        .collect()
}

/// Removes the braces or parentheses around a coordinate, so `{(1,2)}` and `(1,2)` become `1,2`.
fn without_brackets(text: &str) -> &str {
    let text = text.trim();
    let inner = |opening, closing| text.strip_prefix(opening)?.strip_suffix(closing);
    inner('{', '}')
        .map(without_parentheses)
        .or_else(|| inner('(', ')'))
        .unwrap_or(text)
}

fn without_parentheses(text: &str) -> &str {
    text.trim().trim_start_matches('(').trim_end_matches(')')
}

fn length(text: &str, unit: f64) -> Option<f64> {
    Some(arithmetic::evaluate(text)?.length(unit))
}

/// Parses a Cartesian coordinate (`1,2`) or a polar one (`30:2`). No transformation is applied.
pub(super) fn vector(text: &str, unit: Vec2) -> Option<Vec2> {
    if let [x, y] = &parts(text, &[','])[..] {
        return Some(Vec2::new(length(x, unit.x)?, length(y, unit.y)?));
    }
    let (angle, radius) = text.split_once(':')?;
    Some(Vec2::from_angle(arithmetic::number(angle)?.to_radians()) * length(radius, unit.x)?)
}

/// Parses a node distance: either `2cm` for both axes, or `1cm and 2cm` for vertical and
/// horizontal.
fn distances(text: &str) -> Option<Vec2> {
    let (y, x) = text.split_once("and").unwrap_or((text, text));
    Some(Vec2::new(length(x, 1.0)?, length(y, 1.0)?))
}

/// Converts words such as `above left` to a direction, here (-1, 1).
fn direction(words: &str) -> Option<Vec2> {
    let step = |word| match word {
        "above" => Some(Vec2::new(0.0, 1.0)),
        "below" => Some(Vec2::new(0.0, -1.0)),
        "left" => Some(Vec2::new(-1.0, 0.0)),
        "right" => Some(Vec2::new(1.0, 0.0)),
        _ => None,
    };
    words
        .split(' ')
        .try_fold(Vec2::ZERO, |sum, word| Some(sum + step(word)?))
}

fn transformation(key: &str, value: &str, unit: Vec2) -> Option<Affine> {
    let number = || arithmetic::number(value);
    Some(match key {
        "xshift" => Affine::translate((length(value, POINT)?, 0.0)),
        "yshift" => Affine::translate((0.0, length(value, POINT)?)),
        "shift" => Affine::translate(vector(without_brackets(value), unit)?),
        "scale" => Affine::scale(number()?),
        "xscale" => Affine::scale_non_uniform(number()?, 1.0),
        "yscale" => Affine::scale_non_uniform(1.0, number()?),
        "rotate" => Affine::rotate(number()?.to_radians()),
        _ => return None,
    })
}

/// Applies `key` if it positions a node or changes the coordinate system, as `right=of p` and
/// `scale` do.
pub(super) fn place(key: &str, value: &str, keys: &mut Keys) {
    let (settings, placement) = (&mut keys.settings, &mut keys.placement);
    match key {
        "at" => placement.at = Some(without_brackets(value).into()),
        "x" => settings.unit.x = length(value, POINT).unwrap_or(settings.unit.x),
        "y" => settings.unit.y = length(value, POINT).unwrap_or(settings.unit.y),
        "node distance" => {
            settings.node_distance = distances(value).unwrap_or(settings.node_distance)
        }
        "on grid" => settings.is_on_grid = value != "false",
        "on chain" => placement.is_unknown = true,
        "reset cm" => settings.transform = Affine::IDENTITY,
        _ => {
            if let Some(transformation) = transformation(key, value, settings.unit) {
                settings.transform *= transformation;
            } else if let Some(direction) = key.strip_suffix(" of").and_then(direction) {
                placement.beside = Some((direction.normalize(), format!("of {value}")));
                placement.is_from_centre = true;
            } else if let Some(direction) = direction(key).filter(|_| !value.is_empty()) {
                (placement.beside, placement.is_from_centre) =
                    (Some((direction, value.into())), false);
            }
        }
    }
}

impl Reader<'_> {
    /// Resolves a coordinate, given the text between its parentheses. Returns `None` if it names a
    /// node that does not exist.
    pub(super) fn coordinate(&self, text: &str, settings: &Settings) -> Option<End> {
        self.nested_coordinate(text, settings, 0)
    }

    fn nested_coordinate(&self, text: &str, settings: &Settings, depth: usize) -> Option<End> {
        let text = text.trim();
        let point = |position| {
            Some(End {
                node: None,
                position,
            })
        };
        let inner = |text: &str| self.nested_coordinate(text, settings, depth + 1);
        let named = |name: &str| {
            let node = *self.names.get(name.trim())?;
            Some(End {
                node: Some(node),
                position: self.picture.nodes[node.index()].position,
            })
        };
        if depth > MAX_COORDINATE_DEPTH {
            return point(None);
        }
        if let Some(end) = named(text)
            .or_else(|| named(text.rsplit_once('.')?.0).filter(|_| !text.contains([',', ':', '|'])))
        {
            return Some(end);
        }
        if let Some((options, rest)) = text.strip_prefix('[').and_then(|rest| rest.split_once(']'))
        {
            let shift = |option: &String| {
                let (key, value) = option.split_once('=')?;
                Some(transformation(key.trim(), value, settings.unit)?.translation())
            };
            return Some(shifted(
                inner(rest)?,
                parts(options, &[','])
                    .iter()
                    .try_fold(Vec2::ZERO, |sum, option| Some(sum + shift(option)?)),
            ));
        }
        if let Some(formula) = text
            .strip_prefix('$')
            .and_then(|rest| rest.strip_suffix('$'))
        {
            return Some(
                self.calculated(formula, settings, depth)
                    .unwrap_or_default(),
            );
        }
        if let Some((_, rest)) = text
            .strip_prefix("node cs:")
            .and_then(|rest| rest.split_once("name="))
        {
            return named(rest.split(',').next()?);
        }
        if let Some((x, y)) = text
            .split_once("|-")
            .or_else(|| text.split_once("-|").map(|(y, x)| (x, y)))
        {
            let both = inner(without_brackets(x))?
                .position
                .zip(inner(without_brackets(y))?.position);
            return point(both.map(|(x, y)| Point::new(x.x, y.y)));
        }
        if text.contains([',', ':']) || BUILT_IN.iter().any(|name| text.starts_with(name)) {
            return point(
                vector(text, settings.unit).map(|vector| settings.transform * vector.to_point()),
            );
        }
        None
    }

    /// Evaluates a formula of the `calc` library, such as `(p) + 2*(1,0)` or `(p)!0.5!(q)`.
    fn calculated(&self, formula: &str, settings: &Settings, depth: usize) -> Option<End> {
        let origin = settings.transform * Point::ZERO;
        let end = |text: &str| self.nested_coordinate(without_brackets(text), settings, depth + 1);
        let term = |text: &str| match (&parts(text, &['!'])[..], &parts(text, &['*'])[..]) {
            ([from, share, to], _) => {
                let position = end(from)?
                    .position?
                    .lerp(end(to)?.position?, share.parse().ok()?);
                Some(End {
                    node: None,
                    position: Some(position),
                })
            }
            (_, [factor, vector]) => {
                let position =
                    origin + (end(vector)?.position? - origin) * arithmetic::number(factor)?;
                Some(End {
                    node: None,
                    position: Some(position),
                })
            }
            _ => end(text),
        };
        let mut sum: Option<End> = None;
        for added in parts(formula, &['+']) {
            for (index, text) in parts(&added, &['-']).iter().enumerate() {
                let (term, sign) = (term(text)?, if index == 0 { 1.0 } else { -1.0 });
                let shift = term.position.map(|position| (position - origin) * sign);
                sum = Some(sum.map_or(term, |sum| shifted(sum, shift)));
            }
        }
        sum
    }

    /// Returns the position of a node, or `None` if it cannot be computed. `keys` holds the node's
    /// options, `path` holds the enclosing path's settings, and `current` is the path's current
    /// point.
    ///
    /// The caller must ensure that the transform in `keys` comes only from the node's own options,
    /// such as `xshift=1cm`. If the node also inherited its path's shift, that shift would be
    /// applied twice.
    pub(super) fn position(
        &self,
        keys: &Keys,
        path: &Settings,
        current: Option<Point>,
    ) -> Option<Point> {
        let Keys {
            placement,
            settings,
            ..
        } = keys;
        let mut position = match &placement.at {
            _ if placement.is_unknown => None,
            Some(at) => self.coordinate(at, path)?.position,
            None => current,
        };
        if let Some((direction, value)) = &placement.beside {
            let (distance, other) = value
                .split_once("of")
                .map_or((&**value, None), |(distance, other)| {
                    (distance, Some(other))
                });
            let is_from_centre = placement.is_from_centre || settings.is_on_grid && other.is_some();
            let size = if other.is_some() {
                STATE_SIZE
            } else {
                STATE_SIZE / 2.0
            };
            let distance = distances(distance).unwrap_or(settings.node_distance)
                + Vec2::splat(if is_from_centre { 0.0 } else { size });
            if let Some(other) = other {
                position = self.coordinate(without_brackets(other), path)?.position;
            }
            position =
                Some(position? + Vec2::new(direction.x * distance.x, direction.y * distance.y));
        }
        Some(position? + settings.transform.translation()).filter(|position| position.is_finite())
    }
}

/// Moves a line's endpoint by the vector `shift`. An endpoint on a node stays attached to that node
/// only if the shift is shorter than [`MAX_SHIFT`].
fn shifted(end: End, shift: Option<Vec2>) -> End {
    End {
        node: end
            .node
            .filter(|_| shift.is_some_and(|shift| shift.length() < MAX_SHIFT)),
        position: end
            .position
            .zip(shift)
            .map(|(position, shift)| position + shift),
    }
}
