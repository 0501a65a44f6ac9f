//! Marks an assignment's submissions, awards the points, and lists what a person should review.

use super::file::Override;
use super::matching::{Matcher, matches_any, words};
use super::submissions::{self, Submission};
use super::{Assignment, Points, Question};
use crate::diagnostic::{cite, nearest, shorten};
use crate::teaching::marking::{Job, mark_in_parallel};
use crate::{
    Answer, Diagnostic, DiagnosticKind, Error, InputFormat, Key, Limits, Mark, Result, Verdict,
};

/// If a student submits several files for one question, at most this many are marked.
const MAX_FILES_PER_QUESTION: usize = 8;
/// A message lists at most this many file names.
const MAX_LISTED_FILES: usize = 5;
/// A message shows at most this many characters of a file's path.
const MAX_PATH_CHARS: usize = 100;

/// The results of an [`Assignment`]: every student's points for every question.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Gradebook {
    /// The students, in order of name.
    pub students: Vec<Student>,
    /// Warnings about the submissions as a whole, such as files that belong to no student.
    pub warnings: Vec<Diagnostic>,
    pub(crate) title: String,
    pub(crate) questions: Vec<Question>,
}

/// One student's row in a [`Gradebook`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Student {
    /// The student's name, as written in the path of the submission.
    pub name: String,
    /// The student's ID, if Moodle or Canvas included one in the submission's path.
    pub id: Option<String>,
    /// Whether Canvas flagged the submission as late. This does not change the points.
    pub is_late: bool,
    /// A score for each question, in the assignment's order.
    pub scores: Vec<Score>,
    /// The paths of the student's files that match no question.
    pub unmatched: Vec<String>,
}

/// One student's result for one question.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Score {
    /// The question's name.
    pub question: String,
    /// The points awarded.
    pub points: Points,
    /// The points that the question is worth.
    pub max_points: Points,
    /// The path and marking result of the student's best file for this question, or `None` if none
    /// of the student's files matches the question.
    pub answer: Option<(String, Mark)>,
    /// Whether the points were set by hand, with an `[[override]]` in the assignment file.
    pub is_overridden: bool,
    /// The teacher's comment, from an `[[override]]` in the assignment file.
    pub comment: Option<String>,
    /// Messages about what the teacher should check by hand. The list is empty if the teacher has
    /// already set the points, with an `[[override]]` in the assignment file.
    pub review: Vec<String>,
}

impl Student {
    /// Returns the sum of the points for all questions.
    pub fn total(&self) -> Points {
        self.scores.iter().map(|score| score.points).sum()
    }

    /// Returns the sum of the points that all questions are worth.
    pub fn max_total(&self) -> Points {
        self.scores.iter().map(|score| score.max_points).sum()
    }

    /// Returns everything that a person should check in this student's submission.
    pub fn review(&self) -> Vec<String> {
        let of_scores = self.scores.iter().flat_map(|score| {
            score
                .review
                .iter()
                .map(|item| format!("{}: {item}", score.question))
        });
        of_scores.chain(self.unmatched_text()).collect()
    }

    /// Returns a message such as "no question matches notes.txt", or `None` if each of the
    /// student's files matches a question.
    pub(crate) fn unmatched_text(&self) -> Option<String> {
        let has_any = !self.unmatched.is_empty();
        has_any.then(|| format!("no question matches {}", listed(&self.unmatched)))
    }
}

impl Assignment {
    /// Grades the files that all the students have submitted.
    ///
    /// Each file's [name](Answer::name) is a path such as `Ada/q1.dot`, which identifies the
    /// student and the question. A name that ends in `/` is an empty folder.
    ///
    /// Each answer may use only a share of [`Limits::max_states`] and
    /// [`Limits::max_memory`], as in [`Key::mark_all`](crate::Key::mark_all).
    ///
    /// # Errors
    ///
    /// Returns [`Invalid`](crate::ErrorKind::Invalid) before grading anything if no student is
    /// found, or if an override is faulty. An override is an `[[override]]` table in the assignment
    /// file, in which a teacher sets the points or a comment for one answer. Each override must
    /// match exactly one student, and no two overrides may apply to the same answer.
    ///
    /// Returns [`Cancelled`](crate::ErrorKind::Cancelled) if the grading is cancelled.
    pub fn mark_class(&self, files: &[impl Answer], limits: &Limits) -> Result<Gradebook> {
        self.mark_files(None, &as_trait_objects(files), limits)
    }

    /// Grades the files of one student, as [`mark_class`](Self::mark_class) does for a whole class.
    ///
    /// The assignment file may have `[[override]]` tables, in which a teacher sets the points or a
    /// comment for one answer. Only the overrides for this student are applied, and the rest are
    /// ignored.
    ///
    /// # Errors
    ///
    /// Returns [`Invalid`](crate::ErrorKind::Invalid) if two overrides apply to one answer. Returns
    /// [`Cancelled`](crate::ErrorKind::Cancelled) if the marking is cancelled.
    pub fn mark_student(
        &self,
        name: &str,
        files: &[impl Answer],
        limits: &Limits,
    ) -> Result<Gradebook> {
        self.mark_files(Some(name), &as_trait_objects(files), limits)
    }

