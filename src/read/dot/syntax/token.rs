//! Tokens, each with its offset and its text.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub kind: Kind,
    pub is_html: bool,
    /// Where the token begins in the source.
    pub at: u32,
    /// The text's range in `Strings`: without quotes, and with escaped quotes resolved.
    pub start: u32,
    pub end: u32,
}

impl Token {
    /// Of its text, in bytes.
    #[inline]
    pub fn length(self) -> usize {
        (self.end - self.start) as usize
    }

    /// A bare ID has no spaces, escapes or entities.
    #[inline]
    pub fn is_bare(self) -> bool {
        self.at == self.start
    }
}

/// The text of tokens: the source, continued by the few IDs that differ from how they are written.
pub(crate) struct Strings<'a> {
    source: &'a str,
    changed: String,
}

impl<'a> Strings<'a> {
    pub fn new(source: &'a str) -> Self {
        Strings {
            source,
            changed: String::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.source.len() + self.changed.len()
    }

    /// The token with another text.
    pub fn with_text(&mut self, token: Token, text: &str) -> Token {
        let start = self.len() as u32;
        self.changed += text;
        Token {
            start,
            end: self.len() as u32,
            ..token
        }
    }

    #[inline]
    pub fn get(&self, token: Token) -> &str {
        let (start, end, split) = (token.start as usize, token.end as usize, self.source.len());
        if end <= split {
            &self.source[start..end]
        } else {
            &self.changed[start - split..end - split]
        }
    }

    /// The text as one number, if it is short and stands in the source as it is.
    #[inline(always)]
    pub fn packed(&self, token: Token) -> Option<u128> {
        let bytes = self
            .source
            .as_bytes()
            .get(token.start as usize..)?
            .first_chunk()?;
        let length = token.end - token.start;
        (length < 16).then(|| u128::from_le_bytes(*bytes) & !(u128::MAX << (8 * length)))
    }

    #[inline(always)]
    pub fn bytes(&self, token: Token) -> &[u8] {
        let in_source = self
            .source
            .as_bytes()
            .get(token.start as usize..token.end as usize);
        in_source.unwrap_or_else(|| self.get(token).as_bytes())
    }
}
