//! Reads the statements inside a picture, such as `\node …;` and `\draw …;`.

use super::{Reader, commands};
use crate::DiagnosticKind;
use crate::diagnostic::cite;
use crate::read::tikz::tex::{Fault, Kind, Parsed, Token, characters, source_text};

impl<'a> Reader<'a> {
    /// Interprets the command `name` inside a picture, and consumes the rest of its statement.
    pub(super) fn statement(&mut self, token: Token<'a>, name: &'a str) -> Parsed<()> {
        if let Some(keys) = commands::keys_of_path(name) {
            self.tex.conditionals.last_undecided = self.tex.conditionals.undecided();
            let tokens = self.rest_of_statement(token)?;
            if let Some(conditional) = self.tex.conditionals.last_undecided {
                let message = format!(
                    "`{}` could not be evaluated, so all its branches were read",
                    source_text(&[conditional])
                );
                let help = "keep only the intended branch";
                self.picture.warn(
                    DiagnosticKind::UnknownCommand,
                    conditional.at,
                    message,
                    help,
                );
            }
            return self.path(token, keys, &tokens);
        }
        match name {
            "scope" => self.begin_group(token)?,
            "endscope" => self.end_group(false),
            "graph" => {
                let help = "write each state as \\node[state] (p) {p}; and each edge as \\path (p) edge node {a} (q);";
                self.picture.graph_at = Some(token.at);
                return Err(Fault::invalid(token.at, "`\\graph` is not read", help));
            }
            "csname" | "endcsname" if self.tex.conditionals.undecided().is_some() => {}
            _ if commands::OVERLAYS.contains(&name) => {
                let slides = self.tex.input.enclosed('<', '>')?;
                self.check_overlay(slides.as_deref(), token.at);
            }
            _ => match commands::harmless(name) {
                Some(0) => {}
                Some(arguments) => {
                    self.tex.input.take('*')?;
                    self.tex.input.enclosed('[', ']')?;
                    for _ in 0..arguments {
                        self.tex.input.argument()?;
                    }
                }
                None => self.unknown_statement(token, name)?,
            },
        }
        Ok(())
    }

    /// Warns about an unknown command, and guesses whether the command creates a state.
    ///
    /// Authors often define a macro for states in a separate file, and use it as in
    /// `\state (p) {p};`. So an unknown command is read as `\node[state]` if both of these hold:
    ///
    /// - The command's name contains "state" or "node".
    /// - The command is followed by `[` or `(`.
    fn unknown_statement(&mut self, token: Token<'a>, name: &str) -> Parsed<()> {
        let command = source_text(&[token]);
        let next = self.tex.input.next_visible()?;
        next.into_iter()
            .for_each(|next| self.tex.input.put_back(next));
        let has_node_like_name = ["state", "node"]
            .iter()
            .any(|word| name.to_lowercase().contains(word));
        if !has_node_like_name || !next.is_some_and(|next| next.is('[') || next.is('(')) {
            self.warn_of_unknown(&command, token.at);
            return Ok(());
        }
        let message = format!(
            "{} is not known, and was read as `\\node[state]`",
            cite(&command)
        );
        let help = "put its \\newcommand in this file";
        self.picture
            .warn(DiagnosticKind::UnknownCommand, token.at, message, help);
        let tokens = [characters("[state]", token), self.rest_of_statement(token)?].concat();
        self.path(token.with(Kind::Command("node")), "", &tokens)
    }

    /// Returns the expanded tokens up to the statement's `;`. If the `;` is missing, warns and
    /// stops at the next statement. TikZ likewise reports the missing `;` and still draws the path.
    fn rest_of_statement(&mut self, first: Token) -> Parsed<Vec<Token<'a>>> {
        let (mut tokens, mut braces, mut brackets) = (Vec::new(), Vec::new(), 0);
        while let Some(token) = self.tex.next()? {
            let is_outermost = braces.is_empty();
            let begins_another = |name| {
                matches!(name, "end" | "endtikzpicture") || commands::keys_of_path(name).is_some()
            };
            match token.kind {
                Kind::Char(';') if is_outermost && brackets <= 0 => return Ok(tokens),
                Kind::Char('[') if is_outermost => brackets += 1,
                Kind::Char(']') if is_outermost => brackets -= 1,
                Kind::Char('{') => braces.push(token),
                Kind::Char('}') if !is_outermost => _ = braces.pop(),
                _ if is_outermost
                    && (token.is('}') || token.command().is_some_and(begins_another)) =>
                {
                    self.tex.input.put_back(token);
                    break;
                }
                _ => {}
            }
            self.tex.input.gather(&mut tokens, token)?;
        }
        if let Some(&opening) = braces.first() {
            return Err(Fault::unclosed(opening, '}'));
        }
        let message = "this statement has no `;`, so it was read up to the next one";
        self.picture.warn(
            DiagnosticKind::UnknownCommand,
            first.at,
            message,
            "end it with `;`",
        );
        Ok(tokens)
    }

    /// Warns if the word `edge` appears outside any statement. `first` is its letter `e`, which has
    /// already been read.
    ///
    /// TikZ ignores such text. The usual cause is an early `;`, as in
    /// `\path (p) edge (q); edge (r);`.
    pub(super) fn warn_of_stray_edge(&mut self, first: Token) -> Parsed<()> {
        for letter in "dge".chars() {
            if self.tex.input.take(letter)?.is_none() {
                return Ok(());
            }
        }
        let message =
            "this edge is outside any statement, so TikZ does not draw it, and it was not read";
        let help = "remove the `;` before it, or begin a new \\path";
        self.picture
            .warn(DiagnosticKind::Decoration, first.at, message, help);
        Ok(())
    }
}
