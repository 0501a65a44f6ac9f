//! Parses arrow tip options, such as `->`, `<-`, `-latex` and `{Stealth[round]}-{Bar}`.

use crate::read::tikz::picture::Tips;

/// The lower-case names of the TikZ arrow tips that show a direction.
///
/// A tip in the input matches if it starts with one of these names and no letter comes next. For
/// example, `latex'` matches `latex`, and `triangle 45` matches `triangle`.
#[rustfmt::skip]
const HEADS: &[&str] = &[
    "latex", "stealth", "to", "triangle", "open triangle", "angle", "straight barb", "arc barb", "computer modern",
    "classical tikz", "implies", "kite", "left to", "right to",
];
/// The lower-case names of the TikZ arrow tips that show no direction, such as bars and circles.
///
/// A tip in the input matches if it starts with one of these names and no letter comes next. For
/// example, `hooks reversed` matches `hooks`, but `open` does not match `o`.
#[rustfmt::skip]
const NON_HEADS: &[&str] = &[
    "|", "*", "o", "(", ")", "[", "]", "bar", "circle", "square", "diamond", "open diamond", "hooks", "bracket",
    "parenthesis", "tee barb", "rays", "round cap", "butt cap", "left hook", "right hook", "ellipse", "rectangle",
];

/// Parses an arrow option such as `->` or `latex-latex`, and returns which ends of the line have an
/// arrowhead. Returns `None` if `key` is not an arrow option.
///
/// TikZ calls any shape at the end of a line a tip. Some tips, such as bars and circles, show no
/// direction, so they do not count as arrowheads. `is_defined` says whether the document itself
/// defines a tip with a given name. Such a custom tip is assumed to be an arrowhead.
pub(super) fn parse(key: &str, is_defined: impl Fn(&str) -> bool) -> Option<Tips> {
    let mut depth = 0;
    let (start, end) = key.split_once(|character| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        depth == 0 && character == '-'
    })?;
    let is_head = |tip: &str, outward: char, inward: char| {
        let tip = tip
            .trim()
            .trim_start_matches('{')
            .trim_end_matches('}')
            .trim();
        let name = tip.split('[').next().unwrap_or(tip).trim();
        let lower = name.to_lowercase();
        let is_among = |names: &[&str]| {
            let is_whole = |rest: &str| !rest.starts_with(char::is_alphabetic);
            names
                .iter()
                .any(|known| lower.strip_prefix(known).is_some_and(is_whole))
        };
        if name.contains(outward) || is_among(HEADS) || is_defined(name) {
            Some(!tip.contains("reversed"))
        } else {
            (name.is_empty() || name.contains(inward) || is_among(NON_HEADS)).then_some(false)
        }
    };
    let (at_start, at_end) = (is_head(start, '<', '>'), is_head(end, '>', '<'));
    // An arrow option has the form `start-end`, where each side is a tip's name or is empty. But a
    // style's name can contain a hyphen too. So if one side is an unknown name, the opposite side
    // decides:
    //
    // - In `-mytip`, the opposite side is empty. A style's name is unlikely to begin or end with a
    //   hyphen, so assume that `mytip` is an arrowhead.
    // - In `my-style`, both sides have text. This is probably a style's name, so return `None`.
    Some(Tips {
        at_start: at_start.or(end.is_empty().then_some(true))?,
        at_end: at_end.or(start.is_empty().then_some(true))?,
    })
}
