//! Tracks the options and commands that a message mentions, so that front ends can rename them.
//!
//! The library's messages use the command line's spelling, which means nothing in Python or on a
//! web page. So in the source code, each option or command in a message is written between `‹` and
//! `›`:
//!
//! ```text
//! "confirm with ‹--layout book›, or test words with ‹`nfa-dot run`›"
//! ```
//!
//! [`Mentions::extract`] removes these brackets and records what was between them, so that a front
//! end can replace it with its own spelling.

const OPEN: char = '‹';
const CLOSE: char = '›';

/// Maps a short flag to the option's long name, for use as [`Mention::name`]. Every short flag that
/// appears in a message must be listed here.
const SHORT_FLAGS: [(&str, &str); 4] = [
    ("-T", "to"),
    ("-G", "graph-attributes"),
    ("-N", "node-attributes"),
    ("-E", "edge-attributes"),
];

/// Whether a [`Mention`] refers to an option or to a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MentionKind {
    /// An option, such as `--max-states`.
    Option,
    /// A command, such as `nfa-dot run`.
    Command,
}

/// An option or a command that a message refers to.
/// See [`Diagnostic::respelled`](crate::Diagnostic::respelled).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention {
    /// Whether it is an option or a command.
    pub kind: MentionKind,
    /// The long name without leading dashes, such as `max-states`, `to` or `run`.
    pub name: String,
    /// The value that the message suggests, without shell quotes: `book` in `--layout book`. For a
    /// command, this is its arguments: `--trace` in `run --trace`.
    pub value: Option<String>,
    /// The option or command exactly as the message writes it, such as `--layout book`.
    pub text: String,
}

impl Mention {
    /// Parses the text between `‹` and `›`. Returns `None` unless the text has one of these forms:
    ///
    /// - A flag with an optional value, such as `--layout book` or `-T dot`.
    /// - A command in backticks, such as `` `nfa-dot run` ``.
    fn parse(text: &str) -> Option<Mention> {
        let (kind, name, value) = if let Some(command) = text.strip_prefix('`') {
            let command = command.strip_suffix('`')?.trim_start_matches("nfa-dot ");
            let (name, flags) = command.split_once(' ').unwrap_or((command, ""));
            (MentionKind::Command, name, flags)
        } else if let Some(flag) = text.strip_prefix("--") {
            let (name, value) = flag.split_once(' ').unwrap_or((flag, ""));
            (MentionKind::Option, name, value)
        } else {
            let (flag, name) = SHORT_FLAGS
                .iter()
                .find(|(flag, _)| text.starts_with(flag))?;
            (MentionKind::Option, *name, text[flag.len()..].trim_start())
        };
        let unquoted = value
            .strip_prefix('\'')
            .and_then(|rest| rest.strip_suffix('\''));
        Some(Mention {
            kind,
            name: name.into(),
            value: (!value.is_empty()).then(|| unquoted.unwrap_or(value).into()),
            text: text.into(),
        })
    }
}

/// The flags and commands that one message mentions, in order, each with its byte offset in the
/// message.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Mentions(Vec<(usize, Mention)>);

impl Mentions {
    /// Removes the `‹…›` brackets that mark flags and commands in a message. Returns the plain
    /// text, and the flags and commands that were marked.
    pub fn extract(marked: String) -> (String, Mentions) {
        if !marked.contains(OPEN) {
            return (marked, Mentions::default());
        }
        let mut parts = marked.split(OPEN);
        let mut text = String::from(parts.next().unwrap_or_default());
        let mut mentions = Vec::new();
        for part in parts {
            let parsed = part
                .split_once(CLOSE)
                .and_then(|(inside, rest)| Some((Mention::parse(inside)?, rest)));
            match parsed {
                Some((mention, rest)) => {
                    let start = text.len();
                    text.extend([&mention.text, rest]);
                    mentions.push((start, mention));
                }
                // This `‹` is part of quoted user input and not a marker, so keep it.
                None => text.extend([OPEN].into_iter().chain(part.chars())),
            }
        }
        (text, Mentions(mentions))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Mention> {
        self.0.iter().map(|(_, mention)| mention)
    }

    /// Returns `text` with each flag or command that it mentions replaced by the result of `spell`.
    pub fn respell(&self, text: &str, mut spell: impl FnMut(&Mention) -> String) -> String {
        let (mut result, mut copied) = (String::new(), 0);
        for (start, mention) in &self.0 {
            let end = start + mention.text.len();
            // The caller may have edited `text`, which is a public field of `Diagnostic`. So check
            // that the flag or command is still at its recorded offset.
            if text.get(*start..end) == Some(&mention.text) {
                result += &text[copied..*start];
                result += &spell(mention);
                copied = end;
            }
        }
        result + &text[copied..]
    }

    /// Returns `text` with `‹…›` around each flag or command: `give --start` becomes
    /// `give ‹--start›`. This is the inverse of [`extract`](Self::extract).
    ///
    /// Use this to copy the text of a diagnostic into a new diagnostic. The brackets tell the new
    /// diagnostic which words are flags or commands. A front end can then rename those words, as
    /// Python renames `--max-states` to `max_states`.
    pub fn marked(&self, text: &str) -> String {
        self.respell(text, |mention| format!("{OPEN}{}{CLOSE}", mention.text))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mention_has_a_name_and_a_value() {
        for (marked, name, value) in [
            ("‹--start›", "start", None),
            ("‹--layout book›", "layout", Some("book")),
            ("‹--epsilon ''›", "epsilon", Some("")),
            ("‹-T dot›", "to", Some("dot")),
            ("‹-Gdpi=300›", "graph-attributes", Some("dpi=300")),
            ("‹`nfa-dot run`›", "run", None),
        ] {
            let (text, mentions) = Mentions::extract(format!("ε {marked}."));
            let mention = mentions.iter().next().unwrap();
            assert_eq!((&*mention.name, mention.value.as_deref()), (name, value));
            assert_eq!(text, format!("ε {}.", mention.text));
            assert_eq!(mentions.marked(&text), format!("ε {marked}."));
        }
    }

    #[test]
    fn quoted_input_is_not_respelled() {
        let (text, mentions) = Mentions::extract("`--start` or `‹a›‹`: give ‹--start›".into());
        assert_eq!(
            mentions.respell(&text, |mention| format!("{}=", mention.name)),
            "`--start` or `‹a›‹`: give start="
        );
    }
}
