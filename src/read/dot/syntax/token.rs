//! DOT tokens, and the storage for their text.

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
    /// `--`, the edge operator of undirected graphs.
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
    /// The byte offset at which the token begins in the source. For a quoted string, this is the
    /// offset of the opening quote.
    pub at: u32,
    /// The start of the token's text in [`Strings`]. The text excludes the enclosing quotes, and
    /// has `\"` replaced by `"`.
    pub start: u32,
    pub end: u32,
}

impl Token {
    /// Returns the length of the token's text, in bytes.
    #[inline]
    pub fn length(self) -> usize {
        (self.end - self.start) as usize
    }

    /// Returns whether the token is plain, unquoted text, exactly as in the source. Such a token
    /// cannot contain spaces, escapes or HTML entities.
    #[inline]
    pub fn is_bare(self) -> bool {
        // `at` is where the token begins, and `start` is where its text begins. In `"a"` or `<a>`,
        // the text begins one byte later than the token. Text that was changed by Unicode
        // normalization is stored outside the source, so its `start` differs from `at` too.
        self.at == self.start
    }
}

/// Storage for the text of tokens. Most tokens point into the source. Text that had to be
/// unescaped, concatenated or normalized is stored in `changed`. The offset `source length + i`
/// refers to byte `i` of `changed`.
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

    /// Returns a copy of `token` with its text replaced by `text`. The new text is stored in
    /// `self`.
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

    /// Packs a short token's text into an integer, so that it is cheap to hash and compare. Unused
    /// bytes are zero.
    ///
    /// This loads 16 bytes of the source at once, from the start of the text. It returns `None` if:
    ///
    /// - The text is longer than 15 bytes.
    /// - The text is not stored in the source, for example because it had to be unescaped.
    /// - The 16 bytes would run past the end of the source.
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
