//! Gives a student's answer a second chance, by trying other interpretations of an ambiguous file.
//!
//! For example, if the file does not say which state is the start, other start states are tried.
//! This happens only if the default interpretation is not a correct answer. If another
//! interpretation is adopted, a warning says what was assumed, so that the teacher can check it.
//!
//! In the code, a *reading* is one interpretation of a file, and the *key* is the model answer.

use petgraph::algo::kosaraju_scc;
use petgraph::unionfind::UnionFind;

use super::{Key, Verdict};
use crate::diagnostic::cite;
use crate::{
    Diagnostic, DiagnosticKind, InputFormat, Limits, Nfa, ReadOptions, Reading, RegexSyntax,
    Result, StateId,
};

/// The maximum number of times that an answer's file is parsed again to try other interpretations.
const MAX_READINGS: usize = 256;
/// The maximum total number of bytes parsed while trying other interpretations of one answer.
const MAX_REREAD_BYTES: usize = 16 << 20;
/// If an answer's file holds several automata, at most this many are compared with the key.
const MAX_AUTOMATA: usize = 64;
/// The maximum number of states in an automaton that gets a second chance at being marked correct.
///
/// If a student's file parses to a larger automaton, no other start state or label syntax is tried.
/// If parsing the file again gives a larger automaton, that automaton is not compared with the
/// model answer.
const MAX_STATES: usize = 500;
/// A student's edge labels are reinterpreted only if they have at most this many foreign symbols.
/// A symbol is *foreign* if the student uses it but the model answer does not.
const MAX_FOREIGN_SYMBOLS: usize = 64;
/// A student's file may be parsed in several ways, and each result is compared with the model
/// answer. Each of these extra comparisons may build at most this many DFA states.
const MAX_COMPARED_STATES: usize = 20_000;
/// Separators that a student may have put between the symbols of an edge label, as in `a|b`. If
/// a symbol unknown to the model answer contains a separator, the file is parsed again with that
/// separator.
///
/// The comma is listed for JFLAP files. In the other formats, labels are split at commas by
/// default.
const SEPARATORS: [&str; 6] = [",", "|", "+", "/", ";", " "];

/// Looks for another interpretation of a student's ambiguous file, to be marked instead of `first`.
/// `first` is the default interpretation, and `verdict` is its grade.
///
/// - If the file holds one automaton, returns an interpretation that earns a better grade.
/// - If the file holds several automata, chooses the last correct automaton. If none is correct,
///   chooses the last automaton that can be parsed, even if its grade is worse than `verdict`.
///
/// Returns `None` if there is nothing to replace `first` with.
pub(super) fn find(
    key: &Key,
    bytes: &[u8],
    options: &ReadOptions,
    first: &Result<Reading>,
    verdict: Verdict,
    limits: &Limits,
) -> Option<Reading> {
    let max_states = limits.max_states.min(MAX_COMPARED_STATES);
    let mut search = Search {
        key,
        bytes,
        limits: limits.clone().with_max_states(max_states),
        readings_left: MAX_READINGS.min(MAX_REREAD_BYTES / bytes.len().max(1)),
    };
    match search.count_automata(options, first) {
        0 | 1 => Some(search.improve(options, first, verdict)?.0),
        count => search.choose_automaton(options, count),
    }
}

/// Returns the message saying that `symbol` was read as ε because it is not in the key's alphabet.
pub(super) fn read_as_epsilon(symbol: &str) -> Diagnostic {
    Diagnostic::new(
        DiagnosticKind::Epsilon,
        format!(
            "{} is not in the key's alphabet, so it was read as ε",
            cite(symbol)
        ),
        "if it is a symbol, declare the ‹--alphabet›",
    )
}

/// A guess at what the student meant, which overrides the parser's default interpretation.
enum Assumption {
    /// The state with this ID is the start.
    Start(String),
    /// This symbol means ε.
    Epsilon(String),
    /// This sign separates the symbols of a label.
    Separator(&'static str),
    /// A label such as `ab` is a word: the symbol `a` followed by the symbol `b`.
    WordLabels,
    /// In a regex, `+` means "or".
    TextbookSyntax,
    /// The whole file is a regex, written in the given `RegexSyntax`. This guess is made for a
    /// one-line file that could not be parsed.
    Regex(RegexSyntax),
}

impl Assumption {
    fn apply(&self, options: &mut ReadOptions) {
        match self {
            Assumption::Start(id) => options.start = vec![id.clone()],
            Assumption::Epsilon(symbol) => options.epsilon.push(symbol.clone()),
            Assumption::Separator(sign) => options.separator = Some((*sign).into()),
            Assumption::WordLabels => options.word_labels = true,
            Assumption::TextbookSyntax => options.regex_syntax = Some(RegexSyntax::Textbook),
            Assumption::Regex(syntax) => {
                (options.format, options.regex_syntax) = (Some(InputFormat::Regex), Some(*syntax));
            }
        }
    }

