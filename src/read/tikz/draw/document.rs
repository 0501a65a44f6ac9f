//! Finds the TikZ pictures in a LaTeX document. Also tracks TeX groups (`{…}`) and commands such as
//! `\tikzset`, which determine the settings that apply in each picture.

use super::settings::Keys;
use super::{OpenPicture, Reader, commands};
use crate::notation::tikz;
use crate::read::tikz::picture::{Declared, Writer};
use crate::read::tikz::tex::{Fault, Kind, Parsed, Token, characters, source_text, trimmed};
use crate::runtime::limits::check_nesting;

/// Prefixes of the `tikzpicture` options that older nfa-dot releases wrote. Those releases wrote no
/// metadata macros, so their pictures are recognized by these options.
const UNDECLARED_OPTIONS: [&str; 2] = [
    ">={Stealth[round]}, shorten >=1pt, semithick, inner sep=",
    ">={Stealth[round]}, shorten >=1pt, thin, inner sep=",
];
/// The name of an arrow tip that newer nfa-dot releases define in their TikZ output. A picture with
/// this tip is recognized as nfa-dot's own.
const OUR_TIP: &str = "nfatip/.tip";

impl<'a> Reader<'a> {
    /// Interprets the next command or character. Returns false at the end of the input.
    pub(super) fn step(&mut self) -> Parsed<bool> {
        let Some(token) = self.tex.next()? else {
            return Ok(false);
        };
        match token.kind {
            Kind::Char('{') | Kind::Command("begingroup" | "bgroup") => self.begin_group(token)?,
            Kind::Char('}') | Kind::Command("endgroup" | "egroup") => {
                // In TeX, a definition made inside a group is forgotten at the group's `}`. But the
                // braces in `\AtBeginDocument{\tikzset{…}}` only enclose an argument, so the styles
                // defined there must survive. Assume that braces enclose an argument if they are
                // not inside a picture and have no picture inside them.
                let has_no_picture = self
                    .groups
                    .last()
                    .is_some_and(|group| group.pictures_before == self.finished.len());
                self.end_group(self.open.is_none() && has_no_picture);
            }
            Kind::Char('e') if self.open.is_some() => self.warn_of_stray_edge(token)?,
            Kind::Char(_) => return Ok(true),
            Kind::Command(name) => self.command(token, name)?,
        }
        self.check_size(token.at)?;
        Ok(true)
    }

    fn command(&mut self, token: Token<'a>, name: &'a str) -> Parsed<()> {
        match name {
            "begin" | "end" => self.environment(token, name == "begin")?,
            "tikzpicture" => self.begin_picture(token, false)?,
            "endtikzpicture" => self.end_picture(),
            "tikz" => self.short_picture(token)?,
            "tikzset" => {
                let keys = self.tex.input.argument()?;
                self.set(&keys)?;
            }
            "tikzstyle" => self.tikzstyle()?,
            "definecolor" | "colorlet" => {
                self.tex.input.enclosed('[', ']')?;
                let (colour, model) = (self.argument_text()?, self.argument_text()?);
                match name {
                    "colorlet" => self.colours.alias(colour, &model),
                    _ => {
                        let values = self.argument_text()?;
                        self.colours.define(colour, &model, &values);
                    }
                }
            }
            _ if self.open.is_some() => self.statement(token, name)?,
            "node" | "draw" | "path" | "matrix" | "coordinate" | "foreach"
                if self.finished.is_empty() =>
            {
                self.begin_bare_picture(token, name)?
            }
            _ => {}
        }
        Ok(())
    }

    fn argument_text(&mut self) -> Parsed<String> {
        Ok(source_text(trimmed(&self.tex.input.argument()?)))
    }

