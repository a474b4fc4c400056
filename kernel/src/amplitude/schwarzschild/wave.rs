//! The Regge-Wheeler solutions of a batch at one radius, across lanes.

use super::plan::PaperRoad;
use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::amplitude::means::{Means, Needs, Settings, store_gamma_series};
use crate::equation::{Barrier, ReggeWheeler};
use crate::number::{Arithmetic, Complex, Jet, Job, Lanes, Wide, in_lanes};
use crate::radial::{AtRadius, Method, Zone, by_powers, by_steps, phase_loss, powers_at};
use crate::series::{Pace, Propagator};
use crate::spectrum::Side;
use crate::watch::Meter;
use crate::workspace::Workspace;

/// Nearer to the horizon than this, the coefficients of the equation leave the range of an `f64`.
const NEAREST_ON_DOUBLES: f64 = 1e-15;

/// The solution that is wanted.
#[derive(Clone, Copy)]
pub(super) struct Wanted<'a> {
    pub l: i64,
    /// Where it leaves.
    pub side: Side,
    pub r: &'a Wide,
    pub tolerance: Tolerance,
}

/// X and dX/dr* of one mode, for |ω|.
#[derive(Clone, Copy)]
pub(super) struct Solution {
    pub jet: Jet<Complex<Wide>>,
    /// A bound on the error of X, and on that of its slope over the wavenumber.
    pub error: Size,
}

/// How one mode's solution is found.
#[derive(Clone, Copy)]
struct Route {
    means: Means,
    zone: Zone,
    pace: Pace,
}

impl PaperRoad<'_> {
    fn route(&self, wanted: &Wanted, omega: f64) -> Result<Route, Error> {
        let gap = (*wanted.r - 2).to_f64();
        let powers = powers_at(wanted.l, omega, gap);
        // A method that was asked for need hold only on the orbit.
        let method = if powers.loss().is_some() { self.settings.method } else { Method::Taylor };
        let (tolerance, phase_loss) = (wanted.tolerance, phase_loss(omega, gap));
        let needs = Needs { tolerance, hope: Size::ONE, phase_loss, has_extremes: gap < NEAREST_ON_DOUBLES };
        let means = Settings { method, ..self.settings }.means(powers, needs)?;
        let pace = Pace::new(tolerance, Arithmetic::of_sparse(self.settings.backend, means.width).bits);
        Ok(Route { means, zone: Zone::of(&Barrier::new(wanted.l, omega), &pace, gap), pace })
    }

    /// The time of [`PaperRoad::solutions`] for modes of about one |ω|.
    pub(super) fn solution_seconds(&self, wanted: &Wanted, omega: f64) -> Result<f64, Error> {
        let (Route { means, zone, pace }, gap) = (self.route(wanted, omega)?, (*wanted.r - 2).to_f64());
        let operations = match means.powers {
            Some(powers) => powers.operations(wanted.tolerance, 2.0),
            None => zone.operations(&Barrier::new(wanted.l, omega), &pace, wanted.side, gap),
        };
        Ok(operations * Arithmetic::of_sparse(self.settings.backend, means.width).seconds)
    }

    /// Fills in the solution for each |ω|. Neighbours that take the same route share a run.
    pub(super) fn solutions(
        &self,
        wanted: Wanted,
        omegas: &[Wide],
        found: &mut [Solution],
        workspace: &mut Workspace,
        meter: &dyn Meter,
    ) -> Result<(), Error> {
        let route = |omega: &Wide| self.route(&wanted, omega.to_f64());
        let kind = |omega: &Wide| route(omega).map(|route| (route.means.powers.is_some(), route.zone));
        let mut done = 0;
        for omegas in omegas.chunk_by(|a, b| kind(a) == kind(b)) {
            // The highest frequency needs the most terms and the widest phase.
            let route = route(omegas.iter().fold(&omegas[0], |a, b| if b.to_f64() > a.to_f64() { b } else { a }))?;
            let found = &mut found[done..done + omegas.len()];
            workspace.evicting(|workspace| {
                self.settings
                    .backend
                    .run_sparse(route.means.width, Run { wanted, route, omegas, found, workspace, meter })
            })?;
            done += omegas.len();
        }
        Ok(())
    }
}

struct Run<'a, 'w> {
    wanted: Wanted<'a>,
    route: Route,
    omegas: &'a [Wide],
    found: &'a mut [Solution],
    workspace: &'a mut Workspace<'w>,
    meter: &'a dyn Meter,
}

impl Job for Run<'_, '_> {
    type Output = Result<(), Error>;

    fn run<T: Lanes>(mut self) -> Self::Output {
        let Wanted { l, side, r, tolerance } = self.wanted;
        let propagator = Propagator::new(ReggeWheeler { l, omega: in_lanes::<T>(self.omegas) }, tolerance, self.meter);
        self.keep(&by_steps(&propagator, side, T::from_wide(&(*r - 2)), self.route.zone)?);
        Ok(())
    }

    fn run_multiword<T: Lanes>(mut self) -> Self::Output {
        let Some(powers) = self.route.means.powers else { return self.run::<T>() };
        let gamma = store_gamma_series::<T>(&powers, self.workspace)?;
        let (tables, scratch) = self.workspace.split();
        let (point, tolerance) = ((in_lanes::<T>(self.omegas), T::from_wide(self.wanted.r)), self.wanted.tolerance);
        let both = by_powers((powers, tables.get(gamma)), point, tolerance / margin::ONE_SERIES, self.meter, scratch)?;
        self.keep(both.at(self.wanted.side));
        Ok(())
    }
}

impl Run<'_, '_> {
    #[inline(never)]
    fn keep<T: Lanes>(&mut self, AtRadius { jet, scale, error }: &AtRadius<T>) {
        for (mode, found) in self.found.iter_mut().enumerate() {
            let jet = jet.map(|number| number.map(|part| scale.to_wide(part, mode)));
            *found = Solution { jet, error: error.of_mode(mode) };
        }
    }
}
