//! Graphviz DOT that reads back as the same automaton.

use std::io::{
    Write, {self},
};
use std::ops::Range;

use hashbrown::{HashMap, HashSet};

use super::WriteOptions;
use super::quoting::{
    attribute_list, {self},
};
use super::view::View;
use crate::automaton::{ClassId, StateId, Transition};
use crate::collections::{Index, Texts};
use crate::parallel::in_order;
use crate::write::names::Naming;
use crate::write::style::Style;

/// About how many symbols on edges are formatted between two writes.
const CHUNK: usize = 16_384;
const MOST_REMEMBERED_LABELS: usize = 1 << 14;

pub(crate) fn to_string(view: &View, options: &WriteOptions) -> String {
    let mut bytes = Vec::new();
    write(view, options, &mut bytes).expect("a vector takes every write");
    String::from_utf8(bytes).expect("only text is written")
}

pub(crate) fn write(view: &View, options: &WriteOptions, out: &mut dyn Write) -> io::Result<()> {
    let (style, ids) = (Style::new(view, options), Ids::new(view));
    out.write_all(&header(view, &style, &ids))?;
    let widest_class = view.classes.iter().map(<[_]>::len).max().unwrap_or(1);
    let weight =
        1 + view.transitions.items().len() * widest_class.isqrt() / view.state_count().max(1);
    let (states, step) = (view.state_count(), CHUNK.div_ceil(weight));
    let chunks = states.div_ceil(step);
    let range = |chunk: usize| chunk * step..states.min((chunk + 1) * step);
    let nodes = || |chunk, text: &mut Vec<u8>| write_nodes(view, &style, &ids, range(chunk), text);
    in_order(chunks, nodes, |text| out.write_all(text))?;
    let edges = || {
        let mut writer = EdgeWriter::new(view, &ids);
        move |chunk, text: &mut Vec<u8>| writer.write(range(chunk), text)
    };
    in_order(chunks, edges, |text| out.write_all(text))?;
    out.write_all(b"}\n")
}

/// The node IDs: an NFA's own where DOT can hold them, else numbers.
struct Ids {
    own: Option<Texts>,
    marker: String,
}

impl Ids {
    fn new(view: &View) -> Self {
        let Naming::Own { ids, .. } = &view.naming else {
            return Ids {
                own: None,
                marker: "start".into(),
            };
        };
        let taken: HashSet<&str> = (0..ids.len()).map(|state| ids.get(state)).collect();
        let unused = |stem: String| {
            std::iter::successors(Some(stem), |id| Some(format!("{id}_")))
                .find(|id| !taken.contains(id.as_str()))
        };
        let are_distinct = taken.len() == ids.len();
        let id = |state| {
            quoting::id(ids.get(state))
                .filter(|_| are_distinct)
                .or_else(|| unused(format!("n{state}")))
                .unwrap_or_default()
        };
        Ids {
            own: Some((0..ids.len()).map(id).collect()),
            marker: unused("start".into()).unwrap_or_default(),
        }
    }

    #[inline(always)]
    fn push(&self, state: StateId, text: &mut Vec<u8>) {
        match &self.own {
            Some(ids) => text.extend_from_slice(ids.get(state.index()).as_bytes()),
            None => push_numbered(state, text),
        }
    }
}

