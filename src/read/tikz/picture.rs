//! The nodes and lines that one TikZ picture draws, before they are classified as states and
//! transitions.

use kurbo::{Circle, Point, Vec2};

use super::tex::{Fault, Token};
use crate::DiagnosticKind;
use crate::support::collections::index_type;

index_type!(pub(super) NodeId);

/// A colour as its red, green and blue components.
pub(super) type Rgb = [u8; 3];

#[derive(Default)]
pub(super) struct Picture<'a> {
    /// The byte offset in the source where the picture begins.
    pub at: u32,
    pub nodes: Vec<Node<'a>>,
    pub lines: Vec<Line<'a>>,
    /// The circles drawn as paths, as in `\draw (0,0) circle (3);`, each with its source offset.
    /// Circular nodes are not included.
    pub circles: Vec<(Circle, u32)>,
    /// Filled shapes that may be arrowheads. Some pictures draw an arrow as a plain line, and then
    /// add the head with a command such as `\fill (1,0) -- (0,1) -- (0,-1);`.
    ///
    /// Such a shape is also stored in `lines`, with `is_drawn` false because it has no outline.
    /// Each entry here holds the arrow's tip (the shape's first point) and the shape's index in
    /// `lines`. The arrowhead belongs to the nearest earlier line that has `is_drawn` set.
    pub arrowheads: Vec<(Point, usize)>,
    pub caption: Option<Vec<Token<'a>>>,
    pub declared: Declared<'a>,
    pub warnings: Vec<Warning>,
    /// The source offset of a `\graph` command, if any. That command is not supported, but it is a
    /// sign that the picture may be an automaton.
    pub graph_at: Option<u32>,
    /// The first error in the picture. It is reported only if this picture is chosen.
    pub fault: Option<Fault>,
}

/// Facts about the automaton that the drawing alone does not show, such as its alphabet.
///
/// When nfa-dot writes a picture, it stores these facts in macros such as `\def\nfaAlphabet{…}`.
/// This struct holds the values read back from those macros.
#[derive(Default)]
pub(super) struct Declared<'a> {
    pub writer: Option<Writer>,
    pub alphabet: Option<Vec<Token<'a>>>,
    pub epsilon: Option<Vec<Token<'a>>>,
    pub has_no_start: bool,
    pub has_no_accepting: bool,
}

/// Whether the nfa-dot release that wrote a picture supported metadata macros such as
/// `\nfaAlphabet`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Writer {
    /// The picture comes from an nfa-dot release that wrote no metadata macros. The alphabet must
    /// be collected from the edge labels.
    WithoutDeclarations,
    /// The picture comes from an nfa-dot release that writes metadata macros, such as
    /// `\nfaAlphabet`. The macros record the facts that the drawing alone does not show.
    WithDeclarations,
}

/// A warning about a picture. It is printed only if that picture is the one chosen for reading.
pub(super) struct Warning {
    pub kind: DiagnosticKind,
    pub at: u32,
    pub message: String,
    pub help: &'static str,
}

#[derive(Clone, Default)]
pub(super) struct Node<'a> {
    pub name: String,
    pub text: Vec<Token<'a>>,
    pub at: u32,
    /// The node's position in centimetres, or `None` if it could not be computed.
    pub position: Option<Point>,
    pub marks: Marks,
    pub is_round: bool,
    /// Whether the node has a visible outline or fill.
    pub is_visible: bool,
    pub paint: Paint,
    /// The number of lines that the picture drew before this node.
    pub lines_before: usize,
}

/// The options of a node that indicate its role in an automaton, such as `state` and `initial`.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    pub is_state: bool,
    pub is_initial: bool,
    pub is_accepting: bool,
    pub is_double: bool,
    pub is_coordinate: bool,
    /// Whether the node only encloses other nodes, as a matrix or `\node[fit=(p)(q)]` does.
    pub is_frame: bool,
    /// Whether the node has a style whose name suggests a start state, as in `\node[start]`.
    pub is_called_initial: bool,
    /// Whether the node has a style whose name suggests an accepting state, as in `\node[final]`.
    pub is_called_accepting: bool,
}

