//! Works out which student handed in each file, using only the files' paths.
//!
//! First, any folder around all the students' work is stripped from the paths, so that
//! `hw1/Ada/q1.dot` becomes `Ada/q1.dot`. Each path then starts with the student's name, in one of
//! these layouts:
//!
//! | system | path |
//! | --- | --- |
//! | folders, GitHub Classroom | `Name/file` |
//! | Moodle | `Name_123_assignsubmission_file_/file`, with or without the last `_` or the `/` |
//! | Canvas | `name_123_456_file` or `name_LATE_123_456_file`, where 123 is the student's ID |
//!
//! The submission system writes the start of the path, and the student chooses only the rest. So a
//! student cannot pose as a classmate by giving a file the classmate's name.

use std::collections::{BTreeMap, BTreeSet};

use super::matching::Matcher;
use crate::automaton::normalize;

/// The lower-case names of files and folders that operating systems create. They are skipped, as
/// are all names that start with a dot.
const SYSTEM_NAMES: [&str; 3] = ["__macosx", "thumbs.db", "desktop.ini"];

/// The files that one student handed in.
#[derive(Default)]
pub(super) struct Submission {
    pub name: String,
    pub id: Option<String>,
    pub is_late: bool,
    /// Each file's path within the submission, and its index among all the given files.
    pub files: Vec<(String, usize)>,
}

/// The path of a submitted file, split into its components.
struct Entry {
    parts: Vec<String>,
    is_folder: bool,
    /// Whether the path is absolute, or starts with `..`.
    is_outside: bool,
    /// The path's index among all the given paths.
    index: usize,
}

/// A student's details, parsed from one component of a submitted file's path.
#[derive(Default)]
struct Owner<'a> {
    name: &'a str,
    id: Option<&'a str>,
    is_late: bool,
    /// The rest of the path component, after the student's details. Moodle and Canvas put the name
    /// of the uploaded file there. For `ada_123_456_q1.dot`, this field is `q1.dot`.
    ///
    /// The field is empty if the component only identifies the student, as the folder `Ada` does.
    file_name: &'a str,
}

/// Splits the paths at `/` and `\`, and leaves out hidden and system files.
fn entries(paths: &[String]) -> Vec<Entry> {
    let is_skipped =
        |part: &String| part.starts_with('.') || SYSTEM_NAMES.contains(&&*part.to_lowercase());
    let mut entries = Vec::new();
    for (index, path) in paths.iter().enumerate() {
        let path = normalize(path);
        let parts = path
            .split(['/', '\\'])
            .filter(|part| !["", ".", ".."].contains(part));
        let mut parts: Vec<_> = parts.map(String::from).collect();
        // Cut the path off before its first hidden or system name: `Ada/.DS_Store` becomes `Ada`.
        // The folder is kept because it may identify a student. Ada then appears in the gradebook
        // even if she handed in nothing else.
        let skipped = parts.iter().position(is_skipped);
        parts.truncate(skipped.unwrap_or(parts.len()));
        if !parts.is_empty() {
            entries.push(Entry {
                parts,
                is_folder: skipped.is_some() || path.ends_with(['/', '\\']),
                is_outside: path.starts_with(['/', '\\'])
                    || path
                        .get(1..3)
                        .is_some_and(|rest| [":/", ":\\"].contains(&rest))
                    || path.starts_with(".."),
                index,
            });
        }
    }
    entries
}

/// Returns all the files as the submission of one student.
pub(super) fn of_one_student(name: &str, paths: &[String]) -> Submission {
    let owner = moodle_owner(name).unwrap_or(Owner {
        name,
        ..Owner::default()
    });
    let files = entries(paths).into_iter().filter(|entry| !entry.is_folder);
    Submission {
        name: normalize(owner.name).into(),
        id: owner.id.map(String::from),
        is_late: false,
        files: files
            .map(|entry| (entry.parts.join("/"), entry.index))
            .collect(),
    }
}

/// Returns the submissions in order of name, and the paths of the files that belong to no student.
pub(super) fn of_class(paths: &[String], matcher: &Matcher) -> (Vec<Submission>, Vec<String>) {
    let (outside, inside): (Vec<_>, Vec<_>) = entries(paths)
        .into_iter()
        .partition(|entry| entry.is_outside);
    // Set aside paths that are absolute or start with `..`, so that they cannot affect how the
    // other paths are grouped by student. If all paths are of that kind, group them as usual.
    let (entries, strays) = if inside.is_empty() {
        (outside, inside)
    } else {
        (inside, outside)
    };
    let stray_files = strays.iter().filter(|entry| !entry.is_folder);
    let mut unowned: Vec<_> = stray_files
        .map(|entry| paths[entry.index].clone())
        .collect();
    let depth = wrapper_depth(&entries, matcher);
    let mut submissions = BTreeMap::new();
    for entry in &entries {
        let Some(owner) = entry.owner(depth) else {
            unowned.extend((!entry.is_folder).then(|| entry.parts.join("/")));
            continue;
        };
        let submission = submissions
            .entry((owner.name.to_lowercase(), owner.name, owner.id))
            .or_insert_with(|| Submission {
                name: owner.name.into(),
                id: owner.id.map(String::from),
                ..Submission::default()
            });
        submission.is_late |= owner.is_late;
        if !entry.is_folder {
            let rest = entry.parts[depth + 1..].iter().map(String::as_str);
            let parts: Vec<_> = [owner.file_name].into_iter().chain(rest).collect();
            let path = parts.join("/").trim_start_matches('/').into();
            submission.files.push((path, entry.index));
        }
    }
    (submissions.into_values().collect(), unowned)
}

