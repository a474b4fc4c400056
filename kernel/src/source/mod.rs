//! Spectral source integration (`eqn:CfromEbar`) for up to eight neighbouring harmonics of one multipole.
//!
//! Quantities of the modes hold one harmonic a lane, and quantities of the orbit one sample a lane. The integrand at −ψ
//! is the conjugate of that at ψ if the radial function is real, so each real function needs half the orbit only.

mod powers;
mod sum;
mod taylor;
mod terms;

pub(crate) use powers::integrate as integrate_powers;
pub(crate) use sum::{Integral, Integrand};
pub(crate) use taylor::integrate as integrate_taylor;
pub(crate) use terms::Source;

use crate::number::PerLane;

/// ∫ X∓ S dt/(W T_r) for each side, with Regge-Wheeler functions of |ω|, and without the source's constant factor.
pub(crate) struct Projections<T> {
    pub infinity: Integral<T>,
    pub horizon: Option<Integral<T>>,
    /// log₂ of the radial solutions' error, relative to each integral's envelope.
    pub error: PerLane,
}
