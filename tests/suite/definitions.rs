//! Tests reading and writing formal definitions, such as `Q = {q0, q1}` and `δ(q0, a) = q1`.

use nfa_dot::{ErrorKind, Limits, Names, Nfa, OutputFormat, ReadOptions, WriteOptions};

use crate::support::*;
use crate::typed_tables::in_each_encoding;

/// Writes NFAs and DFAs with unusual names and symbols in `format`. Asserts that each one reads
/// back without warnings, and with the same language and alphabet.
pub fn assert_round_trips(format: OutputFormat) {
    let limits = Limits::default();
    let special = [
        drawing(r#"p -> f [label="[^a'x  y',$]"]; f -> p [label="'x  y'"]"#),
        drawing(r#"p -> f [label="[^]"]"#),
        drawing(
            r#"p -> S [label=S]; S -> s [label=p]; s -> "{p}" [label="'e'"]; "{p}" -> F [label="'E'"]; F -> f [label=ε]"#,
        ),
        drawing(
            r#"p -> Q [label="'none'"]; Q -> none [label=0]; none -> 1 [label=1]; 1 -> final [label=a]; final -> f [label="'for'"]"#,
        ),
        "digraph { nfa_start=\"\"; nfa_accept=p; p }".into(),
        "digraph { nfa_start=state; nfa_accept=\"\"; nfa_alphabet=\"b,a\"; state }".into(),
    ];
    let automata = (0..1500)
        .map(tricky_nfa)
        .chain((0..200).map(plain_nfa))
        .chain(special.map(read_quietly));
    for (seed, nfa) in automata.enumerate() {
        let dfa = nfa.determinize(&limits).unwrap().complete(&limits).unwrap();
        let options = WriteOptions::default()
            .with_format(format)
            .with_names(Names::ALL[seed % Names::ALL.len()]);
        let mut subsets = Vec::new();
        dfa.write(&mut subsets, &options, &limits).unwrap();
        for text in [
            written(&nfa, format).unwrap(),
            String::from_utf8(subsets).unwrap(),
        ] {
            let back: Nfa = read_quietly(&text);
            assert!(
                is_equivalent(&back, &nfa) && back.alphabet() == nfa.alphabet(),
                "seed {seed}:\n{text}"
            );
            assert!(!text.contains(|c: char| c.is_control() && c != '\n'));
        }
    }
}

#[test]
fn every_definition_that_we_write_reads_back_without_warnings() {
    assert_round_trips(OutputFormat::Definition);
}

#[test]
fn a_definition_is_written_in_textbook_style() {
    let expected = "Q = {q0, q1}\nΣ = {a}\nstart = q0\nF = {q1}\nδ(q0, a) = q1\n";
    assert_eq!(quiet(&["--regex", "a", "-Tdefinition"], ""), expected);
}

#[test]
fn definitions_are_read_as_people_write_them() {
    let definitions = [
        "Q = {u, v}\nΣ = {x, y}\ns = u\nF = {v}\nδ(v, y) = v\nδ(u, x) = v\n",
        "A = <Σ, K, i, T, d>, K = {1, 2}, i = 1, T = {2}\nd(2,y) -> 2; d(1,x) -> 2\n",
        "A = ({x, y}, {u, v}, δ, u, {v}) with δ(v, y) = δ(u, x) = v.\n",
        "- **States:** {q₀, …, q₃}\n- `q₀` is the initial state\n- Final states: q₃\n- δ(q_3, y) = {q3}\n- δ(q0, x) = q1, q3\n",
        "Estado inicial: u\nEstados finales: {v}\nδ = {(v, y, v),\n     (u, x, v)}\n",
        "v final, u initial\nδ(v, y) = v, δ(u, x) = v\n",
        "- v: has seen an x (accepting)\n- u: start state (nothing yet)\n\nδ(v, y) = v, δ(u, x) = v\n",
        "u为初始状态，F_D = {v}\nδ(v, y) = v, δ(u, x) = v\n",
        "- States: {u, v}, Alphabet: {x, y}\n- Start: u, Accept: {v}\n- δ(u, x) = v, δ(v, y) = v\n",
        "Start:\n  u\nFinal states:\n- v (entered)\n- w\n\nδ(u, x) = v, δ(v, y) = w, δ(w, y) = w\n",
        "start state u\nv and w are accepting\n(v, y) → w\n(w, y) → w\n(u, x) → v\n",
        "\\[ M = (\\{u, v\\}, \\{\\mathtt{x}, \\mathtt{y}\\}, \\delta, u, \\{v\\}) \\] % not \\delta(u, y) = v\n\\[ \\delta(u, x) = v \\quad \\delta(v, y) = v \\]\n",
        "Start: {1}\nF = {{1,2}}\nδ({1}, x) = {2, 1}\nδ({1,2}, y) = {1,2}\nδ*({1}, xy) = {1,2}\n",
    ];
    for bytes in definitions.into_iter().flat_map(in_each_encoding) {
        assert_language(&quiet(&[], bytes), "xy*");
    }
    assert_language(&quiet(&["fixtures/typed/definition.txt"], ""), "[xy]*x");
    assert_language(&quiet(&["fixtures/typed/definition.tex"], ""), "[01]*0");
    assert_language(
        &quiet(
            &["--from=definition"],
            "start = u\nF = {v}\n\nQ x\nu v\nv -\n",
        ),
        "x",
    );
}

#[test]
fn invalid_transitions_are_refused_with_their_location() {
    let cases = [
        (
            "δ(u, x, Z) = (v, ZZ)",
            ":3:3: error: this transition depends on more",
        ),
        (
            "δ(u, x) = (v, y, R)",
            ":3:11: error: the result of this transition is a tuple",
        ),
        ("δ(u, c) = v", ":3:6: error: the symbol `c` is not in Σ"),
        ("δ(u, x) = v if x is odd", ":3:13: error: a condition"),
        (
            "δ(u, x) = {u} ∪ {v}",
            ":3:15: error: a condition or a formula",
        ),
        ("for all x: δ(u, x) = v", ":3:1: error: a condition"),
        ("δ(u, x) =", ":3:3: error: this transition is not followed"),
    ];
    for (line, message) in cases {
        assert_holds(
            &refused(&[], format!("Σ = {{x}}\nstart = u, F = {{v}}\n{line}\n")),
            &[message, "help:"],
        );
    }
}

#[test]
fn each_guess_about_a_definition_gets_a_warning() {
    let cases = [
        ("F = {v}", "no start state"),
        ("start = u", "no accepting state"),
        (
            "start = u\nAll states except u are accepting, it seems.",
            "`except` in this sentence was ignored",
        ),
        (
            "start = u\nFinal states: u - v",
            "`v` in this sentence was ignored",
        ),
        (
            "start = u, F = {v}\nδ(v, x) = u v",
            "looks like a transition",
        ),
        ("start = u, F = {v}\nδ(x, v) = v", "is a state too"),
        (
            "start = u, F = {v}\nAll other moves go to v.",
            "looks like a transition",
        ),
        (
            "start = u, F = {v}\nδ(v, x) = u\nδ({u, v}, x) = {u, v}",
            "a state of its own",
        ),
        ("Q = {u}, start = u, F = {v}", "`v` is not in Q"),
        (
            "start = u, F = {v, w}",
            "`w` is named here, but is not a state",
        ),
        ("start = u, F = {u, v} \\ {u}", "operation on sets"),
        (
            "start = u, F = {v}\nFinal states: {u}",
            "differs from what was said before",
        ),
        ("start = u, F = {v}\nδ(v, e) = u", "looks like ε"),
        (
            "start = u, F = {v}\nδ'(v, x) = u",
            "another transition function",
        ),
        (
            "start = u, F = {v}\nδ(v, x) is u",
            "looks like a transition",
        ),
        (
            "start = u, F = {v}\nv stays put on x.",
            "may give transitions",
        ),
        (
            "start = u, F = {v}\nFrom v, x gets us to u.",
            "may give transitions",
        ),
        ("start = u, F = {v}\n## δ(v, x) = u", "read as a comment"),
        ("start = u, F = Q - {w}", "`w` is named here"),
        ("start = u, F = {v}\nv, x -> u", "looks like a transition"),
    ];
    for (lines, message) in cases {
        assert_holds(
            &run(&[], format!("δ(u, x) = v\n{lines}\n")).err,
            &["warning: ", message, "help:"],
        );
    }
}

#[test]
fn definitions_grammars_and_tables_respect_the_limits() {
    let mut limits = Limits::default();
    limits.max_memory = 1 << 20;
    let nested = format!("δ(u, x) = v\nF = {}", "{".repeat(500));
    for text in [
        "δ(u, x) = v\n".repeat(20_000),
        "S → aS\n".repeat(20_000),
        "| a | b |\n".repeat(20_000),
        nested,
    ] {
        let error = nfa_dot::read(text, &ReadOptions::default(), &limits).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

#[test]
fn commented_out_or_struck_out_transitions_are_ignored() {
    let with = |line| format!("start = u, F = {{v}}\nδ(u, x) = v\n{line}\n");
    for line in [
        "// δ(v, y) = v",
        "<!--\nδ(v, y) = v\n-->",
        "/* δ(v, y) = v */",
        "~~δ(v, y) = v~~",
        "\\sout{$\\delta(v, y) = v$}",
        "δ(u, x) = v // δ(v, y) = v",
    ] {
        assert_language(&quiet(&[], with(line)), "x");
    }
    assert_language(&noted(&[], with("# δ(v, y) = v"), "comment"), "x");
    assert_language(
        &quiet(&[], with("Σ = {x, y, #}\nδ(v, #) = v, δ(v, y) = v")),
        "x[#y]*",
    );
    let triples = "start = u, F = {v}\nδ = {\n(u, x, v),\n// (v, y, v),\n}\n";
    assert_language(&quiet(&[], triples), "x");
    let program =
        "// start = u, F = {v}\n// δ(u, x) = v\n// // δ(v, y) = v\nfn step(s: S, c: C) -> S;\n";
    assert_language(&quiet(&[], program), "x");
}

#[test]
fn accepting_states_may_be_given_as_all_states_except_some() {
    let with = |line| format!("start = u\n{line}\nδ(u, x) = v\nδ(v, y) = w\n");
    for line in [
        "F = Q \\ {v}",
        "F = Q - {v}",
        "F = Q ∖ {v}",
        "F = Q\\{v}",
        "$F = Q \\setminus \\{v\\}$",
        "All states except v are accepting.",
        "Every state is final but v",
        "Final states: all except v",
        "M = (Q, Σ, δ, u, Q - {v})",
    ] {
        assert_language(&quiet(&[], with(line)), "(xy)?");
    }
    assert_language(&quiet(&[], with("All states but u and w are final.")), "x");
    for line in ["F = Q", "All states are accepting."] {
        assert_language(&quiet(&[], with(line)), "(xy?)?");
    }
}
