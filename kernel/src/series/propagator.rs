//! Carrying a solution along the real axis by Taylor steps.

use super::pace::{MOST_STEPS, Pace, Terrain};
use super::taylor::{Recurrence, amplitude, sum_taylor};
use crate::Error;
use crate::accuracy::{Measure, Scale, Size, Sizes, Tolerance, margin};
use crate::number::{Complex, Field, Jet, LANES, PerLane, Real};
use crate::watch::Meter;

/// A linear radial equation of second order, for one mode in each lane.
pub(crate) trait Equation<T: Real> {
    type Terrain: Terrain;

    /// The equation of each mode, roughly.
    fn terrains(&self) -> [Self::Terrain; LANES];

    /// The length that makes the slope a pure number at a radius. The series carry the slope times this.
    fn unit(&self, gap: T) -> T;

    /// The Taylor series about a radius that starts with `first`.
    fn recurrence(&self, gap: T, step: T, first: Jet<Complex<T>>) -> impl Recurrence<Complex<T>>;
}

/// A solution at one radius for each mode.
#[derive(Clone, Copy)]
pub(crate) struct Wave<T> {
    pub gap: PerLane,
    /// The solution over `scale`.
    pub jet: Jet<Complex<T>>,
    pub scale: Scale,
    /// The most by which one series has cancelled.
    loss: Sizes,
    steps: u32,
    lead: Lead,
}

/// How a solution's size compares with that of the other solution, which its errors are made of.
#[derive(Clone, Copy)]
struct Lead {
    /// The most that it has been, on an arbitrary scale.
    best: Sizes,
    /// The most that it has fallen from there.
    lost: Sizes,
}

/// The Taylor series of a step: the solution near where the step began is `factor` times its sum.
pub(crate) struct Expansion<T> {
    pub terms: usize,
    pub factor: Complex<T>,
    pub scale: Scale,
    /// What the series of the slope is to be divided by.
    pub unit: T,
    /// The amplitude of the sum at its centre, at the end of the step, and of its largest term.
    pub first: Sizes,
    pub last: Sizes,
    pub peak: Sizes,
    pub slope_ratio: Sizes,
}

/// An equation with the accuracy that is wanted of it.
pub(crate) struct Propagator<'a, T: Real, E: Equation<T>> {
    pub equation: E,
    pub terrains: [E::Terrain; LANES],
    pub pace: Pace,
    pub meter: &'a dyn Meter,
}

impl<T: Real> Wave<T> {
    /// A solution from a series that has cancelled by `loss`.
    pub fn new(gap: PerLane, jet: Jet<Complex<T>>, loss: Sizes) -> Self {
        let scale = jet.value.size().scale();
        Self {
            gap,
            jet: jet.map(|&part| scale.remove(part)),
            scale,
            loss,
            steps: 0,
            lead: Lead { best: Sizes::ZERO, lost: Sizes::ONE },
        }
    }
}

impl<'a, T: Real, E: Equation<T>> Propagator<'a, T, E> {
    pub fn new(equation: E, tolerance: Tolerance, meter: &'a dyn Meter) -> Self {
        Self { terrains: equation.terrains(), equation, pace: Pace::new(tolerance, T::BITS), meter }
    }

