//! The headings and sentences that state each construction's rules. They are shared by the
//! text-only explanations and the illustrated lessons.
//!
//! The text that `explain` prints without figures must stay byte-for-byte the same as in earlier
//! releases. Take care when changing a sentence here.

use super::prose::{Prose, prose};

pub(crate) const CLOSURES: &str = "ε-closures";
pub(crate) const SUBSET_CONSTRUCTION: &str = "Subset construction";
pub(crate) const REFINEMENT: &str = "Partition refinement";
pub(crate) const THE_DFA: &str = "The DFA";
pub(crate) const TABLE_OF_PAIRS: &str = "The table of pairs";
pub(crate) const MINIMAL_DFA: &str = "Minimal DFA";
pub(crate) const NEW_ENDS: &str = "A new start and a new end";
pub(crate) const REMOVING_STATES: &str = "Removing the states";
pub(crate) const THE_REGEX: &str = "The regular expression";

pub(crate) const CLOSURE_RULE: &str =
    "The closure of a state is all that ε-edges alone reach from it, itself included.";
pub(crate) const ACCEPTING_RULE: &str = "A subset accepts (*) if one of its members does.";
pub(crate) const NEEDS_SUBSETS: &str =
    "The automaton is not deterministic, so the subset construction comes first.";
pub(crate) const NEEDS_DEAD_STATE: &str = "Some edges are missing, so they go to a dead state, ∅.";
pub(crate) const SPLITTING_RULE: &str =
    "A group splits when a symbol sends its members to different groups.";
pub(crate) const FIRST_MARKING_RULE: &str =
    "Round 0 marks each pair of an accepting and a rejecting state.";
pub(crate) const LATER_MARKING_RULE: &str =
    "Each later round marks the pairs that a symbol sends to a marked pair.";
/// In the table-filling algorithm, a cell shows this text if its two states are equivalent.
pub(crate) const EQUIVALENT: &str = "=";
/// The headings of two columns in a state elimination table: an edge's new regex before and after
/// simplification.
pub(crate) const LABEL_COLUMNS: [&str; 2] = ["result", "simplified"];

/// Formats groups of states with each group in parentheses, as in `(A C)(B)`.
pub(crate) fn groups<T: Copy>(groups: &[Vec<T>], name: impl Fn(T) -> String) -> Prose {
    let group = |members: &Vec<T>| {
        let names: Vec<_> = members.iter().map(|&state| name(state)).collect();
        Prose::names(format!("({})", names.join(" ")))
    };
    groups.iter().map(group).collect()
}

/// Returns the sentence that introduces the DFA's start state, such as "The start is A =
/// closure({0}) = {0,1}."
///
/// `starts` is the NFA's set of start states, or `None` if the NFA has no ε-edges. `subset` is the
/// ε-closure of the start states.
pub(crate) fn start_subset(name: &str, starts: Option<String>, subset: String) -> Prose {
    let mut text = Prose::from("The start is ");
    if name != subset {
        text.push(prose![Prose::names(name), " = "]);
    }
    if let Some(starts) = starts {
        text.push(prose!["closure(", Prose::names(starts), ") = "]);
    }
    prose![text, Prose::names(subset), "."]
}

pub(crate) fn subset_rule(has_epsilon: bool) -> String {
    let closure = if has_epsilon { "the closure of " } else { "" };
    format!(
        "From each subset, a symbol leads to {closure}its move set: the targets of its members on that symbol."
    )
}

pub(crate) fn already_deterministic(unreachable: &[&str]) -> Prose {
    let mut text = Prose::from("The automaton is deterministic already.");
    if !unreachable.is_empty() {
        text.push(prose![
            " No word reaches these states, so they are left out: ",
            Prose::names(unreachable.join(", ")),
            "."
        ]);
    }
    text
}

/// Returns the opening sentence of partition refinement, without a final full stop. An example is
/// "Start with the accepting states apart from the rejecting ones: (A C)(B)".
pub(crate) fn first_groups(accepting: &[bool], groups: Prose) -> Prose {
    let opening = match [true, false].map(|kind| accepting.contains(&kind)) {
        [true, true] => "Start with the accepting states apart from the rejecting ones: ",
        [true, false] => "The states all accept, so they start as one group: ",
        [false, _] => "The states all reject, so they start as one group: ",
    };
    prose![opening, groups]
}

pub(crate) fn last_round(number: usize) -> String {
    format!("Round {number} splits nothing, so these groups are final.")
}

/// Returns a sentence that lists the groups of equivalent states, as found by the table-filling
/// algorithm. `all` holds every equivalence class. The sentence omits classes with only one state.
pub(crate) fn equivalent_states<T: Copy>(all: &[Vec<T>], name: impl Fn(T) -> String) -> Prose {
    let merged: Vec<_> = all
        .iter()
        .filter(|group| group.len() > 1)
        .cloned()
        .collect();
    match merged.is_empty() {
        true => "No two states are equivalent.".into(),
        false => prose![
            "The states in each of these groups are equivalent: ",
            groups(&merged, name)
        ],
    }
}

pub(crate) fn merging_rule(is_named_after_member: bool) -> &'static str {
    match is_named_after_member {
        true => "One state stands for each group, and has the name of its first member.",
        false => "One state stands for each group.",
    }
}

pub(crate) fn new_ends(start: &str, end: &str) -> Prose {
    prose![
        "ε leads from a new state, ",
        Prose::names(start),
        ", to each start state, and from each accepting state to a new state, ",
        Prose::names(end),
        ". Edges between the same two states are joined into one, whose label is a regular expression."
    ]
}

pub(crate) fn useless_states(set: String) -> Prose {
    prose![
        "No accepted word passes through these states, so they are left out: ",
        Prose::names(set),
        "."
    ]
}

pub(crate) fn removal_rule() -> Prose {
    let [x, y, z, path] = ["x", "y", "z", "x y* z"].map(Prose::formula);
    prose![
        "A path through a state, in on ",
        x,
        ", around its loop ",
        y,
        " and out on ",
        z,
        ", becomes an edge on ",
        path,
        ". That is joined with any edge that is there already, and simplified."
    ]
}

pub(crate) fn removal(state: &str) -> Prose {
    prose!["Remove ", Prose::names(state)]
}
