//! Source integrals with radial solutions from Taylor steps: the strong field.

use super::Projections;
use super::sum::{Integral, Integrand, halved_powers};
use crate::Error;
use crate::number::{Complex, Field, LANES, Lanes, NOTHING, PerLane};
use crate::orbit::Samples;
use crate::radial::{Expansion, Propagator, Wave};
use crate::workspace::Scratch;
use core::ops::Range;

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
    // Most series are far shorter than the cap, so a workspace that cannot hold the cap may well do.
    let most = Expansion::<T>::most_terms(propagator.bits).min(scratch.room::<[T; 9]>());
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
        let (chunks, propagator) = (self.integrand.chunks, self.propagator);
        // The number of samples that lie inside a radius.
        let inside = |gap: f64| {
            let within =
                |chunk: &[T; 10]| Samples::new(chunk).r.to_lanes().0.iter().filter(|&&r| r < gap + 2.0).count();
            let whole = chunks.partition_point(|chunk| within(chunk) == LANES);
            LANES * whole + chunks.get(whole).map_or(0, within)
        };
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
    fn segment(&mut self, wave: &mut Wave<T>, end: f64, samples: Range<usize>) -> Result<Integral<T>, Error> {
        let propagator = self.propagator;
        // The step overshoots a little, which keeps |x| below 1 at both ends.
        let gap = PerLane::splat(end + (end - wave.gap.0[0]) * 1e-5);
        let step = T::from_lanes(gap) - T::from_lanes(wave.gap);
        let expansion = propagator.expansion(wave, step);
        // Behind the potential barrier a wave is almost real up to a constant. Without it, the imaginary part is short.
        let phase = wave.x.scaled(-wave.x.log2().round());
        let (x, slope) = (wave.x / phase, wave.slope * expansion.r / phase);
        let mut sums = fast!(T, {
            expansion.sum(
                x,
                slope,
                propagator.bits,
                #[inline(always)]
                |j, x: &Complex<T>, slope: &Complex<T>| {
                    *self.terms.get_mut(j).ok_or(Error::Workspace)? = [x.re, x.im, slope.re, slope.im];
                    Ok(())
                },
            )
        })?;
        let (start, log_wavenumber) = (expansion.size(&x, &slope), expansion.log_wavenumber);
        let shift = (sums.peak + log_wavenumber.max(PerLane::splat(0.0)) + 5.0).round();
        let lengths = self.store(&expansion, sums.terms, shift, start - propagator.bits);
        let (value, weights) = self.sum_samples(&expansion, step, samples, sums.terms, lengths);
        let size = start.max(expansion.size(&sums.x, &sums.slope));
        let peak = size + wave.exponent + (log_wavenumber + weights[1]).max(PerLane::splat(weights[0]));
        let integral = Integral { value: value[0], nyquist: value[1], exponent: wave.exponent + shift + 1.0, peak };
        (sums.x, sums.slope) = (sums.x * phase, sums.slope * phase);
        propagator.advance(wave, &expansion, &sums, gap);
        Ok(integral.times(phase, PerLane::splat(0.0)))
    }

    /// Puts the terms over 2^`shift` into fixed point. For the real and the imaginary part, gives how many terms need
    /// full precision and how many lie above `tolerance`.
    fn store(&mut self, expansion: &Expansion<T>, count: usize, shift: PerLane, tolerance: PerLane) -> [[usize; 2]; 2] {
        fast!(T, {
            let rough = if T::HAS_ROUGH_DOT { tolerance + 46.0 } else { tolerance };
            let mut lengths = [[0; 2]; 2];
            for (j, term) in self.terms[..count].iter().enumerate() {
                for part in 0..2 {
                    let size = expansion.size(&term[part], &term[part + 2]);
                    for (length, bound) in lengths[part].iter_mut().zip([rough, tolerance]) {
                        *length = if size.all_below(bound) { *length } else { j + 1 };
                    }
                }
                for series in 0..4 {
                    self.fixed[series * count + j] = term[series].scaled(-shift).to_fixed();
                }
            }
            lengths
        })
    }

    /// The plain and the alternating sum over some samples, and log₂ of the largest weights of X and of r₀ dX/dr*.
    fn sum_samples(
        &mut self,
        expansion: &Expansion<T>,
        step: T,
        samples: Range<usize>,
        count: usize,
        lengths: [[usize; 2]; 2],
    ) -> ([Complex<T>; 2], [f64; 2]) {
        let integrand = self.integrand;
        let (series, powers) = self.fixed.split_at_mut(4 * count);
        let powers = &mut powers[..lengths[0][1].max(lengths[1][1])];
        fast!(T, {
            let (inverse_step, omega_squared) = (step.recip(), integrand.omega.square());
            let (mut partial, mut weights) = ([[T::int(0); LANES]; 2], [NOTHING; 2]);
            for chunk in samples.start / LANES..samples.end.div_ceil(LANES) {
                let at = Samples::new(&integrand.chunks[chunk]);
                let mask = T::from_lanes(PerLane::from_fn(|lane| {
                    f64::from(u8::from(samples.contains(&(LANES * chunk + lane))))
                }));
                halved_powers((*at.r - expansion.r) * inverse_step * mask, powers.iter_mut());
                let mut harmonics = integrand.harmonics(&at, mask, expansion.inverse_r);
                weights = [weights[0].max(harmonics.sizes[0]), weights[1].max(harmonics.sizes[1])];
                for mode in 0..integrand.count {
                    let (of_value, of_slope) = harmonics.take(&omega_squared.broadcast(mode));
                    for part in (0..2).filter(|&part| lengths[part][1] > 0) {
                        let value = evaluate::<T>(&series[part * count..], lengths[part], mode, powers);
                        let slope = evaluate::<T>(&series[(part + 2) * count..], lengths[part], mode, powers);
                        partial[part][mode] = partial[part][mode] + of_value * value + of_slope * slope;
                    }
                }
            }
            let (re, im) = (Integral::gather(&partial[0]), Integral::gather(&partial[1]));
            ([Complex::new(re[0], im[0]), Complex::new(re[1], im[1])], weights)
        })
    }
}

/// One mode's series at eight samples, with the terms from `head` on summed roughly.
#[inline(always)]
fn evaluate<T: Lanes>(series: &[T::Fixed], [head, length]: [usize; 2], mode: usize, powers: &[T::Fixed]) -> T {
    let sum = T::dot(&series[..head], mode, powers);
    if T::HAS_ROUGH_DOT { T::add_rough_dot(sum, &series[head..length], mode, &powers[head..]) } else { sum }
}
