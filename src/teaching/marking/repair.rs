//! Finds a single edit that makes a wrong answer accept the right language, without breaking a
//! required property such as determinism.
//!
//! Each candidate edit is first tested on a list of known counterexamples, which is quick. Only an
//! edit that handles them all correctly gets a full equivalence check against the key. If that
//! check fails, its counterexample is added to the list.

use std::fmt;

use crate::automaton::{NfaGraph, StateNames};
use crate::notation::Spelling;
use crate::support::collections::Index;
use crate::view::SetNames;
use crate::{Limits, Nfa, Result, Side, StateId, SymbolId};

/// The search for a fix is skipped if the answer has more states than this. The value must not
/// exceed 64, because a set of states is stored as a `u64`.
const MAX_STATES: usize = 40;
/// The search for a fix gives up after simulating this many input symbols, summed over all
/// candidate edits and test words.
const MAX_WORK: usize = 20_000_000;
/// The estimated cost of checking an edited answer for required properties, such as minimality. The
/// check runs only if the edit gives the right language.
///
/// The cost counts towards [`MAX_WORK`]. One unit is the work of running the automaton on one
/// symbol of a test word.
const FORM_CHECK_WORK: usize = 20_000;

/// A single change to an automaton's accepting states, start state or edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// The state changes from rejecting to accepting, or the other way round.
    Accepting(StateId),
    /// The state becomes the only start.
    Start(StateId),
    /// An edge is moved, added or removed.
    Edge {
        /// The edge's source state.
        from: StateId,
        /// The edge's symbol, or `None` for an ε-edge.
        ///
        /// The ID refers to [`Mark::alphabet`](crate::Mark::alphabet), which combines the symbols
        /// of the model answer and of the student's automaton.
        symbol: Option<SymbolId>,
        /// The target before the edit, or `None` for an edge to add.
        old: Option<StateId>,
        /// The target after the edit, or `None` for an edge to remove.
        new: Option<StateId>,
    },
}

/// An edit that fixes an answer. It displays as advice: "q2 should accept".
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// The edit.
    pub edit: Edit,
    /// Whether the edit makes the answer fully correct. If false, the edit fixes the language, but
    /// the answer still lacks a required property, such as being minimal.
    pub makes_correct: bool,
    advice: String,
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.advice)
    }
}

/// Whether an answer has the required properties, such as being a minimal DFA, after an edit that
/// fixes its language.
pub(super) enum FormAfterEdit {
    /// The edited answer has every required property.
    Right,
    /// The edited answer lacks a required property, but the edit is not the cause.
    StillWrong,
    /// The edit itself breaks a required property, for example by adding an ε-edge to a DFA.
    Spoiled,
}

/// Searches for a single edit that makes a student's `answer` accept the same language as `key`,
/// the model answer.
///
/// `key` and `answer` must have the same alphabet. `witnesses` holds words that `answer` gets
/// wrong, each paired with whether `key` accepts it. These words rule out most edits quickly.
///
/// The exercise may also require properties such as minimality, which `form_after` checks. The
/// search prefers an edit that gives `answer` all those properties as well as the right language.
pub(super) fn find(
    key: &Nfa,
    answer: &Nfa,
    mut witnesses: Vec<(Vec<SymbolId>, bool)>,
    form_after: &dyn Fn(Edit, &Nfa) -> Result<FormAfterEdit>,
    limits: &Limits,
) -> Result<Option<Repair>> {
    if answer.state_count() > MAX_STATES {
        return Ok(None);
    }
    let (mut bit_sets, mut work) = (BitSetNfa::new(answer), 0);
    // Choose the symbols whose edges are worth editing. The edit that we are looking for has to fix
    // all the counterexamples at once. Editing an edge on `a` affects only the words that contain
    // `a`. So try a symbol only if it occurs in every counterexample. An ε-edge can affect any
    // word, so always try ε.
    let is_in_all = |symbol: &SymbolId| witnesses.iter().all(|(word, _)| word.contains(symbol));
    let symbols: Vec<_> = answer
        .alphabet
        .symbols()
        .filter(is_in_all)
        .map(Some)
        .chain([None])
        .collect();
    let mut partial = None;
    for edit in edits(answer, &bit_sets, &symbols) {
        let undo = bit_sets.apply(edit);
        let passes = witnesses
            .iter()
            .all(|(word, key_accepts)| bit_sets.accepts(word, &mut work) == *key_accepts);
        bit_sets.undo(undo);
        if work > MAX_WORK {
            break;
        }
        if !passes {
            continue;
        }
        let edited = answer.edited(edit);
        if let Some(found) = key.difference(&edited, limits)? {
            witnesses.push((found.word, found.accepted_by == Side::First));
            continue;
        }
        let repair = |makes_correct| Repair {
            edit,
            makes_correct,
            advice: advice(edit, answer, &bit_sets),
        };
        match form_after(edit, &edited)? {
            FormAfterEdit::Right => return Ok(Some(repair(true))),
            // The edit fixes the language, but the answer still lacks a required property, such as
            // minimality. The edit is not to blame for that. Keep the first such edit as a
            // fallback, in case no edit makes the answer fully correct.
            FormAfterEdit::StillWrong => _ = partial.get_or_insert_with(|| repair(false)),
            // Never suggest an edit that itself breaks a required property.
            FormAfterEdit::Spoiled => {}
        }
        work += FORM_CHECK_WORK;
    }
    Ok(partial)
}

