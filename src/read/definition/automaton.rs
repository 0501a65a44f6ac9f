//! Builds an automaton from the sets and equations of a formal definition.

use hashbrown::HashMap;

use crate::automaton::normalize;
use crate::diagnostic::cite;
use crate::notation::source::Source;
use crate::notation::{Piece, is_epsilon};
use crate::read::builder::{BYTES_PER_ITEM, Builder, LabelId, LabelledEdge};
use crate::read::typed::components::{Components, Part};
use crate::read::typed::ends::{start_at_first, warn_of_no_accepting};
use crate::read::typed::equations::Equation;
use crate::read::typed::lists::{members, within};
use crate::read::typed::stated::Stated;
use crate::read::typed::states::{States, is_no_target};
use crate::read::typed::symbols::{EPSILON_HELP, EPSILON_LOOKALIKES, Labels, alphabet_of};
use crate::read::typed::tokens::Tokens;
use crate::{Alphabet, DiagnosticKind, Error, Nfa, ReadOptions, Result, StateId};

pub(super) const FORM: &str = "write each transition as δ(p, a) = q, or as δ(p, a) = {q, r}";
const FINITE_ONLY: &str =
    "only finite automata are read, not pushdown automata, transducers or Turing machines";

/// An automaton that is being built from a formal definition.
pub(super) struct Definition<'a> {
    pub tokens: &'a Tokens<'a>,
    pub source: &'a Source<'a>,
    options: &'a ReadOptions,
    pub states: States,
    /// Whether the text lists the states explicitly, as in `Q = {p, q}`.
    pub has_states: bool,
    pub alphabet: Option<Alphabet>,
    labels: Labels<'a>,
    label_ids: HashMap<&'a str, LabelId>,
    pub builder: Builder,
}

impl<'a> Definition<'a> {
    pub fn new(
        components: &Components,
        tokens: &'a Tokens<'a>,
        options: &'a ReadOptions,
        source: &'a Source<'a>,
    ) -> Result<Self> {
        let (mut states, mut labels) = (States::default(), Labels::new(options));
        let listed = components.set(Part::States).unwrap_or_default();
        for name in &listed {
            states.add(name);
        }
        let mut alphabet = options.declared_alphabet()?;
        if alphabet.is_none()
            && let Some(symbols) = components.set(Part::Alphabet)
        {
            let pieces = symbols
                .iter()
                .map(|symbol| labels.parse(unquoted(symbol), source))
                .collect::<Result<Vec<_>>>()?;
            alphabet = Some(alphabet_of(pieces.iter().flatten()));
        }
        let has_states = !listed.is_empty();
        Ok(Definition {
            tokens,
            source,
            options,
            states,
            has_states,
            alphabet,
            labels,
            label_ids: HashMap::new(),
            builder: Builder::default(),
        })
    }

    fn error(&self, at: &str, message: impl Into<String>, help: &str) -> Error {
        self.source
            .locate(self.tokens.place(at), Error::invalid(message, help))
    }

