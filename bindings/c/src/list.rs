//! Results whose number is not known before the call, in an array of the caller's.

use crate::growing::Growing;
use crate::status::{Failure, Outcome};
use core::mem::MaybeUninit;

/// What a list holds.
#[repr(C)]
pub struct ListResult {
    /// The sizeof of this struct.
    pub size: usize,
    /// The number of entries, with those that found no room.
    pub count: usize,
}

// SAFETY: two sizes.
unsafe impl Growing for ListResult {}

/// The forecast for a call that gives a long list.
#[repr(C)]
pub struct ListCost {
    /// CPU time on a 3 GHz core, to a factor of about three.
    pub seconds: f64,
    /// The size of workspace to provide.
    pub workspace_bytes: usize,
    /// The number of entries to make room for, with a margin. Those that are not needed are never touched.
    pub capacity: usize,
}

/// The caller's array, which keeps the first entries and counts them all.
pub struct List<'a, T> {
    room: &'a mut [MaybeUninit<T>],
    count: usize,
}

impl<T> List<'_, T> {
    /// # Safety
    ///
    /// `start` is null, or points to `capacity` entries that nothing else uses during the call.
    pub unsafe fn borrow(start: *mut T, capacity: usize) -> Result<Self, Failure> {
        let room = match capacity {
            0 => &mut [],
            _ if start.is_null() => return Err(Failure::Null("list")),
            // SAFETY: the caller vouches for the memory, and `MaybeUninit` asks nothing of its contents.
            _ => unsafe { core::slice::from_raw_parts_mut(start.cast(), capacity) },
        };
        Ok(Self { room, count: 0 })
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    pub fn push(&mut self, entry: T) {
        if let Some(place) = self.room.get_mut(self.count) {
            place.write(entry);
        }
        self.count += 1;
    }

    pub fn finish(self) -> Outcome<ListResult> {
        Outcome {
            value: ListResult { size: size_of::<ListResult>(), count: self.count },
            caveat: (self.count > self.room.len()).then_some(Failure::ShortList { needed: self.count }),
        }
    }
}
