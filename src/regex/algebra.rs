//! Builds simplified regexes. Each constructor applies the laws of Kleene algebra to its result.
//!
//! An atom of these regexes is a set of symbols. The only repetition operators are `x*` and `x?`.
//! ε is represented as the empty concatenation, and ∅ as the empty union.

use std::rc::Rc;

use super::tree::Regex;
use crate::SymbolId;

/// A sorted, non-empty set of symbols. As an atom, it matches any one of them.
pub(crate) type Symbols = Rc<[SymbolId]>;
/// A regex whose atoms are sets of symbols.
pub(crate) type Term = Regex<Symbols>;

/// If a union has more alternatives than this, it is simplified only by factoring out common
/// prefixes. Full simplification takes quadratic time.
const MAX_SIMPLIFIED_ALTERNATIVES: usize = 12;

impl Term {
    pub fn epsilon() -> Term {
        Regex::Concat(Rc::new([]))
    }

    /// Returns ∅, the regex that matches no word.
    pub fn nothing() -> Term {
        Regex::Union(Rc::new([]))
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Regex::Union(parts) if parts.is_empty())
    }

    /// Returns the approximate length of the printed regex, in characters.
    pub fn size(&self) -> usize {
        /// The number of characters in a pair of brackets.
        const BRACKETS: usize = 2;
        let sum = self.parts().iter().map(Term::size).sum::<usize>();
        match self {
            Regex::Atom(symbols) if symbols.len() == 1 => 1,
            Regex::Atom(symbols) => symbols.len() + BRACKETS,
            Regex::Concat(_) => sum,
            Regex::Union(parts) => sum + parts.len() + 1,
            Regex::Repeat { inner, .. } if matches!(**inner, Regex::Concat(_)) => {
                sum + 1 + BRACKETS
            }
            Regex::Repeat { .. } => sum + 1,
        }
    }

    /// Returns `true` if the regex matches the empty word.
    fn is_nullable(&self) -> bool {
        match self {
            Regex::Atom(_) => false,
            Regex::Concat(parts) => parts.iter().all(Term::is_nullable),
            Regex::Union(parts) => parts.iter().any(Term::is_nullable),
            Regex::Repeat { .. } => true,
        }
    }

    /// Returns the factors of a concatenation. Any other regex is its own single factor.
    pub(super) fn factors(&self) -> &[Term] {
        if let Regex::Concat(parts) = self {
            parts
        } else {
            std::slice::from_ref(self)
        }
    }

    /// Returns `x` if the regex is `x*`.
    pub(super) fn starred(&self) -> Option<&Term> {
        if let Regex::Repeat {
            inner, max: None, ..
        } = self
        {
            Some(inner)
        } else {
            None
        }
    }

    /// Returns `true` if the regex's structure shows that its language is a subset of `base*`. The
    /// test is conservative, so it can miss an inclusion.
    fn is_within_star_of(&self, base: &Term) -> bool {
        let alternatives = if let Regex::Union(parts) = base {
            parts
        } else {
            std::slice::from_ref(base)
        };
        let is_alternative = alternatives
            .iter()
            .any(|alternative| match (self, alternative) {
                (Regex::Atom(own), Regex::Atom(others)) => own
                    .iter()
                    .all(|symbol| others.binary_search(symbol).is_ok()),
                _ => self == alternative,
            });
        is_alternative
            || !matches!(self, Regex::Atom(_))
                && self.parts().iter().all(|part| part.is_within_star_of(base))
    }

    /// Returns a regex for the reversed language.
    pub fn reversed(&self) -> Term {
        let parts = self.parts().iter().map(Term::reversed);
        match self {
            Regex::Atom(_) => self.clone(),
            Regex::Concat(_) => Regex::Concat(parts.rev().collect()),
            Regex::Union(_) => Regex::Union(parts.collect()),
            &Regex::Repeat {
                ref inner,
                min,
                max,
            } => Regex::Repeat {
                inner: Rc::new(inner.reversed()),
                min,
                max,
            },
        }
    }
}

/// Concatenates `factors` without simplifying them.
pub(super) fn sequence(factors: &[Term]) -> Term {
    if let [only] = factors {
        only.clone()
    } else {
        Regex::Concat(factors.into())
    }
}

/// Concatenates `parts`, and simplifies adjacent factors where possible: `a* a*` becomes `a*`.
pub(crate) fn concat(parts: &[&Term]) -> Term {
    if parts.iter().any(|part| part.is_nothing()) {
        return Term::nothing();
    }
    let mut factors: Vec<Term> = Vec::new();
    for factor in parts.iter().flat_map(|part| part.factors()) {
        let mut factor = factor.clone();
        while let Some(joined) = factors.last().and_then(|last| joined(last, &factor)) {
            factors.pop();
            factor = joined;
        }
        factors.push(factor);
    }
    sequence(&factors)
}

