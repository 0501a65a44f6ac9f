//! Where states, edges and labels go.

pub(crate) mod geometry;
mod point;
pub(crate) mod routing;

pub(crate) use point::{Point, fits_page};
