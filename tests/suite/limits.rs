//! Tests the limits on states, memory and nesting, and inputs large enough to overflow the stack.

use crate::support::*;

/// Returns an NFA, as DOT, for the words whose nth symbol from the end is `a`. Its DFA has 2ⁿ
/// states.
fn nth_from_end(n: usize) -> String {
    let chain: String = (1..n)
        .map(|state| format!("{state} -> {} [label=\"a,b\"]\n", state + 1))
        .collect();
    drawing(&format!(
        "p -> p [label=\"a,b\"]; p -> 1 [label=a]\n{chain}{n} [shape=doublecircle]"
    ))
}

fn nodes(prefix: &str, count: usize) -> String {
    (0..count).map(|node| format!("{prefix}{node} ")).collect()
}

#[test]
fn the_state_limit_is_exact() {
    assert_holds(
        &quiet(&["determinize", "--max-states", "16"], nth_from_end(4)),
        &["q15 ->"],
    );
    assert_holds(
        &refused(&["determinize", "--max-states", "15"], nth_from_end(4)),
        &["--max-states", "15"],
    );
    assert_holds(
        &refused(&["--max-states", "50000"], nth_from_end(40)),
        &["--max-states"],
    );
}

#[test]
fn explanations_and_layouts_have_a_lower_state_limit_that_max_states_raises() {
    for args in [&["explain"][..], &["-Tpng"], &["-Ttikz"]] {
        assert_holds(&refused(args, nth_from_end(12)), &["2000", "--max-states"]);
    }
    assert_holds(&refused(&["explain"], nth_from_end(40)), &["2000"]);
    assert_holds(
        &quiet(&["explain", "--max-states", "3000"], nth_from_end(11)),
        &["Minimal DFA"],
    );
}

#[test]
fn each_way_of_filling_memory_hits_the_limit() {
    let wide = nth_from_end(30).replace(
        "p -> 1",
        &format!("p -> {{{}}} [label=ε] p -> 1", nodes("w", 3000)),
    );
    let ranges: String = (0..5000)
        .map(|state| format!("p -> {state} [label=\"a-z,A-Z\"]\n"))
        .collect();
    let epsilons: String = (0..1500)
        .map(|state| format!("{state} -> {} [label=\"ε,a\"]\n", state + 1))
        .collect();
    let cases = [
        ("determinize", wide),
        ("draw", drawing(&ranges)),
        (
            "draw",
            drawing(&format!("p -> f [label=\"{}\"]", "a-z,".repeat(20_000))),
        ),
        (
            "draw",
            drawing(&format!(
                "node [label={}] {}",
                "x".repeat(10_000),
                nodes("n", 1000)
            )),
        ),
        (
            "draw",
            drawing(&format!(
                "p -> {} [label=\"{}\"]",
                "x".repeat(10_000),
                "\\H".repeat(1000)
            )),
        ),
        ("draw", drawing(&" ".repeat(9 << 20))),
        (
            "draw",
            drawing(&format!(
                "{{{}}} -> {{{}}}",
                nodes("a", 1000),
                nodes("b", 1000)
            )),
        ),
        ("remove-epsilon", drawing(&epsilons)),
        ("draw", format!("x,a\n->p,p{}", ",".repeat(1 << 20))),
        ("draw", format!("\t{}\n->*p\tp", "a-z,".repeat(20_000))),
    ];
    for (command, dot) in cases {
        assert_holds(
            &refused(&[command, "--max-memory", "8M"], dot),
            &["--max-memory"],
        );
    }
    assert_holds(
        &refused(
            &[],
            drawing(&format!(
                "{{{}}} -> {{{}}}",
                nodes("a", 60_000),
                nodes("b", 60_000)
            )),
        ),
        &["--max-memory", "2 GiB"],
    );
    assert_holds(
        &refused(&["--regex", "a{1000}{1000}{1000}"], ""),
        &["--max-memory"],
    );
}

#[test]
fn nesting_is_allowed_to_200_and_no_further() {
    let braces = |depth: usize| {
        drawing(&format!(
            "{}p -> f [label=a]{}",
            "{".repeat(depth),
            "}".repeat(depth)
        ))
    };
    let groups = |depth: usize| format!("{}a{}", "(b|c".repeat(depth), ")*".repeat(depth));
    assert_language(&quiet(&[], braces(200)), "a");
    assert_holds(&quiet(&["--regex", &groups(200)], ""), &["q200 ->"]);
    for depth in [201, 20_000] {
        assert_holds(&refused(&[], braces(depth)), &["nesting limit", "200"]);
        assert_holds(
            &refused(&["--regex", &groups(depth)], ""),
            &["nesting limit"],
        );
        assert_holds(
            &refused(&[], "<a b='/>'>".repeat(depth)),
            &["nesting limit"],
        );
    }
}

