//! How a computation runs.

use emri_flux_kernel::flux::{Aim, Observer, Request};
use emri_flux_kernel::number;
use emri_flux_kernel::radial::Method;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Which arithmetic runs the physics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// The fastest that this processor has.
    #[default]
    Auto,
    /// Plain Rust, on any processor.
    Portable,
}

impl Backend {
    pub(crate) fn resolve(self) -> number::Backend {
        match self {
            Self::Auto => number::Backend::best(),
            Self::Portable => number::Backend::PORTABLE,
        }
    }

    /// The instructions that this choice uses here: `portable`, `avx2`, `avx512` or `avx512-ifma`.
    pub fn name(self) -> &'static str {
        self.resolve().name()
    }
}

/// The harmonics of spin weight −2 in which a waveform is expanded. They are the same without spin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// Those of Teukolsky's equation, which depend on the frequency.
    #[default]
    Spheroidal,
    /// ₋₂Y_lm, as FastEMRIWaveforms has them.
    Spherical,
}

/// A flag that stops computations from another thread or a signal handler. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Asks every computation that holds this flag to stop.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Cancel::cancel`] was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl Observer for Cancel {
    fn keep_going(&mut self) -> bool {
        !self.is_cancelled()
    }
}

/// Settings of a computation. Start from [`Options::digits`] or [`Options::default`] and set fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// Significant digits of every result.
    pub digits: u32,
    /// Also compute the flux into the black hole.
    pub horizon: bool,
    /// Also compute the rates of p, e and x. That needs the flux into the black hole, and gives it.
    pub rates: bool,
    /// The harmonics to which the amplitudes of the strain belong.
    pub basis: Basis,
    /// Threads to use; 0 takes all cores. The digits do not depend on it.
    pub threads: usize,
    /// Run even when the estimated work passes an hour.
    pub force: bool,
    /// Keep every mode's flux in the result.
    pub spectrum: bool,
    /// The arithmetic back end.
    pub backend: Backend,
    /// How the radial solutions are found.
    pub method: Method,
    /// Stops the computation when set.
    pub cancel: Cancel,
    /// Called now and then with the estimated fraction of the work that is done. If it panics, [`crate::flux`] fails.
    pub progress: Option<Arc<dyn Fn(f64) + Send + Sync>>,
}

impl Options {
    /// The default settings with `digits` significant digits.
    pub fn digits(digits: u32) -> Self {
        Self {
            digits,
            horizon: false,
            rates: false,
            basis: Basis::Spheroidal,
            threads: 0,
            force: false,
            spectrum: false,
            backend: Backend::Auto,
            method: Method::Auto,
            cancel: Cancel::default(),
            progress: None,
        }
    }

    pub(crate) fn request(&self) -> Request {
        let mut request = Request::digits(self.digits);
        (request.horizon, request.method, request.spectrum) = (self.horizon, self.method, self.spectrum);
        request.aim = if self.rates { Aim::Rates } else { Aim::Fluxes };
        request
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::digits(16)
    }
}
