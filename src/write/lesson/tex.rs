//! Writes a lesson as Beamer slides or as a LaTeX handout. The `arrangement` module assigns a box
//! to each figure, text and table. Content that is too large is scaled down to its box, so that
//! nothing runs off the page.

use std::fmt::Write;

use kurbo::Size;

use super::arrangement::{
    Arrangement, CELL_PADDING, CELL_WIDTH, GAP, LINE_HEIGHT, Placement, Room, is_long_cell,
    look_alike,
};
use crate::notation::to_tex::{self, TextKind};
use crate::write::tikz;
use crate::{Lesson, Prose, Showing, Step, StepTable};

/// The TeX macros that the output uses. `\nfafit{width}{height}{content}` scales content down to
/// fit a box, and `\nfalit{content}` highlights a table cell.
const MACROS: &str = r"% Needs \usetikzlibrary{automata, arrows.meta}
\providecommand{\nfafit}[3]{\begingroup\setbox0=\hbox{#3}%
  \ifdim#1\string<\wd0 \setbox0=\hbox{\resizebox{#1}{!}{\box0}}\fi
  \ifdim#2\string<\dimexpr\ht0+\dp0\relax \setbox0=\hbox{\resizebox*{!}{#2}{\box0}}\fi
  \leavevmode\box0\endgroup}
\providecommand{\nfalit}[1]{{\setlength{\fboxsep}{2pt}\hspace*{-2pt}\colorbox[HTML]{F6CFB0}{\textcolor{black}{#1}}\hspace*{-2pt}}}
";
const PACKAGES: &str = "\\usepackage{tikz}\n\\usetikzlibrary{automata, arrows.meta}\n";
const SLIDES: &str =
    "\\documentclass[aspectratio=169, 10pt]{beamer}\n\\setbeamertemplate{navigation symbols}{}
\\setbeamersize{text margin left=5mm, text margin right=5mm}\n";
const HANDOUT: &str =
    "\\documentclass{article}\n\\setlength{\\textwidth}{16cm} \\setlength{\\oddsidemargin}{0cm}
\\setlength{\\textheight}{23cm} \\setlength{\\topmargin}{-1.5cm}\n";

/// The `\linewidth` and `\textheight` of a standalone slide, in points. Lengths are written as
/// fractions of these two, so that the output also fits a document with another page size.
const SLIDE: Page = Page(Size::new(426.0, 252.0));
/// The `\linewidth` and `\textheight` of a standalone handout, in points.
const SHEET: Page = Page(Size::new(455.0, 654.0));
/// The space available on a slide below its title, and the font sizes allowed there.
const FRAME: Room = Room {
    size: Size::new(SLIDE.0.width, 216.0),
    font_sizes: &[12.0, 10.95, 10.0, 9.0, 8.0, 7.0, 6.0],
    max_figure_font_size: 16.0,
    has_text: true,
};
/// The heights to try for the area that holds a step's figures and table in a handout. [`strip`]
/// uses the first height at which the figures and table are legible.
///
/// Each entry is `(height, min_font_size)`, in points. Scaling the figures down to fit `height`
/// also shrinks their font. `min_font_size` is the smallest font that normally counts as legible.
/// The last entry is the fallback, so it has no minimum.
const HANDOUT_HEIGHTS: [(f64, f64); 5] = [
    (115.0, 6.5),
    (150.0, 5.0),
    (200.0, 5.0),
    (300.0, 5.0),
    (500.0, 0.0),
];
/// In a handout, a step's text is kept on the same page as its figures if the text is at most this
/// many bytes long.
const MAX_UNBROKEN_TEXT: usize = 1_000;
/// The font size, in points, at which figures are typeset before they are scaled.
const FIGURE_FONT_SIZE: f64 = 10.0;
/// A regex, a list of states or any other span of a [`Prose`] text is cut off after this many
/// characters. A longer span could wrap onto so many lines that the paragraph exceeds the largest
/// height that TeX can measure.
const MAX_TEXT_LENGTH: usize = 4_000;

/// Returns the steps as Beamer source, with one frame per step.
pub(super) fn slides(lesson: &Lesson, steps: &[(usize, &Step)]) -> String {
    let mut frames = String::new();
    if lesson.options.standalone && steps.len() > 1 {
        _ = writeln!(
            frames,
            "\\title{{{}}}\\author{{}}\\date{{}}\n\\begin{{frame}}\\titlepage\\end{{frame}}",
            prose(&lesson.title)
        );
    }
    let steps: Vec<_> = steps.iter().map(|&(_, step)| step).collect();
    for alike in steps.chunk_by(|a, b| look_alike(a, b)) {
        let arrangement = FRAME.arrange(alike);
        for step in alike {
            let title = format!("\\strut {}: {}", step.section, prose(&step.title));
            let title = SLIDE.fit(Size::new(0.95 * SLIDE.0.width, 20.0), &title);
            let body = frame(step, &arrangement);
            _ = writeln!(
                frames,
                "\\begin{{frame}}[t]{{{title}}}\n\\noindent\n{body}\n\\end{{frame}}"
            );
        }
    }
    document(SLIDES, &frames, lesson)
}

fn frame(step: &Step, arrangement: &Arrangement) -> String {
    let pictures = SLIDE.fixed(
        arrangement.figures,
        "\\vss",
        &SLIDE.figures(step, arrangement),
    );
    let paragraph = format!(
        "{}\\parbox[b]{{{}}}{{\\raggedright {}}}",
        font(arrangement.font_size),
        SLIDE.width(arrangement.text.width),
        prose(&step.text)
    );
    let text = SLIDE.fixed(
        arrangement.text,
        "",
        &SLIDE.fit(arrangement.text, &paragraph),
    );
    let table = step
        .table
        .as_ref()
        .map(|own| SLIDE.fixed(arrangement.table, "", &SLIDE.table(own, arrangement)));
    let (table, gap) = (table.unwrap_or_default(), SLIDE.height(GAP));
    match arrangement.placement {
        Placement::Beside => format!(
            "\\hbox to\\linewidth{{{pictures}\\hss\n\\vbox to {}{{\\offinterlineskip\\vss{text}\\kern{gap}\n{table}\\vss}}}}",
            SLIDE.height(arrangement.figures.height)
        ),
        Placement::Column => {
            format!("\\vbox{{\\offinterlineskip{pictures}\\kern{gap}\n{text}\\kern{gap}\n{table}}}")
        }
        Placement::Under => format!(
            "\\vbox{{\\offinterlineskip{pictures}\\kern{gap}\n\\hbox to\\linewidth{{{text}\\hss\n{table}}}}}"
        ),
    }
}

/// Returns the steps as a LaTeX handout. Each step is a numbered paragraph, followed by its figures
/// and table. A step with `is_minor` set gets only the paragraph, unless it is the only step.
pub(super) fn handout(lesson: &Lesson, steps: &[(usize, &Step)]) -> String {
    let mut pages = format!("\\section*{{\\raggedright {}}}\n", prose(&lesson.title));
    let has_sections = steps
        .windows(2)
        .any(|pair| pair[0].1.section != pair[1].1.section);
    for section in steps.chunk_by(|a, b| a.1.section == b.1.section) {
        if has_sections {
            _ = writeln!(pages, "\\subsection*{{{}}}", section[0].1.section);
        }
        for &(number, step) in section {
            let penalty = if step.text.plain().len() <= MAX_UNBROKEN_TEXT {
                10_000
            } else {
                0
            };
            _ = writeln!(
                pages,
                "{{\\raggedright\\interlinepenalty={penalty} \\noindent\\textbf{{\\boldmath {number}. {}.}} {}\\par}}",
                prose(&step.title),
                prose(&step.text)
            );
            if !step.is_minor || steps.len() == 1 {
                _ = writeln!(
                    pages,
                    "\\nopagebreak\\smallskip\n{}\\smallskip",
                    strip(step)
                );
            }
            pages += "\\smallskip\n";
        }
    }
    document(HANDOUT, &pages, lesson)
}

/// Returns the TeX for a step's figures and table in a handout, using the smallest height in
/// [`HANDOUT_HEIGHTS`] at which they are legible.
fn strip(step: &Step) -> String {
    let arrangements = HANDOUT_HEIGHTS.map(|(height, _)| {
        let size = Size::new(SHEET.0.width, height);
        Room {
            size,
            font_sizes: &[9.0, 8.0, 7.0],
            max_figure_font_size: 8.5,
            has_text: false,
        }
        .arrange(&[step])
    });
    let [.., highest] = arrangements;
    let shown_lines = |own: &Arrangement| own.table.height / own.font_size;
    // Judge each height by comparing its arrangement with `highest`, the arrangement for the
    // greatest height. There are two conditions:
    // - The figures' font reaches `min_font_size`, or is nearly as large as in `highest`.
    // - The table has room for nearly as many lines as in `highest`.
    let is_legible = |(own, (_, min_font_size)): &(Arrangement, (f64, f64))| {
        own.figure_font_size >= min_font_size.min(0.9 * highest.figure_font_size)
            && shown_lines(own) >= 0.95 * shown_lines(&highest)
    };
    let arrangement = arrangements
        .into_iter()
        .zip(HANDOUT_HEIGHTS)
        .find(is_legible)
        .map_or(highest, |(own, _)| own);

    let centred = |content: String| format!("$\\vcenter{{\\hbox{{{content}}}}}$");
    let line =
        |content: String| format!("\\noindent\\hbox to\\linewidth{{\\hss{content}\\hss}}\\par");
    let figures = centred(SHEET.figures(step, &arrangement));
    let table = step
        .table
        .as_ref()
        .map(StepTable::so_far)
        .filter(|own| !own.rows.is_empty());
    match table.map(|own| centred(SHEET.table(&own, &arrangement))) {
        None => line(figures),
        Some(table) if arrangement.placement == Placement::Beside => {
            line(format!("{figures}\\hss\n{table}"))
        }
        Some(table) => format!("{}\\nopagebreak\\smallskip\n{}", line(figures), line(table)),
    }
}

fn document(class: &str, body: &str, lesson: &Lesson) -> String {
    match lesson.options.standalone {
        true => format!("{class}{PACKAGES}{MACROS}\\begin{{document}}\n{body}\\end{{document}}\n"),
        false => format!("{MACROS}{body}"),
    }
}

/// The size of a document's text area, in points.
struct Page(Size);

impl Page {
    /// Formats a width in points as a fraction of `\linewidth`.
    fn width(&self, points: f64) -> String {
        format!("{:.3}\\linewidth", (points / self.0.width).max(0.001))
    }

    /// Formats a height in points as a fraction of `\textheight`.
    fn height(&self, points: f64) -> String {
        format!("{:.3}\\textheight", (points / self.0.height).max(0.001))
    }

    /// Returns TeX that scales `content` down if it is larger than `size`.
    fn fit(&self, size: Size, content: &str) -> String {
        format!(
            "\\nfafit{{{}}}{{{}}}{{{content}}}",
            self.width(size.width),
            self.height(size.height)
        )
    }

    /// Returns a TeX box of exactly `size`, with `content` centred horizontally. The content is at
    /// the top if `before` is empty, and centred vertically if `before` is `\vss`.
    fn fixed(&self, size: Size, before: &str, content: &str) -> String {
        format!(
            "\\vbox to {}{{{before}\\hbox to {}{{\\hss {content}\\hss}}\\vss}}",
            self.height(size.height),
            self.width(size.width)
        )
    }

    fn figures(&self, step: &Step, arrangement: &Arrangement) -> String {
        let scaled = format!(
            "{}\\scalebox{{{:.3}}}{{{}}}",
            font(FIGURE_FONT_SIZE),
            (arrangement.figure_font_size / FIGURE_FONT_SIZE).max(0.001),
            tikz::together(&step.figures, arrangement.are_figures_stacked)
        );
        self.fit(arrangement.figures, &scaled)
    }

    fn table(&self, own: &StepTable, arrangement: &Arrangement) -> String {
        let content = format!(
            "{}\\tabcolsep={CELL_PADDING}em\\relax{}",
            font(arrangement.font_size),
            table(own)
        );
        self.fit(arrangement.table, &content)
    }
}

fn font(points: f64) -> String {
    format!(
        "\\fontsize{{{points}}}{{{:.1}}}\\selectfont",
        LINE_HEIGHT * points
    )
}

fn prose(prose: &Prose) -> String {
    let span = |(kind, text): &(TextKind, String)| match text.char_indices().nth(MAX_TEXT_LENGTH) {
        Some((end, _)) => to_tex::breakable(&text[..end], *kind) + "\\dots{}",
        None if Prose::is_unbreakable(*kind, text) => {
            format!("\\allowbreak\\mbox{{{}}}", kind.to_tex(text))
        }
        None => to_tex::breakable(text, *kind),
    };
    let mut tex = String::new();
    for (index, next) in prose.0.iter().enumerate() {
        let continues_formula =
            index > 0 && ![prose.0[index - 1].0, next.0].contains(&TextKind::Prose);
        if continues_formula && !next.1.starts_with('*') {
            tex += "\\allowbreak";
        }
        if index > 0 {
            // Separate the spans with `{}`. Two adjacent formulas would otherwise produce `$$`,
            // which starts display math.
            tex += "{}";
        }
        tex += &span(next);
    }
    tex
}

fn table(table: &StepTable) -> String {
    let has_marks = table.has_marks();
    let line = |marks: String, cells: Vec<String>| {
        has_marks
            .then_some(marks)
            .into_iter()
            .chain(cells)
            .collect::<Vec<_>>()
            .join(" & ")
    };
    let columns = format!(
        "{}l|{}",
        if has_marks { "r@{\\,}" } else { "" },
        "l".repeat(table.header.len() - 1)
    );
    let header = line(String::new(), table.header.iter().map(prose).collect());
    let mut tex = format!("\\begin{{tabular}}[b]{{{columns}}}\n  {header} \\\\ \\hline\n");
    for row in &table.rows {
        let marks = to_tex::marks(row.marks);
        let marks = if row.cells[0].1 == Showing::Later {
            shown(marks, Showing::Later)
        } else {
            marks
        };
        let cell = |(text, showing): &(Prose, Showing)| match is_long_cell(text) {
            true => shown(
                format!(
                    "\\parbox[t]{{{CELL_WIDTH}em}}{{\\raggedright {}}}",
                    prose(text)
                ),
                *showing,
            ),
            false => shown(prose(text), *showing),
        };
        let has_begun = row.cells[0].1 != Showing::Later;
        let dotted = |own: &(Prose, Showing)| {
            format!(
                "{}{}",
                if has_begun && own.1 == Showing::Later {
                    r"\rlap{$\cdot$}"
                } else {
                    ""
                },
                cell(own)
            )
        };
        _ = writeln!(
            tex,
            "  {} \\\\",
            line(marks, row.cells.iter().map(dotted).collect())
        );
    }
    tex + "\\end{tabular}"
}

/// Wraps a cell's TeX so that the cell is invisible, normal or highlighted.
fn shown(tex: String, showing: Showing) -> String {
    match showing {
        Showing::Later => format!("\\phantom{{{tex}}}"),
        Showing::Plain => tex,
        Showing::Lit => format!("\\nfalit{{{tex}}}"),
    }
}
