//! Tests lessons, which explain an algorithm step by step with figures.

use nfa_dot::{
    Figure, Lesson, Limit, Limits, Names, Nfa, OutputFormat, Phase, ReadOptions, RegexSyntax,
    Runner, Showing, Topic, Working, WriteOptions,
};

use crate::support::*;

const TOPICS: [Topic; 3] = [Topic::Refinement, Topic::TableFilling, Topic::Elimination];
pub const METHODS: [&str; 4] = [
    "--method=refinement",
    "--method=table-filling",
    "--method=elimination",
    "--word=abb",
];

fn lesson(nfa: &Nfa, topic: &Topic) -> Lesson {
    nfa.lesson(
        topic,
        &WriteOptions::default().with_format(OutputFormat::Html),
        &Limits::default(),
    )
    .unwrap()
}

/// An NFA of three states whose subset construction finds five subsets and ∅.
pub const THREE: &str = " a b ε\n->*1 - 2 3\n2 2,3 3 -\n3 1 - -";
/// A DFA of eight states whose minimal DFA has five.
pub const EIGHT: &str = " 0 1\n->a b f\nb g c\n*c a c\nd c g\ne h f\nf c g\ng g e\nh g c";

fn lesson_with(input: &str, topic: &Topic, options: WriteOptions) -> Lesson {
    read_quietly(input)
        .lesson(topic, &options, &Limits::default())
        .unwrap()
}

fn names(figure: &Figure) -> Vec<&str> {
    let mut names: Vec<_> = figure.states.iter().map(|state| &*state.name).collect();
    names.sort_unstable();
    names
}

fn abb() -> Nfa {
    read_quietly(std::fs::read(ABB).unwrap())
}

fn highlighted(figure: &Figure) -> String {
    let states = figure
        .states
        .iter()
        .filter(|state| state.style.is_highlighted);
    states
        .map(|state| &*state.name)
        .collect::<Vec<_>>()
        .join(",")
}

fn labels(figure: &Figure) -> Vec<String> {
    let name = |state: usize| &figure.states[state].name;
    figure
        .edges
        .iter()
        .map(|edge| {
            format!(
                "{} {} {}",
                name(edge.from),
                edge.label.lines.concat(),
                name(edge.to)
            )
        })
        .collect()
}

#[test]
fn each_step_of_the_subset_construction_highlights_its_subset_and_adds_one_edge() {
    let steps = lesson(&abb(), &Topic::Refinement).steps;
    let [a, b, c, d, e] = [
        "0,1,2,4,7",
        "1,2,3,4,6,7,8",
        "1,2,4,5,6,7",
        "1,2,4,5,6,7,9",
        "1,2,4,5,6,7,10",
    ];
    let subsets: Vec<_> = steps[1..12]
        .iter()
        .map(|step| highlighted(&step.figures[0]))
        .collect();
    assert_eq!(subsets, [a, b, c, b, d, b, c, b, e, b, c]);
    for (edges, step) in steps[1..12].iter().enumerate() {
        assert_eq!(step.figures[1].edges.len(), edges);
    }
    assert_eq!(
        steps[9].text.to_string(),
        "From D = {1,2,4,5,6,7,9}, the edges on b lead to {5,10}. Its closure is \
         {1,2,4,5,6,7,10}. This subset is new, and is named E. It accepts, because its member 10 does."
    );
    let row = &steps[2].table.as_ref().unwrap().rows[0].cells;
    assert_eq!(
        row.iter().map(|cell| cell.1).collect::<Vec<_>>(),
        [Showing::Plain, Showing::Plain, Showing::Lit, Showing::Later]
    );
}

#[test]
fn a_label_shows_only_the_symbols_followed_so_far() {
    let steps = lesson(&read_quietly(drawing("p -> f [label=a]; p -> q [label=b]; p -> q [label=a]; p -> f [label=b]; f -> f [label=a]")), &Topic::Refinement).steps;
    assert_eq!(
        [2, 3].map(|step| labels(&steps[step].figures[1])),
        [["A a B"], ["A a,b B"]]
    );
}