#[test]
fn a_long_chain_does_not_overflow_the_stack() {
    let chain = nodes("n", 100_000).trim().replace(' ', " -> ");
    assert_eq!(
        quiet(&[], drawing(&format!("p -> {chain} -> f [label=a]")))
            .matches("label=\"a\"")
            .count(),
        100_001
    );
    let epsilons = drawing(&format!("p -> {chain} [label=ε]; n99999 -> f [label=a]"));
    assert_language(&quiet(&[], &epsilons), "a");
    assert_language(&quiet(&["remove-epsilon"], &epsilons), "a");
    assert_holds(
        &run(
            &[],
            format!("digraph {{ {chain} [label=a]; n5 [shape=doublecircle] }}"),
        )
        .err,
        &["`n0` was taken"],
    );
    assert_language(&quiet(&["--regex", &["ab"; 20_000].join("|")], ""), "ab");
}

#[test]
fn a_label_of_many_symbols_is_written_so_that_it_reads_back() {
    let symbols = nodes("x", 20_000).trim().replace(' ', ",");
    let output = quiet(&[], drawing(&format!("p -> f [label=\"{symbols}\"]")));
    assert!(output.lines().all(|line| line.len() < 16_000));
    assert_eq!(quiet(&[], &output), output);
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_real_memory_is_an_error_not_a_crash() {
    let mut shell = assert_cmd::Command::new("sh");
    shell.args([
        "-c",
        "ulimit -v 100000; exec \"$0\"",
        env!("CARGO_BIN_EXE_nfa-dot"),
    ]);
    let outcome = finish(shell.write_stdin(nth_from_end(40)));
    assert_eq!((outcome.status, outcome.out.as_str()), (2, ""));
    assert_holds(&outcome.err, &["ran out of memory", "--max-memory"]);
}

#[test]
fn a_thousand_labels_fit_in_256_kib() {
    // Released versions accept this input with this limit, so it must keep working.
    let edges: String = (0..1000)
        .map(|symbol| format!("p -> f [label=x{symbol}]\n"))
        .collect();
    let output = quiet(&["--max-memory=256K"], drawing(&edges));
    assert_holds(&output, &["x999"]);
}

#[test]
fn a_large_file_gives_the_same_output_as_stdin_and_respects_the_memory_limit() {
    let chain: String = (0..20_000)
        .map(|state| format!("  s{state} -> s{} [label=a];\n", state + 1))
        .collect();
    let input = drawing(&format!("p -> s0 [label=b]\n{chain}s20000 -> f [label=b]"));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chain.dot");
    std::fs::write(&path, &input).unwrap();
    let path = path.to_str().unwrap();
    let output = quiet(&[path], "");
    assert!(output.contains("q20001 -> q20002") && output == quiet(&[], &input));
    assert_holds(
        &refused(&[path, "--max-memory=400K"], ""),
        &["the input is larger"],
    );
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_while_writing_leaves_no_file() {
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::ExitStatusExt;

    // The output file is open while `dot` runs. This fake `dot` sends SIGTERM to nfa-dot.
    let (tools, folder) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let dot = tools.path().join("dot");
    std::fs::write(&dot, "#!/bin/sh\nkill -TERM $PPID\n").unwrap();
    std::fs::set_permissions(&dot, std::fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = command();
    command
        .args(["--regex", "a", "--layout=graphviz", "-o", "out.png"])
        .env("PATH", tools.path());
    let status = command.current_dir(folder.path()).output().unwrap().status;
    assert!(status.signal().is_some(), "{status}");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn the_words_command_prints_nothing_if_a_later_word_would_exceed_a_limit() {
    assert_holds(
        &refused(
            &[
                "words",
                "--regex=a*",
                "--max-length=100000",
                "--max-memory=100K",
            ],
            "",
        ),
        &["--max-memory"],
    );
    assert_holds(
        &run(&["words", "--regex=a", "--stats"], "").err,
        &["read ", "words "],
    );
}

/// Tests of peak memory use, measured with GNU time.
#[cfg(target_os = "linux")]
mod interop {
    use super::*;

    /// Runs the command, and returns its exit status and its peak resident size in bytes.
    fn peak_memory(args: &[&str], input: &str) -> (i32, usize) {
        let script = "exec env time -q -f %M \"$0\" \"$@\" > /dev/null";
        let mut shell = assert_cmd::Command::new("sh");
        shell
            .args(["-c", script, env!("CARGO_BIN_EXE_nfa-dot")])
            .args(args);
        let outcome = finish(shell.write_stdin(input));
        let kilobytes: usize = outcome
            .err
            .lines()
            .last()
            .unwrap()
            .parse()
            .expect(&outcome.err);
        (outcome.status, kilobytes << 10)
    }

    #[test]
    #[ignore = "needs GNU time: run `make test-interop`"]
    fn long_text_on_many_edges_keeps_the_peak_near_the_limit() {
        const LIMIT: usize = 8 << 20;
        let long = "x".repeat(20_000);
        let chain = nodes("a", 1900).trim().replace(' ', " -> ");
        let inputs = [
            format!(
                "{{p {}}} -> {{f {}}} [label=a, key={long}]",
                nodes("a", 100),
                nodes("b", 100)
            ),
            format!("p -> {long} -> {{f {}}} [label=a]", nodes("b", 6000)),
            format!("p -> {long} -> {{f {}}} [label=a]", nodes("b", 1900)),
            format!("p -> {chain} -> f [label={long}]"),
            format!("p -> {{{0}}} -> {{f {0}}} [label=a]", nodes("a", 200)),
        ];
        let (_, baseline) = peak_memory(&[], &drawing("p -> f [label=a]"));
        for (number, input) in inputs.iter().map(|edges| drawing(edges)).enumerate() {
            for command in [
                "minimize",
                "draw",
                "draw -Ttikz",
                "draw -Tjff",
                "draw -Tatt",
                "draw -Tcsv",
                "draw --layout=book",
                "words",
                "check",
            ] {
                let args: Vec<_> = command
                    .split(' ')
                    .chain(["-q", "--max-memory=8M"])
                    .collect();
                let (status, peak) = peak_memory(&args, &input);
                assert!(
                    peak < baseline + 2 * LIMIT,
                    "input {number}, {command}: {peak} bytes"
                );
                // `minimize` and `draw` must succeed. They stream plain DOT, so a large output
                // needs no extra memory.
                assert!(
                    status == 0 || status == 2 && !["minimize", "draw"].contains(&command),
                    "input {number}, {command}"
                );
            }
        }
    }

    #[test]
    #[ignore = "needs GNU time: run `make test-interop`"]
    fn the_search_for_an_order_of_elimination_keeps_the_peak_near_the_limit() {
        let dense = drawing(&format!(
            "p -> x [label=a]; {{x {}}} -> {{x f {}}} [label=a]",
            nodes("b", 11),
            nodes("b", 10)
        ));
        let (_, baseline) = peak_memory(&[], &drawing("p -> f [label=a]"));
        let (status, peak) = peak_memory(
            &["explain", "--method=elimination", "-q", "--max-memory=8M"],
            &dense,
        );
        assert!(
            status == 0 && peak < baseline + (16 << 20),
            "status {status}, {peak} bytes"
        );
    }

    #[test]
    #[ignore = "needs GNU time: run `make test-interop`"]
    fn large_pictures_and_grammars_keep_the_peak_near_the_limit() {
        const LIMIT: usize = 16 << 20;
        let picture =
            |body: String| format!("\\tikz{{\\node[state, initial, accepting] (p) {{}};{body}}}");
        let (_, baseline) = peak_memory(&[], &drawing("p -> f [label=a]"));
        // The size doubles each time, so one size is within a factor of two of the largest input
        // that fits in the limit.
        for size in (0..7).map(|power| 14_000 << power) {
            let filled = |part: &str| part.repeat(size / part.len());
            let long = "x".repeat(100);
            let inputs = [
                picture(format!("\\path (p) {};", filled("edge node{a}(p) "))),
                picture(format!("\\path (p) edge node {{{}a}} (p);", filled("a,"))),
                picture(filled(&format!("\\path (p) edge node {{{long}}} (p);"))),
                format!("S -> {}b", filled("a|")),
                format!("S -> {}S | b", filled("a")),
                filled("S -> ababababS | b\n"),
            ];
            for (number, input) in inputs.iter().enumerate() {
                let (status, peak) = peak_memory(&["-q", "--max-memory=16M"], input);
                assert!(
                    status == 0 || status == 2 && size > 14_000,
                    "input {number} of {size} bytes"
                );
                assert!(
                    peak < baseline + LIMIT * 5 / 4,
                    "input {number} of {size} bytes: {peak} bytes"
                );
            }
        }
    }

    #[test]
    #[ignore = "needs GNU time: run `make test-interop`"]
    fn racing_determinization_algorithms_keep_the_peak_near_the_limit() {
        let (_, baseline) = peak_memory(&[], &drawing("p -> f [label=a]"));
        let too_large = "--regex=[ab]*a[ab]{200}c[ab]{200}a[ab]*";
        let (status, peak) = peak_memory(&[too_large, "--max-memory=48M"], "");
        assert!(
            status == 2 && peak < baseline + (60 << 20),
            "status {status}, {peak} bytes"
        );
    }

    #[test]
    #[ignore = "needs GNU time: run `make test-interop`"]
    fn a_regex_for_a_long_chain_keeps_the_peak_near_the_limit() {
        let (_, baseline) = peak_memory(&[], &drawing("p -> f [label=a]"));
        for (length, wanted_status) in [(60_000, 0), (100_000, 2)] {
            let chain = nodes("n", length).trim().replace(' ', " -> ");
            let (status, peak) = peak_memory(
                &["-Tregex", "--max-memory=64M"],
                &drawing(&format!("p -> {chain} -> f [label=a]")),
            );
            assert!(
                status == wanted_status && peak < baseline + (74 << 20),
                "status {status}, {peak} bytes"
            );
        }
    }
}
