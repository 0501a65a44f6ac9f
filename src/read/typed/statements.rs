//! Searches a text for statements such as `F = {p, q}`, `Start state: p` and "q is accepting". A
//! statement can declare an automaton's set of states, alphabet, start states or accepting states.
//!
//! Also finds tuples such as `(Q, Σ, δ, q0, F)`.

use std::ops::Range;

use super::complements;
use super::tokens::{Kind, Tokens};
use super::tuples::tuple;
use super::values::{Value, names, set};
use super::vocabulary::{ACCEPTING, AND, ARE, FILLER, INPUT, IS, NOT, START, STATE};

/// The maximum number of tokens between a keyword and the state names that belong to it. In "the
/// accepting state is p", the keyword is "accepting" and the state name is `p`.
///
/// Three times this distance is allowed if the keyword is in parentheses after a description. An
/// example is "p: the input so far has even length (accepting)".
const MAX_PHRASE_TOKENS: usize = 12;

/// A component of an automaton, other than its transitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    States,
    Alphabet,
    Start,
    Accepting,
}

/// The component that a statement defines, such as the accepting states in `F = {q}`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject<'a> {
    /// The statement uses keywords, such as "Start state" in `Start state: p`.
    Part(Part),
    /// The statement uses a variable name, such as `F` in `F = {q}`.
    ///
    /// The variable's meaning is decided later, because the input may have a 5-tuple elsewhere. For
    /// example, `(Q, Σ, δ, q0, T)` makes `T` stand for the accepting states.
    Letter(&'a str),
}

#[derive(Default)]
pub(super) struct Statements<'a> {
    pub values: Vec<(Subject<'a>, Value<'a>)>,
    pub tuples: Vec<Vec<Value<'a>>>,
}

/// Finds all statements such as `F = {q}`, and all tuples such as `(Q, Σ, δ, q0, F)`.
///
/// The token ranges in `skipped` are not searched, and must be sorted. Callers use them to leave
/// out the transitions, for example.
pub(super) fn find<'a>(tokens: &Tokens<'a>, skipped: &[Range<usize>]) -> Statements<'a> {
    let (mut found, mut index) = (Statements::default(), 0);
    let mut skipped = skipped.iter().peekable();
    while index < tokens.len() {
        if let Some(range) = skipped.next_if(|range| range.start <= index) {
            index = index.max(range.end);
        } else if let Some(tuple) = tuple(tokens, index) {
            found.tuples.push(tuple);
            index = tokens.after(index);
        } else if let Some((value, end)) = complements::sentence(tokens, index) {
            found.values.push((Subject::Part(Part::Accepting), value));
            index = end;
        } else if tokens.opens(index, "{") {
            index = tokens.after(index);
        } else {
            index = statement(tokens, index, &mut found.values).unwrap_or(index + 1);
        }
    }
    found
}

/// Returns the component that a word such as "initial" or "alphabet" refers to.
fn keyword(word: &str) -> Option<Part> {
    [
        (START, Part::Start),
        (ACCEPTING, Part::Accepting),
        (INPUT, Part::Alphabet),
        (STATE, Part::States),
    ]
    .iter()
    .find_map(|(words, part)| words.has(word).then_some(*part))
}

/// Returns true if the token at `index` is `=`, `:`, an arrow, "is" or "are". Such a token connects
/// the two sides of a statement, as in `F = {q}` or `Start: p`.
fn is_connector(tokens: &Tokens, index: usize) -> bool {
    let text = tokens.text(index);
    matches!(tokens.kind(index), Kind::Equals | Kind::Arrow) || IS.has(text) || ARE.has(text)
}

