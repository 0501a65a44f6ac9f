//! From the command line to a typed command.

use std::ffi::{OsStr, OsString};
use std::fmt::Write;
use std::io::{self, IsTerminal};
use std::path::Path;

use clap::{Args, CommandFactory, FromArgMatches};

use super::args::{Cli, Command, ConvertArgs, FIRST_COMMANDS, GROUPS};
use super::input::Input;
use super::status::ERROR_STATUS;
use crate::cli::messages::Failure;

/// A word this many edits from a command's name is taken for a misspelling of it.
const MOST_EDITS: usize = 2;

/// Exits with clap's own message if the flags are wrong.
pub fn arguments() -> Result<Command, Failure> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if let Some(args) = main_job(&arguments) {
        return Ok(Command::Minimize(args));
    }
    let mut definition = Cli::command();
    let places = positional_places(&arguments, &definition);
    if let Some(&first) = places.first() {
        let name = arguments[first].to_string_lossy().into_owned();
        let is_command = definition.find_subcommand(&name).is_some()
            && !arguments[..first].contains(&"--".into());
        if is_command && means_a_file(&name, &arguments) {
            arguments.insert(1, "minimize".into());
        } else if is_command {
            // Options may stand before the command, as in `nfa-dot $(FLAGS) draw in.dot`.
            arguments[1..=first].rotate_right(1);
        } else if name != "help" {
            check_files(
                &places
                    .iter()
                    .map(|&place| &*arguments[place])
                    .collect::<Vec<_>>(),
                &definition,
            )?;
        }
    }
    definition = with_grouped_help(definition);
    let matches = definition
        .try_get_matches_from_mut(arguments)
        .unwrap_or_else(|error| error.exit());
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let command = cli.command.unwrap_or(Command::Minimize(cli.minimize));
    let has_input = |matches: &clap::ArgMatches| {
        matches
            .ids()
            .any(|id| ["file", "files", "regex"].contains(&id.as_str()))
    };
    let needs_input = !matches!(command, Command::Completions { .. } | Command::Man);
    if needs_input
        && !has_input(
            matches
                .subcommand()
                .map_or(&matches, |(_, matches)| matches),
        )
        && io::stdin().is_terminal()
    {
        _ = definition.print_help();
        std::process::exit(ERROR_STATUS.into());
    }
    Ok(command)
}

/// The flags of a right line that names a file and no command. Defining every command's flags
/// takes longer than minimizing a textbook's automaton, so this defines just one's.
fn main_job(arguments: &[OsString]) -> Option<ConvertArgs> {
    let definition =
        ConvertArgs::augment_args(clap::Command::new("nfa-dot").args_override_self(true));
    let args =
        ConvertArgs::from_arg_matches(&definition.try_get_matches_from(arguments).ok()?).ok()?;
    // No command has a dot in its name.
    let is_file = matches!(args.input.input(), Input::File(path) if path.extension().is_some());
    is_file.then_some(args)
}

/// The places of the arguments that are neither flags nor their values.
fn positional_places(arguments: &[OsString], definition: &clap::Command) -> Vec<usize> {
    let takes_value = |flag: &str| {
        let is_named = |arg: &&clap::Arg| match flag.strip_prefix("--") {
            Some(long) => arg.get_long() == Some(long),
            None => arg
                .get_short()
                .is_some_and(|short| flag[1..].trim_start_matches('q').chars().eq([short])),
        };
        let mut all = definition
            .get_subcommands()
            .flat_map(clap::Command::get_arguments);
        all.find(is_named)
            .is_some_and(|arg| arg.get_action().takes_values())
    };
    let (mut places, mut place) = (Vec::new(), 1);
    while let Some(argument) = arguments.get(place) {
        match &*argument.to_string_lossy() {
            "--" => {
                return places
                    .into_iter()
                    .chain(place + 1..arguments.len())
                    .collect();
            }
            flag if flag.starts_with('-') && flag != "-" => place += usize::from(takes_value(flag)),
            _ => places.push(place),
        }
        place += 1;
    }
    places
}

/// Whether the line minimized a file of this name before the name became a command's.
fn means_a_file(name: &str, arguments: &[OsString]) -> bool {
    let as_minimize = arguments[..1]
        .iter()
        .map(|program| &**program)
        .chain([OsStr::new("minimize")])
        .chain(arguments[1..].iter().map(|argument| &**argument));
    let is_file = || std::fs::metadata(name).is_ok_and(|metadata| !metadata.is_dir());
    !FIRST_COMMANDS.contains(&name)
        && is_file()
        && Cli::command().try_get_matches_from(as_minimize).is_ok()
}

/// Without a command, there is at most one file.
fn check_files(words: &[&OsStr], definition: &clap::Command) -> Result<(), Failure> {
    let first = words[0].to_string_lossy();
    let names = definition.get_subcommands().map(clap::Command::get_name);
    let edits = |name: &str| {
        if first.len() > MOST_EDITS && name.starts_with(&*first) {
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
    if looks_like_command && (words.len() > 1 || edits(nearest) <= MOST_EDITS) {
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
            format!("the command `{second}` stands after the file"),
            format!("write `nfa-dot {second} {first}`"),
        ));
    }
    Err(Failure::new(
        format!("two files were given, `{first}` and `{second}`, but only one is minimized"),
        "to write to the second, give -o; to compare or combine them, put a command first, such as equiv or union",
    ))
}

/// clap lists all commands under one heading, so its list is hidden and ours stands in its place.
fn with_grouped_help(definition: clap::Command) -> clap::Command {
    let heading = *definition.get_styles().get_header();
    let width = definition
        .get_subcommands()
        .map(|command| command.get_name().len())
        .max()
        .unwrap_or(0);
    let mut groups = String::new();
    for (title, names) in GROUPS {
        _ = writeln!(groups, "{heading}{title}:{heading:#}");
        for command in names
            .iter()
            .filter_map(|name| definition.find_subcommand(name))
        {
            _ = writeln!(
                groups,
                "  {:width$}  {}",
                command.get_name(),
                command.get_about().unwrap_or_default()
            );
        }
        groups.push('\n');
    }
    let template = format!(
        "{{before-help}}{{about}}\n\n{{usage-heading}} {{usage}}\n\n{groups}{{all-args}}{{after-help}}"
    );
    let usage = "nfa-dot [OPTIONS] [FILE]\n       nfa-dot COMMAND [OPTIONS] [FILE]...\n       nfa-dot help COMMAND";
    definition
        .mut_subcommands(|command| command.hide(true))
        .override_usage(usage)
        .help_template(template)
}
