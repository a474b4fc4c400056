//! The series of Mano, Suzuki and Takasugi for the Teukolsky equation with s = −2, at ω > 0.

mod monodromy;
mod nu;
mod recurrence;
mod series;

use super::numerics::{Cplx, Real, confirm::lost_bits};

/// What the series of one (l, ω) share.
pub(super) struct Mst {
    l: i32,
    epsilon: Real,
    /// On the branch l − 1/2 ≤ Re ν ≤ l, Im ν ≥ 0.
    pub nu: Cplx,
    /// The n at which the continued fractions meet and aₙ = 1.
    pivot: i32,
}

/// The bits that the series are expected to lose. At low frequency ν − l is of order ε², and the poles at integer ν
/// cancel; at high frequency the terms do.
fn guard_bits(l: i32, epsilon: &Real) -> u32 {
    32 + 2 * l.unsigned_abs() + 4 * lost_bits(-epsilon.log2()) + (16.0 * epsilon.0.to_f64()) as u32
}
