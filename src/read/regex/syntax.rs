//! From regex-syntax's tree to an `Expression`, refusing by name what has no place in one.

use std::ops::RangeInclusive;

use regex_syntax::ast::{
    self, Ast, ClassSet, ClassSetItem, GroupKind, LiteralKind, RepetitionKind, RepetitionRange, Span,
};
use regex_syntax::hir::{self, HirKind};

use super::Expression;
use crate::diagnostic::cite;
use crate::limits::{MAX_NESTING, check_nesting, too_deep};
use crate::notation::{Piece, Syntax};
use crate::read::sketch::{BYTES_PER_ITEM, Sketch};
use crate::read::source::{Guess, Source};
use crate::{Error, ReadOptions, Result};

const SUPPORTED: &str = "a regex may use | * + ? {m,n} ( ) [a-z] [^a] . ε ∅, and \\ before a special character";
const EMPTY_SET: char = '∅';
/// Characters that courses use as operators or for layout, but that are symbols here.
const FOREIGN_OPERATORS: &[char] = &[' ', '∪', '·', '∘', '∗', '⁺'];

pub(super) fn parse(source: &Source, options: &ReadOptions, sketch: &mut Sketch) -> Result<Expression> {
    // The parser counts a group's choice, sequence and repetition as levels too.
    let tree = ast::parse::ParserBuilder::new().nest_limit(4 * (MAX_NESTING as u32 + 1)).build().parse(source.text);
    let tree = tree.map_err(|error| {
        let refusal = match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => too_deep("the parts of the regex"),
            kind => Error::syntax(kind, SUPPORTED),
        };
        refusal.at(source.text, error.span().start.offset)
    })?;
    Converter { source, options, sketch, class_members: 0 }.expression(&tree, 0)
}

struct Converter<'a> {
    source: &'a Source<'a>,
    options: &'a ReadOptions,
    sketch: &'a mut Sketch,
    class_members: usize,
}

impl Converter<'_> {
    fn expression(&mut self, tree: &Ast, depth: usize) -> Result<Expression> {
        let span = tree.span();
        let mut all = |trees: &[Ast]| trees.iter().map(|tree| self.expression(tree, depth)).collect::<Result<Vec<_>>>();
        let pieces = match tree {
            Ast::Concat(sequence) => return all(&sequence.asts).map(Expression::Sequence),
            Ast::Alternation(choice) => return all(&choice.asts).map(Expression::Choice),
            Ast::Group(group) => {
                if matches!(&group.kind, GroupKind::NonCapturing(flags) if !flags.items.is_empty()) {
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
            Ast::ClassPerl(class) => {
                self.class(&ClassSetItem::Perl(ast::ClassPerl { negated: false, ..*class.clone() }), class.negated)?
            }
            Ast::ClassBracketed(class) => match &class.kind {
                ClassSet::Item(item) => self.class(item, class.negated)?,
                ClassSet::BinaryOp(operation) => return Err(self.refuse(&operation.span, "operations on classes")),
            },
            Ast::ClassUnicode(_) => return Err(self.refuse(span, "Unicode property classes")),
            Ast::Flags(_) => return Err(self.refuse(span, "flags")),
            Ast::Assertion(_) => return Err(self.refuse(span, "anchors and word boundaries")),
        };
        Ok(Expression::Step(self.sketch.add_label(pieces, span.start.offset as u32)))
    }

    fn repetition(&mut self, repetition: &ast::Repetition, depth: usize) -> Result<Expression> {
        if !repetition.greedy {
            return Err(self.refuse(&repetition.op.span, "lazy repetitions"));
        }
        let (least, most) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
            RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
        };
        let inner = Box::new(self.expression(&repetition.ast, depth)?);
        Ok(Expression::Repeat { inner, least: least as usize, most: most.map(|most| most as usize) })
    }

    fn literal(&self, literal: &ast::Literal) -> Vec<Piece> {
        let text = literal.c.to_string();
        if literal.kind != LiteralKind::Verbatim {
            return vec![Piece::Exact(vec![text])];
        }
        if FOREIGN_OPERATORS.contains(&literal.c) && self.options.alphabet.is_none() {
            let help = "remove it or write the operator as | * or +; \
                        if it is a symbol, write it in brackets or declare the --alphabet";
            self.source.warn(
                Guess::List,
                literal.span.start.offset as u32,
                || format!("{} was read as a symbol", cite(&text)),
                help,
            );
        }
        let syntax = Syntax { epsilons: &self.options.epsilon, ..Syntax::default() };
        (literal.c != EMPTY_SET).then(|| syntax.piece(&text)).into_iter().collect()
    }

    fn class(&mut self, item: &ClassSetItem, is_negated: bool) -> Result<Vec<Piece>> {
        let ranges = self.ranges(item)?;
        self.class_members += ranges.iter().map(|range| range.size_hint().0).sum::<usize>();
        let checked = self.source.limits.check_table(self.class_members, 4 * BYTES_PER_ITEM, "expanding the classes");
        checked.map_err(|error| error.at(self.source.text, item.span().start.offset))?;
        let members = ranges.into_iter().flatten().map(String::from).collect();
        Ok(vec![if is_negated { Piece::AllBut(members) } else { Piece::Exact(members) }])
    }

    fn ranges(&self, item: &ClassSetItem) -> Result<Vec<RangeInclusive<char>>> {
        Ok(match item {
            ClassSetItem::Empty(_) => Vec::new(),
            ClassSetItem::Literal(literal) => vec![literal.c..=literal.c],
            ClassSetItem::Range(range) => vec![range.start.c..=range.end.c],
            ClassSetItem::Union(union) => {
                union.items.iter().map(|item| self.ranges(item)).collect::<Result<Vec<_>>>()?.concat()
            }
            ClassSetItem::Ascii(ast::ClassAscii { negated: false, .. })
            | ClassSetItem::Perl(ast::ClassPerl { negated: false, .. }) => ascii_ranges(item, self.source.text),
            ClassSetItem::Unicode(_) => return Err(self.refuse(item.span(), "Unicode property classes")),
            _ => return Err(self.refuse(item.span(), "nested or negated classes inside a class")),
        })
    }

    fn refuse(&self, span: &Span, what: &str) -> Error {
        let text = cite(&self.source.text[span.start.offset..span.end.offset]);
        Error::invalid(format!("{what} such as {text} are not supported"), SUPPORTED)
            .at(self.source.text, span.start.offset)
    }
}

/// The ASCII members of `\d`, `\w`, `\s` or `[:alpha:]`, from regex-syntax's own tables.
fn ascii_ranges(item: &ClassSetItem, pattern: &str) -> Vec<RangeInclusive<char>> {
    let class = Ast::class_bracketed(ast::ClassBracketed {
        span: *item.span(),
        negated: false,
        kind: ClassSet::Item(item.clone()),
    });
    let translated = hir::translate::TranslatorBuilder::new().unicode(false).build().translate(pattern, &class);
    let Ok(HirKind::Class(hir::Class::Bytes(bytes))) = translated.map(hir::Hir::into_kind) else { return Vec::new() };
    bytes.iter().map(|range| char::from(range.start())..=char::from(range.end())).collect()
}
