//! Applies an author's adjustments, such as moved states and bent edges, to a figure.
//!
//! Adjustments come from the input and from an overlay (a separate DOT file). [`Changes`] merges
//! the adjustments from both sources.
//!
//! The figure is first laid out as if nothing were adjusted. A move is then an offset from the
//! state's position in that layout. So moving one state never shifts another state.
//!
//! The submodules are:
//!
//! - `geometry`: moves the states and reroutes the edges.
//! - `names`: finds the states that an overlay names.
//! - `styles`: validates an overlay's colours and line styles.

mod geometry;
mod names;
mod styles;

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{Point, Vec2};
use names::NameIndex;

use super::layout::{Bend, Compass, EdgeOverrides};
use crate::automaton::{
    Adjustments, AttributeMap, Curve, EdgeAdjustment, FirstNotes, Place, StateAdjustment,
};
use crate::diagnostic::cite;
use crate::notation::dot::SETTING_PREFIX;
use crate::view::{Notation, View};
use crate::{Diagnostic, DiagnosticKind, Layout, Overlay, Result, StateId, WriteOptions};

/// Returns true if the author has adjusted the figure, for example by moving a state or bending an
/// edge. Graphviz cannot apply such adjustments, so nfa-dot must route the edges itself.
pub(crate) fn is_adjusted(view: &View, options: &WriteOptions) -> bool {
    options.overlay.is_some() || view.appearance.markup.adjustments.first_attribute.is_some()
}

/// All the author's adjustments to one figure, such as moved states and bent edges. They are keyed
/// by the state IDs of the figure's [`View`].
#[derive(Default)]
pub(super) struct Changes {
    pub states: BTreeMap<StateId, StateChange>,
    pub edges: BTreeMap<(StateId, StateId), EdgeChange>,
    pub caption: Option<String>,
    /// Whether the `pos` values are known to be in points (1/72 inch), as in DOT written by
    /// nfa-dot.
    has_positions_in_points: bool,
    pub notes: Vec<Diagnostic>,
}

pub(super) struct StateChange {
    place: Place,
    /// How far to move the state, as a number of columns (x) and rows (y) of the layout's grid.
    movement: Vec2,
    position: Option<Point>,
    pub lines: Option<Vec<String>>,
    pub style: AttributeMap,
}

pub(super) struct EdgeChange {
    place: Place,
    pub wish: EdgeOverrides,
    pub style: AttributeMap,
}

impl Changes {
    pub fn new(view: &View, options: &WriteOptions) -> Result<Self> {
        let (mut changes, mut notes) = (Changes::default(), FirstNotes::default());
        changes.add_input(view, options, &mut notes);
        if let Some(overlay) = &options.overlay {
            changes.add_overlay(overlay, view, options, &mut notes)?;
        }
        changes.notes.extend(notes.notes);
        changes.notes.extend(note_of_flags(options));
        Ok(changes)
    }

    pub fn renames_states(&self) -> bool {
        self.states.values().any(|change| change.lines.is_some())
    }

    fn add_input(&mut self, view: &View, options: &WriteOptions, notes: &mut FirstNotes) {
        let input = &view.appearance.markup.adjustments;
        let keeps_positions = options.layout == Some(Layout::Input);
        if input.need_input_layout && !keeps_positions {
            return;
        }
        let Adjustments { states, edges, .. } = &input.adjustments;
        self.notes.extend(input.adjustments.notes.iter().cloned());
        if let Some(place) = &input.first_position {
            let is_partial = view.appearance.positions.len() < view.state_count();
            if is_partial && !keeps_positions {
                self.notes.push(place.note(
                    "`pos` was ignored, since not every state has one",
                    "move a single state with nfa_move=\"x,y\", or give every state a pos and add ‹--layout input›",
                ));
            } else if options.layout.is_none() {
                self.notes.push(place.note(
                    "the input's positions were not used",
                    "keep them with ‹--layout input›, or confirm with ‹--layout book›",
                ));
            }
        }
        if states.is_empty() {
            return;
        }
        let shown: BTreeMap<_, _> = view
            .states()
            .map(|state| (view.original(state), state))
            .collect();
        let ids: Vec<_> = states
            .iter()
            .map(|(id, _)| shown.get(id).copied())
            .collect();
        for (id, (_, adjustment)) in ids.iter().zip(states) {
            if let Some(id) = *id {
                self.add_state(id, adjustment);
            }
        }
        let existing = existing_edges(view);
        for ([from, to], adjustment) in edges {
            match ids[*from]
                .zip(ids[*to])
                .filter(|ends| existing.contains(ends))
            {
                Some(ends) => self.add_edge(ends, adjustment),
                None => notes.add("missing edge", || {
                    adjustment.place.note(
                        "this edge's shape was ignored, since the result has no such edge",
                        "adjust the result with ‹--overlay›",
                    )
                }),
            }
        }
    }

