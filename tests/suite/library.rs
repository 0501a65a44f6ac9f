//! Tests the public Rust API.

use nfa_dot::petgraph::graph::{DiGraph, NodeIndex};
use nfa_dot::*;

use crate::support::*;

fn abb() -> Nfa {
    read_quietly(std::fs::read(ABB).unwrap())
}

fn names(nfa: &Nfa, states: &[StateId]) -> String {
    nfa.set_writer()(states)
}

#[test]
fn a_petgraph_graph_becomes_an_nfa_with_the_same_indices() {
    let mut graph = DiGraph::new();
    let [p, q, r] = ["p", "q", "r"].map(|name| graph.add_node(name));
    graph.extend_with_edges([(p, q, "a-c"), (q, r, ""), (r, r, "x, ε")]);
    let nfa = Nfa::from_graph(&graph, &[p], &[r], &Limits::default()).unwrap();
    assert_language(&nfa.to_dot(), "[a-c]x*");
    assert_eq!(
        (nfa.name(r.into()), NodeIndex::from(nfa.starts()[0])),
        ("r", p)
    );
    let foreign = Nfa::from_graph(&graph, &[NodeIndex::new(3)], &[], &Limits::default());
    assert_eq!(foreign.unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_misspelt_symbol_adds_no_edge_even_if_the_alphabet_has_a_catch_all_symbol() {
    let mut nfa = read_quietly(drawing("p -> f [label=\"[^a]\"]"));
    let (start, edges) = (nfa.starts()[0], nfa.edges().count());
    assert_holds(
        &nfa.add_transition(start, "typo", start)
            .unwrap_err()
            .to_string(),
        &["`typo`"],
    );
    nfa.add_transition(start, "a", start).unwrap();
    assert_eq!(nfa.edges().count(), edges + 1);
}

#[test]
fn a_dfa_exposes_its_edges_and_subsets_and_converts_to_an_nfa() {
    let (nfa, limits) = (abb(), Limits::default());
    let subsets = nfa.determinize(&limits).unwrap();
    let minimal = subsets.clone().minimize(&limits).unwrap();
    let merged: Vec<_> = minimal
        .subsets(minimal.start())
        .map(|subset| names(&nfa, subset))
        .collect();
    assert_eq!(merged, ["{0,1,2,4,7}", "{1,2,4,5,6,7}"]);
    assert_eq!(
        minimal
            .edges()
            .filter(|&(from, symbol, to)| minimal.next(from, symbol) == Some(to))
            .count(),
        8
    );
    assert_eq!(Nfa::from(&subsets).minimize(&limits).unwrap(), minimal);
    assert_ne!(subsets, minimal);
}

#[test]
fn an_explanation_exposes_its_steps() {
    let nfa = abb();
    let steps = nfa.explain(&Limits::default()).unwrap();
    let (start, a) = (
        steps.subset_dfa().start(),
        nfa.alphabet().symbol("a").unwrap(),
    );
    assert_eq!(
        names(&nfa, steps.closure(nfa.starts()[0]).unwrap()),
        "{0,1,2,4,7}"
    );
    assert_eq!(names(&nfa, steps.move_set(start, a).unwrap()), "{3,8}");
    let witness = &steps.rounds()[2].splits()[0].witnesses[0];
    assert_eq!(
        steps.complete_dfa().alphabet().word_text(&witness.word),
        "bb"
    );
}

#[test]
fn formats_names_and_ids_convert_to_and_from_strings() {
    for &format in OutputFormat::ALL {
        assert_eq!(
            format
                .to_string()
                .to_uppercase()
                .parse::<OutputFormat>()
                .unwrap(),
            format
        );
    }
    assert_eq!(
        ("jff".parse().ok(), Names::Compact.to_string()),
        (Some(InputFormat::Jff), "compact".into())
    );
    assert_holds(
        &"gif".parse::<OutputFormat>().unwrap_err().diagnostic().help,
        &["svg"],
    );
    assert_eq!(
        "7".parse::<StateId>()
            .map(|state| (state.index(), state.to_string())),
        Ok((7, "7".into()))
    );
}

#[test]
fn an_error_identifies_the_limit_that_was_exceeded() {
    let limit = |limits: Limits| abb().explain(&limits).unwrap_err().limit();
    assert_eq!(
        limit(Limits::default().with_max_states(2)),
        Some(Limit::States)
    );
    assert_eq!(
        limit(Limits::default().with_max_shown_states(2)),
        Some(Limit::ShownStates)
    );
    assert_eq!(
        limit(Limits::default().with_max_memory(2)),
        Some(Limit::Memory)
    );
    let error = |pattern: &str| {
        read_regex(pattern, &ReadOptions::default(), &Limits::default()).unwrap_err()
    };
    assert_eq!(
        error(&format!("{}a{}", "(".repeat(300), ")".repeat(300))).limit(),
        Some(Limit::Nesting)
    );
    assert_eq!(error("(").limit(), None);
}

#[test]
fn a_front_end_can_rename_the_flags_in_a_marks_messages() {
    let key = nfa_dot::Key::new(read_quietly("   a\n->*p p"));
    let options = ReadOptions::default().with_format(nfa_dot::InputFormat::Regex);
    let mark = key.mark(
        "a{9999}",
        &options,
        &Limits::default().with_max_memory(1000),
    );
    assert_holds(&mark.reason, &["set by --max-memory."]);
    let respelled = mark.respelled(|mention| mention.name.replace('-', "_"));
    assert_holds(&respelled.reason, &["set by max_memory."]);
    assert_holds(&respelled.cause.unwrap().help, &["as in max_memory"]);
}

#[test]
fn cancelled_marking_is_reported_as_cancelled() {
    let (nfa, limits) = (read_quietly("   a\n->*p p"), Limits::default());
    limits.cancel.cancel();
    let mark = nfa_dot::Key::new(nfa.clone()).mark_automaton(&nfa, &limits);
    assert_eq!(mark.verdict, nfa_dot::Verdict::Cancelled);
}
