//! Any text as TeX that plain pdflatex compiles, with no package and whatever the input encoding.

use unicode_normalization::UnicodeNormalization;

use crate::notation::visible;

#[rustfmt::skip]
const MATH: &[(char, &str)] = &[
    ('α', "\\alpha"), ('β', "\\beta"), ('γ', "\\gamma"), ('δ', "\\delta"), ('ε', "\\varepsilon"), ('ϵ', "\\epsilon"),
    ('ζ', "\\zeta"), ('η', "\\eta"), ('θ', "\\theta"), ('ϑ', "\\vartheta"), ('ι', "\\iota"), ('κ', "\\kappa"),
    ('λ', "\\lambda"), ('μ', "\\mu"), ('µ', "\\mu"), ('ν', "\\nu"), ('ξ', "\\xi"), ('ο', "o"), ('π', "\\pi"),
    ('ρ', "\\rho"), ('σ', "\\sigma"), ('ς', "\\varsigma"), ('τ', "\\tau"), ('υ', "\\upsilon"), ('φ', "\\varphi"),
    ('ϕ', "\\phi"), ('χ', "\\chi"), ('ψ', "\\psi"), ('ω', "\\omega"), ('Γ', "\\Gamma"), ('Δ', "\\Delta"),
    ('Θ', "\\Theta"), ('Λ', "\\Lambda"), ('Ξ', "\\Xi"), ('Π', "\\Pi"), ('Σ', "\\Sigma"), ('Υ', "\\Upsilon"),
    ('Φ', "\\Phi"), ('Ψ', "\\Psi"), ('Ω', "\\Omega"), ('∅', "\\emptyset"), ('→', "\\rightarrow"), ('←', "\\leftarrow"),
    ('↑', "\\uparrow"), ('↓', "\\downarrow"), ('⇒', "\\Rightarrow"), ('↔', "\\leftrightarrow"), ('∪', "\\cup"),
    ('∩', "\\cap"), ('∧', "\\wedge"), ('∨', "\\vee"), ('¬', "\\neg"), ('∈', "\\in"), ('≤', "\\leq"), ('≥', "\\geq"),
    ('≠', "\\neq"), ('×', "\\times"), ('÷', "\\div"), ('±', "\\pm"), ('−', "-"), ('·', "\\cdot"), ('•', "\\bullet"),
    ('∞', "\\infty"), ('⊥', "\\bot"), ('⊤', "\\top"), ('⊢', "\\vdash"), ('⊣', "\\dashv"), ('⊔', "\\sqcup"),
    ('′', "'"), ('°', "^\\circ"), ('⟨', "\\langle"), ('⟩', "\\rangle"), ('<', "<"), ('>', ">"), ('|', "|"), ('*', "*"),
    ('\\', "\\backslash"), ('{', "\\{"), ('}', "\\}"), ('₀', "_0"), ('₁', "_1"), ('₂', "_2"), ('₃', "_3"), ('₄', "_4"),
    ('₅', "_5"), ('₆', "_6"), ('₇', "_7"), ('₈', "_8"), ('₉', "_9"), ('¹', "^1"), ('²', "^2"), ('³', "^3"),
];

#[rustfmt::skip]
const TEXT: &[(char, &str)] = &[
    ('#', "\\#"), ('%', "\\%"), ('&', "\\&"), ('_', "\\_"), ('$', "\\texttt{\\char36}"), ('~', "\\~{}"),
    ('^', "\\^{}"), ('"', "\\texttt{\\char34}"), ('`', "\\`{}"), ('[', "{[}"), (']', "{]}"), ('…', "\\dots{}"),
    ('–', "{--}"), ('—', "{---}"), ('ß', "\\ss{}"), ('æ', "\\ae{}"), ('Æ', "\\AE{}"), ('œ', "\\oe{}"),
    ('Œ', "\\OE{}"), ('ø', "\\o{}"), ('Ø', "\\O{}"), ('ł', "\\l{}"), ('Ł', "\\L{}"), ('‘', "{`}"), ('’', "{'}"),
    ('“', "{``}"), ('”', "{''}"),
    // The Greek capitals that look like Latin ones have no commands.
    ('Α', "A"), ('Β', "B"), ('Ε', "E"), ('Ζ', "Z"), ('Η', "H"), ('Ι', "I"), ('Κ', "K"), ('Μ', "M"), ('Ν', "N"),
    ('Ο', "O"), ('Ρ', "P"), ('Τ', "T"), ('Χ', "X"),
];

