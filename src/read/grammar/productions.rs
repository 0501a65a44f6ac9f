//! Splits each rule, such as `A → aB | b`, into one production per alternative. Also checks that
//! the productions are all right-linear or all left-linear.

use super::alternatives::{Item, Lexer, name};
use super::groups;
use super::rules::Rules;
use crate::diagnostic::cite;
use crate::notation::Piece;
use crate::notation::tex::Plain;
use crate::read::typed::tokens::BYTES_PER_SOURCE_BYTE;
use crate::{DiagnosticKind, Error, Result, StateId};

const LINEAR: &str = "in a regular grammar, an alternative has at most one nonterminal: always last, or always first";
/// The estimated number of bytes of memory used for each terminal while a grammar is read. An
/// alternative without terminals counts as one terminal.
const BYTES_PER_TERMINAL: usize = 384;
pub(super) const EMPTY_SET: [&str; 2] = ["∅", "Ø"];

/// The position of the nonterminal in a rule's right side: `Left` for `A → Bw`, and `Right` for
/// `A → wB`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

/// One alternative of a linear rule: `head → word nonterminal`, or `head → nonterminal word`.
pub(super) struct Production {
    pub head: StateId,
    pub word: Vec<Piece>,
    pub nonterminal: Option<StateId>,
    pub at: u32,
}

/// Returns one production for each alternative of each rule, and whether the grammar is left-linear
/// or right-linear. Returns an error if it is neither.
pub(super) fn of(
    rules: &Rules,
    plain: &Plain,
    lexer: &mut Lexer,
) -> Result<(Vec<Production>, Side)> {
    let source = lexer.source;
    let refusal =
        |at: &str, message: String| source.locate(plain.place(at), Error::invalid(message, LINEAR));
    if let Some(slash) = rules.slash.filter(|_| !rules.is_slash_sure) {
        source.note(
            DiagnosticKind::List,
            plain.place(slash),
            || "`/` was read as `|`".into(),
            "if it is a terminal, put it in single quotes",
        );
    }
    if let Some(body) = rules.unfinished {
        source.note(
            DiagnosticKind::Epsilon,
            plain.place(body.trim_start()),
            || "this rule ends in `|` with no alternative after it, so the `|` was ignored".into(),
            "write ε for the empty word, or remove the `|`",
        );
    }
    if let Some(line) = rules.stray {
        let message = || "this line is not a rule, and was left out".into();
        source.warn(
            DiagnosticKind::LeftOver,
            plain.place(line),
            message,
            "if it is an alternative, put | before it",
        );
    }
    if let Some(head) = rules.restart {
        let message = || {
            "a second grammar may begin here, and its rules were added to the first grammar".into()
        };
        source.warn(
            DiagnosticKind::SeveralGraphs,
            plain.place(head),
            message,
            "put each grammar in a file of its own; if this is one grammar, remove the text between its rules",
        );
    }
    let (mut productions, mut side) = (Vec::new(), None);
    let mut bytes = source.text.len().saturating_mul(BYTES_PER_SOURCE_BYTE);
    for rule in &rules.rules {
        let head = lexer.nonterminals.find_or_add(&name(rule.head));
        if let Some(context) = rule
            .context
            .or(lexer.is_several(rule.head).then_some(rule.head))
        {
            return Err(refusal(
                context,
                "this rule is not linear: its left side is not a single nonterminal".into(),
            ));
        }
        if let Some(bracket) = groups::first(&rule.alternatives)
            && lexer.is_declared(bracket) != Some(true)
        {
            let message = || {
                format!(
                    "{} was read as a terminal, but seems to group alternatives",
                    cite(bracket)
                )
            };
            source.warn(
                DiagnosticKind::Word,
                plain.place(bracket),
                message,
                "write out each alternative, or put the terminal in single quotes",
            );
        }
        for &alternative in rule
            .alternatives
            .iter()
            .filter(|text| !EMPTY_SET.contains(text))
        {
            let at = plain.place(alternative);
            let (mut word, mut found) = (Vec::new(), Vec::new());
            for item in lexer.items(alternative, at)? {
                match item {
                    Item::Terminal(piece) => word.push(piece),
                    Item::Nonterminal(state) => found.push((state, word.len())),
                }
            }
            bytes = bytes.saturating_add(word.len().max(1).saturating_mul(BYTES_PER_TERMINAL));
            source.limits.check_memory(bytes, "the grammar")?;
            let own = match found[..] {
                [] => None,
                [_] if word.is_empty() => None,
                [(_, 0)] => Some(Side::Left),
                [(_, place)] if place == word.len() => Some(Side::Right),
                _ => {
                    return Err(refusal(
                        alternative,
                        format!(
                            "{} is neither right-linear nor left-linear",
                            cite(alternative)
                        ),
                    ));
                }
            };
            if own.is_some() && *side.get_or_insert(own) != own {
                let [this, earlier] = if own == Some(Side::Left) {
                    ["left", "right"]
                } else {
                    ["right", "left"]
                };
                return Err(refusal(
                    alternative,
                    format!(
                        "{} is {this}-linear, but an earlier rule is {earlier}-linear",
                        cite(alternative)
                    ),
                ));
            }
            productions.push(Production {
                head,
                word,
                nonterminal: found.first().map(|found| found.0),
                at,
            });
        }
    }
    Ok((productions, side.flatten().unwrap_or(Side::Right)))
}
