//! Tests worked examples from textbooks against their published answers.

use crate::support::*;

const CHESSBOARD: &str = "fixtures/textbook-chessboard.dot";
const EPSILON: &str = "fixtures/textbook-epsilon.dot";
const ABC: &str = "fixtures/textbook-abc.dot";

/// Runs nfa-dot and returns the lines of its output, with single spaces between cells.
fn squeezed(args: &[&str], input: &str) -> Vec<String> {
    quiet(args, input)
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

fn rows(args: &[&str]) -> Vec<String> {
    squeezed(&[args, &["-T", "table"]].concat(), "")
}

#[test]
fn abb_has_five_subsets() {
    assert_eq!(
        rows(&["determinize", ABB, "--names", "letters"]),
        ["a b", "→ A B C", "B B D", "C B C", "D B E", "* E B C"]
    );
    let subsets = [
        "→ {0,1,2,4,7} ",
        "{1,2,3,4,6,7,8} ",
        "{1,2,4,5,6,7} ",
        "{1,2,4,5,6,7,9} ",
        "* {1,2,4,5,6,7,10} ",
    ];
    let table = rows(&["determinize", ABB]);
    assert_eq!(table.len(), 1 + subsets.len());
    assert!(
        table[1..]
            .iter()
            .zip(subsets)
            .all(|(row, subset)| row.starts_with(subset))
    );
}

#[test]
fn abb_is_explained_with_its_moves_and_rounds() {
    let moves = ["A a {3,8} ", "A b {5} ", "B b {5,9} ", "D b {5,10} "];
    let rounds = [
        ": (A B C D)(E)",
        "1: (A B C)(D)(E)",
        "(A B C D) b ",
        "2: (A C)(B)(D)(E)",
        "(A B C) b ",
        "Round 3 splits nothing",
    ];
    assert_holds(
        &rows(&["explain", ABB]).join("\n"),
        &[&moves[..], &rounds].concat(),
    );
}

#[test]
fn a_merged_state_is_named_by_its_first_member_or_by_all_its_subsets() {
    assert_eq!(
        rows(&[ABB, "--names", "letters"]),
        ["a b", "→ A B A", "B B D", "D B E", "* E B A"]
    );
    assert_holds(
        &quiet(&[ABB, "--names", "subsets"], ""),
        &[r#"q0 [label="{0,1,2,4,7}\n{1,2,4,5,6,7}"]"#],
    );
}

#[test]
fn the_chessboard_rows_follow_the_declared_alphabet() {
    let expected = [
        "r b",
        "→ {1} {2,4} {5}",
        "{2,4} {2,4,6,8} {1,3,5,7}",
        "{5} {2,4,6,8} {1,3,7,9}",
        "{2,4,6,8} {2,4,6,8} {1,3,5,7,9}",
        "{1,3,5,7} {2,4,6,8} {1,3,5,7,9}",
        "* {1,3,7,9} {2,4,6,8} {5}",
        "* {1,3,5,7,9} {2,4,6,8} {1,3,5,7,9}",
    ];
    assert_eq!(
        rows(&["determinize", CHESSBOARD, "--alphabet", "r,b"]),
        expected
    );
}

#[test]
fn the_chessboard_accepts_rbb_and_even_runs_of_b() {
    assert_eq!(quiet(&["run", CHESSBOARD, "rbb"], ""), "accept\trbb\n");
    for length in 0..8 {
        assert_eq!(
            run(&["run", CHESSBOARD, &"b".repeat(length)], "").status == 0,
            length > 0 && length % 2 == 0
        );
    }
}

#[test]
fn closures_and_traces_of_the_epsilon_example() {
    let explanation = rows(&["explain", EPSILON]);
    assert!(
        ["A {A}", "B {B,D}", "E {B,C,D,E}"]
            .iter()
            .all(|row| explanation.contains(&row.to_string()))
    );
    assert_eq!(
        quiet(&["run", EPSILON, "01", "--trace"], ""),
        "  start  {A}\n  0      {B,C,D,E}\n  1      {C,D}\naccept\t01\n"
    );
}

#[test]
fn epsilon_removal_closes_before_the_symbol_and_not_after() {
    let expected = [
        "0 1",
        "→ A {E} {B}",
        "* B ∅ {C}",
        "C ∅ {D}",
        "* D ∅ ∅",
        "* E {F} {C,D}",
        "F {D} ∅",
    ];
    assert_eq!(rows(&["remove-epsilon", EPSILON]), expected);
    assert_holds(
        &quiet(&["remove-epsilon", EPSILON], ""),
        &[r#"E -> F [label="0"]"#],
    );
}

#[test]
fn abc_gains_the_dead_state_when_complete() {
    let mut expected = vec![
        "a b c",
        "→ {q0} {q0,q1} {q0} {q2}",
        "{q0,q1} {q0,q1} {q0,q2} {q2}",
        "* {q2} ∅ ∅ ∅",
        "* {q0,q2} {q0,q1} {q0} {q2}",
    ];
    assert_eq!(rows(&["determinize", ABC]), expected);
    expected.push("∅ ∅ ∅ ∅");
    assert_eq!(rows(&["determinize", ABC, "--complete"]), expected);
    assert_holds(&rows(&["explain", ABC]).join("\n"), &["(A B ∅)(C D)"]);
}

#[test]
fn compact_names_omit_separators_unless_that_is_ambiguous() {
    let file = "fixtures/textbook-ends-in-b.dot";
    assert_eq!(
        rows(&["determinize", file]),
        ["a b", "→ {1} {1} {1,2}", "* {1,2} {1} {1,2}"]
    );
    assert_eq!(
        rows(&["determinize", file, "--names", "compact"]),
        ["a b", "→ 1 1 12", "* 12 1 12"]
    );
    assert_eq!(
        rows(&["determinize", ABB, "--names", "compact"]),
        rows(&["determinize", ABB])
    );
}

#[test]
fn an_explanation_leaves_out_the_steps_that_are_not_needed() {
    let without_epsilon = quiet(&["explain", ABC], "");
    assert!(
        !without_epsilon.contains("closure") && without_epsilon.contains("Subset construction")
    );
    let deterministic = quiet(
        &["explain"],
        drawing("p -> f [label=a]; f -> f [label=a]; lost -> f [label=a]"),
    );
    assert!(!deterministic.contains("Subset") && !deterministic.contains('∅'));
    assert_holds(&deterministic, &["(p)(f)", "lost"]);
}

#[test]
fn tables_align_wide_characters_and_escape_markup() {
    let wide = drawing(r#"p -> 中文 [label="字"]; 中文 -> f [label="|"]"#);
    assert_eq!(
        quiet(&["draw", "-Ttable"], &wide),
        "        |    字\n* f     ∅    ∅\n→ p     ∅    {中文}\n  中文  {f}  ∅\n"
    );
    assert_holds(
        &quiet(&["-Tmarkdown"], &wide),
        &[
            "| | \\| | 字 |\n| --- | --- | --- |\n| → q0 | ∅ | q1 |",
            "| \\* q2 |",
        ],
    );
}

#[test]
fn table_filling_marks_25_of_28_pairs_and_leaves_five_states() {
    let table = "0 1\n->a b f\nb g c\n*c a c\nd c g\ne h f\nf c g\ng g e\nh g c\n";
    let working = squeezed(&["explain", "--method", "table-filling"], table);
    assert_holds(
        &working.join(" "),
        &[
            "Of the 28 pairs, 25 are marked",
            "(a e)(b h)(d f)",
            "g 2: 01 1: 1 0: ε",
        ],
    );
    assert_eq!(
        working[working.len() - 6..],
        ["0 1", "→ a b f", "b g c", "f c g", "g g a", "* c a c"]
    );
}

#[test]
fn the_product_of_two_counters_has_six_pairs() {
    let folder = tempfile::tempdir().unwrap();
    let halves = folder.path().join("halves.txt");
    std::fs::write(&halves, " a\n->*s0 s1\ns1 s0\n").unwrap();
    for (command, expected) in [
        ("intersect", &["(s0,t0)"][..]),
        ("union", &["(s0,t0)", "(s0,t2)", "(s1,t0)", "(s0,t1)"]),
    ] {
        let args = [
            command,
            halves.to_str().unwrap(),
            "-",
            "--construction",
            "-Ttable",
        ];
        let product = read_quietly(quiet(&args, " a\n->*t0 t1\nt1 t2\nt2 t0\n"));
        let accepting = product
            .states()
            .filter(|&state| product.is_accepting(state));
        assert_eq!(product.state_count(), 6);
        assert_eq!(
            accepting
                .map(|state| product.name(state))
                .collect::<Vec<_>>(),
            expected
        );
    }
}

#[test]
fn elimination_gives_the_published_regex_or_a_shorter_one() {
    const PUBLISHED: &str = "(a+b(b+ab)*aa)*";
    let table = "a b\n->*q1 q1 q2\nq2 q3 q2\nq3 q1 q2\n";
    for args in [&["-Tregex"][..], &["explain", "--method", "elimination"]] {
        let output = quiet(&[args, &["--regex-syntax", "textbook"]].concat(), table);
        let regex = output.lines().last().unwrap();
        assert!(regex.len() <= PUBLISHED.len(), "{regex}");
        quiet(
            &[
                "equiv",
                "--regex",
                regex,
                "--regex",
                PUBLISHED,
                "--regex-syntax",
                "textbook",
            ],
            "",
        );
    }
}

#[test]
fn epsilon_removal_can_close_on_both_sides() {
    let table = "0 1 2 ε\n->q0 q0 - - q1\nq1 - q1 - q2\n*q2 - - q2 -\n";
    let removed = squeezed(&["remove-epsilon", "--close", "both", "-Ttable"], table);
    assert_eq!(removed[1], "→ * q0 {q0,q1,q2} {q1,q2} {q2}");
}