#[test]
fn the_groups_have_numbers_and_the_merged_dfa_keeps_them() {
    let steps = lesson(&abb(), &Topic::Refinement).steps;
    let badges = |figure: &Figure| {
        figure
            .states
            .iter()
            .map(|state| state.badge.as_ref().unwrap().0.lines.concat())
            .collect::<String>()
    };
    let rounds: Vec<_> = steps[13..]
        .iter()
        .map(|step| badges(&step.figures[0]))
        .collect();
    assert_eq!(rounds, ["11112", "11112", "11132", "14132", "14132"]);
    assert_eq!(
        steps[14].text.to_string(),
        "In group 1, the symbol b sends A, B and C to group 1, but D to group 2. So D becomes group 3."
    );
    assert_eq!(badges(&steps[17].figures[1]), "1432");
}

#[test]
fn table_filling_marks_pairs_round_by_round() {
    let dfa = read_quietly(EIGHT);
    let steps = lesson(&dfa, &Topic::TableFilling).steps;
    let newly_marked = steps[..5].iter().map(|step| {
        let cells = step
            .table
            .as_ref()
            .unwrap()
            .rows
            .iter()
            .flat_map(|row| &row.cells);
        cells.filter(|cell| cell.1 == Showing::Lit).count()
    });
    assert_eq!(newly_marked.collect::<Vec<_>>(), [0, 7, 16, 2, 3]);
    assert_holds(&steps[4].text.to_string(), &["(a e)(b h)(d f)"]);
    assert_eq!(steps[5].figures[1].states.len(), 5);
}

#[test]
fn elimination_shows_the_automaton_before_and_after_and_uses_subscripts_in_text() {
    let steps = lesson(
        &read_quietly(" a b\n->*q1 q1 q2\nq2 q3 q2\nq3 q1 q2"),
        &Topic::Elimination,
    )
    .steps;
    assert_eq!(
        (
            steps[1].title.to_string(),
            highlighted(&steps[1].figures[0])
        ),
        ("Remove q₂".into(), "q2".into())
    );
    assert_eq!(
        labels(&steps[1].figures[1]),
        [
            "q1 a q1",
            "q1 bb*a q3",
            "q1 ε f",
            "q3 a q1",
            "q3 bb*a q3",
            "s ε q1"
        ]
    );
    assert_eq!(labels(&steps[4].figures[0]), ["s ((bb*a)*a)* f"]);
}

#[test]
fn states_keep_their_positions_and_every_lesson_ends_in_the_right_result() {
    for seed in 0..30 {
        let nfa = plain_nfa(seed);
        let minimal = nfa.minimize(&Limits::default()).unwrap().state_count();
        for topic in &TOPICS {
            let steps = lesson(&nfa, topic).steps;
            // Within a section, each step must draw its states where the previous step drew them.
            for pair in steps
                .windows(2)
                .skip(1)
                .filter(|pair| pair[0].section == pair[1].section)
            {
                let (before, after) = (&pair[0].figures[0], &pair[1].figures[0]);
                assert!(
                    before.bounds == after.bounds || *topic == Topic::Elimination,
                    "seed {seed}, {topic:?}"
                );
                for state in &after.states {
                    assert!(
                        before
                            .states
                            .iter()
                            .any(|earlier| (earlier.id, earlier.outline)
                                == (state.id, state.outline)),
                        "seed {seed}, {topic:?}"
                    );
                }
            }
            let last = steps.last().unwrap().figures.last().unwrap();
            assert_eq!(
                last.states.len(),
                if *topic == Topic::Elimination {
                    2
                } else {
                    minimal
                },
                "seed {seed}"
            );
        }
        let mut runner = Runner::new(&nfa);
        for (step, symbol) in lesson(&nfa, &Topic::Word("cab".into()))
            .steps
            .iter()
            .zip(["c", "a", "b", "a"])
        {
            assert_eq!(
                highlighted(&step.figures[0]),
                nfa.set_writer()(runner.states()).trim_matches(['{', '}', '∅'])
            );
            runner.step(nfa.alphabet().symbol(symbol).unwrap());
        }
    }
}

