//! A fast path for statements that differ from an earlier statement only in their node names and
//! attribute values. DOT calls such names and values *IDs*.
//!
//! Generated files repeat one or two kinds of line, such as `p -> q [label=a]` and then
//! `r -> s [label=b]`. The text between the IDs is the same in both lines. So the second line must
//! parse like the first, and can skip the lexer and the parser.

use std::ops::Range;

use super::lexer::Lexer;
use super::token::Token;
use super::window::Literal;
use crate::read::dot::syntax::Key;

/// A [`Template`] has room for this many IDs (node names and attribute values). For example,
/// `p -> q [label=a]` needs three. A statement that needs more is read by the full parser.
const MAX_SLOTS: usize = 6;

/// Returns the fixed text between two IDs, such as ` -> ` in `p -> q`. Returns `None` if the text
/// is too long, or if its first or last byte could be lexed as part of the adjacent ID.
fn separator(text: &[u8], range: Range<usize>) -> Option<Literal> {
    let between = &text[range.clone()];
    let could_join =
        |byte: &u8| !byte.is_ascii() || byte.is_ascii_alphanumeric() || b"_.-".contains(byte);
    let is_apart = (between.starts_with(b"->") || !could_join(between.first()?))
        && !could_join(between.last()?);
    Literal::new(text, range.start, range.len()).filter(|_| is_apart)
}

/// A pattern that is matched against the input, so that repetitive statements can skip the full
/// parser. It describes one node or one edge, as in `_ -> _ [label=_];`. Each `_` is a slot that
/// matches an ID.
///
/// The pattern includes the whitespace after the statement, so a match ends exactly where the next
/// statement begins.
#[derive(Clone, Copy)]
pub(crate) struct Template {
    /// The fixed text after each node name and attribute value, in order. For `p -> q [label=a];`,
    /// the first two entries are ` -> ` and ` [label=`.
    literals: [Literal; MAX_SLOTS],
    slots: usize,
    pub nodes: usize,
    /// For each slot in the template, the attribute that the slot sets. For `_ -> _ [label=_]`, the
    /// entries are `None`, `None` and `Some(Key::Label)`.
    ///
    /// An entry is `None` if the slot holds a node name, or if nfa-dot ignores the attribute.
    keys: [Option<Key>; MAX_SLOTS],
}

pub(crate) type Slots = [Token; MAX_SLOTS];

impl Template {
    /// Builds a template that matches statements like the one just parsed. `nodes` and `values` are
    /// that statement's node names and attribute values. Each becomes a *slot*, a part of the
    /// template that may vary. `end` is the offset of the next statement.
    ///
    /// Returns `None` in these cases:
    ///
    /// - The statement needs more than [`MAX_SLOTS`] slots.
    /// - [`Lexer::simple_id`] cannot read a name or value, such as an HTML label.
    /// - [`separator`] rejects the fixed text between two slots, or after the last slot. For
    ///   example, that text is longer than 32 bytes.
    pub fn new(
        nodes: &[Token],
        values: impl Iterator<Item = (Option<Key>, Token)>,
        end: u32,
        lexer: &Lexer,
    ) -> Option<Self> {
        let mut template = Template {
            literals: Default::default(),
            slots: 0,
            nodes: nodes.len(),
            keys: [None; MAX_SLOTS],
        };
        let mut slots = nodes
            .iter()
            .map(|&node| (None, node))
            .chain(values)
            .peekable();
        while let Some((key, token)) = slots.next() {
            let (_, after) = lexer
                .simple_id(token.at as usize)
                .filter(|&(simple, _)| simple == token)?;
            let next = slots.peek().map_or(end, |(_, next)| next.at);
            *template.literals.get_mut(template.slots)? =
                separator(lexer.bytes, after..next as usize)?;
            template.keys[template.slots] = key;
            template.slots += 1;
        }
        Some(template)
    }

    pub fn values(&self, slots: &Slots) -> impl Iterator<Item = (Key, Token)> + Clone {
        (self.nodes..self.slots).filter_map(|slot| Some((self.keys[slot]?, slots[slot])))
    }

    /// Matches the statement at `at` against this template. On success, stores the statement's IDs
    /// in `slots` and returns the offset of the next statement.
    #[inline(always)]
    pub fn fit(&self, mut at: usize, lexer: &Lexer, slots: &mut Slots) -> Option<usize> {
        for (literal, slot) in self.literals[..self.slots].iter().zip(slots) {
            (*slot, at) = lexer.simple_id(at)?;
            if !literal.is_at(lexer.bytes, at) {
                return None;
            }
            at += literal.length;
        }
        begins_statement(lexer.bytes, at).then_some(at)
    }
}

/// Returns whether a new statement certainly begins at `at`. The text before `at` must already form
/// a complete statement, such as `p -> q`.
///
/// An ASCII letter, a digit or a `"` cannot continue that statement, so it begins a new one. Other
/// text, such as `[` or `->`, might be a continuation.
#[inline(always)]
pub(super) fn begins_statement(text: &[u8], at: usize) -> bool {
    text.get(at)
        .is_some_and(|&next| next.is_ascii_alphanumeric() || next == b'"')
}
