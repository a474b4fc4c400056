//! The labels of a mode.

use crate::reference::{Error, error::require, mode::MAX_N, radial::check_l};

/// The labels of the mode with frequency ω = mΩ_φ + kΩ_θ + nΩ_r.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Indices {
    /// The spheroidal harmonic, from 2 to 500.
    pub l: i32,
    /// The azimuthal harmonic, from −l to l.
    pub m: i32,
    /// The polar harmonic, within ±10,000.
    pub k: i32,
    /// The radial harmonic, within ±10,000.
    pub n: i32,
}

impl Indices {
    pub(super) fn check(self) -> Result<(), Error> {
        check_l_and_m(self.l, self.m)?;
        let in_range = [self.k, self.n].iter().all(|harmonic| (-MAX_N..=MAX_N).contains(harmonic));
        require(in_range, &format!("k and n must be within ±{MAX_N}"))
    }
}

pub(super) fn check_l_and_m(l: i32, m: i32) -> Result<(), Error> {
    check_l(l)?;
    require((-l..=l).contains(&m), "m must be between −l and l")
}