#[test]
fn one_step_can_be_written_in_each_figure_format_and_a_wrong_number_reports_the_step_count() {
    let svg = quiet(&["explain", ABB, "--step=3", "-Tsvg"], "");
    assert_eq!(
        svg_titles(&svg, &["highlight"]),
        ["1", "2", "3", "4", "6", "7", "8", "A->B", "B"]
    );
    assert_eq!(
        quiet(&["explain", ABB, "--step=3", "-Ttikz"], "")
            .matches("useasboundingbox")
            .count(),
        2
    );
    assert_eq!(
        quiet(&["explain", ABB, "--step=3", "-Tdot"], "")
            .matches("digraph")
            .count(),
        2
    );
    assert!(quiet(&["explain", ABB, "--step=3", "-Tpdf"], "").starts_with("%PDF"));
    for flags in [
        &["-Tsvg", "--step=19"][..],
        &["-Tsvg", "--step=0"],
        &["-Tpng"],
    ] {
        assert_holds(
            &refused(&[&["explain", ABB], flags].concat(), ""),
            &["18", "--step"],
        );
    }
    assert_holds(
        &refused(&["explain", ABB, "--word=abc"], ""),
        &["`c`", "alphabet"],
    );
    assert_holds(&refused(&["explain", ABB, "--figures"], ""), &["-T latex"]);
    assert_holds(&refused(&[ABB, "-Tbeamer"], ""), &["explain"]);
}

#[test]
fn a_lesson_keeps_the_users_word_and_notation_and_never_reuses_a_state_name() {
    let text = |flags: &[&str], input: &str| {
        quiet(&[&["explain"], flags].concat(), input).replace('\n', " ")
    };
    assert_holds(
        &text(&["--regex=a[^a]", "--word=ax"], ""),
        &["After ax", "the symbol x"],
    );
    assert!(!text(&[ABB, "--word=a", "--epsilon-text=λ"], "").contains('ε'));
    assert_holds(
        &text(&["--step=2"], " a\n->A A,B\n*B -"),
        &["The start is C = {A}"],
    );
    assert_holds(
        &text(&[METHODS[1], "--step=5"], " a\n->p q\n*q q\nu p"),
        &["No word reaches group"],
    );
}

#[test]
fn an_oversized_lesson_is_refused_with_the_name_of_the_limit() {
    let long_word = format!("--word={}", "a".repeat(41));
    for flags in [
        &["--regex=a{40}"][..],
        &["--regex=[ab]*a[ab]{20}"],
        &["--regex=[ab]*a[ab]{5}", METHODS[1]],
        &["--regex=a*", &long_word],
    ] {
        assert_holds(
            &refused(&[&["explain", "-Thtml"], flags].concat(), ""),
            &["--max-lesson-size", "40"],
        );
    }
    assert!(
        quiet(
            &["explain", "--regex=a*", &long_word, "--max-lesson-size=41"],
            ""
        )
        .contains("42. After")
    );
    let error = abb().lesson(
        &Topic::Refinement,
        &WriteOptions::default(),
        &Limits::default().with_max_lesson_size(10),
    );
    assert_eq!(error.unwrap_err().limit(), Some(Limit::LessonSize));
    assert_holds(
        &refused(&["explain", ABB, "-Thtml", "--max-memory=200K"], ""),
        &["the lesson", "--max-memory"],
    );
    assert_holds(
        &refused(
            &["explain", "--regex=a{300}", METHODS[1], "--max-memory=8M"],
            "",
        ),
        &["--max-memory"],
    );
}

