//! Tests reading and writing JFLAP and AT&T files.

use nfa_dot::{ErrorKind, OutputFormat};

use crate::support::*;

/// Returns a JFLAP file with one transition for each `<read>` element in `reads`. Every transition
/// goes from the start state to the accepting state.
fn jff(reads: &[&str]) -> String {
    let transitions: String = reads
        .iter()
        .map(|read| format!("<transition><from>3</from><to>7</to>{read}</transition>&#13;\n"))
        .collect();
    let states =
        r#"<state id="3"><initial/></state><state id="7" name="done"><x>1.0</x><final/></state>"#;
    format!(
        "<?xml version=\"1.0\"?><structure><type>fa</type><automaton>\n{states}\n{transitions}</automaton></structure>"
    )
}

#[test]
fn a_jflap_read_element_is_a_word_a_range_or_epsilon() {
    let cases = [
        ("<read/>", "ε"),
        ("", "ε"),
        ("<read>ab</read>", "ab"),
        ("<read>[0-9]</read>", "[0-9]"),
        ("<read>,</read>", ","),
    ];
    for (read, regex) in cases {
        assert_language(&quiet(&[], jff(&[read])), regex);
        assert_language(
            &quiet(
                &[],
                jff(&[read])
                    .replace("<automaton>", "")
                    .replace("</automaton>", ""),
            ),
            regex,
        );
    }
    assert_holds(&quiet(&["draw"], jff(&["<read>a</read>"])), &["q3 -> done"]);
    assert_language(&quiet(&["--accept", "q3"], jff(&["<read>a</read>"])), "ε");
}

#[test]
fn a_comma_in_a_jflap_word_gets_a_warning() {
    let file = jff(&["<read>0,1</read>"]);
    let outcome = run(&[], &file);
    assert_holds(&outcome.err, &[":3:37: warning:", "--separator"]);
    assert_language(&outcome.out, "0,1");
    assert_language(&quiet(&["--separator", ","], &file), "[01]");
}

#[test]
fn invalid_jflap_files_are_refused_with_the_reason() {
    let good = jff(&["<read>a</read>"]);
    let entities = "<!DOCTYPE s [<!ENTITY a \"&a;&a;\"><!ENTITY x SYSTEM \"secret.txt\">]><structure>&a;&x;</structure>";
    let cases = [
        (good.replace(">fa<", ">pda<"), "`pda`"),
        (good.replace("<to>7", "<to>8"), "no state has the id `8`"),
        (good.replace("<from>3</from>", ""), "<from>"),
        (good.replace("id=\"7\"", "id=\"3\""), "two states"),
        (
            good.replace("</read>", "</raed>"),
            ":3:44: error: syntax error",
        ),
        (
            good.replace("</structure>", ""),
            ":4:13: error: syntax error",
        ),
        ("<structure type=\"editor_panel\"/>".into(), "JFLAP 8"),
        (entities.into(), "DOCTYPE"),
    ];
    for (file, cause) in cases.iter() {
        assert_holds(&refused(&[], file), &[cause, "^"]);
    }
}

#[test]
fn symbols_that_jflap_cannot_represent_are_refused() {
    for (label, reason) in [
        ("coin", "several characters"),
        ("\"[\"", "range"),
        ("\"[^a]\"", "any other symbol"),
    ] {
        assert_holds(
            &refused(&["-Tjff"], drawing(&format!("p -> f [label={label}]"))),
            &[reason],
        );
    }
}

#[test]
fn jflap_output_has_one_start_state_and_distinct_positions() {
    let file = quiet(&["draw", "-Tjff", ABB, "--start", "0", "--start", "8"], "");
    assert_eq!(file.matches("<initial/>").count(), 1);
    let places: std::collections::HashSet<_> = file
        .split("<x>")
        .skip(1)
        .map(|rest| rest.split("</y>").next())
        .collect();
    assert_eq!(places.len(), 12);
}

#[test]
fn both_att_dialects_are_read() {
    let cases = [
        ("5 1 a\n1  2\t<eps>\n2\n", "a"),
        ("0\t1\ta\ta\r\n1\t2\t@0@\t@_EPSILON_SYMBOL_@\r\n2\r\n", "a"),
        ("0\t1\t \t \n1\n", "[ ]"),
        ("0 1 0 0\n1 1 a a\n1\n", "0a*"),
        ("0\t1\t@_TAB_@\t@_TAB_@\n1\n--\n", "\\t"),
        ("0 1 a\n0\n1 Infinity\n", "ε"),
        (
            "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t2\ta\ta\n1\n",
            "[^a]",
        ),
    ];
    for (text, regex) in cases.iter() {
        assert_language(&quiet(&[], text), regex);
    }
    assert_language(&quiet(&["--epsilon", "0"], "0 1 0\n1\n"), "ε");
    for weighted in ["0 1 a 0.5\n1\n", "0 1 a a 2\n1\n", "0 1 a\n1 3\n"] {
        let outcome = run(&[], weighted);
        assert_holds(&outcome.err, &["warning:", "weight"]);
        assert_language(&outcome.out, "a");
    }
}

