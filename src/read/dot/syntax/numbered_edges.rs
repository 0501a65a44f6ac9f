//! A fast path for lines such as `q12 -> q345 [label="a"];`, which make up most of a large file.
//!
//! Both node names in such a line end in a number. The text after the second name, up to the next
//! statement, is called the line's *ending*. In the example, the ending is ` [label="a"];` plus the
//! line break and indentation.
//!
//! A file has few distinct endings, and equal endings give equal attributes. So each ending is
//! parsed once and cached. Later lines are only compared with the cached text.
//!
//! Lines are usually sorted, so the fast path tries two guesses before doing more work:
//!
//! - The source node (the *tail*) is the same as on the previous line.
//! - The endings come in the same order as before.

use hashbrown::HashMap;

use super::AttributeSetId;
use super::node_table::{Series, split_number};
use super::template::begins_statement;
use super::token::{Kind, Token};
use super::window::{Literal, Window, leading_number};

/// The maximum number of parsed edge statements that the fast path tries to cache.
///
/// The fast path caches the text after the target node, such as ` [label="a"];`, to recognize that
/// text on later lines. If every line has a different label, caching is useless. This limit bounds
/// the memory and time that are then wasted.
const MAX_EXAMPLES: usize = 4096;
/// The maximum number of edges matched in one batch (a [`Run`]). A batch of this size fits in the
/// CPU cache, and is small enough that the memory limit need only be checked once per batch.
const MAX_RUN_LENGTH: usize = 256;

/// The text after the target node of an edge statement, and the attributes that this text gives the
/// edge. Both are cached, so that the same text need not be parsed again.
///
/// In `q12 -> q345 [label="a"];`, the ending is everything after `q345`. It includes the line break
/// and the indentation of the next statement.
struct Ending {
    text: Literal,
    attributes: AttributeSetId,
    /// The ending that followed this one last time, as an index into `NumberedEdges::endings`.
    ///
    /// Endings tend to repeat in the same order, as in `[label=a]`, `[label=b]`, `[label=a]`,
    /// `[label=b]`. So the successor is tried first on the next line.
    successor: usize,
}

/// The format of the edge lines that the fast path currently matches. In `q12 -> q345`, the format
/// fixes the text `q` and ` -> q`, while the numbers may vary.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Form {
    /// The text before the first node's number: an optional quote and the name's prefix, such as
    /// `q`.
    opening: Literal,
    is_quoted: bool,
    /// The text between the two numbers, such as ` -> q`.
    arrow: Literal,
    series: Series,
    /// The `edge [...]` defaults that were in effect when this `Form` was created.
    ///
    /// A line that matches this `Form` is not parsed, but reuses the attributes of an earlier edge.
    /// Those attributes include the defaults. So the reuse is valid only while the same defaults
    /// are in effect.
    defaults: AttributeSetId,
}

/// An edge statement that has already been parsed, from which the fast path learns what similar
/// lines look like.
pub(crate) struct Example {
    pub names: [Token; 2],
    /// The byte offset of the next statement.
    pub end: usize,
    /// Identifies the prefix of the source node's name, such as `q` in `q12`.
    pub series: Series,
    pub defaults: AttributeSetId,
    pub attributes: AttributeSetId,
}

/// An edge between two numbered nodes, such as `q12 -> q345`, that was read without the full
/// parser.
#[derive(Clone, Copy)]
pub(crate) struct NumberedEdge {
    pub at: u32,
    pub attributes: AttributeSetId,
    /// The numbers in the two node names, such as `[12, 345]` for `q12 -> q345`.
    pub numbers: [u32; 2],
    /// The end offsets of the two node names, relative to `at`.
    ends: [u16; 2],
}

/// Consecutive edge statements that the fast path has matched.
pub(crate) struct Run<'a> {
    form: &'a Form,
    pub edges: &'a [NumberedEdge],
    /// The byte offset of the first statement after the run.
    pub end: usize,
}

