//! Tests the marking of answers against one key, which is the correct automaton.
//!
//! Counterexamples and agreement scores are checked by listing all short words. Suggested repairs
//! are checked by trying every single edit.

use std::fs;

use fastrand::Rng;
use nfa_dot::{Alphabet, Edit, Key, Limits, Nfa, Property, StateId, SymbolId, Verdict};
use serde_json::{Value, json};

use crate::support::*;

const ENDS_IN_B: &str = "--regex=(a|b)*b";

fn small_nfa(rng: &mut Rng) -> Nfa {
    let names: Vec<_> = (0..rng.usize(1..5))
        .map(|state| format!("s{state}"))
        .collect();
    random_nfa(rng, &names, &["a", "b"].map(String::from))
}

/// Returns all words of exactly `length` symbols.
fn words(alphabet: &Alphabet, length: usize) -> Vec<Vec<SymbolId>> {
    let longer = |words: Vec<Vec<SymbolId>>, _| {
        words
            .iter()
            .flat_map(|word| {
                alphabet
                    .symbols()
                    .map(|symbol| [&word[..], &[symbol]].concat())
            })
            .collect()
    };
    (0..length).fold(vec![Vec::new()], longer)
}

fn edited(nfa: &Nfa, edit: Edit) -> Nfa {
    let mut new = Nfa::new(nfa.alphabet().clone());
    for state in nfa.states() {
        new.add_state(nfa.name(state));
        new.set_accepting(
            state,
            nfa.is_accepting(state) != (edit == Edit::Accepting(state)),
        );
    }
    let (mut starts, mut edges): (_, Vec<_>) = (nfa.starts().to_vec(), nfa.edges().collect());
    match edit {
        Edit::Start(state) => starts = vec![state],
        Edit::Edge {
            from,
            symbol,
            old,
            new,
        } => {
            edges.retain(|&edge| Some(edge) != old.map(|old| (from, symbol, old)));
            edges.extend(new.map(|new| (from, symbol, new)));
        }
        _ => {}
    }
    starts.into_iter().for_each(|start| new.add_start(start));
    edges
        .into_iter()
        .for_each(|(from, symbol, to)| new.add_edge(from, symbol, to));
    new
}

fn all_edits(nfa: &Nfa) -> Vec<Edit> {
    let ends: Vec<Option<StateId>> = nfa.states().map(Some).chain([None]).collect();
    let mut edits: Vec<_> = nfa
        .states()
        .flat_map(|state| [Edit::Accepting(state), Edit::Start(state)])
        .collect();
    for (from, symbol) in nfa.states().flat_map(|from| {
        nfa.alphabet()
            .symbols()
            .map(Some)
            .chain([None])
            .map(move |symbol| (from, symbol))
    }) {
        for &old in ends
            .iter()
            .filter(|old| old.is_none_or(|old| nfa.edges().any(|edge| edge == (from, symbol, old))))
        {
            edits.extend(ends.iter().map(|&new| Edit::Edge {
                from,
                symbol,
                old,
                new,
            }));
        }
    }
    edits
}

#[test]
fn witnesses_are_shortest_and_agreement_matches_a_brute_force_count() {
    let by_length: Vec<_> = (0..=12)
        .map(|length| words(&Alphabet::new(["a", "b"]), length))
        .collect();
    for seed in 0..25 {
        let rng = &mut Rng::with_seed(seed);
        let (key, answer) = (small_nfa(rng), small_nfa(rng));
        let mark = Key::new(key.clone()).mark_automaton(&answer, &Limits::default());
        let [wanted, given] = [&key, &answer].map(|nfa| nfa.minimize(&Limits::default()).unwrap());
        for (witness, sides) in [
            (&mark.wrongly_accepts, (false, true)),
            (&mark.wrongly_rejects, (true, false)),
        ] {
            let is_wrong = |word: &&Vec<_>| (wanted.accepts(word), given.accepts(word)) == sides;
            assert_eq!(
                witness.as_ref().filter(is_wrong).map(Vec::len),
                by_length.iter().flatten().find(is_wrong).map(Vec::len),
                "seed {seed}"
            );
        }
        let share = |words: &Vec<Vec<_>>| {
            let both = words
                .iter()
                .filter(|word| wanted.accepts(word) && given.accepts(word))
                .count();
            let either = words
                .iter()
                .filter(|word| wanted.accepts(word) || given.accepts(word))
                .count();
            (either > 0).then(|| both as f64 / either as f64)
        };
        let shares: Vec<_> = by_length.iter().filter_map(share).collect();
        let mean = if shares.is_empty() {
            1.0
        } else {
            shares.iter().sum::<f64>() / shares.len() as f64
        };
        assert!((mark.agreement.unwrap() - mean).abs() < 1e-9, "seed {seed}");
    }
}

