//! Reads a regular expression, and converts it to an NFA by Thompson's construction.

use crate::automaton::normalize;
use crate::diagnostic::cite;
use crate::notation::homoglyphs::latin_twin;
use crate::notation::source::Source;
use crate::notation::{Piece, is_epsilon};
use crate::read::builder::{BYTES_PER_ITEM, Builder, LabelledEdge};
use crate::regex::thompson::{self, Thompson};
use crate::regex::{Atom, Regex, RegexSyntax, textbook, unix};
use crate::{Alphabet, DiagnosticKind, Error, Nfa, ReadOptions, Result, StateId};

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// Reads a regex that was given directly, for example as a command-line argument.
pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    // If FILE has Windows line endings, `--regex "$(cat FILE)"` leaves a trailing `\r`. Remove it.
    let pattern = source
        .text
        .strip_suffix('\r')
        .filter(|rest| !rest.ends_with('\\'));
    if let Some(pattern) = pattern.filter(|_| !is_textbook(options)) {
        let message = || "the carriage return at the end was not read as part of the regex".into();
        let help = "remove it; if it is a symbol, write \\r";
        source.note(
            DiagnosticKind::Encoding,
            pattern.len() as u32,
            message,
            help,
        );
    }
    read_pattern(pattern.unwrap_or(source.text), source, options)
}

/// Reads a file that contains one regex.
pub(super) fn read_file(file: &Source, options: &ReadOptions) -> Result<Nfa> {
    let text = normalize(file.text);
    let source = Source::new(&text, file.limits);
    let nfa = read_pattern(only_regex(&source, options)?, &source, options)?;
    file.adopt(source);
    Ok(nfa)
}

/// Returns the text of the regex in a regex file. Fails if the file is blank.
///
/// The regex must normally be on the first line, and any text on a later line is an error. The
/// exception is a regex in TeX math, such as `$…$`. With [`RegexSyntax::Textbook`], such a regex
/// may span several lines.
fn only_regex<'a>(source: &Source<'a>, options: &ReadOptions) -> Result<&'a str> {
    let text = source.text;
    if text.trim().is_empty() {
        let help = "write a regex in it; ε is the empty word, and ∅ the empty language";
        return Err(source.locate(0, Error::invalid("the file holds no regex", help)));
    }
    let is_tex = ["$", "\\[", "\\("]
        .iter()
        .any(|opening| text.trim_start().starts_with(opening));
    let (line, rest) = text.split_at(text.find(LINE_ENDS).unwrap_or(text.len()));
    match rest.trim_start() {
        "" => Ok(line),
        _ if is_tex && is_textbook(options) => Ok(text),
        more => {
            let help = "keep just the regex in the file, on its first line";
            let error = Error::invalid(
                "a regex file must have only one line, but there is more text here",
                help,
            );
            Err(source.locate(source.offset(more), error))
        }
    }
}

fn is_textbook(options: &ReadOptions) -> bool {
    options.regex_syntax == Some(RegexSyntax::Textbook)
}

/// Parses `pattern`, builds its NFA, and reports notes about likely mistakes. `pattern` must be a
/// prefix of `source.text`, so that offsets in the two agree.
fn read_pattern(pattern: &str, source: &Source, options: &ReadOptions) -> Result<Nfa> {
    let regex = if is_textbook(options) {
        textbook::parse(pattern, 0, &options.epsilon, source)?
    } else {
        unix::parse(
            pattern,
            source,
            &options.epsilon,
            options.alphabet.is_some(),
        )?
    };
    if options.regex_syntax.is_none() {
        note_textbook_plus(source, options);
    }
    let nfa = automaton(&regex, options, source)?;
    if options.alphabet.is_none() && !nfa.alphabet.is_empty() {
        note_wildcard(&regex, &nfa.alphabet, source);
        note_homoglyph(&regex, &nfa.alphabet, source);
        note_spelt_epsilon(pattern, &nfa.alphabet, source);
    }
    Ok(nfa)
}

/// Reports a note if the pattern spells out ε, as in `(a|eps)b`, where `eps` is read as the three
/// symbols `e`, `p` and `s`.
fn note_spelt_epsilon(pattern: &str, alphabet: &Alphabet, source: &Source) {
    let is_spelt_out = |word: &&str| {
        word.len() > 1
            && is_epsilon(word)
            && word
                .chars()
                .all(|letter| alphabet.named_symbol(&letter.to_string()).is_some())
    };
    if let Some(word) = pattern
        .split(|c: char| !c.is_ascii_alphabetic())
        .find(is_spelt_out)
    {
        let help = "write ε for the empty word; if these are letters, declare the ‹--alphabet›";
        source.note(
            DiagnosticKind::Epsilon,
            source.offset(word),
            || format!("{} was read letter by letter", cite(word)),
            help,
        );
    }
}