/// Lists the edits to try. Fixes for the likeliest mistakes come first, and edits that would make a
/// DFA nondeterministic come last.
fn edits(answer: &Nfa, bit_sets: &BitSetNfa, symbols: &[Option<SymbolId>]) -> Vec<Edit> {
    let states = StateNames::order(&answer.names.distinct());
    let [mut moved, mut filled, mut removed, mut forks] = [const { Vec::new() }; 4];
    for (&symbol, &from) in symbols
        .iter()
        .flat_map(|symbol| states.iter().map(move |from| (symbol, from)))
    {
        let targets = bit_sets.targets[bit_sets.row(from, symbol)];
        let (olds, news): (Vec<_>, Vec<_>) = states
            .iter()
            .copied()
            .partition(|state| targets & bit(*state) != 0);
        let edge = |old, new| Edit::Edge {
            from,
            symbol,
            old,
            new,
        };
        moved.extend(
            olds.iter()
                .flat_map(|&old| news.iter().map(move |&new| edge(Some(old), Some(new)))),
        );
        removed.extend(olds.iter().map(|&old| edge(Some(old), None)));
        let added = if olds.is_empty() && symbol.is_some() {
            &mut filled
        } else {
            &mut forks
        };
        added.extend(news.iter().map(|&new| edge(None, Some(new))));
    }
    let [flips, starts] =
        [Edit::Accepting, Edit::Start].map(|edit| states.iter().copied().map(edit).collect());
    [flips, filled, moved, starts, removed, forks].concat()
}

/// Returns advice that tells the student to make `edit`, such as "the a-edge of q should go to p".
fn advice(edit: Edit, answer: &Nfa, bit_sets: &BitSetNfa) -> String {
    let names = SetNames::new(&answer.names);
    let name = |state| names.name(state);
    let (from, symbol, old, new) = match edit {
        Edit::Accepting(state) if answer.is_accepting(state) => {
            return format!("{} should not accept", name(state));
        }
        Edit::Accepting(state) => return format!("{} should accept", name(state)),
        Edit::Start(state) => return format!("{} should be the start", name(state)),
        Edit::Edge {
            from,
            symbol,
            old,
            new,
        } => (from, symbol, old, new),
    };
    let spelling = Spelling::of(&answer.alphabet);
    let (on, is_only) = (
        spelling.text(symbol),
        bit_sets.targets[bit_sets.row(from, symbol)].count_ones() == 1,
    );
    let edge = match old {
        Some(_) if is_only => format!("the {on}-edge of {}", name(from)),
        Some(old) => format!("the {on}-edge from {} to {}", name(from), name(old)),
        None => format!("a new {on}-edge from {}", name(from)),
    };
    new.map_or_else(
        || format!("{edge} should be removed"),
        |new| format!("{edge} should go to {}", name(new)),
    )
}

