//! Reads a `\matrix` by rewriting each cell as a scope that is shifted to the cell's position.

use kurbo::Point;

use super::Reader;
use super::node::NodeOperation;
use crate::read::tikz::tex::{Cursor, Kind, Parsed, Token, characters, split, split_once, trimmed};

/// The assumed distance between the centres of adjacent matrix cells, in centimetres.
const CELL_SPACING: f64 = 2.0;

impl<'a> Reader<'a> {
    /// Rewrites each cell of `matrix` as ordinary TikZ code, in a scope that is shifted to the
    /// cell's position. Pushes that code onto the front of the input, so that it is parsed next.
    ///
    /// `corner` is the position of the top left cell.
    pub(super) fn insert_cells(
        &mut self,
        matrix: &NodeOperation<'_, 'a>,
        corner: Point,
    ) -> Parsed<()> {
        let origin = matrix.origin;
        let typed = |text: &str| characters(text, origin);
        let mut tokens = typed("{[");
        for &list in &matrix.options {
            tokens.extend([list, &typed(",")].concat());
        }
        tokens.extend(typed("reset cm]"));
        let ends_cell = |token: Token| {
            token.is('&') || matches!(token.command(), Some("&" | "pgfmatrixnextcell"))
        };
        for (row, cells) in (1..).zip(split(matrix.text, |token| token.command() == Some("\\"))) {
            for (column, cell) in (1..).zip(split(cells, ends_cell)) {
                let (x, y) = (
                    corner.x + CELL_SPACING * f64::from(column - 1),
                    corner.y - CELL_SPACING * f64::from(row - 1),
                );
                let styles = format!("column {column},row {row},row {row} column {column}");
                tokens.extend(typed(&format!("{{[shift={{({x}cm,{y}cm)}},{styles}]")));
                let mut cell = Cursor::new(cell);
                // Skip extra column or row spacing, as in `&[1cm]` or `\\[5mm]`.
                cell.enclosed('[', ']')?;
                let is_statement = cell
                    .peek()
                    .and_then(Token::command)
                    .and_then(super::commands::keys_of_path)
                    .is_some();
                let is_node = !cell.rest.is_empty() || matrix.keys.fills_empty_cells;
                if matrix.keys.has_text_cells && is_node && !is_statement {
                    let (options, text) = match cell.eat("|").then(|| split_once(cell.rest, '|')) {
                        Some((options, text)) => (options, text.unwrap_or_default()),
                        None => (&[][..], cell.rest),
                    };
                    let name = matrix.keys.names.last().map_or("", String::as_str);
                    tokens.push(origin.with(Kind::Command("node")));
                    tokens.extend(typed(&format!("[name={name}-{row}-{column}]")));
                    tokens.extend([options, &typed("{"), trimmed(text), &typed("};")].concat());
                } else {
                    tokens.extend(cell.rest);
                }
                tokens.extend(typed("}"));
                self.tex.input.budget.check_room(tokens.len(), origin.at)?;
            }
        }
        tokens.extend(typed("}"));
        self.tex.input.insert(&tokens, origin)
    }
}
