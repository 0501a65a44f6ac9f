//! Applies TikZ options (also called keys), such as `[state, bend left]`.
//!
//! Most unknown options are ignored. The exceptions are names such as `start` and `final`. TikZ
//! does not define those options, but authors often use them as styles for start and accepting
//! states. A state with such an option is later made initial or accepting. That is only a guess, so
//! it comes with a warning.

use std::cell::Cell;

use super::settings::Keys;
use super::{Reader, coordinates, curves, tips};
use crate::read::tikz::picture::{Label, LabelKeys, LabelPlacement, Marks};
use crate::read::tikz::tex::{
    Cursor, Fault, Parsed, Token, source_text, split, split_once, trimmed, unbraced,
};
use crate::read::unmarked::holds_word;
use crate::runtime::limits::check_nesting;

/// TikZ options whose values are code, as in `path picture={…}`. These options are ignored.
const CODE_KEYS: &[&str] = &[
    "path picture",
    "to path",
    "execute at begin node",
    "execute at end node",
    "decoration",
];
/// TikZ options whose values are path operations. The operations are not interpreted, so a warning
/// is printed if they appear to draw an edge, as in `append after command={edge (q)}`.
const PATH_CODE_KEYS: &[&str] = &[
    "append after command",
    "prefix after command",
    "after node path",
    "insert path",
];
/// Keys that cancel an earlier `loop`: `(p) edge[loop, in=30] (q)` is an ordinary curve to `q`.
const CURVE_KEYS: &[&str] = &[
    "in",
    "out",
    "bend left",
    "bend right",
    "looseness",
    "curve to",
    "line to",
    "controls",
];
/// Keys that position a node along a line, as in `node[midway]`.
#[rustfmt::skip]
const ALONG_A_LINE: &[&str] = &[
    "pos", "midway", "near start", "near end", "very near start", "very near end", "at start", "at end",
];
/// Words that suggest a start state when they appear in a style's name.
const START_WORDS: &[&str] = &["start", "initial", "init", "inicial", "iniziale"];
/// Words that suggest an accepting state when they appear in a style's name.
const ACCEPTING_WORDS: &[&str] = &[
    "final",
    "finale",
    "accept",
    "accepting",
    "accepted",
    "acceptance",
    "acc",
];

