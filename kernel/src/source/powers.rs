//! Source integrals with the MST series in powers of r, one of which serves the whole orbit: the weak field.

use super::Projections;
use super::sum::{Integral, Integrand, halved_powers};
use crate::Error;
use crate::mst::{Annulus, Connection, Floquet};
use crate::number::{Complex, Field, LANES, Lanes, NOTHING, PerLane};
use crate::orbit::Samples;
use crate::special::{InverseGamma, exp, powi};
use crate::workspace::Scratch;

/// Bits by which each series is more accurate than the result.
const MARGIN: f64 = 6.0;

/// A Floquet solution in fixed point, as y^(μ+1) Σ cⱼ yʲ = (a constant) × (r/r₀)ᵏ × (r/outer)^±δ × a series in
/// r/outer and inner/r. The first power is at most 1 on the orbit.
struct Scaled<'a, T: Lanes> {
    /// From the power −`below` up.
    values: &'a [T::Fixed],
    /// Of r dX/dr.
    slopes: &'a [T::Fixed],
    below: usize,
    /// The series of (r/outer)^±δ in the scaled logarithm; empty if it is 1.
    drift: &'a [T::Fixed],
    /// The fixed-point sums are the series over 2^`shift`.
    shift: PerLane,
    /// log₂ of the largest term of `values` and of `slopes`.
    peaks: [PerLane; 2],
}

impl<'a, T: Lanes> Scaled<'a, T> {
    fn new(
        floquet: &Floquet<T>,
        annulus: Annulus,
        log_scale: f64,
        bits: f64,
        scratch: &mut Scratch<'a>,
    ) -> Result<Self, Error> {
        let (centre, count) = (floquet.below, floquet.coefficients.len());
        let (values, slopes) = (scratch.take::<T::Fixed>(count)?, scratch.take::<T::Fixed>(count)?);
        let rate = floquet.mu.offset.scaled(PerLane::splat(log_scale));
        let drift_terms = (bits / -(rate.log2().highest() + 0.1).min(-1.0)) as usize + 1;
        let drift = scratch.take::<T::Fixed>(if drift_terms > 1 { drift_terms } else { 0 })?;
        let mut term = T::splat(0.5);
        for (k, slot) in (1..).zip(drift.iter_mut()) {
            *slot = term.to_fixed();
            term = term * rate / k;
        }
        let terms = scratch.rest().take::<T>(count)?;
        terms.copy_from_slice(floquet.coefficients);
        let (falling, rising) = terms.split_at_mut(centre);
        let (inverse_inner, outer) = (T::splat(annulus.inner).recip(), T::splat(annulus.outer));
        falling.iter_mut().rev().fold(inverse_inner, |power, term| {
            *term = *term * power;
            power * inverse_inner
        });
        rising.iter_mut().skip(1).fold(outer, |power, term| {
            *term = *term * power;
            power * outer
        });
        let exponent = |index: usize| index as i64 - centre as i64 + 1;
        let log_exponent =
            |index: usize| f64::from((floquet.mu.whole + exponent(index)).unsigned_abs().max(1).ilog2() + 1);
        let mut peaks = [PerLane::splat(0.0); 2];
        let (mut first, mut last) = (centre, centre);
        for (index, term) in terms.iter().enumerate() {
            peaks = [peaks[0].max(term.log2()), peaks[1].max(term.log2() + log_exponent(index))];
            if term.log2().highest() > -bits {
                (first, last) = (first.min(index), last.max(index));
            }
        }
        let shift = (peaks[1] + 1.0).round();
        for index in first..=last {
            let term = terms[index].scaled(-shift);
            (values[index], slopes[index]) = (term.to_fixed(), (term * floquet.mu.plus(exponent(index))).to_fixed());
        }
        // The powers are halved, and so are both factors of the drift.
        let shift = shift + if drift.is_empty() { 1.0 } else { 3.0 };
        Ok(Self {
            values: &values[first..=last],
            slopes: &slopes[first..=last],
            below: centre - first,
            drift,
            shift,
            peaks,
        })
    }

    fn above(&self) -> usize {
        self.values.len() - self.below - 1
    }
}

