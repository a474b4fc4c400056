//! The source integral of a wave that is carried across the orbit by Taylor steps, one segment at a time.

use super::fixed::{Function, HALVED, Series, fill_powers};
use super::integral::{Integral, Partial};
use super::integrand::{Integrand, Sampling, Weights};
use crate::Error;
use crate::accuracy::{Scale, Sizes, Tolerance, margin};
use crate::number::{Complex, Jet, LANES, Lanes, PerLane, Scalar};
use crate::series::{Equation, Expansion, Pace, Propagator, Terrain, Wave, amplitude};
use crate::watch::Load;
use crate::workspace::Scratch;
use core::ops::Range;

/// A step overshoots its segment by this fraction, which keeps |x| below 1 at both ends.
const OVERSHOOT: f64 = 1e-5;
/// The real series of a segment: two parts of the value, and two of the slope.
const SERIES: usize = 4;

/// The room in which a wave crosses the orbit.
pub(crate) struct Crossing<'a, T: Lanes> {
    terms: &'a mut [Jet<Complex<T>>],
    /// The same series in fixed point, one after another, and then the powers of x.
    fixed: &'a mut [T::Fixed],
}

/// A wave near a radius, over `scale`, as series that can be summed at samples.
struct Local<'a, T: Lanes> {
    function: Function<'a, T>,
    scale: Scale,
    powers: &'a mut [T::Fixed],
}

impl<'a, T: Lanes> Crossing<'a, T> {
    pub fn new(pace: &Pace, mut scratch: Scratch<'a>) -> Result<Self, Error> {
        // Most series are far shorter than the cap, so a workspace that cannot hold the cap may well do.
        let most = pace.most_terms().min(scratch.room::<T>() / (2 * SERIES + 1));
        Ok(Self { terms: scratch.take(most)?, fixed: scratch.take((SERIES + 1) * most)? })
    }

    /// Carries a wave between two gaps that have all the samples between them, and integrates it on the way.
    #[inline(never)]
    pub fn integrate<E: Equation<T>>(
        &mut self,
        integrand: &impl Integrand<T>,
        propagator: &Propagator<T, E>,
        wave: &mut Wave<T>,
        (from, to): (f64, f64),
    ) -> Result<Integral<T>, Error> {
        let chunks = integrand.sampling().chunks;
        let inside = |gap: f64| samples_inside(gap, chunks, &|chunk| integrand.gap(chunk).to_lanes());
        let (first, last) = if to > from { (0, LANES * chunks) } else { (LANES * chunks, 0) };
        let (mut total, mut done) = (Integral::zero(), first);
        for segment in propagator.pace.segments(&propagator.terrains, from, to) {
            let reached =
                if segment.is_last { last } else { inside(segment.end).clamp(done.min(last), done.max(last)) };
            propagator.walk(wave, PerLane::splat(segment.centre))?;
            if reached != done {
                let end = PerLane::splat(segment.end + (segment.end - segment.centre) * OVERSHOOT);
                let (centre, samples) = (T::splat(segment.centre), done.min(reached)..done.max(reached));
                let step = T::from_lanes(end) - centre;
                let expansion = propagator.step(wave, step, end, Some(self.terms))?;
                let mut local = self.localise(&expansion, propagator.pace.tolerance);
                let integral = local.integrate(integrand, &expansion, (centre, step), samples.clone());
                total = total.plus(&integral.times(expansion.factor, expansion.scale));
                let each = segment_chunk_operations(&integrand.sampling(), expansion.terms as f64);
                propagator.meter.count::<T>(each * (samples.len() / LANES + 1) as f64)?;
            }
            done = reached;
        }
        if done == last { Ok(total) } else { Err(Error::Failed("the radial equation needs too many steps")) }
    }

