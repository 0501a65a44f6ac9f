//! The tree of a regular expression.

use std::rc::Rc;

use crate::notation::Piece;

/// A regular expression over atoms, each of which stands for one edge. Clones share their parts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Regex<A> {
    Atom(A),
    Concat(Rc<[Regex<A>]>),
    Union(Rc<[Regex<A>]>),
    /// From `least` to `most` times; `None` is without end.
    Repeat {
        inner: Rc<Regex<A>>,
        least: usize,
        most: Option<usize>,
    },
}

/// An atom as a parser finds it.
#[derive(Clone, Debug)]
pub(crate) struct Atom {
    /// What it allows. None at all is ∅.
    pub pieces: Vec<Piece>,
    /// Its offset in the pattern.
    pub at: u32,
}

impl<A> Regex<A> {
    /// The same tree over other atoms, which are made from left to right.
    pub fn map<B>(&self, change: &mut impl FnMut(&A) -> B) -> Regex<B> {
        let mut all = |parts: &[Regex<A>]| parts.iter().map(|part| part.map(change)).collect();
        match self {
            Regex::Atom(atom) => Regex::Atom(change(atom)),
            Regex::Concat(parts) => Regex::Concat(all(parts)),
            Regex::Union(parts) => Regex::Union(all(parts)),
            &Regex::Repeat {
                ref inner,
                least,
                most,
            } => Regex::Repeat {
                inner: Rc::new(inner.map(change)),
                least,
                most,
            },
        }
    }

    pub fn parts(&self) -> &[Regex<A>] {
        match self {
            Regex::Atom(_) => &[],
            Regex::Concat(parts) | Regex::Union(parts) => parts,
            Regex::Repeat { inner, .. } => std::slice::from_ref(inner),
        }
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().iter().map(Regex::depth).max().unwrap_or(0)
    }
}