#[test]
fn a_start_state_that_depends_on_the_att_dialect_gets_a_warning() {
    for text in ["1\t0\ta\ta\n0\n", "1\t0\t@0@\t@0@\n0\t1\ta\ta\n0\n"] {
        assert_holds(&run(&[], text).err, &["warning:", "--start"]);
    }
    assert_language(&quiet(&[], "2\t1\ta\ta\n0\n1\t0\tb\tb\n"), "ab");
}

#[test]
fn invalid_att_text_is_refused_with_its_location() {
    let cases = [
        ("0 1 a a\n1 2 a b\n", ":2:7: error: this is a transducer"),
        ("0 1 a\nx\n", ":2:1: error: syntax"),
        ("0 1 a\n1 y\n", ":2:3: error: syntax"),
    ];
    for (text, message) in cases.iter() {
        assert_holds(&refused(&[], text), &[message]);
    }
}

#[test]
fn att_text_is_written_in_four_columns_with_the_start_first() {
    assert_eq!(
        quiet(
            &["draw", "-Tatt"],
            drawing("p -> f [label=a]; f -> p [label=ε]")
        ),
        "0\t1\ta\ta\n1\t0\t@0@\t@0@\n1\n"
    );
    assert_language(&quiet(&["-Tatt", "--regex", "[^a]"], ""), "[^a]");
}

#[test]
fn both_formats_read_back_to_the_same_language_or_are_refused() {
    for format in [OutputFormat::Jff, OutputFormat::Att] {
        let mut round_trips = 0;
        for nfa in (0..200).map(plain_nfa).chain((0..2000).map(tricky_nfa)) {
            match written(&nfa, format) {
                Ok(text) => {
                    let back = nfa_dot::read(&text, &Default::default(), &Default::default())
                        .unwrap_or_else(|error| panic!("{error} in\n{text}"));
                    assert!(is_equivalent(&back.nfa, &nfa), "{text}");
                    round_trips += 1;
                }
                Err(error) => assert_eq!(error.kind(), ErrorKind::Unwritable),
            }
        }
        assert!(round_trips > 400, "{round_trips}");
    }
}

#[test]
fn only_the_first_att_automaton_is_read_and_flag_diacritics_are_refused() {
    let outcome = run(&[], "0 1 a a\n1\n--\n0 1 b b\n1\n");
    assert_holds(&outcome.err, &[":3:1: warning:", "only the first"]);
    assert_language(&outcome.out, "a");
    assert_holds(
        &refused(&[], "0 1 @R.F.A@ @R.F.A@\n1\n"),
        &["flag diacritics"],
    );
}

#[test]
fn jflap_words_that_look_like_epsilon_a_union_or_a_range_get_a_note() {
    for (read, regex, mention) in [
        ("λ", "[λ]", "--epsilon"),
        ("0+1", r"0\+1", "--separator"),
        ("a-z", "a-z", "[a-z]"),
    ] {
        assert_language(
            &noted(&[], jff(&[&format!("<read>{read}</read>")]), mention),
            regex,
        );
    }
}

#[test]
fn an_att_symbol_that_looks_like_epsilon_reads_back_under_strict() {
    let text = quiet(&["-Tatt"], drawing(r#"p -> f [label="'λ'"]"#));
    assert_eq!(text, "0\t1\tλ\tλ\n1\n");
    assert_language(&noted(&[], &text, "looks like ε"), "[λ]");
    assert_language(&quiet(&[], "0\t1\tλ\tλ\n1\t1\t@0@\t@0@\n1\n"), "[λ]");
    for ambiguous in ["0 1 λ\n1\n", "0\t1\teps\teps\n1\n"] {
        assert_holds(&run(&[], ambiguous).err, &["warning:", "looks like ε"]);
    }
}

#[test]
fn control_characters_are_never_written_unescaped() {
    let input = drawing(
        "fontname=\"x\x1b\"; p -> \"q\u{9b}\" [label=\"\u{9b}\"]; \"q\u{9b}\" -> f [label=\"\x1b\"]",
    );
    for command in ["draw", "determinize"] {
        let dot = quiet(&[command], &input);
        assert!(!dot.contains(['\u{9b}', '\x1b']), "{dot:?}");
        assert_language(&dot, r"\x9b\x1b");
    }
    assert_holds(&refused(&["-Tatt"], &input), &["control characters"]);
}
