//! Tests exchanging files with other programs: OpenFst, foma, pdflatex and Graphviz.

use std::fs;
use std::path::Path;

use nfa_dot::{InputFormat, Limits, Nfa, OutputFormat, ReadOptions};

use crate::support::*;

fn read_att(text: &str) -> Nfa {
    let mut options = ReadOptions::default();
    options.format = Some(InputFormat::Att);
    nfa_dot::read(text, &options, &Limits::default())
        .unwrap()
        .nfa
}

#[test]
#[ignore = "needs OpenFst: run `make test-interop`"]
fn openfst_agrees_with_our_minimal_dfa() {
    let folder = tempfile::tempdir().unwrap();
    let shell = |script: &str| {
        tool(
            "bash",
            &["-o", "pipefail", "-ec", script],
            folder.path(),
            "",
        )
        .out
    };
    fs::write(folder.path().join("ours.syms"), "@0@ 0\na 1\nb 2\nc 3\n").unwrap();
    fs::write(folder.path().join("usual.syms"), "<eps> 0\na 1\nb 2\nc 3\n").unwrap();
    for seed in 0..40 {
        let nfa = plain_nfa(seed);
        let text = written(&nfa, OutputFormat::Att).unwrap();
        fs::write(folder.path().join("nfa.att"), &text).unwrap();
        fs::write(
            folder.path().join("dfa.att"),
            quiet(&["-q", "-Tatt"], &text),
        )
        .unwrap();
        shell(
            "compile='fstcompile --isymbols=ours.syms --osymbols=ours.syms'
             $compile nfa.att nfa.fst
             fstrmepsilon nfa.fst | fstdeterminize | fstminimize > theirs.fst
             $compile dfa.att | fstconnect > ours.fst
             fstequivalent theirs.fst ours.fst",
        );
        let theirs = read_att(&shell(
            "fstprint --isymbols=ours.syms --osymbols=ours.syms theirs.fst",
        ));
        assert_eq!(
            theirs.state_count(),
            nfa.minimize(&Limits::default()).unwrap().state_count(),
            "seed {seed}"
        );
        let acceptor = read_att(&shell("fstprint --acceptor --isymbols=usual.syms nfa.fst"));
        assert!(
            is_equivalent(&theirs, &nfa) && is_equivalent(&acceptor, &nfa),
            "seed {seed}"
        );
    }
}

#[test]
#[ignore = "needs foma: run `make test-interop`"]
fn foma_reads_what_we_write_and_we_read_what_it_writes() {
    let folder = tempfile::tempdir().unwrap();
    let foma = |commands: &[&str]| {
        let args: Vec<_> = commands
            .iter()
            .chain(&["write att out.att"])
            .flat_map(|command| ["-e", command])
            .chain(["-s"])
            .collect();
        tool("foma", &args, folder.path(), "");
        fs::read_to_string(folder.path().join("out.att")).unwrap()
    };
    let unusual_symbols = read_quietly(drawing(
        r#"p -> q [label="' ', coin, é, 0"]; q -> f [label="[^é]"]"#,
    ));
    for nfa in (0..60).map(plain_nfa).chain([unusual_symbols]) {
        fs::write(
            folder.path().join("in.att"),
            written(&nfa, OutputFormat::Att).unwrap(),
        )
        .unwrap();
        assert!(
            is_equivalent(&read_att(&foma(&["read att in.att", "minimize net"])), &nfa),
            "{}",
            nfa.to_dot()
        );
    }
    assert_language(&quiet(&[], foma(&["regex ?* a b;"])), "([^a]|a)*ab");
}

#[test]
#[ignore = "needs foma: run `make test-interop`"]
fn foma_agrees_on_the_operations() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let files = [path("a.att"), path("b.att")];
    for seed in 0..25 {
        for (file, seed) in files.iter().zip([2 * seed + 3, 5 * seed + 4]) {
            fs::write(file, written(&plain_nfa(seed), OutputFormat::Att).unwrap()).unwrap();
        }
        for (command, operands, regex) in [
            ("intersect", 2, "A & B"),
            ("union", 2, "A | B"),
            ("minus", 2, "A - B"),
            ("concat", 2, "A B"),
            ("complement", 1, "[a|b|c]* - A"),
            ("star", 1, "A*"),
            ("reverse", 1, "A.r"),
        ] {
            let regex = format!("regex {regex};");
            let script = [
                "read att a.att",
                "define A",
                "read att b.att",
                "define B",
                &regex,
                "write att out.att",
            ];
            let foma_args: Vec<_> = script
                .iter()
                .flat_map(|line| ["-e", line])
                .chain(["-s"])
                .collect();
            tool("foma", &foma_args, folder.path(), "");
            let theirs = read_att(&fs::read_to_string(path("out.att")).unwrap());
            fs::remove_file(path("out.att")).unwrap();
            let mut args = vec![command, "-q", "--alphabet", "a,b,c"];
            args.extend(files[..operands].iter().map(String::as_str));
            assert!(
                is_equivalent(&read_quietly(quiet(&args, "")), &theirs),
                "{command}, seed {seed}"
            );
        }
    }
}