impl<'a> Reader<'a> {
    /// Parses a comma-separated list of TikZ options, and records their effects in `keys`. A quoted
    /// option, as in `edge["a"]`, is recorded as a label.
    pub(super) fn apply(&mut self, options: &[Token<'a>], keys: &mut Keys<'a>) -> Parsed<()> {
        let is_quoted = Cell::new(false);
        let is_separator = |token: Token| {
            is_quoted.set(is_quoted.get() != token.is('"'));
            token.is(',') && !is_quoted.get()
        };
        for option in split(options, is_separator).map(trimmed) {
            match option {
                [] => {}
                [quote, rest @ ..] if quote.is('"') => {
                    let (text, options) = split_once(rest, '"');
                    let text = self.tex.expanded(text, *quote)?;
                    let label_keys = quoted_label_keys(&source_text(options.unwrap_or_default()));
                    keys.labels.push(Label {
                        text,
                        at: quote.at,
                        keys: label_keys,
                    });
                }
                [first, ..] => self.option(option, *first, keys)?,
            }
        }
        Ok(())
    }

    /// Applies the options that a style or macro expanded to. Fails if styles are nested too
    /// deeply.
    fn apply_nested(&mut self, options: &[Token<'a>], at: u32, keys: &mut Keys<'a>) -> Parsed<()> {
        keys.depth += 1;
        check_nesting(keys.depth, "the styles").map_err(|error| Fault {
            at,
            error: error.with_limit_help("check for a style that includes itself"),
        })?;
        self.apply(options, keys)?;
        keys.depth -= 1;
        Ok(())
    }

    /// Applies one option: a `key=value`, the name of a style, or a definition such as
    /// `name/.style={…}`.
    fn option(
        &mut self,
        option: &[Token<'a>],
        first: Token<'a>,
        keys: &mut Keys<'a>,
    ) -> Parsed<()> {
        let (key, value) = split_once(option, '=');
        if let Some(command) = key.iter().find(|token| token.command().is_some()) {
            let expanded = self.tex.expanded(option, first)?;
            if !expanded.iter().any(|token| token.kind == command.kind) {
                return self.apply_nested(&expanded, first.at, keys);
            } else if trimmed(option).len() == 1 {
                self.warn_of_unknown(&source_text(option), first.at);
            }
        }
        let key = source_text(trimmed(key))
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        let key = key.trim_start_matches("/tikz/");
        let key = match key.split_once("/.") {
            Some((key, "try")) => key,
            Some((name, handler)) => {
                return self.handle(name.trim(), handler, value.unwrap_or_default(), first.at);
            }
            None => key,
        };
        mark(key, value.is_some(), &mut keys.marks);
        if self.apply_style(key, value, first, keys)? || CODE_KEYS.contains(&key) {
            return Ok(());
        }
        let value = self
            .tex
            .expanded(unbraced(value.unwrap_or_default()), first)?;
        self.key(key, &value, first, keys)
    }

    /// Applies the style `name`, with `value` as its argument. Returns false if no such style is
    /// defined. `like` is the token whose source position is reported for errors in the style.
    pub(super) fn apply_style(
        &mut self,
        name: &str,
        value: Option<&[Token<'a>]>,
        like: Token<'a>,
        keys: &mut Keys<'a>,
    ) -> Parsed<bool> {
        let Some(style) = self.styles.get(name).cloned() else {
            return Ok(false);
        };
        let arguments = style.arguments(value);
        let parts = style.keys(&arguments);
        self.tex
            .input
            .budget
            .spend(parts.clone().map(|part| part.len().max(1)).sum(), like.at)?;
        let options: Vec<_> = parts.flatten().map(|token| like.with(token.kind)).collect();
        self.apply_nested(&options, like.at, keys)?;
        Ok(true)
    }

    /// Applies one of TikZ's built-in keys. `value` has already been expanded.
    fn key(
        &mut self,
        key: &str,
        value: &[Token<'a>],
        first: Token<'a>,
        keys: &mut Keys<'a>,
    ) -> Parsed<()> {
        let (text, at) = (source_text(trimmed(value)), first.at);
        curves::shape_edge(key, &text, &mut keys.settings.curve);
        curves::place_label(key, &text, &mut keys.settings.label);
        match key {
            "style" | "cells" => self.apply_nested(value, at, keys)?,
            "nodes" => self.handle("every node", "append style", value, at)?,
            "name" | "alias" => keys.names.push(text),
            "local bounding box" => self.add_point(text, at),
            "edge label" | "edge label'" => keys.labels.push(Label {
                text: self.tex.input.budget.keep(value),
                at,
                keys: LabelKeys {
                    placement: LabelPlacement::Left,
                    is_swapped: key.ends_with('\''),
                },
            }),
            "edge node" => {
                let (mut cursor, mut label_keys) = (Cursor::new(value), keys.settings.label);
                while cursor.peek().is_some() {
                    match cursor.enclosed('{', '}')? {
                        Some(text) => keys.labels.push(Label {
                            text: self.tex.input.budget.keep(text),
                            at,
                            keys: label_keys,
                        }),
                        None => match cursor.enclosed('[', ']')? {
                            Some(options) => place_by_list(&source_text(options), &mut label_keys),
                            None => _ = cursor.take(),
                        },
                    }
                }
            }
            "matrix" => keys.is_matrix = true,
            "matrix of nodes" | "matrix of math nodes" => {
                (keys.is_matrix, keys.has_text_cells) = (true, true)
            }
            "nodes in empty cells" => keys.fills_empty_cells = true,
            "join" => self.warn_of_unknown(key, at),
            _ if PATH_CODE_KEYS.contains(&key) => {
                let is_mark = keys.marks.is_initial || keys.marks.is_accepting;
                if !is_mark
                    && ["edge", "--", " to"]
                        .iter()
                        .any(|operation| text.contains(operation))
                {
                    self.warn_of_unknown(key, at);
                }
            }
            _ if ALONG_A_LINE.contains(&key) => keys.is_along_line = true,
            "shape" => shape(&text, keys),
            "circle" | "ellipse" | "circle split" | "rectangle" | "coordinate" => shape(key, keys),
            "loop" | "loop above" | "loop below" | "loop left" | "loop right" => {
                keys.settings.is_loop = true
            }
            _ if CURVE_KEYS.contains(&key) => keys.settings.is_loop = false,
            "fit" => keys.marks.is_frame = true,
            "double" | "double distance" => keys.marks.is_double = text != "none",
            _ => {
                let is_tip = |name: &str| self.styles.get(&format!("{name}/.tip")).is_some();
                match tips::parse(if key == "arrows" { &text } else { key }, is_tip) {
                    Some(tips) => keys.settings.tips = tips,
                    None => {
                        self.paint(key, &text, keys);
                        coordinates::place(key, &text, keys);
                    }
                }
            }
        }
        Ok(())
    }
}

/// Returns the placement of a label written in the syntax of TikZ's `quotes` library, as in
/// `edge["a" below]`. `options` is the text after the closing quote, here `below`.
///
/// An apostrophe at the start of `options` is TikZ's shorthand for `swap`. It moves the label to
/// the other side of the edge.
fn quoted_label_keys(options: &str) -> LabelKeys {
    let mut keys = LabelKeys {
        placement: LabelPlacement::Left,
        is_swapped: options.trim_start().starts_with('\''),
    };
    place_by_list(options.trim_matches(['\'', ' ', '{', '}']), &mut keys);
    keys
}

/// Applies the label placement keys in a comma-separated list of options.
fn place_by_list(options: &str, keys: &mut LabelKeys) {
    for option in options.split(',') {
        let (key, value) = option.split_once('=').unwrap_or((option, ""));
        curves::place_label(key.trim(), value.trim(), keys);
    }
}

fn shape(name: &str, keys: &mut Keys) {
    keys.marks.is_coordinate = name == "coordinate";
    keys.settings.is_round = name.starts_with("circle") || name.starts_with("ellipse");
}

/// Records whether the TikZ option `key` makes a node a state, a start state or an accepting state.
///
/// The standard options are `state`, `initial` and `accepting`. They keep their meaning even if the
/// document redefines them.
fn mark(key: &str, has_value: bool, marks: &mut Marks) {
    let (first, rest) = key.split_once(' ').unwrap_or((key, ""));
    let is_mark =
        matches!(rest, "" | "above" | "below" | "left" | "right") || rest.starts_with("by ");
    match first {
        "state" if rest.is_empty() || rest.starts_with("with") => marks.is_state = true,
        "initial" if is_mark => marks.is_initial = true,
        "accepting" if is_mark => marks.is_accepting = true,
        "initial" | "accepting" | "every" => {}
        _ if has_value
            || ALONG_A_LINE.contains(&key)
            || key == "start chain"
            || holds_word(key, &["non", "not"]) => {}
        // `key` could be a user-defined style, as in `\node[final]`. A style's name is only a hint,
        // so set `is_called_accepting` and not `is_accepting`, and likewise for start states. A
        // warning is printed later if the hint is the only evidence.
        _ => {
            marks.is_called_initial |= holds_word(key, START_WORDS);
            marks.is_called_accepting |= holds_word(key, ACCEPTING_WORDS);
        }
    }
}
