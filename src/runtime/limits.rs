//! Limits on the states and memory that one input may use.
//!
//! Every long-running function takes [`Limits`]. For convenience, that type therefore also carries
//! the caller's [`Cancel`] and [`Progress`]. When several algorithms race to compute the same
//! result, it carries a work counter ([`Pace`]) too.

use crate::diagnostic::cite;
use crate::runtime::pace::Pace;
use crate::support::macros::setters;
use crate::{Cancel, Error, Limit, Progress, Result};

/// The maximum nesting depth of braces, XML elements and regex groups.
pub(crate) const MAX_NESTING: usize = 200;

/// The maximum length of an array of states, edges or similar items, and of the source text.
///
/// Indices into these are stored in 32 bits. The limit is a little below `u32::MAX` because the
/// highest values are reserved as sentinels.
const MAX_INDEX: usize = u32::MAX as usize - 16;

/// Resource limits. Work that exceeds one stops with an error of kind
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit).
///
/// ```
/// let limits = nfa_dot::Limits::default().with_max_states(10_000).with_max_memory(64 << 20);
/// assert_eq!(limits.max_states, 10_000);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The maximum number of states in a DFA. The default is 4,000,000.
    pub max_states: usize,
    /// The maximum number of states in an explanation or a figure. The default is 2,000.
    pub max_shown_states: usize,
    /// The maximum number of states in each figure of a step-by-step [`Lesson`](crate::Lesson). It
    /// also limits the length of a word whose run the lesson shows. The default is 40.
    pub max_lesson_size: usize,
    /// The maximum number of bytes that the tables of one stage, such as determinization, may use.
    /// The default is 2 GiB.
    pub max_memory: usize,
    /// The progress of the work, which another thread can watch.
    pub progress: Progress,
    /// The token with which another thread can stop the work.
    pub cancel: Cancel,
    /// The number of bytes of `max_memory` that are set aside for other data, and so are
    /// unavailable to this job. Error messages still quote the full `max_memory`.
    reserved_memory: usize,
    /// The work counter of the algorithm that runs under these limits. It is `None` unless several
    /// algorithms are racing to solve the same problem (see [`Self::paced`]).
    pace: Option<Pace>,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            max_states: 4_000_000,
            max_shown_states: 2_000,
            max_lesson_size: 40,
            max_memory: 2 << 30,
            progress: Progress::default(),
            cancel: Cancel::default(),
            reserved_memory: 0,
            pace: None,
        }
    }
}

impl Limits {
    setters! {
        with_max_states => max_states: usize,
        with_max_shown_states => max_shown_states: usize,
        with_max_lesson_size => max_lesson_size: usize,
        with_max_memory => max_memory: usize,
        with_progress => progress: Progress,
        with_cancel => cancel: Cancel,
    }

    /// Parses a value for [`max_memory`](Self::max_memory): a number of bytes, or a number with
    /// K, M, G or T for powers of 1024.
    ///
    /// ```
    /// assert_eq!(nfa_dot::Limits::parse_size("1.5 MiB")?, 3 << 19);
    /// # Ok::<(), nfa_dot::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`ErrorKind::Invalid`](crate::ErrorKind::Invalid) if `text` is not a size in this
    /// form, or if the size is less than one byte.
    pub fn parse_size(text: &str) -> Result<usize> {
        let upper = text.to_ascii_uppercase();
        let (number, unit) = upper.split_at(upper.find(char::is_alphabetic).unwrap_or(upper.len()));
        let prefix = unit
            .strip_suffix("IB")
            .or(unit.strip_suffix('B'))
            .unwrap_or(unit);
        let power = ["", "K", "M", "G", "T"]
            .iter()
            .position(|&known| known == prefix);
        match (number.trim().parse::<f64>(), power) {
            (Ok(number), Some(power)) if number * 1024f64.powi(power as i32) >= 1.0 => {
                Ok((number * 1024f64.powi(power as i32)) as usize)
            }
            _ => Err(Error::invalid(
                format!("{} is not a size", cite(text)),
                "write a size such as 500M or 8G",
            )),
        }
    }

    /// Returns a copy of the limits with the available memory reduced by `bytes`. Use this when
    /// other data occupies that memory while a job runs.
    pub(crate) fn reserving(&self, bytes: usize) -> Limits {
        Limits {
            reserved_memory: self.reserved_memory.saturating_add(bytes),
            ..self.clone()
        }
    }

    /// Returns a copy of the limits with the work counter `pace` attached. Calling [`Self::spend`]
    /// on the copy adds to that counter.
    ///
    /// Use this when several algorithms race to solve the same problem. Give each algorithm its own
    /// copy, and link their counters by creating them with [`Pace::rival`]. Once one algorithm has
    /// finished, any algorithm that does more work than the finisher is cancelled.
    pub(crate) fn paced(&self, pace: Pace) -> Limits {
        Limits {
            pace: Some(pace),
            cancel: self.cancel.child(),
            ..self.clone()
        }
    }

