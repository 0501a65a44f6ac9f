//! Reads the entries of a zip file into memory, with limits on their size. Nothing is unpacked to
//! disk, so an entry with a path such as `../x` cannot overwrite a file.

use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use zip::ZipArchive;

use crate::cli::contents::read_at_most;

trait Source: Read + Seek + Send {}

impl<T: Read + Seek + Send> Source for T {}

/// A reader that fails once a given number of bytes has been read. It bounds the memory used for a
/// zip file's index (its list of entries), which the zip crate loads in full.
struct LimitedReader {
    source: Box<dyn Source>,
    bytes_left: Arc<AtomicUsize>,
}

impl Read for LimitedReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        let left = self.bytes_left.load(Ordering::Relaxed).checked_sub(count);
        self.bytes_left.store(left.unwrap_or(0), Ordering::Relaxed);
        left.map(|_| count)
            .ok_or_else(|| io::Error::other("the zip file's index is too large"))
    }
}

impl Seek for LimitedReader {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.source.seek(position)
    }
}

/// An open zip file, which several threads may read from.
pub struct Archive(Mutex<ZipArchive<LimitedReader>>);

impl Archive {
    /// Opens a zip file that is stored on disk. Fails if the zip's index (its list of entries) is
    /// larger than `max_index_bytes`.
    pub fn of_file(file: std::fs::File, max_index_bytes: usize) -> io::Result<Archive> {
        Archive::new(Box::new(BufReader::new(file)), max_index_bytes)
    }

    /// Opens a zip file whose contents are `bytes`. Fails if the zip's index (its list of entries)
    /// is larger than `max_index_bytes`.
    pub fn of_bytes(bytes: Vec<u8>, max_index_bytes: usize) -> io::Result<Archive> {
        Archive::new(Box::new(Cursor::new(bytes)), max_index_bytes)
    }

    fn new(source: Box<dyn Source>, max_index_bytes: usize) -> io::Result<Archive> {
        let bytes_left = Arc::new(AtomicUsize::new(max_index_bytes));
        let archive = ZipArchive::new(LimitedReader {
            source,
            bytes_left: bytes_left.clone(),
        });
        // The limit is only for the index, so lift the limit before any entry is read.
        if bytes_left.swap(usize::MAX, Ordering::Relaxed) == 0 {
            return Err(io::Error::new(
                io::ErrorKind::FileTooLarge,
                "it lists too many files",
            ));
        }
        Ok(Archive(Mutex::new(archive.map_err(io::Error::other)?)))
    }

    fn lock(&self) -> std::sync::MutexGuard<'_, ZipArchive<LimitedReader>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns the path of each entry, in the order of their indices. A folder's path ends in `/`.
    /// A path that is not UTF-8 is read as code page 437, as the zip format specifies.
    pub fn paths(&self) -> Vec<String> {
        let archive = self.lock();
        let names = archive.file_names().zip(archive.file_names_raw());
        let path = |(name, raw): (Result<std::borrow::Cow<str>, _>, _)| {
            name.unwrap_or_else(|_| String::from_utf8_lossy(raw))
                .into_owned()
        };
        names.map(path).collect()
    }

    /// Returns whether any two entries have the same path. The zip crate keeps only one entry for
    /// each path, so one of the two entries hides the other.
    pub fn has_duplicate_paths(&self) -> bool {
        self.lock().has_duplicate_names()
    }

    /// Returns an entry's contents, or `None` if they are longer than `max_bytes`. The limit also
    /// holds if the entry's header understates its size.
    pub fn contents(&self, index: usize, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        let mut archive = self.lock();
        let entry = archive.by_index(index).map_err(io::Error::other)?;
        if entry.is_symlink() {
            return Err(io::Error::other("it is a symbolic link"));
        }
        read_at_most(max_bytes, entry.size(), entry)
    }
}
