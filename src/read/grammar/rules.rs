//! Finds the rules in a grammar's text, and splits each into its *head* (left side) and its
//! alternatives.

use crate::notation::formal::ARROWS;
use crate::notation::quoted_length;
use crate::read::typed::lines;
use crate::read::typed::tokens::word_length;
use crate::read::typed::vocabulary::has_prose;

/// A sign that can replace the arrow in a rule, as in `S := aS`. Before a set or a tuple, as in
/// `V := {S}`, it means "equals" instead.
const DEFINES: &str = ":=";

pub(super) struct Rule<'a> {
    pub head: &'a str,
    /// Extra text on the rule's left side, before `head`. For `a B → c`, `head` is `B` and
    /// `context` is `a`. Such a rule is later rejected, because it is not regular.
    ///
    /// A prefix such as `1.` or `P = {` is not part of the left side, and gives `None`.
    pub context: Option<&'a str>,
    pub alternatives: Vec<&'a str>,
}

#[derive(Default)]
pub(super) struct Rules<'a> {
    pub rules: Vec<Rule<'a>>,
    /// The text that is not part of any rule: whole lines, and the text before a line's first rule.
    pub others: Vec<&'a str>,
    /// The first `/` that was read as a separator of alternatives, as in `S → aS / b`.
    pub slash: Option<&'a str>,
    /// Whether `/` is certainly a separator of alternatives, and not a terminal. If this is false,
    /// the user gets a note that `/` was read as `|`.
    ///
    /// For example, this is true for `S → aB / b`. If `/` were a terminal, the nonterminal `B`
    /// would be in the middle of the right side. A regular grammar does not allow that.
    pub is_slash_sure: bool,
    /// Where a second grammar seems to begin, if the file appears to hold more than one.
    ///
    /// Suppose that the file's first rule is for `S`. If another rule for `S` comes directly after
    /// a line of prose, it probably begins a second grammar. This field is then the `S` of that
    /// later rule. It is a slice of the text, so a warning can point to it.
    pub restart: Option<&'a str>,
    /// The first line that looks like a continuation of the rule above it, but lacks the leading
    /// `|`.
    pub stray: Option<&'a str>,
    /// The right side of the first rule that ends in `|` and is not continued on the next line.
    /// Its author may have meant the missing alternative to be ε.
    pub unfinished: Option<&'a str>,
}

/// Returns the length in bytes of the token at the start of `text`. A token is a quoted string, a
/// `<name>`, a `[^class]`, or else one character.
pub(super) fn unit_length(text: &str) -> usize {
    /// The maximum number of bytes to search for the `>` or `⟩` that closes a name such as
    /// `<expr>`. There may be no closing bracket, since `<` can also be a terminal.
    const MAX_NAME_LENGTH: usize = 200;
    let closer = match text.chars().next() {
        Some('\'') => return quoted_length(text).unwrap_or(1),
        Some('"') => {
            return text[1..]
                .find('"')
                .filter(|&end| end > 0)
                .map_or(1, |end| end + 2);
        }
        Some('<') => '>',
        Some('⟨') => '⟩',
        Some('[') if text.starts_with("[^") => ']',
        first => return first.map_or(0, char::len_utf8),
    };
    let first = text.chars().next().map_or(0, char::len_utf8);
    let mut at = first;
    while let Some(character) = text[at..].chars().next() {
        if character == closer && at > first && !text[..at].ends_with('-') {
            return at + closer.len_utf8();
        }
        let is_long = closer != ']' && at > MAX_NAME_LENGTH;
        if is_long || "|<⟨[".contains(character) {
            break;
        }
        at += quoted_length(&text[at..]).unwrap_or(character.len_utf8());
    }
    first
}

/// Splits `text` into arrows, words, quoted strings, bracketed names and single characters, each
/// with its byte offset. The prime in `S'` is part of the word, and does not open a quotation.
pub(super) fn units(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = text.get(at..).filter(|rest| !rest.is_empty())?;
        let arrow = ARROWS
            .iter()
            .chain(&[DEFINES])
            .find(|&arrow| rest.starts_with(arrow));
        let length = match arrow {
            Some(arrow) => arrow.len(),
            None if rest.starts_with(char::is_alphanumeric) => word_length(rest),
            None => unit_length(rest),
        };
        at += length;
        Some((at - length, &rest[..length]))
    })
}

fn is_nonterminal(unit: &str) -> bool {
    unit.starts_with(char::is_alphanumeric)
        || unit.starts_with(['<', '⟨']) && unit.chars().count() > 2
}

/// Finds the grammar rules in `line`, and returns `(start, head, body_start)` for each. `head` is
/// the rule's left side. `start` and `body_start` are the byte offsets of the rule and of its right
/// side. For example, `S -> a` gives `(0, "S", 4)`.
///
/// Set `has_single_arrows` if the grammar writes its rules with `→` or `->`. Then `=>`, `⇒` and
/// `:=` are not read as the arrow of a rule.
pub(super) fn heads(line: &str, has_single_arrows: bool) -> Vec<(usize, &str, usize)> {
    let (mut heads, mut last) = (Vec::new(), None);
    for (at, unit) in units(line).filter(|(_, unit)| !unit.trim().is_empty()) {
        let is_arrow = match unit {
            // If the grammar writes its rules with `→`, these signs have other meanings. `S ⇒ aS`
            // is a derivation, and `V := …` is a definition.
            "=>" | "⇒" | DEFINES if has_single_arrows => false,
            DEFINES => !line[at + unit.len()..].trim_start().starts_with(['{', '(']),
            _ => ARROWS.contains(&unit),
        };
        if is_arrow && let Some((start, head)) = last {
            heads.push((start, head, at + unit.len()));
        }
        last = is_nonterminal(unit).then_some((at, unit));
    }
    heads
}

