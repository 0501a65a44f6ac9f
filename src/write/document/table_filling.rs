//! Builds the text-only explanation of the table-filling algorithm.

use std::borrow::Cow;

use super::blocks::{Block, Cell, Table};
use super::cells::Reader;
use super::transitions::transitions;
use crate::notation::Spelling;
use crate::teaching::explain::SubsetNames;
use crate::teaching::wording::{self, EQUIVALENT};
use crate::view::DEAD;
use crate::view::View;
use crate::view::marks;
use crate::view::word_text;
use crate::{Limits, Names, Result, StateId, TableFilling, WriteOptions};

/// The number of copies of a cell's text that are in memory while the table is written out.
const COPIES_OF_CELL: usize = 2;

struct Document<'a> {
    filling: &'a TableFilling,
    names: Vec<String>,
    /// The states in table order. An added dead state comes last.
    states: Vec<StateId>,
    spelling: Spelling,
    limits: &'a Limits,
}

pub(crate) fn blocks(
    filling: &TableFilling,
    options: &WriteOptions,
    limits: &Limits,
) -> Result<Vec<Block>> {
    // If the input is an NFA, the subset construction has built a DFA and given its states default
    // names. Rename those states in the style of `--names`, but only if `--only` is given too.
    // Without `--only`, the default names stay for backward compatibility.
    //
    // The minimal DFA is named separately, at the end, and always follows `--names`.
    let mut filling = Cow::Borrowed(filling);
    if let (Some(style), Some(subsets)) = (options.only.and(options.names), &filling.subsets) {
        let names = SubsetNames::in_style(subsets, style, limits)?;
        filling.to_mut().rename_subsets(&names);
    }
    let filling = &*filling;
    let automaton = filling.automaton();
    let names = filling.names();
    let max_name_length = names.iter().map(|name| name.len()).max().unwrap_or(0);
    limits.check_memory(
        max_name_length.saturating_mul(names.len() * (automaton.alphabet.len() + 4)),
        "the explanation",
    )?;
    check_room_for_words(filling, limits)?;
    let document = Document {
        filling,
        names,
        states: filling.order(),
        spelling: Spelling::of(&automaton.alphabet),
        limits,
    };

    let mut blocks = vec![Block::numbered_heading(1, wording::THE_DFA)];
    if filling.subsets.is_some() && options.only.is_none() {
        blocks.push(Block::paragraph(wording::NEEDS_SUBSETS));
    }
    if filling.dead.is_some() {
        blocks.push(Block::paragraph(wording::NEEDS_DEAD_STATE));
    }
    blocks.push(Block::Table(document.automaton()?));
    blocks.push(Block::numbered_heading(2, wording::TABLE_OF_PAIRS));
    blocks.push(Block::Paragraph(format!(
        "{} {} A cell shows the round and a shortest word that tells the two states apart, or {EQUIVALENT} if none does.",
        wording::FIRST_MARKING_RULE,
        wording::LATER_MARKING_RULE
    )));
    blocks.extend(document.triangle()?);
    blocks.push(Block::numbered_heading(3, wording::MINIMAL_DFA));
    blocks.extend(document.result(options.names)?);
    Ok(blocks)
}

/// Fails if the words that distinguish pairs of states would exceed the memory limit. Their lengths
/// are known without building them: a pair marked in round n has a word of n symbols.
fn check_room_for_words(filling: &TableFilling, limits: &Limits) -> Result<()> {
    let states = filling.automaton().states();
    let mut bytes = 0;
    for one in states.clone() {
        let rounds = states
            .clone()
            .take(one.index())
            .filter_map(|other| filling.round(one, other));
        bytes += rounds
            .map(|round| COPIES_OF_CELL * (round + "0: ".len()))
            .sum::<usize>();
    }
    limits.check_memory(bytes, "the explanation")
}

impl Document<'_> {
    fn name(&self, state: StateId) -> String {
        self.names[state.index()].clone()
    }

    /// Returns the transition table of the complete DFA that is being minimized.
    fn automaton(&self) -> Result<Table> {
        let automaton = self.filling.automaton();
        let subsets = self
            .filling
            .subsets
            .as_ref()
            .map(|dfa| View::of_dfa(dfa, Some(Names::Subsets), self.limits))
            .transpose()?;
        let symbols = automaton.alphabet.symbols();
        let header = symbols
            .clone()
            .map(|symbol| self.spelling.text(Some(symbol)));
        let mut table = Table::new(
            [""].into_iter()
                .chain(subsets.as_ref().map(|_| "subset"))
                .chain(header),
        );
        for &state in &self.states {
            let subset = subsets.as_ref().map(|view| {
                if Some(state) == self.filling.dead {
                    DEAD.into()
                } else {
                    view.name(state).into_owned()
                }
            });
            let targets = symbols
                .clone()
                .map(|symbol| self.name(self.filling.next(state, symbol)));
            let cells = [self.name(state)].into_iter().chain(subset).chain(targets);
            table.push(
                marks(
                    automaton.starts.contains(&state),
                    automaton.is_accepting(state),
                ),
                cells.map(Cell::Names),
            );
        }
        Ok(table)
    }

    /// Returns the triangular table of state pairs, followed by a sentence that summarizes it.
    fn triangle(&self) -> Result<Vec<Block>> {
        let columns = &self.states[..self.states.len() - 1];
        let mut table = Table::new(
            [String::new()]
                .into_iter()
                .chain(columns.iter().map(|&state| self.name(state))),
        );
        let mut bytes = 0;
        for (row, &one) in self.states.iter().enumerate().skip(1) {
            let mut cells = vec![Cell::Names(self.name(one))];
            for &other in &columns[..row] {
                let word = self.filling.word(one, other);
                let text = |word: &Vec<_>| {
                    format!(
                        "{}: {}",
                        word.len(),
                        word_text(&self.filling.automaton().alphabet, &self.spelling, word)
                    )
                };
                let cell = word.as_ref().map_or(EQUIVALENT.into(), text);
                bytes += COPIES_OF_CELL * cell.len();
                self.limits.check_memory(bytes, "the explanation")?;
                cells.push(Cell::Text(cell));
            }
            cells.resize_with(self.states.len(), || Cell::Text(String::new()));
            table.push("", cells);
        }
        let (groups, pairs_among) = (self.filling.groups(), |states: usize| {
            states * (states - 1) / 2
        });
        let pairs = pairs_among(self.states.len());
        let marked = pairs
            - groups
                .iter()
                .map(|group| pairs_among(group.len()))
                .sum::<usize>();
        let outcome = wording::equivalent_states(&groups, |state| self.name(state)).plain();
        let summary = Block::Paragraph(format!(
            "Of the {pairs} pairs, {marked} are marked. {outcome}"
        ));
        Ok(if columns.is_empty() {
            vec![summary]
        } else {
            vec![Block::Table(table), summary]
        })
    }

    fn result(&self, style: Option<Names>) -> Result<[Block; 2]> {
        let minimal = self.filling.dfa();
        let view = self.filling.minimal_view(style, self.limits)?;
        let dead = if minimal.dead.is_some() {
            ""
        } else {
            ", and so are those that can never accept"
        };
        let text = format!(
            "{} States that no word reaches are left out{dead}.",
            wording::merging_rule(false)
        );
        Ok([
            Block::Paragraph(text),
            Block::Table(transitions(&view, Reader::Person, self.limits)?),
        ])
    }
}
