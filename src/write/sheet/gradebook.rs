//! Writes the results of marking a whole assignment. The outputs are a table with a row for each
//! student, a feedback page for each student, and Gradescope's `results.json`.

use std::collections::HashSet;
use std::io::{BufWriter, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Number, json};

use super::{json, unwritable};
use crate::write::document::{self, Cell, Reader, Table};
use crate::write::html;
use crate::write::json::write_list;
use crate::{Error, Gradebook, Limits, OutputFormat, Points, Result, Score, Student, WriteOptions};

/// The approximate maximum length, in bytes, of the `Name_ID` part of a feedback file's name.
const MAX_STEM_BYTES: usize = 120;

impl Gradebook {
    /// Writes a table of points with a row for each student, in one of
    /// [`Sheet::FORMATS`](crate::Sheet::FORMATS). The HTML output also draws the model answers and
    /// the students' answers.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as [`Sheet::write`](crate::Sheet::write).
    pub fn write(
        &self,
        out: &mut dyn Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> Result<()> {
        match options.format.unwrap_or(OutputFormat::Table) {
            OutputFormat::Table | OutputFormat::Markdown => {
                document::write_table(self.table(Reader::Person), options, out)
            }
            OutputFormat::Csv => Ok(document::csv::write_plain(
                &self.table(Reader::Spreadsheet),
                out,
            )?),
            OutputFormat::Json => {
                let mut out = BufWriter::new(out);
                write_list(self.students.iter().map(StudentRow), &mut out)?;
                writeln!(out)?;
                Ok(out.flush()?)
            }
            OutputFormat::Html => {
                Ok(out.write_all(html::of_gradebook(self, options, limits)?.as_bytes())?)
            }
            format => Err(unwritable(format)),
        }
    }

    /// Returns an HTML feedback page for one of the [`students`](Self::students). The page reveals
    /// neither the model answers nor anything about other students.
    ///
    /// # Errors
    ///
    /// Returns [`Cancelled`](crate::ErrorKind::Cancelled) if the work is cancelled.
    pub fn feedback(&self, student: &Student, limits: &Limits) -> Result<String> {
        html::of_feedback(self, student, limits)
    }

    /// Returns a file name for each student's feedback, such as `Ada_Byron_101.html`. The names are
    /// unique even on a case-insensitive file system. They contain only letters, digits, `-` and
    /// `_` before the extension.
    pub fn feedback_file_names(&self) -> Vec<String> {
        let mut taken = HashSet::new();
        let mut file_name = |student: &Student| {
            let mut stem = String::new();
            let id = student
                .id
                .iter()
                .flat_map(|id| "_".chars().chain(id.chars()));
            for character in student.name.chars().chain(id) {
                let is_safe = character.is_alphanumeric() || character == '-' && !stem.is_empty();
                if stem.len() < MAX_STEM_BYTES {
                    stem.push(if is_safe { character } else { '_' });
                }
            }
            let (mut name, mut number) = (format!("{stem}.html"), 1);
            while stem.is_empty() && number == 1 || !taken.insert(name.to_lowercase()) {
                number += 1;
                name = format!("{stem}_{number}.html");
            }
            name
        };
        self.students.iter().map(&mut file_name).collect()
    }

    /// Writes Gradescope's `results.json`, with a test for each question.
    ///
    /// # Errors
    ///
    /// Returns [`Unwritable`](crate::ErrorKind::Unwritable) unless there is exactly one student.
    /// Returns [`Io`](crate::ErrorKind::Io) if writing to `out` fails.
    pub fn write_gradescope(&self, out: &mut dyn Write) -> Result<()> {
        let [student] = &self.students[..] else {
            return Err(Error::unwritable(
                "Gradescope's results are for exactly one student",
                "mark each student's files separately",
            ));
        };
        let test = |score: &Score| {
            json!({
                "name": score.question,
                "score": number(score.points),
                "max_score": number(score.max_points),
                "output": gradescope_output(score),
            })
        };
        let unmatched = student
            .unmatched_text()
            .map(|text| format!("Note: {text}."));
        let results = json!({
            "score": number(student.total()),
            "output": unmatched.unwrap_or_default(),
            "tests": Vec::from_iter(student.scores.iter().map(test)),
        });
        Ok(writeln!(out, "{results:#}")?)
    }

    /// Builds the table with a row for each student. `reader` says who or what will read the table,
    /// which determines how text cells are quoted.
    fn table(&self, reader: Reader) -> Table {
        let names = self
            .questions
            .iter()
            .map(|question| reader.text(&question.name));
        let [before, after] =
            [["student", "id"], ["total", "review"]].map(|two| two.map(String::from));
        let mut table = Table::new(before.into_iter().chain(names).chain(after));
        for student in &self.students {
            // A numeric ID stays unquoted, so that a spreadsheet can join tables on it.
            let id = match student.id.as_deref().unwrap_or_default() {
                id if id.bytes().all(|byte| byte.is_ascii_digit()) => id.into(),
                id => reader.text(id),
            };
            let mut cells = vec![reader.text(&student.name), id];
            cells.extend(student.scores.iter().map(|score| score.points.to_string()));
            cells.extend([
                student.total().to_string(),
                reader.text(&student.review().join(". ")),
            ]);
            table.push("", cells.into_iter().map(Cell::Text));
        }
        table
    }
}

/// Returns the points as a JSON number, without a fraction if they are whole.
fn number(points: Points) -> Option<Number> {
    points.to_string().parse().ok()
}

/// Returns the plain text that Gradescope shows the student for one question.
fn gradescope_output(score: &Score) -> String {
    let mut lines = Vec::new();
    match &score.answer {
        None => lines.push("No file was found for this question.".into()),
        Some((path, mark)) => {
            lines.push(format!("{path}: {}", mark.reason));
            lines.extend(
                mark.repair
                    .iter()
                    .map(|repair| format!("To fix it, {repair}.")),
            );
        }
    }
    lines.extend(score.review.iter().map(|item| format!("Note: {item}.")));
    lines.extend(score.comment.clone());
    lines.join("\n")
}

/// Serializes one student's results as a JSON object.
///
/// The keys begin with the gradebook's columns: `student`, `id`, one key per question, `total` and
/// `review`. The keys `late` and `answers` follow.
struct StudentRow<'a>(&'a Student);

/// The JSON object for one student's result on one question.
#[derive(serde::Serialize)]
struct AnswerRow<'a> {
    question: &'a str,
    points: Option<Number>,
    max_points: Option<Number>,
    overridden: bool,
    comment: Option<&'a str>,
    mark: Option<json::Row<'a>>,
}

impl Serialize for StudentRow<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let student = self.0;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("student", &student.name)?;
        map.serialize_entry("id", &student.id)?;
        for score in &student.scores {
            map.serialize_entry(&*score.question, &number(score.points))?;
        }
        map.serialize_entry("total", &number(student.total()))?;
        map.serialize_entry("review", &student.review())?;
        map.serialize_entry("late", &student.is_late)?;
        let answers = student.scores.iter().map(|score| AnswerRow {
            question: &score.question,
            points: number(score.points),
            max_points: number(score.max_points),
            overridden: score.is_overridden,
            comment: score.comment.as_deref(),
            mark: score
                .answer
                .as_ref()
                .map(|(path, mark)| json::row(path, mark)),
        });
        map.serialize_entry("answers", &Vec::from_iter(answers))?;
        map.end()
    }
}
