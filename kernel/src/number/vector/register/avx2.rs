//! AVX2 with FMA. A mask is a register whose words are 0 or −1.

use super::fused::{self, Fused};
use super::{Mask, Register, intrinsics, parts};
use crate::number::float::LIMB;
use crate::workspace::Plain;
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Avx2(__m256i);

// SAFETY: it is nothing but words.
unsafe impl Plain for Avx2 {}

/// An intrinsic on `f64`s as a function of their words.
macro_rules! on_words {
    ($name:ident = $intrinsic:ident($($operand:ident),*)) => {
        #[inline(always)]
        unsafe fn $name($($operand: __m256i),*) -> __m256i {
            unsafe { _mm256_castpd_si256($intrinsic($(_mm256_castsi256_pd($operand)),*)) }
        }
    };
}
on_words!(multiply_add = _mm256_fmadd_pd(a, b, c));
on_words!(difference = _mm256_sub_pd(a, b));
on_words!(blend = _mm256_blendv_pd(no, yes, mask));

#[inline]
#[target_feature(enable = "avx2")]
fn pinned(mut words: __m256i) -> __m256i {
    // SAFETY: there is no instruction.
    unsafe { core::arch::asm!("/* {0} */", inout(ymm_reg) words, options(pure, nomem, nostack, preserves_flags)) };
    words
}

impl Mask for Avx2 {
    intrinsics! {
        and(other) -> _mm256_and_si256;
        or(other) -> _mm256_or_si256;
    }

    #[inline(always)]
    fn any(self) -> bool {
        unsafe { _mm256_movemask_pd(_mm256_castsi256_pd(self.0)) != 0 }
    }
}

impl Fused for Avx2 {
    intrinsics! {
        multiply_add(factor, addend) -> multiply_add;
        float_difference(other) -> difference;
        pinned() -> pinned;
    }
}

// SAFETY: it is nothing but words.
unsafe impl Register for Avx2 {
    type Mask = Self;

    parts!(0 1);

    const SLOWNESS: f64 = 2.2;

    #[inline(always)]
    fn enabled<T>(word: i64, work: impl FnOnce(i64) -> T) -> T {
        #[inline(never)]
        #[target_feature(enable = "avx2,fma")]
        fn run<T>(word: i64, work: impl FnOnce(i64) -> T) -> T {
            work(word)
        }
        unsafe { run(word, work) }
    }

    intrinsics! {
        add(other) -> _mm256_add_epi64;
        sub(other) -> _mm256_sub_epi64;
        and(other) -> _mm256_and_si256;
        or(other) -> _mm256_or_si256;
        xor(other) -> _mm256_xor_si256;
        times_short(other) -> _mm256_mul_epu32;
        shifted_left(bits) -> _mm256_sllv_epi64;
        shifted_right(bits) -> _mm256_srlv_epi64;
        exceeds(other) -> _mm256_cmpgt_epi64;
        equals(other) -> _mm256_cmpeq_epi64;
    }

    fused::products!();

    #[inline(always)]
    fn splat(word: i64) -> Self {
        Self(unsafe { _mm256_set1_epi64x(word) })
    }

    /// There is no shift that keeps the sign, so the word is made positive first.
    #[inline(always)]
    fn carried(self) -> Self {
        self.xor(Self::splat(i64::MIN)).shifted_right(Self::splat(LIMB.into())).add(Self::splat(i64::MIN >> LIMB))
    }

    #[inline(always)]
    fn interleaved(self, other: Self) -> (Self, Self) {
        unsafe {
            let (even, odd) = (_mm256_unpacklo_epi64(self.0, other.0), _mm256_unpackhi_epi64(self.0, other.0));
            (Self(_mm256_permute2x128_si256::<0x20>(even, odd)), Self(_mm256_permute2x128_si256::<0x31>(even, odd)))
        }
    }

    #[inline(always)]
    fn select(mask: Self, yes: Self, no: Self) -> Self {
        Self(unsafe { blend(no.0, yes.0, mask.0) })
    }

    #[inline(always)]
    fn negated(self, mask: Self) -> Self {
        self.xor(mask).sub(mask)
    }
}
