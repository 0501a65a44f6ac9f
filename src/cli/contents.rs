//! Reading a file or a stream whole, within a limit.

use std::fs::File;
use std::io::{self, Read};

/// The bytes of an input.
pub enum Contents {
    Copied(Vec<u8>),
    #[cfg(target_os = "linux")]
    Mapped(memmap2::Mmap),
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
            Contents::Mapped(bytes) => bytes,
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
        return Ok(Some(Contents::Mapped(bytes)));
    }
    Ok(read_file(most, file)?.map(Contents::Copied))
}

/// Copying a large file takes a quarter as long as parsing it. `None` for a small file, and if anything goes wrong.
#[cfg(target_os = "linux")]
fn mapped(most: usize, file: &File) -> Option<memmap2::Mmap> {
    const LARGE: u64 = 256 << 10;
    extern "C" fn on_lost_page(_signal: libc::c_int) {
        super::status::end_at_once(
            "nfa-dot: error: the input was cut short, or its disk failed, while it was read\n  \
             help: run it again once the file is whole\n",
        )
    }
    let metadata = file.metadata().ok().filter(std::fs::Metadata::is_file)?;
    if !(LARGE..=most as u64).contains(&metadata.len()) {
        return None;
    }
    // SAFETY: the handler only writes and exits. As with any mapped file, no other program may rewrite it
    // while it is parsed. One that does so mostly empties it first, and that ends in the handler.
    unsafe {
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
