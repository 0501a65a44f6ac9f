//! Reads an automaton from JSON, in the schema that docs/json.md describes.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::builder::{BYTES_PER_ITEM, Builder, LabelledEdge};
use super::{EPSILON_LOOKALIKES, unmarked};
use crate::automaton::normalize;
use crate::diagnostic::{cite, nearest};
use crate::notation::source::Source;
use crate::notation::{Piece, is_epsilon};
use crate::{Alphabet, DiagnosticKind, Error, Nfa, ReadOptions, Result, StateId};

/// The version of the JSON schema that this reader accepts.
const VERSION: u32 = 1;
const KEYS: [&str; 6] = ["version", "alphabet", "other", "states", "edges", "figure"];
const SCHEMA: &str = r#"write {"states": [{"name": "q0", "start": true, "accepting": true}], "edges": [{"from": "q0", "symbol": "a", "to": "q0"}]}"#;

type UnknownKeys = BTreeMap<String, IgnoredAny>;

/// The top-level JSON object. States and edges are kept as raw text and parsed one at a time, so
/// that messages can give the position of each.
#[derive(Deserialize)]
struct Document<'a> {
    version: Option<u32>,
    alphabet: Option<Vec<Text>>,
    other: Option<String>,
    #[serde(borrow)]
    states: Vec<&'a RawValue>,
    #[serde(borrow)]
    edges: Vec<&'a RawValue>,
    figure: Option<Figure>,
}

#[derive(Deserialize)]
struct State {
    name: Text,
    start: Option<bool>,
    accepting: Option<bool>,
    #[serde(flatten)]
    unknown: UnknownKeys,
}

#[derive(Deserialize)]
struct Edge {
    from: Text,
    /// The edge's symbol, or `null` for ε.
    ///
    /// The JSON key `symbol` must be present, even for ε. If the key were optional, a typo such as
    /// `symbl` would turn the edge into an ε-edge.
    #[serde(deserialize_with = "Option::deserialize")]
    symbol: Option<Text>,
    to: Text,
    #[serde(flatten)]
    unknown: UnknownKeys,
}

#[derive(Deserialize)]
struct Figure {
    states: Vec<Position>,
}

#[derive(Deserialize)]
struct Position {
    name: Text,
    x: f64,
    y: f64,
}

/// A state name or a symbol. In JSON it is a string or a number, and a number is converted to text.
struct Text(String);

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match serde_json::Value::deserialize(deserializer)? {
            serde_json::Value::String(text) => Ok(Text(text)),
            serde_json::Value::Number(number) => Ok(Text(number.to_string())),
            _ => Err(serde::de::Error::custom(
                "a name or a symbol must be one string or number",
            )),
        }
    }
}

pub(super) fn is_likely(text: &str) -> bool {
    text.trim_start()
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    let document: Document =
        serde_json::from_str(source.text).map_err(|error| syntax(&error, source.text, source))?;
    if let Some(version) = document.version.filter(|&version| version != VERSION) {
        let error = Error::invalid(
            format!("this is version {version} of the schema, and only {VERSION} is known"),
            "use a newer version of nfa-dot",
        );
        return Err(source.locate(0, error));
    }
    source.limits.check_table(
        document.states.len() + document.edges.len(),
        2 * BYTES_PER_ITEM,
        "the automaton",
    )?;
    let keys: UnknownKeys =
        serde_json::from_str(source.text).map_err(|error| syntax(&error, source.text, source))?;
    warn_of_unknown_keys(
        keys.keys().filter(|key| !KEYS.contains(&key.as_str())),
        0,
        source,
    );
    let named = |symbols: &Vec<Text>| {
        let named = symbols
            .iter()
            .map(|symbol| &symbol.0)
            .filter(|&symbol| Some(symbol) != document.other.as_ref());
        Alphabet::new(named).with_other(document.other.is_some())
    };
    let own_alphabet = document.alphabet.as_ref().map(named);
    let mut reader = Reader {
        source,
        options,
        builder: Builder::default(),
        states: HashMap::new(),
        places: Vec::new(),
    };
    let is_fully_marked = reader.read_states(&document.states)? && document.version.is_some();
    reader.read_edges(&document, own_alphabet.as_ref())?;
    let Reader {
        mut builder,
        states,
        places,
        ..
    } = reader;
    for Position { name, x, y } in document.figure.iter().flat_map(|figure| &figure.states) {
        builder
            .appearance
            .positions
            .extend(states.get(&name.0).map(|&state| (state, (*x, *y))));
    }
    builder.apply_flags(options)?;
    if !is_fully_marked {
        unmarked::guess_start_if_none(
            &mut builder,
            &places,
            r#"or give it "start": true"#,
            source,
        )?;
        if !builder.accepting.contains(&true) && options.accept.is_empty() {
            source.warn(
                DiagnosticKind::Accepting,
                0,
                || unmarked::NONE_ACCEPTS.into(),
                r#"give the accepting states "accepting": true, or name them with ‹--accept›"#,
            );
        }
    }
    builder.finish(options.declared_alphabet()?.or(own_alphabet), source)
}

fn warn_of_unknown_keys<'a>(
    mut unknown_keys: impl Iterator<Item = &'a String>,
    at: u32,
    source: &Source,
) {
    if let Some(key) = unknown_keys.next() {
        source.warn(
            DiagnosticKind::UnknownSetting,
            at,
            || format!("the key {} is not known, and was ignored", cite(key)),
            SCHEMA,
        );
    }
}

