//! Reading a file or a stream whole, within a limit.

use std::fs::File;
use std::io::{self, Read};

/// The bytes of an input.
pub enum Contents {
    Copied(Vec<u8>),
    #[cfg(target_os = "linux")]
    /// The file stays open for the sake of its lease.
    Mapped {
        bytes: memmap2::Mmap,
        _file: File,
    },
}

impl From<Vec<u8>> for Contents {
    fn from(bytes: Vec<u8>) -> Self {
        Contents::Copied(bytes)
    }
}

impl AsRef<[u8]> for Contents {
    fn as_ref(&self) -> &[u8] {
        match self {
            Contents::Copied(bytes) => bytes,
            #[cfg(target_os = "linux")]
            Contents::Mapped { bytes, .. } => bytes,
        }
    }
}

/// `None` if there is more than `most`.
pub fn read_file(most: usize, file: File) -> io::Result<Option<Vec<u8>>> {
    read_at_most(most, file.metadata()?.len(), file)
}

/// As [`read_file`], for bytes that are used at once.
pub fn map_file(most: usize, file: File) -> io::Result<Option<Contents>> {
    #[cfg(target_os = "linux")]
    if let Some(bytes) = mapped(most, &file) {
        return Ok(Some(Contents::Mapped { bytes, _file: file }));
    }
    Ok(read_file(most, file)?.map(Contents::Copied))
}

/// Copying a large file takes a quarter as long as parsing it. But mapped text must not change, so
/// it takes a lease, which makes writers wait until the file is closed. `None` for a small file, and
/// if there is no lease to be had, as for another user's file or one that is being written.
#[cfg(target_os = "linux")]
fn mapped(most: usize, file: &File) -> Option<memmap2::Mmap> {
    use std::os::fd::AsRawFd;
    const LARGE: u64 = 256 << 10;
    extern "C" fn on_lost_page(_signal: libc::c_int) {
        super::status::end_at_once(
            "nfa-dot: error: the input could not be read to its end\n  help: check its disk, and run it again\n",
        )
    }
    let metadata = file.metadata().ok().filter(std::fs::Metadata::is_file)?;
    if !(LARGE..=most as u64).contains(&metadata.len()) {
        return None;
    }
    // SAFETY: the handler only writes and exits, and the lease keeps the mapped bytes as they are.
    unsafe {
        // A waiting writer is announced by this signal, which would end the program.
        libc::signal(libc::SIGIO, libc::SIG_IGN);
        if libc::fcntl(file.as_raw_fd(), libc::F_SETLEASE, libc::F_RDLCK) != 0 {
            return None;
        }
        libc::signal(
            libc::SIGBUS,
            on_lost_page as *const () as libc::sighandler_t,
        );
        memmap2::MmapOptions::new().populate().map(file).ok()
    }
}

/// `None` if there is more than `most`. The buffer never grows past that, even for an endless input.
pub fn read_at_most(
    most: usize,
    expected: u64,
    mut reader: impl Read,
) -> io::Result<Option<Vec<u8>>> {
    if expected > most as u64 {
        return Ok(None);
    }
    let (mut bytes, mut room) = (Vec::new(), (expected as usize).max(4096) + 1);
    while bytes.len() <= most {
        room = room.min((most - bytes.len()).saturating_add(1));
        bytes.reserve_exact(room);
        if reader.by_ref().take(room as u64).read_to_end(&mut bytes)? < room {
            return Ok(Some(bytes));
        }
        room = bytes.len();
    }
    Ok(None)
}
