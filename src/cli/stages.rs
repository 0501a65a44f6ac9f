//! Runs the stages of a command, such as reading, determinizing and writing. Shows their progress
//! on a terminal, and prints their times and sizes for `--stats`.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use nfa_dot::{Dfa, Diagnostic, Limits, Nfa, OutputFormat, Progress};

use crate::cli::flags::MessageArgs;
use crate::cli::messages::Message;
use nfa_dot::Severity;

/// How long a command runs before the progress line appears.
const PROGRESS_DELAY: Duration = Duration::from_secs(1);
/// The interval between updates of the progress line.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

/// The result of one stage of a command, such as reading or determinizing. `--stats` prints the
/// result's size.
pub trait Measured {
    fn sizes(&self) -> String {
        String::new()
    }
}

impl Measured for Nfa {
    fn sizes(&self) -> String {
        format!(
            "{} states, {} edges, {} symbols",
            self.state_count(),
            self.graph().edge_count(),
            self.alphabet().len()
        )
    }
}

impl Measured for Dfa {
    fn sizes(&self) -> String {
        format!("{} states, {} edges", self.state_count(), self.edge_count())
    }
}

impl Measured for nfa_dot::Reading {
    fn sizes(&self) -> String {
        self.nfa.sizes()
    }
}

impl Measured for Option<nfa_dot::Difference> {}

impl Measured for Option<nfa_dot::Reason> {}

impl Measured for nfa_dot::Sheet {
    fn sizes(&self) -> String {
        format!("{} answers", self.rows.len())
    }
}

impl Measured for () {}

/// Runs the stages of a command, and reports on them. A stage is one part of the work, such as
/// reading the input or determinizing.
pub struct Stages {
    pub limits: Limits,
    pub shows_progress: bool,
    /// The plural noun that follows the count in the progress line, such as "states" or "answers".
    pub counted: &'static str,
    shows_stats: bool,
    is_quiet: bool,
    began: Instant,
}

impl Stages {
    /// Reads the flags that control messages and limits, such as `--quiet` and `--max-memory`. On
    /// Linux, also passes the memory limit on to the allocator.
    pub fn new(args: &MessageArgs) -> Self {
        let can_redraw = io::stderr().is_terminal()
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let limits = args.limits();
        #[cfg(target_os = "linux")]
        super::allocator::keep_within(limits.max_memory);
        Stages {
            limits,
            shows_progress: can_redraw && !args.quiet,
            counted: "states",
            shows_stats: args.stats,
            is_quiet: args.quiet,
            began: Instant::now(),
        }
    }

    /// Reports warnings or notes about an input, unless `--quiet` hides them.
    pub fn report(&self, severity: Severity, input: &str, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics.iter().filter(|_| !self.is_quiet) {
            Message::new(Some(input), diagnostic).report(severity);
        }
    }

    /// Prints a note that comes from the command rather than the library, unless `--quiet` is set.
    pub fn note(&self, input: &str, text: String, help: &str) {
        if !self.is_quiet {
            Message::plain(Some(input), text, help.into()).report(Severity::Note);
        }
    }

    /// Prints a note if the output file's extension does not match `format`, as in
    /// `-o a.png -T svg`.
    pub fn note_wrong_extension(&self, output: Option<&Path>, format: Option<OutputFormat>) {
        if let Some((path, format)) = output.zip(format) {
            let note = format.note_for_file(path);
            self.report(Severity::Note, &path.display().to_string(), note.as_slice());
        }
    }

    /// Runs `work` as one named stage of the command, such as reading or determinizing. Shows
    /// progress and statistics if they are enabled. The progress line is erased before this
    /// returns.
    pub fn run<T: Measured, E>(
        &self,
        stage: &str,
        work: impl FnOnce(&Limits) -> Result<T, E>,
    ) -> Result<T, E> {
        let began = Instant::now();
        let result = thread::scope(|scope| {
            let (_running, ended) = mpsc::channel();
            if self.shows_progress {
                _ = thread::Builder::new().spawn_scoped(scope, move || {
                    show_progress(
                        stage,
                        self.counted,
                        &self.limits.progress,
                        self.began,
                        &ended,
                    )
                });
            }
            work(&self.limits)
        })?;
        if self.shows_stats {
            let milliseconds = began.elapsed().as_secs_f64() * 1000.0;
            let mut line = format!("{stage:<14} {milliseconds:>9.3} ms  {}", result.sizes());
            let strategies = self.limits.progress.take_strategies();
            if !strategies.is_empty() {
                let names: Vec<_> = strategies.iter().map(ToString::to_string).collect();
                line = format!("{} (by {})", line.trim_end(), names.join(", "));
            }
            _ = writeln!(io::stderr(), "{}", line.trim_end());
        }
        Ok(result)
    }
}

fn show_progress(
    stage: &str,
    counted: &str,
    progress: &Progress,
    began: Instant,
    ended: &mpsc::Receiver<()>,
) {
    let mut is_drawn = false;
    while ended.recv_timeout(PROGRESS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
        if began.elapsed() >= PROGRESS_DELAY {
            _ = write!(
                io::stderr(),
                "{ERASE_LINE}{stage}: {} {counted}, {:.0} s",
                progress.states(),
                began.elapsed().as_secs_f64()
            );
            is_drawn = true;
        }
    }
    if is_drawn {
        _ = write!(io::stderr(), "{ERASE_LINE}");
    }
}
