//! Groups DOT tokens into statements. The `grammar` module checks each statement's syntax, and the
//! `resolver` module then adds the statement's nodes and edges to the graph.
//!
//! An *operand* is what stands on either side of `->`: a node with an optional port, a list of
//! nodes, or a subgraph. This module parses operands itself. The `grammar` module sees each operand
//! as a single token.
//!
//! The input to the `grammar` module is a [`Shape`]: the kinds of a statement's tokens, packed into
//! one integer. A long statement has too many tokens for that integer. So this module splits a long
//! statement into *sections*, either before an arrow or between attributes. Each section is then
//! checked separately.

use super::drawing::{Drawing, Port};
use super::errors::{Fault, diagnose, unexpected};
use super::grammar::{Grammar, Part, Shape, Subject};
use super::lexer::Lexer;
use super::numbered_edges::NumberedEdges;
use super::resolver::Resolver;
use super::template::Template;
use super::token::{Kind, Token};
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::read::dot::syntax::Key;
use crate::runtime::limits::check_nesting;
use crate::{DiagnosticKind, Error, Result};

/// A statement with more tokens than this is split into sections, which are parsed separately. A
/// subgraph, a node list or a node with a port counts as one token.
///
/// The kinds of a statement's tokens are packed into one integer ([`Shape`]), which is the key for
/// caching the parse. That integer has room for only [`Shape::MAX_PARTS`] tokens. The threshold is
/// lower, because a split may have to wait for the end of a `name=value` pair.
const SPLIT_THRESHOLD: usize = 20;

/// Parses one graph from the file. If the file has several, `picture` selects one, counting from 1.
/// The default is the first graph.
pub(crate) fn parse<'a>(source: &'a Source<'a>, picture: Option<usize>) -> Result<Drawing<'a>> {
    let mut lexer = Lexer::new(source);
    let mut token = lexer.next()?;
    let mut number = 1;
    loop {
        let mut parser = Parser::new(source, lexer, token);
        let name = parser.graph()?;
        let has_next = parser.token.kind != Kind::End;
        let has_siblings = has_next || number > 1;
        match picture {
            Some(wanted) if wanted != number && has_next => {
                (lexer, token, number) = (parser.lexer, parser.token, number + 1);
                continue;
            }
            Some(wanted) if wanted != number && has_siblings => {
                let message =
                    format!("‹--picture› {wanted} does not match any automaton in the file");
                let error = Error::invalid(message, format!("choose a number from 1 to {number}"))
                    .about(DiagnosticKind::SeveralGraphs);
                return Err(source.locate(token.at, error));
            }
            None if has_next => source.warn(
                DiagnosticKind::SeveralGraphs,
                parser.token.at,
                || "the file holds more than one graph, and only the first was read".into(),
                "choose with ‹--picture N›, or keep each graph in a file of its own",
            ),
            _ => {}
        }
        let drawing = parser.resolver.finish(parser.lexer.strings, name, token.at);
        return Ok(Drawing {
            has_siblings,
            ..drawing
        });
    }
}

/// Parses an overlay (a DOT file of figure adjustments), which must contain exactly one graph.
///
/// Besides building the graph, the parser logs attributes and ports in [`Drawing::written`]. For an
/// ordinary file, this log stops after a fixed number of entries. For an overlay the log has no
/// limit, so that every attribute name can be checked and every port applied.
pub(crate) fn parse_overlay<'a>(source: &'a Source<'a>) -> Result<Drawing<'a>> {
    let mut lexer = Lexer::new(source);
    let token = lexer.next()?;
    let refuse = |at, message| {
        let help = "an overlay is one DOT graph, such as digraph { q1 [nfa_move=\"0,-1\"] }";
        Err(source.locate(at, Error::syntax(message, help)))
    };
    if !matches!(token.kind, Kind::Strict | Kind::Digraph) {
        return refuse(token.at, "expected `digraph`");
    }
    let mut parser = Parser::new(source, lexer, token);
    parser.resolver.written.is_complete = true;
    let name = parser.graph()?;
    if parser.token.kind != Kind::End {
        return refuse(parser.token.at, "a second graph begins here");
    }
    Ok(parser.resolver.finish(parser.lexer.strings, name, token.at))
}

