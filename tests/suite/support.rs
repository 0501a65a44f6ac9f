//! Helpers that the tests share, for running the command, checking its output and generating
//! random automata.

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use fastrand::Rng;
use nfa_dot::{
    Alphabet, Diagnostic, DiagnosticKind, Limits, Nfa, OutputFormat, ReadOptions, Reading,
    WriteOptions,
};

/// The textbook NFA for `(a|b)*abb`.
pub const ABB: &str = "fixtures/textbook-abb.dot";

/// The exit status, standard output and standard error of a finished program.
#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn command() -> Command {
    Command::new(env!("CARGO_BIN_EXE_nfa-dot"))
}

/// Runs `command` and waits for it to exit.
pub fn finish(command: &mut Command) -> Outcome {
    let output = command.output().expect("the program is installed");
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Outcome {
        status: output.status.code().expect("no signal ends it"),
        out: text(&output.stdout),
        err: text(&output.stderr),
    }
}

/// Runs nfa-dot with `input` on standard input. Fails the test if nfa-dot panics, or if its exit
/// status is not 0, 1 or 2.
#[track_caller]
pub fn run(args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let outcome = finish(command().args(args).write_stdin(input.as_ref()));
    assert!(
        (0..=2).contains(&outcome.status) && !outcome.err.contains("panicked"),
        "{args:?}: {}",
        outcome.err
    );
    outcome
}

/// Runs nfa-dot and returns its standard output. The run must succeed and print no messages.
#[track_caller]
pub fn quiet(args: &[&str], input: impl AsRef<[u8]>) -> String {
    let outcome = run(args, &input);
    assert_eq!(
        (outcome.status, outcome.err.as_str()),
        (0, ""),
        "{args:?} on {}",
        String::from_utf8_lossy(input.as_ref())
    );
    outcome.out
}

/// Runs nfa-dot and returns its error message. The run must exit with status 2 and write nothing to
/// standard output.
#[track_caller]
pub fn refused(args: &[&str], input: impl AsRef<[u8]>) -> String {
    let outcome = run(args, &input);
    assert_eq!(
        (outcome.status, outcome.out.as_str()),
        (2, ""),
        "{args:?}: {}",
        outcome.err
    );
    outcome.err
}

/// Runs nfa-dot and returns its standard output. The run must succeed with exactly one note, and
/// standard error must contain `mention`. `--strict` is added, so a warning fails the test.
#[track_caller]
pub fn noted(args: &[&str], input: impl AsRef<[u8]>, mention: &str) -> String {
    let outcome = run(&[args, &["--strict"]].concat(), input);
    assert_eq!(
        (outcome.status, outcome.err.matches(": note: ").count()),
        (0, 1),
        "{args:?}: {}",
        outcome.err
    );
    assert_holds(&outcome.err, &[mention]);
    outcome.out
}

/// Runs another program in `folder`, and asserts that it succeeds.
#[track_caller]
pub fn tool(program: &str, args: &[&str], folder: &Path, input: impl AsRef<[u8]>) -> Outcome {
    let outcome = finish(
        Command::new(program)
            .args(args)
            .current_dir(folder)
            .write_stdin(input.as_ref()),
    );
    assert_eq!(
        outcome.status, 0,
        "{program} {args:?}: {}{}",
        outcome.out, outcome.err
    );
    outcome
}

