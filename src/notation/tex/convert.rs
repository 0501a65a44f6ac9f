//! Converts TeX to plain text in one pass.
//!
//! Each `take…` method converts a prefix of the text that it is given, and returns the remainder.

use super::commands::{
    Command, LIGATURES, MATH, MATH_ENVIRONMENTS, UNDERLINE, VECTORS, WITH_ARGUMENT, character,
    command,
};
use super::html::html;
use super::plain::{Dialect, Plain, Unknown};
use super::scan::{
    after_arguments, after_options, argument, command_name, formula_in_label, group, opens_formula,
    token,
};
use crate::notation::quotes::quoted_length;
use crate::notation::tikz;

/// Converts the TeX in `source` to the plain text that it displays.
///
/// Unknown commands are copied unchanged. Text in single quotes is also copied unchanged if
/// `dialect` mixes TeX with plain text, as a DOT label does.
pub(crate) fn to_plain(source: &str, dialect: Dialect) -> Plain {
    Converter::run(source, dialect, false).plain
}

/// Like [`to_plain`], but replaces an unknown command by its argument: `\foo{a}` becomes `a`.
///
/// The replacement is usually right, because most such commands only select a font. It can be
/// wrong, though, so the caller should warn the user.
pub(crate) fn to_plain_unwrapped(source: &str, dialect: Dialect) -> Plain {
    Converter::run(source, dialect, true).plain
}

/// Converts a DOT label to plain text. Returns `None` if it has no formula and no known command.
pub(crate) fn to_plain_label(label: &str) -> Option<String> {
    if !label.contains(['$', '\\']) {
        return None;
    }
    let converter = Converter::run(label, Dialect::Label, false);
    converter.has_tex.then_some(converter.plain.text)
}

struct Converter<'s> {
    source: &'s str,
    dialect: Dialect,
    /// Whether to replace an unknown command by its argument.
    unwraps_unknown: bool,
    plain: Plain,
    /// The source offset of the token that is being converted.
    at: usize,
    is_math: bool,
    /// Whether a formula or a known command has been seen.
    has_tex: bool,
    /// A stack with one entry for each `{` that is still open. The entry is the character to output
    /// at the matching `}`, or `None` to output nothing.
    ///
    /// For example, in `\bar{a}` the entry is a combining overline, which is output after the `a`.
    closers: Vec<Option<char>>,
}

impl<'s> Converter<'s> {
    fn run(source: &'s str, dialect: Dialect, unwraps_unknown: bool) -> Self {
        let mut converter = Converter {
            source,
            dialect,
            unwraps_unknown,
            plain: Plain::default(),
            at: 0,
            is_math: false,
            has_tex: false,
            closers: Vec::new(),
        };
        converter.convert(source);
        converter
    }

    /// Converts `rest`, which must be a subslice of `self.source`, and appends the result.
    fn convert(&mut self, mut rest: &'s str) {
        while let Some(first) = rest.chars().next() {
            self.at = rest.as_ptr().addr() - self.source.as_ptr().addr();
            rest = match self.dialect.is_pure_tex() {
                true => None,
                false => self.take_non_tex(first, rest),
            }
            .unwrap_or_else(|| self.take(first, &rest[first.len_utf8()..]));
        }
    }

    /// Appends `text` to the output. When converting a whole document, also records the offset in
    /// the TeX source that `text` came from.
    fn push(&mut self, text: &str) {
        let here = (self.plain.text.len() as u32, self.at as u32);
        let last = self.plain.anchors.last().copied().unwrap_or_default();
        if self.dialect == Dialect::Document && here.0.wrapping_sub(last.0) != here.1 - last.1 {
            self.plain.anchors.push(here);
        }
        self.plain.text += text;
    }

    fn push_character(&mut self, character: char) {
        self.push(character.encode_utf8(&mut [0; 4]));
    }

