//! Builds the text of edge labels and state names, and wraps it into lines.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use super::{Naming, View};
use crate::automaton::Transition;
use crate::notation::brief::BriefWriter;
use crate::notation::{ANY_SYMBOL, EPSILON, tex_names};
use crate::{StateId, SymbolId};

/// Edge labels are wrapped at commas, into lines of about this many columns.
const LABEL_WIDTH: usize = 24;
/// The column at which state names are wrapped when [`NameWidth::Wide`] is chosen.
const WIDE_NAME_WIDTH: usize = 40;
/// The approximate column at which state names are wrapped when [`NameWidth::Narrow`] is chosen.
const NARROW_NAME_WIDTH: usize = 20;
/// With [`NameWidth::Narrow`], a state name of at most this many columns is never wrapped.
const MAX_UNWRAPPED_WIDTH: usize = 10;

/// How long the lines of a state's name may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NameWidth {
    Wide,
    /// Wraps state names into short lines. This suits figures in which every state is drawn as wide
    /// as the widest name.
    ///
    /// Only names that nfa-dot made up are wrapped, such as the subset `{1,2,3}`. A name from the
    /// input file keeps its own line breaks.
    Narrow,
    /// Wraps the same state names as `Narrow`. Also wraps a name from the input file if the name
    /// looks like a set, such as `{1,2,3}`.
    ///
    /// Do not use this for DOT output, where the added line breaks would become part of the names.
    NarrowForAll,
}

/// How labels and names are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// Edge labels are not abbreviated with Σ, and state names are unchanged. Programs that parse
    /// nfa-dot's DOT output rely on this.
    ///
    /// As an exception, an edge that was labelled Σ in the input file can keep that label.
    Plain,
    /// Labels may be abbreviated, as in `Σ − e`, and TeX in state names is typeset.
    Figure,
}

impl NameWidth {
    fn columns(self, line: &str) -> usize {
        match self {
            NameWidth::Wide => WIDE_NAME_WIDTH,
            // A short name stays on one line.
            _ if line.width() <= MAX_UNWRAPPED_WIDTH => MAX_UNWRAPPED_WIDTH,
            // Divide a longer name evenly among two or more lines. A line can break only at a
            // comma, so an exactly even split is rarely possible. The `+ 1` allows a little slack.
            _ => {
                line.width()
                    .div_ceil(line.width().div_ceil(NARROW_NAME_WIDTH).max(2))
                    + 1
            }
        }
    }
}

