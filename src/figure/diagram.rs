//! Collects the text and styles of a figure's states and edges, before measuring and layout.

use super::adjust::Changes;
use super::graphviz::Attributes;
use super::style::{Highlights, Palette, Style, StyleReader};
use crate::automaton::{AttributeMap, Markup, Transition};
use crate::diagnostic::cite;
use crate::notation::to_tex::TextKind;
use crate::notation::{EPSILON, Piece, Syntax};
use crate::view::{NameWidth, Notation, View};
use crate::{Diagnostic, Error, Limits, Result, StateId, WriteOptions};

#[derive(Clone)]
pub(crate) struct Diagram {
    /// The states, in the order of the [`View`]. Edges refer to states by index into this list.
    pub states: Vec<DiagramState>,
    pub edges: Vec<DiagramEdge>,
    pub shared: Shared,
    pub caption: Vec<String>,
    pub start_text: Vec<String>,
    /// The text that edge labels use for ε.
    pub epsilon: String,
    pub notes: Vec<Diagnostic>,
}

/// The attributes, colours and default styles that apply to a whole figure.
#[derive(Clone, Debug)]
pub(crate) struct Shared {
    pub attributes: Attributes,
    pub palette: Palette,
    /// The style of a state that has no attributes of its own.
    pub plain_state: Style,
    /// The style of an edge that has no attributes of its own.
    pub plain_edge: Style,
    pub caption: Style,
}

#[derive(Clone)]
pub(crate) struct DiagramState {
    /// The state's ID in the automaton. It may differ from the state's index in the diagram.
    pub id: StateId,
    pub name: String,
    pub lines: Vec<String>,
    pub is_start: bool,
    pub is_accepting: bool,
    pub style: Style,
}

/// One drawn edge, which represents all transitions from one state to another.
#[derive(Clone)]
pub(crate) struct DiagramEdge {
    pub from: StateId,
    pub to: StateId,
    pub lines: Vec<String>,
    pub kind: TextKind,
    pub style: Style,
}

impl Diagram {
    /// Builds the diagram for `view`, without any manual edits. To include the user's edits, such
    /// as new labels and colours, use [`changed`](Self::changed).
    pub(super) fn new(
        view: &View,
        options: &WriteOptions,
        width: NameWidth,
        limits: &Limits,
    ) -> Result<Self> {
        Diagram::changed(
            view,
            options,
            width,
            Notation::Figure,
            &Changes::default(),
            limits,
        )
    }

    pub(super) fn changed(
        view: &View,
        options: &WriteOptions,
        width: NameWidth,
        notation: Notation,
        changes: &Changes,
        limits: &Limits,
    ) -> Result<Self> {
        view.check_room_to_draw(limits)?;
        let no_markup = Markup::default();
        let markup = if options.plain {
            &no_markup
        } else {
            &view.appearance.markup
        };
        let (mut styles, mut notes) = (StyleReader::default(), changes.notes.clone());
        let highlights = Highlights::new(view, options, limits, &mut notes)?;

        let (mut states, mut has_new_labels) = (Vec::new(), false);
        for state in view.states() {
            let own = markup.states.get(&view.original(state));
            let change = changes.states.get(&state);
            let mut attributes = layered(
                &view.appearance.node,
                own.map(|own| &**own),
                &options.node_attributes,
            );
            attributes.extend(change.into_iter().flat_map(|change| change.style.clone()));
            let mut style = styles.state(&attributes);
            if highlights.states.contains(&state) {
                style.highlight_state();
            }
            let typeset =
                || (notation == Notation::Figure).then(|| view.typeset_lines(state, width))?;
            let new_lines = change
                .and_then(|change| change.lines.clone())
                .or_else(typeset);
            has_new_labels |= new_lines.is_some();
            states.push(DiagramState {
                id: view.original(state),
                name: view.name(state).replace('\n', " "),
                lines: new_lines.unwrap_or_else(|| view.state_lines(state, width)),
                is_start: view.is_start(state),
                is_accepting: view.accepting[state.index()],
                style,
            });
        }

        let attributes = if has_new_labels {
            Attributes::for_labels(
                view,
                options,
                states.iter().map(|state| state.lines.clone()),
            )
        } else {
            Attributes::new(view, options, width)
        };

        let epsilon = epsilon_text(view, options)?;
        let (mut edges, mut scratch) = (Vec::new(), Vec::new());
        for from in view.states() {
            for bundle in view.bundles(from, &mut scratch) {
                let (to, own) = (bundle[0].target, edge_markup(view, markup, from, bundle));
                let mut attributes = layered(&view.appearance.edge, own, &options.edge_attributes);
                attributes.extend(
                    changes
                        .edges
                        .get(&(from, to))
                        .into_iter()
                        .flat_map(|change| change.style.clone()),
                );
                let mut style = styles.edge(&attributes);
                if highlights.edges.contains(&(from, to)) {
                    style.highlight_edge();
                }
                let lines = view.label_lines_as_written(from, bundle, epsilon, notation);
                edges.push(DiagramEdge {
                    from,
                    to,
                    lines,
                    kind: TextKind::Symbols,
                    style,
                });
            }
        }

        // A graph `label` attribute overrides any other caption. In its value, `\n` means a line
        // break, as in Graphviz.
        let caption = attributes
            .graph
            .get("label")
            .map(|label| label.replace("\\n", "\n"))
            .or(changes.caption.clone())
            .or(markup.caption.clone());
        let shared = Shared::new(attributes, view, options, &mut styles);
        notes.extend(styles.note);
        Ok(Diagram {
            states,
            edges,
            shared,
            caption: lines(caption.as_deref()),
            start_text: lines(options.start_text.as_deref()),
            epsilon: epsilon.into(),
            notes,
        })
    }

