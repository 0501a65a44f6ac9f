//! Reads words from standard input, one per line. The same text encodings are accepted as for
//! automaton files.

use std::io::{self, BufRead, BufReader, Cursor, Read, Write};

use super::contents::read_at_most;
use super::messages::Failure;

pub struct TypedWords {
    input: BufReader<Box<dyn Read>>,
    /// The maximum length of a line, in bytes. UTF-16 input is converted all at once, so there the
    /// limit applies to the whole input.
    max_bytes: usize,
    has_begun: bool,
}

fn unreadable(error: io::Error) -> Failure {
    Failure::new(format!("cannot read it: {error}"), "")
}

fn too_long() -> Failure {
    Failure::new(
        "a word is too long for the limit set by --max-memory",
        "raise it",
    )
}

impl TypedWords {
    pub fn new(max_bytes: usize) -> Self {
        TypedWords {
            input: BufReader::new(Box::new(io::stdin().lock())),
            max_bytes,
            has_begun: false,
        }
    }

    /// Returns the next word, or `None` at the end of the input. Flushes `answers` before blocking,
    /// because a program that sends one word at a time is waiting for the previous answer.
    pub fn next(&mut self, answers: &mut impl Write) -> Result<Option<String>, Failure> {
        // Stop if flushing fails. The caller's next write or flush reports the error.
        if self.input.buffer().is_empty() && answers.flush().is_err() {
            return Ok(None);
        }
        if !std::mem::replace(&mut self.has_begun, true) {
            self.recode_utf16()?;
        }
        let mut line = Vec::new();
        match self
            .input
            .by_ref()
            .take(self.max_bytes as u64 + 1)
            .read_until(b'\n', &mut line)
            .map_err(unreadable)?
        {
            0 => return Ok(None),
            length if length > self.max_bytes => return Err(too_long()),
            _ => {}
        }
        let text = nfa_dot::decode(&line).unwrap_or_else(|_| String::from_utf8_lossy(&line));
        Ok(Some(text.trim_end_matches(['\n', '\r']).into()))
    }

    /// Converts the whole input to UTF-8 if its first bytes look like UTF-16. This must happen
    /// before lines are read, because UTF-16 cannot be split at newline bytes.
    fn recode_utf16(&mut self) -> Result<(), Failure> {
        let first = self.input.fill_buf().map_err(unreadable)?;
        if matches!(
            first,
            [0xff, 0xfe, ..]
                | [0xfe, 0xff, ..]
                | [1..=255, 0, 1..=255, 0, ..]
                | [0, 1..=255, 0, 1..=255, ..]
        ) {
            let bytes = read_at_most(self.max_bytes, 0, &mut self.input)
                .map_err(unreadable)?
                .ok_or_else(too_long)?;
            self.input =
                BufReader::new(Box::new(Cursor::new(nfa_dot::decode(&bytes)?.into_owned())));
        }
        Ok(())
    }
}
