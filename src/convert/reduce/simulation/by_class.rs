//! An index of incoming edges. Given a symbol class and a set of target states, it finds the
//! sources of the matching edges.

use crate::StateId;
use crate::automaton::ClassId;
use crate::convert::FlatNfa;
use crate::support::collections::{Index, Rows, bits};

pub(super) struct ByClass {
    /// For each symbol class, a bitset of the states that have an incoming edge on that class. The
    /// bitsets are stored one after another, as 64-bit words.
    entered: Vec<u64>,
    /// Helps to find the row of `sources` for a pair (class, state).
    ///
    /// Each 1 bit in `entered` stands for one such pair, and the rows are in the same order as the
    /// bits. So a pair's row number is the number of 1 bits before its own bit. To make counting
    /// fast, `first_rows[i]` holds the number of 1 bits in `entered[..i]`.
    first_rows: Vec<u32>,
    /// For each pair (class, state), the states that have an edge to that state on that class. A
    /// pair has a row only if its bit is set in `entered`, so there are no empty rows.
    sources: Rows<StateId>,
}

impl ByClass {
    pub fn new(flat: &FlatNfa) -> Self {
        let words = flat.state_count().div_ceil(64);
        let mut entered = vec![0u64; flat.classes.len() * words];
        for transition in flat.transitions.items() {
            let of_class = &mut entered[transition.class.index() * words..];
            bits::insert(of_class, transition.target.index());
        }
        let mut rows = 0;
        let first_rows: Vec<_> = entered
            .iter()
            .map(|word| {
                rows += word.count_ones();
                rows - word.count_ones()
            })
            .collect();
        let sources = flat.transitions.entries().map(|(source, transition)| {
            let target = transition.target.index();
            let at = transition.class.index() * words + target / 64;
            let row = row_of(first_rows[at], entered[at], target % 64);
            (row, StateId::new(source))
        });
        ByClass {
            sources: Rows::grouped(rows as usize, sources),
            entered,
            first_rows,
        }
    }

    /// Finds the states that have an edge on `class` to a state in `targets`, and adds them to
    /// `found`. Both sets are bitsets. Returns the work units used.
    pub fn add_sources(&self, targets: &[u64], class: ClassId, found: &mut [u64]) -> usize {
        let first = class.index() * targets.len();
        let of_class = self.entered[first..].iter().zip(&self.first_rows[first..]);
        let mut work = 0;
        for (&targets, (&entered, &first_row)) in targets.iter().zip(of_class) {
            for bit in bits::ones(targets & entered) {
                let sources = &self.sources[row_of(first_row, entered, bit)];
                sources
                    .iter()
                    .for_each(|source| bits::insert(found, source.index()));
                work += 1 + sources.len();
            }
        }
        work
    }
}

/// Returns the row of `ByClass::sources` that lists the predecessors of one state on one class.
///
/// The pair (class, state) is given as position `bit` in the 64-bit word `entered`. Each 1 bit in
/// this word has a row, and these rows are numbered from `first_row`. For example, in the word
/// `0b1101`, bit 3 has two 1 bits below it, so its row is `first_row + 2`.
#[inline]
fn row_of(first_row: u32, entered: u64, bit: usize) -> usize {
    (first_row + (entered & ((1 << bit) - 1)).count_ones()) as usize
}
