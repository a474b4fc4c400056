//! Bound geodesics (`sec:orbits`).
//!
//! The orbit is sampled evenly in an anomaly ψ with cos χ = (β + cos ψ)/(1 + β cos ψ). β = 0 gives the paper's χ and
//! β = −e the eccentric anomaly; each orbit takes the β that needs the fewest samples. Next to the separatrix an
//! elliptic map of the eccentric anomaly needs fewer still.

mod bound;
mod geodesic;
mod motion;
mod position;
mod shape;
mod strip;
mod whirl;

pub use bound::{Constants, Orbit};
pub(crate) use geodesic::{Geodesic, Samples};
pub use position::Position;
pub(crate) use position::{Moment, locate, locate_seconds};
pub(crate) use shape::Shape;
