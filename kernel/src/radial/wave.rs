//! Carrying a Regge-Wheeler solution along the real axis by Taylor steps.
//!
//! X⁻ is carried outward and X⁺ inward. Those are the directions in which they grow, so errors do not.

use super::taylor::{End, Expansion};
use crate::Error;
use crate::number::{Complex, Field, PerLane, Real};

/// The longest step, as a fraction of the distance to the horizon.
const STRIDE: f64 = 0.4;
const MOST_STEPS: u32 = 2_000_000;
/// Bits by which the tolerance of one step is tighter than that of the walk.
const STEP_MARGIN: f64 = 6.0;

/// The equation for one l, with an |ω| in each lane, and the accuracy wanted of it.
pub(crate) struct Propagator<T> {
    pub l: i64,
    pub omega: T,
    pub rough_omega: PerLane,
    /// The tolerance of each series.
    pub bits: f64,
    /// How many radians or e-folds a series may span. Its terms cancel by e to this power.
    pub reach: f64,
}

/// A solution at one radius in each lane. X is `x` × 2^`exponent`.
#[derive(Clone, Copy)]
pub(crate) struct Wave<T> {
    /// r − 2.
    pub gap: PerLane,
    pub x: Complex<T>,
    /// dX/dr*.
    pub slope: Complex<T>,
    pub exponent: PerLane,
    /// The most bits that one step has lost to cancellation.
    pub(super) loss: PerLane,
    pub(super) steps: u32,
}

impl<T: Real> Propagator<T> {
    /// Bits of the type that rounding takes even when no series cancels.
    pub const GUARD: f64 = 13.0;

    /// Spends the bits that `T` has beyond `bits` on longer steps.
    pub fn new(l: i64, omega: T, bits: f64) -> Self {
        let spare = f64::from(T::BITS) - bits - Self::GUARD;
        let reach = (2.5 + 0.6 * spare).clamp(2.5, 4.0 + bits / 5.0);
        Self { l, omega, rough_omega: omega.to_lanes(), bits: bits + STEP_MARGIN, reach }
    }

    /// r √(ω² + V)/f, about.
    #[inline(always)]
    fn wavenumber(&self, gap: PerLane) -> PerLane {
        let product = (self.l * (self.l + 1)) as f64;
        gap.zip(self.rough_omega, |gap, omega| {
            let (r, f) = (gap + 2.0, gap / (gap + 2.0));
            libm::sqrt(omega * r * omega * r + f * product) / f
        })
    }

    /// The longest step from each lane's radius.
    #[inline(always)]
    pub fn stride(&self, gap: PerLane) -> PerLane {
        gap.zip(self.wavenumber(gap), |gap, wavenumber| (STRIDE * gap).min(self.reach * (gap + 2.0) / wavenumber))
    }

    #[inline(always)]
    pub fn expansion(&self, wave: &Wave<T>, step: T) -> Expansion<T> {
        let wavenumber = self.wavenumber(wave.gap).zip(wave.gap, |k, gap| k * gap / (gap + 2.0));
        Expansion::new(self.l, self.omega, T::from_lanes(wave.gap), step, wavenumber)
    }

    /// Moves a wave to the end of an expansion about its radius.
    #[inline(always)]
    pub fn advance(&self, wave: &mut Wave<T>, expansion: &Expansion<T>, end: &End<Complex<T>>, gap: PerLane) {
        let size = expansion.size(&end.x, &end.slope).round();
        *wave = Wave {
            gap,
            x: end.x.scaled(-size),
            slope: (end.slope * expansion.inverse_r).scaled(-size),
            exponent: wave.exponent + size,
            loss: wave.loss.max(end.peak - size),
            steps: wave.steps + 1,
        };
    }

    /// One step, after which the wave stands at about `gap`.
    pub fn step(&self, wave: &mut Wave<T>, step: T, gap: PerLane) -> Result<(), Error> {
        fast!(T, {
            let expansion = self.expansion(wave, step);
            let end = expansion.sum(wave.x, wave.slope * expansion.r, self.bits, |_, _, _| Ok(()))?;
            self.advance(wave, &expansion, &end, gap);
            Ok(())
        })
    }

    /// Carries every lane to r = 2 + `target`.
    pub fn walk(&self, wave: &mut Wave<T>, target: f64) -> Result<(), Error> {
        while wave.gap != PerLane::splat(target) {
            if wave.steps > MOST_STEPS {
                return Err(Error::Failed("the radial equation needs too many steps"));
            }
            let next = wave.gap.zip(self.stride(wave.gap), |gap, stride| target.max(gap - stride).min(gap + stride));
            self.step(wave, T::from_lanes(next) - T::from_lanes(wave.gap), next)?;
        }
        Ok(())
    }

    /// log₂ of a wave's relative error.
    pub fn error(&self, wave: &Wave<T>) -> PerLane {
        let rounding = wave.loss + (3.0 - f64::from(T::BITS));
        rounding.log2_sum(PerLane::splat(-self.bits)) + libm::log2(f64::from(wave.steps + 1))
    }
}

impl<T: Real> Wave<T> {
    /// X and dX/dr*, with the exponent applied.
    pub fn values(&self) -> [Complex<T>; 2] {
        [self.x.scaled(self.exponent), self.slope.scaled(self.exponent)]
    }
}
