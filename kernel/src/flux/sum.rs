//! The sum over bands, in a fixed order so that the digits do not depend on how the work was shared.

use super::band::{Band, BandFlux};
use super::estimate::Estimate;
use super::observer::Observer;
use super::{Fluxes, Request, Solver};
use crate::number::{Decimal, Field, NOTHING, PerLane, Real, Wide, log2_sum};
use crate::orbit::{Orbit, Shape};
use crate::{Error, limits};

/// How often the sum starts again, with tighter tolerances, if its error comes out too large.
const MOST_ROUNDS: u32 = 4;

/// The tolerances that each band must meet, as log₂ of shares of the total flux.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    pub(super) request: Request,
    /// log₂ of a guess at the total energy and angular momentum flux on each side.
    pub(super) scales: [[f64; 2]; 2],
    pub(super) mode_tolerance: f64,
    pub(super) band_threshold: f64,
    /// What the multipoles that are left out may carry.
    tail_threshold: f64,
}

/// The flux of an orbit.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Total {
    /// The flux at infinity.
    pub infinity: Fluxes,
    /// The flux into the black hole, if it was asked for.
    pub horizon: Option<Fluxes>,
    /// How many modes were summed, counting (l, m, n) and (l, −m, −n) once.
    pub modes: u64,
    /// The mean number of samples round the orbit that a mode took.
    pub mean_samples: f64,
    /// The root mean square, over all those samples, of the bits of their numbers.
    pub mean_bits: f64,
    /// The highest multipole.
    pub l_max: u32,
    /// The estimated relative error of the least accurate flux.
    pub relative_error: Wide,
}

impl Total {
    /// The estimated relative error once each flux, and each sum of the two sides, is rounded to `digits` digits.
    pub fn rounded_error(&self, digits: u32) -> Decimal {
        let all = [Some(self.infinity), self.horizon, self.horizon.map(|horizon| horizon + self.infinity)];
        let values = all.into_iter().flatten().flat_map(|fluxes| [fluxes.energy, fluxes.angular_momentum]);
        let rounding =
            values.map(|value| Decimal::rounding_error(&value, digits)).max_by(|a, b| a.size().total_cmp(&b.size()));
        // The factor keeps the rounding of the estimate itself from lowering it.
        Decimal::new(&((self.relative_error + rounding.unwrap_or(Wide::ZERO)) * 53 / 50), 2)
    }
}

/// log₂ of the leading post-Newtonian fluxes (Peters 1964; Poisson 2004 for the horizon), which set the tolerances.
fn leading_fluxes(Shape { p, e, .. }: Shape) -> [[f64; 2]; 2] {
    let x = e * e;
    let flux =
        |power: f64, shape: f64| libm::log2(6.4 * (1.0 - x) * libm::sqrt(1.0 - x) * shape) - power * libm::log2(p);
    [
        [flux(5.0, 1.0 + x * (73.0 / 24.0 + x * 37.0 / 96.0)), flux(3.5, 1.0 + x * 7.0 / 8.0)],
        [
            flux(9.0, 1.0 + x * (15.5 + x * (255.0 / 8.0 + x * 185.0 / 16.0))),
            flux(7.5, 1.0 + x * (7.5 + x * 45.0 / 8.0)),
        ],
    ]
}

/// The running sum. It asks for bands with l rising and m falling, and leaves out those that cannot matter.
pub struct Sum {
    goal: Goal,
    /// log₂ of the relative error that the digits allow.
    tolerance: f64,
    round: u32,
    /// `None` once the sum has converged.
    expected: Option<Band>,
    /// The lowest m that is still computed: at fixed m the flux falls steeply with l.
    floor: i32,
    is_circular: bool,
    /// The lowest m that counted, in this multipole and in the one before.
    significant: [i32; 2],
    /// log₂ of the shares of the last three multipoles, latest first, on each side.
    multipoles: [[f64; 3]; 2],
    total: BandFlux,
    l_max: u32,
    l_guess: u32,
}

