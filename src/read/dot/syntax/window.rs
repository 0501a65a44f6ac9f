//! Helpers that compare and scan short pieces of text eight bytes at a time. This avoids
//! byte-by-byte loops, whose exit branch is often mispredicted.

use std::hash::{Hash, Hasher};

/// The size of a [`Window`], in bytes.
const WIDTH: usize = 32;
/// `0x0101…01`. Multiplying a byte by this copies it into all eight bytes of a `u64`.
const ONE_PER_BYTE: u64 = u64::MAX / 0xff;

/// Up to 32 bytes of text, padded with zeros.
#[derive(Clone, Copy, Default, Eq)]
pub(super) struct Window([u64; WIDTH / 8]);

impl Window {
    /// Returns the 32 bytes of `text` that start at `at`, or `None` if fewer than 32 remain.
    #[inline(always)]
    pub fn at(text: &[u8], at: usize) -> Option<Self> {
        let (words, _) = text.get(at..)?.first_chunk::<WIDTH>()?.as_chunks();
        Some(Window(std::array::from_fn(|index| {
            u64::from_le_bytes(words[index])
        })))
    }

    /// Keeps the first `count` bytes and zeroes the rest. Returns `None` if `count` exceeds 32.
    #[inline(always)]
    pub fn first(self, count: usize) -> Option<Self> {
        Some(self.masked(Window::mask(count)?))
    }

    /// Returns a window whose first `count` bytes are `0xff` and whose other bytes are zero, or
    /// `None` if `count` exceeds 32.
    #[inline(always)]
    fn mask(count: usize) -> Option<Self> {
        static ONES_THEN_ZEROS: [[u8; WIDTH]; 2] = [[0xff; WIDTH], [0; WIDTH]];
        Window::at(ONES_THEN_ZEROS.as_flattened(), WIDTH.checked_sub(count)?)
    }

    #[inline(always)]
    fn masked(self, mask: Window) -> Self {
        Window(std::array::from_fn(|index| self.0[index] & mask.0[index]))
    }

    /// Returns the number of bytes before the first line feed, or 32 if there is none. This uses
    /// the zero-byte test from Warren, "Hacker's Delight", section 6-1.
    #[inline(always)]
    pub fn before_line_end(self) -> usize {
        for (index, word) in self.0.into_iter().enumerate() {
            let others = word ^ (ONE_PER_BYTE * u64::from(b'\n'));
            let line_feeds = others.wrapping_sub(ONE_PER_BYTE) & !others & (ONE_PER_BYTE * 0x80);
            if line_feeds != 0 {
                return 8 * index + line_feeds.trailing_zeros() as usize / 8;
            }
        }
        WIDTH
    }
}

/// A string of up to 32 bytes that can be compared with the input without a loop over its bytes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Literal {
    pub bytes: Window,
    mask: Window,
    pub length: usize,
}

impl Literal {
    /// Copies `length` bytes of `text`, starting at `at`. Returns `None` if `length` exceeds 32.
    ///
    /// For speed, this always loads 32 bytes and then zeroes the unwanted ones. So it also returns
    /// `None` if `text[at..]` is shorter than 32 bytes.
    #[inline(always)]
    pub fn new(text: &[u8], at: usize, length: usize) -> Option<Self> {
        let mask = Window::mask(length)?;
        Some(Literal {
            bytes: Window::at(text, at)?.masked(mask),
            mask,
            length,
        })
    }

    /// Returns whether this literal occurs in `text` at offset `at`. Always returns false if fewer
    /// than 32 bytes of text remain.
    #[inline(always)]
    pub fn is_at(&self, text: &[u8], at: usize) -> bool {
        Window::at(text, at).is_some_and(|window| window.masked(self.mask) == self.bytes)
    }
}

impl PartialEq for Window {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let words = self.0.iter().zip(other.0);
        words.fold(0, |differences, (own, other)| differences | own ^ other) == 0
    }
}

impl Hash for Window {
    #[inline(always)]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let [first, second, third, fourth] = self.0;
        hasher.write_u64(first ^ third.rotate_left(29));
        hasher.write_u64(second ^ fourth.rotate_left(29));
    }
}

/// Parses the decimal number at the start of `bytes`, and returns its value and its digit count.
/// Returns `None` unless the number has one to seven digits and no leading zero.
#[inline(always)]
pub(super) fn leading_number(bytes: [u8; 8]) -> Option<(u32, usize)> {
    let values = u64::from_le_bytes(bytes) ^ (ONE_PER_BYTE * u64::from(b'0'));
    let above_nine =
        (values.wrapping_add(ONE_PER_BYTE * (0x80 - 10)) | values) & (ONE_PER_BYTE * 0x80);
    let digits = above_nine.trailing_zeros() as usize / 8;
    if !(1..8).contains(&digits) || bytes[0] == b'0' && digits > 1 {
        return None;
    }
    // Combine adjacent digits in parallel: first into two-digit numbers, then four-digit numbers,
    // then the whole number.
    let ones = values << (64 - 8 * digits);
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    let number = (fours as u32) * 10_000 + (fours >> 32) as u32;
    Some((number, digits))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_ends_at_any_byte_that_is_no_digit() {
        for number in [0, 7, 10, 99, 405, 9_999, 12_345, 900_001, 9_999_999] {
            let digits = number.to_string().into_bytes();
            for after in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                let mut bytes = [b'9'; 8];
                bytes[..digits.len()].copy_from_slice(&digits);
                bytes[digits.len()] = after;
                assert_eq!(leading_number(bytes), Some((number, digits.len())));
            }
        }
        for other in [b"12345678", b"01 -> 2;", b" 1 -> 2;"] {
            assert_eq!(leading_number(*other), None);
        }
    }

    #[test]
    fn the_first_line_feed_is_found_among_any_other_bytes() {
        for other in (0..=u8::MAX).filter(|&byte| byte != b'\n') {
            for place in 0..=WIDTH {
                let text = [vec![other; place], vec![b'\n'; WIDTH]].concat();
                assert_eq!(Window::at(&text, 0).unwrap().before_line_end(), place);
            }
        }
    }
}
