//! Tests reading automata from TikZ pictures.

use fastrand::Rng;
use nfa_dot::{ErrorKind, Limit, Limits, Nfa, OutputFormat, ReadOptions, Theme, WriteOptions};

use crate::support::*;

/// Wraps `body` in a picture with the start state `p` and the accepting state `f`. The body begins
/// on line 4.
fn picture(body: &str) -> String {
    format!(
        "\\begin{{tikzpicture}}[->]\n\\node[state, initial] (p) {{$p$}};\n\
         \\node[state, accepting] (f) [right=of p] {{$f$}};\n{body}\n\\end{{tikzpicture}}\n"
    )
}

fn labelled(label: &str) -> String {
    picture(&format!("\\path (p) edge node {{{label}}} (f);"))
}

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("fixtures/tikz/{name}.tex")).unwrap()
}

#[test]
fn the_fixtures_are_read_with_no_flag() {
    for (name, regex) in [
        ("plain", "a[ab]*"),
        ("styles-and-loops", "0*(10*10*10*)*"),
        ("matrix", "xy?"),
        ("designer", "1([02]|11)*"),
    ] {
        assert_language(&fixture(name), regex);
    }
}

#[test]
fn lines_are_read_as_tikz_draws_them() {
    for (body, regex) in [
        (
            r"\path (p) edge node {a} (f) edge[loop above] node {b} ();",
            "b*a",
        ),
        (
            r"\draw (p) to node {a} (f) to[bend left] node {b} (p);",
            "a(ba)*",
        ),
        (r"\draw (p.east) -- (f.160) node[midway] {a};", "a"),
        (r"\draw (p) |- (1, 1.5) node[above] {a} -| (f);", "a"),
        (
            r"\draw (p) .. controls +(1,1) and +(-1,1) .. node {a} (f);",
            "a",
        ),
        (
            r"\coordinate (w) at (1,1); \draw (p) -- (w) -- node {a} (f);",
            "a",
        ),
        (
            r"\draw ([yshift=2pt]p.east) -- node {a} ($(f.west)+(0,0.1)$);",
            "a",
        ),
        (r"\draw[<-] (f) edge node {a} (p);", "a"),
        (r"\draw[{Stealth[length=2mm]}-] (f) -- node {a} (p);", "a"),
        (r"\draw (f) -- node {a} (p) [latex-];", "a"),
        (r"\draw[|->] (p) -- node {a} (f);", "a"),
        (r"\path (p) edge[<->] node {a} (f);", "a(aa)*"),
        (r"\draw[-, my-style] (p) edge node {a} (f);", "a"),
        (
            r#"\path (p) edge["{a,b}"' red] (f) edge[edge label=c] (f) edge[edge node={node[left] {d}}] (f);"#,
            "[a-d]",
        ),
        (
            r"\path (p) edge node {a} (f) edge[draw=none] node {b} (f) (p) -- (f);",
            "a",
        ),
        (
            r"\node[state, below of=p] (q) {} edge[<-] node {a} (p) edge node {b} (f);",
            "ab",
        ),
        (
            r"\begin{scope}[<-] \path (f) edge node {a} (p); \end{scope} \path (f) edge node {b} (f);",
            "ab*",
        ),
        (
            r"{[every edge/.append style={<-}] \path (f) edge node {a} (p);} \path (f) edge node {b} (f);",
            "ab*",
        ),
        (
            r"\only<2->{\path<3-> (p) edge node {a} (f);} % \path (p) edge node {b} (f);",
            "a",
        ),
    ] {
        assert_language(&picture(body), regex);
    }
}

#[test]
fn only_a_double_plus_moves_the_origin_of_relative_coordinates() {
    let rest = r"\draw (4,0) circle (0.4);
        \draw (0,0) node {p}; \draw (2,0) node {q}; \draw (4,0) node {f};
        \draw[->] (-1,0) -- (-0.5,0);
        \draw[->] (0.5,0) -- node {a} (1.5,0); \draw[->] (3,0) +(-0.5,0) edge node {b} +(0.5,0);";
    // Each pair of relative coordinates leads from (0,0) to (2,0), and then to (4,0).
    for [first, second] in [
        ["++(2,0)", "++(2,0)"],
        ["+(2,0)", "+(4,0)"],
        ["++(2,0)", "+(2,0)"],
    ] {
        let circles =
            format!(r"\draw (0,0) circle (0.5) {first} circle (0.5) {second} circle (0.5);");
        assert_language(
            &format!(r"\begin{{tikzpicture}} {circles} {rest} \end{{tikzpicture}}"),
            "ab",
        );
    }
}

