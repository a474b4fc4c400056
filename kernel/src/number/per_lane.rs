//! An `f64` for each lane: step sizes, exponents and logarithms.

use core::ops::{Add, Mul, Neg, Sub};

/// How many numbers every back end works on at once.
pub const LANES: usize = 8;

/// What stands for log₂ 0. It is finite so that differences of sizes are never NaN.
pub(crate) const NOTHING: f64 = -((1u64 << 40) as f64);

/// The greater of two numbers. Unlike [`f64::max`] it is one instruction, on lanes too.
#[inline(always)]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// √x with up to 0.2% too much, in arithmetic that is vectorised: one Newton step from half of the exponent.
#[inline(always)]
pub(crate) fn rough_sqrt(x: f64) -> f64 {
    let seed = f64::from_bits((x.to_bits() >> 1) + (1f64.to_bits() >> 1));
    0.5 * (seed + x / seed)
}

/// An `f64` for each lane.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(transparent)]
pub struct PerLane(pub [f64; LANES]);

impl PerLane {
    /// `value` in every lane.
    #[inline(always)]
    pub const fn splat(value: f64) -> Self {
        Self([value; LANES])
    }

    /// `value(lane)` in each lane.
    #[inline(always)]
    pub fn from_fn(mut value: impl FnMut(usize) -> f64) -> Self {
        let mut lanes = [0.0; LANES];
        for (lane, slot) in lanes.iter_mut().enumerate() {
            *slot = value(lane);
        }
        Self(lanes)
    }

    #[inline(always)]
    pub(crate) fn map(self, f: impl Fn(f64) -> f64) -> Self {
        Self::from_fn(|lane| f(self.0[lane]))
    }

    #[inline(always)]
    pub(crate) fn zip(self, other: Self, f: impl Fn(f64, f64) -> f64) -> Self {
        Self::from_fn(|lane| f(self.0[lane], other.0[lane]))
    }

    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        self.zip(other, greater)
    }

    #[inline]
    pub(crate) fn highest(self) -> f64 {
        self.0.iter().fold(f64::MIN, |a, &b| greater(a, b))
    }

    #[inline]
    pub(crate) fn lowest(self) -> f64 {
        -(-self).highest()
    }

    #[inline(always)]
    pub(crate) fn all_below(self, bound: Self) -> bool {
        self.0.iter().zip(bound.0).fold(true, |all, (&a, b)| all & (a < b))
    }

    /// The nearest integers, for values below 2⁵¹.
    #[inline(always)]
    pub(crate) fn round(self) -> Self {
        const SHIFT: f64 = (3u64 << 51) as f64;
        self.map(|x| (x + SHIFT) - SHIFT)
    }

    /// log₂ |x| from the bits of x, linear between powers of two.
    #[inline(always)]
    pub(crate) fn rough_log2(self) -> Self {
        self.map(|x| {
            let top = f64::from_bits(x.abs().to_bits() >> 12 | 0x4330_0000_0000_0000) - (1u64 << 52) as f64;
            // A branch here would keep the lanes from being vectorised.
            let for_zero = f64::from_bits(u64::from(x == 0.0).wrapping_neg() & (NOTHING + 1023.0).to_bits());
            top / (1u64 << 40) as f64 - 1023.0 + for_zero
        })
    }
}

macro_rules! lane_by_lane {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait for PerLane {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, f64::$method)
            }
        }

        impl $trait<f64> for PerLane {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::splat(other))
            }
        }
    )*};
}
lane_by_lane!(Add add, Sub sub, Mul mul);

impl Neg for PerLane {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        self.map(f64::neg)
    }
}