#[test]
fn names_and_symbols_are_escaped_in_html_and_markdown() {
    let hostile = r#"digraph { i [shape=point]; i -> p; p [shape=doublecircle, label="</script><b id='x'>&"]
        p -> p [label="'<'"]; p -> q [label="'\"'"]; p -> q [label="'<'"]; q -> p [label="'&'"] }"#;
    for flags in [
        &["draw"][..],
        &["explain"],
        &["explain", METHODS[1]],
        &["explain", METHODS[2]],
        &["explain", "--word=<\"&"],
    ] {
        let page = quiet(&[flags, &["-Thtml"]].concat(), hostile);
        assert!(
            !page.contains("<b ")
                && page.matches("</script>").count() == page.matches("<script").count(),
            "{flags:?}"
        );
    }
    for (regex, written) in [("#", "\\#"), ("-", "\\-"), ("1\\)", "1\\\\)")] {
        assert_eq!(
            quiet(&["explain", METHODS[2], "--regex", regex, "-Tmarkdown"], "")
                .lines()
                .last(),
            Some(written)
        );
    }
}

#[test]
fn the_options_and_the_topic_decide_between_a_lesson_and_a_plain_explanation() {
    let (nfa, plain) = (abb(), WriteOptions::default());
    let working = |method, word, options: &WriteOptions| {
        nfa.working(&Topic::choose(method, word)?, options, &Limits::default())
    };
    assert!(matches!(
        working(None, None, &plain),
        Ok(Working::Refinement(_))
    ));
    assert!(matches!(
        working(Some("table-filling"), None, &plain),
        Ok(Working::TableFilling(_))
    ));
    assert!(matches!(
        working(Some("elimination"), None, &plain),
        Ok(Working::Elimination(_))
    ));
    assert!(matches!(
        working(None, Some("ab"), &plain),
        Ok(Working::Lesson(_))
    ));
    assert!(matches!(
        working(None, None, &plain.clone().with_step(2)),
        Ok(Working::Lesson(_))
    ));
    assert!(working(Some("guessing"), None, &plain).is_err());
    assert!(working(Some("elimination"), Some("ab"), &plain).is_err());
    for flags in [
        &["--order=1"][..],
        &["--only=subsets", METHODS[2]],
        &["--only=subsets", METHODS[3]],
    ] {
        let flag = flags[0].split('=').next().unwrap();
        assert_holds(&refused(&[&["explain", ABB], flags].concat(), ""), &[flag]);
    }
}

#[test]
fn each_phase_can_be_taught_alone() {
    for topic in &TOPICS[..2] {
        let only =
            |phase| lesson_with(THREE, topic, WriteOptions::default().with_only(phase)).steps;
        let subsets = only(Phase::Subsets);
        assert!(
            subsets.len() == 13
                && subsets
                    .iter()
                    .all(|step| step.section == "Subset construction")
        );
        let minimization = only(Phase::Minimization);
        assert!(
            minimization
                .iter()
                .all(|step| step.section != "Subset construction")
        );
        assert_eq!(
            names(&minimization[0].figures[0]),
            ["A", "B", "C", "D", "E"]
        );
    }
    let [subsets, minimization] = ["--only=subsets", "--only=minimization"]
        .map(|only| quiet(&["explain", only, "--names=compact", "--complete"], THREE));
    assert!(
        subsets.contains("∅    ∅        ∅    ∅") && !subsets.contains("Round"),
        "{subsets}"
    );
    assert!(
        minimization.contains("Round 1: (13 123)(2 ∅)(23 3)") && !minimization.contains("closure"),
        "{minimization}"
    );
}

#[test]
fn names_and_the_dead_state_apply_from_the_first_step() {
    let options = WriteOptions::default()
        .with_names(Names::Subsets)
        .with_keeps_dead_state(true);
    let all = ["{1,2,3}", "{1,3}", "{2,3}", "{2}", "{3}", "∅"];
    let steps = lesson_with(THREE, &Topic::Refinement, options.clone()).steps;
    assert_eq!(names(&steps[1].figures[1]), ["{1,3}"]);
    assert_eq!(names(&steps[14].figures[1]), all);
    assert_eq!(steps[15].title.to_string(), "The first groups");
    for step in lesson_with(THREE, &Topic::TableFilling, options).steps {
        assert_eq!(names(step.figures.last().unwrap()), all);
    }
    let lettered = lesson_with(
        THREE,
        &Topic::Word("b".into()),
        WriteOptions::default().with_names(Names::Letters),
    );
    assert_eq!(highlighted(&lettered.steps[0].figures[0]), "A,C");
}

