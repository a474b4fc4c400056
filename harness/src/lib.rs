//! Checks on emri-flux that rest on MPFR: an independent [`reference`](mod@reference) for the physics, and the
//! Bessel and Airy analysis of the enhancement functions.

pub mod airy;
pub mod bridge;
pub mod compare;
pub mod kernel;
pub mod reference;
pub mod sweep;

pub use rug;