    fn add_overlay(
        &mut self,
        overlay: &Overlay,
        view: &View,
        options: &WriteOptions,
        notes: &mut FirstNotes,
    ) -> Result<()> {
        let adjustments = &*overlay.adjustments;
        self.notes.extend(adjustments.notes.iter().cloned());
        self.caption = adjustments.caption.clone();
        self.has_positions_in_points = overlay.is_copy;

        let (index, mut ids) = (NameIndex::new(view, overlay.is_copy), Vec::new());
        for (name, adjustment) in &adjustments.states {
            let found = index.find(name, &adjustment.place)?;
            ids.push(found);
            let Some(id) = found else {
                continue;
            };
            styles::check(&adjustment.style, &adjustment.place, notes)?;
            styles::note_unused_fill(adjustment, view, id, options, notes);
            if adjustment
                .accepts
                .is_some_and(|accepts| accepts != view.accepting[id.index()])
            {
                notes.add("accepting", || {
                    adjustment.place.note(
                        "this state's shape was ignored, since an overlay cannot change which states accept",
                        "change the input instead",
                    )
                });
            }
            // The user may have made `overlay` by editing a copy of nfa-dot's DOT output. Such a
            // copy has a label for every state. Ignore the labels that the user left unchanged.
            let label = adjustment
                .label
                .as_ref()
                .filter(|label| !overlay.is_copy || !is_same_text(label, &view.label(id)));
            let change = self.add_state(id, adjustment);
            if let Some(label) = label {
                change.lines = Some(
                    label
                        .trim_end_matches('\n')
                        .split('\n')
                        .map(String::from)
                        .collect(),
                );
            }
        }
        self.drop_partial_positions(&index, view);

        let existing = existing_edges(view);
        for ([from, to], adjustment) in &adjustments.edges {
            // Skip start arrows, whose source is a marker node instead of a state.
            let Some(ends) = ids[*from].zip(ids[*to]) else {
                continue;
            };
            if !existing.contains(&ends) {
                return Err(index.missing_edge(ends, &existing, &adjustment.place));
            }
            styles::check(&adjustment.style, &adjustment.place, notes)?;
            if adjustment
                .label
                .as_ref()
                .is_some_and(|label| !is_label_of(label, ends, view, options))
            {
                notes.add("edge label", || {
                    adjustment.place.note(
                        "this edge's label was ignored, since an overlay cannot change the language",
                        "change the input instead",
                    )
                });
            }
            self.add_edge(ends, adjustment);
        }
        Ok(())
    }

    fn add_state(&mut self, state: StateId, adjustment: &StateAdjustment) -> &mut StateChange {
        let change = self.states.entry(state).or_insert_with(|| StateChange {
            place: adjustment.place.clone(),
            movement: Vec2::ZERO,
            position: None,
            lines: None,
            style: AttributeMap::new(),
        });
        change.place = adjustment.place.clone();
        change.movement += adjustment.movement.map_or(Vec2::ZERO, Vec2::from);
        change.position = adjustment.position.map(Point::from).or(change.position);
        change.style.extend(adjustment.style.clone());
        change
    }

