//! The source integral of a wave that is carried across the orbit by Taylor steps, one segment at a time.

use super::fixed::{Function, HALVED, Series, fill_powers};
use super::integral::{Integral, Partial};
use super::integrand::{Integrand, Sampling, Weights};
use crate::Error;
use crate::accuracy::{Scale, Sizes, Tolerance, margin};
use crate::number::{Complex, Jet, LANES, Lanes, PerLane, Scalar};
use crate::series::{Equation, Expansion, Heading, MOST_STEPS, Pace, Propagator, Terrain, Wave, amplitude};
use crate::watch::Load;
use crate::workspace::Scratch;
use core::ops::Range;

/// A step overshoots its segment by this fraction, which keeps |x| below 1 at both ends.
const OVERSHOOT: f64 = 1e-5;
/// The shortest step, relative to its gap. Its overshoot leaves room for the rounding of the samples' radii.
pub(super) const SHORTEST_STEP: f64 = 1e-7;
/// The series of a segment cost about as much to make as to sum at this many chunks. A segment with more has longer
/// series than it need have, and one with fewer does not pay for them.
const CHUNKS_PER_SEGMENT: usize = 3;
/// The room that a survey keeps for a segment.
const SURVEYED_NUMBERS: f64 = 18.0;
/// The real series of a segment: two parts of the value, and two of the slope.
const SERIES: usize = 4;

/// The room in which a wave crosses the orbit.
pub(crate) struct Crossing<'a, T: Lanes> {
    pub(super) terms: &'a mut [Jet<Complex<T>>],
    /// The same series in fixed point, one after another, and then the powers of x.
    fixed: &'a mut [T::Fixed],
}

/// The samples that one expansion covers, and the gaps of the first and the last that the wave meets.
pub(super) struct Segment {
    pub samples: Range<usize>,
    pub near: f64,
    pub far: f64,
}

/// A wave near a radius, over `scale`, as series that can be summed at samples.
struct Local<'a, T: Lanes> {
    function: Function<'a, T>,
    scale: Scale,
    powers: &'a mut [T::Fixed],
}

impl<'a, T: Lanes> Crossing<'a, T> {
    pub fn new(pace: &Pace, scratch: &mut Scratch<'a>) -> Result<Self, Error> {
        // Most series are far shorter than the cap, so a workspace that cannot hold the cap may well do.
        let most = pace.most_terms().min(scratch.room::<T>() / (2 * SERIES + 1));
        Ok(Self { terms: scratch.take(most)?, fixed: scratch.take((SERIES + 1) * most)? })
    }

    /// Carries a wave past all the samples, away from the side at which it leaves, and integrates it.
    #[inline(never)]
    pub fn integrate<E: Equation<T>>(
        &mut self,
        integrand: &impl Integrand<T>,
        propagator: &Propagator<T, E>,
        wave: &mut Wave<T>,
        heading: Heading,
    ) -> Result<Integral<T>, Error> {
        let (sampling, direction) = (integrand.sampling(), heading.sign());
        let (mut total, mut left) = (Integral::zero(), 0..LANES * sampling.chunks);
        while !left.is_empty() {
            let Segment { samples, near, far } = Segment::next(integrand, propagator, (&left, heading), None);
            let middle = (near + far) / 2.0;
            let length = (far - middle).abs().max(SHORTEST_STEP * middle) * (1.0 + OVERSHOOT);
            propagator.carry(wave, middle, sampling.modes)?;
            let (centre, end) = (T::splat(middle), PerLane::splat(middle + direction * length));
            let step = T::from_lanes(end) - centre;
            let expansion = propagator.step(wave, step, end, Some(self.terms))?;
            let integral = self.sum(integrand, propagator, (&expansion, centre, step), &samples)?;
            total = total.plus(&integral.times(expansion.factor, expansion.scale));
            left = if heading == Heading::Outward { samples.end..left.end } else { left.start..samples.start };
        }
        Ok(total)
    }

