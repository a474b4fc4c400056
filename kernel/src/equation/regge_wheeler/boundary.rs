//! Unit-normalised Regge-Wheeler solutions near the horizon and far away. L is l(l + 1).
//!
//! X⁻ is carried outward from there and X⁺ inward. Those are the directions in which they grow, so errors do not.

use super::series::{Barrier, ReggeWheeler};
use crate::Error;
use crate::accuracy::{Measure, Sizes, margin};
use crate::number::{Complex, Field, Jet, PerLane, Real};
use crate::series::{Moments, Pace, Propagator, Terrain, Wave, moments, stretching};
use crate::special::{cis, ln, powi};

/// The terms at the horizon grow like e^(2l√f). Below this L f they stay within the range of an `f64`.
const LARGEST_GROWTH: f64 = 3000.0;
/// The series in f converges up to f = 1, and gains a bit a term at this.
const LARGEST_F: f64 = 0.5;
/// A radius from which the falling powers of r gain a bit a term, or more.
const CLEAR_OF_THE_HORIZON: f64 = 6.0;

impl Barrier {
    /// The largest r − 2 at which the series at the horizon cancels by no more than the reach allows.
    pub fn near_gap(&self, pace: &Pace) -> f64 {
        // Its terms turn in phase, and so cancel, while k < 4ω.
        let is_turning = 3.0 * self.omega > pace.reach;
        let turning = if is_turning { 4.0 * self.omega * pace.reach / self.centrifugal } else { 1.0 };
        let f = turning.min(pace.reach / (3.0 * self.omega)).min(LARGEST_GROWTH / self.centrifugal).min(LARGEST_F);
        2.0 * f / (1.0 - f)
    }

    /// The r − 2 from which the asymptotic series reaches the tolerance, and cancels by no more than the reach allows.
    pub fn far_gap(&self, pace: &Pace) -> f64 {
        pace.asymptotic_phase(self.centrifugal) / self.omega + CLEAR_OF_THE_HORIZON
    }

    /// The multiply-adds that give X⁻ at r = 2 + `gap`.
    pub fn ingoing_operations(&self, pace: &Pace, gap: f64) -> f64 {
        Self::series_operations(pace) + pace.walk_operations(self, self.near_gap(pace).min(gap), gap)
    }

    /// The same for X⁺.
    pub fn outgoing_operations(&self, pace: &Pace, gap: f64) -> f64 {
        let start = if self.omega == 0.0 { CLEAR_OF_THE_HORIZON } else { self.far_gap(pace) };
        Self::series_operations(pace) + pace.walk_operations(self, start.max(gap), gap)
    }

    /// A series at either end, with its phase, takes about as long as a step of a term a bit.
    fn series_operations(pace: &Pace) -> f64 {
        Self::OPERATIONS_PER_TERM * pace.tolerance.bits()
    }
}

