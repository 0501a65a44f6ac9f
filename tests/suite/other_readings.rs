//! Tests how marking reinterprets an answer that is not correct as first read. For example, it may
//! read an unknown symbol as ε, or try another start state.

use nfa_dot::{Key, Limits, Mark, Property, ReadOptions, Verdict};

use crate::support::*;

/// DOT statements for a DFA for the key's language, `(a|b)*b`. The accepting state is `y`. The
/// start state should be `x`, but only `START` marks it.
const RIGHT: &str = "y [shape=doublecircle]; y -> x [label=a]; y -> y [label=b]; x -> x [label=a]; x -> y [label=b]";
const START: &str = "i [shape=point]; i -> x";
/// An NFA for the key's language.
const NFA: &str =
    r#"j [shape=point]; j -> m; n [shape=doublecircle]; m -> m [label="a,b"]; m -> n [label=b]"#;
/// An automaton for a*.
const WRONG: &str = "k [shape=point]; k -> u; u [shape=doublecircle]; u -> u [label=a]";

fn key() -> Key {
    Key::new(read_quietly(" a b\n->p p q\n*q p q"))
}

fn mark(key: &Key, file: &str, answer: &str) -> Mark {
    key.mark(
        answer,
        &ReadOptions::default().for_file(file),
        &Limits::default(),
    )
}

fn warnings(mark: &Mark) -> String {
    Vec::from_iter(mark.doubts.iter().map(|warning| &*warning.message)).join("\n")
}

/// Returns a JFLAP file with the edges 0 -first-> 0 -second-> 1 -b-> 2.
fn jflap(first: &str, second: &str) -> String {
    let edges = [(0, first, 0), (0, second, 1), (1, "b", 2)].map(|(from, read, to)| {
        format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>")
    });
    format!(
        "<structure><type>fa</type><state id='0' name='p'><initial/></state><state id='1' name='q'/>\
         <state id='2' name='r'><final/></state>{}</structure>",
        edges.concat()
    )
}

fn tikz(last_symbol: &str) -> String {
    format!(
        r"\begin{{tikzpicture}}\node[state,initial] (p) {{p}}; \node[state,accepting] (q) at (2,0) {{q}};
        \path[->] (p) edge[loop above] node {{a,b}} (p) (p) edge node {{{last_symbol}}} (q);\end{{tikzpicture}}"
    )
}

