//! Tests DOT and picture output, including how Graphviz parses and draws the DOT.

use std::path::Path;

use crate::support::*;

fn dot(format: &str, graph: &str) -> Outcome {
    tool("dot", &[format], Path::new("."), graph)
}

#[test]
#[ignore = "needs Graphviz: run `make test`"]
fn graphviz_accepts_every_output_without_warnings() {
    let styles: [&[&str]; 5] = [
        &["minimize"],
        &["determinize", "--complete"],
        &["draw"],
        &["remove-epsilon"],
        &["--names", "subsets"],
    ];
    let mut drawn = 0;
    for file in [files_in("fixtures"), files_in("fixtures/cases")].concat() {
        let file = file.to_str().unwrap();
        if run(&["draw", file], "").status != 0 {
            continue;
        }
        let graphs: String = styles
            .iter()
            .map(|style| quiet(&[style, &["-q", file][..]].concat(), ""))
            .collect();
        let parsed = dot("-Tcanon", &graphs);
        assert_eq!(
            (parsed.out.matches("digraph ").count(), parsed.err.as_str()),
            (styles.len(), ""),
            "{file}"
        );
        drawn += 1;
    }
    assert!(drawn >= 75, "{drawn}");
    for seed in 0..10 {
        let graphs: String = (0..30)
            .map(|offset| tricky_nfa(30 * seed + offset).to_dot())
            .collect();
        let parsed = dot("-Tcanon", &graphs);
        assert_eq!(
            (
                parsed.out.matches("digraph nfa").count(),
                parsed.err.as_str()
            ),
            (30, ""),
            "seed {seed}"
        );
    }
    let symbols: Vec<_> = (0..20_000).map(|number| format!("x{number}")).collect();
    let parsed = dot(
        "-Tcanon",
        &quiet(
            &[],
            drawing(&format!("p -> f [label=\"{}\"]", symbols.join(","))),
        ),
    );
    assert!(
        parsed.err.is_empty() && parsed.out.contains("q0 -> q1"),
        "{}",
        parsed.err
    );
}

