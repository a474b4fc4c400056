//! Bound geodesics, with spin and without.
//!
//! The radial motion r = p/(1 + e cos χ) is sampled evenly in an anomaly ψ with cos χ = (β + cos ψ)/(1 + β cos ψ). β = 0
//! gives the paper's χ and β = −e the eccentric anomaly; each orbit takes the β that needs the fewest samples. Next to the
//! separatrix an elliptic map of the eccentric anomaly needs fewer still.

mod anomaly;
mod bound;
mod constants;
pub(crate) mod kerr;
pub(crate) mod schwarzschild;
mod shape;
mod strip;
mod whirl;

pub use bound::Orbit;
pub use constants::Constants;
pub use kerr::{Conserved, Elements, Rates, separatrix};
pub use schwarzschild::Position;
pub(crate) use shape::Shape;
pub(crate) use strip::Harmonic;
