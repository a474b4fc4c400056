//! Unit-normalised homogeneous solutions at any radius.

use rug::{Complex, Float};

use super::{
    hole::{Hole, check_spin, spin_guard_bits},
    indices::check_l_and_m,
    spheroidal::Spheroidal,
    teukolsky::{GUARD_BITS, Teukolsky, Wave, cos_2pi_nu, far_envelope, far_radius, ingoing_envelope},
};
use crate::reference::{
    Error, Exact,
    error::require,
    numerics::{
        Real,
        confirm::{Numbers, bits_for, bits_to_resolve, confirm},
    },
    radial::MAX_OMEGA,
};

/// Both homogeneous solutions and their r derivatives at one radius.
///
/// The tortoise coordinate is r* = r + [r₊ log((r − r₊)/2) − r₋ log((r − r₋)/2)]/√(1 − a²).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Radial {
    /// The spheroidal eigenvalue λ.
    pub lambda: Float,
    /// cos 2πν, of the renormalised angular momentum.
    pub cos_2pi_nu: Float,
    /// R⁻, which tends to Δ² exp(−iκr*) at the horizon, with κ = ω − ma/(2r₊).
    pub x_in: Complex,
    /// Its r derivative.
    pub dx_in: Complex,
    /// R⁺, which tends to r³ exp(iωr*) at infinity, or to r^(1−l) if ω = 0.
    pub x_up: Complex,
    /// Its r derivative.
    pub dx_up: Complex,
    /// The amplitude of r⁻¹ exp(−iωr*) in R⁻ at infinity; `None` if ω = 0.
    pub incidence: Option<Complex>,
    /// The amplitude of r³ exp(iωr*) in R⁻ at infinity; `None` if ω = 0.
    pub reflection: Option<Complex>,
}

/// The solutions at `r` > r₊ to `digits` digits, for |a| < 1, 2 ≤ l ≤ 500, |m| ≤ l and |ω| ≤ 100.
pub fn radial(a: &Exact, l: i32, m: i32, omega: &Exact, r: &Exact, digits: u32) -> Result<Radial, Error> {
    check_spin(a)?;
    check_l_and_m(l, m)?;
    require(omega.rational().abs() <= MAX_OMEGA, &format!("|ω| must be at most {MAX_OMEGA}"))?;
    let delta = r.rational() * (r.rational() - 2u32) + a.rational().square();
    require(r.rational() > 1 && delta > 0, "r must lie outside the horizon, r = 1 + √(1 − a²)")?;
    confirm(bits_for(digits)?, GUARD_BITS + spin_guard_bits(a) + bits_to_resolve(&[delta]), |bits| {
        let (hole, omega) = (Hole::new(a.real(bits)), omega.real(bits));
        let lambda = Spheroidal::new(l, m, &(&hole.a * &omega))?.lambda;
        solve(&Teukolsky { hole, l, m, omega, lambda }, &r.real(bits))
    })
}

fn solve(equation: &Teukolsky, r: &Real) -> Result<Radial, Error> {
    let pure_wave = |wave, r: &Real| {
        let envelope = equation.envelope(wave);
        Ok(envelope.solution(r, &far_envelope(envelope, r)?))
    };
    let ingoing = |r: &Real| Ok(equation.envelope(Wave::Ingoing).solution(r, &ingoing_envelope(equation, r)?));
    let up = pure_wave(Wave::Outgoing, r)?;
    let (inner, incidence, reflection) = if equation.omega.0.is_zero() {
        (ingoing(r)?, None, None)
    } else {
        // Beyond the far radius R⁻ follows from its amplitudes, with no more steps.
        let far = far_radius(equation);
        let is_far = r.0 > far.0;
        let (meeting, up_there) = if is_far { (&far, pure_wave(Wave::Outgoing, &far)?) } else { (r, up.clone()) };
        let (inner, down) = (ingoing(meeting)?, pure_wave(Wave::Ingoing, meeting)?);
        // The Wronskian of the two pure waves is 2iω.
        let unit = 2 * equation.omega.times_i();
        let incidence = equation.wronskian(meeting, &inner, &up_there) / &unit;
        let reflection = equation.wronskian(meeting, &down, &inner) / unit;
        let inner = if is_far { pure_wave(Wave::Ingoing, r)? * &incidence + &up * &reflection } else { inner };
        (inner, Some(incidence.0), Some(reflection.0))
    };
    Ok(Radial {
        lambda: equation.lambda.0.clone(),
        cos_2pi_nu: cos_2pi_nu(equation)?.0,
        x_in: inner.value.0,
        dx_in: inner.slope.0,
        x_up: up.value.0,
        dx_up: up.slope.0,
        incidence,
        reflection,
    })
}

impl Numbers for Radial {
    fn numbers(&self) -> Vec<Complex> {
        let solutions = [&self.x_in, &self.dx_in, &self.x_up, &self.dx_up].into_iter();
        let reals = [&self.lambda, &self.cos_2pi_nu].map(|value| value.clone().into());
        solutions.chain(&self.incidence).chain(&self.reflection).cloned().chain(reals).collect()
    }
}
