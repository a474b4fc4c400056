//! The source integrals of Laurent series, each of which serves the whole orbit.

use super::fixed::{Function, HALVED, Series, both_at, fill_powers};
use super::integral::{Integral, Partial};
use super::integrand::{Integrand, Place, Sampling, Weights};
use crate::Error;
use crate::accuracy::{Measure, Scale, Size, Sizes, Tolerance, margin};
use crate::number::{Complex, Jet, Lanes, Scalar};
use crate::series::{Annulus, Laurent};
use crate::special::{exp, powi};
use crate::watch::Meter;
use crate::workspace::Scratch;

/// A Laurent series in fixed point, as `constant` × (y/y₀)ᵏ × (y/unit)^δ × a series in y/outer and inner/y. y₀ is the
/// end of the annulus at which the first power is largest.
struct Prepared<'a, T: Lanes> {
    /// From the power −`below` up. The slope is y d/dy.
    series: Function<'a, T>,
    below: usize,
    /// The series of (y/unit)^δ in the scaled logarithm; `None` if that power is 1.
    drift: Option<Series<'a, T>>,
    power: i64,
    constant: T,
    scale: Scale,
    /// The largest terms.
    peaks: Jet<Sizes>,
}

impl<'a, T: Lanes> Prepared<'a, T> {
    #[inline(never)]
    fn new<C: Scalar<T>>(
        laurent: &Laurent<T, C>,
        annulus: Annulus,
        tolerance: Tolerance,
        scratch: &mut Scratch<'a>,
    ) -> Result<Self, Error> {
        let (centre, count) = (laurent.below, laurent.coefficients.len());
        let mut room = || Ok::<_, Error>(Jet { value: scratch.take::<T::Fixed>(count)?, slope: scratch.take(count)? });
        let (re, mut im) = (room()?, if C::IS_COMPLEX { Some(room()?) } else { None });
        let drift = drift_series(annulus.log_scale().apply(laurent.drift), tolerance, scratch)?;
        let terms = scratch.rest().take::<C>(count)?;
        terms.copy_from_slice(laurent.coefficients);
        let (falling, rising) = terms.split_at_mut(centre);
        let (inner, outer) = (T::splat(annulus.inner), T::splat(annulus.outer));
        times_powers(falling.iter_mut().rev(), inner.recip());
        times_powers(rising.iter_mut().skip(1), outer);
        let mut peaks = Jet { value: Sizes::ONE, slope: Sizes::ONE };
        let (mut first, mut last) = (centre, centre);
        for (index, term) in terms.iter().enumerate() {
            let (size, order) = (term.size(), laurent.whole_power(index).unsigned_abs().max(1));
            peaks = Jet { value: peaks.value.max(size), slope: peaks.slope.max(size * (order + 1) as f64) };
            if size.largest() > tolerance.size() {
                (first, last) = (first.min(index), last.max(index));
            }
        }
        // Twice the largest term, so that none reaches 1 whichever way the scale is rounded.
        let scale = (peaks.slope * 2.0).scale();
        for index in first..=last {
            let term = scale.remove(terms[index]);
            let slope = term * (laurent.drift + laurent.whole_power(index));
            (re.value[index], re.slope[index]) = (term.re().to_fixed(), slope.re().to_fixed());
            if let Some(im) = &mut im {
                (im.value[index], im.slope[index]) = (term.im().to_fixed(), slope.im().to_fixed());
            }
        }
        let kept = |Jet { value, slope }: Jet<&'a mut [T::Fixed]>| Jet {
            value: Series::precise(&value[first..=last]),
            slope: Series::precise(&slope[first..=last]),
        };
        Ok(Self {
            series: Function { re: kept(re), im: im.map(kept) },
            below: centre - first,
            // Both the coefficients and the powers of the drift are halved.
            scale: if drift.is_some() { scale * HALVED * HALVED * HALVED } else { scale * HALVED },
            drift,
            power: laurent.power,
            constant: powi(if laurent.power > 0 { outer } else { inner }, laurent.power)
                * exp(laurent.drift * annulus.log_unit::<T>()),
            peaks,
        })
    }

    fn above(&self) -> usize {
        self.series.re.value.coefficients.len() - self.below - 1
    }

    fn drift_terms(&self) -> usize {
        self.drift.as_ref().map_or(0, |drift| drift.coefficients.len())
    }
}

