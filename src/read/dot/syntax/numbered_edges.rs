//! Recognising a line such as `q12 -> q345 [label="a"];` by its two numbers and its ending.
//!
//! Nearly all of a large file is such lines, and they end in a few ways. An ending that has been read
//! once gives the same attributes again, so its text is only compared. The lines are mostly in order,
//! so two guesses come first: the tail of the line before, and the ending that came next last time.

use hashbrown::HashMap;

use super::AttributeSetId;
use super::node_table::{Series, split_number};
use super::template::begins_statement;
use super::token::{Kind, Token};
use super::window::{Literal, Window, leading_number};

/// This bounds the table of endings, and the time lost on a file whose lines never repeat one.
const MOST_EXAMPLES: usize = 4096;
/// A run stays in the cache, and adds so little that the limits are checked once for it.
const LONGEST_RUN: usize = 256;

/// The text from the head's last digit to the next statement.
struct Ending {
    text: Literal,
    attributes: AttributeSetId,
    /// The index of the ending that followed it last time.
    successor: usize,
}

/// What the lines have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Form {
    /// The text before the tail's digits: its quote, if any, and the names' prefix.
    opening: Literal,
    is_quoted: bool,
    /// The text from the tail's digits to the head's.
    arrow: Literal,
    series: Series,
    /// The edge defaults under which the endings were read.
    defaults: AttributeSetId,
}

/// A statement on one edge that was read the long way.
pub(crate) struct Example {
    pub names: [Token; 2],
    /// Where the next statement begins.
    pub end: usize,
    /// The series of the tail's name.
    pub series: Series,
    pub defaults: AttributeSetId,
    pub attributes: AttributeSetId,
}

/// A statement that has the form of the examples.
#[derive(Clone, Copy)]
pub(crate) struct NumberedEdge {
    pub at: u32,
    pub attributes: AttributeSetId,
    /// The tail's number and the head's.
    pub numbers: [u32; 2],
    /// Where the two names end, counted from `at`.
    ends: [u16; 2],
}

/// Some statements in a row.
pub(crate) struct Run<'a> {
    form: &'a Form,
    pub edges: &'a [NumberedEdge],
    /// Where the next statement begins.
    pub end: usize,
}

impl Run<'_> {
    pub fn series(&self) -> Series {
        self.form.series
    }

    /// The token of an edge's tail (0) or head (1).
    #[inline]
    pub fn name(&self, edge: &NumberedEdge, side: usize) -> Token {
        let to_head = usize::from(edge.ends[0]) + self.form.arrow.length - self.form.opening.length;
        let at = edge.at + [0, to_head as u32][side];
        Token {
            kind: Kind::Id,
            is_html: false,
            at,
            start: at + u32::from(self.form.is_quoted),
            end: edge.at + u32::from(edge.ends[side]),
        }
    }
}

#[derive(Default)]
pub(crate) struct NumberedEdges {
    form: Option<Form>,
    endings: Vec<Ending>,
    by_text: HashMap<Window, usize>,
    /// The shortest distance from a line's end to the next statement. A longer one has a blank line or the like in it.
    indent: usize,
    examples: usize,
    run: Vec<NumberedEdge>,
}

impl NumberedEdges {
    /// Whether another example is welcome. Each call counts as one.
    pub fn takes_example(&mut self) -> bool {
        self.examples += 1;
        self.examples <= MOST_EXAMPLES
    }

    /// The example must have fitted a template, so that its names stand in the text as they are.
    pub fn learn(&mut self, text: &[u8], example: &Example) {
        let Some(form) = Form::of(text, example) else {
            return;
        };
        let start = example.names[1].end as usize;
        let length = example.end - start;
        let line_end = memchr::memchr(b'\n', &text[start..example.end]);
        let Some((ending, line_end)) = Literal::new(text, start, length).zip(line_end) else {
            return;
        };
        if self.form.replace(form) != Some(form) {
            self.endings.clear();
            self.by_text.clear();
            self.indent = usize::MAX;
        }
        self.indent = self.indent.min(length - line_end);
        self.by_text.entry(ending.bytes).or_insert_with(|| {
            self.endings.push(Ending {
                text: ending,
                attributes: example.attributes,
                successor: 0,
            });
            self.endings.len() - 1
        });
    }

    /// The statements from `at` on that have the form of the examples and the ending of one of them, if there are any.
    #[inline(never)]
    pub fn run(&mut self, text: &[u8], mut at: usize, defaults: AttributeSetId) -> Option<Run<'_>> {
        let form = self
            .form
            .as_ref()
            .filter(|form| form.defaults == defaults)?;
        let mut tail = form.tail_at(text, at)?;
        let (endings, mut ending) = (&mut self.endings[..], 0);
        self.run.clear();
        let mut next_edge = || {
            if !tail.text.is_at(text, at) {
                tail = form.tail_at(text, at)?;
            }
            let (head, head_end) = number_at(text, at + tail.text.length)?;
            let mut next = endings[ending].successor;
            if !endings[next].text.is_at(text, head_end) {
                next = look_up(&self.by_text, self.indent, text, head_end)?;
                endings[ending].successor = next;
            }
            ending = next;
            let end = head_end + endings[ending].text.length;
            let edge = begins_statement(text, end).then_some(NumberedEdge {
                at: at as u32,
                attributes: endings[ending].attributes,
                numbers: [tail.number, head],
                ends: [tail.text.length - form.arrow.length, head_end - at].map(|end| end as u16),
            })?;
            at = end;
            Some(edge)
        };
        while self.run.len() < LONGEST_RUN
            && let Some(edge) = next_edge()
        {
            self.run.push(edge);
        }
        (!self.run.is_empty()).then_some(Run {
            form,
            edges: &self.run,
            end: at,
        })
    }
}

/// The index of the ending that stands at `at`.
#[inline(never)]
fn look_up(
    by_text: &HashMap<Window, usize>,
    indent: usize,
    text: &[u8],
    at: usize,
) -> Option<usize> {
    let window = Window::at(text, at)?;
    let to_next_statement = window.first(window.before_line_end() + indent)?;
    by_text.get(&to_next_statement).copied()
}

/// A statement up to the head's digits.
struct Tail {
    text: Literal,
    number: u32,
}

/// The number that stands at `at`, and its end.
#[inline(always)]
fn number_at(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let (number, digits) = leading_number(*text.get(at..)?.first_chunk()?)?;
    Some((number, at + digits))
}

impl Form {
    fn of(text: &[u8], example: &Example) -> Option<Form> {
        let [tail, head] = example.names;
        let opening = |name: Token| {
            let (prefix, _) = split_number(&text[name.start as usize..name.end as usize])?;
            let is_whole_number = !prefix.last().is_some_and(u8::is_ascii_digit);
            is_whole_number.then(|| &text[name.at as usize..name.start as usize + prefix.len()])
        };
        let opening = opening(tail).filter(|&own| Some(own) == opening(head))?;
        Some(Form {
            opening: Literal::new(text, tail.at as usize, opening.len())?,
            is_quoted: !tail.is_bare(),
            arrow: Literal::new(
                text,
                tail.end as usize,
                (head.at - tail.end) as usize + opening.len(),
            )?,
            series: example.series,
            defaults: example.defaults,
        })
    }

    #[inline(always)]
    fn tail_at(&self, text: &[u8], at: usize) -> Option<Tail> {
        let (number, end) = number_at(text, at + self.opening.length)?;
        if !self.opening.is_at(text, at) || !self.arrow.is_at(text, end) {
            return None;
        }
        Some(Tail {
            text: Literal::new(text, at, end + self.arrow.length - at)?,
            number,
        })
    }
}
