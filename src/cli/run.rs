//! The `run` command, which tests whether an automaton accepts given words.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use nfa_dot::{Nfa, Runner, StateId};
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::args::RunArgs;
use super::input::Input;
use super::messages::{Failure, printable};
use super::stages::Stages;
use super::status::Verdict;
use super::typed_words::TypedWords;
use super::{json, output};

/// The estimated memory cost of splitting a word into symbols: this many bytes for each byte of the
/// word's text. A word from standard input may have at most `max_memory / BYTES_PER_WORD_BYTE`
/// bytes.
const BYTES_PER_WORD_BYTE: usize = 64;

pub fn main(args: &RunArgs) -> Result<Verdict, Failure> {
    let input = Input::new(args.file.as_deref().map(Path::new), args.regex.as_deref());
    // With --regex there is no file, so the argument in the file's position is the first word.
    let words = args
        .file
        .iter()
        .filter(|_| args.regex.is_some())
        .chain(&args.words);
    let mut words: Vec<_> = words
        .map(|word| (word.to_string_lossy().into_owned(), None))
        .collect();
    let list = args
        .expect
        .as_deref()
        .map(|path| Input::new(Some(path), None));
    if list.is_some() && !words.is_empty() {
        return Err(Failure::new(
            "--expect names the words to run, but words were also given as arguments",
            "move those words into the --expect file",
        ));
    }
    if words.is_empty() && input == Input::Stdin && list.is_none_or(|list| list == Input::Stdin) {
        return Err(Failure::new(
            "the automaton and the words cannot both come from standard input",
            "give the words as arguments",
        ));
    }
    let stages = Stages::new(&args.common.messages);
    let nfa = input.load(args.common.read_options(), &args.common, &stages)?;
    if let Some(list) = list {
        let expectations = nfa_dot::read_expectations(list.contents(&stages.limits)?)
            .map_err(|error| Failure::from(error).about(&list.name()))?;
        words = expectations
            .into_iter()
            .map(|expected| (expected.word, Some(expected.is_accepted)))
            .collect();
    }
    let is_foreign = |symbol: &String| nfa.alphabet().symbol(symbol).is_none();
    let mut rejected = words
        .iter()
        .filter(|(_, expected)| *expected == Some(false));
    if let Some((list, (word, _))) =
        list.zip(rejected.find(|(word, _)| nfa.alphabet().split_word(word).iter().any(is_foreign)))
    {
        stages.note(
            &list.name(),
            format!("`{word}` has a symbol that is not in the alphabet, so it is always rejected"),
            "check its spelling, and leave out any quotes",
        );
    }
    let mut judge = Judge::new(&nfa, args);
    let mut unread = None;
    output::write(None, |out| {
        let mut out = BufWriter::new(out);
        for (word, expected) in &words {
            judge.word(word, *expected, &mut out)?;
        }
        let mut typed = words
            .is_empty()
            .then(|| TypedWords::new(stages.limits.max_memory / BYTES_PER_WORD_BYTE));
        while let Some(word) = typed.as_mut().and_then(|typed| {
            typed
                .next(&mut out)
                .map_err(|failure| unread = Some(failure))
                .ok()?
        }) {
            judge.word(&word, None, &mut out)?;
        }
        judge
            .json
            .iter()
            .try_for_each(|list| list.finish(&mut out))?;
        Ok(out.flush()?)
    })?;
    unread.map_or(Ok(judge.verdict), |failure| {
        Err(failure.about(&Input::Stdin.name()))
    })
}

/// A function that formats a set of states as text.
type SetWriter = Box<dyn Fn(&[StateId]) -> String>;

/// Runs words on the automaton, prints the outcomes, and decides the exit status.
///
/// Without `--expect`, the status is 1 if any word is rejected. With `--expect`, the status is 1
/// only if some word's outcome differs from the expected outcome.
struct Judge<'a> {
    nfa: &'a Nfa,
    runner: Runner,
    /// What `--trace` needs: a function that formats a set of states, and a list of the state
    /// names. `None` without `--trace`.
    trace: Option<(SetWriter, Vec<&'a str>)>,
    json: Option<json::List>,
    verdict: Verdict,
}

