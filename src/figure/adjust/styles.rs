//! Validates the colours and line styles in an overlay. An overlay is a DOT file in which the user
//! adjusts a figure by hand.

use crate::automaton::{AttributeMap, FirstNotes, Place, StateAdjustment};
use crate::diagnostic::cite;
use crate::figure::Colour;
use crate::figure::style::DRAWN_STYLES;
use crate::view::View;
use crate::{Result, StateId, WriteOptions};

/// Checks the Graphviz attributes that set the look of one state or edge.
///
/// An invalid colour or pen width is an error. An unsupported value of the `style` attribute only
/// adds a note.
pub(super) fn check(
    attributes: &AttributeMap,
    place: &Place,
    notes: &mut FirstNotes,
) -> Result<()> {
    for (name, value) in attributes {
        let help = match name.as_str() {
            "style" => {
                if let Some(word) = value
                    .split([',', ' '])
                    .find(|word| !DRAWN_STYLES.contains(&word.to_lowercase().as_str()))
                {
                    let message = format!(
                        "the style {} was ignored, since figures do not support it",
                        cite(word)
                    );
                    notes.add("style", || {
                        place.note(
                            message,
                            "choose from solid, dashed, dotted, bold and filled",
                        )
                    });
                }
                continue;
            }
            "penwidth"
                if value
                    .parse()
                    .is_ok_and(|width: f64| width.is_finite() && width >= 0.0) =>
            {
                continue;
            }
            "penwidth" => "write a number such as 2",
            _ if Colour::parse(value).is_some() => continue,
            _ => "write an X11 name such as lightblue, or \"#rrggbb\"",
        };
        return Err(place.error(
            format!("{} is not a valid value for {name}", cite(value)),
            help,
        ));
    }
    Ok(())
}

/// Adds a note if `adjustment` gives a `fillcolor` to a state that lacks `style=filled`, because
/// the colour then has no effect.
pub(super) fn note_unused_fill(
    adjustment: &StateAdjustment,
    view: &View,
    state: StateId,
    options: &WriteOptions,
    notes: &mut FirstNotes,
) {
    let by_flag = options
        .node_attributes
        .iter()
        .rfind(|(name, _)| name == "style");
    let in_input = view
        .appearance
        .markup
        .states
        .get(&view.original(state))
        .filter(|_| !options.plain);
    let style = (adjustment.style.get("style"))
        .or(by_flag.map(|(_, value)| value))
        .or(in_input.and_then(|own| own.get("style")));
    if adjustment.style.contains_key("fillcolor")
        && !style.is_some_and(|style| style.contains("filled"))
    {
        notes.add("fill", || {
            adjustment.place.note(
                "`fillcolor` has no effect, since this state is not filled",
                "add style=filled",
            )
        });
    }
}
