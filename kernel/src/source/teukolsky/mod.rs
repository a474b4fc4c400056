//! The source of Teukolsky's equation, and its mean over the torus of the radial and the polar phase.
//!
//! With ρ = 1/(r − iaz), D = ∂_r − iK/Δ, ℒₛ = ∂_θ − m/sin θ + aω sin θ + s cot θ, N = (P + ṙ)/Δ and
//! U = θ̇ + i(aE sin θ − L/sin θ), the amplitudes are Z± = π ⟨J[R∓] e^(i phase)⟩/(ΓW), where
//!
//! J[R] = (ρ̄/ρ) { N² (ℒ₁ℒ₂S − 2iaρ sin θ ℒ₂S) R + 2NU [ℒ₂S ((ρ + ρ̄)R − DR) − ia sin θ (ρ̄ − ρ) S DR]
//!                + U² S (D²R − 2ρ DR) }.
//!
//! Only powers of ρ̄ keep J from parting into a radial and a polar factor. In powers of az/r it does part, so the polar
//! mean is taken first, and leaves polynomials in 1/r for the radial one.

mod polar;
mod radial;
mod taylor;

pub(crate) use polar::{Moments, Torus};
pub(crate) use radial::{Radial, Solution, sampling};
pub(crate) use taylor::{integrate_by_steps, stepping_load};
