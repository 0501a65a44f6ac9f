//! Lists words by length and then in alphabet order. The algorithm works directly on an NFA (after
//! Ackerman and Shallit, "Efficient enumeration of words in regular languages", 2009). A DFA is
//! built only to list the rejected words.
//!
//! For each `n`, the algorithm first computes *layer* `n`: the states from which some word of
//! exactly `n` symbols leads to acceptance. It then builds each word one symbol at a time. When `n`
//! symbols remain to be chosen, it considers only the states in layer `n`. Every prefix can
//! therefore be completed, and the search never reaches a dead end.

use super::truncated::TruncatedDfa;
use crate::automaton::Transition;
use crate::convert::{FlatNfa, StateSet, reduce};
use crate::query::room::check_room_to_spell;
use crate::support::collections::{Index, Rows};
use crate::{Alphabet, Limits, Nfa, Result, StateId, SymbolId};

const TASK: &str = "listing the words";
/// The approximate number of DFA states to build at first, when listing rejected words.
///
/// Rejected words are found by determinizing and complementing the NFA. The whole DFA may be huge,
/// so only a part is built before the listing begins.
const INITIAL_DFA_STATES: usize = 1_000;
/// Each rebuild of the DFA for rejected words multiplies its number of states by about this factor.
///
/// Rejected words are listed from the complement of a partly built DFA. That DFA is correct only
/// for short words, so it is rebuilt with more states when longer words are needed.
const DFA_GROWTH_FACTOR: usize = 4;

/// Enumerates the words of a given length that an NFA accepts, in alphabet order.
#[derive(Debug)]
struct Lister {
    flat: FlatNfa,
    /// For each state, the sources of its incoming non-ε edges.
    sources: Rows<StateId>,
    /// For each state, the sources of its incoming ε-edges.
    epsilon_sources: Rows<StateId>,
    /// Row `n` holds the states that accept some word of exactly `n` symbols, sorted.
    layers: Rows<StateId>,
    closure: StateSet,
    /// The word that is being built, or that was last returned. It is kept so that the next word
    /// can be found by backtracking.
    ///
    /// Entry `i` is `(states, symbol)`: the states reached before position `i`, and the symbol
    /// chosen at that position.
    path: Vec<(Vec<StateId>, SymbolId)>,
}

impl Lister {
    fn new(flat: &FlatNfa) -> Self {
        let flat = reduce::compacted(flat);
        let states = flat.state_count();
        let turned = |(from, to): (usize, StateId)| (to.index(), StateId::new(from));
        Lister {
            sources: flat.incoming().map(|incoming| incoming.source),
            epsilon_sources: Rows::grouped(states, flat.epsilon.entries().map(turned)),
            layers: Rows::default(),
            closure: StateSet::new(states),
            path: Vec::new(),
            flat,
        }
    }

    /// Returns whether some state can reach an accepting state by reading exactly `length` symbols.
    /// If no state can, the NFA accepts no word of `length` or more symbols.
    ///
    /// Fills in `self.layers` as far as row `length`.
    fn reaches(&mut self, length: usize, limits: &Limits) -> Result<bool> {
        while self.layers.len() <= length {
            let seeds: Vec<_> = match self.layers.len().checked_sub(1) {
                None => StateId::first(self.flat.state_count())
                    .filter(|state| self.flat.accepting[state.index()])
                    .collect(),
                Some(last) => self.layers[last]
                    .iter()
                    .flat_map(|state| &self.sources[state.index()])
                    .copied()
                    .collect(),
            };
            let mut layer = self.closure.close(seeds, &self.epsilon_sources).to_vec();
            layer.sort_unstable();
            // The factor 2 below allows for the memory of `self.path`, which never holds more
            // states than `self.layers` does.
            limits.check_table(
                self.layers.bytes()
                    + size_of_val(&*layer)
                    + size_of::<Vec<StateId>>() * self.layers.len(),
                2,
                TASK,
            )?;
            self.layers.push_row(layer);
        }
        Ok(!self.layers[length].is_empty())
    }

