//! What a call needs from its caller.

use crate::clearing::on_cleared_part;
use crate::status::Failure;
use core::ffi::c_void;
use core::mem::MaybeUninit;
use emri_flux_kernel::Error;

/// A thread with this much free stack can make any call. Most need far less.
pub const EMRI_FLUX_STACK_BYTES: usize = 8 << 20;

/// The forecast covers the largest batch of modes. Below this, tables that could be reused might not be kept.
const FEWEST_WORDS: usize = 1 << 20;

/// Enough for the cheapest calls, and cleared in a few hundredths of their time.
const FEWEST_CLEARED_WORDS: usize = 1 << 15;

/// The words to clear for each second that a call is forecast to take. Clearing them takes under a hundredth of that.
const CLEARED_WORDS_PER_SECOND: f64 = 5e6;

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

    /// The words of a first attempt: as many of the forecast's as are cheap to clear beside the call itself.
    fn first_words(&self) -> usize {
        ((self.seconds * CLEARED_WORDS_PER_SECOND) as usize).min(self.workspace_bytes / size_of::<u64>())
    }
}

/// The caller's memory, which may never have been written.
pub struct Workspace<'a>(&'a mut [MaybeUninit<u64>]);

impl Workspace<'_> {
    /// The whole words among `bytes` bytes of any alignment.
    ///
    /// # Safety
    ///
    /// `start` is null, or points to `bytes` bytes that nothing else uses during the call.
    pub unsafe fn borrow(start: *mut c_void, bytes: usize) -> Result<Self, Failure> {
        if start.is_null() {
            return Err(Failure::Null("workspace"));
        }
        // SAFETY: the caller vouches for the memory, and `MaybeUninit` asks nothing of its contents.
        Ok(Self(unsafe { core::slice::from_raw_parts_mut(start.cast::<MaybeUninit<u8>>(), bytes).align_to_mut() }.1))
    }

    /// Runs `work` on a part that is sized from the forecast, and on larger parts while it asks for more.
    ///
    /// A forecast that failed is no verdict on the call: `work` gives its own.
    pub fn run<R>(
        self,
        forecast: Result<Cost, Error>,
        work: impl FnMut(&mut [u64]) -> Result<R, Error>,
    ) -> Result<R, Error> {
        self.run_with_more(forecast, 0, work)
    }

    /// The same, with `more_words` in the first part for work that is sure to need them.
    pub fn run_with_more<R>(
        self,
        forecast: Result<Cost, Error>,
        more_words: usize,
        work: impl FnMut(&mut [u64]) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let first = forecast.map_or(0, |cost| cost.first_words()).max(FEWEST_CLEARED_WORDS);
        on_cleared_part(self.0, first.saturating_add(more_words), work, |result| {
            matches!(result, Err(Error::Workspace))
        })
    }
}
