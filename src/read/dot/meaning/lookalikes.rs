//! Warnings for plain symbols that look like something else. Each rule is a line in `RULES`.

use hashbrown::{HashMap, HashSet};

use super::settings::Settings;
use crate::DiagnosticKind;
use crate::diagnostic::cite;
use crate::notation::Piece;
use crate::read::builder::Builder;
use crate::source::Source;

struct Rule {
    guess: DiagnosticKind,
    applies: fn(&str, &Context) -> bool,
    looks_like: &'static str,
    help: &'static str,
}

/// The first rule that applies to a symbol gives its warning.
const RULES: &[Rule] = &[
    Rule {
        guess: DiagnosticKind::Epsilon,
        applies: looks_like_epsilon,
        looks_like: "ε",
        help: "if it is ε, give it to --epsilon; if not, put it in single quotes or declare the --alphabet",
    },
    Rule {
        guess: DiagnosticKind::List,
        applies: looks_like_list,
        looks_like: "a list, or the label of a transducer or pushdown automaton",
        help: "give the --separator of a list, or --separator '' if each label is one symbol",
    },
    Rule {
        guess: DiagnosticKind::Word,
        applies: looks_like_word,
        looks_like: "a word or a regular expression",
        help: "--word-labels reads `ab` as a, then b; draw loops for `*`; or put the symbol in single quotes",
    },
    Rule {
        guess: DiagnosticKind::Wildcard,
        applies: |symbol, _| {
            WILDCARDS
                .iter()
                .any(|word| word.eq_ignore_ascii_case(symbol))
        },
        looks_like: "a wildcard",
        help: "write Σ for every symbol or [^ab] for all others; if it is a symbol, declare the --alphabet",
    },
    Rule {
        guess: DiagnosticKind::Range,
        applies: looks_like_range,
        looks_like: "a range",
        help: "ranges run upward within the digits or one case of letters; list its symbols, or declare the --alphabet",
    },
    Rule {
        guess: DiagnosticKind::Garbled,
        applies: |symbol, context| {
            !context.settles_epsilon
                && is_long(symbol)
                && EPSILON_TRACES.iter().any(|trace| symbol.contains(trace))
        },
        looks_like: "ε or Σ with something added, or garbled by a wrong encoding",
        help: "mend the label or give it to --epsilon; if it is a symbol, declare the --alphabet",
    },
];

const EPSILON_LOOKALIKES: &[&str] = &[
    "e", "E", "$", "#", "_", "~", "&", "@", "ep", " ", "∈", "є", "Ɛ", "ℇ", "∊",
];
const EPSILON_TRACES: &[&str] = &[
    "ε", "ϵ", "Σ", "psilon", "ambda", "Îµ", "Î»", "Ïµ", "\u{fffd}",
];
const LIST_MARKS: &[&str] = &[
    " ", "\t", "|", "/", ";", ":", "->", "=>", "<-", "→", "⇒", "↦", "⟶", "←", "，", "、",
];
const OPERATORS: &[char] = &['*', '+', '?', '.', '(', ')', '{', '}', ','];
const WILDCARDS: &[&str] = &[
    "other",
    "any",
    "else",
    "def",
    "default",
    "others",
    "otherwise",
];
/// In bytes. Longer symbols are not tried as the parts of a word, which bounds the search.
const LONGEST_PART: usize = 24;

struct Context<'a> {
    symbols: HashSet<&'a str>,
    /// The ε lookalikes on which some state has two edges.
    branching: HashSet<&'a str>,
    punctuation: usize,
    settles_epsilon: bool,
    has_epsilon: bool,
    has_separator: bool,
}

pub(crate) fn warn(builder: &Builder, settings: &Settings, source: &Source) {
    if settings.alphabet.is_some() {
        return;
    }
    let context = Context::new(builder, settings);
    let mut verdicts: HashMap<String, Option<&Rule>> = HashMap::new();
    let mut uses = Vec::new();
    for (index, label) in builder.labels.iter().enumerate() {
        for piece in &label.pieces {
            let (text, rule) = match piece {
                Piece::Plain(text) => (
                    text.clone(),
                    *verdicts.entry_ref(text).or_insert_with(|| {
                        RULES.iter().find(|rule| (rule.applies)(text, &context))
                    }),
                ),
                Piece::Word(steps) => {
                    let text: String = steps.iter().filter_map(plain).collect();
                    let is_expression =
                        text.contains(['*', '+', '?', '(']) && text.contains(char::is_alphanumeric);
                    let guess = if looks_like_list(&text, &context) {
                        Some(DiagnosticKind::List)
                    } else {
                        is_expression.then_some(DiagnosticKind::Word)
                    };
                    (text, RULES.iter().find(|rule| Some(rule.guess) == guess))
                }
                _ => continue,
            };
            let Some(rule) = rule else { continue };
            if uses.is_empty() {
                uses = vec![0; builder.labels.len()];
                for edge in builder.edges.iter() {
                    uses[edge.label.index()] += 1;
                }
            }
            let reading = if matches!(piece, Piece::Word(_)) {
                "character by character"
            } else {
                "as one symbol"
            };
            let message = || {
                format!(
                    "{} was read {reading}, but looks like {}",
                    cite(&text),
                    rule.looks_like
                )
            };
            source.warn_times(uses[index], rule.guess, label.at, message, rule.help);
        }
    }
}

