//! A recursive descent parser for textbook regexes, in plain text or TeX, such as `(0+1)*01` or
//! `$(a \cup b)^{*}$`.

use std::rc::Rc;

use super::tree::{Atom, Regex};
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::notation::{Piece, is_epsilon, tex};
use crate::runtime::limits::{MAX_NESTING, check_nesting, too_deep};
use crate::{DiagnosticKind, Error, Result};

// The lists of spellings below are searched in order. If one spelling is a prefix of another, the
// longer one must come first.
const UNIONS: &[&str] = &["+", "|", "∪", "\\cup", "\\mid"];
const CONCATENATIONS: &[&str] = &["·", "∘", ".", "⋅", "\\cdot", "\\circ"];
const STARS: &[&str] = &["*", "∗", "⋆", "\\ast", "\\star"];
const EMPTY_SETS: &[&str] = &["∅", "Ø", "\\emptyset", "\\varnothing"];
const ANY_SYMBOLS: &[&str] = &["Σ", "∑", "\\Sigma"];
const TEX_SPACES: &[&str] = &["\\,", "\\;", "\\:", "\\!", "\\ ", "\\quad", "\\qquad"];
/// TeX's math delimiters. They are removed if they enclose the whole regex. Anywhere else, `\(` and
/// the others are escapes for literal brackets.
const MATH_DELIMITERS: [(&str, &str); 2] = [("\\(", "\\)"), ("\\[", "\\]")];
const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// Characters that are operators in other regex notations, such as `?`. Reading one as a symbol
/// could silently give the wrong language, so they are not accepted as unescaped symbols.
const FOREIGN_OPERATORS: &str = "[]{}?,∩";
/// The maximum depth of the syntax tree of a repeated subexpression, such as `(a + b)*`. Limiting
/// the nesting of parentheses is not enough, because each `*` in `a***` also adds a level to the
/// tree.
///
/// One pair of parentheses can add several tree levels. For example, `(a + bc)*` adds a star, a
/// union and a concatenation. The limit allows four tree levels for each level of parentheses.
const MAX_TREE_DEPTH: usize = 4 * (MAX_NESTING + 1);
const SYNTAX_HELP: &str = "a textbook regex has + for union, * and ^+ for repetition, ^3, ( ), ε, ∅ and Σ; \
                    put \\ before any other sign that is a symbol";

/// Returns `true` if `character` is a literal symbol in textbook syntax, and so needs no escape.
///
/// The letter `U` gives `true`, although it means union when it has whitespace on both sides.
pub(super) fn is_plain(character: char) -> bool {
    let text = character.to_string();
    let is_operator = [UNIONS, CONCATENATIONS, STARS, EMPTY_SETS, ANY_SYMBOLS]
        .concat()
        .contains(&text.as_str());
    let is_reserved = [SUPERSCRIPT_DIGITS, FOREIGN_OPERATORS, "()^⁺\\$"]
        .iter()
        .any(|reserved| reserved.contains(character));
    !(is_operator
        || is_reserved
        || is_epsilon(&text)
        || character.is_whitespace()
        || character.is_control())
}

/// Parses a textbook regex. `at` is the byte offset of `pattern` in `source`, and `epsilons` lists
/// additional spellings of ε.
pub(crate) fn parse(
    pattern: &str,
    at: u32,
    epsilons: &[String],
    source: &Source,
) -> Result<Regex<Atom>> {
    let mut parser = Parser {
        pattern,
        offset: 0,
        base: at,
        epsilons,
        source,
    };
    let trimmed = pattern.trim();
    let inner = trimmed.trim_matches('$');
    let dollars = trimmed.len() - trimmed.trim_start_matches('$').len();
    if dollars > 0
        && trimmed.len() == inner.len() + 2 * dollars
        && !epsilons.iter().any(|text| text == "$")
    {
        parser.offset = pattern.len() - pattern.trim_start().len() + dollars;
        parser.pattern = &pattern[..parser.offset + inner.len()];
    } else if let Some(inner) = within_math_delimiters(trimmed) {
        parser.offset = pattern.len() - pattern.trim_start().len() + "\\(".len();
        parser.pattern = &pattern[..parser.offset + inner.len()];
    }
    let regex = parser.union(0)?;
    if parser.rest().is_empty() {
        Ok(regex)
    } else {
        Err(parser.error("this closing bracket has no opening bracket"))
    }
}

