//! Spectral source integration (`eqn:CfromEbar`) for neighbouring harmonics of one multipole.
//!
//! The integrand at −ψ is the conjugate of that at ψ if the radial function is real, so each real function needs half
//! the orbit only.

mod harmonics;
pub(crate) mod powers;
mod projections;
pub(crate) mod taylor;
mod terms;

pub(crate) use harmonics::{Harmonics, sampling};
pub(crate) use projections::Projections;
pub(crate) use terms::Source;