impl View<'_> {
    /// Returns the lines of the label for `bundle`, a group of transitions with the same source and
    /// target that is drawn as one edge. Every line but the last ends in a comma.
    pub fn label_lines(&self, bundle: &[Transition]) -> Vec<String> {
        self.symbol_lines(&self.symbols(bundle))
    }

    pub fn symbol_lines(&self, symbols: &[Option<SymbolId>]) -> Vec<String> {
        let parts = self.spelling.parts(symbols);
        wrapped(parts.map(|part| self.spelling.part(part)), LABEL_WIDTH)
    }

    /// Returns the lines of the edge label that a figure shows for `symbols`. The symbols must be
    /// sorted, with ε (`None`) first.
    pub fn figure_lines(&self, symbols: &[Option<SymbolId>]) -> Vec<String> {
        self.lines_in(Notation::Figure, symbols, EPSILON, false)
    }

    /// Returns the lines of the label for `bundle`, a group of transitions drawn as one edge. The
    /// argument `epsilon` is the text to write for ε. If the edge had the label Σ in the source
    /// file, and still covers the whole alphabet, it keeps that label.
    pub fn label_lines_as_written(
        &self,
        from: StateId,
        bundle: &[Transition],
        epsilon: &str,
        notation: Notation,
    ) -> Vec<String> {
        let ends = (self.original(from), self.original(bundle[0].target));
        let wrote_any = self.appearance.markup.on_any_symbol.contains(&ends);
        self.lines_in(notation, &self.symbols(bundle), epsilon, wrote_any)
    }

    fn lines_in(
        &self,
        notation: Notation,
        symbols: &[Option<SymbolId>],
        epsilon: &str,
        prefers_any: bool,
    ) -> Vec<String> {
        let (epsilons, named) = symbols.split_at(usize::from(symbols.first() == Some(&None)));
        let says_any = prefers_any && named.len() == self.alphabet.len() && !named.is_empty();
        let brief_parts = || {
            let writer = BriefWriter {
                alphabet: self.alphabet,
                spelling: &self.spelling,
            };
            let is_possible = notation == Notation::Figure
                && !named.is_empty()
                && self.spelling.suits_brief_notation;
            is_possible.then(|| {
                writer.parts(
                    &Vec::from_iter(named.iter().flatten().copied()),
                    !epsilons.is_empty(),
                )
            })?
        };
        let mut items: Vec<Cow<str>> = epsilons.iter().map(|_| epsilon.into()).collect();
        if says_any {
            items.push(ANY_SYMBOL[0].into());
        } else if let Some(parts) = brief_parts() {
            items.extend(parts.into_iter().map(Cow::from));
        } else {
            items.extend(
                self.spelling
                    .parts(named)
                    .map(|part| self.spelling.part(part)),
            );
        }
        wrapped(items.into_iter(), LABEL_WIDTH)
    }

    /// Returns the symbols on the given transitions, in alphabet order with ε (`None`) first.
    pub fn symbols(&self, bundle: &[Transition]) -> Vec<Option<SymbolId>> {
        let classes = bundle
            .iter()
            .map(|transition| &self.classes[transition.class.index()]);
        let mut symbols: Vec<_> = classes.flatten().copied().collect();
        symbols.sort_unstable();
        symbols
    }

    /// Returns the lines of a state's label. A long generated name, such as a subset, is wrapped at
    /// commas.
    pub fn state_lines(&self, state: StateId, width: NameWidth) -> Vec<String> {
        self.name_lines(&self.label(state), width)
    }

    /// Returns the lines of a state's label with TeX commands replaced by their characters, or
    /// `None` if there is nothing to replace.
    pub fn typeset_lines(&self, state: StateId, width: NameWidth) -> Option<Vec<String>> {
        let (label, names) = (self.label(state), &self.appearance.typeset_names);
        // Replace each state name in the label by its display text from `typeset_names`, if it has
        // one. A name may be the whole label, or a member of a set `{p,q}` or a pair `(p,q)`.
        let (mut text, mut rest) = (String::new(), &*label);
        while !rest.is_empty() && !names.is_empty() {
            let is_next = |name: &str| {
                let after = rest.strip_prefix(name).filter(|_| !name.is_empty());
                after.is_some_and(|after| {
                    after.is_empty() || after.starts_with([',', '}', ')', '\n'])
                })
            };
            let (length, shown) = match names.iter().rfind(|(name, _)| is_next(name)) {
                Some((name, shown)) => (name.len(), shown.as_str()),
                None => {
                    let length = rest
                        .find([',', '{', '(', '\n'])
                        .map_or(rest.len(), |at| at + 1);
                    (length, &rest[..length])
                }
            };
            text += shown;
            rest = &rest[length..];
        }
        text += rest;
        // The loop above handles only names from DOT files, which the DOT parser has already
        // typeset. A name from another format may still contain TeX commands, so convert those
        // commands now. Strip a set's outer braces first, or the braces would be read as a TeX
        // group.
        let set = text
            .strip_prefix('{')
            .and_then(|inner| inner.strip_suffix('}'));
        let typeset = match set {
            Some(inner) => tex_names::typeset(inner).map(|inner| format!("{{{inner}}}")),
            None => tex_names::typeset(&text),
        };
        let text = typeset.unwrap_or(text);
        (text != label).then(|| self.name_lines(&text, width))
    }

    fn name_lines(&self, label: &str, width: NameWidth) -> Vec<String> {
        let lines = label.split('\n');
        let is_set = width == NameWidth::NarrowForAll && label.starts_with('{');
        if !is_set && !matches!(self.naming, Naming::Labels(_)) {
            return lines.map(String::from).collect();
        }
        lines
            .flat_map(|line| wrapped(line.split(','), width.columns(line)))
            .collect()
    }
}

/// Joins `items` with commas, and wraps the result at about `width` columns. An item is never
/// split.
fn wrapped(items: impl Iterator<Item = impl AsRef<str>>, width: usize) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for (index, item) in items.enumerate() {
        let item = item.as_ref();
        let item_width = if item.is_ascii() {
            item.len()
        } else {
            item.width()
        };
        if index > 0 {
            line.push(',');
            if used + item_width > width {
                lines.push(std::mem::replace(
                    &mut line,
                    String::with_capacity(width + 1),
                ));
                used = 0;
            }
        }
        line += if index > 0 && used == 0 && item.len() > 1 {
            item.trim_start_matches(' ')
        } else {
            item
        };
        used += item_width + 1;
    }
    lines.push(line);
    lines
}
