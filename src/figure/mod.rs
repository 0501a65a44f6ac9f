//! Where states, edges and labels go. Lengths are in ems of the labels' font, with y upward.
//!
//! `flow` finds which way each edge runs. `grid` places the states by that, `spacing` turns cells
//! into lengths, and `routing` bends the edges and sets the labels. Each step lowers a cost that
//! stands for a typesetter's habits. All effort is counted in steps and all arithmetic is exactly
//! rounded or done in software, so a figure is the same on every machine.

mod book;
mod flow;
mod geometry;
mod graph;
mod grid;
mod hints;
mod layers;
mod routing;
mod spacing;
#[cfg(test)]
mod tests;

pub(crate) use book::{book, is_small};
pub(crate) use geometry::{Bearing, Course, Curve, Outline, Point};
pub(crate) use graph::{Direction, Graph, GraphEdge, PAGE_WIDTH};
pub(crate) use hints::Hints;
pub(crate) use layers::layered_places;
pub(crate) use routing::{Figure, Route};
pub(crate) use spacing::{at_places, in_layers};
