//! `nfa-dot run`.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;

use nfa_dot::{Nfa, Runner, StateId};
use unicode_width::UnicodeWidthStr;

use super::args::RunArgs;
use super::input::Input;
use super::messages::{Failure, printable};
use super::output;
use super::stages::Stages;
use super::status::Verdict;

/// What a word takes for each of its bytes, once it is split into symbols.
const BYTES_PER_LETTER: usize = 64;

pub fn main(args: &RunArgs) -> Result<Verdict, Failure> {
    let input = Input::new(args.file.as_deref().map(Path::new), args.regex.as_deref());
    // Beside --regex, what stands in the file's place is the first word.
    let words: Vec<_> = args
        .file
        .iter()
        .filter(|_| args.regex.is_some())
        .chain(&args.words)
        .map(|word| word.to_string_lossy())
        .collect();
    if words.is_empty() && input == Input::Stdin {
        return Err(Failure::new(
            "the automaton and the words cannot both come from standard input",
            "give the words as arguments",
        ));
    }
    let stages = Stages::new(&args.common);
    let nfa = input.load(args.common.read_options(), &args.common, &stages)?;
    let mut words_run = WordRunner {
        runner: Runner::new(&nfa),
        trace: args.trace.then(|| nfa.set_writer()),
        nfa: &nfa,
        verdict: Verdict::Yes,
    };
    let mut unread = None;
    output::write(None, |out| {
        let mut out = BufWriter::new(out);
        words
            .iter()
            .try_for_each(|word| words_run.word(word, &mut out))?;
        if words.is_empty() {
            unread = words_run.lines(stages.limits.max_memory / BYTES_PER_LETTER, &mut out)?;
        }
        Ok(out.flush()?)
    })?;
    unread.map_or(Ok(words_run.verdict), |failure| {
        Err(failure.about(&Input::Stdin.name()))
    })
}

struct WordRunner<'a, F> {
    nfa: &'a Nfa,
    runner: Runner,
    trace: Option<F>,
    verdict: Verdict,
}

impl<F: Fn(&[StateId]) -> String> WordRunner<'_, F> {
    /// Judges each line of standard input. The inner failure is one of reading.
    fn lines(&mut self, longest: usize, out: &mut impl Write) -> io::Result<Option<Failure>> {
        let (mut input, mut line) = (BufReader::new(io::stdin().lock()), Vec::new());
        loop {
            // Whoever feeds words one by one is waiting for the answer.
            if input.buffer().is_empty() {
                out.flush()?;
            }
            line.clear();
            match input
                .by_ref()
                .take(longest as u64 + 1)
                .read_until(b'\n', &mut line)
            {
                Ok(0) => return Ok(None),
                Ok(length) if length > longest => {
                    return Ok(Some(Failure::new(
                        "a word is too long for the limit set by --max-memory",
                        "raise it",
                    )));
                }
                Ok(_) => self.word(
                    String::from_utf8_lossy(&line)
                        .trim_start_matches('\u{feff}')
                        .trim_end_matches(['\n', '\r']),
                    out,
                )?,
                Err(error) => {
                    return Ok(Some(Failure::new(format!("cannot read it: {error}"), "")));
                }
            }
        }
    }

    fn word(&mut self, word: &str, out: &mut impl Write) -> io::Result<()> {
        let alphabet = self.nfa.alphabet();
        let symbols = alphabet.split_word(word);
        let width = symbols
            .iter()
            .map(|symbol| printable(symbol).width())
            .fold("start".len(), usize::max);
        let mut show = |step: &str, runner: &Runner| match &self.trace {
            Some(set) => writeln!(
                out,
                "  {}{}  {}",
                printable(step),
                " ".repeat(width - printable(step).width()),
                set(runner.states())
            ),
            None => Ok(()),
        };
        self.runner.restart();
        show("start", &self.runner)?;
        let mut foreign = None;
        for text in &symbols {
            let Some(symbol) = alphabet.symbol(text) else {
                foreign = Some(format!("\t`{}` is not in the alphabet", printable(text)));
                break;
            };
            self.runner.step(symbol);
            show(text, &self.runner)?;
        }
        let accepts = foreign.is_none() && self.runner.accepts();
        if !accepts {
            self.verdict = Verdict::No;
        }
        let word = if symbols.is_empty() {
            "ε".into()
        } else {
            printable(word)
        };
        writeln!(
            out,
            "{}\t{word}{}",
            if accepts { "accept" } else { "reject" },
            foreign.unwrap_or_default()
        )
    }
}
