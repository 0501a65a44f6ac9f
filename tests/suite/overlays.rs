//! Tests manual adjustments to figures. An overlay is a separate DOT file of such adjustments. They
//! can also come from attributes and ports in DOT input, or from curves in TikZ input.

use nfa_dot::kurbo::{ParamCurve, Point, Vec2};
use nfa_dot::{
    Dfa, DiagnosticKind, Error, Figure, FigureEdge, Layout, Limits, Names, Nfa, OutputFormat,
    Overlay, ReadOptions, Reading, Topic, WriteOptions,
};

fn abb() -> Dfa {
    let limits = Limits::default();
    let nfa = nfa_dot::read_regex("(a|b)*abb", &ReadOptions::default(), &limits)
        .unwrap()
        .nfa;
    nfa.determinize(&limits).unwrap().minimize(&limits).unwrap()
}

/// Returns write options with an overlay made of the DOT `statements`.
fn overlaid(statements: &str) -> Result<WriteOptions, Error> {
    let overlay = Overlay::read(format!("digraph {{\n{statements}\n}}"), &Limits::default())?;
    Ok(WriteOptions::default().with_overlay(overlay))
}

/// Draws the minimal DFA for `(a|b)*abb`, with an overlay made of the DOT `statements`.
fn adjusted(statements: &str) -> Result<Figure, Error> {
    abb().figure(&overlaid(statements)?, &Limits::default())
}

fn reading(text: &str) -> Reading {
    nfa_dot::read(text, &ReadOptions::default(), &Limits::default()).unwrap()
}

/// Reads the DOT `statements` as an automaton with the start state `p` and the accepting state `q`.
fn drawn(statements: &str) -> Reading {
    reading(&format!(
        "digraph {{ s [shape=point]; s -> p; q [shape=doublecircle]; {statements} }}"
    ))
}

fn figure(nfa: &Nfa, options: &WriteOptions) -> Figure {
    nfa.figure(options, &Limits::default()).unwrap()
}

fn written(dfa: &Dfa, options: &WriteOptions) -> String {
    let mut bytes = Vec::new();
    dfa.write(&mut bytes, options, &Limits::default()).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn edge<'a>(figure: &'a Figure, from: &str, to: &str) -> &'a FigureEdge {
    let name = |state: usize| figure.states[state].name.as_str();
    let mut edges = figure.edges.iter();
    edges
        .find(|edge| (name(edge.from), name(edge.to)) == (from, to))
        .unwrap()
}

/// Returns the direction of a state's loop, in whole degrees anticlockwise. 0 points right.
fn loop_degrees(figure: &Figure, state: &str) -> i32 {
    let edge = edge(figure, state, state);
    let direction = edge.spline.eval(0.5) - figure.states[edge.from].centre();
    (direction.atan2().to_degrees().round() as i32).rem_euclid(360)
}

fn label_is_left(edge: &FigureEdge) -> bool {
    (edge.spline.p3 - edge.spline.p0).cross(edge.label.area.center() - edge.spline.eval(0.5)) > 0.0
}

fn centres(figure: &Figure) -> Vec<Point> {
    figure.states.iter().map(|state| state.centre()).collect()
}

