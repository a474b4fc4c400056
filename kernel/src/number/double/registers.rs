//! The packs that have instructions of their own.
//!
//! These types cannot be named outside `number`, and the ladder hands each out only on a processor that has its
//! instructions. That is the reason why the intrinsics are sound to call.
#![allow(unsafe_code)]

use super::Pack;
use crate::number::{LANES, PerLane};
use crate::workspace::Plain;
#[cfg(target_arch = "aarch64")]
use core::arch::aarch64::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

/// Applies an intrinsic to each register of the packs.
macro_rules! each_register {
    ([$($register:tt)*] $intrinsic:ident $packs:tt) => {
        Self([$(each_register!(@ $register $intrinsic $packs)),*])
    };
    (@ $register:tt $intrinsic:ident ($($pack:expr),*)) => {
        unsafe { $intrinsic($($pack.0[$register]),*) }
    };
}

macro_rules! pack {
    (
        $name:ident($storage:ty), $features:literal, $nanoseconds:literal, $registers:tt,
        $($method:ident $intrinsic:ident),*; $sqrt:ident, $fma:ident, $fms:ident $(; $($further:item)*)?
    ) => {
        #[derive(Clone, Copy)]
        #[repr(C)]
        pub struct $name($storage);

        // SAFETY: it is eight `f64`s.
        unsafe impl Plain for $name {}

        impl Pack for $name {
            const NANOSECONDS: f64 = $nanoseconds;

            #[inline(always)]
            fn load(values: PerLane) -> Self {
                // SAFETY: both types are eight `f64`s.
                unsafe { core::mem::transmute(values) }
            }

            #[inline(always)]
            fn store(self) -> PerLane {
                // SAFETY: both types are eight `f64`s.
                unsafe { core::mem::transmute(self) }
            }

            $(
                #[inline(always)]
                fn $method(self, other: Self) -> Self {
                    each_register!($registers $intrinsic (self, other))
                }
            )*

            #[inline(always)]
            fn sqrt(self) -> Self {
                each_register!($registers $sqrt (self))
            }

            #[inline(always)]
            fn mul_add(self, factor: Self, addend: Self) -> Self {
                each_register!($registers $fma (self, factor, addend))
            }

            #[inline(always)]
            fn mul_sub(self, factor: Self, subtrahend: Self) -> Self {
                each_register!($registers $fms (self, factor, subtrahend))
            }

            #[inline(always)]
            fn lane(&self, lane: usize) -> f64 {
                // SAFETY: the pack is eight `f64`s, with a stricter alignment.
                unsafe { (*core::ptr::from_ref(self).cast::<[f64; LANES]>())[lane % LANES] }
            }

            #[inline(always)]
            fn enabled<R>(work: impl FnOnce() -> R) -> R {
                #[inline]
                #[target_feature(enable = $features)]
                fn run<R>(work: impl FnOnce() -> R) -> R {
                    work()
                }
                unsafe { run(work) }
            }

            $($($further)*)?
        }
    };
}

#[cfg(target_arch = "x86_64")]
pack!(Avx512([__m512d; 1]), "avx512f,avx512dq", 0.4, [0],
    add _mm512_add_pd, sub _mm512_sub_pd, mul _mm512_mul_pd, div _mm512_div_pd;
    _mm512_sqrt_pd, _mm512_fmadd_pd, _mm512_fmsub_pd;
    /// This is short enough to be inlined in the loops that watch their terms.
    #[inline(always)]
    fn log2(self) -> PerLane {
        let logarithm = unsafe {
            let bits = _mm512_cvtepi64_pd(_mm512_castpd_si512(_mm512_abs_pd(self.0[0])));
            let is_zero = _mm512_cmp_pd_mask::<_CMP_EQ_OQ>(bits, _mm512_setzero_pd());
            let line = _mm512_fmsub_pd(bits, _mm512_set1_pd(f64::EPSILON), _mm512_set1_pd(1023.0));
            _mm512_mask_blend_pd(is_zero, line, _mm512_set1_pd(crate::number::NOTHING))
        };
        Self([logarithm]).store()
    }

    /// The bits of sizes are in the order of the sizes, and those of a number that is not one come last.
    #[inline(always)]
    fn log2_of_greater(self, other: Self) -> PerLane {
        let greater = unsafe {
            let (own, other) = (_mm512_abs_pd(self.0[0]), _mm512_abs_pd(other.0[0]));
            _mm512_castsi512_pd(_mm512_max_epi64(_mm512_castpd_si512(own), _mm512_castpd_si512(other)))
        };
        Self([greater]).log2()
    }
);
#[cfg(target_arch = "x86_64")]
pack!(Avx2([__m256d; 2]), "avx2,fma", 0.7, [0 1],
    add _mm256_add_pd, sub _mm256_sub_pd, mul _mm256_mul_pd, div _mm256_div_pd;
    _mm256_sqrt_pd, _mm256_fmadd_pd, _mm256_fmsub_pd);

#[cfg(target_arch = "aarch64")]
pack!(Neon([float64x2_t; 4]), "neon", 1.4, [0 1 2 3],
    add vaddq_f64, sub vsubq_f64, mul vmulq_f64, div vdivq_f64; vsqrtq_f64, neon_multiply_add, neon_multiply_subtract);

#[cfg(target_arch = "aarch64")]
#[inline(always)]
unsafe fn neon_multiply_add(a: float64x2_t, b: float64x2_t, c: float64x2_t) -> float64x2_t {
    unsafe { vfmaq_f64(c, a, b) }
}

#[cfg(target_arch = "aarch64")]
#[inline(always)]
unsafe fn neon_multiply_subtract(a: float64x2_t, b: float64x2_t, c: float64x2_t) -> float64x2_t {
    unsafe { vfmaq_f64(vnegq_f64(c), a, b) }
}
