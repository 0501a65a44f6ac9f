//! Tests the library on random mutations of the fixtures.
//!
//! No input may cause a panic. Each automaton that is read is written out again, and the output
//! must read back with the same language. Some small automata also go through layout, lessons and
//! marking.

use std::time::{Duration, Instant};

use fastrand::Rng;
use nfa_dot::{
    Key, Limits, Nfa, OutputFormat, Property, ReadOptions, Reading, Topic, Verdict, WriteOptions,
};

use crate::support::*;

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "->", "--", "{", "}", "[", "]", "=", ";", ":", "\"", "<", ">", "+", "/*", "*/", "//", "subgraph s", "node",
    "edge", "strict ", "label=", "[label=\"", "\"]", "[key=1]", "[dir=both]", "[shape=point]", "nfa_alphabet=",
    "nfa_start=", "nfa_epsilon=", "nfa_separator=", "<br/>", "<!--", "\\T", "\\\n", "-.", "1.2.", "[^", "'a'..'f'",
    "\t0\t", "Infinity", "<read>", "&#0;", "{2,}", "(?", "\\d", "$", "\\mathtt{", "\\(", "^{", "^2", "<sub>", "texlbl=", "→ ", "\n*", "---", "  ", "\n--\n",
    "\\foreach \\i in {1,...,3} {", "\\def\\x{", "\\x", "\\node[state] (", "edge", "\\begin{scope}", "/.style={", "%", "&", "\\\\", "|", "δ(", "::=", "\n> ",
];

fn corpus() -> Vec<Vec<u8>> {
    let files = [
        "fixtures",
        "fixtures/cases",
        "fixtures/notations",
        "fixtures/tikz",
        "fixtures/tools",
        "fixtures/typed",
    ]
    .map(files_in)
    .concat();
    let drawings = files
        .iter()
        .filter(|file| file.extension().unwrap() != "jsonl")
        .map(|file| std::fs::read(file).unwrap());
    let others = (0..8).flat_map(|seed| {
        [
            OutputFormat::Jff,
            OutputFormat::Att,
            OutputFormat::Table,
            OutputFormat::Markdown,
            OutputFormat::Csv,
            OutputFormat::Json,
            OutputFormat::Latex,
            OutputFormat::Definition,
            OutputFormat::Grammar,
        ]
        .map(|format| written(&plain_nfa(seed), format).unwrap().into_bytes())
    });
    drawings.chain(others).collect()
}

fn mutated(rng: &mut Rng, mut bytes: Vec<u8>, corpus: &[Vec<u8>]) -> Vec<u8> {
    for _ in 0..rng.usize(1..4) {
        // Put half of the changes at the start of a quoted value, such as a label. A change at a
        // random position would rarely hit a label.
        let labels: Vec<_> = (0..bytes.len())
            .filter(|&at| bytes[..at].ends_with(b"=\""))
            .collect();
        let start = if rng.bool() && !labels.is_empty() {
            labels[rng.usize(..labels.len())]
        } else {
            rng.usize(..=bytes.len())
        };
        let end = bytes.len().min(start + rng.usize(..2) * rng.usize(..12));
        let replacement = match rng.usize(..8) {
            0 => vec![rng.u8(..)],
            1 => bytes[start..end].repeat(rng.usize(..40)),
            2 => corpus[rng.usize(..corpus.len())]
                .iter()
                .skip(rng.usize(..150))
                .take(rng.usize(..60))
                .copied()
                .collect(),
            3 | 4 => FRAGMENTS[rng.usize(..FRAGMENTS.len())].into(),
            _ => tricky_text(rng).into_bytes(),
        };
        bytes.splice(start..end, replacement);
    }
    bytes
}

/// One seed in this many gets the deep check, which covers layout, lessons and marking. These cost
/// far more than reading.
const SEEDS_PER_DEEP_CHECK: u64 = 40;
/// The deep check is skipped for an automaton with more states or edges than these limits.
const MAX_DEEP_STATES: usize = 6;
const MAX_DEEP_EDGES: usize = 24;

/// The last stage that an input completed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reached {
    Nothing,
    Reading,
    Lesson,
}

