//! Tests the messages for files that cannot be read, and that similar valid files are still read.

use nfa_dot::{DiagnosticKind, Limits, ReadOptions};

use crate::support::*;

const TABLE: &str = "state a b\n->p q p\n*q q -\n";

#[test]
fn the_error_names_an_unsupported_format() {
    let cases: [(&[u8], &str); 13] = [
        (b"\x89PNG\r\n", "PNG"),
        (b"%PDF-1.5", "PDF"),
        (b"PK\x03\x04", "spreadsheet"),
        (
            b"<?xml version=\"1.0\"?>\n<!-- a > b -->\n<svg><text>a | b</text></svg>",
            "SVG",
        ),
        (b"stateDiagram-v2\n  [*] --> p\n  p --> p: a\n", "Mermaid"),
        (
            b"# Answer\n```mermaid\ngraph LR\n  A -->|a| B\n```\n",
            "Mermaid",
        ),
        (b"@startuml\n[*] --> p\n@enduml\n", "PlantUML"),
        (
            b"start: p\nmoves:\n  p:\n    a: q\n  q:\n    a: p\n",
            "YAML",
        ),
        (
            b"m = NFA(\n  states={'p'},\n  initial_state='p'\n)\n",
            "Python",
        ),
        (b"import sys\nmoves = {('p', 'a'): 'q'}\n", "Python"),
        (
            b"#import \"@preview/x:0.1.0\": automaton\n#automaton((p: (q: 0)))\n",
            "Typst",
        ),
        (
            br#"{"states": ["p"], "transitions": {"p": {"a": "p"}}}"#,
            "another tool's JSON",
        ),
        (b"<!DOCTYPE html>\n<html><body>p</body></html>", "web page"),
    ];
    for (input, name) in cases {
        let error =
            nfa_dot::read(input, &ReadOptions::default(), &Limits::default()).expect_err(name);
        assert_holds(&error.diagnostic().message, &[name]);
        assert_eq!(error.diagnostic().kind, DiagnosticKind::OtherFormat);
    }
}

#[test]
fn a_table_is_still_read_beside_a_diagram_or_a_program() {
    for other in [
        "```mermaid\nstateDiagram-v2\nA --> B: a\n```\n\n",
        "import sys\n\n",
    ] {
        assert_language(&quiet(&[], format!("{other}{TABLE}")), "b*a+");
    }
    let faulty = "```\nimport sys\n```\n\n| state | a |\n| ->p | z |\n| *q | p |";
    assert_holds(&refused(&[], faulty), &["`z` has no row"]);
}

#[test]
fn the_error_shows_a_minimal_example_that_reads_without_warnings() {
    let cases = [
        ("state a\n->p z\n*q p\n", "b*a+"),
        ("hello", "b*a+"),
        ("δ(p, a) =\n", "a"),
    ];
    for (input, language) in cases {
        let message = refused(&[], input);
        let example: Vec<_> = message
            .lines()
            .filter_map(|line| line.strip_prefix("          "))
            .collect();
        assert_eq!(example.len(), 3, "{message}");
        assert_language(&example.join("\n"), language);
    }
}

#[test]
fn a_guessed_encoding_is_mentioned_when_reading_fails() {
    let message = refused(&[], b"state a\n->p \xc6\n*q p\n");
    assert_holds(
        &message,
        &["has no row", "line 2 is not UTF-8", "Windows-1252"],
    );
    assert!(!refused(&[], "state a\n->p Æ\n*q p\n").contains("Windows-1252"));
}

#[test]
fn a_table_of_pairs_is_reported_as_a_mealy_machine() {
    let mealy = ["Mealy machine", "only acceptors are converted"];
    for pair in ["S/O", "S / O", "S, O", "(S, O)"] {
        let cell = |state, output| pair.replace('S', state).replace('O', output);
        let (p, q) = (cell("p", "0"), cell("q", "1"));
        let table = format!("| state | a | b |\n| ->p | {q} | {p} |\n| q | {p} | {q} |");
        assert_holds(&refused(&[], table), &mealy);
    }
    assert_holds(&run(&[], "state a/0 b/1\n->p q p\nq q p\n").err, &mealy);
    noted(
        &[],
        "| state | a |\n| ->p | (p, q) |\n| *q | (q, p) |",
        "Mealy",
    );
    let typo = refused(&[], "| state | a |\n| ->p | p, z |\n| *q | q, p |");
    assert_holds(&typo, &["`z` has no row"]);
    quiet(&[], "| state | a |\n| ->p | p, q |\n| *q | q, p |");
}

#[test]
fn triples_without_a_header_are_read_only_if_their_columns_are_clear() {
    assert_language(&quiet(&[], "start: p\naccept: q\np a p\np b q\n"), "a*b");
    assert_language(&quiet(&[], "start: p\nfinal: q\np a q\nq b q\n"), "ab*");
    refused(&[], "start: p\naccept: q\np p a\np q b\n");
    refused(&[], "start: p\naccept: q\np a p\np b q\np c p q\n");
}

#[test]
fn csv_protects_names_and_symbols_that_a_spreadsheet_would_change() {
    let bare = ",,1/2,0,007\n>,01,10,10,10\n*,10,10,01,10\n";
    let csv = quiet(&["draw", "-Tcsv"], bare);
    assert_eq!(
        csv,
        ",,'1/2',0,'007'\n>,'01',{10},{10},{10}\n*,10,{10},{'01'},{10}\n"
    );
    assert_eq!(
        quiet(&["draw", "-Ttable"], csv),
        quiet(&["draw", "-Ttable"], bare)
    );
}
