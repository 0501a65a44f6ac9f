//! The operations under which regular languages are closed.

mod boolean;
mod product;
mod splice;

pub use product::Combination;
