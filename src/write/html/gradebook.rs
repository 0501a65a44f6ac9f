//! Writes the HTML report for the person who marks an assignment.
//!
//! The report starts with the table of points. Each question then has a section with the model
//! answer and the students' answers. Answers that need review are listed first, apart from the
//! rest. Within a list, answers are grouped by their verdict and the language that they accept.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt::Write;

use super::marked::{self, LEGEND};
use super::scores;
use crate::notation::xml::escaped;
use crate::teaching::assignment::Question;
use crate::teaching::marking::share_of;
use crate::{Gradebook, Limits, Mark, Result, Score, Student, Verdict, WriteOptions};

/// One student's answer to one question, ready to be shown.
struct Card<'a> {
    /// The card's HTML `id`, to which the table of points links.
    anchor: String,
    student: &'a Student,
    score: &'a Score,
    mark: &'a Mark,
    figure: String,
}

pub(in crate::write) fn page(
    gradebook: &Gradebook,
    options: &WriteOptions,
    limits: &Limits,
) -> Result<String> {
    // Wrap each model answer in a `Mark` with the verdict "correct", so that it can be drawn by the
    // same code as the students' answers.
    let as_mark = |question: &Question| {
        Mark::new(Verdict::Correct, String::new()).with_automaton(question.key_to_draw(limits))
    };
    let keys: Vec<_> = gradebook.questions.iter().map(as_mark).collect();
    let mut cards: Vec<_> = (0..keys.len())
        .map(|question| cards(gradebook, question))
        .collect();
    let marks: Vec<_> = keys
        .iter()
        .chain(cards.iter().flatten().map(|card| card.mark))
        .collect();
    let (mut key_figures, definitions) = marked::figures(&marks, options, limits)?;
    for (card, figure) in cards
        .iter_mut()
        .flatten()
        .zip(key_figures.split_off(keys.len()))
    {
        card.figure = figure;
    }

    let title = scores::title("Marks", &gradebook.title);
    let mut body = format!(
        "{definitions}<h1>{}</h1>\n{}<main>\n",
        escaped(&title),
        sheet(gradebook)
    );
    for (index, (cards, key_figure)) in cards.into_iter().zip(key_figures).enumerate() {
        body += &question_section(gradebook, index, &key_figure, cards, limits);
    }
    limits.cancel.check()?;
    Ok(scores::page(&title, &(body + "</main>\n"), options))
}

fn anchor(question: usize, student: usize) -> String {
    format!("answer-{}-{}", question + 1, student + 1)
}

/// Returns a `Card` (the data for displaying one answer) for each student who answered the
/// question. The figures are not drawn yet.
fn cards(gradebook: &Gradebook, question: usize) -> Vec<Card<'_>> {
    let students = gradebook.students.iter().enumerate();
    let cards = students.filter_map(|(index, student)| {
        let score = student.scores.get(question)?;
        Some(Card {
            anchor: anchor(question, index),
            student,
            score,
            mark: &score.answer.as_ref()?.1,
            figure: String::new(),
        })
    });
    cards.collect()
}

/// Returns the student's name as escaped HTML, followed by the ID if there is one.
fn label(student: &Student) -> String {
    let id = student.id.as_ref().map(|id| format!(" ({id})"));
    escaped(&(student.name.clone() + &id.unwrap_or_default()))
}

