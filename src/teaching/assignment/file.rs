//! Reads an assignment file, and prepares the key (the model answer) of each question.
//!
//! An assignment file must keep its meaning in later releases. So TOML fields may be added, but not
//! removed or given a different default. All fields are documented in docs/marking.md.

use std::io;

use toml::de::DeTable;

use super::fields::Fields;
use super::{Points, Question};
use crate::automaton::normalize;
use crate::diagnostic::cite;
use crate::{
    Diagnostic, Error, Key, Limits, Location, Mention, ReadOptions, Reading, Result, Severity,
};

const FILE_KEYS: &[&str] = &["title", "ignore", "question", "override"];
#[rustfmt::skip]
const QUESTION_KEYS: &[&str] = &[
    "name", "text", "key", "regex", "points", "wrong_form", "one_repair", "files",
    "is", "isomorphic", "strict",
    "start", "accept", "from", "picture", "regex_syntax", "epsilon", "alphabet", "separator", "word_labels",
];
const OVERRIDE_KEYS: &[&str] = &["student", "question", "points", "comment"];
/// The fixed column names and JSON fields of the output. A question may not have one of these
/// names.
const RESERVED_NAMES: &[&str] = &["student", "id", "total", "review", "late", "answers"];

/// A callback that loads the file of a model answer, given the path written in the assignment file.
type LoadKey<'a> = &'a mut dyn FnMut(&str) -> io::Result<Vec<u8>>;

/// A set of questions to mark, each with a model answer (its key) and a number of points. It also
/// holds any scores and comments that the marker has set by hand.
///
/// ```
/// use nfa_dot::{Assignment, Limits, ReadOptions};
///
/// let file = "[[question]]\nname = 'q1'\nregex = '(a|b)*b'\npoints = 4";
/// let limits = Limits::default();
/// let mut load_key = |path: &str| std::fs::read(path);
/// let options = ReadOptions::default();
/// let assignment = Assignment::read(file.as_bytes(), &options, &mut load_key, &limits)?;
/// let answers = [("Ada/q1.re", "(a*b)+"), ("Ben/q1.re", "a*b")];
/// let students = assignment.mark_class(&answers, &limits)?.students;
/// let totals: Vec<_> = students.iter().map(|student| student.total().to_string()).collect();
/// assert_eq!(totals, ["4", "0"]);
/// # Ok::<(), nfa_dot::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Assignment {
    pub(super) title: String,
    /// Wildcard patterns, such as `*.log`, for submitted files that should be ignored.
    pub(super) ignore: Vec<String>,
    pub(super) questions: Vec<Question>,
    pub(super) overrides: Vec<Override>,
    /// The text of the assignment file. It is kept so that errors found during marking can report a
    /// line number.
    pub(super) source: String,
    messages: Vec<(Severity, Diagnostic)>,
}

/// An `[[override]]` table, which sets the points or adds a comment for one student's answer.
#[derive(Clone, Debug)]
pub(super) struct Override {
    /// The student's name or ID.
    pub student: String,
    /// The byte offset of the `student` value in the assignment file, for error messages.
    pub at: usize,
    /// The index of the question.
    pub question: usize,
    pub points: Option<Points>,
    pub comment: Option<String>,
}

impl Assignment {
    /// Reads an assignment from a TOML file, together with the model answer for each question.
    ///
    /// In the TOML file, a question gives the path of its model answer as `key = "path"`.
    /// `load_key` is called with that path, and must return the contents of the file there.
    ///
    /// A question can also set options for parsing automata, such as the format or the alphabet.
    /// Any option that the question does not set is taken from `defaults`.
    ///
    /// # Errors
    ///
    /// Returns [`Syntax`](crate::ErrorKind::Syntax) or [`Invalid`](crate::ErrorKind::Invalid) if
    /// the assignment file or a model answer is faulty. The error points into the assignment file.
    pub fn read(
        bytes: &[u8],
        defaults: &ReadOptions,
        load_key: &mut dyn FnMut(&str) -> io::Result<Vec<u8>>,
        limits: &Limits,
    ) -> Result<Assignment> {
        /// The estimated memory, in bytes, that the TOML parser needs for each byte of the file.
        const MEMORY_PER_BYTE: usize = 64;
        limits.check_table(bytes.len(), MEMORY_PER_BYTE, "the assignment")?;
        let source = &*crate::decode(bytes)?;
        let document = DeTable::parse(source).map_err(|error| {
            let help = match error.message().contains("duplicate") {
                true => "begin each question with `[[question]]`, in double brackets, and give each field once",
                false => "an assignment is TOML: write numbers as in 2.5, put text in straight quotes, and put text with a backslash in single quotes",
            };
            Error::syntax(error.message(), help).at(source, error.span().map_or(0, |span| span.start))
        })?;
        let file = Fields::new(source, 0, document.get_ref(), FILE_KEYS)?;
        let mut assignment = Assignment {
            title: file.text("title")?.unwrap_or_default(),
            ignore: file.texts("ignore")?.unwrap_or_default(),
            questions: Vec::new(),
            overrides: Vec::new(),
            source: source.into(),
            messages: Vec::new(),
        };
        for fields in file.tables("question", QUESTION_KEYS)? {
            assignment.add_question(&fields, defaults, load_key, limits)?;
        }
        if assignment.questions.is_empty() {
            let help = "add a `[[question]]` with a `name`, and a `key` or a `regex`";
            return Err(file.error("question", "the assignment has no question".into(), help));
        }
        for fields in file.tables("override", OVERRIDE_KEYS)? {
            assignment.add_override(&fields)?;
        }
        Ok(assignment)
    }

