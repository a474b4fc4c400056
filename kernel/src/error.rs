//! Why the kernel gave no result.

use core::fmt;

/// Why the kernel gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed, unphysical or past a limit, for the reason given.
    Refused(&'static str),
    /// The digits could not be reached, for the reason given.
    Failed(&'static str),
    /// A mode could not reach its digits.
    Mode {
        /// The multipole.
        l: u32,
        /// The azimuthal number.
        m: i32,
        /// The radial harmonic.
        n: i32,
        /// What failed.
        reason: &'static str,
    },
    /// The workspace is too small. A larger one gives the result.
    Workspace,
    /// The caller's observer asked to stop.
    Cancelled,
    /// A mode with a polar harmonic could not reach its digits.
    #[non_exhaustive]
    InclinedMode {
        /// The multipole.
        l: u32,
        /// The azimuthal number.
        m: i32,
        /// The polar harmonic.
        k: i32,
        /// The radial harmonic.
        n: i32,
        /// What failed.
        reason: &'static str,
    },
    /// The orbit is refused, since it lies inside the separatrix or next to it.
    #[non_exhaustive]
    InsideSeparatrix {
        /// The p of the separatrix, in units of 1e-12.
        trillionths: u64,
    },
}

impl Error {
    /// Whether the input is at fault, and not the computation.
    pub fn is_refusal(&self) -> bool {
        matches!(self, Self::Refused(_) | Self::InsideSeparatrix { .. })
    }

    pub(crate) const TOO_WIDE: Self =
        Self::Failed("cancellation calls for more than the 1560 digits of the widest numbers");
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(reason) | Self::Failed(reason) => f.write_str(reason),
            Self::Mode { l, m, n, reason } => write!(f, "mode (l, m, n) = ({l}, {m}, {n}): {reason}"),
            Self::InclinedMode { l, m, k, n, reason } => {
                write!(f, "mode (l, m, k, n) = ({l}, {m}, {k}, {n}): {reason}")
            }
            Self::InsideSeparatrix { trillionths } => {
                let (whole, places) = (trillionths / 1_000_000_000_000, trillionths % 1_000_000_000_000);
                write!(
                    f,
                    "p must be outside the separatrix, which is at p = {whole}.{places:012} here, by at least 1e-12"
                )
            }
            Self::Workspace => f.write_str("the workspace is too small"),
            Self::Cancelled => f.write_str("stopped on request"),
        }
    }
}

impl core::error::Error for Error {}
