//! Splits DOT text into tokens, following Graphviz's rules. The `quoted` submodule handles
//! quoted and HTML strings.

mod quoted;

use unicode_normalization::is_nfc;

use super::errors;
use super::token::{Kind, Strings, Token};
use crate::automaton::normalize;
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::{DiagnosticKind, Error, Result};

const KEYWORDS: &[(&str, Kind)] = &[
    ("node", Kind::Node),
    ("edge", Kind::Edge),
    ("graph", Kind::Graph),
    ("digraph", Kind::Digraph),
    ("subgraph", Kind::Subgraph),
    ("strict", Kind::Strict),
];

const VERTICAL_TAB: u8 = 0x0b;
const DOS_END_OF_FILE: u8 = 0x1a;

/// The bit in [`CLASSES`] for bytes that are skipped as whitespace.
const SPACE: u8 = 1;
/// The bit in [`CLASSES`] for ASCII letters, digits and the underscore.
const NAME: u8 = 2;
/// The bit in [`CLASSES`] for bytes that need no special handling in a quoted string: all ASCII
/// except `"`, `\` and line breaks.
const PLAIN: u8 = 4;
const DIGIT: u8 = 8;

const CLASSES: [u8; 256] = {
    let (mut classes, mut index) = ([0; 256], 0);
    while index < 128 {
        let byte = index as u8;
        classes[index] = (SPACE
            * (byte.is_ascii_whitespace() || byte == VERTICAL_TAB || byte == DOS_END_OF_FILE)
                as u8)
            | (NAME * (byte.is_ascii_alphanumeric() || byte == b'_') as u8)
            | (DIGIT * byte.is_ascii_digit() as u8)
            | (PLAIN * !matches!(byte, b'"' | b'\\' | b'\n' | b'\r') as u8);
        index += 1;
    }
    classes
};

fn is_unicode_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

