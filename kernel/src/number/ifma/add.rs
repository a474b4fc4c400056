//! Alignment, addition and normalisation, lane by lane.

use super::{Ifma, IfmaFixed};
use crate::number::float::{LIMB, MASK, ZERO_EXPONENT};
use core::arch::x86_64::*;
use crunchy::unroll;

with_ifma! {
    #[inline]
    pub(super) fn all(value: i64) -> __m512i {
        _mm512_set1_epi64(value)
    }

    /// One limb of (high, low) shifted left by `left` = 52 − `right` bits.
    #[inline]
    pub(super) fn funnel(high: __m512i, low: __m512i, left: __m512i, right: __m512i) -> __m512i {
        const EITHER_AND_MASK: i32 = 0xa8;
        let (high, low) = (_mm512_sllv_epi64(high, left), _mm512_srlv_epi64(low, right));
        _mm512_ternarylogic_epi64::<EITHER_AND_MASK>(high, low, all(MASK as i64))
    }

    /// Brings every column but the last into [0, 2⁵²). The last keeps the sign and any overflow.
    #[inline]
    pub(super) fn carry<const N: usize>(columns: &mut [__m512i; N]) {
        for i in 1..N {
            columns[i] = _mm512_add_epi64(columns[i], _mm512_srai_epi64::<LIMB>(columns[i - 1]));
            columns[i - 1] = _mm512_and_si512(columns[i - 1], all(MASK as i64));
        }
    }

    #[inline]
    pub(super) fn negate<const N: usize>(columns: &mut [__m512i; N], lanes: __mmask8) {
        for column in columns {
            *column = _mm512_mask_sub_epi64(*column, lanes, all(0), *column);
        }
    }

    /// Keeps exponents in range, and gives zeros theirs.
    #[inline]
    pub(super) fn bounded(exponent: __m512i, top_limb: __m512i) -> __m512i {
        let nonzero = _mm512_test_epi64_mask(top_limb, top_limb);
        let lowest = all(ZERO_EXPONENT);
        _mm512_mask_max_epi64(lowest, nonzero, _mm512_min_epi64(exponent, all(-ZERO_EXPONENT)), lowest)
    }

    /// a + b, or a − b if `flip` is −1.
    #[inline(never)]
    pub(super) fn sum<const N: usize>(a: &Ifma<N>, b: &Ifma<N>, flip: i64) -> Ifma<N> {
        let b_sign = _mm512_xor_si512(b.sign, all(flip));
        let tie = _mm512_cmpeq_epi64_mask(a.exponent, b.exponent);
        let swap = _mm512_cmplt_epi64_mask(a.exponent, b.exponent)
            | _mm512_mask_cmplt_epi64_mask(tie, a.limbs[N - 1], b.limbs[N - 1]);
        let mut columns = [all(0); N];
        for i in 0..N {
            columns[i] = _mm512_mask_mov_epi64(b.limbs[i], swap, a.limbs[i]);
        }
        unsafe { shift_right(&mut columns, _mm512_abs_epi64(_mm512_sub_epi64(a.exponent, b.exponent))) };
        let opposite = _mm512_cmpneq_epi64_mask(a.sign, b_sign);
        for i in 0..N {
            let large = _mm512_mask_mov_epi64(a.limbs[i], swap, b.limbs[i]);
            columns[i] = _mm512_mask_sub_epi64(_mm512_add_epi64(large, columns[i]), opposite, large, columns[i]);
        }
        unsafe { normalised(columns, _mm512_max_epi64(a.exponent, b.exponent), _mm512_mask_mov_epi64(a.sign, swap, b_sign)) }
    }

    #[inline(never)]
    pub(super) fn to_fixed<const N: usize>(value: &Ifma<N>) -> IfmaFixed<N> {
        let mut limbs = value.limbs;
        let empty = unsafe { shift_right(&mut limbs, _mm512_max_epi64(_mm512_sub_epi64(all(0), value.exponent), all(0))) };
        IfmaFixed { limbs, sign: value.sign, live: _mm512_sub_epi64(all(N as i64), empty) }
    }
}

