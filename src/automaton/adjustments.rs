//! An author's changes to a figure: moved states, bent edges, new labels and colours.
//!
//! The changes come from a separate DOT file (an [`Overlay`]), from the automaton's own DOT file
//! (`nfa_*` attributes, and ports such as `q:s`), or from the curves of a TikZ picture. All are
//! read into [`Adjustments`], which the `figure` module applies.

use std::sync::Arc;

use super::{AttributeMap, StateId};
use crate::{Diagnostic, DiagnosticKind, Error};

/// A small DOT graph that changes how an automaton is drawn, for example by moving a state or
/// bending an edge. An overlay never changes the automaton's language.
///
/// An overlay refers to each state by the name that the state has in the figure. So it also works
/// on a computed automaton, such as a minimal DFA. The manual's page on figures lists the
/// attributes that an overlay can set.
///
/// ```
/// use nfa_dot::{Limits, Overlay, ReadOptions, WriteOptions};
///
/// let limits = Limits::default();
/// let dfa = nfa_dot::read_regex("ab", &ReadOptions::default(), &limits)?.nfa.minimize(&limits)?;
/// let before = dfa.figure(&WriteOptions::default(), &limits)?;
///
/// let text = r#"digraph { q2 [nfa_move="0,-1"]; q0 -> q1 [nfa_bend=30] }"#;
/// let overlay = Overlay::read(text, &limits)?;
/// let after = dfa.figure(&WriteOptions::default().with_overlay(overlay), &limits)?;
/// assert_eq!(after.states[2].centre().y, before.states[2].centre().y - before.step.y);
/// assert_eq!(after.edges[0].bend_degrees(), 30);
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Overlay {
    pub(crate) adjustments: Arc<Adjustments<StateName>>,
    /// Whether the user made this overlay by editing a copy of nfa-dot's DOT output. A copy is
    /// recognised by its `nfa_alphabet` attribute.
    ///
    /// A copy is interpreted by nfa-dot's own conventions. For example, its `pos` values are in
    /// points, and states are looked up by node ID before name.
    pub(crate) is_copy: bool,
}

/// The name by which an [`Overlay`] refers to a state.
///
/// An overlay is a DOT file that changes how an automaton is drawn. Each node's ID names a state.
/// For example, `q2 [color=red]` colours the state named `q2`.
#[derive(Debug)]
pub(crate) struct StateName {
    /// The node's ID as it is written.
    pub id: String,
    /// The node's ID with DOT's escapes and entities decoded.
    pub decoded: String,
    /// Whether the node looks like the dummy node at the tail of a start arrow. If so, it need not
    /// match any state of the automaton.
    pub is_marker: bool,
}

/// An author's changes to a figure, such as moved states and bent edges. `S` identifies a state. It
/// is [`StateName`] for changes from a separate overlay file, and [`StateId`] for changes from the
/// automaton's own file.
#[derive(Clone, Debug)]
pub(crate) struct Adjustments<S> {
    pub states: Vec<(S, StateAdjustment)>,
    /// The adjusted edges, each with its source and target as indices into `states`. If an edge
    /// appears twice, the later entry takes precedence.
    pub edges: Vec<([usize; 2], EdgeAdjustment)>,
    pub caption: Option<String>,
    /// Notes about adjustments that were ignored. They are reported only if a figure is drawn.
    pub notes: Vec<Diagnostic>,
}

impl<S> Default for Adjustments<S> {
    fn default() -> Self {
        Adjustments {
            states: Vec::new(),
            edges: Vec::new(),
            caption: None,
            notes: Vec::new(),
        }
    }
}

/// Changes to a figure, such as moved states, taken from the automaton's own input file.
#[derive(Clone, Debug, Default)]
pub(crate) struct InputAdjustments {
    pub adjustments: Adjustments<StateId>,
    /// The location of the input's first attribute that adjusts the figure, such as `nfa_move`.
    /// These attributes are ignored when drawing an automaton with different states, such as the
    /// minimal DFA. A note then tells the user so, and points to this location.
    ///
    /// Graphviz cannot apply these attributes. So if this field is `Some`, nfa-dot does not leave
    /// the layout to Graphviz alone.
    pub first_attribute: Option<Place>,
    /// The location of the first `pos` (position) attribute on a state. Positions are ignored by
    /// default. A note tells the user so, and points to this location.
    ///
    /// `None` if no state has a `pos`. Also `None` if nfa-dot wrote the file, because the user did
    /// not choose those positions and needs no note.
    pub first_position: Option<Place>,
    /// Whether `adjustments` is used only with `--layout input`, which keeps the states where the
    /// input put them. The TikZ reader sets this flag for the edge bends that it finds.
    pub need_input_layout: bool,
}

impl InputAdjustments {
    /// Returns `true` if the input has DOT ports on self-loops, and no other manual layout changes.
    /// A port names a side of a state. For example, `q:s -> q:s` draws the loop on the south side
    /// of `q`.
    pub fn has_ports(&self) -> bool {
        // An adjusted edge comes from a port, unless it has one of two other sources:
        // - a TikZ curve, which sets `need_input_layout`;
        // - an `nfa_*` attribute, which sets `first_attribute`.
        !self.need_input_layout
            && self.first_attribute.is_none()
            && !self.adjustments.edges.is_empty()
    }

