//! Eight `f64`s, and their arithmetic in plain Rust.

use crate::number::{LANES, PerLane};
use crate::workspace::Plain;
use core::mem::MaybeUninit;

pub trait Pack: Plain {
    /// [`Field::NANOSECONDS`](crate::number::Field::NANOSECONDS) of one `f64` a lane.
    const NANOSECONDS: f64;

    /// Whether a product's error takes so many operations that a call costs little beside it.
    const LACKS_FMA: bool = false;

    fn load(values: PerLane) -> Self;
    fn store(self) -> PerLane;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn div(self, other: Self) -> Self;
    fn sqrt(self) -> Self;
    /// self × factor + addend, with one rounding or two.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    /// self × factor − subtrahend, in the same way.
    fn mul_sub(self, factor: Self, subtrahend: Self) -> Self;
    /// One lane.
    fn lane(&self, lane: usize) -> f64;
    /// Runs `work` with these instructions enabled.
    fn enabled<R>(work: impl FnOnce() -> R) -> R;

    /// The same for a loop that may run short of registers.
    #[inline(always)]
    fn looping<R>(work: impl FnOnce() -> R) -> R {
        Self::enabled(
            #[inline(always)]
            || {
                // The compiler aligns a frame only if it has a pack in it. Otherwise spills straddle cache lines.
                core::hint::black_box(&mut MaybeUninit::<Self>::uninit());
                work()
            },
        )
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::load(PerLane::splat(value))
    }

    /// self × other − `product` exactly, where `product` is the rounded product.
    #[inline(always)]
    fn product_error(self, other: Self, product: Self) -> Self {
        self.mul_sub(other, product)
    }

    /// [`PerLane::rough_log2`].
    #[inline(always)]
    fn log2(self) -> PerLane {
        self.store().rough_log2()
    }

    /// The greater of two logarithms.
    #[inline(always)]
    fn log2_of_greater(self, other: Self) -> PerLane {
        self.log2().max(other.log2())
    }

    /// 2^`exponent`, which is zero below an `f64`'s normal range and stops at its top.
    #[inline(always)]
    fn power_of_two(exponent: PerLane) -> Self {
        const BIAS_IN_LOW_BITS: f64 = (1u64 << 52) as f64 + 1023.0;
        Self::load(exponent.map(|k| f64::from_bits((k.clamp(-1023.0, 1023.0) + BIAS_IN_LOW_BITS).to_bits() << 52)))
    }

    /// Several sums of products with the same second factors. Each is in two halves, which hide the latency of the
    /// multiply-add.
    #[inline(always)]
    fn dots<const K: usize>(
        count: usize,
        first: impl Fn(usize, usize) -> f64,
        second: impl Fn(usize) -> Self,
    ) -> [Self; K] {
        let (mut even, mut odd) = ([Self::splat(0.0); K], [Self::splat(0.0); K]);
        for j in 0..count {
            for k in 0..K {
                (even[k], odd[k]) = (odd[k], Self::splat(first(k, j)).mul_add(second(j), even[k]));
            }
        }
        for k in 0..K {
            even[k] = even[k].add(odd[k]);
        }
        even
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
    const LACKS_FMA: bool = true;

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
    fn sqrt(self) -> Self {
        self.map(libm::sqrt)
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    #[inline(always)]
    fn mul_sub(self, factor: Self, subtrahend: Self) -> Self {
        self * factor - subtrahend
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

    #[inline(always)]
    fn enabled<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}
