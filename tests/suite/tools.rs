//! Tests reading the DOT that other programs write, such as Ragel, foma and OpenFst.
//! `fixtures/made` contains real output of such programs, generated from our own regexes.

use serde_json::Value;

use crate::support::*;

#[test]
fn real_output_has_the_expected_language_or_gets_a_message_naming_its_tool() {
    let cases = std::fs::read_to_string("fixtures/made/expected.jsonl").unwrap();
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let file = format!("fixtures/made/{}", case["file"].as_str().unwrap());
        let outcome = run(&["--strict", &file], "");
        match case["outcome"].as_str().unwrap() {
            "named" => assert_holds(
                &outcome.err,
                &[case["tool"].as_str().unwrap().split(' ').next().unwrap()],
            ),
            "not-silent" if !outcome.err.is_empty() => {}
            _ => {
                assert_eq!(outcome.status, 0, "{}", outcome.err);
                let nfa = read_quietly(&outcome.out);
                assert_eq!(nfa.state_count(), case["states"], "{file}");
                for (key, is_accepted) in [("accepts", true), ("rejects", false)] {
                    for word in case[key].as_array().unwrap() {
                        let texts = nfa.alphabet().split_word(word.as_str().unwrap());
                        let symbols: Option<Vec<_>> = texts
                            .iter()
                            .map(|text| nfa.alphabet().symbol(text))
                            .collect();
                        assert_eq!(
                            symbols.is_some_and(|word| nfa.accepts(&word)),
                            is_accepted,
                            "{file}: {word}"
                        );
                    }
                }
            }
        }
    }
}

fn ragel(edges: &str) -> String {
    format!(
        r#"digraph m {{ node [shape=point]; ENTRY; en_1; eof_2; node [shape=circle]; err_1 [label=""]
        node [shape=doublecircle]; 2; node [shape=circle]; {edges}
        ENTRY -> 1 [label="IN"]; en_1 -> 1 [label="main"]; 2 -> eof_2 [label="EOF / done"] }}"#
    )
}

#[test]
fn ragel_has_one_start_and_its_actions_are_ignored() {
    let quoted = ragel(r#"1 -> 2 [label="'\\t', SP, ''', ',', '/', '\\' / first, second"]"#);
    assert_language(&quiet(&[], quoted), r"[\t ',/\\]");
    let signed = ragel(r#"1 -> 2 [label="-2..1, 'a'"]"#);
    assert_language(&quiet(&[], signed), r"[\xfe\xff\x00\x01a]");
    let with_error = ragel(r#"1 -> err_1 [label="'a' / fail"]; 1 -> 2 [label="DEF"]"#);
    assert_language(&quiet(&[], with_error), "[^a]");
    let two_machines = ragel(
        r#"1 -> 2 [label="'a'"]; 3 -> 2 [label="'b'"]; en_3 [shape=point]; en_3 -> 3 [label="other"]"#,
    );
    assert_language(&noted(&[], two_machines, "several entry points"), "a");
    assert_holds(
        &run(&[], ragel(r#"1 -> 2 [label="'a'(ready)"]"#)).err,
        &["Ragel"],
    );
}

#[test]
fn a_separator_can_be_a_symbol_in_foma_and_pyfoma() {
    let foma = |label| {
        format!(
            "digraph A {{ node [shape=circle,style=filled] 0 node [shape=doublecircle] 1 0 -> 1 [label=\"{label}\"] }}"
        )
    };
    assert_language(
        &quiet(&[], foma(r#"\"?\"   \ \n \"0\"\n, 0 "#)),
        r"[? \\\n0,]?",
    );
    assert_language(&noted(&[], foma("@ "), "foma also leaves out"), "a|[^a]");
    assert_holds(&run(&[], foma("<a:b> ")).err, &["foma", "only acceptors"]);

    let pyfoma = r#"digraph FST { graph [label="&Sigma;: {,,.,\.,a}"] size="8,5"
        1 [shape=doublecircle] 0 [style="filled, bold"] 0 -> 1 [label=",, ., \."] }"#;
    assert_language(&quiet(&[], pyfoma), "[^a]");
}

#[test]
fn openfst_pairs_of_equal_symbols_are_an_acceptor() {
    let openfst = |first, second| {
        format!(
            r#"digraph FST {{ center=1; 2 [style=bold]; 0 [shape=doublecircle]; 2 -> 1 [label="{first}"]; 1 -> 0 [label="{second}"] }}"#
        )
    };
    assert_language(&quiet(&[], openfst("a:a", ":::")), "a:");
    assert_language(&quiet(&[], openfst("<eps>", "/")), "/");
    assert_language(&noted(&[], openfst("0", "1"), "--epsilon 0"), "01");
    assert_language(&quiet(&["--epsilon=0"], openfst("0", "1")), "1");
    assert_holds(&run(&[], openfst("a:b", "a/0.5")).err, &["OpenFst"]);
}

#[test]
fn a_file_that_only_shares_a_graph_name_with_a_tool_is_read_as_ordinary_dot() {
    for name in ["Automaton", "MONA_DFA"] {
        let by_hand = format!(
            r#"digraph {name} {{ initial [shape=plaintext]; initial -> 0; 1 [shape=doublecircle]; 0 -> 1 [label="a,b"] }}"#
        );
        assert_language(&quiet(&[], by_hand), "a|b");
    }
}

#[test]
fn a_hand_written_file_with_the_header_of_a_tool_loses_no_edge() {
    let like_pyfoma = r#"digraph FST { size="8,5"; nfa_start=p; p [style=bold]; f [shape=doublecircle]
        p -> 1 [label=a]; 1 -> f [label=b] }"#;
    assert_language(&quiet(&[], like_pyfoma), "ab");
    let like_brics = r#"digraph Automaton { nfa_start=initial; 1 [shape=doublecircle]
        initial -> 0 [label=a]; 0 -> 1 [label=b] }"#;
    assert_language(&quiet(&[], like_brics), "ab");
    let like_ragel = ragel(r#"1 -> p [label="'a'"]; p -> 2 [label="'b'"]"#);
    assert_language(&quiet(&[], like_ragel), "ab");
}