#[rustfmt::skip]
const ACCENTS: &[(char, char)] = &[
    ('\u{300}', '`'), ('\u{301}', '\''), ('\u{302}', '^'), ('\u{303}', '~'), ('\u{304}', '='), ('\u{306}', 'u'),
    ('\u{307}', '.'), ('\u{308}', '"'), ('\u{30a}', 'r'), ('\u{30b}', 'H'), ('\u{30c}', 'v'), ('\u{327}', 'c'),
];

/// TeX reads a line into a buffer of limited size.
const LONGEST_LINE: usize = 2_000;

fn find<T: Copy>(table: &[(char, T)], character: char) -> Option<T> {
    table
        .iter()
        .find(|(known, _)| *known == character)
        .map(|&(_, found)| found)
}

/// Collects text and mathematics, keeping neighbouring mathematics in one pair of dollars.
#[derive(Default)]
struct Tex {
    source: String,
    in_math: bool,
    line_start: usize,
}

impl Tex {
    fn push(&mut self, part: &str, is_math: bool) {
        if self.source.len() - self.line_start > LONGEST_LINE && part != " " {
            self.source += "%\n";
            self.line_start = self.source.len();
        }
        if std::mem::replace(&mut self.in_math, is_math) != is_math {
            self.source.push('$');
        } else if is_math && part.starts_with(['_', '^', '\'']) {
            self.source += "{}";
        } else if is_math
            && part.starts_with(char::is_alphabetic)
            && self.source.ends_with(char::is_alphabetic)
        {
            self.source.push(' ');
        }
        self.source += part;
    }

    /// A character that pdflatex has no glyph for is set as its code point.
    fn push_character(&mut self, character: char) {
        if let Some(math) = find(MATH, character) {
            return self.push(math, true);
        }
        let accented = || match std::iter::once(character).nfd().collect::<Vec<_>>()[..] {
            [base, accent] if base.is_ascii_alphabetic() => {
                Some(format!("\\{}{{{base}}}", find(ACCENTS, accent)?))
            }
            _ => None,
        };
        let text = match find(TEXT, character) {
            Some(text) => text.into(),
            // Two of these in a row would be joined into one glyph.
            None if matches!(character, '-' | '\'') && self.source.ends_with(character) => {
                format!("{{}}{character}")
            }
            None if character.is_ascii() => character.into(),
            None => accented().unwrap_or_else(|| {
                format!("\\texttt{{\\scriptsize U+{:04X}}}", u32::from(character))
            }),
        };
        self.push(&text, false);
    }

    fn finish(mut self) -> String {
        self.push("", false);
        self.source
    }
}

pub(crate) fn text(text: &str) -> String {
    let mut tex = Tex::default();
    for character in visible(text).chars() {
        tex.push_character(character);
    }
    tex.finish()
}

/// A list of symbols, with lone letters in italics.
pub(crate) fn symbols(list: &str) -> String {
    set(list, |word| (word.len() == 1).then(|| word.into()))
}

/// Names of states or sets of them, with `q0` and `q_0` as $q_0$.
pub(crate) fn names(names: &str) -> String {
    set(names, |word| {
        let (letter, rest) = word.split_at(1);
        let digits = rest
            .strip_prefix('_')
            .filter(|digits| !digits.is_empty())
            .unwrap_or(rest);
        let is_indexed = letter.starts_with(char::is_alphabetic)
            && digits.bytes().all(|byte| byte.is_ascii_digit());
        match digits.len() {
            _ if word.bytes().all(|byte| byte.is_ascii_digit())
                || word.len() == 1 && is_indexed =>
            {
                Some(word.into())
            }
            1 => is_indexed.then(|| format!("{letter}_{digits}")),
            _ => is_indexed.then(|| format!("{letter}_{{{digits}}}")),
        }
    })
}

/// `as_math` is asked about each ASCII word.
fn set(text: &str, as_math: impl Fn(&str) -> Option<String>) -> String {
    let (mut tex, text) = (Tex::default(), visible(text));
    let mut rest = &*text;
    while let Some(first) = rest.chars().next() {
        let length = rest
            .find(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(rest.len())
            .max(first.len_utf8());
        let (word, after) = rest.split_at(length);
        match (first.is_ascii_alphanumeric() && word.is_ascii() && length < LONGEST_LINE)
            .then(|| as_math(word))
            .flatten()
        {
            Some(math) => tex.push(&math, true),
            None if word == "," && tex.in_math => tex.push(",", true),
            None => word
                .chars()
                .for_each(|character| tex.push_character(character)),
        }
        rest = after;
    }
    tex.finish()
}
