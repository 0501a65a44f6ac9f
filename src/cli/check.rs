//! `nfa-dot check`.

use std::fmt::Write;

use nfa_dot::{Nfa, Property};

use super::args::CheckArgs;
use super::output;
use crate::cli::messages::Failure;
use crate::cli::stages::Stages;
use crate::cli::status::Verdict;

pub fn main(args: &CheckArgs) -> Result<Verdict, Failure> {
    let (stages, input) = (Stages::new(&args.common), args.input.input());
    let nfa = input.load(args.common.read_options(), &args.common, &stages)?;
    let mut report = String::new();
    for &property in &args.is {
        let reason = stages.run("check", |limits| nfa.check(property, limits));
        if let Some(reason) = reason.map_err(|error| Failure::from(error).about(&input.name()))? {
            _ = writeln!(report, "not {property}: {}", nfa.reason_text(&reason));
        }
    }
    let verdict = if report.is_empty() {
        Verdict::Yes
    } else {
        Verdict::No
    };
    if args.is.is_empty() {
        report = overview(&nfa, &stages);
    }
    output::write(None, |out| Ok(out.write_all(report.as_bytes())?))?;
    Ok(verdict)
}

/// A property that is past the limits does not keep the others from being told.
fn overview(nfa: &Nfa, stages: &Stages) -> String {
    let mut lines = vec![
        ("states", nfa.state_count().to_string()),
        ("edges", nfa.edges().count().to_string()),
        ("alphabet", nfa.alphabet().to_string()),
    ];
    for &property in Property::ALL {
        let answer = match stages.run("check", |limits| nfa.check(property, limits)) {
            Ok(None) => "yes".into(),
            Ok(Some(reason)) => format!("no: {}", nfa.reason_text(&reason)),
            Err(error) => format!("unknown: {error}"),
        };
        lines.push((property.name(), answer));
    }
    let width = lines.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    lines
        .iter()
        .map(|(name, value)| format!("{name:width$}  {value}").trim_end().to_owned() + "\n")
        .collect()
}
