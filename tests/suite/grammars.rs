//! Tests reading and writing regular grammars.

use nfa_dot::{Alphabet, OutputFormat};

use crate::definitions::assert_round_trips;
use crate::support::*;
use crate::typed_tables::in_each_encoding;

#[test]
fn every_grammar_that_we_write_reads_back_without_warnings() {
    assert_round_trips(OutputFormat::Grammar);
}

#[test]
fn a_grammar_is_written_in_textbook_style() {
    assert_eq!(
        quiet(&["--regex", "ab*", "-Tgrammar"], ""),
        "q0 → a q1\nq1 → b q1 | ε\n"
    );
}

#[test]
fn grammars_are_read_as_people_write_them() {
    let grammars = [
        "S -> 0T\nT -> 1T | ε\n",
        "S → S1 | 0\n",
        "S → 0 | 01A\nA → 1A\nA → λ\n",
        "<word> ::= \"0\" <ones>\n<ones> ::= '1' <ones>\n       | \"\"\n",
        "G = ({A, B}, {0, 1}, P, B)\nP = {A → 1A | ε, B → 0A}\n",
        "Start symbol: X\n1. Y --> 1Y |\n   eps\n2. X --> 0Y   (the first symbol)\n",
        "\\begin{align*} A_0 &\\to 0A_{1} \\\\ A_1 &\\rightarrow 1 A_1 \\mid \\varepsilon \\end{align*}",
        "- $S \\to 0S'$\n- $S' \\to 1S' | U$\n- $U \\to \\epsilon$\n\nSo S ⇒ 0S' ⇒ 0.\n",
        "q0 -> 0q1\nq1 -> 1q1 | ε\n",
        "A -> 0B/0\\\nB -> 1B/1\n",
    ];
    for bytes in grammars.into_iter().flat_map(in_each_encoding) {
        assert_language(&quiet(&[], bytes), "01*");
    }
    assert_language(&quiet(&["fixtures/typed/grammar.txt"], ""), "a[ab]*");
    assert_language(
        &quiet(&["fixtures/typed/left-linear.txt"], ""),
        "1[01]*\\.?",
    );
    assert_language(&quiet(&["--start=A"], "S → Ab\nA → Aa | c\n"), "ca*");
}

#[test]
fn declared_terminals_may_be_words() {
    let nfa = read_quietly("Σ = {open, close}\nS → open T | ε\nT → close S\n");
    assert_eq!(nfa.alphabet(), &Alphabet::new(["open", "close"]));
}

#[test]
fn a_non_regular_grammar_is_refused_with_the_location_of_the_rule() {
    let cases = [
        (
            "S → 0S1 | ε\n",
            ":1:5: error: `0S1` is neither right-linear nor left-linear",
        ),
        ("S → 0 | SS\n", ":1:9: error: `SS` is neither"),
        (
            "S → 0A\nA → 1 | S0\n",
            ":2:9: error: `S0` is left-linear, but an earlier rule is right-linear",
        ),
        (
            "S → aB\nB → b\naB → c\n",
            ":3:1: error: this rule is not linear",
        ),
        (
            "S → aB\nB → b\na B → c\n",
            ":3:1: error: this rule is not linear",
        ),
    ];
    for (grammar, message) in cases {
        assert_holds(&refused(&[], grammar), &[message, "help:"]);
    }
}

#[test]
fn each_guess_about_a_grammar_gets_a_warning_or_a_note() {
    let cases = [
        (
            "S → 0 | (0|1)S\n",
            "warning: `(` was read as a terminal, but seems to group",
        ),
        (
            "S → [0 | 1]T\nT → 1\n",
            "warning: `[` was read as a terminal, but seems to group",
        ),
        ("S → aT | b\n", "warning: `T` has no rule"),
        (
            "A → a\nS → bA\n",
            "warning: S was taken as the start symbol",
        ),
        ("S → aS | e\n", "warning: `e` was read as a terminal"),
        ("S → aS | | b\n", "warning: this alternative was read as ε"),
        ("S → a*S | b\n", "warning: `*` was read as a terminal"),
        (
            "S → digit S | ε\n",
            "warning: `digit` was read letter by letter",
        ),
        ("S → a\nAnother one:\nS → b\n", "warning: a second grammar"),
        ("S → aS\n    b\n", "warning: this line is not a rule"),
        ("S → aS\n", "warning: every alternative has a nonterminal"),
        (
            "Σ = {a}\nS → aS | b\n",
            "warning: `b` is not among the terminals",
        ),
        ("S → aA |\nA → b\n", "note: this rule ends in `|`"),
        ("S → aS | b |\n", "note: this rule ends in `|`"),
        ("S → a / bS\n", "note: `/` was read as `|`"),
    ];
    for (grammar, message) in cases {
        assert_holds(&run(&[], grammar).err, &[message, "help:"]);
    }
}

#[test]
fn brackets_may_be_terminals() {
    assert_language(&quiet(&[], "S → (S | )\n"), r"\(*\)");
}

#[test]
fn commented_out_or_struck_out_rules_are_ignored() {
    for grammar in [
        "S → 0S | 1\n// S → 2\n",
        "S → 0S | 1\n<!-- S → 2 -->\n",
        "S → 0S | 1\n~~S → 2~~\n",
        "S → 0S\n// | 2\n| 1\n",
        "# S → 0S\n# S → 1\n",
    ] {
        assert_language(&quiet(&[], grammar), "0*1");
    }
}
