//! From the command line to a typed command.

use std::ffi::OsString;
use std::io::{self, IsTerminal};

use clap::{CommandFactory, FromArgMatches};

use super::args::{Cli, Command};
use super::status::ERROR_STATUS;

/// Exits with clap's own message if the arguments are wrong.
pub fn arguments() -> Command {
    let mut definition = Cli::command();
    let arguments = with_command_first(std::env::args_os().collect(), &definition);
    let matches = definition
        .try_get_matches_from_mut(arguments)
        .unwrap_or_else(|error| error.exit());
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let command = cli.command.unwrap_or(Command::Minimize(cli.minimize));
    let (Command::Minimize(args)
    | Command::Determinize(args)
    | Command::RemoveEpsilon(args)
    | Command::Draw(args)
    | Command::Explain(args)) = &command
    else {
        return command;
    };
    if args.file.is_none() && args.regex.is_none() && io::stdin().is_terminal() {
        _ = definition.print_help();
        std::process::exit(ERROR_STATUS.into());
    }
    command
}

/// Lets options stand before the command, as in `nfa-dot $(FLAGS) draw in.dot`.
fn with_command_first(mut arguments: Vec<OsString>, definition: &clap::Command) -> Vec<OsString> {
    let takes_value = |flag: &str| {
        let is_named = |arg: &&clap::Arg| match flag.strip_prefix("--") {
            Some(long) => arg.get_long() == Some(long),
            None => arg
                .get_short()
                .is_some_and(|short| flag[1..].trim_start_matches('q').chars().eq([short])),
        };
        definition
            .get_arguments()
            .find(is_named)
            .is_some_and(|arg| arg.get_action().takes_values())
    };
    let mut place = 1;
    while let Some(argument) = arguments.get(place).and_then(|argument| argument.to_str()) {
        if definition.find_subcommand(argument).is_some() {
            arguments[1..=place].rotate_right(1);
        } else if argument.starts_with('-') && !matches!(argument, "-" | "--") {
            place += 1 + usize::from(takes_value(argument));
            continue;
        }
        break;
    }
    arguments
}
