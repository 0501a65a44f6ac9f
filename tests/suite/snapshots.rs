//! Whole outputs. After a change that is meant, `INSTA_UPDATE=always cargo test` writes them anew.

use crate::support::*;

#[test]
fn each_text_format_keeps_its_form() {
    for format in ["dot", "table", "markdown", "latex", "jff", "att", "tikz"] {
        let output = quiet(
            &["determinize", "fixtures/textbook-abc.dot", "-T", format],
            "",
        );
        insta::assert_snapshot!(format!("subsets_as_{format}"), output);
    }
}

#[test]
fn the_working_keeps_its_form() {
    for format in ["table", "markdown", "latex"] {
        let output = quiet(
            &["explain", "fixtures/textbook-epsilon.dot", "-T", format],
            "",
        );
        insta::assert_snapshot!(format!("working_as_{format}"), output);
    }
}
