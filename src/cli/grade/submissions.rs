//! Lists the files that students submitted, given one folder or zip file for the whole class. A
//! student's own zip file inside it is listed as if it were a folder.

use std::borrow::Cow;
use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::Arc;

use nfa_dot::Answer;

use super::archive::Archive;
use super::folders::{DiskFile, Listing, has_extension};
use crate::cli::messages::Failure;
use crate::cli::stages::Stages;

/// The zip file of all submissions is rejected if its index (list of entries) is larger than
/// `max(max_memory / INDEX_DIVISOR, 1 MiB)`. Only a fraction of the memory limit is allowed,
/// because the index is several times larger in memory than on disk.
const INDEX_DIVISOR: usize = 16;
/// A student may submit a zip file, which then lies inside the folder or zip file of all
/// submissions. This inner zip file is opened only if it has at most
/// `max_memory / INNER_ZIP_DIVISOR` bytes.
const INNER_ZIP_DIVISOR: usize = 32;
/// A student's zip file is not opened if its index (list of entries) has more bytes than this.
const MAX_INNER_INDEX_BYTES: usize = 1 << 20;
/// A student's zip file is not unpacked if the paths of its entries total more than this many
/// bytes. The total counts full paths, such as `ann.zip/q1.dot`, and leaves out hidden entries.
const MAX_INNER_PATH_BYTES: usize = 64 << 10;

/// A file or an empty folder that a student submitted.
pub struct Submitted {
    /// The path relative to the folder or zip file that holds all submissions. An empty folder's
    /// path ends in `/`.
    path: String,
    place: Place,
}

/// Where the contents of a submitted file are stored.
enum Place {
    EmptyFolder,
    Disk(DiskFile),
    /// An entry, given by its index, in the zip file that holds all students' submissions.
    Zip(Arc<Archive>, usize),
    /// An entry, given by its index, in a zip file that one student submitted. That zip file is
    /// reloaded for each entry, to avoid keeping every student's zip file in memory at once.
    InnerZip(Arc<InnerZip>, usize),
}

/// A zip file that a student submitted. It is opened only if it has at most `max_bytes` bytes.
struct InnerZip {
    place: Place,
    max_bytes: usize,
}

impl InnerZip {
    fn open(&self) -> io::Result<Archive> {
        let bytes = self.place.contents(self.max_bytes)?;
        Archive::of_bytes(
            bytes.ok_or(io::ErrorKind::FileTooLarge)?,
            MAX_INNER_INDEX_BYTES,
        )
    }
}

impl Place {
    fn contents(&self, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        match self {
            Place::EmptyFolder => Err(io::ErrorKind::IsADirectory.into()),
            Place::Disk(file) => file.contents(max_bytes),
            Place::Zip(archive, index) => archive.contents(*index, max_bytes),
            Place::InnerZip(zip, index) => zip.open()?.contents(*index, max_bytes),
        }
    }
}

impl Answer for Submitted {
    fn name(&self) -> String {
        self.path.clone()
    }

    fn contents(&self, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        self.place.contents(max_bytes)
    }
}

/// Lists the files in the folder or zip file `root`. Files in `own_files` (the assignment file, its
/// answer keys and the output file) are skipped if they are inside the folder.
pub fn list(root: &Path, own_files: &[&Path], stages: &Stages) -> Result<Vec<Submitted>, Failure> {
    let outer = match root.is_dir() {
        true => list_folder(root, own_files),
        false => list_zip(root, stages)?,
    };
    let mut files = Vec::new();
    for file in outer {
        if has_extension(Path::new(&file.path), &["zip"]) && !is_hidden(&file.path) {
            add_inner_zip(
                file,
                stages.limits.max_memory / INNER_ZIP_DIVISOR,
                &mut files,
            );
        } else {
            files.push(file);
        }
    }
    Ok(files)
}

fn list_folder(root: &Path, own_files: &[&Path]) -> Vec<Submitted> {
    // `Listing` follows a symbolic link if the target is in the link's own folder, or under a path
    // in this list. Leave the list empty, so that a link cannot lead from one student's folder into
    // another student's folder.
    let extra_link_targets = &[];
    let mut listing = Listing::new(own_files, extra_link_targets);
    listing.add_folder(root);
    let relative = |path: &Path| {
        let path = path.strip_prefix(root).unwrap_or(path);
        // Decode a non-UTF-8 file name with the same fallback encodings as file contents, so that
        // accented letters are not lost.
        let legacy = || nfa_dot::decode(path.as_os_str().as_encoded_bytes()).ok();
        let text = path.to_str().map(Cow::from).or_else(legacy);
        text.unwrap_or_else(|| path.to_string_lossy()).into_owned()
    };
    let folders = listing.empty_folders.iter().map(|folder| Submitted {
        path: relative(folder) + "/",
        place: Place::EmptyFolder,
    });
    let files = listing.files.into_iter().map(|file| Submitted {
        path: relative(&file.path),
        place: Place::Disk(file),
    });
    folders.chain(files).collect()
}

fn list_zip(path: &Path, stages: &Stages) -> Result<Vec<Submitted>, Failure> {
    let name = path.display().to_string();
    let max_index_bytes = (stages.limits.max_memory / INDEX_DIVISOR).max(MAX_INNER_INDEX_BYTES);
    let archive = File::open(path).and_then(|file| Archive::of_file(file, max_index_bytes));
    let archive = Arc::new(archive.map_err(|error| {
        let help = match error.kind() {
            io::ErrorKind::FileTooLarge => "raise --max-memory, or unpack it and name the folder",
            _ => "name a folder or a zip file that holds the submissions",
        };
        Failure::new(format!("cannot read the submissions: {error}"), help).about(&name)
    })?);
    if archive.has_duplicate_paths() {
        let text =
            "the zip file has several entries with the same path, and only one of each was read";
        stages.note(
            &name,
            text.into(),
            "list the zip file's contents to see which students are affected",
        );
    }
    let file = |(index, path)| Submitted {
        path,
        place: Place::Zip(archive.clone(), index),
    };
    Ok(archive.paths().into_iter().enumerate().map(file).collect())
}

/// Returns whether any part of the path is a hidden name such as `.git`.
fn is_hidden(path: &str) -> bool {
    let mut parts = path.split(['/', '\\']);
    parts.any(|part| part.starts_with('.') && part != "." && part != "..")
}

/// Appends the entries of a student's zip file to `files`. Nested zip files are not opened.
///
/// If the zip file is damaged, empty or too large, the zip file itself is appended instead. Grading
/// cannot use that file as an answer, and so lists it for the teacher to review.
fn add_inner_zip(file: Submitted, max_bytes: usize, files: &mut Vec<Submitted>) {
    let Submitted { path, place } = file;
    let zip = InnerZip { place, max_bytes };
    let paths = zip
        .open()
        .map(|archive| archive.paths())
        .unwrap_or_default();
    let visible = paths
        .iter()
        .enumerate()
        .filter(|(_, inner)| !is_hidden(inner));
    let path_bytes: usize = visible
        .clone()
        .map(|(_, inner)| path.len() + inner.len())
        .sum();
    if !(1..=MAX_INNER_PATH_BYTES).contains(&path_bytes) {
        return files.push(Submitted {
            path,
            place: zip.place,
        });
    }
    let zip = Arc::new(zip);
    files.extend(visible.map(|(index, inner)| Submitted {
        path: format!("{path}/{inner}"),
        place: Place::InnerZip(zip.clone(), index),
    }));
}
