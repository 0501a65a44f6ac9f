//! Converts any text to ASCII TeX that pdflatex can compile without extra packages.

use unicode_normalization::UnicodeNormalization;

use crate::notation::{subscripts, tex};
use crate::support::controls::visible;

/// The text-mode TeX for characters that cannot be written directly.
#[rustfmt::skip]
pub(crate) const TEXT: &[(char, &str)] = &[
    ('#', "\\#"), ('%', "\\%"), ('&', "\\&"), ('_', "\\_"), ('$', "\\texttt{\\char36}"), ('~', "\\~{}"),
    ('^', "\\^{}"), ('"', "\\texttt{\\char34}"), ('`', "\\`{}"), ('[', "{[}"), (']', "{]}"), ('…', "\\dots{}"),
    ('–', "{--}"), ('—', "{---}"), ('ß', "\\ss{}"), ('æ', "\\ae{}"), ('Æ', "\\AE{}"), ('œ', "\\oe{}"),
    ('Œ', "\\OE{}"), ('ø', "\\o{}"), ('Ø', "\\O{}"), ('ł', "\\l{}"), ('Ł', "\\L{}"), ('‘', "{`}"), ('’', "{'}"),
    ('“', "{``}"), ('”', "{''}"), ('␣', "\\textvisiblespace{}"),
    // TeX has no commands for the Greek capitals that look like Latin letters, so use the Latin
    // ones.
    ('Α', "A"), ('Β', "B"), ('Ε', "E"), ('Ζ', "Z"), ('Η', "H"), ('Ι', "I"), ('Κ', "K"), ('Μ', "M"), ('Ν', "N"),
    ('Ο', "O"), ('Ρ', "P"), ('Τ', "T"), ('Χ', "X"),
];

/// Each combining accent, with the letter or sign of the TeX command that produces it.
#[rustfmt::skip]
pub(crate) const ACCENTS: &[(char, char)] = &[
    ('\u{300}', '`'), ('\u{301}', '\''), ('\u{302}', '^'), ('\u{303}', '~'), ('\u{304}', '='), ('\u{306}', 'u'),
    ('\u{307}', '.'), ('\u{308}', '"'), ('\u{30a}', 'r'), ('\u{30b}', 'H'), ('\u{30c}', 'v'), ('\u{327}', 'c'),
];

/// Extra mathematical signs for state names, each with its TeX command. A state named `\equiv` is
/// displayed as `≡`, and `≡` in a state name is written to TeX as `\equiv`.
///
/// Do not move these signs to the main table, [`MATH`](tex::MATH), because that table is also used
/// to read edge labels. In an edge label, `$\equiv$` is read as a symbol spelled `\equiv`, with the
/// backslash. Converting that symbol to `≡` would change the alphabet of existing automata.
#[rustfmt::skip]
pub(super) const NAME_SIGNS: &[(char, &str)] = &[
    ('≡', "\\equiv"), ('≈', "\\approx"), ('∼', "\\sim"), ('≃', "\\simeq"), ('≅', "\\cong"), ('≺', "\\prec"), ('≻', "\\succ"),
    ('∀', "\\forall"), ('∃', "\\exists"), ('⊆', "\\subseteq"), ('⊂', "\\subset"), ('⊇', "\\supseteq"), ('⊃', "\\supset"),
    ('⊨', "\\models"), ('⊓', "\\sqcap"), ('∥', "\\parallel"), ('⊕', "\\oplus"), ('⊗', "\\otimes"), ('∘', "\\circ"),
    ('⋆', "\\star"), ('⋄', "\\diamond"), ('△', "\\triangle"), ('†', "\\dagger"), ('‡', "\\ddagger"), ('♯', "\\sharp"),
    ('♭', "\\flat"), ('ℓ', "\\ell"), ('∂', "\\partial"), ('∇', "\\nabla"), ('ℵ', "\\aleph"), ('⇐', "\\Leftarrow"),
    ('⇔', "\\Leftrightarrow"), ('⌊', "\\lfloor"), ('⌋', "\\rfloor"), ('⌈', "\\lceil"), ('⌉', "\\rceil"),
    ('♡', "\\heartsuit"), ('♠', "\\spadesuit"), ('♣', "\\clubsuit"), ('♢', "\\diamondsuit"),
];