struct Parser<'a> {
    source: &'a Source<'a>,
    lexer: Lexer<'a>,
    /// The next token, which has not been consumed yet.
    token: Token,
    grammar: Grammar,
    resolver: Resolver<'a>,
    /// The tokens of the statements being parsed. Statements can nest, and the innermost
    /// statement's tokens come last.
    ///
    /// Only the first token of each operand of `->` is stored. For example, `p:n -> {q r}` takes
    /// three entries: `p` for the left operand, then `->`, then `{` for the right operand.
    parts: Vec<Token>,
    attributes: Vec<(Token, Token)>,
    /// The two most recent templates, newest first. A template lets similar statements skip the
    /// full parser. For example, `p -> q [label=a]` gives a template that matches
    /// `r -> s [label=b]`.
    templates: [Option<Template>; 2],
    numbered_edges: NumberedEdges,
}

/// A run of tokens whose syntax is checked in one go. The tokens themselves are stored in
/// `Parser::parts`.
///
/// A section is usually a whole statement, such as `p -> q [label=a]`. A very long statement is
/// split into several sections.
struct Section {
    shape: Shape,
    /// The collected tokens are `Parser::parts[base..]`.
    base: usize,
}

impl<'a> Parser<'a> {
    /// Creates a parser for the graph that begins with `token`.
    fn new(source: &'a Source<'a>, lexer: Lexer<'a>, token: Token) -> Self {
        Parser {
            source,
            lexer,
            token,
            grammar: Grammar::default(),
            resolver: Resolver::new(source, token.kind == Kind::Strict),
            parts: Vec::new(),
            attributes: Vec::new(),
            templates: [None; 2],
            numbered_edges: NumberedEdges::default(),
        }
    }

