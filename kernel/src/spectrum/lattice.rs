//! Which modes there are, and where the strong ones lie.
//!
//! A lattice has bands (l, m), a band has rows, and a row has harmonics, whose neighbours are solved together.

use crate::Error;
use crate::accuracy::Size;
use core::ops::{Range, RangeInclusive};

/// The modes of one l and m that have ω > 0, with their mirror images (l, −m, −k, −n).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Band {
    /// The multipole.
    pub l: u32,
    /// The azimuthal number, from −l to l. In a total flux it counts along the orbit, and so is −m where x < 0.
    pub m: i32,
}

/// The modes of a band that differ in their last index alone.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub band: Band,
    pub index: i32,
}

/// Neighbouring harmonics of a row, at most one for each lane.
#[derive(Clone, Copy)]
pub(crate) struct Batch {
    pub row: Row,
    pub first: i32,
    pub count: usize,
}

/// The name of a mode, whose frequency is mΩ_φ + kΩ_θ + nΩ_r.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Indices {
    /// The multipole.
    pub l: u32,
    /// The azimuthal number.
    pub m: i32,
    /// The polar harmonic.
    pub k: i32,
    /// The radial harmonic.
    pub n: i32,
}

/// A batch by the names of its modes.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub first: Indices,
    pub count: usize,
    /// Whether the modes differ in k, and not in n.
    pub is_polar: bool,
}

/// The values of one index, as a sweep needs to know them.
#[derive(Clone)]
pub(crate) struct Axis {
    /// The values that exist. An end that is open is `i32::MIN` or `i32::MAX`.
    pub span: RangeInclusive<i32>,
    /// Where the terms are expected to be largest.
    pub peak: i32,
    /// Among these values a larger lobe can follow any dip. Beyond them the lobes only fall.
    pub lobes: RangeInclusive<i32>,
    /// How many neighbours one lobe can span.
    pub lobe_length: usize,
    /// The most that all the terms can be of any total flux, if that is known beforehand.
    pub ceiling: Size,
}

/// The layout of the modes that a sum runs over.
pub(crate) trait Lattice {
    /// The rows of a band; `None` if it has no modes.
    fn rows(&self, band: Band) -> Option<Axis>;

    /// The harmonics of a row; `None` if it has none.
    fn harmonics(&self, row: Row) -> Option<Axis>;

    /// The name of a row's harmonic.
    fn indices(&self, row: Row, harmonic: i32) -> Indices {
        Indices { l: row.band.l, m: row.band.m, k: 0, n: harmonic }
    }
}

impl Batch {
    pub fn new(row: Row, harmonics: Range<i32>) -> Self {
        Self { row, first: harmonics.start, count: harmonics.len() }
    }

    pub fn single(row: Row, harmonic: i32) -> Self {
        Self { row, first: harmonic, count: 1 }
    }

    /// The harmonic in a lane. Spare lanes repeat the last.
    pub fn harmonic(&self, lane: usize) -> i32 {
        self.first + lane.min(self.count - 1) as i32
    }

    pub fn last(&self) -> i32 {
        self.harmonic(self.count)
    }
}

impl Run {
    /// The mode in a lane. Spare lanes repeat the last.
    pub fn mode(&self, lane: usize) -> Indices {
        let (first, step) = (self.first, lane.min(self.count - 1) as i32);
        if self.is_polar { Indices { k: first.k + step, ..first } } else { Indices { n: first.n + step, ..first } }
    }
}

impl Indices {
    /// The mode with the opposite frequency.
    pub(crate) fn mirrored(self) -> Self {
        Self { l: self.l, m: -self.m, k: -self.k, n: -self.n }
    }

    /// Names this mode in a failure.
    pub(crate) fn blame(self, error: Error) -> Error {
        let Self { l, m, k, n } = self;
        match error {
            Error::Failed(reason) if k == 0 => Error::Mode { l, m, n, reason },
            Error::Failed(reason) => Error::InclinedMode { l, m, k, n, reason },
            other => other,
        }
    }
}

impl Axis {
    /// The values of `span`, all of which are always taken.
    pub fn whole(span: RangeInclusive<i32>) -> Self {
        Self { peak: *span.start(), lobes: span.clone(), span, lobe_length: 1, ceiling: Size::UNBOUNDED }
    }

    /// The same axis with the index reversed.
    pub fn mirrored(self) -> Self {
        let flip = |end: i32| if end == i32::MAX { i32::MIN } else { end.saturating_neg() };
        let mirror = |range: RangeInclusive<i32>| flip(*range.end())..=flip(*range.start());
        Self { span: mirror(self.span), peak: -self.peak, lobes: mirror(self.lobes), ..self }
    }
}
