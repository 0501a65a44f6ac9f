//! Interprets the cells of a table's header: the symbol of each column, and the *corner*, which is
//! the cell above the state names.

use super::cell::{Cell, Line};
use super::messages::Messages;
use crate::DiagnosticKind;
use crate::diagnostic::cite;
use crate::notation::is_epsilon;
use crate::read::typed::lists::{split, within};
use crate::read::typed::vocabulary::{
    ACCEPTING, CURRENT, INPUT, NEXT, ON, RELATION, START, STATE, words,
};

/// Headings, in lowercase, that always label the column of state names. In a header's first cell,
/// they are never read as input symbols.
const CORNERS: &[&str] = &["δ", "delta", "state", "states", "q\\σ", "q/σ", "\\", "/"];

pub(super) fn is_surely_corner(text: &str) -> bool {
    CORNERS.contains(&text.to_lowercase().as_str())
}

/// Returns true if `text` is a common heading for the column of state names, such as `Q` or
/// `Current state`.
pub(super) fn is_likely_corner(text: &str) -> bool {
    let is_known = |word| STATE.has(word) || CURRENT.has(word) || INPUT.has(word);
    is_surely_corner(text)
        || ["Q", "q", "d", "T"].contains(&text)
        || text.starts_with(['δ', 'Δ'])
        || words(text).any(is_known)
}

/// Returns true if `text` looks like a typical symbol: one character, ε, or a string in single
/// quotes. A list or range of such symbols also counts, as in `a,b` or `0-9`.
pub(super) fn is_short(text: &str) -> bool {
    let is_short = |part: &str| {
        part.chars().count() == 1 || is_epsilon(part) || within(part, '\'', '\'').is_some()
    };
    is_short(text) || text.split([',', '-']).all(|part| is_short(part.trim()))
}

/// Extracts the symbol `a` from a heading such as `Input a`, `on a`, `δ(q, a)` or `Next state (a)`.
/// Returns `None` if the heading has no such form.
pub(super) fn symbol_in(heading: &str) -> Option<&str> {
    let symbol =
        argument(heading).or_else(|| after_lead(heading).filter(|symbol| is_short(bare(symbol))));
    let before_noun = || {
        heading
            .rsplit_once([' ', '-'])
            .filter(|(symbol, noun)| is_short(symbol) && (INPUT.has(noun) || NEXT.has(noun)))
    };
    let quoted = || within(heading, '"', '"').filter(|symbol| is_short(symbol));
    symbol
        .map(bare)
        .or_else(|| Some(before_noun()?.0))
        .or_else(quoted)
}

/// Returns true if the column under `heading` only shows something that follows from the
/// transitions. One example is the heading `E(q)`, for a column of ε-closures. Another is the
/// heading "Equivalent to", for a column of equivalent states.
pub(super) fn is_derived_column(heading: &str) -> bool {
    let is_closure = |name: &str| {
        let name = name.trim_end_matches(['*', '^', ' ']);
        is_epsilon(name) || ["E", "C", "Cl", "CL", "cl", "EC"].contains(&name)
    };
    symbol_in(heading).is_none()
        && (function_in(heading).is_some_and(is_closure)
            || is_phrase(heading) && RELATION.occur_in(heading))
}

/// Returns the function name in a heading that is a function call: `f` for `f(q)`.
fn function_in(heading: &str) -> Option<&str> {
    let (name, _) = heading.strip_suffix(')')?.split_once('(')?;
    name.starts_with(char::is_alphabetic).then_some(name)
}

/// Returns true if `heading` is several words, such as `Equivalent to`. A comma-separated list such
/// as `a, b` does not count.
fn is_phrase(heading: &str) -> bool {
    heading.starts_with(char::is_alphabetic) && heading.contains(' ') && !heading.contains(',')
}

/// Removes one pair of double quotes, typographic quotes or parentheses from around `symbol`.
fn bare(symbol: &str) -> &str {
    let inner = [('"', '"'), ('“', '”'), ('‘', '’'), ('(', ')')]
        .iter()
        .find_map(|&(opening, closing)| within(symbol, opening, closing));
    inner.filter(|inner| !inner.is_empty()).unwrap_or(symbol)
}

/// Returns the last argument of a heading that calls the transition function: `a` for `δ(q, a)`.
fn argument(heading: &str) -> Option<&str> {
    let (function, arguments) = heading.strip_suffix(')')?.split_once('(')?;
    let arguments = split(arguments, |c| c == ',');
    let function = function.trim();
    let is_function = function.starts_with(['δ', 'Δ'])
        || arguments.len() == 2 && ["delta", "d", "f", "T", "move"].contains(&function);
    arguments
        .last()
        .map(|symbol| symbol.trim())
        .filter(|symbol| is_function && arguments.len() <= 2 && !symbol.is_empty())
}

/// Strips introductory words from a heading, so that `next state on input a` gives `a`. Returns
/// `None` if the heading starts with no such word.
fn after_lead(heading: &str) -> Option<&str> {
    /// The maximum number of introductory words that are stripped from one heading.
    const MAX_WORDS: usize = 8;
    let mut rest = heading;
    for _ in 0..MAX_WORDS {
        let end = rest
            .find(|c: char| {
                !c.is_alphabetic() || c.is_ascii() != rest.starts_with(|c: char| c.is_ascii())
            })
            .unwrap_or(rest.len());
        let (word, after) = rest.split_at(end);
        let mut after = after.trim_start();
        after = after
            .strip_prefix(['=', ':'])
            .map(str::trim_start)
            .filter(|after| !after.is_empty())
            .unwrap_or(after);
        let is_lead = [INPUT, ON, NEXT, STATE].iter().any(|words| words.has(word));
        let is_separated = after.len() < rest.len() - end
            || after.starts_with('(')
            || !word.is_ascii() && word.len() > 2;
        if !is_lead || after.is_empty() || !is_separated {
            break;
        }
        rest = bare(after);
    }
    (rest.len() < heading.len()).then_some(rest)
}