fn find_in_atoms<T>(regex: &Regex<Atom>, find: &impl Fn(&Atom) -> Option<T>) -> Option<T> {
    match regex {
        Regex::Atom(atom) => find(atom),
        _ => regex
            .parts()
            .iter()
            .find_map(|part| find_in_atoms(part, find)),
    }
}

/// If the regex contains the wildcard `.` or `Σ`, reports a note listing the symbols it matches.
fn note_wildcard(regex: &Regex<Atom>, alphabet: &Alphabet, source: &Source) {
    let wildcard = |atom: &Atom| (atom.pieces == [Piece::Any]).then_some(atom.at);
    let Some(at) = find_in_atoms(regex, &wildcard) else {
        return;
    };
    let (sign, help) = if source.text[at as usize..].starts_with('.') {
        (
            ".",
            "declare the ‹--alphabet› that it ranges over; if it is concatenation, give ‹--regex-syntax textbook›",
        )
    } else {
        ("Σ", "declare the ‹--alphabet› that it ranges over")
    };
    let message = || {
        format!(
            "`{sign}` was read as any one of {}",
            cite(&alphabet.to_string())
        )
    };
    source.note(DiagnosticKind::Wildcard, at, message, help);
}

/// Reports a note if the regex mixes Latin letters with a look-alike from another script.
fn note_homoglyph(regex: &Regex<Atom>, alphabet: &Alphabet, source: &Source) {
    let is_latin = |symbol: &str| matches!(symbol.as_bytes(), [only] if only.is_ascii_alphabetic());
    // Find a non-Latin letter that looks like a Latin letter, such as the Cyrillic `а`. Skip ranges
    // such as `[а-я]`, whose author clearly wants non-Latin letters.
    let homoglyph = |atom: &Atom| {
        let [symbol] = atom.pieces.first()?.named() else {
            return None;
        };
        let letter: char = symbol.parse().ok()?;
        let (script, twin) = latin_twin(letter)?;
        Some((atom.at, script, letter, twin))
    };
    if alphabet.named().any(is_latin)
        && let Some((at, script, letter, twin)) = find_in_atoms(regex, &homoglyph)
    {
        let message = || {
            format!(
                "`{letter}` is a {script} letter, and a different symbol from the Latin `{twin}`"
            )
        };
        let help = "type the Latin letter; if this one is meant, declare the ‹--alphabet›";
        source.note(DiagnosticKind::Homoglyph, at, message, help);
    }
}

/// Reports a note if `+` may have been meant as union, as in the textbook regex `(0+1)*01`. There
/// is no note if the regex is invalid in textbook syntax, as `a+b+` is.
fn note_textbook_plus(source: &Source, options: &ReadOptions) {
    let Some(at) = source
        .text
        .find('+')
        .filter(|_| !source.text.contains(['|', '[', '\\', '?', '{']))
    else {
        return;
    };
    if textbook::parse(
        source.text,
        0,
        &options.epsilon,
        &Source::new(source.text, source.limits),
    )
    .is_ok()
    {
        let message = || "`+` was read as one or more, but many courses write it for union".into();
        let help =
            "give ‹--regex-syntax textbook› for union, or confirm with ‹--regex-syntax unix›";
        source.note(DiagnosticKind::RegexSyntax, at as u32, message, help);
    }
}

/// Builds Thompson's NFA for a parsed regex.
pub(super) fn automaton(
    regex: &Regex<Atom>,
    options: &ReadOptions,
    source: &Source,
) -> Result<Nfa> {
    let room = source.limits.check_table(
        thompson::size(regex),
        BYTES_PER_ITEM,
        "the regex's automaton",
    );
    room.map_err(|error| source.locate(0, error))?;

    let mut builder = Builder {
        is_generated: true,
        ..Builder::default()
    };
    let nfa =
        Thompson::new(&regex.map(&mut |atom| builder.add_label(atom.pieces.clone(), atom.at)));
    let epsilon = builder.add_label(vec![Piece::Epsilon], 0);
    for state in 0..nfa.state_count {
        builder.add_state(itoa::Buffer::new().format(state));
    }
    for (from, label, to) in nfa.edges {
        let label = label.unwrap_or(epsilon);
        let at = builder.labels[label.index()].at;
        builder.edges.push(LabelledEdge {
            from,
            to,
            label,
            at,
        });
    }
    builder.starts.push(StateId(0));
    builder.accepting[nfa.end.index()] = true;
    builder.apply_flags(options)?;

    let widened = |other: &Alphabet| {
        other
            .union(&builder.own_alphabet())
            .with_other(other.other().is_some())
    };
    let alphabet = options
        .declared_alphabet()?
        .or(options.compared_with.as_ref().map(widened));
    let mut nfa = builder.finish(alphabet, source)?;
    // Discard the record of which edges were labelled "any symbol". It serves only to reproduce the
    // labels of an input drawing, and a regex has no drawing.
    nfa.appearance.markup = Default::default();
    Ok(Nfa {
        has_declared_alphabet: options.alphabet.is_some(),
        ..nfa
    })
}
