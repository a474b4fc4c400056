//! Eight `f64`s in the registers of each instruction set.

use crate::number::{LANES, PerLane};
use crate::workspace::Plain;

pub trait Pack: Plain {
    /// [`Field::NANOSECONDS`](crate::number::Field::NANOSECONDS) of one `f64` a lane.
    const NANOSECONDS: f64;

    fn load(values: PerLane) -> Self;
    fn store(self) -> PerLane;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn div(self, other: Self) -> Self;
    /// self × factor + addend, with one rounding or two.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    /// self × other − `product` exactly, where `product` is the rounded product.
    fn product_error(self, other: Self, product: Self) -> Self;
    /// One lane.
    fn lane(&self, lane: usize) -> f64;
    /// Runs `work` with these instructions enabled.
    fn enabled<R>(work: impl FnOnce() -> R) -> R;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::load(PerLane::splat(value))
    }

    /// [`PerLane::rough_log2`].
    #[inline(always)]
    fn log2(self) -> PerLane {
        self.store().rough_log2()
    }

    /// 2^`exponent`, which is zero below an `f64`'s normal range and stops at its top.
    #[inline(always)]
    fn power_of_two(exponent: PerLane) -> Self {
        const BIAS_IN_LOW_BITS: f64 = (1u64 << 52) as f64 + 1023.0;
        Self::load(exponent.map(|k| f64::from_bits((k.clamp(-1023.0, 1023.0) + BIAS_IN_LOW_BITS).to_bits() << 52)))
    }

    /// The sum of the products, in two halves that hide the latency of the multiply-add.
    #[inline(always)]
    fn dot(terms: impl Iterator<Item = (f64, Self)>) -> Self {
        let (mut sum, mut other) = (Self::splat(0.0), Self::splat(0.0));
        for (coefficient, power) in terms {
            (sum, other) = (other, Self::splat(coefficient).mul_add(power, sum));
        }
        sum.add(other)
    }

    #[inline(always)]
    fn transpose(row: impl Fn(usize) -> Self) -> [Self; LANES] {
        let mut result = [row(0); LANES];
        let mut rows = [PerLane::splat(0.0); LANES];
        for (index, slot) in rows.iter_mut().enumerate() {
            *slot = row(index).store();
        }
        for (lane, slot) in result.iter_mut().enumerate() {
            *slot = Self::load(PerLane::from_fn(|index| rows[index].0[lane]));
        }
        result
    }
}

/// Plain Rust, which the compiler vectorises as far as the target allows.
pub type Generic = PerLane;

impl Pack for Generic {
    const NANOSECONDS: f64 = 2.8;

    #[inline(always)]
    fn load(values: PerLane) -> Self {
        values
    }

    #[inline(always)]
    fn store(self) -> PerLane {
        self
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self - other
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self * other
    }

    #[inline(always)]
    fn div(self, other: Self) -> Self {
        self.zip(other, |a, b| a / b)
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    /// Dekker's product: halves of 26 bits multiply exactly.
    #[inline]
    fn product_error(self, other: Self, product: Self) -> Self {
        let halves = |x: Self| {
            let spread = x * 134_217_729.0;
            let high = spread - (spread - x);
            (high, x - high)
        };
        let ((a_high, a_low), (b_high, b_low)) = (halves(self), halves(other));
        ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low
    }

    #[inline(always)]
    fn lane(&self, lane: usize) -> f64 {
        self.0[lane % LANES]
    }

    #[inline]
    fn enabled<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// These types cannot be named outside `number`, and the ladder hands each out only on a processor that has its
/// instructions. That is the reason why the intrinsics are sound to call.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub mod x86 {
    use super::{LANES, Pack, PerLane};
    use crate::number::NOTHING;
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
        ($name:ident($storage:ty), $features:literal, $registers:tt, $($method:ident $intrinsic:ident),*; $fma:ident, $fms:ident $(; $further:item)?) => {
            #[derive(Clone, Copy)]
            #[repr(C)]
            pub struct $name($storage);

            impl Pack for $name {
                const NANOSECONDS: f64 = 0.7;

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
                fn mul_add(self, factor: Self, addend: Self) -> Self {
                    each_register!($registers $fma (self, factor, addend))
                }

                #[inline(always)]
                fn product_error(self, other: Self, product: Self) -> Self {
                    each_register!($registers $fms (self, other, product))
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

                $($further)?
            }
        };
    }

    pack!(Avx512([__m512d; 1]), "avx512f,avx512dq", [0],
        add _mm512_add_pd, sub _mm512_sub_pd, mul _mm512_mul_pd, div _mm512_div_pd; _mm512_fmadd_pd, _mm512_fmsub_pd;
        /// This is short enough to be inlined in the loops that watch their terms.
        #[inline(always)]
        fn log2(self) -> PerLane {
            let logarithm = unsafe {
                let bits = _mm512_cvtepi64_pd(_mm512_castpd_si512(_mm512_abs_pd(self.0[0])));
                let is_zero = _mm512_cmp_pd_mask::<_CMP_EQ_OQ>(bits, _mm512_setzero_pd());
                let line = _mm512_fmsub_pd(bits, _mm512_set1_pd(f64::EPSILON), _mm512_set1_pd(1023.0));
                _mm512_mask_blend_pd(is_zero, line, _mm512_set1_pd(NOTHING))
            };
            Self([logarithm]).store()
        }
    );
    pack!(Avx2([__m256d; 2]), "avx2,fma", [0 1],
        add _mm256_add_pd, sub _mm256_sub_pd, mul _mm256_mul_pd, div _mm256_div_pd; _mm256_fmadd_pd, _mm256_fmsub_pd);
}
