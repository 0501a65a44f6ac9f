//! Looking at several bytes of text in one step, where a loop would mispredict its end.

use std::hash::{Hash, Hasher};

const WIDTH: usize = 32;
/// A one in each byte.
const EACH: u64 = u64::MAX / 0xff;

/// 32 bytes of text, or fewer and then zeros.
#[derive(Clone, Copy, Default, Eq)]
pub(super) struct Window([u64; WIDTH / 8]);

impl Window {
    /// `None` near the end of the text.
    #[inline(always)]
    pub fn at(text: &[u8], at: usize) -> Option<Self> {
        let (words, _) = text.get(at..)?.first_chunk::<WIDTH>()?.as_chunks();
        Some(Window(std::array::from_fn(|index| {
            u64::from_le_bytes(words[index])
        })))
    }

    /// Only its first `count` bytes, if it has so many.
    #[inline(always)]
    pub fn first(self, count: usize) -> Option<Self> {
        Some(self.masked(Window::mask(count)?))
    }

    /// Ones in the first `count` bytes.
    #[inline(always)]
    fn mask(count: usize) -> Option<Self> {
        static ONES_THEN_ZEROS: [[u8; WIDTH]; 2] = [[0xff; WIDTH], [0; WIDTH]];
        Window::at(ONES_THEN_ZEROS.as_flattened(), WIDTH.checked_sub(count)?)
    }

    #[inline(always)]
    fn masked(self, mask: Window) -> Self {
        Window(std::array::from_fn(|index| self.0[index] & mask.0[index]))
    }

    /// How many bytes come before the first line feed (Warren, "Hacker's Delight", 6-1).
    #[inline(always)]
    pub fn before_line_end(self) -> usize {
        for (index, word) in self.0.into_iter().enumerate() {
            let others = word ^ (EACH * u64::from(b'\n'));
            let line_feeds = others.wrapping_sub(EACH) & !others & (EACH * 0x80);
            if line_feeds != 0 {
                return 8 * index + line_feeds.trailing_zeros() as usize / 8;
            }
        }
        WIDTH
    }
}

/// A short text to look for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Literal {
    pub bytes: Window,
    mask: Window,
    pub length: usize,
}

impl Literal {
    /// The `length` bytes from `at` on. `None` if they are too many, or near the end of the text.
    #[inline(always)]
    pub fn new(text: &[u8], at: usize, length: usize) -> Option<Self> {
        let mask = Window::mask(length)?;
        Some(Literal {
            bytes: Window::at(text, at)?.masked(mask),
            mask,
            length,
        })
    }

    /// Always false near the end of the text.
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

/// The number that the bytes begin with, and its count of digits: up to seven, with no leading zero.
#[inline(always)]
pub(super) fn leading_number(bytes: [u8; 8]) -> Option<(u32, usize)> {
    let values = u64::from_le_bytes(bytes) ^ (EACH * u64::from(b'0'));
    let above_nine = (values.wrapping_add(EACH * (0x80 - 10)) | values) & (EACH * 0x80);
    let digits = above_nine.trailing_zeros() as usize / 8;
    if !(1..8).contains(&digits) || bytes[0] == b'0' && digits > 1 {
        return None;
    }
    // Neighbours are joined into numbers of two digits, then of four, then of eight.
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