impl Sum {
    /// An empty sum, with tolerances that share the error out over the modes that `estimate` expects.
    pub fn new(orbit: &Orbit, request: &Request, estimate: &Estimate) -> Result<Self, Error> {
        let tolerance = -limits::bits_for(request.digits)?;
        let (modes, bands) = (libm::log2(estimate.modes + 16.0), 2.0 * libm::log2(f64::from(estimate.l_max) + 2.0));
        let goal = Goal {
            request: *request,
            scales: leading_fluxes(orbit.shape).map(|side| side.map(|scale| scale - 0.4)),
            mode_tolerance: tolerance - 2.0 - modes,
            band_threshold: tolerance - 3.5 - bands,
            tail_threshold: tolerance - 1.0,
        };
        Ok(Self::start(goal, tolerance, 0, orbit.is_circular(), estimate.l_max))
    }

    fn start(goal: Goal, tolerance: f64, round: u32, is_circular: bool, l_guess: u32) -> Self {
        Self {
            goal,
            tolerance,
            round,
            expected: Some(Band { l: 2, m: 2 }),
            floor: if is_circular { 1 } else { i32::MIN },
            is_circular,
            significant: [2, i32::MIN],
            multipoles: [[NOTHING; 3]; 2],
            total: BandFlux::EMPTY,
            l_max: 2,
            l_guess,
        }
    }

    /// What to pass to [`Solver::band`].
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// The band whose flux [`Sum::add`] takes next, or `None` if the sum has converged.
    pub fn expected(&self) -> Option<Band> {
        self.expected
    }

