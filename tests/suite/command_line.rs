//! Tests the command line: files, standard streams, flags, help and exit statuses.

use std::fs;

use crate::support::*;

#[test]
fn the_minimal_dfa_is_written_in_its_settled_form() {
    insta::assert_snapshot!(quiet(
        &[],
        drawing(r#"p -> f [label="d,c"]; p -> p [label="10,2"]; p -> f [label="a,b"]"#)
    ));
}

#[test]
fn equivalent_command_lines_give_the_same_output() {
    let (expected, text) = (quiet(&[ABB], ""), fs::read(ABB).unwrap());
    for args in [
        &[][..],
        &["-"],
        &["minimize"],
        &["minimize", ABB],
        &["-q", "--names", "numbers", "minimize", "-"],
        &["-Tdot", "-o", "-"],
    ] {
        assert_eq!(quiet(args, &text), expected);
    }
}

#[test]
fn the_empty_language_is_one_rejecting_state() {
    let dot = drawing("nfa_accept=\"\"; p -> q [label=a]");
    assert_eq!(quiet(&["-Ttable"], &dot), "      a\n→ q0  ∅\n");
    assert_holds(&quiet(&[], &dot), &["nfa_accept=\"\""]);
    assert_holds(
        &quiet(&["--complete"], &dot),
        &["q0 [label=\"∅\"]", "q0 -> q0"],
    );
    for names in ["letters", "subsets"] {
        assert_eq!(
            quiet(&["--complete", "-Ttable", "--names", names], &dot),
            "     a\n→ ∅  ∅\n"
        );
    }
}

#[test]
fn direction_and_fonts_carry_over_and_flags_override_them() {
    let dot = drawing(
        r#"rankdir=TB; label="My NFA"; fontname="Fira Sans"; node [fontsize=20]; p -> f [label=a]"#,
    );
    let output = quiet(&[], &dot);
    assert_holds(
        &output,
        &["rankdir=TB", "fontname=\"Fira Sans\"", "fontsize=20"],
    );
    assert!(!output.contains("My NFA"));
    assert_eq!(quiet(&[], &output), output);
    let styled = quiet(
        &["-Grankdir=RL", "-N", "color=red", "-Elabelfontname=a\"b\\"],
        &dot,
    );
    assert_holds(
        &styled,
        &["rankdir=RL", "color=red", r#"labelfontname="a\"b\\""#],
    );
}

#[test]
fn the_output_files_extension_picks_the_format() {
    let folder = tempfile::tempdir().unwrap();
    let cases = [
        ("a.gv", "digraph"),
        ("a.md", "| ---"),
        ("a.tex", "tikzpicture"),
        ("a.JFF", "<structure>"),
        ("a.att", "0\t1\ta\ta"),
        ("a", "digraph"),
    ];
    for (name, expected_text) in cases {
        let path = folder.path().join(name);
        assert_eq!(quiet(&[ABB, "-o", path.to_str().unwrap()], ""), "");
        assert_holds(&fs::read_to_string(path).unwrap(), &[expected_text]);
    }
    assert_holds(
        &refused(
            &[ABB, "-o", folder.path().join("a.jpg").to_str().unwrap()],
            "",
        ),
        &[".png"],
    );
}

#[test]
fn a_failure_keeps_the_old_output_and_leaves_no_temporary_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.jff");
    fs::write(&path, "old").unwrap();
    for input in ["digraph {".into(), drawing("p -> f [label=coin]")] {
        refused(&["-o", path.to_str().unwrap()], input);
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
    assert_holds(
        &refused(
            &[
                ABB,
                "-o",
                folder.path().join("no/out.dot").to_str().unwrap(),
            ],
            "",
        ),
        &["no/out.dot: error: cannot write"],
    );
}

#[cfg(unix)]
#[test]
fn the_output_may_be_the_input_a_symlink_or_a_device() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("in.dot"), folder.path().join("link.dot"));
    fs::copy(ABB, &file).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("in.dot", &link).unwrap();
    quiet(&[file.to_str().unwrap(), "-o", link.to_str().unwrap()], "");
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), quiet(&[ABB], ""));
    assert_eq!(
        fs::metadata(&file).unwrap().permissions().mode() & 0o777,
        0o640
    );
    assert_eq!(quiet(&[ABB, "-o", "/dev/null"], ""), "");
    assert_eq!(quiet(&[ABB, "-o", "/dev/stdout"], ""), quiet(&[ABB], ""));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    use std::process::{Command, Stdio};
    let mut command = Command::new(env!("CARGO_BIN_EXE_nfa-dot"));
    let mut child = command
        .args(["--regex", "(a|b)*a(a|b){14}"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn stats_go_to_standard_error() {
    let outcome = run(&[ABB, "--stats"], "");
    assert_eq!(outcome.out, quiet(&[ABB], ""));
    assert_holds(
        &outcome.err,
        &[
            "read",
            "11 states",
            "determinize",
            "(by lists)",
            "minimize",
            "4 states, 8 edges",
            "write",
            " ms",
        ],
    );
}

#[test]
fn wrong_arguments_are_errors_that_suggest_a_fix() {
    let cases: [(&[&str], &str); 8] = [
        (&["missing.dot"], "missing.dot: error: cannot read"),
        (&["fixtures"], "name a file"),
        (&[ABB, "-Tgif"], "svg"),
        (&[ABB, "--max-memory", "lots"], "500M"),
        (&[ABB, "--regex", "a"], "--regex"),
        (&["explain", ABB, "-Tdot"], "markdown"),
        (&["draw", ABB, "--complete"], "determinize"),
        (&["equiv", ABB], "two files"),
    ];
    for (args, suggestion) in cases.iter() {
        assert_holds(&refused(args, ""), &[suggestion]);
    }
}

#[test]
fn help_the_man_page_and_completions_list_commands_and_flags() {
    let help = quiet(&["--help"], "");
    assert!(help.starts_with("Examples:"));
    assert_holds(
        &help.split_whitespace().collect::<Vec<_>>().join(" "),
        &["+ means one or more", "--regex-syntax textbook"],
    );
    assert_holds(
        &quiet(&["man"], ""),
        &[
            ".TH",
            "remove\\-epsilon",
            "word\\-labels",
            "trace",
            "EXIT STATUS",
        ],
    );
    for shell in ["bash", "zsh", "fish"] {
        assert_holds(
            &quiet(&["completions", shell], ""),
            &["determinize", "word-labels"],
        );
    }
}

#[test]
fn without_graphviz_only_the_flags_that_need_it_fail_with_install_advice() {
    let without = |args: &[&str]| finish(command().args(args).env("PATH", ""));
    for flag in ["--layout=graphviz", "-Nshape=ellipse", "-Earrowhead=vee"] {
        let picture = without(&[ABB, "-Tsvg", flag]);
        assert_eq!((picture.status, picture.out.as_str()), (2, ""));
        assert_holds(&picture.err, &["apt-get install graphviz"]);
    }
    let large = without(&["--regex", "a{59}", "-Tsvg", "--strict"]);
    assert_eq!(
        (large.status, large.out.matches("class=\"node").count()),
        (0, 60)
    );
    assert_holds(&large.err, &["note:", "nfa-dot's own"]);
    let tikz = finish(command().args([ABB, "-Ttikz"]).env("PATH", ""));
    assert_holds(
        &tikz.out,
        &[
            "\\node[state, initial] (q0) at (0, 0) {$q_0$};",
            "state, accepting",
            "loop ",
            "bend ",
        ],
    );
}

#[test]
fn the_short_help_fits_a_screen_and_names_every_command_and_only_real_flags() {
    let (short, long) = (quiet(&["-h"], ""), quiet(&["--help"], ""));
    assert!(
        short.lines().count() <= 40 && short.lines().all(|line| line.len() <= 88),
        "{short}"
    );
    let listed = long
        .split("Convert:")
        .nth(1)
        .unwrap()
        .split("Arguments:")
        .next()
        .unwrap();
    let commands = listed
        .lines()
        .filter(|line| line.starts_with("  ") && !line.starts_with("   "));
    assert_holds(
        &short,
        &Vec::from_iter(commands.map(|line| line.split_whitespace().next().unwrap())),
    );
    let manual = quiet(&["man"], "").replace("\\-", "-");
    assert_holds(
        &manual,
        &Vec::from_iter(
            short
                .split_whitespace()
                .filter(|word| word.starts_with("--") && !word.contains('`')),
        ),
    );
}
