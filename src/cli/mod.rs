//! Arguments, files, messages and the exit status. All else is the library's.

#[cfg(target_os = "linux")]
mod allocator;
mod args;
mod compare;
mod convert;
mod formats;
mod input;
mod manual;
mod messages;
mod output;
mod parse;
mod run;
mod stages;
mod status;
mod values;

use std::process::ExitCode;

use args::{Cli, Command};
use clap::CommandFactory;
use convert::Conversion;
use messages::Failure;
use status::{ERROR_STATUS, Verdict};

pub fn main() -> ExitCode {
    match dispatch(parse::arguments()) {
        Ok(Verdict::Yes) => ExitCode::SUCCESS,
        Ok(Verdict::No) => ExitCode::FAILURE,
        Err(failure) => {
            failure.report();
            ExitCode::from(ERROR_STATUS)
        }
    }
}

fn dispatch(command: Command) -> Result<Verdict, Failure> {
    match command {
        Command::Minimize(args) => convert::main(Conversion::Minimize, &args)?,
        Command::Determinize(args) => convert::main(Conversion::Determinize, &args)?,
        Command::RemoveEpsilon(args) => convert::main(Conversion::RemoveEpsilon, &args)?,
        Command::Draw(args) => convert::main(Conversion::Draw, &args)?,
        Command::Explain(args) => convert::main(Conversion::Explain, &args)?,
        Command::Run(args) => return run::main(&args),
        Command::Equiv(args) => return compare::main(&args),
        Command::Completions { shell } => {
            // clap_complete panics if a write fails, so it is given a buffer.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "nfa-dot", &mut script);
            output::write(None, |out| Ok(out.write_all(&script)?))?;
        }
        Command::Man => output::write(None, |out| Ok(manual::write(out)?))?,
    }
    Ok(Verdict::Yes)
}
