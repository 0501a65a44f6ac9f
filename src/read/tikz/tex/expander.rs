//! Turns TeX source into a stream of expanded tokens. The expander records macro definitions, and
//! expands macros, loops and conditionals as it reads.
//!
//! The expander implements only a small part of TeX, and a document's macros may need much more. So
//! most macros are expanded only inside TikZ pictures. The caller can make exceptions. For example,
//! a macro that contains a whole picture must be expanded wherever it is used.

use std::rc::Rc;

use super::conditionals::{Conditionals, is_conditional};
use super::definitions::Macro;
use super::input::Input;
use super::loops::Loop;
use super::scoped::Scoped;
use super::token::{Kind, Token, characters, source_text};
use super::{Fault, Parsed, arithmetic, foreach, trimmed};
use crate::Limits;
use crate::runtime::limits::check_nesting;

/// The token that marks the end of a token list while `Expander::expanded` expands that list. Its
/// name contains spaces, so no command in a file can match it.
const END: Kind = Kind::Command("end of list");

/// The estimated memory for one macro definition, excluding its body, in bytes.
const BYTES_PER_MACRO: usize = 256;

struct Defined<'a> {
    definition: Macro<'a>,
    /// Most macros are expanded only inside TikZ pictures. If this flag is set, the macro is
    /// expanded everywhere. For example, a macro that holds a whole picture must be expanded so
    /// that the picture can be found.
    is_always_expanded: bool,
}

pub(crate) struct Expander<'a> {
    pub input: Input<'a>,
    macros: Scoped<Rc<Defined<'a>>>,
    pub conditionals: Conditionals<'a>,
    /// Whether the expander is reading the text outside the TikZ pictures. Most macros in that text
    /// are left unexpanded.
    pub is_in_prose: bool,
    is_always_expanded: fn(&[Token]) -> bool,
    is_reserved: fn(&str) -> bool,
    /// The macros that take no parameters and might draw a picture, in order of definition. If the
    /// file draws no picture itself, the TikZ parser expands each of these macros in search of a
    /// picture.
    pub picture_macros: Vec<Token<'a>>,
    /// The number of nested calls to [`expanded`](Self::expanded) in progress.
    list_depth: usize,
}

impl<'a> Expander<'a> {
    /// Creates an expander for `text`.
    ///
    /// Macros are normally expanded only inside TikZ pictures. `is_always_expanded` receives a
    /// macro's body, and returns true if that macro should be expanded outside pictures too.
    ///
    /// `is_reserved` receives a macro's name, and returns true if the document's definition of that
    /// macro should be ignored.
    pub fn new(
        text: &'a str,
        limits: &'a Limits,
        is_always_expanded: fn(&[Token]) -> bool,
        is_reserved: fn(&str) -> bool,
    ) -> Self {
        Expander {
            input: Input::new(text, limits),
            macros: Scoped::default(),
            conditionals: Conditionals::default(),
            is_in_prose: true,
            is_always_expanded,
            is_reserved,
            picture_macros: Vec::new(),
            list_depth: 0,
        }
    }

    pub fn open_group(&mut self) {
        self.macros.open();
    }

    pub fn close_group(&mut self, keep_definitions: bool) {
        self.macros.close(keep_definitions);
    }

    pub fn body_of(&self, name: &str) -> Option<&[Token<'a>]> {
        Some(&self.macros.get(name)?.definition.body)
    }