#[test]
#[ignore = "needs Graphviz: run `make test`"]
fn special_characters_in_labels_are_shown_literally() {
    let svg = quiet(
        &["-Tsvg", "--layout", "graphviz"],
        drawing(r#"p -> f [label="'\\N'"]; f -> p [label="'&amp;lt;'"]; f -> f [label="'<b>\"'"]"#),
    );
    assert_holds(
        &svg,
        &[">\\N</text>", ">&amp;lt;</text>", ">&lt;b&gt;&quot;</text>"],
    );
}

#[test]
fn pictures_are_written_by_format_and_by_extension() {
    assert!(quiet(&[ABB, "-Tpdf"], "").starts_with("%PDF"));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a $(b) 'c'.png");
    quiet(&[ABB, "-o", path.to_str().unwrap()], "");
    assert!(std::fs::read(path).unwrap().starts_with(b"\x89PNG"));
}

#[test]
#[ignore = "needs Graphviz: run `make test`"]
fn all_states_have_the_same_size() {
    for args in [
        &["draw", ABB][..],
        &["determinize", ABB],
        &["--regex", "a{12}"],
    ] {
        let plain = dot("-Tplain", &quiet(args, "")).out;
        let nodes = plain
            .lines()
            .filter(|line| line.starts_with("node") && !line.contains("point"));
        let sizes: std::collections::BTreeSet<_> = nodes
            .map(|line| {
                line.split(' ')
                    .skip(4)
                    .take(2)
                    .map(|inches| format!("{:.2}", inches.parse::<f64>().unwrap()))
                    .collect::<Vec<_>>()
            })
            .collect();
        assert_eq!(sizes.len(), 1, "{args:?}: {sizes:?}");
    }
}

/// Returns the position at which Graphviz draws each state, in inches.
fn drawn_positions(graph: &str) -> Vec<(f64, f64)> {
    let drawn = dot("-Tplain", graph);
    assert_eq!(drawn.err, "");
    let nodes = drawn
        .out
        .lines()
        .filter(|line| line.starts_with("node") && !line.contains("point"));
    let fields = nodes.map(|line| line.split(' ').collect::<Vec<_>>());
    fields
        .map(|fields| (fields[2].parse().unwrap(), fields[3].parse().unwrap()))
        .collect()
}

#[test]
#[ignore = "needs Graphviz: run `make test`"]
fn the_graphviz_and_book_layouts_both_draw_the_abb_dfa_in_one_row() {
    for layout in ["graphviz", "book"] {
        let positions = drawn_positions(&quiet(&[ABB, "--layout", layout], ""));
        assert!(
            positions.len() == 4
                && positions
                    .iter()
                    .all(|position| position.1 == positions[0].1),
            "{layout}: {positions:?}"
        );
    }
    assert_holds(
        &quiet(&[ABB, "--layout", "graphviz", "-Ttikz"], ""),
        &["(q0) at (0, 0)", ", 0) {$q_3$}"],
    );
}

#[test]
fn dot_with_fixed_positions_reads_back_and_plain_dot_needs_no_other_engine() {
    for seed in 0..60 {
        let plain = tricky_nfa(seed).to_dot();
        assert!(!plain.contains("layout=") && !plain.contains("invis"));
        assert_eq!(
            read_quietly(quiet(&["draw", "-q", "--layout", "book"], &plain))
                .minimize(&Default::default())
                .unwrap()
                .to_dot(),
            quiet(&["-q"], &plain),
            "seed {seed}"
        );
    }
}

#[test]
fn subscripts_are_typeset_and_the_names_read_back() {
    let input = drawing(
        r#"p -> q_1 [label=a]; q_1 -> "$q_{10}$" [label=a]; "$q_{10}$" -> "q₂" -> f [label=a]; q3"#,
    );
    let output = quiet(&["draw"], &input);
    assert_holds(
        &output,
        &[
            "<q<sub>1</sub>>",
            "<q<sub>10</sub>>",
            "<q<sub>2</sub>>",
            "q3 [label=<q<sub>3</sub>>];",
        ],
    );
    assert_eq!(
        quiet(&["draw", "-Ttable"], &output),
        quiet(&["draw", "-Ttable"], &input)
    );
    assert_holds(
        &quiet(&["draw", "-Ttikz"], &input),
        &["{$q_1$}", "{$q_{10}$}", "{$q_2$}", "{$q_3$}"],
    );
}

#[test]
fn the_users_attributes_override_the_layout_hints() {
    let output = quiet(&[ABB, "-Nwidth=1", "-Eweight=3", "-Nlabel="], "");
    assert!(
        !output.contains("{ ") && !output.contains("<sub>"),
        "{output}"
    );
    let pinned = quiet(&[ABB, "--layout", "book", "-Nwidth=1"], "");
    assert_eq!(
        (
            pinned.matches("width=").count(),
            pinned.matches("width=1]").count()
        ),
        (2, 1)
    );
}

#[test]
fn the_input_layout_keeps_the_files_positions_or_says_which_is_missing() {
    let input = drawing(
        r#"p [pos="0,0!"]; q [pos="0,-3"]; f [pos="6,0"]; p -> q -> f [label=a, pos="1,1 2,2"]"#,
    );
    let expected = ["(p) at (0, 0)", "(q) at (0, -0.9)", "(f) at (1.8, 0)"];
    assert_holds(
        &quiet(&["remove-epsilon", "--layout", "input", "-Ttikz"], &input),
        &expected,
    );
    let jff = quiet(&["draw", "--layout", "input", "-Tjff"], &input);
    assert_holds(
        &quiet(&["draw", "--layout", "input", "-Ttikz"], jff),
        &expected,
    );
    assert_holds(
        &refused(
            &["draw", "--layout", "input"],
            input.replace("pos=\"0,-3\"", ""),
        ),
        &["`q` has no position"],
    );
    assert_holds(
        &refused(&["draw", "--layout", "input"], input.replace("0,-3", "0,0")),
        &["one place"],
    );
    assert_holds(
        &refused(&["--layout", "input"], &input),
        &["draw or remove-epsilon"],
    );
}

#[test]
#[ignore = "needs Graphviz: run `make test`"]
fn warnings_from_graphviz_are_printed_as_notes() {
    let outcome = run(&[ABB, "-Tsvg", "-Nshape=elipse", "--strict"], "");
    assert_eq!(
        (
            outcome.status,
            outcome.err.matches("note: Graphviz says").count()
        ),
        (0, 1)
    );
    assert_holds(&outcome.err, &["elipse"]);
    assert_holds(
        &quiet(&[ABB, "-Tsvg", "-Nshape=elipse", "-q"], ""),
        &["<svg"],
    );
}

#[cfg(unix)]
#[test]
fn a_graphviz_that_lacks_nop2_or_cannot_run_gives_a_fallback_or_a_clear_error() {
    use std::os::unix::fs::PermissionsExt;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("dot");
    let script = "#!/bin/sh\nwhile read -r line; do case $line in *nop2*) lacks=1;; esac; done\n\
                  [ -z \"$lacks\" ] && echo drawn && exit\n\
                  echo 'Error: There is no layout engine support for \"nop2\"' >&2; exit 1\n";
    // Let a shell write the script. If this process wrote it, a child forked by another test could
    // inherit the open file. A file that is open for writing cannot be executed.
    tool("sh", &["-c", "cat > dot"], folder.path(), script);
    let with_path =
        |args: &[&str]| finish(command().arg(ABB).args(args).env("PATH", folder.path()));

    let (picture, tikz) = (
        with_path(&["-Tsvg", "-Earrowhead=vee"]),
        with_path(&["-Ttikz", "--layout", "graphviz"]),
    );
    assert_eq!((picture.status, tikz.status), (2, 0));
    assert_holds(&picture.err, &["cannot be run"]);
    assert_holds(&tikz.err, &["note:", "nfa-dot's own"]);

    std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o755)).unwrap();
    let picture = with_path(&["-Tsvg", "-Earrowhead=vee"]);
    assert_eq!((picture.status, picture.out.as_str()), (0, "drawn\n"));
    assert_holds(&picture.err, &["note:", "nop2"]);
}
