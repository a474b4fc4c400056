//! Normalised solutions of either form near the horizon and far away, from the recurrence of their powers of x.

use super::forms::{Form, Heun};
use super::landscape::series_operations;
use crate::Error;
use crate::accuracy::{Size, margin};
use crate::number::{Complex, Field, Jet, PerLane, Real};
use crate::series::{Moments, Propagator, Wave, moments, stretching};
use crate::special::powi;

impl<T: Real> Propagator<'_, T, Heun<T>> {
    /// The wave `factor` Σ tₖ, where tₖ has the power x^(`power` + `direction` k).
    #[inline(never)]
    fn wave(
        &self,
        gap: T,
        factor: Complex<T>,
        (power, direction): (i64, i64),
        series: Moments<T>,
    ) -> Result<Wave<T>, Error> {
        self.meter.count::<T>(series_operations(&self.pace))?;
        let slope = (series.sum * power + series.weighted * direction) * gap.recip();
        let loss = series.loss.max(margin::UNIT_PHASE) * Size::of(power.unsigned_abs().max(1) as f64);
        Ok(Wave::new(gap.to_lanes(), Jet { value: series.sum * factor, slope: slope * factor }, loss))
    }

    /// w of R⁻ at `gap` or nearer to the horizon. The equation must be in the ingoing form.
    #[inline(never)]
    pub fn at_horizon(&self, gap: f64) -> Result<Wave<T>, Error> {
        let nearest = PerLane::from_fn(|mode| self.terrains[mode].equation.near_gap(&self.pace));
        let heun = &self.equation;
        stretching(|stretch| {
            let x = T::from_lanes((nearest * (1.0 / stretch)).map(|near| near.min(gap)));
            let series = fast!(T, {
                moments(
                    self.pace.tolerance,
                    self.pace.most_boundary_terms(0),
                    #[inline(always)]
                    |s, term, before| {
                        let (below, level, above) = heun.row(s);
                        (term * level + (before * (below * x)).times_i()) * (above.recip() * -x)
                    },
                )
            });
            let series = series.ok_or(Error::Failed("the series at the horizon did not converge"))?;
            self.wave(x, heun.equation.horizon_phase(), (0, 1), series)
        })
    }

    /// The solution that is smooth at infinity, at `gap` or farther out: y → r³, or w → r⁻⁵.
    #[inline(never)]
    pub fn at_infinity(&self, gap: f64) -> Result<Wave<T>, Error> {
        let farthest = PerLane::from_fn(|mode| self.terrains[mode].equation.far_gap(&self.pace));
        stretching(|stretch| self.asymptotic(T::from_lanes((farthest * stretch).max(PerLane::splat(gap)))))
    }

    /// The same solution at a gap that is far enough.
    #[inline(never)]
    pub fn asymptotic(&self, gap: T) -> Result<Wave<T>, Error> {
        let (heun, inverse) = (&self.equation, gap.recip());
        let power = if heun.form == Form::Outgoing { 3 } else { -5 };
        let order = libm::sqrt(heun.equation.lambda.to_lanes().map(f64::abs).highest()) as i64;
        let least_term = (gap * heun.a2).to_lanes().map(f64::abs).highest() as i64;
        let series = fast!(T, {
            moments(
                self.pace.tolerance,
                least_term.min(self.pace.most_boundary_terms(order)) + order,
                #[inline(always)]
                |k, term, before| {
                    let (below, level, above) = heun.row(power - k);
                    ((term * level + before * above * inverse) * (inverse / below)).times_i()
                },
            )
        });
        let series = series.ok_or(Error::Failed("the series at infinity did not reach its tolerance"))?;
        self.wave(gap, Complex::real(powi(gap, power)), (power, -1), series)
    }

    /// y → r^(1 − l) of a static mode, at `gap` or farther out. `T` must be multiword.
    pub fn decaying(&self, l: i64, gap: f64) -> Result<Wave<T>, Error> {
        let gap = T::splat(self.terrains[0].equation.static_gap().max(gap));
        let series = moments(self.pace.tolerance, self.pace.most_boundary_terms(l), |k, term, _| {
            let (_, level, above) = self.equation.row(-l - k);
            -term * above / (level * gap)
        });
        let series = series.ok_or(Error::Failed("the static series did not converge"))?;
        self.wave(gap, Complex::real(powi(gap, 1 - l)), (1 - l, -1), series)
    }
}
