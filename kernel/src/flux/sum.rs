//! The total flux, band by band.

use super::aims::Aims;
use super::estimate::Estimate;
use super::solver::{Aim, Chosen, Request, Solver};
use super::total::Total;
use crate::accuracy::margin;
use crate::amplitude::FluxTerms;
use crate::amplitude::kerr::StrainTerms;
use crate::forecast;
use crate::number::Backend;
use crate::orbit::Orbit;
use crate::spectrum::Band;
use crate::summation::{Budget, Census, Multipoles, Tally, Verdict, sum_band};
use crate::watch::{Observer, Watch};
use crate::{Error, limits};

/// The tolerances that each band must meet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    request: Request,
    budget: Budget,
    is_scouting: bool,
}

/// What a band adds to a [`Sum`].
#[derive(Clone, Copy, Debug)]
pub struct BandFlux(Tally);

/// The running sum. It asks for bands with l rising and m falling, and leaves out those that cannot matter.
///
/// It can take several rounds. With spin the first is a rough one, over the quadrupole alone, which finds the size of
/// each total. A round can also go on where the last one stopped, with another [`Goal`], unless the sum is for a
/// spectrum or the strain.
pub struct Sum {
    request: Request,
    multipoles: Multipoles,
    aims: Aims,
    /// What the real sum is to have, while the rough one runs.
    pending: Option<Census>,
    lowest_m: i32,
    l_guess: u32,
}

impl Sum {
    /// An empty sum, with tolerances that share the error out over the modes that `estimate` expects.
    pub fn new(orbit: &Orbit, request: &Request, estimate: &Estimate) -> Result<Self, Error> {
        // The back end has no part in where the modes lie.
        let chosen = request.choose(orbit, Backend::PORTABLE, false)?;
        let (road, aims) = (chosen.road(), Aims::new(orbit, request, &chosen)?);
        let census = |modes, l_max| Census::of_multipoles(modes, l_max, road.rows_per_band(l_max));
        let (guessed, real) = (aims.guessed(), census(estimate.modes, estimate.l_max));
        let (budget, pending) = if aims.needs_scouting(&chosen) {
            let rough = forecast::multipoles(&|_| road, aims.depth(margin::SCOUTING))?;
            (Budget::new(margin::SCOUTING, &guessed.counted, census(rough.modes, rough.l_max)), Some(real))
        } else {
            (Budget::new(aims.tolerance, &guessed.counted, real).ending_at(aims.cutoff(&guessed)), None)
        };
        let (lowest_m, l_guess) = (road.lowest_m(), estimate.l_max);
        let multipoles = Multipoles::new(budget, lowest_m).guessing(pending.is_some());
        Ok(Self { request: *request, multipoles, aims, pending, lowest_m, l_guess })
    }

    /// What to pass to [`Solver::band`].
    pub fn goal(&self) -> Goal {
        Goal { request: self.request, budget: self.multipoles.budget, is_scouting: self.pending.is_some() }
    }

    /// The band whose flux [`Sum::add`] takes next, or `None` if the round is over.
    pub fn expected(&self) -> Option<Band> {
        self.multipoles.expected
    }

    /// Roughly how much of the work is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        if self.pending.is_some() { 0.0 } else { self.multipoles.progress(self.l_guess) }
    }

    /// The band after `band` that may be needed. Bands that are worked ahead in this order include all that will be.
    pub fn after(&self, band: Band) -> Band {
        self.multipoles.after(band)
    }

    /// Adds the flux of the expected band.
    pub fn add(&mut self, flux: &BandFlux) -> Result<(), Error> {
        self.multipoles.add(&flux.0)
    }

    /// The total, once a round is over. If the sum needs another, this gives `None` and starts that.
    pub fn finish(&mut self) -> Result<Option<Total>, Error> {
        if self.multipoles.resume() {
            return Ok(None);
        }
        let Multipoles { expected: None, budget: spent, tally, l_max, .. } = &self.multipoles else { return Ok(None) };
        let found = self.aims.found(&tally.sums);
        let next = match (spent.judge(tally, &found.counted)?, self.pending) {
            (Verdict::Accepted(error), None) => return Ok(Some(self.aims.total(tally, spent, *l_max, error))),
            (Verdict::Accepted(_), Some(census)) => {
                self.pending = None;
                Budget::new(self.aims.tolerance, &found.counted, census).ending_at(self.aims.cutoff(&found))
            }
            (Verdict::Again(tighter), _) => tighter,
        };
        self.multipoles = Multipoles::new(next, self.lowest_m).guessing(self.pending.is_some());
        Ok(None)
    }
}

impl Solver<'_> {
    /// The flux of one band, to the accuracy that `goal` asks of it.
    pub fn band(&mut self, goal: &Goal, band: Band, observer: &mut dyn Observer) -> Result<BandFlux, Error> {
        limits::check_multipole(band.l, band.m)?;
        let beyond = goal.budget.beyond_cutoff(band.l);
        let (chosen, meter) = (goal.request.choose(self.orbit, self.backend, beyond.is_some())?, &Watch::new(observer));
        let own = (goal.request.spectrum && !goal.is_scouting).then_some(margin::WEAKEST_LINE);
        let (radiator, budget) =
            (self.radiator(chosen.road(), meter), &beyond.unwrap_or(goal.budget).with_own_digits(own));
        let digits = (!goal.is_scouting).then_some(goal.request.digits);
        match (&chosen, goal.request.aim) {
            (Chosen::Kerr(road), Aim::Strain) => sum_band(road, &mut StrainTerms::new(radiator, road), band, budget),
            _ => sum_band(chosen.road(), &mut FluxTerms::new(radiator, digits, own.is_some()), band, budget),
        }
        .map(BandFlux)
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
