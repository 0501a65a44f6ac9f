//! Tests the messages for typing mistakes that leave the input valid. Also tests that correct input
//! gets no message when it only resembles such a mistake.

use crate::support::*;

const CLEAN: &str = r#"digraph {
  start [shape=point]
  start -> q0
  q3 [shape=doublecircle]
  q2 [shape=doublecircle]
  q0 -> q1 [label=a]
  q1 -> q2 [label=b]
  q1 -> q1 [label=a]
  q2 -> q3 [label="a,b"]
  q3 -> q0 [label="ε"]
}"#;

/// Each row has three parts: some text from `CLEAN`, the mistyped text that replaces it, and text
/// that the resulting message must contain.
#[rustfmt::skip]
const MISTAKES: &[(&str, &str, &str)] = &[
    ("q1 -> q2", "q1 q2", "`q1 -> q2`?"),
    ("q1 -> q2", "q1, q2", "`q1 -> q2`?"),
    ("q1 -> q2", "q1:q2", "`q1 -> q2`?"),
    ("q1 -> q1", "\"q1\" \"q1\"", "`q1 -> q1`?"),
    ("q1 -> q2", "q1 → q2", "`->`?"),
    ("q1 -> q2", "q1⟶q2", "`->`?"),
    ("q1 -> q2", "\"q1 -> q2\"", "not around the arrow"),
    ("q1 -> q2", "Q1 -> q2", "`q1`?"),
    ("q1 -> q2", "w1 -> q2", "`q1`?"),
    ("q1 -> q2", "q_1 -> q2", "`q1`?"),
    ("q1 -> q2", "q11 -> q2", "`q1`?"),
    ("q0 -> q1", "q0 -> ql", "`q1`?"),
    ("q0 -> q1", "q0 -> q01", "`q1`?"),
    ("start -> q0", "start -> qO", "`q0`?"),
    ("q2 [shape", "Q2 [shape", "`q2`?"),
    ("q2 [shape=doublecircle]", "q2 [shape=dublecircle]", "`shape=doublecircle`?"),
    ("q2 [shape=doublecircle]", "q2 [shape=\"2circles\"]", "`shape=doublecircle`?"),
    ("q2 [shape=doublecircle]", "q2 [shap=doublecircle]", "`shape=doublecircle`?"),
    ("q2 [shape=doublecircle]", "q1 [shpe=circle]\n  q2 [shpe=doublecircle]\n  q0", "`shape=doublecircle`?"),
    ("q2 [shape=doublecircle]", "q1 [style=bold]\n  q2 [style=doublecircle]\n  q0", "`shape=doublecircle`?"),
    ("q2 [shape=doublecircle]", "q2 [Shape=doublecircle]", "`shape=doublecircle`?"),
    ("q2 [shape=doublecircle]", "q2 [style=doublecircle]", "`shape=doublecircle`?"),
    ("q2 [shape=doublecircle]", "q2 [periferies=2]", "`peripheries=2`?"),
    ("q2 [shape=doublecircle]", "nodes [shape=doublecircle] q2", "`node`?"),
    ("q0 -> q1 [label=a]", "q0 -> q1 [label=a, shape=doublecircle]", "`q1 [shape=doublecircle]`"),
    ("q2 [shape=doublecircle]", "q2 shape=doublecircle", "`[shape=doublecircle]`?"),
    ("q2 [shape=doublecircle]", "q2 [accepting=true]", "`is_final=true`?"),
    ("q3 -> q0 [", "q3 -> q0 [shape=doublecircle, ", "`q0 [shape=doublecircle]`"),
    ("q0 -> q1", "q0 -> q₁", "`q1`?"),
    ("[label=b]", "[label=\"{b,c}\"]", "a list in braces"),
    ("[label=b]", "[label=\"U+41-U+5A\"]", "four to six hex digits"),
    ("[label=b]", "[lable=b]", "`label=b`?"),
    ("[label=b]", "[label=b, label=a]", "label=\"b,a\""),
    ("q1 -> q1 [label=a]", "q1 -> q1 [label=A]", "`a`?"),
    ("q1 -> q1 [label=a]", "q1 -> q1 [label=а]", "Cyrillic"),
    ("ε", "?", "an ε that the editor could not save"),
    ("ε", "espilon", "`epsilon`?"),
    ("q0 -> q1", "q1 -> q0", "no accepting state can be reached"),
];

#[test]
fn each_mistake_gets_a_message_that_says_what_was_meant() {
    quiet(&[], CLEAN);
    let unexplained = MISTAKES.iter().filter_map(|(old, new, meant)| {
        let messages = run(&[], CLEAN.replacen(old, new, 1)).err;
        (!messages.contains(meant)).then_some((new, messages))
    });
    assert_eq!(Vec::from_iter(unexplained), []);
}

