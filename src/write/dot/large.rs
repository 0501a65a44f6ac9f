//! Writes DOT for large automata quickly. The output has no layout hints, and chunks of it are
//! formatted in parallel.

use std::io::{self, Write};

use hashbrown::HashMap;

use super::statements;
use crate::automaton::{ClassId, Transition};
use crate::figure::Attributes;
use crate::notation::dot as quoting;
use crate::runtime::parallel::in_order;
use crate::support::collections::Index;
use crate::view::View;
use crate::write::dot::ids::Ids;
use crate::{Limits, StateId};

/// The approximate number of items (states, or symbols on edges) that one parallel task formats.
const CHUNK: usize = 16_384;
/// The output is formatted in chunks, several of which are in memory at once. One chunk may use
/// about `max_memory / CHUNKS_IN_MEMORY` bytes.
const CHUNKS_IN_MEMORY: usize = 16;
/// The estimated length of an edge statement, in bytes. The estimate covers punctuation and
/// generated state IDs such as `q7`. The label is counted separately, as are state IDs copied from
/// the input file.
const STATEMENT_OVERHEAD: usize = 40;
/// The size, in bytes, above which an [`EdgeWriter`] clears its cache of formatted edge labels
/// (`of_classes`).
const MAX_CACHED_BYTES: usize = 1 << 20;

pub(super) fn write(
    view: &View,
    attributes: &Attributes,
    limits: &Limits,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ids = Ids::new(view);
    let head = statements::header(view, attributes, &[])
        + &statements::start_marker(&ids)
        + &statements::start_arrows(view, &ids);
    out.write_all(head.as_bytes())?;
    let states = view.state_count();
    let states_in_memory = limits.max_memory / CHUNKS_IN_MEMORY / max_bytes_per_state(view);
    let chunk_states = |chunk: usize, step: usize| {
        (chunk * step..states.min((chunk + 1) * step)).map(StateId::new)
    };

    let step = CHUNK.min(states_in_memory).max(1);
    let state_writer = || {
        |chunk, text: &mut Vec<u8>| {
            for state in chunk_states(chunk, step) {
                statements::push_state(view, attributes, &ids, state, text);
            }
        }
    };
    in_order(states.div_ceil(step), state_writer, |text| {
        out.write_all(text)
    })?;

    let step = states_per_chunk(view).min(states_in_memory).max(1);
    let edge_writer = || {
        let mut writer = EdgeWriter::new(view, &ids);
        move |chunk, text: &mut Vec<u8>| writer.push_edges(chunk_states(chunk, step), text)
    };
    if states_in_memory > 0 {
        in_order(states.div_ceil(step), edge_writer, |text| {
            out.write_all(text)
        })?;
    } else {
        write_edges_singly(view, &ids, out)?;
    }
    out.write_all(b"}\n")
}

/// Writes the edges one at a time. This is used when even one state's edges might be too large to
/// buffer.
fn write_edges_singly(view: &View, ids: &Ids, out: &mut dyn Write) -> io::Result<()> {
    let (mut writer, mut out) = (EdgeWriter::new(view, ids), io::BufWriter::new(out));
    let (mut scratch, mut statement) = (Vec::new(), Vec::new());
    for state in view.states() {
        for bundle in view.bundles(state, &mut scratch) {
            statement.clear();
            writer.push_edge(state, bundle, &mut statement);
            out.write_all(&statement)?;
        }
    }
    out.flush()
}

/// Returns how many states to give each parallel task that formats edges.
///
/// Each task should get about [`CHUNK`] units of work. So this function divides `CHUNK` by the
/// average work per state. The work for a state depends on the number of symbols on its edges.
fn states_per_chunk(view: &View) -> usize {
    // Count a label with n symbols as roughly √n units of work. Counting n units would be too much,
    // because consecutive symbols are written as a range, such as `a-z`.
    let widest_class = view.classes.iter().map(<[_]>::len).max().unwrap_or(1);
    let symbols = view.transitions.items().len() * widest_class.isqrt();
    CHUNK.div_ceil(1 + symbols / view.state_count().max(1))
}

/// Estimates the maximum length, in bytes, of the edge statements of any one state.
fn max_bytes_per_state(view: &View) -> usize {
    let longest_id = view
        .states()
        .map(|state| view.id_bytes(state))
        .max()
        .unwrap_or(0);
    let longest_label = view.class_bytes().into_iter().max().unwrap_or(0);
    let max_edges = view.transitions.iter().map(<[_]>::len).max().unwrap_or(0);
    (STATEMENT_OVERHEAD + 2 * longest_id + longest_label).saturating_mul(max_edges.max(1))
}

/// Formats edge statements. An automaton usually has few distinct labels, so the text ` [label=…];`
/// is cached for each label.
struct EdgeWriter<'a> {
    view: &'a View<'a>,
    ids: &'a Ids,
    of_class: Vec<Vec<u8>>,
    of_classes: HashMap<Vec<ClassId>, Vec<u8>>,
    cached_bytes: usize,
    /// A reusable buffer for one edge's symbol classes, which are the lookup key in `of_classes`.
    classes: Vec<ClassId>,
}

impl<'a> EdgeWriter<'a> {
    fn new(view: &'a View<'a>, ids: &'a Ids) -> Self {
        EdgeWriter {
            view,
            ids,
            of_class: vec![Vec::new(); view.classes.len()],
            of_classes: HashMap::new(),
            cached_bytes: 0,
            classes: Vec::new(),
        }
    }

    fn push_edges(&mut self, states: impl Iterator<Item = StateId>, text: &mut Vec<u8>) {
        let mut scratch = Vec::new();
        for state in states {
            for bundle in self.view.bundles(state, &mut scratch) {
                self.push_edge(state, bundle, text);
            }
        }
    }

    #[inline(always)]
    fn push_edge(&mut self, from: StateId, bundle: &[Transition], text: &mut Vec<u8>) {
        text.extend_from_slice(b"  ");
        self.ids.push(from, text);
        text.extend_from_slice(b" -> ");
        self.ids.push(bundle[0].target, text);
        text.extend_from_slice(self.line_end(bundle));
    }

    #[inline(always)]
    fn line_end(&mut self, bundle: &[Transition]) -> &[u8] {
        let known = if let [transition] = bundle {
            &mut self.of_class[transition.class.index()]
        } else {
            if self.cached_bytes > MAX_CACHED_BYTES {
                self.cached_bytes = 0;
                self.of_classes.clear();
            }
            self.classes.clear();
            self.classes
                .extend(bundle.iter().map(|transition| transition.class));
            self.of_classes.entry_ref(&self.classes[..]).or_default()
        };
        if known.is_empty() {
            let label = quoting::label(&self.view.label_lines(bundle));
            *known = format!(" [label={label}];\n").into_bytes();
            self.cached_bytes += STATEMENT_OVERHEAD + known.len() + size_of_val(bundle);
        }
        known
    }
}
