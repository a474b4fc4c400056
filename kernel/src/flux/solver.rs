//! A request, and the solver that carries it out.

use crate::Error;
use crate::accuracy::{Tolerance, margin};
use crate::amplitude::kerr::KerrRoad;
use crate::amplitude::schwarzschild::PaperRoad;
use crate::amplitude::{Radiator, Road, Settings};
use crate::number::Backend;
use crate::orbit::{Orbit, Rates};
use crate::radial::Method;
use crate::spectrum::Law;
use crate::watch::Meter;
use crate::workspace::{SharedTables, Workspace};

/// The least error of [`Aim::RatesWithin`], near the end of an `f64`.
const LEAST_ERROR: f64 = 1e-300;

/// What is wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// Significant digits of each result.
    pub digits: u32,
    /// Whether the flux into the black hole is wanted too.
    pub horizon: bool,
    /// How the radial solutions are found.
    pub method: Method,
    /// Whether a total without spin is to come from Teukolsky's equation, as one with spin does. The orbit must be from
    /// [`Orbit::kerr`]. Otherwise it is that of the orbit in its own plane, rotated, which is faster.
    pub teukolsky: bool,
    /// Whether a total's [`Line`](super::Line)s are to be its whole spectrum, with two digits or more in each.
    /// Otherwise they may be those of the orbit's own plane, and weak ones may have no digits.
    pub spectrum: bool,
    /// What a total is for.
    pub aim: Aim,
}

/// What a sum over all modes is for. Each but the first needs an orbit from [`Orbit::kerr`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Aim {
    /// The fluxes, each to its digits.
    #[default]
    Fluxes,
    /// The fluxes of both sides and the rates of the elements, each to its digits.
    Rates,
    /// The rates alone, whatever the digits: ṗ/p, ė/e and ẋ/(1 − x²), each within so many units of 1/p⁴. An inspiral
    /// needs no more, and this is quicker where a rate is small. The fluxes have no digits that are promised.
    RatesWithin(Rates<f64>),
    /// Every amplitude of the strain at infinity, which the observer hears. Their errors and those that are left out add
    /// up to the digits of [`Strain::bound`](super::Strain::bound). The fluxes have no digits that are promised.
    Strain,
}

/// The road of a total flux.
pub(super) enum Chosen<'a> {
    Paper(PaperRoad<'a>),
    Kerr(KerrRoad<'a>),
}

impl Chosen<'_> {
    pub fn road(&self) -> &dyn Road {
        match self {
            Self::Paper(road) => road,
            Self::Kerr(road) => road,
        }
    }
}

impl Request {
    /// The flux at infinity to `digits` digits.
    pub fn digits(digits: u32) -> Self {
        Self { digits, horizon: false, method: Method::Auto, teukolsky: false, spectrum: false, aim: Aim::Fluxes }
    }

    pub(super) fn tolerance(&self) -> Result<Tolerance, Error> {
        match self.aim {
            Aim::RatesWithin(errors) if !errors.iter().all(|error| (LEAST_ERROR..f64::INFINITY).contains(error)) => {
                Err(Error::Refused("the error allowed in a rate must be a number from 1e-300 up"))
            }
            _ => Tolerance::of_digits(self.digits),
        }
    }

    pub(super) fn has_rates(&self) -> bool {
        matches!(self.aim, Aim::Rates | Aim::RatesWithin(_))
    }

    /// The law of the quantity that falls most slowly.
    pub(super) fn law(&self) -> Law {
        if self.aim == Aim::Strain { Law::Linear } else { Law::Quadratic }
    }

    pub(super) fn settings(&self, backend: Backend) -> Settings {
        Settings { backend, method: self.method, horizon: self.horizon, radial_action: false, total: None }
    }

    /// The road of the paper's modes and fields, or why the orbit has none.
    pub(super) fn paper_road<'a>(&self, orbit: &'a Orbit, backend: Backend) -> Result<PaperRoad<'a>, Error> {
        Ok(PaperRoad { orbit: orbit.of_the_paper()?, settings: self.settings(backend) })
    }

    pub(super) fn kerr_road<'a>(&self, orbit: &'a Orbit, backend: Backend) -> Result<KerrRoad<'a>, Error> {
        let orbit = orbit.with_spin().ok_or(Error::Refused("Teukolsky's equation needs an orbit from Orbit::kerr"))?;
        Ok(KerrRoad { orbit, settings: self.settings(backend), carter: orbit.is_inclined(), law: self.law() })
    }

    /// The road of a total. Beyond a cutoff in l it leaves the horizon out.
    pub(super) fn choose<'a>(&self, orbit: &'a Orbit, backend: Backend, is_beyond: bool) -> Result<Chosen<'a>, Error> {
        let horizon = (self.horizon || self.has_rates()) && self.aim != Aim::Strain && !is_beyond;
        let radial_action = self.has_rates() && !orbit.is_circular();
        let total = Some(if matches!(self.aim, Aim::RatesWithin(_)) { margin::SCOUTING } else { self.tolerance()? });
        let settings = Settings { horizon, radial_action, total, ..self.settings(backend) };
        let needs_teukolsky =
            self.teukolsky || self.aim == Aim::Strain || (self.spectrum && orbit.of_the_paper().is_err());
        match orbit.in_its_plane().filter(|_| !needs_teukolsky) {
            Some(orbit) => Ok(Chosen::Paper(PaperRoad { orbit, settings })),
            None => Ok(Chosen::Kerr(KerrRoad { settings, ..self.kerr_road(orbit, backend)? })),
        }
    }
}

/// Computes the modes of one orbit on one thread, in memory that the caller lends.
///
/// It keeps tables of the orbit there, and drops them when it needs the room.
/// [`Estimate::workspace_words`](super::Estimate::workspace_words) is enough. With less, a total in the weak field
/// can take longer, and with too little a call gives [`Error::Workspace`]. The widest numbers need 8 MB of stack, and
/// those for 200 digits under 1 MB.
pub struct Solver<'a> {
    pub(super) orbit: &'a Orbit,
    pub(super) backend: Backend,
    pub(super) workspace: Workspace<'a>,
}

impl<'a> Solver<'a> {
    /// A solver for `orbit`. The contents of `workspace` do not matter.
    pub fn new(orbit: &'a Orbit, backend: Backend, workspace: &'a mut [u64]) -> Self {
        Self { orbit, backend, workspace: Workspace::new(workspace) }
    }

    /// Shares the orbit's tables with other solvers. The results stay the same.
    pub fn sharing(mut self, tables: &'a dyn SharedTables) -> Self {
        self.workspace.shared = Some(tables);
        self
    }

    pub(super) fn radiator<'b>(&'b mut self, road: &'b dyn Road, meter: &'b dyn Meter) -> Radiator<'b, 'a> {
        Radiator { road, workspace: &mut self.workspace, meter }
    }
}
