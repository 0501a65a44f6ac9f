//! Tests reading transition tables in the many styles that people type.

use fastrand::Rng;
use nfa_dot::{Alphabet, Limits, Nfa, ReadOptions};

use crate::support::*;

/// Tables that all accept the same language: the words over 0 and 1 whose second-last symbol is 1.
#[rustfmt::skip]
const ONE_LANGUAGE: &[&str] = &[
    // Separators, and tables inside quotes or comments
    "> Q 0 1\n> >x x x,y\n> y z z\n> *z - -\n",
    "Given:\n> > | | 0 | 1 |\n> > |-|-|-|\n> > | >x | x | x,y |\n> > | y | z | z |\n> > | *z | | |\n",
    "      ,  0 ,  1\n  ->x ,  x , \"x,y\"\n    y ,  z ,  z\n   *z ,    ,\n",
    "δ,0,1\n->x,{x},{x,y}\ny,{z},{z}\n*z,{},{}\n",
    "state\t\t0\t1\n->x\tx\tx,y\ny\tz\tz\n*z\t-\t-\n",
    "Current State 0 1\n-> x x x,y\ny z z\n* z - -\n\n* marks a final state\n",
    "δ || 0 | 1\n→x || x | x,y\ny || z | z\n*z || ϕ | ϕ\n",
    "// | | 0 | 1 |\n// | ->x | x | x,y |\n// | y | z | z |\n// | *z | | |\n",
    "/*\n * Q 0 1\n * ->x x x,y\n * y z z\n * *z - -\n */\n",
    // Headers
    "| | Input 0 | Input 1 |\n|--|--|--|\n| →x | x | x, y |\n| y | z | z |\n| *z | | |\n",
    "q\tδ(q,0)\tδ(q, 1)\n→x\tx\tx,y\ny\tz\tz\n*z\n",
    "Present state  Next state on 0  Next state on 1\n->x  x  x,y\ny  z  z\n*z  -  -\n",
    "| State | Next state | | Final |\n|-|-|-|-|\n| | 0 | 1 | |\n| →x | x | x,y | |\n| y | z | z | |\n| z | | | ✓ |\n",
    "Present State Next State for Input 0 Next State for Input 1\n->x x x,y\ny z z\n*z - -\n",
    // Start and accepting markers
    "Q 0 1\n→x x x,y\ny z* z*\nz* - -\n",
    "Q 0 1\nx (start) x x,y\ny z z\nz (F) - -\n",
    "Q;0;1\nx-;x;x,y\ny;z;z\nz+;;\n",
    "Q 0 1\n>x x x,y\ny z z\n@z - -\n",
    "0 1\nE 4 4 4,5\n5 6 6\nS 6 - -\n",
    "| | | 0 | 1 |\n| start | x | x | x,y |\n| | y | z | z |\n| final | z | | |\n",
    "| | 0 | 1 |\n| $\\rhd q_{10}$ | q₁₀ | q10, q_1 |\n| q<sub>1</sub> | q2 | q2 |\n| $q_2^*$ | | |\n",
    // Extra columns
    "state,start,accept,0,1\n0,1,0,0,\"0,1\"\n1,0,0,2,2\n2,0,1,,\n",
    "| Description | State | 0 | 1 |\n| waits | →x | x | x,y |\n| saw it | y | z | z |\n| done | *z | | |\n",
    "| State | Type | 0 | 1 |\n| x | initial | x | x,y |\n| y | non-final | z | z |\n| z | final | | |\n",
    "Q  0  1\n->x  x  x,y  // may guess\ny  z  z\n*z  (the end)\n",
    "| Q | 0 | 1 | ε-closure |\n| →x | x | x,y | x |\n| y | z | z | y |\n| *z | | | z |\n",
    "| Q | 0 | 1 | Notes |\n| x | x | x,y | Start state |\n| y (starts with 1) | z | z | |\n| z | | | Accepting, done |\n",
    // Other layouts
    "|  | →x | y | *z |\n| 0 | x | z | |\n| 1 | x,y | z | |\n",
    "| State | Input | Next state |\n| →x | 0 | x |\n| | 1 | x, y |\n| y | 0,1 | *z |\n",
    // Text around the table
    "x is the start state, and z is the only accepting state.\n\nQ 0 1\ny z z\nx x x,y\nz - -\n",
    "N = ({x, y, z}, {0, 1}, δ, x, {z})\n\n| | 0 | 1 |\n| y | z | z |\n| x | x | x,y |\n\nSo δ(y, 0) = z.\n",
    "$$\\begin{array}{r||c|c} & 0 & 1 \\\\ \\hline \\to x & \\{x\\} & \\{x,y\\} \\\\ y & z & z \\\\[1ex] {}^{*}z & & \\end{array}$$",
];

