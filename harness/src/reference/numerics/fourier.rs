//! Spectral integration of a smooth, even, 2π-periodic function.

use super::{Cplx, Real};
use crate::reference::Error;

const MAX_HARMONICS: usize = 1 << 17;
/// The rounding noise of a transform, in bits.
const NOISE: i64 = 12;

/// The integral from 0 to χ: `mean` χ + Σ `sines`ₖ sin kχ.
pub struct Integral {
    pub mean: Real,
    sines: Vec<Real>,
}

impl Integral {
    /// Integrates a positive function of cos χ, doubling the samples until its cosine series has died away.
    pub fn new(bits: u32, function: impl Fn(&Real) -> Real) -> Result<Self, Error> {
        let mut harmonics = 8;
        while harmonics <= MAX_HARMONICS {
            let roots = roots_of_unity(2 * harmonics, bits);
            let mut samples: Vec<Cplx> = roots.iter().map(|root| function(&root.re()).complex()).collect();
            samples.push(function(&Real::new(bits, -1)).complex());
            samples.extend((1..harmonics).rev().map(|k| samples[k].clone()).collect::<Vec<_>>());
            let cosines: Vec<Real> =
                transform(samples, &roots)[..=harmonics].iter().map(|sum| sum.re() / harmonics as i32).collect();
            let floor = cosines[0].log2() - i64::from(bits) + NOISE;
            if cosines[harmonics - 2..].iter().all(|cosine| cosine.log2() < floor) {
                let sines = (1..).zip(&cosines[1..harmonics]).map(|(k, cosine): (i32, _)| cosine / k).collect();
                return Ok(Self { mean: &cosines[0] / 2, sines });
            }
            harmonics *= 2;
        }
        Err(Error::Limit(format!("the orbit needs more than {MAX_HARMONICS} harmonics")))
    }

    pub fn at(&self, chi: &Real) -> Real {
        let harmonics = (1..).zip(&self.sines);
        harmonics.fold(&self.mean * chi, |sum, (k, sine): (i32, _)| sum + sine * Real((chi * k).0.sin()))
    }

    /// The integral less `mean` χ at the [`midpoints`], whose number is a power of two.
    pub fn oscillation_at_midpoints(&self, intervals: usize) -> Vec<Real> {
        let values = self.on_grid(2 * intervals).into_iter().skip(1).step_by(2);
        values.zip(midpoints(intervals, self.mean.bits())).map(|(value, chi)| value - &self.mean * chi).collect()
    }

    /// The values at χ = πj/`intervals` for j = 0, …, `intervals`, which is a power of two.
    pub fn on_grid(&self, intervals: usize) -> Vec<Real> {
        let bits = self.mean.bits();
        // Harmonics that differ by 2·intervals coincide on the grid.
        let mut folded = vec![Cplx::new(bits, 0); 2 * intervals];
        for (k, sine) in (1..).zip(&self.sines) {
            folded[k % (2 * intervals)] += sine;
        }
        let sums = transform(folded, &roots_of_unity(2 * intervals, bits));
        let spacing = &self.mean * Real::pi(bits) / intervals as i32;
        (0..=intervals).map(|j| &spacing * j as i32 + sums[j].im()).collect()
    }
}

/// The midpoints of `intervals` equal parts of (0, π).
pub fn midpoints(intervals: usize, bits: u32) -> impl Iterator<Item = Real> {
    let half_width = Real::pi(bits) / (2 * intervals as i32);
    (0..intervals as i32).map(move |j| &half_width * (2 * j + 1))
}

/// exp(2πik/`order`) for k below `order`/2.
fn roots_of_unity(order: usize, bits: u32) -> Vec<Cplx> {
    let angle = 2 * Real::pi(bits) / order as i32;
    (0..order as i32 / 2).map(|k| (&angle * k).cis()).collect()
}

/// Σₖ valuesₖ exp(2πijk/N) for each j, by the radix-2 fast Fourier transform.
fn transform(mut values: Vec<Cplx>, roots: &[Cplx]) -> Vec<Cplx> {
    let size = values.len();
    for j in 0..size {
        let reversed = j.reverse_bits() >> (usize::BITS - size.ilog2());
        if j < reversed {
            values.swap(j, reversed);
        }
    }
    for half in (0..size.ilog2()).map(|stage| 1 << stage) {
        for block in values.chunks_mut(2 * half) {
            let (evens, odds) = block.split_at_mut(half);
            for ((even, odd), root) in evens.iter_mut().zip(odds).zip(roots.iter().step_by(size / (2 * half))) {
                let turned = root * &*odd;
                *odd = &*even - &turned;
                *even += &turned;
            }
        }
    }
    values
}
