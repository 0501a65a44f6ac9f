//! Parses single DOT statements, using the `dot-parser` crate.
//!
//! The crate rejects or misreads some valid IDs, so it is never shown the real ones. Instead, the
//! statement's tokens are numbered from 0, and every ID is replaced by its token number. For
//! example, `p -> q [label = a]` has eight tokens and becomes `0 -> 2 [4 = 6]`. The numbers in the
//! parsed result lead back to the real IDs and their source positions.
//!
//! A statement without the text of its IDs is called a *shape*. A file has few distinct shapes, so
//! each shape is parsed once and the result is cached.

use dot_parser::ast::{AttrList, AttrStmt, Graph, ID, NodeID, Stmt};
use either::Either;
use hashbrown::HashMap;

use super::token::Kind;

/// One element of a statement: a single token, or a whole operand of the edge operator `->`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// A node, a list of nodes or a subgraph. It may stand on one side of `->`, or alone, like `p`
    /// in `p [color = red]`.
    Operand,
    Token(Kind),
}

/// A statement without the text of its IDs. For example, `p -> q [label = a]` and
/// `x -> y [color = red]` have the same shape.
///
/// The integer holds a sequence of [`Part`]s, at four bits each, with the last part in the lowest
/// bits. A single 1 bit above the first part shows how long the sequence is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape(u128);

/// The token kinds that a [`Shape`] can contain, each with its DOT text. A kind's index in this
/// array equals `kind as usize`, and is the four-bit code that a `Shape` stores.
const TOKENS: [(Kind, &str); 10] = [
    (Kind::Id, ""),
    (Kind::Arrow, "->"),
    (Kind::Equals, "="),
    (Kind::OpenBracket, "["),
    (Kind::CloseBracket, "]"),
    (Kind::Comma, ","),
    (Kind::Semicolon, ";"),
    (Kind::Node, "node"),
    (Kind::Edge, "edge"),
    (Kind::Graph, "graph"),
];
const OPERAND: u8 = 15;

impl Shape {
    pub const EMPTY: Shape = Shape(1);
    /// The maximum number of [`Part`]s that fit in the `u128`. Each part takes 4 bits. One more
    /// bit, a leading 1, marks where the sequence starts. So the maximum is (128 - 1) / 4.
    pub const MAX_PARTS: usize = 31;

    #[inline]
    pub fn can_hold(kind: Kind) -> bool {
        (kind as usize) < TOKENS.len()
    }

    #[inline]
    pub fn then(self, part: Part) -> Shape {
        let code = if let Part::Token(kind) = part {
            kind as u8
        } else {
            OPERAND
        };
        Shape(self.0 << 4 | u128::from(code))
    }

    pub fn without_last(self) -> Shape {
        Shape(self.0 >> 4)
    }

    pub fn parts(self) -> Vec<Part> {
        let codes = (0..self.0.ilog2() / 4)
            .rev()
            .map(|index| (self.0 >> (4 * index)) as usize & 15);
        codes
            .map(|code| {
                TOKENS
                    .get(code)
                    .map_or(Part::Operand, |&(kind, _)| Part::Token(kind))
            })
            .collect()
    }
}

/// What a statement's attributes apply to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Nodes,
    Edges,
    NodeDefaults,
    EdgeDefaults,
    Graph,
}

/// The parsed structure of a statement: what its attributes apply to, and which tokens hold them.
///
/// The structure does not depend on the names and values in the statement. So all statements of one
/// [`Shape`], such as `_ -> _ [_ = _]`, share one `Plan`.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub subject: Subject,
    /// For each `name=value` attribute, the indices of the name and the value among the statement's
    /// tokens, counting from 0. For example, `p -> q [label = a]` gives `(4, 6)`.
    ///
    /// A subgraph, a node list or a node with a port counts as one token.
    pub attributes: Vec<(usize, usize)>,
}

#[derive(Default)]
pub(crate) struct Grammar {
    plans: Vec<(Shape, Plan)>,
    known: HashMap<Shape, usize>,
    /// The index in `plans` of the most recently used entry. It is tried first, because consecutive
    /// statements usually have the same structure.
    latest: usize,
}

impl Grammar {
    /// Parses a statement given as its sequence of token kinds (`shape`), or returns the cached
    /// result. Returns `None` if the statement is invalid.
    #[inline]
    pub fn plan(&mut self, shape: Shape) -> Option<&Plan> {
        if self
            .plans
            .get(self.latest)
            .is_none_or(|(latest, _)| *latest != shape)
        {
            self.latest = self.find(shape)?;
        }
        Some(&self.plans[self.latest].1)
    }

    fn find(&mut self, shape: Shape) -> Option<usize> {
        if !self.known.contains_key(&shape) {
            self.plans.push((shape, parse(shape)?));
            self.known.insert(shape, self.plans.len() - 1);
        }
        Some(self.known[&shape])
    }
}

fn parse(shape: Shape) -> Option<Plan> {
    let written = shape
        .parts()
        .into_iter()
        .enumerate()
        .map(|(index, part)| match part {
            Part::Operand | Part::Token(Kind::Id) => format!("{index} "),
            Part::Token(kind) => format!("{} ", TOKENS[kind as usize].1),
        });
    // `dot-parser` rejects an empty attribute list, so insert the dummy attribute `none = none`.
    // Every real name has just been replaced by its token number. The dummy's name is not a number,
    // so the code below drops the dummy.
    let text = format!(
        "digraph {{ {} }}",
        written
            .collect::<String>()
            .replace("[ ]", "[ none = none ]")
    );
    let graph = Graph::<(ID, ID)>::try_from(text.as_str()).ok()?;
    let [statement] = <[_; 1]>::try_from(graph.stmts.stmts).ok()?;
    let parts = shape.parts();
    let is_operand = |node: &NodeID| {
        node.id
            .parse()
            .is_ok_and(|index: usize| parts[index] == Part::Operand)
    };
    let (subject, list) = match statement {
        Stmt::NodeStmt(node) => is_operand(&node.node).then_some((Subject::Nodes, node.attr))?,
        Stmt::EdgeStmt(edge) => {
            let heads = std::iter::successors(Some(&edge.next), |head| head.next.as_deref())
                .map(|head| &head.to);
            let all_operands = heads
                .chain([&edge.from])
                .all(|end| matches!(end, Either::Left(node) if is_operand(node)));
            all_operands.then_some((Subject::Edges, edge.attr))?
        }
        Stmt::AttrStmt(AttrStmt::Node(list)) => (Subject::NodeDefaults, Some(list)),
        Stmt::AttrStmt(AttrStmt::Edge(list)) => (Subject::EdgeDefaults, Some(list)),
        Stmt::AttrStmt(AttrStmt::Graph(list)) => (Subject::Graph, Some(list)),
        Stmt::IDEq(name, value) => {
            let attribute = (name.trim().parse().ok()?, value.trim().parse().ok()?);
            return (parts[0] != Part::Operand).then(|| Plan {
                subject: Subject::Graph,
                attributes: vec![attribute],
            });
        }
        Stmt::Subgraph(_) => return None,
    };
    let index = |id: ID| Into::<String>::into(id).parse().ok();
    let pairs = list
        .into_iter()
        .flat_map(|AttrList { elems }| elems)
        .flat_map(|list| list.elems);
    Some(Plan {
        subject,
        attributes: pairs
            .filter_map(|(name, value)| index(name).zip(index(value)))
            .collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_token_stands_at_its_code() {
        assert!(
            TOKENS
                .iter()
                .enumerate()
                .all(|(code, (kind, _))| *kind as usize == code)
        );
    }
}
