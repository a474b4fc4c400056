//! When a sweep may end.
//!
//! Spectra have zeros and lobes, so single terms say little. The sweep compares blocks of terms about as long as a lobe,
//! and ends once a block is negligible and smaller than the one before it.

use crate::accuracy::{Size, Sizes, Uncertain, margin};
use crate::spectrum::PerQuantity;

/// The tails of all the quantities on one side of a sweep.
pub(super) struct Tails {
    leading: PerQuantity<Tail>,
    /// Blocks that start half a block later, and so can end a sweep that much sooner than the next of the others.
    staggered: Option<PerQuantity<Tail>>,
}

/// Which terms of a stretch come in turn.
#[derive(Clone, Copy)]
pub(super) struct Course {
    pub count: usize,
    /// How many of the first are not past the lobes.
    pub among_the_lobes: usize,
    pub is_reversed: bool,
}

/// The last two whole blocks of one quantity's terms, and the block that is still open.
#[derive(Clone, Copy)]
struct Tail {
    length: usize,
    /// How many terms are still to be passed over.
    delay: usize,
    filled: usize,
    open: Uncertain,
    last: Uncertain,
    before: Uncertain,
    is_past_the_lobes: bool,
    /// How many blocks in a row, past the lobes, have been lost in their errors. Only the last two are sure to count.
    lost_blocks: u32,
}

impl Tails {
    /// A sweep takes up to `stretch` terms at once. Blocks that are no longer gain nothing by being staggered.
    pub fn new<T: Copy>(quantities: &PerQuantity<T>, lobe_length: usize, stretch: usize) -> Self {
        let tails = |delay| quantities.map(|_| Tail::new(lobe_length, delay));
        Self { leading: tails(0), staggered: (lobe_length > stretch).then(|| tails(lobe_length / 2)) }
    }

    pub fn extend(&mut self, shares: &[Uncertain<Sizes>], course: Course) {
        let place = |step: usize| if course.is_reversed { course.count - 1 - step } else { step };
        for tails in [&mut self.leading].into_iter().chain(&mut self.staggered) {
            for (tail, shares) in tails.iter_mut().zip(shares) {
                tail.extend(course, |step| shares.of_mode(place(step)));
            }
        }
    }

    /// Whether what is left of each quantity is below a threshold.
    pub fn are_below(&self, threshold: Size) -> bool {
        [&self.leading]
            .into_iter()
            .chain(&self.staggered)
            .any(|tails| tails.iter().all(|tail| tail.is_below(threshold)))
    }

    /// Whether terms that are all error keep a tail above the threshold. If so, it takes another block to say so again.
    pub fn take_stuck(&mut self, threshold: Size) -> bool {
        let mut is_stuck = false;
        for tail in self.leading.iter_mut().filter(|tail| tail.lost_blocks > 1 && !tail.is_below(threshold)) {
            (tail.lost_blocks, is_stuck) = (1, true);
        }
        is_stuck
    }
}

impl Tail {
    fn new(length: usize, delay: usize) -> Self {
        Self {
            length,
            delay,
            filled: 0,
            open: Uncertain::ZERO,
            last: Uncertain::ZERO,
            before: Uncertain::ZERO,
            is_past_the_lobes: false,
            lost_blocks: 0,
        }
    }

    fn extend(&mut self, Course { count, among_the_lobes, .. }: Course, term: impl Fn(usize) -> Uncertain) {
        let mut first = self.delay.min(count);
        self.delay -= first;
        // The blocks before the last two need not be summed.
        if let blocks @ 3.. = (self.filled + count - first) / self.length {
            (first, self.filled) = (first + (blocks - 2) * self.length - self.filled, 0);
        }
        for step in first..count {
            self.open = if self.filled == 0 { term(step) } else { self.open + term(step) };
            self.filled += 1;
            if self.filled == self.length {
                (self.filled, self.before, self.last) = (0, self.last, self.open);
                self.is_past_the_lobes = step >= among_the_lobes;
                self.lost_blocks = if self.is_lost() && self.is_past_the_lobes { self.lost_blocks + 1 } else { 0 };
            }
        }
    }

    /// A block that is lost in rounding shows no trend. It has cancelled, and the next will cancel more. Nor does one
    /// that symmetry makes zero.
    fn is_lost(&self) -> bool {
        self.last.size < self.last.error * margin::LOST_BLOCK || self.last.size < Size::VANISHING
    }

    fn is_below(&self, threshold: Size) -> bool {
        // The bound is never below the last block, which is quicker to compare.
        self.last.size < threshold && self.rest() < threshold
    }

    /// A bound on all that lies beyond the last whole block.
    fn rest(&self) -> Size {
        let block = self.last.at_most();
        if self.is_lost() {
            return if self.is_past_the_lobes { block * margin::LOST_BLOCK } else { Size::UNBOUNDED };
        }
        match block / self.before.at_most() {
            ratio if ratio < margin::SLOWEST_FALL => {
                block * (ratio.geometric_series() * margin::SWEEP_TAIL).max(Size::ONE)
            }
            _ => Size::UNBOUNDED,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tail_is_the_same_whether_its_terms_come_singly_or_together() {
        // The terms fall, rise again, and then sink into their errors.
        let term = |n: usize| Uncertain {
            size: Size::two_to(if (9..14).contains(&n) { n as f64 - 20.0 } else { -(n as f64) }),
            error: Size::two_to(-30.0),
        };
        let course =
            |start, count| Course { count, among_the_lobes: 11usize.saturating_sub(start), is_reversed: false };
        let mut bounded = 0;
        for (length, stretch) in (1..12).flat_map(|length| (1..=8).map(move |stretch| (length, stretch))) {
            let (mut singly, mut together) = (Tail::new(length, length / 2), Tail::new(length, length / 2));
            for start in (0..48).step_by(stretch) {
                (start..start + stretch).for_each(|n| singly.extend(course(n, 1), |_| term(n)));
                together.extend(course(start, stretch), |step| term(start + step));
                assert_eq!(singly.rest(), together.rest(), "blocks of {length}, from {start}");
                assert_eq!(singly.lost_blocks.min(2), together.lost_blocks.min(2));
                bounded += usize::from(together.rest() < Size::ONE);
            }
        }
        assert!(bounded > 500);
    }

    #[test]
    fn a_sweep_ends_at_the_first_whole_block_that_is_negligible_and_falling() {
        let terms_taken = |sizes: &[f64]| {
            let mut tails = Tails::new(&PerQuantity::new((), []), 2, 1);
            sizes.iter().position(|&size| {
                let share = Uncertain { size: size.into(), error: Sizes::ZERO };
                tails.extend(&[share], Course { count: 1, among_the_lobes: 0, is_reversed: false });
                tails.are_below(Size::of(1e-6))
            })
        };
        assert_eq!(terms_taken(&[1.0, 1e-2, 1e-4, 1e-7, 1e-9, 1e-11]), Some(4));
        assert_eq!(terms_taken(&[1.0, 1e-2, 1e-3, 1e-4, 1e-7, 1e-9]), Some(5));
        // Neither one zero ends it, nor small terms that rise.
        assert_eq!(terms_taken(&[1.0, 1e-2, 1e-3, 1e-30, 1e-4, 1e-30, 1e-5]), None);
        assert_eq!(terms_taken(&[1e-20, 1e-19, 1e-18, 1e-17, 1e-16, 1e-15]), None);
    }
}
