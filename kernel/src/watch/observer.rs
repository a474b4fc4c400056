//! What a caller can hear of a computation.

use crate::number::Wide;
use crate::spectrum::Fluxes;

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
}

impl Observer for () {}
