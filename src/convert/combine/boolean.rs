//! The Boolean operations on languages: intersection, union, difference and complement.

use std::borrow::Cow;
use std::sync::Arc;

use super::product::{Combination, Extent, product};
use crate::automaton::Known;
use crate::convert::joint::{Joint, common_appearance};
use crate::support::collections::Texts;
use crate::{Dfa, Limits, Nfa, Result, StateId};

/// The name of an operand's dead state within the name of a product state, as in `(q1,∅)`.
const DEAD: &str = "∅";

impl Combination {
    /// Applies this operation to the operands' languages, and returns the minimal DFA of the
    /// result. Its alphabet is the union of the operands' alphabets.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the state or memory limit is exceeded.
    pub fn minimal(self, operands: &[&Nfa], limits: &Limits) -> Result<Dfa> {
        match (self, operands) {
            (Combination::Union, _) => Nfa::side_by_side(operands, limits)?.0.minimize(limits),
            (Combination::Complement, [only]) => {
                let mut dfa = only.minimize(limits)?.complete(limits)?;
                for accepts in &mut dfa.accepting {
                    *accepts = !*accepts;
                }
                Dfa {
                    known: Known::Nothing,
                    ..dfa
                }
                .minimize(limits)
            }
            _ => {
                let small: Vec<_> = operands
                    .iter()
                    .map(|nfa| nfa.minimal_if_small(limits))
                    .collect();
                let joint =
                    Joint::new(&small.iter().map(|nfa| &**nfa).collect::<Vec<_>>(), limits)?;
                let dfa = product(self, &joint, Extent::Pruned, limits, |_| Ok(()))?;
                Dfa {
                    appearance: common_appearance(operands),
                    ..dfa
                }
                .minimize(limits)
            }
        }
    }

    /// Returns the textbook product automaton: the reachable part of the product of the completed
    /// DFAs, with states named as tuples. A nondeterministic operand is first replaced by its
    /// minimal DFA.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the state or memory limit is exceeded.
    ///
    /// ```
    /// use nfa_dot::{Combination, Limits, ReadOptions};
    ///
    /// let limits = Limits::default();
    /// let read = |regex| nfa_dot::read_regex(regex, &ReadOptions::default(), &limits);
    /// let (even, thirds) = (read("(aa)*")?.nfa, read("(aaa)*")?.nfa);
    /// let product = Combination::Union.construction(&[&even, &thirds], &limits)?;
    /// assert_eq!(product.state_count(), 6);
    /// assert!(product.to_dot().contains("(q1,q2)"));
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    pub fn construction(self, operands: &[&Nfa], limits: &Limits) -> Result<Dfa> {
        let mut dfas = Vec::new();
        for &nfa in operands {
            dfas.push(if nfa.is_deterministic() {
                Cow::Borrowed(nfa)
            } else {
                Cow::Owned(nfa.minimize(limits)?.to_nfa(limits)?)
            });
        }
        let joint = Joint::new(&dfas.iter().map(|nfa| &**nfa).collect::<Vec<_>>(), limits)?;
        let names: Vec<_> = dfas.iter().flat_map(|nfa| nfa.names.distinct()).collect();
        let mut labels = Texts::default();
        let name_tuple = |subsets: &mut dyn Iterator<Item = &[StateId]>| {
            let parts: Vec<_> = subsets
                .map(|subset| subset.first().map_or(DEAD, |state| names[state.index()]))
                .collect();
            labels.push(&if let [only] = parts[..] {
                only.to_owned()
            } else {
                format!("({})", parts.join(","))
            });
            limits.check_table(labels.bytes(), 2, "naming the states")
        };
        let dfa = product(self, &joint, Extent::Complete, limits, name_tuple)?;
        Ok(Dfa {
            labels: Some(Arc::new(labels)),
            appearance: common_appearance(operands),
            ..dfa
        })
    }
}

impl Nfa {
    /// Returns the minimal DFA for the words that both `self` and `other` accept.
    ///
    /// To intersect more than two automata, use [`Combination::minimal`].
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Combination::minimal`].
    pub fn intersect(&self, other: &Nfa, limits: &Limits) -> Result<Dfa> {
        Combination::Intersection.minimal(&[self, other], limits)
    }

    /// Returns the minimal DFA for the words that `self` or `other` accepts.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Combination::minimal`].
    pub fn union(&self, other: &Nfa, limits: &Limits) -> Result<Dfa> {
        Combination::Union.minimal(&[self, other], limits)
    }

    /// Returns the minimal DFA for the words that `self` accepts and `other` does not.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Combination::minimal`].
    pub fn minus(&self, other: &Nfa, limits: &Limits) -> Result<Dfa> {
        Combination::Minus.minimal(&[self, other], limits)
    }

    /// Returns the minimal DFA for the words over this NFA's alphabet that it does not accept.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Combination::minimal`].
    pub fn complement(&self, limits: &Limits) -> Result<Dfa> {
        Combination::Complement.minimal(&[self], limits)
    }

    /// Returns the minimal DFA as an `Nfa`. Returns `self` unchanged if the DFA would have far more
    /// states than `self`, or if building it exceeds `limits`.
    pub(crate) fn minimal_if_small(&self, limits: &Limits) -> Cow<'_, Nfa> {
        /// For an NFA with `n` states, minimization may build at most
        /// `BASE_STATES + MAX_GROWTH * n` DFA states. If it needs more, it is abandoned.
        const MAX_GROWTH: usize = 4;
        /// Minimization may use this many DFA states even if the NFA is tiny.
        const BASE_STATES: usize = 10_000;
        let max_states = limits
            .max_states
            .min(BASE_STATES + MAX_GROWTH * self.state_count());
        let minimal = self
            .minimize(&limits.clone().with_max_states(max_states))
            .and_then(|dfa| dfa.to_nfa(limits));
        minimal.map_or(Cow::Borrowed(self), Cow::Owned)
    }
}
