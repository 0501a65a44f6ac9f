//! Tests reading the files in `fixtures/cases` and `fixtures/notations`, and DOT written by other
//! tools. In each of the two folders, `expected.jsonl` has one line per case with the expected
//! result.

use nfa_dot::Limits;
use serde_json::Value;

use crate::support::*;

/// Asserts that the DFA in `output` matches the expected transition `table`. Both DFAs are minimal,
/// so walking them from their start states must pair each row with one state.
fn assert_table(output: &str, table: &Value, file: &str) {
    let dfa = read_quietly(output)
        .determinize(&Limits::default())
        .unwrap();
    let rows = table["rows"].as_array().unwrap();
    assert_eq!(dfa.state_count(), rows.len(), "{file}");
    let mut state_of_row = vec![None; rows.len()];
    state_of_row[0] = Some(dfa.start());
    for (number, row) in rows.iter().enumerate() {
        let (state, row) = (state_of_row[number].unwrap(), row.as_object().unwrap());
        assert_eq!(
            dfa.is_accepting(state),
            table["accepting"]
                .as_array()
                .unwrap()
                .contains(&number.into()),
            "{file}"
        );
        assert_eq!(
            dfa.alphabet()
                .symbols()
                .filter_map(|symbol| dfa.next(state, symbol))
                .count(),
            row.len(),
            "{file}"
        );
        for (symbol, target) in row {
            let next = dfa
                .next(state, dfa.alphabet().symbol(symbol).unwrap())
                .unwrap();
            assert_eq!(
                *state_of_row[target.as_u64().unwrap() as usize].get_or_insert(next),
                next,
                "{file}"
            );
        }
    }
}

fn check_case(folder: &str, case: &Value) {
    let file = case["file"].as_str().map(|file| format!("{folder}/{file}"));
    let flags = case["flags"]
        .as_array()
        .unwrap()
        .iter()
        .map(|flag| flag.as_str().unwrap());
    let args: Vec<_> = flags.chain(file.as_deref()).collect();
    let name = args.join(" ");
    let Outcome { status, out, err } = run(&args, "");
    let messages = err.replace(file.as_deref().unwrap_or("FILE"), "FILE");
    assert_holds(&messages, &[case["mentions"].as_str().unwrap_or("")]);
    match case["outcome"].as_str().unwrap() {
        "refused" => {
            return assert!(
                status == 2 && out.is_empty() && err.contains("error: "),
                "{name}"
            );
        }
        "not-silent" => return assert!(!err.is_empty(), "{name}"),
        "quiet" => assert_eq!(err, "", "{name}"),
        "warns" => assert_holds(&err, &["warning: "]),
        "noted" => {
            assert_holds(&err, &["note: "]);
            assert_eq!(
                quiet(&[&args[..], &["--strict", "-q"]].concat(), ""),
                out,
                "{name}"
            );
        }
        other => assert_eq!(other, "reads"),
    }
    assert_table(&out, &case["table"], &name);
    assert_eq!(quiet(&[], &out), out, "{name}");
}

#[test]
fn each_case_has_its_expected_outcome() {
    for folder in ["fixtures/cases", "fixtures/notations"] {
        let cases = std::fs::read_to_string(format!("{folder}/expected.jsonl")).unwrap();
        assert!(cases.lines().count() >= files_in(folder).len() - 1);
        for line in cases.lines() {
            check_case(folder, &serde_json::from_str(line).unwrap());
        }
    }
}

#[test]
fn dot_from_other_tools_is_read_with_the_flags_in_the_manual() {
    let cases: [(&str, &[&str], &str); 7] = [
        ("aalpy", &[], "(a|b)*ab"),
        ("automata-lib", &[], "(a|b)*ab"),
        ("fado", &[], "(a|b)*ab"),
        ("pyformlang", &[], "(a|b)*ab"),
        ("fstdraw", &["--start", "0"], "(a|b)*ab"),
        ("foma", &["--start", "0", "--separator", " "], "(a|b)*ab"),
        (
            "foma-lists",
            &["--start", "0", "--separator", " "],
            "[a-i]*ab",
        ),
    ];
    for (tool, flags, regex) in cases {
        assert_language(
            &quiet(
                &[flags, &[&format!("fixtures/tools/{tool}.dot")]].concat(),
                "",
            ),
            regex,
        );
    }
}
