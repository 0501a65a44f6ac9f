//! Reads the `nfa_*` graph attributes, such as `nfa_start`, and combines them with the command-line
//! flags. A flag overrides the corresponding attribute.

use super::adjustments::ADJUSTMENTS;
use crate::diagnostic::{cite, nearest};
use crate::notation::dot::SETTING_PREFIX;
use crate::notation::source::Source;
use crate::read::dot::syntax::{Drawing, NodeId};
use crate::read::edge_labels::LabelSettings;
use crate::read::named_states::find;
use crate::read::options::declared_alphabet;
use crate::support::collections::Index;
use crate::{DiagnosticKind, ReadOptions, Result};

const SETTINGS: [&str; 5] = [
    "nfa_start",
    "nfa_accept",
    "nfa_epsilon",
    "nfa_alphabet",
    "nfa_separator",
];

pub(crate) struct Settings {
    /// The nodes named by `nfa_start`, or `None` if it is absent or `--start` overrides it.
    pub start: Option<Vec<NodeId>>,
    /// The nodes named by `nfa_accept`, or `None` if it is absent or `--accept` overrides it.
    pub accept: Option<Vec<NodeId>>,
    /// The nodes named by `--start` or `--accept`. They always count as states, even if they are
    /// invisible or drawn as points.
    pub flagged: Vec<NodeId>,
    has_start_flag: bool,
    has_accept_flag: bool,
    pub labels: LabelSettings,
}

impl Settings {
    pub fn new(drawing: &Drawing, options: &ReadOptions, source: &Source) -> Result<Self> {
        warn_of_ignored_settings(drawing, source);
        let attribute = |name: &str| drawing.header.graph.get(name).map(|&(_, value)| value);
        let nodes = |names: &[String], setting: &str| -> Result<Vec<NodeId>> {
            let ids = NodeId::first(drawing.nodes.len()).map(|node| drawing.name(node));
            Ok(find(names, setting, ids, |node| {
                drawing.node_label(NodeId::new(node))
            })?
            .into_iter()
            .map(NodeId::new)
            .collect())
        };
        let states = |flag: &[String], name: &str| match attribute(name) {
            _ if !flag.is_empty() => Ok(None),
            // An empty value means "no states", even if the graph has a node whose name is `""`.
            Some(value) if drawing.strings.get(value).is_empty() => Ok(Some(Vec::new())),
            Some(value) => nodes(&[drawing.strings.get(value).into()], name)
                .map(Some)
                .map_err(|error| source.locate(value.at, error)),
            None => Ok(None),
        };
        let mut flagged = nodes(&options.start, "‹--start›")?;
        let start = states(&options.start, "nfa_start")?;
        flagged.extend(nodes(options.named_accepting(), "‹--accept›")?);
        let accept = states(&options.accept, "nfa_accept")?;

        let LabelSettings {
            mut epsilons,
            separator,
            word_labels,
            ..
        } = LabelSettings::of_flags(options);
        let separator =
            separator.or_else(|| attribute("nfa_separator").map(|value| drawing.label_text(value)));
        if let Some(list) = attribute("nfa_epsilon")
            .filter(|_| epsilons.is_empty())
            .map(|value| drawing.label_text(value))
        {
            let items = list
                .split(',')
                .filter(|_| list.contains(',') && list.len() > 1);
            epsilons.extend(
                items
                    .map(|item| item.trim().to_owned())
                    .chain([list.clone()]),
            );
        }
        let alphabet = match (&options.alphabet, attribute("nfa_alphabet")) {
            (Some(list), _) => Some(declared_alphabet(
                list,
                separator.as_deref(),
                "‹--alphabet›",
            )?),
            (None, Some(value)) => {
                let declared = declared_alphabet(
                    &drawing.label_text(value),
                    separator.as_deref(),
                    "nfa_alphabet",
                );
                Some(declared.map_err(|error| source.locate(value.at, error))?)
            }
            (None, None) => None,
        };
        Ok(Settings {
            start,
            accept,
            flagged,
            has_start_flag: !options.start.is_empty(),
            has_accept_flag: !options.accept.is_empty(),
            labels: LabelSettings {
                epsilons,
                alphabet,
                separator,
                word_labels,
            },
        })
    }

    /// Returns whether `--start` or `nfa_start` specifies the start states.
    pub fn names_start(&self) -> bool {
        self.start.is_some() || self.has_start_flag
    }

    /// Returns whether `--accept` or `nfa_accept` specifies the accepting states.
    pub fn names_accepting(&self) -> bool {
        self.accept.is_some() || self.has_accept_flag
    }
}

/// Returns a "did you mean" hint for the ignored attribute `name`, if the user probably meant a
/// layout attribute such as `nfa_move`.
///
/// The name may be misspelt, as in `nfa_mve`. It may also be spelt correctly but set in the wrong
/// place, such as on the graph. The hint therefore also says whether the attribute belongs on a
/// state or on an edge.
fn help_for_adjustment(name: &str) -> Option<String> {
    let meant = nearest(name, SETTINGS.into_iter().chain(ADJUSTMENTS))?;
    let owner = if meant == "nfa_move" {
        "a state"
    } else {
        "an edge"
    };
    (ADJUSTMENTS.contains(&meant) && strsim::osa_distance(&name.to_lowercase(), meant) <= 2)
        .then(|| format!("did you mean {meant}, as an attribute of {owner}?"))
}

/// Warns about `nfa_*` attributes that have no effect. Such an attribute is either misspelt or set
/// somewhere other than the top-level graph.
fn warn_of_ignored_settings(drawing: &Drawing, source: &Source) {
    for (name, (token, _)) in &drawing.header.graph {
        if name.to_ascii_lowercase().starts_with(SETTING_PREFIX)
            && !SETTINGS.contains(&name.as_str())
        {
            let help = help_for_adjustment(name).unwrap_or_else(|| {
                format!(
                    "did you mean {}?",
                    nearest(name, SETTINGS.into_iter()).unwrap_or_default()
                )
            });
            source.warn(
                DiagnosticKind::UnknownSetting,
                token.at,
                || format!("{} is not a setting, and was ignored", cite(name)),
                &help,
            );
        }
    }
    for name in &drawing.header.misplaced_settings {
        let text = drawing.strings.get(*name);
        if let Some(help) = help_for_adjustment(text) {
            let message = || format!("{} is not an attribute here, and was ignored", cite(text));
            source.warn(DiagnosticKind::UnknownSetting, name.at, message, &help);
            continue;
        }
        let message = || {
            format!(
                "{} was ignored, since it is not an attribute of the whole graph",
                cite(drawing.strings.get(*name))
            )
        };
        source.warn(
            DiagnosticKind::UnknownSetting,
            name.at,
            message,
            "make it a statement at the top level, as in nfa_start=\"q0\"",
        );
    }
}
