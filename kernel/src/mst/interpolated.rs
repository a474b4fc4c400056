//! The connection without spin as Newton's series in ε², for all the modes of a multipole.
//!
//! A change of the sign of ε conjugates each of its [`Regular`] numbers. So their real parts are functions of ε², and
//! so are their imaginary parts over ε. Each has a lane.

use super::schwarzschild::{Part, Regular};
use crate::Error;
use crate::accuracy::margin::DIFFERENCES_ROOM;
use crate::accuracy::{Measure, Scale, Size, Sizes, Tolerance};
use crate::number::{Complex, LANES, Lanes};
use crate::series::{Newton, take_differences};
use crate::workspace::{Pieces, Scratch, plain_struct};

/// The lanes of the complex numbers are those of [`Regular::numbers`], and then comes this one.
const OF_DELTA: usize = 6;

plain_struct! {
    /// The units of the differences, and of ε.
    struct Units<T> {
        scale: Scale,
        inverse_reach: T,
    }
}

pub(crate) struct Interpolated<'a, T: Lanes> {
    units: &'a Units<T>,
    /// The largest of each difference.
    sizes: &'a [Size],
    differences: Complex<&'a [T::Fixed]>,
}

/// The room for that in a table.
pub(crate) struct Blank<'a, T: Lanes> {
    units: &'a mut Units<T>,
    sizes: &'a mut [Size],
    differences: Complex<&'a mut [T::Fixed]>,
}

/// The connection at the nodes, on its way into that room.
pub(crate) struct Gathering<'a, 'b, T: Lanes> {
    blank: Blank<'a, T>,
    values: Complex<&'b mut [T]>,
}

impl<T: Lanes> Regular<T> {
    fn numbers(&self) -> [Complex<T>; LANES] {
        let (Self { growing: g, falling: f, .. }, delta) = (self, Complex::real(self.delta));
        [g.ingoing, g.outgoing, g.wronskian, f.ingoing, f.outgoing, f.wronskian, delta, delta]
    }

    #[inline(always)]
    fn of_numbers(mut number: impl FnMut(usize) -> Complex<T>) -> Self {
        let mut part =
            |first| Part { ingoing: number(first), outgoing: number(first + 1), wronskian: number(first + 2) };
        Self { growing: part(0), falling: part(3), delta: number(OF_DELTA).re }
    }
}

impl<'a, T: Lanes> Blank<'a, T> {
    /// The room for so many nodes.
    pub fn new(count: usize, kept: &mut Scratch<'a>) -> Result<Self, Error> {
        let (units, sizes) = (&mut kept.take::<Units<T>>(1)?[0], kept.take(count)?);
        Ok(Self { units, sizes, differences: Complex { re: kept.take(count)?, im: kept.take(count)? } })
    }
}

impl<'a, 'b, T: Lanes> Gathering<'a, 'b, T> {
    /// `reach` is that of the nodes.
    pub fn new(blank: Blank<'a, T>, reach: f64, scratch: &mut Scratch<'b>) -> Result<Self, Error> {
        blank.units.inverse_reach = T::splat(reach).recip();
        let values = Complex { re: scratch.take(blank.sizes.len())?, im: scratch.take(blank.sizes.len())? };
        Ok(Self { blank, values })
    }

    /// Takes the connection at the nodes from `first` on.
    #[inline(never)]
    pub fn set(&mut self, first: usize, epsilon: T, regular: &Regular<T>) {
        let (numbers, factor) = (regular.numbers(), (epsilon * self.blank.units.inverse_reach).recip());
        let parts = [numbers.map(|number| number.re), numbers.map(|number| number.im * factor)];
        for (values, rows) in [&mut self.values.re, &mut self.values.im].into_iter().zip(&parts) {
            values[first..].iter_mut().zip(T::transpose(rows)).for_each(|(value, row)| *value = row);
        }
    }

    #[inline(never)]
    pub fn finish(self) {
        let Self { blank: Blank { units, sizes, differences }, values: Complex { re, im } } = self;
        let largest = re.iter().chain(&*im).fold(Sizes::ZERO, |most, value| most.max(value.size()));
        let scale = (largest * DIFFERENCES_ROOM).scale();
        for (values, differences) in [(&mut *re, differences.re), (&mut *im, differences.im)] {
            take_differences(values);
            values.iter().zip(differences).for_each(|(&value, fixed)| *fixed = scale.remove(value).to_fixed());
        }
        for (size, (re, im)) in sizes.iter_mut().zip(re.iter().zip(&*im)) {
            *size = (re.size().max(im.size()) / scale.size()).largest();
        }
        units.scale = scale;
    }
}

impl<'a, T: Lanes> Interpolated<'a, T> {
    /// What a [`Gathering`] left.
    pub fn read(count: usize, pieces: &mut Pieces<'a>) -> Result<Self, Error> {
        let (units, sizes) = (&pieces.take::<Units<T>>(1)?[0], pieces.take(count)?);
        let differences = Complex { re: pieces.take(count)?, im: pieces.take(count)? };
        Ok(Self { units, sizes, differences })
    }

    /// The connection of a batch and its relative error, given what the errors at the nodes come to.
    #[inline(never)]
    pub fn at(
        &self,
        (epsilon, newton): (T, &Newton<T>),
        (noise, tolerance): (Sizes, Tolerance),
        mut scratch: Scratch,
    ) -> Result<(Regular<T>, Sizes), Error> {
        let cut =
            newton.cut(self.sizes, Size::rounding::<T>() * DIFFERENCES_ROOM, tolerance / DIFFERENCES_ROOM.square());
        let (factors, unit) = (scratch.take::<T::Fixed>(cut.terms.max(1))?, (newton.largest() * 2.0).scale());
        factors.iter_mut().zip(newton.binomials).for_each(|(fixed, &factor)| *fixed = unit.remove(factor).to_fixed());
        let (odd, mut least) = (epsilon * self.units.inverse_reach, Sizes::from(Size::UNBOUNDED));
        let regular = Regular::of_numbers(|lane| {
            let Complex { re, im } = self.differences;
            let number = Complex::new(T::dot(re, lane, factors), T::dot(im, lane, factors) * odd);
            // ν − l is an exponent, and so needs no digits of its own.
            least = if lane == OF_DELTA { least } else { least.min(number.size() * unit.size()) };
            (unit * Sizes::from(self.units.scale.size().of_mode(lane)).scale()).apply(number)
        });
        Ok((regular, (cut.error + noise / DIFFERENCES_ROOM) / least))
    }
}
