//! Determines a table's start and accepting states from the marks on its rows, or else from the
//! text around the table.

use super::marks::Marks;
use super::mealy;
use super::names::Row;
use super::reading::Reading;
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::read::builder::Builder;
use crate::read::typed::components::{Components, Part};
use crate::read::typed::ends::{start_at_first, warn_of_no_accepting};
use crate::read::typed::stated::Stated;
use crate::support::collections::Index;
use crate::{DiagnosticKind, ReadOptions, StateId};

const ACCEPTING_HELP: &str =
    "put * before the name of each accepting state, or list them with ‹--accept›";

/// Returns the states whose rows satisfy `is_wanted`.
fn states_where(rows: &[Row], is_wanted: impl Fn(&Row) -> bool) -> Vec<StateId> {
    let all = StateId::first(rows.len()).zip(rows);
    all.filter_map(|(state, row)| is_wanted(row).then_some(state))
        .collect()
}

/// Sets the start and accepting states exactly as the rows are marked, without guessing.
pub(super) fn as_marked(rows: &[Row], builder: &mut Builder) {
    builder.starts = states_where(rows, |row| row.marks.starts);
    builder.accepting = rows.iter().map(|row| row.marks.accepts).collect();
}

/// Sets a table's start and accepting states, unless `options` specify them.
///
/// The start states come from the first of these sources that applies:
///
/// 1. Rows with a start mark, such as `->p`.
/// 2. A statement outside the table, such as `start = p`.
/// 3. Rows with a minus sign, such as `-p`.
/// 4. The first row.
///
/// The accepting states are chosen likewise:
///
/// 1. Rows with an accepting mark, such as `*q`.
/// 2. A statement outside the table, such as `F = {q}`.
/// 3. Rows with a remark such as "accepts even lengths".
/// 4. Rows whose state name is emphasized, for example in bold.
pub(super) fn settle(
    reading: &Reading,
    components: &Components,
    builder: &mut Builder,
    options: &ReadOptions,
    source: &Source,
) {
    let (rows, first) = (&reading.rows, reading.rows[0].at);
    if options.start.is_empty() {
        let marked = states_where(rows, |row| row.marks.starts);
        builder.starts = marked_or_stated(marked, Part::Start, reading, components, source)
            .unwrap_or_else(|| with_minus(rows, source));
        if builder.starts.is_empty() {
            start_at_first(
                builder,
                first,
                "put -> before its name, or name it with ‹--start›",
                source,
            );
        }
    }
    if options.accept.is_empty() {
        let marked = states_where(rows, |row| row.marks.accepts);
        let accepting = marked_or_stated(marked, Part::Accepting, reading, components, source)
            .or_else(|| by_remarks(rows, source))
            .or_else(|| emphasized(rows, source));
        if accepting.is_none() && !mealy::warn_of_pairs(&reading.symbols, source) {
            warn_of_no_accepting(first, ACCEPTING_HELP, source);
        }
        for state in accepting.into_iter().flatten() {
            builder.accepting[state.index()] = true;
        }
        let mut ignored = rows
            .iter()
            .zip(&builder.accepting)
            .filter(|(row, accepts)| row.marks.may_accept && !**accepts);
        if let Some((row, _)) = ignored.next() {
            let message = || {
                "this row's remark mentions accepting, but the state was not read as accepting"
                    .into()
            };
            source.note(
                DiagnosticKind::Accepting,
                row.at,
                message,
                "if the state accepts, put * before its name",
            );
        }
        note_unknown_mark(reading, source);
    }
}

