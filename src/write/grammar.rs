//! Writes an automaton as a right-linear grammar, with a nonterminal for each state and an
//! alternative for each transition.

use std::io::{BufWriter, Write};

use hashbrown::HashSet;

use super::formal::{check_size, distinct_names};
use crate::automaton::{Alphabet, unused_name};
use crate::notation::EPSILON;
use crate::notation::formal::{is_set_or_pair, is_word, literal, symbols};
use crate::view::{DEAD, View};
use crate::{Limits, Result};

pub(super) fn write(view: &View, limits: &Limits, out: &mut dyn Write) -> Result<()> {
    check_size(view, limits, "the grammar")?;
    let names = distinct_names(view);
    let taken: HashSet<_> = names.iter().map(String::as_str).collect();
    // A terminal needs quotes if the grammar's parser would misread it:
    // - A capital letter or a state's name would be read as a nonterminal.
    // - A longer symbol, such as `ab`, would be read as several terminals.
    let is_bare = |symbol: &str| {
        symbol.len() == 1 && !symbol.starts_with(char::is_uppercase) && !taken.contains(symbol)
    };
    let symbols = symbols(view.alphabet, is_bare);
    let nonterminals: Vec<_> = names.iter().map(|name| nonterminal(name)).collect();
    let mut out = BufWriter::new(out);
    if !rules_show_alphabet(view) {
        writeln!(out, "Σ = {{{}}}", symbols.join(", "))?;
    }
    // nfa-dot must find the right start symbol when it reads this grammar back. Its parser takes
    // `S` if that nonterminal exists, and otherwise the nonterminal of the first rule.
    //
    // So add a new start symbol (`lone_start` is `None`) in two cases:
    // - The automaton has several start states, or none.
    // - A state is named `S`, but is not the start state.
    let lone_start = match view.starts[..] {
        [start] if names[start.index()] == "S" || !taken.contains("S") => Some(start),
        _ => None,
    };
    if lone_start.is_none() {
        let start = unused_name("S", |name| taken.contains(name));
        if start != "S" {
            writeln!(out, "start = {start}")?;
        }
        let alternatives = view
            .starts
            .iter()
            .map(|start| nonterminals[start.index()].clone());
        write_rule(&start, alternatives.collect(), &mut out)?;
    }
    let has_no_accepting_state = !view.accepting.contains(&true);
    for state in lone_start
        .into_iter()
        .chain(view.states().filter(|&state| Some(state) != lone_start))
    {
        let moves = view
            .moves(state)
            .into_iter()
            .map(|(symbol, target)| match symbol {
                Some(symbol) => format!(
                    "{} {}",
                    symbols[symbol.index()],
                    nonterminals[target.index()]
                ),
                None => nonterminals[target.index()].clone(),
            });
        let mut alternatives: Vec<_> = moves.collect();
        alternatives.extend(view.accepting[state.index()].then(|| EPSILON.into()));
        // If no state accepts, write an explicit ∅ alternative. It tells the grammar parser that
        // the lack of an ε rule is intended.
        alternatives.extend((has_no_accepting_state && state.index() == 0).then(|| DEAD.into()));
        write_rule(&nonterminals[state.index()], alternatives, &mut out)?;
    }
    Ok(out.flush()?)
}

fn write_rule(head: &str, alternatives: Vec<String>, out: &mut impl Write) -> std::io::Result<()> {
    let body = if alternatives.is_empty() {
        DEAD.into()
    } else {
        alternatives.join(" | ")
    };
    writeln!(out, "{head} → {body}")
}

/// Formats a state name as a nonterminal. An ASCII letter with optional digits after it, such as
/// `S` or `q0`, is written as is. Other names go in angle brackets.
fn nonterminal(name: &str) -> String {
    /// The maximum length, in bytes, of an unquoted name in angle brackets. The grammar parser
    /// stops searching for the closing bracket after 200 bytes, so this must stay below 200.
    const MAX_UNQUOTED_LENGTH: usize = 100;
    let number = name.strip_prefix(|c: char| c.is_ascii_alphabetic());
    if number.is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit())) {
        name.into()
    } else if (is_word(name) || is_set_or_pair(name) || name == DEAD)
        && name.len() <= MAX_UNQUOTED_LENGTH
    {
        format!("<{name}>")
    } else {
        format!("<{}>", literal(name))
    }
}

/// Returns whether the alphabet can be recovered from the rules alone: every symbol is used, and
/// the symbols are in the default sort order.
fn rules_show_alphabet(view: &View) -> bool {
    let mut unused: HashSet<_> = view.alphabet.symbols().collect();
    let classes: HashSet<_> = view
        .transitions
        .items()
        .iter()
        .map(|transition| transition.class)
        .collect();
    for symbol in classes
        .iter()
        .flat_map(|class| &view.classes[class.index()])
        .flatten()
    {
        unused.remove(symbol);
    }
    unused.is_empty()
        && Alphabet::sorted(view.alphabet.named())
            .named()
            .eq(view.alphabet.named())
}
