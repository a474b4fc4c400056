//! From source integrals to the amplitudes C± (`eqn:EHSC`), their fluxes and their error bounds.

use super::batch::{Batch, Outcome, Sizes};
use super::plan::Plan;
use super::{Fluxes, Values};
use crate::number::{Complex, Field, LANES, Lanes, NOTHING, PerLane};
use crate::orbit::sample_count;
use crate::radial::zerilli_divisor;
use crate::source::{Integral, Projections, Source};

/// What the source integrals of a batch leave out.
pub(super) struct Finish<'a, T> {
    pub batch: &'a Batch,
    pub plan: &'a Plan,
    pub source: &'a Source<T>,
    /// |ω| and its sign.
    pub omega: T,
    pub sign: T,
}

impl<T: Lanes> Finish<'_, T> {
    pub fn outcome(&self, projections: Projections<T>, mut values: Option<&mut [Values; LANES]>) -> Outcome {
        let Self { batch, plan, source, omega, sign } = *self;
        let (lambda, samples) = (source.lambda, sample_count(plan.chunks));
        let nothing = PerLane::splat(NOTHING);
        let empty = Sizes { value: nothing, envelope: nothing, error: nothing, decay: 0.0 };
        let mut outcome = Outcome {
            sides: [empty; 2],
            log_omega: omega.log2(),
            fluxes: [Fluxes::ZERO; 2],
            aliased: false,
            work: (samples, T::BITS),
        };
        // `eqn:fluxNumeric` is |C|² times `strength` ω².
        let strength = T::int(lambda * (lambda + 1)) / (T::pi() * 16) * omega;
        let is_static = (batch.m, batch.first) == (0, 0);
        let to_root_flux = if is_static { PerLane::splat(0.0) } else { (strength * omega).log2() * 0.5 };
        let factor = Complex::real(source.factor());
        for (side, integral) in [Some(projections.infinity), projections.horizon].into_iter().enumerate() {
            let Some(integral) = integral else { continue };
            let factor = if source.is_even() {
                factor / zerilli_divisor(lambda, if side == 0 { -omega } else { omega })
            } else {
                factor
            };
            let Integral { value, nyquist, exponent, peak } = integral.times(factor, PerLane::splat(0.0));
            let envelope = peak + to_root_flux + (libm::log2(samples as f64 / 2.0) + 1.0);
            let error = projections.error.log2_sum(PerLane::splat(plan.growth[side].coefficient(samples) + 1.0));
            let expected = projections.error.log2_sum(PerLane::splat(plan.growth[side].coefficient(samples / 2) + 1.0));
            outcome.aliased |= (nyquist.log2() + exponent + to_root_flux - envelope - expected).highest() > 0.0;
            let norm = value.norm();
            let size = norm.log2() * 0.5 + exponent + to_root_flux;
            outcome.sides[side] =
                Sizes { value: size, envelope, error: envelope + error, decay: plan.growth[side].decay() };

            let action = norm * strength;
            let (energy, angular_momentum) = (action * omega, action * sign * source.m);
            let used = PerLane::from_fn(|lane| if lane < batch.count { exponent.0[lane] * 2.0 } else { NOTHING });
            let common = used.highest();
            let total = |flux: T| flux.scaled(used - common).total().to_wide(0).scaled(PerLane::splat(common));
            outcome.fluxes[side] = Fluxes { energy: total(energy), angular_momentum: total(angular_momentum) };
            let (amplitude, signed_omega) = (Complex::new(value.re, value.im * sign), omega * sign);
            for (lane, values) in values.iter_mut().flat_map(|values| values.iter_mut().enumerate()).take(batch.count) {
                let wide = |x: &T, times: f64| x.to_wide(lane).scaled(PerLane::splat(exponent.0[lane] * times));
                values.omega = signed_omega.to_wide(lane);
                values.amplitudes[side] = amplitude.map(|part| wide(part, 1.0));
                values.fluxes[side] =
                    Fluxes { energy: wide(&energy, 2.0), angular_momentum: wide(&angular_momentum, 2.0) };
            }
        }
        outcome
    }
}
