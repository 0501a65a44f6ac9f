//! The attributes that nfa-dot adds to DOT.

/// Graph attributes that begin with this are settings.
pub(crate) const SETTING_PREFIX: &str = "nfa_";
/// A state's name, where its label is a typeset form that would read back as another.
pub(crate) const NAME_ATTRIBUTE: &str = "nfa_name";
