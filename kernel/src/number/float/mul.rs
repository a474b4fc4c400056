//! Products of multiword floats, and division by an integer.

use super::{Float, LIMB, MASK};
use crunchy::unroll;

/// The longest mantissa whose product is unrolled.
const UNROLLED: usize = 22;

/// The high half of a × b.
///
/// Column k is Σ aᵢ bⱼ over i + j = N − 1 + k. It has at most 100 terms below 2¹⁰⁴, so it fits in 128 bits.
#[inline(always)]
fn high_product<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [i64; N] {
    let (mut limbs, mut sum) = ([0; N], 0u128);
    macro_rules! column {
        ($k:expr) => {
            for i in $k..N {
                sum += u128::from(a[i]) * u128::from(b[N - 1 + $k - i]);
            }
            if let Some(limb) = limbs.get_mut(usize::wrapping_sub($k, 1)) {
                *limb = (sum as u64 & MASK) as i64;
            }
            sum = u128::from((sum >> LIMB) as u64);
        };
    }
    if N <= UNROLLED {
        unroll! {
            for k in 0..22 {
                if k < N {
                    column!(k);
                }
            }
        }
    } else {
        for k in 0..N {
            column!(k);
        }
    }
    limbs[N - 1] = sum as i64;
    limbs
}

impl<const N: usize> Float<N> {
    #[inline(always)]
    pub(super) fn times(&self, other: &Self) -> Self {
        let columns = high_product(&self.limbs, &other.limbs);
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
        let scaled_divisor = divisor.limbs[1].max(1 << (LIMB - 1));
        let inverse = (((1u128 << 115) - 1) / u128::from(scaled_divisor)) as u64;
        let (mut columns, mut remainder) = ([0; N], self.limbs[N - 1]);
        // A quotient can be one too small. That leaves a remainder below 2⁵³, and the next makes up for it.
        for i in (0..N).rev() {
            let next = self.limbs.get(i.wrapping_sub(1)).copied().unwrap_or(0);
            let quotient = ((u128::from(remainder << 11 | next >> 41) * u128::from(inverse)) >> 74) as u64;
            remainder = (remainder << LIMB | next).wrapping_sub(quotient.wrapping_mul(scaled_divisor));
            columns[i] = quotient as i64;
        }
        columns[0] += i64::from(remainder >= scaled_divisor);
        Self::normalised(columns, self.exponent - divisor.exponent, self.sign ^ divisor.sign)
    }
}