    fn warning(&self) -> Diagnostic {
        let (kind, assumed, help) = match self {
            Assumption::Epsilon(symbol) => return read_as_epsilon(symbol),
            Assumption::Start(id) => (
                DiagnosticKind::Start,
                format!(
                    "the start is not clearly marked, and {} was taken as the start",
                    cite(id)
                ),
                "mark the start state with an arrow",
            ),
            Assumption::Separator(sign) => (
                DiagnosticKind::List,
                format!("labels were split at {}", cite(sign)),
                "separate symbols with commas, or confirm with ‹--separator›",
            ),
            Assumption::WordLabels => (
                DiagnosticKind::Word,
                "a label of several letters was read as a word".into(),
                "give each symbol an edge of its own, or confirm with ‹--word-labels›",
            ),
            Assumption::TextbookSyntax => (
                DiagnosticKind::RegexSyntax,
                "the regex was read in the textbook syntax, where + means \"or\"".into(),
                "confirm with ‹--regex-syntax textbook›",
            ),
            Assumption::Regex(syntax) => (
                DiagnosticKind::RegexSyntax,
                format!(
                    "the file was read as a regex in the {} syntax",
                    syntax.name()
                ),
                "end the file's name in .re, or confirm with ‹--from regex›",
            ),
        };
        let message = format!("{assumed}, because that gives the key's language");
        Diagnostic::new(kind, message, help)
    }
}

/// Tries other ways to interpret a student's ambiguous file. The aim is to get a better verdict
/// than the default interpretation got.
struct Search<'a> {
    key: &'a Key,
    bytes: &'a [u8],
    limits: Limits,
    /// The number of times that the file may still be read again.
    readings_left: usize,
}

