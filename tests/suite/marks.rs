//! Tests styles from the input, highlights and custom notation, in every figure format.

use crate::support::*;

const FORMATS: [&[&str]; 4] = [&["-Tsvg"], &["-Ttikz"], &["-Tdot"], &["--layout=book"]];

fn drawn(flags: &[&str]) -> String {
    quiet(&[&["draw"], flags].concat(), COLOURED)
}

/// Returns the names of the states and edges that are highlighted when `flags` are given.
fn highlighted(flags: &[&str]) -> Vec<String> {
    svg_titles(&drawn(&[flags, &["-Tsvg", "-q"]].concat()), &["highlight"])
}

#[test]
fn draw_and_remove_epsilon_keep_the_authors_styles_unless_plain() {
    for format in FORMATS {
        for command in [&["draw"][..], &["remove-epsilon", "--close=both"]] {
            let figure = quiet(&[command, format].concat(), COLOURED).to_lowercase();
            assert_holds(&figure, &["c81e64", "ffd700", "dash", "ends in ab"]);
        }
        let plain = drawn(&[format, &["--plain"]].concat()).to_lowercase();
        assert!(
            ["c81e64", "ffd700", "dash", "ends in ab"]
                .iter()
                .all(|style| !plain.contains(style))
        );
    }
    assert_eq!(quiet(&["draw", "-Tsvg"], drawn(&[])), drawn(&["-Tsvg"]));
}

#[test]
fn the_other_commands_ignore_styles() {
    let plain = drawn(&["--plain"]);
    for command in [
        &["minimize"][..],
        &["determinize"],
        &["star", "--construction"],
        &["reverse", "--construction"],
    ] {
        assert_eq!(
            quiet(command, COLOURED),
            quiet(command, &plain),
            "{command:?}"
        );
    }
}

#[test]
fn styles_are_kept_with_more_than_forty_states() {
    let chain: String = (0..50)
        .map(|state| format!("s{state} -> s{} [label=a];", state + 1))
        .collect();
    assert_holds(
        &quiet(
            &["draw"],
            drawing(&format!(
                "p -> f [label=b]; p -> s0 [label=a, color=red]; {chain}"
            )),
        ),
        &["#ff0000"],
    );
}

#[test]
fn an_unknown_colour_is_left_out_with_a_note() {
    for format in FORMATS {
        let figure = noted(
            &[&["draw"], format].concat(),
            COLOURED.replace("#c81e64", "reddish"),
            "`reddish`",
        );
        assert!(!figure.contains("reddish"));
    }
}

#[test]
fn states_and_edges_are_highlighted_by_their_displayed_names() {
    assert_eq!(
        highlighted(&["--highlight=q", "--highlight", "q -> r"]),
        ["q", "q->r"]
    );
    let subsets = quiet(
        &["determinize", "-Tsvg", "--highlight", "{p, u}->{p,q,u}"],
        COLOURED,
    );
    assert_eq!(svg_titles(&subsets, &["highlight"]), ["{p,u}->{p,q,u}"]);
    assert_holds(
        &refused(&["draw", "--highlight=r->p"], COLOURED),
        &["from `r` to `p`"],
    );
    assert_holds(
        &refused(&["draw", "--highlight=p->R"], COLOURED),
        &["`R`", "did you mean `r`"],
    );
}

#[test]
fn path_highlights_a_shortest_accepting_run_or_else_everything_the_word_reaches() {
    assert_eq!(
        highlighted(&["--path=bab"]),
        ["p", "p->p", "p->q", "q", "q->r", "r"]
    );
    assert_eq!(highlighted(&["--path=ab"]), ["p", "p->q", "q", "q->r", "r"]);
    assert_eq!(highlighted(&["--path=b"]), ["p", "p->p", "p->u", "u"]);
    noted(&["draw", "--path="], COLOURED, "`ε` is rejected");
}

#[test]
fn dot_with_highlights_and_custom_notation_reads_back_as_the_same_automaton() {
    let marks = [
        "--path=ab",
        "--start-text=start",
        "--epsilon-text=e",
        "--theme=dark",
        "--width=12cm",
    ];
    for layout in ["--layout=graphviz", "--layout=book"] {
        assert_eq!(
            quiet(
                &["draw", "-Ttable"],
                drawn(&[&marks[..], &[layout]].concat())
            ),
            drawn(&["-Ttable"])
        );
    }
}

#[test]
fn custom_notation_is_shown_unless_it_would_mislead() {
    assert_holds(
        &drawn(&["-Ttikz", "--epsilon-text=λ", "--start-text=inicio"]),
        &["{$\\lambda$}", "initial text={inicio}"],
    );
    for text in ["a", "x,y", "Σ", "0-9", ""] {
        assert_holds(
            &refused(&["draw", "--epsilon-text", text], COLOURED),
            &["--epsilon-text"],
        );
    }
    let with_sigma = COLOURED.replace("a,b", "Σ");
    assert_holds(&quiet(&["draw", "-Ttikz"], &with_sigma), &["{$\\Sigma$}"]);
    assert_eq!(
        quiet(&[], quiet(&["draw"], &with_sigma)),
        quiet(&[], COLOURED)
    );
}

#[test]
fn the_auto_theme_takes_the_colour_of_the_page() {
    let svg = drawn(&["-Tsvg", "--theme=auto", "--plain"]);
    assert!(svg.contains("currentColor") && !svg.contains("<rect") && !svg.contains("#000000"));
}

#[test]
fn tikz_output_gets_a_note_when_a_character_is_written_as_its_code_point() {
    assert_holds(
        &noted(&["--regex=ж", "-Ttikz"], "", "code point"),
        &["U+0436"],
    );
}

#[test]
fn the_accepting_ring_of_a_filled_state_is_visible_in_the_dark_theme() {
    let input = drawing("p -> f [label=a]; f [style=filled, fillcolor=yellow]");
    assert_eq!(
        quiet(&["draw", "--theme=dark", "-Tsvg"], &input)
            .matches(r##"stroke="#000000""##)
            .count(),
        1
    );
    assert_holds(
        &quiet(&["draw", "--theme=dark", "-Ttikz"], &input),
        &["nfaring/.style={draw=black}"],
    );
}
