//! Making each batch of modes as accurate as its share of the flux needs, and no more.

use super::band::{Band, BandFlux};
use super::batch::{Batch, Outcome};
use super::observer::{Line, Observer};
use super::sum::Goal;
use super::{Fluxes, Solver, Values};
use crate::Error;
use crate::number::{LANES, NOTHING, PerLane};
use core::f64::consts::LOG10_2;

/// The fewest bits of any batch. They show where the spectrum rises and falls even where it does not count.
pub(super) const FEWEST_BITS: f64 = 20.0;

/// A batch that is accurate enough, as shares of the total flux.
pub(super) struct Accepted {
    pub count: usize,
    pub outcome: Outcome,
    /// log₂ of what turns a mode's energy flux into its share of the total energy or angular momentum, if that is more.
    weights: [PerLane; 2],
}

/// log₂ of the error of an amplitude of size 2^`size` that puts its square out by 2^`tolerance`.
fn allowed_error(size: PerLane, tolerance: PerLane) -> PerLane {
    tolerance - (size + 1.0).max(tolerance * 0.5) - 1.0
}

impl Accepted {
    pub fn share(&self, side: usize) -> PerLane {
        self.outcome.sides[side].value * 2.0 + self.weights[side]
    }

    pub fn error(&self, side: usize) -> PerLane {
        let sizes = &self.outcome.sides[side];
        sizes.error + (sizes.value + 1.0).log2_sum(sizes.error) + self.weights[side]
    }

    /// The bits that the next batch will need, from the trend at this one's end.
    pub fn next_bits(&self, goal: &Goal, upward: bool) -> f64 {
        let (edge, inner) =
            if upward { (self.count - 1, self.count.saturating_sub(3)) } else { (0, 2.min(self.count - 1)) };
        let needed = |side: usize| {
            let sizes = &self.outcome.sides[side];
            let ahead = |values: PerLane| {
                PerLane::from_fn(|k| values.0[edge] + (values.0[edge] - values.0[inner]) / 2.0 * (k + 1) as f64)
            };
            let envelope = ahead(sizes.envelope);
            let size = (ahead(sizes.value.max(sizes.error)) + 2.0).zip(envelope, f64::min);
            (envelope - allowed_error(size, PerLane::splat(goal.mode_tolerance - self.weights[side].0[edge]))).highest()
        };
        (0..goal.request.sides()).map(needed).fold(FEWEST_BITS, f64::max) + 1.0
    }

    fn line(&self, lane: usize, n: i32, values: &Values, most: u32) -> Line {
        let digits = |bits: f64| (((bits - 1.5) * LOG10_2) as u32).min(most);
        let sizes = &self.outcome.sides[0];
        Line {
            n,
            omega: values.omega,
            fluxes: values.fluxes.map(Fluxes::doubled),
            digits: [0, 1].map(|side| digits(self.share(side).0[lane] - self.error(side).0[lane])),
            omega_digits: digits(sizes.envelope.0[lane] - sizes.error.0[lane]),
        }
    }
}

impl Solver<'_> {
    /// Repeats a batch with more bits or samples until it meets the goal, and adds it to `flux`.
    pub(super) fn accept(
        &mut self,
        goal: &Goal,
        Band { l, m }: Band,
        range: core::ops::Range<i32>,
        bits: f64,
        flux: &mut BandFlux,
        observer: &mut dyn Observer,
    ) -> Result<Accepted, Error> {
        let (request, count) = (goal.request, range.len());
        let mut batch = Batch {
            l,
            m,
            first: range.start,
            count,
            horizon: request.horizon,
            method: request.method,
            bits,
            oversampling: 1.0,
        };
        let mut values = None;
        if observer.wants_lines() {
            values = Some([Values::ZERO; LANES]);
        }
        for attempt in 0..super::mode::MOST_ATTEMPTS {
            if !observer.keep_going() {
                return Err(Error::Cancelled);
            }
            let outcome = self.attempt(&batch, values.as_mut()).map_err(|error| error.in_mode(l, m, range.start))?;
            let per_energy = -outcome.log_omega + libm::log2(f64::from(m.abs()).max(1e-300));
            let weights = goal
                .scales
                .map(|[energy, angular_momentum]| (per_energy - angular_momentum).max(PerLane::splat(-energy)) + 1.1);
            let mut shortfall = NOTHING;
            for (sizes, weight) in outcome.sides.iter().zip(weights).take(request.sides()) {
                // A value that is lost in rounding may be far below its error; the bound on the cancellation knows.
                let size = sizes.value.log2_sum(sizes.error);
                let tolerance = -weight + goal.mode_tolerance;
                let likely = if attempt == 0 {
                    size.zip(sizes.envelope + sizes.decay + 4.0, f64::min).max(sizes.value)
                } else {
                    size
                };
                for lane in 0..count {
                    let missing = |size: PerLane| sizes.error.0[lane] - allowed_error(size, tolerance).0[lane];
                    if !(missing(size) <= 0.0) {
                        shortfall = shortfall.max(if missing(likely).is_finite() {
                            missing(likely).max(1.0)
                        } else {
                            batch.bits + 30.0
                        });
                    }
                }
            }
            if shortfall > 0.0 || outcome.aliased {
                batch.bits += if shortfall > 0.0 { shortfall + 1.0 + f64::from(attempt * attempt) } else { 0.0 };
                batch.oversampling *= if outcome.aliased { 1.5 } else { 1.0 };
                continue;
            }
            let accepted = Accepted { count, outcome, weights };
            flux.add(&accepted, request.sides());
            for (lane, values) in values.iter().flatten().enumerate().take(count) {
                observer.line(&accepted.line(lane, range.start + lane as i32, values, request.digits));
            }
            return Ok(accepted);
        }
        Err(super::mode::UNSETTLED.in_mode(l, m, range.start))
    }
}
