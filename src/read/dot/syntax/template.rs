//! Recognising a statement that is an earlier one with other names and values.
//!
//! Large files are generated, and repeat a line or two with nothing changed but the IDs. Where the
//! text between the IDs is the same, so are the tokens and the parse, and both can be skipped.

use std::ops::Range;

use super::lexer::Lexer;
use super::token::Token;
use super::window::Literal;
use crate::read::dot::syntax::Key;

const MOST_SLOTS: usize = 6;

/// The text between two IDs. `None` if it is long, or could run into one of them.
fn separator(text: &[u8], range: Range<usize>) -> Option<Literal> {
    let between = &text[range.clone()];
    let could_join =
        |byte: &u8| !byte.is_ascii() || byte.is_ascii_alphanumeric() || b"_.-".contains(byte);
    let is_apart = (between.starts_with(b"->") || !could_join(between.first()?))
        && !could_join(between.last()?);
    Literal::new(text, range.start, range.len()).filter(|_| is_apart)
}

/// A statement on one node or one edge, up to where the next statement begins.
#[derive(Clone, Copy)]
pub(crate) struct Template {
    /// What follows each ID: first the nodes' names, then the attributes' values.
    literals: [Literal; MOST_SLOTS],
    slots: usize,
    pub nodes: usize,
    /// For each value's slot, its attribute if that bears on automata.
    keys: [Option<Key>; MOST_SLOTS],
}

pub(crate) type Slots = [Token; MOST_SLOTS];

impl Template {
    /// `end` is where the next statement begins.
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
            keys: [None; MOST_SLOTS],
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

    /// If the statement at `at` fits, its IDs are put in `slots`, and the next statement's offset comes back.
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

/// Anything but an ID might carry the last statement on.
#[inline(always)]
pub(super) fn begins_statement(text: &[u8], at: usize) -> bool {
    text.get(at)
        .is_some_and(|&next| next.is_ascii_alphanumeric() || next == b'"')
}
