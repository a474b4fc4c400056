//! When a sweep may end.
//!
//! Spectra have zeros and lobes, so single terms say little. The sweep compares blocks of terms about as long as a lobe,
//! and ends once a block is negligible and smaller than the one before it.

use crate::accuracy::{Size, Uncertain, margin};

/// The last two blocks of one quantity's terms.
#[derive(Clone, Copy)]
pub(super) struct Tail {
    length: usize,
    filled: usize,
    open: Uncertain,
    before: Size,
    /// How many blocks in a row, past the lobes, have been lost in their errors.
    pub lost_blocks: u32,
    /// A bound on all that lies beyond the last whole block.
    pub rest: Size,
}

impl Tail {
    pub fn new(lobe_length: usize) -> Self {
        Self {
            length: lobe_length,
            filled: 0,
            open: Uncertain::ZERO,
            before: Size::ZERO,
            lost_blocks: 0,
            rest: Size::UNBOUNDED,
        }
    }

    /// Takes the next term.
    pub fn push(&mut self, term: Uncertain, is_past_the_lobes: bool) {
        self.open = if self.filled == 0 { term } else { self.open + term };
        self.filled += 1;
        if self.filled < self.length {
            return;
        }
        let block = self.open.at_most();
        // A block that is lost in rounding shows no trend. It has cancelled, and the next will cancel more. Nor does one
        // that symmetry makes zero.
        let is_lost = self.open.size < self.open.error * margin::LOST_BLOCK || block < Size::VANISHING;
        self.rest = match block / self.before {
            _ if is_lost && is_past_the_lobes => block * margin::LOST_BLOCK,
            ratio if !is_lost && ratio < margin::SLOWEST_FALL => {
                block * (ratio.geometric_series() * margin::SWEEP_TAIL).max(Size::ONE)
            }
            _ => Size::UNBOUNDED,
        };
        self.lost_blocks = if is_lost && is_past_the_lobes { self.lost_blocks + 1 } else { 0 };
        (self.filled, self.before) = (0, block);
    }
}
