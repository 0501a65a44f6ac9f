//! Tests marking a whole assignment: the assignment file, the folder layouts of submissions, zip
//! files, and the reports and feedback pages.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use nfa_dot::{Assignment, Gradebook, Limits, ReadOptions};
use serde_json::{Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::*;

const SHEET: &str = "fixtures/assignment/sheet.toml";
const SUBMISSIONS: &str = "fixtures/assignment/submissions";
/// An assignment whose only question is worth 2 points.
const ONE_QUESTION: &str = "[[question]]\nname = 'q1'\nregex = 'a*'\npoints = 2\n";
const CORRECT_ANSWER: &str = "a*";

fn assignment(text: &str) -> nfa_dot::Result<Assignment> {
    let mut load_key = |path: &str| match path {
        "broken.dot" => Ok(b"digraph {\n->".to_vec()),
        "bare.dot" => Ok(
            br#"digraph { p -> p [label="a|b"]; p -> q [label=b]; q -> r [label=nil] }"#.to_vec(),
        ),
        _ => Err(std::io::ErrorKind::NotFound.into()),
    };
    Assignment::read(
        text.as_bytes(),
        &ReadOptions::default(),
        &mut load_key,
        &Limits::default(),
    )
}

/// Marks a class in which every file contains the correct answer to `ONE_QUESTION`.
/// `text` is the assignment file.
fn mark(text: &str, paths: &[&str]) -> nfa_dot::Result<Gradebook> {
    let files: Vec<_> = paths.iter().map(|path| (path, CORRECT_ANSWER)).collect();
    assignment(text)?.mark_class(&files, &Limits::default())
}

/// Returns "name/id/total" for each student.
fn rows(paths: &[&str]) -> Vec<String> {
    let students = mark(ONE_QUESTION, paths).unwrap().students;
    let rows = students.iter().map(|student| {
        format!(
            "{}/{}/{}",
            student.name,
            student.id.as_deref().unwrap_or(""),
            student.total()
        )
    });
    rows.collect()
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, contents) in files {
        zip.start_file(*path, SimpleFileOptions::default()).unwrap();
        zip.write_all(contents).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Returns a temporary folder that contains `files`, and `ONE_QUESTION` saved as `s.toml`.
fn folder_with(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (path, contents) in [("s.toml", ONE_QUESTION.as_bytes())].iter().chain(files) {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    folder
}

fn grade_in(folder: impl AsRef<Path>, args: &[&str]) -> Outcome {
    finish(
        command()
            .current_dir(folder)
            .args(["grade", "s.toml"])
            .args(args),
    )
}

fn file_names(folder: &Path) -> Vec<String> {
    let files = files_in(folder.to_str().unwrap());
    files
        .iter()
        .map(|file| file.file_name().unwrap().to_str().unwrap().into())
        .collect()
}

#[test]
fn the_manual_contains_the_example_assignment_file() {
    let manual = fs::read_to_string("docs/marking.md").unwrap();
    assert!(manual.contains(&fs::read_to_string(SHEET).unwrap()));
}

#[test]
fn student_names_and_ids_are_found_in_each_folder_layout() {
    #[rustfmt::skip]
    let cases: [(&[&str], &[&str]); 12] = [
        (&["Ben/src/q1.re", "ada/q1.re", "Cy/", "Di/.git/HEAD"], &["ada//2", "Ben//2", "Cy//0", "Di//0"]),
        (&["top/all/Ada/q1.re", "top\\all\\Ben\\q1.re", "__MACOSX/top/._all", "top/.DS_Store"], &["Ada//2", "Ben//2"]),
        (&["top/Ada/q1.re", "top/Ben/q1.re", "/etc/q1.re", "../x/q1.re", "C:\\y\\q1.re"], &["Ada//2", "Ben//2"]),
        (&["Ada/q1/answer.re"], &["Ada//2"]),
        (&["sheet-submissions/Ada/q1.re"], &["Ada//2"]),
        (&["Ada.zip/q1.re", "Jose\u{301}/q1.re"], &["Ada//2", "Jos\u{e9}//2"]),
        (&["Li Wu_7_assignsubmission_file_/q1.re", "Li Wu_8_assignsubmission_file/x.re"], &["Li Wu/7/2", "Li Wu/8/0"]),
        (&["top/Li_7_assignsubmission_file_q1.re", "top/Li_7_assignsubmission_onlinetext_x.html"], &["Li/7/2"]),
        (&["wuli_7_90_q1-1.re", "o_neil_LATE_8_91_2_3_q1.re", "ray_9_text.html"], &["o_neil/8/2", "ray/9/0", "wuli/7/2"]),
        (&["anon_Xy1_90_q1.re", "LATE_anon_Zz2_91_all.zip/q1.re"], &["anon/Xy1/2", "anon/Zz2/2"]),
        // A file in one student's folder never counts for another student, whatever its name.
        (&["Ada/ben_7_90_q1.re", "Ben/x.re", "Ada/../Ben/q1.re"], &["Ada//2", "Ben//0"]),
        (&["team_1_2_red/q1.re", "team_1_2_tan/q1.re"], &["team_1_2_red//2", "team_1_2_tan//2"]),
    ];
    for (paths, expected) in cases {
        assert_eq!(rows(paths), expected, "{paths:?}");
    }
    let gradebook = mark(ONE_QUESTION, &["a_LATE_1_2_q1.re", "stray.re"]).unwrap();
    assert!(gradebook.students[0].is_late);
    assert_holds(&gradebook.warnings[0].message, &["no student", "stray.re"]);
    assert_holds(
        &mark(ONE_QUESTION, &["q1.re"]).unwrap_err().to_string(),
        &["no student was found"],
    );
}

#[test]
fn files_are_matched_to_questions_by_name_or_pattern() {
    let question = |name| format!("[[question]]\nname = '{name}'\nregex = 'a*'\n");
    let text = ["q1", "q1a", "q10", "2", "2.1", "last"]
        .map(question)
        .concat()
        + "files = ['*fin?l*', 'end/*']";
    for (path, expected) in [
        ("HW-Q01.re", "q1"),
        ("q1_a.re", "q1a"),
        ("q10 (1).re", "q10"),
        ("2_1.re", "2.1"),
        ("21.re", ""),
        ("q1b.re", ""),
        ("q1/answer.re", "q1"),
        ("q1/q10.re", "q10"),
        ("q1+q10.re", "q1 q10"),
        ("x/my-FINAL.re", "last"),
        ("end/x.re", "last"),
        ("last.re", ""),
    ] {
        let gradebook = mark(&text, &[&format!("Ada/{path}"), "Ben/"]).unwrap();
        let student = &gradebook.students[0];
        let answered = student.scores.iter().filter(|score| score.answer.is_some());
        assert_eq!(
            Vec::from_iter(answered.map(|score| &*score.question)).join(" "),
            expected,
            "{path}"
        );
        assert_eq!(
            student.review().is_empty(),
            !expected.is_empty() && !expected.contains(' '),
            "{path}"
        );
    }
}

#[test]
fn the_best_of_several_files_counts_and_a_picture_beside_it_is_skipped() {
    let files = [
        ("Ada/q1.re", "b"),
        ("Ada/q1-1.re", CORRECT_ANSWER),
        ("Ben/q1.re", CORRECT_ANSWER),
        ("Ben/q1.pdf", "%PDF-"),
        ("Ben/README.md", ""),
        ("Cy/q1.pdf", "%PDF-"),
    ];
    let assignment = assignment(&format!("ignore = 'readme*'\n{ONE_QUESTION}")).unwrap();
    let students = assignment
        .mark_class(&files, &Limits::default())
        .unwrap()
        .students;
    let rows = students
        .iter()
        .map(|student| format!("{} {}", student.total(), student.review().concat()));
    let expected = [
        "2 q1: 2 files match (q1-1.re, q1.re), and q1-1.re was used",
        "2 ",
        "0 q1: q1.pdf is unreadable",
    ];
    assert_eq!(Vec::from_iter(rows), expected);
}

#[test]
fn a_questions_input_options_apply_to_the_key_and_the_answers() {
    let text = "[[question]]\nname = 'q1'\nkey = 'bare.dot'\npoints = 0.1\nstrict = true\n\
        start = 'p'\naccept = ['r']\nseparator = '|'\nepsilon = ['nil']\nalphabet = 'a,b'\nword-labels = false\n\
        [[question]]\nname = 'q2'\nregex = '(a+b)*'\npoints = 0.2\nregex_syntax = 'textbook'\nfrom = 'regex'\n";
    let answer = drawing(r#"p -> p [label="a|b"]; p -> g [label=nil]; g -> f [label=b]"#);
    let files = [("q1.dot", &*answer), ("q2.txt", "(b+a)*")];
    let gradebook = assignment(text)
        .unwrap()
        .mark_student("Ada", &files, &Limits::default())
        .unwrap();
    let student = &gradebook.students[0];
    assert_eq!(
        (student.total().to_string(), student.review()),
        ("0.3".into(), vec![])
    );
}

#[test]
fn an_override_finds_its_student_by_name_or_id_and_clears_the_review() {
    let paths = ["wuli_7_1_q1.pdf", "lane_8_2_x.re", "lane_9_3_x.re"];
    let with = |student| {
        format!("{ONE_QUESTION}[[override]]\nstudent = {student}\nquestion = 'Q1'\npoints = 1.5\n")
    };
    for (student, index) in [("'Li Wu'", 2), ("'wuli'", 2), ("9", 1), ("'8'", 0)] {
        let gradebook = mark(&with(student), &paths).unwrap();
        let score = &gradebook.students[index].scores[0];
        assert_eq!(
            (f64::from(score.points), score.review.len()),
            (1.5, 0),
            "{student}"
        );
    }
    let twice = with("7") + "[[override]]\nstudent = 'wuli'\nquestion = 'q1'\ncomment = 'x'";
    for (text, message) in [
        (with("'lane'"), "6:11: 2 students are called `lane`"),
        (with("'Zoe'"), "6:11: no student is called `Zoe`"),
        (twice, "10:11: this is the second override"),
    ] {
        assert_holds(&mark(&text, &paths).unwrap_err().to_string(), &[message]);
    }
}

#[test]
fn an_invalid_assignment_is_an_error_with_a_line_number() {
    for (more, line, message) in [
        ("point = 1", 5, "`point` is not a known field"),
        ("points = 3", 5, "duplicate key"),
        ("text = ", 5, "syntax error"),
        ("wrong_form = -1", 5, "must be a number from 0"),
        ("wrong_form = nan", 5, "must be a number from 0"),
        ("one_repair = 3", 5, "worth only 2"),
        ("is = ['small']", 5, "`small`"),
        ("picture = 0", 5, "above 0"),
        ("strict = 'yes'", 5, "true or false"),
        ("word_labels = true\nword-labels = true", 6, "given twice"),
        ("key = 'bare.dot'", 3, "either a `key` or a `regex`"),
        ("[[question]]\nregex = 'a'", 5, "`name` is missing"),
        ("[[question]]\nname = 'Q1'", 6, "already has a column"),
        ("[[question]]\nname = 'total'", 6, "already has a column"),
        ("[[question]]\nname = 'b'\nregex = '('", 7, "in the regex"),
        (
            "[[question]]\nname = 'b'\nkey = 'lost.dot'",
            7,
            "cannot read `lost.dot`",
        ),
        (
            "[[question]]\nname = 'b'\nkey = 'broken.dot'",
            7,
            "`broken.dot` at line",
        ),
        (
            "[[question]]\nname = 'b'\nkey = 'bare.dot'\nstrict = true",
            7,
            "in the key `bare.dot`",
        ),
        ("[override]", 5, "a list of tables"),
        (
            "[[override]]\nstudent = 'a'\nquestion = 'q2'",
            7,
            "no question `q2`",
        ),
        (
            "[[override]]\nstudent = 'a'\nquestion = 'q1'",
            5,
            "changes nothing",
        ),
    ] {
        let error = assignment(&format!("{ONE_QUESTION}{more}")).unwrap_err();
        assert_holds(&error.to_string(), &[message]);
        assert_eq!(
            error.diagnostic().location.as_ref().unwrap().line,
            line,
            "{error}"
        );
    }
}

#[test]
fn nothing_is_written_after_an_error_and_no_input_is_replaced() {
    let faulty =
        format!("{ONE_QUESTION}[[override]]\nstudent = 'Zoe'\nquestion = 'q1'\npoints = 1");
    let folder = folder_with(&[("s.toml", faulty.as_bytes()), ("in/Ada/q1.re", b"a*")]);
    let outcome = grade_in(&folder, &["in", "-o", "m.csv", "--feedback", "out"]);
    assert_eq!(outcome.status, 2);
    assert_holds(&outcome.err, &["s.toml:6:11: error"]);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    for input in ["s.toml", "in/Ada/q1.re"] {
        assert_holds(
            &grade_in(&folder, &["in", "-Tcsv", "-o", input]).err,
            &["would replace"],
        );
    }
    assert_holds(
        &grade_in(&folder, &["in", "--is=minimal"]).err,
        &["apply to one key"],
    );
    assert_holds(
        &refused(&["grade", ABB, "fixtures/class", "-Tgradescope"], ""),
        &["need an assignment"],
    );
}

#[test]
fn a_zip_with_huge_nested_or_damaged_entries_and_odd_paths_is_marked() {
    let huge = vec![b' '; 3 << 20];
    let inner = zipped(&[
        ("hw/q1.re", b"a*"),
        ("deeper.zip", &zipped(&[("q1.re", b"b")])),
    ]);
    let mut zip = zipped(&[
        ("Ada/all.zip", &inner),
        ("Big/q1.re", &huge),
        ("Cy/q1.zip", b"PK, but not a zip file"),
        ("Di/../../../q1.re", b"a*"),
        ("Ren_/q1.re", b"a*"),
        ("../../out.html", b""),
    ]);
    // In code page 437, the byte 0x82 is é.
    while let Some(at) = zip.windows(4).position(|bytes| bytes == b"Ren_") {
        zip[at + 3] = 0x82;
    }
    let folder = folder_with(&[("in.zip", &zip), ("bad.zip", b"PK")]);
    let outcome = grade_in(
        &folder,
        &["in.zip", "-Tcsv", "--max-memory=2M", "--feedback=pages"],
    );
    assert_eq!(
        outcome.out,
        "\u{feff}student,id,q1,total,review\n\
         Ada,,2,2,no question matches all.zip/deeper.zip\n\
         Big,,0,0,q1: q1.re is too large\n\
         Cy,,0,0,q1: q1.zip is unreadable\n\
         Di,,2,2,\n\
         René,,2,2,\n"
    );
    assert_holds(&outcome.err, &["belong to no student", "../../out.html"]);
    assert_eq!(file_names(folder.path()), ["bad.zip", "in.zip", "s.toml"]);
    assert_eq!(file_names(&folder.path().join("pages")).len(), 5);
    assert_holds(
        &grade_in(&folder, &["bad.zip"]).err,
        &["bad.zip: error: cannot read the submissions"],
    );
}

#[cfg(unix)]
#[test]
fn symlinks_are_not_followed_to_another_student_or_when_writing_feedback() {
    let folder = folder_with(&[
        ("in/Ada/q1.re", b"a*"),
        ("in/Ben/.keep", b""),
        ("out/.keep", b""),
        ("kept", b"kept"),
    ]);
    let at = |name: &str| folder.path().join(name);
    std::os::unix::fs::symlink("../Ada/q1.re", at("in/Ben/q1.re")).unwrap();
    std::os::unix::fs::symlink("../kept", at("out/Ada.html")).unwrap();
    let outcome = grade_in(&folder, &["in", "-Tcsv", "--feedback=out"]);
    assert_holds(
        &outcome.out,
        &["Ada,,2,2,\n", "Ben,,0,0,q1: q1.re is unreadable"],
    );
    assert_eq!(fs::read(at("kept")).unwrap(), b"kept");
}

#[test]
fn earlier_reports_and_feedback_in_the_submissions_folder_are_skipped() {
    let folder = folder_with(&[("in/Ada/q1.re", b"a*"), ("in/Ben/q1.re", b"a*")]);
    for sheet in [
        "in/m.csv",
        "in/m.md",
        "in/m.json",
        "in/m.html",
        "in/m.txt",
        "in/m.csv",
    ] {
        let outcome = grade_in(&folder, &["in", "-o", sheet, "--feedback=in/pages"]);
        assert_eq!((outcome.status, &*outcome.err), (0, ""), "{sheet}");
    }
    assert_eq!(
        file_names(&folder.path().join("in/pages")),
        ["Ada.html", "Ben.html"]
    );
}

#[test]
fn student_names_are_escaped_and_give_distinct_file_names() {
    let paths = ["=1+1/q1.re", "<x-y>/<x-y> q1.re", "a b/q1.re", "A_B/q1.re"];
    let gradebook = mark(
        &format!("title = '<x-y>'\n{ONE_QUESTION}text = '<x-y>'"),
        &paths,
    )
    .unwrap();
    assert_eq!(
        gradebook.feedback_file_names(),
        ["_x-y_.html", "_1_1.html", "a_b.html", "A_B_2.html"]
    );
    let written = |format: &str| {
        let (mut bytes, options) = (Vec::new(), nfa_dot::WriteOptions::default());
        gradebook
            .write(
                &mut bytes,
                &options.with_format(format.parse().unwrap()),
                &Limits::default(),
            )
            .unwrap();
        String::from_utf8(bytes).unwrap()
    };
    assert_holds(&written("csv"), &["\n'=1+1',"]);
    let feedback = gradebook
        .feedback(&gradebook.students[0], &Limits::default())
        .unwrap();
    for text in [written("html"), written("markdown"), feedback] {
        assert!(text.contains("x-y") && !text.contains("<x-y>"), "{text}");
    }
}

#[test]
fn the_html_report_shows_keys_puts_answers_to_review_first_and_groups_equal_languages() {
    let page = run(&["grade", SHEET, SUBMISSIONS, "-Thtml"], "").out;
    let second = &page[page.find("id=\"question-2\"").unwrap()..];
    let order = [
        "even number",
        "(b|ab*a)*",
        "To review (1)",
        "Ben Okafor",
        "Cleo Marsh",
        "Ada Lane",
        "No answer (1)",
    ];
    assert!(order.map(|text| second.find(text).unwrap()).is_sorted());
    // Two keys and seven answers are drawn.
    assert_eq!(page.matches("role=\"img\"").count(), 9);

    let folder = folder_with(&[
        ("in/A/q1.re", b"aa*"),
        ("in/B/q1.re", b"a"),
        ("in/C/q1.re", b"a*a"),
    ]);
    let page = grade_in(&folder, &["in", "-Thtml"]).out;
    assert_holds(&page, &["1 more with the same language: C<"]);
    assert_eq!(page.matches("<details").count(), 1);
}

#[test]
fn feedback_shows_only_the_students_own_answers() {
    let folder = tempfile::tempdir().unwrap();
    run(
        &[
            "grade",
            SHEET,
            SUBMISSIONS,
            "--feedback",
            folder.path().to_str().unwrap(),
        ],
        "",
    );
    let page = fs::read_to_string(folder.path().join("Cleo_Marsh.html")).unwrap();
    let shown = [
        "4 of 10 points",
        "end in b",
        "&quot;ba&quot;",
        "the a-edge of q should go to p",
        "Only the accepting state",
    ];
    assert_holds(&page, &shown);
    assert_eq!(page.matches("role=\"img\"").count(), 2);
    assert!(
        ["Ada", "Ben", "Dev", "ab*a"]
            .iter()
            .all(|secret| !page.contains(secret))
    );
}

#[test]
fn json_and_gradescope_output_contain_the_points() {
    let parsed = |args: &[&str]| serde_json::from_str::<Value>(&run(args, "").out).unwrap();
    let dev = &parsed(&["grade", SHEET, SUBMISSIONS, "-Tjson"])[3];
    assert_eq!(
        json!([dev["student"], dev["q1"], dev["q2"], dev["total"]]),
        json!(["Dev Rao", 4, 0, 4])
    );
    assert_eq!(dev["review"], json!(["no question matches second.dot"]));
    assert_eq!(
        json!([
            dev["answers"][0]["mark"]["verdict"],
            dev["answers"][1]["mark"]
        ]),
        json!(["correct", null])
    );

    for (student, scores) in [("Ben Okafor", [8, 2, 6]), ("Cleo Marsh", [4, 1, 3])] {
        let results = parsed(&[
            "grade",
            SHEET,
            &format!("{SUBMISSIONS}/{student}"),
            "-Tgradescope",
        ]);
        let tests = &results["tests"];
        assert_eq!(
            json!([results["score"], tests[0]["score"], tests[1]["score"]]),
            json!(scores)
        );
        assert_eq!(
            json!([tests[1]["name"], tests[1]["max_score"]]),
            json!(["q2", 6])
        );
    }
}

#[test]
fn one_repair_earns_points_only_if_it_makes_the_answer_correct() {
    let text = format!("{ONE_QUESTION}is = 'minimal'\none_repair = 1");
    // In both answers, p should accept. Ben's answer also has an unreachable state.
    let files = [
        ("Ada/q1.txt", "   a\n->p p"),
        ("Ben/q1.txt", "   a\n->p p\nu p"),
    ];
    let gradebook = assignment(&text)
        .unwrap()
        .mark_class(&files, &Limits::default())
        .unwrap();
    for (student, points) in gradebook.students.iter().zip(["1", "0"]) {
        let (_, mark) = student.scores[0].answer.as_ref().unwrap();
        assert_eq!(mark.repair.as_ref().unwrap().to_string(), "p should accept");
        assert_eq!(student.total().to_string(), points);
    }
}

#[test]
fn isomorphic_uses_the_minimal_dfa_of_a_regex_key_and_flags_a_regex_answer() {
    let sheet =
        assignment("[[question]]\nname = 'q1'\nregex = '(a|b)*b'\nisomorphic = true").unwrap();
    let files = [
        ("Ada/q1.txt", " a b\n->p p q\n*q p q"),
        ("Ben/q1.re", "(a|b)*b"),
    ];
    let students = sheet
        .mark_class(&files, &Limits::default())
        .unwrap()
        .students;
    assert_eq!(students[0].total().to_string(), "1");
    assert_holds(&students[1].review().concat(), &["is a regex"]);
}
