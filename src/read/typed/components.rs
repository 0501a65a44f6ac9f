//! Works out which statements in a text give the components of the tuple (Q, Σ, δ, q0, F).

use std::ops::Range;

pub(crate) use super::statements::Part;
use super::statements::{self, Statements, Subject};
use super::tokens::Tokens;
pub(crate) use super::values::Value;
use crate::notation::subscripts::spelling;

/// The conventional variable names for the components of an automaton, such as `F` for the
/// accepting states.
///
/// The input can choose other names by giving a 5-tuple. With `M = (S, A, d, i, T)`, for example,
/// `T` stands for the accepting states.
#[rustfmt::skip]
const LETTERS: [(Part, &[&str]); 4] = [
    (Part::States, &["Q", "K", "Z"]),
    (Part::Alphabet, &["Σ", "∑", "Sigma", "sigma", "𝚺", "Ʃ"]),
    (Part::Start, &["q0", "Q0", "qo", "s", "s0", "S0", "S", "I", "z0", "qs", "qi", "qI"]),
    (Part::Accepting, &["F", "QF", "Qf", "qf", "qF"]),
];
/// Names that the transition function may have in a tuple, in order of preference.
const FUNCTIONS: &[&str] = &[
    "δ", "Δ", "𝛿", "∂", "delta", "Delta", "d", "f", "t", "T", "E", "R", "σ",
];

/// Returns the component that `letter` conventionally stands for, such as the accepting states for
/// `F`.
pub(crate) fn usual_part(letter: &str) -> Option<Part> {
    let part = |letter: &str| {
        let entry = LETTERS
            .iter()
            .find(|(_, letters)| letters.contains(&&*spelling(letter)));
        entry.map(|&(part, _)| part)
    };
    // Look up `letter` unchanged first. If that fails, try again without an uppercase subscript or
    // a prime, so that `F_D` and `F'` are treated as `F`. Other subscripts are kept, so `s_1` is
    // not taken for the start state `s`.
    let without_index = letter
        .rsplit_once('_')
        .filter(|(_, index)| index.contains(char::is_uppercase));
    part(letter).or_else(|| {
        part(without_index.map_or(letter.trim_end_matches(['\'', '′']), |(stem, _)| stem))
    })
}

/// Everything that a text says about four components of an automaton: the set of states, the
/// alphabet, the start state and the accepting states.
pub(crate) struct Components<'a> {
    statements: Statements<'a>,
    /// The entries of tuples such as `(Q, Σ, δ, q0, F)`, each with the component that it stands
    /// for. An entry is a literal value such as `{p, q}` or a letter such as `F`.
    bound: Vec<(Part, Value<'a>)>,
}

impl<'a> Components<'a> {
    /// Searches `tokens` for statements such as `F = {p, q}`, and for tuples such as
    /// `(Q, Σ, δ, q0, F)`.
    ///
    /// The token ranges in `skipped` are not searched, and must be sorted by position. Callers use
    /// them to leave out the transitions, for example.
    pub fn find(tokens: &Tokens<'a>, skipped: &[Range<usize>]) -> Self {
        /// Only this many 5-tuples are examined, and later ones are ignored. A text may have
        /// several, such as `(Q, Σ, δ, q0, F)` followed by `({p, q}, {a}, δ, p, {q})`.
        const MAX_TUPLES: usize = 8;
        let statements = statements::find(tokens, skipped);
        let mut components = Components {
            statements,
            bound: Vec::new(),
        };
        let tuples = components
            .statements
            .tuples
            .iter()
            .filter(|tuple| tuple.len() == 5);
        let bound = tuples
            .take(MAX_TUPLES)
            .filter_map(|tuple| components.parts_of(tuple));
        components.bound = bound.flatten().collect();
        components
    }

