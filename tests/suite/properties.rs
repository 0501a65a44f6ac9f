//! Tests properties that the output must have for every automaton.

use fastrand::Rng;
use nfa_dot::{Limits, Names, WriteOptions};

use crate::support::*;

#[test]
fn shuffling_statements_and_renaming_states_does_not_change_the_output() {
    let minimal = |dot: &str| {
        read_quietly(dot)
            .minimize(&Limits::default())
            .unwrap()
            .to_dot()
    };
    for seed in 0..300 {
        let (nfa, mut rng) = (plain_nfa(seed), Rng::with_seed(seed));
        let mut draw = |prefix: &str| {
            let mut numbers: Vec<_> = (0..nfa.state_count()).collect();
            rng.shuffle(&mut numbers);
            let name = |state: nfa_dot::StateId| format!("{prefix}{}", numbers[state.index()]);
            let text = |symbol: Option<_>| {
                symbol
                    .and_then(|symbol| nfa.alphabet().text(symbol))
                    .unwrap_or("ε")
            };
            let mut lines: Vec<_> = nfa
                .edges()
                .map(|(from, symbol, to)| {
                    format!("{} -> {} [label={}]", name(from), name(to), text(symbol))
                })
                .collect();
            lines.extend(
                nfa.starts()
                    .iter()
                    .map(|&state| format!("\"\" -> {}", name(state))),
            );
            lines.extend(
                nfa.states()
                    .filter(|&state| nfa.is_accepting(state))
                    .map(|state| format!("{} [peripheries=2]", name(state))),
            );
            lines.push("unreached [peripheries=2]".into());
            rng.shuffle(&mut lines);
            format!("digraph {{\n{}\n}}", lines.join("\n"))
        };
        assert_eq!(minimal(&draw("q")), minimal(&draw("state_")), "seed {seed}");
    }
}

#[test]
fn any_symbols_and_names_read_back_without_warnings() {
    let limits = Limits::default();
    for seed in 0..4000 {
        let nfa = tricky_nfa(seed);
        let drawn = read_quietly(nfa.to_dot());
        assert_eq!(
            (drawn.alphabet(), drawn.state_count()),
            (nfa.alphabet(), nfa.state_count()),
            "seed {seed}: {}",
            nfa.to_dot()
        );
        assert!(is_equivalent(&drawn, &nfa), "seed {seed}: {}", nfa.to_dot());

        let minimal = nfa.minimize(&limits).unwrap().to_dot();
        let (mut options, mut named) = (WriteOptions::default(), Vec::new());
        options.names = Some([Names::Subsets, Names::Compact, Names::Letters][seed as usize % 3]);
        nfa.determinize(&limits)
            .unwrap()
            .complete(&limits)
            .unwrap()
            .write(&mut named, &options, &limits)
            .unwrap();
        for output in [minimal.as_bytes(), &named] {
            assert_eq!(
                read_quietly(output).minimize(&limits).unwrap().to_dot(),
                minimal,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn the_catch_all_symbol_reads_back_with_any_alphabet() {
    let limits = Limits::default();
    let negation = read_quietly(drawing("p -> f [label=\"[^a]\"]"));
    for seed in 0..2000 {
        let mut nfa = nfa_dot::Nfa::new(tricky_nfa(seed).alphabet().union(negation.alphabet()));
        let (p, f) = (nfa.add_state("p"), nfa.add_state("f"));
        nfa.add_start(p);
        nfa.set_accepting(f, true);
        for symbol in nfa
            .alphabet()
            .symbols()
            .step_by(2)
            .map(Some)
            .chain([nfa.alphabet().other()])
        {
            nfa.add_edge(p, symbol, f);
        }
        let minimal = nfa.minimize(&limits).unwrap().to_dot();
        assert_eq!(
            read_quietly(&minimal).minimize(&limits).unwrap().to_dot(),
            minimal,
            "seed {seed}"
        );
    }
}

#[test]
fn a_large_output_is_written_in_order() {
    let output = quiet(&["--regex", "(a|b)*a(a|b){14}"], "");
    let tails = output.lines().filter_map(|line| {
        line.strip_prefix("  q")?
            .split_once(" -> ")?
            .0
            .parse::<usize>()
            .ok()
    });
    assert!(tails.eq((0..1 << 15).flat_map(|state| [state; 2])));
}
