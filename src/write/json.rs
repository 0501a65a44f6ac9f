//! Writes an automaton as JSON in the schema of docs/json.md, with one state or edge per line.

use std::io::{self, BufWriter, Write};

use kurbo::Point;
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::automaton::unused_name;
use crate::notation::Spelling;
use crate::view::View;
use crate::{Alphabet, Figure, FigureEdge, FigureState};

#[derive(Serialize)]
struct State<'a> {
    name: &'a str,
    start: bool,
    accepting: bool,
}

#[derive(Serialize)]
struct Edge<'a> {
    from: &'a str,
    symbol: Option<&'a str>,
    to: &'a str,
}

#[derive(Serialize)]
struct DrawnState<'a> {
    name: &'a str,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    start_arrow: Option<[[f64; 2]; 2]>,
}

#[derive(Serialize)]
struct DrawnEdge<'a> {
    from: &'a str,
    to: &'a str,
    spline: [[f64; 2]; 4],
    label: &'a [String],
    label_at: [f64; 2],
}

/// A JSON formatter that writes a value on one line, puts a space after each comma and colon, and
/// escapes every control character.
struct Spaced;

impl Formatter for Spaced {
    fn begin_array_value<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        is_first: bool,
    ) -> io::Result<()> {
        out.write_all(if is_first { b"" } else { b", " })
    }

    fn begin_object_key<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        is_first: bool,
    ) -> io::Result<()> {
        self.begin_array_value(out, is_first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        for part in text.split_inclusive(char::is_control) {
            let plain = part.trim_end_matches(char::is_control);
            out.write_all(plain.as_bytes())?;
            part[plain.len()..]
                .chars()
                .try_for_each(|control| write!(out, "\\u{:04x}", u32::from(control)))?;
        }
        Ok(())
    }
}

fn write_value(value: impl Serialize, out: &mut impl Write) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, Spaced))?)
}

/// Writes a JSON array with one item per line.
pub(super) fn write_list(
    items: impl Iterator<Item: Serialize>,
    out: &mut impl Write,
) -> io::Result<()> {
    write!(out, "[")?;
    for (index, item) in items.enumerate() {
        write!(out, "{}\n  ", if index == 0 { "" } else { "," })?;
        write_value(item, out)?;
    }
    write!(out, "]")
}

/// Returns the name of each symbol in JSON output.
///
/// An alphabet may have a catch-all symbol, which matches every character that is not listed. The
/// catch-all is named as in edge labels, for example `[^ab]`. If an ordinary symbol already has
/// that name, the catch-all's name is changed to be unique.
pub(super) fn symbol_names(alphabet: &Alphabet) -> Vec<String> {
    let other = |symbol| {
        unused_name(Spelling::of(alphabet).text(Some(symbol)), |name| {
            alphabet.named_symbol(name).is_some()
        })
    };
    alphabet
        .symbols()
        .map(|symbol| {
            alphabet
                .text(symbol)
                .map_or_else(|| other(symbol), String::from)
        })
        .collect()
}

pub(super) fn write(view: &View, figure: Option<&Figure>, out: &mut dyn Write) -> io::Result<()> {
    let (out, symbols) = (&mut BufWriter::new(out), &symbol_names(view.alphabet));
    let names = &view
        .states()
        .map(|state| view.name(state))
        .collect::<Vec<_>>();
    write!(out, "{{\"version\": 1, \"alphabet\": ")?;
    write_value(symbols, out)?;
    if let Some(other) = view.alphabet.other() {
        write!(out, ", \"other\": ")?;
        write_value(&symbols[other.index()], out)?;
    }
    write!(out, ",\n \"states\": ")?;
    write_list(
        view.states().zip(names).map(|(state, name)| State {
            name,
            start: view.is_start(state),
            accepting: view.accepting[state.index()],
        }),
        out,
    )?;
    write!(out, ",\n \"edges\": ")?;
    let edges = view.states().zip(names).flat_map(|(state, from)| {
        let moves = view.moves(state).into_iter();
        moves.map(move |(symbol, to)| Edge {
            from,
            symbol: symbol.map(|symbol| &*symbols[symbol.index()]),
            to: &names[to.index()],
        })
    });
    write_list(edges, out)?;
    if let Some(figure) = figure {
        write_figure(
            figure,
            &names.iter().map(|name| &**name).collect::<Vec<_>>(),
            out,
        )?;
    }
    writeln!(out, "}}")?;
    out.flush()
}

fn write_figure<'a>(figure: &'a Figure, names: &[&'a str], out: &mut impl Write) -> io::Result<()> {
    // Adding 0.0 turns -0.0 into 0.0.
    let rounded = |length: f64| (length * 1000.0).round() / 1000.0 + 0.0;
    let pair = |point: Point| [point.x, point.y].map(rounded);
    let state = |(state, &name): (&FigureState, &&'a str)| {
        let ([x, y], [width, height]) = (
            pair(state.centre()),
            [state.outline.width(), state.outline.height()].map(rounded),
        );
        DrawnState {
            name,
            x,
            y,
            width,
            height,
            start_arrow: state
                .start_arrow
                .map(|arrow| [arrow.p0, arrow.p1].map(pair)),
        }
    };
    let edge = |edge: &'a FigureEdge| DrawnEdge {
        from: names[edge.from],
        to: names[edge.to],
        spline: [
            edge.spline.p0,
            edge.spline.p1,
            edge.spline.p2,
            edge.spline.p3,
        ]
        .map(pair),
        label: &edge.label.lines,
        label_at: pair(edge.label.area.center()),
    };
    write!(out, ",\n \"figure\": {{\"bounds\": ")?;
    write_value(
        [
            figure.bounds.x0,
            figure.bounds.y0,
            figure.bounds.x1,
            figure.bounds.y1,
        ]
        .map(rounded),
        out,
    )?;
    write!(out, ",\n \"states\": ")?;
    write_list(figure.states.iter().zip(names).map(state), out)?;
    write!(out, ",\n \"edges\": ")?;
    write_list(figure.edges.iter().map(edge), out)?;
    write!(out, "}}")
}
