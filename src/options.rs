//! How a computation runs.

use crate::Error;
use emri_flux_kernel::flux::{Aim, Observer, Request};
use emri_flux_kernel::number;
use emri_flux_kernel::radial::Method;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Which arithmetic runs the physics. One that this processor lacks stands for [`Backend::Auto`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// The fastest that this processor has.
    #[default]
    Auto,
    /// Plain Rust, on any processor.
    Portable,
    /// NEON, on aarch64.
    Neon,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512 for one and two `f64`s, and AVX2 for longer numbers.
    Avx512,
    /// AVX-512 with its integer multiplier.
    Avx512Ifma,
}

const NAMES: [(&str, Backend); 6] = [
    ("auto", Backend::Auto),
    ("portable", Backend::Portable),
    ("neon", Backend::Neon),
    ("avx2", Backend::Avx2),
    ("avx512", Backend::Avx512),
    ("avx512-ifma", Backend::Avx512Ifma),
];

impl Backend {
    /// The back end of a name that [`Backend::name`] gives, or of `auto`. One that this processor lacks is refused.
    pub fn named(name: &str) -> Result<Self, Error> {
        let usable = || NAMES.into_iter().filter(|&(name, backend)| backend == Self::Auto || backend.name() == name);
        usable().find(|&(own, _)| own == name).map(|(_, backend)| backend).ok_or_else(|| {
            let names: Vec<_> = usable().map(|(name, _)| name).collect();
            Error::refused(format!("on this processor the back end must be one of {}", names.join(", ")))
        })
    }

    pub(crate) fn resolve(self) -> number::Backend {
        let chosen = number::Backend::available().find(|backend| NAMES.contains(&(backend.name(), self)));
        chosen.unwrap_or_else(number::Backend::best)
    }

    /// The instructions that this choice uses here: `portable`, `neon`, `avx2`, `avx512` or `avx512-ifma`.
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

    /// How many threads to use.
    pub(crate) fn thread_count(&self) -> usize {
        if self.threads > 0 { self.threads } else { cores() }
    }

    pub(crate) fn request(&self) -> Request {
        let mut request = Request::digits(self.digits);
        (request.horizon, request.method, request.spectrum) = (self.horizon, self.method, self.spectrum);
        request.aim = if self.rates { Aim::Rates } else { Aim::Fluxes };
        request
    }
}

/// How many threads this process can run at once.
pub(crate) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

impl Default for Options {
    fn default() -> Self {
        Self::digits(16)
    }
}