// These two must be inlined to keep the limbs in registers, which `target_feature` does not allow one to demand.
// Their callers have the instructions enabled.

/// Divides mantissas by 2^`bits`, and returns how many whole limbs that was.
#[inline(always)]
unsafe fn shift_right<const N: usize>(limbs: &mut [__m512i; N], bits: __m512i) -> __m512i {
    unsafe {
        let bits = _mm512_min_epu64(bits, all(i64::from(LIMB) * N as i64));
        // 20165/2²⁰ is close enough to 1/52 for every width.
        let whole = _mm512_srli_epi64::<20>(_mm512_mul_epu32(bits, all(20165)));
        let right = _mm512_sub_epi64(bits, _mm512_mul_epu32(whole, all(LIMB.into())));
        if _mm512_test_epi64_mask(whole, whole) != 0 {
            unroll! {
                for stage in 0..7 {
                    let lanes = _mm512_test_epi64_mask(whole, all(1 << stage));
                    if 1 << stage <= N && lanes != 0 {
                        for i in 0..N {
                            let above = if i + (1 << stage) < N { limbs[i + (1 << stage)] } else { all(0) };
                            limbs[i] = _mm512_mask_mov_epi64(limbs[i], lanes, above);
                        }
                    }
                }
            }
        }
        let left = _mm512_sub_epi64(all(LIMB.into()), right);
        for i in 0..N {
            limbs[i] = funnel(if i + 1 < N { limbs[i + 1] } else { all(0) }, limbs[i], left, right);
        }
        whole
    }
}

/// The numbers ±Σ columnsᵢ 2^(52(i − N)) × 2^exponent, for columns below 2⁶² in size.
#[inline(always)]
pub(super) unsafe fn normalised<const N: usize>(
    mut columns: [__m512i; N],
    mut exponent: __m512i,
    mut sign: __m512i,
) -> Ifma<N> {
    unsafe {
        carry(&mut columns);
        let negative = _mm512_movepi64_mask(columns[N - 1]);
        if negative != 0 {
            negate(&mut columns, negative);
            carry(&mut columns);
            sign = _mm512_mask_xor_epi64(sign, negative, sign, all(-1));
        }
        let mut empty = _mm512_testn_epi64_mask(columns[N - 1], columns[N - 1]);
        if empty != 0 {
            let mut any = all(0);
            for column in &columns {
                any = _mm512_or_si512(any, *column);
            }
            empty &= _mm512_test_epi64_mask(any, any);
            // Each pass moves a nonzero limb up, so there are fewer than N.
            while empty != 0 {
                for i in (0..N).rev() {
                    columns[i] = _mm512_mask_mov_epi64(columns[i], empty, if i > 0 { columns[i - 1] } else { all(0) });
                }
                exponent = _mm512_mask_sub_epi64(exponent, empty, exponent, all(LIMB.into()));
                empty &= _mm512_testn_epi64_mask(columns[N - 1], columns[N - 1]);
            }
        }
        // A top column that has overflowed counts as two limbs.
        let lead = _mm512_sub_epi64(_mm512_lzcnt_epi64(columns[N - 1]), all(64 - i64::from(LIMB)));
        let over = _mm512_movepi64_mask(lead);
        let left = _mm512_mask_add_epi64(lead, over, lead, all(LIMB.into()));
        let right = _mm512_sub_epi64(all(LIMB.into()), left);
        let mut low = _mm512_maskz_mov_epi64(over, columns[0]);
        for i in 0..N {
            let high = _mm512_mask_mov_epi64(columns[i], over, if i + 1 < N { columns[i + 1] } else { all(0) });
            columns[i] = funnel(high, low, left, right);
            low = high;
        }
        Ifma { exponent: bounded(_mm512_sub_epi64(exponent, lead), columns[N - 1]), limbs: columns, sign }
    }
}
