//! Unit-normalised Regge-Wheeler solutions near the horizon and far away. L is l(l + 1).

use super::wave::{Propagator, Wave};
use crate::Error;
use crate::number::{Complex, Field, PerLane, Real};
use crate::special::{cis, ln, powi};

/// Σ tₖ and Σ k tₖ of a series whose next term follows from the last two.
struct Moments<T> {
    sum: Complex<T>,
    weighted: Complex<T>,
    loss: PerLane,
}

impl<T: Real> Propagator<T> {
    /// Sums from t₀ = 1 with tₖ₊₁ = `next(k, tₖ, tₖ₋₁)`, or gives up after `most` terms.
    #[inline(always)]
    fn moments(&self, most: i64, next: impl Fn(i64, Complex<T>, Complex<T>) -> Complex<T>) -> Option<Moments<T>> {
        let (mut term, mut before) = (Complex::int(1), Complex::int(0));
        let (mut sum, mut weighted, mut peak) = (term, before, PerLane::splat(0.0));
        let mut quiet = false;
        for k in 0..most {
            (term, before) = (next(k, term, before), term);
            (sum, weighted) = (sum + term, weighted + term * (k + 1));
            let size = term.log2() + f64::from((k + 1).ilog2());
            peak = peak.max(size);
            let small = size.all_below(sum.log2() - (self.bits + 2.0));
            if small && quiet && k > 2 {
                return Some(Moments { sum, weighted, loss: peak - sum.log2() });
            }
            quiet = small;
        }
        None
    }

    /// The wave e^(iωr*) u, or its conjugate phase for `sign` = −1, given u and du/dr*.
    fn with_phase(&self, sign: i64, exact_gap: T, u: Complex<T>, slope: Complex<T>, loss: PerLane) -> Wave<T> {
        let (gap, omega) = (exact_gap.to_lanes(), self.omega * sign);
        let angle = omega * (exact_gap + 2 + ln(exact_gap / 2) * 2);
        let size = u.log2().round();
        let phase = cis(angle).scaled(-size);
        let loss = loss.max((self.rough_omega * (gap + 8.0)).rough_log2().max(angle.log2())).max(PerLane::splat(2.0));
        Wave { gap, x: phase * u, slope: phase * (slope + (u * omega).times_i()), exponent: size, loss, steps: 0 }
    }

    /// X⁻ at r = 2 + `gap` or nearer to the horizon, from e^(−iωr*) Σ aₖ fᵏ with
    /// (k + 1)(k + 1 − 4iω) aₖ₊₁ = [2k(k + 1) + L − 3] aₖ − (k² − 4) aₖ₋₁.
    pub fn ingoing(&self, gap: f64) -> Result<Wave<T>, Error> {
        let product = self.l * (self.l + 1);
        // The terms turn in phase, and so cancel, while k < 4ω; and they grow like e^(2l√f), which must stay in range.
        let highest = self.rough_omega.highest();
        let turning = if 3.0 * highest > self.reach { 4.0 * highest * self.reach / product as f64 } else { 1.0 };
        let f = turning.min(self.reach / (3.0 * highest)).min(3000.0 / product as f64).min(0.5);
        let gap = T::splat(gap.min(2.0 * f / (1.0 - f)));
        let inverse_r = (gap + 2).recip();
        let (f, four_omega) = (gap * inverse_r, self.omega * 4);
        let moments = fast!(T, {
            self.moments(
                4 * self.bits as i64 + 1000,
                #[inline(always)]
                |k, term, before| {
                    let divisor = Complex::new(T::int(k + 1), -four_omega) * (k + 1);
                    (term * (2 * k * (k + 1) + product - 3) - before * (f * (k * k - 4))) * (divisor.recip() * f)
                },
            )
        });
        let moments = moments.ok_or(Error::Failed("the series at the horizon did not converge"))?;
        Ok(self.with_phase(-1, gap, moments.sum, moments.weighted * (inverse_r.square() * 2), moments.loss))
    }

    /// The r − 2 from which the asymptotic series reaches the tolerance, and cancels by no more than the reach allows.
    pub fn far_gap(&self) -> PerLane {
        // Its least term is about e^(L/2z − 2z) and its largest e^(L/2z), for z = ωr.
        let (product, half) = ((self.l * (self.l + 1)) as f64, 0.35 * self.bits + 4.0);
        let z = ((half + libm::sqrt(half * half + product)) / 2.0).max(product / (2.0 * self.reach));
        self.rough_omega.map(|omega| z / omega + 6.0)
    }

    /// X⁺ at r = 2 + `gap` or farther out.
    pub fn outgoing(&self, gap: f64) -> Result<Wave<T>, Error> {
        if self.rough_omega.highest() == 0.0 {
            return self.decaying(gap);
        }
        let start = |stretch: f64| self.outgoing_at(T::from_lanes((self.far_gap() * stretch).max(PerLane::splat(gap))));
        start(1.0).or_else(|_| start(1.3)).or_else(|_| start(2.0))
    }

    /// X⁺ at r = 2 + `gap`, from e^(iωr*) Σ bₖ r⁻ᵏ with 2iω (k + 1) bₖ₊₁ = [k(k + 1) − L] bₖ − 2(k² − 4) bₖ₋₁.
    pub fn outgoing_at(&self, gap: T) -> Result<Wave<T>, Error> {
        let (product, inverse_r) = (self.l * (self.l + 1), (gap + 2).recip());
        let inverse_phase = inverse_r / (self.omega * -2);
        let least_term = (2.0 * (gap.to_lanes() * self.rough_omega).highest()).min(1e5) as i64 + self.l;
        let moments = fast!(T, {
            self.moments(
                least_term,
                #[inline(always)]
                |k, term, before| {
                    let sum = term * (k * (k + 1) - product) - before * (inverse_r * (2 * k * k - 8));
                    (sum * (inverse_phase / (k + 1))).times_i()
                },
            )
        });
        let moments = moments.ok_or(Error::Failed("the series at infinity did not reach its tolerance"))?;
        Ok(self.with_phase(1, gap, moments.sum, moments.weighted * (inverse_r * (inverse_r * 2 - 1)), moments.loss))
    }

    /// The static X⁺ = r⁻ˡ + …, for which the left side of the recurrence above vanishes. `T` must be multiword.
    fn decaying(&self, gap: f64) -> Result<Wave<T>, Error> {
        let (l, gap) = (self.l, PerLane::splat(gap.max(4.0)));
        let inverse_r = (T::from_lanes(gap) + 2).recip();
        let ratio = |k: i64| inverse_r * (2 * k * k - 8) / (k * (k + 1) - l * (l + 1));
        let moments = self.moments(4 * (self.bits as i64 + l) + 100, |k, term, _| term * ratio(l + k + 1));
        let Moments { sum, weighted, loss } = moments.ok_or(Error::Failed("the static series did not converge"))?;
        let power = powi(inverse_r, l);
        let slope = (weighted + sum * l) * (power * inverse_r * (inverse_r * 2 - 1));
        Ok(Wave { gap, x: sum * power, slope, exponent: PerLane::splat(0.0), loss: loss + 8.0, steps: 0 })
    }
}
