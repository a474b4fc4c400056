//! The ladder of widths, and the choice of instructions at run time.

use super::double::{Double, DoubleDouble, Generic, Pack};
use super::float::kept_bits;
use super::portable::Portable;
use super::{Field, Float, Lanes};
#[cfg(target_arch = "x86_64")]
use super::{double::Avx2, double::Avx512, ifma::Ifma, ifma::IfmaFixed};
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

/// The instruction sets, each of which implies those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Portable,
    Avx2,
    Avx512,
    Ifma,
}

/// A set of instructions that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(Level);

/// A rung of the ladder: `f64`, double-double, or a count of 52-bit limbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width(Rung);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Rung {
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
}

impl Arithmetic {
    pub fn of<T: Field>() -> Self {
        Self { bits: T::BITS, seconds: T::NANOSECONDS * 1e-9, words: size_of::<T>() / size_of::<u64>() }
    }

    /// The numbers on which [`Backend::run`] runs a job.
    pub fn of_lanes(backend: Backend, width: Width) -> Self {
        backend.run(width, Describe)
    }

    /// The numbers on which [`Backend::run_sparse`] runs a job.
    pub fn of_sparse(backend: Backend, width: Width) -> Self {
        backend.run_sparse(width, Describe)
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

struct Describe;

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

/// Runs a job on the first of some widths that has at least `$needed` limbs, or on the widest.
macro_rules! first_that_fits {
    ($needed:expr, [$($limbs:literal)*], |$count:ident| $run:expr) => {{
        $(if $needed <= $limbs {
            const $count: usize = $limbs;
            return $run;
        })*
        const $count: usize = 100;
        $run
    }};
}

/// Each rung costs at most twice as much as the one below it. Every width is compiled in full, so back ends and jobs
/// whose speed counts for less skip some.
const LIMBS: [usize; 13] = [2, 3, 4, 6, 8, 11, 14, 19, 26, 36, 50, 68, 100];
pub(crate) const SCALAR_LIMBS: [usize; 7] = [3, 5, 8, 16, 36, 68, 100];

#[cfg(target_arch = "x86_64")]
fn run_ifma<J: Job>(limbs: usize, job: J) -> J::Output {
    first_that_fits!(limbs, [2 3 4 6 8 11 14 19 26 36 50 68], |N| multiword::<Ifma<N>, J>(job))
}

fn run_portable<J: Job>(limbs: usize, job: J) -> J::Output {
    first_that_fits!(limbs, [3 5 8 11 14 22 36 68], |N| multiword::<Portable<N>, J>(job))
}

#[cfg(target_arch = "x86_64")]
fn run_sparse_ifma<J: Job>(limbs: usize, job: J) -> J::Output {
    first_that_fits!(limbs, [2 3 4 6 8 11 14 26 50], |N| multiword::<Ifma<N>, J>(job))
}

fn run_sparse_portable<J: Job>(limbs: usize, job: J) -> J::Output {
    first_that_fits!(limbs, [3 5 8 14 36], |N| multiword::<Portable<N>, J>(job))
}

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
fn on_floating_point<T: Lanes, J: Job>(job: J) -> J::Output {
    job.run::<T>()
}

#[inline(never)]
fn multiword<T: Lanes, J: Job>(job: J) -> J::Output {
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

impl Backend {
    /// Plain Rust, on any processor.
    pub const PORTABLE: Self = Self(Level::Portable);

    /// The fastest back end that this processor has.
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        {
            cpufeatures::new!(avx2, "avx2", "fma");
            cpufeatures::new!(avx512, "avx512f", "avx512dq");
            cpufeatures::new!(ifma, "avx512cd", "avx512ifma");
            match (avx2::get(), avx512::get(), ifma::get()) {
                (true, true, true) => return Self(Level::Ifma),
                (true, true, false) => return Self(Level::Avx512),
                (true, false, _) => return Self(Level::Avx2),
                _ => {}
            }
        }
        Self::PORTABLE
    }

    /// Every back end that this processor has, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let best = Self::best().0;
        [Level::Portable, Level::Avx2, Level::Avx512, Level::Ifma]
            .into_iter()
            .filter(move |&level| level <= best)
            .map(Self)
    }

    /// `portable`, `avx2`, `avx512` or `avx512-ifma`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Level::Portable => "portable",
            Level::Avx2 => "avx2",
            Level::Avx512 => "avx512",
            Level::Ifma => "avx512-ifma",
        }
    }

    /// Whether multiword numbers run across vector lanes.
    pub(crate) fn has_ifma(self) -> bool {
        self.0 == Level::Ifma
    }

    /// Runs `job` on this back end's numbers of the given width, or of the next that it has.
    pub fn run<J: Job>(self, width: Width, job: J) -> J::Output {
        match (width.0, self.0) {
            #[cfg(target_arch = "x86_64")]
            (Rung::Limbs(limbs), Level::Ifma) => run_ifma(limbs, job),
            (Rung::Limbs(limbs), _) => run_portable(limbs, job),
            (rung, _) => self.run_on_doubles(rung, job),
        }
    }

    /// The same with fewer of the wide rungs, for a job that is long to compile.
    pub(crate) fn run_sparse<J: Job>(self, width: Width, job: J) -> J::Output {
        match (width.0, self.0) {
            #[cfg(target_arch = "x86_64")]
            (Rung::Limbs(limbs), Level::Ifma) => run_sparse_ifma(limbs, job),
            (Rung::Limbs(limbs), _) => run_sparse_portable(limbs, job),
            (rung, _) => self.run_on_doubles(rung, job),
        }
    }

    fn run_on_doubles<J: Job>(self, rung: Rung, job: J) -> J::Output {
        fn packed<P: Pack, J: Job>(rung: Rung, job: J) -> J::Output {
            match rung {
                Rung::Double => on_floating_point::<Double<P>, J>(job),
                _ => on_floating_point::<DoubleDouble<P>, J>(job),
            }
        }
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 | Level::Ifma => packed::<Avx512, J>(rung, job),
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => packed::<Avx2, J>(rung, job),
            _ => packed::<Generic, J>(rung, job),
        }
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
    #[cfg(target_arch = "x86_64")]
    const _: () = {
        unsafe impl Plain for Avx2 {}
        unsafe impl Plain for Avx512 {}
        unsafe impl<const N: usize> Plain for Ifma<N> {}
        unsafe impl<const N: usize> Plain for IfmaFixed<N> {}
    };
}
