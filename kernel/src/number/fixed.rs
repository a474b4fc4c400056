//! Multiword fixed point, in which power series are summed with no alignment and no carry between terms.

use super::Float;
use super::float::{LIMB, MASK, add_high_product, shift_right};

/// ±0.limbs, lowest limb first.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Fixed<const N: usize> {
    limbs: [u64; N],
    /// 0, or −1 for a negative number.
    sign: i64,
    /// The limbs from this one up are zero, and a product skips them.
    live: u64,
}

impl<const N: usize> Fixed<N> {
    pub(super) fn new(value: &Float<N>) -> Self {
        let shift = (-value.exponent).max(0) as u64;
        let live = (N as u64).saturating_sub(shift / u64::from(LIMB));
        Self { limbs: shift_right(&value.limbs, shift), sign: value.sign, live }
    }

    #[inline(always)]
    fn add_product(&self, other: &Self, columns: &mut [i64; N], sign: i64) {
        let live = (self.live as usize).min(N);
        add_high_product(columns, &self.limbs[..live], &other.limbs[N - live..], sign);
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut columns = [0; N];
        self.add_product(other, &mut columns, 0);
        Self { limbs: columns.map(|column| column as u64), sign: self.sign ^ other.sign, live: self.live }
    }

    #[inline(always)]
    pub(super) fn dot<'a>(terms: impl Iterator<Item = (&'a Self, &'a Self)>) -> Float<N> {
        let mut columns = [0; N];
        for (count, (coefficient, power)) in terms.enumerate() {
            coefficient.add_product(power, &mut columns, coefficient.sign ^ power.sign);
            // A term adds less than 2⁵² to a column, which holds 2⁶².
            if count % 512 == 511 {
                for i in 1..N {
                    columns[i] += columns[i - 1] >> LIMB;
                    columns[i - 1] &= MASK as i64;
                }
            }
        }
        Float::normalised(columns, 0, 0)
    }
}
