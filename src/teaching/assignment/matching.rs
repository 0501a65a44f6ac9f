//! Decides which questions a file answers, from its path within a student's submission.

use super::Question;

/// Matches file paths to questions. It tokenizes the question names once, for all paths.
pub(super) struct Matcher<'a> {
    questions: &'a [Question],
    /// Each question's name, split into runs of letters and runs of digits: `q1a` is `q`, `1`, `a`.
    names: Vec<Vec<Token>>,
}

impl<'a> Matcher<'a> {
    pub fn new(questions: &'a [Question]) -> Self {
        let names = questions.iter().map(|question| tokens(&question.name));
        Matcher {
            questions,
            names: names.collect(),
        }
    }

    /// Returns the indices of the questions that the file at `path` answers. The path uses `/` as
    /// its separator.
    ///
    /// - If a question has wildcard patterns in `files`, the file must match one of the patterns.
    /// - For any other question, the file stem must contain the question's name as whole words. For
    ///   example, `hw_q1.dot` answers the question `q1`.
    ///
    /// If this finds no question, the enclosing folders are searched for a question's name,
    /// innermost first. So `q1/answer.dot` also answers `q1`.
    pub fn questions_for(&self, path: &str) -> Vec<usize> {
        let has_pattern = |&index: &usize| matches_any(&self.questions[index].files, path);
        let mut found: Vec<_> = (0..self.questions.len()).filter(has_pattern).collect();
        let mut parts = path.rsplit('/');
        let name = parts.next().unwrap_or_default();
        found.extend(self.named_in(without_extension(name)));
        while let Some(folder) = parts.next().filter(|_| found.is_empty()) {
            found = self.named_in(folder);
        }
        found
    }

    /// Returns the indices of the questions that are named in `text`, which is a file name or a
    /// folder name. For example, `hw_q1` names the question `q1`.
    ///
    /// A question is skipped if it selects its files by wildcard patterns, such as `ex1*.dot`. The
    /// patterns take the place of matching by name.
    ///
    /// If one matching name contains another, only the longer name counts. So `hw_1.2` names the
    /// question `1.2`, but not the question `1`.
    pub fn named_in(&self, text: &str) -> Vec<usize> {
        let text = tokens(text);
        let occurs = |&index: &usize| {
            self.questions[index].files.is_empty() && contains(&text, &self.names[index])
        };
        let all: Vec<_> = (0..self.names.len()).filter(occurs).collect();
        let is_inside_another = |name: &[Token]| {
            let mut others = all.iter().map(|&index| &self.names[index]);
            others.any(|other| {
                other.len() > name.len()
                    && other.windows(name.len()).any(|run| are_equal(run, name))
            })
        };
        let longest = all
            .iter()
            .filter(|&&index| !is_inside_another(&self.names[index]));
        longest.copied().collect()
    }
}

/// Removes the extension from a file name: `q1.dot` becomes `q1`. An extension must start with a
/// letter, so `1.2` is unchanged.
fn without_extension(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, extension)) if extension.starts_with(char::is_alphabetic) => stem,
        _ => name,
    }
}

/// Returns the runs of letters and digits in the text, in lower case.
pub(super) fn words(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_alphanumeric());
    words
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// A run of letters or a run of digits. The word `q01a` has the tokens `q`, `1` and `a`.
struct Token {
    /// The letters in lower case, or the digits without leading zeros.
    text: String,
    starts_word: bool,
}

fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    for word in words(text) {
        let characters: Vec<_> = word.chars().collect();
        let runs = characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        tokens.extend(runs.enumerate().map(|(index, run)| Token {
            text: run.iter().skip_while(|&&digit| digit == '0').collect(),
            starts_word: index == 0,
        }));
    }
    tokens
}

/// Returns whether two token sequences are equal, comparing only `text` and not `starts_word`.
fn are_equal(first: &[Token], second: &[Token]) -> bool {
    first
        .iter()
        .map(|token| &token.text)
        .eq(second.iter().map(|token| &token.text))
}

/// Returns whether the file or folder name `text` contains the question name `name`.
///
/// `name` must match one or more whole words of `text`. A word is a run of letters and digits. For
/// example:
///
/// - `q1` is found in `hw_q1`. It is not found in `q10` or `q1a`, where it is only part of a word.
/// - `q1a` is found in `hw_q1_a`, where it matches the two words `q1` and `a`.
/// - `q1` is found in `Q01`, because case and leading zeros are ignored.
fn contains(text: &[Token], name: &[Token]) -> bool {
    let is_boundary = |index: usize| text.get(index).is_none_or(|token| token.starts_word);
    !name.is_empty()
        && text.windows(name.len()).enumerate().any(|(start, window)| {
            are_equal(window, name) && is_boundary(start) && is_boundary(start + name.len())
        })
}

/// Returns whether any of the wildcard patterns matches a file's `path`, ignoring case. A pattern
/// with a `/` is matched against the whole path, and any other against the file's name.
pub(super) fn matches_any(patterns: &[String], path: &str) -> bool {
    let characters = |text: &str| -> Vec<char> {
        crate::automaton::normalize(text)
            .to_lowercase()
            .chars()
            .collect()
    };
    let name = path.rsplit('/').next().unwrap_or(path);
    patterns.iter().any(|pattern| {
        let text = if pattern.contains('/') { path } else { name };
        matches_wildcards(&characters(pattern), &characters(text))
    })
}

/// Matches the whole text against a pattern in which `*` is any text and `?` is any one character.
fn matches_wildcards(pattern: &[char], text: &[char]) -> bool {
    let (mut in_pattern, mut in_text) = (0, 0);
    // The positions in the pattern and the text from which to retry after a mismatch. Each retry
    // lets the last `*` match one more character.
    let mut resume = None;
    while in_text < text.len() {
        match pattern.get(in_pattern) {
            Some('*') => {
                in_pattern += 1;
                resume = Some((in_pattern, in_text + 1));
            }
            Some(&wanted) if wanted == '?' || wanted == text[in_text] => {
                (in_pattern, in_text) = (in_pattern + 1, in_text + 1);
            }
            _ => {
                let Some(next) = resume else { return false };
                (in_pattern, in_text) = next;
                resume = Some((in_pattern, in_text + 1));
            }
        }
    }
    pattern[in_pattern..].iter().all(|&sign| sign == '*')
}
