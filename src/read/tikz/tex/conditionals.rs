//! Keeps track of the open `\if…` commands, and skips the branches that are not taken.

use super::Parsed;
use super::input::Input;
use super::token::Token;

/// Commands whose names start with `if`, but which have no matching `\fi`.
const NOT_CONDITIONALS: &[&str] = &[
    "iff",
    "ifthenelse",
    "ifstrequal",
    "ifdef",
    "ifbool",
    "iftoggle",
];

pub(super) fn is_conditional(name: &str) -> bool {
    name.starts_with("if") && !NOT_CONDITIONALS.contains(&name)
}

#[derive(Default)]
pub(crate) struct Conditionals<'a> {
    /// A stack of the `\if…` commands that have not reached their `\fi`, outermost first.
    ///
    /// Each entry is a pair `(is_decided, first_undecided)`:
    ///
    /// - `is_decided` is true if the command's condition could be evaluated.
    /// - `first_undecided` is the outermost open command whose condition could not be evaluated.
    ///   Storing it in each entry saves [`Self::undecided`] from searching the stack.
    open: Vec<(bool, Option<Token<'a>>)>,
    /// The most recent `\if…` command whose condition could not be evaluated.
    ///
    /// All branches of such a command are read, so the TikZ parser warns about any path that the
    /// command affects. Before each path, the parser clears this field, unless the path is inside
    /// such a command. After the path, the parser warns if the field is `Some`.
    ///
    /// A whole `\if… \fi` may lie inside one path, so `\fi` must not clear the field.
    pub last_undecided: Option<Token<'a>>,
}

impl<'a> Conditionals<'a> {
    /// Starts an `\if…` command. `holds` is the value of its condition, or `None` if that is
    /// unknown. A false condition skips the first branch. With an unknown condition, both branches
    /// are read.
    pub(super) fn begin(
        &mut self,
        token: Token<'a>,
        holds: Option<bool>,
        input: &mut Input,
    ) -> Parsed<()> {
        if holds == Some(false) && skip_branch(input, true)? {
            return Ok(());
        }
        let undecided = holds.is_none().then_some(token);
        self.last_undecided = undecided.or(self.last_undecided);
        self.open
            .push((holds.is_some(), self.undecided().or(undecided)));
        Ok(())
    }

    /// Handles `\else`. Skips the second branch if the condition was known to be true.
    pub(super) fn begin_else(&mut self, input: &mut Input) -> Parsed<()> {
        if self.open.pop_if(|(is_decided, _)| *is_decided).is_some() {
            skip_branch(input, false)?;
        }
        Ok(())
    }

    pub(super) fn end(&mut self) {
        self.open.pop();
    }

    /// Returns the outermost open conditional whose condition could not be evaluated.
    pub fn undecided(&self) -> Option<Token<'a>> {
        self.open.last()?.1
    }

    /// Closes the outermost conditional whose condition could not be evaluated, and all
    /// conditionals inside it. This is called at the end of a picture, so that a missing `\fi` does
    /// not affect later pictures.
    pub fn leave_undecided(&mut self) {
        self.open.retain(|&(_, undecided)| undecided.is_none());
    }
}

/// Skips to the end of a branch, and returns whether a `\fi` ended it.
fn skip_branch(input: &mut Input, stops_at_else: bool) -> Parsed<bool> {
    let mut depth = 0;
    while let Some(token) = input.next()? {
        match token.command() {
            Some("fi") if depth == 0 => break,
            Some("fi") => depth -= 1,
            Some("else") if depth == 0 && stops_at_else => return Ok(false),
            Some(name) if is_conditional(name) => depth += 1,
            _ => {}
        }
    }
    Ok(true)
}