    /// Returns the states in the ε-closure of `seeds` that accept some word of exactly `rest`
    /// symbols.
    fn viable_states(&mut self, seeds: Vec<StateId>, rest: usize) -> Vec<StateId> {
        let closure = self
            .closure
            .close(seeds, &self.flat.epsilon)
            .iter()
            .copied();
        closure
            .filter(|state| self.layers[rest].binary_search(state).is_ok())
            .collect()
    }

    /// Chooses the next symbol of a word, and appends it to `self.path`. `states` holds the states
    /// reached by the symbols chosen so far.
    ///
    /// The choice is the smallest symbol that can still lead to an accepted word of `length`
    /// symbols. When backtracking, `last_tried` is the previous choice at this position, and only
    /// greater symbols are considered.
    ///
    /// Returns the states reached by reading the chosen symbol, or `None` if no symbol qualifies.
    /// States that cannot accept in the remaining number of symbols are left out.
    fn step(
        &mut self,
        states: Vec<StateId>,
        last_tried: Option<SymbolId>,
        length: usize,
    ) -> Option<Vec<StateId>> {
        let rest = length - self.path.len() - 1;
        let FlatNfa {
            transitions,
            classes,
            ..
        } = &self.flat;
        let moves = states.iter().flat_map(|state| &transitions[state.index()]);
        let moves = moves.filter(|step| self.layers[rest].binary_search(&step.target).is_ok());
        let next_symbol = |step: &Transition| {
            let symbols = classes.members(step.class);
            symbols
                .get(symbols.partition_point(|&symbol| Some(symbol) <= last_tried))
                .copied()
        };
        let symbol = moves.clone().filter_map(next_symbol).min()?;
        let targets = moves
            .filter(|step| step.class == classes.of(symbol))
            .map(|step| step.target)
            .collect();
        self.path.push((states, symbol));
        Some(self.viable_states(targets, rest))
    }

    /// Completes the prefix in `self.path` to an accepted word of exactly `length` symbols. Returns
    /// the alphabetically first such word, or `None` if there is none.
    ///
    /// `states` must hold the states that meet both of these conditions:
    ///
    /// - The prefix leads to the state.
    /// - The state accepts some word of exactly `length - self.path.len()` symbols.
    fn finish(&mut self, mut states: Vec<StateId>, length: usize) -> Option<Vec<SymbolId>> {
        while self.path.len() < length {
            states = self.step(states, None, length)?;
        }
        (!states.is_empty()).then(|| self.path.iter().map(|&(_, symbol)| symbol).collect())
    }

    /// Returns the alphabetically first accepted word of `length` symbols, if there is one.
    fn first(&mut self, length: usize) -> Option<Vec<SymbolId>> {
        let states = self.viable_states(self.flat.starts.clone(), length);
        self.finish(states, length)
    }

    /// Returns the next accepted word with the same length as the previous one, if there is one.
    fn next(&mut self) -> Option<Vec<SymbolId>> {
        let length = self.path.len();
        loop {
            let (states, symbol) = self.path.pop()?;
            if let Some(states) = self.step(states, Some(symbol), length) {
                return self.finish(states, length);
            }
        }
    }
}

/// A lazy iterator over words. Shorter words come first, and words of equal length come in alphabet
/// order.
///
/// If finding the next word would exceed a limit, the iterator yields an error of kind
/// [`Limit`](crate::ErrorKind::Limit) and then ends.
#[derive(Debug)]
pub struct Words {
    lister: Option<Lister>,
    /// `Some((nfa, depth))` when listing the words that `nfa` rejects, or `None` when listing
    /// accepted words.
    ///
    /// To find rejected words, `nfa` is determinized, but only as far as needed. The DFA built so
    /// far is correct for words of up to `depth` symbols. `depth` is `None` before determinization
    /// starts and after it finishes.
    rejecting: Option<(FlatNfa, Option<usize>)>,
    next_length: usize,
    alphabet: Alphabet,
    max_length: usize,
    limits: Limits,
}

impl Words {
    pub(super) fn accepted(flat: &FlatNfa, alphabet: &Alphabet, limits: &Limits) -> Self {
        Words {
            lister: Some(Lister::new(flat)),
            ..Words::none(alphabet, limits)
        }
    }

