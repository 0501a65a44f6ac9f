//! Tests each convention for DOT input that docs/dot-reference.md describes.

use crate::support::*;

fn labelled(label: &str) -> String {
    drawing(&format!("p -> f [label={label}]"))
}

/// Asserts that `dot` gets exactly one warning, and that the message contains `mention`. Also
/// checks that `--quiet` hides the warning and `--strict` makes it an error. Returns the output.
#[track_caller]
fn warns(flags: &[&str], dot: &str, mention: &str) -> String {
    let Outcome { status, out, err } = run(flags, dot);
    assert_eq!(
        (status, err.matches("warning:").count()),
        (0, 1),
        "{dot}\n{err}"
    );
    assert_holds(&err, &[mention]);
    assert_eq!(quiet(&[flags, &["--quiet"]].concat(), dot), out);
    assert_holds(
        &refused(&[flags, &["--strict"]].concat(), dot),
        &["error:", mention],
    );
    out
}

#[test]
fn every_spelling_of_epsilon_is_read_alone_and_in_a_list() {
    let letters = [
        "ε",
        "ϵ",
        "ɛ",
        "𝜀",
        "𝜖",
        "λ",
        "Λ",
        "&epsilon;",
        "&#949;",
        "&lambda;",
    ];
    let words = ["eps", "EPSILON", "Lambda", "<eps>", "<epsilon>", "@epsilon"];
    let commands = [
        r"\e",
        r"\\e",
        r"\epsilon",
        r"\\varepsilon",
        r"\lambda",
        r"$\lambda$",
        r"$\\epsilon$",
    ];
    for spelling in letters.iter().chain(&words).chain(&commands) {
        assert_language(&quiet(&[], labelled(&format!("\"{spelling}\""))), "ε");
        assert_language(&quiet(&[], labelled(&format!("\"a, {spelling}\""))), "a?");
    }
}

