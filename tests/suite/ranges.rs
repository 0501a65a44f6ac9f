//! Tests symbols that stand for wide ranges of characters, such as `U+0100-U+FFFF`.

use nfa_dot::{Limits, OutputFormat, ReadOptions};

use crate::support::*;

/// Matches a line break, or a quoted string without line breaks. The string opens with `"` and
/// closes with either `"` or `[`.
const REGEX: &str = r#""[\x00-\x09\x0B-!#-Z\\-\x{10FFFF}]*["\[]|\n"#;

fn automaton() -> String {
    drawing(
        r#"p -> q [label="\""]; q -> f [label="\",'['"]; p -> f [label="U+000A-U+000A"]
        q -> q [label="U+0000-U+0009,U+000B-U+0021,U+0023-U+005A,U+005C-U+10FFFF"]"#,
    )
}

#[test]
fn a_word_may_contain_any_character_of_a_range() {
    let verdict = |word| run(&["run", "-", word], automaton()).status;
    assert_eq!(
        ["\"a 中😀\"", "\"\t[", "\"\"\"", "\"\n\""].map(verdict),
        [0, 0, 1, 1]
    );
}

#[test]
fn ranges_are_compared_by_their_characters() {
    quiet(&["equiv", "-", "--regex", REGEX], automaton());
    let smaller = REGEX.replace(r"\\-\x{10FFFF}", r"\\-\x{4E2C}\x{4E2E}-\x{10FFFF}");
    assert_holds(
        &run(&["equiv", "-", "--regex", &smaller], automaton()).out,
        &["中"],
    );
    // These ranges cover every character except `a`, so `[^a]` matches nothing beyond them.
    let everything = drawing(r#"p -> f [label="U+0000-U+0060,U+0062-U+10FFFF"]"#);
    assert!(is_equivalent(
        &read_quietly(everything),
        &read_quietly(drawing(r#"p -> f [label="[^a]"]"#))
    ));
}

#[test]
fn every_format_writes_a_range_compactly_and_reads_it_back() {
    use OutputFormat::*;
    let nfa = read_quietly(automaton());
    for format in [
        Dot, Tikz, Table, Markdown, Csv, Jff, Att, Definition, Grammar, Json,
    ] {
        let text = written(&nfa, format).unwrap();
        assert!(
            text.len() < 4_000 && is_equivalent(&read_quietly(&text), &nfa),
            "{text}"
        );
    }
    // A LaTeX table cannot contain the line break symbol, so use an automaton without it.
    let printable = read_quietly(drawing(r#"p -> f [label="U+0023-U+FFFF"]"#));
    assert!(is_equivalent(
        &read_quietly(written(&printable, Latex).unwrap()),
        &printable
    ));
    let regex = written(&nfa, Regex).unwrap();
    let again = nfa_dot::read_regex(
        regex.trim_end(),
        &ReadOptions::default(),
        &Limits::default(),
    );
    assert!(
        regex.len() < 100 && is_equivalent(&again.unwrap().nfa, &nfa),
        "{regex}"
    );
    for format in [Svg, Html] {
        assert!(written(&nfa, format).unwrap().len() < 100_000);
    }
}

#[test]
fn words_are_counted_exactly_and_listed_with_a_note() {
    let wide = drawing(r#"p -> f [label="U+0100-U+01FF"]; f -> f [label=a]"#);
    assert_eq!(
        quiet(&["words", "--count", "--max-length=2"], &wide),
        "0\t0\n1\t256\n2\t256\n"
    );
    assert_eq!(
        noted(&["words", "--limit=2"], &wide, "each range"),
        "Ā\nĀa\n"
    );
}

#[test]
fn a_declared_alphabet_narrows_a_range_and_may_itself_be_a_range() {
    assert_language(
        &quiet(
            &["--alphabet=a,b,0"],
            drawing(r#"p -> f [label="U+0041-U+FFFF"]"#),
        ),
        "a|b",
    );
    let declared = quiet(
        &["--alphabet=U+0061-U+0064"],
        drawing(r#"p -> f [label="[^b]"]"#),
    );
    assert_language(&declared, "[acd]");
    let outside = drawing(r#"p -> f [label="a,U+0100-U+FFFF"]"#);
    assert_language(&noted(&["--alphabet=a"], outside, "matches nothing"), "a");
}

#[test]
fn a_character_class_can_contain_a_range_of_code_points() {
    let label = |text| quiet(&[], drawing(&format!("p -> f [label=\"{text}\"]")));
    assert_language(&label("[U+0041-U+005A_]"), "[A-Z_]");
    assert_language(&label("[^U+0041-U+005A]"), "[^A-Z]");
}
