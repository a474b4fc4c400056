//! One (l, m, n) mode by spectral source integration.

use rug::{Complex, Float};

use super::{
    Error, Orbit,
    error::require,
    geodesic::{Geodesic, MAX_LEVEL},
    maps::{Side, lambda, regge_wheeler_to_zerilli},
    numerics::{
        Cplx, Jet, Real,
        confirm::{Numbers, bits_for, confirm, lost_bits},
        taylor::Stepper,
    },
    radial::{Solutions, check_l},
    source::Source,
};

pub(super) const MAX_N: i32 = 10_000;
/// The rounding noise of the integrand, in bits.
const NOISE: i64 = 28;

/// Time-averaged fluxes, in units of (μ/M)² for energy and μ²/M for angular momentum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fluxes {
    /// dE/dt at infinity.
    pub energy_infinity: Float,
    /// dL/dt at infinity.
    pub angular_momentum_infinity: Float,
    /// dE/dt into the black hole.
    pub energy_horizon: Float,
    /// dL/dt into the black hole.
    pub angular_momentum_horizon: Float,
}

/// One mode, not doubled for its partner (l, −m, −n).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mode {
    /// mΩ_φ + nΩ_r.
    pub omega: Float,
    /// The amplitude at infinity of the Zerilli-Moncrief (l + m even) or Cunningham-Price-Moncrief (odd) function;
    /// `None` for a static mode.
    pub c_plus: Option<Complex>,
    /// The amplitude at the horizon; `None` for a static mode.
    pub c_minus: Option<Complex>,
    /// What the mode carries.
    pub fluxes: Fluxes,
}

/// The mode (l, m, n) of `orbit` to `digits` digits, for 2 ≤ l ≤ 500, |m| ≤ l and |n| ≤ 10,000.
pub fn mode(orbit: &Orbit, l: i32, m: i32, n: i32, digits: u32) -> Result<Mode, Error> {
    check_l(l)?;
    require((-l..=l).contains(&m), "m must be between −l and l")?;
    require((-MAX_N..=MAX_N).contains(&n), &format!("n must be within ±{MAX_N}"))?;
    require(n == 0 || orbit.p.rational() >= 6, "a circular orbit with p < 6 has no radial frequency, so n must be 0")?;
    let wanted = bits_for(digits)?;
    if orbit.is_circular() && m * n < 0 && orbit.p.rational() * (n * n - m * m) == 6 * n * n {
        // mΩ_φ + nΩ_r vanishes exactly, which rounded frequencies could never confirm.
        return mode(orbit, l, 0, 0, digits);
    }
    // The integral cancels down to about e^|n| of its integrand.
    let cancellation = if orbit.is_circular() { 0 } else { lost_bits(-orbit.e.real(53).log2() * i64::from(n.abs())) };
    confirm(wanted, orbit.guard_bits() + cancellation, |bits| mode_on(&Geodesic::new(orbit, bits)?, l, m, n, wanted))
}

/// The mode at the geodesic's precision, with enough samples for `wanted` bits.
pub(super) fn mode_on(geodesic: &Geodesic, l: i32, m: i32, n: i32, wanted: u32) -> Result<Mode, Error> {
    let omega = geodesic.frequency(m, n);
    let bits = omega.bits();
    if omega.0.is_zero() || (geodesic.is_circular() && n != 0) {
        let amplitude = (!omega.0.is_zero()).then(|| Complex::new(bits));
        return Ok(Mode { omega: omega.0, c_plus: amplitude.clone(), c_minus: amplitude, fluxes: Fluxes::zero(bits) });
    }
    let solutions = Solutions::new(l, omega.clone())?;
    let integrand = Integrand { geodesic, source: Source::new(geodesic, l, m), solutions, m, n };
    let [c_plus, c_minus] = integrand.amplitudes(wanted)?;

    // eqn:fluxNumeric, with (l+2)!/(l−2)! = 4λ(λ+1).
    let lambda = lambda(l, bits);
    let per_omega = &omega * &lambda * (lambda + 1) / (16 * Real::pi(bits));
    let (infinity, horizon) = (&per_omega * c_plus.norm(), per_omega * c_minus.norm());
    let fluxes = Fluxes::from_array([&omega * &infinity, m * infinity, &omega * &horizon, m * horizon]);
    Ok(Mode { omega: omega.0, c_plus: Some(c_plus.0), c_minus: Some(c_minus.0), fluxes })
}

struct Integrand<'a> {
    geodesic: &'a Geodesic,
    source: Source<'a>,
    solutions: Solutions,
    m: i32,
    n: i32,
}

