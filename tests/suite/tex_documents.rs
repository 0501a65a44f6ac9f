//! Tests that the TikZ output works inside a user's own LaTeX document.

pub mod interop {
    use crate::support::*;

    const LIBRARIES: &str = r"\usepackage{tikz}\usetikzlibrary{automata, arrows.meta}";

    fn figures() -> String {
        let flags = [
            &["draw", ABB][..],
            &["determinize", ABB, "--path=abb"],
            &["draw", "--start-text=inicio", "--width=6cm"],
        ];
        flags
            .map(|flags| quiet(&[flags, &["-Ttikz"]].concat(), COLOURED) + "\n")
            .concat()
    }

    fn log(preamble: &str, body: &str) -> String {
        let document = format!("{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}");
        pdflatex(&document, tempfile::tempdir().unwrap().path())
    }

    #[test]
    #[ignore = "needs pdflatex with babel's Spanish and Beamer: run `make test-interop`"]
    fn figures_compile_with_babel_and_fit_the_width_of_an_article_and_of_a_slide() {
        for language in ["spanish", "galician"] {
            let article = log(
                &format!(r"\documentclass{{article}}\usepackage[{language}]{{babel}}{LIBRARIES}"),
                &figures(),
            );
            assert!(!article.contains("Overfull"), "{article}");
        }
        let frame = format!(
            "\\begin{{frame}}\n{}\\end{{frame}}",
            quiet(&["draw", ABB, "-Ttikz"], "")
        );
        let talk = log(
            &format!(r"\documentclass{{beamer}}\usepackage[spanish]{{babel}}{LIBRARIES}"),
            &frame,
        );
        assert!(!talk.contains("Overfull"), "{talk}");
    }

    #[test]
    #[ignore = "needs pdflatex and TikZ: run `make test-interop`"]
    fn styles_set_in_the_document_override_the_defaults() {
        let figure = quiet(&["--regex", "a", "-Ttikz"], "");
        let measured = |style: &str| {
            format!(
                "{{\\tikzset{{{style}}}\\setbox0\\hbox{{{figure}}}\\typeout{{wide=\\the\\wd0}}}}\n"
            )
        };
        let styles = [
            "",
            "every state/.style={minimum size=4em}",
            "initial text=start",
            "nfa-dot/.style={scale=1.5}",
        ];
        let log = log(
            &format!(r"\documentclass{{article}}{LIBRARIES}"),
            &styles.map(measured).concat(),
        );
        let widths: Vec<f64> = log
            .split("wide=")
            .skip(1)
            .map(|rest| rest.split("pt").next().unwrap().parse().unwrap())
            .collect();
        assert!(
            widths.len() == 4 && widths[1..].iter().all(|&width| width > widths[0] + 10.0),
            "{widths:?}"
        );
    }
}
