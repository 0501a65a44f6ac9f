//! Splits one alternative of a grammar rule, such as `abS`, into terminals and nonterminals.

use hashbrown::HashSet;

use super::rules::unit_length;
use crate::automaton::normalize;
use crate::diagnostic::cite;
use crate::notation::Piece;
use crate::notation::source::Source;
use crate::read::typed::lists::within;
use crate::read::typed::states::States;
use crate::read::typed::symbols::{EPSILON_HELP, EPSILON_LOOKALIKES, Labels};
use crate::read::typed::tokens::word_length;
use crate::{Alphabet, DiagnosticKind, Result, StateId};

/// A name of up to this many characters is recognized inside a longer word, as `Rest` is in
/// `abRest`. A longer name must be separated from its neighbours by spaces.
const MAX_JOINED_NAME_LENGTH: usize = 12;

pub(super) enum Item {
    Terminal(Piece),
    Nonterminal(StateId),
}

/// Tokenizes the right side of a grammar rule, one alternative at a time. For example, `abS`
/// becomes the terminals `a` and `b`, followed by the nonterminal `S`. The names that the grammar
/// defines help to decide where each token ends.
pub(super) struct Lexer<'a> {
    pub nonterminals: States,
    /// The terminals, if the grammar or `--alphabet` lists them explicitly.
    pub declared: Option<Alphabet>,
    pub labels: Labels<'a>,
    pub source: &'a Source<'a>,
    /// The nonterminals that occur in an alternative but have no rule.
    pub undefined: HashSet<StateId>,
}

/// Returns a nonterminal's normalized name, without angle brackets: `expr` for `<expr>`.
pub(super) fn name(text: &str) -> String {
    let inner = within(text, '<', '>').or(within(text, '⟨', '⟩'));
    normalize(inner.map_or(text, str::trim)).into_owned()
}