pub(crate) struct Lexer<'a> {
    source: &'a Source<'a>,
    pub bytes: &'a [u8],
    /// The byte offset at which the search for the next token starts.
    pub at: usize,
    pub strings: Strings<'a>,
    /// The offset of the first string that probably lacks its closing quote. A string is suspect if
    /// it spans several lines and contains `[`, `]` or `=`. Any later syntax error is reported at
    /// this offset.
    pub suspect_string: Option<u32>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        let strings = Strings::new(source.text);
        Lexer {
            source,
            bytes: source.text.as_bytes(),
            at: 0,
            strings,
            suspect_string: None,
        }
    }

    /// Reads a simple ID at `at` without the full lexer, and returns it with its end offset. A
    /// simple ID is an ASCII name, an unsigned integer, or a quoted string that needs no unescaping
    /// or normalization.
    ///
    /// The result may be only the start of a longer ID. For example, `1.5` gives `1`, and
    /// `"a" + "b"` gives `a`. So the caller must check the text that follows.
    #[inline(always)]
    pub fn simple_id(&self, at: usize) -> Option<(Token, usize)> {
        let (start, end) = match self.bytes.get(at)? {
            b'"' => (at + 1, self.skip(at + 1, PLAIN)),
            b'0'..=b'9' => (at, self.skip(at + 1, DIGIT)),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => match self.skip(at + 1, NAME) {
                end if word_kind(&self.bytes[at..end]) == Kind::Id => (at, end),
                _ => return None,
            },
            _ => return None,
        };
        let end = if start > at && self.bytes.get(end) != Some(&b'"') {
            self.end_of_normal_text(start)?
        } else {
            end
        };
        let token = Token {
            kind: Kind::Id,
            is_html: false,
            at: at as u32,
            start: start as u32,
            end: end as u32,
        };
        Some((token, end + (start - at)))
    }

    /// A fast path for a quoted string whose text can be used exactly as written. `start` is the
    /// offset just after the opening quote. Returns the offset of the closing quote.
    ///
    /// Returns `None` if the string needs the full lexer, for one of these reasons:
    ///
    /// - The string is never closed.
    /// - The text contains a backslash, a line break or a non-ASCII space.
    /// - The text needs Unicode normalization (NFC).
    #[inline(never)]
    fn end_of_normal_text(&self, start: usize) -> Option<usize> {
        let end = start
            + self.bytes[start..]
                .iter()
                .position(|byte| matches!(byte, b'"' | b'\\' | b'\n' | b'\r'))?;
        (self.bytes[end] == b'"' && is_normal(&self.source.text[start..end])).then_some(end)
    }

    #[inline(always)]
    fn take(&mut self, kind: Kind, at: usize, end: usize) -> Token {
        self.at = end;
        Token {
            kind,
            is_html: false,
            at: at as u32,
            start: at as u32,
            end: end as u32,
        }
    }

    #[inline(always)]
    fn skip(&self, mut at: usize, class: u8) -> usize {
        while self
            .bytes
            .get(at)
            .is_some_and(|&byte| CLASSES[usize::from(byte)] & class != 0)
        {
            at += 1;
        }
        at
    }

    pub fn next(&mut self) -> Result<Token> {
        let at = self.skip_blanks(self.at)?;
        let (kind, length) = match &self.bytes[at..] {
            [] => (Kind::End, 0),
            [b'-', b'>', ..] => (Kind::Arrow, 2),
            [b'-', b'-', ..] => (Kind::Line, 2),
            [b'=', ..] => (Kind::Equals, 1),
            [b'[', ..] => (Kind::OpenBracket, 1),
            [b']', ..] => (Kind::CloseBracket, 1),
            [b';', ..] => (Kind::Semicolon, 1),
            [b',', ..] => (Kind::Comma, 1),
            [b':', ..] => (Kind::Colon, 1),
            [b'{', ..] => (Kind::OpenBrace, 1),
            [b'}', ..] => (Kind::CloseBrace, 1),
            [b'"' | b'<', ..] => return self.joined_strings(at),
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                return Ok(self.number(at));
            }
            [first, ..] if first.is_ascii_alphabetic() || *first == b'_' || !first.is_ascii() => {
                return self.word(at);
            }
            _ => return Err(self.error(at, errors::stray_character(&self.source.text[at..]))),
        };
        Ok(self.take(kind, at, at + length))
    }

    /// Returns the first offset from `at` onwards that is not in whitespace or a comment. Unicode
    /// spaces count as whitespace.
    fn skip_blanks(&self, mut at: usize) -> Result<usize> {
        loop {
            at = self.skip(at, SPACE);
            let rest = &self.bytes[at..];
            at += match rest {
                [b'#', ..] | [b'/', b'/', ..] => {
                    memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())
                }
                [b'/', b'*', inner @ ..] => {
                    let unclosed = || {
                        self.error(
                            at,
                            Error::syntax("this comment is never closed", "end it with `*/`"),
                        )
                    };
                    memchr::memmem::find(inner, b"*/").ok_or_else(unclosed)? + 4
                }
                [0x80..=0xff, ..] => match self.source.text[at..]
                    .chars()
                    .next()
                    .filter(|&next| is_unicode_space(next))
                {
                    Some(space) => space.len_utf8(),
                    None => return Ok(at),
                },
                _ => return Ok(at),
            };
        }
    }

    fn number(&mut self, at: usize) -> Token {
        let mut end = self.skip(at + usize::from(self.bytes[at] == b'-'), DIGIT);
        if self.bytes.get(end) == Some(&b'.') {
            end = self.skip(end + 1, DIGIT);
        }
        let runs_on = |next: char| next == '.' || is_name_character(next);
        if self.source.text[end..].starts_with(runs_on) {
            let message = || {
                let whole = self.source.text[at + 1..]
                    .find(|next| !runs_on(next))
                    .map_or(self.bytes.len(), |length| at + 1 + length);
                format!(
                    "{} begins with a number, so Graphviz reads it as two names",
                    cite(&self.source.text[at..whole])
                )
            };
            self.source.warn(
                DiagnosticKind::NumberRunsOn,
                at as u32,
                message,
                "put it in double quotes",
            );
        }
        self.take(Kind::Id, at, end)
    }

    fn word(&mut self, at: usize) -> Result<Token> {
        let ascii_end = self.skip(at, NAME);
        if ascii_end == at
            && let Some(token) = self.curly_string(at)?
        {
            return Ok(token);
        }
        let rest = &self.source.text[ascii_end..];
        let end = ascii_end
            + rest
                .find(|next| !is_name_character(next))
                .unwrap_or(rest.len());
        let token = self.take(word_kind(&self.bytes[at..end]), at, end);
        self.normalized(token)
    }

    /// Converts the token's text to Unicode NFC, and replaces no-break spaces with ordinary spaces.
    /// Editors can encode the same visible text in different ways, such as `é` as one code point or
    /// two. After this step, both encodings give the same ID.
    fn normalized(&mut self, token: Token) -> Result<Token> {
        let text = self.strings.get(token);
        if is_normal(text) {
            return Ok(token);
        }
        let text = normalize(text).into_owned();
        self.with_text(token, &text)
    }

    fn with_text(&mut self, token: Token, text: &str) -> Result<Token> {
        self.source
            .limits
            .check_table(self.strings.len() + text.len(), 1, "the input")?;
        Ok(self.strings.with_text(token, text))
    }

    /// Attaches the position `at` to `error`. If an earlier string probably lacks its closing
    /// quote, returns an error about that string instead, since it is the likely cause.
    pub fn error(&self, at: usize, error: Error) -> Error {
        match self
            .suspect_string
            .filter(|&suspect| (suspect as usize) < at)
        {
            Some(suspect) => self.source.locate(
                suspect,
                errors::unclosed_string(&self.source.text[suspect as usize..]),
            ),
            None => self.source.locate(at as u32, error),
        }
    }
}

fn is_normal(text: &str) -> bool {
    text.is_ascii() || is_nfc(text) && !text.contains(|c: char| c.is_whitespace() && !c.is_ascii())
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || character == '_'
        || !character.is_ascii() && !is_unicode_space(character)
}

#[inline(always)]
fn word_kind(word: &[u8]) -> Kind {
    // Every DOT keyword ends in `e`, `h` or `t`, so this test quickly rules out most names.
    if !matches!(
        word[word.len() - 1].to_ascii_lowercase(),
        b'e' | b'h' | b't'
    ) {
        return Kind::Id;
    }
    KEYWORDS
        .iter()
        .find(|(keyword, _)| keyword.as_bytes().eq_ignore_ascii_case(word))
        .map_or(Kind::Id, |&(_, kind)| kind)
}

/// Returns the first of `offsets` that lies inside a token rather than in a comment or whitespace.
/// `offsets` must be in ascending order.
pub(crate) fn first_outside_comments(source: &Source, offsets: &[u32]) -> Option<u32> {
    let without_warnings = Source::new(source.text, source.limits);
    let (mut lexer, mut offsets) = (
        Lexer::new(&without_warnings),
        offsets.iter().copied().peekable(),
    );
    while offsets.peek().is_some() {
        let token = lexer.next().ok().filter(|token| token.kind != Kind::End)?;
        while let Some(offset) = offsets.next_if(|&offset| (offset as usize) < lexer.at) {
            if offset >= token.at {
                return Some(offset);
            }
        }
    }
    None
}
