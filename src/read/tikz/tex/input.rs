//! Supplies the TeX tokens that are waiting to be expanded.
//!
//! Tokens normally come from the file. When a macro or a `\foreach` loop is expanded, the result is
//! pushed onto a stack. The stack is read before the rest of the file.

use super::budget::Budget;
use super::loops::Loop;
use super::token::{Kind, Lexer, Token};
use super::{Fault, Parsed};
use crate::Limits;
use crate::runtime::limits::check_nesting;

/// An item that is waiting to be read: either one token, or a running `\foreach` loop. Each time
/// the loop is reached, it supplies the tokens of its next iteration.
enum Frame<'a> {
    Token(Token<'a>),
    Loop(Box<Loop<'a>>),
}

pub(crate) struct Input<'a> {
    lexer: Lexer<'a>,
    /// Input that must be read before the rest of the file. It consists of macro expansions,
    /// `\foreach` loops and tokens that were put back. The last entry is read first.
    stack: Vec<Frame<'a>>,
    /// For each running loop, the total number of times that its body runs, counting the enclosing
    /// loops. A loop of 3 iterations inside a loop of 4 has the entry 12.
    total_passes: Vec<usize>,
    pub budget: Budget<'a>,
}

impl<'a> Input<'a> {
    pub fn new(text: &'a str, limits: &'a Limits) -> Self {
        Input {
            lexer: Lexer::new(text),
            stack: Vec::new(),
            total_passes: Vec::new(),
            budget: Budget::new(text, limits),
        }
    }

    pub fn next(&mut self) -> Parsed<Option<Token<'a>>> {
        loop {
            match self.stack.pop() {
                None => return Ok(self.lexer.next()),
                Some(Frame::Token(token)) => return Ok(Some(token)),
                Some(Frame::Loop(mut running)) => match running.next_pass(&mut self.budget)? {
                    Some(tokens) => {
                        let origin = running.origin;
                        self.stack.push(Frame::Loop(running));
                        self.insert(&tokens, origin)?;
                    }
                    None => _ = self.total_passes.pop(),
                },
            }
        }
    }

    pub fn put_back(&mut self, token: Token<'a>) {
        self.stack.push(Frame::Token(token));
    }

    /// Inserts `tokens` at the front of the input, so that they are read next.
    ///
    /// `origin` is the command that produced the tokens, such as a macro or a `\foreach`.
    pub fn insert(&mut self, tokens: &[Token<'a>], origin: Token) -> Parsed<()> {
        let (at, depth) = (origin.at, origin.depth + 1);
        check_nesting(depth.into(), "macros and loops").map_err(|error| Fault {
            at,
            error: error.with_limit_help("check for a macro that calls itself endlessly"),
        })?;
        self.budget.spend(tokens.len(), at)?;
        let deeper = |&token| Frame::Token(Token { depth, ..token });
        self.stack.extend(tokens.iter().rev().map(deeper));
        Ok(())
    }

    /// Starts a `\foreach` loop, so that its iterations are the next input to be read.
    ///
    /// Fails at once if the tokens of all the iterations together would exceed the memory limit.
    pub(super) fn start_loop(&mut self, running: Loop<'a>) -> Parsed<()> {
        let passes = running
            .passes()
            .saturating_mul(*self.total_passes.last().unwrap_or(&1));
        self.budget.check_room(
            passes.saturating_mul(running.body_length()),
            running.origin.at,
        )?;
        self.total_passes.push(passes);
        self.stack.push(Frame::Loop(running.into()));
        Ok(())
    }

    /// Appends `token` to `tokens`, and fails if the list would grow past the memory limit.
    pub fn gather(&self, tokens: &mut Vec<Token<'a>>, token: Token<'a>) -> Parsed<()> {
        if tokens.len() == tokens.capacity() {
            // The vector is full, so the push will double its size. The tokens may also be copied
            // later, to be stored as the text of a TikZ node. So check that there is room for
            // 2 × 2 = 4 times the current size.
            self.budget
                .check_held(4 * size_of_val(&tokens[..]), token.at)?;
        }
        tokens.push(token);
        Ok(())
    }

    /// Skips verbatim source up to and including `end`. Does nothing during a macro or loop
    /// expansion.
    pub fn skip_past(&mut self, end: &str) {
        if self.stack.is_empty() {
            self.lexer.skip_past(end);
        }
    }

    /// Skips spaces and returns the next token.
    pub fn next_visible(&mut self) -> Parsed<Option<Token<'a>>> {
        loop {
            match self.next()? {
                Some(token) if token.is(' ') => {}
                token => return Ok(token),
            }
        }
    }

    /// Skips spaces, and then consumes and returns the next token if it is `character`.
    pub fn take(&mut self, character: char) -> Parsed<Option<Token<'a>>> {
        let token = self.next_visible()?;
        if let Some(other) = token.filter(|token| !token.is(character)) {
            self.put_back(other);
            return Ok(None);
        }
        Ok(token)
    }

    /// Reads up to the delimiter `closing`, such as `]`, and returns the tokens before the
    /// delimiter. The delimiter is consumed, and macros are not expanded. A delimiter inside `{…}`
    /// does not count.
    ///
    /// If the delimiter is missing, returns an error that points at the token `opening`.
    pub fn until(&mut self, opening: Token, closing: char) -> Parsed<Vec<Token<'a>>> {
        let (mut tokens, mut depth) = (Vec::new(), 0);
        loop {
            match self.next()? {
                Some(token) if depth == 0 && token.is(closing) => return Ok(tokens),
                Some(token) if depth + token.nesting() >= 0 => {
                    depth += token.nesting();
                    self.gather(&mut tokens, token)?;
                }
                _ => return Err(Fault::unclosed(opening, closing)),
            }
        }
    }

    /// If the next token is `opening`, reads up to `closing` and returns the tokens between the
    /// two.
    pub fn enclosed(&mut self, opening: char, closing: char) -> Parsed<Option<Vec<Token<'a>>>> {
        let first = self.take(opening)?;
        first.map(|first| self.until(first, closing)).transpose()
    }

    /// Reads a macro argument: the contents of a `{…}` group, or else a single token.
    pub fn argument(&mut self) -> Parsed<Vec<Token<'a>>> {
        match self.next_visible()? {
            Some(token) if token.is('{') => self.until(token, '}'),
            Some(token) if token.kind == Kind::Char('}') => {
                self.put_back(token);
                Ok(Vec::new())
            }
            token => Ok(token.into_iter().collect()),
        }
    }
}
