//! Detects a symmetry of the automaton, such as swapping `a` and `b`, and draws the two halves as
//! mirror images about the start state's row.
//!
//! A symmetry maps each state `p` to a *twin* state `p'`, and each label `a` to a twin label `a'`.
//! For every edge from `p` to `q` on `a`, there must be an edge from `p'` to `q'` on `a'`. The
//! twins are found by backtracking.

use petgraph::unionfind::UnionFind;

use super::Structure;
use super::skeleton::Skeleton;
use crate::figure::layout::flow::Flow;
use crate::figure::layout::grid::Group;

/// The search for a symmetry gives up after this many backtracking steps.
const MAX_STEPS: usize = 2_000;
/// The bonus for drawing a symmetric automaton as two mirror-image halves. The bonus is subtracted
/// from the layout's cost once, whatever the size of the automaton.
const BASE_GAIN: f64 = 0.5;
/// The bonus for each pair of states drawn as mirror images. It is given in addition to
/// `BASE_GAIN`.
const GAIN_PER_PAIR: f64 = 5.0;
/// The bonus for each pair of states drawn as mirror images, if the two halves have identical
/// labels. It is used instead of `GAIN_PER_PAIR`.
///
/// If one half has `a` wherever the other half has `b`, the figure shows that the automaton treats
/// `a` and `b` alike. Halves with identical labels tell the reader less, so this bonus is smaller.
const GAIN_PER_PAIR_SAME_LABELS: f64 = 0.5;

/// A partial mapping of states, or of labels, to their mirror images (twins) under a symmetry.
/// Entry `i` is the twin of `i`, which may be `i` itself, or `None` if it is not known yet.
#[derive(Clone)]
struct Twins(Vec<Option<usize>>);

impl Twins {
    /// Records that `one` and `other` are each other's mirror image. Returns `None` if either
    /// already has a different mirror image.
    fn pair(&mut self, one: usize, other: usize) -> Option<()> {
        let is_free = self.0[one].is_none_or(|twin| twin == other)
            && self.0[other].is_none_or(|twin| twin == one);
        is_free.then(|| (self.0[one], self.0[other]) = (Some(other), Some(one)))
    }

    fn swaps(&self) -> usize {
        self.pairs().filter(|(one, other)| one != other).count()
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.0
            .iter()
            .enumerate()
            .filter_map(|(one, &other)| Some((one, other?)))
            .filter(|(one, other)| one <= other)
    }
}

struct Search {
    /// The edges of each state as (label, target), including self-loops.
    edges: Vec<Vec<(usize, usize)>>,
    /// The automaton's edges as (source, label, target), in the order in which the search visits
    /// them.
    ///
    /// The search pairs each state with a twin: the state to draw opposite it. The start state is
    /// its own twin, and visiting an edge assigns a twin to the edge's target. The order is
    /// breadth-first, so an edge's source already has a twin when the edge is visited.
    order: Vec<(usize, usize, usize)>,
    steps: usize,
}

pub(super) fn find(skeleton: &Skeleton) -> Option<Structure> {
    let whole = vec![true; skeleton.state_count()];
    let (twins, labels) = twins(skeleton, &whole).or_else(|| twins(skeleton, &core(skeleton)))?;
    let group = |(one, other)| {
        if one == other {
            Group::OnAxis(one)
        } else {
            Group::Mirrored(one, other)
        }
    };
    let per_pair = if labels.swaps() > 0 {
        GAIN_PER_PAIR
    } else {
        GAIN_PER_PAIR_SAME_LABELS
    };
    Some(Structure {
        groups: twins.pairs().map(group).collect(),
        gain: BASE_GAIN + per_pair * twins.swaps() as f64,
        is_decisive: false,
        bends: Vec::new(),
    })
}

