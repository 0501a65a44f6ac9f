//! The IDs of nodes.

use std::collections::HashSet;

use crate::StateId;
use crate::automaton::unused_name;
use crate::collections::Texts;
use crate::write::names::Naming;
use crate::write::quoting;
use crate::write::view::View;

/// The node IDs: an NFA's own where DOT can hold them, else numbers.
pub(super) struct Ids {
    pub own: Option<Texts>,
    /// The node that the arrows to the start states come from.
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
        let unused = |stem: &str| unused_name(stem, |id| taken.contains(id));
        let are_distinct = taken.len() == ids.len();
        let id = |state| {
            quoting::id(ids.get(state))
                .filter(|_| are_distinct)
                .unwrap_or_else(|| unused(&format!("n{state}")))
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

/// `q` and the state's number. The digits are copied in one word, where a slice would take a call.
#[inline(always)]
fn push_numbered(state: StateId, text: &mut Vec<u8>) {
    text.push(b'q');
    if state.0 >= 100_000_000 {
        return text.extend_from_slice(itoa::Buffer::new().format(state.0).as_bytes());
    }
    // All eight digits at once: halves, then pairs, then single digits, each in a lane of its own.
    // Within a lane, × 10,486 >> 20 divides by 100, and × 103 >> 10 divides by 10.
    let halves = u64::from(state.0 / 10_000) | u64::from(state.0 % 10_000) << 32;
    let hundreds = ((halves * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | (halves - 100 * hundreds) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = tens | (pairs - 10 * tens) << 8;
    let zeros = (digits.trailing_zeros() / 8).min(7) as usize;
    text.extend_from_slice(&((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes());
    text.truncate(text.len() - zeros);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_are_written_right() {
        let edges = (0..10).flat_map(|power| [10u32.pow(power) - 1, 10u32.pow(power)]);
        for number in (0..10_000)
            .flat_map(|half| [half, half * 10_001])
            .chain(edges)
        {
            let mut text = Vec::new();
            push_numbered(StateId(number), &mut text);
            assert_eq!(text, format!("q{number}").into_bytes());
        }
    }
}
