//! Multiword numbers across the eight lanes of AVX-512, multiplied by IFMA.
//!
//! The types cannot be named outside `number`, and the ladder hands them out only on a processor that has the
//! instructions. That is the reason why each `unsafe` call of a `target_feature` function here is sound.
#![allow(unsafe_code)]

/// Compiles functions for the instructions that this back end needs.
macro_rules! with_ifma {
    ($($function:item)*) => {$(
        #[target_feature(enable = "avx512f,avx512dq,avx512cd,avx512ifma")]
        $function
    )*};
}

mod add;
mod convert;
mod mul;

use super::float::kept_bits;
use super::{Field, Float, LANES, Lanes, PerLane, Real, Wide, operators, refine_reciprocal};
use core::arch::x86_64::__m512i;

/// A [`Float`] in each lane, with its own exponent and sign.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Ifma<const N: usize> {
    limbs: [__m512i; N],
    exponent: __m512i,
    sign: __m512i,
}

/// A fixed-point number in each lane. The limbs from `live` up are zero.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct IfmaFixed<const N: usize> {
    limbs: [__m512i; N],
    sign: __m512i,
    live: __m512i,
}

#[inline(always)]
fn words(vector: &__m512i) -> &[i64; LANES] {
    // SAFETY: both types are 64 bytes in which every pattern is valid, and the vector has the stricter alignment.
    unsafe { &*core::ptr::from_ref(vector).cast() }
}

impl<const N: usize> Ifma<N> {
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        unsafe { add::sum(self, other, 0) }
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        unsafe { add::sum(self, other, -1) }
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        unsafe { mul::product(self, other) }
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        unsafe { convert::negated(self) }
    }

    #[inline(always)]
    fn times_int(&self, k: i64) -> Self {
        unsafe { mul::times_int(self, k) }
    }

    #[inline(never)]
    fn over_int(&self, k: i64) -> Self {
        self.times(&unsafe { convert::splat(&(Float::int(1) / k)) })
    }

    /// A seed for 1/self from `M` limbs, and the bits to which it is right.
    #[inline(always)]
    fn narrow_reciprocal<const M: usize>(&self) -> (Self, u32) {
        (unsafe { convert::resized(&convert::resized::<N, M>(self).recip()) }, kept_bits(M) - 2)
    }
}

operators!(never [const N: usize] Ifma<N>);

impl<const N: usize> Field for Ifma<N> {
    const BITS: u32 = kept_bits(N);
    const NANOSECONDS: f64 = 14.0 + (4.0 + 0.4 * N as f64) * N as f64;

    #[inline(always)]
    fn int(k: i64) -> Self {
        unsafe { convert::from_int(k) }
    }

    #[inline(never)]
    fn recip(self) -> Self {
        let (seed, bits) = match N {
            ..=2 => (unsafe { convert::rough_reciprocal(&self) }, 50),
            3..=4 => self.narrow_reciprocal::<2>(),
            5..=11 => self.narrow_reciprocal::<4>(),
            12..=19 => self.narrow_reciprocal::<8>(),
            _ => self.narrow_reciprocal::<19>(),
        };
        refine_reciprocal(self, seed, bits)
    }

    #[inline(always)]
    fn log2(&self) -> PerLane {
        unsafe { convert::rough_log2(self) }
    }

    #[inline(never)]
    fn scaled(self, exponent: PerLane) -> Self {
        unsafe { convert::scaled(&self, &exponent) }
    }
}

impl<const N: usize> Real for Ifma<N> {
    #[inline(always)]
    fn from_lanes(values: PerLane) -> Self {
        unsafe { convert::from_lanes(&values) }
    }

    #[inline(always)]
    fn to_lanes(&self) -> PerLane {
        unsafe { convert::to_lanes(self) }
    }

    #[inline(never)]
    fn from_wide(value: &Wide) -> Self {
        unsafe { convert::splat(&value.resized()) }
    }

    #[inline(never)]
    fn to_wide(&self, lane: usize) -> Wide {
        convert::lane(self, lane).resized()
    }
}

impl<const N: usize> Lanes for Ifma<N> {
    type Fixed = IfmaFixed<N>;

    #[inline(never)]
    fn to_fixed(self) -> Self::Fixed {
        unsafe { add::to_fixed(&self) }
    }

    #[inline(always)]
    fn fixed_mul(a: &Self::Fixed, b: &Self::Fixed) -> Self::Fixed {
        unsafe { mul::fixed_product(a, b) }
    }

    #[inline(always)]
    fn dot(coefficients: &[Self::Fixed], lane: usize, powers: &[Self::Fixed]) -> Self {
        unsafe { mul::dot(coefficients, lane % LANES, powers) }
    }

    #[inline(always)]
    fn broadcast(&self, lane: usize) -> Self {
        unsafe { convert::broadcast(self, lane) }
    }

    #[inline(always)]
    fn transpose(rows: &[Self; LANES]) -> [Self; LANES] {
        unsafe { convert::transpose(rows) }
    }
}
