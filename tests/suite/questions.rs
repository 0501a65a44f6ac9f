//! Tests the commands that combine languages, such as `concat`, and the commands that answer
//! questions about them, such as `includes`.

use crate::support::*;

#[test]
fn operands_are_used_in_the_order_given() {
    let file = drawing("p -> f [label=a]");
    assert_language(
        &quiet(&["concat", "--regex", "b", "-", "--regex", "c"], &file),
        "bac",
    );
    assert_language(&quiet(&["minus", "--regex", "a|b", "-"], &file), "b");
    assert_language(&quiet(&["star", "--construction"], &file), "a*");
    assert_language(&quiet(&["reverse", ABB], ""), "bba[ab]*");
}

#[test]
fn a_complement_names_the_alphabet_that_it_assumes() {
    assert_language(
        &noted(&["complement", "--regex", "a*|b[ab]*"], "", "a,b"),
        "a+b[ab]*",
    );
    assert_language(
        &quiet(&["complement", "--regex", "a*", "--alphabet", "a,b"], ""),
        "a*b[ab]*",
    );
}

#[test]
fn a_failed_check_gives_its_reason_and_status_1() {
    for (property, edges, reason) in [
        ("deterministic", "p -> f [label=ε]", "p has an ε-edge"),
        (
            "deterministic",
            "p -> {p f} [label=a]",
            "p has two edges on",
        ),
        ("complete", "p -> f [label=a]", "f has no edge on"),
        (
            "minimal",
            "p -> f [label=a]; u -> p [label=a]",
            "u is unreachable",
        ),
        (
            "minimal",
            "p -> q [label=a]; p -> r [label=b]; {q r} -> f [label=a]",
            "q and r",
        ),
        ("empty", "p -> f [label=a]", "accepts \"a\""),
        ("universal", "p -> f [label=a]", "rejects ε"),
        ("finite", "p -> f -> f [label=a]", "y = \"a\""),
    ] {
        let outcome = run(&["check", "--is", property], drawing(edges));
        assert_eq!(outcome.status, 1, "{edges}");
        assert_holds(&outcome.out, &[property, reason]);
    }
    quiet(
        &["check", "--is", "deterministic,minimal,complete"],
        quiet(&[ABB], ""),
    );
}

#[test]
fn includes_prints_yes_or_a_counterexample() {
    assert_eq!(quiet(&["includes", "--regex", "[ab]*b", ABB], ""), "yes\n");
    let outcome = run(&["includes", ABB, "--regex", "[ab]*bb"], "");
    assert_eq!(outcome.status, 1);
    assert_holds(&outcome.out, &["\"bb\""]);
}

#[test]
fn the_output_of_words_is_valid_input_for_run() {
    let coins = drawing("p -> f [label=\"coin, ' ', ε\"]; f -> p [label=push]");
    let words = quiet(&["words"], &coins);
    assert_eq!(words.lines().count(), 20);
    for word in words.lines() {
        quiet(&["run", "-", word], &coins);
    }
    let counts = quiet(
        &["words", "--regex", "[ab]*", "--count", "--max-length", "70"],
        "",
    );
    assert!(counts.ends_with(&format!("70\t{}\n", 1u128 << 70)));
}

#[test]
fn questions_about_a_huge_dfa_do_not_build_it() {
    let huge = ["--regex", "(a|b)*a(a|b){30}", "--max-states", "20000"];
    let ask = |args: &[&str]| run(&[&args[..1], &huge, &args[1..]].concat(), "");
    assert_eq!(ask(&["words", "--limit", "1"]).out, "a".repeat(31) + "\n");
    assert_eq!(
        ask(&["words", "--rejected", "--limit", "3"]).out,
        "ε\na\nb\n"
    );
    for command in ["equiv", "includes"] {
        assert_eq!(ask(&[command, "--regex", "(a*b*)*a(b|a){30}"]).status, 0);
    }
    let longer = ["--regex", "(a|b)*a(a|b){31}"];
    assert_holds(
        &ask(&["equiv", longer[0], longer[1]]).out,
        &[&format!("\"{}\"", "a".repeat(31))],
    );
    assert_holds(
        &ask(&["includes", longer[0], longer[1]]).out,
        &[&format!("\"ab{}\"", "a".repeat(30))],
    );
}

#[test]
fn a_comparison_that_exceeds_a_limit_is_retried_on_the_minimal_dfas() {
    // Both regexes equal a*, whose minimal DFA has one state. But the NFAs track the word's length
    // modulo 7 and modulo 11, so a direct search exceeds the limit of 3 states.
    let sides = ["--regex", "(a{7})*a{0,6}", "--regex", "(a{11})*a{0,10}"];
    assert_eq!(
        quiet(&[&["equiv", "--max-states", "3"], &sides[..]].concat(), ""),
        "equal\n"
    );
}

#[test]
fn an_oversized_product_or_regex_is_an_error_that_names_the_limit() {
    let product = [
        "intersect",
        "--regex",
        "(a{101})*",
        "--regex",
        "(a{103})*",
        "--max-states",
        "5000",
    ];
    assert_holds(&refused(&product, ""), &["product", "--max-states"]);
    let edges: String = (0..200)
        .map(|state| {
            format!(
                "{state} -> {} [label=a]; {state} -> {} [label=b]\n",
                (state * 7 + 1) % 200,
                (state * state + 3) % 199
            )
        })
        .collect();
    let tangle = drawing(&format!("p -> 0 [label=a]; 5 -> f [label=c]; {edges}"));
    assert_holds(
        &refused(&["-Tregex", "--max-memory", "200K"], tangle),
        &["--max-memory"],
    );
}

#[test]
fn a_misspelt_command_and_a_second_file_get_specific_errors() {
    assert_holds(
        &refused(&["minimise", ABB], ""),
        &["did you mean `minimize`"],
    );
    assert_holds(&refused(&[ABB, ABB], ""), &["two files"]);
}

#[test]
fn a_file_named_like_a_newer_command_is_still_a_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("union"), drawing("p -> f [label=a]")).unwrap();
    assert_language(
        &finish(command().arg("union").current_dir(folder.path())).out,
        "a",
    );
}

#[test]
fn comparisons_and_operations_agree_on_what_a_negation_covers() {
    let a_star = "digraph { i [shape=point]; i -> p; p [shape=doublecircle]; p -> p [label=a] }";
    let all_but_b = a_star.replace("label=a", "label=\"[^b]\"");
    for (file, regex, is_equal) in [
        (a_star, "[^b]*", true),
        (a_star, "[^b]*|c", false),
        (&all_but_b, "[^b]*", true),
        (&all_but_b, "a*", false),
    ] {
        let status = |args: &[&str]| run(args, file).status;
        let is_empty =
            |args: &[&str]| run(&["check", "--is", "empty"], run(args, file).out).status == 0;
        let verdicts = [
            status(&["equiv", "-", "--regex", regex]) == 0,
            status(&["includes", "-", "--regex", regex])
                + status(&["includes", "--regex", regex, "-"])
                == 0,
            is_empty(&["minus", "-", "--regex", regex])
                && is_empty(&["minus", "--regex", regex, "-"]),
        ];
        assert_eq!(verdicts, [is_equal; 3], "{regex} and {file}");
    }
    assert_eq!(
        run(&["equiv", "--regex", "a*", "--regex", "[^b]*"], "").status,
        1
    );
}
