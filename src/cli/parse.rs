//! Parses the command line into a [`Command`]. The arguments are first reordered so that the
//! subcommand comes first, as clap requires.

use std::cell::LazyCell;
use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal};
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgMatches, CommandFactory, FromArgMatches};
use nfa_dot::OutputFormat;

use super::args::{Cli, Command, RESERVED_NAMES};
use super::help::{SHORT_HELP, with_grouped_help};
use super::messages::Failure;
use super::status::ERROR_STATUS;

/// The maximum edit distance at which a lone argument is taken for a misspelled command. For
/// example, `nfa-dot drwa` suggests `draw`, unless a file called `drwa` exists.
const MAX_EDITS: usize = 2;

/// Parses the process's arguments. If the flags are invalid, exits with clap's error message. If a
/// required input is not named and standard input is a terminal, prints the help and exits.
pub fn arguments() -> Result<Command, Failure> {
    let arguments: Vec<_> = std::env::args_os().collect();
    let mut definition = with_grouped_help(Cli::command());
    if arguments.iter().any(|argument| argument == "-h") {
        definition = definition.override_help(SHORT_HELP);
    }
    let arguments = with_command_first(arguments, &definition)?;
    let matches = definition
        .try_get_matches_from_mut(arguments)
        .map_err(|error| second_file(&error).unwrap_or_else(|| error.exit()))?;
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let command = cli.command.unwrap_or(Command::Minimize(cli.minimize));
    if command.reads_an_automaton() && !names_an_input(&matches) && io::stdin().is_terminal() {
        _ = definition.override_help(SHORT_HELP).print_help();
        std::process::exit(ERROR_STATUS.into());
    }
    Ok(command)
}

/// Returns an error that suggests `-o` if clap rejected what looks like an output file, as in
/// `nfa-dot draw in.dot out.png`.
fn second_file(error: &clap::Error) -> Option<Failure> {
    let argument = error.get(ContextKind::InvalidArg)?.to_string();
    let is_output = !argument.starts_with('-')
        && OutputFormat::of_file(&argument).map_or(true, |format| format.is_some());
    (error.kind() == ErrorKind::UnknownArgument && is_output).then(|| {
        Failure::new(
            format!("this command reads one file, but `{argument}` was given too"),
            format!("to write to it, give -o {argument}"),
        )
    })
}

fn names_an_input(matches: &ArgMatches) -> bool {
    let own = matches.subcommand().map_or(matches, |(_, own)| own);
    own.ids()
        .any(|id| ["file", "files", "regex"].contains(&id.as_str()))
}

/// Prepares the arguments for clap, which expects the subcommand to come before any flags. For
/// example, `nfa-dot -q draw in.dot` becomes `nfa-dot draw -q in.dot`.
///
/// If there is no subcommand, this function checks that the arguments fit the form `nfa-dot FILE`.
/// It fails if there are several files, or if the file's name looks like a misspelled subcommand.
fn with_command_first(
    mut arguments: Vec<OsString>,
    definition: &clap::Command,
) -> Result<Vec<OsString>, Failure> {
    let line = Line::new(&arguments, definition);
    let Some(&first) = line.positionals.first() else {
        return Ok(arguments);
    };
    let name = arguments[first].to_string_lossy();
    let is_command =
        definition.find_subcommand(&*name).is_some() && !arguments[..first].contains(&"--".into());
    if is_command && line.means_the_file(&name) {
        arguments.insert(1, "minimize".into());
    } else if is_command {
        // Allow flags before the command, as in `nfa-dot $(FLAGS) draw in.dot`.
        arguments[1..=first].rotate_right(1);
    } else if name != "help" {
        let words: Vec<_> = line
            .positionals
            .iter()
            .map(|&index| &*arguments[index])
            .collect();
        check_files(&words, definition)?;
    }
    Ok(arguments)
}

/// The result of a first pass over the command line. This pass is used to find the subcommand.
struct Line {
    /// The indices of the arguments that are neither flags nor their values.
    positionals: Vec<usize>,
    /// Whether the flags would make sense if the command line were `nfa-dot FILE`, with no
    /// subcommand. This helps to decide whether `star` in `nfa-dot star` is a file or a subcommand.
    ///
    /// This is false if any flag needs a subcommand. It is also false if `--regex` is given,
    /// because the regex takes the place of the file.
    suits_a_file: bool,
}

