//! Tests the SVG, PNG and PDF output that nfa-dot draws without any other program.

use std::io::Cursor;
use std::path::Path;

use nfa_dot::{Limits, OutputFormat, WriteOptions};

use crate::support::*;

/// Runs nfa-dot and returns its standard output. `PATH` is empty, so Graphviz cannot be used.
fn bytes(args: &[&str], input: &str) -> Vec<u8> {
    let output = command()
        .args(args)
        .env("PATH", "")
        .write_stdin(input)
        .output()
        .unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &b""[..]),
        "{args:?}"
    );
    output.stdout
}

struct Png {
    width: usize,
    dpi: u32,
    pixels: Vec<u8>,
}

impl Png {
    fn new(bytes: &[u8]) -> Self {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut pixels).unwrap();
        let info = reader.info();
        Png {
            width: info.width as usize,
            dpi: (f64::from(info.pixel_dims.unwrap().xppu) * 0.0254).round() as u32,
            pixels,
        }
    }

    fn count(&self, colour: [u8; 4]) -> usize {
        self.pixels
            .chunks(4)
            .filter(|pixel| *pixel == colour)
            .count()
    }
}

#[test]
fn an_svg_has_a_titled_group_for_each_state_and_edge_and_no_text_element() {
    let svg = String::from_utf8(bytes(&["draw", "-Tsvg"], COLOURED)).unwrap();
    assert_eq!(svg_titles(&svg, &["node"]), ["p", "q", "r", "u"]);
    assert_eq!(
        svg_titles(&svg, &["edge"]),
        ["p->p", "p->q", "p->u", "q->r"]
    );
    assert_eq!(
        [["start"], ["accepting"]].map(|class| svg_titles(&svg, &class)),
        [["p"], ["r"]]
    );
    assert_holds(&svg, &["From p on a,b to p."]);
    assert!(!svg.contains("<text"));
}

#[test]
fn a_png_records_its_resolution_and_has_the_colours_of_its_theme() {
    let png = |flags: &[&str]| Png::new(&bytes(&[&["draw", "-Tpng"], flags].concat(), COLOURED));
    let (usual, fine) = (png(&[]), png(&["-Gdpi=384"]));
    assert_eq!((usual.dpi, fine.dpi), (192, 384));
    assert!(fine.width.abs_diff(2 * usual.width) <= 1);
    assert!(usual.count([255, 215, 0, 255]) > 1000 && fine.count([0xc8, 0x1e, 0x64, 255]) > 100);
    let corner = |png: Png| png.pixels[..4].to_vec();
    let corners = [usual, png(&["--theme=dark"]), png(&["--theme=auto"])].map(corner);
    assert_eq!(corners, [[255; 4], [0x1c, 0x1c, 0x1e, 255], [0; 4]]);
}

#[test]
fn each_format_has_the_same_bytes_on_every_run() {
    for format in ["-Tsvg", "-Tpng", "-Tpdf"] {
        assert!(
            bytes(&["draw", format], COLOURED) == bytes(&["draw", format], COLOURED),
            "{format}"
        );
    }
}

#[test]
fn a_figure_fits_its_width_and_gets_a_note_if_the_text_is_too_small() {
    let centimetres = |png: &[u8]| Png::new(png).width as f64 / 192.0 * 2.54;
    assert!((8.0..=9.01).contains(&centimetres(&bytes(
        &["draw", ABB, "-Tpng", "--width=9cm"],
        ""
    ))));
    assert_eq!(
        bytes(&[ABB, "-Tpng", "--width=30cm"], ""),
        bytes(&[ABB, "-Tpng"], "")
    );
    noted(
        &["draw", ABB, "-Tsvg", "--width=2cm"],
        "",
        "the text was shrunk",
    );
    for width in ["9", "-3cm", "0mm", "wide", "infcm"] {
        assert_holds(&refused(&[ABB, "--width", width], ""), &["--width", "cm"]);
    }
}

