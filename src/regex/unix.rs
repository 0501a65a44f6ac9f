//! Parses Unix-style regexes with the regex-syntax crate. Unsupported features, such as anchors and
//! flags, give an error that names the feature.

use std::ops::RangeInclusive;
use std::rc::Rc;

use regex_syntax::ast::{
    self, Ast, ClassSet, ClassSetItem, GroupKind, LiteralKind, RepetitionKind, RepetitionRange,
    Span,
};
use regex_syntax::hir::{self, HirKind};

use crate::automaton::{CharRange, normalize};
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::notation::{Piece, Syntax};
use crate::regex::{Atom, Regex};
use crate::runtime::limits::{MAX_NESTING, check_nesting, too_deep};
use crate::{DiagnosticKind, Error, Result};

const SUPPORTED: &str =
    "a regex may use | * + ? {m,n} ( ) [a-z] [^a] . ε ∅, and \\ before a special character";
const EMPTY_SET: char = '∅';
/// Characters that textbooks use as regex operators or spacing, but that are ordinary symbols in
/// Unix syntax. Using one causes a warning unless the alphabet is declared.
const FOREIGN_OPERATORS: &[char] = &[' ', '∪', '·', '∘', '∗', '⁺'];

/// The estimated memory, in bytes, for each alphabet symbol that a class such as `[a-z]` creates.
const BYTES_PER_MEMBER: usize = 256;
/// The number of nesting levels that the regex-syntax crate may count for one pair of parentheses:
/// the group itself, a union, a concatenation and a repetition.
const LEVELS_PER_GROUP: u32 = 4;

/// Returns `false` for characters that are ordinary in standard Unix regexes, but special to
/// nfa-dot. There are two kinds:
///
/// - Characters that nfa-dot gives a meaning, such as `ε` and `∅`.
/// - Textbook operators such as `∪`. These match themselves, but can cause a warning.
///
/// Standard operators such as `*` give `true`, so the caller must check for them separately.
pub(super) fn is_plain(character: char) -> bool {
    let is_symbol = matches!(
        Syntax::default().piece(&character.to_string()),
        Piece::Plain(_)
    );
    is_symbol && character != EMPTY_SET && !FOREIGN_OPERATORS.contains(&character)
}

/// The placeholder for ε in the pattern passed to regex-syntax. NUL is used because it cannot occur
/// in a command-line argument.
const EPSILON_MARK: char = '\0';

/// Handles regex operators that the user has declared to mean ε, by listing them in `epsilons`. For
/// example, suppose that `$` is declared to mean ε. The `regex-syntax` crate would parse `$` as an
/// anchor, so this function replaces `$` with [`EPSILON_MARK`].
///
/// A repetition operator is replaced only where it has nothing to repeat. If `*` is declared to
/// mean ε, then `(*|a)` means `(ε|a)`, but `a*` is still a repetition.
fn with_epsilons_marked(pattern: &str, epsilons: &[String]) -> String {
    let mut marked = String::with_capacity(pattern.len());
    let (mut is_escaped, mut is_in_class) = (false, false);
    for (at, character) in pattern.char_indices() {
        let is_named =
            !is_escaped && !is_in_class && epsilons.iter().any(|text| text.chars().eq([character]));
        let lacks_operand = marked.is_empty() || marked.ends_with(['(', '|']);
        let is_epsilon = is_named
            && match character {
                '$' | '^' | '.' => true,
                '*' | '+' | '?' | '{' => lacks_operand && !pattern[at..].starts_with("?:"),
                _ => false,
            };
        marked.push(if is_epsilon { EPSILON_MARK } else { character });
        if !is_escaped && matches!(character, '[' | ']') {
            is_in_class = character == '[';
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    marked
}

/// Parses the Unix regex `pattern`. `epsilons` lists additional spellings of ε.
///
/// `source.text` is the input that messages point into. It may have extra text after the regex,
/// such as a line break. It must start with `pattern`, so that byte offsets in the two agree.
///
/// `has_alphabet` says whether the user has declared the alphabet. If not, the parser warns about
/// textbook operators such as `∪`. Unix syntax reads them as ordinary symbols, which the user
/// probably did not intend.
pub(crate) fn parse(
    pattern: &str,
    source: &Source,
    epsilons: &[String],
    has_alphabet: bool,
) -> Result<Regex<Atom>> {
    let tree = ast::parse::ParserBuilder::new()
        .nest_limit(LEVELS_PER_GROUP * (MAX_NESTING as u32 + 1))
        .build()
        .parse(&with_epsilons_marked(pattern, epsilons));
    let tree = tree.map_err(|error| {
        let refusal = match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => too_deep("the parts of the regex"),
            ast::ErrorKind::RepetitionCountDecimalEmpty => {
                Error::syntax("expected a number, as in a{3} or a{0,2}", SUPPORTED)
            }
            kind => Error::syntax(kind, SUPPORTED),
        };
        refusal.at(source.text, error.span().start.offset)
    })?;
    Converter {
        source,
        epsilons,
        has_alphabet,
        class_members: 0,
    }
    .expression(&tree, 0)
}

/// Converts an [`Ast`] from the `regex-syntax` crate to a [`Regex`].
struct Converter<'a> {
    source: &'a Source<'a>,
    epsilons: &'a [String],
    has_alphabet: bool,
    /// The total number of symbols in the character classes so far, for checking the memory limit.
    class_members: usize,
}