    pub(super) fn rejected(flat: FlatNfa, alphabet: &Alphabet, limits: &Limits) -> Self {
        Words {
            rejecting: Some((flat, None)),
            ..Words::none(alphabet, limits)
        }
    }

    fn none(alphabet: &Alphabet, limits: &Limits) -> Self {
        Words {
            lister: None,
            rejecting: None,
            next_length: 0,
            alphabet: alphabet.clone(),
            max_length: usize::MAX,
            limits: limits.clone(),
        }
    }

    /// Limits the iterator to words of at most `max_length` symbols. It does not search for longer
    /// ones.
    #[must_use]
    pub fn up_to_length(self, max_length: usize) -> Self {
        Words { max_length, ..self }
    }

    /// Prepares `self.lister` to list the rejected words of `length` symbols. Does nothing when
    /// listing accepted words.
    ///
    /// The lister uses the complement of a partly built DFA, which is correct only for words up to
    /// some length. If `length` is greater than that, this method rebuilds the DFA to a greater
    /// depth and replaces the lister.
    fn deepen(&mut self, length: usize) -> Result<()> {
        let Some((nfa, depth)) = &mut self.rejecting else {
            return Ok(());
        };
        if self.lister.is_none() || depth.is_some_and(|depth| depth < length) {
            let wanted = self.lister.take().map_or(INITIAL_DFA_STATES, |lister| {
                DFA_GROWTH_FACTOR * lister.flat.state_count()
            });
            let wanted = wanted.min(self.limits.max_states / DFA_GROWTH_FACTOR);
            let mut truncated = TruncatedDfa::new(nfa, &self.limits, |depth, states| {
                depth >= length && states >= wanted
            })?;
            for accepts in &mut truncated.dfa.accepting {
                *accepts = !*accepts;
            }
            (self.lister, *depth) = (Some(Lister::new(&truncated.dfa)), truncated.depth);
        }
        Ok(())
    }

    fn find(&mut self) -> Result<Option<Vec<SymbolId>>> {
        if let Some(word) = self.lister.as_mut().and_then(Lister::next) {
            return Ok(Some(word));
        }
        while self.next_length <= self.max_length {
            let length = self.next_length;
            self.next_length += 1;
            self.deepen(length)?;
            let Some(lister) = &mut self.lister else {
                break;
            };
            if lister.reaches(length, &self.limits)? {
                if let Some(word) = lister.first(length) {
                    return Ok(Some(word));
                }
            } else if !matches!(self.rejecting, Some((_, Some(_)))) {
                break;
            }
        }
        Ok(None)
    }
}

impl Iterator for Words {
    type Item = Result<Vec<SymbolId>>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.find().transpose().map(|word| {
            let word = word?;
            check_room_to_spell(&word, &self.alphabet, &self.limits)?;
            Ok(word)
        });
        if !matches!(item, Some(Ok(_))) {
            (self.lister, self.rejecting) = (None, None);
        }
        item
    }
}

impl Nfa {
    /// Returns an iterator over the accepted words, shortest first. No DFA is built.
    ///
    /// ```
    /// use nfa_dot::{Limits, ReadOptions};
    ///
    /// let limits = Limits::default();
    /// let nfa = nfa_dot::read_regex("a*b*", &ReadOptions::default(), &limits)?.nfa;
    /// let words = nfa.words(&limits).take(5).collect::<Result<Vec<_>, _>>()?;
    /// let texts: Vec<_> = words.iter().map(|word| nfa.alphabet().word_text(word)).collect();
    /// assert_eq!(texts, ["ε", "a", "b", "aa", "ab"]);
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn words(&self, limits: &Limits) -> Words {
        Words::accepted(&FlatNfa::of(self), &self.alphabet, limits)
    }

    /// Returns an iterator over the words that the automaton rejects, shortest first. The words use
    /// the automaton's alphabet.
    ///
    /// Finding rejected words requires determinizing the automaton. A large DFA is built lazily, as
    /// the iterator advances to longer words.
    pub fn rejected_words(&self, limits: &Limits) -> Words {
        Words::rejected(
            FlatNfa::of(&self.minimal_if_small(limits)),
            &self.alphabet,
            limits,
        )
    }
}