impl Search<'_> {
    /// Parses the answer's file again with `options`. Returns `None` if the limit on repeated
    /// parses has been reached.
    fn read(&mut self, options: &ReadOptions) -> Option<Result<Reading>> {
        self.readings_left = self.readings_left.checked_sub(1)?;
        Some(self.key.read(self.bytes, options, &self.limits))
    }

    fn verdict(&self, reading: &Result<Reading>) -> Verdict {
        match reading {
            Err(_) => Verdict::Unreadable,
            Ok(reading) if reading.nfa.state_count() > MAX_STATES => Verdict::TooLarge,
            Ok(reading) => {
                let verdict = self.key.verdict(&reading.nfa, &self.limits);
                verdict.unwrap_or(Verdict::TooLarge)
            }
        }
    }

    /// Counts the automata in the file. Each can be selected by number with
    /// [`ReadOptions::picture`].
    fn count_automata(&mut self, options: &ReadOptions, first: &Result<Reading>) -> usize {
        // Counting takes one parse per automaton, so count only if the file may hold several
        // automata. There are three such cases:
        // - Parsing failed, so nothing is known about the file.
        // - The parser warned that there are several automata.
        // - The parser warned that the start state is unclear. The file may then be a DOT graph
        //   with one automaton in each cluster, and no marked start states. By default, the parser
        //   reads such a graph as a single automaton.
        let may_hold_several = first.as_ref().map_or(true, |reading| {
            has_warning(reading, DiagnosticKind::SeveralGraphs)
                || has_warning(reading, DiagnosticKind::Start)
        });
        if options.picture.is_some() || !may_hold_several {
            return 1;
        }
        let mut previous = None;
        for number in 1..=MAX_AUTOMATA {
            match self.read(&options.clone().with_picture(number)) {
                Some(reading) if !is_past_the_last(&reading, previous.as_ref()) => {
                    previous = Some(reading);
                }
                _ => return number - 1,
            }
        }
        MAX_AUTOMATA
    }

    /// Chooses which of the file's `count` automata to mark. Returns the last one that is correct,
    /// or if none is, the last one that can be parsed.
    fn choose_automaton(&mut self, options: &ReadOptions, count: usize) -> Option<Reading> {
        let mut last = None;
        for number in (1..=count).rev() {
            let options = options.clone().with_picture(number);
            let Some(plain) = self.read(&options) else {
                break;
            };
            let verdict = self.verdict(&plain);
            let improved = self.improve(&options, &plain, verdict);
            let Some((reading, verdict)) = improved.or(plain.ok().zip(Some(verdict))) else {
                continue;
            };
            if verdict == Verdict::Correct {
                let choice = format!("number {number} was marked, because it is right");
                return Some(chosen_among(count, &choice, reading));
            }
            last.get_or_insert((number, reading));
        }
        let (number, reading) = last?;
        let choice = format!("none is right, so number {number} was marked");
        Some(chosen_among(count, &choice, reading))
    }

    /// Looks for an interpretation of a student's automaton that earns a better grade. For example,
    /// the student may have meant a different start state.
    ///
    /// `plain` is the default interpretation, and `verdict` is its grade. An alternative must
    /// accept the same language as the model answer, and must earn a better grade than `verdict`.
    /// Returns the best such alternative with its grade, or `None` if there is none.
    fn improve(
        &mut self,
        options: &ReadOptions,
        plain: &Result<Reading>,
        mut verdict: Verdict,
    ) -> Option<(Reading, Verdict)> {
        let (labels, starts) = self.assumptions(options, plain);
        let mut combinations = Vec::new();
        for label in [None].into_iter().chain(labels.iter().map(Some)) {
            for start in [None].into_iter().chain(starts.iter().map(Some)) {
                combinations.push([label, start]);
            }
        }
        // Skip the first combination. It makes no assumptions, so it repeats the default
        // interpretation.
        let mut combinations = combinations.into_iter().skip(1);
        let mut parts = plain.as_ref().map_or(Vec::new(), disconnected_automata);
        let mut best = None;
        while verdict != Verdict::Correct {
            let reading = match combinations.next() {
                Some(assumed) => self.read_assuming(options, assumed),
                None => parts.pop().map(Ok),
            };
            let Some(reading) = reading else { break };
            let new_verdict = self.verdict(&reading);
            if new_verdict != verdict
                && matches!(new_verdict, Verdict::Correct | Verdict::WrongForm)
            {
                (best, verdict) = (reading.ok(), new_verdict);
            }
        }
        best.zip(Some(verdict))
    }

    /// Parses the student's file again, applying the guesses in `assumed`, such as "`q1` is the
    /// start". The result gets a warning for each guess.
    ///
    /// Returns `None` if the search has used up its budget of parses (`readings_left`).
    fn read_assuming(
        &mut self,
        options: &ReadOptions,
        assumed: [Option<&Assumption>; 2],
    ) -> Option<Result<Reading>> {
        let mut options = options.clone();
        for assumption in assumed.iter().flatten() {
            assumption.apply(&mut options);
        }
        Some(self.read(&options)?.map(|mut reading| {
            let warnings = assumed.iter().flatten().map(|assumed| assumed.warning());
            reading.warnings.splice(0..0, warnings);
            reading
        }))
    }

    /// Returns two lists of guesses at what the student meant.
    ///
    /// The first list is about notation: what the edge labels mean, or which regex syntax is used.
    /// The second list is about which state is the start.
    fn assumptions(
        &mut self,
        options: &ReadOptions,
        plain: &Result<Reading>,
    ) -> (Vec<Assumption>, Vec<Assumption>) {
        if options.format == Some(InputFormat::Regex) {
            let is_ambiguous = options.regex_syntax.is_none() && self.bytes.contains(&b'+');
            let syntax = is_ambiguous.then_some(Assumption::TextbookSyntax);
            return (Vec::from_iter(syntax), Vec::new());
        }
        // Guess whether the file could be a regex: one line without an arrow. The arrow test rules
        // out a one-line DOT graph.
        let may_be_regex = !self.bytes.trim_ascii().contains(&b'\n')
            && !self.bytes.windows(2).any(|pair| pair == b"->");
        if plain.is_err() && options.format.is_none() && may_be_regex {
            let syntaxes = RegexSyntax::ALL.iter().copied();
            let allowed =
                syntaxes.filter(|&own| options.regex_syntax.is_none_or(|given| given == own));
            return (allowed.map(Assumption::Regex).collect(), Vec::new());
        }
        // If parsing failed because the start state is unclear, parse again with the likeliest
        // start. The resulting automaton is used to list the other possible start states.
        let with_any_start = match plain.as_ref().err().and_then(|error| error.likely_start()) {
            Some(id) => self.read(&options.clone().with_start([id])),
            None => None,
        };
        match with_any_start.as_ref().unwrap_or(plain) {
            Ok(reading) if reading.nfa.state_count() <= MAX_STATES => {
                let is_unmarked = plain.is_err() || has_warning(reading, DiagnosticKind::Start);
                let starts = match is_unmarked && options.start.is_empty() {
                    true => start_assumptions(&reading.nfa),
                    false => Vec::new(),
                };
                (self.label_assumptions(&reading.nfa, options), starts)
            }
            _ => Default::default(),
        }
    }

    /// Returns guesses at what the student's edge labels mean.
    ///
    /// The guesses try to explain *foreign* symbols, which the student uses but the model answer
    /// does not. For example, suppose that the model answer uses only `a` and `b`:
    ///
    /// - The label `a|b` may mean "`a` or `b`".
    /// - The label `ab` may mean `a` followed by `b`.
    /// - The label `z` may be the student's own notation for ε.
    fn label_assumptions(&self, answer: &Nfa, options: &ReadOptions) -> Vec<Assumption> {
        let foreign = self.key.foreign_symbols(answer);
        let mut assumptions = Vec::new();
        if foreign.len() > MAX_FOREIGN_SYMBOLS {
            return assumptions;
        }
        for sign in SEPARATORS {
            if options.separator.is_none() && foreign.iter().any(|symbol| symbol.contains(sign)) {
                assumptions.push(Assumption::Separator(sign));
            }
        }
        let is_long = |symbol: &str| symbol.chars().nth(1).is_some();
        if !options.word_labels && foreign.iter().any(|symbol| is_long(symbol)) {
            assumptions.push(Assumption::WordLabels);
        }
        if let [symbol] = foreign[..] {
            // The student uses exactly one symbol that the model answer does not. That symbol may
            // be the student's notation for ε.
            //
            // Skip this guess if the symbol is one character long and labels a self-loop. An ε-loop
            // has no effect, so the student is unlikely to have meant one.
            let id = answer.alphabet.symbol(symbol);
            let is_on_loop = answer.edges().any(|(from, on, to)| from == to && on == id);
            if is_long(symbol) || !is_on_loop {
                assumptions.push(Assumption::Epsilon(symbol.into()));
            }
        }
        if let Some(word) = self.foreign_jflap_word(&foreign) {
            assumptions.push(Assumption::Epsilon(word));
        }
        assumptions
    }

    /// Looks in a JFLAP file for a word that the student may have meant as ε, such as the edge
    /// label `lmb` (for lambda).
    ///
    /// `foreign` lists the symbols that the student uses but the model answer does not. JFLAP
    /// treats each letter of a label as a symbol. Over the alphabet {0, 1}, `foreign` would
    /// therefore hold `l`, `m` and `b`, but not `lmb`. This function searches the file's text for
    /// the whole label.
    fn foreign_jflap_word(&self, foreign: &[&str]) -> Option<String> {
        let text = String::from_utf8_lossy(self.bytes);
        let labels = text
            .split("<read>")
            .skip(1)
            .filter_map(|rest| rest.split('<').next());
        let mut labels = labels.filter(|label| foreign.iter().any(|symbol| label.contains(symbol)));
        // `labels` now holds the labels that contain a symbol unknown to the model answer. Guess
        // that they mean ε only if they are all the same word, such as `lmb`. The word must have at
        // least two letters.
        let word = labels.next()?;
        let is_word = word.chars().nth(1).is_some() && word.chars().all(char::is_alphabetic);
        (is_word && labels.all(|label| label == word)).then(|| word.into())
    }
}

