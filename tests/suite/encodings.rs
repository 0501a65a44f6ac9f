//! Tests text encodings, byte order marks and line endings, and input that is not plain text.

use crate::support::*;

const CLEAN: &str = "// é\ndigraph {\n start [shape=point]\n start -> é\n f [shape=doublecircle]\n é -> f [label=\"é,\\\n ü\"]\n}\n";

#[test]
fn encodings_and_line_endings_do_not_change_the_result() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let with_bom = format!("\u{feff}{CLEAN}");
    let variants = [
        with_bom.clone().into_bytes(),
        utf16(&with_bom, u16::to_le_bytes),
        utf16(&with_bom, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace(' ', "\u{a0}").into_bytes(),
        CLEAN.replace('é', "e\u{301}").into_bytes(),
        CLEAN.replace("-> é", "-> e\u{301}").into_bytes(),
        CLEAN
            .replace('{', "{ charset=latin1")
            .chars()
            .map(|character| character as u8)
            .collect(),
        [b"// \xe9\n", CLEAN.as_bytes()].concat(),
    ];
    for variant in variants {
        assert_eq!(
            quiet(&["determinize"], variant),
            quiet(&["determinize"], CLEAN)
        );
    }
}

#[test]
fn invalid_utf8_and_curly_quotes_are_read_with_a_message() {
    let legacy: Vec<u8> = CLEAN.chars().map(|character| character as u8).collect();
    let curly = CLEAN.replace("\"é,\\\n ü\"", "“é, ü”").into_bytes();
    for (bytes, cause) in [
        (legacy, ":4:11: warning: the file is not UTF-8"),
        (curly, "curly quotes"),
    ] {
        let outcome = run(&[], bytes);
        assert_holds(&outcome.err, &[cause]);
        assert_eq!(outcome.out, quiet(&[], CLEAN));
    }
}

#[test]
fn unreadable_file_types_and_encodings_are_named_in_the_error() {
    let cases: [(&[u8], &str); 5] = [
        (b"%PDF-1.4", "PDF"),
        (b"{\\rtf1 digraph", "RTF"),
        (b"\xff\xfe\0\0d\0\0\0", "UTF-32"),
        (b"\xff\xfed\0\x00\xd8", "UTF-16"),
        (b"digraph {\0}", "zero byte"),
    ];
    for (bytes, cause) in cases.iter() {
        assert_holds(&refused(&[], bytes), &[cause]);
    }
}

#[test]
fn non_ascii_csv_output_has_a_byte_order_mark() {
    let csv = quiet(&["draw", "-Tcsv"], CLEAN);
    assert!(csv.starts_with('\u{feff}'));
    assert_language(&csv, "[éü]");
    assert!(quiet(&["-Tcsv", "--regex", "a*"], "").is_ascii());
}
