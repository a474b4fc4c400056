//! cos 2πν as half the trace of the Regge-Wheeler equation's monodromy round r = 0 and r = 2.

use crate::reference::{
    Error,
    numerics::{Cplx, Jet, Real},
    taylor::ReggeWheeler,
};

/// The contour is the circle |r − 1| = 2, on which the solutions change little in size even at large l. The equation
/// is real, so if T carries (X, X′) along the upper half, the whole circuit is conj(T)⁻¹ T.
pub(super) fn cos_2pi_nu(equation: &ReggeWheeler) -> Result<Real, Error> {
    let bits = equation.omega.bits();
    let steps = 16 + equation.l / 2 + 2 * equation.omega.0.to_f64() as i32;
    let corner = |k: i32| 2 * (Real::pi(bits) * k / steps).cis() + 1;
    let carried = |value: i32, slope: i32| {
        let start = Jet { value: Cplx::new(bits, value), slope: Cplx::new(bits, slope) };
        (0..steps).try_fold(start, |x, k| equation.step(&x, &corner(k), &(corner(k + 1) - corner(k))))
    };
    let (first, second) = (carried(1, 0)?, carried(0, 1)?);
    // det T = f(3)/f(−1) = 1/9, since f times the Wronskian is constant.
    Ok(9 * (first.value * second.slope.conj() - second.value * first.slope.conj()).re())
}