#[test]
#[ignore = "needs pdflatex and TikZ: run `make test-interop`"]
fn tikz_and_latex_compile_with_unusual_names_and_symbols() {
    let mut body = String::new();
    for file in files_in("fixtures") {
        for args in [
            ["draw", "-Ttikz"],
            ["determinize", "-Ttikz"],
            ["minimize", "-Tlatex"],
            ["draw", "-Tlatex"],
            ["explain", "-Tlatex"],
        ] {
            body += &(quiet(&[&args[..], &["-q", file.to_str().unwrap()]].concat(), "")
                + "\\newpage\n");
        }
    }
    for nfa in (0..40).map(tricky_nfa) {
        let parts = [
            written(&nfa, OutputFormat::Tikz).unwrap(),
            quiet(&["explain", "-q", "-Tlatex"], nfa.to_dot()),
        ];
        body += &(parts.join("\n") + "\\newpage\n");
    }
    let every_character: Vec<_> = ('!'..'\u{2400}')
        .filter(|c| c.is_ascii() || !c.is_whitespace())
        .map(String::from)
        .collect();
    for characters in every_character.chunks(200) {
        let mut nfa = Nfa::new(Default::default());
        for name in characters.chunks(10) {
            nfa.add_state(&name.concat());
        }
        body += &(written(&nfa, OutputFormat::Latex).unwrap() + "\\newpage\n");
    }
    assert!(body.is_ascii());
    assert_eq!(
        body.matches("\\begin{tikzpicture}").count(),
        2 * files_in("fixtures").len() + 40
    );
    let folder = tempfile::tempdir().unwrap();
    let preamble =
        "\\documentclass{article}\\usepackage{tikz}\\usetikzlibrary{automata,arrows.meta}";
    fs::write(folder.path().join("body.tex"), body).unwrap();
    fs::write(
        folder.path().join("main.tex"),
        format!("{preamble}\\begin{{document}}\\input{{body}}\\end{{document}}"),
    )
    .unwrap();
    tool(
        "pdflatex",
        &[
            "-halt-on-error",
            "-interaction=nonstopmode",
            "-no-shell-escape",
            "main.tex",
        ],
        folder.path(),
        "",
    );
    assert!(
        !String::from_utf8_lossy(&fs::read(folder.path().join("main.log")).unwrap())
            .contains("Missing character")
    );
}

#[test]
#[ignore = "needs Graphviz's sample graphs: run `make test-interop`"]
fn graphviz_sample_graphs_parse_without_syntax_errors() {
    let folder = std::env::var("GRAPHVIZ_SAMPLES")
        .expect("GRAPHVIZ_SAMPLES names the folder of directed samples");
    let files = files_in(&folder);
    assert!(files.len() > 40);
    let mut drawn = 0;
    for file in files {
        let bytes = tool(
            "gzip",
            &["-cdf", file.to_str().unwrap()],
            Path::new("."),
            "",
        )
        .out;
        let outcome = run(&["draw", "--from", "dot"], bytes);
        if outcome.status == 0 {
            assert!(
                outcome.out.starts_with("digraph nfa {") && outcome.out.ends_with("}\n"),
                "{file:?}"
            );
            drawn += 1;
        } else {
            let is_not_an_automaton =
                outcome.err.contains("no start state") || outcome.err.contains("no states");
            assert!(
                outcome.status == 2 && is_not_an_automaton,
                "{file:?}: {}",
                outcome.err
            );
        }
    }
    assert!(drawn >= 15, "{drawn}");
}

/// Compiles a complete LaTeX document and returns its page width in centimetres.
fn compiled_width(document: &str) -> f64 {
    let folder = tempfile::tempdir().unwrap();
    let reporting = document.replace(
        "\\end{document}",
        "\\typeout{width=\\the\\pdfpagewidth}\\end{document}",
    );
    fs::write(folder.path().join("main.tex"), reporting).unwrap();
    let log = tool(
        "pdflatex",
        &["-halt-on-error", "-interaction=nonstopmode", "main.tex"],
        folder.path(),
        "",
    )
    .out;
    let points = log
        .rsplit("width=")
        .next()
        .unwrap()
        .split("pt")
        .next()
        .unwrap();
    points.parse::<f64>().unwrap() / 28.45
}

#[test]
#[ignore = "needs pdflatex and TikZ: run `make test-interop`"]
fn standalone_tikz_compiles_at_any_size_and_fits_the_requested_width() {
    let tikz = |args: &[&str]| quiet(&[args, &["-Ttikz", "--standalone"]].concat(), "");
    for regex in ["(a{20})*", "(a|b)*a(a|b){3}", "([a-c][x-z]){9}"] {
        assert!(
            compiled_width(&tikz(&["--regex", regex, "--width", "16cm"])) <= 16.0,
            "{regex}"
        );
    }
    let many_symbols: Vec<_> = (0..3000).map(|number| format!("x{number}")).collect();
    let long_texts = drawing(&format!(
        "p -> {} [label=\"{}\"]",
        "n".repeat(5000),
        many_symbols.join(",")
    ));
    for document in [
        tikz(&["determinize", "--regex", "(a|b)*a(a|b){3}"]),
        tikz(&["--regex", "(a{40})*"]),
        tikz(&["--regex", "(a{190})*"]),
        tikz(&["--regex", "(a|b)*a(a|b){7}"]),
        tikz(&["--regex", "(a{700})*"]),
        quiet(&["draw", "-q", "-Ttikz", "--standalone"], long_texts),
        quiet(&["explain", ABB, "-Tlatex", "--standalone"], ""),
    ] {
        assert!(compiled_width(&document) > 5.0);
    }
}
