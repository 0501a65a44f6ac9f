//! Writes the XML format of JFLAP 7 (`.jff`).

use std::io::{self, BufWriter, Write};

use html_escape::encode_double_quoted_attribute;

use kurbo::Point;

use crate::automaton::{CharRange, StateId, SymbolId, unused_name};
use crate::diagnostic::cite;
use crate::notation::xml;
use crate::support::collections::Index;
use crate::view::View;
use crate::{Error, Result};

/// The distance, in pixels, between adjacent grid positions. JFLAP draws a state 40 pixels wide.
const SPACING: f64 = 130.0;
/// The distance, in pixels, from the top and left edges of the canvas to the grid.
const MARGIN: f64 = 80.0;

/// Returns the `<read>` element for each symbol, or `None` for a symbol that no edge uses. Fails if
/// JFLAP cannot represent a symbol that is used.
pub(super) fn reads(view: &View) -> Result<Vec<Option<String>>> {
    let mut reads = vec![None; view.alphabet.len()];
    for transition in view.transitions.items() {
        for &symbol in view.classes[transition.class.index()].iter().flatten() {
            if reads[symbol.index()].is_none() {
                reads[symbol.index()] = Some(read_element(view, symbol)?);
            }
        }
    }
    Ok(reads)
}

/// Writes the automaton as a JFLAP file. The argument `reads` holds each symbol's `<read>` element,
/// as returned by [`reads`]. `positions` holds each state's position in units of [`SPACING`], with
/// y pointing up.
pub(super) fn write(
    view: &View,
    reads: &[Option<String>],
    positions: &[Point],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    writeln!(
        out,
        r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#
    )?;
    writeln!(out, "<structure>\n\t<type>fa</type>\n\t<automaton>")?;
    if !view.accepting.contains(&true) {
        writeln!(out, "\t\t<!--{}-->", xml::NO_STATE_ACCEPTS)?;
    }
    // JFLAP needs exactly one start state. If the automaton has none or several, add a new start
    // state on the left, with an ε-edge to each old one.
    let new_start = (view.starts.len() != 1).then_some(StateId::new(view.state_count()));
    let left = positions
        .iter()
        .map(|position| position.x)
        .fold(0.0, f64::min)
        - f64::from(new_start.is_some());
    let top = positions
        .iter()
        .map(|position| position.y)
        .fold(0.0, f64::max);
    for (id, position) in view.states().zip(positions) {
        let state = State {
            id,
            name: &view.name(id),
            position: Point::new(position.x - left, top - position.y),
            is_initial: new_start.is_none() && view.is_start(id),
            is_final: view.accepting[id.index()],
        };
        state.write(&mut out)?;
    }
    if let Some(id) = new_start {
        let state = State {
            id,
            name: &unused_name("start", |name| {
                view.states().any(|own| view.name(own) == name)
            }),
            position: Point::new(0.0, top),
            is_initial: true,
            is_final: false,
        };
        state.write(&mut out)?;
        for &start in &view.starts {
            write_transition(id, None, start, &mut out)?;
        }
    }
    for from in view.states() {
        for (symbol, to) in view.moves(from) {
            let read = symbol.and_then(|symbol| reads[symbol.index()].as_deref());
            write_transition(from, read, to, &mut out)?;
        }
    }
    writeln!(out, "\t</automaton>\n</structure>")?;
    out.flush()
}

struct State<'a> {
    id: StateId,
    name: &'a str,
    /// The position in units of [`SPACING`], measured from the top left.
    position: Point,
    is_initial: bool,
    is_final: bool,
}

impl State<'_> {
    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(
            out,
            "\t\t<state id=\"{}\" name=\"{}\">",
            self.id,
            xml::escaped(self.name)
        )?;
        writeln!(
            out,
            "\t\t\t<x>{:.1}</x>",
            MARGIN + SPACING * self.position.x
        )?;
        writeln!(
            out,
            "\t\t\t<y>{:.1}</y>",
            MARGIN + SPACING * self.position.y
        )?;
        if self.is_initial {
            writeln!(out, "\t\t\t<initial/>")?;
        }
        if self.is_final {
            writeln!(out, "\t\t\t<final/>")?;
        }
        writeln!(out, "\t\t</state>")
    }
}

fn write_transition(
    from: StateId,
    read: Option<&str>,
    to: StateId,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(
        out,
        "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>"
    )?;
    match read {
        Some(element) => writeln!(out, "\t\t\t{element}")?,
        None => writeln!(out, "\t\t\t<read/>")?,
    }
    writeln!(out, "\t\t</transition>")
}

fn read_element(view: &View, symbol: SymbolId) -> Result<String> {
    let range = view.alphabet.text(symbol).and_then(CharRange::of_symbol);
    match (read_text(view, symbol), range) {
        (Ok(text), _) => Ok(format!("<read>{text}</read>")),
        (Err(_), Some(range)) if view.alphabet.has_ranges() => Ok(range_element(range)),
        (Err(error), _) => Err(error),
    }
}

/// Returns the `<read>` element for a character range, in JFLAP 7.1's syntax `[a-z]`. The range is
/// narrowed until both ends are valid in XML and fit in a Java `char`. An attribute records the
/// original range.
fn range_element(range: CharRange) -> String {
    let is_writable = |c: &char| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}');
    let mut writable = (range.first..=range.last.min('\u{fffd}')).filter(is_writable);
    let text = match (writable.clone().next(), writable.next_back()) {
        (Some(first), Some(last)) => format!("[&#{};-&#{};]", u32::from(first), u32::from(last)),
        // No character of the range can be written, so write an empty range.
        _ => "[1-0]".into(),
    };
    format!("<read {}=\"{range}\">{text}</read>", xml::RANGE_ATTRIBUTE)
}

/// Returns the symbol escaped for a `<read>` element, or an error if JFLAP cannot represent it.
fn read_text(view: &View, symbol: SymbolId) -> Result<String> {
    let refuse = |reason: &str| {
        let message = format!(
            "JFLAP cannot hold the symbol {}: {reason}",
            cite(view.spelling.text(Some(symbol)))
        );
        Err(Error::unwritable(
            message,
            "use symbols of one character, declared with ‹--alphabet›, or write ‹-T dot›",
        ))
    };
    let Some(text) = view.alphabet.text(symbol) else {
        return refuse("it has no way to say \"any other symbol\"");
    };
    match text.chars().collect::<Vec<_>>()[..] {
        ['['] => refuse("it would be read as the start of a range"),
        [space @ (' ' | '\t' | '\n' | '\r')] => Ok(format!("&#{};", u32::from(space))),
        ['\0'..='\x1f' | '\u{fffe}' | '\u{ffff}'] => refuse("XML has no such character"),
        [_] => Ok(encode_double_quoted_attribute(text).into_owned()),
        _ => refuse("several characters would be read as a word"),
    }
}
