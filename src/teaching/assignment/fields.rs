//! Typed access to the TOML tables of an assignment file. Every error carries the line and column
//! of the key or value that causes it.

use std::str::FromStr;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::points::{MAX_POINTS, Points};
use crate::diagnostic::{cite, nearest};
use crate::{Error, Result};

/// An unknown key gets a suggestion if a known key is at most this many edits away.
const MAX_TYPO_EDITS: usize = 2;

/// A TOML table that has been checked to contain no unknown keys.
pub(super) struct Fields<'a> {
    /// The text of the whole file.
    source: &'a str,
    /// The byte offset of the table's header.
    pub at: usize,
    /// The table's keys and values. Hyphens in the keys have been replaced by underscores.
    values: Vec<(&'static str, &'a Spanned<DeValue<'a>>)>,
}

impl<'a> Fields<'a> {
    /// Wraps a TOML table, or fails if it has a key that is not in `known`. A hyphen in a key
    /// counts as an underscore.
    pub fn new(
        source: &'a str,
        at: usize,
        table: &'a DeTable<'a>,
        known: &[&'static str],
    ) -> Result<Self> {
        let mut entries: Vec<_> = table.iter().collect();
        entries.sort_by_key(|(key, _)| key.span().start);
        let mut values = Vec::new();
        for (key, value) in entries {
            let spelling = key.get_ref().replace('-', "_");
            let error = match known.iter().find(|known| **known == spelling) {
                None => unknown_key(key.get_ref(), known),
                Some(name) if values.iter().any(|(other, _)| other == name) => {
                    Error::invalid(format!("`{name}` is given twice"), "remove one of them")
                }
                Some(name) => {
                    values.push((*name, value));
                    continue;
                }
            };
            return Err(error.at(source, key.span().start));
        }
        Ok(Fields { source, at, values })
    }

    fn get(&self, key: &str) -> Option<&'a Spanned<DeValue<'a>>> {
        let found = self.values.iter().find(|(name, _)| *name == key);
        found.map(|&(_, value)| value)
    }

    /// Returns the byte offset in the file of the value of `key`. If the key is absent, returns the
    /// offset of the table's header.
    pub fn offset(&self, key: &str) -> usize {
        self.get(key).map_or(self.at, |value| value.span().start)
    }

    /// Creates an error that points at the value of `key` in the file. If the key is absent, the
    /// error points at the table's header.
    pub fn error(&self, key: &str, message: String, help: &str) -> Error {
        Error::invalid(message, help).at(self.source, self.offset(key))
    }

    /// Converts the value of `key`, or returns `None` if the key is absent. If the conversion
    /// fails, the error describes the expected value with `wanted` (such as "text in quotes") and
    /// `example`.
    fn converted<T>(
        &self,
        key: &str,
        convert: fn(&DeValue) -> Option<T>,
        wanted: &str,
        example: &str,
    ) -> Result<Option<T>> {
        let invalid = || {
            let help = format!("write it as in `{key} = {example}`");
            self.error(key, format!("`{key}` must be {wanted}"), &help)
        };
        let value = self.get(key).map(|value| convert(value.get_ref()));
        value.map(|value| value.ok_or_else(invalid)).transpose()
    }

    /// Returns the value of `key` as a string, or `None` if the key is absent. An integer is
    /// converted to its digits, so `student = 102` works.
    pub fn text(&self, key: &str) -> Result<Option<String>> {
        self.converted(key, as_text, "text in quotes", "\"…\"")
    }

    /// Returns the value of `key` as a string. Fails if the key is absent or the string is blank.
    pub fn required_text(&self, key: &str) -> Result<String> {
        let text = self.text(key)?.filter(|text| !text.trim().is_empty());
        text.ok_or_else(|| {
            let help = format!("add a line such as `{key} = \"…\"`");
            self.error(key, format!("`{key}` is missing or empty"), &help)
        })
    }

    /// Returns the value of `key` as a list of strings, or `None` if the key is absent. A single
    /// string becomes a one-element list.
    pub fn texts(&self, key: &str) -> Result<Option<Vec<String>>> {
        let as_texts = |value: &DeValue| match value.as_array() {
            Some(items) => items.iter().map(|item| as_text(item.get_ref())).collect(),
            None => Some(vec![as_text(value)?]),
        };
        self.converted(key, as_texts, "a list of quoted strings", "[\"…\", \"…\"]")
    }

    pub fn flag(&self, key: &str) -> Result<Option<bool>> {
        self.converted(key, |value| value.as_bool(), "true or false", "true")
    }

    /// Returns the value of `key` as a positive integer, or `None` if the key is absent.
    pub fn count(&self, key: &str) -> Result<Option<usize>> {
        let as_count =
            |value: &DeValue| usize::try_from(as_integer(value)?).ok().filter(|&n| n > 0);
        self.converted(key, as_count, "a whole number above 0", "2")
    }

    /// Returns the value of `key` as a number of points, or `None` if the key is absent. Fails if
    /// `max` is given and the value exceeds it.
    pub fn points(&self, key: &str, max: Option<Points>) -> Result<Option<Points>> {
        let as_points = |value: &DeValue| match value.as_float() {
            Some(float) => Points::new(float.as_str().parse().ok()?),
            None => Points::new(as_integer(value)? as f64),
        };
        let wanted = format!("a number from 0 to {MAX_POINTS}");
        match (self.converted(key, as_points, &wanted, "2.5")?, max) {
            (Some(points), Some(max)) if points > max => Err(self.error(
                key,
                format!("`{key}` is {points}, but the question is worth only {max}"),
                "lower it, or raise the question's `points`",
            )),
            (points, _) => Ok(points),
        }
    }

    /// Parses `value` as a variant of the enum `T`. An error points at the field named `key`, which
    /// is where `value` came from.
    ///
    /// For example, for the TOML line `from = "dot"`, `key` is `from`, `value` is `dot`, and `T` is
    /// the enum of input formats. If the field holds a list, pass one item at a time.
    pub fn parsed<T: FromStr<Err = Error>>(&self, key: &str, value: &str) -> Result<T> {
        let located = |error: Error| error.at(self.source, self.offset(key));
        value.trim().parse().map_err(located)
    }

    /// Returns the TOML tables that have the header `[[key]]`, such as all the `[[question]]`
    /// tables.
    ///
    /// `known` lists the fields that these tables may have. Any other field is an error.
    pub fn tables(&self, key: &str, known: &[&'static str]) -> Result<Vec<Fields<'a>>> {
        let Some(value) = self.get(key) else {
            return Ok(Vec::new());
        };
        let invalid = || {
            let help = format!("begin each with the line `[[{key}]]`, in double brackets");
            self.error(key, format!("`{key}` must be a list of tables"), &help)
        };
        let mut tables = Vec::new();
        for item in value.get_ref().as_array().ok_or_else(invalid)?.iter() {
            let table = item.get_ref().as_table().ok_or_else(invalid)?;
            tables.push(Fields::new(self.source, item.span().start, table, known)?);
        }
        Ok(tables)
    }
}

fn as_integer(value: &DeValue) -> Option<i64> {
    let integer = value.as_integer()?;
    i64::from_str_radix(integer.as_str(), integer.radix()).ok()
}

fn as_text(value: &DeValue) -> Option<String> {
    let digits = || Some(as_integer(value)?.to_string());
    value.as_str().map(String::from).or_else(digits)
}

/// Returns the error for an unknown key. It suggests a similar known key, or else lists them all.
fn unknown_key(key: &str, known: &[&str]) -> Error {
    let is_close =
        |meant: &&str| strsim::osa_distance(&key.to_lowercase(), meant) <= MAX_TYPO_EDITS;
    let help = match nearest(key, known.iter().copied()).filter(is_close) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if ["title", "ignore"].contains(&key) => {
            "move this line above the first `[[question]]`".into()
        }
        None => format!("the keys here are {}", known.join(", ")),
    };
    Error::invalid(format!("{} is not a known field here", cite(key)), help)
}