/// `q` and the state's number. The digits are copied in one word, where a slice would take a call.
#[inline(always)]
fn push_numbered(state: StateId, text: &mut Vec<u8>) {
    text.push(b'q');
    if state.0 >= 100_000_000 {
        return text.extend_from_slice(itoa::Buffer::new().format(state.0).as_bytes());
    }
    // All eight digits at once: halves, then pairs, then single digits, each in a lane of its own.
    // Within a lane, × 10,486 >> 20 divides by 100, and × 103 >> 10 divides by 10.
    let halves = u64::from(state.0 / 10_000) | u64::from(state.0 % 10_000) << 32;
    let hundreds = ((halves * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | (halves - 100 * hundreds) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = tens | (pairs - 10 * tens) << 8;
    let zeros = (digits.trailing_zeros() / 8).min(7) as usize;
    text.extend_from_slice(&((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes());
    text.truncate(text.len() - zeros);
}

fn header(view: &View, style: &Style, ids: &Ids) -> Vec<u8> {
    let mut header = format!("digraph {} {{\n", if view.is_dfa { "dfa" } else { "nfa" });
    for (name, value) in &style.graph {
        header += &format!("  {};\n", quoting::attribute(name, value));
    }
    let symbols: Vec<_> = view.alphabet.symbols().map(Some).collect();
    let alphabet: Vec<_> = view
        .spelling
        .parts(&symbols)
        .map(|part| view.spelling.part(part))
        .collect();
    header += &format!(
        "  nfa_alphabet={};\n",
        quoting::label(&[alphabet.join(",")])
    );
    for (setting, is_empty) in [
        ("nfa_start", view.starts.is_empty()),
        ("nfa_accept", !view.accepting.contains(&true)),
    ] {
        if is_empty {
            header += &format!("  {setting}=\"\";\n");
        }
    }
    header += &format!(
        "  node {};\n  edge {};\n\n",
        attribute_list(&style.node),
        attribute_list(&style.edge)
    );
    header += &format!(
        "  {} [shape=point, width=0.06, height=0.06, label=\"\"];\n",
        ids.marker
    );
    let mut text = header.into_bytes();
    for &start in &view.starts {
        text.extend_from_slice(format!("  {} -> ", ids.marker).as_bytes());
        ids.push(start, &mut text);
        text.extend_from_slice(b";\n");
    }
    text
}

/// A DFA's plain states need no statement, since an edge leads to each.
fn write_nodes(view: &View, style: &Style, ids: &Ids, states: Range<usize>, text: &mut Vec<u8>) {
    for state in states.map(StateId::new) {
        let has_label = match (&view.naming, &ids.own) {
            (Naming::Numbers { dead }, _) => *dead == Some(state),
            (_, Some(own)) => {
                quoting::id(&view.label(state)).is_none_or(|id| id != own.get(state.index()))
            }
            (_, None) => true,
        };
        let accepts = view.accepting[state.index()];
        if view.is_dfa && !has_label && !accepts {
            continue;
        }
        text.extend_from_slice(b"  ");
        ids.push(state, text);
        if has_label || accepts {
            text.extend_from_slice(b" [");
            if has_label {
                let label = format!(
                    "label={}{}",
                    quoting::label(&view.state_lines(state)),
                    if accepts { ", " } else { "" }
                );
                text.extend_from_slice(label.as_bytes());
            }
            text.extend_from_slice(if accepts {
                style.accepting.as_bytes()
            } else {
                b""
            });
            text.push(b']');
        }
        text.extend_from_slice(b";\n");
    }
}

/// Remembers each label with the rest of its line, since most edges repeat a few.
struct EdgeWriter<'a> {
    view: &'a View<'a>,
    ids: &'a Ids,
    of_class: Vec<Vec<u8>>,
    of_classes: HashMap<Vec<ClassId>, Vec<u8>>,
}

impl<'a> EdgeWriter<'a> {
    fn new(view: &'a View<'a>, ids: &'a Ids) -> Self {
        EdgeWriter {
            view,
            ids,
            of_class: vec![Vec::new(); view.classes.len()],
            of_classes: HashMap::new(),
        }
    }

    fn write(&mut self, states: Range<usize>, text: &mut Vec<u8>) {
        let view = self.view;
        let line_end = |bundle: &[Transition]| {
            format!(" [label={}];\n", quoting::label(&view.label_lines(bundle))).into_bytes()
        };
        let (mut scratch, mut classes) = (Vec::new(), Vec::new());
        for state in states.map(StateId::new) {
            for bundle in view.bundles(state, &mut scratch) {
                text.extend_from_slice(b"  ");
                self.ids.push(state, text);
                text.extend_from_slice(b" -> ");
                self.ids.push(bundle[0].target, text);
                let known = if let [transition] = bundle {
                    &mut self.of_class[transition.class.index()]
                } else {
                    if self.of_classes.len() > MOST_REMEMBERED_LABELS {
                        self.of_classes.clear();
                    }
                    classes.clear();
                    classes.extend(bundle.iter().map(|transition| transition.class));
                    self.of_classes.entry_ref(&classes[..]).or_default()
                };
                if known.is_empty() {
                    *known = line_end(bundle);
                }
                text.extend_from_slice(known);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_are_written_right() {
        let edges = (0..10).flat_map(|power| [10u32.pow(power) - 1, 10u32.pow(power)]);
        for number in (0..10_000)
            .flat_map(|half| [half, half * 10_001])
            .chain(edges)
        {
            let mut text = Vec::new();
            push_numbered(StateId(number), &mut text);
            assert_eq!(text, format!("q{number}").into_bytes());
        }
    }
}
