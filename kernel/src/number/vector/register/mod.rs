//! The registers of 64-bit words of each instruction set.
//!
//! These types cannot be named outside `number`, and the ladder hands each out only on a processor that has its
//! instructions. That is the reason why their intrinsics are sound to call.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
mod fused;
#[cfg(target_arch = "x86_64")]
mod ifma;
#[cfg(target_arch = "aarch64")]
mod neon;

#[cfg(target_arch = "aarch64")]
pub use neon::Neon;
#[cfg(target_arch = "x86_64")]
pub use {avx2::Avx2, ifma::Ifma};

use crate::workspace::Plain;

/// An expression as a function of its own, in which the instructions of `R` are enabled.
macro_rules! enabled {
    (|$word:ident| $body:expr) => {
        R::enabled(
            $word,
            #[inline(always)]
            move |$word| $body,
        )
    };
    ($body:expr) => {
        R::enabled(
            0,
            #[inline(always)]
            move |_| $body,
        )
    };
}
pub(super) use enabled;

/// A yes or a no for each lane.
pub trait Mask: Copy {
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn any(self) -> bool;
}

/// A sum of products that has had no carry, lowest column first.
pub struct Columns<R, const N: usize> {
    pub sums: [R; N],
    /// −1 in the lanes where the sums are those of the negative.
    pub sign: R,
    /// The columns from this one up are zero.
    pub used: usize,
}

impl<R: Register, const N: usize> Columns<R, N> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self { sums: [R::splat(0); N], sign: R::splat(0), used: 0 }
    }
}

/// A signed word in each lane.
///
/// # Safety
///
/// The type is `WIDTH` words, with at least their alignment.
pub unsafe trait Register: Plain {
    type Mask: Mask;
    /// One `X` for each of the registers that make up [`LANES`](crate::number::LANES) lanes.
    type Parts<X: Plain>: Plain + AsRef<[X]> + AsMut<[X]>;

    const WIDTH: usize;

    /// The time of multiword arithmetic, over that with IFMA.
    const SLOWNESS: f64;

    /// Runs `work` on a word, out of line and with these instructions enabled.
    ///
    /// A closure of more than two words is passed through memory, and its callers then copy every number that it reads.
    fn enabled<T>(word: i64, work: impl FnOnce(i64) -> T) -> T;

    fn parts<X: Plain>(part: impl Fn(usize) -> X) -> Self::Parts<X>;

    fn splat(word: i64) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    /// The product of words below 2³².
    fn times_short(self, other: Self) -> Self;
    /// Shifts by up to 63 bits, which bring in zeros.
    fn shifted_left(self, bits: Self) -> Self;
    fn shifted_right(self, bits: Self) -> Self;
    /// The word over 2⁵², rounded down.
    fn carried(self) -> Self;
    fn exceeds(self, other: Self) -> Self::Mask;
    fn equals(self, other: Self) -> Self::Mask;
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// The negative, in the lanes of the mask.
    fn negated(self, mask: Self::Mask) -> Self;

    /// The words of two registers in turn.
    fn interleaved(self, other: Self) -> (Self, Self);

    /// The bits of a word that is not negative, without its leading zeros.
    fn bit_length(self) -> Self;

    /// A limb in the form in which it is multiplied.
    fn factor(self) -> Self;
    /// The limb of a factor.
    fn limb(self) -> Self;
    /// `high` and `low` with a b = 2⁵² `high` + `low`, for two factors. `low` is below 2⁵² in size.
    fn halves(a: Self, b: Self) -> (Self, Self);
    /// The columns of the high half of a product of limbs, or of factors.
    fn product<const N: usize>(a: &[Self; N], b: &[Self; N], of_limbs: bool) -> [Self; N];
    /// Adds the high half of a product of factors, or subtracts it where `sign` is −1. `a` has only its lowest
    /// limbs, and one of its lanes stands for all.
    fn add_product<const N: usize>(columns: &mut Columns<Self, N>, sign: Self, a: (&[Self], usize), b: &[Self; N]);

    #[inline(always)]
    fn is_zero(self) -> Self::Mask {
        self.equals(Self::splat(0))
    }

    #[inline(always)]
    fn is_negative(self) -> Self::Mask {
        Self::splat(0).exceeds(self)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self::select(self.exceeds(other), self, other)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self::select(self.exceeds(other), other, self)
    }

    /// The bits of either word that are within a mask.
    #[inline(always)]
    fn or_within(self, other: Self, mask: Self) -> Self {
        self.or(other).and(mask)
    }

    /// The words of one of the parts of all lanes.
    #[inline(always)]
    fn load(words: &[i64], part: usize) -> Self {
        // SAFETY: the slice has the size that the trait promises, and any pattern is valid.
        unsafe { words[part * Self::WIDTH..][..Self::WIDTH].as_ptr().cast::<Self>().read_unaligned() }
    }

    /// The word of a lane of this part.
    #[inline(always)]
    fn word(&self, lane: usize) -> i64 {
        // SAFETY: the trait promises the size and the alignment.
        unsafe { *core::ptr::from_ref(self).cast::<i64>().add(lane % Self::WIDTH) }
    }

    /// The word of one lane in all of them.
    #[inline(always)]
    fn of_lane(&self, lane: usize) -> Self {
        Self::splat(self.word(lane))
    }
}

/// Methods that are one intrinsic each.
macro_rules! intrinsics {
    ($($method:ident($($other:ident),*) -> $intrinsic:expr;)*) => {$(
        #[inline(always)]
        fn $method(self $(, $other: Self)*) -> Self {
            Self(unsafe { $intrinsic(self.0 $(, $other.0)*) })
        }
    )*};
}
use intrinsics;

/// The parts of a [`Register`] implementation, given their indices.
macro_rules! parts {
    ($($index:literal)*) => {
        type Parts<X: Plain> = [X; [$($index),*].len()];

        const WIDTH: usize = crate::number::LANES / [$($index),*].len();

        #[inline(always)]
        fn parts<X: Plain>(part: impl Fn(usize) -> X) -> Self::Parts<X> {
            [$(part($index)),*]
        }
    };
}
use parts;
