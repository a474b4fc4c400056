//! Portable multiword fixed point, in which power series are summed with no alignment and no carry between terms.
//!
//! Limbs here have 56 bits and carry the number's sign, so a term is nothing but signed products added to 128-bit columns.

use super::Float;
use super::float::{LIMB, shift_right};
use crunchy::unroll;

const WIDE_LIMB: u32 = 56;
/// A column takes this many terms of at most 93 products below 2¹¹² between carries.
const TERMS_PER_CARRY: usize = 256;

/// 0.limbs, lowest limb first. Only the first [`Fixed::LIMBS`] are used.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Fixed<const N: usize> {
    limbs: [i64; N],
    /// The limbs from this one up are zero, and a product skips them.
    live: u64,
}

/// Cuts the fraction in `limbs` of `from` bits into `count` limbs of `to` bits.
#[inline(always)]
fn regrouped<const N: usize>(limbs: &[u64], from: u32, to: u32, count: usize) -> [u64; N] {
    let (from_bits, to_bits) = (from as isize, to as isize);
    let limb = |index: isize| u128::from(limbs.get(index as usize).copied().unwrap_or(0));
    let mut result = [0; N];
    for (i, slot) in result.iter_mut().enumerate().take(count) {
        let lowest = from_bits * limbs.len() as isize - to_bits * (count - i) as isize;
        let (index, shift) = (lowest.div_euclid(from_bits), lowest.rem_euclid(from_bits));
        *slot =
            ((limb(index) | limb(index + 1) << from | limb(index + 2) << (2 * from)) >> shift) as u64 & ((1 << to) - 1);
    }
    result
}

/// Adds aᵢ bⱼ to column i + j − (K − 1), leaving out what lies below column 0.
#[inline(never)]
fn triangle<const K: usize>(columns: &mut [i128], a: &[i64], b: &[i64]) {
    let (Some(columns), Some(a), Some(b)) =
        (columns.first_chunk_mut::<K>(), a.first_chunk::<K>(), b.first_chunk::<K>())
    else {
        return;
    };
    unroll! {
        for k in 0..21 {
            if let Some(column) = columns.get_mut(k) {
                for i in k..K {
                    *column += i128::from(a[i]) * i128::from(b[K - 1 + k - i]);
                }
            }
        }
    }
}

/// [`triangle`] for numbers too long to unroll.
#[inline(never)]
fn long_triangle(columns: &mut [i128], a: &[i64], b: &[i64]) {
    for (k, column) in columns.iter_mut().enumerate().take(a.len()) {
        *column += a[k..].iter().zip(b.iter().rev()).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
    }
}

impl<const N: usize> Fixed<N> {
    const LIMBS: usize = (N * LIMB as usize).div_ceil(WIDE_LIMB as usize);

    fn from_magnitude(magnitude: [u64; N], sign: i64) -> Self {
        let live = magnitude.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        Self { limbs: magnitude.map(|limb| (limb as i64 ^ sign) - sign), live: live as u64 }
    }

    pub(super) fn new(value: &Float<N>) -> Self {
        let limbs = shift_right(&value.limbs, (-value.exponent).max(0) as u64);
        Self::from_magnitude(regrouped(&limbs, LIMB, WIDE_LIMB, Self::LIMBS), value.sign)
    }

    #[inline(always)]
    fn add_product(&self, other: &Self, columns: &mut [i128; N]) {
        let live = (self.live as usize).min(Self::LIMBS);
        let (a, b) = (&self.limbs[..live], &other.limbs[Self::LIMBS - live..Self::LIMBS]);
        macro_rules! by_length {
            ($($length:literal)*) => {
                match live {
                    0 => {}
                    $($length => triangle::<$length>(columns, a, b),)*
                    _ => long_triangle(columns, a, b),
                }
            };
        }
        by_length!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21);
    }

    /// The limbs of the columns' sum, and its whole part, which has the sign.
    #[inline(always)]
    fn carried(columns: &[i128; N]) -> ([u64; N], i64) {
        let (mut limbs, mut carry) = ([0; N], columns[0] >> WIDE_LIMB);
        for i in 0..Self::LIMBS {
            carry += if i + 1 < Self::LIMBS { columns[i + 1] } else { 0 };
            limbs[i] = carry as u64 & ((1 << WIDE_LIMB) - 1);
            carry >>= WIDE_LIMB;
        }
        (limbs, carry as i64)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut columns = [0; N];
        self.add_product(other, &mut columns);
        // All the products have one sign, so any column that is not zero shows it.
        let sign = -i64::from(columns.iter().any(|&column| column < 0));
        Self::from_magnitude(Self::carried(&columns.map(i128::abs)).0, sign)
    }

    /// p a b + q c.
    pub(super) fn mul_add((p, a, b): (i64, &Self, &Self), (q, c): (i64, &Self)) -> Self {
        let mut columns = [0; N];
        a.add_product(b, &mut columns);
        // Column i has the weight of limb i − 1.
        for (column, &limb) in columns.iter_mut().zip(&c.limbs) {
            *column = i128::from(p) * *column + (i128::from(q * limb) << WIDE_LIMB);
        }
        match Self::carried(&columns) {
            (magnitude, 0) => Self::from_magnitude(magnitude, 0),
            _ => Self::from_magnitude(Self::carried(&columns.map(|column| -column)).0, -1),
        }
    }

    #[inline(always)]
    pub(super) fn dot<'a>(terms: impl Iterator<Item = (&'a Self, &'a Self)>) -> Float<N> {
        let mut columns = [0; N];
        for (count, (coefficient, power)) in terms.enumerate() {
            coefficient.add_product(power, &mut columns);
            if count % TERMS_PER_CARRY == TERMS_PER_CARRY - 1 {
                for i in 1..Self::LIMBS {
                    columns[i] += columns[i - 1] >> WIDE_LIMB;
                    columns[i - 1] &= (1 << WIDE_LIMB) - 1;
                }
            }
        }
        let (limbs, whole) = Self::carried(&columns);
        let mut columns = regrouped::<N>(&limbs[..Self::LIMBS], WIDE_LIMB, LIMB, N).map(|limb| limb as i64);
        columns[N - 1] += whole << LIMB;
        Float::normalised(columns, 0, 0)
    }
}