    /// Converts any non-TeX syntax at the start of `text`, and returns the remaining text. Returns
    /// `None` if `text` does not start with such syntax. `first` is the first character of `text`.
    ///
    /// The non-TeX syntax includes:
    ///
    /// - text in single quotes;
    /// - HTML and Markdown markup;
    /// - a `$` that is an input symbol of the automaton, rather than the start of a formula.
    fn take_non_tex(&mut self, first: char, text: &'s str) -> Option<&'s str> {
        let (shown, after) = (&self.plain.text, &text[first.len_utf8()..]);
        let begins_word = shown.is_empty() || shown.ends_with([' ', '\t', '\n', '\r']);
        let (shown, rest) = match (first, self.dialect) {
            ('\'', _) if begins_word || shown.ends_with([',', '{', '(', '<', '^', '|']) => {
                text.split_at(quoted_length(text)?)
            }
            ('$' | '\\', Dialect::Label) => return self.take_in_label(text),
            ('&' | '<', Dialect::Document | Dialect::Cell) => {
                let (shown, rest) = html(text, self.dialect == Dialect::Cell || !begins_word)?;
                self.push(&shown);
                return Some(rest);
            }
            ('$', _) if !self.is_math && !after.starts_with('$') && !opens_formula(after) => {
                ("$", after)
            }
            ('%', Dialect::Document) if begins_word && is_comment(shown, after) => {
                return Some(line_end(after));
            }
            ('*', Dialect::Document) => return after.strip_prefix('*'),
            ('`', Dialect::Document) => return Some(after),
            // At the end of a line, a backslash is Markdown's line break.
            ('\\', Dialect::Document) if after.is_empty() || after.starts_with(['\n', '\r']) => {
                return Some(after);
            }
            // Markdown authors write `\\{` for TeX's `\{`, so drop the first backslash.
            ('\\', _) if after.starts_with("\\{") || after.starts_with("\\}") => {
                return Some(after);
            }
            _ => return None,
        };
        self.push(shown);
        Some(rest)
    }

    /// Handles a possible math delimiter in a DOT label, and returns the text that remains.
    ///
    /// - If `text` starts with a whole formula, such as `$a$`, the formula is converted.
    /// - If `text` starts with a stray delimiter, such as the `$` in `$, a`, the delimiter is
    ///   output as ordinary text.
    /// - If `text` starts with no math delimiter, the result is `None`.
    fn take_in_label(&mut self, text: &'s str) -> Option<&'s str> {
        if let Some((formula, rest)) = formula_in_label(text).filter(|_| !self.is_math) {
            (self.is_math, self.has_tex) = (true, true);
            self.convert(formula);
            self.is_math = false;
            return Some(rest);
        }
        let (sign, rest) = token(text);
        ["$", "\\(", "\\)", "\\[", "\\]"].contains(&sign).then(|| {
            self.push(sign);
            rest
        })
    }

    /// Converts one TeX token, and returns the text that remains. `first` is the token's first
    /// character, and `after` is the text after that character.
    fn take(&mut self, first: char, after: &'s str) -> &'s str {
        let dialect = self.dialect;
        let is_our_math = dialect.is_ours() && self.is_math;
        match first {
            '\\' => return self.take_backslash(after),
            '{' => return self.take_brace(after),
            '}' if !self.closers.is_empty() || dialect.is_node() => {
                if let Some(closer) = self.closers.pop().flatten() {
                    self.push_character(closer);
                }
            }
            '$' => {
                self.is_math = !self.is_math;
                if !dialect.is_ours() && !dialect.is_node() {
                    return after.strip_prefix('$').unwrap_or(after);
                }
            }
            '_' | '^' if self.is_math || dialect.is_pure_tex() => {
                return self.take_script(first, after);
            }
            '%' if dialect.is_pure_tex() => {
                return line_end(after).trim_start_matches(['\n', '\r']);
            }
            '&' if dialect.is_node() || dialect == Dialect::Document && self.is_math => {
                self.push(" ")
            }
            '~' if self.is_math || dialect.is_pure_tex() => self.push(" "),
            '\n' | '\r' | '\t' if dialect.is_pure_tex() => self.push(" "),
            ' ' if is_our_math && !dialect.is_node() => {}
            '-' if is_our_math => self.push("−"),
            '\'' if is_our_math => self.push("′"),
            '-' if dialect.is_node() && !self.is_math && after.starts_with('-') => {
                let is_long = after.starts_with("--");
                self.push(if is_long { "—" } else { "–" });
                return &after[1 + usize::from(is_long)..];
            }
            '`' if dialect.is_node() => self.push("'"),
            // A bare `#` is a macro parameter that was never substituted, so record it as an
            // unknown command.
            '#' if dialect.is_node() => {
                self.note_unknown(1, false);
                self.push("#");
            }
            _ => self.push_character(first),
        }
        after
    }

    /// Converts a subscript or a superscript. `sign` is the `_` or `^` that introduces it.
    ///
    /// The sign is normally kept, but `a^*`, `a^+` and `a^\prime` become `a*`, `a+` and `a'`.
    fn take_script(&mut self, sign: char, after: &'s str) -> &'s str {
        let (script, rest) = argument(after);
        let is_spelling = |known: &&(char, &str)| known.1.strip_prefix(sign) == Some(script);
        // nfa-dot writes characters such as `₀` and `²` to TikZ as `_0` and `^2`. When reading such
        // a file back, restore the original characters.
        if self.dialect == Dialect::OurNode
            && let Some(&(character, _)) = MATH.iter().find(is_spelling)
        {
            self.push_character(character);
            return rest;
        }
        if sign == '_' || !["*", "+", "\\ast", "\\prime"].contains(&script) {
            self.push_character(sign);
        } else if after.starts_with('{') {
            self.convert(script);
            return rest;
        }
        after
    }

    /// Converts an opening brace, and decides whether the pair of braces appears in the output.
    fn take_brace(&mut self, after: &'s str) -> &'s str {
        let mut ligatures = LIGATURES.iter().filter(|_| self.dialect.is_ours());
        if let Some(&(character, spelling)) = ligatures.find(|known| after.starts_with(known.1)) {
            self.push_character(character);
            return &after[spelling.len()..];
        }
        let (first, rest) = token(after);
        let is_script =
            self.plain.text.ends_with(['_', '^']) && (self.is_math || !self.dialect.is_ours());
        let is_shown = if is_script {
            // `a_{1}` becomes `a_1`, but `a_{12}` keeps its braces.
            first != "}" && !rest.starts_with('}')
        } else {
            self.may_open_set() && !starts_hidden_group(first)
        };
        if is_shown {
            self.push("{");
        }
        self.closers.push(is_shown.then_some('}'));
        after
    }

    /// Returns whether a `{` at the current position may be meant as the start of a set, rather
    /// than as TeX grouping. Authors often write `$F = {p, q}$` when they mean `$F = \{p, q\}$`.
    fn may_open_set(&self) -> bool {
        let last = self.plain.text.chars().rev().take(4).find(|&c| c != ' ');
        let is_value = self.dialect != Dialect::Label && matches!(last, Some('(' | ',' | '='));
        !self.dialect.is_pure_tex() && (!self.is_math || is_value)
    }

    /// Converts a command. `text` starts just after the backslash.
    fn take_backslash(&mut self, text: &'s str) -> &'s str {
        let first = text.chars().next().map_or(0, char::len_utf8);
        let (name, after) = text.split_at(command_name(text).len().max(first));
        let is_inline = matches!(self.dialect, Dialect::Cell | Dialect::Label);
        let is_tex = self.is_math || self.dialect.is_pure_tex();
        match name {
            "{" | "}" | "#" | "$" | "%" | "&" | "_" | "*" | "|" => self.push(name),
            "(" | "[" | ")" | "]" => self.is_math = matches!(name, "(" | "["),
            "," | ";" | ":" | ">" | " " if is_tex && !is_inline => self.push(" "),
            "," | ";" | ":" | ">" | " " | "!" | "/" | "-" if is_tex => {}
            "\\" if !is_inline => {
                self.break_line();
                return group(after, ['[', ']']).map_or(after, |(_, rest)| rest);
            }
            _ => {
                let rest = self.take_command(name, after);
                self.has_tex |= rest.is_some();
                return rest.unwrap_or_else(|| self.take_unknown(name, after));
            }
        }
        after
    }

    /// Converts the TeX command `\name` to plain text, and appends that text to the output. `after`
    /// is the source text that follows the command's name.
    ///
    /// Returns the source text that is still to be converted. Returns `None` if the command is
    /// unknown, or if a required argument is missing.
    fn take_command(&mut self, name: &str, after: &'s str) -> Option<&'s str> {
        if let Some((character, rest)) = our_code_point(name, after) {
            self.push_character(character);
            return Some(rest);
        }
        // TeX skips the spaces after a command.
        let next = after.trim_start_matches(' ');
        let is_node = self.dialect.is_node();
        Some(match command(name)? {
            Command::Letter(_) if !is_node && !after.starts_with("{}") => return None,
            // In TeX, commands such as `\.` and `\u` are accents. But a DOT label may hold a regex,
            // where `\.{3}` and `\u{41}` are escapes. So a DOT label has these accents only in math
            // mode.
            Command::ShortAccent(_) if self.dialect == Dialect::Label && !self.is_math => {
                return None;
            }
            Command::ShortAccent(_) if !is_node && !after.starts_with('{') => return None,
            Command::Character(character) | Command::Letter(character) => {
                self.push_character(character);
                // TeX drops the spaces after a command. Keep them if the input is whole lines of
                // text, rather than one label or table cell. In a line, the spaces may separate the
                // symbols of a grammar rule.
                let rest = if self.dialect == Dialect::Document {
                    after
                } else {
                    next
                };
                after.strip_prefix("{}").unwrap_or(rest)
            }
            // An accent with an empty argument is the accent character itself: `\~{}` is `~`.
            Command::ShortAccent(_) if after.starts_with("{}") => {
                self.push(name);
                &after["{}".len()..]
            }
            Command::Accent(mark) | Command::ShortAccent(mark) => self.take_accent(mark, next),
            Command::Style if matches!(name, "left" | "right") => {
                next.strip_prefix('.').unwrap_or(next)
            }
            Command::Style => self.open_argument(next, None),
            Command::Bold | Command::Frame => {
                self.plain.is_emphasized = true;
                self.open_argument(next, None)
            }
            Command::Layout(hidden) => self.open_argument(after_arguments(after, hidden), None),
            Command::TextBox => self.open_argument(after_options(after), None),
            Command::LineBreak(hidden) => {
                self.break_line();
                after_arguments(after, hidden)
            }
            Command::Fraction | Command::Set if !next.starts_with('{') => return None,
            Command::Fraction => self.open_argument(next, Some('/')),
            Command::Set => {
                self.push("{");
                self.open_argument(next, Some('}'))
            }
            Command::Code => {
                let (digits, rest) = match next.bytes().take_while(u8::is_ascii_digit).count() {
                    0 => argument(next),
                    length => next.split_at(length),
                };
                self.push_character(char::from_u32(digits.parse().ok()?)?);
                rest
            }
            Command::Overlay => {
                let (slides, rest) = group(next, ['<', '>']).unwrap_or(("", next));
                // A Beamer frame can reveal its text over several slides. We want the text of the
                // last slide, and assume that the last slide shows everything.
                //
                // The assumption is safe for `\alert{a}` and for an open range such as
                // `\only<2->{a}`. But the text of `\only<2>{a}` may be gone by the last slide. In
                // that case, record the command as unknown, so that the caller warns the user.
                if name != "alert" && !slides.ends_with('-') {
                    self.note_unknown(1 + name.len(), true);
                }
                self.open_argument(rest, None)
            }
            Command::Begin | Command::End => {
                let (environment, rest) = group(next, ['{', '}'])?;
                self.take_environment(environment, name == "begin", rest)
            }
        })
    }

    /// Skips the `{` that opens a command's argument, if there is one. When the matching `}` is
    /// reached, `closer` (if any) is output in its place.
    fn open_argument(&mut self, text: &'s str, closer: Option<char>) -> &'s str {
        let text = text.trim_start_matches(' ');
        let argument = text.strip_prefix('{');
        self.closers.extend(argument.map(|_| closer));
        argument.unwrap_or(text)
    }

    /// Converts an accent command, such as `\bar{a}`, to plain text. The output is the command's
    /// argument, followed by the combining character `mark`.
    ///
    /// `text` is the source after the command's name. Returns the source that is still to be
    /// converted.
    fn take_accent(&mut self, mark: char, text: &'s str) -> &'s str {
        self.plain.is_emphasized |= mark == UNDERLINE;
        if text.starts_with('{') {
            return self.open_argument(text, Some(mark));
        }
        let (base, rest) = token(text);
        let letter = match base.strip_prefix('\\') {
            Some(dotless @ ("i" | "j")) => dotless.chars().next(),
            Some(name) => character(name),
            None => base.chars().next(),
        };
        match letter {
            Some(letter) => self.push(&String::from_iter([letter, mark])),
            // The argument is itself a command, as in `\bar\mathtt{a}`. Convert that command and
            // its own argument, and then append the accent.
            None => {
                let rest = if rest.starts_with('{') {
                    argument(rest).1
                } else {
                    rest
                };
                self.convert(&text[..text.len() - rest.len()]);
                self.push(mark.encode_utf8(&mut [0; 4]));
                return rest;
            }
        }
        rest
    }

    /// Handles `\begin{name}` if `begins` is true, and otherwise `\end{name}`.
    fn take_environment(&mut self, name: &str, begins: bool, rest: &'s str) -> &'s str {
        if MATH_ENVIRONMENTS.iter().any(|math| name.starts_with(math))
            && self.dialect != Dialect::Label
        {
            self.is_math = begins;
        }
        if VECTORS.contains(&name) && self.dialect != Dialect::Document {
            self.push(if begins { "(" } else { ")" });
        }
        after_arguments(rest, usize::from(begins && WITH_ARGUMENT.contains(&name)))
    }

    /// Copies an unknown command to the output, or replaces it by its argument if `unwraps_unknown`
    /// is set. In math mode or a TikZ node, the command is also recorded in `plain.unknown`.
    fn take_unknown(&mut self, name: &str, after: &'s str) -> &'s str {
        let next = after.trim_start_matches(' ');
        let has_argument = after.starts_with('{') && !after.starts_with("{}")
            || self.dialect.is_node() && next.starts_with(char::is_alphanumeric);
        self.note_unknown(1 + name.len(), has_argument);
        if has_argument && self.unwraps_unknown {
            return self.open_argument(next, None);
        }
        self.push(&format!("\\{name}"));
        after
    }

    /// Records the next `length` bytes of the source as an unknown TeX command. Does nothing unless
    /// the command is in math mode or in a TikZ node.
    fn note_unknown(&mut self, length: usize, has_argument: bool) {
        if self.is_math || self.dialect.is_node() {
            let span = self.at..self.at + length;
            self.plain.unknown.push(Unknown { span, has_argument });
        }
    }

    /// Outputs a line break. A table cell must stay on one line, so inside a cell this outputs a
    /// space instead.
    fn break_line(&mut self) {
        let is_cell = matches!(
            self.dialect,
            Dialect::Cell | Dialect::Tabular | Dialect::OurTabular
        );
        self.push(if is_cell { " " } else { "\n" });
    }
}

/// Returns true if a pair of braces is only TeX grouping, and should be dropped from the output.
/// `token` is the first token inside the braces.
///
/// Braces may be part of the text, as in the set `{p, q}`. They count as grouping if `token` is:
///
/// - A formatting command. For example, `{\bf a}` becomes `a`.
/// - A command that prints an opening brace. For example, `{\lbrace}` becomes `{`.
fn starts_hidden_group(token: &str) -> bool {
    use Command::*;
    matches!(
        token.strip_prefix('\\').and_then(command),
        Some(Character('{') | Style | Bold | Frame | Layout(_) | TextBox)
    )
}

/// Parses a character that nfa-dot wrote as a code point: `\scriptsize U+4E2D` or
/// `\nfachar{391}{A}`. Returns the character and the remaining text.
fn our_code_point<'t>(name: &str, after: &'t str) -> Option<(char, &'t str)> {
    let (digits, rest) = match name {
        "scriptsize" => {
            let code = after.strip_prefix(" U+")?;
            code.split_at(code.bytes().take_while(u8::is_ascii_hexdigit).count())
        }
        tikz::CHARACTER => {
            let (digits, glyph) = argument(after);
            (digits, argument(glyph).1)
        }
        _ => return None,
    };
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
}

/// Guesses whether a `%` starts a TeX comment rather than being an input symbol. It counts as a
/// comment if it starts a line, or if three lowercase letters follow it (after any spaces). `shown`
/// is the output so far, and `after` is the text after the `%`.
fn is_comment(shown: &str, after: &str) -> bool {
    let letters = after.trim_start_matches(' ').chars().take(3);
    shown.is_empty()
        || shown.ends_with(['\n', '\r'])
        || letters.filter(|c| c.is_lowercase()).count() == 3
}

/// Skips the first line of `text`, and returns the remainder starting at the line break.
fn line_end(text: &str) -> &str {
    &text[text.find(['\n', '\r']).unwrap_or(text.len())..]
}
