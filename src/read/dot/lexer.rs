//! DOT's tokens, cut as Graphviz cuts them, each with its place.

use unicode_normalization::is_nfc;

use super::syntax_errors;
use crate::automaton::normalize;
use crate::diagnostic::cite;
use crate::read::source::{Guess, Source};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Id,
    Arrow,
    Equals,
    OpenBracket,
    CloseBracket,
    Comma,
    Semicolon,
    Node,
    Edge,
    Graph,
    /// `--`
    Line,
    Colon,
    OpenBrace,
    CloseBrace,
    Digraph,
    Subgraph,
    Strict,
    End,
}

const KEYWORDS: &[(&str, Kind)] = &[
    ("node", Kind::Node),
    ("edge", Kind::Edge),
    ("graph", Kind::Graph),
    ("digraph", Kind::Digraph),
    ("subgraph", Kind::Subgraph),
    ("strict", Kind::Strict),
];

/// Each opening quote that a word processor makes, with those that may close it.
const CURLY_QUOTES: &[(char, &[char])] = &[
    ('“', &['”', '“', '"']),
    ('”', &['”', '"']),
    ('„', &['“', '”', '"']),
    ('‘', &['’', '‘']),
    ('’', &['’']),
    ('«', &['»']),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token {
    pub kind: Kind,
    pub is_html: bool,
    /// Where the token begins in the source.
    pub at: u32,
    /// The text's range in `Strings`: without quotes, and with escaped quotes resolved.
    start: u32,
    end: u32,
}

impl Token {
    /// A bare ID has no spaces, escapes or entities.
    #[inline]
    pub fn is_bare(self) -> bool {
        self.at == self.start
    }
}

/// The text of tokens: the source, continued by the few IDs that differ from how they are written.
pub(super) struct Strings<'a> {
    source: &'a str,
    cooked: String,
}

impl Strings<'_> {
    #[inline]
    pub fn get(&self, token: Token) -> &str {
        let (start, end, split) = (token.start as usize, token.end as usize, self.source.len());
        if end <= split { &self.source[start..end] } else { &self.cooked[start - split..end - split] }
    }

    /// A text of one to seven bytes as a number that no other text has.
    #[inline(always)]
    pub fn packed(&self, token: Token) -> Option<u64> {
        let length = token.end - token.start;
        let bytes =
            self.source.as_bytes().get(token.start as usize..)?.first_chunk().filter(|_| (1..8).contains(&length))?;
        Some(u64::from_le_bytes(*bytes) << (64 - 8 * length) | u64::from(length))
    }

    #[inline(always)]
    pub fn bytes(&self, token: Token) -> &[u8] {
        let in_source = self.source.as_bytes().get(token.start as usize..token.end as usize);
        in_source.unwrap_or_else(|| self.get(token).as_bytes())
    }
}

const SPACE: u8 = 1;
/// ASCII letters, digits and the underscore.
const NAME: u8 = 2;
/// What a quoted string can hold without a closer look.
const PLAIN: u8 = 4;
const DIGIT: u8 = 8;