#[test]
fn each_style_is_read_without_warnings_in_any_encoding_and_line_ending() {
    let regex = nfa_dot::read_regex("[01]*1[01]", &ReadOptions::default(), &Limits::default());
    let expected = regex.unwrap().nfa;
    let fixture = std::fs::read_to_string("fixtures/typed/tabular.tex").unwrap();
    for table in ONE_LANGUAGE.iter().copied().chain([fixture.as_str()]) {
        for bytes in in_each_encoding(table) {
            assert!(is_equivalent(&read_quietly(bytes), &expected), "{table}");
        }
    }
    assert_language(&quiet(&["fixtures/typed/table.md"], ""), "0*1(0|10*1)*");
    assert_language(&quiet(&["fixtures/typed/table.txt"], ""), "(0|1(01*0)*1)*");
}

pub fn in_each_encoding(text: &str) -> [Vec<u8>; 4] {
    let windows = text.replace('\n', "\r\n");
    let utf16 = "\u{feff}".encode_utf16().chain(windows.encode_utf16());
    [
        text.into(),
        text.replace('\n', "\r").into(),
        utf16.flat_map(u16::to_le_bytes).collect(),
        windows.into(),
    ]
}

#[test]
fn neither_a_row_nor_a_title_is_taken_for_the_header() {
    for table in [
        "Q x y\n7 0 1\n->0 0 1\n*1 - -\n",
        "x y\n7 0 1\n->0 0 1\n*1 - -\n",
        "Task 1\nQ x y\n->0 0 1\n*1 - -\n",
    ] {
        assert_language(&quiet(&[], table), "x*y");
    }
    assert_holds(
        &refused(
            &[],
            "| | x | y |\n| p | f | q |\n| q | r | f |\n| *r | s | s |\n| s | r | s |\n",
        ),
        &[":2:7:", "`f` has no row"],
    );
    assert_language(&quiet(&[], "Q x\nA\n->*B B\n"), "x*");
    assert_language(&quiet(&[], "Q ( )\n->p q -\n*q - q\n"), r"\(\)*");
    assert_language(&quiet(&[], "Part 2\nQ;2\n->2;3\n*3;\n"), "2");
    assert_holds(
        &refused(&[], "Q x y\n7 0 9\n8 0 1\n->0 0 1\n*1 - -\n"),
        &[":2:5:", "`9` has no row"],
    );
}

#[test]
fn a_character_that_is_part_of_a_name_is_not_read_as_a_marker() {
    assert_language(&quiet(&[], "Q a b\n->0 +1 -1\n*+1 - -\n-1 - -\n"), "a");
    assert_language(&quiet(&[], "Q a b\n->p q* r\nq* - -\n*r - -\n"), "b");
    assert_language(&quiet(&[], "Q a b\n->S E -\n*E - S\n"), "a(ba)*");
}

#[test]
fn headings_that_look_like_captions_are_symbols_if_all_headings_are_words() {
    let nfa = read_quietly("Q,start,note,on hook\n->*0,1,0,0\n1,1,0,1\n");
    assert_eq!(nfa.alphabet(), &Alphabet::new(["start", "note", "on hook"]));
}