/// Parses a statement such as `F = {q}` or `Start: p`, and adds it to `values`. `index` is the
/// token index of its `F` or `Start`. Returns the token index at which to continue, or `None` if
/// there is no statement.
fn statement<'a>(
    tokens: &Tokens<'a>,
    index: usize,
    values: &mut Vec<(Subject<'a>, Value<'a>)>,
) -> Option<usize> {
    let word = tokens.text(index);
    let Some(part) = keyword(word) else {
        let is_letter = tokens.kind(index) == Kind::Word || word == "∑";
        let bound = 2 * usize::from(["∈", "⊆", "⊂"].contains(&tokens.text(index + 1)));
        if !is_letter || tokens.kind(index + 1 + bound) != Kind::Equals {
            return None;
        }
        let start = index + 2 + bound + usize::from(tokens.text(index + 2 + bound) == "=");
        // Skip `M = (Q, Σ, …)` here, because `find` collects tuples separately.
        let (value, _) = value_at(tokens, start).filter(|_| tuple(tokens, start).is_none())?;
        values.push((Subject::Letter(word), value));
        return Some(start);
    };
    let before = |steps: usize| tokens.text(index.wrapping_sub(steps));
    let is_verb = ["accepts", "accepted", "starts"]
        .iter()
        .any(|verb| verb.eq_ignore_ascii_case(word));
    if NOT.has(before(1))
        || before(1) == "-" && NOT.has(before(2))
        || is_verb && !STATE.has(tokens.text(index + 1))
    {
        return Some(index + 1 + usize::from(STATE.has(tokens.text(index + 1))));
    }
    let (parts, start, is_announced) = phrase(tokens, index, part);
    let is_remark = |value: &Value| {
        value.text.starts_with('(') && value.text.split(',').any(|part| part.trim().contains(' '))
    };
    let after = value_at(tokens, start).filter(|(value, _)| {
        (is_announced || value.is_set) && !is_remark(value) && !is_predicate(word)
    });
    let (value, end) = after.or_else(|| Some((value_before(tokens, index)?, start)))?;
    values.extend(
        parts
            .into_iter()
            .map(|part| (Subject::Part(part), value.clone())),
    );
    Some(end)
}

/// Parses the words that introduce a list of states or symbols. In the sentence "Initial and final
/// states are p, q", these are all the words before `p`. Returns:
///
/// - what the sentence defines, which in this example is `[Part::Start, Part::Accepting]`;
/// - the index of the next token;
/// - whether a list without braces, such as `p, q`, is allowed to follow.
fn phrase(tokens: &Tokens, first: usize, part: Part) -> (Vec<Part>, usize, bool) {
    let (mut parts, mut index) = (vec![part], first + 1);
    let mut is_announced =
        STATE.has(tokens.text(first)) || STATE.has(tokens.text(first.wrapping_sub(1)));
    let mut is_connected = false;
    for _ in 0..MAX_PHRASE_TOKENS {
        let (text, next) = (tokens.text(index), tokens.after(index));
        let is_last =
            matches!(tokens.kind(next), Kind::LineEnd | Kind::Comma) || tokens.text(next) == ".";
        let is_joined = (AND.has(text) || text == "/") && keyword(tokens.text(next)).is_some();
        if is_connected && is_last && tokens.kind(index) != Kind::LineEnd {
            break;
        } else if is_connector(tokens, index) || text == "-" && !is_connected {
            (is_connected, is_announced) = (true, true);
        } else if let Some(part) = keyword(text) {
            is_announced |= part == Part::States || part == Part::Alphabet;
            // Combine this keyword with the earlier keywords, which are recorded in `parts`:
            // - After "states" alone, the new keyword replaces `Part::States`. So the Spanish
            //   "estados finales" gives `[Accepting]`.
            // - Otherwise, a keyword for "start" or "accepting" is added. So "initial and final"
            //   gives `[Start, Accepting]`.
            // - Any other keyword is ignored. In "start symbol", "symbol" does not mean the
            //   alphabet.
            //
            // A keyword after a connector such as `=` or "is" never changes `parts`.
            if parts == [Part::States] && !is_connected {
                parts = vec![part];
            } else if matches!(part, Part::Start | Part::Accepting) && !is_connected {
                parts.push(part);
            }
        } else if tokens.kind(index) == Kind::LineEnd {
            if tokens.kind(index - 1) != Kind::Equals || is_connector(tokens, next + 1) {
                break;
            }
        } else {
            let is_letter =
                tokens.kind(next) == Kind::Equals && (!is_connected || tokens.text(next) == "=");
            let is_filler =
                FILLER.has(text) && (text.len() > 1 || keyword(tokens.text(next)).is_some());
            let is_aside = tokens.opens(index, "(") && is_connector(tokens, next);
            if !(is_letter || is_filler || is_aside || is_joined) {
                break;
            }
        }
        index = next;
    }
    (parts, index, is_announced)
}

