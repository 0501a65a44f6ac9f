//! Interprets two kinds of TikZ option:
//!
//! - Options that shape an edge, such as `bend left`.
//! - Options that position an edge's label, such as `above`.

use kurbo::Vec2;

use crate::read::tikz::picture::{CurveKeys, LabelKeys, LabelPlacement, LineShape};

fn direction(words: &str) -> Option<Vec2> {
    words.split(' ').try_fold(Vec2::ZERO, |sum, word| {
        let step = match word {
            "above" => (0.0, 1.0),
            "below" => (0.0, -1.0),
            "left" => (-1.0, 0.0),
            "right" => (1.0, 0.0),
            _ => return None,
        };
        Some(sum + Vec2::from(step))
    })
}

/// Updates `curve` if `key` affects an edge's shape.
pub(super) fn shape_edge(key: &str, value: &str, curve: &mut CurveKeys) {
    /// The largest absolute value accepted for an option such as `bend left=30` (an angle in
    /// degrees) or `looseness=2` (how far the curve bulges). A larger value is assumed to be a
    /// mistake.
    const MAX_VALUE: f64 = 1000.0;
    let number = value
        .trim()
        .parse::<f64>()
        .ok()
        .filter(|number| number.abs() <= MAX_VALUE);
    let is_unreadable = number.is_none() && !value.is_empty();
    match key {
        "bend left" | "bend right" | "in" | "out" if is_unreadable => {
            curve.shape = LineShape::Other
        }
        "bend left" | "bend right" => {
            curve.bend_angle = number.unwrap_or(curve.bend_angle);
            let degrees = if key == "bend left" {
                curve.bend_angle
            } else {
                -curve.bend_angle
            };
            (curve.leaving, curve.arriving) = (degrees, 180.0 - degrees);
            (curve.shape, curve.is_relative) = (LineShape::Angled, true);
        }
        "out" => {
            (curve.shape, curve.leaving) = (LineShape::Angled, number.unwrap_or(curve.leaving))
        }
        "in" => {
            (curve.shape, curve.arriving) = (LineShape::Angled, number.unwrap_or(curve.arriving))
        }
        "bend angle" => curve.bend_angle = number.unwrap_or(curve.bend_angle),
        "looseness" => curve.looseness = number.unwrap_or(curve.looseness),
        "relative" => curve.is_relative = value != "false",
        "line to" => curve.shape = LineShape::Straight,
        "controls" | "out control" | "in control" => curve.shape = LineShape::Other,
        "loop" => curve.shape = LineShape::Angled,
        "loop right" | "loop above" | "loop left" | "loop below" => {
            let degrees = match key {
                "loop right" => 0.0,
                "loop above" => 90.0,
                "loop left" => 180.0,
                _ => 270.0,
            };
            (curve.leaving, curve.arriving) = (degrees + 15.0, degrees - 15.0);
            curve.shape = LineShape::Angled;
        }
        _ => {}
    }
}

/// Updates `label` if the TikZ option `key=value` affects where an edge label is placed. Examples
/// of such options are `above`, `swap` and `auto=right`.
pub(super) fn place_label(key: &str, value: &str, label: &mut LabelKeys) {
    match (key, value) {
        ("swap" | "'", _) => label.is_swapped = !label.is_swapped,
        ("auto", "false") => label.placement = LabelPlacement::OnTheLine,
        ("auto", "right") => label.placement = LabelPlacement::Right,
        ("auto", _) => label.placement = LabelPlacement::Left,
        ("anchor", _) => {
            let side = [
                ("south", "above"),
                ("north", "below"),
                ("east", "left"),
                ("west", "right"),
            ]
            .iter()
            .fold(value.to_owned(), |text, (anchor, side)| {
                text.replace(anchor, side)
            });
            label.placement =
                direction(&side).map_or(LabelPlacement::OnTheLine, LabelPlacement::Towards);
        }
        _ => label.placement = direction(key).map_or(label.placement, LabelPlacement::Towards),
    }
}
