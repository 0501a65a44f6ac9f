//! Keywords that course material uses to describe automata, in several languages.

/// A list of lowercase word stems. A stem normally matches any word that starts with it: `accept`
/// matches "accepting". A Chinese, Japanese or Korean stem matches anywhere in a word. In any
/// language, a stem ending in `$` must match the whole word.
pub(crate) struct Words(&'static [&'static str]);

#[rustfmt::skip]
pub(crate) const START: Words = Words(&[
    "start", "initia", "init$", "inicia", "inicio$", "inizia", "anfang", "begin$", "beginto", "entry$", "entrée$",
    "начал", "старт", "počáte", "począt", "başlang", "awal$", "初", "开始", "起始", "開始", "시작",
]);
#[rustfmt::skip]
pub(crate) const ACCEPTING: Words = Words(&[
    "accept", "final", "finais$", "finaux$", "terminal$", "terminaux$", "acept", "aceit", "accett", "akzept",
    "endzust", "end$", "eindto", "sortie$", "конеч", "финал", "заключ", "допуск", "терминальн", "koncov", "końc",
    "akcept", "akhir$", "终", "終", "接受", "受理",
]);
#[rustfmt::skip]
pub(crate) const STATE: Words = Words(&[
    "state$", "states$", "zustand", "zustände", "estado", "état", "etat", "stato$", "stati$", "stav$", "stavy$",
    "stan$", "stany$", "состоян", "durum", "toestand", "tilstand", "node$", "状态", "狀態", "状態", "상태",
]);
#[rustfmt::skip]
pub(crate) const INPUT: Words = Words(&[
    "input", "symbol", "símbolo", "simbol", "eingabe", "entrada", "ingresso$", "alphabet", "alfabet", "zeichen$",
    "алфавит", "вход", "символ", "输入", "輸入", "入力", "字母", "입력",
]);
/// Words in the heading of a table's column of source states, as in "Current state".
#[rustfmt::skip]
pub(crate) const CURRENT: Words = Words(&[
    "current$", "present$", "from$", "source$", "actual$", "atual$", "aktuell", "dfa$", "nfa$", "name$",
]);
/// Words in the heading of a column of target states, as in "Next state".
#[rustfmt::skip]
pub(crate) const NEXT: Words = Words(&[
    "next$", "to$", "new$", "target", "destin", "result", "transition", "goes$", "go$", "folge", "siguiente$",
    "próximo$", "suivant$", "следующ", "下一",
]);
/// Words that can precede the symbol in a table's column heading, such as "on" in "on a".
#[rustfmt::skip]
pub(crate) const ON: Words = Words(&[
    "on$", "of$", "for$", "with$", "if$", "when$", "upon$", "after$", "is$", "read$", "reading$", "con$", "com$", "bei$",
    "sur$", "avec$", "по$", "δ$", "σ$", "delta$", "move$",
]);
/// Words in the heading of a column that only describes the states, such as "Meaning".
#[rustfmt::skip]
pub(crate) const DESCRIPTION: Words = Words(&[
    "meaning", "descri", "comment", "note", "remark", "explan", "interpret", "bedeutung", "beschreib", "significa",
    "closure", "clausura$", "fecho$", "eclose$", "subset", "описан", "说明", "含义",
]);
/// Words that start a title above a table, as in "Exercise 3".
#[rustfmt::skip]
pub(crate) const TITLE: Words = Words(&[
    "table$", "tabelle$", "tabla$", "exercise$", "example$", "problem$", "question$", "task$", "sheet$", "part$", "step$",
    "figure$", "automat", "aufgabe$", "exercice$", "ejercicio$",
]);
/// Names for the dead state, which tables often use as a target without giving it a row.
pub(crate) const DEAD: Words = Words(&[
    "dead", "trap", "error$", "err$", "reject", "sink$", "fail$", "x$",
]);
/// Column headings such as "Type". In a table, the column under such a heading marks the start
/// states and the accepting states.
pub(crate) const KIND: Words = Words(&[
    "type$", "kind$", "status$", "mark", "tipo$", "typ$", "role$",
]);
pub(crate) const OUTPUT: Words =
    Words(&["output", "ausgabe$", "salida$", "saída$", "выход", "输出"]);
