//! The `words` command, which lists or counts the words that an automaton accepts or rejects.

use std::io::{BufWriter, Write};

use nfa_dot::{Limits, Nfa, SymbolId, Words};

use super::args::WordsArgs;
use super::messages::Failure;
use super::stages::Stages;
use super::{json, output};

/// The number of words listed if neither `--limit` nor `--max-length` is given.
const DEFAULT_LIMIT: usize = 20;
/// The number of words to compute before printing starts. If an error occurs within these words,
/// the user sees only the error, and not a partial list.
const BUFFERED_WORDS: usize = 100;
/// With `--max-memory` or `--max-states`, a long list of words is first generated without printing.
/// This dry run detects an exceeded limit before there is any output. It stops after about this
/// many symbols in total.
const MAX_DRY_RUN_SYMBOLS: usize = 10_000_000;

pub fn main(args: &WordsArgs) -> Result<(), Failure> {
    let (mut stages, input) = (Stages::new(&args.common.messages), args.input.input());
    let nfa = input.load(args.common.read_options(), &args.common, &stages)?;
    let alphabet = nfa.alphabet();
    if !args.count
        && alphabet
            .symbols()
            .any(|symbol| alphabet.range(symbol).is_some())
    {
        stages.note(
            &input.name(),
            "only one character from each range is used, so not every word is listed".into(),
            "--count counts all the words, and --alphabet chooses the characters to list",
        );
    }
    stages.shows_progress &= !output::is_terminal(None);
    let written = stages.run("words", |limits| {
        output::write(None, |out| {
            let mut out = BufWriter::new(out);
            match args.max_length {
                Some(max_length) if args.count => count(&nfa, max_length, args, limits, &mut out)?,
                _ => list(&nfa, args, limits, &mut out)?,
            }
            Ok(out.flush()?)
        })
    });
    written.map_err(|failure| failure.about(&input.name()))
}

fn write_lines(
    lines: impl Iterator<Item = nfa_dot::Result<String>>,
    args: &WordsArgs,
    out: &mut dyn Write,
) -> nfa_dot::Result<()> {
    let mut list = args.answer.is_json().then(json::List::default);
    for line in lines {
        match &mut list {
            Some(list) => list.push(&line?, out)?,
            None => writeln!(out, "{}", line?)?,
        }
    }
    Ok(list.map_or(Ok(()), |list| list.finish(out))?)
}

fn list(nfa: &Nfa, args: &WordsArgs, limits: &Limits, out: &mut dyn Write) -> nfa_dot::Result<()> {
    let limit = args.limit.unwrap_or(if args.max_length.is_some() {
        usize::MAX
    } else {
        DEFAULT_LIMIT
    });
    let all_words = || {
        let words: Words = if args.rejected {
            nfa.rejected_words(limits)
        } else {
            nfa.words(limits)
        };
        words
            .up_to_length(args.max_length.unwrap_or(usize::MAX))
            .take(limit)
    };
    if limit > BUFFERED_WORDS
        && args
            .common
            .messages
            .max_memory
            .or(args.common.messages.max_states)
            .is_some()
    {
        let (mut words, mut symbols) = (all_words(), 0);
        while let Some(word) = words.next().filter(|_| symbols < MAX_DRY_RUN_SYMBOLS) {
            symbols += 1 + word?.len();
        }
    }
    let mut words = all_words();
    let first = words
        .by_ref()
        .take(BUFFERED_WORDS)
        .collect::<nfa_dot::Result<Vec<_>>>()?;
    let text = nfa.alphabet().word_writer();
    let line = |word: Vec<SymbolId>| {
        if args.answer.is_json() {
            json::line(&nfa.alphabet().word_symbols(&word).into())
        } else {
            text(&word)
        }
    };
    write_lines(
        first
            .into_iter()
            .map(Ok)
            .chain(words)
            .map(|word| word.map(line)),
        args,
        out,
    )
}

fn count(
    nfa: &Nfa,
    max_length: usize,
    args: &WordsArgs,
    limits: &Limits,
    out: &mut dyn Write,
) -> nfa_dot::Result<()> {
    let counts = if args.rejected {
        nfa.count_rejected_words(max_length, limits)?
    } else {
        nfa.count_words(max_length, limits)?
    };
    let line = |(length, count)| match args.answer.is_json() {
        true => format!(r#"{{"length":{length},"count":{count}}}"#),
        false => format!("{length}\t{count}"),
    };
    write_lines(counts.iter().enumerate().map(line).map(Ok), args, out)
}
