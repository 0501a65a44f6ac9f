//! Reports symbols that were probably meant as something else, such as `e` for ε or `a|b` for a
//! list. [`RULES`] lists the checks.

use hashbrown::HashMap;

use super::symbols::{Symbols, Usage, is_long, is_punctuation};
use super::{LabelFacts, LabelSettings};
use crate::DiagnosticKind;
use crate::diagnostic::cite;
use crate::notation::Piece;
use crate::notation::source::{Level, Source};
use crate::read::builder::Builder;

struct Rule {
    kind: DiagnosticKind,
    /// Tests a symbol against this rule. Returns the level at which to report the symbol (warning
    /// or note), or `None` if the rule does not apply.
    level: fn(&str, &Context) -> Option<Level>,
    looks_like: &'static str,
    /// The advice shown with the message. In advice about a negation such as `!a`, the placeholder
    /// `SYMBOL` is replaced by the negated symbol, `a`.
    help: &'static str,
}

struct Context<'a> {
    symbols: Symbols<'a>,
    separator: Option<&'a str>,
    /// Whether the user has specified how ε is spelt, with the `--epsilon` flag or the DOT
    /// attribute `nfa_epsilon`.
    has_epsilon_setting: bool,
}

fn warning_if(applies: bool) -> Option<Level> {
    applies.then_some(Level::Warning)
}

/// The checks for symbols that were probably meant as something else, such as ε or a list. Only the
/// first check that matches a symbol is reported.
const RULES: &[Rule] = &[
    Rule {
        kind: DiagnosticKind::Epsilon,
        level: looks_like_epsilon,
        looks_like: "ε",
        help: "if it is ε, declare it with ‹--epsilon›; if not, put it in single quotes or declare the ‹--alphabet›",
    },
    Rule {
        kind: DiagnosticKind::List,
        level: |symbol, context| warning_if(context.separator.is_none() && looks_like_list(symbol)),
        looks_like: "a list, or the label of a transducer or pushdown automaton",
        help: "separate symbols with commas, as in \"a,b\", or give another ‹--separator›; if each label is one symbol, give ‹--separator ''›",
    },
    Rule {
        kind: DiagnosticKind::Word,
        level: |symbol, context| warning_if(looks_like_word(symbol, &context.symbols)),
        looks_like: "a word or a regular expression",
        help: "‹--word-labels› reads `ab` as a, then b; draw loops for `*`; or put the symbol in single quotes",
    },
    Rule {
        kind: DiagnosticKind::Wildcard,
        level: |symbol, _| {
            warning_if(
                WILDCARDS
                    .iter()
                    .any(|word| word.eq_ignore_ascii_case(symbol)),
            )
        },
        looks_like: "a wildcard",
        help: "write Σ for every symbol or [^ab] for all others; if it is a symbol, declare the ‹--alphabet›",
    },
    Rule {
        kind: DiagnosticKind::Range,
        level: |symbol, _| warning_if(looks_like_range(symbol)),
        looks_like: "a range",
        help: "write a range from low to high, with ends of the same kind, as in 0-9, a-z or A-Z; or list its symbols, or declare the ‹--alphabet›",
    },
    Rule {
        kind: DiagnosticKind::Range,
        level: |symbol, _| {
            let is_code_point = |end: &str| end.starts_with("U+") || end.starts_with("u+");
            let (first, _) = symbol.split_once('-').or(symbol.split_once(".."))?;
            is_code_point(first).then_some(Level::Note)
        },
        looks_like: "a range of code points",
        help: "write it as in U+0041-U+005A: the lower end first, each with four to six hex digits",
    },
    Rule {
        kind: DiagnosticKind::List,
        // A symbol such as `{a,b}` was probably meant as a list. Do not report it if another symbol
        // is also in braces, since the alphabet may then consist of sets.
        level: |symbol, context| {
            let is_set = |text: &str| text.starts_with('{') && text.ends_with('}');
            let mut others = context.symbols.all.iter().filter(|other| **other != symbol);
            (is_set(symbol) && symbol.contains(',') && !others.any(|other| is_set(other)))
                .then_some(Level::Note)
        },
        looks_like: "a list in braces",
        help: "write a list without braces; if it is one symbol, put it in single quotes",
    },
    Rule {
        kind: DiagnosticKind::Garbled,
        level: |symbol, context| {
            warning_if(
                !context.has_epsilon_setting
                    && is_long(symbol)
                    && EPSILON_TRACES.iter().any(|trace| symbol.contains(trace)),
            )
        },
        looks_like: "ε or Σ with something added, or garbled by a wrong encoding",
        help: "correct the label or declare it with ‹--epsilon›; if it is a symbol, declare the ‹--alphabet›",
    },
    Rule {
        kind: DiagnosticKind::Garbled,
        level: |symbol, context| {
            let is_placeholder = symbol.chars().all(|c| PLACEHOLDERS.contains(&c));
            let is_alone = context.symbols.punctuation_count == 1 && !context.has_epsilon_setting;
            (is_placeholder && is_alone).then_some(Level::Note)
        },
        looks_like: "an ε that the editor could not save",
        help: "if it is ε, write eps or save the file as UTF-8; if not, put it in single quotes",
    },
    Rule {
        kind: DiagnosticKind::Negation,
        level: |symbol, context| {
            symbol
                .strip_prefix(NEGATIONS)
                .filter(|rest| context.symbols.all.contains(rest))
                .map(|_| Level::Note)
        },
        looks_like: "a negation",
        help: "write [^SYMBOL] for every other symbol; if it is a symbol itself, declare the ‹--alphabet›",
    },
    Rule {
        kind: DiagnosticKind::List,
        // If the user chose a separator such as `|`, the label `a,b` is read as one symbol. Report
        // it, because it was probably meant as a list.
        level: |symbol, context| {
            let is_list = looks_like_list(symbol)
                || symbol.contains(',') && is_long(symbol) && !symbol.contains(['(', '{']);
            (is_list
                && context
                    .separator
                    .is_some_and(|separator| !separator.is_empty()))
            .then_some(Level::Note)
        },
        looks_like: "a list with another separator",
        help: "write every list with the same ‹--separator›; if it is a symbol, declare the ‹--alphabet›",
    },
    Rule {
        kind: DiagnosticKind::Epsilon,
        level: |symbol,
                Context {
                    symbols,
                    has_epsilon_setting,
                    ..
                }| {
            let is_odd = symbols.odd_one == Some(symbol)
                && !symbols.has_spelt_epsilon
                && !has_epsilon_setting;
            (is_odd && symbols.usage(symbol) == Usage::Forks).then_some(Level::Note)
        },
        looks_like: "ε, since it is unlike the other symbols and a state has several edges with it",
        help: "if it is ε, declare it with ‹--epsilon›; if not, declare the ‹--alphabet›",
    },
];

