//! Prints a regex in Unix or textbook syntax, choosing the shorter of equivalent forms such as
//! `aaaaa` and `a{5}`.

use super::algebra::{Symbols, Term, sequence};
use super::syntax::RegexSyntax;
use super::tree::Regex;
use super::{textbook, unix};
use crate::automaton::CharRange;
use crate::diagnostic::cite;
use crate::notation::{EPSILON, Spelling, is_epsilon, never_combines};
use crate::{Alphabet, Error, Result, SymbolId};

/// The maximum length of a sequence whose repeats can be printed as a power. For example,
/// `abcabcabc` can be printed as `(abc){3}`, because the sequence `abc` is short enough.
///
/// The length counts concatenated subexpressions, so `ab*` has length 2.
const MAX_PERIOD: usize = 4;

/// The precedence of a printed regex's outermost operator, from loosest to tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

/// A printed subexpression and its precedence.
struct Text {
    text: String,
    binding: Binding,
    /// For a union of single symbols such as `a|b`, the equivalent class `[ab]`. The class is
    /// printed when the union is an operand, since `[ab]*` is shorter than `(a|b)*`.
    as_class: Option<String>,
}

impl Text {
    fn new(text: String, binding: Binding) -> Self {
        Text {
            text,
            binding,
            as_class: None,
        }
    }

    /// Returns the text for use as an operand of an operator with precedence `binding`, adding
    /// parentheses if necessary.
    fn within(&self, binding: Binding) -> String {
        match &self.as_class {
            _ if self.binding >= binding => self.text.clone(),
            Some(class) => class.clone(),
            None => format!("({})", self.text),
        }
    }
}

pub(crate) struct Printer<'a> {
    pub alphabet: &'a Alphabet,
    pub syntax: RegexSyntax,
}

fn shorter(one: Text, other: Text) -> Text {
    if other.text.chars().count() < one.text.chars().count() {
        other
    } else {
        one
    }
}

