//! The source at the radial samples, once its polar mean is taken.
//!
//! The equation gives Δ D²R = (λ + 6iωr) R + (Δ′ − 2iK) DR, which leaves weights of R and of DR alone.

use super::polar::{Moments, Torus};
use crate::accuracy::{Measure, Scale, Size, Sizes};
use crate::equation::Teukolsky;
use crate::number::{Complex, Jet, Lanes};
use crate::orbit::kerr::RadialSamples;
use crate::quadrature::{Integrand, Oscillating, Place, Sampling, Weights, polynomials};
use crate::spectrum::Run;

/// What the radial function of an integral is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Solution {
    /// y = R e^(−iΦ), whose slope is DR e^(−iΦ).
    Outgoing,
    /// w = R e^(iΦ)/Δ².
    Ingoing,
    /// y ((r − r₊)/2)^(2iω).
    Floquet,
}

/// Everything in the integrand of a batch but the radial function.
#[derive(Clone, Copy)]
pub(crate) struct Radial<'a, T> {
    pub equation: &'a Teukolsky<T>,
    pub moments: &'a Moments<'a, T>,
    pub torus: Torus,
    pub samples: &'a [RadialSamples<T>],
    pub run: Run,
    pub solution: Solution,
}

/// The weights in one chunk.
struct Stepping<'a, T> {
    source: &'a Radial<'a, T>,
    at: &'a RadialSamples<T>,
    /// The phase on the way out and on the way in, with the measure, and twice the cosine of each one's step.
    outward: (Oscillating<Complex<T>>, T),
    inward: (Oscillating<Complex<T>>, T),
    slope_unit: T,
    /// −r₂/r, and minus its square.
    minus_closeness: T,
    minus_square: T,
    /// (Δ′ − 2iK)/(2Δ) is `steepness` plus iω `steepness_rate`.
    steepness: Complex<T>,
    steepness_rate: T,
    /// 1/(2Δ), and 6r times that.
    half_inverse_delta: T,
    phase_rate: T,
    sizes: Jet<Sizes>,
}

pub(crate) fn sampling(chunks: usize, modes: usize, torus: Torus) -> Sampling {
    Sampling { chunks, modes, weight_operations: 150.0, mode_operations: 60.0 + 5.0 * torus.terms as f64 }
}

impl<T: Lanes> Integrand<T> for Radial<'_, T> {
    type Weight = Complex<T>;

    fn sampling(&self) -> Sampling {
        sampling(self.samples.len(), self.run.count, self.torus)
    }

    #[inline(always)]
    fn gap(&self, chunk: usize) -> T {
        self.samples[chunk].gap
    }

    /// y = (r − r₊)/2.
    fn place(&self, chunk: usize) -> Place<T> {
        let (RadialSamples { gap, inverse_gap, log_gap, .. }, two) = (&self.samples[chunk], Scale::two_to(1));
        Place { y: two.remove(*gap), inverse_y: two.apply(*inverse_gap), log_y: *log_gap, slope_unit: *inverse_gap }
    }

    #[inline(never)]
    fn weights(&self, chunk: usize, factor: T, slope_unit: T) -> impl Weights<Complex<T>> {
        let (at, is_ingoing) = (&self.samples[chunk], self.solution == Solution::Ingoing);
        // Reversing Φ makes each way's phase the conjugate of the other's.
        let (out, back) = if is_ingoing { (&at.retarded, &at.advanced) } else { (&at.advanced, &at.retarded) };
        let (out, back) = (
            (out.of_mode(self.run.first), out.of_step(self.run)),
            (back.of_mode(self.run.first), back.of_step(self.run)),
        );
        fast!(T, {
            let common = factor * if is_ingoing { at.measure * at.delta.square() } else { at.measure };
            let way = |(first, step): (Complex<T>, Complex<T>)| {
                let (now, step) =
                    if is_ingoing { (first.conj() * common, step.conj()) } else { (first * common, step) };
                (Oscillating { now, next: now * step }, step.re * 2)
            };
            let (closeness, sphere) =
                (self.moments.periastron * at.inverse_r, at.r.square() + self.equation.a.square());
            let (outward, inward, delta_slope) = (way(out), way(back), at.gap * 2 + self.equation.width);
            let sizes = self.sizes(at, common * 2, (sphere, delta_slope), slope_unit);
            let (minus_square, half_inverse_delta) = (-closeness.square(), Scale::two_to(1).remove(at.inverse_delta));
            Stepping {
                source: self,
                at,
                outward,
                inward,
                slope_unit,
                minus_closeness: -closeness,
                minus_square,
                steepness: Complex::new(delta_slope, self.equation.a * (2 * self.equation.m)) * half_inverse_delta,
                steepness_rate: -sphere * at.inverse_delta,
                half_inverse_delta,
                phase_rate: at.r * at.inverse_delta * 3,
                sizes,
            }
        })
    }
}