/// Replacement characters. A text editor saves one of these when the file's encoding cannot
/// represent a character such as ε.
const PLACEHOLDERS: [char; 5] = ['?', '¿', '□', '\u{1a}', '\u{fffd}'];
const NEGATIONS: [char; 4] = ['!', '¬', '~', '≠'];

/// Symbols that people sometimes use for ε, but that are read as ordinary symbols.
pub(crate) const EPSILON_LOOKALIKES: &[&str] = &[
    "e", "E", "$", "#", "_", "~", "&", "@", "ep", " ", "∈", "є", "Ɛ", "ℇ", "∊",
];
/// Substrings that are typical of a mistyped or wrongly decoded ε, λ or Σ.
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
/// A length limit with two separate uses:
///
/// - A symbol such as `ab` may be a mistake for `a` followed by `b`. To detect this, we try to
///   split the symbol into parts that are symbols too. Each part may have at most this many bytes.
/// - The warning about `!a` suggests writing `[^a]` instead. The suggestion shows at most this many
///   characters of the text after the `!`.
const MAX_PART_LENGTH: usize = 24;

/// Reports symbols that the author probably did not intend as symbols. For example, `e` may have
/// been meant as ε, `a|b` as a list, or `!a` as a negation. Each unquoted symbol is checked against
/// [`RULES`].
///
/// Does nothing if the user declared the alphabet, since the declaration says which symbols are
/// intended.
pub(super) fn report(
    builder: &Builder,
    facts: &[LabelFacts],
    settings: &LabelSettings,
    source: &Source,
) {
    if settings.alphabet.is_some() {
        return;
    }
    let context = Context {
        symbols: Symbols::new(builder, facts),
        separator: settings.separator.as_deref(),
        has_epsilon_setting: settings.epsilons.iter().any(|text| !text.is_empty()),
    };
    let mut verdicts = HashMap::new();
    for (label, facts) in builder.labels.iter().zip(facts) {
        for piece in &label.pieces {
            let (text, verdict, reading) = match piece {
                Piece::Plain(text) => {
                    let judge = || {
                        RULES
                            .iter()
                            .find_map(|rule| Some((rule, (rule.level)(text, &context)?)))
                    };
                    (
                        text.clone(),
                        *verdicts.entry(text).or_insert_with(judge),
                        "as one symbol",
                    )
                }
                Piece::Word(steps) => {
                    let text: String = steps
                        .iter()
                        .flat_map(Piece::named)
                        .map(String::as_str)
                        .collect();
                    let verdict = word_rule(&text, &context).map(|rule| (rule, Level::Warning));
                    (text, verdict, "character by character")
                }
                _ => continue,
            };
            let Some((rule, level)) = verdict else {
                continue;
            };
            let message = || {
                format!(
                    "{} was read {reading}, but looks like {}",
                    cite(&text),
                    rule.looks_like
                )
            };
            let negated: String = text.chars().skip(1).take(MAX_PART_LENGTH).collect();
            source.report(
                level,
                facts.uses,
                rule.kind,
                label.at,
                message,
                &rule.help.replace("SYMBOL", &negated),
            );
        }
    }
}

