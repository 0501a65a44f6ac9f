//! Edges and labels as parsed from the input. At this stage, one label may still stand for several
//! symbols, as `a-z` does.

use crate::StateId;
use crate::notation::Piece;
use crate::support::collections::index_type;

index_type!(pub(crate) LabelId);

pub(crate) struct Label {
    pub pieces: Vec<Piece>,
    /// The byte offset of the label's first use in the source.
    pub at: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct LabelledEdge {
    pub from: StateId,
    pub to: StateId,
    pub label: LabelId,
    pub at: u32,
}
