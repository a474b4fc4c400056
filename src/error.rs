//! The one error type of the package.

use std::any::Any;
use std::fmt;

/// What went wrong, in the classes that the command line's exit codes tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input was refused before any work.
    Refused,
    /// A computation could not reach its digits.
    Failed,
    /// A file could not be read or written.
    Io,
    /// The caller asked to stop.
    Cancelled,
}

impl ErrorKind {
    /// The status that a program ends with.
    pub fn exit_code(self) -> u8 {
        match self {
            Self::Failed | Self::Io => 1,
            Self::Refused => 2,
            // As a shell reports Ctrl-C: 128 + SIGINT.
            Self::Cancelled => 130,
        }
    }
}

/// An error with its cause in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    reason: String,
    needs_force: bool,
}

impl Error {
    /// An error of the given class.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, reason: message.into(), needs_force: false }
    }

    /// Input that is refused.
    pub fn refused(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Refused, message)
    }

    /// A computation that could not reach its digits.
    pub fn failed(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Failed, message)
    }

    /// A failure to read or write `path`.
    pub fn io(path: &std::path::Path, cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Io, format!("{}: {cause}", path.display()))
    }

    /// Work that is refused only for its length.
    pub(crate) fn too_long(reason: String) -> Self {
        Self { needs_force: true, ..Self::refused(reason) }
    }

    /// The same error, with the place where it arose in front.
    pub(crate) fn at(&self, place: impl fmt::Display) -> Self {
        Self { reason: format!("{place}: {}", self.reason), ..*self }
    }

    /// A panic that was caught, with its message if it has one.
    pub(crate) fn panicked(payload: &(dyn Any + Send)) -> Self {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
        Self::failed(format!("internal error: a thread panicked: {}", text.unwrap_or("no message")))
    }

    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Whether the work was refused only for its length, so that [`crate::Options::force`] would run it.
    pub fn needs_force(&self) -> bool {
        self.needs_force
    }

    /// The cause without the command line's advice on `--force`, for callers that have their own way to say it.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let advice = if self.needs_force { "; ask for fewer digits, or pass --force to run it" } else { "" };
        write!(f, "{}{advice}", self.reason)
    }
}

impl std::error::Error for Error {}

impl From<emri_flux_kernel::Error> for Error {
    fn from(error: emri_flux_kernel::Error) -> Self {
        let kind = match error {
            _ if error.is_refusal() => ErrorKind::Refused,
            emri_flux_kernel::Error::Cancelled => ErrorKind::Cancelled,
            _ => ErrorKind::Failed,
        };
        Self::new(kind, error.to_string())
    }
}