/// Returns the text between `\(` and `\)`, or between `\[` and `\]`, if a single such pair encloses
/// all of `text`.
fn within_math_delimiters(text: &str) -> Option<&str> {
    MATH_DELIMITERS.iter().find_map(|(opening, closing)| {
        let inner = text.strip_prefix(opening)?.strip_suffix(closing)?;
        let is_pair = !inner.contains(opening) && !inner.contains(closing);
        (is_pair && !inner.trim().is_empty()).then_some(inner)
    })
}

/// Returns the length in bytes of the TeX spacing, font or size command at the start of `text`, if
/// there is one.
fn layout_length(text: &str) -> Option<usize> {
    let name = tex::command_name(text.strip_prefix('\\')?);
    if tex::is_style(name) {
        return Some(1 + name.len());
    }
    let space = TEX_SPACES.iter().find(|space| begins_with(text, space))?;
    Some(space.len())
}

struct Parser<'a> {
    pattern: &'a str,
    /// The current byte offset in `pattern`.
    offset: usize,
    /// The byte offset of `pattern` in the source text.
    base: u32,
    epsilons: &'a [String],
    source: &'a Source<'a>,
}

/// Returns `true` if `text` starts with `spelling`. A TeX command must match in full, so `\cup`
/// does not match `\cupid`.
fn begins_with(text: &str, spelling: &str) -> bool {
    let is_letter = |character: char| character.is_ascii_alphabetic();
    let is_command = spelling.starts_with('\\') && spelling.ends_with(is_letter);
    text.strip_prefix(spelling)
        .is_some_and(|after| !is_command || !after.starts_with(is_letter))
}

/// Returns the only element of `parts`, or combines several with `join`.
fn single_or(
    mut parts: Vec<Regex<Atom>>,
    join: fn(Rc<[Regex<Atom>]>) -> Regex<Atom>,
) -> Regex<Atom> {
    if parts.len() == 1 {
        parts.remove(0)
    } else {
        join(parts.into())
    }
}

