//! Writes the HTML report on a set of answers to one exercise. It has a summary, followed by a
//! figure of each answer with its mistake highlighted.

use std::fmt::Write;

use super::marked::{self, LEGEND};
use crate::notation::xml::escaped;
use crate::teaching::marking::rounded;
use crate::{Limits, Mark, Result, Sheet, Verdict, WriteOptions};

pub(in crate::write) fn page(
    sheet: &Sheet,
    options: &WriteOptions,
    limits: &Limits,
) -> Result<String> {
    let marks: Vec<_> = sheet.rows.iter().map(|(_, mark)| mark).collect();
    let (figures, definitions) = marked::figures(&marks, options, limits)?;
    let mut body = format!("{definitions}<h1>Marks</h1>\n{}<main>\n", summary(sheet));
    for (((name, mark), figure), number) in sheet.rows.iter().zip(figures).zip(1..) {
        body += &section(number, name, mark, &figure);
    }
    Ok(super::page("Marks", &(body + "</main>\n"), "", options))
}

/// Returns the count of each verdict, and a table with a link to each answer.
fn summary(sheet: &Sheet) -> String {
    let count = |&verdict: &Verdict| {
        (
            sheet
                .rows
                .iter()
                .filter(|(_, mark)| mark.verdict == verdict)
                .count(),
            verdict,
        )
    };
    let counts = Verdict::ALL
        .iter()
        .rev()
        .map(count)
        .filter(|&(count, _)| count > 0);
    let mut markup = format!(
        r#"<p>{}. {LEGEND}</p>
<div class="table"><table><thead><tr><th scope="col">file</th><th scope="col">verdict</th><th scope="col">agreement</th><th scope="col">warnings</th></tr></thead><tbody>
"#,
        counts
            .map(|(count, verdict)| format!("{count} {verdict}"))
            .collect::<Vec<_>>()
            .join(", ")
    );
    for (number, (name, mark)) in (1..).zip(&sheet.rows) {
        let agreement = mark
            .agreement
            .map(|agreement| rounded(agreement).to_string())
            .unwrap_or_default();
        _ = writeln!(
            markup,
            r##"<tr><th scope="row"><a href="#answer-{number}">{}</a></th><td>{}</td><td>{agreement}</td><td>{}</td></tr>"##,
            escaped(name),
            mark.verdict,
            mark.doubts.len()
        );
    }
    markup + "</tbody></table></div>\n"
}

fn section(number: usize, name: &str, mark: &Mark, figure: &str) -> String {
    let mut markup = format!(
        "<section class=\"answer\" id=\"answer-{number}\">\n<h2><small>{}</small> {}</h2>\n{}",
        mark.verdict,
        escaped(name),
        marked::reason(mark)
    );
    for warning in &mark.doubts {
        markup += &marked::remark(&format!("Warning: {}", warning.with_line()));
    }
    markup + figure + "</section>\n"
}