impl Integrand<'_> {
    /// C⁺ and C⁻ (`eqn:EHSC`).
    fn amplitudes(&self, wanted: u32) -> Result<[Cplx; 2], Error> {
        let (periastron, apastron) = (self.geodesic.periastron(), self.geodesic.apastron());
        // Each solution starts at the end from which it grows.
        let (inner, outer) = (self.solutions.at(Side::In, &periastron)?, self.solutions.at(Side::Up, &apastron)?);
        let minus = self.master(Side::In, &periastron, &inner);
        let carried = self.solutions.equation.carry(outer.clone(), &apastron, &periastron)?;
        let plus = self.master(Side::Up, &periastron, &carried);
        let wronskian = (minus.value * plus.slope - plus.value * minus.slope) * (1 - 2 / &periastron);
        Ok([
            self.average(Side::In, &periastron, &inner, wanted)? / &wronskian,
            self.average(Side::Up, &apastron, &outer, wanted)? / &wronskian,
        ])
    }

    /// The time average (`eqn:CfromEbar`) for the solution that is `x` at `r`. The samples double until that changes
    /// it by less than `wanted` bits, or than the rounding noise.
    fn average(&self, side: Side, r: &Real, x: &Jet, wanted: u32) -> Result<Cplx, Error> {
        let (ends, mut largest) = self.sum(0, side, r, x)?;
        if self.geodesic.is_circular() {
            return Ok(ends);
        }
        // Two grids that are both too coarse for the phase can alias alike.
        let fewest_intervals = 2 * self.n.abs() + 8;
        let mut average = ends / 2;
        for level in 1..=MAX_LEVEL {
            let (sum, size) = self.sum(level, side, r, x)?;
            largest = largest.max(size);
            let change = sum / (1 << level) - &average / 2;
            average += &change;
            let tolerance = (average.log2() - i64::from(wanted)).max(largest + NOISE - i64::from(r.bits()));
            if 1 << level >= fewest_intervals && change.log2() < tolerance {
                return Ok(average);
            }
        }
        Err(Error::Limit(format!("the source integral needs more than {} samples", 2 << MAX_LEVEL)))
    }

    /// The sum over one level's samples, and the log₂ of its largest term.
    fn sum(&self, level: usize, side: Side, r: &Real, x: &Jet) -> Result<(Cplx, i64), Error> {
        let mut points: Vec<_> = self.geodesic.points(level).iter().collect();
        if matches!(side, Side::Up) {
            points.reverse();
        }
        let equation = &self.solutions.equation;
        let (mut r, mut x) = (r, x.clone());
        let (mut sum, mut largest) = (Cplx::new(r.bits(), 0), i64::MIN);
        for point in points {
            x = equation.carry(x, r, &point.r)?;
            r = &point.r;
            let (master, f) = (self.master(side, r, &x), 1 - 2 / r);
            let (source_g, source_f) = self.source.at(point);
            // The inward half of the orbit has the same r and the conjugate source and phase.
            let phase = (&equation.omega * &point.t - self.m * &point.phi).cis() * (&point.weight / &f);
            let (source_g, source_f) = ((source_g * &phase).re(), source_f * phase.re());
            let of_value = master.value * (source_g + 2 * &source_f / (r.square() * f));
            let of_slope = master.slope * source_f;
            largest = largest.max(of_value.log2()).max(of_slope.log2());
            sum += &(of_value - of_slope);
        }
        Ok((sum, largest))
    }

    /// The master function of this mode's parity, from the Regge-Wheeler solution `x`.
    fn master(&self, side: Side, r: &Real, x: &Jet) -> Jet {
        let equation = &self.solutions.equation;
        if self.source.is_even() {
            regge_wheeler_to_zerilli(equation.l, &equation.omega, r, x, side)
        } else {
            x.clone()
        }
    }
}

impl Fluxes {
    pub(super) fn zero(bits: u32) -> Self {
        Self::from_array([0; 4].map(|zero| Real::new(bits, zero)))
    }

    pub(super) fn from_array(values: [Real; 4]) -> Self {
        let [energy_infinity, angular_momentum_infinity, energy_horizon, angular_momentum_horizon] =
            values.map(|value| value.0);
        Self { energy_infinity, angular_momentum_infinity, energy_horizon, angular_momentum_horizon }
    }

    pub(super) fn to_array(&self) -> [Real; 4] {
        [&self.energy_infinity, &self.angular_momentum_infinity, &self.energy_horizon, &self.angular_momentum_horizon]
            .map(|value| Real(value.clone()))
    }
}

impl Numbers for Fluxes {
    fn numbers(&self) -> Vec<Complex> {
        self.to_array().into_iter().map(|value| value.0.into()).collect()
    }
}

impl Numbers for Mode {
    fn numbers(&self) -> Vec<Complex> {
        let amplitudes = self.c_plus.iter().chain(&self.c_minus).cloned();
        [self.omega.clone().into()].into_iter().chain(self.fluxes.numbers()).chain(amplitudes).collect()
    }
}
