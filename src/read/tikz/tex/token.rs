//! Splits source text into TeX tokens, assuming TeX's default category codes.

use crate::notation::tex::command_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind<'a> {
    /// A command, such as `\node`. The name excludes the backslash.
    Command(&'a str),
    /// A single character. Tabs, line breaks and no-break spaces are all represented as `' '`.
    Char(char),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: Kind<'a>,
    /// A byte offset in the source. Errors and warnings about this token point to this offset.
    pub at: u32,
    /// The number of nested macro and loop expansions that produced this token.
    pub depth: u16,
}

impl<'a> Token<'a> {
    pub fn is(self, character: char) -> bool {
        self.kind == Kind::Char(character)
    }

    pub fn command(self) -> Option<&'a str> {
        match self.kind {
            Kind::Command(name) => Some(name),
            Kind::Char(_) => None,
        }
    }

    pub fn character(self) -> Option<char> {
        match self.kind {
            Kind::Command(_) => None,
            Kind::Char(character) => Some(character),
        }
    }

    /// Returns a token of the given kind, with this token's offset and depth.
    pub fn with(self, kind: Kind<'a>) -> Self {
        Token { kind, ..self }
    }

    /// Returns this token's effect on the brace depth: 1 for `{`, -1 for `}`, and otherwise 0.
    pub fn nesting(self) -> isize {
        isize::from(self.is('{')) - isize::from(self.is('}'))
    }
}

/// An iterator over the tokens of a text. It skips comments, indentation, and the spaces after a
/// command's name.
pub(crate) struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

const BLANKS: [char; 2] = [' ', '\t'];
const LINE_ENDS: [char; 2] = ['\n', '\r'];

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Lexer { text, at: 0 }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Advances to the start of `rest`, which must be a suffix of the text.
    fn go_to(&mut self, rest: &str) {
        self.at = self.text.len() - rest.len();
    }

    /// Skips the source up to and including the next `end`. This is used for verbatim text.
    pub fn skip_past(&mut self, end: &str) {
        self.go_to(self.rest().split_once(end).map_or("", |(_, after)| after));
    }

    /// Reads the name that follows a backslash: a run of letters, or else one character.
    fn command(&mut self) -> Kind<'a> {
        let rest = self.rest();
        let name = command_name(rest);
        if !name.is_empty() {
            self.go_to(rest[name.len()..].trim_start());
            return Kind::Command(name);
        }
        let sign = &rest[..rest.chars().next().map_or(0, char::len_utf8)];
        self.at += sign.len();
        Kind::Command(if sign.trim().is_empty() { " " } else { sign })
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        while self.rest().starts_with('%') {
            let line_end = self.rest().trim_start_matches(|c| !LINE_ENDS.contains(&c));
            self.go_to(line_end.trim_start());
        }
        let (at, first) = (self.at as u32, self.rest().chars().next()?);
        self.at += first.len_utf8();
        let kind = match first {
            '\\' => self.command(),
            '\n' | '\r' => {
                self.go_to(self.rest().trim_start());
                Kind::Char(' ')
            }
            _ if BLANKS.contains(&first) || first == '\u{a0}' => Kind::Char(' '),
            _ => Kind::Char(first),
        };
        Some(Token { kind, at, depth: 0 })
    }
}

/// Converts tokens back to TeX source.
pub(crate) fn source_text(tokens: &[Token]) -> String {
    let mut text = String::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Char(character) => text.push(character),
            Kind::Command(name) => {
                text.extend(["\\", name]);
                let next = tokens.get(index + 1).and_then(|next| next.character());
                if !command_name(name).is_empty() && next.is_some_and(char::is_alphabetic) {
                    text.push(' ');
                }
            }
        }
    }
    text
}

/// Returns one token for each character of `text`, all with the offset and depth of `like`.
pub(crate) fn characters<'a>(text: &str, like: Token<'a>) -> Vec<Token<'a>> {
    text.chars().map(|c| like.with(Kind::Char(c))).collect()
}

/// Expands a macro's `body`. The parameters `#1` to `#9` are replaced by the `arguments`, and `##`
/// becomes `#`.
///
/// The expansion is returned as slices to be concatenated. A caller can thus check the total length
/// before allocating memory for the expansion.
pub(crate) fn substituted<'t, 'a>(
    body: &'t [Token<'a>],
    arguments: &'t [impl AsRef<[Token<'a>]>],
) -> impl Iterator<Item = &'t [Token<'a>]> + Clone {
    let mut rest = body;
    std::iter::from_fn(move || {
        let second = rest.get(1).filter(|_| rest[0].is('#'));
        let number = second.and_then(|second| second.character()?.to_digit(10)?.checked_sub(1));
        let (part, length) = match number.and_then(|number| arguments.get(number as usize)) {
            Some(argument) => (argument.as_ref(), 2),
            None => (
                rest.get(..1)?,
                1 + usize::from(second.is_some_and(|second| second.is('#'))),
            ),
        };
        rest = &rest[length..];
        Some(part)
    })
}
