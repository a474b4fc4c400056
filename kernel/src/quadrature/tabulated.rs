//! Integrands that are tabulated as Newton's series in ε², so that their integrals are sums of products in fixed point.

use super::integral::Halves;
use crate::Error;
use crate::accuracy::{Measure, Scale, Size, Sizes, Tolerance, margin};
use crate::number::{Alternation, LANES, Lanes};
use crate::series::Newton;
use crate::workspace::{Pieces, Scratch};

/// How many differences a function has, and at how many chunks.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub differences: usize,
    pub chunks: usize,
}

/// A real function over its [`Extent::scale`], one difference after another.
pub(crate) struct Tabulated<'a, T: Lanes> {
    extent: Extent,
    /// The largest of each difference.
    sizes: &'a [Size],
    values: &'a [T::Fixed],
}

/// The same while it is filled in.
pub(crate) struct Draft<'a, T: Lanes> {
    sizes: &'a mut [Size],
    values: &'a mut [T::Fixed],
}

impl Extent {
    /// The numbers of one function.
    pub fn numbers(&self) -> usize {
        self.differences * self.chunks
    }

    /// How far the scale of a table lies above the function's peak, so that its samples add up to less than 1.
    fn room(&self) -> Size {
        margin::FIXED_POINT_ROOM * (LANES * self.chunks) as f64
    }

    /// The scale of a function with some peak.
    pub fn scale(&self, peak: Sizes) -> Scale {
        (peak * self.room()).scale()
    }
}

impl<'a, T: Lanes> Draft<'a, T> {
    pub fn new(extent: Extent, scratch: &mut Scratch<'a>) -> Result<Self, Error> {
        let sizes = scratch.take(extent.differences)?;
        sizes.fill(Size::ZERO);
        Ok(Self { sizes, values: scratch.take(extent.numbers())? })
    }

    /// Fills in a chunk with the differences that `difference` gives.
    #[inline(never)]
    pub fn set(&mut self, chunk: usize, difference: &dyn Fn(usize) -> T) {
        let chunks = self.values.len() / self.sizes.len();
        for (k, size) in self.sizes.iter_mut().enumerate() {
            let value = difference(k);
            *size = size.max(value.size().largest());
            self.values[k * chunks + chunk] = value.to_fixed();
        }
    }
}

impl<'a, T: Lanes> Tabulated<'a, T> {
    /// The function that a [`Draft`] left.
    pub fn read(extent: Extent, pieces: &mut Pieces<'a>) -> Result<Self, Error> {
        Ok(Self { extent, sizes: pieces.take(extent.differences)?, values: pieces.take(extent.numbers())? })
    }

    /// The sums of the function times some phases. It adds to `error` its own in each sample, relative to its peak.
    #[inline(never)]
    pub fn sums(
        &self,
        phases: &[[T::Fixed; LANES]],
        newton: &Newton<T>,
        tolerance: Tolerance,
        error: &mut Sizes,
    ) -> Halves<T> {
        let (room, least) = (self.extent.room(), Size::rounding::<T>() * margin::TABULATED_ROUNDING);
        let cut = newton.cut(self.sizes, least, tolerance / room);
        let spare_bits = (cut.rounding / least).bits() as u32;
        let mut sums = Halves { even: T::int(0), odd: T::int(0) };
        for (&binomial, values) in newton.binomials.iter().zip(self.values.chunks(self.extent.chunks)).take(cut.terms) {
            let half = |first| T::alternate_dot(values, Alternation { first, spare_bits }, phases);
            sums = Halves { even: sums.even + binomial * half(0), odd: sums.odd + binomial * half(1) };
        }
        // The scale is the nearest power of two.
        *error = *error + cut.error * (room * core::f64::consts::SQRT_2);
        sums
    }
}
