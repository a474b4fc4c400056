//! The phases of a batch at the samples, in fixed point. Each factor of modulus 1 is halved, which keeps it in range.

use crate::Error;
use crate::accuracy::Scale;
use crate::number::{Complex, Field, LANES, Lanes};
use crate::workspace::{Pieces, Scratch};

/// z, z², z⁴, … at each chunk, for a phase factor z.
pub(crate) struct Squares<'a, T: Lanes> {
    squares: &'a [Complex<T::Fixed>],
    levels: usize,
}

/// The cosine and the sine at each sample, with a mode in each lane.
pub(crate) struct Phases<'a, T: Lanes> {
    pub cosines: &'a [[T::Fixed; LANES]],
    pub sines: &'a [[T::Fixed; LANES]],
    /// What the sines are to be multiplied by: 1 or −1.
    pub sense: i64,
}

/// The powers that are wanted of a phase factor, up to the `highest` in size.
#[derive(Clone, Copy)]
pub(crate) struct Exponents {
    pub chunks: usize,
    pub highest: usize,
}

impl Exponents {
    /// The binary digits of either sign that an exponent has.
    fn levels(self) -> usize {
        (3 * self.highest).ilog2() as usize
    }

    /// The real numbers of the [`Squares`].
    pub fn numbers(self) -> usize {
        2 * self.chunks * self.levels()
    }
}

/// The product of two phase factors, of which the second is conjugated if `sign` is −1.
#[inline(never)]
fn rotate<T: Lanes>(product: &mut Complex<T::Fixed>, z: &Complex<T::Fixed>, (by, sign): (&Complex<T::Fixed>, i64)) {
    T::fixed_mul_add(&mut product.re, (2, &z.re, &by.re), (-2 * sign, &T::fixed_mul(&z.im, &by.im)));
    T::fixed_mul_add(&mut product.im, (2, &z.im, &by.re), (2 * sign, &T::fixed_mul(&z.re, &by.im)));
}

impl<'a, T: Lanes> Squares<'a, T> {
    /// Stores the squares of what `factor` gives at each chunk.
    #[inline(never)]
    pub fn store(exponents: Exponents, factor: &dyn Fn(usize) -> Complex<T>, kept: &mut Scratch) -> Result<(), Error> {
        let (chunks, levels) = (exponents.chunks, exponents.levels());
        for (chunk, squares) in kept.take::<Complex<T::Fixed>>(chunks * levels)?.chunks_mut(levels).enumerate() {
            let mut z = factor(chunk);
            for (level, square) in squares.iter_mut().enumerate() {
                z = if level == 0 { z } else { z.square() };
                *square = z.map(|&part| Phases::<T>::HALVED.remove(part).to_fixed());
            }
        }
        Ok(())
    }

    pub fn read(exponents: Exponents, pieces: &mut Pieces<'a>) -> Result<Self, Error> {
        Ok(Self { squares: pieces.take(exponents.chunks * exponents.levels())?, levels: exponents.levels() })
    }

    /// The squares that make up zᵏ, each with its sign. Binary digits of either sign leave the fewest.
    fn factors(&self, chunk: usize, mut k: i64) -> impl Iterator<Item = (&'a Complex<T::Fixed>, i64)> {
        self.squares[chunk * self.levels..][..self.levels].iter().filter_map(move |square| {
            let digit = if k % 2 == 0 { 0 } else { 2 - k.rem_euclid(4) };
            k = (k - digit) / 2;
            (digit != 0).then_some((square, digit))
        })
    }
}

impl<'a, T: Lanes> Phases<'a, T> {
    /// What their sums are to be multiplied by.
    pub const HALVED: Scale = Scale::two_to(1);

    /// The phases of wᵐ zⁿ for so many `modes`, whose n rise from `first`.
    #[inline(never)]
    pub fn new(
        (w, m): (&Squares<T>, i64),
        (z, first): (&Squares<T>, i64),
        modes: usize,
        scratch: &mut Scratch<'a>,
    ) -> Result<Self, Error> {
        let chunks = z.squares.len() / z.levels;
        let (cosines, sines) = (scratch.take(chunks)?, scratch.take(chunks)?);
        let (rows, zero) = (&mut scratch.take::<[T::Fixed; LANES]>(1)?[0], T::int(0).to_fixed());
        let (one, products) =
            (Complex { re: T::splat(0.5).to_fixed(), im: zero }, scratch.take(w.levels + z.levels + 1)?);
        rows.fill(zero);
        // The sinusoids start from the mode whose n is a multiple of 8, and so has the fewest factors.
        let anchor = match (-first).rem_euclid(LANES as i64) as usize {
            mode if mode < modes => mode,
            _ => 0,
        };
        let (beside, direction) = if anchor + 1 < LANES { (anchor + 1, 1) } else { (anchor - 1, -1) };
        let mut sense = 1;
        for chunk in 0..chunks {
            // If the first factor is a conjugate, all the others are conjugated instead.
            let mut factors = w.factors(chunk, m).chain(z.factors(chunk, first + anchor as i64));
            let (mut phase, mut spare);
            ((phase, sense), spare) = (factors.next().unwrap_or((&one, 1)), products.iter_mut());
            for ((factor, sign), product) in factors.zip(&mut spare) {
                rotate::<T>(product, phase, (factor, sign * sense));
                phase = product;
            }
            let (step, next) = (&z.squares[chunk * z.levels], spare.next().ok_or(Error::Workspace)?);
            rotate::<T>(next, phase, (step, direction * sense));
            for (own, next, samples) in
                [(&phase.re, &next.re, &mut cosines[chunk]), (&phase.im, &next.im, &mut sines[chunk])]
            {
                rows[anchor] = *own;
                rows[beside] = *next;
                for n in anchor.max(beside) + 1..modes {
                    let (earlier, later) = rows.split_at_mut(n);
                    T::fixed_mul_add(&mut later[0], (4, &step.re, &earlier[n - 1]), (-1, &earlier[n - 2]));
                }
                for n in (0..anchor.min(beside)).rev() {
                    let (earlier, later) = rows.split_at_mut(n + 1);
                    T::fixed_mul_add(&mut earlier[n], (4, &step.re, &later[0]), (-1, &later[1]));
                }
                T::fixed_transpose(rows, samples);
            }
        }
        Ok(Self { cosines, sines, sense })
    }
}
