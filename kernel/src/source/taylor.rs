//! Source integrals with radial solutions from Taylor steps: the strong field.

use super::Projections;
use super::sum::{Integral, Integrand, halved_powers};
use crate::Error;
use crate::number::{Complex, Field, LANES, Lanes, NOTHING, PerLane};
use crate::orbit::Samples;
use crate::radial::{Expansion, Propagator, Wave};
use crate::workspace::Scratch;

/// The narrowest segment, relative to its radius. It leaves room for the rounding of the samples' radii.
const NARROWEST: f64 = 1e-7;

pub(crate) fn integrate<T: Lanes>(
    integrand: &Integrand<T>,
    bits: f64,
    horizon: bool,
    mut scratch: Scratch,
) -> Result<Projections<T>, Error> {
    let propagator = Propagator::new(integrand.source.l, integrand.omega, bits);
    let (inner, outer) = (integrand.shape.inner() - 2.0, integrand.shape.outer() - 2.0);
    let (inner, outer) = (inner * (1.0 - NARROWEST), outer * (1.0 + NARROWEST));
    let most = Expansion::<T>::most_terms(propagator.bits);
    let mut sweep =
        Sweep { integrand, propagator: &propagator, terms: scratch.take(most)?, fixed: scratch.take(5 * most)? };
    let (mut ingoing, mut outgoing) = (propagator.ingoing(inner)?, propagator.outgoing(outer)?);
    let infinity = sweep.across(&mut ingoing, inner, outer)?;
    propagator.walk(&mut outgoing, ingoing.gap.0[0])?;
    let (first, second) = (ingoing.x * outgoing.slope, ingoing.slope * outgoing.x);
    let (inverse, exponent) = ((first - second).recip(), -(ingoing.exponent + outgoing.exponent));
    let cancellation = (first.log2().max(second.log2()) + inverse.log2()).max(PerLane::splat(0.0));
    let horizon =
        if horizon { Some(sweep.across(&mut outgoing, outer, inner)?.times(inverse, exponent)) } else { None };
    let error = propagator.error(&ingoing).log2_sum(propagator.error(&outgoing)) + cancellation;
    Ok(Projections { infinity: infinity.times(inverse, exponent), horizon, error })
}

struct Sweep<'a, T: Lanes> {
    integrand: &'a Integrand<'a, T>,
    propagator: &'a Propagator<T>,
    /// The real and imaginary parts of X and of r₀ dX/dr*, term by term.
    terms: &'a mut [[T; 4]],
    /// The same four series in fixed point, one after another, and then the powers of x.
    fixed: &'a mut [T::Fixed],
}

impl<T: Lanes> Sweep<'_, T> {
    /// Carries a wave across the orbit, between two values of r − 2, in segments that one expansion each covers.
    fn across(&mut self, wave: &mut Wave<T>, from: f64, to: f64) -> Result<Integral<T>, Error> {
        let (direction, samples) = (if to > from { 1.0 } else { -1.0 }, LANES * self.integrand.chunks.len());
        let (shape, propagator) = (self.integrand.shape, self.propagator);
        // The number of samples that lie inside a radius.
        let inside = |gap: f64| libm::ceil(shape.half_turns_at(gap + 2.0) * (samples - 1) as f64) as usize;
        let stride = |gap: f64| propagator.stride(PerLane::splat(gap)).lowest();
        let (mut total, mut edge, mut done) = (Integral::zero(), from, if to > from { 0 } else { samples });
        // Each segment takes at least one Taylor step, and the steps have a cap.
        loop {
            // No segment takes more than two thirds of what is left, so the last is no sliver.
            let (left, longest) = ((to - edge).abs(), stride(edge + direction * stride(edge) * 0.7));
            let last = left <= 2.0 * longest;
            let half = if last { left / 2.0 } else { longest.min(left / 3.0) };
            let (centre, end) = (edge + direction * half, if last { to } else { edge + direction * half * 2.0 });
            let reached = match (last, to > from) {
                (true, outward) => samples * usize::from(outward),
                (false, true) => inside(end).clamp(done, samples),
                (false, false) => inside(end).min(done),
            };
            self.propagator.walk(wave, centre)?;
            if reached != done {
                total = self.segment(wave, end, done.min(reached)..done.max(reached))?.plus(total);
            }
            if last {
                return Ok(total);
            }
            (edge, done) = (end, reached);
        }
    }

    /// Integrates over some samples with the expansion about the wave's radius, and moves the wave to r = 2 + `end`.
    fn segment(
        &mut self,
        wave: &mut Wave<T>,
        end: f64,
        samples: core::ops::Range<usize>,
    ) -> Result<Integral<T>, Error> {
        let (integrand, propagator) = (self.integrand, self.propagator);
        fast!(T, {
            // The step overshoots a little, which keeps |x| below 1 at both ends.
            let gap = PerLane::splat(end + (end - wave.gap.0[0]) * 1e-5);
            let step = T::from_lanes(gap) - T::from_lanes(wave.gap);
            let expansion = propagator.expansion(wave, step);
            let slope = wave.slope * expansion.r;
            let sums = expansion.sum(
                wave.x,
                slope,
                propagator.bits,
                #[inline(always)]
                |j, x: &Complex<T>, slope: &Complex<T>| {
                    *self.terms.get_mut(j).ok_or(Error::Workspace)? = [x.re, x.im, slope.re, slope.im];
                    Ok(())
                },
            )?;
            let (count, shift) =
                (sums.terms, (sums.peak + expansion.log_wavenumber.max(PerLane::splat(0.0)) + 5.0).round());
            let (series, powers) = self.fixed.split_at_mut(4 * count);
            for (j, term) in self.terms[..count].iter().enumerate() {
                for part in 0..4 {
                    series[part * count + j] = term[part].scaled(-shift).to_fixed();
                }
            }
            let (inverse_step, omega_squared) = (step.recip(), integrand.omega.square());
            let (mut partial, mut weight) = ([[T::int(0); LANES]; 2], [NOTHING; 2]);
            for chunk in samples.start / LANES..samples.end.div_ceil(LANES) {
                let at = Samples::new(&integrand.chunks[chunk]);
                let mask = T::from_lanes(PerLane::from_fn(|lane| {
                    f64::from(u8::from(samples.contains(&(LANES * chunk + lane))))
                }));
                halved_powers((*at.r - expansion.r) * inverse_step * mask, powers[..count].iter_mut());
                let mut harmonics = integrand.harmonics(&at, mask, expansion.inverse_r);
                weight = [weight[0].max(harmonics.sizes[0]), weight[1].max(harmonics.sizes[1])];
                for mode in 0..integrand.count {
                    let (of_value, of_slope) = harmonics.take(&omega_squared.broadcast(mode));
                    for part in 0..2 {
                        let value = T::dot(&series[part * count..][..count], mode, powers);
                        let slope = T::dot(&series[(part + 2) * count..][..count], mode, powers);
                        partial[part][mode] = partial[part][mode] + of_value * value + of_slope * slope;
                    }
                }
            }
            let size = expansion.size(&wave.x, &slope).max(expansion.size(&sums.x, &sums.slope));
            let peak = size + wave.exponent + (expansion.log_wavenumber + weight[1]).max(PerLane::splat(weight[0]));
            let ([re, re_nyquist], [im, im_nyquist]) = (Integral::gather(&partial[0]), Integral::gather(&partial[1]));
            let exponent = wave.exponent + shift + 1.0;
            propagator.advance(wave, &expansion, &sums, gap);
            Ok(Integral { value: Complex::new(re, im), nyquist: Complex::new(re_nyquist, im_nyquist), exponent, peak })
        })
    }
}
