//! Tests reading and writing JSON, including the output of commands such as `run` and `equiv`.

use nfa_dot::OutputFormat;
use serde_json::{Value, json};

use crate::support::*;

/// Runs the command with `-Tjson` and parses its output. The command must exit with `status` and
/// print no messages.
fn json_output(args: &[&str], status: i32) -> Value {
    let outcome = run(&[args, &["-Tjson"]].concat(), "");
    assert_eq!((outcome.status, outcome.err.as_str()), (status, ""));
    serde_json::from_str(&outcome.out).unwrap()
}

#[test]
fn any_automaton_reads_back_and_control_characters_are_escaped() {
    let with_other = read_quietly(drawing(r#"p -> f [label="[^a]"]; f -> f [label="'[^a]'"]"#));
    for nfa in (0..200).map(tricky_nfa).chain([with_other]) {
        let text = written(&nfa, OutputFormat::Json).unwrap();
        assert!(!text.replace('\n', "").contains(char::is_control));
        let back = read_quietly(&text);
        assert!(
            is_equivalent(&back, &nfa)
                && (back.alphabet(), back.state_count()) == (nfa.alphabet(), nfa.state_count()),
            "{text}"
        );
    }
}

#[test]
fn a_layout_adds_coordinates_that_read_back_as_positions() {
    let dfa = json_output(&["--regex=ab", "--layout=book"], 0);
    let (states, edge) = (&dfa["figure"]["states"], &dfa["figure"]["edges"][0]);
    assert!(
        states[0]["x"].as_f64() < edge["spline"][0][0].as_f64()
            && edge["spline"][3][0].as_f64() < states[1]["x"].as_f64()
    );
    assert_eq!(
        (&edge["label"], states[1]["start_arrow"].is_null()),
        (&json!(["a"]), true)
    );
    assert_holds(
        &quiet(&["draw", "--layout=input", "-Ttikz"], dfa.to_string()),
        &["(q1)"],
    );
    assert!(json_output(&["--regex=ab"], 0)["figure"].is_null());
}

#[test]
fn mistakes_are_reported_with_their_location() {
    let with_edge = |edge: &str| {
        format!(
            "{{\"states\": [{{\"name\": 0, \"start\": true, \"accepting\": true}}],\n \"edges\": [\n  {edge}]}}"
        )
    };
    for (edge, mentions) in [
        (r#"{"from": 0, "label": "a", "to": 0}"#, [":3:", "`symbol`"]),
        (
            r#"{"from": 0, "symbol": "a", "to": 1}"#,
            [":3:3", "no state `1`"],
        ),
        (
            r#"{"from": 0, "symbol": ["a"], "to": 0}"#,
            [":3:", "one string"],
        ),
        (r#"{"from": 0, "symbol": "é" "to": 0}"#, [":3:", "expected"]),
    ] {
        assert_holds(&refused(&[], with_edge(edge)), &mentions);
    }
    for symbol in ["ε", "", "a,b", "e", "0-9"] {
        assert_holds(
            &refused(
                &["--strict"],
                with_edge(&json!({"from": 0, "symbol": symbol, "to": 0}).to_string()),
            ),
            &[":3:3", "was read as"],
        );
    }
    assert_holds(
        &refused(
            &["--strict"],
            with_edge("").replace("\"start\"", "\"final\": true, \"start\""),
        ),
        &["`final`"],
    );
    assert_holds(
        &refused(
            &["--strict"],
            with_edge("").replace("\"edges\"", "\"accepting\": [], \"edges\""),
        ),
        &["`accepting`"],
    );
    assert_holds(
        &refused(&[], r#"{"version": 2, "states": [], "edges": []}"#),
        &["version 2"],
    );
}

#[test]
fn query_commands_print_json_and_keep_their_exit_statuses() {
    let ran = json_output(&["run", "--regex=a", "a", "ab", "--trace"], 1);
    assert_eq!(
        ran[0],
        json!({"word": ["a"], "accepted": true, "foreign": null, "trace": [["0"], ["1"]]})
    );
    assert_eq!(
        (&ran[1]["accepted"], &ran[1]["foreign"]),
        (&json!(false), &json!("b"))
    );
    assert_eq!(json_output(&["run", ABB], 0), json!([]));
    assert_eq!(
        json_output(&["equiv", "--regex=a*", "--regex=a+"], 1),
        json!({"equal": false, "word": [], "accepted_by": "first"})
    );
    assert_eq!(
        json_output(&["includes", "--regex=a*", "--regex=a+"], 0),
        json!({"includes": true, "word": null, "accepted_by": null})
    );
    assert_eq!(
        json_output(&["words", "--regex=a?b"], 0),
        json!([["b"], ["a", "b"]])
    );
    assert_eq!(
        json_output(&["words", "--regex=[ab]*", "--count", "--max-length=3"], 0)[3],
        json!({"length": 3, "count": 8})
    );
    let checked = json_output(&["check", ABB, "--is=empty,finite"], 1);
    assert_eq!(
        checked["properties"]["empty"],
        json!({"holds": false, "reason": "it accepts \"abb\""})
    );
    assert_eq!(
        json_output(&["check", "--regex=a∅|b"], 0)["dead"],
        json!(["1", "2"])
    );
}
