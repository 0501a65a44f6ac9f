//! The DOT of an automaton too large for a figure: bare statements, formatted on two cores.

use std::io::{self, Write};
use std::ops::Range;

use hashbrown::HashMap;

use super::statements;
use crate::StateId;
use crate::automaton::{ClassId, Transition};
use crate::collections::Index;
use crate::parallel::in_order;
use crate::write::dot::ids::Ids;
use crate::write::quoting;
use crate::write::style::Style;
use crate::write::view::View;

/// About how many symbols on edges are formatted between two writes.
const CHUNK: usize = 16_384;
const MOST_REMEMBERED_LABELS: usize = 1 << 14;

pub(super) fn write(view: &View, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    let ids = Ids::new(view);
    let head = statements::header(view, style)
        + &statements::start_marker(&ids)
        + &statements::start_arrows(view, &ids);
    out.write_all(head.as_bytes())?;
    let widest_class = view.classes.iter().map(<[_]>::len).max().unwrap_or(1);
    let weight =
        1 + view.transitions.items().len() * widest_class.isqrt() / view.state_count().max(1);
    let (states, step) = (view.state_count(), CHUNK.div_ceil(weight));
    let chunks = states.div_ceil(step);
    let range = |chunk: usize| chunk * step..states.min((chunk + 1) * step);
    let nodes = || {
        |chunk, text: &mut Vec<u8>| {
            for state in range(chunk).map(StateId::new) {
                statements::push_state(view, style, &ids, state, text);
            }
        }
    };
    in_order(chunks, nodes, |text| out.write_all(text))?;
    let edges = || {
        let mut writer = EdgeWriter::new(view, &ids);
        move |chunk, text: &mut Vec<u8>| writer.write(range(chunk), text)
    };
    in_order(chunks, edges, |text| out.write_all(text))?;
    out.write_all(b"}\n")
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
