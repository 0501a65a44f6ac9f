//! Finds the start and accepting states of a TikZ picture. These states are normally marked by
//! arrows, or by node options such as `initial`.
//!
//! If no start state is marked, this module tries to guess which state is the start, and warns
//! about the guess. If no accepting state is marked, it tries to guess which states accept.

use hashbrown::HashSet;
use petgraph::unionfind::UnionFind;

use super::roles::{ENTRY_WORDS, Roles, Stub, label_text};
use crate::automaton::{StateId, StateNames};
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::read::tikz::picture::{Picture, Writer};
use crate::read::unmarked::{ACCEPTING_WORDS, UnmarkedState, guess_start, holds_word, listed};
use crate::support::collections::Index;
use crate::{DiagnosticKind, Result};

const HOW_TO_START: &str = "or give its node the key `initial`";
const HOW_TO_ACCEPT: &str =
    "name the accepting states with ‹--accept›, or give each the key `accepting`";

impl Roles<'_, '_> {
    fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        StateId::first(self.states.len())
    }
}

/// Returns the start states: nodes with the key `initial`, targets of a start arrow such as
/// `\draw[->] (-1,0) -- (p);`, and nodes whose style has a name like `start`.
///
/// If there are none, a start state is guessed. No guess is made if nfa-dot wrote the picture for
/// an automaton with no start state.
pub(super) fn starts(
    picture: &Picture,
    roles: &Roles,
    names: &StateNames,
    source: &Source,
) -> Result<Vec<StateId>> {
    let node = |state: StateId| roles.states[state.index()].node;
    let name = |state: StateId| cite(names.ids.get(state.index()));
    let warn = |at, message: String| {
        source.warn(
            DiagnosticKind::Start,
            at,
            || message,
            &format!("name the start states with ‹--start›, {HOW_TO_START}"),
        )
    };
    let mut starts: Vec<_> = roles
        .ids()
        .filter(|&state| node(state).marks.is_initial)
        .collect();
    let is_plain = |text: &str| text.is_empty() || holds_word(text, ENTRY_WORDS);
    let (plain, worded): (Vec<&Stub>, Vec<_>) = roles
        .entries
        .iter()
        .partition(|entry| is_plain(&entry.text) && is_plain(&entry.label));
    starts.extend(plain.iter().map(|entry| entry.state));
    // `worded` holds the arrows that look like start arrows, but have some text other than "start".
    // Such an arrow may be just an annotation. Use it as the start arrow only if it is the sole
    // arrow in `worded`, and no start state has been found yet.
    if let ([], [only]) = (&starts[..], &worded[..]) {
        starts.push(only.state);
        let labels = roles
            .transitions
            .iter()
            .map(|transition| label_text(transition.line));
        if labels.into_iter().any(|label| {
            label
                .split([',', '\n'])
                .any(|symbol| symbol.trim() == only.label)
        }) && !only.label.is_empty()
        {
            warn(
                only.line.at,
                format!(
                    "this arrow was read as marking {} as the start, and its label was dropped",
                    name(only.state)
                ),
            );
        }
    }
    let marked: HashSet<_> = starts.iter().copied().collect();
    for entry in worded.iter().filter(|entry| !marked.contains(&entry.state)) {
        warn(
            entry.line.at,
            format!(
                "this arrow to {} comes from no state, and was read as an annotation",
                name(entry.state)
            ),
        );
    }
    for state in roles
        .ids()
        .filter(|state| node(*state).marks.is_called_initial && !marked.contains(state))
    {
        starts.push(state);
        warn(
            node(state).at,
            format!(
                "{} was taken as a start state because of its style's name",
                name(state)
            ),
        );
    }
    let declared = &picture.declared;
    if starts.is_empty()
        && !declared.has_no_start
        && declared.writer != Some(Writer::WithoutDeclarations)
    {
        let unmarked = |state: StateId| UnmarkedState {
            // The start state is guessed partly from IDs: `q0` is a likely start. A node without a
            // TikZ name has a generated ID such as `n0`, which would mislead the guess. Use that
            // node's label as its ID instead.
            id: match names.label(state) {
                label if node(state).name.is_empty() && !label.is_empty() => label,
                _ => names.ids.get(state.index()),
            },
            label: names.label(state).into(),
            accepts: node(state).marks.accepts(),
            at: node(state).at,
        };
        let states: Vec<_> = roles.ids().map(unmarked).collect();
        let transitions = roles
            .transitions
            .iter()
            .map(|transition| (transition.from, transition.to));
        starts.push(guess_start(&states, transitions, HOW_TO_START, source)?);
    }
    Ok(starts)
}

