//! Converts an automaton to a regular expression by state elimination, and records the edge labels
//! that each removal recomputes.

use hashbrown::HashMap;

use super::order::named_states;
use super::rounds::TASK;
use crate::automaton::StateNames;
use crate::convert::eliminate::{Generalized, good_eliminations};
use crate::regex::{Binding, Printer};
use crate::support::collections::Index;
use crate::teaching::prose::{Prose, prose};
use crate::{Limits, Nfa, RegexSyntax, Result, StateId};

/// The number of copies of a label's text that are in memory while the label is written out.
const COPIES_OF_LABEL: usize = 4;
/// The estimated memory, in bytes, of one recorded edge, not counting its label.
const BYTES_PER_EDGE: usize = 256;

/// The steps of converting an automaton to a regular expression by state elimination.
#[derive(Clone, Debug)]
pub struct Elimination {
    pub(crate) nfa: Nfa,
    pub(crate) first_edges: Vec<RegexEdge>,
    steps: Vec<EliminationStep>,
    regex: String,
    pub(crate) syntax: RegexSyntax,
    /// Whether the user chose the order in which states are removed.
    pub(crate) has_given_order: bool,
}

/// The removal of one state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EliminationStep {
    /// The state that is removed.
    pub state: StateId,
    /// The edges from each predecessor of the removed state to each of its successors, with their
    /// recomputed labels. A recomputed label may equal the old one.
    pub edges: Vec<RegexEdge>,
}

/// An edge labelled with a regular expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RegexEdge {
    /// The source state, or `None` for the start state that state elimination adds.
    pub from: Option<StateId>,
    /// The target state, or `None` for the accepting state that state elimination adds.
    pub to: Option<StateId>,
    /// The regular expression that labels the edge.
    pub regex: String,
    /// The precedence of the regex's outermost operator, which decides when it needs parentheses.
    binding: Binding,
    pub(crate) id: EdgeId,
    /// The earlier edges from which this edge's label was built. `None` if no state removal has
    /// recomputed the label.
    pub(crate) origin: Option<Detour>,
}

/// Identifies an edge in an [`Elimination`].
///
/// An `Elimination` stores a list of the initial edges. For each eliminated state, it also stores a
/// list of the edges that were added or relabelled. An `EdgeId` is a position in one of these
/// lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct EdgeId {
    /// Selects the list of edges. Stage 0 is `first_edges`. Stage n is `steps[n - 1].edges`, which
    /// comes from eliminating the nth state.
    stage: usize,
    index: usize,
}

/// The four edges that are combined into a new label when a state is removed. The new label is the
/// regex `direct | into around* out`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Detour {
    /// The existing edge from the source of `into` to the target of `out`, if there is one.
    pub direct: Option<EdgeId>,
    /// The edge into the removed state.
    pub into: EdgeId,
    /// The removed state's self-loop, if any.
    pub around: Option<EdgeId>,
    /// The edge out of the removed state.
    pub out: EdgeId,
}

impl Detour {
    pub fn edges(self) -> [Option<EdgeId>; 4] {
        [self.direct, Some(self.into), self.around, Some(self.out)]
    }
}

impl Elimination {
    /// Returns the edges as they are before any state is removed. Edges of unreachable and dead
    /// states are left out.
    pub fn first_edges(&self) -> &[RegexEdge] {
        &self.first_edges
    }

    /// Returns one step for each removed state, in order of removal.
    pub fn steps(&self) -> &[EliminationStep] {
        &self.steps
    }

    /// Returns the resulting regular expression, which labels the last remaining edge. If the
    /// language is empty, no edge remains, and the result is the regex for ∅.
    pub fn regex(&self) -> &str {
        &self.regex
    }

    /// Returns an edge's label as it was before simplification, such as `a|bc*d`. This is the union
    /// of the old label (`a`) and the path through the removed state (`bc*d`).
    ///
    /// Returns `None` for the [`first_edges`](Self::first_edges), which no removal produced.
    ///
    /// # Panics
    ///
    /// May panic if the edge belongs to another elimination.
    pub fn unsimplified(&self, edge: &RegexEdge) -> Option<String> {
        Some(self.formula(edge.origin?, |_| None).plain())
    }

    pub(crate) fn edge(&self, id: EdgeId) -> &RegexEdge {
        match id.stage.checked_sub(1) {
            None => &self.first_edges[id.index],
            Some(step) => &self.steps[step].edges[id.index],
        }
    }

    /// Formats the label that an edge p → q gets when a state r is removed, before simplification.
    ///
    /// The label has the form `A|BC*D`. `detour` identifies the four edges whose labels are
    /// combined: A is p → q, B is p → r, C is the self-loop of r, and D is r → q.
    ///
    /// If `name` returns a short name for one of these edges, such as R1, that name is shown
    /// instead of the edge's label.
    pub(crate) fn formula(&self, detour: Detour, name: impl Fn(EdgeId) -> Option<Prose>) -> Prose {
        let operand = |id: EdgeId, within: Binding| {
            name(id).unwrap_or_else(|| match self.edge(id) {
                edge if edge.binding >= within => Prose::formula(&edge.regex),
                edge => Prose::formula(format!("({})", edge.regex)),
            })
        };
        let choice = if self.syntax == RegexSyntax::Unix {
            "|"
        } else {
            "+"
        };
        let direct = detour
            .direct
            .map(|id| prose![operand(id, Binding::Union), Prose::formula(choice)]);
        let around = detour
            .around
            .map(|id| prose![operand(id, Binding::Atom), Prose::formula("*")]);
        prose![
            direct.unwrap_or_default(),
            operand(detour.into, Binding::Concat),
            around.unwrap_or_default(),
            operand(detour.out, Binding::Concat)
        ]
    }

