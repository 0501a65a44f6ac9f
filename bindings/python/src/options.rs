//! Converts Python keyword arguments to the library's options.
//!
//! The methods of [`Keywords`] remove arguments from a copy of the caller's dict.
//! [`Keywords::finish`] then rejects any argument that is left.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::str::FromStr;

use nfa_dot::{Limits, OutputFormat, Overlay, ReadOptions, WriteOptions};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::messages::{invalid, raised};

pub struct Keywords<'py>(Bound<'py, PyDict>);

impl<'py> Keywords<'py> {
    pub fn new(keywords: &Bound<'py, PyDict>) -> PyResult<Self> {
        keywords.copy().map(Keywords)
    }

    /// Removes the keyword argument `name` and returns its value. Passing Python's `None` counts as
    /// omitting the argument.
    ///
    /// A value of the wrong type raises `TypeError`. `expected` completes the error message, as in
    /// "`strict` must be True or False".
    fn take<T: FromPyObjectOwned<'py>>(&self, name: &str, expected: &str) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(name)? else {
            return Ok(None);
        };
        self.0.del_item(name)?;
        let wrong_type =
            |_| PyTypeError::new_err(format!("`{name}` must be {expected}, not {value:?}"));
        value.extract().map_err(wrong_type)
    }

    pub fn text(&self, name: &str) -> PyResult<Option<String>> {
        self.take(name, "a str")
    }

    pub fn count(&self, name: &str) -> PyResult<Option<usize>> {
        self.take(name, "an int that is not negative")
    }

    pub fn flag(&self, name: &str) -> PyResult<bool> {
        Ok(self.take(name, "True or False")?.unwrap_or(false))
    }

    /// Removes the keyword argument `name` from the dict, and returns its value as a list. The
    /// value may be one string or a sequence of strings.
    pub fn texts(&self, name: &str) -> PyResult<Vec<String>> {
        #[derive(FromPyObject)]
        enum Texts {
            One(String),
            Many(Vec<String>),
        }
        Ok(match self.take(name, "a str or a list of str")? {
            None => Vec::new(),
            Some(Texts::One(text)) => vec![text],
            Some(Texts::Many(texts)) => texts,
        })
    }

    /// Removes the keyword argument `name` from the dict, and parses the argument's value as a `T`.
    /// For example, `layout="book"` gives `Layout::Book`.
    pub fn named<T: FromStr<Err = nfa_dot::Error>>(&self, name: &str) -> PyResult<Option<T>> {
        self.text(name)?
            .map(|text| text.parse().map_err(raised))
            .transpose()
    }

    fn attributes(&self, name: &str) -> PyResult<Vec<(String, String)>> {
        let attributes: Option<BTreeMap<String, Bound<PyAny>>> = self.take(name, "a dict")?;
        Ok(attributes
            .into_iter()
            .flatten()
            .map(|(key, value)| (key, value.to_string()))
            .collect())
    }

    /// Raises `TypeError` if an argument is left over, which means that its keyword is unknown.
    pub fn finish(self) -> PyResult<()> {
        match self.0.keys().iter().next() {
            Some(name) => Err(PyTypeError::new_err(format!(
                "unexpected keyword argument {name:?}"
            ))),
            None => Ok(()),
        }
    }

    pub fn limits(&self) -> PyResult<Limits> {
        #[derive(FromPyObject)]
        enum Size {
            Bytes(usize),
            Text(String),
        }
        let mut limits = Limits::default();
        if let Some(states) = self.count("max_states")? {
            (limits.max_states, limits.max_shown_states) = (states, states);
        }
        limits.max_lesson_size = self
            .count("max_lesson_size")?
            .unwrap_or(limits.max_lesson_size);
        match self.take("max_memory", "a number of bytes, or a str such as \"500M\"")? {
            Some(Size::Bytes(bytes)) => limits.max_memory = bytes,
            Some(Size::Text(text)) => {
                limits.max_memory = Limits::parse_size(&text).map_err(raised)?
            }
            None => {}
        }
        Ok(limits)
    }

    /// Converts keyword arguments such as `start` to `ReadOptions`. Removes the arguments that it
    /// uses, so that `finish` does not report them as unknown.
    ///
    /// `file` is the name of the input file. Its extension may choose the format, unless there is a
    /// `format` argument.
    pub fn read_options(&self, file: Option<PathBuf>) -> PyResult<ReadOptions> {
        let mut options = ReadOptions::default()
            .with_start(self.texts("start")?)
            .with_epsilon(self.texts("epsilon")?)
            .with_word_labels(self.flag("word_labels")?);
        // In Python, `accepting=[]` means that no state accepts. But to the Rust library, an empty
        // list means "keep the input's accepting states". The library's value for "no state
        // accepts" is `[""]`, so convert `[]` to `[""]`.
        let has_accepting = self
            .0
            .get_item("accepting")?
            .is_some_and(|value| !value.is_none());
        options.accept = self.texts("accepting")?;
        if has_accepting && options.accept.is_empty() {
            options.accept.push(String::new());
        }
        options.format = self.named("format")?;
        options.regex_syntax = self.named("syntax")?;
        options.alphabet = self.take("alphabet", "a str such as \"a,b\"")?;
        options.separator = self.text("separator")?;
        options.picture = self.count("picture")?;
        Ok(match file {
            Some(file) => options.for_file(file),
            None => options,
        })
    }

    pub fn write_options(&self, format: &str, limits: &Limits) -> PyResult<WriteOptions> {
        let mut options = WriteOptions::default().with_format(format.parse().map_err(raised)?);
        options.names = self.named("names")?;
        options.layout = self.named("layout")?;
        options.regex_syntax = self.named("syntax")?;
        options.theme = self.named("theme")?.unwrap_or_default();
        options.width = self.named("width")?;
        options.standalone = self.flag("standalone")?;
        options.plain = self.flag("plain")?;
        options.highlights = self.texts("highlight")?;
        options.path = self.text("path")?;
        options.epsilon_text = self.text("epsilon_text")?;
        options.start_text = self.text("start_text")?;
        options.graph_attributes = self.attributes("graph_attributes")?;
        options.node_attributes = self.attributes("node_attributes")?;
        options.edge_attributes = self.attributes("edge_attributes")?;
        options.keeps_dead_state = self.flag("complete")?;
        Ok(
            match self.take::<Vec<u8>>("overlay", "a path or DOT text")? {
                Some(bytes) => options.with_overlay(Overlay::read(bytes, limits).map_err(raised)?),
                None => options,
            },
        )
    }
}

/// Returns the name of the output format that the extension of `path` stands for.
///
/// `.tex` normally gives the format `tikz`, which is a single picture. If `is_lesson` is true,
/// `.tex` gives the format `latex`, which can hold a lesson's text and tables.
#[pyfunction]
pub fn format_of_file(path: PathBuf, is_lesson: bool) -> PyResult<&'static str> {
    let format = if is_lesson {
        OutputFormat::of_document_file(&path)
    } else {
        OutputFormat::of_file(&path)
    };
    let unknown = || {
        invalid(
            format!("the extension of {path:?} is not a known format"),
            "use one such as .svg or .dot, or give `format`",
        )
    };
    Ok(format.map_err(raised)?.ok_or_else(unknown)?.name())
}
