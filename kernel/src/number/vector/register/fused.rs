//! Products of limbs on the floating-point unit (Emmart, Zheng and Weems 2018).
//!
//! A fused multiply-add with 2¹⁰⁴ rounds a product of limbs to its high half. A second one takes that away again and
//! leaves the low half, of either sign. Each half stands in the mantissa of an `f64` of known exponent, so the words of
//! those are summed as integers, and the exponents are taken out of each column once.

use super::{Columns, Register, enabled};
use crate::number::float::LIMB;
use crunchy::unroll;

/// With this added, a limb stands in the mantissa of an `f64`.
const LIMB_SHIFT: f64 = (1u64 << LIMB) as f64;
const HIGH_SHIFT: f64 = (1u128 << 104) as f64;
const LOW_SHIFT: f64 = -((3u64 << 51) as f64);
/// The longest mantissa whose product is unrolled.
const UNROLLED: usize = 14;

/// A register whose words can be the bits of `f64`s.
pub(super) trait Fused: Register {
    /// self × factor + addend, with one rounding.
    fn multiply_add(self, factor: Self, addend: Self) -> Self;

    fn float_difference(self, other: Self) -> Self;

    /// The same words, hidden from the compiler. It would regroup a long sum, and run out of registers.
    fn pinned(self) -> Self;
}

#[inline(always)]
fn float<R: Register>(value: f64) -> R {
    R::splat(value.to_bits() as i64)
}

/// The word of [`HIGH_SHIFT`] plus the high half, and that of [`LOW_SHIFT`] less the low half.
#[inline(always)]
fn shifted_halves<R: Fused>(a: R, b: R) -> (R, R) {
    let high = a.multiply_add(b, float(HIGH_SHIFT));
    (high, a.multiply_add(b, float::<R>(HIGH_SHIFT + LOW_SHIFT).float_difference(high)))
}

#[inline(always)]
pub(super) fn halves<R: Fused>(a: R, b: R) -> (R, R) {
    let (high, low) = shifted_halves(a, b);
    (high.sub(float(HIGH_SHIFT)), float::<R>(LOW_SHIFT).sub(low))
}

/// A limb as an `f64`.
#[inline(always)]
pub(super) fn factor<R: Fused>(limb: R) -> R {
    limb.or(float(LIMB_SHIFT)).float_difference(float(LIMB_SHIFT))
}

#[inline(always)]
pub(super) fn limb<R: Fused>(factor: R) -> R {
    factor.float_difference(float(-LIMB_SHIFT)).xor(float(LIMB_SHIFT))
}

/// The length is read off the exponent of an `f64`.
#[inline(always)]
pub(super) fn bit_length<R: Fused>(word: R) -> R {
    let (limb, zero) = (R::splat(LIMB.into()), R::splat(0));
    let high = word.shifted_right(limb);
    let is_long = high.exceeds(zero);
    let biased = factor(R::select(is_long, high, word)).shifted_right(limb);
    biased.sub(R::splat(1022)).max(zero).add(R::select(is_long, limb, zero))
}

/// Column k of the high half of a product of factors with as many limbs as `b`, given the low halves of the column
/// above. It gives its own.
#[inline(always)]
fn column<R: Fused>(k: usize, a: &impl Fn(usize) -> R, b: &[R], above: R) -> (R, R) {
    let shifts = |shift: f64| shift.to_bits().wrapping_mul((b.len() - k) as u64) as i64;
    let (mut high, mut low) = (above.sub(R::splat(shifts(HIGH_SHIFT))), R::splat(shifts(LOW_SHIFT)));
    for i in k..b.len() {
        let halves = shifted_halves(a(i), b[b.len() - 1 + k - i]);
        (high, low) = (high.add(halves.0).pinned(), low.sub(halves.1).pinned());
    }
    (high, low)
}

/// Gives `each` all those columns. The factors have `K` limbs if that is not zero.
#[inline(always)]
fn columns<R: Fused, const K: usize>(a: impl Fn(usize) -> R, b: &[R], mut each: impl FnMut(usize, R)) {
    let mut above = R::splat(0);
    if const { K == 0 || K > UNROLLED } {
        for k in (0..b.len()).rev() {
            let (sum, low) = column(k, &a, b, above);
            above = low;
            each(k, sum);
        }
    } else {
        unroll! {
            for step in 0..14 {
                if const { step < K } {
                    let (sum, low) = column(K - 1 - step, &a, &b[..K], above);
                    above = low;
                    each(K - 1 - step, sum);
                }
            }
        }
        // The lowest column's low halves are cut.
        let _ = above;
    }
}

/// Adds those columns with a sign, for one lane of `a`. Numbers of every width share this.
#[inline(always)]
fn triangle<R: Fused, const K: usize>(sums: &mut [R], sign: &R, (a, lane): (&[R], usize), b: &[R]) {
    enabled!({
        let length = if K == 0 { b.len() } else { K };
        let (sums, a, sign) = (&mut sums[..length], &a[..length], *sign);
        columns::<R, K>(
            #[inline(always)]
            |i| a[i].of_lane(lane),
            b,
            #[inline(always)]
            |k, sum| sums[k] = sums[k].add(sum.xor(sign).sub(sign)),
        );
    });
}

#[inline(always)]
pub(super) fn product<R: Fused, const N: usize>(a: &[R; N], b: &[R; N], of_limbs: bool) -> [R; N] {
    let (mut sums, mut a, mut b) = (*a, *a, *b);
    for i in (0..N).filter(|_| of_limbs) {
        (a[i], b[i]) = (factor(a[i]), factor(b[i]));
    }
    columns::<R, N>(
        #[inline(always)]
        |i| a[i],
        &b,
        #[inline(always)]
        |k, sum| sums[k] = sum,
    );
    sums
}

#[inline(always)]
pub(super) fn add_product<R: Fused, const N: usize>(
    Columns { sums, .. }: &mut Columns<R, N>,
    sign: R,
    (a, lane): (&[R], usize),
    b: &[R; N],
) {
    let b = &b[N - a.len().min(N)..];
    macro_rules! by_length {
        ($($length:literal)*) => {
            match b.len() {
                0 => {}
                $($length => triangle::<R, $length>(sums, &sign, (a, lane), b),)*
                _ => triangle::<R, 0>(sums, &sign, (a, lane), b),
            }
        };
    }
    by_length!(1 2 3 4 5 6 7 8 9 10 11 12 13 14);
}

/// The products of a [`Fused`] register, for its [`Register`] implementation.
macro_rules! products {
    () => {
        #[inline(always)]
        fn factor(self) -> Self {
            fused::factor(self)
        }

        #[inline(always)]
        fn limb(self) -> Self {
            fused::limb(self)
        }

        #[inline(always)]
        fn bit_length(self) -> Self {
            fused::bit_length(self)
        }

        #[inline(always)]
        fn halves(a: Self, b: Self) -> (Self, Self) {
            fused::halves(a, b)
        }

        #[inline(always)]
        fn product<const N: usize>(a: &[Self; N], b: &[Self; N], of_limbs: bool) -> [Self; N] {
            fused::product(a, b, of_limbs)
        }

        #[inline(always)]
        fn add_product<const N: usize>(
            columns: &mut super::Columns<Self, N>,
            sign: Self,
            a: (&[Self], usize),
            b: &[Self; N],
        ) {
            fused::add_product(columns, sign, a, b);
        }
    };
}
pub(super) use products;