/// Merges two adjacent factors into one, or returns `None` if no simplification applies.
fn joined(first: &Term, second: &Term) -> Option<Term> {
    // A starred factor absorbs its neighbour on either side, if two conditions hold. The neighbour
    // must match ε, and its language must be a subset of the starred factor's language. For
    // example, `a?(a|b)*` becomes `(a|b)*`.
    for (star, other) in [(first, second), (second, first)] {
        if star
            .starred()
            .is_some_and(|base| other.is_nullable() && other.is_within_star_of(base))
        {
            return Some(star.clone());
        }
    }
    // x*(y x*)* = (x|y)* = (x* y)* x*
    let (one, other) = first.starred().zip(second.starred())?;
    if let Some((_, rest)) = other
        .factors()
        .split_last()
        .filter(|&(last, _)| last == first)
    {
        return Some(star(&union(&[one, &sequence(rest)])));
    }
    let (_, rest) = one
        .factors()
        .split_first()
        .filter(|&(head, _)| head == second)?;
    Some(star(&union(&[other, &sequence(rest)])))
}

/// Returns `term*`, simplified.
pub(crate) fn star(term: &Term) -> Term {
    /// Collects the alternatives for the body of a star, dropping any `*` or `?` that the outer
    /// star makes redundant. For example, `(a*b?)*` becomes `(a|b)*`. This is Brüggemann-Klein's
    /// star normal form.
    fn add_bases(term: &Term, bases: &mut Vec<Term>) {
        match term {
            Regex::Atom(_) => bases.push(term.clone()),
            Regex::Concat(_) if !term.is_nullable() => {
                bases.push(plus_base(term).unwrap_or_else(|| term.clone()))
            }
            _ => term.parts().iter().for_each(|part| add_bases(part, bases)),
        }
    }
    let mut bases = Vec::new();
    add_bases(term, &mut bases);
    match union(&bases.iter().collect::<Vec<_>>()) {
        base if base.is_nothing() => Term::epsilon(),
        base => Regex::Repeat {
            inner: Rc::new(base),
            min: 0,
            max: None,
        },
    }
}

/// Returns `x` if `term` is a way of writing `x+`. The recognised forms are `x x*`, `x* x`, and
/// `u (v u)* v` where `x = u v`.
fn plus_base(term: &Term) -> Option<Term> {
    let factors = term.factors();
    factors.iter().enumerate().find_map(|(index, factor)| {
        let (before, after) = (&factors[..index], &factors[index + 1..]);
        let is_rotation = factor
            .starred()?
            .factors()
            .iter()
            .eq(after.iter().chain(before));
        is_rotation.then(|| sequence(&[before, after].concat()))
    })
}

/// Returns the union of `parts`, simplified.
pub(crate) fn union(parts: &[&Term]) -> Term {
    let mut alternatives = Alternatives::default();
    for part in parts {
        alternatives.add(part);
    }
    alternatives.finish()
}

/// The alternatives of a union that is being built, with nested unions flattened. Single symbols
/// and ε are kept apart from the other alternatives.
#[derive(Default)]
struct Alternatives {
    symbols: Vec<SymbolId>,
    has_epsilon: bool,
    others: Vec<Term>,
}

impl Alternatives {
    fn add(&mut self, term: &Term) {
        match term {
            Regex::Atom(symbols) => self.symbols.extend(symbols.iter()),
            Regex::Union(parts) => parts.iter().for_each(|part| self.add(part)),
            Regex::Concat(parts) if parts.is_empty() => self.has_epsilon = true,
            Regex::Repeat {
                inner,
                max: Some(_),
                ..
            } => {
                self.has_epsilon = true;
                self.add(inner);
            }
            _ => self.others.push(term.clone()),
        }
    }

    fn finish(mut self) -> Term {
        let mut parts = self.others;
        if !self.symbols.is_empty() {
            self.symbols.sort_unstable();
            self.symbols.dedup();
            parts.push(Regex::Atom(self.symbols.into()));
        }
        parts.sort_by(|a, b| a.factors().cmp(b.factors()));
        parts.dedup();
        if parts.len() > MAX_SIMPLIFIED_ALTERNATIVES {
            parts = factored(parts, End::Front);
        } else {
            parts = simplified_alternatives(parts, self.has_epsilon);
        }
        let needs_epsilon = self.has_epsilon && !parts.iter().any(Term::is_nullable);
        let whole = if parts.len() == 1 {
            parts.remove(0)
        } else {
            Regex::Union(parts.into())
        };
        match whole {
            _ if !needs_epsilon => whole,
            _ if whole.is_nothing() => Term::epsilon(),
            _ => Regex::Repeat {
                inner: Rc::new(whole),
                min: 0,
                max: Some(1),
            },
        }
    }
}

