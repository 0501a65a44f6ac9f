//! Reads transition tables: typed as plain text, pasted from slides, written in Markdown or LaTeX,
//! or saved by a spreadsheet.
//!
//! A table has a header of symbols and a row for each state. *Marks* such as `->` and `*` identify
//! the start and accepting states. The *corner* is the header cell above the state names.
//!
//! A table that this crate wrote has an exact format, and is parsed by the `ours` submodule.
//!
//! Any other table can often be interpreted in several ways, with different separators, header
//! lines or column meanings. A [`Reading`] holds one such interpretation. The `search` submodule
//! compares the interpretations, with help from these submodules:
//!
//! - `margins`: removes block-quote and comment prefixes.
//! - `cell`: defines the types for cells and lines.
//! - `cutting`, `csv` and `latex`: split the text into lines, and the lines into cells.
//! - `blocks`: separates the lines that may be rows from the surrounding prose.
//! - `sheet`: tries each possible header line.
//! - `grid`: aligns the rows under a header.
//! - `reading`: converts the aligned cells to states and transitions. Its helpers are `names`,
//!   `marks`, `headings`, `columns` and `targets`.
//! - `transitions`: parses tables that have one row per transition.
//! - `mealy`: detects Mealy machines.
//! - `messages`: holds the errors and warnings of each interpretation.
//! - `penalty`: scores how implausible each interpretation is.
//! - `candidates`: picks the best interpretation.
//!
//! The remaining submodules run after the search:
//!
//! - `triples`: parses a list of transitions such as `p a q`, with no header. This is tried if the
//!   search found no table. It is also tried if the search mistook a line such as `final: q` for a
//!   header.
//! - `equations`: compares the table with any nearby equations such as `δ(p, a) = q`.
//! - `ends`: determines the start and accepting states.

mod blocks;
mod candidates;
mod cell;
mod columns;
mod csv;
mod cutting;
mod ends;
mod equations;
mod grid;
mod headings;
mod latex;
mod margins;
mod marks;
mod mealy;
mod messages;
mod names;
mod ours;
mod penalty;
mod reading;
mod search;
mod sheet;
mod targets;
mod transitions;
mod triples;

use candidates::Table;
use cell::Cell;
use marks::Marks;
use messages::{FORM, Fault};
pub(super) use ours::is_ours;
use reading::Reading;
use search::Outcome;

use super::builder::{BYTES_PER_ITEM, Builder, LabelledEdge};
use super::refusal;
use super::typed::components::{Components, Part};
use super::typed::symbols::{EPSILON_HELP, EPSILON_LOOKALIKES, Labels, alphabet_of, pieces_of};
use super::typed::tokens::{BYTES_PER_SOURCE_BYTE, Tokens};
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::notation::tex::{Dialect, Plain, to_plain};
use crate::notation::{Piece, listed_classes};
use crate::{DiagnosticKind, Error, Nfa, ReadOptions, Result};

/// Reads the whole input as a transition table, possibly with prose around it.
pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    cell::check_size(source.text, source.limits)?;
    if let Some(reading) = ours::read(source.text) {
        let reading = reading
            .map_err(|fault| source.locate(fault.at, refusal::with_plainest_table(fault.error)))?;
        let mut builder = builder_of(&reading, true, options, source)?;
        ends::as_marked(&reading.rows, &mut builder);
        return finish(builder, options, source);
    }
    let outcome = find(source)?;
    // A header line that contains `:` or `=` may not be a header at all. It may be a statement such
    // as `final: q`, followed by transitions such as `p a q`.
    let is_statement = |at: u32| {
        let line = source.text[at as usize..].lines().next();
        line.is_some_and(|line| line.contains([':', '=']))
    };
    let has_header = matches!(&outcome, Outcome::Table(table) if !is_statement(table.extent.start));
    if !has_header && let Some(table) = triples::read(source.text) {
        return read_table(table, source, options);
    }
    let Fault { at, error, .. } = match outcome {
        Outcome::Table(table) => return read_table(*table, source, options),
        Outcome::Faulty { fault, .. } => fault,
        _ if options.format.is_none() => Fault::new(
            source.offset(source.text.trim_start()),
            refusal::no_known_form(),
        ),
        _ => Fault::new(
            0,
            Error::syntax("this is not a table: it needs a header and a row", FORM),
        ),
    };
    Err(source.locate(at, refusal::with_plainest_table(error)))
}

/// Looks for a transition table inside a formal definition or a grammar, and reads the table.
///
/// The table must have at least one transition, and must look like a real table (see
/// [`Table::is_convincing`]). For example, a header that looks like the title `Exercise 3` rules
/// the table out. Returns `None` if there is no such table.
pub(super) fn read_if_any(source: &Source, options: &ReadOptions) -> Result<Option<Nfa>> {
    cell::check_size(source.text, source.limits)?;
    match find(source)? {
        Outcome::Table(table) if table.is_convincing() && !table.reading.edges.is_empty() => {
            read_table(*table, source, options).map(Some)
        }
        // Some text looks like a table but failed to parse, so return `None`. That text has at
        // least two rows, so the resemblance is probably no accident. Warn that it was not read.
        Outcome::Faulty { fault, rows: 2.. } => {
            let message = || {
                format!(
                    "there is a table here, but it was not read: {}",
                    fault.error.diagnostic().marked_message()
                )
            };
            source.warn(
                DiagnosticKind::LeftOver,
                fault.at,
                message,
                "fix the table, or remove it",
            );
            Ok(None)
        }
        _ => Ok(None),
    }
}

