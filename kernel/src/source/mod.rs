//! Spectral source integration (`eqn:CfromEbar`) for neighbouring harmonics of one multipole.
//!
//! The way in mirrors the way out, so only half of the orbit is sampled.

pub(crate) mod powers;
mod projections;
pub(crate) mod regge_wheeler;
pub(crate) mod teukolsky;

pub(crate) use projections::{Projections, Wanted};
