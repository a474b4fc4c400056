//! The sum over n for one l and m, outward from the peak, with each batch as accurate as its share of the flux needs.

use super::batch::{Batch, Outcome};
use super::sum::Goal;
use super::tail::Tail;
use super::{Fluxes, Solver, Values};
use crate::number::{Field, LANES, NOTHING, PerLane, Wide, log2_sum};
use crate::orbit::{Harmonic, Orbit, Side};
use crate::{Error, limits};
use core::f64::consts::LOG10_2;

/// The fewest bits of any batch. They show where the spectrum rises and falls even where it does not count.
const FEWEST_BITS: f64 = 20.0;

/// The modes of one l and m that have ω > 0, with their mirror images (l, −m, −n).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Band {
    /// The multipole.
    pub l: u32,
    /// The azimuthal number, from −l to l.
    pub m: i32,
}

/// What a band adds to a [`Sum`](super::Sum).
#[derive(Clone, Copy, Debug)]
pub struct BandFlux {
    pub(super) fluxes: [Fluxes; 2],
    /// log₂ of the band's share of the flux on each side, and of its error.
    pub(super) shares: [f64; 2],
    pub(super) errors: [f64; 2],
    pub(super) modes: u64,
    /// The sum over modes of the samples, and of the samples times the square of the bits.
    pub(super) work: [f64; 2],
}

/// One line of the spectrum: a mode and its mirror image together.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Line {
    /// The radial harmonic.
    pub n: i32,
    /// The frequency.
    pub omega: Wide,
    /// The flux at infinity and into the black hole.
    pub fluxes: [Fluxes; 2],
    /// How many digits of each are right: a weak mode needs few, and may have none.
    pub digits: [u32; 2],
    /// How many digits of the frequency are right.
    pub omega_digits: u32,
}

/// Watches a computation. `()` is the observer that does nothing.
pub trait Observer {
    /// Asked between batches of modes; `false` ends the computation with [`Error::Cancelled`].
    fn keep_going(&mut self) -> bool {
        true
    }

    /// Whether to hear every [`Line`], which takes some time.
    fn wants_lines(&self) -> bool {
        false
    }

    /// Hears a line of the band that is being computed.
    fn line(&mut self, _line: &Line) {}
}

impl Observer for () {}

/// A batch that is accurate enough, as shares of the total flux.
struct Accepted {
    count: usize,
    outcome: Outcome,
    /// log₂ of what turns a mode's energy flux into its share of the total energy or angular momentum, if that is more.
    weights: [PerLane; 2],
}

/// log₂ of the error of an amplitude of size 2^`size` that puts its square out by 2^`tolerance`.
fn allowed_error(size: PerLane, tolerance: PerLane) -> PerLane {
    tolerance - (size + 1.0).max(tolerance * 0.5) - 1.0
}

impl Accepted {
    fn share(&self, side: usize) -> PerLane {
        self.outcome.sides[side].value * 2.0 + self.weights[side]
    }

    fn error(&self, side: usize) -> PerLane {
        let sizes = &self.outcome.sides[side];
        sizes.error + (sizes.value + 1.0).log2_sum(sizes.error) + self.weights[side]
    }