/// Lays out the automaton, marks answers with it as the key, and tries to write a lesson about it.
/// Returns whether the lesson was written.
fn run_deep_check(nfa: &Nfa, rng: &mut Rng, limits: &Limits) -> bool {
    use OutputFormat::{Beamer, Html, Latex, Markdown, Svg, Tikz};
    let drawing = WriteOptions::default()
        .with_format([Svg, Tikz, Html][rng.usize(..3)])
        .with_layout(nfa_dot::Layout::Book);
    let figure = nfa.figure(&drawing, limits).unwrap();
    assert!(figure.states.len() == nfa.state_count() && figure.bounds.is_finite());
    nfa.write(Vec::new(), &drawing, limits).unwrap();

    let answers = [("same", nfa.to_dot()), ("reversed", nfa.reverse().to_dot())];
    let key = Key::new(nfa.clone());
    assert_eq!(
        key.mark(&answers[0].1, &ReadOptions::default(), limits)
            .verdict,
        Verdict::Correct
    );
    let sheet = key
        .with_form(Property::Minimal)
        .mark_all(&answers, &ReadOptions::default(), limits)
        .unwrap();
    sheet
        .write(Vec::new(), &drawing.clone().with_format(Html), limits)
        .unwrap();

    let word: Vec<_> = nfa.alphabet().symbols().take(2).collect();
    let topics = [
        Topic::Refinement,
        Topic::TableFilling,
        Topic::Elimination,
        Topic::Word(nfa.alphabet().word_text(&word)),
    ];
    let topic = &topics[rng.usize(..topics.len())];
    let format = [Html, Beamer, Latex, Markdown][rng.usize(..4)];
    let mut options = WriteOptions::default()
        .with_format(format)
        .with_figures(format == Latex)
        .with_keeps_dead_state(rng.bool());
    options.names = rng
        .choice(nfa_dot::Names::ALL)
        .copied()
        .filter(|_| rng.bool());
    if topics[..2].contains(topic) {
        options.only = rng
            .choice(nfa_dot::Phase::ALL)
            .copied()
            .filter(|_| rng.bool());
    }
    let working = nfa.working(topic, &options, limits);
    working.is_ok_and(|working| working.write(Vec::new(), &options, limits).is_ok())
}

fn try_seed(seed: u64, corpus: &[Vec<u8>]) -> Reached {
    let mut rng = Rng::with_seed(seed);
    let (mut options, mut limits) = (ReadOptions::default(), Limits::default());
    (limits.max_states, limits.max_memory) = (2_000, 1 << 22);
    options.word_labels = rng.u8(..8) == 0;
    options.separator = (rng.u8(..8) == 0).then(|| tricky_text(&mut rng));
    options.alphabet = (rng.u8(..30) == 0).then(|| format!("a,b,{}", tricky_text(&mut rng)));
    let is_regex = rng.u8(..10) == 0;
    options.regex_syntax = rng.bool().then_some(nfa_dot::RegexSyntax::Textbook);
    let original = if is_regex && options.regex_syntax.is_some() {
        b"$(a + \\mathtt{b})^* c^{2} U eps$".to_vec()
    } else if is_regex {
        b"(a|[b-d])*.c{1,2}".to_vec()
    } else {
        corpus[rng.usize(..corpus.len())].clone()
    };
    let input = mutated(&mut rng, original, corpus);
    let text = String::from_utf8_lossy(&input);
    let check = || {
        let reading = if is_regex {
            nfa_dot::read_regex(&text, &options, &limits)
        } else {
            nfa_dot::read(&input, &options, &limits)
        };
        let Ok(Reading { nfa, .. }) = reading else {
            return Reached::Nothing;
        };
        nfa.alphabet().split_word(&text);
        written(&nfa, OutputFormat::Latex).unwrap();
        if let Ok(minimal) = nfa.minimize(&limits).map(|dfa| dfa.to_dot()) {
            for format in [
                OutputFormat::Table,
                OutputFormat::Definition,
                OutputFormat::Grammar,
            ] {
                let text = written(&nfa, format).unwrap();
                assert!(is_equivalent(&read_quietly(&text), &nfa), "{text}");
            }
            for output in [&minimal, &nfa.to_dot()] {
                assert_eq!(
                    read_quietly(output)
                        .minimize(&Limits::default())
                        .unwrap()
                        .to_dot(),
                    minimal
                );
            }
        }
        let is_small =
            nfa.state_count() <= MAX_DEEP_STATES && nfa.edges().count() <= MAX_DEEP_EDGES;
        let limits = Limits::default().with_max_lesson_size(2 * MAX_DEEP_STATES);
        let needs_deep_check = seed.is_multiple_of(SEEDS_PER_DEEP_CHECK) && is_small;
        match needs_deep_check && run_deep_check(&nfa, &mut Rng::with_seed(!seed), &limits) {
            true => Reached::Lesson,
            false => Reached::Reading,
        }
    };
    std::panic::catch_unwind(check)
        .unwrap_or_else(|_| panic!("seed {seed} fails on {text:?} with {options:?}"))
}

#[test]
fn mutated_fixtures_are_read_or_refused() {
    let corpus = corpus();
    let outcomes: Vec<_> = (0..10_000).map(|seed| try_seed(seed, &corpus)).collect();
    let [read, with_lesson] = [Reached::Reading, Reached::Lesson]
        .map(|stage| outcomes.iter().filter(|&&reached| reached >= stage).count());
    assert!(with_lesson >= 30, "only {with_lesson} reached a lesson");
    assert!(
        (1_000..9_000).contains(&read),
        "{read} were read, so the mutations change too much or too little"
    );
}

#[test]
#[ignore = "takes five minutes: run `make fuzz`"]
fn fuzz_for_minutes() {
    let (corpus, began, first) = (corpus(), Instant::now(), u64::from(fastrand::u32(..)) << 24);
    println!("from seed {first}");
    let tries = (first..)
        .take_while(|_| began.elapsed() < Duration::from_secs(300))
        .map(|seed| try_seed(seed, &corpus) >= Reached::Reading);
    let (all, read) = tries.fold((0, 0), |(all, read), was_read| {
        (all + 1, read + usize::from(was_read))
    });
    println!("{all} inputs, {read} of them read");
    assert!(read > all / 10);
}