/// The length in bytes after which a line of TeX output is broken. TeX reads each line into a
/// buffer of limited size.
const MAX_LINE_LENGTH: usize = 2_000;

fn find<T: Copy>(table: &[(char, T)], character: char) -> Option<T> {
    table
        .iter()
        .find(|(known, _)| *known == character)
        .map(|&(_, found)| found)
}

/// What a text represents. This decides which words in the text are typeset as mathematics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum TextKind {
    /// Names of states, or sets of them.
    Names,
    /// A list of symbols.
    Symbols,
    /// A regex or a word, in which every letter is a symbol.
    Formula,
    #[default]
    Prose,
}

impl TextKind {
    /// Returns whether `word` is typeset in TeX's math mode. `word` is one token of the text, as
    /// split by [`words`].
    ///
    /// - In a state name, a single letter or a number is math: `q` and `12`, but not `even`.
    /// - In a list of symbols, a single letter or digit is math.
    /// - In a formula, any run of letters and digits is math.
    ///
    /// Only ASCII letters and digits count.
    pub fn is_math(self, word: &str) -> bool {
        let is_lone = matches!(word.as_bytes(), [only] if only.is_ascii_alphanumeric());
        let is_number =
            word.len() < MAX_LINE_LENGTH && word.bytes().all(|byte| byte.is_ascii_digit());
        match self {
            TextKind::Names => is_lone || is_number,
            TextKind::Symbols => is_lone,
            TextKind::Formula => {
                word.len() < MAX_LINE_LENGTH
                    && word.bytes().all(|byte| byte.is_ascii_alphanumeric())
            }
            TextKind::Prose => false,
        }
    }

    pub fn to_tex(self, plain: &str) -> String {
        match self {
            TextKind::Names => names(plain),
            TextKind::Symbols | TextKind::Formula => symbols(plain, self),
            TextKind::Prose => text(plain),
        }
    }
}

/// Splits `text` into tokens for typesetting. Each token is one of these:
///
/// - a code point in the notation `U+XXXX`, such as the six characters `U+4E00`;
/// - a run of letters, digits and underscores;
/// - any other single character.
pub(crate) fn words(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let is_code_point = text.starts_with("U+")
            && text
                .get(2..6)
                .is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
        let start = if is_code_point { "U+".len() } else { 0 };
        let end = text[start..]
            .find(|c: char| !c.is_alphanumeric() && c != '_')
            .map_or(text.len(), |length| start + length);
        let (word, rest) = text.split_at(end.max(first.len_utf8()));
        text = rest;
        Some(word)
    })
}

/// Returns whether `character` is written in TeX's math mode, as `ε` and `∅` are.
pub(crate) fn is_math_character(character: char) -> bool {
    find(tex::MATH, character).is_some()
}

/// Returns true if `word` is a punctuation mark that stands between curly quotes in `label`. An
/// example is the `.` in the edge label `a, ‘.’`. Such a mark is set in a typewriter font to make
/// it easier to see.
///
/// `word` must be a subslice of `label`, so that this function can check the characters on both
/// sides of `word`. Always returns false unless `kind` is [`TextKind::Symbols`].
pub(crate) fn is_quoted_mark(word: &str, label: &str, kind: TextKind) -> bool {
    let (before, rest) = label.split_at(word.as_ptr().addr() - label.as_ptr().addr());
    kind == TextKind::Symbols
        && matches!(word.as_bytes(), [only] if only.is_ascii_punctuation())
        && before.ends_with(['‘', '“'])
        && rest[1..].starts_with(['’', '”'])
}

/// Returns the TeX command for a mathematical sign in a state name, such as `\equiv` for `≡`.
///
/// `word` is one token of a text, and `kind` says what that text represents. Returns `None` unless
/// `kind` is [`TextKind::Names`] and `word` is a sign from [`NAME_SIGNS`].
pub(crate) fn name_sign(word: &str, kind: TextKind) -> Option<&'static str> {
    let character = word.parse().ok().filter(|_| kind == TextKind::Names)?;
    find(NAME_SIGNS, character)
}

/// Returns the TeX command for `text` if it is a single mathematical sign or Greek letter, such as
/// `\bot` for `⊥`.
fn lone_sign(text: &str) -> Option<&'static str> {
    let common = || find(tex::MATH, text.parse().ok()?).filter(|command| command.starts_with('\\'));
    name_sign(text, TextKind::Names).or_else(common)
}

