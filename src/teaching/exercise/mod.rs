//! Generates random automata for exercises. A seed gives the same automaton on every machine.
//!
//! The submodules `dfa` and `nfa` generate DFAs and NFAs. Both return a lightweight `Sketch`, which
//! this file converts to an [`Nfa`].

mod dfa;
mod nfa;
mod sketch;

use std::ops::RangeInclusive;

use crate::read::declared_alphabet;
use crate::support::collections::{Random, mix};
use crate::support::macros::{named_values, setters, some_text};
use crate::{Error, Limits, Nfa, Result};

/// The estimated memory needed to generate an exercise, in bytes per (state, symbol) pair.
const BYTES_PER_EDGE: usize = 200;
/// The number of states to generate if [`Exercise::states`] is not set.
const DEFAULT_STATES: usize = 5;
/// Sets the default size of a DFA that the student must minimize. The DFA gets this many more
/// states than its minimal DFA is allowed to have.
///
/// For example, if the minimal DFA must have 3 or 4 states, the generated DFA has
/// `4 + SPARE_STATES` states.
const SPARE_STATES: usize = 2;

/// A kind of automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A complete DFA. By default, the DFA is minimal.
    ///
    /// For an exercise in minimization, set [`Exercise::minimal`] to the range of sizes that the
    /// DFA may have after minimization, such as `3..=4`. The generated DFA is then larger, and has
    /// equivalent states for the student to merge.
    #[default]
    Dfa,
    /// An NFA without ε, in which some state has two edges on one symbol.
    Nfa,
    /// An NFA with at least one ε-edge.
    EpsilonNfa,
}

named_values!(Kind, "kind of automaton", {
    "dfa" => Dfa,
    "nfa" => Nfa,
    "epsilon-nfa" => EpsilonNfa,
});

/// The requirements for a random automaton. Every state of the result is reachable, and can reach
/// an accepting state.
///
/// ```
/// use nfa_dot::{Exercise, Kind, Limits};
///
/// let limits = Limits::default();
/// let exercise = Exercise::default().with_kind(Kind::Nfa).with_states(4).with_subsets(6..=7);
/// let nfa = exercise.draw(7, &limits)?;
/// assert!((6..=7).contains(&nfa.determinize(&limits)?.state_count()));
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Exercise {
    /// The kind of automaton.
    pub kind: Kind,
    /// The number of states to generate. The default is normally 5.
    ///
    /// If the kind is [`Kind::Dfa`] and [`minimal`](Self::minimal) is the range `a..=b`, the
    /// default is `b + 2`.
    pub states: Option<usize>,
    /// The symbols, written like an edge label. The default is `a,b`.
    pub alphabet: Option<String>,
    /// The allowed number of states after the subset construction ([`Nfa::determinize`]).
    pub subsets: Option<RangeInclusive<usize>>,
    /// The allowed number of states after minimization ([`Nfa::minimize`]).
    ///
    /// With [`Kind::Dfa`], setting this range creates a minimization exercise. The generated DFA
    /// then has equivalent states for the student to merge.
    pub minimal: Option<RangeInclusive<usize>>,
}

impl Exercise {
    setters! {
        with_kind => kind: Kind,
        with_states => states: usize as Some,
        with_alphabet => alphabet: impl Into<String> as some_text,
        with_subsets => subsets: RangeInclusive<usize> as Some,
        with_minimal => minimal: RangeInclusive<usize> as Some,
    }

    /// Generates the automaton for this seed, with the states `q0`, `q1`, …
    ///
    /// # Errors
    ///
    /// Returns [`Invalid`](crate::ErrorKind::Invalid) if no automaton meets the requirements, or if
    /// the search gives up. Returns [`Limit`](crate::ErrorKind::Limit) if the state limit or the
    /// memory limit is exceeded.
    pub fn draw(&self, seed: u64, limits: &Limits) -> Result<Nfa> {
        let alphabet = declared_alphabet(
            self.alphabet.as_deref().unwrap_or("a,b"),
            None,
            "‹--alphabet›",
        )?;
        let to_minimize = self.minimal.as_ref().filter(|_| self.kind == Kind::Dfa);
        let states = self
            .states
            .unwrap_or(to_minimize.map_or(DEFAULT_STATES, |sizes| {
                sizes.end().saturating_add(SPARE_STATES)
            }));
        if states == 0 || alphabet.is_empty() {
            return Err(Error::invalid(
                "an exercise needs a state and a symbol",
                "give ‹--states› a number above 0, and ‹--alphabet› at least one symbol",
            ));
        }
        limits.check_states_of("the exercise", states)?;
        limits.check_table(
            states.saturating_mul(alphabet.len()),
            BYTES_PER_EDGE,
            "the exercise",
        )?;
        // Hash the seed, because the state of `Random` is just a counter. Without hashing, seed 8
        // would give the same random numbers as seed 7, apart from skipping the first number.
        let mut random = Random::new(mix(0, mix(0, seed)));
        let sketch = match self.kind {
            Kind::Dfa => dfa::draw(self, states, &alphabet, &mut random, limits),
            _ => nfa::draw(self, states, &alphabet, &mut random, limits),
        }?;
        Ok(sketch.renumbered().to_nfa(&alphabet))
    }
}

fn impossible(why: String) -> Error {
    Error::invalid(
        format!("there is no such automaton: {why}"),
        "change ‹--states›, ‹--subsets› or ‹--minimal›",
    )
}

fn not_found() -> Error {
    Error::invalid(
        "no such automaton was found, and there may be none",
        "widen ‹--subsets› or ‹--minimal›, or change ‹--states› or ‹--alphabet›",
    )
}
