//! The commands that turn one automaton into one result.

use std::io::{self, IsTerminal, Write};

use nfa_dot::{Dfa, Diagnostic, Explanation, Limits, Names, Nfa, OutputFormat, WriteOptions};

use super::args::{ConvertArgs, WriteArgs};
use super::input::Input;
use super::messages::Failure;
use super::stages::Stages;
use super::{formats, output};
use crate::cli::messages::Severity;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conversion {
    Minimize,
    Determinize,
    RemoveEpsilon,
    Draw,
    Explain,
}

enum Converted {
    Nfa(Nfa),
    Dfa(Dfa),
    Explanation(Box<Explanation>),
}

pub fn main(conversion: Conversion, args: &ConvertArgs) -> Result<(), Failure> {
    let options = write_options(conversion, &args.writing)?;
    let mut stages = Stages::new(&args.common);
    let input = Input::new(args.file.as_deref(), args.regex.as_deref());
    let nfa = input.load(args.common.read_options(), &args.common, &stages)?;
    let converted = convert(conversion, nfa, &args.writing, &stages)
        .map_err(|error| Failure::from(error).about(&input.name()))?;

    let path = args.writing.output.as_deref();
    stages.shows_progress &= !(output::is_stdout(path) && io::stdout().is_terminal());
    let mut notes = Vec::new();
    let write = |limits: &Limits| {
        output::write(path, |out| {
            notes = converted.write(out, &options, limits)?;
            Ok(())
        })
    };
    stages
        .run("write", write)
        .map_err(|failure| failure.about(&input.name()))?;
    stages.report(Severity::Note, &input.name(), &notes);
    Ok(())
}

/// Settles the format, and refuses what cannot work before any time is spent.
fn write_options(conversion: Conversion, args: &WriteArgs) -> Result<WriteOptions, Failure> {
    let mut options = args.options();
    if let (None, Some(path)) = (options.format, &args.output) {
        options.format = formats::of_output(
            path,
            if conversion == Conversion::Explain {
                OutputFormat::Latex
            } else {
                OutputFormat::Tikz
            },
        )?;
    }
    if conversion == Conversion::Determinize {
        options.names.get_or_insert(Names::Subsets);
    }
    if args.complete && matches!(conversion, Conversion::Draw | Conversion::RemoveEpsilon) {
        return Err(Failure::new(
            "--complete is for DFAs, and this command writes an NFA",
            "use it with minimize or determinize",
        ));
    }
    if args.standalone
        && !matches!(
            options.format,
            Some(OutputFormat::Tikz | OutputFormat::Latex)
        )
    {
        return Err(Failure::new(
            "--standalone makes a TeX document, and this output is not TeX",
            "add -T tikz or -T latex",
        ));
    }
    let is_binary = matches!(options.format, Some(OutputFormat::Png | OutputFormat::Pdf));
    if is_binary && output::is_stdout(args.output.as_deref()) && io::stdout().is_terminal() {
        return Err(Failure::new(
            "this format is binary, and standard output is a terminal",
            "give -o FILE, or redirect the output",
        ));
    }
    Ok(options)
}

fn convert(
    conversion: Conversion,
    nfa: Nfa,
    args: &WriteArgs,
    stages: &Stages,
) -> nfa_dot::Result<Converted> {
    let mut dfa = match conversion {
        Conversion::Draw => return Ok(Converted::Nfa(nfa)),
        Conversion::RemoveEpsilon => {
            return stages
                .run("remove-epsilon", |limits| nfa.remove_epsilon(limits))
                .map(Converted::Nfa);
        }
        Conversion::Explain => {
            let explanation = stages.run("explain", |limits| nfa.explain(limits))?;
            return Ok(Converted::Explanation(Box::new(if args.complete {
                explanation.complete(&stages.limits)?
            } else {
                explanation
            })));
        }
        Conversion::Minimize if args.names.is_none_or(|names| names == Names::Numbers) => {
            stages.run("determinize", |limits| nfa.to_dfa(limits))?
        }
        Conversion::Minimize | Conversion::Determinize => {
            stages.run("determinize", |limits| nfa.determinize(limits))?
        }
    };
    drop(nfa);
    if conversion == Conversion::Minimize {
        dfa = stages.run("minimize", |limits| dfa.minimize(limits))?;
    }
    if args.complete {
        dfa = stages.run("complete", |limits| dfa.complete(limits))?;
    }
    Ok(Converted::Dfa(dfa))
}

impl Converted {
    fn write(
        &self,
        out: &mut dyn Write,
        options: &WriteOptions,
        limits: &Limits,
    ) -> nfa_dot::Result<Vec<Diagnostic>> {
        match self {
            Converted::Nfa(nfa) => nfa.write_with_notes(out, options, limits),
            Converted::Dfa(dfa) => dfa.write_with_notes(out, options, limits),
            Converted::Explanation(explanation) => {
                explanation.write(out, options, limits).map(|()| Vec::new())
            }
        }
    }
}
