//! The sweep along one index, outward from its peak until the rest is negligible.

use super::tail::{Course, Tails};
use crate::accuracy::{Size, Sizes, Uncertain, margin};
use crate::spectrum::{Axis, PerQuantity};
use crate::{Error, limits};
use core::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Up,
    Down,
}

/// The terms of some neighbouring values of the index.
pub(super) struct Stretch<Hint> {
    /// Each term as a share of its quantity's budget.
    pub shares: PerQuantity<Uncertain<Sizes>>,
    /// What the stretch that comes next may want to know.
    pub hint: Hint,
}

/// What a sweep adds up.
pub(super) trait Summand {
    type Hint;

    /// The most values that one stretch takes.
    const LENGTH: i32;

    /// Adds a stretch, which lies in some direction from an earlier one unless it is the first.
    fn add(&mut self, values: Range<i32>, from: Option<(&Self::Hint, Direction)>)
    -> Result<Stretch<Self::Hint>, Error>;

    /// Makes the errors of the terms to come smaller by a factor.
    fn tighten(&mut self, factor: Size);

    /// Says where a failure arose.
    fn blame(&self, value: i32, error: Error) -> Error;
}

/// Sums an axis until what is left on each side is below the share `threshold`, and gives a bound on all that is left.
pub(super) fn sweep<S: Summand>(axis: &Axis, threshold: Size, summand: &mut S) -> Result<Size, Error> {
    let (lowest, highest) = (*axis.span.start(), *axis.span.end());
    let upward_from = |start: i32| start..(start + S::LENGTH - 1).min(highest) + 1;
    let add = |summand: &mut S, values: Range<i32>, from: Option<(&S::Hint, Direction)>| {
        if values.start < -limits::MAX_N || values.end > limits::MAX_N {
            return Err(summand.blame(
                values.start,
                Error::Failed("the sum over harmonics has not converged at the limit of 1000000"),
            ));
        }
        summand.add(values, from)
    };
    let middle = upward_from((axis.peak - (S::LENGTH - 1) / 2).min(highest - (S::LENGTH - 1)).max(lowest));
    let centre = add(summand, middle.clone(), None)?;
    let mut left_out = Size::ZERO;
    for direction in [Direction::Up, Direction::Down] {
        let is_past_the_lobes = |value: i32| match direction {
            Direction::Up => value > *axis.lobes.end(),
            Direction::Down => value < *axis.lobes.start(),
        };
        let mut tails = Tails::new(&centre.shares, axis.lobe_length, S::LENGTH as usize);
        let (mut values, mut latest) = (middle.clone(), None);
        // The limit on the index ends this loop.
        loop {
            let stretch: &Stretch<S::Hint> = latest.as_ref().unwrap_or(&centre);
            let (edge, end, next) = match direction {
                Direction::Up => (values.end - 1, highest, upward_from(values.end)),
                Direction::Down => (values.start, lowest, (values.start - S::LENGTH).max(lowest)..values.start),
            };
            if edge == end {
                break;
            }
            let among_the_lobes = values.clone().filter(|&value| !is_past_the_lobes(value)).count();
            let is_reversed = direction == Direction::Down;
            tails.extend(&stretch.shares, Course { count: values.len(), among_the_lobes, is_reversed });
            if is_past_the_lobes(edge) && tails.are_below(threshold) {
                // The whole threshold is charged, since an isolated zero can make the last block look too small.
                left_out = left_out + threshold;
                break;
            }
            // Terms that are all error stay as large as their errors may be, however far the sweep goes.
            if tails.take_stuck(threshold) {
                summand.tighten(margin::STUCK_SWEEP);
            }
            latest = Some(add(summand, next.clone(), Some((&stretch.hint, direction)))?);
            values = next;
        }
    }
    Ok(left_out)
}