    /// Returns the warnings and notes from reading the model answers. Each points at a line of the
    /// assignment file.
    pub fn messages(&self) -> &[(Severity, Diagnostic)] {
        &self.messages
    }

    /// Turns on [strict marking](Key::with_strict) for every question.
    #[must_use]
    pub fn strict(mut self) -> Self {
        for question in &mut self.questions {
            question.key = question.key.clone().with_strict(true);
        }
        self
    }

    /// Returns the index of the question with this name, ignoring case and surrounding spaces.
    fn question_named(&self, name: &str) -> Option<usize> {
        let name = normalize(name.trim()).to_lowercase();
        let mut questions = self.questions.iter();
        questions.position(|question| question.name.to_lowercase() == name)
    }

    fn add_question(
        &mut self,
        fields: &Fields,
        defaults: &ReadOptions,
        load_key: LoadKey,
        limits: &Limits,
    ) -> Result<()> {
        let name = normalize(fields.required_text("name")?.trim()).to_string();
        if self.question_named(&name).is_some() || RESERVED_NAMES.contains(&&*name.to_lowercase()) {
            let message = format!("the sheet already has a column {}", cite(&name));
            return Err(fields.error("name", message, "give the question another name"));
        }
        let points = fields.points("points", None)?.unwrap_or(Points::ONE);
        let partial = |key| Ok::<_, Error>(fields.points(key, Some(points))?.unwrap_or_default());
        let options = read_options(fields, defaults)?;
        let question = Question {
            name,
            text: fields.text("text")?.unwrap_or_default(),
            regex: fields.text("regex")?,
            points,
            wrong_form: partial("wrong_form")?,
            one_repair: partial("one_repair")?,
            files: fields.texts("files")?.unwrap_or_default(),
            key: self.prepare_key(fields, options.clone(), load_key, limits)?,
            // The `start` and `accept` options name states of the key (the model answer), so they
            // must not be applied to students' answers.
            options: ReadOptions {
                start: Vec::new(),
                accept: Vec::new(),
                ..options
            },
        };
        self.questions.push(question);
        Ok(())
    }