#[test]
fn unambiguous_labels_are_read_without_warnings() {
    let cases = [
        (r#""a , b,c""#, "[abc]"),
        (r#""a,\nb\l""#, "[ab]"),
        (r#""a,b,""#, "[ab]"),
        (r#"",""#, ","),
        (r#""',', ' ', '''""#, "[, ']"),
        (r#""'ε', 'e'""#, "[εe]"),
        (r#""(, )""#, "[()]"),
        (r#""[,]""#, r"[\[\]]"),
        (r#""a-d, 7-9""#, "[a-d7-9]"),
        (r#""'0'..'3'""#, "[0-3]"),
        (r#""a-cX-Z""#, "[a-cX-Z]"),
        (r#""[a-c_]""#, "[a-c_]"),
        (r#""α-γ""#, "[αβγ]"),
        (r#""d,e""#, "[de]"),
        (r##""#,+""##, "[#+]"),
        (r#""\H""#, "f"),
        (r#""$a$, $b$""#, "[ab]"),
        (r#""\(a\), \\(b\\)""#, "[ab]"),
        (r#""$\alpha, \nu$, \\beta""#, "[αβν]"),
        (
            r#""\mathtt{a}, $\\mathrm{b}$, {\tt c}, $\#$, +""#,
            "[abc#+]",
        ),
        (r#""a,\nu""#, "[au]"),
        (r#""$,a,$,+""#, "[a$+]"),
        (r#""\(,\)""#, "[()]"),
        (r#""[kK], [+-]""#, "[kK+-]"),
        ("<<i>a</i>,<br/><b>&lt;</b><!-- > < -->>", "[a<]"),
        (r#""" xlabel=a"#, "a"),
        ("a xlabel=b", "a"),
    ];
    for (label, regex) in cases {
        assert_language(&quiet(&[], labelled(label)), regex);
    }
    assert_eq!(
        quiet(
            &["run", "-", "push(x,y) 10c"],
            drawing(r#"p -> q [label="push(x,y), pepsi"]; q -> f [label="10c"]"#)
        ),
        "accept\tpush(x,y) 10c\n"
    );
}

#[test]
fn sigma_and_negation_range_over_the_alphabet() {
    let dot = drawing(r#"p -> q [label="[^ab]"]; q -> f [label="Σ"]; p -> f [label=c]"#);
    assert_language(&quiet(&["--alphabet", "a-d"], &dot), "c|[cd][a-d]");
    let open = quiet(&[], &dot);
    assert_holds(&open, &[r#"nfa_alphabet="a,b,c,[^abc]""#]);
    assert_eq!(
        run(&["run", "-", "za", "zz", "aa"], &open).out,
        "accept\tza\naccept\tzz\nreject\taa\n"
    );
    assert_language(
        &quiet(&["--alphabet", "a,b,c"], labelled(r#""[^a, b]""#)),
        "c",
    );
    assert_eq!(
        run(
            &["run", "-", "coin", "push", "--alphabet", "coin,push"],
            labelled(r#""[^coin]""#)
        )
        .out,
        "reject\tcoin\naccept\tpush\n"
    );
}

#[test]
fn an_ambiguous_label_gets_one_warning_that_a_flag_resolves() {
    let cases: [(&str, &str, &[&str]); 18] = [
        (r#""""#, "--epsilon", &["--epsilon", ""]),
        ("e", "--epsilon", &["--epsilon", "e"]),
        (r#"" ""#, "--epsilon", &["--epsilon", " "]),
        (r#""a,$""#, "--epsilon", &["--alphabet", "a,$"]),
        (r#""Îµ""#, "--epsilon", &["--epsilon", "Îµ"]),
        (r#""a|b""#, "--separator", &["--separator", "|"]),
        (r#""a b""#, "--separator", &["--separator", " "]),
        (r#""a/0""#, "--separator", &["--separator", ""]),
        (r#""x→y""#, "--separator", &["--separator", ""]),
        (r#""[open]""#, "--separator", &["--separator", ""]),
        (r#""a\nb""#, "--separator", &["--separator", "\\n"]),
        (r#""a,,b""#, "--separator", &["--separator", ","]),
        (r#""a,b,ab""#, "--word-labels", &["--word-labels"]),
        (r#""a,(a)+""#, "--word-labels", &["--alphabet", "a,(a)+"]),
        (r#""a*""#, "--word-labels", &["--alphabet", "a*"]),
        ("other", "--alphabet", &["--alphabet", "other"]),
        (r#""z-a""#, "--alphabet", &["--alphabet", "z-a"]),
        (r#""1,...,9""#, "--alphabet", &["--alphabet", "1,...,9"]),
    ];
    for (label, flag, resolving_flags) in cases {
        warns(&[], &labelled(label), flag);
        assert_holds(&quiet(resolving_flags, labelled(label)), &["doublecircle"]);
    }
    warns(
        &[],
        &drawing("p -> {f q} [label=e]; q -> f [label=d]"),
        "(2 places in all)",
    );
    quiet(&[], drawing("p -> {f q} [label=e]; q -> f [label=ε]"));
}

#[test]
fn word_labels_make_paths() {
    assert_language(
        &quiet(
            &["--word-labels"],
            drawing(r#"p -> f [label="abc, d"]; f -> p [label="xεy"]; "p.1""#),
        ),
        "(abc|d)(xy(abc|d))*",
    );
}

#[test]
fn start_and_accepting_markers_are_read_without_warnings() {
    let marks = [
        r#""" -> p; f [peripheries=2]"#,
        "x [shape=None]; x -> p [label=start]; f [shape=DoubleOctagon]",
        "x [style=invisible]; x -> p; f [is_final=True]",
        r#"x [label="", width=0]; x -> p; f [style="state, accepting"]"#,
        "Init -> p; y [shape=point]; f -> y",
        "p [is_start=true]; f [shape=doublecircle]; title [shape=plaintext]",
        r#"p [style="state,initial"]; node [shape=doublecircle]; f; x [style=invis]; x -> p"#,
        "x [shape=point]; p -> x [dir=back]; f [shape=doublecircle]; f -> p [style=invis]",
        "nfa_start=p; nfa_accept=f; x [shape=point]; x -> f; p [shape=doublecircle]",
    ];
    for marks in marks {
        let dot = format!("digraph {{ {marks}; p -> f [label=a] }}");
        assert_language(&quiet(&[], &dot), "a");
        assert_eq!(read_quietly(&dot).state_count(), 2, "{dot}");
    }
    assert_language(&quiet(&[], drawing("p -> f [label=a, dir=both]")), "a(aa)*");
}

#[test]
fn a_guess_about_start_or_accepting_states_gets_a_warning() {
    let cases = [
        (
            "f [shape=doublecircle]; x -> f [label=b]; startState -> f [label=a]",
            "--start",
            "a",
        ),
        (
            "f [shape=doublecircle]; q -> f [label=b]; p -> q [label=a]; alone",
            "--start",
            "ab",
        ),
        (
            "S_1 [shape=doublecircle]; S_1 -> S_0 [label=b]; S_0 -> S_1 [label=a]",
            "--start",
            "a(ba)*",
        ),
        (
            "nfa_start=p; p -> q_end [label=a]; p -> send [label=b]",
            "--accept",
            "a",
        ),
        ("nfa_start=p; p -> q [label=a]", "--accept", "∅"),
        (
            "nfa_start=p; f [shape=doublecircle]; p -> f [label=a]; y [shape=point]; p -> y",
            "--accept",
            "a",
        ),
        (
            "nfa_start=p; p -> q [label=b]; node [shape=doublecircle]; q; f; p -> f [label=a]",
            "doublecircle",
            "a",
        ),
        (
            "nfa_start=p; {q} [shape=doublecircle]; f [shape=doublecircle]; p -> f [label=a]",
            "doublecircle",
            "a",
        ),
        (
            "nfa_start=p; nfa_accept=p; nfa_epsilom=x; p",
            "nfa_epsilon",
            "ε",
        ),
        (
            "nfa_start=p; nfa_accept=p; { nfa_accept=q; p; q }",
            "top level",
            "ε",
        ),
    ];
    for (body, mention, regex) in cases {
        assert_language(
            &warns(&[], &format!("digraph {{ {body} }}"), mention),
            regex,
        );
    }
    assert_holds(
        &refused(&[], "digraph { a -> c [label=x]; b -> c [label=y] }"),
        &["--start", "`a`, `b`"],
    );
}

#[test]
fn a_flag_overrides_the_matching_attribute() {
    let dot = r#"digraph { nfa_start=p; nfa_accept="q, r"; nfa_epsilon=x; nfa_separator="|"; nfa_alphabet="a|b|x|y"
        p -> q [label="a|x"]; q -> r [label="b|y"] }"#;
    assert_language(&quiet(&[], dot), "a?[by]?");
    assert_language(&quiet(&["--start", "q", "--accept", "r"], dot), "[by]");
    assert_language(&quiet(&["--epsilon", "y"], dot), "[ax]b?");
    assert_language(&quiet(&["--accept", ""], dot), "∅");
    assert_holds(
        &refused(&["--alphabet", "a,b"], dot),
        &["`y`", "--alphabet"],
    );
}

#[test]
fn a_number_followed_by_letters_is_split_as_in_graphviz() {
    warns(
        &[],
        &drawing("p -> 1a; f").replace("p -> 1a", "edge [label=x] p -> 1a"),
        "`1a`",
    );
}

#[test]
fn a_label_in_the_declared_alphabet_is_read_literally() {
    let dot = drawing(r#"nfa_alphabet="$a$,[ab],∅"; p -> f [label="$a$,[ab],∅"]"#);
    assert_eq!(
        quiet(&["run", "-", "$a$", "[ab]", "∅"], dot)
            .matches("accept")
            .count(),
        3
    );
    assert_language(
        &quiet(&["--alphabet", "a,b"], labelled(r#""$a,b$""#)),
        "[ab]",
    );
}

#[test]
fn input_that_may_have_another_meaning_gets_a_note() {
    let cases: [(&str, &[&str], &str); 7] = [
        ("p -> {f q} [label=τ]; q -> f [label=a]", &[], "--epsilon"),
        (r#"p -> f [label="¬a"]; f -> p [label=a]"#, &[], "[^a]"),
        (
            r#"p -> f [label="a|b"]; f -> p [label="c,d"]"#,
            &["--separator", "|"],
            "another separator",
        ),
        (
            r#"p -> f [label=<a<sub>1</sub>>]; f -> p [label=a1]"#,
            &[],
            "subscript",
        ),
        (r#"p -> f [label=a, texlbl="$b$"]"#, &[], "texlbl"),
        ("p -> f [label=a, dir=none]", &[], "arrowhead"),
        (r#"p -> f [label="0\nX"]"#, &["--separator", ","], "MONA"),
    ];
    for (body, flags, mention) in cases {
        noted(flags, drawing(body), mention);
    }
}

#[test]
fn markup_that_tells_symbols_apart_is_kept() {
    let output = warns(
        &[],
        &drawing("p -> q [label=<<o>a</o>>]; q -> f [label=a]"),
        "markup",
    );
    assert_holds(
        &output,
        &["q0 -> q1 [label=\"a\u{305}\"]", "q1 -> q2 [label=\"a\"]"],
    );
}

#[test]
fn names_keep_their_subscripts_and_a_record_shows_its_text() {
    let dot = drawing(
        r#"p [label=<s<sub>even</sub>>]; q [label=<q<sub>1</sub>>]; r [shape=record, label="{<top> wait }"]; p -> f [label=a]"#,
    );
    assert_holds(
        &quiet(&["draw", "-Ttable"], &dot),
        &["→ s_{even} ", " q1 ", " wait "],
    );
    assert_holds(&quiet(&["draw"], &dot), &["<s<sub>even</sub>>"]);
}

#[test]
fn unambiguous_files_get_no_message() {
    for body in [
        "p -> f [label=e]; f -> p [label=e]",
        r#"p -> {f q} [label="d,e,f"]"#,
        "f -> p [label=a, dir=both, arrowhead=none]",
    ] {
        assert!(
            read_quietly(drawing(body))
                .minimize(&Default::default())
                .unwrap()
                .state_count()
                == 2,
            "{body}"
        );
    }
}

#[test]
fn the_warning_for_a_guessed_start_says_if_that_state_accepts() {
    warns(
        &[],
        "digraph { q0 [shape=doublecircle]; q0 -> q1 [label=a] }",
        "It accepts",
    );
}

#[test]
fn the_rows_of_an_html_table_are_a_list() {
    let table = |cells| {
        drawing(&format!(
            "p -> f [label=<<table><tr><td>a</td>{cells}<td>b</td></tr></table>>]"
        ))
    };
    assert_language(&table("</tr><tr>"), "[ab]");
    assert_holds(&run(&[], table("")).err, &["each line"]);
}
