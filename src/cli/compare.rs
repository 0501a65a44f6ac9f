//! `nfa-dot equiv`.

use nfa_dot::{Alphabet, Nfa, Side};

use super::args::EquivArgs;
use super::input::Input;
use super::messages::{Failure, printable};
use super::output;
use super::stages::Stages;
use super::status::Verdict;

pub fn main(args: &EquivArgs) -> Result<Verdict, Failure> {
    let files = args.files.iter().map(|file| Input::new(Some(file), None));
    let inputs = match files
        .chain(args.regex.iter().map(|pattern| Input::Regex(pattern)))
        .collect::<Vec<_>>()[..]
    {
        [Input::Stdin, Input::Stdin] => {
            return Err(Failure::new(
                "only one automaton can come from standard input",
                "name a file",
            ));
        }
        [first, second] => [first, second],
        _ => {
            return Err(Failure::new(
                "equiv compares two automata",
                "give two files, or --regex in place of either or both",
            ));
        }
    };
    let stages = Stages::new(&args.common);
    let [first, second] = load(inputs, args, &stages)?;
    let difference = stages.run("compare", |limits| first.difference(&second, limits))?;
    let report = difference.as_ref().map_or("equal".into(), |difference| {
        let mut names = inputs.map(|input| {
            printable(&if let Input::Regex(pattern) = input {
                format!("the regex {pattern}")
            } else {
                input.name()
            })
        });
        if difference.accepted_by == Side::Second {
            names.reverse();
        }
        let word = difference.alphabet.word_text(&difference.word);
        let word = if difference.word.is_empty() {
            format!("{word} (the empty word)")
        } else {
            format!("\"{word}\"")
        };
        format!(
            "different: {word} is accepted by {}, but not by {}",
            names[0], names[1]
        )
    });
    output::write(None, |out| Ok(writeln!(out, "{report}")?))?;
    Ok(if difference.is_none() {
        Verdict::Yes
    } else {
        Verdict::No
    })
}

/// A regex is read last, since its wildcards range over the symbols of both sides. Files come first in `inputs`.
fn load(inputs: [Input; 2], args: &EquivArgs, stages: &Stages) -> Result<[Nfa; 2], Failure> {
    let options = |input: Input, alphabet: Option<&Alphabet>| {
        let mut options = args.common.read_options();
        options.compared_with = alphabet.cloned();
        if matches!(input, Input::Regex(_)) {
            (options.start, options.accept) = (Vec::new(), Vec::new());
        }
        options
    };
    let mut both = None;
    if let [Input::Regex(first), Input::Regex(second)] = inputs {
        // A faulty regex is reported when it is loaded.
        let alphabet = |pattern| {
            Some(
                nfa_dot::read_regex(pattern, &options(inputs[0], None), &stages.limits)
                    .ok()?
                    .nfa
                    .alphabet()
                    .clone(),
            )
        };
        both = alphabet(first)
            .zip(alphabet(second))
            .map(|(first, second)| first.union(&second));
    }
    let first = inputs[0].load(options(inputs[0], both.as_ref()), &args.common, stages)?;
    let second = inputs[1].load(
        options(inputs[1], Some(first.alphabet())),
        &args.common,
        stages,
    )?;
    Ok([first, second])
}
