//! The total flux, band by band.

use super::estimate::Estimate;
use super::solver::{Request, Solver};
use super::total::Total;
use crate::amplitude::{FluxTerms, in_order, named};
use crate::number::Backend;
use crate::orbit::Orbit;
use crate::spectrum::{Band, Work};
use crate::summation::{Budget, Census, Multipoles, Tally, Verdict, sum_band};
use crate::watch::{Observer, Watch};
use crate::{Error, limits};

/// The tolerances that each band must meet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    request: Request,
    budget: Budget,
}

/// What a band adds to a [`Sum`].
#[derive(Clone, Copy, Debug)]
pub struct BandFlux(Tally);

/// The running sum. It asks for bands with l rising and m falling, and leaves out those that cannot matter.
pub struct Sum {
    request: Request,
    multipoles: Multipoles,
    lowest_m: i32,
    l_guess: u32,
}

impl Sum {
    /// An empty sum, with tolerances that share the error out over the modes that `estimate` expects.
    pub fn new(orbit: &Orbit, request: &Request, estimate: &Estimate) -> Result<Self, Error> {
        // The back end has no part in where the modes lie.
        let road = request.road(orbit, Backend::PORTABLE);
        let census = Census::of_multipoles(estimate.modes, estimate.l_max);
        let budget = Budget::new(request.tolerance()?, &in_order(&road.leading_fluxes()), census);
        let lowest_m = road.lowest_m();
        Ok(Self { request: *request, multipoles: Multipoles::new(budget, lowest_m), lowest_m, l_guess: estimate.l_max })
    }

    /// What to pass to [`Solver::band`].
    pub fn goal(&self) -> Goal {
        Goal { request: self.request, budget: self.multipoles.budget }
    }

    /// The band whose flux [`Sum::add`] takes next, or `None` if the sum has converged.
    pub fn expected(&self) -> Option<Band> {
        self.multipoles.expected
    }

    /// Roughly how much of the work is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.multipoles.progress(self.l_guess)
    }

    /// The band after `band` that may be needed. Bands that are worked ahead in this order include all that will be.
    pub fn after(&self, band: Band) -> Band {
        self.multipoles.after(band)
    }

    /// Adds the flux of the expected band.
    pub fn add(&mut self, flux: &BandFlux) -> Result<(), Error> {
        self.multipoles.add(&flux.0)
    }

    /// The total of a sum that has converged. If its error is too large, this gives `None` and starts the sum again.
    pub fn finish(&mut self) -> Result<Option<Total>, Error> {
        let Multipoles { expected: None, budget, tally, l_max, .. } = &self.multipoles else { return Ok(None) };
        let error = match budget.judge(tally)? {
            Verdict::Accepted(error) => error,
            Verdict::Again(tighter) => {
                self.multipoles = Multipoles::new(tighter, self.lowest_m);
                return Ok(None);
            }
        };
        let fluxes = named(&tally.sums, self.request.horizon).map(|_, sums| sums.map(|sum| sum.re));
        let Work { modes, samples, squared_bits } = tally.work;
        Ok(Some(Total {
            infinity: fluxes.infinity.into(),
            horizon: fluxes.horizon.map(Into::into),
            modes,
            mean_samples: samples / modes as f64,
            mean_bits: libm::sqrt(squared_bits / samples),
            l_max: *l_max,
            relative_error: error.to_wide(),
        }))
    }
}

impl Solver<'_> {
    /// The flux of one band, to the accuracy that `goal` asks of it.
    pub fn band(&mut self, goal: &Goal, band: Band, observer: &mut dyn Observer) -> Result<BandFlux, Error> {
        limits::check_multipole(band.l, band.m)?;
        let (road, meter) = (goal.request.road(self.orbit, self.backend), Watch::new(observer));
        let terms = &mut FluxTerms::new(self.radiator(&goal.request, &meter), goal.request.digits);
        sum_band(&road, terms, band, &goal.budget).map(BandFlux)
    }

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