/// Returns true if `line` looks like the table row of an initial or accepting state. Such a row
/// begins with a marked state name, such as `-> p` or `*q`.
pub(super) fn is_marked(line: &str) -> bool {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || ",;\"|".contains(c));
    let first = line.split_whitespace().next().unwrap_or(line);
    let (marks, name) = Marks::take(line);
    marks.any() && !name.is_empty() || Marks::around(first).0.any()
}

/// Searches the input for a table. The input may have other text around the table.
///
/// In the first search, a target state without its own row is an error. If that search finds only a
/// malformed table, a second search is made. The second search also accepts the target states that
/// the other text lists in `Q = {…}` or `F = {…}`.
fn find(source: &Source) -> Result<Outcome> {
    let outcome = search::find(source.text, &[], source.limits)?;
    if !matches!(outcome, Outcome::Faulty { .. }) || !source.text.contains(['=', ':']) {
        return Ok(outcome);
    }
    let plain = prose(source, 0..0)?;
    let components = Components::find(&Tokens::new(&plain, source)?, &[]);
    let sets = [Part::States, Part::Accepting]
        .into_iter()
        .filter_map(|part| components.set(part));
    let declared: Vec<_> = sets.flatten().take(MAX_DECLARED).collect();
    match search::find(source.text, &declared, source.limits)? {
        table @ Outcome::Table(_) => Ok(table),
        _ => Ok(outcome),
    }
}

/// At most this many states are taken from declarations such as `Q = {…}` next to a table. Every
/// attempt to interpret the table adds all these states, so a long list would be slow.
const MAX_DECLARED: usize = 100;

/// Returns the input as plain text, with the byte range `table` replaced by spaces.
fn prose(source: &Source, table: std::ops::Range<u32>) -> Result<Plain> {
    let bytes = (source.text.len() - table.len()).saturating_mul(BYTES_PER_SOURCE_BYTE);
    source
        .limits
        .check_memory(bytes, "the text around the table")?;
    let blanked = |(at, character): (usize, char)| match table.contains(&(at as u32)) {
        true => std::iter::repeat_n(' ', character.len_utf8()),
        false => std::iter::repeat_n(character, 1),
    };
    let text: String = source.text.char_indices().flat_map(blanked).collect();
    Ok(to_plain(text.trim_end(), Dialect::Document))
}

/// Builds the automaton for `table`.
///
/// The text around the table is read too. If the table does not say which states are initial or
/// accepting, a statement such as `F = {q}` can supply that information.
fn read_table(table: Table, source: &Source, options: &ReadOptions) -> Result<Nfa> {
    let mut reading = table.reading;
    std::mem::take(&mut reading.messages).report(source);
    let mut builder = builder_of(&reading, false, options, source)?;
    let plain = prose(source, table.extent)?;
    let tokens = Tokens::new(&plain, source)?;
    let equations = equations::check(&tokens, &reading.states, &builder, source);
    let components = Components::find(&tokens, &equations);
    ends::settle(&reading, &components, &mut builder, options, source);
    if !pieces_of(&builder).any(|piece| *piece == Piece::Epsilon) && options.alphabet.is_none() {
        note_epsilon_lookalike(&reading.symbols, source);
    }
    finish(builder, options, source)
}

/// Creates a builder with the table's states and transitions. Each column's heading is parsed like
/// an edge label, so the heading `a,b` stands for two symbols.
fn builder_of(
    reading: &Reading,
    is_ours: bool,
    options: &ReadOptions,
    source: &Source,
) -> Result<Builder> {
    let mut builder = Builder::default();
    for name in reading.states.names() {
        builder.add_state(name);
    }
    let (mut labels, mut ids) = (Labels::new(options), Vec::new());
    for Cell { text, at, .. } in &reading.symbols {
        let mut pieces = labels.parse(text, source)?;
        for piece in pieces.iter_mut().filter(|_| !is_ours) {
            if let Piece::Plain(text) = piece
                && let Some(members) = listed_classes(text)
            {
                *piece = Piece::Exact(members);
            }
        }
        ids.push(builder.add_label(pieces, *at));
    }
    source
        .limits
        .check_table(reading.edges.len(), BYTES_PER_ITEM, "the table")?;
    builder
        .edges
        .extend(reading.edges.iter().map(|edge| LabelledEdge {
            from: edge.from,
            to: edge.to,
            label: ids[edge.symbol],
            at: edge.at,
        }));
    Ok(builder)
}

/// Applies the options and builds the NFA. Unless the options declare an alphabet, the symbols keep
/// the order of the header.
fn finish(mut builder: Builder, options: &ReadOptions, source: &Source) -> Result<Nfa> {
    builder.apply_flags(options)?;
    let own = alphabet_of(pieces_of(&builder));
    builder.finish(Some(options.declared_alphabet()?.unwrap_or(own)), source)
}

/// Adds a note if a header symbol such as `e` or `$` may be meant as ε. Only the first and last
/// symbols are checked, because an ε column is usually at one end. If the header also has `d` or
/// `f`, then `e` is probably part of a run such as `d e f`, so there is no note.
fn note_epsilon_lookalike(header: &[Cell], source: &Source) {
    let is_among_letters = header
        .iter()
        .any(|cell| matches!(cell.text.as_str(), "d" | "f" | "D" | "F"));
    let mut ends = header.last().into_iter().chain(header.first());
    if let Some(cell) =
        ends.find(|cell| !is_among_letters && EPSILON_LOOKALIKES.contains(&cell.text.as_str()))
    {
        let message = || {
            format!(
                "{} was read as a symbol, but looks like ε",
                cite(&cell.text)
            )
        };
        source.note(DiagnosticKind::Epsilon, cell.at, message, EPSILON_HELP);
    }
}