    /// Puts the terms of the last step into fixed point, and leaves out those within the tolerance.
    #[inline(never)]
    fn localise(&mut self, expansion: &Expansion<T>, tolerance: Tolerance) -> Local<'_, T> {
        let count = expansion.terms;
        let scale = (expansion.peak * expansion.slope_ratio.max(Sizes::ONE) * margin::FIXED_POINT_ROOM).scale();
        let negligible = tolerance.of(expansion.first);
        let rough = if T::HAS_ROUGH_DOT { negligible / margin::ROUGH_TERM } else { negligible };
        let (series, powers) = self.fixed.split_at_mut(SERIES * count);
        let (re, im) = series.split_at_mut(2 * count);
        let part = |place: &'_ mut [T::Fixed], is_imaginary: bool| {
            fast!(T, {
                let (mut precise, mut length) = (0, 0);
                for (j, term) in self.terms[..count].iter().enumerate() {
                    let term = term.map(|number| if is_imaginary { number.im } else { number.re });
                    let size = amplitude(&term, expansion.slope_ratio);
                    precise = if size.all_below(rough) { precise } else { j + 1 };
                    length = if size.all_below(negligible) { length } else { j + 1 };
                    (place[j], place[count + j]) =
                        (scale.remove(term.value).to_fixed(), scale.remove(term.slope).to_fixed());
                }
                (precise, length)
            })
        };
        let [re, im] = [(re, false), (im, true)].map(|(place, is_imaginary)| {
            let (precise, length) = part(place, is_imaginary);
            Jet { value: &place[..length], slope: &place[count..count + length] }
                .map(|&coefficients| Series { coefficients, precise })
        });
        let powers = &mut powers[..re.value.coefficients.len().max(im.value.coefficients.len())];
        let function = Function { re, im: (!im.value.coefficients.is_empty()).then_some(im) };
        Local { function, scale: scale * HALVED, powers }
    }
}

impl<T: Lanes> Local<'_, T> {
    /// The integral of the series over some samples.
    #[inline(never)]
    fn integrate<I: Integrand<T>>(
        &mut self,
        integrand: &I,
        expansion: &Expansion<T>,
        (centre, step): (T, T),
        samples: Range<usize>,
    ) -> Integral<T> {
        let (modes, mut sums) =
            (integrand.sampling().modes, Partial::zero(I::Weight::IS_COMPLEX || self.function.im.is_some()));
        let largest = fast!(T, {
            let (inverse_step, slope_unit, mut largest) = (step.recip(), expansion.unit.recip(), Sizes::ZERO);
            for chunk in samples.start / LANES..samples.end.div_ceil(LANES) {
                let is_taken = |lane: usize| f64::from(u8::from(samples.contains(&(LANES * chunk + lane))));
                let mask = T::from_lanes(PerLane::from_fn(is_taken));
                fill_powers((integrand.gap(chunk) - centre) * inverse_step * mask, self.powers.iter_mut());
                let mut weights = integrand.weights(chunk, mask, slope_unit);
                let sizes = weights.sizes();
                largest = largest.max(sizes.value).max(sizes.slope * expansion.slope_ratio);
                for mode in 0..modes {
                    sums.add(mode, self.function.weighted(&weights.take(mode), mode, self.powers));
                }
            }
            largest
        });
        Integral::new(&sums, self.scale, expansion.first.max(expansion.last) * largest)
    }
}

/// How many samples have less than `gap`, given the gaps of each chunk.
fn samples_inside(gap: f64, chunks: usize, gaps: &dyn Fn(usize) -> PerLane) -> usize {
    let within = |chunk: usize| gaps(chunk).0.iter().filter(|&&own| own < gap).count();
    let (mut whole, mut beyond) = (0, chunks);
    while whole < beyond {
        let middle = (whole + beyond) / 2;
        (whole, beyond) = if within(middle) == LANES { (middle + 1, beyond) } else { (whole, middle) };
    }
    LANES * whole + if whole < chunks { within(whole) } else { 0 }
}

fn segment_chunk_operations(sampling: &Sampling, terms: f64) -> f64 {
    sampling.chunk_operations(terms, SERIES as f64 * terms)
}

/// What [`Crossing::integrate`] takes.
pub(crate) fn crossing_load<R: Terrain>(sampling: &Sampling, pace: &Pace, terrain: &R, (from, to): (f64, f64)) -> Load {
    let (mut segments, mut terms) = (0.0, 0.0);
    for segment in pace.segments(core::slice::from_ref(terrain), from, to) {
        segments += 1.0;
        terms += pace.terms_of_step(terrain, segment.centre, (segment.end - segment.centre).abs());
    }
    // A segment takes a step to its centre and one to its end, and shares a chunk with its neighbour.
    let chunks = sampling.chunks as f64 + f64::min(segments, (LANES * sampling.chunks) as f64);
    let operations =
        2.0 * terms * R::OPERATIONS_PER_TERM + chunks * segment_chunk_operations(sampling, terms / segments);
    Load { operations, numbers: ((2 * SERIES + 1) * pace.most_terms()) as f64 }
}