/// Builds TeX source from text-mode and math-mode parts. Adjacent math parts share one `$…$`.
#[derive(Default)]
struct Tex {
    source: String,
    in_math: bool,
    line_start: usize,
}

impl Tex {
    fn push(&mut self, part: &str, is_math: bool) {
        if self.source.len() - self.line_start > MAX_LINE_LENGTH && part != " " {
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

    /// Appends the TeX for one character. If pdflatex has no glyph for the character, this appends
    /// its code point, such as `U+4E2D`.
    fn push_character(&mut self, character: char) {
        if let Some(math) = find(tex::MATH, character) {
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
            // TeX would turn `--` or `''` into a single glyph, so separate the two with `{}`.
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

    fn push_words(&mut self, text: &str, kind: TextKind) {
        let text = visible(text);
        for word in words(&text) {
            if is_quoted_mark(word, &text, kind) {
                self.push(&format!("\\texttt{{\\char{}}}", word.as_bytes()[0]), false);
            } else if kind == TextKind::Formula && word == "*" {
                self.push("^*", true);
            } else if kind.is_math(word) || word == "," && self.in_math {
                self.push(word, true);
            } else if let Some(command) = name_sign(word, kind) {
                self.push(command, true);
            } else {
                word.chars()
                    .for_each(|character| self.push_character(character));
            }
        }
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

/// Converts a list of symbols to TeX, with single letters in italics.
fn symbols(list: &str, kind: TextKind) -> String {
    let mut tex = Tex::default();
    tex.push_words(list, kind);
    tex.finish()
}

/// Converts state names, or sets of state names, to TeX. For example, `q0` becomes `$q_0$`.
pub(crate) fn names(names: &str) -> String {
    let mut tex = Tex::default();
    for run in subscripts::runs(names) {
        if !run.is_subscript {
            tex.push_words(&run.text, TextKind::Names);
            continue;
        }
        let is_plain = TextKind::Names.is_math(&run.text);
        let subscript = match run.text.len() {
            1 if is_plain => format!("_{}", run.text),
            _ if is_plain => format!("_{{{}}}", run.text),
            _ => match lone_sign(&run.text) {
                Some(sign) => format!("_{{{sign}}}"),
                None => format!("_{{\\mbox{{\\scriptsize {}}}}}", text(&run.text)),
            },
        };
        tex.push("", true);
        tex.source += &subscript;
    }
    tex.finish()
}

/// Like [`TextKind::to_tex`], but lets TeX break a very long word across lines.
pub(crate) fn breakable(plain: &str, kind: TextKind) -> String {
    /// TeX is allowed to break a word across lines if the word has more characters than this.
    const MAX_WORD_LENGTH: usize = 20;
    /// A long word is cut into pieces of this many characters, and TeX may break between pieces.
    /// The same number is reused to wrap the TeX source, which has this many pieces per line.
    const PIECE: usize = 6;
    if plain
        .split(' ')
        .all(|word| word.chars().count() <= MAX_WORD_LENGTH)
    {
        return kind.to_tex(plain);
    }
    let mut pieces = Vec::new();
    for piece in plain.split_inclusive([',', ' ']) {
        let characters: Vec<_> = piece.chars().collect();
        let length = if characters.len() > MAX_WORD_LENGTH {
            PIECE
        } else {
            MAX_WORD_LENGTH
        };
        pieces.extend(
            characters
                .chunks(length)
                .map(|chunk| kind.to_tex(&String::from_iter(chunk))),
        );
    }
    let lines: Vec<_> = pieces
        .chunks(PIECE)
        .map(|line| line.join("\\allowbreak{}"))
        .collect();
    lines.join("\\allowbreak%\n{}")
}

/// Converts the start and accepting marks of a table row (`→` and `*`) to TeX.
pub(crate) fn marks(marks: &str) -> String {
    match marks {
        "" => String::new(),
        _ => format!(
            "${}$",
            marks.replace('→', "\\rightarrow").replace('*', "{*}")
        ),
    }
}

/// Returns true if pdflatex cannot typeset `character`. The TeX output shows such a character as
/// its code point, such as `U+4E2D`.
pub(crate) fn lacks_glyph(character: char) -> bool {
    !character.is_ascii() && text(character.encode_utf8(&mut [0; 4])).contains("U+")
}
