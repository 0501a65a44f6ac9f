//! Implements `nfa-dot grade sheet.toml submissions.zip`, which writes a row of points for each
//! student.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use nfa_dot::{Assignment, Gradebook, Limits, Severity, WriteOptions};

use super::{sheets, submissions};
use crate::cli::args::{GradeArgs, GradeFormat};
use crate::cli::contents::read_file;
use crate::cli::draft::Draft;
use crate::cli::input::Input;
use crate::cli::messages::{Failure, Message};
use crate::cli::output;
use crate::cli::stages::{Measured, Stages};
use crate::cli::status::Verdict;

impl Measured for Gradebook {
    fn sizes(&self) -> String {
        format!("{} students", self.students.len())
    }
}

/// Grades all students' submissions against the assignment in `file`, and writes the marks and any
/// feedback pages. `rest` holds the remaining arguments, which must be one folder or zip file.
pub fn main(args: &GradeArgs, file: &Path, rest: &[PathBuf]) -> Result<Verdict, Failure> {
    let [root] = rest else {
        return Err(Failure::new(
            "an assignment takes one folder or zip file of submissions",
            "write `nfa-dot grade sheet.toml submissions.zip`",
        ));
    };
    let format = sheets::format(args)?;
    let mut stages = Stages::new(&args.common.messages);
    let (assignment, mut inputs) = load(args, file, &stages)?;
    let sheet_file = args.output.as_deref();
    inputs.push(root.clone());
    sheets::check_replaces_no_input(sheet_file, &inputs)?;
    let own_files: Vec<_> = inputs
        .iter()
        .map(PathBuf::as_path)
        .chain(sheet_file)
        .collect();
    let files = submissions::list(root, &own_files, &stages)?;

    stages.counted = "answers";
    let marked = stages.run("grade", |limits| match format {
        GradeFormat::Gradescope => assignment.mark_student(&student_name(root), &files, limits),
        GradeFormat::Sheet(_) => assignment.mark_class(&files, limits),
    });
    let gradebook = marked.map_err(|error| {
        // Choose the file to name in the error message. An error with a line and column comes from
        // an `[[override]]` in the assignment file. Any other error is about the submissions.
        let input = if error.diagnostic().location.is_some() {
            file
        } else {
            root
        };
        Failure::from(error).about(&input.display().to_string())
    })?;
    stages.report(
        Severity::Warning,
        &root.display().to_string(),
        &gradebook.warnings,
    );

    // Create the feedback folder first, so that a bad `--feedback` path fails before the table of
    // marks is written.
    if let Some(folder) = &args.feedback {
        fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
    }
    stages.shows_progress &= !output::is_terminal(sheet_file);
    stages.run("write", |limits| {
        output::write(sheet_file, |out| match format {
            GradeFormat::Gradescope => gradebook.write_gradescope(out),
            GradeFormat::Sheet(format) => {
                gradebook.write(out, &WriteOptions::default().with_format(format), limits)
            }
        })
    })?;
    if let Some(GradeFormat::Sheet(format)) = args.to {
        stages.note_wrong_extension(sheet_file, Some(format));
    }
    if let Some(folder) = &args.feedback {
        stages.run("feedback", |limits| {
            write_feedback(&gradebook, folder, limits)
        })?;
    }
    let mut students = gradebook.students.iter();
    Ok(Verdict::yes_if(
        students.all(|student| student.total() == student.max_total()),
    ))
}

/// Reads the assignment and prints its warnings and notes. Also returns the paths of the files that
/// were read: the assignment file and its answer keys.
fn load(
    args: &GradeArgs,
    file: &Path,
    stages: &Stages,
) -> Result<(Assignment, Vec<PathBuf>), Failure> {
    let (common, limits) = (&args.common, &stages.limits);
    if !args.is.is_empty()
        || args.isomorphic
        || !common.start.is_empty()
        || !common.accept.is_empty()
    {
        return Err(Failure::new(
            "--is, --isomorphic, --start and --accept apply to one key, and not to an assignment",
            "put them in a question of the assignment file, as in `is = [\"deterministic\"]`",
        ));
    }
    let (name, mut paths) = (file.display().to_string(), vec![file.to_owned()]);
    let mut load_key = |path: &str| {
        // Accept `\` as a path separator, so that an assignment written on Windows works
        // everywhere.
        let path = file.with_file_name("").join(path.replace('\\', "/"));
        let contents = read_file(limits.max_memory, File::open(&path)?)?;
        paths.push(path);
        contents.ok_or_else(|| io::Error::other("it is larger than the limit set by --max-memory"))
    };
    let bytes = Input::File(file).contents(limits)?;
    let assignment = Assignment::read(&bytes, &common.read_options(), &mut load_key, limits)
        .map_err(|error| Failure::from(error).about(&name))?;

    let is_error = |severity| common.messages.strict && severity == Severity::Warning;
    let errors = assignment
        .messages()
        .iter()
        .filter(|(severity, _)| is_error(*severity));
    let errors: Vec<_> = errors
        .map(|(_, warning)| Message::new(Some(&name), warning))
        .collect();
    if !errors.is_empty() {
        return Err(Failure(errors));
    }
    for (severity, message) in assignment.messages() {
        stages.report(*severity, &name, std::slice::from_ref(message));
    }
    match common.messages.strict {
        true => Ok((assignment.strict(), paths)),
        false => Ok((assignment, paths)),
    }
}

/// Returns the name of the folder, or of the zip file without its extension.
fn student_name(root: &Path) -> String {
    let root = fs::canonicalize(root).unwrap_or_else(|_| root.into());
    let name = if root.is_dir() {
        root.file_name()
    } else {
        root.file_stem()
    };
    name.unwrap_or_default().to_string_lossy().into_owned()
}

fn write_feedback(gradebook: &Gradebook, folder: &Path, limits: &Limits) -> Result<(), Failure> {
    for (student, name) in gradebook
        .students
        .iter()
        .zip(gradebook.feedback_file_names())
    {
        let (path, page) = (folder.join(name), gradebook.feedback(student, limits)?);
        // Write a temporary file and rename it. If `path` is a symbolic link, this replaces the
        // link and leaves its target untouched.
        let written = Draft::beside(&path).and_then(|mut draft| {
            draft.file().write_all(page.as_bytes())?;
            draft.replace(&path)
        });
        written.map_err(|error| cannot_write(&path, &error))?;
    }
    Ok(())
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    let help = "check that the --feedback folder is writable and has free space";
    Failure::new(format!("cannot write: {error}"), help).about(&path.display().to_string())
}
