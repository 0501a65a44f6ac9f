//! Points, areas and curves.

mod area;
mod curve;
mod point;

pub(crate) use area::{Area, Outline};
pub(crate) use curve::{Course, Curve};
pub(crate) use point::{Bearing, Point};
