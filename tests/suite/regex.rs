//! Tests reading regular expressions, from `--regex` and from files.

use fastrand::Rng;
use nfa_dot::{Limits, ReadOptions};

use crate::support::*;

#[test]
fn thompsons_nfa_is_numbered_as_in_the_textbook() {
    assert_eq!(
        quiet(&["draw", "--regex", "(a|b)*abb"], ""),
        quiet(&["draw", ABB], "")
    );
}

const MAX_LENGTH: usize = 5;
type Words = std::collections::BTreeSet<String>;

/// Concatenates two languages, and keeps the words of up to `MAX_LENGTH` symbols.
fn product(a: &Words, b: &Words) -> Words {
    a.iter()
        .flat_map(|a| b.iter().map(move |b| format!("{a}{b}")))
        .filter(|word| word.len() <= MAX_LENGTH)
        .collect()
}

/// Returns a random regex, and the words of up to `MAX_LENGTH` symbols that it matches. The words
/// are computed from the definitions of the operators, without an automaton.
fn random_regex(rng: &mut Rng, depth: usize) -> (String, Words) {
    let atoms: [(&str, &[&str]); 7] = [
        ("a", &["a"]),
        ("b", &["b"]),
        ("ε", &[""]),
        ("∅", &[]),
        (".", &["a", "b"]),
        ("[^a]", &["b"]),
        ("[a-b]", &["a", "b"]),
    ];
    if depth == 0 {
        let (text, words) = atoms[rng.usize(..atoms.len())];
        return (
            text.into(),
            words.iter().map(|word| word.to_string()).collect(),
        );
    }
    let [(a, left), (b, right), (c, third)] =
        [depth - 1, depth - 1, 0].map(|depth| random_regex(rng, depth));
    let repeats = [
        ("*", 0, 9),
        ("+", 1, 9),
        ("?", 0, 1),
        ("{2}", 2, 2),
        ("{0}", 0, 0),
        ("{2,}", 2, 9),
        ("{1,3}", 1, 3),
        ("{0,2}", 0, 2),
    ];
    match rng.usize(..3) {
        0 => (format!("{a}{b}"), product(&left, &right)),
        1 => (format!("({a}|{b}|{c})"), &(&left | &right) | &third),
        _ => {
            let (operator, min, max) = repeats[rng.usize(..repeats.len())];
            let powers = std::iter::successors(Some(Words::from([String::new()])), |power| {
                Some(product(power, &left))
            });
            (
                format!("({a}){operator}"),
                powers.take(max + 1).skip(min).flatten().collect(),
            )
        }
    }
}

#[test]
fn random_regexes_accept_the_words_of_their_definition() {
    let mut options = ReadOptions::default();
    options.alphabet = Some("a,b".into());
    let all = (0..MAX_LENGTH).fold(Words::from([String::new()]), |words, _| {
        product(&words, &["", "a", "b"].map(String::from).into())
    });
    for seed in 0..500 {
        let (regex, words) = random_regex(&mut Rng::with_seed(seed), 1 + seed as usize % 4);
        let nfa = nfa_dot::read_regex(&regex, &options, &Limits::default())
            .unwrap()
            .nfa;
        for word in &all {
            let symbols: Vec<_> = word
                .chars()
                .map(|letter| nfa.alphabet().symbol(&letter.to_string()).unwrap())
                .collect();
            assert_eq!(
                nfa.accepts(&symbols),
                words.contains(word),
                "{regex} on {word:?}"
            );
        }
    }
}

#[test]
fn escapes_and_named_classes_are_symbols() {
    quiet(
        &[
            "run",
            "--regex",
            r"\*\x41\d\w[[:upper:]]\s(?:\.|)\D",
            "*A7_Q .x",
        ],
        "",
    );
    quiet(&["run", "--regex", "[ε][∅]", "ε∅"], "");
}

#[test]
fn unsupported_syntax_is_an_error_that_names_it_and_points_to_it() {
    let cases = [
        ("a^b", ":1:2:", "anchors"),
        (r"a\b", ":1:2:", "word boundaries"),
        ("a+?", ":1:2:", "lazy"),
        ("(?i)a", ":1:1:", "flags"),
        ("a(?=b)", ":1:2:", "look-around"),
        (r"(a)\1", ":1:4:", "backreferences"),
        (r"\pL", ":1:1:", "Unicode"),
        ("[a&&b]", ":1:2:", "operations"),
        ("a(b", ":1:2:", "unclosed"),
    ];
    for (regex, place, name) in cases {
        assert_holds(&refused(&["--regex", regex], ""), &[place, name, "^\n"]);
    }
}

#[test]
fn a_space_or_a_union_sign_gets_a_warning() {
    for regex in ["a | b", "a∪b"] {
        assert_holds(
            &run(&["--regex", regex], "").err,
            &["warning:", "as a symbol"],
        );
    }
}