    /// Runs state elimination. The states named in `first` are removed first, and the others follow
    /// in an order that keeps the regex short.
    pub(crate) fn new(
        nfa: &Nfa,
        first: &[String],
        syntax: RegexSyntax,
        limits: &Limits,
    ) -> Result<Self> {
        limits.check_shown_states(nfa.state_count(), "explain")?;
        let mut automaton = Generalized::new(nfa, limits)?;
        let mut after_first = automaton.clone();
        for state in named_states(nfa, first)? {
            // Skip unreachable and dead states. Their edges have already been dropped, so there is
            // nothing to eliminate.
            if after_first.degree(state.index()) > 0 {
                after_first.remove(state.index(), limits)?;
            }
        }
        let order = good_eliminations(after_first, None, limits)?
            .swap_remove(0)
            .order;

        let mut recorder = Recorder {
            printer: Printer {
                alphabet: &nfa.alphabet,
                syntax,
            },
            latest: HashMap::new(),
            bytes: 0,
            limits,
        };
        let by_name = StateNames::order(&nfa.names.distinct())
            .into_iter()
            .map(StateId::index);
        let all: Vec<_> = [automaton.start()].into_iter().chain(by_name).collect();
        let first_edges = recorder.edges(&automaton, &all, |_| true)?;
        let mut steps = Vec::new();
        for state in order {
            let [mut sources, targets] = automaton.neighbours(state);
            sources.sort_by_key(|&source| source != automaton.start());
            automaton.remove(state, limits)?;
            let is_target = |target| targets.binary_search(&target).is_ok();
            steps.push(EliminationStep {
                state: StateId::new(state),
                edges: recorder.edges(&automaton, &sources, is_target)?,
            });
        }
        Ok(Elimination {
            nfa: nfa.clone(),
            first_edges,
            steps,
            regex: recorder.printer.print(&automaton.regex())?,
            syntax,
            has_given_order: !first.is_empty(),
        })
    }
}

/// Records how the edge labels change during state elimination, so that each step can be explained.
///
/// The recorder creates a [`RegexEdge`] for each initial edge, and another whenever a label is
/// recomputed. The record of a recomputed label also identifies the older labels that were combined
/// to make it.
struct Recorder<'a> {
    printer: Printer<'a>,
    /// The most recently recorded edge for each (source, target) pair of states.
    latest: HashMap<(usize, usize), EdgeId>,
    /// The estimated memory, in bytes, of the edges recorded so far.
    bytes: usize,
    limits: &'a Limits,
}

impl Recorder<'_> {
    /// Records and returns the current edges from `sources` to the states that satisfy `is_target`.
    fn edges(
        &mut self,
        automaton: &Generalized,
        sources: &[usize],
        is_target: impl Fn(usize) -> bool,
    ) -> Result<Vec<RegexEdge>> {
        let original = |state: usize| (state < automaton.start()).then(|| StateId::new(state));
        let mut edges = Vec::new();
        for &from in sources {
            for (to, term) in automaton.edges_from(from).filter(|&(to, _)| is_target(to)) {
                let (regex, binding) = self.printer.print_operand(term)?;
                self.bytes += BYTES_PER_EDGE + COPIES_OF_LABEL * regex.len();
                self.limits.check_memory(self.bytes, TASK)?;
                let id = EdgeId {
                    stage: automaton.order.len(),
                    index: edges.len(),
                };
                let direct = self.latest.insert((from, to), id);
                let origin = automaton.order.last().map(|&removed| Detour {
                    direct,
                    into: self.latest[&(from, removed)],
                    around: self.latest.get(&(removed, removed)).copied(),
                    out: self.latest[&(removed, to)],
                });
                edges.push(RegexEdge {
                    from: original(from),
                    to: original(to),
                    regex,
                    binding,
                    id,
                    origin,
                });
            }
        }
        Ok(edges)
    }
}

impl Nfa {
    /// Converts the automaton to a regular expression by state elimination, and returns every step.
    ///
    /// This method removes the states in an order that keeps the regex short. To choose the order
    /// yourself, call the more general method [`Nfa::working`] instead, and set
    /// [`WriteOptions::order`](crate::WriteOptions::order).
    ///
    /// # Errors
    ///
    /// Returns [`Unwritable`](crate::ErrorKind::Unwritable) if the syntax cannot write one of the
    /// symbols. Returns [`Limit`](crate::ErrorKind::Limit) if the automaton has more than
    /// [`Limits::max_shown_states`] states, or if the memory limit is exceeded.
    pub fn explain_elimination(&self, syntax: RegexSyntax, limits: &Limits) -> Result<Elimination> {
        Elimination::new(self, &[], syntax, limits)
    }
}