    fn add_edge(&mut self, ends: (StateId, StateId), adjustment: &EdgeAdjustment) {
        let change = self.edges.entry(ends).or_insert_with(|| EdgeChange {
            place: adjustment.place.clone(),
            wish: EdgeOverrides::default(),
            style: AttributeMap::new(),
        });
        change.place = adjustment.place.clone();
        change.wish.bend = adjustment.curve.map(bend).or(change.wish.bend);
        change.wish.label_side = adjustment.label_side.or(change.wish.label_side);
        change.style.extend(adjustment.style.clone());
    }

    /// If only some states have a `pos` attribute, discards every `pos` and adds a note for the
    /// user.
    ///
    /// The remaining states would need computed positions. Computed positions have a different
    /// origin from `pos` values, so the two kinds cannot be mixed.
    fn drop_partial_positions(&mut self, index: &NameIndex, view: &View) {
        let has_position = |state: &StateId| {
            self.states
                .get(state)
                .is_some_and(|change| change.position.is_some())
        };
        let (with, without) = (
            view.states().find(has_position),
            view.states().find(|state| !has_position(state)),
        );
        if let Some((with, without)) = with.zip(without) {
            self.notes.push(self.states[&with].place.note(
                format!(
                    "`pos` was ignored, since the state {} has none",
                    cite(index.name(without))
                ),
                "give every state a pos, or move a single state with nfa_move=\"x,y\"",
            ));
            self.states
                .values_mut()
                .for_each(|change| change.position = None);
        }
    }
}

fn bend(curve: Curve) -> Bend {
    match curve {
        Curve::Bend { degrees: 0, .. } => Bend::Straight,
        Curve::Bend { degrees, looseness } => Bend::arc(degrees, looseness),
        Curve::Loop { degrees } => {
            Bend::Loop(Compass::ALL[(degrees + 22).rem_euclid(360) as usize / 45])
        }
    }
}

fn existing_edges(view: &View) -> BTreeSet<(StateId, StateId)> {
    let from = |state: StateId| {
        view.transitions[state.index()]
            .iter()
            .map(move |transition| (state, transition.target))
    };
    view.states().flat_map(from).collect()
}

/// Returns true if the two texts are equal apart from whitespace.
fn is_same_text(one: &str, other: &str) -> bool {
    let is_kept = |character: &char| !character.is_whitespace();
    one.chars()
        .filter(is_kept)
        .eq(other.chars().filter(is_kept))
}

/// Returns true if `text` is the label that nfa-dot writes for this edge, ignoring whitespace.
fn is_label_of(
    text: &str,
    (from, to): (StateId, StateId),
    view: &View,
    options: &WriteOptions,
) -> bool {
    let epsilon = options
        .epsilon_text
        .as_deref()
        .unwrap_or(crate::notation::EPSILON);
    let mut scratch = Vec::new();
    let mut bundles = view
        .bundles(from, &mut scratch)
        .filter(|bundle| bundle[0].target == to);
    bundles.any(|bundle| {
        [Notation::Plain, Notation::Figure]
            .into_iter()
            .any(|notation| {
                is_same_text(
                    text,
                    &view
                        .label_lines_as_written(from, bundle, epsilon, notation)
                        .concat(),
                )
            })
    })
}

/// Returns a note if the `-N` or `-E` flag sets an adjustment such as `nfa_move`. An adjustment
/// works only on a single state or edge, but these flags apply to all of them.
fn note_of_flags(options: &WriteOptions) -> Option<Diagnostic> {
    let mut given = options
        .node_attributes
        .iter()
        .chain(&options.edge_attributes);
    let (name, _) = given.find(|(name, _)| name.starts_with(SETTING_PREFIX))?;
    Some(Diagnostic::new(
        DiagnosticKind::Adjustment,
        format!(
            "{} was ignored, since ‹-N› and ‹-E› take only Graphviz's attributes",
            cite(name)
        ),
        "write it in a file for ‹--overlay›",
    ))
}
