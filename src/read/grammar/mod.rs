//! Reads regular grammars. Each nonterminal becomes a state. A right-linear rule `A → wB` becomes a
//! transition from A to B on w. A left-linear rule `A → Bw` becomes a transition from B to A on w.
//!
//! The submodules are:
//!
//! - `rules` finds the rules in the text.
//! - `alternatives` splits their right sides into terminals and nonterminals.
//! - `productions` checks that the grammar is regular.
//! - `groups` detects grouping such as `(a|b)S`, which is not supported.

mod alternatives;
mod groups;
mod productions;
mod rules;

use alternatives::{Lexer, name};
use productions::{EMPTY_SET, Production, Side};

use super::builder::{BYTES_PER_ITEM, Builder, LabelledEdge};
use super::table;
use super::typed::components::{Components, Part};
use super::typed::lines;
use super::typed::macros::plain_text;
use super::typed::stated::Stated;
use super::typed::states::States;
use super::typed::symbols::{Labels, alphabet_of, pieces_of};
use super::typed::tokens::{BYTES_PER_SOURCE_BYTE, Tokens};
use crate::automaton::unused_name;
use crate::diagnostic::cite;
use crate::notation::Piece;
use crate::notation::source::Source;
use crate::notation::tex::{Dialect, to_plain};
use crate::{Alphabet, DiagnosticKind, Error, Nfa, ReadOptions, Result, StateId};

const FORM: &str = "write rules such as S → aS | bA | ε";

/// Returns true if `text` looks like a grammar that nfa-dot itself wrote.
///
/// Such a grammar can have any text as a quoted terminal, even `'digraph'`. That text could make
/// the file look like another format. So format detection runs this test before it tests for
/// formats such as DOT.
pub(super) fn is_ours(text: &str) -> bool {
    let is_rule = |line: &str| {
        line.contains(" → ")
            && rules::heads(line, true)
                .first()
                .is_some_and(|head| head.0 == 0)
    };
    let rules = lines(text.trim_end())
        .skip_while(|line| line.starts_with("Σ = {") || line.starts_with("start = "));
    let has_body =
        |line: &str| line.contains(['ε', '∅', '|', '<']) || line.split(' ').nth(3).is_some();
    rules.clone().all(is_rule) && rules.clone().any(has_body)
}

/// Returns true if some line of `text` looks like a grammar rule. Any TeX in `text` must already be
/// converted to plain text.
///
/// An arrow alone is not enough, because `p -> q` may be an edge. The line needs one of these too:
///
/// - A left side that looks like a nonterminal: a short capitalized name such as `S`, or `<expr>`.
/// - A right side that contains `|`, `ε`, `∅` or several words, as in `p -> a q`.
pub(super) fn is_likely(text: &str) -> bool {
    lines(text).any(|line| {
        let is_row = line.trim_start().starts_with(['|', '│']) || line.contains('&');
        rules::heads(line, false)
            .first()
            .is_some_and(|&(start, head, body)| {
                let is_first = !line[..start].trim_end().ends_with(char::is_alphanumeric);
                let is_rule = head.starts_with(['<', '⟨'])
                    || head.starts_with(char::is_uppercase) && head.len() <= 5;
                is_first
                    && (!is_row || line.contains('\''))
                    && (is_rule
                        || line[body..].contains(['|', 'ε', '∅'])
                        || line[body..].trim().contains(' '))
            })
    })
}

pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    source
        .limits
        .check_table(source.text.len(), 4 * BYTES_PER_SOURCE_BYTE, "the grammar")?;
    // Removing comments and expanding TeX macros can produce warnings. But the text may still turn
    // out to be a table, and then these warnings must be dropped. So collect them in a temporary
    // `Source`, and copy them to `source` once a table has been ruled out.
    let commented = Source::new(source.text, source.limits);
    let has_rule =
        |line: &str| !rules::heads(&to_plain(line, Dialect::Document).text, false).is_empty();
    let plain = plain_text(&commented, has_rule);
    let rules = rules::find(&plain.text);
    // Check for a table first. A line that looks like a grammar rule may really be a table row with
    // an arrow in it, or a remark next to the table.
    let may_have_table = rules.others.iter().filter(|line| !line.is_empty()).count() > 1
        || source.text.contains("\\begin{");
    if options.format.is_none()
        && may_have_table
        && !is_ours(source.text)
        && let Some(nfa) = table::read_if_any(source, options)?
    {
        return Ok(nfa);
    }
    source.adopt(commented);
    let Some(first) = rules.rules.first() else {
        return Err(source.locate(
            0,
            Error::syntax("this is not a grammar: it has no rule", FORM),
        ));
    };
    let tokens = Tokens::new(&plain, source)?;
    let components = Components::find(&tokens, &tokens.outside(&rules.others));
    let mut nonterminals = States::default();
    for rule in &rules.rules {
        nonterminals.find_or_add(&name(rule.head));
    }
    let start = start_symbol(
        &components,
        &nonterminals,
        plain.place(first.head),
        options,
        source,
    );
    let mut labels = Labels::new(options);
    let declared = match options.declared_alphabet()? {
        None => terminals(&components, &nonterminals, &mut labels, source)?,
        declared => declared,
    };
    let mut lexer = Lexer {
        nonterminals,
        declared,
        labels,
        source,
        undefined: Default::default(),
    };
    let (productions, side) = productions::of(&rules, &plain, &mut lexer)?;
    let is_endless = productions
        .iter()
        .all(|production| production.nonterminal.is_some());
    if is_endless
        && !productions.is_empty()
        && options.accept.is_empty()
        && !plain.text.contains(EMPTY_SET[0])
    {
        let message = || "every alternative has a nonterminal, so the language is empty".into();
        source.warn(
            DiagnosticKind::Accepting,
            productions[0].at,
            message,
            "add a rule such as A → ε",
        );
    }
    let mut builder = automaton(productions, side, start, &lexer.nonterminals, options)?;
    source
        .limits
        .check_table(builder.edges.len(), BYTES_PER_ITEM, "the grammar")?;
    builder.apply_flags(&ReadOptions::default().with_accept(&options.accept))?;
    let alphabet = lexer.declared.map(|declared| match options.alphabet {
        Some(_) => declared,
        None => with_undeclared(declared, &builder, source),
    });
    builder.finish(alphabet, source)
}

