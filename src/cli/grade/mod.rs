//! Implements `nfa-dot grade`, which marks students' answers. The submodules are:
//!
//! - `one_key` marks answers against a single answer key.
//! - `assignment` marks a whole class against a TOML file of questions.
//! - `folders` searches a folder on disk for files.
//! - `archive` reads a zip file.
//! - `submissions` uses `folders` and `archive` to list the files of a whole class.
//! - `sheets` chooses the output format for the table of marks. It also recognises tables from
//!   earlier runs, so that they are not mistaken for answers.

mod archive;
mod assignment;
mod folders;
mod one_key;
mod sheets;
mod submissions;

use super::args::GradeArgs;
use super::messages::Failure;
use super::status::Verdict;

pub fn main(args: &GradeArgs) -> Result<Verdict, Failure> {
    match (&args.regex, &args.files[..]) {
        (Some(_), answers @ [_, ..]) => one_key::main(args, None, answers),
        (None, [file, rest @ ..]) if folders::has_extension(file, &["toml"]) => {
            assignment::main(args, file, rest)
        }
        (None, [first, file])
            if (first.is_dir() || folders::has_extension(first, &["zip"]))
                && folders::has_extension(file, &["toml"]) =>
        {
            Err(Failure::new(
                "the assignment must come before the submissions",
                format!(
                    "write `nfa-dot grade {} {}`",
                    file.display(),
                    first.display()
                ),
            ))
        }
        (None, [key, answers @ ..]) if !answers.is_empty() => {
            one_key::main(args, Some(key), answers)
        }
        _ => Err(Failure::new(
            "grade takes a key, and then answers",
            "write `nfa-dot grade key.dot answers/`, or give --regex or an assignment's .toml file in place of the key",
        )),
    }
}
