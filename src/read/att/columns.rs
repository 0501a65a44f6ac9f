//! Splits AT&T text into lines and columns. Also infers what the fourth column means, and whether
//! the foma toolkit wrote the file.

pub(super) const FORM: &str =
    "a line is `from to symbol`, `from to in out` or an accepting `state`, with numbers for states";

/// Returns whether the text begins with a state number, as AT&T text does. A DOT edge such as
/// `0 -> 1` does not count.
pub(crate) fn begins_with_number(text: &str) -> bool {
    let first_line = text.trim_start().lines().next().unwrap_or("");
    let mut fields = first_line.split_ascii_whitespace();
    fields
        .next()
        .is_some_and(|first| first.bytes().all(|byte| byte.is_ascii_digit()))
        && fields
            .next()
            .is_none_or(|second| !second.starts_with("->") && second != "digraph")
}

/// Splits the text into its first automaton and the rest. HFST separates automata with a `--` line.
pub(super) fn first_automaton(text: &str) -> (&str, &str) {
    let is_line = |&at: &usize| {
        text[..at].ends_with(['\n', '\r'])
            && text[at + 2..]
                .split(['\n', '\r'])
                .next()
                .is_none_or(|rest| rest.trim().is_empty())
    };
    text.split_at(
        memchr::memmem::find_iter(text.as_bytes(), b"--")
            .find(is_line)
            .unwrap_or(text.len()),
    )
}

/// The meaning of the last column in a four-column line: an output symbol or a weight.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fourth {
    Output,
    Weight,
}

/// The first six fields of a line. A valid line has at most five, so six are enough to detect a
/// line that is too long.
pub(super) struct Fields<'a> {
    fields: [&'a str; 6],
    count: usize,
}

impl<'a> Fields<'a> {
    fn new(all: impl Iterator<Item = &'a str>) -> Self {
        let mut fields = [""; 6];
        let count = fields
            .iter_mut()
            .zip(all)
            .map(|(slot, field)| *slot = field)
            .count();
        Fields { fields, count }
    }

    pub fn all(&self) -> &[&'a str] {
        &self.fields[..self.count]
    }
}

/// Returns the fields of each non-blank line.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Fields<'_>> {
    text.split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty())
        .map(|line| {
            // Try splitting at tabs only. The foma toolkit separates columns with tabs, and allows
            // spaces inside a symbol.
            let by_tabs = Fields::new(line.split('\t'));
            match by_tabs.all() {
                // Use the tab-separated fields if they are a source, a target, a symbol, and the
                // same symbol again. The format repeats the symbol because it is designed for
                // transducers, which have an input and an output symbol. Both symbol fields may be
                // empty, which is how the pyfoma library writes ε.
                [from, to, input, output, ..]
                    if input == output
                        && !from.contains(' ')
                        && !to.contains(' ')
                        && (!input.is_empty() || to.parse::<u64>().is_ok()) =>
                {
                    by_tabs
                }
                // Any other line is split at spaces as well as tabs.
                _ => Fields::new(line.split([' ', '\t']).filter(|field| !field.is_empty())),
            }
        })
}

/// Guesses whether `text` was written by the foma toolkit, rather than by OpenFst. foma writes
/// four-column transitions sorted by source state, and then the accepting states.
///
/// The guess decides which warnings to print. For example, the two tools can disagree about the
/// start state. foma always starts in state 0, whereas OpenFst starts in the state on the first
/// line.
pub(super) fn is_in_fomas_order(text: &str) -> bool {
    lines(text).all(|line| matches!(line.count, 1 | 4))
        && !text.contains("<eps>")
        && text.contains('\t')
        && lines(text)
            .is_sorted_by_key(|line| (line.count == 1, line.fields[0].parse::<u64>().ok()))
}

fn is_weight(field: &str) -> bool {
    field.parse::<f64>().is_ok()
}

/// Infers from all the lines whether a fourth column holds output symbols or weights.
pub(super) fn fourth_column(text: &str) -> Fourth {
    let mut fourth = Fourth::Output;
    for line in lines(text) {
        match line.all() {
            [_, _, _, _, _] => return Fourth::Output,
            [_, _, _, last] if !is_weight(last) => return Fourth::Output,
            [_, _, _] => fourth = Fourth::Weight,
            [_, _, symbol, last] if symbol != last => fourth = Fourth::Weight,
            _ => {}
        }
    }
    fourth
}
