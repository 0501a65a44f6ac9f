//! Stores TikZ styles: the predefined ones, and those that a document defines with
//! `name/.style={…}`.

use std::rc::Rc;

use super::Reader;
use crate::read::tikz::tex::{Cursor, Kind, Lexer, Parsed, Scoped, Token, substituted, unbraced};

/// The styles from TikZ's libraries that matter for reading an automaton, such as `state`. Each is
/// paired with a simplified definition.
#[rustfmt::skip]
const PREDEFINED: &[(&str, &str)] = &[
    ("state", "state without output"), ("state without output", "shape=circle,draw,every state"),
    ("state with output", "shape=circle,draw,every state"), ("accepting", "accepting by double"),
    ("pre", "<-"), ("post", "->"), ("pre and post", "<->"),
];

#[derive(Clone, Default)]
pub(super) struct Style<'a> {
    body: Rc<[Token<'a>]>,
    /// The argument to use when the style is applied without a value. Set by `name/.default=…`.
    default: Rc<[Token<'a>]>,
    /// Whether the style takes several arguments in braces, as in `name={a}{b}`.
    has_several_parameters: bool,
}

impl<'a> Style<'a> {
    /// Splits `value` into the style's arguments. If `value` is `None`, the style's default value
    /// is used instead.
    pub fn arguments<'t>(&'t self, value: Option<&'t [Token<'a>]>) -> Vec<&'t [Token<'a>]> {
        let value = value.unwrap_or(&self.default);
        if !self.has_several_parameters {
            return vec![unbraced(value)];
        }
        let mut cursor = Cursor::new(value);
        std::iter::from_fn(|| cursor.peek().map(|_| cursor.argument())).collect()
    }

    /// Returns the style's options with `arguments` substituted, as a sequence of token slices.
    pub fn keys<'t>(
        &'t self,
        arguments: &'t [&'t [Token<'a>]],
    ) -> impl Iterator<Item = &'t [Token<'a>]> + Clone {
        substituted(&self.body, arguments)
    }
}

pub(super) fn predefined<'a>() -> Scoped<Style<'a>> {
    let mut styles = Scoped::default();
    for (name, keys) in PREDEFINED {
        styles.set(
            name,
            Style {
                body: Lexer::new(keys).collect(),
                ..Style::default()
            },
        );
    }
    styles
}

impl<'a> Reader<'a> {
    /// Executes a definition `name/.handler=value`, such as `final/.style={double}`. Unknown
    /// handlers are ignored. `at` is the source offset for errors.
    pub(super) fn handle(
        &mut self,
        name: &str,
        handler: &str,
        value: &[Token<'a>],
        at: u32,
    ) -> Parsed<()> {
        let mut style = self.styles.get(name).cloned().unwrap_or_default();
        let comma = [Token {
            kind: Kind::Char(','),
            at,
            depth: 0,
        }];
        match handler {
            "style" | "estyle" | "style 2 args" => {
                (style.body, style.has_several_parameters) =
                    (unbraced(value).into(), handler.ends_with("args"))
            }
            "style n args" | "style args" => {
                let mut cursor = Cursor::new(value);
                cursor.argument();
                (style.body, style.has_several_parameters) = (cursor.argument().into(), true);
            }
            "append style" => {
                style.body = [&style.body, &comma[..], unbraced(value)].concat().into()
            }
            "prefix style" => style.body = [unbraced(value), &comma, &style.body].concat().into(),
            "default" => style.default = unbraced(value).into(),
            "tip" => {
                self.styles.set(&format!("{name}/.tip"), Style::default());
                return Ok(());
            }
            _ => return Ok(()),
        }
        self.tex.input.budget.spend(style.body.len(), at)?;
        self.styles.set(name, style);
        Ok(())
    }
}
