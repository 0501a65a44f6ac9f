//! Chooses which automaton to read when a graph has several automata in separate clusters. For
//! example, a student may draw an NFA in one cluster and the equivalent DFA in another.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use petgraph::unionfind::UnionFind;

use super::roles::{Role, Roles};
use super::settings::Settings;
use super::starts;
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::read::dot::syntax::Drawing;
use crate::{DiagnosticKind, Error, Result, StateId};

/// If a graph contains several automata, a help message lists them so that the user can choose one
/// with `--picture N`. The list is cut off after this many automata.
const MAX_LISTED: usize = 6;

/// A part of the graph that may be a separate automaton, because no transition connects it to the
/// rest of the graph. A part can span several clusters (`subgraph cluster_a {…}`).
struct Part {
    /// The name for this part in messages: the caption of the part's first cluster. If that cluster
    /// has no caption, the cluster's name is used. `None` if the part lies outside all clusters.
    title: Option<String>,
    at: u32,
    states: Vec<StateId>,
}

/// Keeps only one automaton's states in `roles`, if the graph contains several automata. `picture`
/// is the number of the automaton to keep, counting from 1. If `picture` is `None`, the first
/// automaton is kept and a warning is printed.
pub(super) fn choose_automaton(
    drawing: &Drawing,
    roles: &mut Roles,
    settings: &Settings,
    picture: Option<usize>,
    source: &Source,
) -> Result<()> {
    // Ignore `--picture` if the file has several graphs. The flag has then already selected a
    // graph, so it cannot also select a cluster.
    let picture = picture.filter(|_| !drawing.has_siblings);
    // Decide whether to split the graph into several automata. A user who specifies the start
    // states, with `--start` or `nfa_start`, is taken to mean that the whole graph is one NFA. But
    // `--picture N` asks for the Nth of several automata, so that flag always allows the split.
    let mut parts = match settings.names_start() && picture.is_none() {
        true => Vec::new(),
        false => automata(drawing, roles, picture.is_some()),
    };
    if parts.len() < 2 {
        note_shared_state(drawing, roles, source);
        if let Some(number) = picture.filter(|&number| number != 1) {
            let message =
                || format!("the file holds one automaton, so ‹--picture› {number} was ignored");
            source.note(
                DiagnosticKind::SeveralGraphs,
                drawing.at,
                message,
                "leave it out",
            );
        }
        return Ok(());
    }
    let (count, choices) = (parts.len(), listed(&parts));
    match picture {
        None => {
            let remedy = match drawing.has_siblings {
                true => "to read another, move this graph to a file of its own".to_owned(),
                false => format!("choose with ‹--picture N›: {choices}"),
            };
            source.warn(
                DiagnosticKind::SeveralGraphs,
                parts[1].at,
                || format!("the clusters hold {count} automata, and only the first was read"),
                &format!("{remedy}; if they are one NFA, name its starts with ‹--start›"),
            );
        }
        Some(number) if !(1..=count).contains(&number) => {
            let message = format!("‹--picture› {number} does not match any automaton in the file");
            let error = Error::invalid(message, format!("choose one of these: {choices}"))
                .about(DiagnosticKind::SeveralGraphs);
            return Err(source.locate(parts[0].at, error));
        }
        Some(_) => {}
    }
    let chosen = parts.swap_remove(picture.unwrap_or(1) - 1);
    let is_chosen = |state| chosen.states.binary_search(&state).is_ok();
    if let Some(starts) = &settings.start
        && !starts
            .iter()
            .filter_map(|&node| roles.state(node))
            .any(is_chosen)
    {
        let error = Error::invalid(
            "nfa_start names no state of the chosen automaton",
            "name this automaton's start state with ‹--start›",
        );
        return Err(source.locate(chosen.at, error.about(DiagnosticKind::Start)));
    }
    roles.retain_states(is_chosen);
    Ok(())
}

/// Reports a note if two clusters each have their own start arrow, but use the same name for a
/// state. The clusters were probably meant as two automata, but DOT treats the name as one node.
fn note_shared_state(drawing: &Drawing, roles: &Roles, source: &Source) {
    let mut owners = HashMap::new();
    for cluster in drawing.clusters.iter().filter(|cluster| cluster.depth == 0) {
        let nodes = &drawing.mentions[cluster.mentions.clone()];
        if !nodes.iter().any(|&node| roles.of(node) == Role::Entry) {
            continue;
        }
        let name = drawing.strings.get(cluster.name);
        let mut states = nodes.iter().filter(|&&node| roles.state(node).is_some());
        if let Some(&shared) = states.find(|&&node| *owners.entry(node).or_insert(name) != name) {
            return source.note(
                DiagnosticKind::SeveralGraphs,
                cluster.name.at,
                || {
                    format!(
                        "two clusters have a state called {}, so they were read as one automaton",
                        cite(drawing.name(shared))
                    )
                },
                "if they are two automata, give their states different names",
            );
        }
    }
}

