//! Products of multiword floats, and division by an integer.

use super::{Float, LIMB, MASK};
use crunchy::unroll;

/// Adds ± the high half of a × b to the lowest `K` columns.
///
/// Column k of the product is Σ aᵢ bⱼ over i + j = K − 1 + k. It has at most 100 terms below 2¹⁰⁴, so it fits in 128 bits.
#[inline(never)]
fn triangle<const K: usize>(columns: &mut [i64], a: &[u64], b: &[u64], sign: i64) {
    let (Some(columns), Some(a), Some(b)) =
        (columns.first_chunk_mut::<K>(), a.first_chunk::<K>(), b.first_chunk::<K>())
    else {
        return;
    };
    let mut sum = 0u128;
    unroll! {
        for k in 0..19 {
            if k < K {
                for i in k..K {
                    sum += u128::from(a[i]) * u128::from(b[K - 1 + k - i]);
                }
                if let Some(column) = columns.get_mut(usize::wrapping_sub(k, 1)) {
                    *column += ((sum as u64 & MASK) as i64 ^ sign) - sign;
                }
                sum = u128::from((sum >> LIMB) as u64);
            }
        }
    }
    columns[K - 1] += (sum as i64 ^ sign) - sign;
}

/// [`triangle`] for mantissas too long to unroll.
#[inline(never)]
fn long_triangle(columns: &mut [i64], a: &[u64], b: &[u64], sign: i64) {
    let mut sum = 0u128;
    for k in 0..=a.len() {
        sum += a[k..].iter().zip(b.iter().rev()).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum::<u128>();
        if k > 0 {
            columns[k - 1] += ((sum as u64 & MASK) as i64 ^ sign) - sign;
        }
        sum >>= LIMB;
    }
}

/// Adds ± the high half of a × b, which have equal lengths, to the lowest columns. Each gains less than 2⁵².
#[inline(always)]
pub(in crate::number) fn add_high_product(columns: &mut [i64], a: &[u64], b: &[u64], sign: i64) {
    macro_rules! by_length {
        ($($length:literal)*) => {
            match a.len() {
                0 => {}
                $($length => triangle::<$length>(columns, a, b, sign),)*
                _ => long_triangle(columns, a, b, sign),
            }
        };
    }
    by_length!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
}

impl<const N: usize> Float<N> {
    #[inline(always)]
    pub(super) fn times(&self, other: &Self) -> Self {
        let mut columns = [0; N];
        add_high_product(&mut columns, &self.limbs, &other.limbs, 0);
        // Both mantissas are at least 1/2, so the product needs at most one doubling.
        let short = u32::from(columns[N - 1] >> (LIMB - 1) == 0);
        if columns[N - 1] >> (LIMB - 2) == 0 {
            return Self::normalised(columns, self.exponent + other.exponent, self.sign ^ other.sign);
        }
        let mut limbs = [0; N];
        for (i, limb) in limbs.iter_mut().enumerate() {
            let below = columns.get(i.wrapping_sub(1)).map_or(0, |&column| column as u64);
            *limb = ((columns[i] as u64) << short | below >> (LIMB - short)) & MASK;
        }
        Self { limbs, exponent: self.exponent, sign: self.sign ^ other.sign }.shifted(other.exponent - i64::from(short))
    }

    #[inline(always)]
    pub(super) fn times_int(&self, k: i64) -> Self {
        let factor = Float::<2>::from_f64(k as f64);
        let product = |i: usize| self.limbs.get(i).map_or(0, |&limb| u128::from(limb) * u128::from(factor.limbs[1]));
        let columns = core::array::from_fn(|i| ((product(i) >> LIMB) as u64 + (product(i + 1) as u64 & MASK)) as i64);
        Self::normalised(columns, self.exponent + factor.exponent, self.sign ^ factor.sign)
    }

    #[inline(always)]
    pub(super) fn over_int(&self, k: i64) -> Self {
        let divisor = Float::<2>::from_f64(k as f64);
        let scaled_divisor = u128::from(divisor.limbs[1].max(1 << (LIMB - 1)));
        let mut columns = [0; N];
        let mut remainder = u128::from(self.limbs[N - 1]);
        for i in (0..N).rev() {
            remainder = remainder << LIMB | u128::from(self.limbs.get(i.wrapping_sub(1)).copied().unwrap_or(0));
            let quotient = remainder / scaled_divisor;
            remainder -= quotient * scaled_divisor;
            columns[i] = quotient as i64;
        }
        Self::normalised(columns, self.exponent - divisor.exponent, self.sign ^ divisor.sign)
    }
}
