//! The automaton types, independent of file formats and algorithms. The submodules are:
//!
//! - `nfa` and `dfa` define [`Nfa`] and [`Dfa`].
//! - `ids` defines the typed IDs, such as [`StateId`].
//! - `alphabet` defines [`Alphabet`].
//! - `char_range` defines symbols that match a whole range of characters.
//! - `classes` groups the symbols that have the same edges.
//! - `names` stores and generates state names.
//! - `text` normalizes and sorts names and symbols.
//! - `appearance` holds the drawing attributes that an automaton carries.
//! - `adjustments` holds manual changes to a figure, such as moved states.
//! - `reach` marks reachable states.

mod adjustments;
mod alphabet;
mod appearance;
mod char_range;
mod classes;
mod dfa;
mod ids;
mod names;
mod nfa;
mod reach;
mod text;

pub use adjustments::Overlay;
pub(crate) use adjustments::{
    Adjustments, Curve, EdgeAdjustment, EdgeSide, FirstNotes, InputAdjustments, Place,
    StateAdjustment, StateName,
};
pub use alphabet::Alphabet;
pub(crate) use appearance::{Appearance, AttributeMap, Markup};
pub(crate) use char_range::CharRange;
pub(crate) use classes::Classes;
pub use dfa::Dfa;
pub(crate) use dfa::{Known, Origin, Transition};
pub(crate) use ids::ClassId;
pub use ids::{StateId, SymbolId};
pub(crate) use names::{StateNames, letter, unused_name};
pub(crate) use nfa::NfaGraph;
pub use nfa::{Nfa, State};
pub(crate) use reach::mark_reached;
pub(crate) use text::{natural_order, normalize};
