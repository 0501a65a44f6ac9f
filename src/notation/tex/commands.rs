//! The table of TeX commands that the readers know.

use std::sync::LazyLock;

use hashbrown::HashMap;

use Command::*;

/// The effect of a TeX command on the converted text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    /// Produces this character, as `\alpha` produces `α`.
    Character(char),
    /// Produces a non-ASCII letter, as `\o` produces `ø`.
    ///
    /// The text of a TikZ node is known to be TeX, so a bare `\o` is converted there. In other
    /// formats, `\o` could be the name of an alphabet symbol, so only `\o{}` is converted.
    Letter(char),
    /// Appends this combining character to the command's argument, as in `\bar{a}`.
    Accent(char),
    /// An accent command with a one-character name, such as `\'` or `\v`. For example, `\'{e}`
    /// produces `é`.
    ///
    /// In TikZ input, the braces are optional, so `\'e` works too. In other formats, a backslash
    /// may not be TeX at all, so the command is recognized only with braces.
    ShortAccent(char),
    /// Selects a font or a size. The command is dropped, so `\texttt{a}` becomes `a`.
    Style,
    /// Chooses a bold font.
    Bold,
    /// Draws a box or a circle around its argument.
    Frame,
    /// A command that affects only layout or colour. The field is the number of arguments to drop.
    /// For example, `\textcolor` is `Layout(1)`, so `\textcolor{red}{a}` becomes `a`.
    Layout(usize),
    /// Keeps the argument and drops the options, so `\makecell[l]{a}` becomes `a`.
    TextBox,
    /// Starts a new line. The field is the number of arguments to drop, such as 1 for
    /// `\nodepart{lower}`.
    LineBreak(usize),
    /// Joins two arguments with a slash, so `\frac{a}{b}` becomes `a/b`.
    Fraction,
    /// Puts the argument in visible braces, so `\set{a}` becomes `{a}`.
    Set,
    /// Produces a character from its decimal code, so `\char97` becomes `a`.
    Code,
    /// A Beamer command that applies to some slides only. The command and its slide numbers are
    /// dropped, so `\only<2>{a}` becomes `a`.
    Overlay,
    Begin,
    End,
}

/// The combining character for `\underline`.
pub(crate) const UNDERLINE: char = '\u{332}';

