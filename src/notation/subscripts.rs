//! Recognises the subscripts in state names such as `q0`, `q_0`, `q_{10}`, `$q_2$`, `q₁` and
//! `s_even`.

use std::borrow::Cow;

use super::tex::UNDERLINE;

/// A part of a name that is either all normal text or all subscript.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub text: String,
    pub is_subscript: bool,
}

const SUBSCRIPT_DIGITS: std::ops::RangeInclusive<char> = '₀'..='₉';

/// Splits a name into normal and subscript runs for typesetting. A name without subscripts gives a
/// single run with the unchanged text.
pub(crate) fn runs(name: &str) -> Vec<Run> {
    let mut runs = vec![Run {
        text: String::new(),
        is_subscript: false,
    }];
    let mut rest = name;
    while let Some(first) = rest.chars().next() {
        let line = runs.last_mut().expect("there is always a run on the line");
        match subscript(&line.text, rest) {
            Some((text, length)) => {
                runs.push(Run {
                    text,
                    is_subscript: true,
                });
                runs.push(Run {
                    text: String::new(),
                    is_subscript: false,
                });
                rest = &rest[length..];
            }
            None => {
                line.text.push(first);
                rest = &rest[first.len_utf8()..];
            }
        }
    }
    // If the name has a subscript, paired `$` signs are TeX math delimiters, so remove them.
    if runs.len() > 1 && name.matches('$').count().is_multiple_of(2) {
        for run in &mut runs {
            run.text.retain(|character| character != '$');
        }
    }
    runs.retain(|run| !run.text.is_empty());
    runs
}

/// If `rest` starts with a subscript, returns the subscript's text and the number of bytes that it
/// takes in `rest`. `before` is the normal text that precedes `rest`.
fn subscript(before: &str, rest: &str) -> Option<(String, usize)> {
    let mut earlier = before.chars().rev();
    let base = earlier
        .next()
        .filter(|base| base.is_alphanumeric() && !SUBSCRIPT_DIGITS.contains(base))?;
    let is_lone_letter = base.is_alphabetic()
        && earlier
            .next()
            .is_none_or(|other| !other.is_alphanumeric() && other != '_');
    if let Some(braced) = rest.strip_prefix("_{") {
        let (text, _) = braced.split_at(
            braced
                .find(['{', '}'])
                .filter(|&end| end > 0 && braced[end..].starts_with('}'))?,
        );
        return Some((text.into(), "_{}".len() + text.len()));
    }
    let lowered = leading(rest, |character| SUBSCRIPT_DIGITS.contains(&character));
    if !lowered.is_empty() {
        let digit = |lowered: char| char::from(b'0' + (u32::from(lowered) - u32::from('₀')) as u8);
        return Some((lowered.chars().map(digit).collect(), lowered.len()));
    }
    if !is_lone_letter {
        return None;
    }
    let word = leading(rest, |character| {
        character.is_alphanumeric() || character == '_'
    });
    // A subscript can be a single non-ASCII sign after an underscore, as in `q_⊥`. A sign here is
    // any character other than a letter, a digit or whitespace.
    if word == "_"
        && let Some(sign) = rest[1..]
            .chars()
            .next()
            .filter(|sign| !sign.is_ascii() && !sign.is_whitespace())
    {
        return Some((sign.into(), 1 + sign.len_utf8()));
    }
    if let Some(text) = word.strip_prefix('_') {
        return (!text.is_empty() && !text.contains('_')).then(|| (text.into(), word.len()));
    }
    // Digits directly after a letter are a subscript if they end the word, as in `q0`. They are
    // also a subscript if single letters and numbers alternate, as in `q0q1`.
    let digits = leading(word, |character| character.is_ascii_digit());
    let mut pieces = word.split(|character: char| character.is_ascii_alphabetic());
    let is_indexed =
        pieces.all(|piece| !piece.is_empty() && piece.bytes().all(|byte| byte.is_ascii_digit()));
    is_indexed.then(|| (digits.into(), digits.len()))
}

/// Returns the longest prefix of `text` whose characters all satisfy `is_wanted`.
fn leading(text: &str, is_wanted: impl Fn(char) -> bool) -> &str {
    &text[..text
        .find(|character| !is_wanted(character))
        .unwrap_or(text.len())]
}

/// Returns a canonical spelling of a state name, for comparing names. For example, `q0`, `q_0`,
/// `q_{0}` and `q₀` all give `q0`, and `{1, 2}` gives `{1,2}`.
pub(crate) fn spelling(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.into();
    }
    let (mut spelt, mut is_in_subscript) = (String::new(), false);
    let mut characters = name.chars().peekable();
    while let Some(character) = characters.next() {
        let follows_name = spelt.ends_with(char::is_alphanumeric);
        match character {
            '_' if follows_name && characters.peek().is_some() => {
                is_in_subscript |= characters.next_if_eq(&'{').is_some()
            }
            '}' if is_in_subscript => is_in_subscript = false,
            ' ' if !follows_name
                || !characters.peek().is_some_and(|next| next.is_alphanumeric()) => {}
            '₀'..='₉' => spelt.extend(char::from_digit(character as u32 - '₀' as u32, 10)),
            '′' | '’' => spelt.push('\''),
            UNDERLINE => {}
            _ => spelt.push(character),
        }
    }
    spelt.into()
}

#[cfg(test)]
mod tests {
    #[test]
    fn subscripts_are_found_in_each_spelling_and_nowhere_else() {
        let cases = [
            ("q0", "q[0]"),
            ("q_0", "q[0]"),
            ("q_{10}", "q[10]"),
            ("$q_2$", "q[2]"),
            ("q₁₂", "q[12]"),
            ("s_even", "s[even]"),
            ("{q0,q1}", "{q[0],q[1]}"),
            ("q0q1", "q[0]q[1]"),
            ("wait_{ack}", "wait[ack]"),
            ("wait_ack", "wait_ack"),
            ("state1", "state1"),
            ("a1b", "a1b"),
            ("$5", "$5"),
            ("x_y_z", "x_y_z"),
            ("12", "12"),
        ];
        for (name, expected) in cases {
            let runs = super::runs(name).into_iter();
            let set: String = runs
                .map(|run| {
                    if run.is_subscript {
                        format!("[{}]", run.text)
                    } else {
                        run.text
                    }
                })
                .collect();
            assert_eq!(set, expected);
        }
    }
}