impl Marks {
    pub fn accepts(self) -> bool {
        self.is_accepting || self.is_double
    }
}

/// The colours and line style of a node or a line.
#[derive(Clone, Copy, Default)]
pub(super) struct Paint {
    pub line: Option<Rgb>,
    pub fill: Option<Rgb>,
    pub fill_opacity: Option<f64>,
    pub text: Option<Rgb>,
    /// The line width in points.
    pub line_width: Option<f64>,
    /// The dash pattern as a Graphviz style: `"dashed"` or `"dotted"`.
    pub dash: Option<&'static str>,
}

/// One end of a line: a node such as `(p)`, or a plain point such as `(1,2)`.
#[derive(Clone, Copy, Default)]
pub(super) struct End {
    pub node: Option<NodeId>,
    pub position: Option<Point>,
}

/// Records which ends of a line have an arrowhead.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Tips {
    pub at_start: bool,
    pub at_end: bool,
}

impl Tips {
    pub fn any(self) -> bool {
        self.at_start || self.at_end
    }
}

/// A straight or curved line in the picture, usually from one node to another.
///
/// Each TikZ `edge` operation gives one `Line`. Any other TikZ path is split at the nodes that it
/// visits. So `(p) -- (q) -- (r)` gives two `Line`s. But `(p) -- (1,1) -- (q)` gives only one,
/// because `(1,1)` is a plain point and not a node.
#[derive(Clone)]
pub(super) struct Line<'a> {
    pub from: End,
    pub to: End,
    pub tips: Tips,
    pub is_drawn: bool,
    pub is_arc: bool,
    pub curve: CurveKeys,
    pub labels: Vec<Label<'a>>,
    pub paint: Paint,
    pub at: u32,
}

#[derive(Clone)]
pub(super) struct Label<'a> {
    pub text: Vec<Token<'a>>,
    pub at: u32,
    pub keys: LabelKeys,
}

/// The options that determine a line's shape, such as `bend left`. Angles are in degrees.
#[derive(Clone, Copy)]
pub(super) struct CurveKeys {
    pub shape: LineShape,
    /// The angle at the line's start, which is TikZ's `out`.
    pub leaving: f64,
    /// The angle at the line's end, which is TikZ's `in`.
    pub arriving: f64,
    /// Whether `leaving` and `arriving` are measured from the straight line between the two ends,
    /// instead of from the x axis.
    pub is_relative: bool,
    /// The angle used by a `bend left` or `bend right` that has no value.
    pub bend_angle: f64,
    pub looseness: f64,
}

impl Default for CurveKeys {
    /// Returns the values that TikZ uses when no option is given.
    fn default() -> Self {
        CurveKeys {
            shape: LineShape::Straight,
            leaving: 45.0,
            arriving: 135.0,
            is_relative: false,
            bend_angle: 30.0,
            looseness: 1.0,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineShape {
    Straight,
    /// A curve determined by the angles at its two ends, as with `bend left` or `out=30, in=150`.
    Angled,
    /// A curve with control points, or a line with corners.
    Other,
}

/// The options that place a label beside its line, such as `above`, `auto` and `swap`.
#[derive(Clone, Copy, Default)]
pub(super) struct LabelKeys {
    pub placement: LabelPlacement,
    /// Set by `swap`, which exchanges left and right.
    pub is_swapped: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) enum LabelPlacement {
    #[default]
    OnTheLine,
    /// To the left of the line's direction of travel. Set by `auto`.
    Left,
    Right,
    /// The label is offset from the line in a fixed direction, as with the key `above`.
    Towards(Vec2),
}

impl Picture<'_> {
    /// Returns the number of stored nodes, lines, circles and warnings, for estimating memory use.
    pub fn item_count(&self) -> usize {
        self.nodes.len() + self.lines.len() + self.circles.len() + self.warnings.len()
    }

    pub fn warn(
        &mut self,
        kind: DiagnosticKind,
        at: u32,
        message: impl Into<String>,
        help: &'static str,
    ) {
        self.warnings.push(Warning {
            kind,
            at,
            message: message.into(),
            help,
        });
    }
}