    /// Drops the input's manual layout changes, for a derived automaton such as the minimal DFA.
    /// The changes cannot apply there, because the derived automaton has different states.
    ///
    /// If the input used an attribute such as `nfa_move`, the result holds a note that tells the
    /// user about the dropped changes. The rest of the result is empty.
    pub fn for_other_states(&self) -> Self {
        let mut remains = InputAdjustments::default();
        remains
            .adjustments
            .notes
            .extend(self.first_attribute.iter().map(|place| {
                place.note(
                    "the input's adjustments were ignored, since this figure has different states",
                    "adjust the result with ‹--overlay›",
                )
            }));
        remains
    }
}

#[derive(Clone, Debug)]
pub(crate) struct StateAdjustment {
    pub place: Place,
    /// The offset to move the state by, with y pointing up. The unit is one step, the usual
    /// distance between neighbouring states.
    pub movement: Option<(f64, f64)>,
    /// The state's new position, with y pointing up. It comes from the `pos` attribute in an
    /// [`Overlay`] file.
    pub position: Option<(f64, f64)>,
    pub label: Option<String>,
    /// Whether this state has a double circle in the [`Overlay`], a DOT file of changes to the
    /// figure. An overlay cannot change which states accept. If the overlay adds or removes a
    /// double circle, the user is only told about the mismatch.
    ///
    /// This is `Some` only if the overlay is an edited copy of nfa-dot's DOT output. That output
    /// gives every accepting state a double circle, so a mismatch must be the user's edit. An
    /// overlay written from scratch usually omits shapes, so a missing double circle means nothing.
    pub accepts: Option<bool>,
    /// The state's colours and line style, as Graphviz attributes.
    pub style: AttributeMap,
}

impl StateAdjustment {
    pub fn none(place: Place) -> Self {
        StateAdjustment {
            place,
            movement: None,
            position: None,
            label: None,
            accepts: None,
            style: AttributeMap::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct EdgeAdjustment {
    pub place: Place,
    pub curve: Option<Curve>,
    pub label_side: Option<EdgeSide>,
    /// The edge's label in the [`Overlay`] file, if any. This label is never drawn, because an
    /// overlay must not change the language. It is stored only to tell the user if it differs from
    /// the edge's real label.
    pub label: Option<String>,
    pub style: AttributeMap,
}

impl EdgeAdjustment {
    pub fn new(place: Place, curve: Option<Curve>, label_side: Option<EdgeSide>) -> Self {
        EdgeAdjustment {
            place,
            curve,
            label_side,
            label: None,
            style: AttributeMap::new(),
        }
    }
}

/// The shape that an author gives an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Curve {
    /// An arc, as with TikZ's `bend left` and `looseness`. Negative degrees bend to the right, and
    /// 0 is straight.
    Bend { degrees: i32, looseness: f64 },
    /// A self-loop. `degrees` is its direction from the state: 0 is right, and 90 is up.
    Loop { degrees: i32 },
}

/// A side of an edge, as seen when travelling along it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EdgeSide {
    Left,
    Right,
}

/// A position in a source file. It records where the user asked for a change to the figure, such as
/// moving a state.
///
/// The file's text is kept too, so that a message can quote the line after parsing has finished.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    text: Arc<str>,
    offset: u32,
    is_in_overlay: bool,
}

impl Place {
    pub fn start_of(text: &str, is_in_overlay: bool) -> Self {
        Place {
            text: text.into(),
            offset: 0,
            is_in_overlay,
        }
    }

    /// Returns the location at byte `offset` in the same file.
    pub fn at(&self, offset: u32) -> Self {
        Place {
            offset,
            ..self.clone()
        }
    }

    pub fn note(&self, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
        let mut note = Diagnostic::new(DiagnosticKind::Adjustment, message, help)
            .at(&self.text, self.offset as usize);
        note.is_about_overlay = self.is_in_overlay;
        note
    }

    pub fn error(&self, message: impl Into<String>, help: impl Into<String>) -> Error {
        let error = Error::invalid(message, help).at(&self.text, self.offset as usize);
        if self.is_in_overlay {
            error.about_overlay()
        } else {
            error
        }
    }
}

/// Collects notes. Only the first note on each topic is kept, so that a large file cannot flood the
/// user.
#[derive(Default)]
pub(crate) struct FirstNotes {
    topics: Vec<String>,
    pub notes: Vec<Diagnostic>,
}

impl FirstNotes {
    /// The maximum number of notes kept, over all topics.
    const MAX_NOTES: usize = 20;

    pub fn add(&mut self, topic: &str, note: impl FnOnce() -> Diagnostic) {
        if self.notes.len() < Self::MAX_NOTES && !self.topics.iter().any(|seen| seen == topic) {
            self.topics.push(topic.into());
            self.notes.push(note());
        }
    }
}