    /// Records that the caller has done `work` more units of work. Following one edge costs about
    /// one unit.
    ///
    /// Work is counted only if the caller is competing with other algorithms (see [`Self::paced`]).
    /// The caller is cancelled once its count exceeds the count of a competitor that has finished.
    #[inline]
    pub(crate) fn spend(&self, work: usize) {
        if let Some(pace) = &self.pace {
            pace.spend(work as u64);
            if pace.is_beaten() {
                self.cancel.cancel();
            }
        }
    }

    /// Returns the number of bytes of `max_memory` that are not reserved for other work.
    pub(crate) fn free_memory(&self) -> usize {
        self.max_memory.saturating_sub(self.reserved_memory)
    }

    /// Returns an error if `states`, the size of a DFA, exceeds `max_states`. Also reports that
    /// size to [`Progress`], which saves the caller a separate call.
    pub(crate) fn check_states(&self, states: usize) -> Result<()> {
        self.check_states_of("the DFA", states)
    }

    /// Returns an error if `states` exceeds `max_states`, and reports the count as progress.
    /// `automaton` is the subject of the error message, such as "the DFA".
    pub(crate) fn check_states_of(&self, automaton: &str, states: usize) -> Result<()> {
        self.progress.set(states);
        let max = self.max_states.min(MAX_INDEX / 2);
        if states <= max {
            return Ok(());
        }
        Err(Error::limit_exceeded(
            Limit::States,
            format!("{automaton} has more than {max} states, the limit set by ‹--max-states›"),
            "raise ‹--max-states›, or test words with ‹`nfa-dot run`›, which builds no DFA",
        ))
    }

    /// Returns an error if there are too many states to draw or explain (over `max_shown_states`).
    /// `task` completes the message "too many states to {task}".
    pub(crate) fn check_shown_states(&self, states: usize, task: &str) -> Result<()> {
        if states <= self.max_shown_states {
            return Ok(());
        }
        Err(Error::limit_exceeded(
            Limit::ShownStates,
            format!(
                "too many states to {task}: the limit is {}",
                self.max_shown_states
            ),
            "give ‹--max-states› to raise it",
        ))
    }

    /// Returns an error if `count` states or symbols are too many for a step-by-step lesson.
    /// `whole` and `items` fill in the message "{whole} has more than N {items}".
    pub(crate) fn check_lesson_size(&self, count: usize, whole: &str, items: &str) -> Result<()> {
        if count <= self.max_lesson_size {
            return Ok(());
        }
        Err(Error::limit_exceeded(
            Limit::LessonSize,
            format!(
                "{whole} has more than {} {items}, the limit set by ‹--max-lesson-size› for lessons with figures",
                self.max_lesson_size
            ),
            "raise it, or see the working without figures: ‹`explain`› as text, or ‹`run --trace`›",
        ))
    }

    /// Returns an error if `bytes` exceeds the available memory, or if the work has been cancelled.
    /// Cancellation is checked here because long loops already call this regularly. `task` is the
    /// subject of the message "{task} needs more than … of memory".
    pub(crate) fn check_memory(&self, bytes: usize, task: &str) -> Result<()> {
        self.cancel.check()?;
        self.progress.note_memory(bytes);
        if bytes <= self.free_memory() {
            return Ok(());
        }
        Err(Error::limit_exceeded(
            Limit::Memory,
            format!(
                "{task} needs more than {} of memory, the limit set by ‹--max-memory›",
                format_size(self.max_memory)
            ),
            format!(
                "raise it if the machine has room, as in ‹--max-memory {}G›",
                (2 * (self.max_memory >> 30)).max(8)
            ),
        ))
    }

    /// Returns an error unless a table of `count` items fits in the available memory and can be
    /// indexed with 32 bits.
    pub(crate) fn check_table(&self, count: usize, item_bytes: usize, task: &str) -> Result<()> {
        self.check_memory(count.saturating_mul(item_bytes), task)?;
        if count <= MAX_INDEX {
            return Ok(());
        }
        Err(Error::limit_exceeded(
            Limit::TableSize,
            format!("{task} exceeds the limit of 2^32 items in a table"),
            "no flag raises this limit",
        ))
    }
}

/// Returns an error if `depth` exceeds [`MAX_NESTING`]. `what` names the nested items.
pub(crate) fn check_nesting(depth: usize, what: &str) -> Result<()> {
    if depth <= MAX_NESTING {
        return Ok(());
    }
    Err(too_deep(what))
}

/// Returns the error for nesting deeper than [`MAX_NESTING`]. `what` names the nested items.
pub(crate) fn too_deep(what: &str) -> Error {
    let message = format!("{what} are nested more than {MAX_NESTING} deep, the nesting limit");
    Error::limit_exceeded(
        Limit::Nesting,
        message,
        "flatten them; no flag raises this limit",
    )
}

/// Formats a number of bytes in the largest unit that divides it exactly, such as `64 MiB`.
fn format_size(bytes: usize) -> String {
    for (unit, name) in [(1 << 30, "GiB"), (1 << 20, "MiB"), (1 << 10, "KiB")] {
        if bytes > 0 && bytes.is_multiple_of(unit) {
            return format!("{} {name}", bytes / unit);
        }
    }
    format!("{bytes} bytes")
}