#[test]
fn no_state_of_the_nfa_is_highlighted_when_the_subset_found_is_empty() {
    for (keeps_dead_state, in_dfa) in [(false, ""), (true, "∅")] {
        let steps = lesson_with(
            THREE,
            &Topic::Refinement,
            WriteOptions::default().with_keeps_dead_state(keeps_dead_state),
        )
        .steps;
        let step = &steps[9];
        assert_eq!(step.title.to_string(), "From D on b");
        assert_eq!(
            [0, 1].map(|figure| highlighted(&step.figures[figure])),
            ["", in_dfa]
        );
        assert_eq!(
            [0, 1].map(|figure| step.figures[figure]
                .caption
                .as_ref()
                .unwrap()
                .lines
                .concat()),
            ["NFA", "DFA"]
        );
    }
}

#[test]
fn a_split_highlights_the_edges_of_one_group_on_one_symbol() {
    let steps = lesson(&read_quietly(EIGHT), &Topic::Refinement).steps;
    let edges = |step: usize| {
        let figure = &steps[step].figures[0];
        let all = labels(figure).into_iter().zip(&figure.edges);
        all.filter(|(_, edge)| edge.style.is_highlighted)
            .map(|(label, _)| label)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        edges(2),
        ["a 0 b", "b 0 g", "f 0 c", "g 0 g", "e 0 h", "h 0 g"]
    );
    assert_eq!(edges(3), ["a 1 f", "b 1 c", "g 1 e", "e 1 f", "h 1 c"]);
    assert_holds(
        &steps[3].text.to_string(),
        &["The symbol 1 sends a, g and e to group 1, but b and h to group 2."],
    );
}

#[test]
fn the_colours_of_groups_differ_clearly() {
    let nfa = nfa_dot::read_regex("a{8}", &ReadOptions::default(), &Limits::default())
        .unwrap()
        .nfa;
    let steps = lesson(&nfa, &Topic::TableFilling).steps;
    let fills = steps.last().unwrap().figures[0]
        .states
        .iter()
        .map(|state| state.style.fill.unwrap());
    let colours: Vec<_> = fills.map(|fill| fill.rgb).collect();
    assert_eq!(colours.len(), 10);
    for (index, one) in colours.iter().enumerate() {
        for other in &colours[..index] {
            assert!(
                one.iter().zip(other).any(|(a, b)| a.abs_diff(*b) >= 0x60),
                "{one:?} and {other:?}"
            );
        }
    }
}

