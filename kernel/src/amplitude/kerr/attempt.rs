//! One attempt at neighbouring harmonics of a multipole: their amplitudes Z±, each with its error.

use super::charges::Charges;
use super::plan::{KerrRoad, Plan};
use crate::Error;
use crate::accuracy::{Measure, Scale, Size, Sizes, margin};
use crate::amplitude::emission::{Amplitudes, Radiated};
use crate::amplitude::means::store_gamma_series;
use crate::amplitude::road::Order;
use crate::equation::Teukolsky;
use crate::mst::{self, GammaSeries};
use crate::number::{Complex, Job, Lanes, PerLane};
use crate::orbit::kerr::Geodesic;
use crate::quadrature::fourier::sample_count;
use crate::source::teukolsky::{Moments, Radial, Solution, integrate_by_steps};
use crate::source::{self, Projections};
use crate::special::{Stirling, stirling_series};
use crate::spectrum::{Indices, Run, Work};
use crate::spheroidal::Spheroid;
use crate::watch::Meter;
use crate::workspace::{Slot, Table, Workspace};

/// Gives `None` if its numbers are too narrow to tell ω from zero, or λ from its neighbour.
pub(super) struct Attempt<'a, 'o, 'w> {
    pub road: &'a KerrRoad<'a>,
    pub order: Order<'o>,
    pub plan: &'a Plan,
    pub workspace: &'a mut Workspace<'w>,
    pub meter: &'a dyn Meter,
}

/// Where the workspace has the tables of a batch.
struct Slots {
    geodesic: Slot,
    radial: Slot,
    polar: Slot,
    /// The series for Γ near 1 and far from it, if the radial solutions are series in powers of r.
    gamma: Option<(Slot, Slot)>,
}

/// What an attempt has found before it turns to the fluxes.
struct Found<T> {
    equation: Teukolsky<T>,
    geodesic: Geodesic<T>,
    projections: Projections<T>,
    /// The factor by which the terms of ω cancel.
    frequency_loss: Sizes,
    /// The error of the polar mean relative to its envelope, and that of λ.
    polar_error: Sizes,
    lambda_error: Sizes,
    /// What that mean leaves of its envelope.
    left: Sizes,
}

impl Job for Attempt<'_, '_, '_> {
    type Output = Result<Option<Radiated>, Error>;

    fn run<T: Lanes>(mut self) -> Self::Output {
        Ok(self.solve::<T, false>()?.map(|found| self.finish(&found)))
    }

    fn run_multiword<T: Lanes>(mut self) -> Self::Output {
        Ok(self.solve::<T, true>()?.map(|found| self.finish(&found)))
    }
}

/// A count that follows from the indices of each mode.
fn each<T: Lanes>(run: Run, count: &dyn Fn(Indices) -> i32) -> T {
    T::from_lanes(PerLane::from_fn(|mode| count(run.mode(mode)).into()))
}

