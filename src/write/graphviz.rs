//! Running Graphviz's `dot`, with no shell between.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use crate::parallel::join;
use crate::{Diagnostic, DiagnosticKind, Error, ErrorKind, Result};

/// Past this many edges `dot` is told to settle for a rougher layout, or it would run for hours.
const MANY_EDGES: usize = 200;
const HASTE: [&str; 4] = [
    "-Gnslimit=1",
    "-Gnslimit1=1",
    "-Gmclimit=0.1",
    "-Gsplines=line",
];
const MOST_NOTES: usize = 10;
const LONGEST_NOTE: usize = 300;
const HOW_TO_INSTALL: &str = "install Graphviz (`sudo apt-get install graphviz`, `brew install graphviz` or \
                              `winget install graphviz`), or write -T dot or -T tikz";

/// What `dot` makes of a graph in which it has this many edges to route. Its warnings become notes.
pub(super) fn run(
    graph: &str,
    format: &str,
    edges_to_route: usize,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<u8>> {
    let mut command = Command::new("dot");
    command
        .arg(format!("-T{format}"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    if edges_to_route > MANY_EDGES {
        command.args(HASTE);
    }
    let mut child = command.spawn().map_err(|error| {
        let message = match error.kind() {
            io::ErrorKind::NotFound => "Graphviz's `dot` is not on the PATH".into(),
            _ => format!("Graphviz's `dot` cannot be run: {error}"),
        };
        Error::new(ErrorKind::Graphviz, message, HOW_TO_INSTALL)
    })?;
    let failed = |cause: &str| {
        Error::new(
            ErrorKind::Graphviz,
            format!("Graphviz's `dot` failed: {cause}"),
            "write -T dot and run it by hand to see more",
        )
    };
    let mut input = child.stdin.take();
    // If `dot` stops reading, its status and message say why.
    let feed = || {
        _ = input
            .take()
            .map(|mut input| input.write_all(graph.as_bytes()))
    };
    let (output, ()) = join(true, || child.wait_with_output(), feed);
    let output = output.map_err(|error| failed(&error.to_string()))?;
    let said = messages(&String::from_utf8_lossy(&output.stderr));
    if !output.status.success() || output.stdout.is_empty() {
        let cause = said
            .iter()
            .find(|line| line.starts_with("Error"))
            .or(said.first());
        return Err(failed(cause.unwrap_or(&output.status.to_string())));
    }
    for line in said {
        let message = format!("Graphviz says: {}", line.trim_start_matches("Warning: "));
        notes.push(Diagnostic::new(
            DiagnosticKind::Graphviz,
            message,
            "check the attributes given with -G, -N and -E",
        ));
    }
    Ok(output.stdout)
}

/// The first few different lines, since Graphviz repeats a warning for each node.
fn messages(standard_error: &str) -> Vec<String> {
    let mut messages = Vec::new();
    for line in standard_error
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
    {
        let line: String = line.chars().take(LONGEST_NOTE).collect();
        if messages.len() < MOST_NOTES && !messages.contains(&line) {
            messages.push(line);
        }
    }
    messages
}
