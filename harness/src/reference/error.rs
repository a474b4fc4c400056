//! Why the reference gave no result.

use std::fmt;

/// Why the reference gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The request is malformed, unphysical or outside the supported range.
    Input(String),
    /// No working precision that was tried gave the digits asked.
    Precision(String),
    /// A cap on terms, steps, samples or modes was reached.
    Limit(String),
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Input(cause) | Self::Precision(cause) | Self::Limit(cause)) = self;
        formatter.write_str(cause)
    }
}

impl std::error::Error for Error {}

/// Refuses the input with `cause` unless `holds`.
pub(super) fn require(holds: bool, cause: &str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Input(cause.into())) }
}
