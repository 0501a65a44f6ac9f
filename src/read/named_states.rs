//! Looks up the states that the user names with `--start`, `--accept` or the matching DOT
//! attributes.

use std::cell::LazyCell;

use hashbrown::HashMap;

use crate::automaton::{StateId, StateNames, normalize};
use crate::diagnostic::{cite, nearest};
use crate::notation::subscripts::spelling;
use crate::support::collections::Index;
use crate::{Error, Result};

/// Looks up the states that the user named, as in `--accept q0,q1`. Returns their indices.
///
/// - `names` holds the strings that the user gave. A string can be one state ID such as `q0`, or
///   several IDs separated by commas or spaces. It can also be a state's label, if no other state
///   has that label.
/// - `setting` is the flag or attribute to mention in error messages, such as `--accept`.
/// - `ids` yields the ID of every state, in index order.
/// - `label` returns the label of the state with a given index.
pub(crate) fn find<'a, L: AsRef<str>>(
    names: &[String],
    setting: &str,
    ids: impl Iterator<Item = &'a str> + Clone,
    label: impl Fn(usize) -> L,
) -> Result<Vec<usize>> {
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let indices: HashMap<&str, usize> = ids.clone().zip(0..).collect();
    let index = |name: &str| {
        let unquoted = name
            .strip_prefix('\'')
            .and_then(|rest| rest.strip_suffix('\''));
        indices
            .get(name)
            .or_else(|| indices.get(unquoted?))
            .copied()
    };
    // The user may name a state by its ID or by its label. IDs are tried first, so the map from
    // labels to states is built lazily. A label that several states share maps to `None`.
    let by_label = LazyCell::new(|| {
        let mut by_label = HashMap::new();
        for index in 0..ids.clone().count() {
            by_label
                .entry(label(index).as_ref().to_owned())
                .and_modify(|only| *only = None)
                .or_insert(Some(index));
        }
        by_label
    });
    let labelled = |name: &str| by_label.get(name).copied().flatten();
    // As a last resort, ignore how subscripts are written, so that `q1` matches `q_1` or `q₁`.
    // Accept such a match only if exactly one state fits.
    let respelt = |name: &str| {
        let wanted = spelling(name);
        let mut alike = ids
            .clone()
            .zip(0..)
            .filter(|(id, _)| spelling(id) == wanted);
        alike
            .next()
            .filter(|_| alike.next().is_none())
            .map(|(_, index)| index)
    };
    let mut found = Vec::new();
    for name in names.iter().map(|name| normalize(name)) {
        if let Some(index) = index(&name) {
            found.push(index);
            continue;
        }
        let is_list_of_ids = name
            .split(',')
            .all(|item| item.split_whitespace().all(|word| index(word).is_some()));
        if !is_list_of_ids && let Some(index) = labelled(&name) {
            found.push(index);
            continue;
        }
        for item in name
            .split(',')
            .map(str::trim)
            .filter(|item| !item.is_empty())
        {
            let words = || {
                item.split_whitespace()
                    .map(index)
                    .collect::<Option<Vec<_>>>()
            };
            let indices = index(item)
                .map(|index| vec![index])
                .or_else(words)
                .or_else(|| Some(vec![labelled(item).or_else(|| respelt(item))?]));
            found.extend(indices.ok_or_else(|| unknown(item, setting, ids.clone(), &label))?);
        }
    }
    Ok(found)
}

/// Like [`find`], but searches an automaton's `states` and returns [`StateId`]s.
pub(crate) fn find_states(
    names: &[String],
    setting: &str,
    states: &StateNames,
) -> Result<Vec<StateId>> {
    let ids = (0..states.ids.len()).map(|state| states.ids.get(state));
    let found = find(names, setting, ids, |state| {
        states.label(StateId::new(state))
    })?;
    Ok(found.into_iter().map(StateId::new).collect())
}

/// Returns the error for a name that does not identify a state, with a suggested ID.
fn unknown<'a, L: AsRef<str>>(
    name: &str,
    setting: &str,
    ids: impl Iterator<Item = &'a str> + Clone,
    label: impl Fn(usize) -> L,
) -> Error {
    let labelled = ids
        .clone()
        .enumerate()
        .find(|(index, _)| label(*index).as_ref() == name);
    let help = match (labelled, nearest(name, ids)) {
        (Some((_, id)), _) => format!(
            "several states have that label; give an ID, such as {}",
            cite(id)
        ),
        (None, Some(id)) => format!("did you mean {}?", cite(id)),
        (None, None) => "name a state by its ID".into(),
    };
    Error::invalid(
        format!("{setting} names {}, but there is no such state", cite(name)),
        help,
    )
}