/// Returns the start states or the accepting states, depending on `part`.
///
/// There are two sources. `marked` holds the states that the table itself marks, as in `*q`. The
/// text around the table may also list states, as in `F = {q}`. That text might describe another
/// automaton, so it is used only if `marked` is empty. Returns `None` if neither source gives an
/// answer.
fn marked_or_stated(
    marked: Vec<StateId>,
    part: Part,
    reading: &Reading,
    components: &Components,
    source: &Source,
) -> Option<Vec<StateId>> {
    let stated = Stated::find(part, components, &reading.states);
    if marked.is_empty() {
        return stated.map(|stated| stated.taken(source));
    }
    if let Some(stated) = stated.filter(|stated| {
        stated
            .states
            .iter()
            .any(|state| marked.binary_search(state).is_err())
    }) {
        let kind = if part == Part::Start {
            DiagnosticKind::Start
        } else {
            DiagnosticKind::Accepting
        };
        let message = || "this differs from the table's marks, so the marks were used".into();
        source.note(
            kind,
            stated.at,
            message,
            "fix one of the two, or name the states with ‹--start› and ‹--accept›",
        );
    }
    Some(marked)
}

/// Returns the states whose rows are marked with `-`, as in `-q0`, which some textbooks use for the
/// start state. Warns if there are several.
fn with_minus(rows: &[Row], source: &Source) -> Vec<StateId> {
    let starts = states_where(rows, |row| row.marks.has_minus);
    if let [_, second, ..] = starts[..] {
        let message = || "each row with a `-` was read as a start state".into();
        source.warn(
            DiagnosticKind::Start,
            rows[second.index()].at,
            message,
            "put -> before the start states, or name them with ‹--start›",
        );
    }
    starts
}

/// Guesses the accepting states from remarks in the table, such as "accepts even lengths", and
/// warns about the guess. Returns `None` if no remark mentions accepting.
fn by_remarks(rows: &[Row], source: &Source) -> Option<Vec<StateId>> {
    let states = states_where(rows, |row| row.marks.may_accept);
    let message = || {
        "no state is marked as accepting, so the states whose remarks mention accepting were used"
            .into()
    };
    source.warn(
        DiagnosticKind::Accepting,
        rows[states.first()?.index()].at,
        message,
        ACCEPTING_HELP,
    );
    Some(states)
}

/// Guesses that the states with emphasized names (in bold, for example) are accepting, and warns
/// about the guess. Returns `None` if no name or every name is emphasized.
fn emphasized(rows: &[Row], source: &Source) -> Option<Vec<StateId>> {
    let states = states_where(rows, |row| row.is_emphasized);
    let first = states.first().filter(|_| states.len() < rows.len())?;
    let message = || {
        "no state is marked as accepting, so the states in bold or otherwise set apart were used"
            .into()
    };
    source.warn(
        DiagnosticKind::Accepting,
        rows[first.index()].at,
        message,
        ACCEPTING_HELP,
    );
    Some(states)
}

/// Adds a note if the start state's name may include an unrecognized accepting mark.
///
/// For example, the author of the row `->§p` may have meant `§` to mark `p` as accepting. But the
/// row is read as a non-accepting state named `§p`.
fn note_unknown_mark(reading: &Reading, source: &Source) {
    let has_sign =
        |name: &str| name.contains(|c: char| !c.is_alphanumeric() && !" _{},'′()[]=:∅".contains(c));
    let names = reading.states.names();
    let mut with_sign = StateId::first(names.len()).filter(|state| has_sign(&names[state.index()]));
    // Suppose that a row is named `§p`, where `§` may be meant to mark `p` as accepting. A note is
    // needed only if `§p` is a start state and no transition leads to it. In the other cases:
    //
    // - A transition to `§p` shows that `§` is part of the name.
    // - A transition to `p` already causes an error, because no row is named `p`.
    // - If `§p` is neither a start state nor a target, it is unreachable. Whether it accepts then
    //   makes no difference to the language.
    if let (Some(state), None) = (with_sign.next(), with_sign.next())
        && let Row {
            marks:
                Marks {
                    starts: true,
                    accepts: false,
                    ..
                },
            at,
            ..
        } = reading.rows[state.index()]
        && !reading.edges.iter().any(|edge| edge.to == state)
    {
        let message = || {
            format!(
                "{} was read as a name, but part of it may mark the state as accepting",
                cite(&names[state.index()])
            )
        };
        source.note(
            DiagnosticKind::Accepting,
            at,
            message,
            "if the state accepts, put * before its name",
        );
    }
}
