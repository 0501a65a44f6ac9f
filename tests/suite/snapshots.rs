//! Tests complete outputs against saved snapshots. After an intended change, update the snapshots
//! with `INSTA_UPDATE=always cargo test`.

use crate::support::*;

#[test]
fn each_text_format_matches_its_snapshot() {
    for format in ["dot", "table", "markdown", "latex", "jff", "att", "tikz"] {
        let output = quiet(
            &["determinize", "fixtures/textbook-abc.dot", "-T", format],
            "",
        );
        insta::assert_snapshot!(format!("subsets_as_{format}"), output);
    }
}

#[test]
fn explain_output_matches_its_snapshots() {
    for format in ["table", "markdown", "latex"] {
        let output = quiet(
            &["explain", "fixtures/textbook-epsilon.dot", "-T", format],
            "",
        );
        insta::assert_snapshot!(format!("working_as_{format}"), output);
    }
}

/// Removes glyph outlines and the contents of `<style>` and `<script>` from SVG or HTML. They would
/// make a snapshot long, and they say nothing about the structure of the output.
fn abridged(markup: &str) -> String {
    let mut is_fixed = false;
    let lines = markup.lines().filter_map(|line| {
        is_fixed &= !matches!(line, "</style>" | "</script>");
        let is_kept = !is_fixed;
        is_fixed |= matches!(line, "<style>" | "<script>");
        is_kept.then(|| match line.split_once(" d=") {
            Some((glyph, _)) if line.starts_with("<path id=") => format!("{glyph} d=…/>\n"),
            _ => format!("{line}\n"),
        })
    });
    lines.collect()
}

#[test]
fn svg_and_html_match_their_snapshots() {
    for (name, flags) in [
        ("figure_as_svg", &["draw", "-Tsvg"][..]),
        ("figure_as_html", &["draw", "-Thtml"]),
        (
            "step_as_html",
            &["explain", "--word=a", "--step=2", "-Thtml"],
        ),
    ] {
        let output = quiet(flags, drawing("p -> f [label=a]"));
        insta::assert_snapshot!(name, abridged(&output));
    }
}
