//! Tests the error messages for malformed input.

use crate::support::*;

#[test]
fn an_error_shows_its_location_the_source_line_a_caret_and_help() {
    let expected = "<stdin>:2:9: error: syntax error: expected `->`, but found `--`\n \
                    2 |     中 -> b -- c\n   |             ^\n  help: write `->`, with one hyphen; `--` is for undirected graphs\n";
    assert_eq!(refused(&[], "digraph {\n\t中 -> b -- c\n}"), expected);
}

#[test]
fn a_syntax_error_points_to_the_start_of_the_mistake() {
    let cases = [
        (
            "a -> b [label=\"x]\nb -> c [label=\"y\"]\n}",
            ":2:15:",
            "not closed",
        ),
        ("a -> b [label=\"x”]\n}", ":2:15:", "curly"),
        ("a -> b [label=\"\\\"]\n}", ":2:15:", "backslash"),
        (
            "a -> b [label=x\nb -> c [label=y]\n}",
            ":2:8:",
            "`[` is never closed",
        ),
        ("a -> b [label=x\n}", ":2:8:", "`[` is never closed"),
        ("a -> b [label=x,y]\n}", ":2:17:", "label=\"a,b\""),
        ("a -> b [label='x']\n}", ":2:15:", "double quotes"),
        ("a -> b [label=]\n}", ":2:15:", "a value"),
        ("a -> b [label=<x]\n}", ":2:15:", "`<` is never closed"),
        ("a -> ;\n}", ":2:6:", "leads to"),
        ("a -> node\n}", ":2:6:", "keyword"),
        ("node -> a\n}", ":2:1:", "keyword"),
        ("a - > b\n}", ":2:3:", "a -> b"),
        ("a => b\n}", ":2:4:", "a -> b"),
        ("a, -> b\n}", ":2:4:", "another node"),
        ("a;;\n}", ":2:3:", "a statement"),
        ("a /* b\n}", ":2:3:", "comment"),
        ("{ a\nb", ":2:1:", "`{` is never closed"),
        ("a }\n}", ":3:1:", "after the end"),
    ];
    for (body, place, cause) in cases {
        assert_holds(
            &refused(&[], format!("digraph {{\n{body}")),
            &[place, "syntax error", cause, "^", "help:"],
        );
    }
}

#[test]
fn the_closest_name_is_suggested_for_a_misspelt_state() {
    let dot = drawing(r#"p -> closed [label=a]; n7 [label="Open"]; n8 [label="Open"]"#);
    assert_holds(
        &refused(&["--start", "clsoed"], &dot),
        &["`clsoed`", "did you mean `closed`?"],
    );
    assert_holds(
        &refused(&["--accept", "Open"], &dot),
        &["several states", "`n7`"],
    );
    assert_holds(
        &refused(&[], drawing("nfa_start=P")),
        &[":2:11:", "did you mean `p`?"],
    );
}

#[test]
fn input_quoted_in_a_message_is_shortened_and_has_no_terminal_escapes() {
    let message = refused(
        &["--alphabet", "a"],
        drawing(&format!(
            "p -> f [label=\"\x1b[2J{}\"]",
            "x".repeat(100_000)
        )),
    );
    assert!(
        !message.contains('\x1b') && message.len() < 600,
        "{message}"
    );
}

#[test]
fn unrecognized_text_gets_a_list_of_formats_but_broken_dot_gets_a_dot_error() {
    for text in [
        "Dear reader,\nthis is no automaton, I fear.\n",
        "(a|b)*abb\n",
        "[1, 2]",
    ] {
        assert_holds(
            &refused(&[], text),
            &[
                ":1:1:",
                "not an automaton in any known format",
                "DOT, TikZ",
                "grammar",
            ],
        );
    }
    for text in [
        "p -> q [label=a]\n",
        "digrap {\np -> q\n}\n",
        "// a comment\ngraph g { p -- q }",
    ] {
        assert_holds(&refused(&[], text), &["`digraph"]);
    }
}