impl Converter<'_> {
    fn expression(&mut self, tree: &Ast, depth: usize) -> Result<Regex<Atom>> {
        let span = tree.span();
        let mut all = |trees: &[Ast]| {
            trees
                .iter()
                .map(|tree| self.expression(tree, depth))
                .collect::<Result<Rc<_>>>()
        };
        let pieces = match tree {
            Ast::Concat(sequence) => return all(&sequence.asts).map(Regex::Concat),
            Ast::Alternation(choice) => return all(&choice.asts).map(Regex::Union),
            Ast::Group(group) => {
                if matches!(&group.kind, GroupKind::NonCapturing(flags) if !flags.items.is_empty())
                {
                    return Err(self.refuse(span, "flags"));
                }
                check_nesting(depth + 1, "the groups of the regex")
                    .map_err(|error| error.at(self.source.text, span.start.offset))?;
                return self.expression(&group.ast, depth + 1);
            }
            Ast::Repetition(repetition) => return self.repetition(repetition, depth),
            Ast::Empty(_) => vec![Piece::Epsilon],
            Ast::Literal(literal) => self.literal(literal),
            Ast::Dot(_) => vec![Piece::Any],
            Ast::ClassPerl(class) => self.class(
                &ClassSetItem::Perl(ast::ClassPerl {
                    negated: false,
                    ..*class.clone()
                }),
                class.negated,
            )?,
            Ast::ClassBracketed(class) => match &class.kind {
                ClassSet::Item(item) => self.class(item, class.negated)?,
                ClassSet::BinaryOp(operation) => {
                    return Err(self.refuse(&operation.span, "operations on classes"));
                }
            },
            Ast::ClassUnicode(_) => return Err(self.refuse(span, "Unicode property classes")),
            Ast::Flags(_) => return Err(self.refuse(span, "flags")),
            Ast::Assertion(_) => return Err(self.refuse(span, "anchors and word boundaries")),
        };
        Ok(Regex::Atom(Atom {
            pieces,
            at: span.start.offset as u32,
        }))
    }

    fn repetition(&mut self, repetition: &ast::Repetition, depth: usize) -> Result<Regex<Atom>> {
        if !repetition.greedy {
            return Err(self.refuse(&repetition.op.span, "lazy repetitions"));
        }
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let inner = Rc::new(self.expression(&repetition.ast, depth)?);
        Ok(Regex::Repeat {
            inner,
            min: min as usize,
            max: max.map(|max| max as usize),
        })
    }

    fn literal(&self, literal: &ast::Literal) -> Vec<Piece> {
        let text = literal.c.to_string();
        if literal.kind != LiteralKind::Verbatim {
            return vec![Piece::Exact(vec![text])];
        }
        // Before parsing, `with_epsilons_marked` replaced some spellings of ε with NUL. But a regex
        // from a file can also contain a real NUL. So a NUL means ε only if the original text has a
        // different character at this offset.
        if literal.c == EPSILON_MARK
            && !self.source.text[literal.span.start.offset..].starts_with(EPSILON_MARK)
        {
            return vec![Piece::Epsilon];
        }
        if FOREIGN_OPERATORS.contains(&literal.c) && !self.has_alphabet {
            let remedy = match literal.c {
                ' ' => "remove the space, or give ‹--regex-syntax textbook›",
                _ => "give ‹--regex-syntax textbook›, or write the operator as | * or +",
            };
            self.source.warn(
                DiagnosticKind::List,
                literal.span.start.offset as u32,
                || format!("{} was read as a symbol", cite(&text)),
                &format!(
                    "{remedy}; if it is a symbol, write it in brackets or declare the ‹--alphabet›"
                ),
            );
        }
        let syntax = Syntax {
            epsilons: self.epsilons,
            ..Syntax::default()
        };
        if literal.c == EMPTY_SET {
            Vec::new()
        } else {
            vec![syntax.piece(&text)]
        }
    }

    fn class(&mut self, item: &ClassSetItem, is_negated: bool) -> Result<Vec<Piece>> {
        let (wide, narrow): (Vec<_>, Vec<_>) =
            self.ranges(item)?.into_iter().partition(stays_one_symbol);
        self.class_members += wide.len()
            + narrow
                .iter()
                .map(|range| range.size_hint().0)
                .sum::<usize>();
        let checked = self.source.limits.check_table(
            self.class_members,
            BYTES_PER_MEMBER,
            "expanding the classes",
        );
        checked.map_err(|error| error.at(self.source.text, item.span().start.offset))?;
        let as_symbol = |range: RangeInclusive<char>| {
            CharRange {
                first: *range.start(),
                last: *range.end(),
            }
            .to_string()
        };
        let characters = narrow.into_iter().flatten().map(String::from);
        let members = characters.chain(wide.into_iter().map(as_symbol)).collect();
        Ok(vec![if is_negated {
            Piece::AllBut(members)
        } else {
            Piece::Exact(members)
        }])
    }

    fn ranges(&self, item: &ClassSetItem) -> Result<Vec<RangeInclusive<char>>> {
        Ok(match item {
            ClassSetItem::Empty(_) => Vec::new(),
            ClassSetItem::Literal(literal) => vec![literal.c..=literal.c],
            ClassSetItem::Range(range) => vec![range.start.c..=range.end.c],
            ClassSetItem::Union(union) => union
                .items
                .iter()
                .map(|item| self.ranges(item))
                .collect::<Result<Vec<_>>>()?
                .concat(),
            ClassSetItem::Ascii(ast::ClassAscii { negated: false, .. })
            | ClassSetItem::Perl(ast::ClassPerl { negated: false, .. }) => {
                ascii_ranges(item, self.source.text)
            }
            ClassSetItem::Unicode(_) => {
                return Err(self.refuse(item.span(), "Unicode property classes"));
            }
            _ => return Err(self.refuse(item.span(), "nested or negated classes inside a class")),
        })
    }

    /// Returns the error for the unsupported feature `what`, which is used at `span`.
    fn refuse(&self, span: &Span, what: &str) -> Error {
        let text = cite(&self.source.text[span.start.offset..span.end.offset]);
        Error::invalid(
            format!("{what} such as {text} are not supported"),
            SUPPORTED,
        )
        .at(self.source.text, span.start.offset)
    }
}