    /// Reads a question's key (its model answer), and adds the properties that answers must have,
    /// such as being minimal. Also records any warnings and notes about the key.
    fn prepare_key(
        &mut self,
        fields: &Fields,
        mut options: ReadOptions,
        load_key: LoadKey,
        limits: &Limits,
    ) -> Result<Key> {
        // `format` gives the file format, and `picture` selects one of several automata in a file.
        // A question sets these options for the students' files only, so clear them before reading
        // the model answer.
        (options.format, options.picture) = (None, None);
        let (field, subject, reading) = match (fields.text("key")?, fields.text("regex")?) {
            (Some(path), None) => {
                let bytes = load_key(&path).map_err(|error| {
                    let message = format!("cannot read {}: {error}", cite(&path));
                    fields.error("key", message, "give the path of the key's file, relative to this file; for a regular expression, write `regex` instead of `key`")
                })?;
                let reading = crate::read(bytes, &options.for_file(&path), limits);
                ("key", format!("the key {}", cite(&path)), reading)
            }
            (None, Some(regex)) => {
                let reading = crate::read_regex(&regex, &options, limits);
                ("regex", "the regex".into(), reading)
            }
            _ => {
                let message = "a question needs either a `key` or a `regex`".into();
                return Err(fields.error("regex", message, "give exactly one of the two"));
            }
        };
        let place = Location::in_text(&self.source, fields.offset(field));
        // Takes an error, warning or note about the model answer, and makes it point into the
        // assignment file. The new location is the question's `key` or `regex` line.
        let relocated = |message: &Diagnostic| {
            let message = message.respelled(spelled_as_field);
            let text = match &message.location {
                Some(own) if field == "key" => {
                    format!("in {subject} at line {}, {}", own.line, message.message)
                }
                _ => format!("in {subject}, {}", message.message),
            };
            let mut relocated = Diagnostic::new(message.kind, text, message.help);
            relocated.location = Some(place.clone());
            relocated
        };
        let to_error = |message: Diagnostic| fields.error(field, message.message, &message.help);
        let failed = |error: Error| match limits.cancel.check() {
            Ok(()) => to_error(relocated(error.diagnostic())),
            Err(cancelled) => cancelled,
        };

        let Reading {
            nfa,
            warnings,
            notes,
        } = reading.map_err(failed)?;
        let is_strict = fields.flag("strict")?.unwrap_or(false);
        if let Some(warning) = warnings.first().filter(|_| is_strict) {
            return Err(to_error(relocated(warning)));
        }
        let is_isomorphic = fields.flag("isomorphic")? == Some(true);
        // The question may require an automaton that is isomorphic to the model answer. If the
        // model answer is a regex, students cannot know which NFA it is converted to. So compare
        // their answers with the regex's minimal DFA, which is unique.
        let nfa = match is_isomorphic && field == "regex" {
            true => nfa
                .minimize(limits)
                .and_then(|dfa| dfa.to_nfa(limits))
                .map_err(failed)?,
            false => nfa,
        };
        let mut key = Key::new(nfa).with_strict(is_strict);
        let properties = fields.texts("is")?.unwrap_or_default();
        for name in properties.iter().flat_map(|list| list.split(',')) {
            key = key.with_form(fields.parsed("is", name)?);
        }
        if is_isomorphic {
            key = key.with_isomorphism(limits).map_err(failed)?;
        }
        for warning in warnings.iter().chain(&key.warning()) {
            self.messages.push((Severity::Warning, relocated(warning)));
        }
        for note in &notes {
            self.messages.push((Severity::Note, relocated(note)));
        }
        Ok(key)
    }

    fn add_override(&mut self, fields: &Fields) -> Result<()> {
        let (student, name) = (
            fields.required_text("student")?,
            fields.required_text("question")?,
        );
        let question = self.question_named(&name).ok_or_else(|| {
            let names: Vec<_> = self
                .questions
                .iter()
                .map(|question| cite(&question.name))
                .collect();
            let help = format!("the questions are {}", names.join(", "));
            fields.error(
                "question",
                format!("there is no question {}", cite(&name)),
                &help,
            )
        })?;
        let points = fields.points("points", Some(self.questions[question].points))?;
        let comment = fields.text("comment")?;
        if points.is_none() && comment.is_none() {
            let message = "the override changes nothing".into();
            return Err(fields.error("points", message, "give it `points`, a `comment` or both"));
        }
        self.overrides.push(Override {
            student,
            at: fields.offset("student"),
            question,
            points,
            comment,
        });
        Ok(())
    }
}

/// Returns the options for parsing a question's files. An option that the question does not set is
/// taken from `defaults`.
fn read_options(fields: &Fields, defaults: &ReadOptions) -> Result<ReadOptions> {
    let mut options = defaults.clone();
    if let Some(name) = fields.text("from")? {
        options.format = Some(fields.parsed("from", &name)?);
    }
    if let Some(name) = fields.text("regex_syntax")? {
        options.regex_syntax = Some(fields.parsed("regex_syntax", &name)?);
    }
    options.start = fields.texts("start")?.unwrap_or(options.start);
    options.accept = fields.texts("accept")?.unwrap_or(options.accept);
    options.epsilon = fields.texts("epsilon")?.unwrap_or(options.epsilon);
    options.alphabet = fields.text("alphabet")?.or(options.alphabet);
    options.separator = fields.text("separator")?.or(options.separator);
    options.word_labels = fields.flag("word_labels")?.unwrap_or(options.word_labels);
    options.picture = fields.count("picture")?.or(options.picture);
    Ok(options)
}

/// Converts a command-line flag in a message to the matching field of the assignment file. For
/// example, `--word-labels` becomes `word_labels`. A flag with no such field is left unchanged.
fn spelled_as_field(mention: &Mention) -> String {
    let key = mention.name.replace('-', "_");
    match &mention.value {
        _ if !QUESTION_KEYS.contains(&&*key) => mention.text.clone(),
        Some(value) => format!("`{key} = {value:?}`"),
        None => format!("`{key}`"),
    }
}
