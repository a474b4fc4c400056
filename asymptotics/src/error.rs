//! The error of the enhancement functions, the Airy analysis and the PN model.

use std::fmt;

/// Why there is no result, in words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The input is outside the domain or past a limit.
    Refused(String),
    /// No method reaches the digits asked.
    Unreached(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Refused(cause) | Self::Unreached(cause)) = self;
        f.write_str(cause)
    }
}

impl std::error::Error for Error {}
