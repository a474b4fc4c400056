//! Products across lanes: N² IFMA instructions give the high half of an N-limb product.

use super::add::{all, bounded, carry, funnel, negate, normalised};
use super::{Ifma, IfmaFixed, words};
use crate::number::Float;
use crate::number::float::LIMB;
use core::arch::x86_64::*;
use crunchy::unroll;

/// The longest mantissa whose columns stay in registers.
const UNROLLED: usize = 26;

/// Adds limb `$i` of one factor, times the whole other factor, to the columns of the product's high half.
macro_rules! add_row {
    ($columns:ident, $i:expr, $limb:expr, $other:expr) => {{
        let (limb, other) = ($limb, &$other);
        for k in 0..$i {
            let high = _mm512_madd52hi_epu64($columns[k], limb, other[N - 1 - $i + k]);
            $columns[k] = _mm512_madd52lo_epu64(high, limb, other[N - $i + k]);
        }
        $columns[$i] = _mm512_madd52hi_epu64($columns[$i], limb, other[N - 1]);
    }};
}

/// Adds the rows below `$live`. A column gains less than 2N · 2⁵².
macro_rules! add_rows {
    ($columns:ident, $live:expr, |$i:ident| $limb:expr, $other:expr) => {
        if N <= UNROLLED {
            'rows: {
                unroll! {
                    for row in 0..26 {
                        if row < N {
                            if row >= $live {
                                break 'rows;
                            }
                            let $i = row;
                            add_row!($columns, $i, $limb, $other);
                        }
                    }
                }
            }
        } else {
            for $i in 0..N.min($live) {
                add_row!($columns, $i, $limb, $other);
            }
        }
    };
}

with_ifma! {
    /// Normalises a product of mantissas in [1/2, 1), which needs at most two doublings once it is cut.
    #[inline]
    fn finished<const N: usize>(mut columns: [__m512i; N], exponent: __m512i, sign: __m512i) -> Ifma<N> {
        carry(&mut columns);
        let left = _mm512_sub_epi64(_mm512_lzcnt_epi64(columns[N - 1]), all(64 - i64::from(LIMB)));
        let right = _mm512_sub_epi64(all(LIMB.into()), left);
        for i in (0..N).rev() {
            columns[i] = funnel(columns[i], if i > 0 { columns[i - 1] } else { all(0) }, left, right);
        }
        Ifma { exponent: bounded(_mm512_sub_epi64(exponent, left), columns[N - 1]), limbs: columns, sign }
    }

    #[inline(never)]
    pub(super) fn product<const N: usize>(a: &Ifma<N>, b: &Ifma<N>) -> Ifma<N> {
        let mut columns = [all(0); N];
        add_rows!(columns, N, |i| a.limbs[i], b.limbs);
        finished(columns, _mm512_add_epi64(a.exponent, b.exponent), _mm512_xor_si512(a.sign, b.sign))
    }

    #[inline(never)]
    pub(super) fn times_int<const N: usize>(a: &Ifma<N>, k: i64) -> Ifma<N> {
        let factor = Float::<2>::from_f64(k as f64);
        let mut columns = [all(0); N];
        add_row!(columns, N - 1, all(factor.limbs[1] as i64), a.limbs);
        finished(columns, _mm512_add_epi64(a.exponent, all(factor.exponent)), _mm512_xor_si512(a.sign, all(factor.sign)))
    }

    #[inline(never)]
    pub(super) fn fixed_product<const N: usize>(a: &IfmaFixed<N>, b: &IfmaFixed<N>) -> IfmaFixed<N> {
        let mut columns = [all(0); N];
        add_rows!(columns, N, |i| a.limbs[i], b.limbs);
        carry(&mut columns);
        IfmaFixed { limbs: columns, sign: _mm512_xor_si512(a.sign, b.sign), live: a.live }
    }

    #[inline(never)]
    pub(super) fn dot<const N: usize>(coefficients: &[IfmaFixed<N>], lane: usize, powers: &[IfmaFixed<N>]) -> Ifma<N> {
        let lane = lane % 8;
        let mut columns = [all(0); N];
        // IFMA only adds, so the sum so far is negated in the lanes whose term changes sign.
        let mut sign = all(0);
        let mut room = 0;
        for (coefficient, power) in coefficients.iter().zip(powers) {
            // A column holds 2⁶², so it takes 500/N terms between carries.
            if room == 500 / N {
                carry(&mut columns);
                room = 0;
            }
            room += 1;
            let term_sign = _mm512_xor_si512(all(words(&coefficient.sign)[lane]), power.sign);
            negate(&mut columns, _mm512_cmpneq_epi64_mask(sign, term_sign));
            sign = term_sign;
            let live = words(&coefficient.live)[lane] as usize;
            add_rows!(columns, live, |i| all(words(&coefficient.limbs[i])[lane]), power.limbs);
        }
        unsafe { normalised(columns, all(0), sign) }
    }
}