/// Returns, for each state, whether it is accepting. These rules are applied in order:
///
/// 1. A state accepts if its node has the TikZ option `accepting`, or a double outline.
/// 2. If rule 1 finds no state, a state accepts if a plain solid arrow leads from it to nowhere, as
///    in `\draw[->] (q) -- +(1,0);`.
/// 3. A state also accepts if its node uses a style with a name such as `final`.
/// 4. If there is still no accepting state, a state accepts if its name has a word such as `final`.
///
/// Rules 3 and 4 are guesses, so they print a warning.
pub(super) fn accepting(
    picture: &Picture,
    roles: &Roles,
    names: &StateNames,
    source: &Source,
) -> Vec<bool> {
    let node = |state: StateId| roles.states[state.index()].node;
    let id = |state: StateId| names.ids.get(state.index());
    let mut accepting: Vec<_> = roles
        .ids()
        .map(|state| node(state).marks.accepts())
        .collect();
    let has_marks = accepting.contains(&true);
    let is_plain = |text: &str| text.is_empty() || holds_word(text, ACCEPTING_WORDS);
    for Stub {
        state,
        line,
        label,
        text,
    } in &roles.exits
    {
        if !is_plain(label) {
            let message =
                || "this arrow leads to no state, so it was not read as a transition".into();
            source.warn(
                DiagnosticKind::Decoration,
                line.at,
                message,
                "end it at a node that has the key `state`",
            );
        } else if !has_marks && is_plain(text) && line.paint.dash.is_none() {
            accepting[state.index()] = true;
        } else if !node(*state).marks.accepts() {
            let message = || {
                format!(
                    "the arrow out of {} was ignored, and that state does not accept",
                    cite(id(*state))
                )
            };
            source.warn(DiagnosticKind::IgnoredExit, line.at, message, HOW_TO_ACCEPT);
        }
    }
    for state in roles
        .ids()
        .filter(|&state| node(state).marks.is_called_accepting)
    {
        if !std::mem::replace(&mut accepting[state.index()], true) {
            let message = || {
                format!(
                    "{} was taken as an accepting state because of its style's name",
                    cite(id(state))
                )
            };
            source.warn(
                DiagnosticKind::Accepting,
                node(state).at,
                message,
                HOW_TO_ACCEPT,
            );
        }
    }
    // Apply rule 4, unless the picture has no accepting state on purpose. nfa-dot records that fact
    // in a macro when it writes a picture. Older releases did not write the macro, so skip the rule
    // for all their pictures.
    let declared = &picture.declared;
    if !accepting.contains(&true)
        && !declared.has_no_accepting
        && declared.writer != Some(Writer::WithoutDeclarations)
    {
        let is_called = |state: &StateId| {
            [id(*state), names.label(*state)]
                .iter()
                .any(|name| holds_word(name, ACCEPTING_WORDS))
        };
        let called: Vec<_> = roles.ids().filter(is_called).collect();
        let message = || match called[..] {
            [] => crate::read::unmarked::NONE_ACCEPTS.into(),
            _ => format!(
                "no accepting state is marked, so these were assumed to accept because of their names: {}",
                listed(called.iter().map(|&state| id(state)))
            ),
        };
        let at = called.first().map_or(picture.at, |&state| node(state).at);
        source.warn(DiagnosticKind::Accepting, at, message, HOW_TO_ACCEPT);
        called
            .iter()
            .for_each(|state| accepting[state.index()] = true);
    }
    accepting
}

/// Adds a note if the start states are in different connected components, because books often draw
/// two automata side by side in one picture.
pub(super) fn note_separate_automata(roles: &Roles, starts: &[StateId], source: &Source) {
    let mut parts = UnionFind::new(roles.states.len());
    for transition in &roles.transitions {
        parts.union(transition.from.index(), transition.to.index());
    }
    if let Some(other) = starts
        .iter()
        .find(|start| !parts.equiv(start.index(), starts[0].index()))
    {
        let message = || {
            "this start state is not connected to the first one, but both were read as parts of one automaton".into()
        };
        let help = "if they are several automata, choose one with ‹--start›; or confirm by naming all start states";
        source.note(
            DiagnosticKind::SeveralGraphs,
            roles.states[other.index()].node.at,
            message,
            help,
        );
    }
}
