//! Parses the *marks* that make a row's state initial or accepting, as in `->p`, `*q` or
//! `q (final)`.

use crate::notation::table::{ACCEPTING_MARKS, START_MARKS};
use crate::read::typed::vocabulary::{self, ACCEPTING, AND, FILLER, NOT, START, STATE};

/// Whether a table row marks its state as initial (as in `->p`) or accepting (as in `*q`).
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub starts: bool,
    pub accepts: bool,
    /// Whether the state name has a minus sign, as in `-q0`. Some textbooks mark the start state
    /// this way. The sign is ignored if the start state is also given in another way.
    pub has_minus: bool,
    /// Whether a remark in the row, such as "accepts even lengths", hints that the state is
    /// accepting. The hint is used only if no state is explicitly accepting.
    pub may_accept: bool,
}

const NONE: Marks = Marks {
    starts: false,
    accepts: false,
    has_minus: false,
    may_accept: false,
};
pub(super) const STARTS: Marks = Marks {
    starts: true,
    ..NONE
};
pub(super) const ACCEPTS: Marks = Marks {
    accepts: true,
    ..NONE
};
const BOTH: Marks = Marks {
    accepts: true,
    ..STARTS
};

/// Less common start and accepting marks that can precede a state name. If one mark is a prefix of
/// another, the longer must be listed first.
#[rustfmt::skip]
const BEFORE: &[(Marks, &[&str])] = &[
    (BOTH, &["↔", "⟷", "⇄", "⇔", "<->", "<=>", "±"]),
    (STARTS, &["▷", "⊳", "▶", "►", "➜", "➝", "➞", "➡\u{fe0f}", "➡", "⇨", "⟹", "↦", "==>", "—>", "–>", "−>", "--->", "- >"]),
    (ACCEPTS, &["←", "⟵", "<-", "✓", "✔", "@", "+", "^*", "^∗", "^⋆", "☆", "✱", "＊", "◎", "⊙"]),
    (Marks { has_minus: true, ..NONE }, &["-", "−"]),
];
/// Signs that can follow a state name to mark it as initial or accepting, as in `q*`.
#[rustfmt::skip]
const AFTER: &[(Marks, &[&str])] = &[
    (ACCEPTS, &["^*", "^∗", "^⋆", "^+", "\\*", "*", "∗", "⋆", "★", "＊", "✓", "✔", "+"]),
    (BOTH, &["±"]),
    (Marks { has_minus: true, ..NONE }, &["^-", "-"]),
];
/// A state name can have several start or accepting marks, as in `->q* (final)`. [`Marks::around`]
/// strips them in a loop, which runs at most this many times. One iteration strips one mark, or a
/// standard pair such as `->*`.
const MAX_MARKS: usize = 6;

impl Marks {
    /// Strips the standard start and accepting marks (such as `→` and `*`, in either order) from
    /// the front of `text`. Returns the marks and the remaining text.
    pub fn take(text: &str) -> (Marks, &str) {
        let (mut marks, mut rest) = (NONE, text.trim_start_matches(' '));
        loop {
            // A mark may be written in TeX math mode, as in `$*$`.
            let inner = rest.strip_prefix('$').unwrap_or(rest);
            let after =
                |spellings: &[&str]| spellings.iter().find_map(|mark| inner.strip_prefix(mark));
            let next = match (after(START_MARKS), after(ACCEPTING_MARKS)) {
                (Some(next), _) if !std::mem::replace(&mut marks.starts, true) => next,
                (_, Some(next)) if !std::mem::replace(&mut marks.accepts, true) => next,
                _ => return (marks, rest),
            };
            let has_dollar = inner.len() < rest.len();
            rest = next
                .strip_prefix('$')
                .filter(|_| has_dollar)
                .unwrap_or(next)
                .trim_start_matches(' ');
        }
    }

