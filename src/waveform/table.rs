//! The amplitudes of many frequencies in `f64`, in rows of neighbouring n.

use super::view::{Polarised, Tone};
use std::collections::BTreeMap;
use std::ops::Range;

/// A complex number.
#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    pub re: f64,
    pub im: f64,
}

/// [`Polarised`] in `f64`.
#[derive(Clone, Copy, Default)]
pub(super) struct Amplitude {
    pub plus: Part,
    pub cross: Part,
}

impl Amplitude {
    pub fn new<const N: usize>(Polarised { plus, cross }: &Polarised<N>) -> Self {
        let [plus, cross] = [plus, cross].map(|part| Part { re: part.re.to_f64(), im: part.im.to_f64() });
        Self { plus, cross }
    }

    /// The sum with `factor` times `other`.
    pub fn plus_multiple(self, factor: f64, other: &Self) -> Self {
        let sum = |own: Part, other: Part| Part { re: own.re + factor * other.re, im: own.im + factor * other.im };
        Self { plus: sum(self.plus, other.plus), cross: sum(self.cross, other.cross) }
    }

    pub fn times(self, factor: f64) -> Self {
        Self::default().plus_multiple(factor, &self)
    }
}

/// What a frequency adds to the mean of h₊² + h×².
pub(super) fn power(Amplitude { plus, cross }: &Amplitude) -> f64 {
    [plus.re, plus.im, cross.re, cross.im].iter().map(|part| part * part).sum::<f64>() / 2.0
}

/// Neighbouring n of one m and k.
#[derive(Clone)]
pub(super) struct Row {
    /// That with the lowest n.
    pub first: Tone,
    /// Where their amplitudes are in a list.
    pub places: Range<usize>,
}

/// The rows that hold some frequencies, in order.
pub(super) struct Rows(pub Vec<Row>);

impl Rows {
    pub fn new(tones: impl Iterator<Item = Tone>) -> Self {
        let mut spans: BTreeMap<(i32, i32), (i32, i32)> = BTreeMap::new();
        for Tone { m, k, n } in tones {
            spans.entry((m, k)).and_modify(|(low, high)| (*low, *high) = (n.min(*low), n.max(*high))).or_insert((n, n));
        }
        let mut used = 0;
        let row = |((m, k), (low, high)): ((i32, i32), (i32, i32))| {
            let start = used;
            used += (high - low + 1) as usize;
            Row { first: Tone { m, k, n: low }, places: start..used }
        };
        Self(spans.into_iter().map(row).collect())
    }

    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |row| row.places.end)
    }

    /// The list of some of their amplitudes, with zeros for the rest.
    pub fn list(&self, amplitudes: &[(Tone, Amplitude)]) -> Vec<Amplitude> {
        let mut list = vec![Amplitude::default(); self.len()];
        for &(tone, amplitude) in amplitudes {
            let row = &self.0[self.0.partition_point(|row| row.first <= tone) - 1];
            list[row.places.start + (tone.n - row.first.n) as usize] = amplitude;
        }
        list
    }

    /// The rows without the amplitudes at their ends whose power is below `floor`.
    pub fn trimmed(&self, list: &[Amplitude], floor: f64) -> Self {
        let trim = |Row { first, places }: &Row| {
            let counts = |amplitude: &Amplitude| power(amplitude) >= floor && power(amplitude) > 0.0;
            let (low, high) =
                (list[places.clone()].iter().position(counts)?, list[places.clone()].iter().rposition(counts)?);
            Some(Row {
                first: Tone { n: first.n + low as i32, ..*first },
                places: places.start + low..places.start + high + 1,
            })
        };
        Self(self.0.iter().filter_map(trim).collect())
    }
}

/// The power below which amplitudes add up to at most `allowed`, when each counts for `weight` of its power.
pub(super) fn floor<'a>(amplitudes: impl Iterator<Item = &'a Amplitude>, weight: fn(f64) -> f64, allowed: f64) -> f64 {
    // One bin for each exponent of an `f64`.
    let (mut bins, shift) = (vec![0.0; 1 << 11], f64::MANTISSA_DIGITS - 1);
    amplitudes.map(power).for_each(|power| bins[(power.to_bits() >> shift) as usize] += weight(power));
    let mut dropped = 0.0;
    let first_kept = bins.iter().position(|bin| {
        dropped += bin;
        dropped > allowed
    });
    first_kept.map_or(f64::INFINITY, |bin| f64::from_bits((bin as u64) << shift))
}
