//! The kernel's calls, each in the workspace that its own forecast names.

use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{
    Estimate, Indices, KerrMode, Mode, Request, Solver, Total, kerr_mode_seconds, mode_seconds,
};
use emri_flux_kernel::number::{Backend, parse};
use emri_flux_kernel::orbit::{Elements, Orbit};
use emri_flux_kernel::radial::Method;
use std::fmt;

/// An orbit in exact text, which the kernel and the reference each read for themselves.
#[derive(Clone, Debug)]
pub struct NamedOrbit {
    /// The spin.
    pub a: String,
    /// The semi-latus rectum.
    pub p: String,
    /// The eccentricity.
    pub e: String,
    /// The cosine of the inclination.
    pub x: String,
}

impl NamedOrbit {
    /// The orbit with these elements.
    pub fn new(a: &str, p: &str, e: &str, x: &str) -> Self {
        Self { a: a.into(), p: p.into(), e: e.into(), x: x.into() }
    }

    /// The kernel's orbit.
    pub fn orbit(&self) -> Result<Orbit, Error> {
        Orbit::kerr(&Elements::new(&parse(&self.a)?, &parse(&self.p)?, &parse(&self.e)?, &parse(&self.x)?))
    }
}

/// The flags of the command line.
impl fmt::Display for NamedOrbit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--a {} --p {} --e {} --x {}", self.a, self.p, self.e, self.x)
    }
}

/// A request for both sides.
pub fn request(digits: u32) -> Request {
    let mut request = Request::digits(digits);
    request.horizon = true;
    request
}

/// The total flux.
pub fn total(orbit: &Orbit, request: &Request, backend: Backend) -> Result<Total, Error> {
    let words = Estimate::new(orbit, request, backend)?.workspace_words;
    Solver::new(orbit, backend, &mut vec![0; words]).total(request)
}

/// One of the paper's modes, with the horizon.
pub fn mode(
    orbit: &Orbit,
    (l, m, n): (u32, i32, i32),
    digits: u32,
    method: Method,
    backend: Backend,
) -> Result<Mode, Error> {
    let mut request = request(digits);
    request.method = method;
    let (_, words) = mode_seconds(orbit, &request, backend, (l, m, n))?;
    Solver::new(orbit, backend, &mut vec![0; words]).mode(&request, l, m, n)
}

/// One mode of Teukolsky's equation.
pub fn kerr_mode(orbit: &Orbit, indices: Indices, request: &Request, backend: Backend) -> Result<KerrMode, Error> {
    let (_, words) = kerr_mode_seconds(orbit, request, backend, indices)?;
    Solver::new(orbit, backend, &mut vec![0; words]).kerr_mode(request, indices, &mut ())
}