/// Parses the right-hand side of a statement, beginning at token `start`. Returns the value and the
/// index of the next token. The right-hand side may be:
///
/// - a set, as in `F = {p, q}`;
/// - all states except some, as in `F = Q - {p}`;
/// - a list of names, as in `Final states: p, q`. The list stops before the next statement.
fn value_at<'a>(tokens: &Tokens<'a>, start: usize) -> Option<(Value<'a>, usize)> {
    let is_bullet = |index| ["-", "*", "•"].contains(&tokens.text(index));
    // A list that starts on the line below a heading such as `States:` may have one name per line,
    // with or without bullets.
    let is_column = tokens.kind(start.wrapping_sub(1)) == Kind::LineEnd;
    let start = start + usize::from(is_column && is_bullet(start));
    if let Some(complement) = complements::value(tokens, start) {
        return Some(complement);
    }
    if let Some(mut set) = set(tokens, start) {
        set.neighbours = neighbours(tokens, tokens.after(start)..);
        return Some((set, tokens.after(start)));
    }
    let (mut items, mut index, mut end) = (Vec::new(), start, start);
    while matches!(tokens.kind(index), Kind::Word | Kind::Open(_))
        && (index == start || !opens_statement(tokens, index))
    {
        items.push(tokens.span(index..tokens.after(index)));
        end = tokens.after(index);
        index = end + usize::from(tokens.kind(end) == Kind::Comma);
        index += usize::from(AND.has(tokens.text(index)) || tokens.text(index) == "&");
        if is_column && tokens.kind(index) == Kind::LineEnd {
            index += 1 + usize::from(is_bullet(index + 1));
        }
    }
    let mut value = (end > start).then(|| names(tokens, items, start..end))?;
    value.neighbours = neighbours(tokens, end..);
    Some((value, end))
}

/// Returns true if the token at `index` starts a new statement. A keyword or a δ does, and so does
/// any token that is followed by `=`, "is" or a similar connector.
fn opens_statement(tokens: &Tokens, index: usize) -> bool {
    let (text, next) = (tokens.text(index), tokens.after(index));
    keyword(text).is_some() || is_connector(tokens, next) || text.starts_with(['δ', 'Δ'])
}

/// Collects the words and punctuation just before or just after a list such as `{p, q}` or `p, q`.
/// They may change what the statement means. In "F = {p, q} except r", they are "except" and "r".
///
/// `indices` gives the tokens to scan, moving forwards or backwards away from the list. The scan
/// stops at a bracket, a line break or the end of the sentence. It also stops at another statement,
/// such as `Σ = …`.
fn neighbours<'a>(tokens: &Tokens<'a>, indices: impl Iterator<Item = usize>) -> Vec<&'a str> {
    let is_in_clause = |&index: &usize| match tokens.kind(index) {
        Kind::Word => {
            !opens_statement(tokens, index)
                && !is_connector(tokens, index.wrapping_sub(1))
                && keyword(tokens.text(index + 1)).is_none()
        }
        Kind::Sign => ![".", ";", "。"].contains(&tokens.text(index)),
        kind => kind == Kind::Comma,
    };
    let clause = indices.take(MAX_PHRASE_TOKENS).take_while(is_in_clause);
    clause.map(|index| tokens.text(index)).collect()
}

