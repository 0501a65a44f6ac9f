//! Formats the `tikzpicture` environment: its settings, a `\node` per state and a `\path` per edge.

use std::collections::HashSet;
use std::fmt::{self, Display, Formatter};

use kurbo::{Point, Rect, Vec2};

use super::{declarations, rounded, styles};
use crate::figure::{
    BADGE_FONT_SIZE, BADGE_RADIUS, Bend, CAPTION_GAP, Compass, Outline, RING_GAP, Vec2Ext,
};
use crate::notation::to_tex::TextKind;
use crate::{Colour, Figure, FigureEdge, FigureState, Text};

/// A figure wider or taller than this many ems has its states moved closer together. TeX cannot
/// represent lengths above about 1,300 em in a 12-point font.
const MAX_FIGURE_SIZE: f64 = 800.0;
/// A curved edge between states more than this many ems apart is written with explicit control
/// points, because TikZ's arithmetic for `bend` overflows at 36 cm.
const MAX_BEND_LENGTH: f64 = 80.0;
/// State names are used as TikZ node names only if none is longer than this many bytes.
const MAX_ID_LENGTH: usize = 20;

/// TeX code that removes the word "start", which TikZ puts on start arrows by default.
///
/// A document may choose its own word with TikZ's `initial text` key, and that choice must be kept.
/// To detect such a choice, the code inspects the two internal macros that the key can change. It
/// removes the word only if both macros still have their default values. The defaults are "start"
/// for `\tikz@initial@text`, and nothing for `\tikz@after@path`.
const NO_START_TEXT: &str = r"  % No word stands at a start arrow, unless the document has set `initial text`.
  \def\nfastart{start}\def\nfanone{}\expandafter\ifx\csname tikz@initial@text\endcsname\nfastart
  \expandafter\ifx\csname tikz@after@path\endcsname\nfanone \tikzset{initial text={}}\fi\fi";

pub(super) struct Picture<'a> {
    figure: &'a Figure,
    /// The TikZ node name of each state. The state names are used if all are short, distinct, and
    /// made of ASCII letters and digits. Otherwise the nodes are named `q0`, `q1`, …
    ids: Vec<String>,
    /// The scale factor for positions. It is 1 unless the figure exceeds [`MAX_FIGURE_SIZE`].
    squeeze: f64,
    /// Whether the picture states its own bounding box, instead of letting TikZ compute one.
    sets_bounds: bool,
    declarations: Vec<String>,
}

impl Display for Picture<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.begin(f)?;
        if self.sets_bounds {
            let Rect { x0, y0, x1, y1 } = self.figure.bounds;
            let [one, other] = [(x0, y0), (x1, y1)].map(|corner| self.coordinates(corner.into()));
            writeln!(f, r"  \useasboundingbox {one} rectangle {other};")?;
        }
        for (state, id) in self.figure.states.iter().zip(&self.ids) {
            self.state(state, id, f)?;
        }
        for edge in &self.figure.edges {
            self.edge(edge, f)?;
        }
        for (number, style) in self
            .figure
            .states
            .iter()
            .filter_map(|state| state.badge.as_ref())
        {
            let options = [
                styles::of_fill(style),
                Vec::from_iter(styles::of_text(style)),
            ]
            .concat()
            .join(", ");
            let (size, centre) = (
                length(2.0 * BADGE_RADIUS / BADGE_FONT_SIZE),
                self.coordinates(number.area.center()),
            );
            writeln!(
                f,
                r"  \node[circle, inner sep=0pt, minimum size={size}, scale={BADGE_FONT_SIZE}, {options}] at {centre} {{{}}};",
                joined(number)
            )?;
        }
        if let Some(caption) = &self.figure.caption {
            self.caption(caption, f)?;
        }
        write!(f, r"\end{{tikzpicture}}")
    }
}

