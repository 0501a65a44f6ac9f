//! A file that takes the place of its target only once it is whole.

use std::fs::File;
use std::io;
use std::path::Path;

use tempfile::NamedTempFile;

pub enum Draft {
    /// It has no name yet, so nothing is left of it however the process ends.
    #[cfg(target_os = "linux")]
    Nameless(File),
    Named(NamedTempFile),
}

fn hidden_names() -> tempfile::Builder<'static, 'static> {
    let mut names = tempfile::Builder::new();
    names.prefix(".nfa-dot-");
    names
}

fn folder_of(target: &Path) -> &Path {
    let parent = target
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

impl Draft {
    /// It gets the permissions that any new file would.
    pub fn beside(target: &Path) -> io::Result<Draft> {
        #[cfg(target_os = "linux")]
        if let Some(file) = nameless::create(folder_of(target)) {
            return Ok(Draft::Nameless(file));
        }
        hidden_names()
            .make_in(folder_of(target), |path| File::create_new(path))
            .map(Draft::Named)
    }

    pub fn file(&mut self) -> &mut File {
        match self {
            #[cfg(target_os = "linux")]
            Draft::Nameless(file) => file,
            Draft::Named(named) => named.as_file_mut(),
        }
    }

    pub fn replace(self, target: &Path) -> io::Result<()> {
        let named = match self {
            // A link cannot replace a file, so the draft has a hidden name for an instant.
            #[cfg(target_os = "linux")]
            Draft::Nameless(file) => hidden_names()
                .make_in(folder_of(target), |path| nameless::link(&file, path))?
                .into_temp_path(),
            Draft::Named(named) => named.into_temp_path(),
        };
        named.persist(target).map_err(|error| error.error)
    }
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    fn proc_path(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }

    /// `None` if the file system has no such files, or there is no way to name one later.
    pub fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from(0o666)).ok()?);
        proc_path(&file).exists().then_some(file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(
            CWD,
            proc_path(file),
            CWD,
            name,
            AtFlags::SYMLINK_FOLLOW,
        )?)
    }
}
