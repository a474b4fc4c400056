//! AVX-512 with IFMA, whose two instructions add either half of a product of limbs to a column.

use super::{Columns, Mask, Register, intrinsics, parts};
use crate::number::float::LIMB;
use crate::workspace::Plain;
use core::arch::x86_64::*;
use crunchy::unroll;

/// The longest mantissa whose columns stay in registers.
const UNROLLED: usize = 26;

/// The truth table of (a | b) & c.
const EITHER_AND_MASK: i32 = 0xa8;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Ifma(__m512i);

// SAFETY: it is nothing but words.
unsafe impl Plain for Ifma {}

impl Mask for __mmask8 {
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self | other
    }

    #[inline(always)]
    fn any(self) -> bool {
        self != 0
    }
}

impl Ifma {
    #[inline(always)]
    fn add_high(self, a: Self, b: Self) -> Self {
        Self(unsafe { _mm512_madd52hi_epu64(self.0, a.0, b.0) })
    }

    #[inline(always)]
    fn add_low(self, a: Self, b: Self) -> Self {
        Self(unsafe { _mm512_madd52lo_epu64(self.0, a.0, b.0) })
    }
}

/// Adds limb `i` of one factor, times the whole other factor, to the columns of the product's high half.
#[inline(always)]
fn add_row<const N: usize>(columns: &mut [Ifma; N], i: usize, (a, lane): (&[Ifma], Option<usize>), b: &[Ifma; N]) {
    let limb = if let Some(lane) = lane { a[i].of_lane(lane) } else { a[i] };
    for k in 0..i {
        columns[k] = columns[k].add_high(limb, b[N - 1 - i + k]).add_low(limb, b[N - i + k]);
    }
    columns[i] = columns[i].add_high(limb, b[N - 1]);
}

/// Adds a row for each limb of `a`.
#[inline(always)]
fn add_rows<const N: usize>(columns: &mut [Ifma; N], a: (&[Ifma], Option<usize>), b: &[Ifma; N]) {
    if const { N <= UNROLLED } {
        unroll! {
            for row in 0..26 {
                if const { row < N } {
                    if row == a.0.len() {
                        return;
                    }
                    add_row(columns, row, a, b);
                }
            }
        }
    } else {
        for row in 0..N.min(a.0.len()) {
            add_row(columns, row, a, b);
        }
    }
}

// SAFETY: it is nothing but words.
unsafe impl Register for Ifma {
    type Mask = __mmask8;

    parts!(0);

    const SLOWNESS: f64 = 1.0;

    #[inline(always)]
    fn enabled<T>(word: i64, work: impl FnOnce(i64) -> T) -> T {
        #[inline(never)]
        #[target_feature(enable = "avx512f,avx512dq,avx512cd,avx512ifma")]
        fn run<T>(word: i64, work: impl FnOnce(i64) -> T) -> T {
            work(word)
        }
        unsafe { run(word, work) }
    }

    intrinsics! {
        add(other) -> _mm512_add_epi64;
        sub(other) -> _mm512_sub_epi64;
        and(other) -> _mm512_and_si512;
        or(other) -> _mm512_or_si512;
        xor(other) -> _mm512_xor_si512;
        max(other) -> _mm512_max_epi64;
        min(other) -> _mm512_min_epi64;
        times_short(other) -> _mm512_mul_epu32;
        shifted_left(bits) -> _mm512_sllv_epi64;
        shifted_right(bits) -> _mm512_srlv_epi64;
        or_within(other, mask) -> _mm512_ternarylogic_epi64::<EITHER_AND_MASK>;
        carried() -> _mm512_srai_epi64::<LIMB>;
    }

    #[inline(always)]
    fn splat(word: i64) -> Self {
        Self(unsafe { _mm512_set1_epi64(word) })
    }

    #[inline(always)]
    fn exceeds(self, other: Self) -> __mmask8 {
        unsafe { _mm512_cmpgt_epi64_mask(self.0, other.0) }
    }

    #[inline(always)]
    fn equals(self, other: Self) -> __mmask8 {
        unsafe { _mm512_cmpeq_epi64_mask(self.0, other.0) }
    }

    #[inline(always)]
    fn select(mask: __mmask8, yes: Self, no: Self) -> Self {
        Self(unsafe { _mm512_mask_mov_epi64(no.0, mask, yes.0) })
    }

    #[inline(always)]
    fn negated(self, mask: __mmask8) -> Self {
        Self::select(mask, Self::splat(0).sub(self), self)
    }

    #[inline(always)]
    fn bit_length(self) -> Self {
        Self::splat(64).sub(Self(unsafe { _mm512_lzcnt_epi64(self.0) }))
    }

    #[inline(always)]
    fn factor(self) -> Self {
        self
    }

    #[inline(always)]
    fn limb(self) -> Self {
        self
    }

    #[inline(always)]
    fn interleaved(self, other: Self) -> (Self, Self) {
        let (low, high) = (Self::load(&[0, 8, 1, 9, 2, 10, 3, 11], 0), Self::load(&[4, 12, 5, 13, 6, 14, 7, 15], 0));
        unsafe {
            (
                Self(_mm512_permutex2var_epi64(self.0, low.0, other.0)),
                Self(_mm512_permutex2var_epi64(self.0, high.0, other.0)),
            )
        }
    }

    #[inline(always)]
    fn halves(a: Self, b: Self) -> (Self, Self) {
        (Self::splat(0).add_high(a, b), Self::splat(0).add_low(a, b))
    }

    #[inline(always)]
    fn product<const N: usize>(a: &[Self; N], b: &[Self; N], _: bool) -> [Self; N] {
        let mut columns = [Self::splat(0); N];
        add_rows(&mut columns, (a, None), b);
        columns
    }

    #[inline(always)]
    fn add_product<const N: usize>(
        columns: &mut Columns<Self, N>,
        sign: Self,
        (a, lane): (&[Self], usize),
        b: &[Self; N],
    ) {
        // IFMA only adds, so the sum so far is negated in the lanes whose term changes sign.
        let changes = columns.sign.xor(sign).is_negative();
        // Short terms leave the upper half at zero.
        let (lower, upper) = columns.sums.split_at_mut(N / 2);
        for column in lower {
            *column = column.negated(changes);
        }
        if columns.used > N / 2 {
            for column in upper {
                *column = column.negated(changes);
            }
        }
        (columns.sign, columns.used) = (sign, columns.used.max(a.len()));
        add_rows(&mut columns.sums, (a, Some(lane)), b);
    }
}
