//! Alignment, addition and normalisation, lane by lane.

use super::part::{FixedPart, Part, bounded, limb_bits};
use super::register::{Mask, Register, enabled};
use crate::number::float::{LIMB, MASK};
use crunchy::unroll;

/// One limb of (high, low) shifted left by `left` = 52 − `right` bits.
#[inline(always)]
pub(super) fn funnel<R: Register>(high: R, low: R, left: R, right: R) -> R {
    high.shifted_left(left).or_within(low.shifted_right(right), R::splat(MASK as i64))
}

/// Brings every column but the last into [0, 2⁵²). The last keeps the sign and any overflow.
#[inline(always)]
pub(super) fn carry<R: Register, const N: usize>(columns: &mut [R; N]) {
    for i in 1..N {
        columns[i] = columns[i].add(columns[i - 1].carried());
        columns[i - 1] = columns[i - 1].and(R::splat(MASK as i64));
    }
}

/// Carries, and leaves the size of a sum that may be negative. It gives the new sign.
#[inline(always)]
pub(super) fn carry_signed<R: Register, const N: usize>(columns: &mut [R; N], sign: R) -> R {
    carry(columns);
    let negative = columns[N - 1].is_negative();
    if negative.any() {
        for column in columns.iter_mut() {
            *column = column.negated(negative);
        }
        carry(columns);
    }
    R::select(negative, sign.xor(R::splat(-1)), sign)
}

/// a + b, or a − b if `flip` is −1.
#[inline(always)]
pub(super) fn sum<R: Register, const N: usize>(a: &Part<R, N>, b: &Part<R, N>, flip: i64) -> Part<R, N> {
    enabled!(|flip| {
        let b_sign = b.sign.xor(R::splat(flip));
        let tie = a.exponent.equals(b.exponent).and(b.limbs[N - 1].exceeds(a.limbs[N - 1]));
        let swap = b.exponent.exceeds(a.exponent).or(tie);
        let mut columns = [R::splat(0); N];
        for i in 0..N {
            columns[i] = R::select(swap, a.limbs[i], b.limbs[i]);
        }
        shift_right(&mut columns, a.exponent.sub(b.exponent).negated(swap));
        let opposite = a.sign.xor(b_sign).is_negative();
        for i in 0..N {
            columns[i] = R::select(swap, b.limbs[i], a.limbs[i]).add(columns[i].negated(opposite));
        }
        normalised(columns, R::select(swap, b.exponent, a.exponent), R::select(swap, b_sign, a.sign))
    })
}

#[inline(always)]
pub(super) fn to_fixed<R: Register, const N: usize>(value: &Part<R, N>) -> FixedPart<R, N> {
    enabled!({
        let mut limbs = value.limbs;
        let empty = shift_right(&mut limbs, R::splat(0).sub(value.exponent).max(R::splat(0)));
        for limb in &mut limbs {
            *limb = limb.factor();
        }
        FixedPart { limbs, sign: value.sign, live: R::splat(N as i64).sub(empty) }
    })
}

/// Divides mantissas by 2^`bits`, and returns how many whole limbs that was.
#[inline(always)]
fn shift_right<R: Register, const N: usize>(limbs: &mut [R; N], bits: R) -> R {
    let (bits, zero) = (bits.min(R::splat(i64::from(LIMB) * N as i64)), R::splat(0));
    // 20165/2²⁰ is close enough to 1/52 for every width.
    let whole = bits.times_short(R::splat(20165)).shifted_right(R::splat(20));
    let right = bits.sub(whole.times_short(limb_bits()));
    if whole.exceeds(zero).any() {
        unroll! {
            for stage in 0..7 {
                if const { 1 << stage <= N } {
                    let lanes = whole.and(R::splat(1 << stage)).exceeds(zero);
                    if lanes.any() {
                        for i in 0..N {
                            let above = if i + (1 << stage) < N { limbs[i + (1 << stage)] } else { zero };
                            limbs[i] = R::select(lanes, above, limbs[i]);
                        }
                    }
                }
            }
        }
    }
    let left = limb_bits::<R>().sub(right);
    for i in 0..N {
        limbs[i] = funnel(if i + 1 < N { limbs[i + 1] } else { zero }, limbs[i], left, right);
    }
    whole
}

/// The numbers ±Σ columnsᵢ 2^(52(i − N)) × 2^exponent, for columns below 2⁶² in size.
#[inline(always)]
pub(super) fn normalised<R: Register, const N: usize>(mut columns: [R; N], mut exponent: R, sign: R) -> Part<R, N> {
    let (zero, sign) = (R::splat(0), carry_signed(&mut columns, sign));
    let mut empty = columns[N - 1].is_zero();
    if empty.any() {
        let mut any = zero;
        for column in &columns {
            any = any.or(*column);
        }
        empty = empty.and(any.exceeds(zero));
        // Each pass moves a nonzero limb up, so there are fewer than N.
        while empty.any() {
            for i in (0..N).rev() {
                columns[i] = R::select(empty, if i > 0 { columns[i - 1] } else { zero }, columns[i]);
            }
            exponent = R::select(empty, exponent.sub(limb_bits()), exponent);
            empty = empty.and(columns[N - 1].is_zero());
        }
    }
    // A top column that has overflowed counts as two limbs.
    let lead = limb_bits::<R>().sub(columns[N - 1].bit_length());
    let over = lead.is_negative();
    let left = R::select(over, lead.add(limb_bits()), lead);
    let (right, mut low) = (limb_bits::<R>().sub(left), R::select(over, columns[0], zero));
    for i in 0..N {
        let high = R::select(over, if i + 1 < N { columns[i + 1] } else { zero }, columns[i]);
        columns[i] = funnel(high, low, left, right);
        low = high;
    }
    Part { exponent: bounded(exponent.sub(lead), columns[N - 1]), limbs: columns, sign }
}
