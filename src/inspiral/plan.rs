//! What users ask of an inspiral.

use crate::kerr::Elements;
use crate::{Binary, Number};
use std::path::PathBuf;

/// How far outside the separatrix, in p, an inspiral ends by default. Nearer than that the plunge has begun for any
/// mass ratio above about 1e-6.
pub const DEFAULT_MARGIN: &str = "0.05";
/// The most digits of an inspiral.
pub const MAX_DIGITS: u32 = 40;

/// Where an inspiral ends.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum End {
    /// At [`Plan::margin`] from the separatrix.
    #[default]
    Separatrix,
    /// At this p.
    P(Number),
    /// After this time, in the unit of the [`Binary`], or at the margin if that comes first.
    Time(Number),
}

/// An inspiral to be solved. Start from [`Plan::new`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The orbit at t = 0, when the body is at periastron, at its highest and at φ = 0.
    pub start: Elements,
    /// The masses.
    pub binary: Binary,
    /// Where it ends.
    pub end: End,
    /// The least distance in p from the separatrix. `None` is [`DEFAULT_MARGIN`], or 0.001 with [`End::P`].
    pub margin: Option<Number>,
    /// A file that keeps each flux as it is found, and gives it back when the same path is solved again.
    pub store: Option<PathBuf>,
}

impl Plan {
    /// The inspiral to the default margin.
    pub fn new(start: Elements, binary: Binary) -> Self {
        Self { start, binary, end: End::Separatrix, margin: None, store: None }
    }
}
