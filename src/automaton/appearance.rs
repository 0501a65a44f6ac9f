//! What an input says about its own look.

use std::collections::BTreeMap;

/// The input's direction and fonts, which figures made from it keep.
#[derive(Clone, Debug, Default)]
pub(crate) struct Appearance {
    pub graph: BTreeMap<String, String>,
    pub node: BTreeMap<String, String>,
    pub edge: BTreeMap<String, String>,
}