impl Lexer<'_> {
    /// Splits `alternative` into terminals and nonterminals. The result is empty for ε. `at` is the
    /// alternative's byte offset in the input.
    pub fn items(&mut self, alternative: &str, at: u32) -> Result<Vec<Item>> {
        if self.is_empty_word(alternative, at) {
            return Ok(Vec::new());
        }
        let (mut items, mut rest) = (Vec::new(), alternative);
        while let Some(first) = rest.chars().next() {
            let length = if first.is_alphanumeric() {
                word_length(rest)
            } else {
                unit_length(rest)
            };
            let (unit, after) = rest.split_at(length);
            match first {
                _ if first.is_alphanumeric() => self.push_word(
                    &normalize(unit),
                    unit.len() < alternative.len(),
                    at,
                    &mut items,
                ),
                _ if length == first.len_utf8() => self.push_sign(unit, after, at, &mut items),
                '<' | '⟨' => items.push(self.nonterminal(&name(unit), at)),
                '"' => items.extend(
                    normalize(&unit[1..length - 1])
                        .chars()
                        .map(|c| Item::Terminal(Piece::Exact(vec![c.into()]))),
                ),
                _ => items.extend(
                    self.labels
                        .parse(unit, self.source)?
                        .into_iter()
                        .map(Item::Terminal),
                ),
            }
            rest = after.trim_start();
        }
        items.retain(|item| !matches!(item, Item::Terminal(Piece::Epsilon)));
        Ok(items)
    }

    /// Returns true if `head`, the left side of a rule, seems to be several grammar symbols instead
    /// of one name. For example, `aB` is two symbols if `B` has its own rule.
    pub fn is_several(&self, head: &str) -> bool {
        let is_head = |letter: char| {
            letter.is_uppercase()
                && self
                    .nonterminals
                    .whole(letter.encode_utf8(&mut [0; 4]))
                    .is_some()
        };
        let is_short =
            (2..=3).contains(&head.len()) && head.bytes().all(|byte| byte.is_ascii_alphabetic());
        is_short
            && head.chars().any(is_head)
            && head
                .chars()
                .all(|letter| letter.is_lowercase() || is_head(letter))
            && !head.starts_with('q')
    }

    /// Returns whether `text` is a declared terminal, or `None` if the terminals are not declared.
    pub fn is_declared(&self, text: &str) -> Option<bool> {
        self.declared
            .as_ref()
            .map(|alphabet| alphabet.named_symbol(text).is_some())
    }

    /// Returns true if `alternative` stands for ε. Warns if this is only a guess, for example when
    /// the alternative is blank or is the letter `e`.
    fn is_empty_word(&self, alternative: &str, at: u32) -> bool {
        let is_lookalike = (EPSILON_LOOKALIKES.contains(&alternative) || alternative == "^")
            && self.nonterminals.whole(alternative).is_none();
        if self.labels.syntax().piece(alternative) == Piece::Epsilon && !alternative.is_empty()
            || ["\"\"", "''"].contains(&alternative)
        {
            return self.nonterminals.whole(alternative).is_none() || !alternative.is_ascii();
        }
        let is_empty = alternative.is_empty()
            || is_lookalike
                && self
                    .is_declared(alternative)
                    .map_or(!alternative.is_ascii(), |is| !is);
        if is_empty {
            self.source.warn(
                DiagnosticKind::Epsilon,
                at,
                || "this alternative was read as ε".into(),
                "write ε for the empty word",
            );
        } else if is_lookalike && self.declared.is_none() {
            let message = || {
                format!(
                    "{} was read as a terminal, but looks like ε",
                    cite(alternative)
                )
            };
            self.source
                .warn(DiagnosticKind::Epsilon, at, message, EPSILON_HELP);
        }
        is_empty
    }

    /// Returns the nonterminal called `name`. If there is none, adds it and warns that it has no
    /// rule.
    fn nonterminal(&mut self, name: &str, at: u32) -> Item {
        let count = self.nonterminals.names().len();
        let state = self.nonterminals.find_or_add(name);
        if self.nonterminals.names().len() > count {
            self.undefined.insert(state);
            let message = || format!("{} has no rule, so it derives no word", cite(name));
            self.source.warn(
                DiagnosticKind::LeftOver,
                at,
                message,
                "give it a rule, or if it is a terminal, put it in single quotes",
            );
        }
        Item::Nonterminal(state)
    }

    fn terminal(&self, text: &str) -> Item {
        Item::Terminal(match self.labels.syntax().piece(text) {
            Piece::Plain(_) => Piece::Exact(vec![text.into()]),
            other => other,
        })
    }

    /// Appends the punctuation character `sign` to `items` as a terminal. Warns if the author
    /// probably meant it as a regex or EBNF operator, like the `*` in `a*`.
    fn push_sign(&self, sign: &str, after: &str, at: u32, items: &mut Vec<Item>) {
        let is_operator = match sign {
            "*" | "+" | "?" | "^" | "," => !items.is_empty(),
            "(" | "[" | "{" => after.chars().take(40).any(|c| ")]}".contains(c)),
            "…" | "\\" => true,
            "." => after.starts_with('.'),
            "-" => !items.is_empty() && after.starts_with(char::is_alphanumeric),
            _ => false,
        };
        if is_operator && self.is_declared(sign) != Some(true) {
            let message = || {
                format!(
                    "{} was read as a terminal, but looks like an operator",
                    cite(sign)
                )
            };
            self.source.warn(
                DiagnosticKind::Word,
                at,
                message,
                "write out each alternative, or put the terminal in single quotes",
            );
        }
        items.push(self.terminal(sign));
    }

    /// Splits a run of letters and digits, such as `abS`, into grammar symbols and appends them to
    /// `items`.
    ///
    /// The next symbol is the longest prefix that is a known nonterminal or a declared terminal.
    /// If no prefix is known, the next symbol is one character. That character keeps any subscript
    /// or primes, as in `A_1`, `A₁` or `A'`.
    fn push_word(&mut self, word: &str, has_neighbours: bool, at: u32, items: &mut Vec<Item>) {
        let (mut rest, before) = (word, items.len());
        while let Some(first) = rest.chars().next() {
            let indexed = first.len_utf8() + index_length(&rest[first.len_utf8()..]);
            let ends = rest
                .char_indices()
                .skip(1)
                .map(|(end, _)| end)
                .take(MAX_JOINED_NAME_LENGTH)
                .collect::<Vec<_>>();
            let is_short = ends.len() < MAX_JOINED_NAME_LENGTH || rest.len() == word.len();
            let mut ends = is_short
                .then_some(rest.len())
                .into_iter()
                .chain(ends.into_iter().rev());
            // Skip a prefix if a subscript or prime follows it, so that `A` does not match in `A'`.
            let known = ends.find_map(|end| {
                Some((
                    self.known(&rest[..end])
                        .filter(|_| index_length(&rest[end..]) == 0)?,
                    end,
                ))
            });
            let (item, length) = known.unwrap_or_else(|| {
                match first.is_uppercase()
                    && self.labels.syntax().piece(&rest[..first.len_utf8()])
                        == Piece::Plain(first.into())
                {
                    true => (self.nonterminal(&rest[..indexed], at), indexed),
                    false => (self.terminal(&rest[..indexed]), indexed),
                }
            });
            items.push(item);
            rest = &rest[length..];
        }
        let letters: HashSet<_> = word.chars().collect();
        let is_all_terminals = items[before..]
            .iter()
            .all(|item| matches!(item, Item::Terminal(_)));
        let is_like_name = word.starts_with(char::is_alphabetic)
            && (word.contains(char::is_numeric)
                || letters.len() > 3
                || has_neighbours && letters.iter().any(|&c| c > 'd'));
        if items.len() > before + 1 && is_all_terminals && is_like_name && self.declared.is_none() {
            let message = || {
                format!(
                    "{} was read letter by letter, but looks like one name",
                    cite(word)
                )
            };
            self.source.warn(DiagnosticKind::Word, at, message, "put a terminal in single quotes, give a nonterminal a rule, or declare the ‹--alphabet›");
        }
    }

    /// Returns the item for `text` if it is a nonterminal that has a rule, or a declared terminal.
    fn known(&self, text: &str) -> Option<Item> {
        let defined = self
            .nonterminals
            .whole(text)
            .filter(|state| !self.undefined.contains(state));
        let is_declared = || self.is_declared(text) == Some(true);
        let declared = || is_declared().then(|| Item::Terminal(Piece::Exact(vec![text.into()])));
        defined.map(Item::Nonterminal).or_else(declared)
    }
}

/// Returns the length in bytes of the combining accents, subscript and primes at the start of
/// `text`, such as the `_1'` of `A_1'`.
fn index_length(text: &str) -> usize {
    let length =
        |text: &str, is_part: fn(char) -> bool| text.len() - text.trim_start_matches(is_part).len();
    let accents = length(text, |c| ('\u{300}'..='\u{36f}').contains(&c));
    let text = &text[accents..];
    let subscript = match text.strip_prefix('_') {
        Some(rest) if rest.starts_with('{') => rest.find('}').map_or(text.len(), |end| end + 2),
        Some(rest) => {
            1 + length(rest, |c| c.is_ascii_digit())
                .max(rest.chars().next().map_or(0, char::len_utf8))
        }
        None => length(text, |c| ('₀'..='₉').contains(&c)),
    };
    accents + subscript + length(&text[subscript..], |c| "'′’".contains(c))
}
