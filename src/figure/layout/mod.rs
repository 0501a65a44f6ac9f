//! Computes the positions of a figure's states, edges and labels. Lengths are in ems of the label
//! font, and y points up.
//!
//! The input is a `graph::Graph` and the output is an `arrangement::Arrangement`. The default
//! layout imitates the figures in textbooks, so its submodule is called `book`. It runs in stages
//! that have their own submodules:
//!
//! 1. `flow` classifies the edges as forward or backward.
//! 2. `structure` detects well-known shapes, such as trees and product automata.
//! 3. `grid` searches for a good assignment of states to grid cells.
//! 4. `spacing` and `spread` turn cells into coordinates.
//! 5. `routing` chooses edge curves and label positions.
//!
//! The other submodules are:
//!
//! - `fixed`: lays out a figure whose state positions are given, or come from `layers`.
//! - `layers`: puts the states in columns by their distance from the start.
//! - `reroute`: updates a layout after the user's edits.
//! - `sequence`: lays out an automaton that changes step by step.
//! - `geometry`: provides curves, angles and distances.
//! - `budget`: limits the work of a layout.
//!
//! A layout is the same on every machine, because its limits count operations instead of time, and
//! all arithmetic is exactly rounded or done in software.
//!
//! The layout sees only the sizes of names and labels, never their text. It does not know the
//! output format either. Edges use only curves that TikZ can express, so every format can draw the
//! same geometry.
//!
//! docs/design.md has a glossary.

mod arrangement;
mod book;
mod budget;
mod fixed;
mod flow;
mod geometry;
mod graph;
mod grid;
mod layers;
mod reroute;
mod routing;
mod sequence;
mod spacing;
mod spread;
mod structure;
#[cfg(test)]
mod tests;

pub(super) use arrangement::Arrangement;
pub(super) use book::{book, book_positions};
pub(super) use budget::Budget;
pub(super) use fixed::{at_positions, in_layers};
pub(super) use flow::{Flow, Role};
pub(crate) use geometry::{Bend, Compass, Outline, Vec2Ext};
pub(crate) use graph::PAGE_WIDTH;
pub(super) use graph::{Direction, EdgeOverrides, Graph, GraphEdge};
pub(super) use grid::Group;
pub(super) use layers::layered_positions;
pub(super) use reroute::rerouted;
pub(super) use routing::{START_ARROW_LENGTH, beside};
pub(super) use sequence::{StageGraph, in_sequence};
pub(super) use structure::evident_groups;