/// The powers that series share at one chunk.
struct Basis<'a, T: Lanes> {
    /// Those of inner/y down to the zeroth, and then those of y/outer.
    powers: &'a mut [T::Fixed],
    below: usize,
    /// Those of the scaled logarithm.
    logs: &'a mut [T::Fixed],
    inner: T,
    inverse_outer: T,
    log_scale: Scale,
}

impl<'a, T: Lanes> Basis<'a, T> {
    fn new(
        annulus: Annulus,
        (below, above): (usize, usize),
        logs: usize,
        scratch: &mut Scratch<'a>,
    ) -> Result<Self, Error> {
        Ok(Self {
            powers: scratch.take(below + above + 1)?,
            below,
            logs: scratch.take(logs)?,
            inner: T::splat(annulus.inner),
            inverse_outer: T::splat(annulus.outer).recip(),
            log_scale: annulus.log_scale(),
        })
    }

    /// Moves to a chunk, and gives y/outer and inner/y there.
    #[inline(never)]
    fn fill(&mut self, place: &Place<T>) -> (T, T) {
        let (outward, inward) = (place.y * self.inverse_outer, place.inverse_y * self.inner);
        fill_powers(inward, self.powers[..=self.below].iter_mut().rev());
        fill_powers(outward, self.powers[self.below..].iter_mut());
        fill_powers(self.log_scale.remove(place.log_y), self.logs.iter_mut());
        (outward, inward)
    }
}

/// Multiplies the terms by x, x², … in turn.
#[inline(never)]
fn times_powers<'a, T: Lanes, C: Scalar<T>>(terms: impl Iterator<Item = &'a mut C>, x: T) {
    let mut power = x;
    for term in terms {
        (*term, power) = (*term * power, power * x);
    }
}

/// Half of the series of e^(`rate` x), or `None` if it is 1 within the tolerance.
#[inline(never)]
fn drift_series<'a, T: Lanes>(
    rate: T,
    tolerance: Tolerance,
    scratch: &mut Scratch<'a>,
) -> Result<Option<Series<'a, T>>, Error> {
    let ratio = (rate.size().largest() * margin::ROUGH_SIZE).min(Size::of(0.5));
    let terms = (tolerance.bits() / -ratio.bits()) as usize + 1;
    if terms == 1 {
        return Ok(None);
    }
    let (coefficients, mut term) = (scratch.take::<T::Fixed>(terms)?, T::splat(0.5));
    for (k, slot) in (1..).zip(coefficients.iter_mut()) {
        *slot = term.to_fixed();
        term = term * rate / k;
    }
    Ok(Some(Series::precise(coefficients)))
}