#[test]
fn each_guess_gets_a_message() {
    let cases = [
        (
            "| | a |\n| →p | q |\n| **q** | |\n",
            "warning: no state is marked as accepting, so the states in bold",
            "a",
        ),
        (
            "Q a\n->A BC\nB -\n*C -\n",
            "warning: `BC` has no row, and was read as several",
            "a",
        ),
        (
            "Q a\n->p *q\nq -\n",
            "warning: this target is marked as accepting",
            "a",
        ),
        (
            "| | a | Why |\n| →p | q | one more |\n| *q | | done |\n",
            "warning: the column `Why`",
            "a",
        ),
        (
            "state a\n->p q 0\nq - 1\n",
            "warning: this column of 0 and 1",
            "a",
        ),
        (
            "Q a\n->p q\n*q -\n\nThen:\n\nQ b\n->p q\n*q -\n",
            "warning: this is another table",
            "a",
        ),
        (
            "Q a\n->p q\n*q -\n\nand also this:\n*r p\n",
            "note: this line looks like a row",
            "a",
        ),
        (
            "F = {p}\n\nQ a\n->p q\n*q -\n",
            "note: this differs from the table's marks",
            "a",
        ),
        (
            "Q a\n->p q\n*q -\n\nδ(q, a) = p\n",
            "note: the table has no such transition",
            "a",
        ),
        ("Q a\n->p† q\n*q -\n", "note: `p†` was read as a name", "a"),
        (
            "Q x=0 x=1\n->p q -\n*q - -\n",
            "note: this column's symbol was read as `0`",
            "0",
        ),
        (
            "Q    a    b\n->p  q p\n*q   -    -\n",
            "can also be read",
            "b*a",
        ),
    ];
    for (table, message, language) in cases {
        let outcome = run(&[], table);
        assert_holds(&outcome.err, &[message, "help:"]);
        assert_language(&outcome.out, language);
    }
}

const NAMES: &[[&str; 5]] = &[
    ["0", "1", "2", "3", "4"],
    ["1", "2", "3", "4", "5"],
    ["q0", "q1", "q2", "q3", "q4"],
    ["P", "Q", "R", "S", "T"],
    ["A", "B", "E", "F", "S"],
    ["a", "b", "c", "d", "q"],
    ["idle", "start", "busy", "final", "dead"],
];
const SYMBOLS: &[[&str; 3]] = &[
    ["a", "b", "c"],
    ["0", "1", "2"],
    ["1", "2", "3"],
    ["x", "y", "z"],
    ["coin", "push", "kick"],
];

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Returns a random automaton, and its table as rows of cells. The first row is the header.
fn random_table(rng: &mut Rng, may_leave_empty: bool) -> (Nfa, Vec<Vec<String>>) {
    let (mut names, symbols) = (
        pick(rng, NAMES)[..rng.usize(1..=5)].to_vec(),
        &pick(rng, SYMBOLS)[..rng.usize(1..=3)],
    );
    rng.shuffle(&mut names);
    let mut nfa = Nfa::new(Alphabet::new(symbols));
    let states: Vec<_> = names.iter().map(|name| nfa.add_state(name)).collect();
    let (start, accepting) = (rng.usize(..names.len()), rng.usize(..names.len()));
    nfa.add_start(states[start]);
    let start_mark = pick(rng, &["->@", "→@", "→ @", ">@", "@ (start)"]);
    let accepting_mark = pick(rng, &["*@", "* @", "@*", "@ (final)"]);
    let list = pick(rng, &["@", "{@}"]);
    let none = pick(
        rng,
        &["-", "∅", "{}", ""][..3 + usize::from(may_leave_empty)],
    );
    let heading = if may_leave_empty && symbols[0].len() == 1 {
        pick(rng, &["@", "@", "Input @", "on @"])
    } else {
        "@"
    };
    let corner = pick(rng, &["", "δ", "state", "Q", "Zustand", "tila"]);
    let headings = symbols.iter().map(|symbol| heading.replace('@', symbol));
    let mut lines = vec![
        [corner.to_owned()]
            .into_iter()
            .chain(headings)
            .collect::<Vec<_>>(),
    ];
    let max_targets = rng.usize(1..3);
    for (row, &from) in states.iter().enumerate() {
        let mut name = names[row].to_owned();
        if row == accepting || rng.u8(..4) == 0 {
            nfa.set_accepting(from, true);
            name = accepting_mark.replace('@', &name);
        }
        let mut line = vec![if row == start {
            start_mark.replace('@', &name)
        } else {
            name
        }];
        for symbol in nfa.alphabet().symbols() {
            let count = if rng.u8(..5) == 0 {
                0
            } else {
                rng.usize(1..=max_targets)
            };
            let targets = rng.choose_multiple(0..names.len(), count);
            for &target in &targets {
                nfa.add_edge(from, Some(symbol), states[target]);
            }
            let members: Vec<_> = targets.iter().map(|&target| names[target]).collect();
            line.push(if count == 0 {
                none.into()
            } else {
                list.replace('@', &members.join(","))
            });
        }
        lines.push(line);
    }
    (nfa, lines)
}