impl Attempt<'_, '_, '_> {
    #[inline(never)]
    fn store<T: Lanes, const MULTIWORD: bool>(&mut self) -> Result<Slots, Error> {
        let (orbit, plan, workspace, meter) = (self.road.orbit, self.plan, &mut *self.workspace, self.meter);
        let geodesic = Geodesic::<T>::store(orbit, workspace)?;
        let radial =
            Geodesic::<T>::store_radial(orbit, geodesic, (plan.chunks, plan.means.powers.is_some()), workspace, meter)?;
        let polar = Geodesic::<T>::store_polar(orbit, geodesic, plan.torus.chunks, workspace, meter)?;
        let mut gamma = None;
        if let (Some(powers), true) = (&plan.means.powers, MULTIWORD) {
            let stirling =
                workspace.table((Table::Stirling, T::BITS), Stirling::<T>::terms(T::BITS.into()), |series, _, _| {
                    stirling_series::<T>(series);
                    Ok(())
                })?;
            gamma = Some((store_gamma_series::<T>(powers, workspace)?, stirling));
        }
        Ok(Slots { geodesic, radial, polar, gamma })
    }

    /// The series in powers of r need multiword numbers, and are not compiled for the others.
    #[inline(never)]
    fn solve<T: Lanes, const MULTIWORD: bool>(&mut self) -> Result<Option<Found<T>>, Error> {
        let slots = self.store::<T, MULTIWORD>()?;
        let (orbit, &Plan { run, window, torus, wanted, means, .. }, meter) = (self.road.orbit, self.plan, self.meter);
        let (tables, mut scratch) = self.workspace.split();
        let geodesic = tables.single::<Geodesic<T>>(slots.geodesic)?;
        let integrals = &geodesic.numbers.integrals;
        let [turns, periastron, nodal] =
            geodesic.numbers.frequencies.terms(orbit.outline.sense, |count| each(run, count));
        let omega = turns + (periastron + nodal);
        let frequency_loss = turns.size().max(periastron.size()).max(nodal.size()) / omega.size();
        if frequency_loss.largest() * Size::rounding::<T>() * margin::RESOLVED_FREQUENCY > Size::ONE {
            return Ok(None);
        }
        let Some(spheroid) = Spheroid::new(window, integrals.a * omega, meter, &mut scratch)? else { return Ok(None) };
        let (a, horizon, width, m) = (integrals.a, integrals.horizon, integrals.width, window.m);
        let equation = Teukolsky { a, horizon, width, m, omega, lambda: spheroid.lambda() };
        let (polar, orbit_numbers) = ((torus, tables.get(slots.polar)), (a, omega, integrals.p / (integrals.e + 1)));
        let moments = Moments::new(polar, (run, &spheroid), orbit_numbers, meter, &mut scratch)?;
        let (samples, left) = (tables.get(slots.radial), moments.left);
        let source =
            Radial { equation: &equation, moments: &moments, torus, samples, run, solution: Solution::Floquet };
        let projections = match (means.powers, slots.gamma) {
            (Some(powers), Some((near_one, stirling))) if MULTIWORD => {
                let (series, cut) = (
                    GammaSeries { near_one: tables.get(near_one), stirling: tables.get(stirling) },
                    (wanted.of_each_series(), wanted.horizon),
                );
                let connection = mst::Kerr::new(powers, (&equation, spheroid.excess), &series, cut, scratch.rest())?;
                source::powers::integrate(&source, &connection, (wanted, orbit.annulus()), meter, scratch)?
            }
            _ => integrate_by_steps(&source, orbit.annulus(), wanted.counting_for(left), meter, scratch)?,
        };
        let (polar_error, lambda_error) = (moments.error, spheroid.lambda_error);
        Ok(Some(Found { equation, geodesic: *geodesic, projections, frequency_loss, polar_error, lambda_error, left }))
    }

    /// Puts back what the source integrals leave out.
    #[inline(never)]
    fn finish<T: Lanes>(self, found: &Found<T>) -> Radiated {
        let (Self { road, order: Order { copies, mut places, .. }, plan, .. }, Found { equation, geodesic, .. }) =
            (self, found);
        let (orbit, run, rounding) = (road.orbit, plan.run, Size::rounding::<T>());
        // A radial solution changes by its l + ωr times the relative error of ω or of r. It changes with λ by the
        // logarithm of the radii that it spans, over l.
        let phase = equation.omega.to_lanes().highest() * (orbit.shape.outer() + 4.0 / orbit.annulus().inner);
        let sensitivity = margin::RADIAL_SENSITIVITY * (plan.window.l as f64 + 2.0 + phase);
        let span = (Size::ONE / orbit.outline.integrals.width).bits()
            + (equation.omega.size().smallest().recip().bits()).max(2.0);
        let of_lambda = found.lambda_error * (span / plan.window.l as f64);
        let of_rounding = (found.frequency_loss * sensitivity + plan.phase_loss) * rounding;
        // The polar mean has the error of ω through the spheroidal harmonic and through the swing of t.
        let polar_loss =
            found.frequency_loss * (margin::RADIAL_SENSITIVITY * plan.window.spheroidicity) + plan.polar_loss;
        let (polar_error, radial_error) =
            (found.polar_error + plan.polar_error + polar_loss * rounding, of_lambda + of_rounding);
        let charges = Charges {
            equation,
            geodesic,
            k: road.carter.then(|| each(run, &|mode| mode.k)),
            n: road.settings.radial_action.then(|| each(run, &|mode| mode.n)),
            omega_error: equation.omega.size() * found.frequency_loss * rounding,
            lambda_error: found.lambda_error,
            copies,
            is_corotating: orbit.is_corotating,
        };
        let (factor, samples) =
            (Complex::real(T::pi() / geodesic.numbers.frequencies.gamma), sample_count(plan.chunks));
        let mut is_aliased = false;
        let sides = found.projections.sides.map(|side, integral| {
            let integral = integral.times(factor, Scale::ONE);
            let errors = (
                polar_error + (radial_error + *found.projections.errors.at(side)) * found.left,
                found.projections.of_wronskian,
            );
            // The samples of a spherical orbit are all alike, so nothing aliases.
            let (mut bounds, shows_aliasing) =
                integral.bounds(errors, (!orbit.is_spherical()).then(|| plan.growth.at(side)), samples);
            (bounds.survival, is_aliased) = (bounds.survival * plan.polar_survival, is_aliased | shows_aliasing);
            let amplitudes =
                Amplitudes { value: integral.value, scale: integral.scale, bounds, weights: charges.weights(side) };
            amplitudes.emission(side, run.count, &mut places)
        });
        for (mode, values) in places.modes(run.count) {
            values.omega = equation.omega.to_wide(mode);
        }
        Radiated { sides, is_aliased, shortage: plan.means.shortage, work: Work::new(run.count, samples, T::BITS) }
    }
}
