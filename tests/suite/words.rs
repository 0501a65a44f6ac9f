//! Tests the `run` and `equiv` commands.

use crate::support::*;

#[test]
fn a_rejected_word_sets_the_status_and_an_unknown_symbol_is_reported() {
    let outcome = run(&["run", ABB, "abb", "", "ε", "axb"], "");
    assert_eq!(
        outcome.out,
        "accept\tabb\nreject\tε\nreject\tε\nreject\taxb\t`x` is not in the alphabet\n"
    );
    assert_eq!(outcome.status, 1);
}

#[test]
fn words_come_from_standard_input_if_none_are_given() {
    assert_eq!(
        quiet(&["run", "--regex", "a*"], "\u{feff}aa\r\n\na"),
        "accept\taa\naccept\tε\naccept\ta\n"
    );
    assert_holds(&refused(&["run", "-"], drawing("")), &["standard input"]);
}

#[test]
fn long_symbols_are_separated_by_spaces_or_commas() {
    let dot = drawing(r#"p -> q [label=coin]; q -> f [label="push, 'x y'"]"#);
    quiet(
        &[
            "run",
            "-",
            "coin push",
            "coin,push",
            " coin, push ",
            "coin 'x y'",
        ],
        &dot,
    );
    assert_holds(
        &run(&["run", "-", "coinpush"], &dot).out,
        &["`coinpush` is not in"],
    );
}

#[test]
fn running_a_word_builds_no_dfa() {
    quiet(
        &[
            "run",
            "--regex",
            "(a|b)*a(a|b){60}",
            &"a".repeat(70),
            "--max-states",
            "1",
        ],
        "",
    );
}

#[test]
fn equal_languages_are_equal_over_the_union_of_the_alphabets() {
    assert_eq!(
        quiet(
            &["equiv", ABB, "-"],
            quiet(&[ABB, "--alphabet", "b,z,a", "--complete"], "")
        ),
        "equal\n"
    );
    noted(&["equiv", "--regex", ".*abb", ABB], "", "any one of `a,b`");
    quiet(&["equiv", "--regex", "([^a]|a)*a[^a]b", ABB], "");
    noted(
        &["equiv", "--regex", "a.*", "--regex", "a(a*b*)*"],
        "",
        "--alphabet",
    );
}

#[test]
fn a_difference_gives_a_shortest_word_and_the_operand_that_accepts_it() {
    let outcome = run(&["equiv", ABB, "--regex", "a*abb"], "");
    assert_eq!(
        (outcome.status, outcome.out),
        (
            1,
            format!("different: \"babb\" is accepted by {ABB}, but not by the regex a*abb\n")
        )
    );
    assert_holds(
        &run(&["equiv", ABB, "--regex", "(a|b)*abb|ε"], "").out,
        &["ε (the empty word) is accepted by the regex"],
    );
    assert_holds(
        &run(
            &["equiv", "-", "--regex", "∅"],
            drawing("p -> q [label=coin]; q -> f [label=push]"),
        )
        .out,
        &["\"coin push\""],
    );
    assert_holds(
        &run(&["equiv", "--regex", "[^a]", "--regex", "b"], "").out,
        &["\"c\""],
    );
}

#[test]
fn a_short_difference_between_huge_automata_is_found_at_once() {
    let outcome = run(
        &[
            "equiv",
            "--regex",
            "(a|b)*a(a|b){60}",
            "--regex",
            "(a|b)*a(a|b){60}|bab",
            "--max-states",
            "100",
        ],
        "",
    );
    assert_holds(&outcome.out, &["\"bab\""]);
}
