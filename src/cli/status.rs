//! How a run ends.

/// How a command that met no error ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// Done, or the answer is yes.
    Yes,
    /// A word was rejected, the languages differ, a check fails, or an answer is wrong.
    No,
}

impl Verdict {
    pub fn yes_if(holds: bool) -> Self {
        if holds { Verdict::Yes } else { Verdict::No }
    }
}

pub const ERROR_STATUS: u8 = 2;

/// Ends with an error, without allocating or unwinding, so that an allocator or a signal's handler may call it.
#[cfg(target_os = "linux")]
#[cold]
pub fn end_at_once(message: &str) -> ! {
    // SAFETY: the buffer is valid for its length.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(ERROR_STATUS.into())
    }
}
