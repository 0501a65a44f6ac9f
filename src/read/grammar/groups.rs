//! Detects brackets that seem to group alternatives, as in `(a|b)S`. Grouping is not supported, so
//! such brackets are read as terminals with a warning.

use super::rules::units;

/// Returns the first bracket that seems to group a rule's alternatives, as `(` does in `(a|b)S`.
/// Such a bracket opens in one alternative and closes in a later one.
pub(super) fn first<'a>(alternatives: &[&'a str]) -> Option<&'a str> {
    let is_tight =
        |pair: &[&str]| pair[0].as_ptr().addr() + pair[0].len() + 1 == pair[1].as_ptr().addr();
    let has_spaced_bars = !alternatives.windows(2).all(is_tight);
    let mut open = Vec::new();
    for (index, alternative) in alternatives.iter().enumerate() {
        for (at, unit) in units(alternative) {
            if let Some(pair) = ["(", "[", "{"].iter().position(|&sign| sign == unit) {
                open.push((unit, pair, index, at + 1 == alternative.len()));
            } else if let Some((opening, _, earlier, is_last)) = open.pop_if(|(_, pair, ..)| [")", "]", "}"][*pair] == unit)
                && earlier < index
                // Brackets with text on their inner sides, as in `(a|b)`, form a group. A bracket
                // that directly faces a `|` is usually a terminal, as in `S( | )S`. The exception
                // is a rule such as `(a|)S | b`. There, the `|` inside the brackets has no spaces,
                // although another `|` does. That contrast suggests a group.
                && (at > 0 && !is_last || has_spaced_bars && is_tight(&alternatives[index - 1..]))
            {
                return Some(opening);
            }
        }
    }
    None
}