    /// Searches the input for a tuple with `length` entries, and returns the entries of the first
    /// match. For example, `(Q, Σ, δ, q0, F)` matches a `length` of 5.
    ///
    /// Variables are replaced by their values. If the input also says `F = {q}`, then the entry `F`
    /// is returned as `{q}`.
    pub fn tuple(&self, length: usize) -> Option<Vec<&Value<'a>>> {
        let tuple = self
            .statements
            .tuples
            .iter()
            .find(|tuple| tuple.len() == length)?;
        Some(
            tuple
                .iter()
                .map(|component| self.value_of(component))
                .collect(),
        )
    }

    /// Returns the value of one entry of a tuple such as `(Q, Σ, δ, q0, F)`.
    ///
    /// The entry may be a variable that is defined elsewhere in the text. For example, the entry
    /// `F` has the value `{q}` if the text says `F = {q}`. Any other entry is returned unchanged.
    fn value_of<'s>(&'s self, component: &'s Value<'a>) -> &'s Value<'a> {
        let name = spelling(component.text);
        let mut values = self.statements.values.iter();
        let assigned = values.find(
            |(subject, _)| matches!(subject, Subject::Letter(letter) if spelling(letter) == name),
        );
        assigned.map_or(component, |(_, value)| value)
    }

    /// Works out which entries of a 5-tuple are the states, the alphabet, the start state and the
    /// accepting states. Textbooks differ in the order of the entries.
    ///
    /// The entry for the transition function δ is found and removed first, which leaves the four
    /// wanted entries. Returns `None` if δ cannot be found.
    fn parts_of(&self, tuple: &[Value<'a>]) -> Option<Vec<(Part, Value<'a>)>> {
        let is_function = |name: &str, value: &Value| {
            value.text == name || !name.is_ascii() && value.text.starts_with(name)
        };
        let named = FUNCTIONS
            .iter()
            .find_map(|name| tuple[2..].iter().position(|value| is_function(name, value)));
        let listed = || tuple[2..].iter().position(|value| value.text.contains('('));
        let mut rest = tuple.to_vec();
        rest.remove(2 + named.or_else(listed).or(tuple[0].is_set.then_some(0))?);
        let [first, second, third, fourth] = [0, 1, 2, 3].map(|place| self.value_of(&rest[place]));
        let holds_last = |set: &Value| {
            let items: hashbrown::HashSet<_> =
                set.items.iter().map(|item| spelling(item)).collect();
            [third, fourth]
                .iter()
                .flat_map(|value| &value.items)
                .filter(|item| items.contains(&spelling(item)))
                .count()
        };
        let alphabet_is_first = match (usual_part(rest[0].text), usual_part(rest[1].text)) {
            (Some(Part::Alphabet), _) | (_, Some(Part::States)) => true,
            (Some(Part::States), _) | (_, Some(Part::Alphabet)) => false,
            _ => holds_last(second) > holds_last(first),
        };
        let start_is_last = rest[2].text == "F" && rest[3].text != "F" && !rest[3].is_set
            || third.is_set && !fourth.is_set && usual_part(rest[3].text) == Some(Part::Start);
        if alphabet_is_first {
            rest.swap(0, 1);
        }
        if start_is_last {
            rest.swap(2, 3);
        }
        Some(
            [Part::States, Part::Alphabet, Part::Start, Part::Accepting]
                .into_iter()
                .zip(rest)
                .collect(),
        )
    }

    /// Works out which component of the automaton is defined by the statement `letter = value`. For
    /// example, `F = {q}` normally defines the accepting states.
    ///
    /// The text may also have a 5-tuple that contains `letter`. The position in that tuple then
    /// gives the meaning of `letter`. For example, `(Q, Σ, δ, q0, T)` makes `T` the accepting
    /// states. A letter that is in no tuple has its conventional meaning.
    fn part_of(&self, letter: &str, value: &Value) -> Option<Part> {
        let name = spelling(letter);
        let bound = self
            .bound
            .iter()
            .find(|(_, component)| !component.is_set && spelling(component.text) == name);
        let has_states = || {
            self.statements.values.iter().take(100).any(|(subject, _)| {
                matches!(
                    subject,
                    Subject::Part(Part::States) | Subject::Letter("Q" | "K")
                )
            })
        };
        match bound {
            Some(&(part, _)) => Some(part),
            // `S` usually names the start state. But take `S = {p, q}` as the set of all states,
            // unless another statement gives that set.
            None if letter == "S" && value.is_set && value.items.len() > 1 && !has_states() => {
                Some(Part::States)
            }
            None => usual_part(letter),
        }
    }

    /// Returns every value that the text gives for one `part` of the automaton, such as the
    /// accepting states.
    ///
    /// Each value is paired with its variable name, if it has one. So `F = {q}` gives the name `F`
    /// and the value `{q}`, whereas `Final states: q` gives no name.
    pub fn values(&self, part: Part) -> impl Iterator<Item = (Option<&'a str>, &Value<'a>)> {
        let stated =
            self.statements
                .values
                .iter()
                .filter_map(move |(subject, value)| match *subject {
                    Subject::Part(own) => (own == part).then_some((None, value)),
                    Subject::Letter(letter) => {
                        (self.part_of(letter, value) == Some(part)).then_some((Some(letter), value))
                    }
                });
        let sets = self
            .bound
            .iter()
            .filter(move |(own, value)| *own == part && value.is_set);
        sets.map(|(_, value)| (None, value)).chain(stated)
    }

    /// Returns the members of the first set that the text gives for the component `part`. Sets that
    /// are not listed in full, such as `Q \ {r}` or `{p} ∪ F`, are skipped.
    pub fn set(&self, part: Part) -> Option<Vec<String>> {
        let (_, set) = self
            .values(part)
            .find(|(_, value)| value.is_set && !value.is_operand && !value.is_complement)?;
        Some(set.members())
    }

    /// Returns what the text's 5-tuples give for one `part` of the automaton. For example,
    /// `(Q, Σ, δ, p, F)` gives `p` for the start state.
    ///
    /// The tuples are visited from last to first. A caller that takes the first usable value
    /// therefore prefers later tuples.
    pub fn in_tuples(&self, part: Part) -> impl Iterator<Item = &Value<'a>> {
        let own = self.bound.iter().rev().filter(move |(own, _)| *own == part);
        own.map(|(_, value)| value)
    }
}
