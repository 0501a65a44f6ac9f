//! Statistics on all the symbols in a file. They help to decide whether a symbol such as `e` was
//! meant as something else, such as ε.

use hashbrown::{HashMap, HashSet};

use super::LabelFacts;
use super::text::Ambiguity;
use crate::notation::Piece;
use crate::read::builder::{Builder, Label};

pub(super) struct Symbols<'a> {
    pub all: HashSet<&'a str>,
    /// The symbols that appear individually in some label, and not only in ranges.
    pub named_alone: HashSet<&'a str>,
    /// The one-character symbols that always share their label with a longer symbol, such as `_` in
    /// `letter,_`.
    pub beside_words: HashSet<&'a str>,
    pub punctuation_count: usize,
    /// The one symbol that looks unlike all the others, and so may be the author's spelling of ε.
    ///
    /// If exactly one symbol has several characters, that symbol is chosen: `nix` in {a, b, nix}.
    /// If not, and exactly one symbol is non-ASCII, that symbol is chosen: `τ` in {a, b, τ}.
    pub odd_one: Option<&'a str>,
    pub has_spelt_epsilon: bool,
    pub has_unlabelled_edge: bool,
    builder: &'a Builder,
}

pub(super) fn is_long(symbol: &str) -> bool {
    symbol.chars().nth(1).is_some()
}

pub(super) fn is_punctuation(symbol: &str) -> bool {
    !symbol.contains(char::is_alphanumeric)
}

impl<'a> Symbols<'a> {
    pub fn new(builder: &'a Builder, facts: &[LabelFacts]) -> Self {
        let steps = |label: &'a Label| label.pieces.iter().flat_map(Piece::steps);
        let named = |label: &'a Label| steps(label).flat_map(Piece::named).map(String::as_str);
        let labels = builder.labels.iter();
        let all: HashSet<&str> = labels.clone().flat_map(named).collect();
        let singles = labels
            .clone()
            .flat_map(steps)
            .map(Piece::named)
            .filter(|symbols| symbols.len() == 1);
        let (with_words, without): (Vec<_>, Vec<_>) =
            labels.clone().partition(|label| named(label).any(is_long));
        let elsewhere: HashSet<&str> = without.into_iter().flat_map(named).collect();
        let is_blank = |facts: &LabelFacts| facts.ambiguities.contains(&Ambiguity::Blank);
        let mut spelt = labels.zip(facts).filter(|(_, facts)| !is_blank(facts));
        let only = |is_odd: fn(&str) -> bool| match all
            .iter()
            .filter(|symbol| is_odd(symbol))
            .take(2)
            .collect::<Vec<_>>()[..]
        {
            [odd] if all.len() > 1 => Some(*odd),
            _ => None,
        };
        Symbols {
            named_alone: singles.map(|symbols| symbols[0].as_str()).collect(),
            beside_words: with_words
                .into_iter()
                .flat_map(named)
                .filter(|symbol| !is_long(symbol) && !elsewhere.contains(symbol))
                .collect(),
            punctuation_count: all.iter().filter(|symbol| is_punctuation(symbol)).count(),
            odd_one: only(is_long).or_else(|| only(|symbol| !symbol.is_ascii())),
            has_spelt_epsilon: spelt
                .any(|(label, _)| steps(label).any(|piece| *piece == Piece::Epsilon)),
            has_unlabelled_edge: facts.iter().any(is_blank),
            all,
            builder,
        }
    }

    /// Returns whether `_` seems to be meant as an ordinary symbol, as in an automaton for
    /// identifiers.
    ///
    /// Some authors write `_` for ε, so a `_` in a label can cause a warning. A true result
    /// suppresses that warning.
    pub fn underscore_is_a_letter(&self) -> bool {
        /// If the alphabet has at least this many letters and digits, `_` is probably an ordinary
        /// character of identifiers rather than ε.
        const MANY_LETTERS: usize = 10;
        /// In a label such as `a,b,_`, the `_` looks like one more character of identifiers rather
        /// than ε. We assume so if every label with `_` has at least this many letters or digits.
        const LETTERS_BESIDE: usize = 2;
        let is_letter = |symbol: &&str| !is_long(symbol) && !is_punctuation(symbol);
        // An alphabet with many letters suggests an automaton for identifiers, where `_` is a
        // character and not ε. But ε-transitions often branch. So ignore this evidence if some
        // state has two targets on `_`.
        if self.all.iter().copied().filter(is_letter).count() >= MANY_LETTERS
            && self.usage("_") != Usage::Forks
        {
            return true;
        }
        // For each label, record whether it contains `_`, and how many letters it contains.
        let contents = |label: &Label| {
            let named = label
                .pieces
                .iter()
                .flat_map(Piece::named)
                .map(String::as_str);
            (
                named.clone().any(|symbol| symbol == "_"),
                named.filter(is_letter).count(),
            )
        };
        let contents: Vec<_> = self.builder.labels.iter().map(contents).collect();
        let edges = self.builder.edges.iter();
        // Check that `_` is always listed together with letters, as in `a,b,_`. The author may have
        // drawn that label as three parallel edges. So if an edge p → q has `_`, count the letters
        // on all the edges from p to q.
        let mut letters_beside: HashMap<_, usize> = edges
            .clone()
            .filter(|edge| contents[edge.label.index()].0)
            .map(|edge| ((edge.from, edge.to), 0))
            .collect();
        for edge in edges {
            if let Some(count) = letters_beside.get_mut(&(edge.from, edge.to)) {
                *count += contents[edge.label.index()].1;
            }
        }
        letters_beside
            .values()
            .all(|&count| count >= LETTERS_BESIDE)
    }

    /// Classifies `symbol` by the number of targets that each state has on it:
    ///
    /// - [`Usage::Forks`] if some state has several targets.
    /// - [`Usage::OnceEach`] if every state has exactly one target.
    /// - [`Usage::AtMostOnce`] in all other cases.
    pub fn usage(&self, symbol: &str) -> Usage {
        if !self.all.contains(symbol) {
            return Usage::AtMostOnce;
        }
        let holds = |label: &Label| {
            label
                .pieces
                .iter()
                .flat_map(Piece::named)
                .any(|text| text == symbol)
        };
        let holds: Vec<bool> = self.builder.labels.iter().map(holds).collect();
        let mut targets = vec![None; self.builder.accepting.len()];
        for edge in self
            .builder
            .edges
            .iter()
            .filter(|edge| holds[edge.label.index()])
        {
            if *targets[edge.from.index()].get_or_insert(edge.to) != edge.to {
                return Usage::Forks;
            }
        }
        if targets.contains(&None) {
            Usage::AtMostOnce
        } else {
            Usage::OnceEach
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    /// Some state has transitions on the symbol to two different states.
    Forks,
    /// Every state has exactly one transition on the symbol.
    OnceEach,
    /// No state has several transitions on the symbol, and some state has none.
    AtMostOnce,
}
