//! The paper's orbits (`sec:orbits`), in the equator of a black hole without spin.

mod elements;
mod geodesic;
mod geometry;
mod motion;
mod position;

pub(crate) use geodesic::{Geodesic, Samples};
pub(crate) use geometry::{Frequencies, Schwarzschild};
pub use position::Position;
pub(crate) use position::{Moment, locate, locate_seconds};