const CLASSES: [u8; 256] = {
    let (mut classes, mut index) = ([0; 256], 0);
    while index < 128 {
        let byte = index as u8;
        classes[index] = (SPACE * (byte.is_ascii_whitespace() || byte == 0x0b || byte == 0x1a) as u8)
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

pub(super) struct Lexer<'a> {
    source: &'a Source<'a>,
    pub bytes: &'a [u8],
    /// Where the next token is looked for.
    pub at: usize,
    pub strings: Strings<'a>,
    /// The first string that ran over a line end, which is where a quote has most likely been lost.
    pub suspect_string: Option<u32>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        let strings = Strings { source: source.text, cooked: String::new() };
        Lexer { source, bytes: source.text.as_bytes(), at: 0, strings, suspect_string: None }
    }

    /// The ID at this place and its end, if it is a plain name, a whole number, or a quoted string
    /// that needs no change. What follows it is not looked at.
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
        let end = if start > at && self.bytes.get(end) != Some(&b'"') { self.end_of_normal_text(start)? } else { end };
        let token = Token { kind: Kind::Id, is_html: false, at: at as u32, start: start as u32, end: end as u32 };
        Some((token, end + (start - at)))
    }

    #[inline(never)]
    fn end_of_normal_text(&self, start: usize) -> Option<usize> {
        let end = start + self.bytes[start..].iter().position(|byte| matches!(byte, b'"' | b'\\' | b'\n' | b'\r'))?;
        (self.bytes[end] == b'"' && is_normal(&self.source.text[start..end])).then_some(end)
    }

    #[inline(always)]
    fn take(&mut self, kind: Kind, at: usize, end: usize) -> Token {
        self.at = end;
        Token { kind, is_html: false, at: at as u32, start: at as u32, end: end as u32 }
    }

    #[inline(always)]
    fn skip(&self, mut at: usize, class: u8) -> usize {
        while self.bytes.get(at).is_some_and(|&byte| CLASSES[usize::from(byte)] & class != 0) {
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
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] if self.bytes.get(self.skip(at, NAME)).is_none_or(u8::is_ascii) => {
                let end = self.skip(at, NAME);
                (word_kind(&self.bytes[at..end]), end - at)
            }
            [b'"' | b'<', ..] => return self.joined_strings(at),
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                return Ok(self.number(at));
            }
            [first, ..] if first.is_ascii_alphabetic() || *first == b'_' || !first.is_ascii() => return self.word(at),
            _ => return Err(self.error(at, syntax_errors::stray_character(&self.source.text[at..]))),
        };
        Ok(self.take(kind, at, at + length))
    }

    /// Skips spaces of any script, and comments.
    fn skip_blanks(&self, mut at: usize) -> Result<usize> {
        loop {
            at = self.skip(at, SPACE);
            let rest = &self.bytes[at..];
            at += match rest {
                [b'#', ..] | [b'/', b'/', ..] => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
                [b'/', b'*', inner @ ..] => {
                    let unclosed = || self.error(at, Error::syntax("this comment is never closed", "end it with `*/`"));
                    memchr::memmem::find(inner, b"*/").ok_or_else(unclosed)? + 4
                }
                [0x80..=0xff, ..] => match self.source.text[at..].chars().next().filter(|&next| is_unicode_space(next))
                {
                    Some(space) => space.len_utf8(),
                    None => return Ok(at),
                },
                _ => return Ok(at),
            };
        }
    }

    fn number(&mut self, at: usize) -> Token {
        let digits = |from: usize| from + self.bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let mut end = digits(at + usize::from(self.bytes[at] == b'-'));
        if self.bytes.get(end) == Some(&b'.') {
            end = digits(end + 1);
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
            self.source.warn(Guess::NumberRunsOn, at as u32, message, "put it in double quotes");
        }
        self.take(Kind::Id, at, end)
    }

    fn word(&mut self, at: usize) -> Result<Token> {
        let rest = &self.source.text[at..];
        if let Some((opening, closers)) = CURLY_QUOTES.iter().find(|(opening, _)| rest.starts_with(*opening)) {
            let start = at + opening.len_utf8();
            let mut characters =
                self.source.text[start..].char_indices().take_while(|&(_, next)| !matches!(next, '\n' | '\r'));
            let unclosed =
                || self.error(at, Error::syntax("this curly quote is never closed", "write straight quotes: \"…\""));
            let (length, closing) = characters.find(|(_, next)| closers.contains(next)).ok_or_else(unclosed)?;
            let message = || "curly quotes were read as straight quotes, which Graphviz will not do".into();
            self.source.warn(
                Guess::CurlyQuotes,
                at as u32,
                message,
                "replace them with \"…\", and edit the file as plain text",
            );
            let token = Token { at: at as u32, ..self.take(Kind::Id, start, start + length) };
            self.at += closing.len_utf8();
            return self.normalized(token);
        }
        let end = at + rest.find(|next| !is_name_character(next)).unwrap_or(rest.len());
        let token = self.take(word_kind(&self.bytes[at..end]), at, end);
        self.normalized(token)
    }

    /// A quoted or HTML string, and any that `+` joins to it.
    fn joined_strings(&mut self, at: usize) -> Result<Token> {
        let mut token = self.string(at)?;
        let mut joined: Option<String> = None;
        loop {
            let plus = self.skip_blanks(self.at)?;
            if self.bytes.get(plus) != Some(&b'+') {
                break;
            }
            let next = self.skip_blanks(plus + 1)?;
            if !matches!(self.bytes.get(next), Some(b'"' | b'<')) {
                return Err(
                    self.error(plus, Error::syntax("`+` joins only quoted strings", "put quotes around both sides"))
                );
            }
            let part = self.string(next)?;
            joined.get_or_insert_with(|| self.strings.get(token).to_owned()).push_str(self.strings.get(part));
        }
        if let Some(joined) = joined {
            token = self.cook(Token { is_html: false, ..token }, &joined)?;
        }
        self.normalized(token)
    }

    fn string(&mut self, at: usize) -> Result<Token> {
        let is_html = self.bytes[at] == b'<';
        let end = if is_html { self.html_end(at) } else { self.closing_quote(at) }?;
        let token = Token { is_html, at: at as u32, ..self.take(Kind::Id, at + 1, end) };
        self.at += 1;
        let text = &self.source.text[at + 1..end];
        if is_html || !text.bytes().any(|byte| matches!(byte, b'\\' | b'\n' | b'\r')) {
            return Ok(token);
        }
        let text = unescaped(text);
        if text.contains('\n') && text.contains([']', '=', '[']) {
            self.suspect_string.get_or_insert(at as u32);
        }
        self.cook(token, &text)
    }

    fn closing_quote(&self, at: usize) -> Result<usize> {
        let mut end = at + 1;
        loop {
            let next = self.bytes.get(end..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest));
            end += next.ok_or_else(|| self.error(at, syntax_errors::unclosed_string(&self.source.text[at..])))?;
            if self.bytes[end] == b'"' {
                return Ok(end);
            }
            end += 2;
        }
    }

    fn html_end(&self, at: usize) -> Result<usize> {
        let mut depth = 0usize;
        for place in memchr::memchr2_iter(b'<', b'>', &self.bytes[at..]) {
            depth = if self.bytes[at + place] == b'<' { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return Ok(at + place);
            }
        }
        Err(self.error(
            at,
            Error::syntax("this `<` is never closed", "end an HTML label with `>`; an edge is written `a -> b`"),
        ))
    }

    /// IDs that look the same are the same, however the editor stored their accents and spaces.
    fn normalized(&mut self, token: Token) -> Result<Token> {
        let text = self.strings.get(token);
        if is_normal(text) {
            return Ok(token);
        }
        let text = normalize(text).into_owned();
        self.cook(token, &text)
    }

    fn cook(&mut self, token: Token, text: &str) -> Result<Token> {
        let start = self.bytes.len() + self.strings.cooked.len();
        self.source.limits.check_table(start + text.len(), 1, "the input")?;
        self.strings.cooked += text;
        Ok(Token { start: start as u32, end: (start + text.len()) as u32, ..token })
    }

    /// An error at this place, or at the string that a lost quote may have left open before it.
    pub fn error(&self, at: usize, error: Error) -> Error {
        match self.suspect_string.filter(|&suspect| (suspect as usize) < at) {
            Some(suspect) => {
                self.source.blame(suspect, syntax_errors::unclosed_string(&self.source.text[suspect as usize..]))
            }
            None => self.source.blame(at as u32, error),
        }
    }
}

