//! Summing the Taylor series of a solution and of its slope at the end of a step.

use crate::Error;
use crate::accuracy::{Measure, Sizes, Tolerance};
use crate::number::{Field, Jet};

/// The terms of such a series in x = (r − r₀)/h, for the step h.
pub(crate) trait Recurrence<V> {
    /// The coefficients of xʲ, for j = 1, 2, … in turn.
    fn next(&mut self, j: i64) -> Jet<V>;
}

/// The sums at x = 1.
pub(crate) struct TaylorSum<V> {
    pub end: Jet<V>,
    /// The [`amplitude`] of the largest term.
    pub peak: Sizes,
    pub terms: usize,
}

/// The size of a wave, which unlike its value has no zeros. `slope_ratio` is the usual size of slope over value.
#[inline(always)]
pub(crate) fn amplitude<V: Field>(wave: &Jet<V>, slope_ratio: Sizes) -> Sizes {
    wave.value.size().max(wave.slope.size() / slope_ratio)
}

/// More terms than a step of the allowed length needs.
pub(super) fn most_terms(tolerance: Tolerance) -> usize {
    (2.0 * tolerance.bits()) as usize + 64
}

/// Sums until two terms in a row are within the tolerance of the first, and stores the terms if there is a place.
#[inline(always)]
pub(crate) fn sum_taylor<V: Field>(
    first: Jet<V>,
    mut recurrence: impl Recurrence<V>,
    slope_ratio: Sizes,
    tolerance: Tolerance,
    mut kept: Option<&mut [Jet<V>]>,
) -> Result<TaylorSum<V>, Error> {
    let (mut end, mut peak, mut term) = (first, amplitude(&first, slope_ratio), first);
    let (negligible, mut was_small) = (tolerance.of(peak), false);
    for j in 0..most_terms(tolerance) {
        if j > 0 {
            term = recurrence.next(j as i64);
            end = Jet { value: end.value + term.value, slope: end.slope + term.slope };
        }
        if let Some(kept) = kept.as_deref_mut() {
            *kept.get_mut(j).ok_or(Error::Workspace)? = term;
        }
        // Every other term is enough to watch, until one is small.
        if was_small || j % 2 == 1 {
            let size = amplitude(&term, slope_ratio);
            peak = peak.max(size);
            let is_small = size.all_below(negligible);
            if is_small && was_small {
                return Ok(TaylorSum { end, peak, terms: j + 1 });
            }
            was_small = is_small;
        }
    }
    Err(Error::Failed("a Taylor series of the radial equation did not converge"))
}
