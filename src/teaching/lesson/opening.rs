//! Builds the opening step for a lesson that starts from an NFA but teaches only minimization.
//!
//! The NFA must first be converted to a DFA. Such a lesson does not work through the subset
//! construction, so this step presents the finished DFA.

use super::StepTable;
use super::teacher::Teacher;
use crate::figure::Part;
use crate::teaching::explain::{SubsetNames, first_subset};
use crate::teaching::wording;
use crate::view::SetNames;
use crate::{Dfa, Figure, Nfa, Result};

/// The sentence that tells the student what minimization looks for.
pub(super) const AIM: &str = "Two states can be merged if the same words are accepted from both.";

/// Adds a step that presents `dfa`, the result of the subset construction on `nfa`. `figure` is the
/// drawing of `dfa`.
pub(super) fn show_subset_dfa(
    nfa: &Nfa,
    dfa: &Dfa,
    names: &SubsetNames,
    figure: &Figure,
    teacher: &mut Teacher,
) -> Result<()> {
    let sets = SetNames::new(&nfa.names);
    let subset = |state| sets.set(first_subset(dfa, state).map_or(&[], |(_, members)| members));
    let mut table = StepTable::of_transitions(&names.view(dfa));
    table.add_subsets(dfa.states().map(subset).collect());
    if teacher.options.only.is_some() {
        let text = format!("Each state of this DFA is a set of the NFA's states. {AIM}");
        return teacher.step(
            wording::THE_DFA,
            text,
            &[(figure, Part::default())],
            Some(table),
        );
    }
    let text = format!(
        "{} Each state of its DFA is a set of the NFA's states.",
        wording::NEEDS_SUBSETS
    );
    let input = teacher.draw_input(nfa)?;
    let figures = [
        (&input, Part::default().captioned("NFA")),
        (figure, Part::default().captioned("DFA")),
    ];
    teacher.step(wording::THE_DFA, text, &figures, Some(table))
}
