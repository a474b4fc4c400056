//! The sum over n for one l and m, outward from the peak.

use super::accept::{Accepted, FEWEST_BITS};
use super::observer::Observer;
use super::sum::Goal;
use super::tail::Tail;
use super::{Fluxes, Solver};
use crate::number::{LANES, NOTHING, PerLane, log2_sum};
use crate::orbit::{Harmonic, Orbit, Side};
use crate::{Error, limits};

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
        for upward in [true, false] {
            let mut tails = [Tail::new(orbit), Tail::new(orbit)];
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
}

impl BandFlux {
    pub(super) const EMPTY: Self =
        Self { fluxes: [Fluxes::ZERO; 2], shares: [NOTHING; 2], errors: [NOTHING; 2], modes: 0, work: [0.0; 2] };

    pub(super) fn add(&mut self, batch: &Accepted, sides: usize) {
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
