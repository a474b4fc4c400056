//! The choice of instructions at run time, and the widths that each set has.
//!
//! Every width is compiled in full, so back ends and jobs whose speed counts for less skip some.

use super::double::{self, Double, DoubleDouble, Pack};
use super::ladder::{Arithmetic, Describe, Job, Rung, Width, first_that_fits, multiword};
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon")))]
use super::vector::{self, Vector};

const HAS_NEON: bool = cfg!(all(target_arch = "aarch64", target_feature = "neon"));

/// The instruction sets. Among those of one kind of processor, each implies those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Portable,
    Neon,
    Avx2,
    Avx512,
    Ifma,
}

/// A set of instructions that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(Level);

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
        if HAS_NEON { Self(Level::Neon) } else { Self::PORTABLE }
    }

    /// Every back end that this processor has, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let best = Self::best().0;
        [Level::Portable, Level::Neon, Level::Avx2, Level::Avx512, Level::Ifma]
            .into_iter()
            .filter(move |&level| level <= best && (level != Level::Neon || HAS_NEON))
            .map(Self)
    }

    /// `portable`, `neon`, `avx2`, `avx512` or `avx512-ifma`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Level::Portable => "portable",
            Level::Neon => "neon",
            Level::Avx2 => "avx2",
            Level::Avx512 => "avx512",
            Level::Ifma => "avx512-ifma",
        }
    }

    /// Whether multiword numbers run across vector lanes.
    pub(crate) fn has_vectors(self) -> bool {
        self.0 != Level::Portable
    }

    /// Runs a loop over `f64`s in the vectors that this processor has. Its results are the same in any.
    #[inline(always)]
    pub(crate) fn vectorised<R>(work: impl FnOnce() -> R) -> R {
        #[cfg(target_arch = "x86_64")]
        if Self::best().has_vectors() {
            return double::Avx2::enabled(work);
        }
        work()
    }

    /// Runs `job` on this back end's numbers of the given width, or of the next that it has.
    pub fn run<J: Job>(self, width: Width, job: J) -> J::Output {
        let Rung::Limbs(limbs) = width.0 else { return self.run_on_doubles(width.0, job) };
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Level::Ifma => {
                first_that_fits!(limbs, [2 4 6 8 11 14 19 26 36 68], |N| multiword::<Vector<vector::Ifma, N>, J>(job))
            }
            #[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon")))]
            Level::Neon | Level::Avx2 | Level::Avx512 if limbs <= 68 => {
                first_that_fits!(limbs, [4 6 8 14 22 40] 68, |N| multiword::<Vector<vector::Fused, N>, J>(job))
            }
            _ => run_portable(limbs, job),
        }
    }

    /// The same with fewer of the rungs, for a job that is long to compile.
    pub(crate) fn run_sparse<J: Job>(self, width: Width, job: J) -> J::Output {
        let Rung::Limbs(limbs) = width.0 else { return self.run_on_doubles(width.0, job) };
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Level::Ifma => {
                first_that_fits!(limbs, [4 6 8 11 14 19 36], |N| multiword::<Vector<vector::Ifma, N>, J>(job))
            }
            #[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon")))]
            Level::Neon | Level::Avx2 | Level::Avx512 if limbs <= 22 => {
                first_that_fits!(limbs, [4 8 14] 22, |N| multiword::<Vector<vector::Fused, N>, J>(job))
            }
            _ => run_portable(limbs, job),
        }
    }

    fn run_on_doubles<J: Job>(self, rung: Rung, job: J) -> J::Output {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 | Level::Ifma => packed::<double::Avx512, J>(rung, job),
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => packed::<double::Avx2, J>(rung, job),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Level::Neon => packed::<double::Neon, J>(rung, job),
            _ => packed::<double::Generic, J>(rung, job),
        }
    }
}

impl Arithmetic {
    /// The numbers on which [`Backend::run`] runs a job.
    pub fn of_lanes(backend: Backend, width: Width) -> Self {
        backend.run(width, Describe)
    }

    /// The numbers on which [`Backend::run_sparse`] runs a job.
    pub fn of_sparse(backend: Backend, width: Width) -> Self {
        backend.run_sparse(width, Describe)
    }
}

/// Where the processors have vectors, the portable numbers serve only the oldest of them, and checks.
fn run_portable<J: Job>(limbs: usize, job: J) -> J::Output {
    if const { cfg!(target_arch = "x86_64") || HAS_NEON } {
        super::run_coarse(limbs, job)
    } else {
        first_that_fits!(limbs, [3 5 8 11 14 22 36 68], |N| multiword::<super::portable::Portable<N>, J>(job))
    }
}

fn packed<P: Pack, J: Job>(rung: Rung, job: J) -> J::Output {
    /// Each type runs in a frame of its own, as each multiword one does.
    #[inline(never)]
    fn run<T: super::Lanes, J: Job>(job: J) -> J::Output {
        job.run::<T>()
    }
    if rung == Rung::Double { run::<Double<P>, J>(job) } else { run::<DoubleDouble<P>, J>(job) }
}