/// Returns `true` if a range such as `a-z` should be kept as one symbol, rather than expanded into
/// one symbol per character. A range is kept in two cases:
///
/// - The range is very wide.
/// - Unicode normalization turns one of the range's characters into something outside the range.
///   Such a character cannot be a symbol of its own, because symbols are normalized when read.
fn stays_one_symbol(range: &RangeInclusive<char>) -> bool {
    /// A range is normally expanded into one symbol per character, but only up to this many
    /// characters. The limit is high enough for the 20,992 CJK Unified Ideographs.
    const MAX_EXPANDED_WIDTH: usize = 1 << 15;
    let leaves_range = |character: char| {
        let text = character.to_string();
        CharRange::of_symbol(&normalize(&text)).is_none_or(|normal| !range.contains(&normal.first))
    };
    let width = range.size_hint().0;
    width > MAX_EXPANDED_WIDTH || width > 1 && range.clone().any(leaves_range)
}

/// Returns the ASCII ranges that a class such as `\d`, `\w`, `\s` or `[:alpha:]` matches, using
/// regex-syntax's tables.
fn ascii_ranges(item: &ClassSetItem, pattern: &str) -> Vec<RangeInclusive<char>> {
    let class = Ast::class_bracketed(ast::ClassBracketed {
        span: *item.span(),
        negated: false,
        kind: ClassSet::Item(item.clone()),
    });
    let translated = hir::translate::TranslatorBuilder::new()
        .unicode(false)
        .build()
        .translate(pattern, &class);
    let Ok(HirKind::Class(hir::Class::Bytes(bytes))) = translated.map(hir::Hir::into_kind) else {
        return Vec::new();
    };
    bytes
        .iter()
        .map(|range| char::from(range.start())..=char::from(range.end()))
        .collect()
}