impl Nfa {
    /// Returns a copy of the automaton with the edit applied.
    fn edited(&self, edit: Edit) -> Nfa {
        let mut nfa = self.clone();
        match edit {
            Edit::Accepting(state) => nfa.set_accepting(state, !self.is_accepting(state)),
            Edit::Start(state) => nfa.starts = vec![state],
            Edit::Edge {
                from,
                symbol,
                old,
                new,
            } => {
                let is_kept = |graph: &NfaGraph, edge| {
                    graph[edge] != symbol
                        || graph.edge_endpoints(edge) != old.map(|old| (from.into(), old.into()))
                };
                nfa.graph.retain_edges(|graph, edge| is_kept(&graph, edge));
                new.into_iter()
                    .for_each(|new| nfa.add_edge(from, symbol, new));
            }
        }
        nfa
    }
}

fn bit(state: StateId) -> u64 {
    1 << state.index()
}

/// A student's automaton with each set of states stored as a bit mask. This makes it quick to apply
/// an edit and to test words.
struct BitSetNfa {
    state_count: usize,
    /// The whole automaton, as a list of *rows*. A row is a set of states, with one bit per state.
    ///
    /// - Row 0 holds the accepting states.
    /// - Row 1 holds the start states.
    /// - The next `state_count` rows hold the targets of each state's ε-edges.
    /// - Then each symbol has `state_count` rows, which hold each state's targets on that symbol.
    targets: Vec<u64>,
}

impl BitSetNfa {
    const ACCEPTING: usize = 0;
    const STARTS: usize = 1;

    fn new(nfa: &Nfa) -> Self {
        let state_count = nfa.state_count();
        let mut bit_sets = BitSetNfa {
            state_count,
            targets: vec![0; 2 + state_count * (1 + nfa.alphabet.len())],
        };
        bit_sets.targets[BitSetNfa::ACCEPTING] = nfa.accepting_states().into_iter().map(bit).sum();
        bit_sets.targets[BitSetNfa::STARTS] = nfa.starts.iter().copied().map(bit).sum();
        for (from, symbol, to) in nfa.edges() {
            let row = bit_sets.row(from, symbol);
            bit_sets.targets[row] |= bit(to);
        }
        bit_sets
    }

    /// Returns the index in `targets` of the row for this source state and symbol.
    fn row(&self, from: StateId, symbol: Option<SymbolId>) -> usize {
        2 + self.state_count * symbol.map_or(0, |symbol| symbol.index() + 1) + from.index()
    }

    /// Applies an edit by changing one element of `targets`. Returns that element's index and old
    /// value, to be passed to [`undo`](Self::undo).
    fn apply(&mut self, edit: Edit) -> (usize, u64) {
        let (row, flipped) = match edit {
            Edit::Accepting(state) => (BitSetNfa::ACCEPTING, bit(state)),
            Edit::Start(state) => (
                BitSetNfa::STARTS,
                self.targets[BitSetNfa::STARTS] ^ bit(state),
            ),
            Edit::Edge {
                from,
                symbol,
                old,
                new,
            } => (
                self.row(from, symbol),
                old.map_or(0, bit) | new.map_or(0, bit),
            ),
        };
        let before = self.targets[row];
        self.targets[row] ^= flipped;
        (row, before)
    }

    fn undo(&mut self, (row, before): (usize, u64)) {
        self.targets[row] = before;
    }

    /// Returns the successors of `states` on `symbol`, as a bit set. If `symbol` is `None`, returns
    /// the direct successors along ε-edges.
    fn step(&self, mut states: u64, symbol: Option<SymbolId>) -> u64 {
        let mut targets = 0;
        while states != 0 {
            targets |=
                self.targets[self.row(StateId::new(states.trailing_zeros() as usize), symbol)];
            states &= states - 1;
        }
        targets
    }

    /// Returns the ε-closure of `states`.
    fn closure(&self, mut states: u64) -> u64 {
        let mut new = states;
        while new != 0 {
            new = self.step(new, None) & !states;
            states |= new;
        }
        states
    }

    /// Returns whether the automaton accepts `word`, and adds the cost of the run to `work`.
    fn accepts(&self, word: &[SymbolId], work: &mut usize) -> bool {
        *work += 1 + word.len();
        let start = self.closure(self.targets[BitSetNfa::STARTS]);
        let end = word.iter().fold(start, |states, &symbol| {
            self.closure(self.step(states, Some(symbol)))
        });
        end & self.targets[BitSetNfa::ACCEPTING] != 0
    }
}
