//! The `check` command, which reports an automaton's properties, such as whether it is
//! deterministic or minimal.

use std::fmt::Write;

use nfa_dot::{Nfa, Property, Reason, StateId};
use serde_json::{Map, Value, json};

use super::args::CheckArgs;
use super::messages::Failure;
use super::stages::Stages;
use super::status::Verdict;
use super::{json, output};

/// Limits the search for equivalent NFA states, which can need far more subsets than
/// determinization does. The search may build this many subsets, plus [`SUBSETS_PER_STATE`] per NFA
/// state. If `--max-states` is lower, that limit applies instead.
const BASE_MAX_SUBSETS: usize = 20_000;
/// The number of extra subsets that the search for equivalent states may build for each NFA state,
/// on top of [`BASE_MAX_SUBSETS`].
const SUBSETS_PER_STATE: usize = 4;

/// The results of the checks. Each property has its own `Result`. So the overview of all properties
/// can still be printed if one check exceeds a limit.
struct Findings<'a> {
    nfa: &'a Nfa,
    properties: Vec<(Property, nfa_dot::Result<Option<Reason>>)>,
    redundant: Option<RedundantStates>,
}

/// The states that could be removed or merged without changing the language.
struct RedundantStates {
    unreachable: Vec<StateId>,
    dead: Vec<StateId>,
    /// The groups of equivalent states, or `None` if finding them exceeded a limit.
    equivalent: Option<Vec<Vec<StateId>>>,
}

pub fn main(args: &CheckArgs) -> Result<Verdict, Failure> {
    let (stages, input) = (Stages::new(&args.common.messages), args.input.input());
    let nfa = input.load(args.common.read_options(), &args.common, &stages)?;
    let (mut properties, is_overview) = (Vec::new(), args.is.is_empty());
    for &property in if is_overview { Property::ALL } else { &args.is } {
        match stages.run("check", |limits| nfa.check(property, limits)) {
            Err(error) if !is_overview => return Err(Failure::from(error).about(&input.name())),
            reason => properties.push((property, reason)),
        }
    }
    let reasons = || {
        properties
            .iter()
            .filter_map(|(_, reason)| reason.as_ref().ok()?.as_ref())
    };
    let verdict = Verdict::yes_if(is_overview || reasons().next().is_none());
    let is_not_minimal =
        reasons().any(|reason| matches!(reason, Reason::Unreachable(_) | Reason::Equivalent(..)));
    let redundant = (is_overview || is_not_minimal).then(|| RedundantStates::of(&nfa, &stages));
    let findings = Findings {
        nfa: &nfa,
        properties,
        redundant,
    };
    let report = match () {
        _ if args.answer.is_json() => json::line(&findings.as_json()) + "\n",
        _ if is_overview => findings.overview(),
        _ => findings.failures(),
    };
    output::write(None, |out| Ok(out.write_all(report.as_bytes())?))?;
    Ok(verdict)
}

impl RedundantStates {
    fn of(nfa: &Nfa, stages: &Stages) -> Self {
        let max_subsets = stages
            .limits
            .max_states
            .min(BASE_MAX_SUBSETS + SUBSETS_PER_STATE * nfa.state_count());
        let equivalent = nfa
            .equivalent_states(&stages.limits.clone().with_max_states(max_subsets))
            .ok();
        RedundantStates {
            unreachable: nfa.unreachable_states(),
            dead: nfa.dead_states(),
            equivalent,
        }
    }

    /// Returns three lines of the report, for the unreachable, dead and equivalent states. Each
    /// line is a heading and the formatted sets of states.
    fn lines(&self, nfa: &Nfa) -> [(&'static str, String); 3] {
        let set = nfa.set_writer();
        let sets = |sets: &[Vec<StateId>]| match sets.concat().is_empty() {
            true => "none".into(),
            false => sets
                .iter()
                .map(|states| set(states))
                .collect::<Vec<_>>()
                .join(" "),
        };
        [
            ("unreachable", sets(std::slice::from_ref(&self.unreachable))),
            ("dead", sets(std::slice::from_ref(&self.dead))),
            (
                "equivalent",
                self.equivalent
                    .as_deref()
                    .map_or("unknown: the subset construction is too large".into(), sets),
            ),
        ]
    }

    /// Returns whether at least two states can be removed, either as unreachable or by merging
    /// equivalent states. Dead states are not counted separately, because `check` allows a minimal
    /// DFA to have one dead state.
    ///
    /// When `check` reports that an automaton is not minimal, it gives just one example. If this
    /// function returns `true`, `check` also prints the full list of redundant states.
    fn are_several(&self) -> bool {
        self.unreachable.len()
            + self
                .equivalent
                .iter()
                .flatten()
                .map(|class| class.len() - 1)
                .sum::<usize>()
            > 1
    }
}

impl Findings<'_> {
    fn overview(&self) -> String {
        let nfa = self.nfa;
        let mut lines = vec![
            ("states", nfa.state_count().to_string()),
            ("edges", nfa.edges().count().to_string()),
            ("alphabet", nfa.alphabet().to_string()),
        ];
        for (property, reason) in &self.properties {
            let answer = match reason {
                Ok(None) => "yes".into(),
                Ok(Some(reason)) => format!("no: {}", nfa.reason_text(reason)),
                Err(error) => format!("unknown: {error}"),
            };
            lines.push((property.name(), answer));
        }
        lines.extend(
            self.redundant
                .iter()
                .flat_map(|redundant| redundant.lines(nfa)),
        );
        let width = lines.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        lines
            .iter()
            .map(|(name, value)| format!("{name:width$}  {value}").trim_end().to_owned() + "\n")
            .collect()
    }

    fn failures(&self) -> String {
        let mut report = String::new();
        for (property, reason) in &self.properties {
            let Ok(Some(reason)) = reason else { continue };
            _ = writeln!(report, "not {property}: {}", self.nfa.reason_text(reason));
            let all = self
                .redundant
                .iter()
                .filter(|redundant| *property == Property::Minimal && redundant.are_several());
            for (kind, states) in all.flat_map(|redundant| redundant.lines(self.nfa)) {
                _ = writeln!(report, "  {kind}: {states}");
            }
        }
        report
    }

    fn as_json(&self) -> Value {
        let nfa = self.nfa;
        let property = |(property, reason): &(Property, nfa_dot::Result<Option<Reason>>)| {
            let (holds, text) = match reason {
                Ok(reason) => (
                    Some(reason.is_none()),
                    reason.as_ref().map(|reason| nfa.reason_text(reason)),
                ),
                Err(error) => (None, Some(error.to_string())),
            };
            (
                property.name().into(),
                json!({"holds": holds, "reason": text}),
            )
        };
        let mut all = json!({
            "states": nfa.state_count(),
            "edges": nfa.edges().count(),
            "alphabet": nfa.alphabet().symbols().filter_map(|symbol| nfa.alphabet().text(symbol)).collect::<Vec<_>>(),
            "properties": self.properties.iter().map(property).collect::<Map<_, _>>(),
        });
        if let Some(RedundantStates {
            unreachable,
            dead,
            equivalent,
        }) = &self.redundant
        {
            let shown = nfa.shown_names();
            let names = |states: &Vec<StateId>| {
                states
                    .iter()
                    .map(|state| shown[state.index()])
                    .collect::<Vec<_>>()
            };
            (all["unreachable"], all["dead"]) = (json!(names(unreachable)), json!(names(dead)));
            all["equivalent"] = json!(
                equivalent
                    .as_ref()
                    .map(|classes| classes.iter().map(names).collect::<Vec<_>>())
            );
        }
        all
    }
}
