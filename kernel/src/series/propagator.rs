//! Carrying a solution along the real axis by Taylor steps.

use super::pace::{MOST_STEPS, Pace, Terrain};
use super::taylor::{Coarsening, amplitude, narrowed_share, sum_real_step};
use crate::Error;
use crate::accuracy::{Measure, Scale, Size, Sizes, Tolerance, margin};
use crate::number::{Complex, Field, Jet, LANES, PerLane, Real};
use crate::watch::Meter;

/// A linear radial equation of second order, for one mode in each lane.
pub(crate) trait Equation<T: Real>: Copy {
    type Terrain: Terrain;

    /// Whether the conjugate of a solution is one too.
    const IS_REAL: bool;

    /// The equation of each mode, roughly.
    fn terrains(&self) -> [Self::Terrain; LANES];

    /// The length that makes the slope a pure number at a radius. The series carry the slope times this.
    fn unit(&self, gap: T) -> T;

    /// The Taylor series about a radius that starts with `first`.
    fn recurrence(&self, gap: T, step: T, first: Jet<Complex<T>>) -> impl Coarsening<T>;
}

/// The way in which a wave is carried.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Heading {
    Outward,
    Inward,
}

impl Heading {
    /// The sign of its steps in r.
    pub fn sign(self) -> f64 {
        if self == Self::Outward { 1.0 } else { -1.0 }
    }
}

/// A solution at one radius for each mode.
#[derive(Clone, Copy)]
pub(crate) struct Wave<T> {
    pub gap: PerLane,
    /// The solution over `scale`.
    pub jet: Jet<Complex<T>>,
    pub scale: Scale,
    /// The error that it started with, beyond that of a series.
    pub inherited: Sizes,
    /// The most by which one series has cancelled.
    pub(super) loss: Sizes,
    pub(super) steps: u32,
    pub(super) lead: Lead,
}

/// How a solution's size compares with that of the other solution, which its errors are made of.
#[derive(Clone, Copy)]
pub(super) struct Lead {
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
        Self::at_scale(gap, jet.map(|&part| scale.remove(part)), scale, loss)
    }

    #[inline(always)]
    pub(super) fn at_scale(gap: PerLane, jet: Jet<Complex<T>>, scale: Scale, loss: Sizes) -> Self {
        Self {
            gap,
            jet,
            scale,
            inherited: Sizes::ZERO,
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

    /// The same with another tolerance.
    pub fn within(&self, tolerance: Tolerance) -> Self {
        Self { pace: Pace::new(tolerance, T::BITS), ..*self }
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
        fast!(T, {
            let slope_ratio = self.slope_ratios(&wave.gap);
            let start = T::from_lanes(wave.gap);
            let unit = self.equation.unit(start);
            let mut first = Jet { value: wave.jet.value, slope: wave.jet.slope * unit };
            // Behind a potential barrier a wave is almost real up to a constant. Without that, the imaginary part of
            // the series is short.
            let factor = if kept.is_some() { first.value.size().scale().remove(first.value) } else { Complex::int(1) };
            let inverse = factor.recip();
            first = Jet { value: first.value * inverse, slope: first.slope * inverse };
            let recurrence = self.equation.recurrence(start, step, first);
            let sum = sum_real_step(first, recurrence, slope_ratio, self.pace.tolerance, kept)?;
            let last = amplitude(&sum.end, slope_ratio);
            let (growth, scale) = (last.scale(), wave.scale);
            let lead = match self.terrains[0].wronskian(gap) {
                Some(wronskian) => {
                    wave.lead.after(last * factor.size() * scale.size(), Lead::product(wronskian, gap, slope_ratio))
                }
                None => wave.lead,
            };
            let onward = growth.remove(factor);
            *wave = Wave {
                gap,
                jet: Jet { value: sum.end.value * onward, slope: sum.end.slope * (onward * unit.recip()) },
                scale: scale * growth,
                inherited: wave.inherited,
                loss: wave.loss.max(sum.peak / last),
                steps: wave.steps + 1,
                lead,
            };
            let first = amplitude(&first, slope_ratio);
            let share = if T::IS_SCALAR { narrowed_share(T::BITS) } else { 1.0 };
            self.meter.count::<T>(sum.terms as f64 * (E::Terrain::OPERATIONS_PER_TERM * share))?;
            Ok(Expansion { terms: sum.terms, factor, scale, unit, first, last, peak: sum.peak, slope_ratio })
        })
    }

    #[inline(always)]
    pub fn slope_ratios(&self, gaps: &PerLane) -> Sizes {
        operation!(
            T,
            Sizes::of(PerLane::from_fn(
                #[inline(always)]
                |mode| self.terrains[mode].slope_ratio(gaps.0[mode])
            ))
        )
    }

    /// The power of two nearest to a solution's slope over its value.
    #[inline(never)]
    pub(super) fn usual_slope(&self, gaps: PerLane) -> Scale {
        (self.slope_ratios(&gaps) / self.equation.unit(T::from_lanes(gaps)).size()).scale()
    }

    /// Carries each mode to its target.
    #[inline(never)]
    pub fn walk(&self, wave: &mut Wave<T>, targets: PerLane) -> Result<(), Error> {
        fast!(T, {
            while wave.gap != targets {
                if wave.steps > MOST_STEPS {
                    return Err(Error::Failed("the radial equation needs too many steps"));
                }
                let next = PerLane::from_fn(
                    #[inline(always)]
                    |mode| self.pace.next_stop(&self.terrains[mode], wave.gap.0[mode], targets.0[mode]),
                );
                self.step(wave, T::from_lanes(next) - T::from_lanes(wave.gap), next, None)?;
            }
            Ok(())
        })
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
        amplitude(&wave.jet, self.slope_ratios(&wave.gap) / unit) * wave.scale.size()
    }

    /// The error of a wave, relative to its amplitude.
    pub fn error(&self, wave: &Wave<T>) -> Sizes {
        let each_step = wave.loss * (margin::SERIES_ROUNDING * Size::rounding::<T>()) + self.pace.tolerance.size();
        (each_step * f64::from(wave.steps + 1) + wave.inherited) * wave.lead.lost
    }
}

impl Lead {
    /// The product of the amplitudes of the two solutions: their Wronskian over the wavenumber.
    #[inline(always)]
    pub(super) fn product(wronskian: Sizes, gap: PerLane, slope_ratio: Sizes) -> Sizes {
        wronskian * Sizes::of(gap) / slope_ratio
    }

    /// The lead of a solution that has reached some amplitude.
    #[inline(always)]
    pub(super) fn after(self, amplitude: Sizes, product: Sizes) -> Self {
        let now = amplitude.square() / product;
        Self { best: self.best.max(now), lost: self.lost.max(self.best / now) }
    }
}
