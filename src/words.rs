//! Memory for the kernel, taken straight from the system.

use crate::Error;
use memmap2::MmapMut;
use std::ops::{Deref, DerefMut};

const HUGE_PAGE_BYTES: usize = 2 << 20;
/// Work that asks for no more than this touches too little of it to pay for clearing a huge page.
const SMALL_BYTES: usize = 8 << 20;

/// Words that start as zeros. The system clears each page when it is first touched, so the rest cost nothing.
pub(crate) struct Words {
    pages: MmapMut,
    count: usize,
}

impl Words {
    pub fn new(count: usize) -> Result<Self, Error> {
        let bytes = (count * size_of::<u64>()).next_multiple_of(HUGE_PAGE_BYTES);
        let pages = MmapMut::map_anon(bytes)
            .map_err(|cause| Error::failed(format!("a workspace of {} MB could not be had: {cause}", bytes >> 20)))?;
        if bytes > SMALL_BYTES {
            // The first touches of small pages take a twentieth of a large computation. The system may refuse.
            #[cfg(target_os = "linux")]
            let _ = pages.advise(memmap2::Advice::HugePage);
        }
        Ok(Self { pages, count })
    }
}

impl Deref for Words {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        &bytemuck::cast_slice(&self.pages)[..self.count]
    }
}

impl DerefMut for Words {
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut bytemuck::cast_slice_mut(&mut self.pages)[..self.count]
    }
}
