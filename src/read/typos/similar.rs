//! String comparisons that decide whether one name is probably a mistyped form of another.

use unicode_normalization::UnicodeNormalization;

use crate::notation::homoglyphs::latin_twin;

/// Strings longer than this many bytes are not compared, which bounds the time per comparison.
pub(super) const MAX_COMPARED_LENGTH: usize = 40;

/// Returns a canonical form of `text` in which look-alike strings are equal: `Q_1`, `q₁` and `ql`
/// all become `q1`.
///
/// Case, subscripting, underscores and spaces are ignored. Look-alike letters of other scripts
/// become Latin letters. `l` and `i` become `1`, and `o` becomes `0`.
pub(super) fn skeleton(text: &str) -> String {
    let plain = text.nfkc().filter(|c| !"_ ".contains(*c));
    let latin = plain.map(|c| latin_twin(c).map_or(c, |(_, twin)| twin));
    let digit = |c| match c {
        'l' | 'i' => '1',
        'o' => '0',
        _ => c,
    };
    latin.flat_map(char::to_lowercase).map(digit).collect()
}

/// Returns the digits in `text`, including subscript digits. Names with different digits, such as
/// `state1` and `state2`, are assumed to differ on purpose.
pub(super) fn digits(text: &str) -> String {
    text.nfkc().filter(char::is_ascii_digit).collect()
}

/// Returns whether `a` and `b` differ by exactly one edit: inserting, deleting or replacing a
/// character, or swapping two adjacent characters.
pub(super) fn are_one_edit_apart(a: &str, b: &str) -> bool {
    a.chars().count().abs_diff(b.chars().count()) <= 1 && strsim::osa_distance(a, b) == 1
}

/// Checks whether `word` is probably a misspelling, and if so returns the intended word. `words`
/// lists all the words in use, including `word`.
///
/// Call two words *neighbours* if they are one edit apart. `word` and the intended word must be
/// each other's only neighbour. This rule excludes families of deliberately similar names, such as
/// `cat`, `hat` and `mat`. The intended word must also have at least `min_letters` letters.
pub(super) fn misspelt_word<'a>(
    word: &str,
    words: impl Iterator<Item = &'a str> + Clone,
    min_letters: usize,
) -> Option<&'a str> {
    let only_neighbour = |of: &str| {
        let mut neighbours = words.clone().filter(|other| are_one_edit_apart(of, other));
        neighbours.next().filter(|_| neighbours.next().is_none())
    };
    let meant = only_neighbour(word)?;
    let letters: Vec<_> = meant.chars().filter(|c| c.is_alphabetic()).collect();
    let is_long_enough = letters.len() >= min_letters;
    // Some states are named systematically, so two names can differ by one letter on purpose. Do
    // not treat these as misspellings:
    // - Names that use only the letters a to d, such as `abba` and `abaa`. They probably stand for
    //   input words.
    // - Names of sets or tuples of states, such as `{A,B,C}` and `{A,B,D}`.
    let is_systematic = meant.contains([',', '{', '('])
        || letters
            .iter()
            .all(|letter| letter.to_ascii_lowercase() <= 'd');
    (is_long_enough
        && !is_systematic
        && digits(word) == digits(meant)
        && only_neighbour(meant).is_some())
    .then_some(meant)
}
