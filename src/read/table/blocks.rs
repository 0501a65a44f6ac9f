//! Separates the lines that may belong to a transition table from the prose around the table.

use std::ops::Range;

use hashbrown::HashSet;

use super::cell::{Cell, Gap, Line};
use super::cutting::Separator;
use super::marks::Marks;
use super::targets;
use crate::StateId;
use crate::read::typed::components::usual_part;
use crate::read::typed::states::{States, is_no_target};
use crate::read::typed::vocabulary::{AND, ARE, IS, STATE, has_prose, is_prose};

/// How much a line of the input resembles a table row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Likeness {
    Prose,
    /// The line may be a table row. For example, it has as many cells as the line above, or its
    /// first cell appears as a target state in another line.
    Possible,
    /// The line is almost certainly a table row. Take the line `p q r`, which may be the row of
    /// state `p`. There are two kinds of evidence, and either can be enough:
    ///
    /// - At least half of the non-empty cells after `p` look like target states. The cell `q` looks
    ///   like a target if some line begins with `q`. A "no transition" sign such as `-` also counts
    ///   as a target.
    /// - `p` is used as a target somewhere, and `p q r` seems to continue a table. For example,
    ///   `p q r` has as many cells as the line above it.
    Row,
}

/// A run of consecutive lines that may form one table.
pub(super) struct Block {
    pub lines: Range<usize>,
    /// The number of lines in the block that are classified as [`Likeness::Row`].
    pub rows: usize,
}

/// Splits a table line into three parts: its start and accepting marks, its state name, and its
/// other cells. For `-> | p | q | r`, these are a start mark, `p`, and the cells `q` and `r`.
pub(super) fn head(line: &Line) -> (Marks, &str, &[Cell]) {
    let mut marks = Marks::default();
    for (column, cell) in line.cells.iter().enumerate() {
        let (more, name) = Marks::around(&cell.text);
        marks = marks.and(more);
        if !name.is_empty() {
            return (marks, name, &line.cells[column + 1..]);
        }
    }
    (marks, "", &[])
}

/// Classifies each line as prose, a possible row, or an almost certain row.
pub(super) fn likenesses(lines: &[Line], separator: Separator) -> Vec<Likeness> {
    let mut names = States::default();
    for line in lines {
        names.add(head(line).1);
    }
    let mut targeted = HashSet::new();
    let counts: Vec<_> = lines
        .iter()
        .map(|line| count_targets(head(line).2, &names, &mut targeted))
        .collect();
    let likeness = |(index, line): (usize, &Line)| {
        let (marks, name, cells) = head(line);
        let is_targeted = names
            .member(name)
            .is_some_and(|state| targeted.contains(&state));
        let previous = index.checked_sub(1).map(|previous| &lines[previous]);
        let is_adjacent = line.gap < Gap::Blank;
        let is_as_wide = previous.is_some_and(|previous| previous.width == line.width);
        let is_in_line = match separator.keeps_empty_cells() {
            true => {
                line.width > 1
                    && (is_as_wide && !has_prose(name)
                        || is_adjacent && previous.is_some_and(|previous| previous.width > 1))
            }
            // A row may be one cell wider than the header above it, because the header may omit the
            // cell over the state names.
            false => {
                is_adjacent
                    && line.width > 1
                    && (is_as_wide
                        || previous.is_some_and(|previous| previous.width + 1 == line.width)
                            && !cells.iter().any(|cell| has_prose(&cell.text)))
            }
        };
        let is_lone_name = cells.is_empty()
            && is_adjacent
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
            && !is_prose(name);
        let is_sentence =
            !separator.keeps_empty_cells() && !is_in_line && continues_sentence(cells, &names);
        let (targets, filled) = counts[index];
        let is_equation = line
            .cells
            .iter()
            .any(|cell| cell.text.contains(") =") && !cell.text.starts_with('\''));
        if !marks.any() && is_statement(name, cells, is_targeted) || is_sentence || is_equation {
            Likeness::Prose
        } else if is_targeted && is_in_line
            || targets > 0
                && 2 * targets >= filled
                && (is_in_line || is_targeted || marks.any() || !is_prose(name))
        {
            Likeness::Row
        } else if is_targeted
            || is_in_line
            || is_lone_name
            || is_adjacent && targets > 0
            || marks.any() && !is_legend(marks, name, cells)
        {
            Likeness::Possible
        } else {
            Likeness::Prose
        }
    };
    lines.iter().enumerate().map(likeness).collect()
}