/// Finds all the rules in `text`, including those that continue over several lines.
pub(super) fn find(text: &str) -> Rules<'_> {
    let has_single_arrows = lines(text).any(|line| !heads(line, true).is_empty());
    let mut found = Rules::default();
    let has_bars = text.contains(['|', '∣', '｜']);
    let mut follows_rule = false;
    // A rule that ends in `|`, such as `S → aA |`, should continue on the next line. While the
    // previous rule is unfinished in this way, `open_body` holds the rule's right-hand side.
    let mut open_body = None;
    for line in lines(text).map(str::trim).filter(|line| !line.is_empty()) {
        let mut heads = heads(line, has_single_arrows);
        // Skip a chain such as `S → aA → ab`, which is a derivation and not a rule.
        if heads
            .windows(2)
            .any(|pair| line[pair[0].2..pair[1].0].trim().is_empty())
        {
            heads.clear();
        }
        let Some(&(first, head, _)) = heads.first() else {
            let more = line
                .strip_prefix('|')
                .filter(|more| !more.ends_with('|'))
                .or_else(|| ARROWS.iter().find_map(|arrow| line.strip_prefix(arrow)));
            match more.or(open_body.and(Some(line))).filter(|_| follows_rule) {
                Some(body) => open_body = found.add_alternatives(body, has_bars).then_some(body),
                None => {
                    let is_like_alternative = line
                        .chars()
                        .all(|c| c.is_alphanumeric() || " _|".contains(c))
                        && !has_prose(line);
                    found.stray = found
                        .stray
                        .or((follows_rule && is_like_alternative).then_some(line));
                    found.others.push(line);
                    follows_rule = false;
                }
            }
            continue;
        };
        let before = line[..first].trim_end();
        let opens_rule =
            !before.ends_with(|c: char| c.is_alphanumeric() || c == '>') || before == ">";
        let is_under_text =
            !follows_rule && found.others.last().is_some_and(|line| has_prose(line));
        if is_under_text && found.rules.first().is_some_and(|rule| rule.head == head) {
            found.restart.get_or_insert(head);
        }
        found.others.push(before);
        for (index, &(_, head, start)) in heads.iter().enumerate() {
            let end = heads.get(index + 1).map_or(line.len(), |next| next.0);
            let context = (index == 0 && !opens_rule).then_some(before);
            found.rules.push(Rule {
                head,
                context,
                alternatives: Vec::new(),
            });
            found.unfinished = found.unfinished.or(open_body);
            let body = &line[start..end];
            open_body = found.add_alternatives(body, has_bars).then_some(body);
        }
        follows_rule = true;
    }
    found.unfinished = found.unfinished.or(open_body);
    found
}

impl<'a> Rules<'a> {
    /// Adds the alternatives in `body` to the last rule. Returns true if `body` ends in `|`, which
    /// means that the rule continues on the next line.
    fn add_alternatives(&mut self, body: &'a str, has_bars: bool) -> bool {
        let body = without_ending(body);
        let (mut alternatives, mut start) = (Vec::new(), 0);
        for (at, unit) in units(body) {
            let is_slash = unit == "/"
                && !has_bars
                && !body[start..at].trim_end().is_empty()
                && at + 1 < body.len();
            if ["|", "∣", "｜"].contains(&unit) || is_slash {
                let alternative = body[start..at].trim();
                self.is_slash_sure |=
                    is_slash && alternative.len() > 1 && alternative.ends_with(char::is_uppercase);
                alternatives.push(alternative);
                start = at + unit.len();
                self.slash = self.slash.or(is_slash.then_some(unit));
            }
        }
        let (last, goes_on) = (body[start..].trim(), start > 0 && start == body.len());
        alternatives.extend((!goes_on).then_some(last));
        if let Some(rule) = self.rules.last_mut() {
            rule.alternatives.extend(alternatives);
        }
        goes_on
    }
}

/// Returns a rule's right side without any trailing comment, trailing punctuation, or the `}` that
/// closes a set of rules such as `P = {S → a}`.
fn without_ending(body: &str) -> &str {
    let mut depth = 0usize;
    let mut is_end = |&(at, unit): &(usize, &str)| {
        let (follows_space, rest) = (body[..at].ends_with([' ', '\t']), &body[at..]);
        let is_remark = || {
            let remark: String = rest
                .chars()
                .skip(1)
                .take(40)
                .take_while(|&c| c != ')' && c != '|')
                .collect();
            (has_prose(&remark) || unit == "(" && remark.parse::<u32>().is_ok())
                && !body[..at].trim_end().ends_with('|')
                && !body[..at].trim_end().is_empty()
        };
        depth += usize::from(unit == "{");
        match unit {
            "}" if depth > 0 => {
                depth -= 1;
                false
            }
            "}" => !body[..at].trim_end().is_empty() && !body[..at].trim_end().ends_with('|'),
            "/" => follows_space && rest.starts_with("//"),
            "(" | "#" | ";" => follows_space && is_remark(),
            _ => false,
        }
    };
    let body = body[..units(body)
        .find(&mut is_end)
        .map_or(body.len(), |(at, _)| at)]
        .trim();
    let bare = body.strip_suffix([',', ';', '.']).map(str::trim_end);
    bare.filter(|bare| !bare.is_empty() && !bare.ends_with('|'))
        .unwrap_or(body)
}