impl Printer<'_> {
    pub fn print(&self, term: &Term) -> Result<String> {
        Ok(self.print_operand(term)?.0)
    }

    /// Returns the text of `term`, and the precedence of its outermost operator. When the text is
    /// placed inside a longer regex, the precedence decides whether parentheses are needed.
    pub fn print_operand(&self, term: &Term) -> Result<(String, Binding)> {
        let Text { text, binding, .. } = self.text(term)?;
        let text = if self.is_unix() {
            text
        } else {
            without_spelt_epsilons(&text)
        };
        Ok((text, binding))
    }

    fn is_unix(&self) -> bool {
        self.syntax == RegexSyntax::Unix
    }

    fn union(&self, parts: Vec<String>) -> Text {
        Text::new(
            parts.join(if self.is_unix() { "|" } else { "+" }),
            Binding::Union,
        )
    }

    fn text(&self, term: &Term) -> Result<Text> {
        Ok(match term {
            Regex::Atom(symbols) => self.symbols(symbols)?,
            Regex::Concat(factors) if factors.is_empty() => {
                Text::new(EPSILON.into(), Binding::Atom)
            }
            Regex::Union(parts) if parts.is_empty() => Text::new("∅".into(), Binding::Atom),
            Regex::Concat(factors) => self.concat(factors)?,
            Regex::Union(parts) => self.union(
                parts
                    .iter()
                    .map(|part| Ok(self.text(part)?.text))
                    .collect::<Result<_>>()?,
            ),
            Regex::Repeat {
                inner, max: None, ..
            } => Text::new(
                self.text(inner)?.within(Binding::Atom) + "*",
                Binding::Repeat,
            ),
            Regex::Repeat { inner, .. } if self.is_unix() => Text::new(
                self.text(inner)?.within(Binding::Atom) + "?",
                Binding::Repeat,
            ),
            Regex::Repeat { inner, .. } => self.union(vec![EPSILON.into(), self.text(inner)?.text]),
        })
    }

    /// Prints a concatenation. Copies of `x` next to `x*` are merged with the star, as in `x+`, and
    /// other repeated factors may be printed as a power, as in `x{5}`.
    fn concat(&self, factors: &[Term]) -> Result<Text> {
        let mut pieces = Vec::new();
        let mut plain_from = 0;
        let mut index = 0;
        while let Some(factor) = factors.get(index) {
            index += 1;
            let Some(base) = factor.starred().map(Term::factors) else {
                continue;
            };
            let before = factors[plain_from..index - 1]
                .rchunks_exact(base.len())
                .take_while(|&run| run == base)
                .count();
            let after = factors[index..]
                .chunks_exact(base.len())
                .take_while(|&run| run == base)
                .count();
            self.push_runs(
                &factors[plain_from..index - 1 - before * base.len()],
                &mut pieces,
            )?;
            pieces.push(self.at_least(&self.text(&sequence(base))?, before + after));
            index += after * base.len();
            plain_from = index;
        }
        self.push_runs(&factors[plain_from..], &mut pieces)?;
        Ok(match <[_; 1]>::try_from(pieces) {
            Ok([only]) => only,
            Err(pieces) => Text::new(
                pieces
                    .iter()
                    .map(|piece| piece.within(Binding::Concat))
                    .collect(),
                Binding::Concat,
            ),
        })
    }

    /// Prints each of `factors` and appends the text to `pieces`. A repeated sequence such as
    /// `abababab` is appended as one item, written as `(ab){4}` if that is shorter.
    fn push_runs(&self, mut factors: &[Term], pieces: &mut Vec<Text>) -> Result<()> {
        while !factors.is_empty() {
            let copies = |period: usize| {
                factors
                    .chunks_exact(period)
                    .take_while(|&run| run == &factors[..period])
                    .count()
            };
            let periods = (1..=MAX_PERIOD.min(factors.len() / 2))
                .rev()
                .filter(|&period| copies(period) > 1);
            let period = periods
                .max_by_key(|&period| period * copies(period))
                .unwrap_or(1);
            let (base, count) = (self.text(&sequence(&factors[..period]))?, copies(period));
            pieces.push(if count == 1 {
                base
            } else {
                self.exactly(&base, count)
            });
            factors = &factors[period * count..];
        }
        Ok(())
    }

    /// Prints `count` copies of `base`, either written out or as a power, whichever is shorter.
    fn exactly(&self, base: &Text, count: usize) -> Text {
        let power = format!(
            "{}{}{{{count}}}",
            base.within(Binding::Atom),
            if self.is_unix() { "" } else { "^" }
        );
        shorter(
            Text::new(base.within(Binding::Concat).repeat(count), Binding::Concat),
            Text::new(power, Binding::Repeat),
        )
    }

    /// Prints the shortest form of "`count` or more copies of `base`".
    fn at_least(&self, base: &Text, count: usize) -> Text {
        let operand = base.within(Binding::Atom);
        let after = |copies: usize, sign: &str| match copies {
            0 => Text::new(format!("{operand}{sign}"), Binding::Repeat),
            _ => Text::new(
                format!("{}{operand}{sign}", self.exactly(base, copies).text),
                Binding::Concat,
            ),
        };
        match count {
            0 => after(0, "*"),
            _ if self.is_unix() => shorter(
                after(count - 1, "+"),
                Text::new(format!("{operand}{{{count},}}"), Binding::Repeat),
            ),
            _ => shorter(after(count, "*"), after(count - 1, "^+")),
        }
    }

    /// Returns the characters that `symbol` matches, or an error if this syntax cannot express the
    /// symbol.
    fn characters(&self, symbol: SymbolId) -> Result<CharRange> {
        let refuse = |reason: &str, help| {
            let name = cite(Spelling::of(self.alphabet).text(Some(symbol)));
            Err(Error::unwritable(
                format!(
                    "a {} regex cannot hold the symbol {name}: {reason}",
                    self.syntax
                ),
                help,
            ))
        };
        let Some(text) = self.alphabet.text(symbol) else {
            return refuse(
                "this syntax has no way to write \"any other symbol\"",
                "declare the ‹--alphabet›, or give ‹--regex-syntax unix›",
            );
        };
        let is_plain = |character| textbook::is_plain(character) && never_combines(character);
        match CharRange::of_symbol(text) {
            Some(range) if self.is_unix() => Ok(range),
            Some(range) if range.first < range.last => {
                refuse("this syntax has no ranges", "give ‹--regex-syntax unix›")
            }
            Some(only) if is_plain(only.first) => Ok(only),
            Some(_) => refuse(
                "it has a special meaning in this syntax",
                "give ‹--regex-syntax unix›, which can escape it",
            ),
            _ => refuse(
                "several characters would be read as a word",
                "use symbols of one character",
            ),
        }
    }

    /// Prints a set of symbols as a single symbol, a union or a character class.
    fn symbols(&self, symbols: &Symbols) -> Result<Text> {
        if self.is_unix()
            && self
                .alphabet
                .other()
                .is_some_and(|other| symbols.contains(&other))
        {
            let others = self
                .alphabet
                .symbols()
                .filter(|symbol| symbols.binary_search(symbol).is_err());
            let excluded: Vec<_> = others
                .map(|symbol| self.characters(symbol))
                .collect::<Result<_>>()?;
            return Ok(match excluded.is_empty() {
                // The set contains every possible symbol, but do not write `.` for it. This program
                // would read `.` back as only the symbols that the regex mentions. A negated class
                // also matches symbols that are not mentioned. So write "a, or anything but a". The
                // choice of `a` is arbitrary.
                true => Text::new("a|[^a]".into(), Binding::Union),
                false => Text::new(format!("[^{}]", class_body(excluded)), Binding::Atom),
            });
        }
        let characters: Vec<_> = symbols
            .iter()
            .map(|&symbol| self.characters(symbol))
            .collect::<Result<_>>()?;
        if characters.iter().any(|range| range.first < range.last) {
            return Ok(Text::new(
                format!("[{}]", class_body(characters)),
                Binding::Atom,
            ));
        }
        let mut singles: Vec<_> = characters
            .iter()
            .map(|&CharRange { first: single, .. }| {
                if self.is_unix() {
                    literal(single)
                } else {
                    single.into()
                }
            })
            .collect();
        if singles.len() == 1 {
            return Ok(Text::new(singles.remove(0), Binding::Atom));
        }
        let union = self.union(singles);
        if !self.is_unix() {
            return Ok(union);
        }
        let class = format!("[{}]", class_body(characters));
        Ok(shorter(
            Text {
                as_class: Some(class.clone()),
                ..union
            },
            Text::new(class, Binding::Atom),
        ))
    }
}