    /// Roughly how much of the work is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        // The multipoles fall geometrically, so the last one's share tells how far l has come.
        let Some(Band { l, m }) = self.expected else { return 1.0 };
        let level =
            self.multipoles.iter().take(self.goal.request.sides()).map(|shares| shares[1]).fold(NOTHING, f64::max);
        let multipoles = if l > 3 {
            f64::from(l - 3) * self.goal.tail_threshold / level.min(-0.01)
        } else {
            f64::from(self.l_guess)
        };
        let done = f64::from(l - 2) + f64::from(l as i32 - m) / f64::from(2 * l + 1);
        (done / (multipoles + 1.0)).min(0.99)
    }

    /// The band after `band` that may be needed. Bands that are worked ahead in this order include all that will be.
    pub fn after(&self, Band { l, m }: Band) -> Band {
        if m > self.floor.max(-(l as i32)) {
            Band { l, m: m - 1 }
        } else {
            Band { l: l.saturating_add(1), m: l.saturating_add(1) as i32 }
        }
    }

    /// Adds the flux of the expected band.
    pub fn add(&mut self, flux: &BandFlux) -> Result<(), Error> {
        let Some(band) = self.expected else { return Ok(()) };
        let sides = self.goal.request.sides();
        for side in 0..sides {
            self.total.fluxes[side] = self.total.fluxes[side] + flux.fluxes[side];
            self.total.errors[side] = log2_sum(self.total.errors[side], flux.errors[side]);
            self.multipoles[side][0] = log2_sum(self.multipoles[side][0], flux.shares[side]);
        }
        self.total.modes += flux.modes;
        self.total.work = [0, 1].map(|i| self.total.work[i] + flux.work[i]);
        if flux.shares[..sides].iter().any(|&share| share > self.goal.band_threshold) {
            self.significant[0] = band.m;
        }
        let next = self.after(band);
        self.expected = Some(next);
        if next.l > band.l { self.close_multipole(band) } else { Ok(()) }
    }

    fn close_multipole(&mut self, last: Band) -> Result<(), Error> {
        let sides = self.goal.request.sides();
        // Each m that is dropped was negligible twice running; the same bound covers all its higher multipoles.
        let floor = self.significant[0].min(self.significant[1]);
        if floor > last.m {
            let dropped = self.goal.band_threshold + libm::log2(f64::from(floor - last.m + 1));
            self.total.errors = self.total.errors.map(|error| log2_sum(error, dropped));
            self.floor = floor;
        }
        let tails = self.multipoles.map(|[latest, before, earlier]| {
            // The ratio creeps up to its limit, and the factor 3 allows for that.
            let ratio = libm::exp2((latest - before).max(if earlier > NOTHING { before - earlier } else { NOTHING }));
            if ratio < 1.0 {
                latest + libm::log2(3.0 / (1.0 - ratio)) + libm::log2(ratio).max(-8.0)
            } else {
                latest + 12.0
            }
        });
        self.l_max = last.l;
        if last.l > 2 && tails[..sides].iter().all(|&tail| tail < self.goal.tail_threshold) {
            self.total.errors = [0, 1].map(|side| log2_sum(self.total.errors[side], tails[side]));
            self.expected = None;
        } else if last.l == limits::MAX_L {
            return Err(Error::Failed("the sum over l has not converged at the limit of l = 2000"));
        }
        self.significant = [last.l as i32 + 1, self.significant[0]];
        self.multipoles = self.multipoles.map(|[latest, before, _]| [NOTHING, latest, before]);
        Ok(())
    }

    /// The total of a sum that has converged. If its error is too large, this gives `None` and starts the sum again.
    pub fn finish(&mut self) -> Result<Option<Total>, Error> {
        if self.expected.is_some() {
            return Ok(None);
        }
        let [infinity, horizon] = self.total.fluxes;
        let error = |side: usize| {
            let ([energy, angular_momentum], fluxes) = (self.goal.scales[side], &self.total.fluxes[side]);
            self.total.errors[side]
                + (energy - fluxes.energy.size()).max(angular_momentum - fluxes.angular_momentum.size())
        };
        let error = (0..self.goal.request.sides()).map(error).fold(NOTHING, f64::max);
        if error <= self.tolerance {
            let whole = libm::floor(error);
            let relative_error = Wide::splat(libm::exp2(error - whole)).scaled(PerLane::splat(whole));
            let horizon = self.goal.request.horizon.then_some(horizon);
            let BandFlux { modes, work: [samples, squares], .. } = self.total;
            let (mean_samples, mean_bits) = (samples / modes as f64, libm::sqrt(squares / samples));
            return Ok(Some(Total {
                infinity,
                horizon,
                modes,
                mean_samples,
                mean_bits,
                l_max: self.l_max,
                relative_error,
            }));
        }
        if self.round + 1 == MOST_ROUNDS {
            return Err(Error::Failed("the error of the mode sum stays above the digits asked"));
        }
        let (mut goal, tighter) = (self.goal, (error - self.tolerance + 2.0).min(100.0));
        for tolerance in [&mut goal.mode_tolerance, &mut goal.band_threshold, &mut goal.tail_threshold] {
            *tolerance -= tighter;
        }
        *self = Self::start(goal, self.tolerance, self.round + 1, self.is_circular, self.l_guess);
        Ok(None)
    }
}

impl Solver<'_> {
    /// The flux of the orbit, summed on this thread.
    pub fn total(&mut self, request: &Request) -> Result<Total, Error> {
        self.observed_total(request, &mut ())
    }

    /// [`Solver::total`] with an observer.
    pub fn observed_total(&mut self, request: &Request, observer: &mut dyn Observer) -> Result<Total, Error> {
        let mut sum = Sum::new(self.orbit, request, &Estimate::new(self.orbit, request, self.backend)?)?;
        // The limits on l and on the rounds end this loop.
        loop {
            match sum.expected() {
                Some(band) => sum.add(&self.band(&sum.goal(), band, observer)?)?,
                None => match sum.finish()? {
                    Some(total) => return Ok(total),
                    None => continue,
                },
            }
        }
    }
}