/// Rejoins headings that were split at spaces, so that `State Input 0 Input 1` becomes the three
/// cells `State`, `Input 0` and `Input 1`.
pub(super) fn join_headings(line: &mut Line) {
    let is_symbol = |cell: &Cell| is_short(&cell.text);
    let is_lead = |cell: &Cell| {
        [INPUT, ON, NEXT, STATE, CURRENT]
            .iter()
            .any(|words| words.has(&cell.text))
    };
    if line.cells.len() < 4
        || !line.cells.last().is_some_and(is_symbol)
        || !line.cells[1..].iter().any(is_lead)
    {
        return;
    }
    let is_corner = |cell: &&Cell| is_likely_corner(&cell.text) && !INPUT.has(&cell.text);
    let (corner, words) = line
        .cells
        .split_at(line.cells.iter().take_while(is_corner).count());
    let headings: Vec<_> = words.split_inclusive(is_symbol).collect();
    let is_heading =
        |words: &&[Cell]| words.len() > 1 && words[..words.len() - 1].iter().all(is_lead);
    if headings.len() > 1 && headings.iter().all(is_heading) {
        let joined = |words: &[Cell]| {
            let texts: Vec<_> = words.iter().map(|cell| cell.text.as_str()).collect();
            Some(Cell {
                span: (words.first()?.span.0, words.last()?.span.1),
                ..Cell::exact(&texts.join(" "), words[0].at)
            })
        };
        line.cells = [corner]
            .into_iter()
            .chain(headings)
            .filter_map(joined)
            .collect();
        line.width = line.cells.len();
    }
}

/// Replaces each heading with its symbol, so that `Input a` becomes `a`. Adds a note for a heading
/// that may have been misread.
pub(super) fn reduce_to_symbols(headings: &mut [Cell], messages: &mut Messages) {
    let are_all = |test: &dyn Fn(&str) -> bool| {
        headings
            .iter()
            .all(|cell| is_epsilon(&cell.text) || test(&cell.text))
    };
    // A prefix such as `Input` is normally removed only if a short symbol follows it. So `Input a`
    // becomes `a`, but `Input coin` is left alone. The exception is a header with several symbols
    // that all have such a prefix. There, `Input coin` and `Input push` become `coin` and `push`.
    let are_inputs = headings.len() > 1
        && are_all(&|text| {
            after_lead(text)
                .is_some_and(|symbol| INPUT.occur_in(&text[..text.rfind(symbol).unwrap_or(0)]))
        });
    let first = headings
        .iter()
        .find(|cell| !is_epsilon(&cell.text))
        .cloned()
        .unwrap_or_default();
    let lead = first
        .text
        .rfind([' ', '='])
        .map_or("", |at| &first.text[..=at]);
    let share_lead = headings.len() > 1
        && lead.starts_with(char::is_alphabetic)
        && symbol_in(&first.text).is_none()
        && are_all(&|text| text.strip_prefix(lead).is_some_and(is_short));
    let is_variable = share_lead && lead.trim_end().ends_with('=');
    if share_lead {
        let (read, help) = match is_variable {
            true => (
                &first.text[lead.len()..],
                "if all of it is the symbol, put it in single quotes",
            ),
            false => (
                &*first.text,
                "write only the symbol in each heading, or put the whole heading in single quotes",
            ),
        };
        messages.note(
            DiagnosticKind::Word,
            first.at,
            format!("this column's symbol was read as {}", cite(read)),
            help,
        );
    }
    for cell in headings.iter_mut() {
        let text = cell.text.as_str();
        let symbol = symbol_in(text).or_else(|| after_lead(text).filter(|_| are_inputs));
        let symbol = symbol.or(text.strip_prefix(lead).filter(|_| is_variable));
        cell.text = symbol.unwrap_or(text).to_owned();
    }
    let is_list = |cell: &&Cell| {
        cell.text.len() > 2
            && cell.text.contains(['/', '|'])
            && cell
                .text
                .split(['/', '|'])
                .all(|part| part.trim().len() == 1)
    };
    if let Some(cell) = headings.iter().find(is_list) {
        let message = format!(
            "{} was read as one symbol, but looks like a list",
            cite(&cell.text)
        );
        messages.note(
            DiagnosticKind::List,
            cell.at,
            message,
            "put commas between symbols, or one symbol in single quotes",
        );
    }
    let is_keyword = |cell: &&Cell| {
        [START, ACCEPTING, STATE, INPUT]
            .iter()
            .any(|words| words.occur_in(&cell.text))
    };
    let has_short = headings.iter().any(|cell| is_short(&cell.text));
    if let Some(cell) = headings
        .iter()
        .filter(|cell| !is_short(&cell.text) && (has_short || cell.text.contains(' ')))
        .find(|cell| {
            is_keyword(cell)
                || has_short && (is_phrase(&cell.text) || function_in(&cell.text).is_some())
        })
    {
        let message = format!(
            "{} was read as a symbol, but looks like a caption",
            cite(&cell.text)
        );
        messages.note(
            DiagnosticKind::Word,
            cell.at,
            message,
            "write only the symbol in the heading, or put the whole heading in single quotes",
        );
    }
}