/// Checks whether `--word-labels` has probably misread a label.
///
/// That flag makes each character a separate symbol, so `a|b` is read as a word of three symbols.
/// But the author may have meant `a|b` as a list, or `a*` as a regex. If that seems likely, returns
/// the entry of [`RULES`] that holds the text of the warning.
fn word_rule(word: &str, context: &Context) -> Option<&'static Rule> {
    let kind = if context.separator.is_none() && looks_like_list(word) {
        DiagnosticKind::List
    } else if word.contains(['*', '+', '?', '(']) && word.contains(char::is_alphanumeric) {
        DiagnosticKind::Word
    } else {
        return None;
    };
    RULES.iter().find(|rule| rule.kind == kind)
}

/// Checks whether `symbol` was probably meant as ε. If so, returns the level at which to report the
/// symbol (warning or note).
fn looks_like_epsilon(symbol: &str, context: &Context) -> Option<Level> {
    const NEIGHBOURS_OF_E: [&str; 4] = ["d", "f", "D", "F"];
    let symbols = &context.symbols;
    if !EPSILON_LOOKALIKES.contains(&symbol)
        || symbols.has_spelt_epsilon
        || context.has_epsilon_setting
    {
        return None;
    }
    if symbol == "_" && symbols.underscore_is_a_letter() {
        return None;
    }
    let is_e = matches!(symbol, "e" | "E");
    let may_be_epsilon = match symbols.usage(symbol) {
        // Some state has several targets on `e`. ε-transitions often branch like this, so `e` may
        // mean ε. But the automaton may just be very nondeterministic, with symbols such as `a` to
        // `f`. So check whether `d`, `f`, `D` and `F` branch too. If at least two of these four do,
        // treat `e` as an ordinary letter.
        Usage::Forks if is_e => {
            NEIGHBOURS_OF_E
                .iter()
                .filter(|&other| symbols.usage(other) == Usage::Forks)
                .count()
                < 2
        }
        Usage::Forks => true,
        Usage::OnceEach if is_e => false,
        _ if is_e => !NEIGHBOURS_OF_E
            .iter()
            .any(|other| symbols.all.contains(other)),
        _ if symbol == "_" && symbols.beside_words.contains(symbol) => false,
        _ => !symbol.is_ascii() || is_punctuation(symbol) && symbols.punctuation_count == 1,
    };
    // If the file already uses unlabelled edges for ε, `symbol` is more likely a real symbol. In
    // that case, report a note instead of a warning.
    may_be_epsilon.then_some(if symbols.has_unlabelled_edge {
        Level::Note
    } else {
        Level::Warning
    })
}

/// Returns whether the symbol has only ASCII letters and digits. Callers use this quick test to
/// skip their slower searches for punctuation.
fn is_ascii_alphanumeric(symbol: &str) -> bool {
    symbol.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

fn looks_like_list(symbol: &str) -> bool {
    is_long(symbol)
        && !is_ascii_alphanumeric(symbol)
        && (LIST_MARKS.iter().any(|mark| symbol.contains(mark)) || symbol.starts_with(['[', '^']))
}

/// Returns whether `symbol` looks like a word or a regex instead of one symbol. The result is true
/// in two cases:
///
/// - `symbol` is one letter or digit with a star, such as `a*`.
/// - `symbol` can be split into shorter symbols, perhaps with regex operators. For example, `ab`
///   and `a+b` can be split if other edges are labelled `a` and `b`.
///
/// In the second case, each of the shorter symbols must be listed individually in some edge label.
/// A range such as `a-z` is not enough, because its letters could spell any word.
fn looks_like_word(symbol: &str, symbols: &Symbols) -> bool {
    if symbol
        .strip_suffix('*')
        .is_some_and(|stem| !is_long(stem) && !is_punctuation(stem))
    {
        return true;
    }
    // Try to split `symbol` into regex operators and other symbols of the alphabet. `reached[i]` is
    // `None` if the first `i` bytes cannot be split, `Some(false)` if they split only into
    // operators, and `Some(true)` if a split includes a symbol.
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
            .take(MAX_PART_LENGTH)
        {
            let is_symbol = |part| part != symbol && symbols.named_alone.contains(part);
            if symbol.get(start..end).is_some_and(is_symbol) {
                *reached = Some(true);
            }
        }
    }
    reached[symbol.len()] == Some(true)
}

/// Returns whether the symbol looks like a range that the label parser did not accept, such as
/// `z-a`, `10-20`, `a-z_` or the `...` in `a,...,z`.
fn looks_like_range(symbol: &str) -> bool {
    let is_end = |end: &str| {
        !end.is_empty()
            && (end.chars().all(|c| c.is_ascii_digit()) || !is_long(end) && !is_punctuation(end))
    };
    let has_ends = |mark| {
        symbol
            .split_once(mark)
            .is_some_and(|(first, last)| is_end(first) && is_end(last))
    };
    let holds_range = || {
        ["a-z", "A-Z", "0-9", "...", "…"]
            .iter()
            .any(|range| symbol.contains(range))
    };
    !is_ascii_alphanumeric(symbol) && (["-", ".."].into_iter().any(has_ends) || holds_range())
}
