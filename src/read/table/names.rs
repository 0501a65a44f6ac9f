//! Parses a table's column of state names. A cell such as `->*q` is split into the name `q` and the
//! marks that make the state initial or accepting.

use hashbrown::{HashMap, HashSet};

use super::cell::Cell;
use super::marks::Marks;
use super::messages::{FORM, Fault};
use crate::Error;
use crate::diagnostic::cite;
use crate::read::typed::lists::{members, within};
use crate::read::typed::states::States;
use crate::read::typed::vocabulary::has_prose;

/// Information about one state's table row: its start and accepting marks, its byte offset in the
/// input, and whether the name is emphasized.
pub(super) struct Row {
    pub marks: Marks,
    pub at: u32,
    pub is_emphasized: bool,
}

/// Parses `cells`, the column of state names. Returns the states and one [`Row`] for each.
///
/// A cell such as `q+` is ambiguous: the `+` may be an accepting mark or part of the name. Two
/// parameters help to decide:
///
/// - `others` holds the cells to the right of the names, where the targets are. A target spelt `q`
///   shows that the `+` is a mark.
/// - `in_use` says which marks occur in the columns to the left of the names. If those columns
///   already show which states accept, the `+` is less likely to be a mark.
pub(super) fn read<'c>(
    cells: &[&Cell],
    others: impl Iterator<Item = &'c Cell>,
    in_use: Marks,
) -> Result<(States, Vec<Row>), Fault> {
    let usual: Vec<_> = cells.iter().map(|cell| Marks::take(&cell.text)).collect();
    let mut heads: Vec<_> = cells.iter().map(|cell| Marks::around(&cell.text)).collect();
    let has_entry = heads
        .iter()
        .any(|(_, name)| entry_or_exit(name).is_some_and(|(marks, _)| marks.starts));
    let mut targets = HashSet::new();
    if has_entry || heads != usual || heads.iter().any(|(_, name)| name.starts_with('(')) {
        targets.extend(
            others.flat_map(|cell| members(&cell.text).into_iter().chain([cell.text.as_str()])),
        );
    }
    if has_entry
        && !heads
            .iter()
            .any(|(_, name)| entry_or_exit(name).is_some() && targets.contains(name))
    {
        for (marks, name) in &mut heads {
            let (more, number) = entry_or_exit(name).unwrap_or((*marks, name));
            (*marks, *name) = (marks.and(more), number);
        }
    }
    keep_signs_of_names(&mut heads, &usual, &targets, in_use);

    let (mut states, mut rows) = (States::default(), Vec::new());
    for (cell, &(mut marks, name)) in cells.iter().zip(&heads) {
        let name = name
            .strip_suffix(':')
            .filter(|bare| !bare.is_empty() && !targets.contains(name))
            .unwrap_or(name);
        // Parentheses around a single name, as in `(q)`, imitate the double circle of an accepting
        // state.
        let circled = within(name, '(', ')')
            .map(|inner| inner.trim_matches(['(', ')']))
            .filter(|inner| !inner.contains(',') && targets.contains(inner));
        if name.is_empty() {
            return Err(Fault::new(
                cell.at,
                Error::syntax("this row has no name", FORM),
            ));
        }
        let state = states
            .add(circled.unwrap_or(name))
            .ok_or_else(|| two_rows(name, cell.at))?;
        if let Some((name, remark)) = without_remark(name) {
            states.add_alias(name, state);
            states.add_alias(remark, state);
            marks.may_accept = Marks::in_prose(remark).accepts;
        }
        rows.push(Row {
            marks,
            at: cell.at,
            is_emphasized: cell.is_emphasized || circled.is_some(),
        });
    }
    Ok((states, rows))
}

/// Returns the error for a state that has more than one row.
pub(super) fn two_rows(name: &str, at: u32) -> Fault {
    Fault::new(
        at,
        Error::invalid(
            format!("the state {} has two rows", cite(name)),
            "join them, or rename one",
        ),
    )
}

/// Puts back any sign that was stripped from a state's name by mistake. For example, the row `q+`
/// may define an accepting state `q`, or an ordinary state named `q+`.
///
/// The first two parameters give two ways to split each row's name cell into marks and a name.
/// Where the sign proves to be part of the name, the entry of `usual` is copied into `heads`.
///
/// - `heads` treats every possible sign as a mark, so `->q+` has the name `q`.
/// - `usual` treats only standard signs such as `->` and `*` as marks, so `->q+` has the name `q+`.
///
/// `targets` holds the names that the transitions lead to. `in_use` says which marks occur in the
/// columns to the left of the names. The comments in the loop explain how both are used.
fn keep_signs_of_names<'t>(
    heads: &mut [(Marks, &'t str)],
    usual: &[(Marks, &'t str)],
    targets: &HashSet<&str>,
    in_use: Marks,
) {
    if heads == usual {
        return;
    }
    let in_use = usual.iter().fold(in_use, |all, (marks, _)| all.and(*marks));
    let mut rows_named = HashMap::<&str, usize>::new();
    for (_, name) in heads.iter() {
        *rows_named.entry(name).or_default() += 1;
    }
    for (head, &(usual_marks, literal)) in heads.iter_mut().zip(usual) {
        let (marks, name) = *head;
        // Suppose that this row begins with `q+`, and the table has no standard accepting mark such
        // as `*`. Then the author probably uses `+` to mark accepting states. The same reasoning
        // applies to start marks.
        let is_likely_mark =
            marks.accepts && !in_use.accepts || (marks.starts || marks.has_minus) && !in_use.starts;
        // `+`, `-` and `@` may be part of a name. Any other sign, as in `q✓`, is taken to be a mark
        // unless some transition spells its target `q✓`.
        let may_be_name =
            targets.contains(literal) || literal.trim_matches(['+', '-', '@']) == name;
        // The name `q+` fits the table only if no transition leads to plain `q`. Such a transition
        // would show that the state is called `q`, and that `+` is a mark.
        let fits_name = may_be_name && !targets.contains(name);
        // Keep the sign in the name in any of these cases:
        //
        // - The name would be empty without the sign.
        // - Two rows would get the same name, as `q` and `q+` would.
        // - The name with the sign fits the table, and the sign is unlikely to be a mark.
        if name.is_empty() || rows_named[name] > 1 || fits_name && !is_likely_mark {
            *head = (usual_marks, literal);
        }
    }
}

/// Splits a French-style name such as `E1` or `S3` into its marks and its number. `E` (entrée)
/// marks a start state, and `S` (sortie) an accepting state.
fn entry_or_exit(text: &str) -> Option<(Marks, &str)> {
    let (letters, number) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    let is_french =
        letters.contains(['E', 'S']) && number.bytes().all(|byte| byte.is_ascii_digit());
    Some((
        Marks::of_letters(letters, true).filter(|_| is_french)?,
        number,
    ))
}

/// Splits text such as `q (even)`, `A = {1,2}` or `A {1,2}` into the state name and the remark that
/// describes it. Returns `None` if there is no remark.
pub(super) fn without_remark(text: &str) -> Option<(&str, &str)> {
    let (name, remark) = match text.split_once(['=', ':']) {
        Some(parts) => parts,
        None => {
            let start = text.rfind('(').or(text.find(" {")).or(text.find(" ["))?;
            let (name, remark) = text.split_at(start);
            let is_remark = name.ends_with(' ') || remark.starts_with(' ') || has_prose(remark);
            is_remark.then_some((name, within(remark, '(', ')').unwrap_or(remark)))?
        }
    };
    Some((name.trim(), remark.trim()))
        .filter(|(name, remark)| !name.is_empty() && !remark.is_empty())
}
