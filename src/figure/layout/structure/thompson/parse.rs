//! Recovers the structure of a regular expression from a Thompson ε-NFA: concatenations (`Series`),
//! alternations (`Step::Choice`), and the ε-edges by which a star skips or repeats its body
//! (`Arc`).

use crate::figure::layout::flow::Role;
use crate::figure::layout::structure::skeleton::{Out, Skeleton};

/// A concatenation: a sequence of states, each joined to the next by an edge or an alternation.
pub(super) struct Series {
    pub states: Vec<usize>,
    /// `steps[i]` leads from `states[i]` to `states[i + 1]`.
    pub steps: Vec<Step>,
    /// The ε-edges that skip ahead or lead back within the series, shortest first.
    pub arcs: Vec<Arc>,
}

pub(super) enum Step {
    Edge(Out),
    Choice(Vec<Branch>),
}

pub(super) struct Branch {
    /// The edge that enters this branch of the alternation, and the edge that leaves it.
    pub edges: [usize; 2],
    pub series: Series,
}

/// An ε-edge that skips ahead or leads back. `from` and `to` are indices into `Series::states`.
pub(super) struct Arc {
    pub edge: usize,
    pub from: usize,
    pub to: usize,
}

pub(super) struct Parser<'a> {
    pub skeleton: &'a Skeleton<'a>,
    pub is_taken: &'a [bool],
    pub epsilon: usize,
}

fn is_step(out: &Out) -> bool {
    out.role.is_step() || out.role == Role::SquareSide
}

impl Series {
    fn all_states(&self) -> Vec<usize> {
        let inner = self
            .branches()
            .flat_map(|branch| branch.series.all_states());
        self.states.iter().copied().chain(inner).collect()
    }

    fn edge_count(&self) -> usize {
        let plain = self
            .steps
            .iter()
            .filter(|step| matches!(step, Step::Edge(_)))
            .count();
        plain
            + self.arcs.len()
            + self
                .branches()
                .map(|branch| 2 + branch.series.edge_count())
                .sum::<usize>()
    }

    pub fn branches(&self) -> impl Iterator<Item = &Branch> {
        self.steps.iter().flat_map(|step| match step {
            Step::Edge(_) => &[][..],
            Step::Choice(branches) => branches,
        })
    }
}

impl Parser<'_> {
    /// Tries to recognize a Thompson NFA that starts at state `first`. Follows the edges forward as
    /// far as they fit Thompson's construction, and returns the regex structure of the states
    /// visited.
    ///
    /// Returns `None` in these cases:
    ///
    /// - `first` already belongs to another detected structure.
    /// - The visited states have too little structure to count as a Thompson NFA. They need an
    ///   alternation, or at least two ε-edges that skip ahead or lead back, as in a Kleene star.
    /// - Some edge between the visited states does not fit Thompson's construction.
    pub fn whole(&self, first: usize) -> Option<Series> {
        if self.is_taken[first] {
            return None;
        }
        let series = self.series(first);
        let states = series.all_states();
        let inner = states
            .iter()
            .flat_map(|&state| &self.skeleton.outs[state])
            .filter(|out| states.contains(&out.to));
        let is_nested = series.branches().next().is_some() || series.arcs.len() > 1;
        (is_nested && inner.count() == series.edge_count()).then_some(series)
    }

    fn steps_from(&self, state: usize) -> Vec<Out> {
        self.skeleton.outs[state]
            .iter()
            .copied()
            .filter(|out| is_step(out) && !self.is_taken[out.to])
            .collect()
    }

    fn steps_into(&self, state: usize) -> usize {
        self.skeleton
            .ins(state)
            .filter(|(_, out)| is_step(out))
            .count()
    }

    fn series(&self, first: usize) -> Series {
        let (mut states, mut steps) = (vec![first], Vec::new());
        while let Some((step, next)) = self.step(states[states.len() - 1]) {
            states.push(next);
            steps.push(step);
        }
        Series {
            arcs: self.arcs(&states),
            states,
            steps,
        }
    }

    fn step(&self, state: usize) -> Option<(Step, usize)> {
        match self.steps_from(state)[..] {
            [] => None,
            [only] => (self.steps_into(only.to) == 1).then_some((Step::Edge(only), only.to)),
            ref forks => self.choice(forks),
        }
    }

    /// Parses an alternation whose branches start with the edges `forks`. Returns the alternation
    /// and the state where its branches rejoin.
    fn choice(&self, forks: &[Out]) -> Option<(Step, usize)> {
        let (mut branches, mut joins) = (Vec::new(), Vec::new());
        for fork in forks {
            if fork.label != self.epsilon || self.steps_into(fork.to) != 1 {
                return None;
            }
            let series = self.series(fork.to);
            let [last] = self.steps_from(series.states[series.steps.len()])[..] else {
                return None;
            };
            joins.push(last.to);
            branches.push(Branch {
                edges: [fork.edge, last.edge],
                series,
            });
        }
        joins.dedup();
        let [join] = joins[..] else { return None };
        (self.steps_into(join) == branches.len()).then_some((Step::Choice(branches), join))
    }

    /// Returns the ε-edges that skip or repeat the body of a Kleene star, shortest first. `states`
    /// lists the states of one row of the drawing. The returned edges are drawn as arcs above or
    /// below that row.
    ///
    /// In a Thompson NFA, stars are nested or separate, so two arcs on the same side of the row
    /// never cross. An arc is therefore left out if it would cross an arc that was already found.
    /// [`Self::whole`] then notices that an edge is missing, and rejects the parse.
    fn arcs(&self, states: &[usize]) -> Vec<Arc> {
        let mut arcs: Vec<Arc> = Vec::new();
        for (from, &state) in states.iter().enumerate() {
            for out in self.skeleton.outs[state]
                .iter()
                .filter(|out| !is_step(out) && out.label == self.epsilon)
            {
                let arc = states.iter().position(|&own| own == out.to).map(|to| Arc {
                    edge: out.edge,
                    from,
                    to,
                });
                let arc = arc.filter(|arc| !arcs.iter().any(|other| other.crosses(arc)));
                arcs.extend(arc);
            }
        }
        arcs.sort_by_key(|arc| arc.from.abs_diff(arc.to));
        arcs
    }
}

impl Arc {
    /// Returns whether the arc is drawn above the row of states. Back edges go above, and forward
    /// edges below.
    pub fn is_above(&self) -> bool {
        self.to < self.from
    }

    fn crosses(&self, other: &Arc) -> bool {
        let [(a, b), (c, d)] =
            [self, other].map(|arc| (arc.from.min(arc.to), arc.from.max(arc.to)));
        self.is_above() == other.is_above() && (a < c && c < b && b < d || c < a && a < d && d < b)
    }
}
