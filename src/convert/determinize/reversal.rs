//! Double reversal (Brzozowski, "Canonical regular expressions and minimal state graphs for
//! definite events", 1962): the subset construction on the reverse of a DFA gives a minimal DFA.

use super::construction::Construction;
use super::{Goal, Tuning, strategy};
use crate::convert::{FlatNfa, reduce};
use crate::{Limits, Result};

/// A trimmed NFA for the reversed words, given a trimmed NFA.
pub(super) fn reversed(flat: &FlatNfa) -> FlatNfa {
    reduce::compacted(flat).reversed()
}

/// The first half: the minimal DFA of the reversed words.
pub(super) fn backward(flat: &FlatNfa, limits: &Limits, tuning: Tuning) -> Result<Construction> {
    limits.check_table(flat.size(), 4 * size_of::<u64>(), "reversing")?;
    strategy::construct(&reversed(flat), Goal::Language, limits, tuning)?
        .minimized(&flat.classes, limits)
}

/// The second half. It makes only states of the minimal DFA, so no route can do with fewer.
pub(super) fn forward_again(
    flat: &FlatNfa,
    backward: Construction,
    limits: &Limits,
    tuning: Tuning,
) -> Result<Construction> {
    let reversed = backward.into_flat(&flat.classes).reversed();
    strategy::construct(&reversed, Goal::Minimum, limits, tuning)
}