impl<T: Real> Propagator<'_, T, ReggeWheeler<T>> {
    /// The wave e^(iωr*) u, or its conjugate phase for `sign` = −1, given u and du/dr*.
    #[inline(never)]
    fn with_phase(&self, sign: i64, gap: T, u: Jet<Complex<T>>, loss: Sizes) -> Result<Wave<T>, Error> {
        self.meter.count::<T>(Barrier::series_operations(&self.pace))?;
        let omega = self.equation.omega * sign;
        let angle = omega * (gap + 2 + ln(gap / 2) * 2);
        // The two parts of r* can cancel, and their errors do not.
        let phase_loss = (omega * (gap + 8)).size().max(angle.size()).max(margin::UNIT_PHASE);
        let (phase, slope) = (cis(angle), u.slope + (u.value * omega).times_i());
        Ok(Wave::new(gap.to_lanes(), Jet { value: phase * u.value, slope: phase * slope }, loss.max(phase_loss)))
    }

    /// X⁻ at r = 2 + `gap` or nearer to the horizon, from e^(−iωr*) Σ aₖ fᵏ with
    /// (k + 1)(k + 1 − 4iω) aₖ₊₁ = [2k(k + 1) + L − 3] aₖ − (k² − 4) aₖ₋₁.
    #[inline(never)]
    pub fn ingoing(&self, gap: f64) -> Result<Wave<T>, Error> {
        let (ReggeWheeler { l, omega }, tolerance) = (self.equation, self.pace.tolerance);
        let gap = T::splat(self.terrains.iter().map(|mode| mode.near_gap(&self.pace)).fold(gap, f64::min));
        let inverse_r = (gap + 2).recip();
        let (f, four_omega, centrifugal) = (gap * inverse_r, omega * 4, l * (l + 1));
        let series = fast!(T, {
            moments(
                tolerance,
                self.pace.most_boundary_terms(0),
                #[inline(always)]
                |k, term, before| {
                    let divisor = Complex::new(T::int(k + 1), -four_omega) * (k + 1);
                    (term * (2 * k * (k + 1) + centrifugal - 3) - before * (f * (k * k - 4))) * (divisor.recip() * f)
                },
            )
        });
        let Moments { sum, weighted, loss } =
            series.ok_or(Error::Failed("the series at the horizon did not converge"))?;
        self.with_phase(-1, gap, Jet { value: sum, slope: weighted * (inverse_r.square() * 2) }, loss)
    }

    /// [`Barrier::far_gap`] of each mode.
    pub fn far_gaps(&self) -> PerLane {
        PerLane::from_fn(|mode| self.terrains[mode].far_gap(&self.pace))
    }

    /// X⁺ at r = 2 + `gap` or farther out.
    #[inline(never)]
    pub fn outgoing(&self, gap: f64) -> Result<Wave<T>, Error> {
        if self.terrains[0].omega == 0.0 {
            return self.decaying(gap);
        }
        stretching(|stretch| self.outgoing_at(T::from_lanes((self.far_gaps() * stretch).max(PerLane::splat(gap)))))
    }

    /// X⁺ at r = 2 + `gap`, from e^(iωr*) Σ bₖ r⁻ᵏ with 2iω (k + 1) bₖ₊₁ = [k(k + 1) − L] bₖ − 2(k² − 4) bₖ₋₁.
    #[inline(never)]
    pub fn outgoing_at(&self, gap: T) -> Result<Wave<T>, Error> {
        let ReggeWheeler { l, omega } = self.equation;
        let (centrifugal, inverse_r) = (l * (l + 1), (gap + 2).recip());
        let inverse_phase = inverse_r / (omega * -2);
        let least_term = (2.0 * (gap * omega).to_lanes().highest()) as i64;
        let series = fast!(T, {
            moments(
                self.pace.tolerance,
                least_term.min(self.pace.most_boundary_terms(l)) + l,
                #[inline(always)]
                |k, term, before| {
                    let sum = term * (k * (k + 1) - centrifugal) - before * (inverse_r * (2 * k * k - 8));
                    (sum * (inverse_phase / (k + 1))).times_i()
                },
            )
        });
        let Moments { sum, weighted, loss } =
            series.ok_or(Error::Failed("the series at infinity did not reach its tolerance"))?;
        self.with_phase(1, gap, Jet { value: sum, slope: weighted * (inverse_r * (inverse_r * 2 - 1)) }, loss)
    }

    /// The static X⁺ = r⁻ˡ + …, for which the left side of the recurrence above vanishes. `T` must be multiword.
    #[inline(never)]
    fn decaying(&self, gap: f64) -> Result<Wave<T>, Error> {
        let (l, gap) = (self.equation.l, PerLane::splat(gap.max(CLEAR_OF_THE_HORIZON)));
        let inverse_r = (T::from_lanes(gap) + 2).recip();
        let ratio = |k: i64| inverse_r * (2 * k * k - 8) / (k * (k + 1) - l * (l + 1));
        let series =
            moments(self.pace.tolerance, self.pace.most_boundary_terms(l), |k, term, _| term * ratio(l + k + 1));
        let Moments { sum, weighted, loss } = series.ok_or(Error::Failed("the static series did not converge"))?;
        let power = powi(inverse_r, l);
        let slope = (weighted + sum * l) * (power * inverse_r * (inverse_r * 2 - 1));
        Ok(Wave::new(gap, Jet { value: sum * power, slope }, loss * margin::STATIC_POWER))
    }
}