#[test]
fn what_cannot_be_drawn_is_refused_and_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    for (name, flags, mention) in [
        (
            "a.png",
            &["-Gdpi=9000", "--max-memory=100M"][..],
            "pixels needs more than 100 MiB",
        ),
        ("a.png", &["-Gdpi=fine"], "`fine`"),
        ("a.svg", &["--highlight=q9"], "`q9`"),
        ("a.pdf", &["--path=abc"], "`c`"),
        ("a.docx", &[], ".docx cannot be written"),
        ("a.emf", &[], ".emf cannot be written"),
        ("a.csv", &["--path=ab"], "--path is for figures"),
    ] {
        let path = folder.path().join(name);
        assert_holds(
            &refused(&[&[ABB, "-o", path.to_str().unwrap()], flags].concat(), ""),
            &[mention],
        );
    }
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_missing_font_or_character_gets_a_note() {
    noted(
        &["--regex", "a", "-Tsvg", "-Nfontname=No Such Face"],
        "",
        "`No Such Face` is not installed",
    );
    noted(
        &["--regex", "a", "--start-text", "\u{10fffd}", "-Tsvg"],
        "",
        "U+10FFFD",
    );
}

#[test]
fn any_names_and_symbols_give_a_well_formed_svg() {
    for nfa in (0..40).map(tricky_nfa) {
        let svg = written(&nfa, OutputFormat::Svg).unwrap();
        assert_eq!(svg_titles(&svg, &["node"]).len(), nfa.state_count());
    }
}

#[test]
#[ignore = "needs Graphviz: run `make test`"]
fn input_text_is_escaped_in_svg_with_either_layout() {
    for font in [
        r#"a\"/><g class=\"x\"/><text a=\""#,
        r#"\"Times New Roman\", serif"#,
    ] {
        let body = format!(
            r#"label="</title><g class='x'/>"; fontname="{font}"; node [fontname="{font}"]; p -> f [label="'<&'", color="red\" class=\"x"]"#
        );
        for layout in ["book", "graphviz"] {
            let svg = quiet(&["draw", "-q", "-Tsvg", "--layout", layout], drawing(&body));
            assert_eq!(
                (
                    svg_titles(&svg, &["x"]).len(),
                    svg_titles(&svg, &["edge"]).contains(&"p->f".into())
                ),
                (0, true)
            );
        }
    }
}

pub mod interop {
    use super::*;

    #[test]
    #[ignore = "needs fonts for Cyrillic and Chinese: run `make test-interop`"]
    fn cyrillic_and_chinese_text_uses_installed_fonts() {
        let nfa = read_quietly(drawing(r#"p -> "чёт" [label="中"]; "чёт" -> f [label=a]"#));
        let figure = nfa
            .figure(&WriteOptions::default(), &Limits::default())
            .unwrap();
        assert_eq!(figure.notes, []);
        let label = &figure.edges[0].label;
        assert!((0.9..1.1).contains(&label.area.width()) && label.outlines().elements().len() > 12);
    }

    #[test]
    #[ignore = "needs poppler: run `make test-interop`"]
    fn the_pdf_rendered_by_poppler_resembles_our_png() {
        let folder = tempfile::tempdir().unwrap();
        let args = |format| ["draw", "--path=ab", format];
        let shown = tool(
            "pdftoppm",
            &["-r", "192", "-png", "-singlefile", "-", "page"],
            folder.path(),
            bytes(&args("-Tpdf"), COLOURED),
        );
        assert_eq!(shown.err, "");
        let theirs = Png::new(&std::fs::read(Path::join(folder.path(), "page.png")).unwrap());
        let ours = Png::new(&bytes(&args("-Tpng"), COLOURED));
        assert!(theirs.width.abs_diff(ours.width) <= 1);
        let ink = |png: &Png| {
            png.pixels
                .iter()
                .map(|&channel| 255.0 - f64::from(channel))
                .sum::<f64>()
        };
        assert!((0.85..1.15).contains(&(ink(&theirs) / ink(&ours))));
    }
}