fn plain(piece: &Piece) -> Option<&str> {
    if let Piece::Plain(text) = piece {
        Some(text)
    } else {
        None
    }
}

impl<'a> Context<'a> {
    fn new(builder: &'a Builder, settings: &Settings) -> Self {
        let pieces = builder
            .labels
            .iter()
            .flat_map(|label| &label.pieces)
            .flat_map(Piece::steps);
        let symbols: HashSet<&str> = pieces
            .clone()
            .flat_map(Piece::named)
            .map(String::as_str)
            .collect();
        let has_epsilon = pieces.clone().any(|piece| *piece == Piece::Epsilon);
        let suspects = EPSILON_LOOKALIKES
            .iter()
            .copied()
            .filter(|suspect| !has_epsilon && symbols.contains(suspect));
        Context {
            branching: suspects
                .filter(|suspect| branches(builder, suspect))
                .collect(),
            punctuation: symbols
                .iter()
                .filter(|symbol| is_punctuation(symbol))
                .count(),
            symbols,
            settles_epsilon: settings.epsilons.iter().any(|text| !text.is_empty()),
            has_epsilon,
            has_separator: settings.separator.is_some(),
        }
    }
}

/// Whether some state has two edges on the symbol.
fn branches(builder: &Builder, symbol: &str) -> bool {
    let holds: Vec<bool> = builder
        .labels
        .iter()
        .map(|label| {
            label
                .pieces
                .iter()
                .any(|piece| plain(piece) == Some(symbol))
        })
        .collect();
    let mut targets = vec![None; builder.accepting.len()];
    builder
        .edges
        .iter()
        .filter(|edge| holds[edge.label.index()])
        .any(|edge| *targets[edge.from.index()].get_or_insert(edge.to) != edge.to)
}

fn is_long(symbol: &str) -> bool {
    symbol.chars().nth(1).is_some()
}

fn is_punctuation(symbol: &str) -> bool {
    !symbol.contains(char::is_alphanumeric)
}

fn looks_like_epsilon(symbol: &str, context: &Context) -> bool {
    let has_neighbour = || {
        ["d", "f", "D", "F"]
            .iter()
            .any(|neighbour| context.symbols.contains(neighbour))
    };
    EPSILON_LOOKALIKES.contains(&symbol)
        && !context.has_epsilon
        && !context.settles_epsilon
        && (context.branching.contains(symbol)
            || matches!(symbol, "e" | "E") && !has_neighbour()
            || !symbol.is_ascii()
            || is_punctuation(symbol) && context.punctuation == 1)
}

fn looks_like_list(symbol: &str, context: &Context) -> bool {
    let has_mark = || LIST_MARKS.iter().any(|mark| symbol.contains(mark));
    is_long(symbol) && !context.has_separator && (has_mark() || symbol.starts_with(['[', '^']))
}

/// Spelt from other symbols and operators, or one letter with an operator after it.
fn looks_like_word(symbol: &str, context: &Context) -> bool {
    if symbol
        .strip_suffix('*')
        .is_some_and(|stem| !is_long(stem) && !is_punctuation(stem))
    {
        return true;
    }
    // For each place that a spelling reaches, whether one that does has used a symbol.
    let mut reached = vec![None; symbol.len() + 1];
    reached[0] = Some(false);
    for (start, first) in symbol.char_indices() {
        let Some(has_symbol) = reached[start] else {
            continue;
        };
        if OPERATORS.contains(&first) {
            reached[start + 1] = reached[start + 1].max(Some(has_symbol));
        }
        for (end, reached) in reached
            .iter_mut()
            .enumerate()
            .skip(start + 1)
            .take(LONGEST_PART)
        {
            if end - start < symbol.len()
                && symbol
                    .get(start..end)
                    .is_some_and(|part| context.symbols.contains(part))
            {
                *reached = Some(true);
            }
        }
    }
    reached[symbol.len()] == Some(true)
}

/// What is left of `z-a`, `10-20`, `a-z_` or `a,...,z` once true ranges are expanded.
fn looks_like_range(symbol: &str, _: &Context) -> bool {
    let is_end = |end: &str| {
        !end.is_empty()
            && (end.chars().all(|c| c.is_ascii_digit()) || !is_long(end) && !is_punctuation(end))
    };
    let has_ends = |mark| {
        symbol
            .split_once(mark)
            .is_some_and(|(first, last)| is_end(first) && is_end(last))
    };
    ["-", ".."].into_iter().any(has_ends)
        || ["a-z", "A-Z", "0-9", "...", "…"]
            .iter()
            .any(|range| symbol.contains(range))
}