/// Returns the grammar's start symbol. If the text does not declare one, the default is `S`. If `S`
/// has no rule, the default is the left side of the first rule.
fn start_symbol(
    components: &Components,
    nonterminals: &States,
    at: u32,
    options: &ReadOptions,
    source: &Source,
) -> StateId {
    let in_tuple = || {
        components.tuple(4)?[2..]
            .iter()
            .rev()
            .find_map(|value| nonterminals.whole(&name(value.text)))
    };
    let stated = || {
        Stated::find(Part::Start, components, nonterminals)?
            .taken(source)
            .first()
            .copied()
    };
    in_tuple().or_else(stated).unwrap_or_else(|| {
        let start = nonterminals.whole("S").unwrap_or(StateId(0));
        if start != StateId(0) && options.start.is_empty() {
            let message =
                || "S was taken as the start symbol, although the first rule is not for S".into();
            source.warn(
                DiagnosticKind::Start,
                at,
                message,
                "put the start symbol's rule first, or name it with ‹--start›",
            );
        }
        start
    })
}

/// Returns the terminals listed in a line `Σ = {…}` or in the tuple (V, Σ, P, S), or `None` if the
/// text does not list them.
fn terminals(
    components: &Components,
    nonterminals: &States,
    labels: &mut Labels,
    source: &Source,
) -> Result<Option<Alphabet>> {
    let in_tuple = || {
        let tuple = components.tuple(4)?;
        let has_nonterminal = |items: &[&str]| {
            items
                .iter()
                .any(|item| nonterminals.whole(&name(item)).is_some())
        };
        let set = tuple[..2]
            .iter()
            .find(|set| set.is_set && !has_nonterminal(&set.items))?;
        Some(set.members())
    };
    let Some(symbols) = components.set(Part::Alphabet).or_else(in_tuple) else {
        return Ok(None);
    };
    let pieces = symbols
        .iter()
        .map(|symbol| labels.parse(symbol, source))
        .collect::<Result<Vec<_>>>()?;
    Ok(Some(alphabet_of(pieces.iter().flatten())))
}

/// Returns the alphabet `declared`, extended with any other terminals that the rules use. Warns
/// about those undeclared terminals.
fn with_undeclared(declared: Alphabet, builder: &Builder, source: &Source) -> Alphabet {
    for label in &builder.labels {
        let mut symbols = label
            .pieces
            .iter()
            .flat_map(Piece::steps)
            .flat_map(Piece::named);
        if let Some(symbol) = symbols.find(|symbol| declared.named_symbol(symbol).is_none()) {
            let message = || {
                format!(
                    "{} is not among the terminals, and was added to them",
                    cite(symbol)
                )
            };
            source.warn(
                DiagnosticKind::LeftOver,
                label.at,
                message,
                "add it to the list of terminals, or fix the rule",
            );
        }
    }
    declared.union(&alphabet_of(pieces_of(builder)))
}

/// Converts the productions to an automaton. `--start` overrides the grammar's start symbol.
///
/// Each nonterminal becomes a state, and a production such as `A → aB` becomes an edge between `A`
/// and `B`. A production such as `A → ab` has no second nonterminal, so its edge joins `A` to an
/// extra state. All such productions share that state. The extra state is accepting if the grammar
/// is right-linear, and is a start state if the grammar is left-linear.
fn automaton(
    productions: Vec<Production>,
    side: Side,
    start: StateId,
    nonterminals: &States,
    options: &ReadOptions,
) -> Result<Builder> {
    let mut builder = Builder {
        starts: vec![start],
        ..Builder::default()
    };
    for name in nonterminals.names() {
        builder.add_state(name);
    }
    builder.apply_flags(&ReadOptions::default().with_start(&options.start))?;
    let stem = if side == Side::Right { "end" } else { "start" };
    let (mut extra_state, mut ends) = (None, Vec::new());
    for Production {
        head,
        mut word,
        nonterminal,
        at,
    } in productions
    {
        if word.is_empty() && nonterminal.is_none() {
            ends.push(head);
            continue;
        }
        let add_extra_state = || {
            builder.add_state(&unused_name(stem, |name| {
                nonterminals.member(name).is_some()
            }))
        };
        let other = nonterminal.unwrap_or_else(|| *extra_state.get_or_insert_with(add_extra_state));
        let piece = if word.len() > 1 {
            Piece::Word(word)
        } else {
            word.pop().unwrap_or(Piece::Epsilon)
        };
        let (from, to) = if side == Side::Right {
            (head, other)
        } else {
            (other, head)
        };
        let label = builder.add_label(vec![piece], at);
        builder.edges.push(LabelledEdge {
            from,
            to,
            label,
            at,
        });
    }
    ends.extend(extra_state);
    if side == Side::Left {
        std::mem::swap(&mut builder.starts, &mut ends);
    }
    for state in ends {
        builder.accepting[state.index()] = true;
    }
    Ok(builder)
}
