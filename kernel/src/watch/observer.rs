//! What a caller can hear of a computation.

use crate::number::{Complex, Wide};
use crate::spectrum::{Fluxes, Indices};

/// One line of the spectrum: a mode and its mirror image together.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Line {
    /// The azimuthal number.
    pub m: i32,
    /// The polar harmonic.
    pub k: i32,
    /// The radial harmonic.
    pub n: i32,
    /// The frequency.
    pub omega: Wide,
    /// The flux at infinity and into the black hole.
    pub fluxes: [Fluxes; 2],
    /// The same for Carter's constant.
    pub carter: [Wide; 2],
    /// How many digits of each are right: a weak mode needs few, and may have none.
    pub digits: [u32; 2],
    /// How many digits of the frequency are right.
    pub omega_digits: u32,
}

/// One mode of a waveform, with ω > 0. Its mirror image (l, −m, −k, −n) has the amplitude (−1)^(l + k) H̄.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Harmonic {
    /// Which mode.
    pub indices: Indices,
    /// H. Far away h₊ − ih× = (μ/r) Σ H S(θ) e^(i(mφ − ω(t − r*))).
    pub strain: Complex<Wide>,
}

/// Watches a computation. `()` is the observer that does nothing.
pub trait Observer {
    /// Asked between batches of modes, and often during long ones. `false` ends the computation with
    /// [`Error::Cancelled`](crate::Error::Cancelled).
    fn keep_going(&mut self) -> bool {
        true
    }

    /// Hears of work just done, in the CPU seconds that a forecast counts for it. Their sum over the forecast is the
    /// fraction done.
    fn worked(&mut self, _seconds: f64) {}

    /// Whether to hear every [`Line`], which takes some time.
    fn wants_lines(&self) -> bool {
        false
    }

    /// Hears a line of the band that is being computed.
    fn line(&mut self, _line: &Line) {}

    /// Hears a mode of a sum whose aim is the strain. Another round of the sum tells them all again.
    fn harmonic(&mut self, _harmonic: &Harmonic) {}

    /// Whether to hear what each of those is made of.
    fn wants_coefficients(&self) -> bool {
        false
    }

    /// Hears the part bⱼ of the spherical harmonic j in the last mode.
    fn coefficient(&mut self, _j: u32, _b: &Wide) {}
}

impl Observer for () {}