impl<T: Lanes> Radial<'_, T> {
    /// The largest weights in a chunk, as they would be if the polar mean did not cancel.
    #[inline(always)]
    fn sizes(&self, at: &RadialSamples<T>, common: T, (sphere, delta_slope): (T, T), slope_unit: T) -> Jet<Sizes> {
        let Teukolsky { a, m, omega, lambda, .. } = self.equation;
        let (common, n, per_delta) = (common.size(), at.outward.size(), at.inverse_delta.size());
        let (dragging, last) = (*a * *m, self.run.count - 1);
        let k = (omega.broadcast(0) * sphere - dragging).size().max((omega.broadcast(last) * sphere - dragging).size());
        let steepness = delta_slope.size().max(k * 2.0) * per_delta;
        let curvature = (at.r.size() * (omega.size().largest() * 6.0)).max(lambda.size().largest()) * per_delta;
        // The factors of A, of B and of E in the weight of R, and those of C and of E in that of DR.
        let (of_b, of_c, of_e) = (n * at.inverse_r.size() * 4.0, n * 2.0, steepness.max(at.inverse_r.size() * 2.0));
        let mixing = match self.solution {
            Solution::Outgoing => Sizes::ZERO,
            Solution::Ingoing => steepness * 2.0,
            Solution::Floquet => at.inverse_gap.size() * (omega.size().largest() * 2.0),
        };
        let most = |sizes: Sizes| -> Size { (sizes * common).largest() };
        let (envelopes, unit) = (&self.moments.envelopes, slope_unit.size());
        Jet {
            value: (envelopes.a * most(n.square()))
                .max(envelopes.b * most(of_b.max(of_c * mixing)))
                .max(envelopes.e * most(curvature.max(of_e * mixing))),
            slope: (envelopes.b * most(of_c * unit)).max(envelopes.e * most(of_e * unit)),
        }
    }
}

impl<T: Lanes> Stepping<'_, T> {
    #[inline(always)]
    fn whole(&self, even: T, odd: T) -> Complex<T> {
        Complex::new(even, odd * self.minus_closeness)
    }

    /// The weights of R and of DR, given the phase times N², N and 1, and the two factors in D²R/2.
    #[inline(always)]
    fn of_r_and_dr(
        &self,
        mode: usize,
        [twice, once, plain]: [&Complex<T>; 3],
        second: &Jet<Complex<T>>,
    ) -> Jet<Complex<T>> {
        let (coefficients, torus, u) = (self.source.moments.coefficients, self.source.torus, &self.at.inverse_r);
        let constant = &coefficients[0];
        if torus.is_flat() {
            // B, C and E are constants.
            let a = *twice * self.whole(constant.a.broadcast(mode), coefficients[1].a.broadcast(mode));
            let (c, e) = (constant.c.broadcast(mode), *plain * constant.e.broadcast(mode));
            return Jet {
                value: (a + e * second.value).plus_i(*once * (constant.b.broadcast(mode) * *u)),
                slope: (e * (second.slope - *u)).plus_i(*once * c),
            };
        }
        let pair = |j: usize| {
            let (even, odd) = (&coefficients[2 * j], &coefficients[2 * j + 1]);
            [&even.a, &odd.a, &even.b, &odd.b, &even.c, &odd.c, &even.e, &odd.e]
        };
        // The polynomials are in −ir₂/r, so their even terms are their real parts.
        let sums = &polynomials(pair, (torus.terms / 2, torus.precise.div_ceil(2)), mode, &self.minus_square);
        let (a, b) = (*twice * self.whole(sums[0], sums[1]), *once * self.whole(sums[2], sums[3]));
        let (c, e) = (*once * self.whole(sums[4], sums[5]), *plain * self.whole(sums[6], sums[7]));
        // Twice 2E − E₀.
        let curved = e + e - *plain * constant.e.broadcast(mode);
        Jet { value: (a + curved * second.value).plus_i(b * *u), slope: (curved * second.slope - e * *u).plus_i(c) }
    }
}

impl<T: Lanes> Weights<Complex<T>> for Stepping<'_, T> {
    #[inline(always)]
    fn take(&mut self, mode: usize) -> Jet<Complex<T>> {
        operation!(T, {
            let (Radial { equation, run, solution, .. }, at) = (self.source, self.at);
            let goes_on = mode + 2 < run.count;
            let (out, back) =
                (self.outward.0.take(&self.outward.1, goes_on), self.inward.0.take(&self.inward.1, goes_on));
            // The phase times 1, N and N², summed over both ways.
            let (out_once, back_once) = (out * at.outward, back * at.inward);
            let (plain, once, twice) =
                (out + back, out_once + back_once, out_once * at.outward + back_once * at.inward);
            let (omega, lambda) = (equation.omega.broadcast(mode), equation.lambda.broadcast(mode));
            let second = &Jet {
                value: Complex::new(lambda * self.half_inverse_delta, omega * self.phase_rate),
                slope: Complex::new(self.steepness.re, self.steepness.im + omega * self.steepness_rate),
            };
            let Jet { value: of_r, slope: of_dr } = &self.of_r_and_dr(mode, [&twice, &once, &plain], second);
            let slope = *of_dr * self.slope_unit;
            let value = match solution {
                Solution::Outgoing => *of_r,
                Solution::Ingoing => *of_r + *of_dr * ((second.slope + self.steepness.re) * 2),
                // The unit of its slope is one over the gap.
                Solution::Floquet => of_r.plus_i(slope * (omega * -2)),
            };
            Jet { value, slope }
        })
    }

    #[inline(always)]
    fn sizes(&self) -> Jet<Sizes> {
        self.sizes
    }
}
