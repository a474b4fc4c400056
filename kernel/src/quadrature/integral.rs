//! A source integral of each mode, with what is needed to bound its error.

use super::aliasing::Growth;
use super::fixed::Terms;
use crate::accuracy::{Bounds, Measure, Scale, Size, Sizes, margin};
use crate::number::{Complex, Field, LANES, Lanes};
use crate::series::Multiples;
use crate::workspace::plain_struct;

/// The terms of an integral so far. Each mode has its samples across the lanes.
pub(super) struct Partial<T> {
    re: [T; LANES],
    im: Option<[T; LANES]>,
}

plain_struct! {
    /// An integral for each mode: `value` times `scale`.
    pub(crate) struct Integral<T> {
        pub value: Complex<T>,
        pub scale: Scale,
        /// The same sum with alternating signs: the integrand's Fourier coefficient at half the number of samples.
        nyquist: Complex<T>,
        /// The largest term, with the scale.
        peak: Sizes,
        /// A bound on the sum of the terms' sizes, with the scale and the mirror images.
        mass: Sizes,
    }
}

impl<T: Lanes> Partial<T> {
    #[inline(always)]
    pub fn zero(is_complex: bool) -> Self {
        Self { re: [T::int(0); LANES], im: is_complex.then(|| [T::int(0); LANES]) }
    }

    #[inline(always)]
    pub fn add(&mut self, mode: usize, terms: Terms<T>) {
        self.re[mode] = self.re[mode] + terms.re;
        if let (Some(sums), Some(im)) = (&mut self.im, terms.im) {
            sums[mode] = sums[mode] + im;
        }
    }
}

/// The sums over even and over odd samples, with each mode in its own lane.
pub(crate) struct Halves<T> {
    pub(super) even: T,
    pub(super) odd: T,
}

impl<T: Lanes> Halves<T> {
    #[inline(never)]
    fn gather(sums: &[T; LANES]) -> Self {
        fast!(T, {
            let [a, b, c, d, e, f, g, h] = T::transpose(sums);
            Self { even: a + c + e + g, odd: b + d + f + h }
        })
    }

    /// These plus a multiple of others.
    pub fn plus(&self, other: &Self, factor: T) -> Self {
        Self { even: self.even + other.even * factor, odd: self.odd + other.odd * factor }
    }
}

impl<T: Lanes> Integral<T> {
    pub fn zero() -> Self {
        Self {
            value: Complex::int(0),
            nyquist: Complex::int(0),
            scale: Scale::ZERO,
            peak: Sizes::ZERO,
            mass: Sizes::ZERO,
        }
    }

    #[inline(never)]
    pub(super) fn new(terms: &Partial<T>, scale: Scale, peak: Sizes, mass: Sizes) -> Self {
        let mut integral = Self { mass, ..Self::real(&Halves::gather(&terms.re), scale, peak) };
        if let Some(Halves { even, odd }) = terms.im.as_ref().map(Halves::gather) {
            (integral.value.im, integral.nyquist.im) = (even + odd, even - odd);
        }
        integral
    }

    #[inline(never)]
    pub fn real(&Halves { even, odd }: &Halves<T>, scale: Scale, peak: Sizes) -> Self {
        fast!(T, {
            Self {
                value: Complex::real(even + odd),
                nyquist: Complex::real(even - odd),
                scale,
                peak,
                mass: Size::UNBOUNDED.into(),
            }
        })
    }

    #[inline(never)]
    pub fn plus(&self, other: &Self) -> Self {
        fast!(T, {
            let scale = self.scale.max(other.scale);
            let (own, theirs) = (self.scale / scale, other.scale / scale);
            Self {
                value: own.apply(self.value) + theirs.apply(other.value),
                nyquist: own.apply(self.nyquist) + theirs.apply(other.nyquist),
                scale,
                peak: self.peak.max(other.peak),
                mass: self.mass + other.mass,
            }
        })
    }

    /// The product with `factor` and `scale`.
    #[inline(never)]
    pub fn times(&self, factor: Complex<T>, scale: Scale) -> Self {
        fast!(T, {
            let size = factor.size();
            let factor = size.scale().remove(factor);
            Self {
                value: self.value * factor,
                nyquist: self.nyquist * factor,
                scale: self.scale * scale * size.scale(),
                peak: self.peak * size * scale.size(),
                mass: self.mass * size * scale.size(),
            }
        })
    }

    /// The integral of a combination of the two solutions whose integrals are the parts of this one.
    #[inline(never)]
    pub(super) fn combined(&self, &Multiples { of_level, of_rising, scale }: &Multiples<T>) -> Self {
        fast!(T, {
            let size = of_level.size().max(of_rising.size()) * scale.size();
            Self {
                value: of_level * self.value.re + of_rising * self.value.im,
                nyquist: of_level * self.nyquist.re + of_rising * self.nyquist.im,
                scale: self.scale * scale,
                peak: self.peak * size,
                mass: self.mass * size,
            }
        })
    }

    /// What is left of the envelope.
    pub fn survival(&self, samples: usize) -> Sizes {
        self.value.size() * self.scale.size() / self.peak / samples as f64
    }

    /// The integral's size and error, and whether its samples show more at half their rate than `growth` allows.
    ///
    /// `error` is that of each term, relative to the largest, and `common` that of a factor of them all. An integrand
    /// without `growth` is constant.
    #[inline(never)]
    pub fn bounds(&self, (error, common): (Sizes, Sizes), growth: Option<&Growth>, samples: usize) -> (Bounds, bool) {
        let (size, nyquist) = (self.value.norm().size().sqrt() * self.scale.size(), self.nyquist.size());
        let envelope = self.peak * samples as f64;
        let coefficients = |k: usize| growth.map_or(Size::ZERO, |growth| growth.coefficients(k));
        let of_errors = self.mass.min(envelope) * error;
        let at_half_rate = of_errors + envelope * coefficients(samples / 2);
        let of_terms = of_errors + envelope * coefficients(samples);
        let bounds = Bounds {
            size,
            // A factor that may be all error leaves nothing known of the size.
            error: if common.all_below(margin::LOST_AMPLITUDE.recip()) {
                of_terms + (size + of_terms) * common * 2.0
            } else {
                of_terms + envelope * common
            },
            envelope,
            survival: growth.map_or(Size::ONE, Growth::survival),
        };
        (bounds, (nyquist * self.scale.size() / at_half_rate).largest() > Size::ONE)
    }
}
