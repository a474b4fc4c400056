//! Why a fit gives no result.

use std::fmt;

/// Why a fit gives no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FitError {
    /// The data, the model or the basis cannot be used; the text says what is wrong or missing.
    Unusable(String),
    /// Two results that should agree differ by more than their errors.
    Inconsistent(String),
    /// The caller asked to stop.
    Stopped,
}

impl fmt::Display for FitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unusable(cause) | Self::Inconsistent(cause) => f.write_str(cause),
            Self::Stopped => f.write_str("stopped before the fit was done"),
        }
    }
}

impl std::error::Error for FitError {}