impl Line {
    fn new(arguments: &[OsString], definition: &clap::Command) -> Self {
        let all_commands = LazyCell::new(|| {
            let mut whole = definition.clone();
            whole.build();
            whole
        });
        let (mut positionals, mut suits_a_file) = (Vec::new(), true);
        let mut rest = arguments.iter().enumerate().skip(1);
        while let Some((index, argument)) = rest.next() {
            let argument = argument.to_string_lossy();
            if argument == "--" {
                positionals.extend(rest.by_ref().map(|(index, _)| index));
            } else if !argument.starts_with('-') || argument == "-" {
                positionals.push(index);
            } else {
                let (name, has_value) = flag_name(&argument);
                let own = find_flag(definition, name);
                suits_a_file &= own.is_some() && name != "--regex";
                let flag = own.or_else(|| {
                    all_commands
                        .get_subcommands()
                        .find_map(|command| find_flag(command, name))
                });
                if !has_value && flag.is_some_and(|flag| flag.get_action().takes_values()) {
                    rest.next();
                }
            }
        }
        Line {
            positionals,
            suits_a_file,
        }
    }

    /// Returns whether `name`, which is the name of a command, should be read as a file name
    /// instead.
    ///
    /// With no command, `nfa-dot FILE` minimizes the file. So `nfa-dot star` is ambiguous if a file
    /// called `star` exists. The file wins if the rest of the line fits the form `nfa-dot FILE`.
    /// A name in `RESERVED_NAMES` always means the command.
    fn means_the_file(&self, name: &str) -> bool {
        let is_file = || std::fs::metadata(name).is_ok_and(|metadata| !metadata.is_dir());
        !RESERVED_NAMES.contains(&name)
            && self.positionals.len() == 1
            && self.suits_a_file
            && is_file()
    }
}

/// Returns a flag's name (`--name`, or the letter of a short flag), and whether the argument also
/// contains the flag's value, as in `--to=svg` or `-Tsvg`.
fn flag_name(argument: &str) -> (&str, bool) {
    if argument.starts_with("--") {
        return argument
            .split_once('=')
            .map_or((argument, false), |(name, _)| (name, true));
    }
    // Skip a leading `q` (quiet) in combined short flags, so that `-qo` is treated as `-o`.
    let letters = argument[1..].trim_start_matches('q');
    match letters.chars().next() {
        Some(letter) => (
            &letters[..letter.len_utf8()],
            letters.len() > letter.len_utf8(),
        ),
        None => ("q", false),
    }
}

fn find_flag<'a>(command: &'a clap::Command, name: &str) -> Option<&'a Arg> {
    command
        .get_arguments()
        .find(|flag| match name.strip_prefix("--") {
            Some(long) => flag.get_long() == Some(long),
            None => flag.get_short() == name.chars().next(),
        })
}

/// Checks the positional arguments of a command line that has no subcommand. Fails if there is more
/// than one argument, or if the first argument looks like a misspelled command.
fn check_files(words: &[&OsStr], definition: &clap::Command) -> Result<(), Failure> {
    let first = words[0].to_string_lossy();
    let names = definition.get_subcommands().map(clap::Command::get_name);
    let edits = |name: &str| {
        if first.len() > MAX_EDITS && name.starts_with(&*first) {
            1
        } else {
            strsim::osa_distance(name, &first.to_lowercase())
        }
    };
    let nearest = names.min_by_key(|name| edits(name)).unwrap_or_default();
    let looks_like_command = first
        .chars()
        .all(|c| c.is_alphabetic() || c == '-' || c == '_')
        && first != "-"
        && !Path::new(words[0]).exists();
    if looks_like_command && (words.len() > 1 || edits(nearest) <= MAX_EDITS) {
        let help = format!("did you mean `{nearest}`? `nfa-dot --help` lists the commands");
        return Err(Failure::new(
            format!("there is no command or file `{first}`"),
            help,
        ));
    }
    let Some(second) = words.get(1).map(|word| word.to_string_lossy()) else {
        return Ok(());
    };
    if definition.find_subcommand(&*second).is_some() {
        return Err(Failure::new(
            format!("the command `{second}` must come before the file"),
            format!("write `nfa-dot {second} {first}`"),
        ));
    }
    Err(Failure::new(
        format!("two files were given, `{first}` and `{second}`, but only one is minimized"),
        "to write to the second, give -o; to compare or combine them, put a command first, such as equiv or union",
    ))
}
