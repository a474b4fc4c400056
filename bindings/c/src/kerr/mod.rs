//! Spinning black holes and inclined orbits. The options and the results of these calls can grow.

mod amplitudes;
mod harmonic;
mod input;
mod mode;
mod orbit;
mod radial;
mod total;
