//! One (l, m, k, n) mode and the fluxes that it carries.

use rug::{Complex, Float};

use super::{
    geodesic::Geodesic,
    hole::Hole,
    indices::Indices,
    orbit::Orbit,
    selection::Zeros,
    source::Source,
    spheroidal::Spheroidal,
    teukolsky::{GUARD_BITS, Teukolsky},
    torus::{Amplitudes, amplitudes},
};
use crate::reference::{
    Error,
    error::require,
    numerics::{
        Cplx, Real,
        confirm::{Numbers, bits_for, bits_to_resolve, confirm},
    },
    radial::MAX_OMEGA,
};

/// What the orbit loses per unit time t. Those into the black hole are negative where the mode is superradiant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fluxes {
    /// Energy to infinity.
    pub energy_infinity: Float,
    /// Angular momentum to infinity.
    pub angular_momentum_infinity: Float,
    /// Carter's constant, by the radiation to infinity.
    pub carter_infinity: Float,
    /// Energy into the black hole.
    pub energy_horizon: Float,
    /// Angular momentum into the black hole.
    pub angular_momentum_horizon: Float,
    /// Carter's constant, by the radiation into the black hole.
    pub carter_horizon: Float,
}

/// One mode, not doubled for its partner (l, −m, −k, −n).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mode {
    /// mΩ_φ + kΩ_θ + nΩ_r.
    pub omega: Float,
    /// The spheroidal eigenvalue λ.
    pub lambda: Float,
    /// Z⁺, the amplitude of R⁺ outside the orbit; `None` for a static mode.
    pub z_plus: Option<Complex>,
    /// Z⁻, the amplitude of R⁻ inside the orbit; `None` for a static mode.
    pub z_minus: Option<Complex>,
    /// What the mode carries.
    pub fluxes: Fluxes,
}

/// A mode of `orbit` to `digits` digits, for |ω| ≤ 100. What symmetry makes zero is exactly zero.
pub fn mode(orbit: &Orbit, indices: Indices, digits: u32) -> Result<Mode, Error> {
    indices.check()?;
    let (wanted, zeros) = (bits_for(digits)?, Zeros::of(orbit, indices));
    // The integral cancels down to about e^|n| (1 − x²)^(|k|/2) of its integrand.
    let cancellation = bits_to_resolve(&[orbit.e.rational()]) * indices.n.unsigned_abs()
        + bits_to_resolve(&[1 - orbit.x.rational().square()]) * indices.k.unsigned_abs() / 2;
    confirm(wanted, orbit.guard_bits() + GUARD_BITS + cancellation, |bits| {
        let (mode, is_resolved) = mode_on(&orbit.geodesic(bits)?, indices, zeros, wanted)?;
        is_resolved.then_some(mode).ok_or_else(|| Error::Precision("the source integral is lost in rounding".into()))
    })
}

/// The mode at the geodesic's precision, and whether that was enough to give it `wanted` bits.
pub(super) fn mode_on(geodesic: &Geodesic, indices: Indices, zeros: Zeros, wanted: u32) -> Result<(Mode, bool), Error> {
    let (hole, Indices { l, m, .. }) = (geodesic.elements.hole.clone(), indices);
    let zero = Real::new(hole.a.bits(), 0);
    let omega = if zeros.frequency { zero.clone() } else { geodesic.frequency(indices) };
    require(omega.abs().0 <= MAX_OMEGA, &format!("the mode's |ω| must be at most {MAX_OMEGA}"))?;
    if omega.0.is_zero() && !zeros.frequency {
        return Err(Error::Precision("the mode's frequency is lost in rounding".into()));
    }
    let spheroidal = Spheroidal::new(l, m, &(&hole.a * &omega))?;
    let equation = Teukolsky { hole, l, m, omega, lambda: spheroidal.lambda.clone() };
    let Amplitudes { z_plus, z_minus, are_resolved } = if zeros.frequency || zeros.amplitudes {
        Amplitudes { z_plus: zero.complex(), z_minus: zero.complex(), are_resolved: true }
    } else {
        amplitudes(&Source::new(geodesic, &equation, &spheroidal, indices), wanted)?
    };

    let omega = &equation.omega;
    let action = |z: &Cplx| z.norm() / (4 * Real::pi(omega.bits()) * omega.powi(3));
    let (infinity, horizon) = match zeros.frequency {
        true => (zero.clone(), zero.clone()),
        false => (action(&z_plus), action(&z_minus) * horizon_factor(&equation)),
    };
    let carter = if zeros.carter_flux { zero } else { carter_per_action(geodesic, indices, omega) };
    let fluxes = Fluxes {
        energy_infinity: (omega * &infinity).0,
        angular_momentum_infinity: (m * &infinity).0,
        carter_infinity: (&carter * infinity).0,
        energy_horizon: (omega * &horizon).0,
        angular_momentum_horizon: (m * &horizon).0,
        carter_horizon: (carter * horizon).0,
    };
    let [z_plus, z_minus] = [z_plus, z_minus].map(|z| (!zeros.frequency).then_some(z.0));
    Ok((Mode { omega: equation.omega.0, lambda: equation.lambda.0, z_plus, z_minus, fluxes }, are_resolved))
}

/// α, which turns |Z⁻|² into the flux at the horizon (Teukolsky and Press, Astrophys. J. 193, 443).
fn horizon_factor(Teukolsky { hole, m, omega, lambda, .. }: &Teukolsky) -> Real {
    let Hole { a, r_plus, separation, .. } = hole;
    let (kappa, epsilon) = (omega - *m * a / (2 * r_plus), separation / (8 * r_plus));
    let (mc, c2) = (*m * a * omega, (a * omega).square());
    let starobinsky_squared = ((lambda + 2).square() + 4 * (&mc - &c2)) * (lambda.square() + 36 * (&mc - &c2))
        + (2 * lambda + 3) * (96 * c2 - 48 * mc)
        + 36 * (omega * separation).square();
    let of_kappa = &kappa * (kappa.square() + 4 * epsilon.square()) * (kappa.square() + 16 * epsilon.square());
    256 * (2 * r_plus).powi(5) * of_kappa * omega.powi(3) / starobinsky_squared
}

/// 2(mL⟨cot²θ⟩ − a²ωE⟨z²⟩ + kΥ_θ), with the means in Mino time.
fn carter_per_action(geodesic: &Geodesic, Indices { m, k, .. }: Indices, omega: &Real) -> Real {
    let Geodesic { elements, potential, polar, .. } = geodesic;
    let l_cot_squared = polar.sense * &polar.upsilon + polar.mean_drift() - &potential.angular_momentum;
    let oblateness = elements.hole.a.square() * omega * &potential.energy * polar.mean_z_squared();
    2 * (m * l_cot_squared - oblateness + k * &polar.upsilon)
}

impl Numbers for Mode {
    fn numbers(&self) -> Vec<Complex> {
        let Self { omega, lambda, z_plus, z_minus, fluxes } = self;
        let at_infinity = [&fluxes.energy_infinity, &fluxes.angular_momentum_infinity, &fluxes.carter_infinity];
        let at_horizon = [&fluxes.energy_horizon, &fluxes.angular_momentum_horizon, &fluxes.carter_horizon];
        let reals = [omega, lambda].into_iter().chain(at_infinity).chain(at_horizon).cloned().map(Complex::from);
        reals.chain(z_plus.clone()).chain(z_minus.clone()).collect()
    }
}
