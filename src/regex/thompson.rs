//! Thompson's construction ("Regular expression search algorithm", 1968), with states numbered
//! from left to right as textbooks do.
//!
//! No edge enters a fragment's first state or leaves its last state. So a concatenation can use the
//! last state of one fragment as the first state of the next.

use crate::StateId;
use crate::regex::Regex;
use crate::support::collections::Index;

/// An NFA that starts in state 0 and accepts in `end`.
pub(crate) struct Thompson<A> {
    pub state_count: usize,
    pub end: StateId,
    /// The edges as `(from, atom, to)`. The atom is `None` for an ε-edge.
    pub edges: Vec<(StateId, Option<A>, StateId)>,
}

/// Returns an upper bound on the total number of states and edges in the NFA for `regex`. The
/// start state is not counted.
pub(crate) fn size<A>(regex: &Regex<A>) -> usize {
    // Upper bounds on the number of states plus edges added by an atom, by each alternative of a
    // union, and by a repetition.
    const ATOM: usize = 2;
    const BRANCH: usize = 8;
    const REPETITION: usize = 6;
    let sum = |parts: &[Regex<A>], each: usize| {
        let sizes = parts.iter().map(|part| size(part).saturating_add(each));
        sizes.fold(0, usize::saturating_add)
    };
    match regex {
        Regex::Atom(_) => ATOM,
        Regex::Concat(parts) => sum(parts, 0),
        Regex::Union(parts) => sum(parts, BRANCH),
        Regex::Repeat { inner, min, max } => {
            let copies = max.unwrap_or(min + 1);
            size(inner)
                .saturating_add(1)
                .saturating_mul(copies)
                .saturating_add(REPETITION)
        }
    }
}

impl<A: Copy> Thompson<A> {
    pub fn new(regex: &Regex<A>) -> Self {
        let start = StateId(0);
        let mut nfa = Thompson {
            state_count: 1,
            end: start,
            edges: Vec::new(),
        };
        nfa.end = nfa.fragment(regex, start);
        nfa
    }

    /// Adds a new state with an ε-edge from each of `sources`, and returns it.
    fn after(&mut self, sources: &[StateId]) -> StateId {
        let state = StateId::new(self.state_count);
        self.state_count += 1;
        for &source in sources {
            self.edges.push((source, None, state));
        }
        state
    }

    /// Adds the states and edges for `regex`, beginning at `start`, and returns the last state.
    fn fragment(&mut self, regex: &Regex<A>, start: StateId) -> StateId {
        match regex {
            Regex::Atom(atom) => {
                let end = self.after(&[]);
                self.edges.push((start, Some(*atom), end));
                end
            }
            Regex::Concat(parts) => parts
                .iter()
                .fold(start, |end, part| self.fragment(part, end)),
            Regex::Union(parts) => self.union(parts, start),
            Regex::Repeat { inner, min, max } => self.repeat(inner, *min, *max, start),
        }
    }

    /// Adds the states and edges for a union, and returns its last state. `a|b|c` is built as
    /// `(a|b)|c`, so that the states are numbered as in textbooks.
    fn union(&mut self, parts: &[Regex<A>], start: StateId) -> StateId {
        let mut forks = Vec::new();
        let mut innermost = start;
        for _ in 1..parts.len() {
            forks.push(innermost);
            innermost = self.after(&[innermost]);
        }
        let mut end = self.fragment(&parts[0], innermost);
        for (part, &fork) in parts[1..].iter().zip(forks.iter().rev()) {
            let first = self.after(&[fork]);
            let last = self.fragment(part, first);
            end = self.after(&[end, last]);
        }
        end
    }

    /// Builds `inner{min,max}` and returns its last state. The required copies of `inner` come
    /// first, followed by the optional copies, or by one looping copy if `max` is `None`.
    ///
    /// The looping copy also serves as the last required copy, so `a{3,}` is built as `aaa+`.
    fn repeat(
        &mut self,
        inner: &Regex<A>,
        min: usize,
        max: Option<usize>,
        start: StateId,
    ) -> StateId {
        let copies = if max.is_some() {
            min
        } else {
            min.saturating_sub(1)
        };
        let required = (0..copies).fold(start, |end, _| self.fragment(inner, end));
        if max == Some(min) {
            return if min == 0 {
                self.after(&[start])
            } else {
                required
            };
        }
        let first = self.after(&[required]);
        let mut exits = if copies == min {
            vec![required]
        } else {
            Vec::new()
        };
        let mut last = first;
        for _ in 0..max.map_or(1, |max| max - min) {
            last = self.fragment(inner, last);
            exits.push(last);
        }
        if max.is_none() {
            self.edges.push((last, None, first));
        }
        self.after(&exits)
    }
}
