//! Tests `Draft`, the temporary file that `-o` writes before it replaces the target.
//!
//! The source of `Draft` is included as a module, because a test of the whole command cannot make
//! `close` fail.

#[path = "../../src/cli/draft.rs"]
mod draft;

use std::fs;
use std::io::{self, Write};

use draft::Draft;

#[test]
fn an_error_on_close_keeps_the_old_file_and_leaves_no_temporary_file() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("out.dot");
    fs::write(&target, "old").unwrap();
    let written = || {
        let mut draft = Draft::beside(&target).unwrap();
        draft.file().write_all(b"new").unwrap();
        draft
    };

    let over_quota = |_| Err(io::ErrorKind::QuotaExceeded.into());
    assert!(written().replace_after(over_quota, &target).is_err());
    assert_eq!(fs::read_to_string(&target).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    written().replace(&target).unwrap();
    assert_eq!(fs::read_to_string(&target).unwrap(), "new");
}