/// Returns the HTML table of every student's points. Students whose work needs a manual review come
/// first.
fn sheet(gradebook: &Gradebook) -> String {
    let needs_review = |student: &Student| !student.review().is_empty();
    let mut students: Vec<_> = gradebook.students.iter().enumerate().collect();
    students.sort_by_cached_key(|(_, student)| !needs_review(student));
    let mut markup = format!(
        "<p>Students: {}. To review: {}.</p>\n<p><small>{LEGEND}</small></p>\n",
        students.len(),
        gradebook
            .students
            .iter()
            .filter(|student| needs_review(student))
            .count()
    );
    for warning in &gradebook.warnings {
        markup += &marked::remark(&format!("Warning: {}", warning.message));
    }
    markup += r#"<div class="table"><table><thead><tr><th scope="col">student</th>"#;
    for (number, question) in (1..).zip(&gradebook.questions) {
        let name = escaped(&question.name);
        _ = write!(
            markup,
            r##"<th scope="col" class="number"><a href="#question-{number}">{name}</a></th>"##
        );
    }
    markup += "<th scope=\"col\" class=\"number\">total</th><th scope=\"col\">review</th></tr></thead><tbody>\n";
    for (index, student) in students {
        let late = if student.is_late {
            " <small>late</small>"
        } else {
            ""
        };
        _ = write!(
            markup,
            r#"<tr><th scope="row">{}{late}</th>"#,
            label(student)
        );
        for (question, score) in student.scores.iter().enumerate() {
            let flagged = if score.review.is_empty() {
                ""
            } else {
                " flagged"
            };
            let points = match score.answer {
                Some(_) => format!(
                    r##"<a href="#{}">{}</a>"##,
                    anchor(question, index),
                    score.points
                ),
                None => score.points.to_string(),
            };
            _ = write!(markup, r#"<td class="number{flagged}">{points}</td>"#);
        }
        let review: Vec<_> = student.review().iter().map(|item| escaped(item)).collect();
        _ = writeln!(
            markup,
            r#"<td class="number"><b>{}</b></td><td class="notes">{}</td></tr>"#,
            student.total(),
            review.join("<br>")
        );
    }
    markup + "</tbody></table></div>\n"
}

/// Returns the HTML section for one question. It shows the model answer, the students' answers, and
/// the names of the students who gave no answer.
fn question_section(
    gradebook: &Gradebook,
    index: usize,
    key_figure: &str,
    cards: Vec<Card>,
    limits: &Limits,
) -> String {
    let question = &gradebook.questions[index];
    let regex = question
        .regex
        .as_ref()
        .map(|regex| format!("<p><code>{}</code></p>\n", escaped(regex)));
    let mut markup = format!(
        "<section id=\"question-{}\">\n<h2><span class=\"points\">worth {}</span>{}</h2>\n{}<h3>Key</h3>\n{}{key_figure}",
        index + 1,
        question.points,
        escaped(&question.name),
        scores::text("p", &question.text),
        regex.unwrap_or_default()
    );
    let (to_review, settled): (Vec<_>, Vec<_>) =
        cards.iter().partition(|card| !card.score.review.is_empty());
    for (heading, class, cards) in [
        ("To review", "card review", to_review),
        ("Answers", "card", settled),
    ] {
        if !cards.is_empty() {
            _ = writeln!(
                markup,
                "<h3>{heading} ({})</h3>\n<div class=\"cards\">",
                cards.len()
            );
            for group in grouped(cards, limits) {
                markup += &group_markup(&group, class);
            }
            markup += "</div>\n";
        }
    }
    let is_missing = |student: &&Student| {
        student
            .scores
            .get(index)
            .is_some_and(|score| score.answer.is_none())
    };
    let missing: Vec<_> = gradebook
        .students
        .iter()
        .filter(is_missing)
        .map(label)
        .collect();
    if !missing.is_empty() {
        _ = writeln!(
            markup,
            "<h3>No answer ({})</h3>\n<p>{}</p>",
            missing.len(),
            missing.join(", ")
        );
    }
    markup + "</section>\n"
}

/// Groups the answers that have the same verdict and accept the same language. The correct answers
/// come last. The other groups are sorted by size, largest first.
fn grouped<'a>(cards: Vec<&'a Card<'a>>, limits: &Limits) -> Vec<Vec<&'a Card<'a>>> {
    let (mut groups, mut indices) = (Vec::<Vec<_>>::new(), HashMap::new());
    for card in cards {
        let index = match language_key(card.mark, &share_of(limits)) {
            Some(language) => *indices
                .entry((card.mark.verdict.name(), language))
                .or_insert(groups.len()),
            None => groups.len(),
        };
        if index == groups.len() {
            groups.push(Vec::new());
        }
        groups[index].push(card);
    }
    groups.sort_by_key(|group| {
        (
            group[0].mark.verdict == Verdict::Correct,
            Reverse(group.len()),
        )
    });
    groups
}

/// Returns a string that identifies the language of a student's answer: empty for the expected
/// language, and otherwise the serialized minimal DFA. Returns `None` if the language is unknown or
/// its DFA is too large.
fn language_key(mark: &Mark, limits: &Limits) -> Option<String> {
    /// Answers are grouped by comparing their minimal DFAs as text. If a DFA's edge labels would
    /// take more than about this many bytes, its answer is shown alone instead.
    const MAX_LABEL_BYTES: usize = 10_000;
    if mark.verdict != Verdict::WrongLanguage {
        return mark.was_compared().then(String::new);
    }
    let dfa = mark.automaton.as_ref()?.minimize(limits).ok()?;
    let max_symbol_bytes = mark.alphabet.named().map(str::len).max().unwrap_or(0);
    if dfa.edge_count().saturating_mul(1 + max_symbol_bytes) > MAX_LABEL_BYTES {
        return None;
    }
    let mut text: String = dfa
        .states()
        .map(|state| if dfa.is_accepting(state) { '+' } else { '-' })
        .collect();
    for (from, symbol, to) in dfa.edges() {
        _ = write!(
            text,
            " {} {:?} {}",
            from.index(),
            dfa.alphabet().text(symbol),
            to.index()
        );
    }
    Some(text)
}

/// Returns the HTML for a group of answers. The first answer is always visible. The others are in a
/// collapsible `<details>` element, whose summary names their students.
fn group_markup(group: &[&Card], class: &str) -> String {
    let opening = |card: &Card| {
        format!(
            "<div class=\"{class}\" id=\"{}\">\n<h4>{}{}</h4>\n{}{}",
            card.anchor,
            scores::points(card.score),
            label(card.student),
            scores::details(card.score),
            card.figure
        )
    };
    let (mut markup, others) = (opening(group[0]), &group[1..]);
    if !others.is_empty() {
        let names: Vec<_> = others.iter().map(|card| label(card.student)).collect();
        // If these answers need a manual review, the `<details>` element is open when the page
        // loads.
        let open = if group[0].score.review.is_empty() {
            ""
        } else {
            " open"
        };
        _ = writeln!(
            markup,
            "<details{open}><summary>{} more with the same language: {}</summary>",
            others.len(),
            names.join(", ")
        );
        for card in others {
            markup += &(opening(card) + "</div>\n");
        }
        markup += "</details>\n";
    }
    markup + "</div>\n"
}
