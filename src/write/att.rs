//! Writes the AT&T text format.
//!
//! Each edge is a line of four tab-separated columns: source, target, input symbol and output
//! symbol. The two symbols are always the same. Both OpenFst and foma can read this four-column
//! variant of the format.

use std::borrow::Cow;
use std::io::{BufWriter, Write};

use crate::automaton::{CharRange, StateId, SymbolId};
use crate::diagnostic::cite;
use crate::notation::att::{BLANKS, EPSILONS, IDENTITY, UNKNOWN, is_flag_diacritic};
use crate::view::View;
use crate::{Error, Result};

/// Returns the text to write for `symbol`. This is usually the symbol itself.
///
/// The AT&T format has no way to escape a control character, such as a tab. If the alphabet already
/// uses character ranges, a control character is written as a range of one character. For example,
/// a tab becomes `U+0009-U+0009`, which needs no escape. If the alphabet has no ranges, the control
/// character is returned unchanged, and the caller reports an error.
fn written<'a>(view: &View, symbol: &'a str) -> Cow<'a, str> {
    match CharRange::of_symbol(symbol) {
        Some(range) if range.first.is_control() && view.alphabet.has_ranges() => {
            range.to_string().into()
        }
        _ => symbol.into(),
    }
}

pub(crate) fn write(view: &View, out: &mut dyn Write) -> Result<()> {
    let is_reserved = |symbol: &&str| {
        EPSILONS.contains(symbol)
            || [IDENTITY, UNKNOWN].contains(symbol)
            || BLANKS.iter().any(|(name, _)| name == symbol)
            || is_flag_diacritic(symbol)
    };
    if let Some(symbol) = view
        .alphabet
        .named()
        .find(|symbol| is_reserved(symbol) || written(view, symbol).contains(char::is_control))
    {
        let reason = if is_reserved(&symbol) {
            "it would be read as something else"
        } else {
            "it has no escape for control characters"
        };
        let message = format!(
            "AT&T text cannot hold the symbol {}: {reason}",
            cite(symbol)
        );
        return Err(Error::unwritable(
            message,
            "rename the symbol, or write ‹-T dot›",
        ));
    }
    // The output must have exactly one start state, numbered 0. If the automaton has exactly one
    // start state, that state swaps numbers with state 0. If it has several or none, a new state 0
    // is added, with an ε-edge to each start state.
    let lone_start = view
        .starts
        .first()
        .copied()
        .filter(|_| view.starts.len() == 1);
    let number = |state: StateId| match lone_start {
        Some(start) if state == start => 0,
        Some(start) if state.index() == 0 => start.index(),
        _ => state.index() + usize::from(lone_start.is_none()),
    };
    let spare = view.state_count() + usize::from(lone_start.is_none());
    let texts: Vec<_> = view
        .alphabet
        .named()
        .map(|symbol| written(view, symbol))
        .collect();
    let mut out = BufWriter::new(out);
    let mut arc = |from: usize, to: usize, symbol: Option<SymbolId>| {
        let text = symbol.map_or(EPSILONS[0], |symbol| {
            texts.get(symbol.index()).map_or(IDENTITY, |text| text)
        });
        writeln!(out, "{from}\t{to}\t{text}\t{text}")
    };
    let is_only_accepting_start = view.state_count() == 1
        && lone_start.is_some()
        && view.accepting[0]
        && view.alphabet.other().is_none();
    match lone_start {
        None if !view.starts.is_empty() => view
            .starts
            .iter()
            .try_for_each(|&start| arc(0, number(start), None))?,
        Some(start) if !view.transitions[start.index()].is_empty() || is_only_accepting_start => {}
        // In AT&T format, the state that begins the first line is the start state. Here the start
        // state has no edge to put on that line. So give it an ε-edge to an extra rejecting state,
        // which does not change the language.
        _ => arc(0, spare, None)?,
    }
    let mut is_used = vec![false; view.alphabet.len()];
    for state in lone_start
        .into_iter()
        .chain(view.states().filter(|&state| Some(state) != lone_start))
    {
        for (symbol, target) in view.moves(state) {
            if let Some(symbol) = symbol {
                is_used[symbol.index()] = true;
            }
            arc(number(state), number(target), symbol)?;
        }
    }
    // AT&T's "any other" symbol matches every symbol that the file does not mention. An alphabet
    // symbol without edges would be missing from the file, so "any other" would wrongly match it.
    // To prevent this, write each unused symbol on a self-loop of an extra state. That state can
    // never lead to acceptance, so the loops add no words to the language.
    for symbol in view
        .alphabet
        .symbols()
        .filter(|symbol| view.alphabet.other().is_some() && !is_used[symbol.index()])
    {
        arc(spare, spare, Some(symbol))?;
    }
    for state in view.states().filter(|state| view.accepting[state.index()]) {
        writeln!(out, "{}", number(state))?;
    }
    Ok(out.flush()?)
}
