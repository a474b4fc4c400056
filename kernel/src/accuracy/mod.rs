//! Sizes, tolerances and errors, and every safety margin by name. Nothing here knows the physics.

mod bounds;
mod digits;
mod logarithm;
pub(crate) mod margin;
mod size;
mod tolerance;
mod widths;

pub(crate) use bounds::{Bounds, Uncertain};
pub(crate) use size::{Measure, Scale, Size, Sizes};
pub(crate) use tolerance::Tolerance;
pub(crate) use widths::{Rung, Widening};