    /// Adds the transitions that `equations` define, such as `δ(p, a) = q`.
    pub fn add_equations(&mut self, equations: &[Equation<'a>]) -> Result<()> {
        let function = equations
            .iter()
            .map(|equation| equation.function)
            .find(|name| !name.is_empty());
        let is_own = |equation: &&Equation| {
            equation.function.is_empty() || Some(equation.function) == function
        };
        if let Some(other) = equations.iter().find(|equation| !is_own(equation)) {
            let message = || {
                format!(
                    "{} is another transition function, and only the first was read",
                    cite(other.function)
                )
            };
            self.source.warn(
                DiagnosticKind::SeveralGraphs,
                self.tokens.place(other.function),
                message,
                "put each automaton in a file of its own",
            );
        }
        // Add all source states before reading any target, because a target such as `{p, q}` is
        // ambiguous. If some state is named `{p, q}`, the target is that single state. If not, the
        // target is the two states `p` and `q`.
        let mut sources = Vec::new();
        for equation in equations.iter().filter(is_own) {
            let [from, _] = equation.arguments[..] else {
                return Err(self.error(
                    equation.arguments[0],
                    "this transition depends on more than a state and a symbol",
                    FINITE_ONLY,
                ));
            };
            sources.push(self.state(&normalize(from), from));
        }
        self.warn_of_subsets(equations);
        for (equation, from) in equations.iter().filter(is_own).zip(sources) {
            let (label, at) = (
                self.label(equation.arguments[1])?,
                self.tokens.place(equation.arguments[0]),
            );
            for to in self.targets(equation)? {
                self.builder.edges.push(LabelledEdge {
                    from,
                    to,
                    label,
                    at,
                });
            }
            self.source.limits.check_table(
                self.builder.edges.len(),
                BYTES_PER_ITEM,
                "the definition",
            )?;
        }
        self.warn_of_swapped_arguments(equations);
        Ok(())
    }

    /// Returns the state called `name`, adding the state if it is new.
    ///
    /// If the input has declared its states, as in `Q = {p, q}`, adding another state causes a
    /// warning. `at` is the substring of the input that the warning points to.
    fn state(&mut self, name: &str, at: &str) -> StateId {
        if let Some(state) = self.states.member(name).or_else(|| self.states.set(name)) {
            return state;
        }
        if self.has_states {
            let message = || format!("{} is not in Q, and was added as a new state", cite(name));
            self.source.warn(
                DiagnosticKind::LeftOver,
                self.tokens.place(at),
                message,
                "add it to Q, or fix its name",
            );
        }
        self.states.find_or_add(name)
    }

    /// Returns the edge label for the symbol `text`, such as `a` in `δ(p, a) = q`. If the alphabet
    /// is declared, a symbol outside it is an error. The exception is a look-alike of ε, such as
    /// `e`, which is read as ε with a warning.
    fn label(&mut self, text: &'a str) -> Result<LabelId> {
        if let Some(&label) = self.label_ids.get(text) {
            return Ok(label);
        }
        let at = self.tokens.place(text);
        let mut pieces = self.labels.parse(
            unquoted(within(text, '{', '}').unwrap_or(text)),
            self.source,
        )?;
        if let [Piece::Plain(symbol)] = &pieces[..] {
            let is_declared = self
                .alphabet
                .as_ref()
                .map(|alphabet| alphabet.symbol(symbol).is_some());
            match (is_declared, EPSILON_LOOKALIKES.contains(&symbol.as_str())) {
                (Some(false), true) => {
                    let message = || format!("{} is not in Σ, and was read as ε", cite(symbol));
                    self.source.warn(
                        DiagnosticKind::Epsilon,
                        at,
                        message,
                        "write ε, or add it to Σ",
                    );
                    pieces = vec![Piece::Epsilon];
                }
                (Some(false), false) => {
                    return Err(self.error(
                        text,
                        format!("the symbol {} is not in Σ", cite(symbol)),
                        "add it to Σ, or write a line for each symbol that it stands for",
                    ));
                }
                (None, true) => self.source.warn(
                    DiagnosticKind::Epsilon,
                    at,
                    || format!("{} was read as a symbol, but looks like ε", cite(symbol)),
                    EPSILON_HELP,
                ),
                (None, false)
                    if symbol.contains(['|', '/', '+', ' ', '∈'])
                        || symbol.len() > 1 && symbol.chars().all(|c| "01ab".contains(c)) =>
                {
                    let message = || {
                        format!(
                            "{} was read as one symbol, but looks like a word or a list",
                            cite(symbol)
                        )
                    };
                    self.source.warn(
                        DiagnosticKind::Word,
                        at,
                        message,
                        "write a line for each symbol, or give Σ",
                    );
                }
                _ => {}
            }
        }
        let label = self.builder.add_label(pieces, at);
        self.label_ids.insert(text, label);
        Ok(label)
    }

    /// Returns the states on the right-hand side of `equation`, adding any that are new.
    fn targets(&mut self, equation: &Equation<'a>) -> Result<Vec<StateId>> {
        let text = equation.targets.ok_or_else(|| {
            self.error(
                equation.arguments[0],
                "this transition is not followed by a state or a set of states",
                FORM,
            )
        })?;
        if let Some(condition) = equation.condition {
            return Err(self.error(
                condition,
                "a condition or a formula in a transition is not read",
                FORM,
            ));
        }
        let list = normalize(text);
        if let Ok(states) = self.states.list(&list) {
            return Ok(states);
        }
        let has_pairs = equation.arguments[0].starts_with('(');
        let mut states = Vec::new();
        for member in members(within(&list, '[', ']').unwrap_or(&list))
            .into_iter()
            .filter(|member| !is_no_target(member))
        {
            let is_name = member.starts_with(['\'', '{', '('])
                || member.chars().next().is_some_and(char::is_alphanumeric)
                    && !member.contains([' ', '|']);
            if member.starts_with('(') && !has_pairs && self.states.member(member).is_none() {
                return Err(self.error(
                    text,
                    "the result of this transition is a tuple, not a state",
                    FINITE_ONLY,
                ));
            } else if !is_name || is_epsilon(member) {
                return Err(self.error(text, format!("{} is not a state", cite(member)), FORM));
            }
            states.push(self.state(member, text));
        }
        Ok(states)
    }

    /// Sets the start and accepting states, and builds the NFA.
    pub fn finish(mut self, components: &Components) -> Result<Nfa> {
        let (source, options) = (self.source, self.options);
        let first = self.builder.edges.first().map_or(0, |edge| edge.at);
        if self.states.names().is_empty() {
            return Err(source.locate(first, Error::invalid("the automaton has no states", FORM)));
        }
        for name in self.states.names() {
            self.builder.add_state(name);
        }
        let stated =
            |part| Stated::find(part, components, &self.states).map(|stated| stated.taken(source));
        if options.start.is_empty() {
            match stated(Part::Start) {
                Some(starts) => self.builder.starts = starts,
                None => start_at_first(
                    &mut self.builder,
                    first,
                    "add a line `start = p`, or name it with ‹--start›",
                    source,
                ),
            }
        }
        if options.accept.is_empty() {
            match stated(Part::Accepting) {
                Some(states) => states
                    .iter()
                    .for_each(|state| self.builder.accepting[state.index()] = true),
                None => warn_of_no_accepting(
                    first,
                    "add a line `F = {p, q}`, or name them with ‹--accept›",
                    source,
                ),
            }
        }
        self.builder.apply_flags(options)?;
        self.builder.finish(self.alphabet, source)
    }
}

/// Removes the double quotes from a symbol written as a string literal, such as `"a"`.
fn unquoted(symbol: &str) -> &str {
    within(symbol, '"', '"')
        .filter(|inner| !inner.is_empty() && !inner.contains('"'))
        .unwrap_or(symbol)
}
