//! Mode amplitudes, their fluxes (`eqn:fluxNumeric`), and the sums over n, m and l.
//!
//! [`Solver::total`] does a whole orbit on the calling thread. To spread it over threads, give each a [`Solver`], hand
//! out the bands of a [`Sum`], and add their fluxes in the order that it asks for; the result is the same.

mod accept;
mod amplitude;
mod band;
mod batch;
mod estimate;
mod field;
mod mode;
mod observer;
mod plan;
mod sum;
mod tail;

pub use crate::workspace::SharedTables;
pub use band::{Band, BandFlux};
pub use estimate::{Estimate, field_seconds, mode_seconds};
pub use field::{Field, Region};
pub use mode::Mode;
pub use observer::{Line, Observer};
pub use sum::{Goal, Sum, Total};

use crate::number::{Backend, Complex, Wide};
use crate::orbit::Orbit;
use crate::radial::Method;
use crate::workspace::Workspace;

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
}

impl Request {
    /// The flux at infinity to `digits` digits.
    pub fn digits(digits: u32) -> Self {
        Self { digits, horizon: false, method: Method::Auto }
    }

    fn sides(&self) -> usize {
        1 + usize::from(self.horizon)
    }
}

/// Energy flux in (μ/M)² and angular momentum flux in μ²/M.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fluxes {
    /// dE/dt.
    pub energy: Wide,
    /// dL/dt.
    pub angular_momentum: Wide,
}

impl Fluxes {
    const ZERO: Self = Self { energy: Wide::ZERO, angular_momentum: Wide::ZERO };

    fn doubled(self) -> Self {
        self + self
    }
}

impl core::ops::Add for Fluxes {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { energy: self.energy + other.energy, angular_momentum: self.angular_momentum + other.angular_momentum }
    }
}

/// One mode's numbers, at infinity and then at the horizon.
#[derive(Clone, Copy)]
struct Values {
    omega: Wide,
    amplitudes: [Complex<Wide>; 2],
    fluxes: [Fluxes; 2],
}

impl Values {
    const ZERO: Self = Self {
        omega: Wide::ZERO,
        amplitudes: [Complex { re: Wide::ZERO, im: Wide::ZERO }; 2],
        fluxes: [Fluxes::ZERO; 2],
    };
}

/// Computes the modes of one orbit on one thread, in memory that the caller lends.
///
/// It keeps tables of the orbit there, and drops them when it needs the room. [`Estimate::workspace_words`] is enough;
/// with too little a call gives [`Error::Workspace`](crate::Error::Workspace). The widest numbers need 8 MB of stack,
/// and those for 200 digits under 1 MB.
pub struct Solver<'a> {
    orbit: &'a Orbit,
    backend: Backend,
    workspace: Workspace<'a>,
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
}