/// Returns whether a mirror-symmetric automaton can be drawn as separate upper and lower halves.
///
/// Each two-state group in `groups` holds a state `p` and its mirror image `p'`. Either `p` goes in
/// the upper half and `p'` in the lower half, or the other way round. The result is true if the
/// states can be assigned so that the only edges between the halves have the form `p → p'` or
/// `p' → p`.
///
/// A state that is its own mirror image belongs to neither half, and its edges are ignored.
pub(super) fn has_halves_apart(groups: &[Group], flow: &Flow) -> bool {
    let pairs: Vec<_> = groups
        .iter()
        .map(Group::states)
        .filter(|states| states.len() == 2)
        .collect();
    let pair_of = |state| pairs.iter().position(|pair| pair.contains(&state));
    let mut sides = UnionFind::<usize>::new(flow.ranks.len());
    for &(from, to) in &flow.ends {
        if pair_of(from)
            .zip(pair_of(to))
            .is_some_and(|(one, other)| one != other)
        {
            sides.union(from, to);
        }
    }
    pairs.iter().all(|pair| !sides.equiv(pair[0], pair[1]))
}

/// Returns, for each state, whether it belongs to the automaton's core. The core may be symmetric
/// even if the whole automaton is not.
///
/// The core leaves out trap states, and also chains of states that are attached at only one end.
/// Edge directions are ignored.
///
/// The chains are found by removing each state that has at most one neighbour left. The states
/// furthest from the start are checked first. The first start state is never removed this way.
fn core(skeleton: &Skeleton) -> Vec<bool> {
    let mut is_kept: Vec<_> = skeleton
        .flow
        .is_trap
        .iter()
        .map(|is_trap| !is_trap)
        .collect();
    for &state in skeleton.order[1..].iter().rev() {
        let neighbours =
            (0..is_kept.len()).filter(|&other| is_kept[other] && skeleton.are_linked(state, other));
        is_kept[state] &= neighbours.count() > 1;
    }
    is_kept
}

/// Searches for a symmetry among the states marked in `is_kept`. A symmetry swaps some pairs of
/// states, and possibly some pairs of labels, while leaving the set of edges unchanged. For
/// example, it might swap `q1` with `q2` and `a` with `b`.
///
/// Returns (mapping of states, mapping of labels). Returns `None` if no symmetry is found, or if
/// the automaton does not have exactly one start state.
fn twins(skeleton: &Skeleton, is_kept: &[bool]) -> Option<(Twins, Twins)> {
    let [start] = skeleton.graph.starts[..] else {
        return None;
    };
    let edges_of = |state: usize| {
        let outs = skeleton.outs[state]
            .iter()
            .filter(|out| is_kept[out.to])
            .map(|out| (out.label, out.to));
        outs.chain(skeleton.loop_label(state).map(|label| (label, state)))
            .collect::<Vec<_>>()
    };
    let edges: Vec<_> = (0..skeleton.state_count()).map(edges_of).collect();
    let reached = skeleton.breadth_first(start.index(), |state| is_kept[state]);
    let order = reached
        .iter()
        .flat_map(|&from| {
            edges[from]
                .iter()
                .map(move |&(label, to)| (from, label, to))
        })
        .collect();
    let mut states = Twins(vec![None; edges.len()]);
    states.pair(start.index(), start.index())?;
    let labels = Twins(vec![
        None;
        1 + skeleton
            .graph
            .edges
            .iter()
            .map(|edge| edge.label)
            .max()?
    ]);
    Search {
        edges,
        order,
        steps: 0,
    }
    .extend(0, states, labels)
}

impl Search {
    /// Performs one step of the backtracking search for a symmetry. Chooses a mirror image for the
    /// edge `self.order[index]`, and then recurses on the next edge.
    ///
    /// `states` and `labels` map each state and label to its mirror image, as far as these are
    /// chosen. Returns the two completed maps, or `None` if the search fails. A result counts only
    /// if it swaps at least one pair of states.
    fn extend(&mut self, index: usize, states: Twins, labels: Twins) -> Option<(Twins, Twins)> {
        let Some(&(from, label, to)) = self.order.get(index) else {
            return (states.swaps() > 0).then_some((states, labels));
        };
        self.steps += 1;
        let mut candidates = self.edges[states.0[from]?].clone();
        if self.steps > MAX_STEPS || candidates.len() != self.edges[from].len() {
            return None;
        }
        // A state may be its own mirror image. Try that option last, so that as many states as
        // possible form pairs.
        candidates.sort_by_key(|&(_, target)| target == to);
        candidates.into_iter().find_map(|(twin_label, twin)| {
            let (mut states, mut labels) = (states.clone(), labels.clone());
            states.pair(to, twin)?;
            labels.pair(label, twin_label)?;
            self.extend(index + 1, states, labels)
        })
    }
}