/// Simplifies the alternatives of a small union. Removes those that a starred alternative already
/// matches (`aa|a*` becomes `a*`), and factors out common prefixes and suffixes.
fn simplified_alternatives(mut parts: Vec<Term>, has_epsilon: bool) -> Vec<Term> {
    // If the union contains ε, rewrite each alternative `x x*` as `x*`.
    let add_epsilon = |parts: &mut Vec<Term>| {
        for part in parts.iter_mut().filter(|_| has_epsilon) {
            if let Some(base) = plus_base(part) {
                *part = star(&base);
            }
        }
    };
    add_epsilon(&mut parts);
    let mut index = 0;
    while index < parts.len() {
        let covers = |(other, star): (usize, &Term)| {
            other != index
                && star
                    .starred()
                    .is_some_and(|base| parts[index].is_within_star_of(base))
        };
        if parts.iter().enumerate().any(covers) {
            parts.remove(index);
        } else {
            index += 1;
        }
    }
    // Factoring out prefixes can prevent factoring out suffixes, and vice versa. For example,
    // `ab|ac|dc` can become `a(b|c)|dc` or `ab|(a|d)c`. So estimate how much each choice saves,
    // from the size of the repeated first or last factors. Begin with the choice that saves more.
    let shared = |end: End| -> usize {
        let is_repeat = |&index: &usize| {
            parts[..index]
                .iter()
                .any(|other| end.of(other) == end.of(&parts[index]))
        };
        (0..parts.len())
            .filter(is_repeat)
            .map(|index| end.of(&parts[index]).size())
            .sum()
    };
    let ends = if shared(End::Back) > shared(End::Front) {
        [End::Back, End::Front]
    } else {
        [End::Front, End::Back]
    };
    parts = ends.into_iter().fold(parts, factored);
    add_epsilon(&mut parts);
    parts
}

/// Selects which side of a union's alternatives is factored out. `Front` means common prefixes, and
/// `Back` means common suffixes.
#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl End {
    /// Returns the factor of `term` at index `depth`, counting from this end.
    fn at(self, term: &Term, depth: usize) -> Option<&Term> {
        let factors = term.factors();
        match self {
            End::Front => factors.get(depth),
            End::Back => factors.iter().rev().nth(depth),
        }
    }

    fn of(self, term: &Term) -> &Term {
        self.at(term, 0).expect("an alternative is never ε")
    }

    /// Removes `count` factors from the front or the back of the concatenation `term`, depending on
    /// `self`. Returns the removed part and the rest. For example, `Back.split(abc, 1)` gives
    /// `(c, ab)`.
    fn split(self, term: &Term, count: usize) -> (Term, Term) {
        let factors = term.factors();
        let (front, back) = factors.split_at(if let End::Front = self {
            count
        } else {
            factors.len() - count
        });
        let (shared, rest) = if let End::Front = self {
            (front, back)
        } else {
            (back, front)
        };
        (sequence(shared), sequence(rest))
    }
}

/// Factors out common prefixes (`xy|xz` becomes `x(y|z)`) or common suffixes, depending on `end`.
fn factored(mut parts: Vec<Term>, end: End) -> Vec<Term> {
    parts.sort_by(|a, b| end.of(a).cmp(end.of(b)));
    let factor = |group: &[Term]| {
        if let [only] = group {
            return only.clone();
        }
        let is_shared = |&depth: &usize| {
            group.iter().all(|part| {
                end.at(part, depth)
                    .is_some_and(|factor| Some(factor) == end.at(&group[0], depth))
            })
        };
        let count = (0..).take_while(is_shared).count();
        let rests: Vec<_> = group.iter().map(|part| end.split(part, count).1).collect();
        let (shared, rest) = (
            end.split(&group[0], count).0,
            union(&rests.iter().collect::<Vec<_>>()),
        );
        concat(&if let End::Front = end {
            [&shared, &rest]
        } else {
            [&rest, &shared]
        })
    };
    parts
        .chunk_by(|a, b| end.of(a) == end.of(b))
        .map(factor)
        .collect()
}
