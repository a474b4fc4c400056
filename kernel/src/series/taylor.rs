//! Summing the Taylor series of a solution and of its slope at the end of a step.

use crate::Error;
use crate::accuracy::{Measure, Size, Sizes, Tolerance, margin};
use crate::number::{Complex, Field, Float, Jet, Real, Rough, roughly};

/// The terms of such a series in x = (r − r₀)/h, for the step h.
pub(crate) trait Recurrence<V> {
    /// The coefficients of xʲ, for j = 1, 2, … in turn.
    fn next(&mut self, j: i64) -> Jet<V>;
}

/// A series with a real step, whose last terms can be left to narrower numbers.
pub(crate) trait Coarsening<T>: Recurrence<Complex<T>> {
    type In<U: Real>: Coarsening<U>;

    /// The same series from where it stands.
    fn converted<U: Real>(&self, convert: impl Fn(&T) -> U + Copy) -> Self::In<U>;
}

/// Where a series ends.
#[derive(Clone, Copy)]
struct Cut {
    slope_ratio: Sizes,
    /// Two terms in a row whose [`amplitude`] is below this are the last.
    negligible: Sizes,
    most_terms: usize,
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

/// The part of its time that a series takes on scalars of so many bits, since shorter ones take its later terms.
pub(super) const fn narrowed_share(bits: u32) -> f64 {
    if bits > Float::<8>::BITS { 0.3 } else { 1.0 }
}

impl<V: Field> TaylorSum<V> {
    /// The sum of the first term alone, and the cut that is within the tolerance of that.
    #[inline(always)]
    fn start(first: Jet<V>, slope_ratio: Sizes, tolerance: Tolerance) -> (Self, Cut) {
        let peak = amplitude(&first, slope_ratio);
        let cut = Cut { slope_ratio, negligible: tolerance.of(peak), most_terms: most_terms(tolerance) };
        (Self { end: first, peak, terms: 1 }, cut)
    }

    /// An empty sum for the terms that follow.
    #[inline(always)]
    fn tail<W: Field>(&self) -> TaylorSum<W> {
        TaylorSum { end: Jet { value: W::int(0), slope: W::int(0) }, peak: self.peak, terms: self.terms }
    }

    /// Adds the sum of the terms that follow, up to so many in all.
    #[inline(always)]
    fn append(&mut self, rest: Jet<V>, terms: usize) {
        (self.end, self.terms) =
            (Jet { value: self.end.value + rest.value, slope: self.end.slope + rest.slope }, terms);
    }

    /// Adds terms up to the cut, and shows each to `keep`.
    #[inline(always)]
    fn extend(
        &mut self,
        recurrence: &mut impl Recurrence<V>,
        Cut { slope_ratio, negligible, most_terms }: Cut,
        mut keep: impl FnMut(usize, &Jet<V>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut was_small = false;
        for j in self.terms..most_terms {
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

impl<T: Real> TaylorSum<Complex<T>> {
    /// Adds the terms of a scalar's series. Those below `falling` are past its peak, and go to ever shorter scalars.
    fn extend_narrowing(&mut self, mut recurrence: impl Coarsening<T>, cut: Cut, falling: Sizes) -> Result<(), Error> {
        // These are widths of the scalar ladder, whose arithmetic is compiled anyway.
        if const { T::BITS > Float::<68>::BITS } {
            self.hand_down::<Float<68>>(recurrence, cut, falling)
        } else if const { T::BITS > Float::<36>::BITS } {
            self.hand_down::<Float<36>>(recurrence, cut, falling)
        } else if const { T::BITS > Float::<16>::BITS } {
            self.hand_down::<Float<16>>(recurrence, cut, falling)
        } else if const { T::BITS > Float::<8>::BITS } {
            self.hand_down::<Float<8>>(recurrence, cut, falling)
        } else {
            self.extend(&mut recurrence, cut, |_, _| Ok(()))
        }
    }

    /// Adds the terms that the scalar `U` cannot hold, and leaves the rest to it.
    #[inline(never)]
    fn hand_down<U: Real>(
        &mut self,
        mut recurrence: impl Coarsening<T>,
        cut: Cut,
        falling: Sizes,
    ) -> Result<(), Error> {
        let held = (cut.negligible / (Size::rounding::<U>() * margin::NARROW_TERM)).min(falling);
        self.extend(&mut recurrence, Cut { negligible: held, ..cut }, |_, _| Ok(()))?;
        let mut tail = self.tail::<Complex<U>>();
        tail.extend_narrowing(recurrence.converted(|x| U::from_wide(&x.to_wide(0))), cut, falling)?;
        self.append(tail.end.map(|part| part.map(|x| T::from_wide(&x.to_wide(0)))), tail.terms);
        Ok(())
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
    let (mut sum, cut) = TaylorSum::start(first, slope_ratio, tolerance);
    sum.extend(&mut recurrence, cut, |_, _| Ok(()))?;
    Ok(sum)
}

/// The same for a real step. It stores the terms if there is a place, which a scalar's series never has.
#[inline(always)]
pub(crate) fn sum_real_step<T: Real>(
    first: Jet<Complex<T>>,
    mut recurrence: impl Coarsening<T>,
    slope_ratio: Sizes,
    tolerance: Tolerance,
    mut kept: Option<&mut [Jet<Complex<T>>]>,
) -> Result<TaylorSum<Complex<T>>, Error> {
    let (mut sum, cut) = TaylorSum::start(first, slope_ratio, tolerance);
    let falling = sum.peak / margin::FALLING_TERM;
    if const { T::IS_SCALAR } {
        return sum.extend_narrowing(recurrence, cut, falling).map(|()| sum);
    }
    let rough = (cut.negligible / margin::ROUGH_TERM).min(falling);
    store(&mut kept, 0, &first)?;
    sum.extend(
        &mut recurrence,
        if T::IS_DOUBLE_DOUBLE { Cut { negligible: rough, ..cut } } else { cut },
        #[inline(always)]
        |j, term| store(&mut kept, j, term),
    )?;
    if const { T::IS_DOUBLE_DOUBLE } {
        let mut tail = sum.tail();
        tail.extend(
            &mut recurrence.converted(roughly),
            cut,
            #[inline(always)]
            |j, term| store(&mut kept, j, &refined(term)),
        )?;
        sum.append(refined(&tail.end), tail.terms);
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