#[test]
fn states_are_eliminated_in_the_order_given() {
    let removed = |input: &str, order: &str| {
        let text = quiet(&["explain", METHODS[2], "--order", order], input);
        let names = text
            .lines()
            .filter_map(|line| line.strip_prefix("Remove ")?.split('.').next());
        names.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(removed(THREE, "2,1,3"), "2 1 3");
    assert!(removed(THREE, "1").starts_with("1 ") && removed(THREE, "1").len() == 5);
    let subsets = quiet(&["determinize", "--names=subsets"], THREE);
    assert!(removed(&subsets, "{1,2,3}, {2}").starts_with("{1,2,3} {2} "));
    assert_eq!(
        removed(&drawing("p -> f [label=a]; u -> p [label=a]"), "u,f,p"),
        "f p"
    );
    assert_holds(
        &refused(&["explain", METHODS[2], "--order=2,4"], THREE),
        &["`4`", "did you mean"],
    );
    assert_holds(
        &refused(&["explain", METHODS[2], "--order=2,1,2"], THREE),
        &["`2` twice"],
    );
}

#[test]
fn a_new_label_is_shown_before_it_is_simplified() {
    let input = drawing("p -> f [label=a]; p -> q [label=b]; q -> f [label=a]");
    let steps = lesson_with(
        &input,
        &Topic::Elimination,
        WriteOptions::default().with_order(["q"]),
    )
    .steps;
    assert_holds(
        &steps[1].text.to_string(),
        &["the result is a+ba, which simplifies to (ε+b)a: the common part is factored out"],
    );
    assert_holds(
        &quiet(&["explain", METHODS[2], "--order=q"], &input),
        &["result  simplified\np     f   a|ba    b?a"],
    );

    let limits = Limits::default();
    for (seed, &syntax) in (0..120).zip(RegexSyntax::ALL.iter().cycle()) {
        let mut options = ReadOptions::default();
        options.regex_syntax = Some(syntax);
        let read = |regex: &str| nfa_dot::read_regex(regex, &options, &limits).unwrap().nfa;
        let working = plain_nfa(seed)
            .explain_elimination(syntax, &limits)
            .unwrap();
        for edge in working.steps().iter().flat_map(|step| &step.edges) {
            let plain = working.unsimplified(edge).unwrap();
            assert!(
                is_equivalent(&read(&plain), &read(&edge.regex)),
                "{plain} and {}",
                edge.regex
            );
        }
    }
}

#[test]
fn each_tikz_picture_that_uses_the_nfachar_macro_defines_it() {
    let input = drawing("p -> f [label=\"µ\"]; p -> p [label=\"µ,'\t'\"]");
    for flags in [
        &["-Tbeamer"][..],
        &["-Tlatex", "--figures"],
        &["-Ttikz", "--step=3"],
    ] {
        let tex = quiet(&[&["explain", "-q"], flags].concat(), &input);
        let pictures = tex
            .split("\\begin{tikzpicture}")
            .filter(|picture| picture.contains("\\nfachar{"));
        let are_defined: Vec<_> = pictures
            .map(|picture| picture.contains("\\providecommand\\nfachar"))
            .collect();
        assert!(
            !are_defined.is_empty() && !are_defined.contains(&false),
            "{flags:?}"
        );
    }
}

pub mod interop {
    use super::*;

    #[test]
    #[ignore = "needs pdflatex with TikZ: run `make test-interop`"]
    fn the_handout_for_an_nfa_of_three_states_has_at_most_four_pages() {
        // This NFA reaches all eight subsets, and no two of the subsets can be merged.
        let worst = " a b µ\n->*p q - p\nq r p,q -\nr p p,r q";
        for (input, names) in [(THREE, "letters"), (worst, "letters"), (worst, "subsets")] {
            let document = quiet(
                &[
                    "explain",
                    "-Tlatex",
                    "--figures",
                    "--standalone",
                    "--complete",
                    "-q",
                    "--names",
                    names,
                ],
                input,
            );
            let log = pdflatex(&document, tempfile::tempdir().unwrap().path());
            assert!(
                (1..=4).any(|pages| log.contains(&format!("main.pdf ({pages} page")))
                    && !log.contains("Overfull"),
                "{log}"
            );
        }
    }

    #[test]
    #[ignore = "needs pdflatex with TikZ and Beamer: run `make test-interop`"]
    fn nothing_overflows_a_slide_or_a_page() {
        let remainders: String = (0..7)
            .map(|state| {
                format!(
                    "{}r{state} r{} r{}\n",
                    if state == 0 { "->*" } else { "" },
                    2 * state % 7,
                    (2 * state + 1) % 7
                )
            })
            .collect();
        let (remainders, tricky) = (format!(" a b\n{remainders}"), tricky_nfa(3).to_dot());
        let cases = [
            (&["-Tbeamer", "--regex=(a|b)*b"][..], ""),
            (&["-Tbeamer", METHODS[2], "--order=r1,r2"], &remainders),
            (&["-Tbeamer", METHODS[1], "-q"], &tricky),
            (&["-Tlatex", "--figures", METHODS[3]], &remainders),
            (&["-Tlatex", METHODS[2]], &remainders),
            (&["-Tlatex", METHODS[1], "--regex=a{19}"], ""),
            (&["-Tlatex", "--regex=(a|b|c|d|e|f|g|h|i|j|k|l)*m"], ""),
        ];
        for (flags, input) in cases {
            let document = quiet(&[&["explain", "--standalone"], flags].concat(), input);
            let log = pdflatex(&document, tempfile::tempdir().unwrap().path());
            assert!(!log.contains("Overfull"), "{flags:?}: {log}");
        }
    }
}