/// Converts a `serde_json` error to a syntax error with a position in the source. `part` is the
/// slice of the source that was being parsed.
fn syntax(error: &serde_json::Error, part: &str, source: &Source) -> Error {
    let line: usize = part
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1))
        .map(str::len)
        .sum();
    let at = (0..=part.len().min(line + error.column().saturating_sub(1)))
        .rfind(|&at| part.is_char_boundary(at))
        .unwrap_or(0);
    let message = error.to_string();
    let message = message
        .rsplit_once(" at line ")
        .map_or(&*message, |(before, _)| before);
    source.locate(
        source.offset(part) + at as u32,
        Error::syntax(message, SCHEMA),
    )
}

struct Reader<'a> {
    source: &'a Source<'a>,
    options: &'a ReadOptions,
    builder: Builder,
    states: HashMap<String, StateId>,
    places: Vec<u32>,
}

impl Reader<'_> {
    fn item<T: DeserializeOwned>(&self, raw: &RawValue) -> Result<(T, u32)> {
        let item = serde_json::from_str(raw.get())
            .map_err(|error| syntax(&error, raw.get(), self.source))?;
        Ok((item, self.source.offset(raw.get())))
    }

    /// Adds the states to the builder. Returns whether every state has both a `start` key and an
    /// `accepting` key.
    fn read_states(&mut self, states: &[&RawValue]) -> Result<bool> {
        let mut is_fully_marked = true;
        for raw in states {
            let (
                State {
                    name,
                    start,
                    accepting,
                    unknown,
                },
                at,
            ) = self.item(raw)?;
            warn_of_unknown_keys(unknown.keys(), at, self.source);
            let state = self.builder.add_state(&normalize(&name.0));
            if self.states.insert(name.0.clone(), state).is_some() {
                return Err(self.source.locate(
                    at,
                    Error::invalid(
                        format!("two states are called {}", cite(&name.0)),
                        "rename one",
                    ),
                ));
            }
            self.builder
                .starts
                .extend(start.filter(|&is_start| is_start).map(|_| state));
            self.builder.accepting[state.index()] = accepting == Some(true);
            self.places.push(at);
            is_fully_marked &= start.is_some() && accepting.is_some();
        }
        if states.is_empty() {
            return Err(self
                .source
                .locate(0, Error::invalid("the automaton has no states", SCHEMA)));
        }
        Ok(is_fully_marked)
    }

    fn state(&self, name: &str, at: u32) -> Result<StateId> {
        self.states.get(name).copied().ok_or_else(|| {
            let names = (0..self.places.len()).map(|state| self.builder.names.ids.get(state));
            let help = format!(
                "add it to \"states\"; or did you mean {}?",
                cite(nearest(name, names).unwrap_or_default())
            );
            self.source.locate(
                at,
                Error::invalid(format!("there is no state {}", cite(name)), help),
            )
        })
    }

    fn read_edges(&mut self, document: &Document, alphabet: Option<&Alphabet>) -> Result<()> {
        let mut labels = HashMap::new();
        for raw in &document.edges {
            let (
                Edge {
                    from,
                    symbol,
                    to,
                    unknown,
                },
                at,
            ) = self.item(raw)?;
            warn_of_unknown_keys(unknown.keys(), at, self.source);
            let (from, to, symbol) = (
                self.state(&from.0, at)?,
                self.state(&to.0, at)?,
                symbol.map(|text| text.0),
            );
            let label = match labels.get(&symbol) {
                Some(&label) => label,
                None => {
                    let piece =
                        self.piece(symbol.as_deref(), document.other.as_deref(), alphabet, at);
                    *labels
                        .entry(symbol)
                        .or_insert(self.builder.add_label(vec![piece], at))
                }
            };
            self.builder.edges.push(LabelledEdge {
                from,
                to,
                label,
                at,
            });
        }
        Ok(())
    }

    /// Parses the `symbol` field of a JSON edge. Warns if the symbol looks like ε or like a list of
    /// symbols. `other` is the name that the file uses for "any other symbol".
    fn piece(
        &self,
        symbol: Option<&str>,
        other: Option<&str>,
        alphabet: Option<&Alphabet>,
        at: u32,
    ) -> Piece {
        let Some(text) =
            symbol.filter(|&text| !self.options.epsilon.iter().any(|epsilon| epsilon == text))
        else {
            return Piece::Epsilon;
        };
        if let Some(alphabet) = alphabet.filter(|_| symbol == other) {
            return Piece::AllBut(alphabet.named().map(String::from).collect());
        }
        let is_declared =
            alphabet.is_some_and(|alphabet| alphabet.named_symbol(&normalize(text)).is_some());
        if !is_declared && (text.is_empty() || is_epsilon(text)) {
            let help = "write null for ε; if it is a symbol, list it in \"alphabet\"";
            self.source.warn(
                DiagnosticKind::Epsilon,
                at,
                || format!("the symbol {} was read as the empty word", cite(text)),
                help,
            );
            return Piece::Epsilon;
        }
        let is_like_list = text.len() > 1 && text.contains([',', '|', ' ', '-', '+', '*']);
        if alphabet.is_none() && (is_like_list || EPSILON_LOOKALIKES.contains(&text)) {
            let help = "give each symbol an edge of its own, and write null for ε; if it is one symbol, list it in \"alphabet\"";
            self.source.warn(
                DiagnosticKind::List,
                at,
                || format!("{} was read as one symbol", cite(text)),
                help,
            );
        }
        Piece::Exact(vec![normalize(text).into_owned()])
    }
}
