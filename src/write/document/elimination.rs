//! Builds the text-only explanation of state elimination.

use hashbrown::HashSet;

use super::blocks::{Block, Cell, Table};
use crate::automaton::unused_name;
use crate::teaching::wording;
use crate::view::SetNames;
use crate::{Elimination, Limits, RegexEdge, Result};

pub(crate) fn blocks(elimination: &Elimination, limits: &Limits) -> Result<Vec<Block>> {
    let Elimination {
        nfa, first_edges, ..
    } = elimination;
    let names = SetNames::new(&nfa.names);
    let edge_count = first_edges.len()
        + elimination
            .steps()
            .iter()
            .map(|step| step.edges.len())
            .sum::<usize>();
    // Check that the state names in the tables will fit in memory. Each edge gets a table row with
    // two names, which take at most `2 * max_name_length` bytes. The estimate allows four times
    // that amount.
    limits.check_memory(
        edge_count.saturating_mul(8 * names.max_name_length()),
        "the explanation",
    )?;

    // The tables can have an extra column that shows each regex before simplification. Add that
    // column only if the user gave `--order`. Without that flag, the output must stay the same for
    // backward compatibility.
    let shows_unsimplified = elimination.has_given_order;
    if shows_unsimplified {
        let origins = elimination
            .steps()
            .iter()
            .flat_map(|step| &step.edges)
            .filter_map(|edge| edge.origin);
        let parts = origins.flat_map(|origin| origin.edges()).flatten();
        let bytes = parts
            .map(|id| elimination.edge(id).regex.len())
            .fold(0, usize::saturating_add);
        limits.check_memory(bytes.saturating_mul(4), "the explanation")?;
    }

    let [start, end] = ["start", "end"].map(|stem| {
        unused_name(stem, |name| {
            nfa.states().any(|state| names.name(state) == name)
        })
    });
    let table = |edges: &[RegexEdge], shows_unsimplified: bool| {
        let labels: &[_] = if shows_unsimplified {
            &wording::LABEL_COLUMNS
        } else {
            &["label"]
        };
        let mut table = Table::new([&["from", "to"], labels].concat());
        for edge in edges {
            let ends = [(edge.from, &start), (edge.to, &end)].map(|(state, new)| {
                Cell::Names(state.map_or(new.as_str(), |state| names.name(state)).into())
            });
            let unsimplified = shows_unsimplified
                .then(|| elimination.unsimplified(edge))
                .flatten();
            let labels = unsimplified.into_iter().chain([edge.regex.clone()]);
            table.push("", ends.into_iter().chain(labels.map(Cell::Text)));
        }
        Block::Table(table)
    };
    let mut blocks = vec![
        Block::numbered_heading(1, wording::NEW_ENDS),
        Block::paragraph(wording::new_ends(&start, &end)),
    ];
    let removed: HashSet<_> = elimination.steps().iter().map(|step| step.state).collect();
    let useless: Vec<_> = nfa
        .states()
        .filter(|state| !removed.contains(state))
        .collect();
    if !useless.is_empty() {
        blocks.push(Block::paragraph(wording::useless_states(
            names.set(&useless),
        )));
    }
    if !first_edges.is_empty() {
        blocks.push(table(first_edges, false));
    }
    blocks.push(Block::numbered_heading(2, wording::REMOVING_STATES));
    blocks.push(Block::paragraph(wording::removal_rule()));
    for step in elimination.steps() {
        let removal = wording::removal(names.name(step.state)).plain();
        blocks.push(Block::Paragraph(format!("{removal}. These edges change:")));
        blocks.push(table(&step.edges, shows_unsimplified));
    }
    blocks.push(Block::numbered_heading(3, wording::THE_REGEX));
    blocks.push(Block::Paragraph(elimination.regex().into()));
    Ok(blocks)
}