    /// Returns an error if the estimated memory for laying out the figure exceeds the limit.
    pub(super) fn check_room_to_lay_out(&self, limits: &Limits) -> Result<()> {
        /// The memory limit is not checked if the layout is estimated to need at most this many
        /// bytes. A low limit therefore never rejects a small figure.
        const ALWAYS_ALLOWED: usize = 4 << 20;
        /// The estimated memory, in bytes, that laying out one state or edge needs. It covers up to
        /// three candidate curves, the text and the finished shape.
        const BYTES_PER_ITEM: usize = 2_000;
        /// The estimated memory, in bytes, needed to typeset one byte of label text.
        const BYTES_PER_LETTER: usize = 200;
        let names = self.states.iter().map(|state| &state.lines);
        let texts = names.chain(self.edges.iter().map(|edge| &edge.lines));
        let bytes = texts.fold(0, |sum: usize, lines| {
            let letters: usize = lines.iter().map(String::len).sum();
            sum.saturating_add(letters.saturating_mul(BYTES_PER_LETTER))
                .saturating_add(BYTES_PER_ITEM)
        });
        if bytes <= ALWAYS_ALLOWED {
            return limits.cancel.check();
        }
        limits.check_memory(bytes, "laying out the figure")
    }
}

impl Shared {
    fn new(
        attributes: Attributes,
        view: &View,
        options: &WriteOptions,
        styles: &mut StyleReader,
    ) -> Self {
        let graph = layered(&view.appearance.graph, None, &options.graph_attributes);
        let mut palette = Palette::of(options.theme);
        palette.background = styles.colour(&graph, "bgcolor").or(palette.background);
        Shared {
            plain_state: styles.state(&layered(
                &view.appearance.node,
                None,
                &options.node_attributes,
            )),
            plain_edge: styles.edge(&layered(
                &view.appearance.edge,
                None,
                &options.edge_attributes,
            )),
            caption: Style {
                text_colour: styles.colour(&graph, "fontcolor"),
                ..Style::default()
            },
            attributes,
            palette,
        }
    }
}

fn lines(text: Option<&str>) -> Vec<String> {
    text.unwrap_or("")
        .trim_end()
        .lines()
        .map(String::from)
        .collect()
}

/// Merges the input's defaults, the attributes of one state or edge (`own`), and the attributes
/// from the options (`given`). Later ones override earlier ones.
fn layered(
    defaults: &AttributeMap,
    own: Option<&AttributeMap>,
    given: &[(String, String)],
) -> AttributeMap {
    let mut all = defaults.clone();
    all.extend(own.cloned().unwrap_or_default());
    all.extend(given.iter().cloned());
    all
}

/// Returns the attributes that the input gave to an edge. `bundle` holds the transitions that are
/// drawn as this one edge. The first transition with attributes supplies them.
fn edge_markup<'a>(
    view: &View,
    markup: &'a Markup,
    from: StateId,
    bundle: &[Transition],
) -> Option<&'a AttributeMap> {
    if markup.edges.is_empty() {
        return None;
    }
    let (from, to) = (view.original(from), view.original(bundle[0].target));
    let style = view
        .symbols(bundle)
        .into_iter()
        .find_map(|symbol| markup.edges.get(&(from, symbol, to)))?;
    Some(style)
}

/// Returns the text that stands for ε in edge labels. The user can choose this text with
/// `options.epsilon_text`.
///
/// Fails if the chosen text is also a symbol of the alphabet. Also fails if this crate's label
/// parser might not read the text as a single item, as with `a,b`.
fn epsilon_text<'a>(view: &View, options: &'a WriteOptions) -> Result<&'a str> {
    let Some(text) = options.epsilon_text.as_deref() else {
        return Ok(EPSILON);
    };
    let fault = match &Syntax::default().parse(text).0[..] {
        _ if view.alphabet.named_symbol(text).is_some() => "is a symbol of the alphabet",
        [Piece::Epsilon] if !text.contains(',') => return Ok(text),
        [Piece::Plain(plain)] if plain == text && text.chars().all(is_safe_in_epsilon) => {
            return Ok(text);
        }
        _ => "could be misread in an edge label",
    };
    Err(Error::invalid(
        format!("the ‹--epsilon-text› {} {fault}", cite(text)),
        "choose another, such as λ or eps",
    ))
}

fn is_safe_in_epsilon(character: char) -> bool {
    !character.is_whitespace() && !character.is_control() && !",'\"\\()[]{}".contains(character)
}