impl Entry {
    /// Returns whether the path component at index `depth` is a folder or an unpacked zip file.
    fn is_folder_at(&self, depth: usize) -> bool {
        depth + 1 < self.parts.len() || self.is_folder
    }

    /// Parses the student's name and ID from the path component at index `depth`. Returns `None`
    /// unless the component follows the naming scheme of Moodle or Canvas.
    fn exported_owner(&self, depth: usize) -> Option<Owner<'_>> {
        let part = self.parts.get(depth)?;
        let is_file = !self.is_folder_at(depth) || without_zip(part) != part;
        moodle_owner(part).or_else(|| canvas_owner(part).filter(|_| is_file))
    }

    /// Returns the student that the path component at index `depth` identifies. The component may
    /// be:
    ///
    /// - a folder or unpacked zip file that is named after the student, such as `Ada` or `Ada.zip`;
    /// - a file or folder from a Moodle or Canvas export, such as `ada_123_456_q1.dot`.
    ///
    /// Returns `None` for any other file, such as `q1.dot`.
    fn owner(&self, depth: usize) -> Option<Owner<'_>> {
        let name = without_zip(self.parts.get(depth)?);
        let by_folder = self.is_folder_at(depth).then(|| Owner {
            name,
            ..Owner::default()
        });
        self.exported_owner(depth).or(by_folder)
    }
}

/// Returns how many wrapper folders come before the student's name in each path. A wrapper is a
/// folder around all the students' work, such as `hw1` in `hw1/Ada/q1.dot` and `hw1/Ben/q1.dot`.
///
/// A folder that all paths share is not always a wrapper. If only Ada handed in work, then all
/// paths share `Ada`. A shared folder counts as a wrapper in these cases:
///
/// - The folder holds an export from Moodle or Canvas.
/// - The folder has several subfolders, and at least one is not named after a question.
/// - The folder's name contains "submissions".
/// - The folder holds another wrapper.
fn wrapper_depth(entries: &[Entry], matcher: &Matcher) -> usize {
    let mut known_wrappers = 0;
    for depth in 0.. {
        if entries
            .iter()
            .any(|entry| entry.exported_owner(depth).is_some())
        {
            return depth;
        }
        let in_folders = entries.iter().filter(|entry| entry.is_folder_at(depth));
        let folders: BTreeSet<_> = in_folders
            .filter_map(|entry| entry.parts.get(depth))
            .collect();
        let is_question = |folder: &&String| !matcher.named_in(folder).is_empty();
        match folders.first() {
            Some(only) if folders.len() == 1 => {
                if only.to_lowercase().contains("submissions") {
                    known_wrappers = depth + 1;
                }
            }
            Some(_) if !folders.iter().all(is_question) => return depth,
            _ => break,
        }
    }
    known_wrappers
}

fn without_zip(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, extension)) if extension.eq_ignore_ascii_case("zip") => stem,
        _ => name,
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Parses the student's details from a file or folder name in a Moodle export. The form is
/// `Name_123_assignsubmission_PLUGIN_file`. The number is absent for Moodle's default group.
fn moodle_owner(part: &str) -> Option<Owner<'_>> {
    let (prefix, rest) = part.split_once("_assignsubmission_")?;
    let numbered = prefix.rsplit_once('_').filter(|(_, id)| is_number(id));
    Some(Owner {
        name: numbered.map_or(prefix, |(name, _)| name),
        id: numbered.map(|(_, id)| id),
        is_late: false,
        file_name: rest.split_once('_').map_or("", |(_, file_name)| file_name),
    })
}

/// Parses the student's details from a file name in a Canvas export. For a student `ada` with the
/// ID 123, the forms are:
///
/// - `ada_123_456_q1.dot` for an uploaded file `q1.dot`. Here 456 is the file's ID.
/// - `ada_123_text.html` or `ada_123_link.html` for text or a link entered in Canvas.
///
/// A late submission starts with `ada_LATE_123` instead of `ada_123`.
///
/// With anonymous grading, Canvas identifies the student only by a code, such as `x7Kq2`. The file
/// name then starts with `anon_x7Kq2`, or with `LATE_anon_x7Kq2` if the submission is late.
fn canvas_owner(part: &str) -> Option<Owner<'_>> {
    let fields: Vec<_> = part.split('_').collect();
    // The byte offset in `part` at which a field starts.
    let offset = |field: usize| {
        fields[..field]
            .iter()
            .map(|text| text.len() + 1)
            .sum::<usize>()
    };
    (1..fields.len().saturating_sub(1)).find_map(|id| {
        let is_anonymous = matches!(fields[..id], ["anon"] | ["LATE", "anon"]);
        let file_field = match fields[id + 1..] {
            _ if !is_anonymous && !is_number(fields[id]) => return None,
            ["text.html" | "link.html"] => id + 1,
            [number, _, ..] if is_number(number) => id + 2,
            _ => return None,
        };
        let has_late_field = id > 1 && fields[id - 1].eq_ignore_ascii_case("late");
        Some(Owner {
            name: match is_anonymous {
                true => "anon",
                false => &part[..offset(id - usize::from(has_late_field)) - 1],
            },
            id: Some(fields[id]),
            is_late: has_late_field || fields[0] == "LATE",
            file_name: &part[offset(file_field)..],
        })
    })
}
