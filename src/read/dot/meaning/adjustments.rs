//! Reads the manual adjustments to a figure's layout. DOT can express them in two ways:
//!
//! - Attributes, such as `nfa_move` to move a state or `nfa_bend` to bend an edge.
//! - Ports, such as the `:n` in `q:n -> q:n`, which puts a self-loop on the north side of `q`.
//!
//! The adjustments can be in the automaton's own DOT file, or in a separate file given to
//! `--overlay`.

use std::collections::HashMap;

use crate::Error;
use crate::automaton::{Curve, EdgeAdjustment, EdgeSide, FirstNotes, Place};
use crate::diagnostic::cite;
use crate::read::dot::syntax::{AttributeSetId, Drawing, Edge, Key, NodeId, Subject};

/// The names of the attributes that adjust a figure's layout.
pub(crate) const ADJUSTMENTS: [&str; 4] = ["nfa_move", "nfa_bend", "nfa_loop", "nfa_side"];

/// The maximum distance that `nfa_move` may move a state along each axis. The unit is the usual
/// distance between neighbouring states.
const MAX_MOVE: f64 = 100.0;
/// The largest `nfa_bend`, in degrees.
const MAX_BEND: f64 = 180.0;

/// The eight named directions for placing a self-loop. Entry `i` is `45 * i` degrees
/// counterclockwise from the right.
///
/// Each direction has two names. The first is for the DOT attribute `nfa_loop`, as in
/// `q -> q [nfa_loop=above]`. The second is Graphviz's compass point, as in `q:n -> q:n`.
const SIDES: [(&str, &str); 8] = [
    ("right", "e"),
    ("above right", "ne"),
    ("above", "n"),
    ("above left", "nw"),
    ("left", "w"),
    ("below left", "sw"),
    ("below", "s"),
    ("below right", "se"),
];

/// Parses `x,y`. Returns `None` unless both are numbers with an absolute value of at most `max`.
pub(crate) fn pair(text: &str, max: f64) -> Option<(f64, f64)> {
    let (x, y) = text.split_once(',')?;
    number(x, max).zip(number(y, max))
}

fn number(text: &str, max: f64) -> Option<f64> {
    let number: f64 = text.trim().replace('−', "-").parse().ok()?;
    (number.abs() <= max).then_some(number)
}

fn loop_side(text: &str) -> Option<Curve> {
    let index = SIDES.iter().position(|&(side, _)| side == text)?;
    Some(Curve::Loop {
        degrees: 45 * index as i32,
    })
}

fn bend(text: &str) -> Option<Curve> {
    Some(Curve::Bend {
        degrees: number(text, MAX_BEND)?.round() as i32,
        looseness: 1.0,
    })
}

fn edge_side(text: &str) -> Option<EdgeSide> {
    match text {
        "left" => Some(EdgeSide::Left),
        "right" => Some(EdgeSide::Right),
        _ => None,
    }
}

/// Returns the direction of a port such as `s` or `field:ne` in degrees, or `None` if the port has
/// no compass point.
fn compass_point(port: &str) -> Option<i32> {
    let point = port.rsplit(':').next()?;
    let index = SIDES.iter().position(|&(_, known)| known == point)?;
    Some(45 * index as i32)
}

/// Returns the byte offset and an error for the first invalid value of `nfa_move`, `nfa_bend`,
/// `nfa_loop` or `nfa_side`, if there is one.
pub(crate) fn first_bad_value(drawing: &Drawing) -> Option<(u32, Error)> {
    type Check = fn(&str) -> bool;
    let checks: [(Key, Check, &str); 4] = [
        (
            Key::Move,
            |text| pair(text, MAX_MOVE).is_some(),
            "give two numbers of steps from -100 to 100, in quotes, as in nfa_move=\"0,-1\"",
        ),
        (
            Key::Bend,
            |text| bend(text).is_some(),
            "give degrees from -180 to 180, as in nfa_bend=30; positive is to the edge's left",
        ),
        (
            Key::Loop,
            |text| loop_side(text).is_some(),
            "choose above, below, left or right, or a corner such as \"above left\"",
        ),
        (
            Key::Side,
            |text| edge_side(text).is_some(),
            "choose left or right, as seen along the edge",
        ),
    ];
    let sets = &drawing.attribute_sets;
    sets.ids().find_map(|set| {
        checks.iter().find_map(|&(key, is_allowed, help)| {
            let (token, text) = (sets.get(set, key)?, drawing.value(set, key));
            (!text.is_empty() && !is_allowed(&text)).then(|| {
                let value = cite(drawing.strings.get(token));
                let message = format!("{value} is not a valid value for {}", key.name());
                (token.at, Error::invalid(message, help))
            })
        })
    })
}