#[test]
fn a_repair_is_found_exactly_when_one_edit_fixes_the_answer() {
    let (mut repaired, mut unrepairable) = (0, 0);
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let key = small_nfa(rng);
        let mistake = |nfa: Nfa, _| edited(&nfa, rng.choice(all_edits(&nfa)).unwrap());
        let answer = (0..1 + seed % 4).fold(key.clone(), mistake);
        let mark = Key::new(key.clone()).mark_automaton(&answer, &Limits::default());
        let fixes = |&edit: &Edit| is_equivalent(&edited(&answer, edit), &key);
        match (mark.verdict, mark.repair) {
            (Verdict::Correct, None) => assert!(is_equivalent(&answer, &key)),
            (Verdict::WrongLanguage, Some(repair)) => {
                assert!(fixes(&repair.edit), "seed {seed}");
                repaired += 1;
            }
            (Verdict::WrongLanguage, None) => {
                assert!(!all_edits(&answer).iter().any(fixes), "seed {seed}");
                unrepairable += 1;
            }
            other => panic!("seed {seed}: {other:?}"),
        }
    }
    assert!(
        repaired > 30 && unrepairable > 0,
        "{repaired}, {unrepairable}"
    );
}

/// Returns the verdict and the suggested repair. If there is no repair, the text is the reason for
/// the verdict.
fn mark(key: &Key, answer: &str) -> (Verdict, String) {
    let mark = key.mark(answer, &Default::default(), &Limits::default());
    (
        mark.verdict,
        mark.repair.map_or(mark.reason, |repair| repair.to_string()),
    )
}

#[test]
fn the_language_is_checked_before_the_form_and_each_mistake_gets_advice() {
    let key = Key::new(read_quietly(" a b\n->p p q\n*q p q")).with_form(Property::Minimal);
    for (answer, verdict, text) in [
        (" a b\n->x x y\n*y x y", Verdict::Correct, "It is correct."),
        (
            " a b\n->x x y\n*y x y\nz x y",
            Verdict::WrongForm,
            "Its language is right, but it is not minimal: z is unreachable.",
        ),
        (
            " a b\n->*x x y\n*y x y\nz x y",
            Verdict::WrongLanguage,
            "x should not accept",
        ),
        (
            " a b\nx x y\n->*y x y",
            Verdict::WrongLanguage,
            "x should be the start",
        ),
        (
            " a b\n->x x y\n*y x -",
            Verdict::WrongLanguage,
            "a new b-edge from y should go to y",
        ),
        (
            " a b c\n->x x y -\n*y x y y",
            Verdict::WrongLanguage,
            "the c-edge of y should be removed",
        ),
        (
            " a\n->*x x",
            Verdict::WrongLanguage,
            "It accepts the empty word, which is not in the language, and rejects \"b\", which is in the language.",
        ),
    ] {
        assert_eq!(mark(&key, answer), (verdict, text.into()), "{answer}");
    }
}

