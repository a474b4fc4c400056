//! The trapezoid rule round an orbit, for any source and any radial equation.
//!
//! Quantities of the modes hold one harmonic a lane, and quantities of the orbit one sample a lane, in chunks. Lanes,
//! masks and fixed point stay in here.

mod aliasing;
mod annulus;
mod fixed;
pub(crate) mod fourier;
mod integral;
mod integrand;
mod phases;
mod polynomial;
mod segments;
mod survey;
mod tabulated;

pub(crate) use aliasing::{Growth, HEIGHTS};
pub(crate) use annulus::{annulus_operations, integrate_laurent, sample_laurent};
pub(crate) use integral::Integral;
pub(crate) use integrand::{Integrand, Oscillating, Place, Sampling, Weights};
pub(crate) use phases::{Exponents, Phases, Squares};
pub(crate) use polynomial::polynomials;
pub(crate) use segments::{Crossing, crossing_load};
pub(crate) use tabulated::{Draft, Extent, Tabulated};