#[test]
fn a_state_moves_by_grid_steps_and_no_other_state_moves() {
    let before = abb()
        .figure(&WriteOptions::default(), &Limits::default())
        .unwrap();
    let after =
        adjusted(r#"q0 [nfa_move="-0.5,2"]; q3 [label=done]; q1 -> q2 [nfa_bend=50]"#).unwrap();
    let mut expected = centres(&before);
    expected[0] += Vec2::new(-0.5 * before.step.x, 2.0 * before.step.y);
    assert_eq!((centres(&after), after.step), (expected, before.step));
    assert_eq!(
        (&*after.states[3].name, &*after.states[3].label.lines[0]),
        ("q3", "done")
    );
    assert_eq!(after.notes, []);
}

#[test]
fn a_label_that_does_not_fit_spreads_the_figure() {
    let figure = adjusted(r#"q1 [label="has just read an a"]"#).unwrap();
    for (index, state) in figure.states.iter().enumerate() {
        assert!(state.outline.width() > state.label.area.width());
        let is_clear =
            |other: &nfa_dot::FigureState| !other.outline.rect().overlaps(state.outline.rect());
        assert!(figure.states[..index].iter().all(is_clear));
    }
}

#[test]
fn an_overlay_sets_bends_label_sides_and_loop_directions() {
    for (degrees, side) in [(0, "left"), (-20, "left"), (35, "right")] {
        let figure = adjusted(&format!("q1 -> q2 [nfa_bend={degrees}, nfa_side={side}]")).unwrap();
        let (there, back) = (edge(&figure, "q1", "q2"), edge(&figure, "q2", "q1"));
        assert_eq!(
            (there.bend_degrees(), label_is_left(there)),
            (degrees, side == "left")
        );
        assert!(there.spline.eval(0.5).distance(back.spline.eval(0.5)) > 0.4);
    }
    for (statement, degrees) in [
        ("q0 -> q0 [nfa_loop=left]", 180),
        ("q0 -> q0 [nfa_loop=\"below right\"]", 315),
        ("q0:s -> q0:s", 270),
        ("q0:ne -> q0:se", 0),
        ("q0 -> q0 [headport=n]", 90),
    ] {
        assert_eq!(
            loop_degrees(&adjusted(statement).unwrap(), "q0"),
            degrees,
            "{statement}"
        );
    }
}

#[test]
fn positions_in_any_unit_are_scaled_to_grid_steps() {
    for unit in [1, 72] {
        let statements = format!(
            r#"q0 [pos="0,0"]; q1 [pos="{unit},0!"]; q2 [pos="{unit},-{unit}"]; q3 [pos="0,-{unit}"]"#
        );
        let figure = adjusted(&statements).unwrap();
        let corner = Point::new(figure.step.x, -figure.step.y);
        assert!(figure.states[2].centre().distance(corner) < 1e-9);
    }
}

#[test]
fn dot_output_with_positions_works_as_an_overlay_in_every_naming_style() {
    for names in Names::ALL {
        let options = WriteOptions::default()
            .with_names(*names)
            .with_layout(Layout::Book)
            .with_format(OutputFormat::Dot);
        let copy = Overlay::read(written(&abb(), &options), &Limits::default()).unwrap();
        let [before, after] = [options.clone(), options.with_overlay(copy)]
            .map(|options| abb().figure(&options, &Limits::default()).unwrap());
        assert_eq!(after.notes, []);
        for (old, new) in before.states.iter().zip(&after.states) {
            let shift = (new.centre() - after.states[0].centre())
                - (old.centre() - before.states[0].centre());
            assert!(shift.length() < 0.02 && old.label.lines == new.label.lines);
        }
    }
}

#[test]
fn every_state_can_be_named_by_its_overlay_id() {
    let nfa = drawn(
        r#"p -> "a\"b" -> r -> t -> q [label=a]; r [label="x\\y &amp;z"]; t [label="two\nlines"]"#,
    )
    .nfa;
    let before = figure(&nfa, &WriteOptions::default());
    for (index, state) in before.states.iter().enumerate() {
        let after = figure(
            &nfa,
            &overlaid(&format!("{} [nfa_move=\"0,3\"]", state.overlay_id())).unwrap(),
        );
        assert!(
            after.states[index].centre().y > state.centre().y,
            "{}",
            state.name
        );
    }
}

#[test]
fn an_invalid_overlay_is_an_error_with_a_location() {
    for (statement, column, expected) in [
        ("q1 [nfa_move=", 1, "syntax error"),
        ("q1 [nfa_mvoe=\"0,1\"]", 5, "did you mean nfa_move"),
        ("q1 [nfa_bend=3]", 5, "give it to an edge"),
        ("nfa_start=q1", 1, "not an attribute of a graph"),
        ("q1 [nfa_move=1]", 14, "two numbers"),
        ("q1 [nfa_move=\"1e99,0\"]", 14, "two numbers"),
        ("q1 [pos=\"nan,0\"]", 9, "not a position"),
        ("q0 -> q1 [nfa_bend=inf]", 20, "degrees"),
        ("q0 -> q0 [nfa_loop=up]", 20, "choose above"),
        ("q0 -> q1 [nfa_side=above]", 20, "left or right"),
        (
            "q1 [color=glod]",
            1,
            "`glod` is not a valid value for color",
        ),
        ("q1; Q2", 5, "did you mean `q2`"),
        ("q1 -> q0", 1, "did you mean `q0` -> `q1`"),
    ] {
        let error = adjusted(statement).unwrap_err();
        let diagnostic = error.diagnostic();
        assert!(diagnostic.is_about_overlay, "{statement}");
        assert_eq!(
            diagnostic.location.as_ref().unwrap().column,
            column,
            "{statement}"
        );
        assert!(
            format!("{} {}", diagnostic.message, diagnostic.help).contains(expected),
            "{diagnostic:?}"
        );
    }
}

#[test]
fn an_ignored_adjustment_or_an_overlap_gets_a_note() {
    for (statement, expected) in [
        ("q1 [shape=box]", "`shape` was ignored"),
        ("rankdir=TB", "`rankdir` was ignored"),
        ("q1 [pos=\"1,1\"]", "`pos` was ignored"),
        ("q0:s -> q1", "port was ignored"),
        ("q0 -> q0 [nfa_bend=9]", "is a loop"),
        ("edge [nfa_bend=5]; q0 -> q0 [nfa_bend=9]", "is a loop"),
        ("q0 -> q1 [nfa_loop=left]", "not a loop"),
        ("q0 -> q1 [label=c]", "label was ignored"),
        ("q1 [fillcolor=red]", "not filled"),
        ("q1 [style=invis]", "`invis` was ignored"),
        ("edge [color=red]", "defaults were ignored"),
        ("{q0 q1} [color=red]", "braces were ignored"),
        ("q1 [nfa_move=\"-1,0\"]", "overlap"),
        (
            "q1 -> q2 [nfa_bend=20]; q2 -> q1 [nfa_bend=-20]",
            "opposite direction",
        ),
    ] {
        let notes = adjusted(statement).unwrap().notes;
        assert_eq!(notes.len(), 1, "{statement}: {notes:?}");
        assert!(notes[0].is_about_overlay && notes[0].location.is_some());
        assert!(notes[0].message.contains(expected), "{notes:?}");
    }
}

#[test]
fn an_overlay_gets_a_note_if_the_output_is_not_a_single_figure() {
    let (limits, options) = (Limits::default(), overlaid("q9").unwrap());
    for format in [OutputFormat::Table, OutputFormat::Regex, OutputFormat::Jff] {
        let notes =
            abb().write_with_notes(Vec::new(), &options.clone().with_format(format), &limits);
        assert!(notes.unwrap()[0].is_about_overlay);
    }
    for format in [OutputFormat::Table, OutputFormat::Html] {
        let options = options.clone().with_format(format);
        let working = drawn("p -> q [label=a]")
            .nfa
            .working(&Topic::Refinement, &options, &limits)
            .unwrap();
        assert!(working.write(Vec::new(), &options, &limits).unwrap()[0].is_about_overlay);
    }
}

#[test]
fn dot_and_tikz_keep_the_language_under_an_overlay() {
    let limits = Limits::default();
    for format in [OutputFormat::Dot, OutputFormat::Tikz] {
        let options = overlaid("q3 [nfa_move=\"0,-1\", label=q0]; q2 [label=start]").unwrap();
        let back = reading(&written(&abb(), &options.with_format(format))).nfa;
        assert_eq!(back.minimize(&limits).unwrap().to_dot(), abb().to_dot());
    }
}

#[test]
fn adjustments_also_work_in_the_input_and_an_overlay_adds_to_them() {
    let plain = figure(
        &drawn("p -> q [label=a]; q -> q [label=b]").nfa,
        &WriteOptions::default(),
    );
    let read = drawn(r#"q [nfa_move="0,1"]; p -> q [label=a, nfa_bend=-30]; q:s -> q:s [label=b]"#);
    assert_eq!((read.warnings, read.notes), (vec![], vec![]));
    let own = figure(&read.nfa, &overlaid("q [nfa_move=\"0,1\"]").unwrap());
    assert_eq!(
        own.states[1].centre().y,
        plain.states[1].centre().y + 2.0 * plain.step.y
    );
    assert_eq!(
        (edge(&own, "p", "q").bend_degrees(), loop_degrees(&own, "q")),
        (-30, 270)
    );

    let limits = Limits::default();
    let notes = read
        .nfa
        .minimize(&limits)
        .unwrap()
        .figure(&WriteOptions::default(), &limits)
        .unwrap()
        .notes;
    assert!(notes[0].kind == DiagnosticKind::Adjustment && !notes[0].is_about_overlay);
    assert_eq!(
        drawn("p -> q [label=a, nfa_bend=much]").warnings[0].kind,
        DiagnosticKind::UnknownSetting
    );
}

#[test]
fn ports_on_similar_statements_all_apply_and_are_kept_in_dot_output() {
    let nfa =
        drawn("p -> q [label=a];\np:s -> p:s [label=b];\nq:s -> q:s [label=b];\nq -> p [label=a]")
            .nfa;
    let figure = figure(&nfa, &WriteOptions::default());
    assert_eq!(
        ["p", "q"].map(|state| loop_degrees(&figure, state)),
        [270; 2]
    );
    assert!(nfa.to_dot().contains("headport=s, tailport=s"));
}

#[test]
fn the_layout_of_the_input_keeps_tikz_curves() {
    for (path, degrees, is_left) in [
        ("(p) edge[bend right=40] node[above] {a} (q)", -40, true),
        ("(p) edge[bend left] node[auto, swap] {a} (q)", 30, false),
        ("(p) edge[out=-60, in=240] node[below] {a} (q)", -60, false),
        ("(p) edge[\"a\"'] (q)", 0, false),
        ("(q) edge[<-, bend left=25] node[auto] {a} (p)", -25, false),
    ] {
        let nfa = reading(&format!(
            r"\begin{{tikzpicture}}[->] \node[state, initial] (p) at (0,0) {{p}}; \node[state, accepting] (q) at (3,0) {{q}};
            \path {path} (q) edge[loop right] node {{b}} () (p) edge[out=300, in=240, loop] node {{b}} (); \end{{tikzpicture}}"
        ))
        .nfa;
        let figure = figure(&nfa, &WriteOptions::default().with_layout(Layout::Input));
        let edge = edge(&figure, "p", "q");
        assert_eq!(
            (edge.bend_degrees(), label_is_left(edge)),
            (degrees, is_left),
            "{path}"
        );
        assert_eq!(
            ["p", "q"].map(|state| loop_degrees(&figure, state)),
            [270, 0]
        );
    }
}

#[test]
fn the_command_names_the_overlay_in_its_messages() {
    let folder = tempfile::tempdir().unwrap();
    let run = |statement: &str, flags: &[&str]| {
        std::fs::write(
            folder.path().join("o.dot"),
            format!("digraph {{ {statement} }}"),
        )
        .unwrap();
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_nfa-dot"));
        command
            .current_dir(&folder)
            .args(["--regex", "ab", "--overlay", "o.dot"])
            .args(flags);
        let output = command.output().unwrap();
        (
            output.status.code(),
            String::from_utf8(output.stderr).unwrap(),
        )
    };
    for (statement, flags, status, start) in [
        (
            "q9",
            &[][..],
            2,
            "o.dot:1:11: error: the figure has no state `q9`",
        ),
        ("q1 [nfa_move=x]", &[], 2, "o.dot:1:24: error: "),
        ("q1 [width=2]", &[], 0, "o.dot:1:15: note: "),
        (
            "",
            &["-Ttikz", "-Nwidth=2"],
            0,
            "<regex>: note: TikZ output ignores `width`",
        ),
    ] {
        let (code, messages) = run(statement, flags);
        assert!(
            code == Some(status) && messages.starts_with(start),
            "{messages}"
        );
    }
}

#[test]
fn unedited_dot_output_as_an_overlay_keeps_the_arcs_of_thompsons_construction() {
    let limits = Limits::default();
    let nfa = nfa_dot::read_regex("(a|b)*abb", &ReadOptions::default(), &limits)
        .unwrap()
        .nfa;
    let (options, mut copy) = (
        WriteOptions::default().with_layout(Layout::Book),
        Vec::new(),
    );
    nfa.write(&mut copy, &options, &limits).unwrap();
    let with_copy = options
        .clone()
        .with_overlay(Overlay::read(copy, &limits).unwrap());
    let bends = |options| {
        Vec::from_iter(
            figure(&nfa, options)
                .edges
                .iter()
                .map(FigureEdge::bend_degrees),
        )
    };
    assert_eq!(bends(&with_copy), bends(&options));
}
