//! Random orbits and modes at D and at D + 10 digits: the digits must agree, and the error estimate must cover the change.

mod orbits;
mod trials;

pub use orbits::{Family, random_orbit, random_spin};
pub use trials::{Trial, mode_trial, orbit_trial};
