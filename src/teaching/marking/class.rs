//! Marks many answers in parallel. Each answer gets a fixed fraction of the state and memory
//! limits, so one huge answer cannot prevent the others from being marked.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Key, Mark, Verdict};
use crate::runtime::parallel;
use crate::{Error, Limit, Limits, Progress, ReadOptions, Result};

/// Each student's answer may use 1/`SHARES` of the state limit and of the memory limit. The
/// fraction does not depend on the number of threads, so that an answer gets the same verdict on
/// every machine.
const SHARES: usize = 32;
/// Each student's answer may use at least this many states, or the whole state limit if that is
/// smaller.
const MIN_STATES: usize = 20_000;
/// Each student's answer may use at least this many bytes, or the whole memory limit if that is
/// smaller.
const MIN_MEMORY: usize = 16 << 20;
/// The state names, symbols and counterexamples are dropped from a marking result if together they
/// take more than this many bytes.
const MAX_KEPT_BYTES: usize = 1 << 20;

/// Returns reduced limits for grading or drawing one student's answer, when many answers are
/// processed in parallel.
pub(crate) fn share_of(limits: &Limits) -> Limits {
    let share = |whole: usize, min: usize| (whole / SHARES).max(whole.min(min));
    limits
        .clone()
        .with_max_states(share(limits.max_states, MIN_STATES))
        .with_max_memory(share(limits.max_memory, MIN_MEMORY))
        .with_progress(Progress::default())
}

/// A student's answer that is to be graded, such as a submitted file.
pub trait Answer: Sync {
    /// Returns the name that identifies the answer in the sheet, such as a file's path.
    fn name(&self) -> String;

    /// Returns the answer's contents, or `None` if they are longer than `max_bytes`.
    ///
    /// # Errors
    ///
    /// Returns an I/O error if the contents cannot be fetched. The answer is then marked as
    /// unreadable.
    fn contents(&self, max_bytes: usize) -> io::Result<Option<Vec<u8>>>;

    /// Returns the options for reading this answer, given the options for the whole class.
    fn options(&self, common: &ReadOptions) -> ReadOptions {
        common.clone()
    }
}

/// An answer in memory, as a pair of its name and its contents.
impl<N: AsRef<str> + Sync, C: AsRef<[u8]> + Sync> Answer for (N, C) {
    fn name(&self) -> String {
        self.0.as_ref().into()
    }

    fn contents(&self, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        Ok(Some(self.1.as_ref())
            .filter(|bytes| bytes.len() <= max_bytes)
            .map(Vec::from))
    }
}

/// The results of marking a set of students' answers against one key.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sheet {
    /// Each answer's name and mark, in the order given.
    pub rows: Vec<(String, Mark)>,
}

impl Key {
    /// Returns whether `path` has the extension of a picture, such as `.svg`, `.png` or `.pdf`.
    ///
    /// Students often hand in both a source file and a picture of the same automaton. Use this
    /// function to recognise the picture, so that you can skip it when grading.
    pub fn is_picture_name(path: &str) -> bool {
        #[rustfmt::skip]
        const EXTENSIONS: &[&str] = &[
            "svg", "png", "pdf", "jpg", "jpeg", "gif", "bmp", "webp", "heic", "tif", "tiff", "eps", "ps",
        ];
        let extension = path.rsplit_once('.').map_or("", |(_, extension)| extension);
        EXTENSIONS
            .iter()
            .any(|known| known.eq_ignore_ascii_case(extension))
    }

    /// Grades all the answers in parallel. [`Limits::progress`] counts the finished answers.
    ///
    /// Each answer may use 1/32 of the state limit and 1/32 of the memory limit. A share below
    /// 20,000 states or 16 MiB is raised to that amount, but never above the full limit.
    ///
    /// ```
    /// use nfa_dot::{Key, Limits, OutputFormat, ReadOptions, WriteOptions};
    ///
    /// let (options, limits) = (ReadOptions::default(), Limits::default());
    /// let key = Key::new(nfa_dot::read_regex("a*", &options, &limits)?.nfa);
    /// let answers = [("first", "   a\n->*p p"), ("second", "digraph {")];
    /// let sheet = key.mark_all(&answers, &options, &limits)?;
    /// let mut csv = Vec::new();
    /// sheet.write(&mut csv, &WriteOptions::default().with_format(OutputFormat::Csv), &limits)?;
    /// assert!(String::from_utf8_lossy(&csv).contains("first,1,correct"));
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`Cancelled`](crate::ErrorKind::Cancelled) if the marking is cancelled. Any other
    /// error is reported in the [`Mark`] of the answer that caused it.
    pub fn mark_all(
        &self,
        answers: &[impl Answer],
        options: &ReadOptions,
        limits: &Limits,
    ) -> Result<Sheet> {
        let jobs: Vec<_> = answers
            .iter()
            .map(|answer| Job {
                key: self,
                answer,
                options: answer.options(options),
            })
            .collect();
        let marks = mark_in_parallel(&jobs, limits)?;
        Ok(Sheet {
            rows: answers.iter().map(Answer::name).zip(marks).collect(),
        })
    }
}

/// One marking task: a student's answer, the key to compare it with, and the reading options.
pub(crate) struct Job<'a> {
    pub key: &'a Key,
    pub answer: &'a dyn Answer,
    pub options: ReadOptions,
}

/// Marks each job's answer, and returns the results in the order of `jobs`. Fails only if the work
/// is cancelled.
pub(crate) fn mark_in_parallel(jobs: &[Job], limits: &Limits) -> Result<Vec<Mark>> {
    let max_threads = limits.max_memory / share_of(limits).max_memory.max(1);
    let done = AtomicUsize::new(0);
    let marks = parallel::map(jobs, max_threads, |job| {
        let mark = job.mark(&share_of(limits));
        limits
            .progress
            .set(done.fetch_add(1, Ordering::Relaxed) + 1);
        mark
    });
    limits.cancel.check()?;
    Ok(marks)
}

impl Job<'_> {
    fn mark(&self, limits: &Limits) -> Mark {
        match self.answer.contents(limits.max_memory) {
            Ok(Some(bytes)) => without_large_details(self.key.mark(bytes, &self.options, limits)),
            Ok(None) => Mark::of_error(&Error::limit_exceeded(
                Limit::Memory,
                "the file exceeds its share of ‹--max-memory›",
                "",
            )),
            Err(error) => Mark::new(
                Verdict::Unreadable,
                format!("It cannot be opened: {error}."),
            ),
        }
    }
}

/// Drops the automaton, alphabet, counterexamples and suggested fix from a marking result if they
/// take too much memory. The results for all students are held at once, so many huge answers could
/// otherwise exhaust the memory.
fn without_large_details(mark: Mark) -> Mark {
    let symbols: usize = mark.alphabet.named().map(|symbol| symbol.len() + 1).sum();
    let names: usize = mark.automaton.as_ref().map_or(0, |nfa| {
        let ids = nfa
            .states()
            .map(|state| nfa.names.ids.get(state.index()).len());
        ids.chain(nfa.names.labels.values().map(String::len)).sum()
    });
    let words = [&mark.wrongly_accepts, &mark.wrongly_rejects];
    let words: usize = words
        .into_iter()
        .flatten()
        .map(|word| size_of_val(&word[..]))
        .sum();
    if symbols + names + words <= MAX_KEPT_BYTES {
        return mark;
    }
    Mark {
        states: mark.states,
        agreement: mark.agreement,
        doubts: mark.doubts,
        ..Mark::new(mark.verdict, mark.reason)
    }
}
