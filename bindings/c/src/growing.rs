//! Structs that start with their own size, so that a program and a library of different ages can share them.

use crate::status::{Cause, Failure, Outcome, conclude};
use core::ffi::c_int;
use core::mem::MaybeUninit;
use emri_flux_kernel::Error;

const SIZE_BYTES: usize = size_of::<usize>();

/// Far more than options will ever need. A larger size was never set, and is not followed.
const MOST_INPUT_BYTES: usize = 1 << 10;

const UNSET: Error = Error::Refused("size must be set to the sizeof of the struct");
const TOO_NEW: Error = Error::Refused("a field is set that this version of the library does not have");

/// A struct that can gain fields at its end.
///
/// # Safety
///
/// It is `repr(C)` and starts with `size: usize`, and any bytes are a valid value. It has no padding at its end, where
/// a later field would be taken for one that an older caller has.
pub unsafe trait Growing {}

/// The size that the caller has stated.
///
/// # Safety
///
/// `start` is null, or its size can be read.
unsafe fn stated_size<T: Growing>(start: *const T, name: &'static str) -> Result<usize, Failure> {
    if start.is_null() {
        return Err(Failure::Null(name));
    }
    // SAFETY: it is not null, and starts with a size.
    let size = unsafe { start.cast::<usize>().read() };
    if size > SIZE_BYTES { Ok(size) } else { Err(Failure::Input { name, error: UNSET }) }
}

/// The caller's struct, with zero in the fields that it lacks. Those that only it has must be zero, which is a default.
///
/// # Safety
///
/// `start` is null, or as many bytes as it states can be read.
pub unsafe fn read<T: Growing>(start: *const T, name: &'static str) -> Result<T, Failure> {
    // SAFETY: passed on to the caller.
    let size = unsafe { stated_size(start, name) }?;
    if size > MOST_INPUT_BYTES {
        return Err(Failure::Input { name, error: UNSET });
    }
    // SAFETY: the caller vouches for this many bytes.
    let bytes = unsafe { core::slice::from_raw_parts(start.cast::<u8>(), size) };
    let (known, unknown) = bytes.split_at(size.min(size_of::<T>()));
    if unknown.iter().any(|&byte| byte != 0) {
        return Err(Failure::Input { name, error: TOO_NEW });
    }
    let mut value = MaybeUninit::<T>::zeroed();
    // SAFETY: the bytes fit, and any bytes are a valid `T`.
    unsafe {
        value.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(known.as_ptr(), known.len());
        Ok(value.assume_init())
    }
}

/// Runs one call, and stores its cause and as much of its result as the caller's struct has room for.
///
/// # Safety
///
/// Each pointer is null or can be written: `result` for as many bytes as it states.
pub unsafe fn deliver<T: Growing>(
    result: *mut T,
    cause: *mut Cause,
    work: impl FnOnce() -> Result<Outcome<T>, Failure>,
) -> c_int {
    // SAFETY: passed on to the caller.
    let room = unsafe { stated_size(result, "result") };
    let filled = room.as_ref().map_or(0, |&room| room.min(size_of::<T>()));
    // SAFETY: there is a value only if the size was read, and both structs have `filled` bytes.
    let store = |value: T| unsafe {
        result.cast::<u8>().copy_from_nonoverlapping((&raw const value).cast(), filled);
        result.cast::<usize>().write(filled);
    };
    // SAFETY: passed on to the caller.
    unsafe { conclude(room.and_then(|_| work()), store, cause) }
}
