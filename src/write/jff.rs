//! JFLAP 7's XML.

use std::io::{BufWriter, Write};

use html_escape::encode_double_quoted_attribute;

use super::layout;
use super::view::View;
use crate::automaton::{StateId, SymbolId, unused_name};
use crate::diagnostic::cite;
use crate::figure::{Outline, Point, layered_places};
use crate::notation::visible;
use crate::write::measure::Typesetter;
use crate::write::style::Style;
use crate::{Diagnostic, Error, Result, WriteOptions};

/// In pixels. JFLAP draws a state 40 wide.
const SPACING: f64 = 130.0;
const MARGIN: f64 = 80.0;

pub(crate) fn write(
    view: &View,
    options: &WriteOptions,
    notes: &mut Vec<Diagnostic>,
    out: &mut dyn Write,
) -> Result<()> {
    let reads = view
        .alphabet
        .symbols()
        .map(|symbol| read_text(view, symbol))
        .collect::<Vec<_>>();
    for transition in view.transitions.items() {
        view.classes[transition.class.index()]
            .iter()
            .flatten()
            .try_for_each(|symbol| {
                reads[symbol.index()]
                    .as_ref()
                    .map(drop)
                    .map_err(Clone::clone)
            })?;
    }
    let places = places(view, options, notes)?;
    let mut out = BufWriter::new(out);
    writeln!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>"
    )?;
    // JFLAP has one start state, so several get a new one, in a column of its own.
    let new_start = (view.starts.len() != 1).then_some(view.state_count());
    let left = places.iter().map(|place| place.x).fold(0.0, f64::min);
    let top = places.iter().map(|place| place.y).fold(0.0, f64::max);
    let mut state = |id: usize, name: &str, x: f64, y: f64, is_initial: bool, is_final: bool| {
        let name = visible(&name.replace('\n', " ")).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
        writeln!(
            out,
            "\t\t<state id=\"{id}\" name=\"{}\">",
            encode_double_quoted_attribute(&name)
        )?;
        writeln!(
            out,
            "\t\t\t<x>{:.1}</x>\n\t\t\t<y>{:.1}</y>",
            MARGIN + SPACING * x,
            MARGIN + SPACING * (top - y)
        )?;
        let flag = |is_set: bool, element: &'static str| if is_set { element } else { "" };
        writeln!(
            out,
            "{}{}\t\t</state>",
            flag(is_initial, "\t\t\t<initial/>\n"),
            flag(is_final, "\t\t\t<final/>\n")
        )
    };
    for (own, place) in view.states().zip(&places) {
        let (x, is_initial) = (
            place.x - left + f64::from(new_start.is_some()),
            new_start.is_none() && view.is_start(own),
        );
        state(
            own.index(),
            &view.name(own),
            x,
            place.y,
            is_initial,
            view.accepting[own.index()],
        )?;
    }
    if let Some(id) = new_start {
        let name = unused_name("start", |name| {
            view.states().any(|own| view.name(own) == name)
        });
        state(id, &name, 0.0, 0.0, true, false)?;
    }
    let entries = new_start
        .into_iter()
        .flat_map(|id| view.starts.iter().map(move |&start| (id, None, start)));
    let own = |from: StateId| {
        view.moves(from)
            .into_iter()
            .map(move |(symbol, to)| (from.index(), symbol, to))
    };
    for (from, symbol, to) in entries.chain(view.states().flat_map(own)) {
        let read = symbol
            .and_then(|symbol| reads[symbol.index()].as_ref().ok())
            .map_or("<read/>".into(), |text| format!("<read>{text}</read>"));
        writeln!(
            out,
            "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{}</to>\n\t\t\t{read}\n\t\t</transition>",
            to.index()
        )?;
    }
    writeln!(out, "\t</automaton>\n</structure>")?;
    Ok(out.flush()?)
}

/// In steps of `SPACING`. JFLAP draws its own edges, so only the states' places matter.
fn places(view: &View, options: &WriteOptions, notes: &mut Vec<Diagnostic>) -> Result<Vec<Point>> {
    /// In ems: JFLAP's states are circles of one size, whatever their names.
    const OUTLINE: Outline = Outline {
        size: Point::new(2.4, 2.4),
        is_round: true,
    };
    const EMS_PER_STEP: f64 = 5.4;
    if options.layout.is_none() && !view.is_small() {
        let targets = |state: StateId| {
            view.transitions[state.index()]
                .iter()
                .map(|transition| transition.target)
        };
        return Ok(layered_places(view.state_count(), &view.starts, targets));
    }
    let style = Style::new(view, options);
    let graph = view.graph(&view.drawn_edges(), OUTLINE, style.direction(), |lines| {
        Typesetter::Graphviz.label_size(lines)
    });
    let figure = layout::figure(view, &graph, &style, layout::chosen(view, options), notes)?;
    Ok(figure
        .places
        .iter()
        .map(|&place| place * EMS_PER_STEP.recip())
        .collect())
}

/// The symbol as the content of `<read>`.
fn read_text(view: &View, symbol: SymbolId) -> Result<String> {
    let refuse = |reason: &str| {
        let message = format!(
            "JFLAP cannot hold the symbol {}: {reason}",
            cite(view.spelling.text(Some(symbol)))
        );
        Err(Error::unwritable(
            message,
            "use symbols of one character, declared with --alphabet, or write -T dot",
        ))
    };
    let Some(text) = view.alphabet.text(symbol) else {
        return refuse("it has no symbol for all others");
    };
    match text.chars().collect::<Vec<_>>()[..] {
        ['['] => refuse("it would open a range"),
        [space @ (' ' | '\t' | '\n' | '\r')] => Ok(format!("&#{};", u32::from(space))),
        ['\0'..='\x1f' | '\u{fffe}' | '\u{ffff}'] => refuse("XML has no such character"),
        [_] => Ok(encode_double_quoted_attribute(text).into_owned()),
        _ => refuse("several characters would be read as a word"),
    }
}
