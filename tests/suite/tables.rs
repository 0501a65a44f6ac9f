//! Tests reading and writing transition tables.

use nfa_dot::{Limits, Names, OutputFormat, WriteOptions};

use crate::support::*;

const FORMATS: [OutputFormat; 3] = [
    OutputFormat::Table,
    OutputFormat::Markdown,
    OutputFormat::Csv,
];

#[test]
fn every_written_table_reads_back_to_the_same_language_without_warnings() {
    let limits = Limits::default();
    let others = read_quietly(drawing(
        r#"p -> f [label="[^a'x  y']"]; f -> p [label="'x  y'"]"#,
    ));
    let bare = [
        "digraph { nfa_start=\"\"; nfa_accept=p; p }",
        "digraph { nfa_start=q; nfa_accept=q; p; q }",
    ]
    .map(read_quietly);
    for (seed, nfa) in (0..4000)
        .map(tricky_nfa)
        .chain([others])
        .chain(bare)
        .enumerate()
    {
        let dfa = nfa.determinize(&limits).unwrap().complete(&limits).unwrap();
        let names = Names::ALL[seed % Names::ALL.len()];
        for format in FORMATS {
            let mut subsets = Vec::new();
            dfa.write(
                &mut subsets,
                &WriteOptions::default()
                    .with_format(format)
                    .with_names(names),
                &limits,
            )
            .unwrap();
            for table in [
                written(&nfa, format).unwrap(),
                String::from_utf8(subsets).unwrap(),
            ] {
                let back = read_quietly(&table);
                assert!(
                    is_equivalent(&back, &nfa) && back.alphabet() == nfa.alphabet(),
                    "seed {seed}:\n{table}"
                );
            }
        }
    }
}

#[test]
fn an_nfa_whose_states_are_named_as_sets_reads_back() {
    let subsets = quiet(
        &["determinize", "--complete", "fixtures/textbook-abc.dot"],
        "",
    );
    let mixed = drawing(
        r#""{p}" [shape=doublecircle]; p -> p [label=a]; p -> "{p}" [label=b]; "∅" -> f [label=a]"#,
    );
    for input in [subsets, mixed] {
        assert_eq!(
            quiet(&[], quiet(&["draw", "-Ttable"], &input)),
            quiet(&[], &input)
        );
    }
}