#[rustfmt::skip]
pub(crate) const NOT: Words = Words(&["non$", "not$", "no$", "nicht$", "não$", "never$", "не$", "非", "不"]);
#[rustfmt::skip]
pub(crate) const YES: Words = Words(&[
    "yes$", "y$", "true$", "t$", "1$", "x$", "ja$", "oui$", "sí$", "si$", "sì$", "sim$", "да$", "是", "✓", "✔", "✅",
    "☑", "√", "+$", "*$", "•$",
]);
#[rustfmt::skip]
pub(crate) const NO: Words = Words(&[
    "no$", "n$", "false$", "f$", "0$", "nein$", "non$", "não$", "нет$", "否", "✗", "✘", "❌", "×$", "-$", "–$", "—$",
    "reject",
]);
#[rustfmt::skip]
pub(crate) const IS: Words = Words(&["is$", "ist$", "est$", "es$", "è$", "é$", "er$", "be$", "为$", "是$"]);
pub(crate) const EXCEPT: Words = Words(&["except", "but$", "neither$", "nor$", "außer$", "sauf$"]);
#[rustfmt::skip]
pub(crate) const ALL: Words = Words(&["all$", "every$", "each$", "alle$", "tous$", "todos$", "tutti$", "все$"]);
/// Words that suggest a sentence describes a transition, as in "r loops on a".
#[rustfmt::skip]
pub(crate) const MOVES: Words = Words(&[
    "loop", "go$", "goes$", "stay", "remain$", "remains$", "move", "lead", "return", "jump", "switch", "send", "takes$",
    "transition$", "transitions$", "edge", "arrow", "bleib", "geht$", "schleife", "boucle", "bucle", "переход",
]);
/// Words in column headings such as "Equivalent to" or "Same as". Such a column lists states, but
/// holds no transitions. These words keep its heading from being read as an input symbol.
#[rustfmt::skip]
pub(crate) const RELATION: Words = Words(&["equivalen", "äquivalen", "équivalen", "reachable$", "same$", "merged$", "renamed$"]);
pub(crate) const ARE: Words = Words(&["are$", "sind$", "sont$", "son$", "sono$", "são$"]);
pub(crate) const AND: Words = Words(&["and$", "und$", "et$", "or$", "и$", "和$"]);
/// Words that the parser skips because they add nothing to a statement's meaning. In "the only
/// accepting state", they are "the" and "only".
#[rustfmt::skip]
pub(crate) const FILLER: Words = Words(&[
    "the$", "a$", "an$", "only$", "also$", "both$", "our$", "its$", "single$", "set$", "of$", "der$", "die$", "le$",
    "l$", "el$", "lo$", "o$", "de$", "di$", "variable$",
]);

impl Words {
    /// Returns true if `word` matches one of the stems, ignoring case.
    pub fn has(&self, word: &str) -> bool {
        /// Words longer than this many bytes are never treated as keywords.
        const MAX_WORD_LENGTH: usize = 60;
        word.len() <= MAX_WORD_LENGTH && self.0.iter().any(|stem| matches_stem(stem, word))
    }

    /// Returns true if any word of `text` matches one of the stems.
    pub fn occur_in(&self, text: &str) -> bool {
        words(text).any(|word| self.has(word))
    }
}

fn matches_stem(stem: &str, word: &str) -> bool {
    let mut letters = word.chars().flat_map(char::to_lowercase);
    match stem.strip_suffix('$') {
        Some(whole) => letters.eq(whole.chars()),
        // Chinese and Japanese have no spaces between words, so the stem may occur anywhere in
        // `word`.
        None if stem.starts_with(is_ideograph) => word.contains(stem),
        None => stem.chars().all(|letter| letters.next() == Some(letter)),
    }
}

/// Returns true for Chinese, Japanese and Korean characters, including kana and Hangul.
pub(crate) fn is_ideograph(character: char) -> bool {
    matches!(character, '\u{3040}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}')
}

/// Splits `text` into words, which are maximal runs of letters and digits.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

/// Returns true if `word` looks like natural language instead of a state name or symbol: it
/// consists of three or more letters, or starts with a Chinese, Japanese or Korean character.
pub(crate) fn is_prose(word: &str) -> bool {
    word.chars().all(char::is_alphabetic) && word.chars().nth(2).is_some()
        || word.starts_with(is_ideograph)
}

pub(crate) fn has_prose(text: &str) -> bool {
    words(text).any(is_prose)
}
