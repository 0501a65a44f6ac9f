//! The text of `-h`, and the grouped list of commands in `--help`.

use std::fmt::Write;

use super::args::GROUPS;

/// What `nfa-dot -h` prints: the part of `--help` that a student needs, on one screen.
pub const SHORT_HELP: &str = "\
Determinize, minimize, explain and draw finite automata

Usage: nfa-dot [COMMAND] [FILE] [OPTIONS]

Examples:
  nfa-dot in.dot > out.dot               the minimal DFA
  nfa-dot draw in.dot -o in.png          your automaton, as it was understood
  nfa-dot determinize in.dot -o d.png    the subset construction
  nfa-dot explain in.dot -o steps.html   the working, step by step
  nfa-dot run in.dot abb ab --trace      try some words
  nfa-dot equiv in.dot --regex 'a*b'     compare two languages
  nfa-dot check in.dot --is minimal      check a property
  nfa-dot in.dot -T regex                a regular expression for it

Commands:
  Convert   minimize (the default), determinize, remove-epsilon, draw, explain
  Combine   intersect, union, minus, complement, concat, star, reverse
  Ask       run, words, equiv, includes, check
  Teach     grade, random
  Set up    completions, man

FILE is DOT, a table, a definition, a grammar, TikZ, JFLAP, AT&T text or JSON.

Common options:
  -o FILE                  write to FILE; its extension chooses the format
  -T FORMAT                dot, svg, png, pdf, tikz, table, regex, html, ...
  --regex RE               a regular expression in place of FILE
  --regex-syntax textbook  read + as union, as in (0+1)*01
  --complete               keep the dead state, so that no edge is missing
  --names STYLE            name states by numbers, letters or subsets
  --start ID, --accept ID  name the start or an accepting state
  --alphabet LIST          give the alphabet, such as a,b,c
  --strict                 refuse to guess

Exit status: 0 for success or yes, 1 for no, 2 for an error.
`nfa-dot --help` lists every option, and `nfa-dot help COMMAND` those of one command.
";

/// Makes `--help` list the commands under the headings in [`GROUPS`]. clap can only list them under
/// one heading, so this hides clap's list and writes a new one into the help template.
pub fn with_grouped_help(definition: clap::Command) -> clap::Command {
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