/// Returns true if `word` starts with a Chinese word for "is". Chinese has no spaces, so a whole
/// phrase such as "is accepting" arrives as one token.
fn is_predicate(word: &str) -> bool {
    word.starts_with(['为', '是'])
}

/// Searches backwards from a keyword such as "start" for the state that the keyword describes.
/// Returns the token index of the state's name. For example, it finds `p` in "p ∈ Q is the start"
/// and in "p: … (start)".
///
/// If the keyword describes a list of states, returns the index of the list's last token. That
/// token is `}` in "{p, q} are final", and `q` in "p and q are final".
fn subject_before(tokens: &Tokens, keyword_index: usize) -> Option<usize> {
    let is_in_phrase = |text: &str| FILLER.has(text) || AND.has(text) || keyword(text).is_some();
    let mut earlier = (0..keyword_index).rev().take(MAX_PHRASE_TOKENS);
    let connector = earlier.find(|&index| !is_in_phrase(tokens.text(index)))?;
    let separates_clauses = |index| {
        matches!(tokens.kind(index), Kind::Comma | Kind::LineEnd)
            || [".", ";"].contains(&tokens.text(index))
    };
    let is_bare =
        separates_clauses(connector.wrapping_sub(1)) && separates_clauses(keyword_index + 1);
    if tokens.text(connector) == "(" {
        return described_in_line(tokens, connector).or(connector.checked_sub(1));
    }
    if !is_connector(tokens, connector) && !["-", "–", "—"].contains(&tokens.text(connector)) {
        return (is_bare || is_predicate(tokens.text(keyword_index))).then_some(connector);
    }
    let is_bounded = ["∈", "⊆", "⊂"].contains(&tokens.text(connector.wrapping_sub(2)));
    connector.checked_sub(1 + 2 * usize::from(is_bounded))
}

/// Returns the token index of the state name in a line such as "- p: even length (accepting)". Such
/// a line has an optional bullet, a state name, a description, and a keyword in parentheses.
///
/// The caller has already found the keyword. `parenthesis` is the token index of the `(` before the
/// keyword, and the search goes backwards from there.
fn described_in_line(tokens: &Tokens, parenthesis: usize) -> Option<usize> {
    let mut line = (0..parenthesis).rev().take(3 * MAX_PHRASE_TOKENS);
    let first = line.find(|&index| tokens.kind(index.wrapping_sub(1)) == Kind::LineEnd)?;
    let name = first + usize::from(tokens.kind(first) == Kind::Sign);
    let is_described =
        tokens.kind(name + 1) == Kind::Equals || ["-", "–", "—"].contains(&tokens.text(name + 1));
    (is_described && keyword(tokens.text(name)).is_none()).then_some(name)
}

/// Parses the value that precedes a keyword, such as "p and q" in "p and q are accepting states".
fn value_before<'a>(tokens: &Tokens<'a>, keyword_index: usize) -> Option<Value<'a>> {
    let last = subject_before(tokens, keyword_index)?;
    if let Kind::Close(opening) = tokens.kind(last) {
        return set(tokens, opening as usize);
    }
    let is_plural = ARE.has(tokens.text(last + 1)) || tokens.text(last + 1) == ":";
    let (mut items, mut first) = (vec![tokens.text(last)], last);
    loop {
        let gap = (0..first)
            .rev()
            .take_while(|&index| tokens.kind(index) == Kind::Comma || AND.has(tokens.text(index)))
            .count();
        if !is_plural || gap == 0 || tokens.kind(first.wrapping_sub(gap + 1)) != Kind::Word {
            break;
        }
        first -= gap + 1;
        items.push(tokens.text(first));
    }
    let mut value =
        (tokens.kind(last) == Kind::Word).then(|| names(tokens, items, first..last + 1))?;
    value.neighbours = neighbours(tokens, (0..first).rev());
    Some(value)
}