impl<'a> Parser<'a> {
    /// Skips whitespace and TeX layout commands, and returns the remaining input.
    fn rest(&mut self) -> &'a str {
        loop {
            let rest = self.pattern[self.offset..].trim_start();
            self.offset = self.pattern.len() - rest.len();
            match layout_length(rest) {
                Some(length) => self.offset += length,
                None => return rest,
            }
        }
    }

    fn at(&self) -> u32 {
        self.base + self.offset as u32
    }

    fn error(&self, message: impl std::fmt::Display) -> Error {
        self.source
            .locate(self.at(), Error::syntax(message, SYNTAX_HELP))
    }

    /// Checks whether one of `spellings` comes next in the input. If so, returns the length of that
    /// spelling in bytes.
    fn peek(&mut self, spellings: &[&str]) -> Option<usize> {
        let rest = self.rest();
        spellings
            .iter()
            .find(|spelling| begins_with(rest, spelling))
            .map(|spelling| spelling.len())
    }

    /// Consumes one of `spellings` if it comes next, and returns whether it did.
    fn skip(&mut self, spellings: &[&str]) -> bool {
        let length = self.peek(spellings);
        self.offset += length.unwrap_or(0);
        length.is_some()
    }

    /// If a union operator comes next, returns its length in bytes.
    ///
    /// The letter `U` is a union operator only if it has whitespace on both sides, as in `a U b`.
    fn union_sign(&mut self) -> Option<usize> {
        let is_spaced_u = self
            .rest()
            .strip_prefix('U')
            .is_some_and(|after| after.starts_with(char::is_whitespace))
            && self.pattern[..self.offset].ends_with(char::is_whitespace);
        self.peek(UNIONS).or(is_spaced_u.then_some(1))
    }

    fn union(&mut self, depth: usize) -> Result<Regex<Atom>> {
        let mut parts = vec![self.concatenation(depth)?];
        while let Some(length) = self.union_sign() {
            self.offset += length;
            parts.push(self.concatenation(depth)?);
        }
        Ok(single_or(parts, Regex::Union))
    }

    fn concatenation(&mut self, depth: usize) -> Result<Regex<Atom>> {
        let mut parts = vec![self.repetition(depth)?];
        while !self.rest().is_empty()
            && self.union_sign().is_none()
            && self.peek(&[")", "}"]).is_none()
        {
            if self.epsilon_length().is_none() {
                self.skip(CONCATENATIONS);
            }
            parts.push(self.repetition(depth)?);
        }
        Ok(single_or(parts, Regex::Concat))
    }

    fn repetition(&mut self, depth: usize) -> Result<Regex<Atom>> {
        let (is_braced, start) = (self.peek(&["{"]).is_some(), self.offset);
        let mut regex = self.operand(depth)?;
        let end = self.offset;
        while let Some((min, max)) = self.exponent()? {
            if is_braced && matches!(regex, Regex::Concat(_) | Regex::Union(_)) {
                self.warn_of_hidden_group(start, end);
            }
            regex = Regex::Repeat {
                inner: Rc::new(regex),
                min,
                max,
            };
            if regex.depth() > MAX_TREE_DEPTH {
                return Err(self
                    .source
                    .locate(self.at(), too_deep("the parts of the regex")));
            }
        }
        Ok(regex)
    }

    /// Warns about input such as `\mathbf{ab}^*`, which is parsed as `(ab)*` although TeX displays
    /// it as `ab*`. `start..end` is the group's range in the pattern, including its braces.
    fn warn_of_hidden_group(&self, start: usize, end: usize) {
        let command = self.pattern[..start].trim_end().rsplit_once('\\');
        let has_brackets = self.pattern[start + 1..end - 1]
            .trim_end()
            .ends_with([')', '}']);
        if command.is_some_and(|(_, name)| tex::is_style(name)) && !has_brackets {
            let message =
                || "this whole group was repeated, but TeX shows no brackets around it".into();
            let help = "put it in ( ), or move the exponent inside the braces";
            self.source.warn(
                DiagnosticKind::RegexSyntax,
                self.base + start as u32,
                message,
                help,
            );
        }
    }

    /// Parses a repetition operator such as `*`, `^+` or `^3`, if one comes next. Returns the
    /// minimum and maximum counts, where a maximum of `None` means unbounded.
    fn exponent(&mut self) -> Result<Option<(usize, Option<usize>)>> {
        let raised = |character| {
            SUPERSCRIPT_DIGITS
                .chars()
                .position(|digit| digit == character)
        };
        let digits: String = self
            .rest()
            .chars()
            .map_while(raised)
            .map(|digit| digit.to_string())
            .collect();
        if !digits.is_empty() {
            let count = self.count(&digits)?;
            self.offset += self
                .rest()
                .chars()
                .take(digits.len())
                .map(char::len_utf8)
                .sum::<usize>();
            return Ok(Some((count, Some(count))));
        }
        if self.skip(STARS) {
            return Ok(Some((0, None)));
        }
        if self.skip(&["⁺"]) {
            return Ok(Some((1, None)));
        }
        if !self.skip(&["^"]) {
            return Ok(None);
        }
        let is_braced = self.skip(&["{"]);
        let bounds = if self.skip(STARS) {
            (0, None)
        } else if self.skip(&["+"]) {
            (1, None)
        } else {
            let count = self.power(is_braced)?;
            (count, Some(count))
        };
        if is_braced && !self.skip(&["}"]) {
            return Err(self.error("expected `}`"));
        }
        Ok(Some(bounds))
    }

    /// Parses the number after `^`. Without braces only its first digit is used, as in TeX.
    fn power(&mut self, is_braced: bool) -> Result<usize> {
        let rest = self.rest();
        let mut digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        if !is_braced && digits.len() > 1 {
            let message = || {
                format!(
                    "only the first digit of {} was read as the power, as in TeX",
                    cite(digits)
                )
            };
            self.source.warn(
                DiagnosticKind::RegexSyntax,
                self.at(),
                message,
                "put the power in braces: a^{12}, or a^{1}2",
            );
            digits = &digits[..1];
        }
        let count = self.count(digits)?;
        self.offset += digits.len();
        Ok(count)
    }

    fn count(&self, digits: &str) -> Result<usize> {
        let count = digits
            .parse::<u32>()
            .map_err(|_| self.error("expected `*`, `+` or a number below 2^32 as the power"))?;
        Ok(count as usize)
    }

    /// Returns the length in bytes of the longest spelling of ε that comes next, if any.
    fn epsilon_length(&mut self) -> Option<usize> {
        /// Only this many bytes of the remaining input are compared with the built-in spellings of
        /// ε.
        const MAX_SPELLING_BYTES: usize = 12;
        let rest = self.rest();
        let given = self
            .epsilons
            .iter()
            .filter(|text| !text.is_empty() && rest.starts_with(*text))
            .map(String::len);
        // A word such as `eps` means ε only if it is not adjacent to other letters.
        let is_letter = |character: char| character.is_ascii_alphabetic();
        let is_apart = |text: &str| {
            !(text.starts_with(is_letter) && self.pattern[..self.offset].ends_with(is_letter)
                || text.ends_with(is_letter) && rest[text.len()..].starts_with(is_letter))
        };
        let prefixes = (1..=MAX_SPELLING_BYTES).filter_map(|length| rest.get(..length));
        given
            .chain(
                prefixes
                    .filter(|text| is_epsilon(text) && is_apart(text))
                    .map(str::len),
            )
            .max()
    }

    /// Parses the rest of a group after its opening bracket, up to and including `closing`.
    fn group(&mut self, closing: &str, depth: usize) -> Result<Regex<Atom>> {
        let opening = self.offset - 1;
        check_nesting(depth + 1, "the groups of the regex")
            .map_err(|error| self.source.locate(self.at(), error))?;
        let regex = self.union(depth + 1)?;
        if self.skip(&[closing]) {
            return Ok(regex);
        }
        self.offset = opening;
        Err(self.error("this bracket is never closed"))
    }

    fn operand(&mut self, depth: usize) -> Result<Regex<Atom>> {
        let rest = self.rest();
        let at = self.at();
        let atom = |pieces| Ok(Regex::Atom(Atom { pieces, at }));
        if let Some(length) = self.epsilon_length() {
            self.offset += length;
            return atom(vec![Piece::Epsilon]);
        }
        if self.skip(&["("]) {
            return self.group(")", depth);
        }
        if self.skip(&["{"]) {
            return self.group("}", depth);
        }
        if self.skip(EMPTY_SETS) {
            return atom(Vec::new());
        }
        if self.skip(ANY_SYMBOLS) {
            return atom(vec![Piece::Any]);
        }
        let mut characters = rest.chars();
        let (symbol, length) = match (characters.next(), characters.next()) {
            (None, _) => return Err(self.error("expected a symbol or `(`, but the regex ends")),
            (Some('\\'), Some(letter)) if letter.is_ascii_alphabetic() => {
                let name = tex::command_name(&rest[1..]);
                let symbol = tex::character(name).filter(|symbol| symbol.is_alphabetic());
                let unknown = || {
                    self.error(format!(
                        "{} is not supported in a regex",
                        cite(&rest[..=name.len()])
                    ))
                };
                (symbol.ok_or_else(unknown)?, 1 + name.len())
            }
            (Some('\\'), Some(sign)) if !"{}".contains(sign) => (sign, 1 + sign.len_utf8()),
            (Some(symbol), _) if is_plain(symbol) || symbol == '$' => (symbol, symbol.len_utf8()),
            (Some(other), _) => {
                return Err(self.error(format!(
                    "expected a symbol or `(`, but found {}",
                    cite(&other.to_string())
                )));
            }
        };
        self.offset += length;
        atom(vec![Piece::Exact(vec![symbol.into()])])
    }
}
