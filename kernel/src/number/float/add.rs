//! Alignment, addition and normalisation of multiword floats.

use super::{Float, LIMB, MASK, ZERO_EXPONENT};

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