pub(crate) fn integrate<T: Lanes>(
    integrand: &Integrand<T>,
    (gamma_series, log_outer): (&[T], T),
    bits: f64,
    horizon: bool,
    mut scratch: Scratch,
) -> Result<Projections<T>, Error> {
    let (l, bits) = (integrand.source.l, bits + MARGIN);
    let annulus = Annulus { inner: integrand.shape.inner() / 2.0, outer: integrand.shape.outer() / 2.0 };
    let epsilon = integrand.omega * 2;
    let connection = Connection::new(l, epsilon, &InverseGamma { series: gamma_series, bits }, scratch.rest())?;
    let drift = exp(connection.delta() * log_outer);
    let constants = [powi(T::splat(annulus.outer), l + 1) * drift, (powi(T::splat(annulus.inner), l) * drift).recip()];
    // In X⁻ the falling solution is weaker by about r^(2l+1), so it needs fewer bits or none. It counts in full in X⁺.
    let weakness = (connection.inner[0] * constants[0]).log2() - (connection.inner[1] * constants[1]).log2();
    let spread = (2 * l + 1) as f64 * libm::log2(annulus.outer / annulus.inner);
    let falling_bits = if horizon { bits } else { (bits + 4.0 + spread - weakness.lowest()).min(bits) };
    let log_scale = libm::ceil(libm::log2(libm::log(annulus.outer / annulus.inner)) + 0.01);
    let mut solutions = [None, None];
    let mut scales = [Complex::int(0); 2];
    for (side, bits) in [bits, falling_bits].into_iter().enumerate().filter(|&(_, bits)| bits > 0.0) {
        let (floquet, scale) = connection.floquet(side, annulus, bits, &mut scratch)?;
        solutions[side] = Some(Scaled::new(&floquet, annulus, log_scale, bits, &mut scratch)?);
        scales[side] = scale * constants[side] / connection.wronskian;
    }
    let integrals = sum_samples(integrand, &solutions, log_scale, scratch)?;
    let combined = |multiples: &[Complex<T>; 2]| {
        let part = |side: usize| {
            integrals[side].map(|integral| integral.times(multiples[side] * scales[side], PerLane::splat(0.0)))
        };
        [part(0), part(1)].into_iter().flatten().fold(Integral::zero(), Integral::plus)
    };
    // Rounding in the static part of the growing solution reaches its r⁻ˡ term through a pivot of order ε².
    let resonance = (epsilon.log2() * -2.0 - (2 * l + 1) as f64 * libm::log2(annulus.inner) + (2 * l) as f64)
        .max(PerLane::splat(0.0));
    let rounding = resonance + (7.0 + libm::log2(bits + l as f64) - f64::from(T::BITS));
    let error = rounding.log2_sum(PerLane::splat(3.0 - bits));
    Ok(Projections {
        infinity: combined(&connection.inner),
        horizon: horizon.then(|| combined(&connection.outer)),
        error,
    })
}

/// The integral of each solution, without its constant.
fn sum_samples<T: Lanes>(
    integrand: &Integrand<T>,
    solutions: &[Option<Scaled<T>>; 2],
    log_scale: f64,
    mut scratch: Scratch,
) -> Result<[Option<Integral<T>>; 2], Error> {
    let most = |length: &dyn Fn(&Scaled<T>) -> usize| solutions.iter().flatten().map(length).max().unwrap_or(0);
    let (below, above) = (most(&|s| s.below), most(&|s| s.above()));
    let (powers, logs) =
        (scratch.take::<T::Fixed>(below + above + 1)?, scratch.take::<T::Fixed>(most(&|s| s.drift.len()))?);
    let partial = scratch.take::<[T; LANES]>(2)?;
    partial.fill([T::int(0); LANES]);
    let (l, inner, inverse_outer) =
        (integrand.source.l, T::splat(integrand.shape.inner()), T::splat(integrand.shape.outer()).recip());
    let omega_squared = integrand.omega.square();
    let mut weights = [[NOTHING; 2]; 2];
    for chunk in integrand.chunks {
        let at = Samples::new(chunk);
        let (rising, falling) = (*at.r * inverse_outer, *at.inverse_r * inner);
        halved_powers(falling, powers[..=below].iter_mut().rev());
        halved_powers(rising, powers[below..].iter_mut());
        halved_powers(at.log_r.scaled(PerLane::splat(-log_scale)), logs.iter_mut());
        let leading = powi(rising, l + 1);
        // The second solution's power, relative to the first's, which the weights carry.
        let relative = solutions[1].as_ref().map(|_| powi(falling, l) / leading);
        let mut harmonics = integrand.harmonics(&at, leading, *at.inverse_r * (*at.inverse_r * -2 + 1));
        for (weight, lift) in weights.iter_mut().zip([0.0, relative.map_or(0.0, |relative| relative.log2().highest())])
        {
            *weight = [0, 1].map(|i| weight[i].max(harmonics.sizes[i] + lift));
        }
        for mode in 0..integrand.count {
            let (of_value, of_slope) = harmonics.take(&omega_squared.broadcast(mode));
            for (side, solution) in solutions.iter().enumerate() {
                let Some(solution) = solution else { continue };
                let powers = &powers[below - solution.below..];
                let mut term =
                    of_value * T::dot(solution.values, mode, powers) + of_slope * T::dot(solution.slopes, mode, powers);
                if !solution.drift.is_empty() {
                    term = term * T::dot(solution.drift, mode, logs);
                }
                partial[side][mode] =
                    partial[side][mode] + relative.filter(|_| side == 1).map_or(term, |relative| term * relative);
            }
        }
    }
    Ok([0, 1].map(|side| {
        let solution = solutions[side].as_ref()?;
        let [value, nyquist] = Integral::gather(&partial[side]).map(Complex::real);
        let peak = (solution.peaks[0] + weights[side][0]).max(solution.peaks[1] + weights[side][1]);
        Some(Integral { value, nyquist, exponent: solution.shift, peak })
    }))
}
