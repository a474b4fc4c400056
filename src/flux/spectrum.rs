//! Gathering the spectrum, with only the digits of each mode that are right.

use crate::{Options, Real};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{Indices, Line, Observer, Request, Solver};
use emri_flux_kernel::number::Wide;
use std::sync::atomic::{AtomicBool, Ordering};

/// A mode that the sum needed to fewer digits than this is computed again for the spectrum.
const FEWEST_DIGITS: u32 = 2;

/// One line of the spectrum: the flux of (l, m, k, n) and (l, −m, −k, −n) together, with the digits that are right.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ModeFlux {
    /// The multipole.
    pub l: u32,
    /// The azimuthal number, never negative.
    pub m: i32,
    /// The polar harmonic, which is 0 on the equator.
    pub k: i32,
    /// The radial harmonic.
    pub n: i32,
    /// The frequency mΩ_φ + kΩ_θ + nΩ_r.
    pub omega: Real,
    /// Energy flux at infinity.
    pub energy_infinity: Real,
    /// Angular momentum flux at infinity.
    pub angular_momentum_infinity: Real,
    /// Energy flux into the black hole.
    pub energy_horizon: Option<Real>,
    /// Angular momentum flux into the black hole.
    pub angular_momentum_horizon: Option<Real>,
    /// The flux of Carter's constant at infinity, from [`crate::kerr::flux`].
    pub carter_infinity: Option<Real>,
    /// The same into the black hole.
    pub carter_horizon: Option<Real>,
}

/// The sum that lines come from.
#[derive(Clone, Copy)]
pub(super) struct Lines {
    pub request: Request,
    /// Whether the orbit was given with spin and inclination.
    pub is_general: bool,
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

    /// The lines of a band of the multipole l.
    pub fn finish(mut self, solver: &mut Solver, l: u32, mut lines: Lines) -> Result<Vec<ModeFlux>, Error> {
        lines.request.digits = lines.request.digits.min(FEWEST_DIGITS);
        let (request, gathered) = (lines.request, std::mem::take(&mut self.lines));
        let finished = |mut line: Line| {
            if line.digits.iter().take(1 + usize::from(request.horizon)).any(|&digits| digits < request.digits) {
                lines.recompute(solver, l, &mut line, &mut self)?;
            }
            Ok(lines.rounded(l, &line))
        };
        gathered.into_iter().map(finished).collect()
    }
}

impl Lines {
    fn recompute(
        &self,
        solver: &mut Solver,
        l: u32,
        line: &mut Line,
        observer: &mut dyn Observer,
    ) -> Result<(), Error> {
        let Line { m, k, n, .. } = *line;
        let (infinity, horizon) = if self.is_general {
            let mode = solver.kerr_mode(&self.request, Indices { l, m, k, n }, observer)?;
            line.carter = [mode.carter_infinity, mode.carter_horizon.unwrap_or(Wide::ZERO)].map(|half| half + half);
            (mode.infinity, mode.horizon)
        } else {
            solver.observed_mode(&self.request, (l, m, n), observer).map(|mode| (mode.infinity, mode.horizon))?
        };
        line.fluxes = [infinity, horizon.unwrap_or(infinity)].map(|half| half + half);
        line.digits = [self.request.digits; 2];
        Ok(())
    }

    fn rounded(&self, l: u32, line: &Line) -> ModeFlux {
        let ([infinity, horizon], [far_digits, near_digits]) = (&line.fluxes, line.digits);
        let (far, near) =
            (|value| Real::new(value, far_digits), |value| self.request.horizon.then(|| Real::new(value, near_digits)));
        let sign = if line.m < 0 { -1 } else { 1 };
        ModeFlux {
            l,
            m: sign * line.m,
            k: sign * line.k,
            n: sign * line.n,
            omega: Real::new(&(line.omega * i64::from(sign)), line.omega_digits),
            energy_infinity: far(&infinity.energy),
            angular_momentum_infinity: far(&infinity.angular_momentum),
            energy_horizon: near(&horizon.energy),
            angular_momentum_horizon: near(&horizon.angular_momentum),
            carter_infinity: self.is_general.then(|| far(&line.carter[0])),
            carter_horizon: near(&line.carter[1]).filter(|_| self.is_general),
        }
    }
}
