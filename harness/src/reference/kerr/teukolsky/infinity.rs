//! The solutions that are pure waves at infinity, from their series in 1/x, where x = r − r₊.
//!
//! The envelope's equation turns xʲ into raised(j) xʲ⁺¹ + kept(j) xʲ + lowered(j) xʲ⁻¹, which gives a recurrence of
//! three terms. Its series is asymptotic. At ω = 0 nothing is raised, and the series converges.

use super::equation::{Envelope, Teukolsky, Wave};
use crate::reference::{
    Error,
    numerics::{
        Cplx, Jet, Real,
        taylor::{Expansion, Stepper},
    },
};

/// The terms have a factor that falls like (2r₊/x)ᵏ, which is at most 4⁻ᵏ beyond this x.
const INNERMOST: i32 = 16;
/// The terms first grow by about exp(λ/2ωx). Keeping ωx above λ over this holds that to 12 bits.
const BARRIER_DIVISOR: i32 = 16;

/// The least radius at which the series reach the working precision.
pub fn far_radius(equation: &Teukolsky) -> Real {
    let Teukolsky { hole, l, omega, lambda, .. } = equation;
    let innermost = &hole.r_plus + INNERMOST;
    if omega.0.is_zero() {
        // The terms first grow by about exp(2l/x).
        return innermost + *l;
    }
    // The least term is about exp(−2ωx), so this leaves almost half as many bits again to spare.
    (lambda.abs() / BARRIER_DIVISOR + equation.bits() as i32 / 2) / omega.abs() + innermost
}

/// The envelope at `r` of R → r³ exp(iωr*) or of R → r⁻¹ exp(−iωr*). At ω = 0 both are R → r^(1−l).
pub fn far_envelope(envelope: Envelope, r: &Real) -> Result<Jet, Error> {
    let anchor = Real(far_radius(envelope.equation).0.max(&r.0));
    envelope.carry(series(envelope, &anchor)?, &anchor, r)
}

fn series(envelope: Envelope, r: &Real) -> Result<Jet, Error> {
    let Teukolsky { hole, l, omega, .. } = envelope.equation;
    let (x, bits, is_static) = (r - &hole.r_plus, r.bits(), omega.0.is_zero());
    let Expansion { p, q, s } = envelope.expansion(&hole.r_plus.complex());
    let raised = |j: i32| (&q[2] * j + &s[1]) * &x;
    let kept = |j: i32| (&q[1] + (j - 1)) * j + &s[0];
    let lowered = |j: i32| (&p[1] * (j - 1) + &q[0]) * j / &x;
    let leading = match (envelope.wave, is_static) {
        (Wave::Outgoing, false) => 3,
        (Wave::Ingoing, false) => -5,
        (Wave::Outgoing, true) => 1 - l,
        (Wave::Ingoing, true) => -3 - l,
    };

    let (mut last, mut term) = (Cplx::new(bits, 0), Cplx::new(bits, 1));
    let (mut sum, mut moment) = (term.clone(), &term * leading);
    // A series that has not converged after a few terms per bit has passed its least term.
    for j in (leading - 4 * bits as i32..leading).rev() {
        let next = match is_static {
            true => -lowered(j + 1) * &term / kept(j),
            false => -(kept(j + 1) * &term + lowered(j + 2) * last) / raised(j),
        };
        (last, term) = (term, next);
        sum += &term;
        moment += &(&term * j);
        if last.log2().max(term.log2()) < -i64::from(bits) {
            return Ok(Jet { value: sum, slope: moment / &x } * x.powi(leading));
        }
    }
    Err(Error::Precision("the series at infinity does not reach the working precision".into()))
}