fn has_warning(reading: &Reading, kind: DiagnosticKind) -> bool {
    reading.warnings.iter().any(|warning| warning.kind == kind)
}

/// Returns whether the file has run out of automata. `reading` is the result of requesting
/// automaton n, and `previous` that of requesting automaton n - 1. If there is no automaton n, a
/// parser either fails or returns the same result again.
fn is_past_the_last(reading: &Result<Reading>, previous: Option<&Result<Reading>>) -> bool {
    let is_about_several = |message: &Diagnostic| message.kind == DiagnosticKind::SeveralGraphs;
    match (reading, previous) {
        (Err(error), _) if is_about_several(error.diagnostic()) => true,
        (Err(error), Some(Err(previous))) => error.diagnostic() == previous.diagnostic(),
        (Ok(reading), Some(Ok(previous))) => {
            // When asked for an automaton past the end of the file, a parser may return the
            // previous automaton again. Equal edges do not prove that this happened, because the
            // file may hold two identical automata.
            //
            // So require equal warnings too. Warnings about two separate automata would point at
            // different places in the file. If there are no warnings, require the parser's note
            // that it ignored the request.
            let mut messages = reading.warnings.iter().chain(&reading.notes);
            reading.warnings == previous.warnings
                && (!reading.warnings.is_empty() || messages.any(is_about_several))
                && reading.nfa.edges().eq(previous.nfa.edges())
        }
        _ => false,
    }
}

