//! Bending edges and setting labels, once the states have their places.

mod courses;
mod figure;
mod labels;
mod router;
mod scene;
mod strand;

pub(super) use courses::rough_courses;
pub(crate) use figure::{Figure, Route};
pub(super) use router::{Effort, route};
pub(super) use scene::Scene;
pub(super) use strand::Strand;
