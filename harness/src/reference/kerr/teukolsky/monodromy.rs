//! cos 2πν as half the trace of the equation's monodromy round both horizons.

use super::equation::{Teukolsky, Wave};
use crate::reference::{
    Error,
    numerics::{Cplx, Jet, Real},
};

/// The contour is the circle |r − 1| = 2, on which the solutions change little in size even at large l.
pub fn cos_2pi_nu(equation: &Teukolsky) -> Result<Real, Error> {
    let (bits, envelope) = (equation.bits(), equation.envelope(Wave::Outgoing));
    // Each step is under a third of the way to a horizon, and about a dozen radians or e-folds at most.
    let steps = 40 + equation.l + 8 * equation.omega.abs().0.to_f64() as i32;
    let corners: Vec<Cplx> = (0..=steps).map(|k| 2 * (2 * Real::pi(bits) * k / steps).cis() + 1).collect();
    let carried = |value: i32, slope: i32| {
        let start = Jet { value: Cplx::new(bits, value), slope: Cplx::new(bits, slope) };
        let mut sides = corners.iter().zip(&corners[1..]);
        sides.try_fold(start, |y, (from, to)| envelope.expansion(from).step(&y, from, &(to - from)))
    };
    let trace = carried(1, 0)?.value + carried(0, 1)?.slope;
    // Φ grows like 2ω log r, so round the circle exp(iΦ) gains the factor exp(−4πω).
    Ok(trace.re() * Real((-4 * Real::pi(bits) * &equation.omega).0.exp()) / 2)
}
