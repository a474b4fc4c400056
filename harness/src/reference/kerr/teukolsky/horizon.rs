//! The solution that is ingoing at the horizon, from a series of Jaffé's kind.
//!
//! With u = (r − r₊)/(r − r₋), its envelope is y ∝ (1 − u)⁵ Σ aₙuⁿ. Unlike a series in r − r₊, this converges at
//! every radius however close the two horizons are. With q = K(r₊)/(r₊ − r₋),
//!
//! (n + 1)(n + 3 − 2iq) aₙ₊₁ = [(2n + 5)(n + 2i(ωr₊ − q)) + 5n + 11 + λ] aₙ − (n + 4)(n + 2 − 2iq + 4iω) aₙ₋₁.

use super::equation::{Teukolsky, Wave};
use crate::reference::{
    Error,
    kerr::hole::Hole,
    numerics::{Cplx, Jet, Real, taylor::Stepper},
};

const MAX_TERMS: i32 = 1_000_000;
/// The series cancels by about exp 2ω(r − r₊), so it is summed only within this many radians of the horizon.
const MAX_PHASE: i32 = 4;

/// The ingoing envelope at `r` of R⁻ → Δ² exp(−iκr*), where κ = ω − ma/(2r₊).
pub fn ingoing_envelope(equation: &Teukolsky, r: &Real) -> Result<Jet, Error> {
    let Hole { a, r_plus, separation, .. } = &equation.hole;
    let q = equation.k(r_plus) / separation;
    // Out to X separations the series takes about X terms per bit, and beyond it the steps take about |q|/16X.
    let cheapest = separation * (q.abs().sqrt() + 2) / 4;
    let reach = Real(cheapest.0.min(&(MAX_PHASE / &equation.omega.abs()).0));
    let anchor = Real((reach + r_plus).0.min(&r.0));
    // Φ − κr* at the horizon.
    let phase = equation.m * a * (2 * (separation / 2).ln() / r_plus + 1) / 2;
    equation.envelope(Wave::Ingoing).carry(series(equation, &q, &anchor)? * phase.cis(), &anchor, r)
}

/// The envelope that is 1 at the horizon.
fn series(equation: &Teukolsky, q: &Real, r: &Real) -> Result<Jet, Error> {
    let Teukolsky { hole: Hole { r_plus, r_minus, separation, .. }, omega, lambda, .. } = equation;
    let bits = equation.bits();
    let (u, rest) = ((r - r_plus) / (r - r_minus), separation / (r - r_minus));
    let (of_next, of_this, of_last) =
        ((-2 * q).times_i(), (2 * (omega * r_plus - q)).times_i(), (4 * omega - 2 * q).times_i());
    let (mut last, mut term) = (Cplx::new(bits, 0), Cplx::new(bits, 1));
    let (mut sum, mut moment) = (term.clone(), last.clone());
    for n in 0..MAX_TERMS {
        let this = ((&of_this + n) * (2 * n + 5) + (5 * n + 11) + lambda) * &term;
        let next = (this - (&of_last + (n + 2)) * (n + 4) * last * &u) * &u / ((&of_next + (n + 3)) * (n + 1));
        (last, term) = (term, next);
        sum += &term;
        moment += &(&term * (n + 1));
        // The tail is about 1/(1 − u) terms long.
        if last.log2().max(term.log2()) < sum.log2() + rest.log2() - i64::from(bits) {
            let slope = (moment * &rest / &u - 5 * &sum) / (r - r_minus);
            return Ok(Jet { value: sum, slope } * rest.powi(5));
        }
    }
    Err(Error::Limit(format!("the series at the horizon needs more than {MAX_TERMS} terms")))
}
