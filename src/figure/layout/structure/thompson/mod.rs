//! Detects and lays out NFAs built by Thompson's construction.
//!
//! The submodules are:
//!
//! - `parse`: recovers the nesting of the regular expression.
//! - `draw`: positions the states.
//! - `arcs`: chooses the curves of each Kleene star's ε-edges.

mod arcs;
mod draw;
mod parse;

use super::skeleton::Skeleton;
use super::{CERTAIN_GAIN, Pattern};

pub(super) fn find(skeleton: &Skeleton, is_taken: &[bool]) -> Option<Pattern> {
    let parser = parse::Parser {
        skeleton,
        is_taken,
        epsilon: skeleton.graph.epsilon?,
    };
    let series = skeleton
        .order
        .iter()
        .find_map(|&first| parser.whole(first))?;
    let (positions, bends) = draw::draw(&series, skeleton);
    Some(Pattern {
        positions,
        bends,
        gain_per_link: CERTAIN_GAIN,
    })
}
