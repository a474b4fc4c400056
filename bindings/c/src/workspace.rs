//! What a call needs from its caller.

use crate::status::Failure;
use core::ffi::c_void;

/// A thread with this much free stack can make any call. Most need far less.
pub const EMRI_FLUX_STACK_BYTES: usize = 8 << 20;

/// The forecast covers the largest batch of modes. Below this, tables that could be reused might not be kept.
const FEWEST_WORDS: usize = 1 << 20;

/// The forecast for a call.
#[repr(C)]
pub struct Cost {
    /// CPU time on a 3 GHz core, to a factor of about three.
    pub seconds: f64,
    /// The size of workspace to provide.
    pub workspace_bytes: usize,
}

impl Cost {
    pub fn new(seconds: f64, words: usize) -> Self {
        Self { seconds, workspace_bytes: words.max(FEWEST_WORDS).saturating_mul(size_of::<u64>()) }
    }
}

/// The whole words among `bytes` bytes of any alignment.
///
/// # Safety
///
/// `workspace` is null, or points to `bytes` bytes that nothing else uses during the call.
pub unsafe fn borrow_words<'a>(workspace: *mut c_void, bytes: usize) -> Result<&'a mut [u64], Failure> {
    if workspace.is_null() {
        return Err(Failure::Null("workspace"));
    }
    // SAFETY: the caller vouches for the memory, every pattern of bits is a word, and the kernel writes before it reads.
    Ok(unsafe { core::slice::from_raw_parts_mut(workspace.cast::<u8>(), bytes).align_to_mut() }.1)
}
