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
}

impl Error {
    pub(crate) const TOO_WIDE: Self =
        Self::Failed("cancellation calls for more than the 1560 digits of the widest numbers");
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(reason) | Self::Failed(reason) => f.write_str(reason),
            Self::Mode { l, m, n, reason } => write!(f, "mode (l, m, n) = ({l}, {m}, {n}): {reason}"),
            Self::Workspace => f.write_str("the workspace is too small"),
            Self::Cancelled => f.write_str("stopped on request"),
        }
    }
}

impl core::error::Error for Error {}