#[test]
fn the_textbook_syntax_is_read_in_each_spelling() {
    let cases = [
        (r"a+b | c ∪ d \cup e U U", "[a-eU]"),
        (r"a·b∘c.d \cdot e \circ f", "abcdef"),
        (r"a* b∗ c^* d^{*} e^\ast f^{\ast}", "a*b*c*d*e*f*"),
        ("a^+ b⁺ c^{+}", "a+b+c+"),
        ("a^3 b^{12} c³ d¹⁰", "a{3}b{12}c{3}d{10}"),
        (
            r"a(ε + λ + \epsilon + eps) + b∅ + cØ + d\emptyset + \varnothing^*",
            "a?",
        ),
        (r"$ \left( a\,b \right) $", "ab"),
        (r"\mathtt{a+b}\alpha\+ steps", r"[ab]α\+steps"),
    ];
    for (textbook, unix) in cases {
        assert_language(
            &quiet(&["--regex-syntax", "textbook", "--regex", textbook], ""),
            unix,
        );
    }
}

#[test]
fn an_invalid_textbook_regex_is_an_error_with_a_location() {
    let cases = [
        ("a+", ":1:3:"),
        ("(a", ":1:1:"),
        ("a)", ":1:2:"),
        ("{a,b}*", ":1:3:"),
        ("a?", ":1:2:"),
        (r"a \cap b", ":1:3:"),
        ("a^", ":1:3:"),
    ];
    for (regex, place) in cases {
        assert_holds(
            &refused(&["--regex-syntax", "textbook", "--regex", regex], ""),
            &[place, "^\n"],
        );
    }
    for deep in ["(".repeat(5000), format!("a{}", "*".repeat(5000))] {
        assert_holds(
            &refused(&["--regex-syntax", "textbook", "--regex", &deep], ""),
            &["nesting limit"],
        );
    }
    assert_holds(
        &run(&["--regex-syntax", "textbook", "--regex", "0^21"], "").err,
        &["warning:", "braces"],
    );
}

#[test]
fn equiv_suggests_the_textbook_syntax_for_a_regex_that_seems_to_use_it() {
    let outcome = run(&["equiv", ABB, "--regex", "(a+b)*abb"], "");
    assert_holds(&outcome.err, &["note:", "--regex-syntax textbook"]);
    assert_eq!(
        quiet(
            &[
                "equiv",
                ABB,
                "--regex",
                "(a+b)*abb",
                "--regex-syntax",
                "textbook"
            ],
            ""
        ),
        "equal\n"
    );
}

#[test]
fn any_character_can_be_declared_as_epsilon() {
    for character in ["$", "^", ".", "?", "*", "#", "e"] {
        assert_language(
            &quiet(
                &[
                    "--epsilon",
                    character,
                    "--regex",
                    &format!("(a|{character})b"),
                ],
                "",
            ),
            "a?b",
        );
    }
}

#[test]
fn tex_markup_in_a_textbook_regex_is_not_read_as_symbols() {
    let textbook = |pattern| quiet(&["--regex-syntax", "textbook", "--regex", pattern], "");
    for pattern in [
        r"\((a+b)^*c\)",
        r" \[ {a+b}^{*} c \] ",
        r"\bigl(\mathtt a + {\bf b}\Bigr)^* \boldsymbol{c}",
    ] {
        assert_language(&textbook(pattern), "[ab]*c");
    }
    assert_language(&textbook(r"\(a\)+\(b\)"), r"\([ab]\)");
}

#[test]
fn a_regex_file_is_read_in_any_encoding_and_line_ending() {
    let utf16: Vec<_> = "\u{feff}e\u{301}b*\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [utf16, "éb*".into(), "éb*\r".into(), "éb*\n\n".into()] {
        assert_language(&quiet(&["--from", "regex"], bytes), "éb*");
    }
    assert_holds(
        &refused(&["--from", "regex"], "a\nb\n"),
        &[":2:1:", "one line"],
    );
    assert_holds(&refused(&["--from", "regex"], "\n"), &["no regex"]);
    noted(&["--from", "regex"], "(a+b)*\n", ":1:3:");
}

#[test]
fn a_regex_file_ranges_over_the_symbols_of_the_other_operand() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("key.re");
    std::fs::write(&file, "[^b]\n").unwrap();
    let answer = drawing("p -> f [label=a]; p -> q [label=b]");
    assert_eq!(
        quiet(&["equiv", file.to_str().unwrap(), "-"], answer),
        "equal\n"
    );
}

#[test]
fn a_possibly_unintended_character_in_a_regex_gets_a_note() {
    assert_language(&noted(&["--regex", "ab*\r"], "", "carriage return"), "ab*");
    assert_language(
        &noted(&["--regex", "Σ*ab"], "", "`Σ` was read as any one of"),
        "[ab]*ab",
    );
    noted(
        &["--regex-syntax", "textbook", "--regex", r"a\Sigma"],
        "",
        "--alphabet",
    );
    noted(&["--regex", "\u{430}b"], "", "Cyrillic");
    noted(&["--regex", "B\u{391}"], "", "Greek");
    quiet(&["--regex", "\u{430}\u{431}"], "");
    quiet(&["--regex", "Σa", "--alphabet", "a,b"], "");
}
