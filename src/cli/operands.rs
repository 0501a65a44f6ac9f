//! The automata of a command that takes several: files and regexes, in the order given.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, FromArgMatches, ValueHint, value_parser};
use nfa_dot::{Alphabet, Nfa};

use super::flags::CommonArgs;
use super::input::Input;
use super::messages::Failure;
use super::stages::Stages;

pub const REGEX_HELP: &str = "A regular expression in place of a file: | * + ? {m,n} ( ) [a-z] [^a] . ε ∅. \
Here + means one or more; for + as union, add --regex-syntax textbook";
const FILES: &str = "files";
const REGEX: &str = "regex";

enum Operand {
    File(PathBuf),
    Regex(String),
}

/// clap's derived parser would keep files and regexes in two lists, and lose their order.
pub struct Operands(Vec<Operand>);

impl Args for Operands {
    fn augment_args(command: clap::Command) -> clap::Command {
        let files = Arg::new(FILES)
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf))
            .value_hint(ValueHint::FilePath);
        let regex = Arg::new(REGEX)
            .long(REGEX)
            .value_name("RE")
            .allow_hyphen_values(true);
        command
            .arg(
                files
                    .action(ArgAction::Append)
                    .help("The automata; - is standard input"),
            )
            .arg(regex.action(ArgAction::Append).help(REGEX_HELP))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Operands {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = matches
            .get_many(FILES)
            .into_iter()
            .flatten()
            .cloned()
            .map(Operand::File);
        let regexes = matches
            .get_many(REGEX)
            .into_iter()
            .flatten()
            .cloned()
            .map(Operand::Regex);
        let mut operands: Vec<_> = places(FILES)
            .zip(files)
            .chain(places(REGEX).zip(regexes))
            .collect();
        operands.sort_by_key(|&(place, _)| place);
        Ok(Operands(
            operands.into_iter().map(|(_, operand)| operand).collect(),
        ))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

/// How many operands a command takes.
#[derive(Clone, Copy)]
pub enum Arity {
    One,
    Two,
    TwoOrMore,
}

/// Whether a regex's `[^…]` covers unnamed symbols even beside files that have no such symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Others {
    Kept,
    /// As an answer is checked: over the files' alphabet and the symbols that the regex names.
    AsInFiles,
}

impl Operands {
    pub fn inputs(&self, command: &str, arity: Arity) -> Result<Vec<Input<'_>>, Failure> {
        let inputs: Vec<_> = self.0.iter().map(Operand::input).collect();
        if inputs
            .iter()
            .filter(|&&input| input == Input::Stdin)
            .count()
            > 1
        {
            return Err(Failure::new(
                "only one automaton can come from standard input",
                "name a file",
            ));
        }
        let (wanted, help) = match (arity, inputs.len()) {
            (Arity::One, 0) => return Ok(vec![Input::Stdin]),
            (Arity::One, 1) | (Arity::Two, 2) | (Arity::TwoOrMore, 2..) => return Ok(inputs),
            (Arity::One, _) => ("one automaton", "give a file, or --regex in its place"),
            (Arity::Two, _) => (
                "two automata",
                "give two files, or --regex in place of either or both",
            ),
            (Arity::TwoOrMore, _) => (
                "two automata or more",
                "give two files or more, or --regex in place of any",
            ),
        };
        Err(Failure::new(format!("{command} takes {wanted}"), help))
    }
}

impl Operand {
    fn input(&self) -> Input<'_> {
        match self {
            Operand::File(path) => Input::new(Some(path), None),
            Operand::Regex(pattern) => Input::Regex(pattern),
        }
    }
}

/// Regexes are read last, since their wildcards range over the symbols of all operands.
pub fn load(
    inputs: &[Input],
    others: Others,
    args: &CommonArgs,
    stages: &Stages,
) -> Result<Vec<Nfa>, Failure> {
    if let [only] = inputs {
        return Ok(vec![only.load(args.read_options(), args, stages)?]);
    }
    let mut files = Vec::new();
    for input in inputs {
        let is_file = !matches!(input, Input::Regex(_));
        files.push(
            is_file
                .then(|| input.load(args.read_options(), args, stages))
                .transpose()?,
        );
    }
    // The states that flags name are the files'.
    let mut options = args.read_options();
    (options.start, options.accept) = (Vec::new(), Vec::new());
    let mut alphabets: Vec<Alphabet> = files
        .iter()
        .flatten()
        .map(|nfa| nfa.alphabet().clone())
        .collect();
    if others == Others::Kept || alphabets.is_empty() {
        for input in inputs {
            // A faulty regex is reported when it is loaded.
            if let Input::Regex(pattern) = input
                && let Ok(reading) = nfa_dot::read_regex(pattern, &options, &stages.limits)
            {
                alphabets.push(reading.nfa.alphabet().clone());
            }
        }
    }
    options.compared_with = alphabets.into_iter().reduce(|all, next| all.union(&next));
    let loaded = inputs
        .iter()
        .zip(files)
        .map(|(input, file)| file.map_or_else(|| input.load(options.clone(), args, stages), Ok));
    loaded.collect()
}
