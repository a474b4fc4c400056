//! Summing the Taylor series of a solution and of its slope at the end of a step.

use crate::Error;
use crate::accuracy::{Measure, Sizes, Tolerance, margin};
use crate::number::{Complex, Field, Jet, Real, Rough};

/// The terms of such a series in x = (r − r₀)/h, for the step h.
pub(crate) trait Recurrence<V> {
    /// The coefficients of xʲ, for j = 1, 2, … in turn.
    fn next(&mut self, j: i64) -> Jet<V>;
}

/// A series with a real step, whose last terms can be left to `f64`s.
pub(crate) trait Coarsening<T>: Recurrence<Complex<T>> {
    /// The same series from where it stands.
    fn coarse(&self) -> impl Recurrence<Complex<Rough>>;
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

impl<V: Field> TaylorSum<V> {
    /// Adds terms until two in a row are `negligible`, and shows each to `keep`.
    #[inline(always)]
    fn extend(
        &mut self,
        recurrence: &mut impl Recurrence<V>,
        (slope_ratio, negligible): (Sizes, Sizes),
        most: usize,
        mut keep: impl FnMut(usize, &Jet<V>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut was_small = false;
        for j in self.terms..most {
            let term = recurrence.next(j as i64);
            self.end = Jet { value: self.end.value + term.value, slope: self.end.slope + term.slope };
            keep(j, &term)?;
            // Every other term is enough to watch, until one is small.
            if was_small || j % 2 == 1 {
                let size = amplitude(&term, slope_ratio);
                self.peak = self.peak.max(size);
                let is_small = size.all_below(negligible);
                if is_small && was_small {
                    self.terms = j + 1;
                    return Ok(());
                }
                was_small = is_small;
            }
        }
        Err(Error::Failed("a Taylor series of the radial equation did not converge"))
    }
}

/// Sums until two terms in a row are within the tolerance of the first.
#[inline(always)]
pub(crate) fn sum_taylor<V: Field>(
    first: Jet<V>,
    mut recurrence: impl Recurrence<V>,
    slope_ratio: Sizes,
    tolerance: Tolerance,
) -> Result<TaylorSum<V>, Error> {
    let mut sum = TaylorSum { end: first, peak: amplitude(&first, slope_ratio), terms: 1 };
    sum.extend(&mut recurrence, (slope_ratio, tolerance.of(sum.peak)), most_terms(tolerance), |_, _| Ok(()))?;
    Ok(sum)
}

/// The same for a real step. It stores the terms if there is a place.
#[inline(always)]
pub(crate) fn sum_real_step<T: Real>(
    first: Jet<Complex<T>>,
    mut recurrence: impl Coarsening<T>,
    slope_ratio: Sizes,
    tolerance: Tolerance,
    mut kept: Option<&mut [Jet<Complex<T>>]>,
) -> Result<TaylorSum<Complex<T>>, Error> {
    let mut sum = TaylorSum { end: first, peak: amplitude(&first, slope_ratio), terms: 1 };
    let (negligible, most) = (tolerance.of(sum.peak), most_terms(tolerance));
    let rough = (negligible / margin::ROUGH_TERM).min(sum.peak / margin::FALLING_TERM);
    store(&mut kept, 0, &first)?;
    let sizes = (slope_ratio, if T::IS_DOUBLE_DOUBLE { rough } else { negligible });
    sum.extend(
        &mut recurrence,
        sizes,
        most,
        #[inline(always)]
        |j, term| store(&mut kept, j, term),
    )?;
    if const { T::IS_DOUBLE_DOUBLE } {
        let zero = Jet { value: Complex::int(0), slope: Complex::int(0) };
        let mut tail = TaylorSum { end: zero, peak: sum.peak, terms: sum.terms };
        tail.extend(
            &mut recurrence.coarse(),
            (slope_ratio, negligible),
            most,
            #[inline(always)]
            |j, term| store(&mut kept, j, &refined(term)),
        )?;
        let rest = refined::<T>(&tail.end);
        sum.end = Jet { value: sum.end.value + rest.value, slope: sum.end.slope + rest.slope };
        sum.terms = tail.terms;
    }
    Ok(sum)
}

#[inline(always)]
fn store<V: Copy>(kept: &mut Option<&mut [V]>, j: usize, term: &V) -> Result<(), Error> {
    if let Some(kept) = kept {
        *kept.get_mut(j).ok_or(Error::Workspace)? = *term;
    }
    Ok(())
}

#[inline(always)]
fn refined<T: Real>(Jet { value, slope }: &Jet<Complex<Rough>>) -> Jet<Complex<T>> {
    let [a, b, c, d] = [value.re.to_lanes(), value.im.to_lanes(), slope.re.to_lanes(), slope.im.to_lanes()];
    Jet {
        value: Complex::new(T::from_lanes(a), T::from_lanes(b)),
        slope: Complex::new(T::from_lanes(c), T::from_lanes(d)),
    }
}
