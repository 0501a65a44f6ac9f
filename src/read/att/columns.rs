//! The lines and columns of AT&T text, whose dialects they tell apart.

pub(super) const FORM: &str =
    "a line is `from to symbol`, `from to in out` or an accepting `state`, with numbers for states";

/// Whether the text begins as AT&T text does, with a state's number.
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

/// The first automaton of several, which HFST parts by lines of `--`, and the text after it.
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

/// What the fourth of four columns holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fourth {
    Output,
    Weight,
}

/// A line's first fields. One more than any valid line has is enough to refuse it.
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

pub(super) fn lines(text: &str) -> impl Iterator<Item = Fields<'_>> {
    text.split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty())
        .map(|line| {
            // foma parts columns by tabs alone, so that a symbol can hold a space.
            let by_tabs = Fields::new(line.split('\t'));
            match by_tabs.all() {
                // pyfoma writes ε as empty columns.
                [from, to, input, output, ..]
                    if input == output
                        && !from.contains(' ')
                        && !to.contains(' ')
                        && (!input.is_empty() || to.parse::<u64>().is_ok()) =>
                {
                    by_tabs
                }
                _ => Fields::new(line.split([' ', '\t']).filter(|field| !field.is_empty())),
            }
        })
}

/// foma writes four columns, sorted by source, and then the accepting states. So if state 0 has no
/// arcs, its file does not begin with the start.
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