/// Adds a warning to `reading` that says which of the file's `count` automata was marked.
fn chosen_among(count: usize, choice: &str, mut reading: Reading) -> Reading {
    let warning = Diagnostic::new(
        DiagnosticKind::SeveralGraphs,
        format!("the file holds {count} automata, and {choice}"),
        "keep only the answer in the file, or choose it with ‹--picture N›",
    );
    reading.warnings.insert(0, warning);
    reading
}

/// Returns the states to try as the start when the file marks none, in this order:
///
/// 1. states with a unique colour or style;
/// 2. the first state in the file;
/// 3. the states of each strongly connected component that has no incoming edge.
fn start_assumptions(answer: &Nfa) -> Vec<Assumption> {
    let styles = &answer.appearance.markup.states;
    let has_unique_style = |state: &StateId| {
        let has_same_style = |other: &StateId| styles.get(other) == styles.get(state);
        answer.states().filter(has_same_style).count() == 1
    };
    let mut components = vec![0; answer.state_count()];
    for (component, nodes) in kosaraju_scc(&answer.graph).iter().enumerate() {
        for node in nodes {
            components[node.index()] = component;
        }
    }
    // For each strongly connected component, whether an edge from another one enters it.
    let mut is_entered = vec![false; answer.state_count()];
    for (from, _, to) in answer.edges() {
        is_entered[components[to.index()]] |= components[from.index()] != components[to.index()];
    }
    let is_root = |state: &StateId| state.index() == 0 || !is_entered[components[state.index()]];
    let (mut candidates, others): (Vec<_>, Vec<_>) = answer.states().partition(has_unique_style);
    candidates.extend(others.into_iter().filter(is_root));
    let id = |state: StateId| answer.names.ids.get(state.index()).into();
    candidates
        .into_iter()
        .map(id)
        .map(Assumption::Start)
        .collect()
}

/// Splits a graph that may be several automata drawn side by side. Returns one automaton for each
/// weakly connected component, skipping components without a start state.
///
/// Returns an empty list if that would give fewer than two automata, or if the graph is too large.
fn disconnected_automata(whole: &Reading) -> Vec<Reading> {
    let nfa = &whole.nfa;
    if !(2..=MAX_AUTOMATA).contains(&nfa.starts.len()) || nfa.state_count() > MAX_STATES {
        return Vec::new();
    }
    let mut parts = UnionFind::new(nfa.state_count());
    for (from, _, to) in nfa.edges() {
        parts.union(from.index(), to.index());
    }
    let part_of = |state: StateId| parts.find(state.index());
    let mut starts = nfa.starts.clone();
    starts.sort_by_key(|&start| part_of(start));
    starts.dedup_by_key(|start| part_of(*start));
    if starts.len() < 2 {
        return Vec::new();
    }
    let extract = |&start: &StateId| {
        let mut part = Nfa::new(nfa.alphabet.clone());
        let mut copies = vec![None; nfa.state_count()];
        for state in nfa
            .states()
            .filter(|&state| part_of(state) == part_of(start))
        {
            let copy = part.add_state(nfa.name(state));
            part.set_accepting(copy, nfa.is_accepting(state));
            if nfa.starts.contains(&state) {
                part.add_start(copy);
            }
            copies[state.index()] = Some(copy);
        }
        for (from, symbol, to) in nfa.edges() {
            if let (Some(from), Some(to)) = (copies[from.index()], copies[to.index()]) {
                part.add_edge(from, symbol, to);
            }
        }
        let choice = format!(
            "the one that starts at {} was marked, because it has the key's language",
            cite(nfa.name(start))
        );
        let reading = Reading {
            nfa: part,
            warnings: whole.warnings.clone(),
            notes: whole.notes.clone(),
        };
        chosen_among(starts.len(), &choice, reading)
    };
    starts.iter().map(extract).collect()
}
