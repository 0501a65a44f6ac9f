//! Limits, cancellation, progress and threads for long-running work. The submodules are:
//!
//! - `limits` bounds the states and memory that one input may use.
//! - `cancel` lets another thread stop the work.
//! - `progress` lets another thread watch the work.
//! - `pace` counts work when several algorithms are tried on one problem. The algorithm that needs
//!   the least work wins.
//! - `parallel` runs jobs on several threads.
//! - `host` says whether the platform has threads, a clock, files and processes.

mod cancel;
pub(crate) mod host;
pub(crate) mod limits;
pub(crate) mod pace;
pub(crate) mod parallel;
mod progress;

pub use cancel::Cancel;
pub use limits::Limits;
pub use progress::{Progress, Strategy};
