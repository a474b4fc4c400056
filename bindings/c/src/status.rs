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
/// Status: a list has too little room. The result is filled, and says how much it needs.
pub const EMRI_FLUX_SHORT_LIST: c_int = 6;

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
    ShortList { needed: usize },
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Kernel(error)
    }
}

impl Failure {
    fn status(&self) -> c_int {
        match self {
            Self::Input { .. } => EMRI_FLUX_REFUSED,
            Self::Kernel(error) if error.is_refusal() => EMRI_FLUX_REFUSED,
            Self::Kernel(Error::Workspace) => EMRI_FLUX_SHORT_WORKSPACE,
            Self::Kernel(_) => EMRI_FLUX_FAILED,
            Self::Null(_) => EMRI_FLUX_NULL_POINTER,
            Self::BeyondDouble => EMRI_FLUX_BEYOND_DOUBLE,
            Self::ShortList { .. } => EMRI_FLUX_SHORT_LIST,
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
            Self::ShortList { needed } => write!(f, "the list needs room for {needed} entries"),
        }
    }
}

/// The result of a call, and what is amiss with it although it is stored.
pub struct Outcome<T> {
    pub value: T,
    pub caveat: Option<Failure>,
}

impl<T> From<T> for Outcome<T> {
    fn from(value: T) -> Self {
        Self { value, caveat: None }
    }
}

/// Runs one call, and stores its result and its cause.
///
/// # Safety
///
/// Each pointer is null or can be written.
pub unsafe fn deliver<T>(
    result: *mut T,
    cause: *mut Cause,
    work: impl FnOnce() -> Result<Outcome<T>, Failure>,
) -> c_int {
    let outcome = if result.is_null() { Err(Failure::Null("result")) } else { work() };
    // SAFETY: it is not null, and the caller vouches for the rest.
    let store = |value| unsafe { result.write(value) };
    // SAFETY: passed on to the caller.
    unsafe { conclude(outcome, store, cause) }
}

/// Gives the value to `store` if there is one, writes the cause, and returns the status.
///
/// # Safety
///
/// `cause` is null or can be written.
pub unsafe fn conclude<T>(outcome: Result<Outcome<T>, Failure>, store: impl FnOnce(T), cause: *mut Cause) -> c_int {
    let failure = match outcome {
        Ok(Outcome { value, caveat }) => {
            store(value);
            caveat
        }
        Err(failure) => Some(failure),
    };
    if !cause.is_null() {
        let message = failure.as_ref().map_or(Text::new(""), Text::new).to_c();
        // SAFETY: it is not null, and the caller vouches for the rest.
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
        EMRI_FLUX_SHORT_LIST => c"a list has too little room",
        _ => c"unknown status",
    };
    text.as_ptr()
}

/// The library's version, as a static string.
#[unsafe(no_mangle)]
pub extern "C" fn emri_flux_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