#[test]
fn strict_rejects_a_lost_edge_or_marker_but_allows_a_suspicious_name() {
    for (old, new) in [
        ("q1 -> q2", "q1 q2"),
        ("q1 -> q2", "q1 → q2"),
        ("double", "duble"),
    ] {
        refused(&["--strict"], CLEAN.replacen(old, new, 1));
    }
    noted(&[], CLEAN.replacen("q1 -> q1", "Q1 -> q1", 1), "`Q1`");
}

#[test]
fn misspelt_words_are_found_among_states_and_symbols() {
    let turnstile = "p -> locked [label=push]; locked -> f [label=coin]; f -> f [label=coin]";
    noted(
        &[],
        drawing(&format!("{turnstile}; f -> lockd [label=push]")),
        "`locked`?",
    );
    noted(
        &[],
        drawing(&format!("{turnstile}; p -> p [label=cion]")),
        "`coin`?",
    );
    noted(
        &[],
        drawing(
            "p -> Odd [label=a]; Odd -> f [label=a]; Odd -> Odd [label=b]; f -> Oddd [label=b]",
        ),
        "`Odd`?",
    );
    noted(
        &[],
        drawing("p -> f [label=\"0,1\"]; f -> f [label=O]"),
        "`0`?",
    );
}

#[test]
fn the_automaton_is_checked_in_other_input_formats_too() {
    noted(
        &["--from=att"],
        "0 1 a\n2 3 a\n3\n",
        "no accepting state can be reached",
    );
    noted(
        &[],
        "   a\n->p p\n *q q",
        "no accepting state can be reached",
    );
}

#[test]
fn correct_files_that_resemble_mistakes_get_no_message() {
    for body in [
        // Unreachable and dead states, which exercises often include on purpose.
        "p -> q0 -> q1 -> q2 -> f [label=a]; q3 -> q1 [label=a]; q1 -> q4 [label=b]; q2 -> qe [label=b]",
        "p -> abb -> aba -> f [label=a]; abb -> abab [label=b]; p -> aab [label=b]",
        "p -> state1 -> f [label=a]; p -> state2 [label=b]",
        // Valid Graphviz attributes, and misspellings that do not affect the language.
        "p -> f [xlabel=a, layer=x, labels=\"\"]; p [shape=cirle, scale=2]",
        "p -> f [label=a, labell=b]; p [shape=Mcircle]",
        "p -> f [label=\"{a},{a,b}\"]; p [shape=semicircle]",
        // Text that looks like an edge with a missing or mistyped arrow.
        "p -> f [label=a] p [label=a] f [label=b]",
        "p -> f [label=a]; p f [label=\"\"]",
        "p -> \"p→f\" -> f [label=a]",
        // Symbols that differ on purpose.
        "p -> f [label=\"a,b,A,B\"]",
        "p -> f [label=\"x,X\"]; f -> f [label=\"a,b\"]",
        "p -> f [label=\"ack0,ack1,get,set\"]; f -> f [label=\"ack0,get\"]",
        "p -> f [label=\"go(X)\"]; f -> f [label=\"go(x)\"]",
        "p -> f [label=\"-ready\"]; f -> f [label=ready]; f -> p [label=ready]",
        "p -> f [label=\"?,!\"]",
        "p -> f [label=\"x,y,_\"]",
    ] {
        quiet(&[], drawing(body));
    }
}

#[test]
fn a_mealy_machine_is_reported_as_such() {
    let machine =
        r#"digraph { i [shape=point]; i -> p; p -> q [label="x/0"]; q -> p [label="x/1"] }"#;
    assert_holds(&run(&[], machine).err, &["Mealy machine", "Only acceptors"]);
}

#[test]
fn mistakes_on_the_command_line_get_hints() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("hw.dot.txt"), CLEAN).unwrap();
    let messages = |args: &[&str]| finish(command().args(args).current_dir(folder.path())).err;
    assert_holds(
        &messages(&["draw", "hw.dot.txt", "out.png"]),
        &["-o out.png"],
    );
    assert_holds(&messages(&["(a|b)*abb"]), &["--regex '(a|b)*abb'"]);
    assert_holds(
        &messages(&["equiv", "hw.dot.txt", "a*b"]),
        &["--regex 'a*b'"],
    );
    assert_holds(&messages(&["hw.dot"]), &["did you mean `hw.dot.txt`?"]);
    assert_holds(&messages(&["*.gv"]), &["check the file's name"]);
    assert_holds(
        &messages(&["explain", "hw.dot.txt", "-T", "beamer", "-o", "talk.pdf"]),
        &["talk.pdf: note:", "pdflatex"],
    );
    assert_eq!(
        messages(&["hw.dot.txt", "-T", "latex", "-o", "table.tex"]),
        ""
    );
}