fn is_normal(text: &str) -> bool {
    text.is_ascii() || is_nfc(text) && !text.contains(|c: char| c.is_whitespace() && !c.is_ascii())
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_' || !character.is_ascii() && !is_unicode_space(character)
}

#[inline(always)]
fn word_kind(word: &[u8]) -> Kind {
    if !matches!(word[word.len() - 1] | 0x20, b'e' | b'h' | b't') {
        return Kind::Id;
    }
    KEYWORDS
        .iter()
        .find(|(keyword, _)| keyword.as_bytes().eq_ignore_ascii_case(word))
        .map_or(Kind::Id, |&(_, kind)| kind)
}

/// Resolves `\"` and continued lines, as Graphviz's lexer does, and evens out line ends.
fn unescaped(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let (mut result, mut characters) = (String::with_capacity(text.len()), text.chars());
    while let Some(character) = characters.next() {
        match (character, if character == '\\' { characters.next() } else { None }) {
            (_, Some('"')) => result.push('"'),
            (_, Some('\n')) => {}
            (_, escaped) => result.extend([character].into_iter().chain(escaped)),
        }
    }
    result
}

/// The first of these ascending places that lies inside a token.
pub(super) fn first_outside_comments(source: &Source, places: &[u32]) -> Option<u32> {
    let unheard = Source::new(source.text, source.limits);
    let (mut lexer, mut places) = (Lexer::new(&unheard), places.iter().copied().peekable());
    while places.peek().is_some() {
        let token = lexer.next().ok().filter(|token| token.kind != Kind::End)?;
        while let Some(place) = places.next_if(|&place| (place as usize) < lexer.at) {
            if place >= token.at {
                return Some(place);
            }
        }
    }
    None
}
