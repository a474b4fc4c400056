//! The black hole at one working precision.

use crate::reference::{
    Error, Exact,
    error::require,
    numerics::{Real, confirm::bits_to_resolve},
};

#[derive(Clone)]
pub struct Hole {
    pub a: Real,
    /// The horizons, 1 ± √(1 − a²).
    pub r_plus: Real,
    pub r_minus: Real,
    /// d = r₊ − r₋.
    pub separation: Real,
}

impl Hole {
    pub fn new(a: Real) -> Self {
        let root = ((1 - &a) * (&a + 1)).sqrt();
        Self { a, r_plus: &root + 1, r_minus: 1 - &root, separation: 2 * root }
    }

    /// Δ = r² − 2r + a².
    pub fn delta(&self, r: &Real) -> Real {
        (r - &self.r_plus) * (r - &self.r_minus)
    }

    /// r*, with dr*/dr = (r² + a²)/Δ.
    pub fn tortoise(&self, r: &Real) -> Real {
        let part = |horizon: &Real| horizon * ((r - horizon) / 2).ln();
        2 * (part(&self.r_plus) - part(&self.r_minus)) / &self.separation + r
    }
}

pub fn check_spin(a: &Exact) -> Result<(), Error> {
    require(a.rational().abs() < 1, "the spin must be between −1 and 1, and neither of them")
}

/// The bits that keep a and 1 − |a| from being rounded away.
pub fn spin_guard_bits(a: &Exact) -> u32 {
    bits_to_resolve(&[a.rational(), a.rational().abs() - 1])
}
