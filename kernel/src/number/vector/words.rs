//! A word for each of all lanes, and its conversions in arithmetic that any instruction set vectorises.

use crate::number::float::LIMB;
use crate::number::{LANES, PerLane};

pub(super) const LIMB_UNIT: f64 = 1.0 / (1u64 << LIMB) as f64;
/// With this added, an integer below 2⁵¹ in size stands in the lowest bits of an `f64`.
const INTEGER_SHIFT: f64 = (3u64 << 51) as f64;

pub(super) struct Words(pub [i64; LANES]);

impl Words {
    #[inline(always)]
    pub fn from_fn(word: impl Fn(usize) -> i64) -> Self {
        let mut words = [0; LANES];
        for (lane, slot) in words.iter_mut().enumerate() {
            *slot = word(lane);
        }
        Self(words)
    }

    #[inline(always)]
    pub fn of_integers(floats: PerLane) -> Self {
        Self::from_fn(|lane| (floats.0[lane] + INTEGER_SHIFT).to_bits().wrapping_sub(INTEGER_SHIFT.to_bits()) as i64)
    }

    /// The inverse of [`Words::of_integers`].
    #[inline(always)]
    pub fn floats(&self) -> PerLane {
        PerLane::from_fn(|lane| f64::from_bits(INTEGER_SHIFT.to_bits().wrapping_add_signed(self.0[lane])))
            - INTEGER_SHIFT
    }

    /// Limbs over 2⁵².
    #[inline(always)]
    pub fn fractions(&self) -> PerLane {
        PerLane::from_fn(|lane| f64::from_bits(1f64.to_bits() | self.0[lane] as u64)) - 1.0
    }
}
