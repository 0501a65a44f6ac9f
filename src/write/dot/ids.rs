//! Chooses and writes the node IDs in DOT output.

use std::collections::HashSet;

use crate::StateId;
use crate::automaton::unused_name;
use crate::notation::dot as quoting;
use crate::support::collections::Texts;
use crate::view::Naming;
use crate::view::View;

/// The DOT node ID of each state.
///
/// If the states have IDs from the input file, those IDs are kept. An ID is replaced by a numbered
/// ID such as `n3` if DOT cannot represent it. If two states share an ID, all the IDs are replaced.
///
/// States with generated names, such as the states of a computed DFA, get the IDs `q0`, `q1`, ….
pub(super) struct Ids {
    pub own: Option<Texts>,
    /// The ID of the start marker, the extra node at the tail of the start arrows.
    pub marker: String,
}

impl Ids {
    pub fn new(view: &View) -> Self {
        let Naming::Own { ids, .. } = &view.naming else {
            return Ids {
                own: None,
                marker: "start".into(),
            };
        };
        let taken: HashSet<&str> = (0..ids.len()).map(|state| ids.get(state)).collect();
        let are_distinct = taken.len() == ids.len();
        let unused = |stem: &str| unused_name(stem, |id| taken.contains(id));
        let id = |state| match quoting::id(ids.get(state)) {
            Some(own) if are_distinct => own,
            _ => unused(&format!("n{state}")),
        };
        Ids {
            own: Some((0..ids.len()).map(id).collect()),
            marker: unused("start"),
        }
    }

    pub fn get(&self, state: StateId) -> String {
        let mut id = Vec::new();
        self.push(state, &mut id);
        String::from_utf8_lossy(&id).into_owned()
    }

    #[inline(always)]
    pub fn push(&self, state: StateId, text: &mut Vec<u8>) {
        match &self.own {
            Some(ids) => text.extend_from_slice(ids.get(state.index()).as_bytes()),
            None => push_numbered(state, text),
        }
    }
}

/// Appends a node ID such as `q12` to `text`. For speed, it always appends eight bytes of digits
/// and then removes the excess, because a fixed-size copy needs no call to `memcpy`.
#[inline(always)]
fn push_numbered(state: StateId, text: &mut Vec<u8>) {
    text.push(b'q');
    let Some((digits, count)) = decimal(state.0) else {
        return text.extend_from_slice(state.to_string().as_bytes());
    };
    let end = text.len() + count;
    text.extend_from_slice(&digits);
    text.truncate(end);
}

/// Returns the ASCII digits of `number` and their count, or `None` if it has more than eight.
///
/// The digits are computed in parallel within one `u64`, by splitting the number into groups of
/// four digits, then two, then one.
#[inline(always)]
fn decimal(number: u32) -> Option<([u8; 8], usize)> {
    let number = u64::from(number);
    let fours = (number < 100_000_000).then_some((number / 10_000) | (number % 10_000) << 32)?;
    // Split each four-digit group into two pairs of digits, and each pair into single digits. The
    // multiplications and shifts are fast divisions by 100 and by 10.
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    let ones = tens | (twos - 10 * tens) << 8;
    let zeros = (ones | 1 << 56).trailing_zeros() as usize / 8;
    let digits = (ones | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros);
    Some((digits.to_le_bytes(), 8 - zeros))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_display_writes_them() {
        let in_both_halves = (0..10_000).flat_map(|part| [part, part * 10_001]);
        for state in in_both_halves.chain([100_000_000, u32::MAX]).map(StateId) {
            let mut text = Vec::new();
            push_numbered(state, &mut text);
            assert_eq!(text, format!("q{state}").into_bytes());
        }
    }
}
