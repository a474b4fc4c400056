//! Gathering the spectrum, with only the digits of each mode that are right.

use crate::{Options, Real};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{Band, Fluxes, Line, Observer, Solver};
use std::sync::atomic::{AtomicBool, Ordering};

/// A mode that the sum needed to fewer digits than this is computed again for the spectrum.
const FEWEST_DIGITS: u32 = 2;

/// One line of the spectrum: the flux of (l, m, n) and (l, −m, −n) together, with the digits that are right.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ModeFlux {
    /// The multipole.
    pub l: u32,
    /// The azimuthal number, never negative.
    pub m: i32,
    /// The radial harmonic.
    pub n: i32,
    /// The frequency mΩ_φ + nΩ_r.
    pub omega: Real,
    /// Energy flux at infinity.
    pub energy_infinity: Real,
    /// Angular momentum flux at infinity.
    pub angular_momentum_infinity: Real,
    /// Energy flux into the black hole.
    pub energy_horizon: Option<Real>,
    /// Angular momentum flux into the black hole.
    pub angular_momentum_horizon: Option<Real>,
}

pub(super) struct Collector<'a> {
    options: &'a Options,
    is_over: &'a AtomicBool,
    lines: Vec<Line>,
}

impl Observer for Collector<'_> {
    fn keep_going(&mut self) -> bool {
        !self.options.cancel.is_cancelled() && !self.is_over.load(Ordering::Relaxed)
    }

    fn wants_lines(&self) -> bool {
        self.options.spectrum
    }

    fn line(&mut self, line: &Line) {
        self.lines.push(*line);
    }
}

impl<'a> Collector<'a> {
    pub fn new(options: &'a Options, is_over: &'a AtomicBool) -> Self {
        Self { options, is_over, lines: Vec::new() }
    }

    pub fn finish(self, solver: &mut Solver, Band { l, m }: Band) -> Result<Vec<ModeFlux>, Error> {
        let mut request = self.options.request();
        request.digits = request.digits.min(FEWEST_DIGITS);
        let convert = |mut line: Line| {
            if line.digits.iter().take(1 + usize::from(request.horizon)).any(|&digits| digits < request.digits) {
                let mode = solver.mode(&request, l, m, line.n)?;
                line.fluxes = [mode.infinity, mode.horizon.unwrap_or(mode.infinity)].map(|half| half + half);
                line.digits = [request.digits; 2];
            }
            let side = |side: usize| {
                let Fluxes { energy, angular_momentum } = &line.fluxes[side];
                (Real::new(energy, line.digits[side]), Real::new(angular_momentum, line.digits[side]))
            };
            let ((energy_infinity, angular_momentum_infinity), horizon) = (side(0), request.horizon.then(|| side(1)));
            let (energy_horizon, angular_momentum_horizon) = horizon.unzip();
            let (n, omega) = if m < 0 { (-line.n, -line.omega) } else { (line.n, line.omega) };
            let omega = Real::new(&omega, line.omega_digits);
            Ok(ModeFlux {
                l,
                m: m.abs(),
                n,
                omega,
                energy_infinity,
                angular_momentum_infinity,
                energy_horizon,
                angular_momentum_horizon,
            })
        };
        self.lines.into_iter().map(convert).collect()
    }
}