    /// One step, after which the wave stands at about `gap`. Its terms go to `kept`, if there is such a place.
    #[inline(never)]
    pub fn step(
        &self,
        wave: &mut Wave<T>,
        step: T,
        gap: PerLane,
        kept: Option<&mut [Jet<Complex<T>>]>,
    ) -> Result<Expansion<T>, Error> {
        let slope_ratio = slope_ratios(&self.terrains, &wave.gap);
        let expansion = fast!(T, {
            let start = T::from_lanes(wave.gap);
            let unit = self.equation.unit(start);
            let mut first = Jet { value: wave.jet.value, slope: wave.jet.slope * unit };
            // Behind a potential barrier a wave is almost real up to a constant. Without that, the imaginary part of
            // the series is short.
            let factor = if kept.is_some() { first.value.size().scale().remove(first.value) } else { Complex::int(1) };
            let inverse = factor.recip();
            first = Jet { value: first.value * inverse, slope: first.slope * inverse };
            let recurrence = self.equation.recurrence(start, step, first);
            let sum = sum_taylor(first, recurrence, slope_ratio, self.pace.tolerance, kept)?;
            let last = amplitude(&sum.end, slope_ratio);
            let (growth, scale) = (last.scale(), wave.scale);
            let lead = match self.terrains[0].wronskian(gap) {
                Some(wronskian) => {
                    wave.lead.after(last * factor.size() * scale.size(), wronskian * Sizes::of(gap) / slope_ratio)
                }
                None => wave.lead,
            };
            let onward = growth.remove(factor);
            *wave = Wave {
                gap,
                jet: Jet { value: sum.end.value * onward, slope: sum.end.slope * (onward * unit.recip()) },
                scale: scale * growth,
                loss: wave.loss.max(sum.peak / last),
                steps: wave.steps + 1,
                lead,
            };
            let first = amplitude(&first, slope_ratio);
            Ok(Expansion { terms: sum.terms, factor, scale, unit, first, last, peak: sum.peak, slope_ratio })
        })?;
        self.meter.count::<T>(expansion.terms as f64 * E::Terrain::OPERATIONS_PER_TERM)?;
        Ok(expansion)
    }

    /// Carries each mode to its target.
    #[inline(never)]
    pub fn walk(&self, wave: &mut Wave<T>, targets: PerLane) -> Result<(), Error> {
        while wave.gap != targets {
            if wave.steps > MOST_STEPS {
                return Err(Error::Failed("the radial equation needs too many steps"));
            }
            let next = next_stops(&self.pace, &self.terrains, &wave.gap, &targets);
            self.step(wave, T::from_lanes(next) - T::from_lanes(wave.gap), next, None)?;
        }
        Ok(())
    }

    /// Carries every mode to a radius that an `f64` does not hold.
    #[inline(never)]
    pub fn arrive(&self, mut wave: Wave<T>, gap: T) -> Result<Wave<T>, Error> {
        let rough = gap.to_lanes();
        self.walk(&mut wave, rough)?;
        self.step(&mut wave, gap - T::from_lanes(rough), rough, None)?;
        Ok(wave)
    }

    /// The [`amplitude`] of a wave, with its scale.
    pub fn amplitude(&self, wave: &Wave<T>) -> Sizes {
        let unit = self.equation.unit(T::from_lanes(wave.gap)).size();
        amplitude(&wave.jet, slope_ratios(&self.terrains, &wave.gap) / unit) * wave.scale.size()
    }

    /// The error of a wave, relative to its amplitude.
    pub fn error(&self, wave: &Wave<T>) -> Sizes {
        let each_step = wave.loss * (margin::SERIES_ROUNDING * Size::rounding::<T>()) + self.pace.tolerance.size();
        each_step * wave.lead.lost * f64::from(wave.steps + 1)
    }
}

impl Lead {
    /// The lead of a solution that has reached some amplitude. Its product with the other's is the Wronskian over the
    /// wavenumber.
    #[inline(always)]
    fn after(self, amplitude: Sizes, product: Sizes) -> Self {
        let now = amplitude.square() / product;
        Self { best: self.best.max(now), lost: self.lost.max(self.best / now) }
    }
}

#[inline(never)]
fn slope_ratios<R: Terrain>(terrains: &[R; LANES], gaps: &PerLane) -> Sizes {
    Sizes::of(PerLane::from_fn(|mode| terrains[mode].slope_ratio(gaps.0[mode])))
}

#[inline(never)]
fn next_stops<R: Terrain>(pace: &Pace, terrains: &[R; LANES], gaps: &PerLane, targets: &PerLane) -> PerLane {
    PerLane::from_fn(|mode| pace.next_stop(&terrains[mode], gaps.0[mode], targets.0[mode]))
}