    /// Marks the files and builds the gradebook. If `only_student` gives a name, all the files
    /// belong to that student. Otherwise each file's path identifies its student.
    fn mark_files(
        &self,
        only_student: Option<&str>,
        files: &[&dyn Answer],
        limits: &Limits,
    ) -> Result<Gradebook> {
        let matcher = Matcher::new(&self.questions);
        let paths: Vec<_> = files.iter().map(|file| file.name()).collect();
        let (submissions, mut unowned) = match only_student {
            Some(name) => (vec![submissions::of_one_student(name, &paths)], Vec::new()),
            None => submissions::of_class(&paths, &matcher),
        };
        unowned.retain(|path| !matches_any(&self.ignore, path));
        let layouts =
            "give each student a folder, or use the download from Moodle or Canvas as it is";
        if submissions.is_empty() {
            return Err(Error::invalid(
                "no student was found in the submissions",
                layouts,
            ));
        }
        let overrides = self.resolve_overrides(&submissions, only_student.is_some())?;

        let sorted: Vec<_> = submissions
            .iter()
            .map(|own| self.sort_files(own, &matcher))
            .collect();
        let mut jobs = Vec::new();
        for own in &sorted {
            for (question, candidates) in self.questions.iter().zip(&own.by_question) {
                jobs.extend(candidates.iter().take(MAX_FILES_PER_QUESTION).map(|file| {
                    Job {
                        key: &question.key,
                        answer: files[file.index],
                        options: files[file.index]
                            .options(&question.options)
                            .for_file(file.path),
                    }
                }));
            }
        }
        let mut marks = mark_in_parallel(&jobs, limits)?.into_iter();

        let mut students = Vec::new();
        for (submission, own) in submissions.iter().zip(sorted) {
            let score = |(question, candidates): (_, &Vec<_>)| {
                let count = candidates.len().min(MAX_FILES_PER_QUESTION);
                Score::new(question, candidates, marks.by_ref().take(count).collect())
            };
            students.push(Student {
                name: submission.name.clone(),
                id: submission.id.clone(),
                is_late: submission.is_late,
                scores: self
                    .questions
                    .iter()
                    .zip(&own.by_question)
                    .map(score)
                    .collect(),
                unmatched: own.unmatched,
            });
        }
        for (student, decision) in overrides {
            students[student].scores[decision.question].apply(decision);
        }
        let warning = (!unowned.is_empty()).then(|| {
            let message = format!(
                "these files belong to no student, and were not marked: {}",
                listed(&unowned)
            );
            Diagnostic::new(DiagnosticKind::LeftOver, message, layouts)
        });
        Ok(Gradebook {
            students,
            warnings: Vec::from_iter(warning),
            title: self.title.clone(),
            questions: self.questions.clone(),
        })
    }

    /// Assigns each of a student's files to the questions that it answers.
    fn sort_files<'a>(&self, submission: &'a Submission, matcher: &Matcher) -> SortedFiles<'a> {
        let mut sorted = SortedFiles {
            by_question: vec![Vec::new(); self.questions.len()],
            unmatched: Vec::new(),
        };
        let mut files: Vec<_> = submission.files.iter().collect();
        files.retain(|(path, _)| !matches_any(&self.ignore, path));
        // Only the first `MAX_FILES_PER_QUESTION` files for each question are marked. Sort images
        // last, so that they cannot displace a readable answer.
        files.sort_by_cached_key(|&(path, _)| (Key::is_picture_name(path), path));
        for (path, index) in files {
            let questions = matcher.questions_for(path);
            for &question in &questions {
                sorted.by_question[question].push(Candidate {
                    path,
                    index: *index,
                    is_shared: questions.len() > 1,
                });
            }
            if questions.is_empty() {
                sorted.unmatched.push(path.clone());
            }
        }
        sorted
    }

    /// Pairs each `[[override]]` (a manual score or comment) with the index of its student. An
    /// override that names an unknown student is skipped if `may_be_absent` is true, and is an
    /// error otherwise.
    fn resolve_overrides(
        &self,
        submissions: &[Submission],
        may_be_absent: bool,
    ) -> Result<Vec<(usize, &Override)>> {
        let mut resolved: Vec<(usize, &Override)> = Vec::new();
        for decision in &self.overrides {
            let name = cite(&decision.student);
            let is_repeated = |student| {
                let mut earlier = resolved.iter();
                earlier.any(|(own, other)| (*own, other.question) == (student, decision.question))
            };
            let (message, help) = match students_called(&decision.student, submissions)[..] {
                [] if may_be_absent => continue,
                [] => {
                    let names = submissions.iter().map(|submission| &*submission.name);
                    let meant = cite(nearest(&decision.student, names).unwrap_or_default());
                    (
                        format!("no student is called {name}"),
                        format!(
                            "give a name or an ID as the sheet shows it; the nearest name is {meant}"
                        ),
                    )
                }
                [student] if is_repeated(student) => (
                    format!("this is the second override for {name} and this question"),
                    "remove one of them".into(),
                ),
                [student] => {
                    resolved.push((student, decision));
                    continue;
                }
                ref several => {
                    let label = |&student: &usize| {
                        let Submission { name, id, .. } = &submissions[student];
                        id.as_ref().unwrap_or(name).clone()
                    };
                    let labels: Vec<_> = several.iter().map(label).collect();
                    (
                        format!("{} students are called {name}", several.len()),
                        format!("set `student` to one of these: {}", listed(&labels)),
                    )
                }
            };
            return Err(Error::invalid(message, help).at(&self.source, decision.at));
        }
        Ok(resolved)
    }
}

