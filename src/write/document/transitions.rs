//! Builds the transition table of an automaton, in a form that nfa-dot can read back.

use hashbrown::HashSet;

use super::blocks::{Cell, Table};
use super::cells::{Reader, is_plain_member};
use crate::automaton::{normalize, unused_name};
use crate::view::DEAD;
use crate::view::View;
use crate::view::marks;
use crate::write::document::blocks::MAX_COLUMN_WIDTH;
use crate::{Limits, Result};

/// The estimated memory, in bytes, of one table cell, not counting its text.
const BYTES_PER_CELL: usize = 64;

/// The text of each state's name in the table, quoted where needed.
struct Spellings {
    /// Each state's name as written at the start of its row. A DFA's table uses the same text for
    /// target states.
    heads: Vec<String>,
    /// Each state's name as written inside a set of targets, such as `p` in `{p,q}`. Empty for a
    /// DFA.
    members: Vec<String>,
}

impl Spellings {
    fn new(view: &View, reader: Reader) -> Self {
        let mut names: Vec<_> = view
            .states()
            .map(|state| normalize(&view.name(state).replace('\n', " ")).into_owned())
            .collect();
        if names.iter().any(String::is_empty)
            || names.iter().collect::<HashSet<_>>().len() < names.len()
        {
            names = view.states().map(|state| format!("q{state}")).collect();
        }
        // Each cell of an NFA's table holds a set of targets, such as `{p}`. A state that is itself
        // named `{p}` could be mistaken for such a cell, so its name normally needs quotes.
        //
        // The quotes are unnecessary if no cell can look like a name. Suppose that every state is
        // named after a set. A non-empty cell then starts with `{{`, as in `{{p},{q}}`, or contains
        // a quoted name. So names in braces are safe, provided that no name starts with `{{` or
        // contains a quote.
        let are_braces_safe = names.iter().all(|name| {
            name == DEAD || name.starts_with('{') && !name.starts_with("{{") && !name.contains('\'')
        });
        // In an NFA's table, always quote a state named ∅, because ∅ also means "no targets".
        let is_ambiguous = |name: &str| {
            !view.is_dfa && (name == DEAD || name.starts_with('{') && !are_braces_safe)
        };
        let spelt = |name: &String, is_plain: bool| {
            if is_plain && reader.is_plain_name(name) {
                name.clone()
            } else {
                reader.quoted_name(name)
            }
        };
        Spellings {
            heads: names
                .iter()
                .map(|name| spelt(name, !is_ambiguous(name)))
                .collect(),
            members: names
                .iter()
                .filter(|_| !view.is_dfa)
                .map(|name| spelt(name, is_plain_member(name)))
                .collect(),
        }
    }
}

pub(crate) fn transitions(view: &View, reader: Reader, limits: &Limits) -> Result<Table> {
    let has_epsilon = view
        .transitions
        .items()
        .iter()
        .any(|transition| view.classes[transition.class.index()] == [None]);
    let columns: Vec<_> = view
        .alphabet
        .symbols()
        .map(Some)
        .chain(has_epsilon.then_some(None))
        .collect();
    let mut bytes = view
        .state_count()
        .saturating_mul(BYTES_PER_CELL * (columns.len() + 3));
    limits.check_memory(bytes, "the table")?;
    let mut table = Table::default();
    let Spellings { heads, members } = Spellings::new(view, reader);
    let no_target = if reader == Reader::Spreadsheet {
        ""
    } else {
        DEAD
    };
    for state in view.states() {
        let moves = view.moves(state);
        let mut cells = vec![heads[state.index()].clone()];
        for &symbol in &columns {
            let first = moves.partition_point(|step| step.0 < symbol);
            let on_symbol = moves[first..].iter().take_while(|step| step.0 == symbol);
            let spellings = if view.is_dfa { &heads } else { &members };
            let targets: Vec<_> = on_symbol
                .map(|(_, target)| spellings[target.index()].as_str())
                .collect();
            let cell = match targets[..] {
                [] => no_target.into(),
                [target] if view.is_dfa => target.into(),
                _ => format!("{{{}}}", targets.join(",")),
            };
            bytes += cell.len();
            limits.check_memory(bytes, "the table")?;
            cells.push(cell);
        }
        table.push(
            marks(view.is_start(state), view.accepting[state.index()]),
            cells.into_iter().map(Cell::Names),
        );
    }
    // If the automaton has no start state, add one without transitions. Otherwise the table's first
    // row would be read back as the start, which could change the language.
    if view.starts.is_empty() {
        let name = unused_name("start", |name| heads.iter().any(|head| head == name));
        let cells = [name]
            .into_iter()
            .chain(columns.iter().map(|_| no_target.into()));
        table.push(marks(true, false), cells.map(Cell::Names));
    }
    let spelt = columns.iter().map(|&symbol| view.spelling.text(symbol));
    let cells = table.rows.iter().flat_map(|row| &row.cells).map(Cell::text);
    let is_aligned = spelt
        .chain(cells)
        .all(|text| text.len() <= MAX_COLUMN_WIDTH);
    table.header.push(String::new());
    for symbol in columns {
        let text = symbol.and_then(|symbol| view.alphabet.text(symbol));
        table
            .header
            .push(reader.symbol(text, view.spelling.text(symbol), is_aligned));
    }
    Ok(table)
}