impl<'a> Picture<'a> {
    pub fn new(figure: &'a Figure, declarations: Vec<String>) -> Self {
        let mut ids: Vec<_> = figure
            .states
            .iter()
            .map(|state| state.name.clone())
            .collect();
        let is_plain = |id: &String| {
            (1..=MAX_ID_LENGTH).contains(&id.len())
                && id.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        if !ids.iter().all(is_plain) || ids.iter().collect::<HashSet<_>>().len() < ids.len() {
            ids = (0..ids.len()).map(|state| format!("q{state}")).collect();
        }
        Picture {
            figure,
            ids,
            declarations,
            sets_bounds: figure.has_fixed_bounds || has_far_controls(figure),
            squeeze: (MAX_FIGURE_SIZE / figure.bounds.size().max_side()).min(1.0),
        }
    }

    /// Writes `\begin{tikzpicture}` and the settings for the whole picture.
    ///
    /// In TikZ, a later option overrides an earlier one. The user can therefore override the
    /// generated settings in two ways:
    ///
    /// - By defining the TikZ style `every state`. The generated options go at the front of that
    ///   style, so the user's own options come later.
    /// - By defining a TikZ style named `nfa-dot`. That style is the last of the picture's options.
    fn begin(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(
            f,
            r"\begin{{tikzpicture}}[semithick, inner sep=0.25em, nfatip/.tip={{Stealth[round, sep=1pt]}}, -nfatip,"
        )?;
        let start_arrow = [
            vec!["-nfatip".into()],
            styles::of_lines(&self.figure.shared.plain_edge),
        ]
        .concat()
        .join(", ");
        writeln!(
            f,
            "    every loop/.style={{}}, every initial by arrow/.prefix style={{{start_arrow}}},"
        )?;
        writeln!(
            f,
            "    every state/.prefix style={{{}}},",
            shape(self.figure.outline)
        )?;
        writeln!(
            f,
            "    accepting by double/.style={{path picture={{{}}}}},",
            ring(self.figure.outline)
        )?;
        writeln!(
            f,
            r"    nfa-dot/.try] % \tikzset{{nfa-dot/.style={{...}}}} restyles all such figures"
        )?;
        for definition in self
            .declarations
            .iter()
            .chain(&styles::definitions(self.figure))
        {
            writeln!(f, "  {definition}")?;
        }
        if let Some(ink) = styles::ink(self.figure) {
            writeln!(f, r"  \color{{{}}}", styles::name(ink))?;
        }
        match self
            .figure
            .states
            .iter()
            .find_map(|state| state.start_text.as_ref())
        {
            Some(text) => writeln!(
                f,
                r"  \tikzset{{initial text={{{}}}}}",
                TextKind::Prose.to_tex(&text.lines.join(" "))
            )?,
            None => writeln!(f, "{NO_START_TEXT}")?,
        }
        let unit = length(self.figure.unit * self.squeeze);
        writeln!(
            f,
            r"  \def\statedistance{{{unit}}} % positions are multiples of this"
        )?;
        writeln!(f, r"  \tikzset{{x=\statedistance, y=\statedistance}}")
    }

    fn state(&self, state: &FigureState, id: &str, f: &mut Formatter) -> fmt::Result {
        let mut options = vec!["state".to_owned()];
        if let Some(arrow) = state.start_arrow {
            options.push("initial".into());
            match Compass::of(arrow.p0 - arrow.p1) {
                Compass::Left => {}
                side => options.push(format!("initial where={}", side_name(side))),
            }
        }
        options.extend(state.is_accepting.then(|| "accepting".into()));
        options.extend(styles::of_lines(&state.style));
        options.extend(styles::of_fill(&state.style));
        let ring = state
            .style
            .ring_colour()
            .filter(|_| state.is_accepting && state.style.colour.is_none());
        options.extend(ring.map(|colour| {
            format!(
                "nfaring/.style={{draw={}}}",
                if colour == Colour::BLACK {
                    "black"
                } else {
                    "white"
                }
            )
        }));
        options.extend(styles::of_text(&state.style));
        if state.label.lines.len() > 1 && self.figure.outline.is_round {
            options.push("align=center".into());
        }
        let (options, centre) = (options.join(", "), self.coordinates(state.centre()));
        writeln!(
            f,
            r"  \node[{options}] ({id}) at {centre} {{{}}};",
            joined(&state.label)
        )
    }

    fn coordinates(&self, point: Point) -> String {
        let Vec2 { x, y } = point.to_vec2() / self.figure.unit;
        format!("({}, {})", rounded(x), rounded(y))
    }

    fn caption(&self, caption: &Text, f: &mut Formatter) -> fmt::Result {
        let (mut options, anchor) = match self.sets_bounds {
            true => (Vec::new(), self.coordinates(caption.area.center())),
            false => (
                vec![format!("below={}", length(CAPTION_GAP))],
                "(current bounding box.south)".into(),
            ),
        };
        options.push("inner sep=0pt, align=center".into());
        options.extend(styles::of_text(&self.figure.shared.caption));
        writeln!(
            f,
            r"  \node[{}] at {anchor} {{{}}};",
            options.join(", "),
            joined(caption)
        )
    }

    fn edge(&self, edge: &FigureEdge, f: &mut Formatter) -> fmt::Result {
        let mut label = vec![side_name(edge.label_side).to_owned()];
        label.extend((edge.label_time != 0.5).then(|| format!("pos={}", edge.label_time)));
        label.extend((edge.label.lines.len() > 1).then(|| "align=center".into()));
        label.extend(styles::of_text(&edge.style));
        let options: Vec<_> = self
            .bend(edge)
            .into_iter()
            .chain(styles::of_lines(&edge.style))
            .chain(to_corners(edge))
            .collect();
        let options = if options.is_empty() {
            String::new()
        } else {
            format!("[{}]", options.join(", "))
        };
        let (from, to, text) = (
            &self.ids[edge.from],
            &self.ids[edge.to],
            joined(&edge.label),
        );
        writeln!(
            f,
            r"  \path ({from}) edge{options} node[{}] {{{text}}} ({to});",
            label.join(", ")
        )
    }

    fn bend(&self, edge: &FigureEdge) -> Option<String> {
        let [from, to] = [edge.from, edge.to].map(|state| self.figure.states[state].centre());
        Some(match edge.bend {
            Bend::Straight => return None,
            Bend::Loop(side) if side.is_diagonal() => {
                let (leaving, arriving) = (
                    side.degrees() + Bend::LOOP_SPREAD,
                    side.degrees() - Bend::LOOP_SPREAD,
                );
                format!(
                    "loop, out={leaving}, in={arriving}, looseness={}",
                    Bend::LOOP_LOOSENESS
                )
            }
            Bend::Loop(side) => format!("loop {}", side_name(side)),
            Bend::Arc { .. } if from.distance(to) * self.squeeze > MAX_BEND_LENGTH => {
                let polar = |offset: Vec2| {
                    format!(
                        "+({:.0}:{})",
                        offset.degrees(),
                        length(offset.length() * self.squeeze)
                    )
                };
                format!(
                    "controls={{{} and {}}}",
                    polar(edge.spline.p1 - from),
                    polar(edge.spline.p2 - to)
                )
            }
            Bend::Arc { degrees, looseness } => {
                let bend = format!(
                    "bend {}={}",
                    if degrees > 0 { "left" } else { "right" },
                    degrees.abs()
                );
                if looseness == 1.0 {
                    bend
                } else {
                    format!("{bend}, looseness={looseness}")
                }
            }
        })
    }
}

/// Returns whether the edges' Bézier control points lie far to the left or right of the figure.
/// Such a figure needs an explicit bounding box.
///
/// TikZ includes control points in its automatic bounding box, so that box would be much wider than
/// the drawing. A picture is scaled down if its box is wider than the available space. The drawing
/// could then end up smaller than necessary.
fn has_far_controls(figure: &Figure) -> bool {
    /// Control points count as far away if including them widens the figure by more than this
    /// factor.
    const MAX_WIDENING: f64 = 1.1;
    let arcs = figure.edges.iter().filter(|edge| edge.from != edge.to);
    let controls = arcs.flat_map(|edge| [edge.spline.p1, edge.spline.p2]);
    let hull = controls.fold(figure.bounds, |hull, control| hull.union_pt(control));
    hull.width() > MAX_WIDENING * figure.bounds.width()
}

/// Returns TikZ `shorten` options with negative lengths, which extend an edge to touch a state with
/// rounded corners. By default, TikZ ends the edge as if the corners were sharp, and leaves a gap.
fn to_corners(edge: &FigureEdge) -> impl Iterator<Item = String> {
    /// A gap between an edge and a box's rounded corner is ignored if it is below this many ems.
    const MIN_VISIBLE: f64 = 0.02;
    let gaps = ['<', '>']
        .into_iter()
        .zip(edge.corner_gaps)
        .filter(|&(_, gap)| gap >= MIN_VISIBLE);
    gaps.map(|(end, gap)| format!(r"shorten \string{end}=-{}", length(gap)))
}

fn shape(Outline { size, is_round }: Outline) -> String {
    if is_round {
        return format!("minimum size={}, inner sep=0pt", length(size.width));
    }
    let [corner, width, height] = [Outline::CORNER_RADIUS, size.width, size.height].map(length);
    format!(
        "rectangle, rounded corners={corner}, align=center, inner sep=2pt,\n      minimum width={width}, minimum height={height}"
    )
}

/// Returns TikZ code for the inner ring of an accepting state. TikZ's `double` is not used, because
/// it paints the gap white whatever the background.
fn ring(outline: Outline) -> String {
    let inset = format!(r"{}+\pgflinewidth", length(RING_GAP - 0.06));
    let line = if outline.is_round {
        r"\pgfextractx{\dimen0}{\pgfpointdiff{\pgfpointanchor{\nfabox}{center}}{\pgfpointanchor{\nfabox}{east}}}
      \edef\nfaradius{\the\dimen0}\draw[-, nfaring/.try] (\nfabox.center) circle[radius={\nfaradius-(\nfainset)}];"
            .into()
    } else {
        let corner = length(Outline::CORNER_RADIUS - RING_GAP);
        format!(
            r"\draw[-, nfaring/.try, rounded corners={corner}] ([shift={{(\nfainset,\nfainset)}}]\nfabox.south west)
        rectangle ([xshift=-(\nfainset), yshift=-(\nfainset)]\nfabox.north east);"
        )
    };
    format!("\\def\\nfabox{{path picture bounding box}}\\def\\nfainset{{{inset}}}\n      {line}")
}

fn joined(text: &Text) -> String {
    let lines: Vec<_> = text
        .lines
        .iter()
        .map(|line| match text.kind {
            TextKind::Symbols => declarations::symbols(line),
            kind => kind.to_tex(line),
        })
        .collect();
    lines.join(" \\\\\n      ")
}

fn length(ems: f64) -> String {
    format!("{}em", rounded(ems).max(0.01))
}

fn side_name(side: Compass) -> &'static str {
    match side {
        Compass::Right => "right",
        Compass::AboveRight => "above right",
        Compass::Above => "above",
        Compass::AboveLeft => "above left",
        Compass::Left => "left",
        Compass::BelowLeft => "below left",
        Compass::Below => "below",
        Compass::BelowRight => "below right",
    }
}