    /// Applies `options` until the end of the current group.
    fn set(&mut self, options: &[Token<'a>]) -> Parsed<()> {
        let mut keys = Keys::within(self.settings);
        self.apply(options, &mut keys)?;
        self.settings = keys.settings;
        Ok(())
    }

    /// Reads an optional `[…]` list of options, and applies the options. They stay in effect until
    /// the current group ends.
    fn set_optional(&mut self) -> Parsed<()> {
        let options = self.tex.input.enclosed('[', ']')?;
        self.set(&options.unwrap_or_default())
    }

    /// Reads `\tikzstyle{name}=[…]`, which defines a style, or `\tikzstyle{name}+=[…]`, which
    /// extends one.
    fn tikzstyle(&mut self) -> Parsed<()> {
        let name = self.argument_text()?;
        let appends = self.tex.input.take('+')?.is_some();
        self.tex.input.take('=')?;
        let body = self.tex.input.enclosed('[', ']')?.unwrap_or_default();
        self.handle(
            &name,
            if appends { "append style" } else { "style" },
            &body,
            0,
        )
    }

    pub(super) fn begin_group(&mut self, token: Token) -> Parsed<()> {
        self.open_group();
        let depth = self
            .open
            .map_or(0, |open| self.groups.len() - open.groups_outside);
        check_nesting(depth, "the scopes").map_err(|error| Fault {
            at: token.at,
            error,
        })?;
        // Inside a picture, a scope can begin with options, as in `\begin{scope}[red]`. TikZ's
        // `scopes` library also allows `{[red] …}`. Read and apply any such options.
        if self.open.is_some() {
            self.set_optional()
        } else {
            Ok(())
        }
    }

    /// Closes the innermost TeX group, for example at a `}`.
    ///
    /// Inside a picture, a `}` may have no matching `{` in that picture. There are two cases:
    ///
    /// - A `tikzpicture` environment lasts until `\end{tikzpicture}`, so the `}` is ignored.
    /// - A picture may also be just commands such as `\node …;`, with no environment around them.
    ///   Such a picture has no end marker of its own, so the `}` ends it.
    pub(super) fn end_group(&mut self, keep_definitions: bool) {
        match self
            .open
            .filter(|open| self.groups.len() <= open.groups_outside + 1)
        {
            Some(open) if open.is_bare => self.end_picture(),
            Some(_) => {}
            None => self.close_group(keep_definitions),
        }
    }

    /// Handles `\begin{…}` if `begins` is true, and otherwise `\end{…}`.
    fn environment(&mut self, token: Token<'a>, begins: bool) -> Parsed<()> {
        let name = self.argument_text()?;
        if self.tex.call_environment(token, &name)? {
            return Ok(());
        }
        match name.as_str() {
            "tikzpicture" if begins => self.begin_picture(token, false)?,
            "tikzpicture" => self.end_picture(),
            _ if !begins => self.end_group(false),
            name if commands::VERBATIM.contains(&name) => {
                self.tex.input.skip_past(&format!("\\end{{{name}}}"))
            }
            name => {
                if self.open.is_some() && name != "scope" && !commands::GROUPING.contains(&name) {
                    self.warn_of_unknown(&format!("\\begin{{{name}}}"), token.at);
                }
                self.begin_group(token)?;
            }
        }
        Ok(())
    }

    /// Rewrites `\tikz[…]{…}` or `\tikz[…] statement;` as a full picture, and pushes it onto the
    /// input.
    fn short_picture(&mut self, token: Token<'a>) -> Parsed<()> {
        let input = &mut self.tex.input;
        let options = input.enclosed('[', ']')?.unwrap_or_default();
        let body = match input.enclosed('{', '}')? {
            Some(body) => body,
            None => [input.until(token, ';')?, characters(";", token)].concat(),
        };
        let [begin, end] =
            ["tikzpicture", "endtikzpicture"].map(|name| vec![token.with(Kind::Command(name))]);
        let [opening, closing] = ["[", "]"].map(|bracket| characters(bracket, token));
        input.insert(
            &[begin, opening, options, closing, body, end].concat(),
            token,
        )
    }

    /// Handles a drawing command, such as `\node …;`, that appears outside any `tikzpicture`. Opens
    /// a picture implicitly, and leaves the command to be parsed inside that picture.
    ///
    /// LaTeX's `url` package has an unrelated `\path{…}`, which typesets a file name. So `\path`
    /// counts as a drawing command only if `[` or `(` follows.
    fn begin_bare_picture(&mut self, token: Token<'a>, name: &str) -> Parsed<()> {
        let next = self.tex.input.next_visible()?;
        next.into_iter()
            .for_each(|next| self.tex.input.put_back(next));
        if name != "path" || next.is_some_and(|next| next.is('[') || next.is('(')) {
            self.begin_picture(token, true)?;
            self.tex.input.put_back(token);
        }
        Ok(())
    }

    fn begin_picture(&mut self, token: Token<'a>, is_bare: bool) -> Parsed<()> {
        self.abandon_picture();
        self.open = Some(OpenPicture {
            groups_outside: self.groups.len(),
            is_bare,
        });
        self.picture = Default::default();
        (self.picture.at, self.tex.is_in_prose) = (token.at, false);
        self.open_group();
        self.set(&characters("every picture", token))?;
        if !is_bare && let Some(options) = self.tex.input.enclosed('[', ']')? {
            let text = source_text(&options);
            if UNDECLARED_OPTIONS
                .iter()
                .any(|start| text.starts_with(start))
            {
                self.picture.declared.writer = Some(Writer::WithoutDeclarations);
            }
            self.set(&options)?;
        }
        Ok(())
    }

    /// Ends the current picture, if any, and records an error if its `\end{tikzpicture}` is
    /// missing.
    pub(super) fn abandon_picture(&mut self) {
        if self.open.is_some_and(|open| !open.is_bare) {
            let fault = Fault::syntax(
                self.picture.at,
                "this picture never ends",
                "add \\end{tikzpicture}",
            );
            self.picture.fault.get_or_insert(fault);
        }
        self.end_picture();
    }

    fn end_picture(&mut self) {
        let Some(open) = self.open.take() else {
            return;
        };
        let body = |name| self.tex.body_of(name).map(<[_]>::to_vec);
        let writer = self.styles.get(OUR_TIP).map(|_| Writer::WithDeclarations);
        self.picture.declared = Declared {
            writer: writer.or(self.picture.declared.writer),
            alphabet: body(tikz::ALPHABET),
            epsilon: body(tikz::EPSILON),
            has_no_start: body(tikz::NO_START).is_some(),
            has_no_accepting: body(tikz::NO_ACCEPTING).is_some(),
        };
        while self.groups.len() > open.groups_outside {
            self.close_group(false);
        }
        self.tex.is_in_prose = true;
        self.tex.conditionals.leave_undecided();
        self.names = Default::default();
        self.finished_items += 1 + self.picture.item_count();
        self.finished.push(std::mem::take(&mut self.picture));
    }
}
