//! How a call ends.

use crate::text::Text;
use core::ffi::{CStr, c_char, c_int};
use core::fmt;
use emri_flux_kernel::Error;

/// Status: the result is complete.
pub const EMRI_FLUX_OK: c_int = 0;
/// Status: the digits could not be reached.
pub const EMRI_FLUX_FAILED: c_int = 1;
/// Status: the input is malformed, unphysical or past a limit.
pub const EMRI_FLUX_REFUSED: c_int = 2;
/// Status: a pointer that is needed is null.
pub const EMRI_FLUX_NULL_POINTER: c_int = 3;
/// Status: the workspace is too small. A larger one gives the result.
pub const EMRI_FLUX_SHORT_WORKSPACE: c_int = 4;
/// Status: the result is complete as text, but a number is beyond the range of a double, and its value is NaN.
pub const EMRI_FLUX_BEYOND_DOUBLE: c_int = 5;

/// The bytes of a message, with its final null.
pub const EMRI_FLUX_MESSAGE_SIZE: usize = 256;

/// Why a call ended as it did.
#[repr(C)]
pub struct Cause {
    /// The cause in words; empty after EMRI_FLUX_OK.
    pub message: [c_char; EMRI_FLUX_MESSAGE_SIZE],
}

pub enum Failure {
    Kernel(Error),
    Input { name: &'static str, error: Error },
    Null(&'static str),
    BeyondDouble,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Kernel(error)
    }
}

impl Failure {
    fn status(&self) -> c_int {
        match self {
            Self::Input { .. } | Self::Kernel(Error::Refused(_)) => EMRI_FLUX_REFUSED,
            Self::Kernel(Error::Workspace) => EMRI_FLUX_SHORT_WORKSPACE,
            Self::Kernel(_) => EMRI_FLUX_FAILED,
            Self::Null(_) => EMRI_FLUX_NULL_POINTER,
            Self::BeyondDouble => EMRI_FLUX_BEYOND_DOUBLE,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Kernel(error) => error.fmt(f),
            Self::Input { name, error } => write!(f, "{name}: {error}"),
            Self::Null(name) => write!(f, "{name} is a null pointer"),
            Self::BeyondDouble => f.write_str("a result is beyond the range of a double; read its text"),
        }
    }
}

/// Runs one call, and stores its result and its cause. `work` also says whether doubles hold all its numbers.
///
/// # Safety
///
/// Each pointer is null or can be written.
pub unsafe fn deliver<T>(
    result: *mut T,
    cause: *mut Cause,
    work: impl FnOnce() -> Result<(T, bool), Failure>,
) -> c_int {
    let outcome = if result.is_null() { Err(Failure::Null("result")) } else { work() };
    let failure = match outcome {
        Ok((value, fits)) => {
            // SAFETY: it is not null, and the caller vouches for the rest.
            unsafe { result.write(value) };
            (!fits).then_some(Failure::BeyondDouble)
        }
        Err(failure) => Some(failure),
    };
    if !cause.is_null() {
        let message = failure.as_ref().map_or(Text::new(""), Text::new).to_c();
        // SAFETY: as for the result.
        unsafe { cause.write(Cause { message }) };
    }
    failure.as_ref().map_or(EMRI_FLUX_OK, Failure::status)
}

/// What a status means, as a static string. An emri_flux_cause says more.
#[unsafe(no_mangle)]
pub extern "C" fn emri_flux_status_text(status: c_int) -> *const c_char {
    let text: &CStr = match status {
        EMRI_FLUX_OK => c"success",
        EMRI_FLUX_FAILED => c"the digits could not be reached",
        EMRI_FLUX_REFUSED => c"the input is refused",
        EMRI_FLUX_NULL_POINTER => c"a pointer is null",
        EMRI_FLUX_SHORT_WORKSPACE => c"the workspace is too small",
        EMRI_FLUX_BEYOND_DOUBLE => c"a result is beyond the range of a double",
        _ => c"unknown status",
    };
    text.as_ptr()
}

/// The library's version, as a static string.
#[unsafe(no_mangle)]
pub extern "C" fn emri_flux_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
