//! The DOT of an automaton too large for a figure: bare statements, formatted on two cores.

use std::convert::Infallible;
use std::io::{self, Write};
use std::ops::Range;

use hashbrown::HashMap;

use super::statements;
use crate::automaton::{ClassId, Transition};
use crate::collections::Index;
use crate::parallel::in_order;
use crate::write::dot::ids::Ids;
use crate::write::quoting;
use crate::write::style::Style;
use crate::write::view::View;
use crate::{Limits, StateId};

/// About how many symbols on edges are formatted between two writes.
const CHUNK: usize = 16_384;
/// A chunk's text may take one part in this many of the memory. Several are in flight.
const CHUNKS_IN_MEMORY: usize = 16;
/// An edge's statement without its label's text and its ends' own IDs.
const BARE_STATEMENT: usize = 40;
const MOST_REMEMBERED_BYTES: usize = 1 << 20;

pub(super) fn write(
    view: &View,
    style: &Style,
    limits: &Limits,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ids = Ids::new(view);
    let head = statements::header(view, style)
        + &statements::start_marker(&ids)
        + &statements::start_arrows(view, &ids);
    out.write_all(head.as_bytes())?;
    let widest_class = view.classes.iter().map(<[_]>::len).max().unwrap_or(1);
    let weight =
        1 + view.transitions.items().len() * widest_class.isqrt() / view.state_count().max(1);
    let most_states = limits.max_memory / CHUNKS_IN_MEMORY / most_bytes_of_a_state(view);
    let (states, step) = (
        view.state_count(),
        CHUNK.div_ceil(weight).min(most_states).max(1),
    );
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
    if most_states == 0 {
        let mut buffered = io::BufWriter::new(&mut *out);
        EdgeWriter::new(view, &ids).write(0..states, &mut Vec::new(), |statement| {
            buffered.write_all(statement)?;
            statement.clear();
            Ok::<(), io::Error>(())
        })?;
        buffered.flush()?;
    } else {
        let edges = || {
            let mut writer = EdgeWriter::new(view, &ids);
            move |chunk, text: &mut Vec<u8>| {
                let Ok(()) = writer.write(range(chunk), text, |_| Ok::<(), Infallible>(()));
            }
        };
        in_order(chunks, edges, |text| out.write_all(text))?;
    }
    out.write_all(b"}\n")
}

/// Remembers each label with the rest of its line, since most edges repeat a few.
/// About the most text that the edges from one state can be.
fn most_bytes_of_a_state(view: &View) -> usize {
    let longest_id = view
        .states()
        .map(|state| view.id_bytes(state))
        .max()
        .unwrap_or(0);
    let longest_label = view.class_bytes().into_iter().max().unwrap_or(0);
    let most_edges = view.transitions.iter().map(<[_]>::len).max().unwrap_or(0);
    (BARE_STATEMENT + 2 * longest_id + longest_label).saturating_mul(most_edges.max(1))
}

struct EdgeWriter<'a> {
    view: &'a View<'a>,
    ids: &'a Ids,
    of_class: Vec<Vec<u8>>,
    of_classes: HashMap<Vec<ClassId>, Vec<u8>>,
    remembered_bytes: usize,
}

impl<'a> EdgeWriter<'a> {
    fn new(view: &'a View<'a>, ids: &'a Ids) -> Self {
        EdgeWriter {
            view,
            ids,
            of_class: vec![Vec::new(); view.classes.len()],
            of_classes: HashMap::new(),
            remembered_bytes: 0,
        }
    }

    /// Adds the statements to `text`, and calls `after_each` with it.
    fn write<E>(
        &mut self,
        states: Range<usize>,
        text: &mut Vec<u8>,
        mut after_each: impl FnMut(&mut Vec<u8>) -> Result<(), E>,
    ) -> Result<(), E> {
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
                    if self.remembered_bytes > MOST_REMEMBERED_BYTES {
                        self.remembered_bytes = 0;
                        self.of_classes.clear();
                    }
                    classes.clear();
                    classes.extend(bundle.iter().map(|transition| transition.class));
                    self.of_classes.entry_ref(&classes[..]).or_default()
                };
                if known.is_empty() {
                    *known = line_end(bundle);
                    self.remembered_bytes += BARE_STATEMENT + known.len() + size_of_val(bundle);
                }
                text.extend_from_slice(known);
                after_each(text)?;
            }
        }
        Ok(())
    }
}