#[test]
fn a_right_answer_in_another_notation_is_correct_with_a_warning_unless_strict() {
    let lmb = r#"p -> p [label="a,b"]; p -> q [label=lmb]; q -> f [label=b]"#;
    let cases = [
        ("a.dot", drawing(lmb), "`lmb` is not in the key's alphabet"),
        (
            "a.txt",
            "  a b lmb\n->p p p q\nq - r -\n*r - - -".into(),
            "read as ε",
        ),
        ("a.jff", jflap("[a-b]", "lmb"), "`lmb` is not in"),
        ("a.jff", jflap("a, b", ""), "split at `,`"),
        (
            "a.dot",
            drawing(r#"p -> p [label="a|b"]; p -> f [label=b]"#),
            "split at `|`",
        ),
        (
            "a.dot",
            drawing(r#"p -> p [label="a,b"]; p -> f [label="b,ab"]"#),
            "read as a word",
        ),
        ("a.re", "(a+b)*b".into(), "textbook syntax"),
        ("a.dot", format!("digraph {{ {RIGHT} }}"), "`x` was taken"),
        (
            "a.dot",
            format!("digraph {{ {RIGHT}; x [color=grey] }}"),
            "`x` was taken",
        ),
        (
            "a.dot",
            format!("digraph {{ {RIGHT} }}").replace('y', "q0"),
            "`x` was taken",
        ),
        (
            "a.dot",
            format!("digraph {{ {WRONG} }} digraph {{ {NFA} }} digraph {{ {WRONG} }}"),
            "3 automata, and number 2",
        ),
        (
            "a.dot",
            format!("digraph {{ {WRONG} }} digraph {{ {WRONG} }} digraph {{ {NFA} }}"),
            "3 automata, and number 3",
        ),
        (
            "a.dot",
            format!(
                "digraph {{ subgraph cluster_1 {{ {WRONG} }} subgraph cluster_2 {{ {NFA} }} }}"
            ),
            "number 2",
        ),
        (
            "a.dot",
            format!("digraph {{ {WRONG}; {NFA} }}"),
            "starts at `m`",
        ),
        ("a.tex", tikz("a") + &tikz("b"), "2 automata, and number 2"),
        // This needs two guesses: which automaton to mark, and which state is its start.
        (
            "a.dot",
            format!("digraph {{ {WRONG} }} digraph {{ {RIGHT} }}"),
            "number 2",
        ),
    ];
    for (file, answer, assumption) in cases {
        let marked = mark(&key(), file, &answer);
        assert_eq!(marked.verdict, Verdict::Correct, "{answer}");
        assert!(marked.needs_review(), "{answer}");
        assert_holds(&warnings(&marked), &[assumption]);
        assert_ne!(
            mark(&key().with_strict(true), file, &answer).verdict,
            Verdict::Correct,
            "{answer}"
        );
    }
}

#[test]
fn an_answer_is_reinterpreted_only_where_it_is_ambiguous() {
    for answer in [
        // The wrong state is explicitly marked as the start.
        format!("digraph {{ i [shape=point]; i -> y; {RIGHT} }}"),
        // No start is marked. But x cannot be the start, because w is unreachable from x.
        format!("digraph {{ w -> x [label=a]; {RIGHT} }}"),
        // An unknown letter on a loop is not read as ε.
        format!("digraph {{ {START}; {RIGHT}; x -> x [label=c] }}"),
        // Two different unknown symbols are not both read as ε.
        drawing(
            r#"p -> p [label="a,b"]; p -> q [label=foo]; q -> r [label=bar]; r -> f [label=b]"#,
        ),
    ] {
        assert_eq!(
            mark(&key(), "a.dot", &answer).verdict,
            Verdict::WrongLanguage,
            "{answer}"
        );
    }
    assert_eq!(
        mark(&key(), "a.re", "(a|b|c)*b").verdict,
        Verdict::WrongLanguage
    );
}

#[test]
fn an_unknown_symbol_is_reported_if_reading_it_as_epsilon_does_not_help() {
    let marked = mark(
        &key(),
        "a.dot",
        &drawing("p -> q [label=a]; f -> q [label=lmb]; p -> f [label=b]"),
    );
    assert_eq!(marked.verdict, Verdict::WrongLanguage);
    assert_holds(
        &marked.reason,
        &["uses `lmb`, which is not in the key's alphabet"],
    );
    assert!(marked.needs_review());
}

#[test]
fn a_file_with_several_automata_is_marked_on_a_correct_one_or_else_the_last() {
    let key = key().with_form(Property::Deterministic);
    let working_and_result = format!("digraph {{ {NFA} }} digraph {{ {START}; {RIGHT} }}");
    assert_eq!(
        mark(&key, "a.dot", &working_and_result).verdict,
        Verdict::Correct
    );
    let marked = mark(
        &key,
        "a.dot",
        &format!("digraph {{ {NFA} }} digraph {{ {WRONG} }}"),
    );
    assert_eq!(
        (marked.verdict, marked.states),
        (Verdict::WrongLanguage, Some(1))
    );
    assert_holds(
        &warnings(&marked),
        &["none is right, so number 2 was marked"],
    );

    let first_only = ReadOptions::default().with_picture(1);
    assert_eq!(
        key.mark(working_and_result, &first_only, &Limits::default())
            .verdict,
        Verdict::WrongForm
    );
}

#[test]
fn one_automaton_with_no_marked_start_is_not_counted_as_several() {
    for (file, answer) in [
        (
            "a.dot",
            "digraph { q0 -> q1 [label=a]; q1 [shape=doublecircle] }",
        ),
        ("a.txt", "   a\nq0 q1\n*q1 -"),
    ] {
        let marked = mark(&key(), file, answer);
        assert_eq!(marked.verdict, Verdict::WrongLanguage);
        assert!(!warnings(&marked).contains("automata"), "{answer}");
    }
}

#[test]
fn a_regex_in_a_text_file_is_marked_if_it_is_right() {
    for answer in ["(a|b)*b\n", "(a+b)*b"] {
        let mark = mark(&key(), "q.txt", answer);
        assert_eq!(mark.verdict, Verdict::Correct);
        assert_holds(&warnings(&mark), &["read as a regex"]);
    }
    assert_eq!(mark(&key(), "q.txt", "a*b").verdict, Verdict::Unreadable);
}