/// The integrals of a series that grows with y and, if there is one, of a series that falls, each to its tolerance.
#[inline(never)]
pub(crate) fn integrate_laurent<T: Lanes, I: Integrand<T>>(
    integrand: &I,
    growing: (&Laurent<T, I::Weight>, Tolerance),
    falling: Option<(&Laurent<T, I::Weight>, Tolerance)>,
    annulus: Annulus,
    meter: &dyn Meter,
    mut scratch: Scratch,
) -> Result<(Integral<T>, Option<Integral<T>>), Error> {
    let mut prepare = |(laurent, tolerance)| Prepared::new(laurent, annulus, tolerance, &mut scratch);
    let (growing, falling) = (prepare(growing)?, falling.map(prepare).transpose()?);
    let most = |length: fn(&Prepared<T>) -> usize| falling.as_ref().map_or(0, length).max(length(&growing));
    let (below, above) = (most(|series| series.below), most(|series| series.above()));
    let mut basis = Basis::new(annulus, (below, above), most(|series| series.drift_terms()), &mut scratch)?;
    let sampling = integrand.sampling();
    let operations = chunk_operations(
        &sampling,
        basis.powers.len() as f64,
        f64::from((1 + u8::from(falling.is_some())) << u8::from(I::Weight::IS_COMPLEX)),
    );
    let (mut growing_sum, mut falling_sum) =
        (Partial::zero(I::Weight::IS_COMPLEX), Partial::zero(I::Weight::IS_COMPLEX));
    let (mut growing_peak, mut falling_peak) = (Sizes::ZERO, Sizes::ZERO);
    for chunk in 0..sampling.chunks {
        let place = integrand.place(chunk);
        let (outward, inward) = basis.fill(&place);
        // The weights carry the first series' leading power, so the second needs only its ratio to that.
        let leading = powi(outward, growing.power);
        let falling = falling.as_ref().map(|series| (series, powi(inward, -series.power) / leading));
        let mut weights = integrand.weights(chunk, leading, place.slope_unit);
        let sizes = weights.sizes();
        let peak = |series: &Prepared<T>| (series.peaks.value * sizes.value).max(series.peaks.slope * sizes.slope);
        growing_peak = growing_peak.max(peak(&growing));
        if let Some((series, ratio)) = &falling {
            falling_peak = falling_peak.max(peak(series) * ratio.size().largest());
        }
        for mode in 0..sampling.modes {
            let weights = weights.take(mode);
            let terms = |series: &Prepared<T>| {
                let terms = series.series.weighted(&weights, mode, &basis.powers[below - series.below..]);
                if let Some(drift) = &series.drift { terms.times(drift.at(mode, basis.logs)) } else { terms }
            };
            growing_sum.add(mode, terms(&growing));
            if let Some((series, ratio)) = &falling {
                falling_sum.add(mode, terms(series).times(*ratio));
            }
        }
        meter.count::<T>(operations)?;
    }
    let finish = |series: &Prepared<T>, sum: &Partial<T>, peak: Sizes| {
        Integral::new(sum, series.scale, peak, Size::UNBOUNDED.into()).times(Complex::real(series.constant), Scale::ONE)
    };
    Ok((
        finish(&growing, &growing_sum, growing_peak),
        falling.map(|series| finish(&series, &falling_sum, falling_peak)),
    ))
}

/// Samples a real series at some places, for so many modes. `keep` hears each chunk, each mode, and there the value
/// and y d/dy of it.
#[inline(never)]
pub(crate) fn sample_laurent<T: Lanes>(
    (laurent, tolerance): (&Laurent<T>, Tolerance),
    annulus: Annulus,
    (places, modes): (impl Iterator<Item = Place<T>>, usize),
    mut keep: impl FnMut(usize, usize, Jet<T>),
    mut scratch: Scratch,
) -> Result<(), Error> {
    let series = Prepared::new(laurent, annulus, tolerance, &mut scratch)?;
    let mut basis = Basis::new(annulus, (series.below, series.above()), series.drift_terms(), &mut scratch)?;
    let constant = series.scale.apply(series.constant);
    for (chunk, place) in places.enumerate().take_while(|_| modes > 0) {
        let (outward, inward) = basis.fill(&place);
        let leading = powi(if series.power > 0 { outward } else { inward }, series.power.abs());
        for mode in 0..modes {
            let factor = leading * constant.broadcast(mode);
            let factor = series.drift.as_ref().map_or(factor, |drift| factor * drift.at(mode, basis.logs));
            let [value, slope] = both_at(&series.series.re, mode, basis.powers);
            keep(chunk, mode, Jet { value: value * factor, slope: slope * factor });
        }
    }
    Ok(())
}

fn chunk_operations(sampling: &Sampling, terms: f64, series: f64) -> f64 {
    sampling.chunk_operations(terms, 2.0 * terms * series)
}

/// The multiply-adds of [`integrate_laurent`] for so many real series of so many terms.
pub(crate) fn annulus_operations(sampling: &Sampling, terms: f64, series: f64) -> f64 {
    sampling.chunks as f64 * chunk_operations(sampling, terms, series)
}
