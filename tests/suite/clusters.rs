//! Tests reading a DOT file that contains several automata, as clusters or as separate graphs.

use crate::support::*;

const TWO_CLUSTERS: &str = r#"digraph {
  node [shape=doublecircle] q r; node [shape=circle]
  subgraph cluster_working { label="Working"; i [shape=point]; i -> p; p -> q [label=a] }
  subgraph cluster_legend { key [shape=plaintext] }
  subgraph cluster_answer { label="Answer"; r -> s [label=b]; s -> r [label=c] }
  j [shape=point]; j -> r
}"#;

#[test]
fn the_first_cluster_is_read_with_a_warning_unless_the_picture_flag_chooses_one() {
    let outcome = run(&[], TWO_CLUSTERS);
    assert_holds(
        &outcome.err,
        &["warning", "--picture N: 1 for `Working`, 2 for `Answer`"],
    );
    assert_language(&outcome.out, "a");
    assert_language(&quiet(&["--picture=1"], TWO_CLUSTERS), "a");
    assert_language(&quiet(&["--picture=2"], TWO_CLUSTERS), "(bc)*");
    assert_holds(
        &refused(&["--picture=3"], TWO_CLUSTERS),
        &["does not match any automaton", "2 for `Answer`"],
    );
}

#[test]
fn clusters_inside_an_outer_cluster_are_found() {
    let framed = TWO_CLUSTERS.replacen('{', "{ subgraph cluster_all {", 1) + "}";
    assert_language(&quiet(&["--picture=2"], framed), "(bc)*");
}

#[test]
fn one_nfa_with_several_start_states_gets_no_warning() {
    assert_language(
        &quiet(&[], TWO_CLUSTERS.replace("cluster_", "part_")),
        "a|(bc)*",
    );
    assert_language(&quiet(&["--start=p,r"], TWO_CLUSTERS), "a|(bc)*");
    let one_marker = TWO_CLUSTERS.replace("j [shape=point]; j -> r", "i -> r");
    assert_language(&quiet(&[], &one_marker), "a|(bc)*");
    assert_language(&quiet(&["--picture=2"], &one_marker), "(bc)*");
    let joined = TWO_CLUSTERS.replace("j -> r", "j -> r; q -> s [label=d]");
    assert_language(&quiet(&[], joined), "a|(adc)?(bc)*");
}

#[test]
fn the_picture_flag_also_chooses_among_whole_graphs() {
    let graphs = drawing("p -> f [label=a]") + &drawing("p -> f [label=b]");
    assert_holds(&run(&[], &graphs).err, &["warning", "--picture N"]);
    assert_language(&quiet(&["--picture=1"], &graphs), "a");
    assert_language(&quiet(&["--picture=2"], &graphs), "b");
    assert_holds(&refused(&["--picture=3"], &graphs), &["from 1 to 2"]);
    noted(&["--picture=2"], drawing("p -> f [label=a]"), "was ignored");
}

#[test]
fn a_start_state_outside_the_chosen_cluster_is_an_error() {
    let named = TWO_CLUSTERS.replacen('{', "{ nfa_start=p;", 1);
    assert_language(&quiet(&["--picture=1"], &named), "a");
    assert_holds(
        &refused(&["--picture=2"], &named),
        &["nfa_start", "--start"],
    );
}

#[test]
fn clusters_that_share_a_state_name_get_a_note() {
    let reused = r#"digraph { q [shape=doublecircle]
      subgraph cluster_a { s [shape=point]; s -> p; p -> q [label=a] }
      subgraph cluster_b { t [shape=point]; t -> p; p -> q [label=b] } }"#;
    assert_language(&noted(&[], reused, "read as one automaton"), "a|b");
}
