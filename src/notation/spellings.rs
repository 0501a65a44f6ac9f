//! The spellings of ε and Σ. To add one, add it here and to the table in docs/dot-reference.md.

/// The spelling of ε that is used in output.
pub(crate) const EPSILON: &str = "ε";

const EPSILON_LETTERS: &[&str] = &["ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "Λ"];
/// Words that mean ε. They are matched case-insensitively.
const EPSILON_WORDS: &[&str] = &["eps", "epsilon", "lambda", "<eps>", "<epsilon>", "@epsilon"];
/// The names of the TeX commands that mean ε. Each name is accepted in four forms, such as
/// `\epsilon`, `\\epsilon`, `$\epsilon$` and `$\\epsilon$`.
const EPSILON_COMMANDS: &[&str] = &["e", "epsilon", "varepsilon", "lambda"];

/// The spellings of the wildcard that matches any symbol. Output uses the first one.
pub(crate) const ANY_SYMBOL: &[&str] = &["Σ", "∑"];

pub(crate) fn is_epsilon(text: &str) -> bool {
    let math = text
        .strip_prefix('$')
        .and_then(|rest| rest.strip_suffix('$'))
        .map_or(text, str::trim);
    let command = math
        .strip_prefix("\\\\")
        .or_else(|| math.strip_prefix('\\'));
    EPSILON_LETTERS.contains(&math)
        || EPSILON_WORDS
            .iter()
            .any(|word| word.eq_ignore_ascii_case(text))
        || command.is_some_and(|command| EPSILON_COMMANDS.contains(&command))
}