#[test]
fn a_loop_returns_to_its_start_whichever_end_it_names() {
    let body = r"\path (p) edge[loop above] node {a} (f) edge[loop, out=20] node {b} (f);";
    assert_language(&picture(body), "a*b");
}

#[test]
fn macros_styles_and_loops_are_expanded() {
    for (body, regex) in [
        (
            r"\def\go#1>#2:#3.{\path (#1) edge node {#3} (#2);} \go p>f:a. \go f>f:b.",
            "ab*",
        ),
        (
            r"\newcommand*\go[2][a]{\path (p) edge node {#1} (#2);} \go{f} \go[b]{p}",
            "b*a",
        ),
        (
            r"\def\x{a} {\def\x{b}} \let\y\x \def\x{c} \path (p) edge node {\x,\y} (f);",
            "[ac]",
        ),
        (
            r"\tikzstyle{back}=[<-] \tikzset{on/.style={back, edge label=#1}} \path (f) edge[on=a] (p);",
            "a",
        ),
        (
            r"\foreach \x in {a,...,c} \foreach \y in {p,f} \path (\y) edge node {\x} (f);",
            "[abc]+",
        ),
        (
            r"\foreach \x [count=\n from 2] in {p,f} {\path (\x) edge node {\n} (f);}",
            "23*",
        ),
        (
            r"\def\all{p/a,f/{b,c}} \path \foreach \s/\l in \all {(\s) edge node {\l} (f)};",
            "a[bc]*",
        ),
        (
            r"\foreach \x [remember=\x as \y (initially p)] in {f,p} \path (\y) edge node {\x} (\x);",
            "f(pf)*",
        ),
        (
            r"\foreach \i in {1,3,...,7} {\ifnum\i<5 \else \path (p) edge node {\i} (f);\fi}",
            "[57]",
        ),
        (
            r"\pgfmathtruncatemacro{\n}{2*(1+2)} \path (p) edge node {\n} (f);",
            "6",
        ),
    ] {
        assert_language(&picture(body), regex);
    }
}

