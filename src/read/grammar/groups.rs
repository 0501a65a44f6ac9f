//! Detects brackets that seem to group alternatives, as in `(a|b)S`. Grouping is not supported, so
//! such brackets are read as terminals with a warning.

use super::rules::units;

/// Returns the first bracket that seems to group alternatives, such as the `(` in `S → (a|b)S`.
///
/// The rule's right side has already been split at every `|`, so the example arrives as `(a` and
/// `b)S`. A grouping bracket therefore opens in one element of `alternatives` and closes in a later
/// one.
pub(super) fn first<'a>(alternatives: &[&'a str]) -> Option<&'a str> {
    let is_tight =
        |pair: &[&str]| pair[0].as_ptr().addr() + pair[0].len() + 1 == pair[1].as_ptr().addr();
    let has_spaced_bars = !alternatives.windows(2).all(is_tight);
    let mut open = Vec::new();
    for (index, alternative) in alternatives.iter().enumerate() {
        for (at, unit) in units(alternative) {
            if let Some(pair) = ["(", "[", "{"].iter().position(|&sign| sign == unit) {
                open.push((unit, pair, index, at + 1 == alternative.len()));
            } else if let Some((opening, _, earlier, is_last)) =
                open.pop_if(|(_, pair, ..)| [")", "]", "}"][*pair] == unit)
                && earlier < index
            {
                // These brackets have a `|` between them. They probably form a group if there is
                // text just inside each bracket, as in `(a|b)`. In `S( | )S` there is no such text,
                // and the brackets are probably terminals.
                let has_text_inside = !is_last && at > 0;
                // Spacing can also reveal a group. In `(a|)S | b`, the second `|` has spaces around
                // it and the first has none. So the first `|` probably belongs to a group, and only
                // the second separates the rule's alternatives. If the brackets contain several
                // bars, only the last one is tested.
                let is_spaced_as_group = has_spaced_bars && is_tight(&alternatives[index - 1..]);
                if has_text_inside || is_spaced_as_group {
                    return Some(opening);
                }
            }
        }
    }
    None
}