#[test]
fn the_alphabet_of_the_key_decides_what_sigma_and_e_mean() {
    let key = Key::new(read_quietly(" a b\n->p p q\n*q p q"));
    assert_eq!(
        mark(&key, &drawing(r#"p -> p [label="Σ"]; p -> f [label=b]"#)).0,
        Verdict::Correct
    );
    let with_e = drawing(r#"p -> p [label="a,b"]; p -> q [label=e]; q -> f [label=b]"#);
    let marked = key.mark(&with_e, &Default::default(), &Limits::default());
    assert_eq!((marked.verdict, marked.doubts.len()), (Verdict::Correct, 1));
    let declared = drawing(r#"nfa_alphabet="b"; p -> p [label="Σ"]; p -> f [label=b]"#);
    assert_eq!(mark(&key, &declared).0, Verdict::WrongLanguage);
    let key_with_e = Key::new(read_quietly(
        with_e.replace("digraph {", "digraph { nfa_alphabet=\"a,b,e\";"),
    ))
    .with_strict(true);
    assert_eq!(mark(&key_with_e, &with_e).0, Verdict::Correct);
    assert_eq!(
        mark(&key_with_e, "digraph { p -> q [label=a] }").0,
        Verdict::Unreadable
    );
}

#[test]
fn isomorphism_requires_the_subset_construction_with_or_without_its_dead_state() {
    let nfa = read_quietly(" a b\n->p q,r s\n*q - -\nr - -\n*s - -");
    let key = Key::new(nfa).with_isomorphism(&Limits::default()).unwrap();
    for (answer, text) in [
        (" a b\n->A B C\n*B - -\n*C - -", "It is correct."),
        (" a b\n->A B C\n*B D D\n*C D D\nD D D", "It is correct."),
        (" a b\n->A B C\n*B D D\n*C - -\nD D D", "It is correct."),
        (" a b\n->A B B\n*B - -", "B should be two states."),
        (
            " a b\n->A B C\n*B D D\n*C E E\nD D D\nE E E",
            "an extra dead state.",
        ),
        (" a b\n->A B C\n*B - -\n*C - -\nU A A", "U is unreachable."),
        (" a b\n->A B,C C\n*B - -\n*C - -", "A has two edges on a."),
    ] {
        let reason = mark(&key, answer).1;
        assert!(reason.ends_with(text), "{reason}");
    }
}

#[test]
fn malformed_binary_and_oversized_answers_each_get_a_row() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    fs::create_dir(at("late")).unwrap();
    let files: [(&str, &[u8]); 8] = [
        (".hidden", b""),
        ("a.dot", b"digraph { ->"),
        ("b.png", b"\x89PNG\r\n"),
        ("c.dot", &[b' '; 3 << 20]),
        ("d.re", b"(a|b)*a(a|b){40}"),
        ("e.re", b"((a{99}){99}){99}"),
        ("key.re", b"(a|b)*b"),
        ("late/f.re", b".*b"),
    ];
    files
        .iter()
        .for_each(|(name, contents)| fs::write(at(name), contents).unwrap());
    let flags = [
        "grade",
        &at("key.re"),
        &at(""),
        &at("missing"),
        "--max-memory=2M",
        "-o",
        &at("marks.json"),
    ];
    for _ in 0..2 {
        let outcome = run(&flags, "");
        assert_eq!((outcome.status, outcome.err.as_str()), (1, ""));
        let rows: Vec<Value> =
            serde_json::from_slice(&fs::read(at("marks.json")).unwrap()).unwrap();
        let verdicts: Vec<_> = rows
            .iter()
            .map(|row| row["verdict"].as_str().unwrap())
            .collect();
        assert_eq!(
            verdicts,
            [
                "unreadable",
                "unreadable",
                "too-large",
                "wrong-language",
                "too-large",
                "correct",
                "unreadable"
            ]
        );
        assert_eq!(rows[3]["wrongly_rejects"], json!(["b"]));
    }
    for input in ["key.re", "late/f.re", "a.dot"] {
        assert_holds(
            &refused(
                &["grade", &at("key.re"), &at(""), "-Tcsv", "-o", &at(input)],
                "",
            ),
            &["would replace"],
        );
    }
    assert_eq!(run(&["grade", ENDS_IN_B, &at("late")], "").status, 0);
    assert_holds(
        &refused(&["grade", &at("a.dot"), &at("late")], ""),
        &["a.dot:1"],
    );
    assert_holds(
        &refused(&["grade", &at("key.re")], ""),
        &["a key, and then answers"],
    );
    assert_holds(
        &refused(
            &["grade", ENDS_IN_B, &at("late"), "-o", &at("marks.png")],
            "",
        ),
        &[".csv"],
    );
}

#[test]
fn names_and_words_are_escaped_in_csv_html_and_markdown() {
    let folder = tempfile::tempdir().unwrap();
    let names = ["=1+1.txt", "<b id=x>;@x.txt"];
    for name in names {
        fs::write(
            folder.path().join(name),
            "  0 1\n->=A1 =A1 q\nq - <i>\n*<i> - -",
        )
        .unwrap();
    }
    let sheet = |format: &str| {
        finish(
            command()
                .current_dir(folder.path())
                .args(["grade", "--regex=0*1(0*1)?", format])
                .args(names),
        )
        .out
    };
    let csv = sheet("-Tcsv");
    assert_holds(&csv, &["\n'=1+1.txt',3,wrong-language,,'1',"]);
    assert!(
        !csv.split([',', ';', '\n']).any(|cell| cell
            .trim_start_matches('"')
            .starts_with(['=', '+', '-', '@'])),
        "{csv}"
    );
    let page = sheet("-Thtml");
    assert!(
        !page.contains("<b ") && !page.contains("<i>") && page.matches("role=\"img\"").count() == 2
    );
    assert!(!sheet("-Tmarkdown").contains(" <b"));
}

#[test]
fn the_page_highlights_the_wrong_edge_and_draws_the_correct_edge_dashed() {
    let page = run(&["grade", ENDS_IN_B, "fixtures/class/02.txt", "-Thtml"], "").out;
    let svg = &page[page.rfind("<svg").unwrap()..page.rfind("</svg>").unwrap() + 6];
    assert_eq!(svg_titles(svg, &["highlight"]), ["p", "q->p", "q->q"]);
    assert_eq!(page.matches("stroke-dasharray").count(), 1);
}

#[test]
fn expect_takes_word_and_verdict_in_either_order_and_shows_only_failures() {
    let list = "abb accept\r\nReject ab\n\naccept\nreject\tabc\t`c` is not in the alphabet\nbabb\treject\n";
    let outcome = run(&["run", ABB, "--expect=-"], list);
    assert_eq!(
        (outcome.status, &*outcome.out),
        (
            1,
            "reject\tε\texpected accept\naccept\tbabb\texpected reject\n"
        )
    );
    assert_eq!(
        quiet(
            &["run", ABB, "--expect=-"],
            run(&["run", ABB, "", "abb", "ab"], "").out
        ),
        ""
    );
    noted(
        &["run", ABB, "--expect=-"],
        "\"abb\" reject",
        "not in the alphabet",
    );
    noted(&["--regex=(a|eps)b"], "", "`eps` was read letter by letter");
    assert_holds(
        &refused(&["run", ABB, "--expect=-"], "abb accept\nabb yes"),
        &["<stdin>:2:1", "accept or reject"],
    );
}

#[test]
fn word_lists_are_read_in_utf16_and_windows_1252() {
    let utf16: Vec<u8> = "\u{feff}é\r\néé\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for words in [&utf16[..], b"\xe9\n\xe9\xe9\n"] {
        assert_eq!(
            quiet(&["run", "--regex=é+"], words),
            "accept\té\naccept\téé\n"
        );
    }
}

#[test]
fn check_lists_all_unreachable_dead_and_equivalent_states() {
    let dfa = " a b\n->p q r\n*q d e\n*r e d\nd d d\ne e d\nu q r\nv v p";
    let all = [
        "unreachable    {u,v}",
        "dead           {d,e}",
        "equivalent     {d,e} {p,u} {q,r}",
    ];
    assert_holds(&quiet(&["check"], dfa), &all);
    assert_holds(
        &run(&["check", "--is=minimal"], dfa).out,
        &[
            "not minimal: u is unreachable\n",
            "  equivalent: {d,e} {p,u} {q,r}",
        ],
    );
    for seed in 0..60 {
        let nfa = plain_nfa(seed);
        let classes = nfa.equivalent_states(&Limits::default()).unwrap();
        for (one, other) in nfa
            .states()
            .flat_map(|one| nfa.states().map(move |other| (one, other)))
            .filter(|(one, other)| one < other)
        {
            let are_equivalent = is_equivalent(
                &edited(&nfa, Edit::Start(one)),
                &edited(&nfa, Edit::Start(other)),
            );
            assert_eq!(
                classes
                    .iter()
                    .any(|class| class.contains(&one) && class.contains(&other)),
                are_equivalent,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn every_format_warns_of_a_missing_start_and_of_no_accepting_state() {
    let jflap = "<structure><type>fa</type><state id='0' name='q0'/><state id='1' name='q1'/><transition><from>0</from><to>1</to><read>a</read></transition></structure>";
    let json = r#"{"states": [{"name": "q0"}, {"name": "q1"}], "edges": [{"from": "q0", "symbol": "a", "to": "q1"}]}"#;
    for input in [
        "digraph { q0 -> q1 [label=a] }",
        "   a\nq0 q1\nq1 -",
        jflap,
        json,
    ] {
        let outcome = run(&[], input);
        assert_eq!(outcome.status, 0);
        assert_holds(
            &outcome.err,
            &[
                "warning: no start state is marked",
                "no accepting state is marked",
            ],
        );
    }
    noted(&[], "0 1 a\n", "no accepting state");
}

#[test]
fn a_repair_keeps_the_required_form() {
    // Every edit that fixes this answer adds an ε-edge or a second edge on one symbol.
    let answer = " a b\n->p p q\n*q - -";
    let key = Key::new(read_quietly(" a b\n->p p q\n*q p q"));
    assert_eq!(mark(&key, answer).1, "a new b-edge from p should go to p");
    let marked = key.with_form(Property::Deterministic).mark(
        answer,
        &Default::default(),
        &Limits::default(),
    );
    assert_eq!(marked.verdict, Verdict::WrongLanguage);
    assert!(marked.repair.is_none());
}

#[test]
fn a_key_that_accepts_nothing_gets_a_warning_unless_that_is_required() {
    let grade = |flags: &[&str]| {
        run(
            &[&["grade", "--regex=∅", "fixtures/class"], flags].concat(),
            "",
        )
        .err
    };
    assert_holds(&grade(&[]), &["warning: the key accepts no word"]);
    assert_eq!(grade(&["--is=empty"]), "");
}

#[test]
fn the_page_highlights_two_equivalent_states() {
    let answer = " a b\n->p r q\n*q r q\nr r q";
    let page = run(&["grade", ENDS_IN_B, "-", "--is=minimal", "-Thtml"], answer).out;
    let svg = &page[page.rfind("<svg").unwrap()..page.rfind("</svg>").unwrap() + 6];
    assert_eq!(svg_titles(svg, &["highlight"]), ["p", "r"]);
}

#[test]
fn a_huge_label_does_not_make_the_page_huge() {
    let states: Vec<_> = (0..50).map(|state| format!("s{state}")).collect();
    let chain = format!(
        "edge [label={}]; p -> {} -> f",
        "w".repeat(100_000),
        states.join(" -> ")
    );
    let page = run(&["grade", ENDS_IN_B, "-", "-Thtml"], drawing(&chain)).out;
    assert_holds(&page, &["wrong-language", "too large to draw"]);
    assert!(page.len() < 50_000, "{}", page.len());
}

/// Runs `grade` in `folder`, and returns each row's file name and verdict, such as `a.re correct`.
fn verdicts_in(folder: &std::path::Path, args: &[&str]) -> Vec<String> {
    let outcome = finish(
        command()
            .current_dir(folder)
            .args(["grade", "-Tjson"])
            .args(args),
    );
    assert!(!outcome.out.contains("private"), "{}", outcome.out);
    let rows: Vec<Value> = serde_json::from_str(&outcome.out).unwrap();
    let text = |row: &Value| {
        let name = row["file"]
            .as_str()
            .unwrap()
            .rsplit(['/', '\\'])
            .next()
            .unwrap();
        format!("{name} {}", row["verdict"].as_str().unwrap())
    };
    rows.iter().map(text).collect()
}

#[test]
fn earlier_mark_sheets_and_pictures_of_readable_answers_are_skipped() {
    let folder = tempfile::tempdir().unwrap();
    let svg = quiet(&[ENDS_IN_B, "-Tsvg"], "");
    for (name, text) in [
        ("a.re", ".*b"),
        ("a.svg", &svg),
        ("a.re.svg", &svg),
        ("b.svg", &svg),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    for sheet in ["m.csv", "m.md", "m.txt", "m.json", "m.html"] {
        let outcome = finish(
            command()
                .current_dir(&folder)
                .args(["grade", ENDS_IN_B, ".", "-o", sheet]),
        );
        assert_eq!((outcome.status, &*outcome.err), (1, ""));
    }
    assert_eq!(
        verdicts_in(folder.path(), &[ENDS_IN_B, "."]),
        ["a.re correct", "b.svg unreadable"]
    );
    assert_eq!(
        verdicts_in(folder.path(), &[ENDS_IN_B, "a.re", "m.csv"]),
        ["a.re correct"]
    );
}

#[cfg(unix)]
#[test]
fn a_symlink_is_followed_only_within_the_answers_and_never_to_the_key() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::create_dir(at("in")).unwrap();
    for (name, text) in [
        ("in/key.re", "(a|b)*b"),
        ("in/a.re", ".*b"),
        ("secret", "private"),
    ] {
        fs::write(at(name), text).unwrap();
    }
    for (link, target) in [
        ("in/b.re", "a.re"),
        ("in/c.re", "key.re"),
        ("in/d.re", "../secret"),
    ] {
        std::os::unix::fs::symlink(target, at(link)).unwrap();
    }
    let expected = [
        "a.re correct",
        "b.re correct",
        "c.re unreadable",
        "d.re unreadable",
    ];
    assert_eq!(verdicts_in(folder.path(), &["in/key.re", "in"]), expected);
    let named = ["in/key.re", "in/a.re", "in/b.re", "in/c.re", "in/d.re"];
    assert_eq!(verdicts_in(folder.path(), &named), expected);
}
