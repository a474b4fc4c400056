//! A partial sum.

use crate::accuracy::{Size, Uncertain};
use crate::number::Wide;
use crate::spectrum::{PerQuantity, Value, Work};

/// What some modes add to each quantity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tally {
    pub sums: PerQuantity<Value>,
    /// The sum of the terms' sizes, and the error of the sum, as shares of the quantity's budget.
    pub(super) shares: PerQuantity<Uncertain>,
    pub work: Work,
}

impl Tally {
    pub(super) fn empty<T: Copy>(quantities: &PerQuantity<T>) -> Self {
        Self {
            sums: quantities.map(|_| Value { re: Wide::ZERO, im: Wide::ZERO }),
            shares: quantities.map(|_| Uncertain::ZERO),
            work: Work::default(),
        }
    }

    pub(super) fn add(&mut self, sums: &[Value], shares: &[Uncertain], work: Work) {
        for (total, value) in self.sums.iter_mut().zip(sums) {
            total.re.accumulate(&value.re);
            // Most quantities are real.
            if !value.im.is_zero() {
                total.im.accumulate(&value.im);
            }
        }
        for (total, share) in self.shares.iter_mut().zip(shares) {
            *total = *total + *share;
        }
        self.work = self.work + work;
    }

    /// Adds to each quantity's error a share of its budget, for terms that were left out.
    pub(super) fn charge(&mut self, share: Size) {
        for total in self.shares.iter_mut() {
            total.error = total.error + share;
        }
    }
}
