//! The ladder of widths, and the work that runs on them.

use super::double::{Double, DoubleDouble, Generic, Pack};
use super::float::kept_bits;
use super::portable::Portable;
use super::{Field, Float, Lanes};
use crate::workspace::Plain;

/// Work that is written once and runs on any number type.
pub trait Job: Sized {
    /// What the work gives.
    type Output;

    /// Does the work in `T`.
    fn run<T: Lanes>(self) -> Self::Output;

    /// Does the work in a multiword `T`, whose exponent has no practical limit.
    fn run_multiword<T: Lanes>(self) -> Self::Output {
        self.run::<T>()
    }
}

/// Work on single multiword numbers.
pub(crate) trait ScalarJob {
    type Output;

    fn run<const N: usize>(self) -> Self::Output;
}

/// A rung of the ladder: `f64`, double-double, or a count of 52-bit limbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width(pub(super) Rung);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rung {
    Double,
    DoubleDouble,
    Limbs(usize),
}

/// What plans and forecasts need to know of a number type.
#[derive(Clone, Copy)]
pub(crate) struct Arithmetic {
    pub bits: u32,
    /// The time of a multiply-add.
    pub seconds: f64,
    /// The room that one number takes in a workspace.
    pub words: usize,
    /// See [`Field::HAS_VECTORS`].
    pub has_vectors: bool,
}

impl Arithmetic {
    pub fn of<T: Field>() -> Self {
        Self {
            bits: T::BITS,
            seconds: T::NANOSECONDS * 1e-9,
            words: size_of::<T>() / size_of::<u64>(),
            has_vectors: T::HAS_VECTORS,
        }
    }

    /// The numbers on which [`run_scalar`] runs a job.
    pub fn of_scalar(limbs: usize) -> Self {
        run_scalar(limbs, Describe)
    }

    /// The numbers on which [`run_coarse`] runs a job.
    pub fn of_coarse(limbs: usize) -> Self {
        run_coarse(limbs, Describe)
    }
}

pub(super) struct Describe;

impl Job for Describe {
    type Output = Arithmetic;

    fn run<T: Lanes>(self) -> Arithmetic {
        Arithmetic::of::<T>()
    }
}

impl ScalarJob for Describe {
    type Output = Arithmetic;

    fn run<const N: usize>(self) -> Arithmetic {
        Arithmetic::of::<Float<N>>()
    }
}

/// Runs a job on the first of some widths that has at least `$needed` limbs, or on the widest, which is 100
/// unless another is given.
macro_rules! first_that_fits {
    ($needed:expr, $widths:tt, |$count:ident| $run:expr) => {
        first_that_fits!($needed, $widths 100, |$count| $run)
    };
    ($needed:expr, [$($limbs:literal)*] $widest:literal, |$count:ident| $run:expr) => {{
        $(if $needed <= $limbs {
            const $count: usize = $limbs;
            return $run;
        })*
        const $count: usize = $widest;
        $run
    }};
}
pub(super) use first_that_fits;

/// Each rung costs at most twice as much as the one below it.
const LIMBS: [usize; 13] = [2, 3, 4, 6, 8, 11, 14, 19, 26, 36, 50, 68, 100];
pub(crate) const SCALAR_LIMBS: [usize; 7] = [3, 5, 8, 16, 36, 68, 100];

/// Runs a rare job on a few portable widths.
pub(crate) fn run_coarse<J: Job>(limbs: usize, job: J) -> J::Output {
    first_that_fits!(limbs, [5 14 36], |N| multiword::<Portable<N>, J>(job))
}

/// Runs `job` on a scalar of one of [`SCALAR_LIMBS`].
pub(crate) fn run_scalar<J: ScalarJob>(limbs: usize, job: J) -> J::Output {
    first_that_fits!(limbs, [3 5 8 16 36 68], |N| scalar::<N, J>(job))
}

// Each width runs in a frame of its own, which keeps the stack that wide numbers need out of those of narrow ones.

#[inline(never)]
pub(super) fn multiword<T: Lanes, J: Job>(job: J) -> J::Output {
    job.run_multiword::<T>()
}

#[inline(never)]
fn scalar<const N: usize, J: ScalarJob>(job: J) -> J::Output {
    job.run::<N>()
}

impl Width {
    /// Every rung, in order of cost.
    pub fn all() -> impl Iterator<Item = Self> {
        [Rung::Double, Rung::DoubleDouble].into_iter().chain(LIMBS.iter().map(|&limbs| Rung::Limbs(limbs))).map(Self)
    }

    /// The cheapest rung that keeps `bits` bits, and that is multiword if asked.
    pub(crate) fn at_least(bits: f64, multiword: bool) -> Option<Self> {
        Self::all().find(|width| f64::from(width.bits()) >= bits && (width.is_multiword() || !multiword))
    }

    /// The bits that one operation keeps.
    pub fn bits(self) -> u32 {
        match self.0 {
            Rung::Double => <Double<Generic> as Field>::BITS,
            Rung::DoubleDouble => <DoubleDouble<Generic> as Field>::BITS,
            Rung::Limbs(limbs) => kept_bits(limbs),
        }
    }

    /// Whether the numbers have limbs and an exponent of their own.
    pub fn is_multiword(self) -> bool {
        matches!(self.0, Rung::Limbs(_))
    }
}

/// Every type here is `repr(C)` and made of 64-bit words without padding, and every pattern of bits is a value.
#[allow(unsafe_code)]
mod plain {
    use super::*;
    use crate::number::{Complex, PerLane, fixed::Fixed};

    unsafe impl Plain for PerLane {}
    unsafe impl<T: Plain> Plain for Complex<T> {}
    unsafe impl<P: Pack> Plain for Double<P> {}
    unsafe impl<P: Pack> Plain for DoubleDouble<P> {}
    unsafe impl<const N: usize> Plain for Float<N> {}
    unsafe impl<const N: usize> Plain for Fixed<N> {}
    unsafe impl<const N: usize> Plain for Portable<N> {}
}
