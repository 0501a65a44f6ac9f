//! Adapts the library's errors, warnings and notes to the web page. For example, a mention of the
//! flag `--start` becomes "Options ▸ Start".

use nfa_dot::{Diagnostic, Error, ErrorKind, Mention, MentionKind, Severity};
use serde::Serialize;

/// Pairs each command-line flag that the page offers with its control's label in `page/index.html`.
const OPTION_LABELS: &[(&str, &str)] = &[
    ("from", "Format"),
    ("regex-syntax", "Regex syntax"),
    ("start", "Start"),
    ("accept", "Accepting"),
    ("epsilon", "Empty word"),
    ("alphabet", "Alphabet"),
    ("separator", "Separator"),
    ("word-labels", "Word labels"),
    ("picture", "Picture"),
    ("names", "Names"),
    ("layout", "Layout"),
    ("complete", "Dead state"),
];

#[derive(Serialize)]
pub struct Message {
    /// The kind of message. The possible values are:
    ///
    /// - `error`, `warning` or `note`, for a diagnostic.
    /// - `correct` or `incorrect`, for the result of grading an exercise.
    pub severity: &'static str,
    pub text: String,
    pub help: String,
    /// The line and column of the editor that the message refers to. Both start at 1, and columns
    /// count characters.
    pub place: Option<(usize, usize)>,
}

impl Message {
    pub fn new(severity: Severity, diagnostic: &Diagnostic) -> Message {
        let Diagnostic {
            message,
            help,
            location,
            ..
        } = diagnostic.respelled(spell);
        Message {
            severity: severity.name(),
            text: message,
            help,
            place: location
                .filter(|_| !diagnostic.is_about_overlay)
                .map(|location| (location.line, location.column)),
        }
    }

    pub fn of_error(error: &Error) -> Message {
        let mut message = Message::new(Severity::Error, error.diagnostic());
        if error.kind() == ErrorKind::Limit {
            message.help =
                "try a smaller automaton, or use the nfa-dot command, whose limits are much higher"
                    .into();
        }
        message
    }

    /// Removes the line and column. Use this when the message is not about the text in the editor.
    pub fn without_place(self) -> Message {
        Message {
            place: None,
            ..self
        }
    }
}

/// Returns the page's wording for a flag or command that a message mentions. For example, `--start
/// q0` becomes "Options ▸ Start: q0".
pub fn spell(mention: &Mention) -> String {
    let label = OPTION_LABELS.iter().find(|(name, _)| *name == mention.name);
    match (label, mention.value.as_deref()) {
        (Some((_, label)), None | Some("N")) => format!("Options ▸ {label}"),
        (Some((_, label)), Some("")) => format!("Options ▸ {label}: ''"),
        (Some((_, label)), Some(value)) => format!("Options ▸ {label}: {value}"),
        _ if mention.kind == MentionKind::Option && mention.name.starts_with("max-") => {
            "this page".into()
        }
        _ => format!("the command's {}", mention.text),
    }
}