/// Returns a random automaton, and its table typed in a random style.
fn random_table_text(rng: &mut Rng) -> (Nfa, String) {
    let style = rng.usize(..8);
    let (nfa, lines) = random_table(rng, style > 1);
    let line = |cells: &Vec<String>| {
        let each = |spelt: &dyn Fn(&String) -> String| cells.iter().map(spelt).collect::<Vec<_>>();
        match style {
            0 => cells.join(" ").trim().to_owned(),
            1 => each(&|cell| format!("{cell:26}")).concat(),
            2 => cells.join("\t"),
            3 => each(&|cell| {
                if cell.contains(',') {
                    format!("\"{cell}\"")
                } else {
                    cell.clone()
                }
            })
            .join(","),
            4 => cells.join(";"),
            5 => cells.join(" | "),
            6 => format!("| {} |", cells.join(" | ")),
            _ => cells.join(" & ").replace('{', "\\{").replace('}', "\\}") + " \\\\",
        }
    };
    let mut lines: Vec<_> = lines.iter().map(line).collect();
    if style == 7 {
        lines.insert(0, "\\begin{tabular}{l|lll}".into());
        lines.push("\\end{tabular}".into());
    } else if style > 4 || rng.u8(..4) == 0 {
        lines.insert(1, "-----".into());
    }
    let title = pick(
        rng,
        &[
            "",
            "",
            "Sheet 1\n",
            "Exercise 2\n\n",
            "The transition table:\n",
            "Automaton A\n",
            "Table 1 2\n",
        ],
    );
    let legend = pick(
        rng,
        &[
            "",
            "",
            "",
            "\n* marks the final states\n",
            "\nIt accepts 0, 1 and a.\n",
        ],
    );
    let text = format!("{title}{}\n{legend}", lines.join("\n"));
    let margin = pick(rng, &["", "", "", "  ", "> "]);
    (
        nfa,
        text.lines()
            .map(|line| format!("{margin}{line}\n"))
            .collect(),
    )
}

#[test]
fn no_random_table_is_misread_without_a_message() {
    const TABLES: u64 = 4_000;
    let (mut misread, mut not_quiet) = (Vec::new(), Vec::new());
    for seed in 0..TABLES {
        let (nfa, table) = random_table_text(&mut Rng::with_seed(seed));
        match nfa_dot::read(&table, &ReadOptions::default(), &Limits::default()) {
            Ok(reading)
                if reading.warnings.is_empty() && notes_on_notation(&reading).is_empty() =>
            {
                misread.extend((!is_equivalent(&reading.nfa, &nfa)).then_some(table));
            }
            Ok(reading) => not_quiet.push(format!(
                "{table}{}\n",
                reading
                    .warnings
                    .iter()
                    .chain(&reading.notes)
                    .next()
                    .unwrap()
            )),
            Err(error) => not_quiet.push(format!("{table}{error}\n")),
        }
    }
    let sample = |tables: &[String]| {
        format!(
            "{} tables, such as\n{}",
            tables.len(),
            tables[..tables.len().min(25)].join("=====\n")
        )
    };
    assert!(
        misread.is_empty(),
        "misread: {}\nnot quiet: {}",
        sample(&misread),
        sample(&not_quiet)
    );
    assert!(
        not_quiet.len() as u64 <= TABLES / 500,
        "not quiet: {}",
        sample(&not_quiet)
    );
}

#[test]
fn a_multicolumn_cell_applies_to_each_column_that_it_spans() {
    let table = r"\begin{tabular}{cccc} & \multicolumn{3}{c}{Input} \\ & x & y & z \\
        $\to u$ & \multicolumn{2}{c}{v} & u \\ $*v$ & u & \multicolumn{2}{c}{v} \end{tabular}";
    assert_language(&quiet(&[], table), "z*[xy]([yz]|xz*[xy])*");
}

#[test]
fn a_helper_column_is_never_read_as_a_symbol_without_a_note() {
    let with = |heading| format!("| Q | x | {heading} |\n| →u | v | u |\n| *v | - | v |\n");
    for heading in ["E(s)", "ε*(q)", "Same as"] {
        assert_language(&noted(&[], with(heading), "left out"), "x");
    }
    for heading in ["g(q)", "coin in"] {
        noted(&[], with(heading), "looks like a caption");
    }
}
