//! Tests the TeX markup and alternative spellings that several input formats share.

use crate::support::*;

#[test]
fn the_format_is_detected_after_tex_is_converted_to_plain_text() {
    for definition in [
        "$$ q_0 = p $$\n$$ F = \\lbrace q \\rbrace $$\n$$ \\delta = \\lbrace (p, a, q) \\rbrace $$",
        "\\item $\\delta = \\{ (p,a,q) \\}$\n\\item $q_0 = p$\n\\item $F = \\{ q \\}$",
        "start = p\nF = {q}\n$\\delta\\left(p, a\\right) \\coloneqq q$",
        "start = p\nF = {q}\n$\\delta(p, a) = q$\nSo $\\delta^\\star(p, w) = q$",
    ] {
        assert_language(&quiet(&[], definition), "a");
    }
    for grammar in [
        "$T = \\{a, b\\}$\n$S \\to aS \\mid b$",
        "S := a S | b",
        "Σ := {a, b}\nS := aS | b",
    ] {
        assert_language(&quiet(&[], grammar), "a*b");
    }
}

#[test]
fn an_unknown_macro_is_read_as_its_argument_with_a_warning() {
    for input in [
        r"$S \to \sym{a}$",
        "start = p\nF = {q}\n$\\delta(p, \\sym{a}) = q$",
        r"\tikz{\node[state, initial] (p) {}; \node[state, accepting] (q) {}; \path (p) edge node {\sym a} (q);}",
    ] {
        let outcome = run(&[], input);
        assert_holds(&outcome.err, &["warning", "`\\sym` is not known"]);
        assert_language(&outcome.out, "a");
    }
    quiet(&[], "Here $\\abs{w}$ is odd.\n$S \\to a$");
}

#[test]
fn a_star_after_a_font_command_with_several_symbols_gets_a_warning() {
    let messages = |regex| run(&["--regex-syntax=textbook", "--regex", regex], "").err;
    assert_holds(&messages(r"\mathbf{ab}^*"), &["TeX shows no brackets"]);
    assert_eq!(messages(r"\mathbf{a}^*\mathbf{(ab)}^*\mathbf{ab}"), "");
}

#[test]
fn a_flag_names_a_state_with_or_without_its_subscript() {
    let table = "| | a |\n| $q_1$ | $q_2$ |\n| $q_2$ | - |";
    assert_language(&quiet(&["--start=q1", "--accept=q₂"], table), "a");
}

#[test]
fn the_start_of_a_picture_with_unnamed_states_is_guessed_from_their_labels() {
    let picture = r"\begin{tikzpicture}
        \draw (0,0) circle (3); \draw (0,0) circle (2.4); \draw (0,0) node {$q_1$};
        \draw (20,0) circle (3); \draw (20,0) node {$q_0$};
        \draw (17,0) -- (3,0); \fill (3,0) -- (3.8,-0.5) -- (3.8,0.5); \draw (10,1) node {a};
        \draw (2.6,-1.5) -- (17.4,-1.5); \fill (17.4,-1.5) -- (16.6,-2) -- (16.6,-1); \draw (10,-3) node {b};
        \end{tikzpicture}";
    let outcome = run(&[], picture);
    assert_holds(&outcome.err, &["`q0` was taken"]);
    assert_language(&outcome.out, "a(ba)*");
}