/// Asserts that `text` contains each of `parts`.
#[track_caller]
pub fn assert_holds(text: &str, parts: &[&str]) {
    for part in parts.iter() {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

pub fn files_in(folder: &str) -> Vec<PathBuf> {
    let mut files: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
        .collect();
    files.sort();
    assert!(!files.is_empty());
    files
}

/// Wraps the DOT statements `body` in a digraph with the start state `p` and the accepting state
/// `f`.
pub fn drawing(body: &str) -> String {
    format!("digraph {{ start [shape=point]; start -> p; f [shape=doublecircle]\n{body}\n}}")
}

/// Returns the notes about how the text was read, without the notes about the automaton itself.
///
/// A random automaton may accept nothing, or have names or symbols that look alike. The notes that
/// report this say nothing about the notation.
pub fn notes_on_notation(reading: &Reading) -> Vec<&Diagnostic> {
    let about_automaton = [
        DiagnosticKind::NothingAccepted,
        DiagnosticKind::MistypedState,
        DiagnosticKind::MistypedSymbol,
    ];
    let notes = reading.notes.iter();
    notes
        .filter(|note| !about_automaton.contains(&note.kind))
        .collect()
}

/// Reads an automaton through the library. Fails the test on an error, a warning, or a note about
/// the notation.
#[track_caller]
pub fn read_quietly(text: impl AsRef<[u8]>) -> Nfa {
    let shown = String::from_utf8_lossy(text.as_ref());
    let reading = nfa_dot::read(&text, &ReadOptions::default(), &Limits::default())
        .unwrap_or_else(|error| panic!("{error} in\n{shown}"));
    assert_eq!(
        (reading.warnings.clone(), notes_on_notation(&reading)),
        (vec![], vec![]),
        "in\n{shown}"
    );
    reading.nfa
}

pub fn is_equivalent(a: &Nfa, b: &Nfa) -> bool {
    a.difference(b, &Limits::default()).unwrap().is_none()
}

/// Reads `output` with `read_quietly`, and asserts that it has the same language as `regex`.
#[track_caller]
pub fn assert_language(output: &str, regex: &str) {
    let expected = nfa_dot::read_regex(regex, &ReadOptions::default(), &Limits::default())
        .unwrap()
        .nfa;
    assert!(
        is_equivalent(&read_quietly(output), &expected),
        "not {regex}:\n{output}"
    );
}

pub fn written(nfa: &Nfa, format: OutputFormat) -> nfa_dot::Result<String> {
    let (mut options, mut bytes) = (WriteOptions::default(), Vec::new());
    options.format = Some(format);
    nfa.write(&mut bytes, &options, &Limits::default())?;
    Ok(String::from_utf8(bytes).unwrap())
}

pub fn random_nfa(rng: &mut Rng, names: &[String], symbols: &[String]) -> Nfa {
    let mut nfa = Nfa::new(Alphabet::new(symbols));
    let states: Vec<_> = names.iter().map(|name| nfa.add_state(name)).collect();
    let symbols: Vec<_> = nfa.alphabet().symbols().map(Some).chain([None]).collect();
    let state = |rng: &mut Rng| states[rng.usize(..states.len())];
    for _ in 0..rng.usize(1..3) {
        nfa.add_start(state(rng));
    }
    for _ in 0..rng.usize(..4) {
        nfa.set_accepting(state(rng), true);
    }
    for _ in 0..rng.usize(..3 * (states.len() + symbols.len())) {
        nfa.add_edge(state(rng), symbols[rng.usize(..symbols.len())], state(rng));
    }
    nfa
}

/// Returns a random NFA over `a`, `b` and `c`, with 1 to 7 states named `s0`, `s1`, and so on.
pub fn plain_nfa(seed: u64) -> Nfa {
    let names: Vec<_> = (0..1 + seed % 7).map(|state| format!("s{state}")).collect();
    random_nfa(
        &mut Rng::with_seed(seed),
        &names,
        &["a", "b", "c"].map(String::from),
    )
}

#[rustfmt::skip]
const TRICKY: &[&str] = &[
    "'", "'", ",", ",", " ", "\"", "\\", "&", ";", "#", "%", "_", "$", "{", "}", "(", ")", "[", "]", "^", "-",
    "..", "<", ">", "|", "*", "~", "`", "a", "b", "c", "d", "z", "0", "9", "n", "N", "e", "ε", "λ", "Σ", "∅",
    "eps", "&amp;", "&#65;", "\\N", "\\e", "[^", "a-z", "\n", "\r", "\t", "\0", "\x1b", "\u{85}", "\u{a0}",
    "\u{301}", "\u{2060}", "\u{2028}", "\u{feff}", "␊", "‘", "’", "“", "é", "中", "😀", "start", "node",
];

/// Returns random text that a parser could mistake for syntax, such as quotes, escapes and
/// keywords. It sometimes includes an arbitrary Unicode character.
pub fn tricky_text(rng: &mut Rng) -> String {
    let length = if rng.bool() { 1 } else { rng.usize(2..6) };
    (0..length)
        .map(|_| {
            if rng.u8(..12) == 0 {
                rng.char(..).into()
            } else {
                TRICKY[rng.usize(..TRICKY.len())].to_owned()
            }
        })
        .collect()
}

/// Returns a random NFA whose state names and symbols come from `tricky_text`.
pub fn tricky_nfa(seed: u64) -> Nfa {
    let mut rng = Rng::with_seed(seed);
    let [names, symbols] = [1..5, 1..9].map(|count| {
        (0..rng.usize(count))
            .map(|_| tricky_text(&mut rng))
            .collect::<Vec<_>>()
    });
    random_nfa(&mut rng, &names, &symbols)
}

/// Finds the SVG groups that have all of `classes`, and returns their titles in sorted order.
pub fn svg_titles(svg: &str, classes: &[&str]) -> Vec<String> {
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    let groups = document.descendants().filter(|node| {
        let own: Vec<_> = node.attribute("class").unwrap_or("").split(' ').collect();
        classes.iter().all(|class| own.contains(class))
    });
    let mut titles: Vec<_> = groups
        .map(|group| {
            group
                .first_element_child()
                .unwrap()
                .text()
                .unwrap_or("")
                .to_owned()
        })
        .collect();
    titles.sort();
    titles
}

/// Compiles `document` to `main.pdf` in `folder`, and returns pdflatex's log. Fails the test if the
/// document does not compile.
#[track_caller]
pub fn pdflatex(document: &str, folder: &Path) -> String {
    std::fs::write(folder.join("main.tex"), document).unwrap();
    let flags = [
        "-halt-on-error",
        "-interaction=nonstopmode",
        "-no-shell-escape",
        "main.tex",
    ];
    tool("pdflatex", &flags, folder, "").out
}

/// An NFA for `(a|b)*ab`, with colours, line styles and a caption.
pub const COLOURED: &str = r##"digraph { label="Ends in ab"; i [shape=point]; i -> p; p -> p [label="a,b"]
    p -> q [label=a, color="#c81e64"]; q -> r [label=b, style=dashed]; p -> u [label="ε", penwidth=3]
    r [shape=doublecircle, style=filled, fillcolor=Gold] }"##;