/// Returns how many of `cells` are valid targets (known states, or a "no transition" sign such as
/// `-`), and how many are non-empty. Also adds the target states to `targeted`.
fn count_targets(
    cells: &[Cell],
    names: &States,
    targeted: &mut HashSet<StateId>,
) -> (usize, usize) {
    let (mut targets, mut filled) = (0, 0);
    for cell in cells.iter().filter(|cell| !cell.text.is_empty()) {
        filled += 1;
        if let Ok(found) = targets::of(&cell.text, names) {
            targets += 1;
            targeted.extend(found.states);
        }
    }
    (targets, filled)
}

/// Returns true if a line is a statement about the automaton instead of a row, as in `F = {q}`,
/// `Start: p` or `Final states q r`. `name` is the line's first cell, and `is_targeted` says
/// whether any line uses `name` as a target.
fn is_statement(name: &str, cells: &[Cell], is_targeted: bool) -> bool {
    let second = cells.first().map_or("", |cell| cell.text.as_str());
    let label = name.split([':', '=']).next().unwrap_or(name).trim();
    let is_label = || {
        Marks::in_prose(label).any()
            || usual_part(label).is_some() && !label.contains(char::is_numeric)
    };
    let is_announced = label != name
        || second.starts_with(':')
        || STATE.occur_in(second)
        || label.contains(' ') && STATE.occur_in(label);
    second.starts_with('=') || !is_targeted && is_announced && is_label()
}

/// Returns true if the cells after a line's first word continue a sentence, as in
/// `q0 is the start`, instead of listing targets.
fn continues_sentence(cells: &[Cell], names: &States) -> bool {
    let is_word = |cell: &Cell| {
        let text = cell.text.as_str();
        !text.starts_with('(')
            && (has_prose(text) || IS.has(text) || ARE.has(text) || AND.has(text))
            && targets::of(text, names).is_err()
    };
    cells
        .iter()
        .find(|cell| !is_no_target(&cell.text))
        .is_some_and(is_word)
}

/// Returns true if a line is a legend rather than a table row. A legend explains the table's
/// notation, as in `* final state`.
fn is_legend(marks: Marks, name: &str, cells: &[Cell]) -> bool {
    let is_explanation = name.contains(' ') || Marks::in_prose(name) == marks;
    name.is_empty()
        || name.starts_with(['=', ':'])
        || has_prose(name)
            && (cells.is_empty() && is_explanation
                || cells.iter().any(|cell| has_prose(&cell.text)))
}

/// Groups consecutive non-prose lines into blocks, each of which may be a table.
pub(super) fn blocks(lines: &[Line], likenesses: &[Likeness]) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let open = blocks
            .last_mut()
            .filter(|block| block.lines.end == index && line.gap != Gap::Boundary);
        // If a one-word line lies between two table rows, treat that line as a row too. The word is
        // probably the name of a state with no outgoing transitions.
        let is_between_rows = open.is_some()
            && line.gap < Gap::Blank
            && !line.cells[0].text.contains(' ')
            && line.cells.len() == 1
            && lines.get(index + 1).is_some_and(|next| {
                next.gap < Gap::Blank && likenesses[index + 1] != Likeness::Prose
            });
        if likenesses[index] == Likeness::Prose && !is_between_rows {
            continue;
        }
        let rows = usize::from(likenesses[index] == Likeness::Row);
        match open {
            Some(block) => (block.lines.end, block.rows) = (index + 1, block.rows + rows),
            None => blocks.push(Block {
                lines: index..index + 1,
                rows,
            }),
        }
    }
    blocks
}
