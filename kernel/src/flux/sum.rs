//! The total flux, band by band.

use super::estimate::Estimate;
use super::rotation::Rotation;
use super::solver::{Chosen, Request, Solver};
use super::total::Total;
use crate::accuracy::{Size, Tolerance, margin};
use crate::amplitude::{FluxTerms, in_order, named};
use crate::forecast;
use crate::number::{Backend, Wide};
use crate::orbit::Orbit;
use crate::spectrum::{Band, Carried, PerQuantity, Sides, Work};
use crate::summation::{Budget, Census, Cutoff, Multipoles, Tally, Verdict, sum_band};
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
/// It can take several rounds. With spin the first is a rough one, which finds the size of each total.
pub struct Sum {
    request: Request,
    multipoles: Multipoles,
    /// A guess at each flux, which is zero where symmetry makes it so.
    expected: Sides<Carried<Size>>,
    /// What the real sum is to have, while the rough one runs.
    pending: Option<(Tolerance, Census)>,
    rotation: Option<Rotation>,
    cutoff: Option<Cutoff>,
    lowest_m: i32,
    l_guess: u32,
}

impl Sum {
    /// An empty sum, with tolerances that share the error out over the modes that `estimate` expects.
    pub fn new(orbit: &Orbit, request: &Request, estimate: &Estimate) -> Result<Self, Error> {
        // The back end has no part in where the modes lie.
        let (tolerance, chosen) = (request.tolerance()?, request.choose(orbit, Backend::PORTABLE)?);
        let road = chosen.road();
        let census = |modes, l_max| Census::of_multipoles(modes, l_max, road.rows_per_band(l_max));
        let (mut first, mut pending) = ((tolerance, census(estimate.modes, estimate.l_max)), None);
        if road.needs_scouting() {
            let rough = forecast::multipoles(&|_| road, margin::SCOUTING)?;
            (first, pending) = ((margin::SCOUTING, census(rough.modes, rough.l_max)), Some(first));
        }
        let (expected, lowest_m) = (road.expected_fluxes(), road.lowest_m());
        let multipoles = Multipoles::new(budget(&expected, &in_order(&expected), first), lowest_m);
        let cutoff =
            request.last_absorbed(road, tolerance).map(|l| Cutoff { first: expected.infinity.iter().count(), l });
        let rotation = Rotation::new(orbit, tolerance).filter(|_| matches!(chosen, Chosen::Paper(_)));
        Ok(Self {
            request: *request,
            multipoles,
            expected,
            pending,
            rotation,
            cutoff,
            lowest_m,
            l_guess: estimate.l_max,
        })
    }

    /// What to pass to [`Solver::band`].
    pub fn goal(&self) -> Goal {
        Goal { request: self.request, budget: self.multipoles.budget, is_scouting: self.pending.is_some() }
    }

    /// The band whose flux [`Sum::add`] takes next, or `None` if the sum has converged.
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

    /// The total of a sum that has converged. If it needs another round, this gives `None` and starts that.
    pub fn finish(&mut self) -> Result<Option<Total>, Error> {
        let Multipoles { expected: None, budget: spent, tally, l_max, .. } = &self.multipoles else { return Ok(None) };
        let expected = in_order(&self.expected);
        let sums = expected.each(|q| if is_zero(expected[q]) { Wide::ZERO } else { tally.sums[q].re });
        let (fluxes, sizes) = (named(&sums, &self.expected), sizes_that_count(&sums, self.request.horizon));
        let error = match (spent.judge(tally, &sizes)?, self.pending) {
            (Verdict::Accepted(error), None) => error,
            (Verdict::Accepted(_), Some(real)) => {
                let mut real = budget(&self.expected, &sizes, real);
                real.cutoff = self.cutoff;
                (self.multipoles, self.pending) = (Multipoles::new(real, self.lowest_m), None);
                return Ok(None);
            }
            (Verdict::Again(tighter), _) => {
                self.multipoles = Multipoles::new(tighter, self.lowest_m);
                return Ok(None);
            }
        };
        let fluxes = self.rotation.as_ref().map_or(fluxes, |rotation| fluxes.map(|_, plane| rotation.apply(plane)));
        let Work { modes, samples, squared_bits } = tally.work;
        Ok(Some(Total {
            infinity: fluxes.infinity.fluxes(),
            horizon: fluxes.horizon.as_ref().map(Carried::fluxes),
            carter_infinity: fluxes.infinity.carter_flux(),
            carter_horizon: fluxes.horizon.as_ref().map(Carried::carter_flux),
            modes,
            mean_samples: samples / modes as f64,
            mean_bits: libm::sqrt(squared_bits / samples),
            l_max: *l_max,
            relative_error: error.to_wide(),
        }))
    }
}

fn is_zero(expected: Size) -> bool {
    expected < Size::VANISHING
}

/// The budget for totals of some sizes. Those that symmetry makes zero are not held to any.
fn budget(
    expected: &Sides<Carried<Size>>,
    sizes: &PerQuantity<Size>,
    (tolerance, census): (Tolerance, Census),
) -> Budget {
    let expected = in_order(expected);
    Budget::new(tolerance, &sizes.each(|q| if is_zero(expected[q]) { Size::UNBOUNDED } else { sizes[q] }), census)
}

/// The size against which each flux's error is judged. Where the two sides cancel it is less, so that their sum has its
/// digits too.
fn sizes_that_count(fluxes: &PerQuantity<Wide>, horizon: bool) -> PerQuantity<Size> {
    fluxes.each(|q| {
        let (own, other) = (fluxes[q], fluxes[(q + fluxes.len() / 2) % fluxes.len()]);
        let (size, both) = (Size::of_wide(&own), Size::of_wide(&own) + Size::of_wide(&other));
        if horizon && own.is_negative() != other.is_negative() {
            size * Size::of_wide(&(own + other)) / both
        } else {
            size
        }
    })
}

impl Solver<'_> {
    /// The flux of one band, to the accuracy that `goal` asks of it.
    pub fn band(&mut self, goal: &Goal, band: Band, observer: &mut dyn Observer) -> Result<BandFlux, Error> {
        limits::check_multipole(band.l, band.m)?;
        let beyond = goal.budget.beyond_cutoff(band.l);
        let request = Request { horizon: goal.request.horizon && beyond.is_none(), ..goal.request };
        let (chosen, meter) = (request.choose(self.orbit, self.backend)?, Watch::new(observer));
        let digits = (!goal.is_scouting).then_some(goal.request.digits);
        let terms = &mut FluxTerms::new(self.radiator(chosen.road(), &meter), digits);
        sum_band(chosen.road(), terms, band, &beyond.unwrap_or(goal.budget)).map(BandFlux)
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
