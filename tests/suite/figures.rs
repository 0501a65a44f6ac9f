//! What Graphviz makes of the output.

use std::path::Path;

use crate::support::*;

fn dot(format: &str, graph: &str) -> Outcome {
    tool("dot", &[format], Path::new("."), graph)
}

#[test]
#[ignore = "needs Graphviz: run `make test`"]
fn graphviz_accepts_every_output_without_a_word() {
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
fn users_text_is_shown_as_it_is() {
    let svg = quiet(
        &["-Tsvg"],
        drawing(r#"p -> f [label="'\\N'"]; f -> p [label="'&amp;lt;'"]; f -> f [label="'<b>\"'"]"#),
    );
    assert_holds(
        &svg,
        &[">\\N</text>", ">&amp;lt;</text>", ">&lt;b&gt;&quot;</text>"],
    );
}

#[test]
#[ignore = "needs Graphviz: run `make test`"]
fn pictures_are_written_by_format_and_by_extension() {
    assert!(quiet(&[ABB, "-Tpdf"], "").starts_with("%PDF"));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a $(b) 'c'.png");
    quiet(&[ABB, "-o", path.to_str().unwrap()], "");
    assert!(std::fs::read(path).unwrap().starts_with(b"\x89PNG"));
}

#[test]
#[ignore = "needs Graphviz: run `make test`"]
fn states_of_a_kind_are_of_one_size() {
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
            .map(|line| line.split(' ').skip(4).take(2).collect::<Vec<_>>())
            .collect();
        assert_eq!(
            sizes.len(),
            2,
            "{args:?}: rejecting and accepting, but {sizes:?}"
        );
    }
}
