//! The times of a waveform, and its values at them.

use crate::{Error, Number};
use emri_flux_kernel::limits::MAX_RADIUS;
use emri_flux_kernel::number::{Float, Real};

/// The most samples of one waveform, which take 2.4 GB.
pub const MAX_SAMPLES: usize = 100_000_000;

/// Numbers of 170 digits, which keep the phase at any time within the limits.
pub(super) type Long = Float<11>;

/// Retarded times t − r*, in the unit of the [`Binary`](crate::Binary) if there is one, and otherwise in M.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Times {
    /// Evenly spaced.
    Even {
        /// The first.
        first: Number,
        /// The spacing, above 0.
        step: Number,
        /// How many.
        count: usize,
    },
    /// Any, in any order.
    Listed(Vec<f64>),
}

/// The strain at some times. It is in units of μ/r unless the distance is known.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Waveform {
    /// The times.
    pub t: Vec<f64>,
    /// h₊ = (h_φφ − h_θθ)/2, in the observer's unit directions of θ and φ.
    pub h_plus: Vec<f64>,
    /// h× = −h_θφ.
    pub h_cross: Vec<f64>,
    /// How many harmonics were summed, counting each and its mirror image once.
    pub harmonics: usize,
    /// How far it can be trusted.
    pub accuracy: Accuracy,
    /// Whether the times are in seconds.
    pub in_seconds: bool,
    /// Whether h is the strain itself.
    pub has_distance: bool,
}

/// How far a [`Waveform`] can be trusted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Accuracy {
    /// Every sample of a geodesic is within half a unit of the decimal place of 10 to this power.
    Place(i32),
    /// Along an inspiral.
    #[non_exhaustive]
    Tolerance {
        /// The estimated error from the amplitudes. It is a root mean square over a few orbits, relative to that of h.
        amplitudes: f64,
        /// The estimated error of the orbit's phases at the last time, in radians.
        phases: f64,
    },
}

/// Times that have passed their checks.
pub(super) enum Clock<'a> {
    Even { first: Long, step: Long, count: usize },
    Listed(&'a [f64]),
}

impl<'a> Clock<'a> {
    pub fn new(times: &'a Times) -> Result<Self, Error> {
        let clock = match times {
            Times::Even { step, .. } if step.value().is_negative() || step.value().is_zero() => {
                return Err(Error::refused("the step dt between samples must be above 0"));
            }
            Times::Even { first, step, count } => {
                Self::Even { first: Long::from_wide(first.value()), step: Long::from_wide(step.value()), count: *count }
            }
            Times::Listed(times) if times.iter().any(|t| !t.is_finite()) => {
                return Err(Error::refused("every time t must be finite"));
            }
            Times::Listed(times) => Self::Listed(times),
        };
        if !(1..=MAX_SAMPLES).contains(&clock.len()) {
            return Err(Error::refused(format!(
                "a waveform has from 1 to {MAX_SAMPLES} samples, and this would have {}",
                clock.len()
            )));
        }
        match clock.span().map(f64::abs).iter().all(|&t| t <= MAX_RADIUS) {
            true => Ok(clock),
            false => Err(Error::refused("|t| is past the limit of 1e120")),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Even { count, .. } => *count,
            Self::Listed(times) => times.len(),
        }
    }

    pub fn at(&self, index: usize) -> Long {
        match self {
            Self::Even { first, step, .. } => *first + *step * index as i64,
            Self::Listed(times) => Long::splat(times[index]),
        }
    }

    /// The earliest time and the latest.
    pub fn span(&self) -> [f64; 2] {
        match self {
            Self::Even { count, .. } => [0, count - 1].map(|index| self.at(index).to_f64()),
            Self::Listed(times) => times.iter().fold([f64::MAX, f64::MIN], |[low, high], &t| [low.min(t), high.max(t)]),
        }
    }

    /// The nearest `f64` to each time. The conversion of a long number can miss it by one, so it is corrected.
    pub fn rough(&self) -> Vec<f64> {
        let nearest = |time: Long| time.to_f64() + (time - Long::splat(time.to_f64())).to_f64();
        (0..self.len()).map(|index| nearest(self.at(index))).collect()
    }
}