#[test]
fn no_cell_of_a_csv_is_a_formula() {
    let input = drawing(r#"p -> "=A1" [label="'=1+1', +, -, @x, 'a;=b'"]; "=A1" -> f [label=a]"#);
    let table = quiet(
        &["draw", "-Tcsv", "--alphabet", "'=1+1',+,-,@x,'a;=b',a"],
        input,
    );
    assert!(
        table
            .split([',', ';', '\n'])
            .all(|cell| !cell.trim_matches('"').starts_with(['=', '+', '-', '@'])),
        "{table}"
    );
    assert_holds(&table, &[">,p,{'=A1'}"]);
}

#[test]
fn tables_are_read_as_people_write_them() {
    let tables = [
        "Exercise 3\n\nstate  a    b\n-----------\n->p    p,q  p\n q          r\n*r\n",
        "Exercise 3\nCurrent state   a        b\n-> p            {p, q}   {p}\nq               {}       {r}\n* r             Ø        Ø\n",
        "    | a    b\n----+-------\n->p | p,q  p\n  q | -    r\n *r | -    -\n",
        "     |  a    |  b\n-----+-------+----\n→ p  |  p,q  |  p\n  q  |  -    |  r\n* r  |  -    |  -\n",
        "a\tb\n>p\tp, q\tp\nq\t\tr\n*r\t\t\n",
        "\ta\tb\n*r\nq\t–\tr\n→p\t\"p,q\"\tp\n",
        "Some prose.\n\n| | $a$ | $b$ |\n|-|-|-|\n| $\\to p$ | $\\{p,q\\}$ | **p** |\n| **q** | $\\emptyset$ | `r` |\n| *r | | |\n\nMore prose.\n",
        "State,a,b,Marks\np,\"{p,q}\",p,->\nq,,r,\nr,,,*\n",
        ",,Input,\n,State,a,b\n->,p,p q,p\n,q,,r\n*,r\n",
        "```csv\nδ,a,b\n->p,\"p,q\",p\nq,,r\n*r\n```\n",
        "sep=;\r\nδ;a;b\r\n->p;p,q;p\r\nq;;r\r\n*r;;\r\n",
        "┌─────┬─────┬───┐\n│     │ a   │ b │\n├─────┼─────┼───┤\n│ → p │ p,q │ p │\n│ q   │     │ r │\n│ * r │     │   │\n└─────┴─────┴───┘\n",
    ];
    for table in tables {
        assert_language(&quiet(&[], table), "[ab]*ab");
    }
    for marks in ["→*", "* ->", "\\rightarrow *"] {
        assert_language(
            &quiet(&[], format!("\ta,b\tλ\n{marks} p\tq\t-\nq\t-\tp\n")),
            "[ab]*",
        );
    }
    for header in ["0 1", "Exercise 3\nZustand 0 1"] {
        assert_language(&quiet(&[], format!("{header}\n->0 0 1\n*1 - -\n")), "0*1");
    }
}

#[test]
fn an_invalid_table_is_an_error_with_a_location() {
    let cases = [
        (
            "\ta\n->p\tqq\n*q\t-\n",
            ":2:5: error: the target `qq` has no row",
        ),
        (
            "\ta\nx\tqq\n->p\tx\n",
            ":2:3: error: the target `qq` has no row",
        ),
        (
            "\ta\n->p\tp\n*p\t-\n",
            ":3:1: error: the state `p` has two rows",
        ),
        (
            "x,a\n->p,p,q\n*q,p\nr,p\ns,p\n",
            ":2:7: error: this row has more cells",
        ),
        ("a b c\n->p q q q\n*q p\n", ":3:4: error: this row is short"),
        (
            "\ta\ta\n->*p\tp\tp\n",
            ":1:4: error: the header has `a` twice",
        ),
    ];
    for (table, message) in cases {
        assert_holds(&refused(&[], table), &[message]);
    }
}

#[test]
fn an_ambiguous_table_gets_a_message() {
    noted(&[], "state a e\n->p q q\n*q - -\n", "--epsilon");
    assert_holds(
        &run(&[], "state a\n->p p\n").err,
        &["warning: no accepting state"],
    );
}

#[test]
fn dot_and_att_are_detected_in_a_file_with_a_table_extension() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("a.md", drawing("p -> f [label=a]")),
        ("a.tsv", "0\t1\ta\n1\n".into()),
        ("a.csv", "x,a\np,f\nf,\n".into()),
    ] {
        let path = folder.path().join(name);
        std::fs::write(&path, text).unwrap();
        let marks = if name == "a.csv" {
            &["--start=p", "--accept=f"][..]
        } else {
            &[]
        };
        assert_language(
            &quiet(&[marks, &[path.to_str().unwrap()]].concat(), ""),
            "a",
        );
    }
}

#[test]
fn latex_output_reads_back_without_warnings() {
    let texts = |all: &[&str]| all.iter().map(|&text| text.into()).collect::<Vec<String>>();
    let symbols = texts(&[
        "a", "0", "x y", ",", "'", "$", "%", "&", "_", "#", "{", "}", "[", "\\", "^", "~", "\"",
        "-", "--", "–", "<", "|", "*", "ε", "Σ", "αb", "é", "ß", "中", "e", "Input a", "a-z",
    ]);
    let odd_names = texts(&[
        "q_1", "q10", "s_even", "{p,q}", "p", "*", "a b", "→", "∅", "it's",
    ]);
    let many_names = (0..100).map(|state| format!("q{state}")).collect();
    for seed in 0..40 {
        let names: &Vec<_> = if seed < 2 { &many_names } else { &odd_names };
        let nfa = random_nfa(&mut fastrand::Rng::with_seed(seed), names, &symbols);
        let table = written(&nfa, OutputFormat::Latex).unwrap();
        let back = read_quietly(&table);
        assert!(
            is_equivalent(&back, &nfa) && back.alphabet() == nfa.alphabet(),
            "{table}"
        );
    }
    for regex in ["(a|b)*abb", "∅", "ε"] {
        assert_language(
            &quiet(&["--regex", regex, "-Tlatex", "--standalone"], ""),
            regex,
        );
    }
}