    /// Returns the next token that cannot be expanded further, or `None` at the end of the input.
    pub fn next(&mut self) -> Parsed<Option<Token<'a>>> {
        while let Some(token) = self.input.next()? {
            let Some(name) = token.command() else {
                return Ok(Some(token));
            };
            if name == "noexpand" {
                return self.input.next();
            }
            if !(self.define(token, name)? || self.call(token)? || self.control(token, name)?) {
                return Ok(Some(token));
            }
        }
        Ok(None)
    }

    /// Expands every macro in `tokens`, and returns the result. Unlike [`Self::next`], this method
    /// expands all macros even outside a TikZ picture.
    ///
    /// `origin` gives the source position for errors such as nesting that is too deep.
    pub fn expanded(&mut self, tokens: &[Token<'a>], origin: Token<'a>) -> Parsed<Vec<Token<'a>>> {
        if tokens.iter().all(|token| token.command().is_none()) {
            return Ok(tokens.to_vec());
        }
        let at = origin.at;
        check_nesting(self.list_depth + 1, "macros and loops")
            .map_err(|error| Fault { at, error })?;
        self.input.put_back(origin.with(END));
        self.input.insert(tokens, origin)?;
        let was_in_prose = std::mem::replace(&mut self.is_in_prose, false);
        self.list_depth += 1;
        let expanded = self.rest_of_list(at);
        self.list_depth -= 1;
        self.is_in_prose = was_in_prose;
        expanded
    }

    /// Expands and collects tokens up to the [`END`] sentinel. Fails if a macro consumed the
    /// sentinel as an argument.
    fn rest_of_list(&mut self, at: u32) -> Parsed<Vec<Token<'a>>> {
        let mut tokens = Vec::new();
        while let Some(token) = self.next()? {
            if token.kind == END {
                return Ok(tokens);
            }
            self.input.gather(&mut tokens, token)?;
        }
        Err(Fault::syntax(
            at,
            "a macro here lacks an argument",
            "give it all its arguments, in braces",
        ))
    }

    /// Expands `token` if it is a macro, and returns whether it did so.
    ///
    /// Outside TikZ pictures, a macro is expanded only if its `is_always_expanded` flag is set.
    fn call(&mut self, token: Token<'a>) -> Parsed<bool> {
        let defined = token.command().and_then(|name| self.macros.get(name));
        let Some(defined) =
            defined.filter(|defined| defined.is_always_expanded || !self.is_in_prose)
        else {
            return Ok(false);
        };
        defined.clone().definition.call(token, &mut self.input)?;
        Ok(true)
    }

    /// If `command` starts a definition, such as `\def` or `\newcommand`, reads and records the
    /// definition and returns true.
    fn define(&mut self, token: Token<'a>, command: &str) -> Parsed<bool> {
        let (name, definition) = match command {
            "def" | "gdef" | "edef" | "xdef" => {
                let name = self.name()?;
                let mut definition = Macro::after_def(&mut self.input)?;
                if matches!(command, "edef" | "xdef") && !self.is_in_prose {
                    definition.body = self.expanded(&definition.body, token)?;
                }
                (name, definition)
            }
            "newcommand"
            | "renewcommand"
            | "providecommand"
            | "DeclareRobustCommand"
            | "DeclareMathOperator" => {
                self.input.take('*')?;
                let (name, definition) = (self.name()?, Macro::after_newcommand(&mut self.input)?);
                let is_defined = |name: &&str| self.macros.get(name).is_some();
                (
                    name.filter(|name| command != "providecommand" || !is_defined(name)),
                    definition,
                )
            }
            "newenvironment" | "renewenvironment" => {
                let name = source_text(&self.input.argument()?);
                let begin = Macro::after_newcommand(&mut self.input)?;
                let end = Macro::constant(self.input.argument()?);
                if (self.is_always_expanded)(&begin.body) {
                    self.set(&format!("begin {name}"), begin, false);
                    self.set(&format!("end {name}"), end, false);
                }
                return Ok(true);
            }
            "let" => {
                let name = self.name()?;
                self.input.take('=')?;
                let meaning = self.input.next_visible()?;
                let other = meaning.and_then(Token::command);
                match other
                    .and_then(|other| self.macros.get(other))
                    .map(|defined| defined.definition.clone())
                {
                    Some(definition) => {
                        self.input.budget.spend(definition.body.len(), token.at)?;
                        (name, definition)
                    }
                    None => {
                        let primitive = meaning.map(|meaning| unexpandable(meaning));
                        (
                            name,
                            Macro::constant(primitive.into_iter().flatten().collect()),
                        )
                    }
                }
            }
            "pgfmathsetmacro" | "pgfmathtruncatemacro" | "pgfmathparse" => {
                let name = if command == "pgfmathparse" {
                    Some("pgfmathresult")
                } else {
                    self.name()?
                };
                let formula = self.input.argument()?;
                let mut formula = source_text(&self.expanded(&formula, token)?);
                if command == "pgfmathtruncatemacro" {
                    formula = format!("int({formula})");
                }
                // Define the macro `name` as the value of the formula.
                //
                // If the formula cannot be evaluated, do not fail, since the value may not matter.
                // Instead, make `name` expand to the bare `\pgfmath…` command, and stop the
                // expansion there. Later stages do not recognize that command. So using `name` in
                // an edge label, for example, causes a warning about an unknown command.
                let result = arithmetic::result(&formula).map(|result| characters(&result, token));
                (
                    name,
                    Macro::constant(result.unwrap_or_else(|| unexpandable(token).to_vec())),
                )
            }
            _ => return Ok(false),
        };
        if let Some(name) = name.filter(|&name| !(self.is_reserved)(name)) {
            let is_plain = !definition.has_parameters();
            if self.set(name, definition, matches!(command, "gdef" | "xdef")) && is_plain {
                self.picture_macros.push(token.with(Kind::Command(name)));
            }
        }
        Ok(true)
    }

    /// Reads the name of the command being defined, written as `\name` or `{\name}`.
    fn name(&mut self) -> Parsed<Option<&'a str>> {
        let argument = self.input.argument()?;
        Ok(trimmed(&argument).first().and_then(|token| token.command()))
    }

    /// Stores a macro definition. Returns whether the macro will also be expanded outside pictures.
    fn set(&mut self, name: &str, definition: Macro<'a>, is_global: bool) -> bool {
        let is_always_expanded_macro = |token: &Token| {
            let defined = token.command().and_then(|name| self.macros.get(name));
            defined.is_some_and(|defined| defined.is_always_expanded)
        };
        let is_always_expanded = (self.is_always_expanded)(&definition.body)
            || definition.body.iter().any(is_always_expanded_macro);
        self.input
            .budget
            .hold(BYTES_PER_MACRO + definition.body.capacity() * size_of::<Token>());
        let defined = Rc::new(Defined {
            definition,
            is_always_expanded,
        });
        if is_global {
            self.macros.set_globally(name, defined);
        } else {
            self.macros.set(name, defined);
        }
        is_always_expanded
    }

    /// Expands `\begin{name}` or `\end{name}` if the document has defined the environment `name`.
    /// Returns whether it did so. `token` is the `\begin` or `\end`.
    ///
    /// An environment's definition is stored only if its opening code contains TikZ commands. All
    /// other environments are left unexpanded.
    pub fn call_environment(&mut self, token: Token<'a>, name: &str) -> Parsed<bool> {
        let key = format!("{} {name}", token.command().unwrap_or_default());
        let Some(defined) = self.macros.get(&key).cloned() else {
            return Ok(false);
        };
        defined.definition.call(token, &mut self.input)?;
        Ok(true)
    }

    /// Executes `command` if it controls what is read next, as `\foreach`, `\if…` and `\verb` do.
    /// Returns whether the command was handled.
    fn control(&mut self, token: Token<'a>, command: &str) -> Parsed<bool> {
        match command {
            "verb" => {
                if let Some(delimiter) = self.input.next()?.and_then(Token::character) {
                    self.input.skip_past(delimiter.encode_utf8(&mut [0; 4]));
                }
            }
            "iffalse" => self.begin_conditional(token, command)?,
            "else" => self.conditionals.begin_else(&mut self.input)?,
            "fi" => self.conditionals.end(),
            _ if self.is_in_prose => return Ok(false),
            "foreach" => {
                let header = foreach::header(token, &mut self.input)?;
                // Expand the list before splitting it at commas, because a macro may hold several
                // items, as in `\foreach \x in \mylist`. Expansion keeps inner braces, so `{a,b}`
                // remains one item.
                let list = self.input.argument()?;
                let items = foreach::items(&self.expanded(&list, token)?, &self.input)?;
                let body = foreach::body(token, &mut self.input)?;
                self.input
                    .start_loop(Loop::new(token, &header, items, body)?)?;
            }
            _ if is_conditional(command) => self.begin_conditional(token, command)?,
            "relax" | "expandafter" | "global" | "long" | "protect" | "string" => {}
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Handles an `\if…` command, and skips its first branch if its condition is false. Only a few
    /// simple kinds of condition can be evaluated, such as `\ifnum`. If the condition cannot be
    /// evaluated, both branches are read.
    fn begin_conditional(&mut self, token: Token<'a>, name: &str) -> Parsed<()> {
        let holds = match name {
            // Treat `\ifmmode` as true. Its two branches normally show the same text, one for math
            // mode and one for text mode.
            "iftrue" | "ifmmode" => Some(true),
            "iffalse" => Some(false),
            "ifodd" => self.integer()?.map(|number| number % 2.0 != 0.0),
            "ifnum" => self.comparison()?,
            _ => None,
        };
        self.conditionals.begin(token, holds, &mut self.input)
    }

    /// Reads and evaluates the condition of an `\ifnum`, such as `\i<3`. Returns `None` if the
    /// condition cannot be evaluated.
    fn comparison(&mut self) -> Parsed<Option<bool>> {
        let Some(left) = self.integer()? else {
            return Ok(None);
        };
        let relation = self.input.next_visible()?.and_then(Token::character);
        Ok(self.integer()?.and_then(|right| match relation? {
            '<' => Some(left < right),
            '=' => Some(left == right),
            '>' => Some(left > right),
            _ => None,
        }))
    }

    /// Reads an integer, expanding any macros before its first digit. Returns `None` if there is no
    /// integer.
    fn integer(&mut self) -> Parsed<Option<f64>> {
        let mut digits = String::new();
        while let Some(token) = self.input.next()? {
            match token.character() {
                Some(' ') if digits.is_empty() => {}
                Some(digit) if digit.is_ascii_digit() || digit == '-' && digits.is_empty() => {
                    digits.push(digit)
                }
                None if digits.is_empty() && self.call(token)? => {}
                _ => {
                    self.input.put_back(token);
                    break;
                }
            }
        }
        Ok(arithmetic::number(&digits))
    }
}

/// Returns `token` preceded by `\noexpand`, so that it is not expanded even if it is later defined
/// as a macro.
fn unexpandable(token: Token) -> [Token; 2] {
    [token.with(Kind::Command("noexpand")), token]
}