    fn advance(&mut self) -> Result<Token> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next()?))
    }

    /// Consumes the next token if it is of the given kind, and returns whether it did.
    fn skip(&mut self, kind: Kind) -> Result<bool> {
        let is_there = self.token.kind == kind;
        if is_there {
            self.advance()?;
        }
        Ok(is_there)
    }

    fn expect(&mut self, kind: Kind, wanted: &str) -> Result<Token> {
        if self.token.kind == kind {
            self.advance()
        } else {
            Err(self.unexpected(self.token, wanted))
        }
    }

    fn unexpected(&self, token: Token, wanted: &str) -> Error {
        self.lexer.error(
            token.at as usize,
            unexpected(token.kind, self.lexer.strings.get(token), wanted),
        )
    }

    /// Parses one graph and returns its name, if it has one. Afterwards, the next token is either
    /// the end of the file or the start of another graph.
    fn graph(&mut self) -> Result<Option<Token>> {
        self.skip(Kind::Strict)?;
        let refusal = match self.token.kind {
            Kind::Digraph => None,
            Kind::Graph => Some(Error::invalid(
                "this graph is undirected",
                "write `digraph`, and `->` for the edges",
            )),
            Kind::End => Some(Error::invalid(
                "the input is empty: it holds no graph",
                "an automaton begins with `digraph {`",
            )),
            _ => Some(Error::syntax(
                "expected `digraph`",
                "an automaton begins with `digraph {`; for other formats, see ‹--from›",
            )),
        };
        if let Some(refusal) = refusal {
            return Err(self.source.locate(self.token.at, refusal));
        }
        self.advance()?;
        let name = Some(self.token).filter(|name| name.kind == Kind::Id);
        self.skip(Kind::Id)?;
        self.body()?;
        while self.skip(Kind::Semicolon)? {}
        match self.token.kind {
            Kind::End | Kind::Strict | Kind::Digraph | Kind::Graph => Ok(name),
            _ => {
                let error = Error::syntax(
                    "text after the end of the graph",
                    "remove it, or look for an extra `}` before it",
                );
                Err(self.lexer.error(self.token.at as usize, error))
            }
        }
    }

    fn body(&mut self) -> Result<()> {
        let opening = self.expect(Kind::OpenBrace, "`{`")?;
        while !self.skip(Kind::CloseBrace)? {
            if self.token.kind == Kind::End {
                let error = Error::syntax("this `{` is never closed", "add the missing `}`");
                return Err(match self.lexer.suspect_string {
                    Some(_) => self.lexer.error(self.token.at as usize, error),
                    None => self.source.locate(opening.at, error),
                });
            }
            self.statement()?;
            self.repeated_statements()?;
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        let (at, first_operand) = (self.token.at, self.resolver.operands.len());
        let mut section = Section {
            shape: Shape::EMPTY,
            base: self.parts.len(),
        };
        if matches!(self.token.kind, Kind::Node | Kind::Edge | Kind::Graph) {
            self.take(&mut section)?;
            // Graphviz accepts a macro name here and ignores it, as with `big` in
            // `node big = [width=2]`.
            if self.skip(Kind::Id)? && !self.skip(Kind::Equals)? {
                return Err(self.unexpected(self.parts[section.base], "a statement"));
            }
        } else {
            self.chain(&mut section)?;
        }
        self.attributes.clear();
        while self.token.kind == Kind::OpenBracket {
            self.attribute_list(&mut section)?;
        }
        let subject = self.parse_section(&section)?;
        self.skip(Kind::Semicolon)?;
        // The fast path for repeated statements does not record ports, such as the `:s` in `q:s`.
        // So do not let it use a statement with ports as a template.
        let has_ports = self
            .resolver
            .written
            .ports
            .last()
            .is_some_and(|port| port.at == at);
        if !has_ports && let Some(template) = self.template(&section, first_operand) {
            self.templates = [Some(template), self.templates[0]];
        }
        self.parts.truncate(section.base);
        self.resolver.apply(
            subject,
            first_operand,
            &self.attributes,
            at,
            &self.lexer.strings,
        )
    }

    /// Makes a template from the statement just parsed, so that similar statements can skip the
    /// full parser. For example, `p -> q [label=a]` gives `_ -> _ [label=_]`.
    ///
    /// Returns `None` in these cases:
    ///
    /// - The statement is neither a single node (`p [...]`) nor a single edge (`p -> q [...]`).
    /// - The statement has a `key` or `nfa_*` attribute.
    /// - The statement has an attribute whose values must be recorded for the typo checks.
    /// - [`Template::new`] rejects the statement.
    fn template(&self, section: &Section, first_operand: usize) -> Option<Template> {
        let parts = &self.parts[section.base..];
        let nodes = match self.resolver.operands.single_nodes(first_operand)? {
            1 => &[parts[0]][..],
            2 => &[parts[0], parts[2]],
            _ => return None,
        };
        let name = |&(name, _): &(Token, Token)| self.lexer.strings.bytes(name);
        let written = &self.resolver.written;
        let needs_full_parser =
            |name| Resolver::is_key_or_setting(name) || written.must_record(name);
        if self.attributes.iter().map(name).any(needs_full_parser) {
            return None;
        }
        let values = self
            .attributes
            .iter()
            .map(|attribute| (Key::named(name(attribute)), attribute.1));
        Template::new(nodes, values, self.token.at, &self.lexer)
    }

    /// Reads statements without the full parser for as long as possible. Stops at the first
    /// statement that matches neither `self.numbered_edges` nor any of `self.templates`.
    #[inline(never)]
    fn repeated_statements(&mut self) -> Result<()> {
        let (mut at, mut slots) = (self.token.at as usize, [self.token; _]);
        let (text, strings) = (self.lexer.bytes, &self.lexer.strings);
        'statements: loop {
            let defaults = self.resolver.edge_defaults();
            while let Some(run) = self.numbered_edges.run(text, at, defaults) {
                self.resolver.add_run(&run, strings)?;
                at = run.end;
            }
            for template in self.templates.iter().flatten() {
                if let Some(next) = template.fit(at, &self.lexer, &mut slots) {
                    let names = &slots[..template.nodes];
                    self.resolver
                        .apply_simple(names, template.values(&slots), strings)?;
                    if names.len() == 2
                        && self.numbered_edges.takes_example()
                        && let Some(example) = self.resolver.make_example(names, next, strings)
                    {
                        self.numbered_edges.learn(text, &example);
                    }
                    at = next;
                    continue 'statements;
                }
            }
            break;
        }
        if at > self.token.at as usize {
            self.lexer.at = at;
            self.advance()?;
        }
        Ok(())
    }

    /// Reads the part of a statement before its attribute lists: either operands joined by arrows,
    /// as in `a -> b -> c`, or an assignment `name = value`.
    fn chain(&mut self, section: &mut Section) -> Result<()> {
        loop {
            let first = self.token;
            match first.kind {
                Kind::Id => {
                    self.advance()?;
                    if self.token.kind == Kind::Equals && section.shape == Shape::EMPTY {
                        self.push(section, Part::Token(Kind::Id), first);
                        self.take(section)?;
                        return if self.token.kind == Kind::Id {
                            self.take(section)
                        } else {
                            Ok(())
                        };
                    }
                    let statement = self.parts.get(section.base).unwrap_or(&first).at;
                    self.node_list(first, statement)?;
                }
                Kind::Subgraph | Kind::OpenBrace => self.subgraph()?,
                _ => return Ok(()),
            }
            self.push(section, Part::Operand, first);
            if self.token.kind != Kind::Arrow {
                return Ok(());
            }
            // A long chain `a -> b -> c -> …` would overflow `section`. So check the syntax of the
            // chain so far, and then drop every token except `a`. No edge is lost, because the
            // resolver keeps its own list of the operands.
            if self.parts.len() - section.base > SPLIT_THRESHOLD / 2 {
                self.split_statement(section, 1)?;
            }
            self.take(section)?;
        }
    }

    /// Reads a list of one or more nodes, such as `a, b:n` in `a, b:n -> c`. Each node may have a
    /// port, here `:n`.
    ///
    /// `name` is the first node's name, which the caller has already consumed. `statement` is the
    /// byte offset of the enclosing statement.
    fn node_list(&mut self, mut name: Token, statement: u32) -> Result<()> {
        for index in 0.. {
            let node = self
                .resolver
                .list_node(name, index == 0, &self.lexer.strings)?;
            if !matches!(self.token.kind, Kind::Colon | Kind::Comma) {
                break;
            }
            let mut port = None;
            for _ in ["port", "compass point"] {
                if self.skip(Kind::Colon)? {
                    port = Some(self.expect(Kind::Id, "a port")?);
                }
            }
            let written = &mut self.resolver.written;
            if let Some(name) = port.filter(|_| written.ports.len() < written.capacity()) {
                written.ports.push(Port {
                    node,
                    name,
                    at: statement,
                });
            }
            if !self.skip(Kind::Comma)? {
                break;
            }
            name = self.expect(Kind::Id, "another node after the comma")?;
        }
        Ok(())
    }

    fn subgraph(&mut self) -> Result<()> {
        check_nesting(self.resolver.depth() + 1, "braces")
            .map_err(|error| self.source.locate(self.token.at, error))?;
        let name = if self.skip(Kind::Subgraph)? && self.token.kind == Kind::Id {
            Some(self.advance()?)
        } else {
            None
        };
        self.resolver
            .open_subgraph(name, &self.lexer.strings, self.token.at)?;
        self.body()?;
        self.resolver.close_subgraph();
        Ok(())
    }

    fn attribute_list(&mut self, section: &mut Section) -> Result<()> {
        let opening = self.token;
        self.take(section)?;
        loop {
            if self.parts.len() - section.base > SPLIT_THRESHOLD {
                self.split_attribute_list(section, opening)?;
            }
            match self.token.kind {
                Kind::CloseBracket => return self.take(section),
                kind if Shape::can_hold(kind) => self.take(section)?,
                _ => return Err(self.diagnose(section)),
            }
        }
    }

    /// Tries to split a long attribute list at the parser's current position.
    ///
    /// A statement's tokens are collected in `section`, which has limited room. To make room,
    /// `[a=1 b=2]` is treated as `[a=1][b=2]`. This method parses `[a=1]`, and the caller goes on
    /// to read `b=2]`.
    ///
    /// Inside a `name=value` pair this method does nothing, and the caller tries again after the
    /// next token. A valid list has a place to split every few tokens. So if `section` fills up
    /// before such a place is found, this method returns a syntax error.
    #[cold]
    fn split_attribute_list(&mut self, section: &mut Section, opening: Token) -> Result<()> {
        let parts = section.shape.parts();
        let ends_in = |kinds: &[Kind]| {
            parts.ends_with(&kinds.iter().copied().map(Part::Token).collect::<Vec<_>>())
        };
        let follows_attribute = [
            &[Kind::Equals, Kind::Id][..],
            &[Kind::Comma],
            &[Kind::Semicolon],
        ]
        .iter()
        .any(|kinds| ends_in(kinds));
        if ends_in(&[Kind::OpenBracket]) || follows_attribute && self.token.kind == Kind::Id {
            self.push(section, Part::Token(Kind::CloseBracket), self.token);
            let head = parts
                .iter()
                .take_while(|&&part| part != Part::Token(Kind::OpenBracket))
                .count();
            self.split_statement(section, head.min(3))?;
            self.push(section, Part::Token(Kind::OpenBracket), opening);
        } else if parts.len() + 2 >= Shape::MAX_PARTS {
            // `section` is almost full and there is still no place to split, so the list is
            // malformed.
            return Err(self.diagnose(section));
        }
        Ok(())
    }

    /// Splits a statement that is too long to parse in one go. Parses the tokens collected in
    /// `section`, and then discards all except the first `kept` tokens. A subgraph, a node list or
    /// a node with a port counts as one token.
    ///
    /// The kept tokens turn the rest of the statement into a valid statement too. For example,
    /// `p -> q [a=1 b=2]` is parsed as `p -> q [a=1]` and then as `p -> q [b=2]`. Here `kept` is 3,
    /// for `p`, `->` and `q`. The caller inserts the `]` after `a=1` and the `[` before `b=2`.
    #[cold]
    fn split_statement(&mut self, section: &mut Section, kept: usize) -> Result<()> {
        self.parse_section(section)?;
        while self.parts.len() > section.base + kept {
            self.parts.pop();
            section.shape = section.shape.without_last();
        }
        Ok(())
    }

    /// Consumes the next token and adds it to `section`, which collects the current statement's
    /// tokens.
    fn take(&mut self, section: &mut Section) -> Result<()> {
        let token = self.advance()?;
        self.push(section, Part::Token(token.kind), token);
        Ok(())
    }

    fn push(&mut self, section: &mut Section, part: Part, token: Token) {
        section.shape = section.shape.then(part);
        self.parts.push(token);
    }

    /// Parses the tokens collected in `section`. They form a statement such as `p -> q [label=a]`,
    /// or a part of a very long statement.
    ///
    /// Appends the attributes, here `label=a`, to `self.attributes`. Returns what those attributes
    /// apply to, here edges.
    fn parse_section(&mut self, section: &Section) -> Result<Subject> {
        let Some(plan) = self.grammar.plan(section.shape) else {
            return Err(self.diagnose(section));
        };
        let parts = &self.parts[section.base..];
        self.attributes.extend(
            plan.attributes
                .iter()
                .map(|&(name, value)| (parts[name], parts[value])),
        );
        Ok(plan.subject)
    }

    #[cold]
    fn diagnose(&self, section: &Section) -> Error {
        let token = |index: usize| {
            self.parts
                .get(section.base + index)
                .copied()
                .unwrap_or(self.token)
        };
        let (index, error) = match diagnose(&section.shape.parts()) {
            Fault::Unexpected(index, wanted) => return self.unexpected(token(index), wanted),
            Fault::UnclosedBracket(index) => (
                index,
                Error::syntax("this `[` is never closed", "add the missing `]`"),
            ),
            Fault::NoValue(index) => {
                let message = format!(
                    "expected `=` after {}",
                    cite(self.lexer.strings.get(token(index)))
                );
                (
                    index,
                    Error::syntax(
                        message,
                        "write name=value, with double quotes around a list: label=\"a,b\"",
                    ),
                )
            }
        };
        self.lexer.error(token(index).at as usize, error)
    }
}
