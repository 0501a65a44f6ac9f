//! Lists the answers in a folder, and decides which symbolic links may be followed.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::sheets::is_earlier_output;
use crate::cli::contents::read_file;

/// The possible extensions of a report written by `grade`. A report from an earlier run may lie
/// among the students' answers, and must not be graded. So a file with one of these extensions is
/// first checked to see whether it is a report.
const SHEET_EXTENSIONS: &[&str] = &[
    "csv", "md", "markdown", "json", "html", "htm", "txt", "table", "",
];

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let own = path.extension().unwrap_or_default();
    extensions
        .iter()
        .any(|wanted| own.eq_ignore_ascii_case(wanted))
}

/// Returns whether the file is output from an earlier run of `grade`. Returns `false` for a
/// symbolic link or a stream, without opening it.
pub fn is_earlier_sheet(path: &Path) -> bool {
    has_extension(path, SHEET_EXTENSIONS)
        && fs::symlink_metadata(path).is_ok_and(|metadata| metadata.is_file())
        && is_earlier_output(path)
}

/// A file on disk that holds a student's work.
pub struct DiskFile {
    pub path: PathBuf,
    /// Whether the file is a symbolic link that must not be followed, for example because it points
    /// to the answer key or outside the folders being graded.
    is_forbidden_link: bool,
}

impl DiskFile {
    pub fn open(&self) -> io::Result<File> {
        if self.is_forbidden_link {
            return Err(io::Error::other(
                "it is a symbolic link that leads out of the answers",
            ));
        }
        File::open(&self.path)
    }

    /// Returns the contents, or `None` if they are longer than `max_bytes`.
    pub fn contents(&self, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        read_file(max_bytes, self.open()?)
    }
}

/// The students' answer files and the empty folders found so far by a directory search.
pub struct Listing {
    pub files: Vec<DiskFile>,
    /// The folders that are empty or contain only hidden entries.
    pub empty_folders: Vec<PathBuf>,
    /// The canonical paths of the answer keys and the output file. These files are never graded,
    /// even if they are in a folder of answers.
    own_files: Vec<PathBuf>,
    /// The canonical paths of the answer files and folders that the user gave. An answer can be a
    /// symbolic link. The link is followed only if its target is under one of these paths, or in
    /// the link's own folder. A link to one of `own_files` is never followed.
    link_targets: Vec<PathBuf>,
}

impl Listing {
    /// Creates an empty listing. `own_files` (the answer keys and the output file) are skipped when
    /// folders are searched.
    ///
    /// A symbolic link is followed only if its target is in the link's own folder or under one of
    /// `link_targets`. A link to one of `own_files` is never followed.
    pub fn new(own_files: &[&Path], link_targets: &[PathBuf]) -> Self {
        // Do not let a student's symbolic link make its own target allowed. Suppose that a student
        // submits `ann.dot` as a link to a private file, and the teacher passes `*.dot`. Then
        // `ann.dot` is in `link_targets`, and `canonicalize` below would turn that entry into the
        // private file's path. So remove every entry that is a symbolic link to a file.
        //
        // Keep an entry that is a link to a folder. That folder will be searched for answers, so it
        // counts as one of the teacher's answer folders.
        let link_targets = link_targets
            .iter()
            .filter(|path| path.is_dir() || !path.is_symlink());
        Listing {
            files: Vec::new(),
            empty_folders: Vec::new(),
            own_files: own_files.iter().flat_map(fs::canonicalize).collect(),
            link_targets: link_targets.flat_map(fs::canonicalize).collect(),
        }
    }

    /// Adds a file that was named on the command line.
    ///
    /// The name may come from a shell wildcard, so the file may be a symbolic link that a student
    /// made. Such a link could point to the answer key or to a private file. So a link is followed
    /// only under the rules of [`Listing::new`]. Paths under /dev and /proc are exempt, so that
    /// /dev/stdin works.
    pub fn add_named_file(&mut self, path: &Path) {
        let is_stream = path.starts_with("/dev") || path.starts_with("/proc");
        self.files.push(DiskFile {
            path: path.into(),
            is_forbidden_link: !is_stream && path.is_symlink() && !self.may_follow(path),
        });
    }

    /// Adds the files in a folder and its subfolders, in order of name.
    ///
    /// Hidden files and earlier output of `grade` are skipped. So are pipes and devices, because
    /// reading them could block forever.
    ///
    /// Two kinds of folder are not searched: a folder that cannot be listed, and a symbolic link to
    /// a folder. Each is added as if it were a file. Reading that "file" later fails, so the
    /// teacher sees it reported as unreadable.
    pub fn add_folder(&mut self, folder: &Path) {
        let Ok(entries) = fs::read_dir(folder) else {
            return self.add_named_file(folder);
        };
        let mut entries: Vec<_> = entries
            .flatten()
            .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
            .collect();
        entries.sort_by_cached_key(fs::DirEntry::file_name);
        if entries.is_empty() {
            self.empty_folders.push(folder.into());
        }
        for entry in entries {
            let (path, kind) = (entry.path(), entry.file_type());
            if kind.as_ref().is_ok_and(|kind| kind.is_dir()) {
                self.add_folder(&path);
                continue;
            }
            let is_plain_file = kind.is_ok_and(|kind| kind.is_file());
            let is_forbidden_link = !is_plain_file && path.is_symlink() && !self.may_follow(&path);
            let is_special =
                || fs::metadata(&path).is_ok_and(|own| !own.is_file() && !own.is_dir());
            if is_forbidden_link || (is_plain_file || !is_special()) && !self.is_ours(&path) {
                self.files.push(DiskFile {
                    path,
                    is_forbidden_link,
                });
            }
        }
    }

    /// Returns whether the file is an answer key or an output of `grade`, and so must not be
    /// graded.
    fn is_ours(&self, path: &Path) -> bool {
        let is_same = |own: &PathBuf| {
            own.file_name() == path.file_name()
                && fs::canonicalize(path).is_ok_and(|real| real == *own)
        };
        self.own_files.iter().any(is_same) || is_earlier_sheet(path)
    }

    fn may_follow(&self, link: &Path) -> bool {
        let folder = link.parent().map(|parent| Path::new(".").join(parent));
        let folder = folder.and_then(|folder| fs::canonicalize(folder).ok());
        fs::canonicalize(link).is_ok_and(|target| {
            let mut allowed = self.link_targets.iter().chain(&folder);
            allowed.any(|place| target.starts_with(place)) && !self.own_files.contains(&target)
        })
    }
}
