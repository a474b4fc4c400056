//! A request, and the solver that carries it out.

use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::amplitude::kerr::KerrRoad;
use crate::amplitude::schwarzschild::PaperRoad;
use crate::amplitude::{Radiator, Road, Settings};
use crate::number::Backend;
use crate::orbit::Orbit;
use crate::radial::Method;
use crate::watch::Meter;
use crate::workspace::{SharedTables, Workspace};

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
    /// Whether a total's [`Line`](super::Line)s are to be its whole spectrum. Otherwise they may be those of the orbit's own
    /// plane, and those of high l may have no digits at the horizon.
    pub spectrum: bool,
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
        Self { digits, horizon: false, method: Method::Auto, teukolsky: false, spectrum: false }
    }

    pub(super) fn tolerance(&self) -> Result<Tolerance, Error> {
        Tolerance::of_digits(self.digits)
    }

    pub(super) fn settings(&self, backend: Backend) -> Settings {
        Settings { backend, method: self.method, horizon: self.horizon }
    }

    /// The road of the paper's modes and fields, or why the orbit has none.
    pub(super) fn paper_road<'a>(&self, orbit: &'a Orbit, backend: Backend) -> Result<PaperRoad<'a>, Error> {
        Ok(PaperRoad { orbit: orbit.of_the_paper()?, settings: self.settings(backend) })
    }

    pub(super) fn kerr_road<'a>(&self, orbit: &'a Orbit, backend: Backend) -> Result<KerrRoad<'a>, Error> {
        let orbit = orbit.with_spin().ok_or(Error::Refused("Teukolsky's equation needs an orbit from Orbit::kerr"))?;
        Ok(KerrRoad { orbit, settings: self.settings(backend), carter: orbit.is_inclined() })
    }

    /// The multipole at which a total's flux into the black hole should have its digits, if it may end there.
    pub(super) fn last_absorbed(&self, road: &dyn Road, tolerance: Tolerance) -> Option<u32> {
        let ratio = road.horizon_ratio().filter(|&ratio| self.horizon && !self.spectrum && ratio < Size::ONE)?;
        // A tail is judged by three multipoles.
        Some((((tolerance / margin::ABSORBED_MULTIPOLES).size().bits() / ratio.bits()) as u32).saturating_add(4))
    }

    pub(super) fn choose<'a>(&self, orbit: &'a Orbit, backend: Backend) -> Result<Chosen<'a>, Error> {
        let is_rotated = orbit.of_the_paper().is_err();
        match orbit.in_its_plane().filter(|_| !(self.teukolsky || (self.spectrum && is_rotated))) {
            Some(orbit) => Ok(Chosen::Paper(PaperRoad { orbit, settings: self.settings(backend) })),
            None => self.kerr_road(orbit, backend).map(Chosen::Kerr),
        }
    }
}

/// Computes the modes of one orbit on one thread, in memory that the caller lends.
///
/// It keeps tables of the orbit there, and drops them when it needs the room.
/// [`Estimate::workspace_words`](super::Estimate::workspace_words) is enough; with too little a call gives
/// [`Error::Workspace`]. The widest numbers need 8 MB of stack, and those for 200 digits under 1 MB.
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