/// Reads the user's manual changes to a figure's layout, such as moving a state (`nfa_move`) or
/// bending an edge (`nfa_bend`).
///
/// Invalid attribute values are ignored here. Use [`first_bad_value`] to report them.
pub(crate) struct AdjustmentReader<'d, 'a> {
    drawing: &'d Drawing<'a>,
    pub start: Place,
    /// Maps `(node, byte offset of a statement)` to the directions, in degrees, of the node's ports
    /// in that statement. A port is a suffix such as `:n` (north). A statement can give one node
    /// several ports: `q:n -> q:e` gives `[90, 0]`.
    ports: HashMap<(NodeId, u32), Vec<i32>>,
    /// The default attributes and values that `edge [...]` statements set.
    ///
    /// The user normally gets a note if an attribute makes no sense for its edge, like `nfa_bend`
    /// on a self-loop. But a default such as `edge [nfa_bend=30]` may be meant only for the other
    /// edges. So the values in this list are exempt from the note.
    defaults: Vec<(Key, &'d str)>,
    pub notes: FirstNotes,
}

impl<'d, 'a> AdjustmentReader<'d, 'a> {
    pub fn new(drawing: &'d Drawing<'a>, start: Place) -> Self {
        let mut ports: HashMap<_, Vec<_>> = HashMap::new();
        for port in &drawing.written.ports {
            let direction = compass_point(drawing.strings.get(port.name));
            ports
                .entry((port.node, port.at))
                .or_default()
                .extend(direction);
        }
        let written = drawing.written.attributes.iter();
        let defaults = written
            .filter(|attribute| attribute.subject == Subject::EdgeDefaults)
            .filter_map(|attribute| {
                let key = Key::named(drawing.strings.bytes(attribute.name))?;
                Some((key, drawing.strings.get(attribute.value)))
            });
        AdjustmentReader {
            drawing,
            start,
            ports,
            defaults: defaults.collect(),
            notes: FirstNotes::default(),
        }
    }

    pub fn movement(&self, attributes: AttributeSetId) -> Option<(f64, f64)> {
        pair(&self.drawing.value(attributes, Key::Move), MAX_MOVE)
    }

    /// Returns the curve and the label side that the edge's attributes request. Adds a note for
    /// each attribute that does not apply to this kind of edge, such as `nfa_bend` on a loop.
    pub fn edge(&mut self, edge: &Edge) -> EdgeAdjustment {
        let (drawing, place) = (self.drawing, self.start.at(edge.at));
        let value = |key| drawing.value(edge.attributes, key);
        let ports = self.ports(edge);
        let mut ignore = |key: Key, reason: &str, help: &str| {
            let own = drawing.attribute_sets.get(edge.attributes, key);
            let own = own.map_or("", |token| drawing.strings.get(token));
            if !own.is_empty() && !self.defaults.contains(&(key, own)) {
                let note = || place.note(format!("{} was ignored, {reason}", key.name()), help);
                self.notes.add(key.name(), note);
            }
        };
        if edge.tail == edge.head {
            let help = "place a loop with nfa_loop=above, below, left or right";
            ignore(Key::Bend, "since this edge is a loop", help);
            ignore(Key::Side, "since a loop's label is always outside it", help);
            let curve = loop_side(&value(Key::Loop)).or_else(|| loop_between(&ports));
            return EdgeAdjustment::new(place, curve, None);
        }
        let help = "bend the edge with nfa_bend=DEGREES";
        ignore(Key::Loop, "since this edge is not a loop", help);
        if !ports.is_empty() {
            let note = || {
                place.note(
                    "this edge's port was ignored, since ports place only loops",
                    help,
                )
            };
            self.notes.add("port", note);
        }
        EdgeAdjustment::new(place, bend(&value(Key::Bend)), edge_side(&value(Key::Side)))
    }

    /// Returns the directions of the edge's ports, in degrees.
    fn ports(&self, edge: &Edge) -> Vec<i32> {
        // Ignore the ports that nfa-dot wrote itself, because the user did not choose them. nfa-dot
        // places self-loops with defaults such as `edge [headport=n, tailport=n]`. Its output is
        // recognized by the graph attribute `nfa_alphabet`.
        //
        // An edge does not record whether its port came from a default. So if nfa-dot's output has
        // a default `headport`, ignore `headport` on every edge. The same goes for `tailport`.
        let is_hint = |key: &Key| {
            self.drawing.declares_alphabet() && self.defaults.iter().any(|(own, _)| own == key)
        };
        let by_attributes = [Key::TailPort, Key::HeadPort]
            .into_iter()
            .filter(|key| !is_hint(key))
            .filter_map(|key| compass_point(&self.drawing.value(edge.attributes, key)));
        let ends = [edge.tail]
            .into_iter()
            .chain((edge.head != edge.tail).then_some(edge.head));
        let by_names = ends.filter_map(|node| self.ports.get(&(node, edge.at)));
        by_names.flatten().copied().chain(by_attributes).collect()
    }
}

/// Places a self-loop midway between its two ports. For example, `q:n -> q:e` gives a loop to the
/// north-east. If the ports are opposite each other, the loop points towards the first one.
///
/// `ports` holds the ports' directions in degrees.
fn loop_between(ports: &[i32]) -> Option<Curve> {
    let (&first, &last) = ports.first().zip(ports.last())?;
    let turn = (last - first + 180).rem_euclid(360) - 180;
    Some(Curve::Loop {
        degrees: if turn == -180 {
            first
        } else {
            first + turn / 2
        },
    })
}
