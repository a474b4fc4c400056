//! Solving a batch of modes: what is asked of the physics, and what it answers.

use super::lattice::{Batch, Lattice, Row};
use super::list::PerQuantity;
use crate::Error;
use crate::accuracy::{Bounds, Size, Sizes, Tolerance, Uncertain};
use crate::number::{Complex, Wide};

/// The value of a quantity. It may have either sign, or any phase.
pub(crate) type Value = Complex<Wide>;

/// How hard to try.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// The error allowed in each amplitude, relative to its envelope.
    pub tolerance: Tolerance,
    /// The factor on the number of samples that the bound on aliasing asks for.
    pub oversampling: f64,
    /// The factor by which cheaper numbers may fall short of what the tolerance asks, and still be tried.
    pub hope: Size,
}

/// How a quantity depends on a mode's amplitude.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Law {
    /// Like a field or a waveform.
    Linear,
    /// Like a flux.
    Quadratic,
}

/// The sizes of what each mode of a batch adds to one quantity: `weight` times the amplitude or its square.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    pub amplitude: Bounds,
    pub law: Law,
    pub weight: Sizes,
}

/// One attempt at a batch.
pub(crate) struct Outcome {
    pub terms: PerQuantity<Terms>,
    /// Whether the samples contradict the bound on aliasing, so that the errors cannot be trusted.
    pub is_aliased: bool,
    /// How much of the effort's hope its numbers took.
    pub shortage: Size,
    pub work: Work,
}

/// What some modes took.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Work {
    pub modes: u64,
    /// The sum over modes of their samples.
    pub samples: f64,
    /// The sum over samples of the square of their numbers' bits.
    pub squared_bits: f64,
}

/// What a computation is expected to take.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cost {
    /// CPU time on a 3 GHz core.
    pub seconds: f64,
    /// The further time of making the orbit's tables, which serve many batches.
    pub table_seconds: f64,
    /// That of a table which serves the batches of one multipole.
    pub multipole_seconds: f64,
    pub workspace_words: f64,
}

/// Solves the modes of a [`Lattice`].
pub(crate) trait Modes {
    /// One attempt at a batch, or `None` if numbers of this tolerance cannot tell its modes apart.
    fn attempt(&mut self, batch: &Batch, effort: Effort) -> Result<Option<Outcome>, Error>;

    /// The sum of each quantity over the batch of the last attempt. These numbers are too long to pass round.
    fn sums(&self) -> &[Value];

    /// Hears that the last attempt is the one that counts.
    fn accepted(&mut self, _batch: &Batch) -> Result<(), Error> {
        Ok(())
    }

    /// The law of the quantity that falls most slowly with the amplitudes.
    fn law(&self) -> Law {
        Law::Quadratic
    }
}

/// What a forecast needs to know of a [`Lattice`].
pub(crate) trait Outlook: Lattice {
    /// The rough size of a mode's amplitude, up to a factor that its band shares.
    fn strength(&self, row: Row, harmonic: i32) -> Size;

    /// What one attempt at a batch takes, by the rules that the attempt itself follows.
    fn cost(&self, batch: &Batch, effort: Effort) -> Result<Cost, Error>;
}

/// The same for a sum over all bands.
pub(crate) trait Multipolar: Outlook {
    /// The flux of multipole l + 1 over that of l, for large l.
    fn multipole_ratio(&self) -> Size;

    /// How many rows of the multipole l have a flux within the factor `depth` of the strongest.
    fn rows_within(&self, l: u32, depth: Size) -> f64;
}

impl Law {
    /// The ratio of two terms whose fluxes have some ratio.
    pub fn of_fluxes(self, ratio: Size) -> Size {
        if self == Self::Linear { ratio.sqrt() } else { ratio }
    }
}

impl Effort {
    pub fn new(tolerance: Tolerance) -> Self {
        Self { tolerance, oversampling: 1.0, hope: Size::ONE }
    }
}

impl Terms {
    /// Each mode's term.
    pub fn size(&self) -> Sizes {
        self.weight * if self.law == Law::Linear { self.amplitude.size } else { self.amplitude.size.square() }
    }

    /// Each mode's term and its error.
    pub fn sizes(&self) -> Uncertain<Sizes> {
        let Bounds { size, error, .. } = self.amplitude;
        let error = if self.law == Law::Linear { error } else { error * (size * 2.0 + error) };
        Uncertain { size: self.size(), error: self.weight * error }
    }

    /// The same where one mode's term is exactly zero, and so asks nothing of its amplitude.
    pub fn without(&self, silent: usize) -> Self {
        let replaced =
            |sizes: Sizes, by: Sizes| Sizes::from_fn(|mode| if mode == silent { by } else { sizes }.of_mode(mode));
        let Bounds { size, error, envelope, .. } = self.amplitude;
        let amplitude = Bounds {
            size: replaced(size, envelope),
            error: replaced(error, envelope * Size::VANISHING),
            ..self.amplitude
        };
        Self { amplitude, weight: replaced(self.weight, Sizes::ZERO), ..*self }
    }

    /// The error of an amplitude of the given `size` that puts its term out by at most `allowed`.
    pub fn amplitude_error(&self, size: Sizes, allowed: Sizes) -> Sizes {
        let allowed = allowed / self.weight;
        match self.law {
            Law::Linear => allowed,
            // Each half of 2 size × error + error² stays below half of what is allowed.
            Law::Quadratic => allowed / ((size * 2.0).max(allowed.sqrt()) * 2.0),
        }
    }
}

impl Work {
    pub fn new(modes: usize, samples_each: usize, bits: u32) -> Self {
        let samples = modes as f64 * samples_each as f64;
        Self { modes: modes as u64, samples, squared_bits: samples * f64::from(bits) * f64::from(bits) }
    }
}

impl core::ops::Add for Work {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            modes: self.modes + other.modes,
            samples: self.samples + other.samples,
            squared_bits: self.squared_bits + other.squared_bits,
        }
    }
}