impl Run<'_> {
    pub fn series(&self) -> Series {
        self.form.series
    }

    /// Returns the name token of the edge's source node if `side` is 0, or of its target if `side`
    /// is 1.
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

/// The state of the fast path for lines such as `q12 -> q345 [label="a"];`.
///
/// The fast path remembers two things from earlier statements:
///
/// - The text around the node numbers, here `q` and ` -> q`.
/// - Each distinct text that has followed the second number, here ` [label="a"];`.
#[derive(Default)]
pub(crate) struct NumberedEdges {
    form: Option<Form>,
    endings: Vec<Ending>,
    by_text: HashMap<Window, usize>,
    /// The number of bytes from a line feed to the statement on the next line. This is normally 1
    /// plus the file's indentation.
    ///
    /// Each key of `by_text` includes those bytes, so `look_up` needs their number to find the end
    /// of a key. The smallest number seen is kept, since a blank line or a comment gives more.
    indent: usize,
    examples: usize,
    run: Vec<NumberedEdge>,
}

impl NumberedEdges {
    /// Returns whether the caller should pass another edge statement to [`learn`](Self::learn),
    /// which caches the statement so that similar lines can skip the parser.
    ///
    /// Only the first [`MAX_EXAMPLES`] calls return true. This bounds the time and memory that are
    /// wasted on a file in which every label is different.
    pub fn takes_example(&mut self) -> bool {
        self.examples += 1;
        self.examples <= MAX_EXAMPLES
    }

    /// Caches the parsed edge statement `example`. A later line can then skip the parser if it is
    /// the same except for the node numbers.
    ///
    /// All cached statements must share one format, such as `q1 -> q2`. If `example` has a
    /// different format, such as `s1 -> s2`, the earlier statements are forgotten.
    ///
    /// This method reads the node names straight from `text`. So the names in `example` must be
    /// plain: they must need neither unescaping nor Unicode normalization. The parser takes its
    /// examples from a separate module, `template`, which matches only plain names.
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

    /// Reads a batch of consecutive edge statements without the full parser, starting at offset
    /// `at`.
    ///
    /// A statement matches if it is the same as a cached statement, except for the node numbers.
    /// For example, once [`learn`](Self::learn) has cached `q1 -> q2`, the statement `q3 -> q4`
    /// matches. Returns `None` if the first statement does not match.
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
        while self.run.len() < MAX_RUN_LENGTH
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

/// Looks up the end of an edge line, such as ` [label="a"];`, in the cache `by_text`. `text` is the
/// whole input, and `at` is the offset just after the target node's name.
///
/// Returns the index of the cached [`Ending`], or `None` if there is none.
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

/// The beginning of an edge statement, saved so that its source node need not be parsed again.
/// (Graphviz calls the source node the tail.)
///
/// Consecutive statements often have the same source node. For example, `q12 -> q345` and
/// `q12 -> q7` both begin with `q12 -> q`. So the next statement is first compared with the saved
/// text. If the text matches, parsing continues at the target's number.
struct Tail {
    /// The statement's text before the target's number, such as `q12 -> q`.
    text: Literal,
    /// The source node's number, such as 12.
    number: u32,
}

/// Parses the decimal number at offset `at`, and returns its value and its end offset.
#[inline(always)]
fn number_at(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let (number, digits) = leading_number(*text.get(at..)?.first_chunk()?)?;
    Some((number, at + digits))
}

impl Form {
    /// Extracts the text that stays the same when an edge statement's node numbers change. In
    /// `q12 -> q345`, the text before 12 is `q`, and the text between 12 and 345 is ` -> q`.
    ///
    /// Returns `None` in these cases:
    ///
    /// - A node name does not end in a number.
    /// - A number has a leading zero, as in `q01`, or has more than eight digits.
    /// - The two node names differ in prefix or in quoting, as in `p1 -> q2` or `q1 -> "q2"`.
    /// - The extracted text is too long for a [`Literal`].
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
