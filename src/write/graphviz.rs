//! Running Graphviz's `dot`, with no shell between.

use std::io::{
    Write, {self},
};
use std::process::{Command, Stdio};

use crate::parallel::join;
use crate::{Error, ErrorKind, Result};

/// Past this many edges `dot` is told to settle for a rougher layout, or it would run for hours.
const MANY_EDGES: usize = 200;
const HASTE: [&str; 4] = [
    "-Gnslimit=1",
    "-Gnslimit1=1",
    "-Gmclimit=0.1",
    "-Gsplines=line",
];

pub(crate) fn draw(graph: &str, format: &str, out: &mut dyn Write) -> Result<()> {
    let missing = || {
        let help = "install Graphviz (`sudo apt-get install graphviz`, `brew install graphviz` or \
                    `winget install graphviz`), or write -T dot";
        Error::new(
            ErrorKind::Graphviz,
            format!("-T {format} needs Graphviz's `dot`, which is not on the PATH"),
            help,
        )
    };
    Ok(out.write_all(&run(graph, format)?.ok_or_else(missing)?)?)
}

/// What `dot` makes of the graph, or `None` if it is not installed.
pub(crate) fn run(graph: &str, format: &str) -> Result<Option<Vec<u8>>> {
    let failed = |cause: &str| {
        Error::new(
            ErrorKind::Graphviz,
            format!("Graphviz's `dot` failed: {cause}"),
            "write -T dot and run it by hand to see more",
        )
    };
    let mut command = Command::new("dot");
    command
        .arg(format!("-T{format}"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    if graph.matches(" -> ").count() > MANY_EDGES {
        command.args(HASTE);
    }
    let mut child = match command.spawn() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        spawned => spawned.map_err(|error| failed(&error.to_string()))?,
    };
    let mut input = child.stdin.take();
    // If `dot` stops reading, its status and message say why.
    let feed = || {
        _ = input
            .take()
            .map(|mut input| input.write_all(graph.as_bytes()))
    };
    let output = join(true, || child.wait_with_output(), feed)
        .0
        .map_err(|error| failed(&error.to_string()))?;
    if output.status.success() && !output.stdout.is_empty() {
        return Ok(Some(output.stdout));
    }
    Err(failed(
        String::from_utf8_lossy(&output.stderr)
            .lines()
            .next()
            .unwrap_or(&output.status.to_string()),
    ))
}