    /// The bits that the next batch will need, from the trend at this one's end.
    fn next_bits(&self, goal: &Goal, upward: bool) -> f64 {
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
}

/// The n near which a band's flux at infinity peaks.
pub(super) fn peak(orbit: &Orbit, Band { l, m }: Band) -> i32 {
    let lowest = orbit.lowest_harmonic(m);
    let at = |omega: f64| {
        (libm::round((omega - orbit.frequency(m, 0)) / orbit.rate).min(f64::from(limits::MAX_N)) as i32).max(lowest)
    };
    let amplitude = |n: i32| orbit.strip.amplitude(Harmonic { l, m, omega: orbit.frequency(m, n) });
    // Below the angular velocity at apastron the flux only falls.
    let mut best = at(f64::from(m) * orbit.shape.angular_velocity(orbit.shape.outer()));
    let mut height = amplitude(best);
    for _ in 0..200 {
        let next = best + ((best - lowest) / 8).max(1);
        let next_height = amplitude(next);
        if !(next_height > height) || next > limits::MAX_N {
            break;
        }
        (best, height) = (next, next_height);
    }
    best
}

/// Whether a band's sources cancel so far, even at its peak, that no envelope could make it count.
///
/// With Ω_r ≪ Ω_φ the bands with m < 0 start at so high an n that sampling them would be most of the work.
fn is_silent(orbit: &Orbit, Band { l, m }: Band, peak: i32, goal: &Goal) -> bool {
    const ENVELOPE_BITS: f64 = 300.0;
    let decay = |n, side| orbit.strip.growth(Harmonic { l, m, omega: orbit.frequency(m, n) }, side).decay();
    m < 0
        && 2.0 * decay(peak, Side::Infinity).max(decay(orbit.lowest_harmonic(m), Side::Horizon))
            < goal.band_threshold - ENVELOPE_BITS
}

impl Solver<'_> {
    /// The flux of one band, to the accuracy that `goal` asks of it.
    pub fn band(&mut self, goal: &Goal, band: Band, observer: &mut dyn Observer) -> Result<BandFlux, Error> {
        limits::check_multipole(band.l, band.m)?;
        let (orbit, sides) = (self.orbit, goal.request.sides());
        let mut flux = BandFlux::EMPTY;
        if orbit.is_circular() {
            if band.m > 0 {
                self.accept(goal, band, 0..1, FEWEST_BITS + 10.0, &mut flux, observer)?;
            }
            return Ok(flux);
        }
        let lowest = orbit.lowest_harmonic(band.m);
        let start = (peak(orbit, band) - 3).max(lowest);
        if is_silent(orbit, band, start, goal) {
            return Ok(BandFlux { errors: [goal.band_threshold; 2], ..flux });
        }
        let centre = self.accept(goal, band, start..start + LANES as i32, FEWEST_BITS + 10.0, &mut flux, observer)?;
        // The phase of the source is stationary somewhere on the orbit for frequencies between these two.
        let [slowest, fastest] =
            [orbit.shape.outer(), orbit.shape.inner()].map(|r| f64::from(band.m) * orbit.shape.angular_velocity(r));
        let lobe = (orbit.shape.e * orbit.shape.angular_velocity(orbit.shape.inner()) / orbit.rate) as usize;
        for upward in [true, false] {
            let mut tails = [Tail::new(lobe + 2), Tail::new(lobe + 2)];
            let (mut range, mut latest) = (start..start + LANES as i32, None);
            loop {
                let batch: &Accepted = latest.as_ref().unwrap_or(&centre);
                let mut receding = false;
                for step in 0..batch.count {
                    let lane = if upward { step } else { batch.count - 1 - step };
                    let omega = orbit.frequency(band.m, range.start + lane as i32);
                    receding = if upward { omega > fastest } else { omega < slowest };
                    for (side, tail) in tails.iter_mut().enumerate().take(sides) {
                        tail.push(batch.share(side).0[lane], batch.error(side).0[lane], receding);
                    }
                }
                if !upward && range.start == lowest {
                    break;
                }
                // Between the two a larger lobe can follow any dip, so no sweep ends there.
                if receding && tails[..sides].iter().all(|tail| tail.is_below(goal.band_threshold)) {
                    // The whole threshold is charged, since an isolated zero can make the last block look too small.
                    flux.errors = flux.errors.map(|error| log2_sum(error, goal.band_threshold));
                    break;
                }
                range = if upward {
                    range.end..range.end + LANES as i32
                } else {
                    (range.start - LANES as i32).max(lowest)..range.start
                };
                if range.end > limits::MAX_N {
                    return Err(Error::Failed("the sum over n has not converged at the limit").in_mode(
                        band.l,
                        band.m,
                        range.start,
                    ));
                }
                latest =
                    Some(self.accept(goal, band, range.clone(), batch.next_bits(goal, upward), &mut flux, observer)?);
            }
        }
        Ok(flux)
    }

    /// Repeats a batch with more bits or samples until it meets the goal, and adds it to `flux`.
    fn accept(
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

impl BandFlux {
    pub(super) const EMPTY: Self =
        Self { fluxes: [Fluxes::ZERO; 2], shares: [NOTHING; 2], errors: [NOTHING; 2], modes: 0, work: [0.0; 2] };

    fn add(&mut self, batch: &Accepted, sides: usize) {
        let sum = |sizes: PerLane| sizes.0[..batch.count].iter().copied().fold(NOTHING, log2_sum);
        for side in 0..sides {
            let twice = batch.outcome.fluxes[side].doubled();
            self.fluxes[side] = self.fluxes[side] + twice;
            self.shares[side] = log2_sum(self.shares[side], sum(batch.share(side)));
            self.errors[side] = log2_sum(self.errors[side], sum(batch.error(side)));
        }
        self.modes += batch.count as u64;
        let (samples, bits) = ((batch.count * batch.outcome.work.0) as f64, f64::from(batch.outcome.work.1));
        self.work = [self.work[0] + samples, self.work[1] + samples * bits * bits];
    }
}

impl Fluxes {
    fn doubled(self) -> Self {
        let one = PerLane::splat(1.0);
        Self { energy: self.energy.scaled(one), angular_momentum: self.angular_momentum.scaled(one) }
    }
}

impl Accepted {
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
