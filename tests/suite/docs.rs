//! Tests that each `console` block in the manual and the README shows the command's real output.

use crate::support::*;

/// Splits a command line into arguments, at the spaces outside single quotes.
fn arguments(line: &str) -> Vec<&str> {
    line.split('\'')
        .enumerate()
        .flat_map(|(index, part)| {
            if index % 2 == 1 {
                vec![part]
            } else {
                part.split_whitespace().collect()
            }
        })
        .collect()
}

#[test]
fn each_command_in_the_manual_prints_what_is_shown() {
    let pages = files_in("docs")
        .into_iter()
        .filter(|file| file.extension().unwrap() == "md")
        .chain(["README.md".into()]);
    let mut checked = 0;
    for page in pages {
        let text = std::fs::read_to_string(&page).unwrap();
        for block in text
            .split("```console")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap())
        {
            for example in block.split("\n$ nfa-dot ").skip(1) {
                let (line, shown) = example.split_once('\n').unwrap();
                let outcome = run(&arguments(line), "");
                assert_eq!(
                    (outcome.err + &outcome.out).trim_end(),
                    shown.trim_end(),
                    "{page:?}: {line}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked >= 5);
}
