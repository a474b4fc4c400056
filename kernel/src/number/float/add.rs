//! Alignment, addition and normalisation of multiword floats.

use super::{Float, LIMB, MASK, Wide, ZERO_EXPONENT};

/// The limbs of a mantissa divided by 2^`bits`.
#[inline(always)]
pub(in crate::number) fn shift_right<const N: usize>(limbs: &[u64; N], bits: u64) -> [u64; N] {
    let (whole, part) = ((bits / u64::from(LIMB)).min(N as u64) as usize, (bits % u64::from(LIMB)) as u32);
    let limb = |i: usize| limbs.get(i + whole).copied().unwrap_or(0);
    let mut shifted = [0; N];
    for (i, slot) in shifted.iter_mut().enumerate() {
        *slot = (limb(i) >> part | limb(i + 1) << (LIMB - part)) & MASK;
    }
    shifted
}

/// Brings every column but the last into [0, 2⁵²). The last keeps the sign and any overflow.
#[inline(always)]
fn carry<const N: usize>(columns: &mut [i64; N]) {
    for i in 1..N {
        columns[i] += columns[i - 1] >> LIMB;
        columns[i - 1] &= MASK as i64;
    }
}

/// The limbs that hold the sum of many double-doubles of any size that counts.
const SHORT: usize = 8;

impl Wide {
    /// Adds a number, which is quick if it and this one are both short.
    pub(crate) fn accumulate(&mut self, term: &Self) {
        let is_short =
            |limbs: &[u64], kept: usize| limbs[..limbs.len() - kept].iter().fold(0, |any, limb| any | limb) == 0;
        // The smaller has room to be aligned, and both for a carry, so that the short sum is exact.
        let (large, small) = if self.exponent < term.exponent { (term, &*self) } else { (&*self, term) };
        let shift = ((large.exponent - small.exponent) as u64).div_ceil(LIMB.into()).min(SHORT as u64) as usize;
        if shift + 1 < SHORT && is_short(&large.limbs, SHORT - 1) && is_short(&small.limbs, SHORT - 1 - shift) {
            let sum = self.resized::<SHORT>() + term.resized();
            let lowest = self.limbs.len() - SHORT;
            self.limbs[lowest..].copy_from_slice(&sum.limbs);
            (self.exponent, self.sign) = (sum.exponent, sum.sign);
        } else if self.is_zero() {
            *self = *term;
        } else if !term.is_zero() {
            *self = *self + *term;
        }
    }
}

impl<const N: usize> Float<N> {
    #[inline(always)]
    pub(super) fn plus(&self, other: &Self) -> Self {
        self.sum(other, other.sign)
    }

    #[inline(always)]
    pub(super) fn minus(&self, other: &Self) -> Self {
        self.sum(other, !other.sign)
    }

    #[inline(never)]
    fn sum(&self, other: &Self, other_sign: i64) -> Self {
        let swap = (other.exponent, other.limbs[N - 1]) > (self.exponent, self.limbs[N - 1]);
        let (large, small, sign) = if swap { (other, self, other_sign) } else { (self, other, self.sign) };
        let aligned = shift_right(&small.limbs, (large.exponent - small.exponent) as u64);
        let opposite = self.sign ^ other_sign;
        let mut columns = [0; N];
        for i in 0..N {
            columns[i] = large.limbs[i] as i64 + ((aligned[i] as i64 ^ opposite) - opposite);
        }
        Self::normalised(columns, large.exponent, sign)
    }

    /// The number ±Σ columnsᵢ 2^(52(i − N)) × 2^exponent, for columns below 2⁶² in size.
    #[inline(always)]
    pub(in crate::number) fn normalised(mut columns: [i64; N], mut exponent: i64, mut sign: i64) -> Self {
        carry(&mut columns);
        if columns[N - 1] < 0 {
            columns = columns.map(|column| -column);
            carry(&mut columns);
            sign = !sign;
        }
        if columns[N - 1] == 0 {
            let Some(top) = columns.iter().rposition(|&column| column != 0) else { return Self::ZERO };
            columns.rotate_right(N - 1 - top);
            exponent -= i64::from(LIMB) * (N - 1 - top) as i64;
        }
        let lead = columns[N - 1].leading_zeros() as i32 - (64 - LIMB as i32);
        let column = |i: usize| columns.get(i).map_or(0, |&column| column as u64);
        let mut limbs = [0; N];
        if lead >= 0 {
            for (i, limb) in limbs.iter_mut().enumerate() {
                *limb = (column(i) << lead | column(i.wrapping_sub(1)) >> (LIMB as i32 - lead)) & MASK;
            }
        } else {
            for (i, limb) in limbs.iter_mut().enumerate() {
                *limb = (column(i) >> -lead | column(i + 1) << (LIMB as i32 + lead)) & MASK;
            }
        }
        Self { limbs, exponent: (exponent - i64::from(lead)).clamp(ZERO_EXPONENT, -ZERO_EXPONENT), sign }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Field, PerLane, Real};

    #[test]
    fn accumulating_gives_the_very_sum() {
        let short = Wide::splat(0.7) + Wide::splat(1.3e-20);
        for first in [short, Wide::ZERO, Wide::int(1) / 3] {
            for (term, octaves) in
                [short, -short, Wide::pi()].into_iter().flat_map(|term| (-450..450).map(move |k| (term, k)))
            {
                let (term, mut sum) = (term.scaled(PerLane::splat(octaves.into())), first);
                sum.accumulate(&term);
                assert!((sum - (first + term)).is_zero(), "{octaves} octaves apart");
            }
        }
    }
}