    /// Strips all marks from both ends of `text`, whether signs (`->q*`) or words (`q (final)`).
    /// Returns the marks and the state name.
    pub fn around(text: &str) -> (Marks, &str) {
        let (mut marks, mut name) = (NONE, text);
        if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return (marks, name);
        }
        for _ in 0..MAX_MARKS {
            let Some((more, rest)) = sign_before(name)
                .or_else(|| sign_after(name))
                .or_else(|| words_around(name))
            else {
                break;
            };
            (marks, name) = (marks.and(more), rest.trim_matches([' ', ',']));
        }
        (marks, name)
    }

    /// Parses text that consists only of start and accepting marks, such as `->*`. Returns `None`
    /// if `text` is empty, or if it also contains a state name, as `->*q` does.
    pub fn of_signs(text: &str) -> Option<Marks> {
        let (marks, rest) = Marks::around(text);
        (rest.is_empty() && !text.is_empty()).then_some(marks)
    }

    /// Parses a phrase such as "final" or "the start state" into start and accepting marks.
    ///
    /// Returns `None` if the phrase gives neither mark. Also returns `None` if the phrase has an
    /// unrelated word, such as "even" in "final even".
    pub fn of_words(text: &str) -> Option<Marks> {
        let is_known = |word| {
            [START, ACCEPTING, STATE, AND, FILLER]
                .iter()
                .any(|words| words.has(word))
        };
        let marks = vocabulary::words(text)
            .all(is_known)
            .then(|| Marks::in_prose(text));
        marks.filter(|marks| marks.any())
    }

    /// Finds start and accepting marks in a free-text comment on a state. Such a comment may come
    /// from a table's "Description" column, or from brackets after the state's name.
    ///
    /// The text is split into phrases at its punctuation. A phrase counts only if the whole phrase
    /// is a term like "final" or "the start state". So "final; odd length" marks the state as
    /// accepting. But "starts with a" does not mark the state as initial.
    pub fn in_remark(text: &str) -> Marks {
        let phrases = text
            .split([',', ';', ':', '.', '(', ')', '–', '—'])
            .flat_map(|part| part.split(" - "));
        let marks = phrases.filter_map(Marks::of_words).fold(NONE, Marks::and);
        Marks {
            may_accept: !marks.accepts && Marks::in_prose(text).accepts,
            ..marks
        }
    }

    /// Returns the start and accepting marks implied by words such as "initial" or "final" anywhere
    /// in `text`. A negated word, as in "not final", does not count.
    pub fn in_prose(text: &str) -> Marks {
        let (mut marks, mut is_negated) = (NONE, false);
        for word in vocabulary::words(text) {
            is_negated |= NOT.has(word);
            let (starts, accepts) = (START.has(word), ACCEPTING.has(word));
            if (starts || accepts) && !std::mem::take(&mut is_negated) {
                marks = marks.and(Marks {
                    starts,
                    accepts,
                    ..NONE
                });
            }
        }
        marks
    }

    /// Parses marks written as letters: `S` or `I` for start, and `F` for accepting. If `is_french`
    /// is set, `E` (entrée) means start and `S` (sortie) means accepting.
    pub fn of_letters(text: &str, is_french: bool) -> Option<Marks> {
        let mut marks = NONE;
        for letter in text.chars().filter(|letter| !" ,/".contains(*letter)) {
            marks = marks.and(match letter.to_ascii_uppercase() {
                'S' if is_french => ACCEPTS,
                'E' if is_french => STARTS,
                'S' | 'I' => STARTS,
                'F' => ACCEPTS,
                _ => return None,
            });
        }
        Some(marks).filter(|marks| marks.any() && text.len() <= "E / S".len())
    }

    /// Returns true if the state is marked as initial or accepting.
    pub fn any(self) -> bool {
        self.starts || self.accepts
    }

    /// Combines two sets of marks. For example, the result is accepting if either input is.
    pub fn and(self, other: Marks) -> Marks {
        Marks {
            starts: self.starts || other.starts,
            accepts: self.accepts || other.accepts,
            has_minus: self.has_minus || other.has_minus,
            may_accept: self.may_accept || other.may_accept,
        }
    }
}

/// Strips a leading mark such as `->` or `▷` from `text`. Returns the mark and the remaining text,
/// or `None` if there is no such mark.
pub(super) fn sign_before(text: &str) -> Option<(Marks, &str)> {
    let usual = Some(Marks::take(text)).filter(|(marks, _)| marks.any());
    usual.or_else(|| {
        BEFORE.iter().find_map(|(marks, signs)| {
            Some((
                *marks,
                signs.iter().find_map(|sign| text.strip_prefix(sign))?,
            ))
        })
    })
}

/// Strips a trailing mark such as `*` from `text`. Returns the mark and the remaining text.
fn sign_after(text: &str) -> Option<(Marks, &str)> {
    AFTER
        .iter()
        .find_map(|(marks, signs)| {
            Some((
                *marks,
                signs.iter().find_map(|sign| text.strip_suffix(sign))?,
            ))
        })
        .filter(|(marks, name)| !(marks.has_minus && name.ends_with(' ')))
}

/// Strips a mark that is written as a word or in brackets, as in `q (start)`, `(F) q`, `start: q`
/// or `q final`. Returns the mark and the state name.
fn words_around(text: &str) -> Option<(Marks, &str)> {
    let of_remark = |remark: &str| {
        let is_only_marks = Marks::of_letters(remark, false).or(sign_before(remark)
            .filter(|(_, rest)| rest.is_empty())
            .map(|(marks, _)| marks));
        is_only_marks
            .or(Some(Marks::in_remark(remark)))
            .filter(|marks| marks.any())
    };
    let after = || {
        let (name, remark) = text.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
        Some((of_remark(remark)?, name))
    };
    let before = || {
        let (remark, name) = text.strip_prefix(['(', '['])?.split_once([')', ']'])?;
        Some((of_remark(remark)?, name))
    };
    let first_word = || {
        let (word, name) = text.split_at(text.find([' ', ':', '→', '-'])?);
        let name = name.trim_start_matches([' ', ':']);
        Some((
            Marks::of_words(word).filter(|_| !STATE.occur_in(name))?,
            name,
        ))
    };
    let last_word = || {
        let (name, word) = text.rsplit_once(' ')?;
        Some((Marks::of_words(word).filter(|_| !NOT.occur_in(name))?, name))
    };
    let has_name = |(_, name): &(Marks, &str)| !name.trim().is_empty();
    let is_bracketed = text.ends_with([')', ']']);
    after()
        .filter(has_name)
        .or_else(before)
        .or_else(first_word)
        .or_else(|| last_word().filter(|_| !is_bracketed))
        .filter(has_name)
}