struct Outcome<'a> {
    symbols: &'a [String],
    accepts: bool,
    /// The word's first symbol that is not in the alphabet, if any.
    foreign: Option<&'a str>,
    expected: Option<bool>,
}

impl<'a> Judge<'a> {
    fn new(nfa: &'a Nfa, args: &RunArgs) -> Self {
        Judge {
            nfa,
            runner: Runner::new(nfa),
            trace: args
                .trace
                .then(|| (Box::new(nfa.set_writer()) as SetWriter, nfa.shown_names())),
            json: args.answer.is_json().then(json::List::default),
            verdict: Verdict::Yes,
        }
    }

    /// Runs the word, and calls `visit` with the active states at the start and after each symbol.
    /// Stops at the first symbol that is not in the alphabet, and returns that symbol.
    fn follow<'s>(
        runner: &mut Runner,
        nfa: &Nfa,
        symbols: &'s [String],
        mut visit: impl FnMut(&str, &[StateId]) -> io::Result<()>,
    ) -> io::Result<Option<&'s str>> {
        runner.restart();
        visit("start", runner.states())?;
        for text in symbols {
            let Some(symbol) = nfa.alphabet().symbol(text) else {
                return Ok(Some(text));
            };
            runner.step(symbol);
            visit(text, runner.states())?;
        }
        Ok(None)
    }

    /// Runs one word and prints whether it is accepted. If `expected` is given, prints nothing
    /// unless the outcome differs from it.
    fn word(&mut self, word: &str, expected: Option<bool>, out: &mut impl Write) -> io::Result<()> {
        let symbols = &self.nfa.alphabet().split_word(word);
        let foreign = Judge::follow(&mut self.runner, self.nfa, symbols, |_, _| Ok(()))?;
        let accepts = foreign.is_none() && self.runner.accepts();
        if accepts != expected.unwrap_or(true) {
            self.verdict = Verdict::No;
        }
        let outcome = Outcome {
            symbols,
            accepts,
            foreign,
            expected,
        };
        match self.json {
            _ if expected == Some(accepts) => Ok(()),
            Some(_) => self.write_json(&outcome, out),
            None => self.write_text(word, &outcome, out),
        }
    }

    fn write_text(
        &mut self,
        word: &str,
        outcome: &Outcome,
        out: &mut impl Write,
    ) -> io::Result<()> {
        if let Some((set, _)) = &self.trace {
            let width = outcome
                .symbols
                .iter()
                .map(|symbol| printable(symbol).width())
                .fold("start".len(), usize::max);
            Judge::follow(
                &mut self.runner,
                self.nfa,
                outcome.symbols,
                |step, states| {
                    writeln!(
                        out,
                        "  {}{}  {}",
                        printable(step),
                        " ".repeat(width - printable(step).width()),
                        set(states)
                    )
                },
            )?;
        }
        let verdict = |accepts: bool| if accepts { "accept" } else { "reject" };
        write!(
            out,
            "{}\t{}",
            verdict(outcome.accepts),
            if outcome.symbols.is_empty() {
                "ε".into()
            } else {
                printable(word)
            }
        )?;
        if let Some(expected) = outcome.expected {
            write!(out, "\texpected {}", verdict(expected))?;
        }
        if let Some(foreign) = outcome.foreign {
            write!(out, "\t`{}` is not in the alphabet", printable(foreign))?;
        }
        writeln!(out)
    }

    fn write_json(&mut self, outcome: &Outcome, out: &mut impl Write) -> io::Result<()> {
        let mut item = json!({"word": outcome.symbols, "accepted": outcome.accepts, "foreign": outcome.foreign});
        if let Some(expected) = outcome.expected {
            item["expected"] = expected.into();
        }
        if let Some((_, names)) = &self.trace {
            let mut sets = Vec::new();
            Judge::follow(&mut self.runner, self.nfa, outcome.symbols, |_, states| {
                let mut states = states.to_vec();
                states.sort_unstable();
                sets.push(
                    states
                        .iter()
                        .map(|state| names[state.index()])
                        .collect::<Vec<_>>(),
                );
                Ok(())
            })?;
            item["trace"] = json!(sets);
        }
        self.json
            .iter_mut()
            .try_for_each(|list| list.push(&json::line(&item), out))
    }
}
