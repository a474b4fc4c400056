//! NEON, which every aarch64 processor with an operating system has. A mask is a register whose words are 0 or −1.

use super::fused::{self, Fused};
use super::{Mask, Register, intrinsics, parts};
use crate::number::float::LIMB;
use crate::workspace::Plain;
use core::arch::aarch64::*;
use core::mem::transmute;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Neon(int64x2_t);

// SAFETY: it is nothing but words.
unsafe impl Plain for Neon {}

/// Intrinsics on other kinds of lane as functions of signed words.
macro_rules! on_words {
    ($($name:ident($($operand:ident),*) = $intrinsic:ident($($argument:expr),*);)*) => {$(
        #[inline(always)]
        #[allow(clippy::missing_transmute_annotations, clippy::useless_transmute, reason = "the intrinsic names the types")]
        unsafe fn $name($($operand: int64x2_t),*) -> int64x2_t {
            unsafe { transmute($intrinsic($(transmute($argument)),*)) }
        }
    )*};
}
on_words! {
    multiply_add(a, b, c) = vfmaq_f64(c, a, b);
    difference(a, b) = vsubq_f64(a, b);
    blend(mask, yes, no) = vbslq_s64(mask, yes, no);
    exceeds(a, b) = vcgtq_s64(a, b);
    equals(a, b) = vceqq_s64(a, b);
    shifted_right(a, bits) = vshlq_u64(a, vnegq_s64(bits));
    times_short(a, b) = vmull_u32(vmovn_s64(a), vmovn_s64(b));
}

#[inline(always)]
unsafe fn pinned(mut words: int64x2_t) -> int64x2_t {
    // SAFETY: there is no instruction.
    unsafe { core::arch::asm!("/* {0:v} */", inout(vreg) words, options(pure, nomem, nostack, preserves_flags)) };
    words
}

impl Mask for Neon {
    intrinsics! {
        and(other) -> vandq_s64;
        or(other) -> vorrq_s64;
    }

    #[inline(always)]
    fn any(self) -> bool {
        unsafe { vaddvq_s64(self.0) != 0 }
    }
}

impl Fused for Neon {
    intrinsics! {
        multiply_add(factor, addend) -> multiply_add;
        float_difference(other) -> difference;
        pinned() -> pinned;
    }
}

// SAFETY: it is nothing but words.
unsafe impl Register for Neon {
    type Mask = Self;

    parts!(0 1 2 3);

    /// That of AVX2, for registers half as long.
    const SLOWNESS: f64 = 4.0;

    #[inline(never)]
    fn enabled<T>(word: i64, work: impl FnOnce(i64) -> T) -> T {
        work(word)
    }

    intrinsics! {
        add(other) -> vaddq_s64;
        sub(other) -> vsubq_s64;
        and(other) -> vandq_s64;
        or(other) -> vorrq_s64;
        xor(other) -> veorq_s64;
        times_short(other) -> times_short;
        shifted_left(bits) -> vshlq_s64;
        shifted_right(bits) -> shifted_right;
        carried() -> vshrq_n_s64::<{ LIMB as i32 }>;
        exceeds(other) -> exceeds;
        equals(other) -> equals;
    }

    fused::products!();

    #[inline(always)]
    fn splat(word: i64) -> Self {
        Self(unsafe { vdupq_n_s64(word) })
    }

    #[inline(always)]
    fn interleaved(self, other: Self) -> (Self, Self) {
        unsafe { (Self(vzip1q_s64(self.0, other.0)), Self(vzip2q_s64(self.0, other.0))) }
    }

    #[inline(always)]
    fn select(mask: Self, yes: Self, no: Self) -> Self {
        Self(unsafe { blend(mask.0, yes.0, no.0) })
    }

    #[inline(always)]
    fn negated(self, mask: Self) -> Self {
        self.xor(mask).sub(mask)
    }
}
