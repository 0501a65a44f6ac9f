//! The automata themselves, free of formats and algorithms.

mod alphabet;
mod classes;
mod dfa;
mod ids;
mod nfa;
mod reach;
mod rows;
mod texts;

pub use alphabet::Alphabet;
pub(crate) use alphabet::{natural_order, normalize};
pub(crate) use classes::Classes;
pub use dfa::Dfa;
pub(crate) use dfa::{Arc, Origin};
pub(crate) use ids::{ClassId, Index, index_type};
pub use ids::{StateId, SymbolId};
pub(crate) use nfa::{Appearance, NfaGraph, StateNames};
pub use nfa::{Nfa, State};
pub(crate) use reach::mark_reached;
pub(crate) use rows::Rows;
pub(crate) use texts::Texts;