fn as_trait_objects(files: &[impl Answer]) -> Vec<&dyn Answer> {
    files.iter().map(|file| file as &dyn Answer).collect()
}

/// Returns the indices of the students whose name or ID is `text`. If there is no exact match,
/// names are compared by letters and digits only, and the surname may come first. So "Ada Byron"
/// also finds Canvas's `byronada`.
fn students_called(text: &str, submissions: &[Submission]) -> Vec<usize> {
    let text = &*crate::automaton::normalize(text.trim());
    let find = |is_meant: &dyn Fn(&Submission) -> bool| -> Vec<usize> {
        (0..submissions.len())
            .filter(|&index| is_meant(&submissions[index]))
            .collect()
    };
    let exact = find(&|own| own.name == text || own.id.as_deref() == Some(text));
    if !exact.is_empty() {
        return exact;
    }
    let words_of_text = words(text);
    let rotations: Vec<_> = (0..words_of_text.len())
        .map(|first| words_of_text[first..].concat() + &words_of_text[..first].concat())
        .collect();
    find(&|own| rotations.contains(&words(&own.name).concat()))
}

/// One student's files, grouped by the question that they answer.
struct SortedFiles<'a> {
    by_question: Vec<Vec<Candidate<'a>>>,
    unmatched: Vec<String>,
}

/// A file that matches a question.
#[derive(Clone)]
struct Candidate<'a> {
    path: &'a str,
    /// The file's index among all the given files.
    index: usize,
    /// Whether the file also matches another question.
    is_shared: bool,
}

impl Score {
    /// Works out one student's points for `question`.
    ///
    /// `candidates` lists the files that the student submitted for the question. Only the first
    /// `MAX_FILES_PER_QUESTION` files have been checked, and `marks[i]` is the result of checking
    /// `candidates[i]`. The best of the checked files decides the points.
    fn new(question: &Question, candidates: &[Candidate], marks: Vec<Mark>) -> Score {
        let rank = |(_, mark): &(_, Mark)| {
            let is_correct = mark.verdict == Verdict::Correct;
            (question.points_for(mark), is_correct, mark.was_compared())
        };
        // `max_by_key` returns the last maximum, so reversing makes the first file win a tie.
        // Images come last in `candidates`, so `q1.dot` wins a tie with `q1.png`.
        let best = candidates.iter().zip(marks).rev().max_by_key(rank);
        let mut review = Vec::new();
        if let Some((file, mark)) = &best {
            let shown = shorten(file.path, MAX_PATH_CHARS);
            let non_pictures = candidates
                .iter()
                .filter(|other| !Key::is_picture_name(other.path));
            let non_pictures: Vec<_> = non_pictures.map(|other| other.path.to_owned()).collect();
            if non_pictures.len() > 1 {
                let count = non_pictures.len();
                review.push(format!(
                    "{count} files match ({}), and {shown} was used",
                    listed(&non_pictures)
                ));
            }
            if file.is_shared {
                review.push(format!("{shown} also matches another question"));
            }
            if !mark.was_compared() {
                review.push(format!(
                    "{shown} is {}",
                    mark.verdict.name().replace('-', " ")
                ));
            }
            let format = question.options.clone().for_file(file.path).format;
            if mark.verdict == Verdict::WrongForm && format == Some(InputFormat::Regex) {
                review.push(format!(
                    "{shown} is a regex, but the question requires a particular kind of automaton"
                ));
            }
            review.extend(mark.doubts.iter().map(Diagnostic::with_line));
        }
        Score {
            question: question.name.clone(),
            points: best
                .as_ref()
                .map_or(Points::default(), |(_, mark)| question.points_for(mark)),
            max_points: question.points,
            answer: best.map(|(file, mark)| (file.path.into(), mark)),
            is_overridden: false,
            comment: None,
            review,
        }
    }

    /// Copies the points and the comment from a teacher's `[[override]]` table into this score.
    fn apply(&mut self, decision: &Override) {
        self.comment.clone_from(&decision.comment);
        if let Some(points) = decision.points {
            (self.points, self.is_overridden) = (points, true);
            // The teacher has decided the points, so stop flagging this answer for a manual check.
            self.review.clear();
        }
    }
}

/// Joins up to `MAX_LISTED_FILES` names with commas, followed by "and N more" if any are left out.
fn listed(names: &[String]) -> String {
    let first = names.iter().take(MAX_LISTED_FILES);
    let list = Vec::from_iter(first.map(|name| shorten(name, MAX_PATH_CHARS))).join(", ");
    match names.len().saturating_sub(MAX_LISTED_FILES) {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}
