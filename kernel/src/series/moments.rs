//! Summing a series about a singular point, together with its derivative.

use crate::Error;
use crate::accuracy::{Measure, Size, Sizes, Tolerance, margin};
use crate::number::{Complex, Field, Real};

/// The factors on a start's distance. The rules for it seldom miss, and then not by much.
const STRETCHES: [f64; 4] = [1.0, 1.3, 2.0, 4.0];

/// Σ tₖ and Σ k tₖ.
pub(crate) struct Moments<T> {
    pub sum: Complex<T>,
    pub weighted: Complex<T>,
    /// The largest term over the sum.
    pub loss: Sizes,
}

/// Runs `start` at its usual place, and nearer to the singular point if its series just misses the tolerance there.
#[inline(always)]
pub(crate) fn stretching<R>(start: impl Fn(f64) -> Result<R, Error>) -> Result<R, Error> {
    let mut result = Err(Error::TOO_WIDE);
    for stretch in STRETCHES {
        result = start(stretch);
        if !matches!(result, Err(Error::Failed(_))) {
            break;
        }
    }
    result
}

/// Sums from t₀ = 1 with tₖ₊₁ = `next(k, tₖ, tₖ₋₁)`, or gives up after `most` terms.
#[inline(always)]
pub(crate) fn moments<T: Real>(
    tolerance: Tolerance,
    most: i64,
    next: impl Fn(i64, Complex<T>, Complex<T>) -> Complex<T>,
) -> Option<Moments<T>> {
    let (mut term, mut before) = (Complex::int(1), Complex::int(0));
    let (mut sum, mut weighted, mut peak) = (term, before, Sizes::ONE);
    let (tolerance, mut was_small) = (tolerance / margin::SERIES_TAIL, false);
    for k in 0..most {
        (term, before) = (next(k, term, before), term);
        (sum, weighted) = (sum + term, weighted + term * (k + 1));
        let size = term.size() * Size::two_to(f64::from((k + 1).ilog2()));
        peak = peak.max(size);
        let is_small = size.all_below(tolerance.of(sum.size()));
        // An early term can vanish by accident.
        if is_small && was_small && k > 2 {
            return Some(Moments { sum, weighted, loss: peak / sum.size() });
        }
        was_small = is_small;
    }
    None
}