/// Returns the escape `\x{…}` for a character that is invisible or would combine with its
/// neighbour, and `None` for any other character.
fn code_point(character: char) -> Option<String> {
    // A wide range in a character class often starts or ends at a private-use or unassigned
    // character. To detect such a character, check whether `escape_debug` expands it to `\u{…}`.
    let is_unprintable = !character.is_ascii() && character.escape_debug().len() > 1;
    let is_hidden =
        character.is_control() || character.is_whitespace() && character != ' ' || is_unprintable;
    (is_hidden || !never_combines(character)).then(|| format!("\\x{{{:X}}}", u32::from(character)))
}

/// Returns the Unix regex that matches just `character`, such as `a` or `\*`. The escaping is meant
/// for use outside `[…]`.
fn literal(character: char) -> String {
    code_point(character).unwrap_or_else(|| match character {
        _ if "\\.+*?()|[]{}^$".contains(character) => format!("\\{character}"),
        _ if unix::is_plain(character) => character.into(),
        _ => format!("[{character}]"),
    })
}

/// Prints the contents of a character class, without the brackets.
fn class_body(mut characters: Vec<CharRange>) -> String {
    /// A run of at least this many consecutive characters is written as a range, such as `a-d`.
    const MIN_RANGE_CHARS: usize = 4;
    characters.sort_unstable();
    let member = |character: char| {
        let needs_escape = "\\[]^-&~".contains(character);
        code_point(character).unwrap_or_else(|| {
            if needs_escape {
                format!("\\{character}")
            } else {
                character.into()
            }
        })
    };
    let run_text = |run: &[CharRange]| {
        let (first, last) = (run[0].first, run[run.len() - 1].last);
        match (first..=last).count() {
            ..MIN_RANGE_CHARS => (first..=last).map(member).collect(),
            _ => format!("{}-{}", member(first), member(last)),
        }
    };
    characters
        .chunk_by(|&a, &b| a.is_followed_by(b))
        .map(run_text)
        .collect()
}

/// Inserts `·` into letter sequences such as `eps`, which the textbook syntax would otherwise read
/// as ε. For example, `eps` becomes `ep·s`.
fn without_spelt_epsilons(text: &str) -> String {
    let mut separated = String::new();
    for character in text.chars() {
        separated.push(character);
        let ends_with = |length: usize| {
            separated
                .len()
                .checked_sub(length)
                .and_then(|start| separated.get(start..))
                .is_some_and(|end| end.is_ascii() && is_epsilon(end))
        };
        if ends_with("eps".len()) || ends_with("lambda".len()) {
            separated.insert(separated.len() - 1, '·');
        }
    }
    separated
}