/// The characters that the TeX writers set in math mode, each with its TeX source. The readers use
/// the same table to convert that source back.
#[rustfmt::skip]
pub(crate) const MATH: &[(char, &str)] = &[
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

/// The known TeX commands, apart from those in [`MATH`].
///
/// Each entry pairs a [`Command`] value with a space-separated list of TeX command names. For
/// example, `(Frame, "boxed fbox")` would mean that `\boxed` and `\fbox` are both handled as
/// `Frame`.
#[rustfmt::skip]
const COMMANDS: &[(Command, &str)] = &[
    (Character('ε'), "e upvarepsilon upepsilon textepsilon"), (Character('λ'), "uplambda textlambda"),
    (Character('Σ'), "varSigma sum"), (Character('∅'), "varnothing empty"), (Character('Ø'), "O"),
    (Character('→'), "to longrightarrow rarr textrightarrow mapsto longmapsto hookrightarrow rightarrowtail"),
    (Character('⇒'), "Longrightarrow implies"), (Character('←'), "gets longleftarrow"),
    (Character('↔'), "leftrightarrows rightleftarrows"),
    (Character('▷'), "rhd triangleright blacktriangleright vartriangleright"),
    (Character('*'), "ast textasteriskcentered bigstar"), (Character('⋆'), "star"), (Character('✓'), "checkmark"),
    (Character('{'), "lbrace textbraceleft"), (Character('}'), "rbrace textbraceright"),
    (Character('['), "lbrack"), (Character(']'), "rbrack"), (Character('|'), "mid vert textbar lvert rvert"),
    (Character('\\'), "setminus smallsetminus textbackslash"), (Character('/'), "slash"),
    (Character('<'), "textless lt"), (Character('>'), "textgreater gt"), (Character('≤'), "le"), (Character('≥'), "ge"),
    (Character('='), "coloneqq"), (Character('≠'), "ne"), (Character(':'), "colon"),
    (Character('¬'), "lnot"), (Character('∧'), "land"), (Character('∨'), "lor"), (Character('⊥'), "perp"),
    (Character('∀'), "forall"), (Character('∉'), "notin"), (Character('⊆'), "subseteq"), (Character('⊂'), "subset"),
    (Character('…'), "ldots dots cdots vdots ddots dotsc dotsb"),
    (Character('–'), "textendash"), (Character('—'), "textemdash"),
    (Character('_'), "textunderscore textsubscript"), (Character('~'), "textasciitilde sim"),
    (Character('^'), "textasciicircum"), (Character('\''), "textquotesingle prime"), (Character('"'), "textquotedbl"),
    (Character('$'), "textdollar"), (Character('€'), "euro texteuro"), (Character('£'), "pounds"), (Character('¢'), "textcent"),
    (Character('∘'), "circ"), (Character('♯'), "sharp"), (Character('ℓ'), "ell"), (Character('□'), "Box square"),
    (Character('⋄'), "diamond"), (Character('△'), "triangle"), (Character('⊕'), "oplus"), (Character('⊗'), "otimes"),
    (Character('♡'), "heartsuit"), (Character('♠'), "spadesuit"), (Character('♣'), "clubsuit"), (Character('♢'), "diamondsuit"),
    (Character('␣'), "textvisiblespace"), (Character(' '), "quad qquad enspace thinspace space hfill"),
    (Letter('ß'), "ss"), (Letter('æ'), "ae"), (Letter('Æ'), "AE"), (Letter('œ'), "oe"), (Letter('Œ'), "OE"),
    (Letter('ø'), "o"), (Letter('ł'), "l"), (Letter('Ł'), "L"),
    (Accent('\u{305}'), "bar overline"), (Accent('\u{302}'), "hat widehat"), (Accent('\u{303}'), "tilde widetilde"),
    (Accent(UNDERLINE), "underline"),
    (Style, "mathtt mathrm mathit mathsf mathcal mathbb mathnormal mathfrak mathscr pmb operatorname mbox emph \
             text texttt textrm textit textsf textsc textsl textup textmd textnormal tt rm it sf sl sc em \
             ttfamily rmfamily sffamily mdseries itshape slshape scshape upshape"),
    (Style, "left right middle big bigl bigr bigm Big Bigl Bigr Bigm bigg biggl biggr Bigg Biggl Biggr \
             displaystyle textstyle scriptstyle scriptscriptstyle \
             tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge"),
    (Bold, "textbf mathbf bf bfseries boldsymbol bm"),
    (Frame, "boxed fbox circled textcircled"),
    (Layout(0), "hline toprule midrule bottomrule hdashline endhead endfirsthead thead centering noindent \
                 nonumber notag medskip smallskip bigskip ensuremath mathord mathbin mathrel mathop substack \
                 textsuperscript intertext hbox strut mathstrut selectfont normalfont boldmath xspace structure \
                 nobreak llap rlap clap mathclap"),
    (Layout(1), "color textcolor colorbox cellcolor rowcolor arrayrulecolor contour cline cmidrule hhline Xhline noalign \
                 hspace vspace phantom hphantom vphantom label tag raisebox scalebox rotatebox parbox"),
    (Layout(2), "multicolumn multirow rule resizebox fontsize setlength newcommand renewcommand"),
    (TextBox, "makebox makecell shortstack smash"),
    (LineBreak(0), "item par newline cr linebreak atop"), (LineBreak(1), "nodepart"),
    (Fraction, "frac tfrac dfrac binom"), (Set, "set Set SET"), (Code, "char symbol"),
    (Overlay, "only visible uncover onslide alert"), (Begin, "begin"), (End, "end"),
    (ShortAccent('\u{300}'), "`"), (ShortAccent('\u{301}'), "'"), (ShortAccent('\u{302}'), "^"), (ShortAccent('\u{303}'), "~"),
    (ShortAccent('\u{304}'), "="), (ShortAccent('\u{306}'), "u"), (ShortAccent('\u{307}'), "."), (ShortAccent('\u{308}'), "\""),
    (ShortAccent('\u{30a}'), "r"), (ShortAccent('\u{30b}'), "H"), (ShortAccent('\u{30c}'), "v"), (ShortAccent('\u{327}'), "c"),
];

/// An environment switches to math mode if its name starts with one of these prefixes.
#[rustfmt::skip]
pub(super) const MATH_ENVIRONMENTS: &[&str] = &["displaymath", "math", "align", "equation", "eqnarray", "gather", "array", "cases"];
/// Matrix environments that TeX draws between brackets, used for column vectors.
#[rustfmt::skip]
pub(super) const VECTORS: &[&str] = &["pmatrix", "bmatrix", "Bmatrix", "vmatrix", "psmallmatrix", "bsmallmatrix"];
/// Environments whose first argument is not text, such as the `{ll}` of `\begin{tabular}{ll}`.
pub(super) const WITH_ARGUMENT: &[&str] = &["tabular", "array", "minipage", "subarray"];

/// The TeX that nfa-dot writes for dashes and curly quotes, such as `{--}` for `–`.
///
/// The converter consults this table just after it has consumed a `{`. The entries therefore leave
/// out the opening brace.
#[rustfmt::skip]
pub(super) const LIGATURES: &[(char, &str)] = &[('–', "--}"), ('—', "---}"), ('‘', "`}"), ('’', "'}"), ('“', "``}"), ('”', "''}")];

/// Maps each known command name, without its backslash, to its effect.
pub(super) static BY_NAME: LazyLock<HashMap<&str, Command>> = LazyLock::new(|| {
    // `MATH` lists two characters for `\mu`, and the first should win. Insert in reverse order,
    // because later insertions overwrite earlier ones.
    let written = MATH.iter().rev().filter_map(|&(character, spelling)| {
        Some((spelling.strip_prefix('\\')?, Character(character)))
    });
    let others = COMMANDS
        .iter()
        .flat_map(|&(command, names)| names.split(' ').map(move |name| (name, command)));
    written.chain(others).collect()
});

/// Looks up a command by its name, without the backslash.
pub(super) fn command(name: &str) -> Option<Command> {
    BY_NAME.get(name).copied()
}

/// Returns the character that the command `name` stands for, such as `α` for `alpha`.
pub(crate) fn character(name: &str) -> Option<char> {
    match command(name)? {
        Character(character) => Some(character),
        _ => None,
    }
}

/// Returns whether the command `name` only selects a font or a size.
pub(crate) fn is_style(name: &str) -> bool {
    matches!(command(name), Some(Style | Bold))
}

/// Returns true if `\name` is a known TeX command, other than a [`Letter`] or a [`ShortAccent`].
///
/// The DOT reader uses this function to tell TeX commands from Graphviz's line breaks: `\n`, `\l`
/// and `\r`. TeX also has a letter `\l` (`ł`) and an accent `\r` (a ring). Leaving out letters and
/// short accents ensures that `\l` and `\r` are still read as line breaks.
pub(crate) fn is_command(name: &str) -> bool {
    !matches!(command(name), None | Some(Letter(_) | ShortAccent(_)))
}