/// Finds the separate automata in a graph that has clusters, and returns them in file order.
/// Returns an empty list unless there are at least two automata.
///
/// [`parts`] divides the graph into parts that are not connected to each other. A part counts as an
/// automaton if it contains a marked start state.
///
/// `is_choosing` is true if the user gave `--picture N` to select the Nth automaton. The user
/// evidently expects several automata, so the test is then more lenient. A part also counts as an
/// automaton if it contains at least one transition.
fn automata(drawing: &Drawing, roles: &Roles, is_choosing: bool) -> Vec<Part> {
    if drawing.clusters.is_empty() {
        return Vec::new();
    }
    let mut is_in_automaton = vec![false; roles.state_count()];
    let sources = drawing
        .edges
        .iter()
        .filter_map(|edge| Some(roles.transition(edge)?.0));
    for state in starts::marked(roles).chain(sources.take_while(|_| is_choosing)) {
        is_in_automaton[state.index()] = true;
    }
    // Look for automata in the outermost clusters first. If that finds fewer than two, try one
    // level deeper, since a single cluster may enclose all the others.
    let automata_at = |depth| {
        let mut parts = parts(drawing, roles, depth, is_choosing);
        parts.retain(|part| {
            part.states
                .iter()
                .any(|state| is_in_automaton[state.index()])
        });
        (parts.len() > 1).then_some(parts)
    };
    automata_at(0)
        .or_else(|| automata_at(1))
        .unwrap_or_default()
}

/// Divides the graph into parts that may be separate automata. Only the clusters at nesting level
/// `depth` are considered.
///
/// States `p` and `q` belong to the same part if any of these holds:
///
/// - A transition joins `p` and `q`.
/// - `p` and `q` are in the same cluster.
/// - One dummy node marks both as start states, as in `start -> p; start -> q`. This rule is
///   skipped if `is_choosing` is true. The user has then given `--picture N` to select one of
///   several automata, so `p` and `q` may start different automata.
///
/// These rules may leave some states unconnected to any cluster. Those states form one more part.
fn parts(drawing: &Drawing, roles: &Roles, depth: usize, is_choosing: bool) -> Vec<Part> {
    let mut groups = UnionFind::new(roles.state_count());
    // The arrows `start -> p` and `start -> q` usually mean one NFA with two start states, so put
    // `p` and `q` in one group.
    let mut first_targets = HashMap::new();
    for edge in &roles.possible_marker_edges {
        if !is_choosing
            && roles.of(edge.tail) == Role::Entry
            && let Some(state) = roles.state(edge.head)
        {
            let first = *first_targets.entry(edge.tail).or_insert(state);
            groups.union(first.index(), state.index());
        }
    }
    for (from, to) in drawing
        .edges
        .iter()
        .filter_map(|edge| roles.transition(edge))
    {
        groups.union(from.index(), to.index());
    }
    let (mut first_states, mut clusters) = (HashMap::new(), Vec::new());
    for cluster in drawing
        .clusters
        .iter()
        .filter(|cluster| cluster.depth == depth)
    {
        let nodes = drawing.mentions[cluster.mentions.clone()].iter();
        for state in nodes.filter_map(|&node| roles.state(node)) {
            let first = *first_states
                .entry(drawing.strings.get(cluster.name))
                .or_insert_with(|| {
                    clusters.push((cluster, state));
                    state
                });
            groups.union(first.index(), state.index());
        }
    }

    // States are now in one group if transitions, clusters or start arrows connect them. A group
    // may be a separate automaton if some of its states lie in a cluster. Create an empty `Part`
    // for each such group, keyed by the group's union-find representative.
    let mut parts = BTreeMap::new();
    for (cluster, state) in clusters {
        parts
            .entry(Some(groups.find(state.index())))
            .or_insert_with(|| Part {
                title: Some(drawing.label_text(cluster.caption.unwrap_or(cluster.name))),
                at: cluster.name.at,
                states: Vec::new(),
            });
    }
    // Add each state to the `Part` for its group of connected states. A group has no `Part` if all
    // its states lie outside the clusters. Such groups share one extra `Part`, under the key
    // `None`.
    for (state, node) in roles.states() {
        let group =
            Some(groups.find(state.index())).filter(|&group| parts.contains_key(&Some(group)));
        let outside = || Part {
            title: None,
            at: drawing.nodes[node.index()].name.at,
            states: Vec::new(),
        };
        parts
            .entry(group)
            .or_insert_with(outside)
            .states
            .push(state);
    }
    let mut parts: Vec<_> = parts.into_values().collect();
    parts.sort_by_key(|part| part.at);
    parts
}

/// Formats the choices for `--picture N`, which selects one of several automata in a graph. Each
/// element of `parts` is one automaton. Only the first [`MAX_LISTED`] automata are listed.
fn listed(parts: &[Part]) -> String {
    let entry = |(number, part): (usize, &Part)| match &part.title {
        Some(title) => format!("{number} for {}", cite(title)),
        None => format!("{number} for the states outside the clusters"),
    };
    let entries: Vec<_> = (1..=MAX_LISTED).zip(parts).map(entry).collect();
    entries.join(", ")
        + if parts.len() > MAX_LISTED {
            ", …"
        } else {
            ""
        }
}