#[test]
fn labels_are_read_as_tex_would_display_them() {
    for (label, regex) in [
        (r"$a$, \texttt{b},~{\color{red}\small c}", "[abc]"),
        (r"\(\epsilon, \textcolor{blue}{\alpha}\)", "α?"),
        (r"\begin{tabular}{c} a \\[2pt] b \end{tabular}", "[ab]"),
        (r"\shortstack[l]{0--3\\ $7 \ldots 9$}", "[0-37-9]"),
        (r#"\#, \%, \"a, \ss"#, "[#%äß]"),
    ] {
        assert_language(&labelled(label), regex);
    }
    assert_language(&quiet(&["--epsilon", r"\nil"], labelled(r"$\nil$")), "ε");
    assert_language(
        &quiet(&["--separator", "|"], labelled(r"$a \mid b$")),
        "[ab]",
    );
    assert_language(&quiet(&["--word-labels"], labelled("$ab$")), "ab");
}

#[test]
fn markers_and_captions_are_not_read_as_states() {
    let states = r"\node[circle, draw] (p) {p}; \node[circle, draw] (f) at (2,0) {f}; \draw[->] (p) -- node {a} (f);
        \node[above=of p] {A title}; \node[draw, dashed, fit=(p) (f)] {}; \draw[gray] (0,-1) -- (2,-1);";
    for marks in [
        r"\draw[->] (-1,0) -- (p); \draw[->] (f) -- ++(1,0);",
        r"\node (i) at (-1,0) {start}; \coordinate (o) at (3,0); \path[->] (i) edge (p) (f) edge (o);",
        r"\node[circle, fill] (i) at (-1,0) {}; \draw[->] (i) -- (p); \draw[->] (f.east) -- ([xshift=1cm]f.east);",
        r"\draw[<-] (p) -- node {begin} +(-1,0); \node[circle, draw, double] (f) at (2,0) {f};",
    ] {
        let text = format!("{states}\n{marks}");
        assert_language(&text, "a");
        assert_eq!(
            quiet(&["draw", "-Ttable"], &text).lines().count(),
            3,
            "{marks}"
        );
    }
}

#[test]
fn anything_unclear_that_may_change_the_language_gets_a_warning() {
    for (body, mention) in [
        (r"\selfloop{p}{a}", r"`\selfloop`"),
        (r"\begin{fancy}\end{fancy}", "fancy"),
        (r"\path (p) pic {arrow};", "`pic`"),
        (r"\node[state] {} child {node[state] {}};", "`child`"),
        (r"\node[state, join] {};", "`join`"),
        (r"\path (p) edge[\mine] node {a} (f);", r"`\mine`"),
        (r"\path (p) edge node {$\eps$} (f);", r"`\eps`"),
        (r"\path (p) edge (f);", "no label"),
        (r"\path (p) edge node {$a\cup b$} (f);", "a list"),
        (r"\path (p) edge node {$\frac{a}{b}$} (f);", "transducer"),
        (r"\path (p) edge node {$a, X \to Y$} (f);", "pushdown"),
        (
            r"\path (p) edge node[above] {a} node[below] {b} (f);",
            "each line",
        ),
        (
            r"\path (p) edge node {$\begin{bmatrix}0\\1\end{bmatrix}$} (f);",
            "column",
        ),
        (r"\ifdraft \path (p) edge node {a} (f); \fi", r"`\ifdraft`"),
        (
            r"\path (p) edge node {\ifdraft a\else b\fi} (f);",
            r"`\ifdraft`",
        ),
        (r"\only<1>{\path (p) edge node {a} (f);}", "slides"),
        (
            r"\path (p) edge node {a} (f); (f) edge node {b} (p);",
            "outside any statement",
        ),
        (r"\path (p) edge node {a} (f)", "no `;`"),
        (r"\path (p) to node {a} (f);", "not drawn"),
        (
            r"\draw (0.5,0) -- node {a} (1.5,0);",
            "from one state to another",
        ),
        (
            r"\draw (p.north) arc (0:270:4mm) node {a};",
            "from one state to another",
        ),
        (
            r"\coordinate (w); \draw[-] (p) -- (w); \draw (w) -- (f);",
            "one piece",
        ),
        (r"\draw (p) -- node {a} +(0,1);", "leads to no state"),
        (r"\draw (p) -- +(0,1);", "does not accept"),
        (r"\node (n) {look here}; \draw (n) -- (f);", "annotation"),
        (r"\node at (3,0) {$\cdots$};", "dots"),
        (
            r"\node[state, final] (q) {};",
            "because of its style's name",
        ),
        (
            r"\path (p) edge node {a} (f); \draw (p) circle (3mm);",
            "second ring",
        ),
    ] {
        assert_holds(
            &refused(&["--strict"], picture(body)),
            &[":4:", mention, "help:"],
        );
    }
}

#[test]
fn macros_from_another_file_are_guessed_with_a_warning() {
    let outcome = run(
        &[],
        picture(
            r"\mystate (q) at (1,1) {q}; \path (p) edge node {\letter{a}} (q) (q) edge node {b} (f);",
        ),
    );
    assert_holds(&outcome.err, &[r"`\mystate`", r"`\letter`"]);
    assert_language(&outcome.out, "ab");
    let missing = picture(r"\make{q} \path (p) edge node {a} (q);");
    assert_holds(&refused(&[], missing), &["no node named `q`", r"`\make`"]);
}

#[test]
fn a_label_may_follow_its_edge_as_a_statement_of_its_own() {
    let body = r"\draw (p) ..controls (9bp,9bp) and (20bp,9bp) .. (f); \draw (15bp,12bp) node {a};
        \draw (f) -- (p); \draw (15bp,-5bp) node {b};";
    assert_language(&picture(body), "a(ba)*");
}

#[test]
fn missing_start_and_accepting_markers_get_warnings() {
    let bare = labelled("a")
        .replace(", initial", "")
        .replace(", accepting", "");
    assert_holds(
        &run(&[], &bare).err,
        &["no start state is marked, so `p`", "no accepting state"],
    );
    assert_language(&quiet(&["--start", "p", "--accept", "f"], &bare), "a");
    let two = picture(r"\path (p) edge node {a} (f); \node[state, initial, accepting] {};");
    assert_language(&noted(&[], two, "several automata"), "a?");
}

#[test]
fn errors_have_a_location_and_help() {
    for (body, place, mention) in [
        (
            r"\path (p) edge node {a} (g);",
            ":4:25:",
            "no node named `g`",
        ),
        (r"\path (p) edge node {a (f);", ":4:21:", "never closed"),
        (
            r"\path (p) edge[red node {a} (f);",
            ":4:15:",
            "never closed",
        ),
        (
            r"\path (p) edge node {a};",
            ":4:11:",
            "where this line ends",
        ),
        (r"\node[state] (q);", ":4:1:", "text"),
        (r"\foreach \i in {1,...,\n} {}", ":4:", "not known"),
        (r"\graph { p -> f };", ":4:1:", r"`\graph`"),
    ] {
        assert_holds(&refused(&[], picture(body)), &[place, mention, "help:"]);
    }
    let cut = labelled("a").replace(r"\end{tikzpicture}", "");
    assert_holds(&refused(&[], cut), &["never ends"]);
    let headless = fixture("designer").replace(r"\fill", "%");
    assert_holds(&refused(&[], headless), &["bare circles"]);
}

#[test]
fn a_document_is_searched_for_its_automata() {
    let (first, second) = (labelled("a"), labelled("b"));
    let others = format!(
        "\\tikz \\draw (0,0) -- (nowhere); \\verb|\\tikz{{|\n\\iffalse {second}\\fi \\begin{{verbatim}}{second}\\end{{verbatim}}"
    );
    assert_language(&format!("{others}{first}"), "a");
    assert_language(&format!("\\newcommand\\figure{{{first}}}"), "a");
    let body = first
        .replace(r"\begin{tikzpicture}[->]", "")
        .replace(r"\end{tikzpicture}", "");
    assert_language(&format!("\\tikz[->]{{{body}}}"), "a");
    let own = r"\newenvironment{fsm}{\begin{tikzpicture}[<-]}{\end{tikzpicture}}";
    assert_language(&format!("{own}\\begin{{fsm}}{body}\\end{{fsm}}"), "∅");

    let both = format!("{first}{second}");
    assert_holds(
        &run(&[], &both).err,
        &["--picture N: 1 at line 1, 2 at line 6"],
    );
    assert_language(&quiet(&["--picture", "2"], &both), "b");
    assert_holds(&refused(&["--picture", "3"], &both), &["2 at line 6"]);
}

#[test]
fn other_formats_may_mention_tikz() {
    let dot = drawing(r#"d2tdocpreamble="\tikz{\node[state] {};}"; p -> f [label=a]"#);
    assert_language(&format!("// for \\begin{{tikzpicture}}\n{dot}"), "a");
}

#[test]
fn any_encoding_and_line_ending_is_read() {
    let text = labelled("é, % one\n ü");
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        utf16,
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
    ] {
        assert_language(&quiet(&[], bytes), "[éü]");
    }
}

#[test]
fn macro_expansion_and_nesting_respect_the_limits() {
    let doubling: String = ('a'..='y')
        .zip('b'..)
        .map(|(a, b)| format!("\\def\\{a}{{\\{b}\\{b}}}"))
        .collect();
    let limits = Limits::default().with_max_memory(1 << 22);
    for (body, limit) in [
        (r"\def\x{\x} \x".into(), Limit::Nesting),
        (r"\def\x{\foreach \i in \x {}} \x".into(), Limit::Nesting),
        (r"\def\x{\pgfmathparse{\x}} \x".into(), Limit::Nesting),
        (
            r"\tikzset{x/.style={x}} \node[x] {};".into(),
            Limit::Nesting,
        ),
        ("{".repeat(300), Limit::Nesting),
        (
            format!("\\path {}{};", "{".repeat(300), "}".repeat(300)),
            Limit::Nesting,
        ),
        (doubling + r"\def\z{}\a", Limit::Memory),
        (
            r"\foreach \i in {1,...,1000000000000} {}".into(),
            Limit::Memory,
        ),
        (
            r"\foreach \i in {1,...,200} \foreach \j in {1,...,200} {}".into(),
            Limit::Memory,
        ),
    ] {
        let error = nfa_dot::read(picture(&body), &ReadOptions::default(), &limits).unwrap_err();
        assert_eq!(
            (error.kind(), error.limit()),
            (ErrorKind::Limit, Some(limit)),
            "{body}"
        );
        assert!(error.diagnostic().location.is_some(), "{body}");
    }
}

#[test]
fn positions_and_colours_carry_over() {
    let body = r"\definecolor{sea}{RGB}{0,100,200} \node[state, fill=red!50, below=of f] (q) {$q_1$};
        \path (p) edge[sea, dashed] node {a} (q) (q) edge node {b} (f);";
    let drawn = quiet(&["draw", "-Ttikz", "--layout", "input"], picture(body));
    assert_holds(
        &drawn,
        &["fill=nfaFF8080", "draw=nfa0064C8, dashed", "{$q_1$}"],
    );
    let figure = read_quietly(&drawn)
        .figure(
            &WriteOptions::default().with_layout(nfa_dot::Layout::Input),
            &Limits::default(),
        )
        .unwrap();
    let centre = |name| {
        figure
            .states
            .iter()
            .find(|state| state.name == name)
            .unwrap()
            .centre()
    };
    let [p, f, q] = ["p", "f", "q1"].map(centre);
    assert!(
        p.x < f.x && p.y == f.y && q.x == f.x && q.y != f.y,
        "{p} {f} {q}"
    );
}

fn as_tikz(nfa: &Nfa, rng: &mut Rng) -> Option<String> {
    let mut options = WriteOptions::default().with_format(OutputFormat::Tikz);
    options.standalone = rng.bool();
    options.theme = if rng.bool() {
        Theme::Dark
    } else {
        Theme::Light
    };
    options.start_text = rng.bool().then(|| tricky_text(rng));
    options.epsilon_text = (rng.u8(..3) == 0).then(|| tricky_text(rng));
    let mut bytes = Vec::new();
    nfa.write(&mut bytes, &options, &Limits::default()).ok()?;
    String::from_utf8(bytes).ok()
}

#[test]
fn tikz_output_reads_back_without_warnings() {
    let mut checked = 0;
    for seed in 0..300 {
        let nfa = if seed % 10 == 0 {
            plain_nfa(seed / 10 * 7 + seed % 3)
        } else {
            tricky_nfa(seed)
        };
        let Some(text) = as_tikz(&nfa, &mut Rng::with_seed(seed)) else {
            continue;
        };
        let back = read_quietly(&text);
        assert!(is_equivalent(&back, &nfa), "seed {seed}:\n{text}");
        assert_eq!(
            back.alphabet().len(),
            nfa.alphabet().len(),
            "seed {seed}:\n{text}"
        );
        checked += 1;
    }
    assert!(checked > 200);
}

#[test]
fn tikz_output_reads_back_with_every_figure_flag() {
    let wild =
        drawing(r#"p -> f [label="Σ"]; f -> f [label="[^ab]"]; f -> p [label="µ,μ,Α,A,₀,ε"]"#);
    for flags in [
        &["--highlight", "p", "--width", "5cm"][..],
        &["--standalone", "--width", "5cm", "--theme", "dark"],
        &["--start-text", "go", "--epsilon-text", "e"],
    ] {
        for dot in [COLOURED, &wild] {
            let text = run(&[&["draw", "-Ttikz"], flags].concat(), dot).out;
            assert!(
                is_equivalent(&read_quietly(&text), &read_quietly(dot)),
                "{text}"
            );
        }
    }
    assert_language(
        &quiet(
            &["draw", "-Ttikz", "--accept", ""],
            drawing("p -> f [label=a]"),
        ),
        "∅",
    );
}

#[test]
fn labels_written_by_earlier_releases_are_read_literally() {
    let old = |label: &str| {
        labelled(label).replace(
            "[->]",
            "[>={Stealth[round]}, shorten >=1pt, semithick, inner sep=3pt]",
        )
    };
    assert_language(
        &old(r"$e,$\texttt{\char36},'{}'{}',\texttt{\scriptsize U+4E2D},$_0$"),
        r"[e$'中₀]",
    );
    assert_holds(&run(&[], old(r"$a \mid b$")).err, &["looks like a list"]);
}