    /// The integral over some samples of the series of the last step, which went from a centre.
    pub(super) fn sum<E: Equation<T>>(
        &mut self,
        integrand: &impl Integrand<T>,
        propagator: &Propagator<T, E>,
        (expansion, centre, step): (&Expansion<T>, T, T),
        samples: &Range<usize>,
    ) -> Result<Integral<T>, Error> {
        let each = segment_chunk_operations(&integrand.sampling(), expansion.terms as f64);
        propagator.meter.count::<T>(each * samples.len().div_ceil(LANES) as f64)?;
        Ok(self.localise(expansion, propagator.pace.tolerance).integrate(
            integrand,
            expansion,
            (centre, step),
            samples.clone(),
        ))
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
                let part = |j: usize| self.terms[j].map(|number| if is_imaginary { number.im } else { number.re });
                let mut lengths = [count; 2];
                for (index, bound) in [negligible, rough].into_iter().enumerate() {
                    let mut length = lengths[0];
                    while length > 0 && amplitude(&part(length - 1), expansion.slope_ratio).all_below(bound) {
                        length -= 1;
                    }
                    lengths[index] = length;
                }
                let [length, precise] = lengths;
                for j in 0..length {
                    let Jet { value, slope } = part(j);
                    (place[j], place[count + j]) = (scale.remove(value).to_fixed(), scale.remove(slope).to_fixed());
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
        let peak = expansion.first.max(expansion.last) * largest;
        Integral::new(&sums, self.scale, peak, peak * (2 * samples.len()) as f64)
    }
}

impl Segment {
    /// The first segment among the samples that are `left`. It has whole chunks where the pace allows.
    ///
    /// It starts at `edge` if there is one, and if that is near enough to the first sample.
    pub(super) fn next<T: Lanes, E: Equation<T>>(
        integrand: &impl Integrand<T>,
        propagator: &Propagator<T, E>,
        (left, heading): (&Range<usize>, Heading),
        edge: Option<f64>,
    ) -> Self {
        let (extremes, direction) = ([propagator.terrains[0], propagator.terrains[LANES - 1]], heading.sign());
        let span = |pace: &Pace, edge| 2.0 * pace.half_span(&extremes, edge, direction);
        Self::within((left, heading), edge, &propagator.pace, &|chunk| integrand.gap(chunk).to_lanes(), &span)
    }

    /// The same, where `gaps` gives those of a chunk, and `span` the longest segment from a gap at some pace.
    fn within(
        (left, heading): (&Range<usize>, Heading),
        edge: Option<f64>,
        pace: &Pace,
        gaps: &dyn Fn(usize) -> PerLane,
        span: &dyn Fn(&Pace, f64) -> f64,
    ) -> Self {
        // The gap of the last of so many samples.
        let gap = |count: usize| {
            let sample = if heading == Heading::Outward { left.start + count - 1 } else { left.end - count };
            gaps(sample / LANES).0[sample % LANES]
        };
        let near = edge.filter(|&edge| (gap(1) - edge).abs() < span(pace, edge) / 2.0).unwrap_or_else(|| gap(1));
        let (longest, short) = (span(pace, near), span(&pace.slowest(), near));
        let fits = |count: usize| {
            (gap(count) - near).abs() <= if count <= CHUNKS_PER_SEGMENT * LANES { longest } else { short }
        };
        let rest_of_chunk = (left.len() - 1) % LANES + 1;
        let whole = (rest_of_chunk..=left.len()).step_by(LANES).take_while(|&count| fits(count)).last();
        let count = whole.or_else(|| (2..rest_of_chunk).take_while(|&count| fits(count)).last()).unwrap_or(1);
        let samples =
            if heading == Heading::Outward { left.start..left.start + count } else { left.end - count..left.end };
        Self { samples, near, far: gap(count) }
    }
}

fn segment_chunk_operations(sampling: &Sampling, terms: f64) -> f64 {
    sampling.chunk_operations(terms, SERIES as f64 * terms)
}

/// What [`Crossing::integrate`] takes between two gaps, or [`Crossing::survey`].
pub(crate) fn crossing_load<R: Terrain>(
    sampling: &Sampling,
    pace: &Pace,
    terrain: &R,
    (from, to): (f64, f64),
    is_survey: bool,
) -> Load {
    // The samples are taken as evenly spaced.
    let (chunks, terrains) = (sampling.chunks as f64, core::slice::from_ref(terrain));
    let wanted = (to - from) * CHUNKS_PER_SEGMENT as f64 / (2.0 * chunks);
    let (mut edge, mut segments, mut terms) = (from, 0.0, 0.0);
    for _ in 0..MOST_STEPS {
        let [shortest, longest] = [&pace.slowest(), pace].map(|pace| pace.half_span(terrains, edge, 1.0));
        let half = wanted.max(shortest).min(longest).min((to - edge) / 2.0).max(SHORTEST_STEP * edge);
        terms += pace.terms_of_step(terrain, edge + half, half);
        (edge, segments) = (edge + 2.0 * half, segments + 1.0);
        if edge >= to {
            break;
        }
    }
    // A segment takes a step to its centre and one to its end, and sums a whole chunk however few samples it has.
    let chunks = f64::clamp(segments, chunks, LANES as f64 * chunks);
    // A survey needs one series for each, and keeps it. There may be twice as many as were counted.
    let (series, kept) = if is_survey { (1.0, 2.0 * segments * SURVEYED_NUMBERS) } else { (2.0, 0.0) };
    let operations =
        series * terms * R::OPERATIONS_PER_TERM + chunks * segment_chunk_operations(sampling, terms / segments);
    Load { operations, numbers: ((2 * SERIES + 1) * pace.most_terms()) as f64 + kept }
}
