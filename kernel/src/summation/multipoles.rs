//! The sum over bands, in a fixed order so that the digits do not depend on how the work was shared.

use super::budget::Budget;
use super::tally::Tally;
use crate::accuracy::{Size, margin};
use crate::spectrum::{Band, PerQuantity};
use crate::{Error, limits};

const FIRST_BAND: Band = Band { l: 2, m: 2 };

/// One round of a sum. It asks for bands with l rising and m falling, and leaves out those that cannot matter.
pub(crate) struct Multipoles {
    pub budget: Budget,
    pub tally: Tally,
    /// `None` once the sum has converged, and while it is paused.
    pub expected: Option<Band>,
    /// The band before which it has paused, because its budget has changed.
    paused: Option<Band>,
    /// The highest multipole that is complete.
    pub l_max: u32,
    /// Whether the sum ends with its first multipole, which is enough for a guess.
    is_guess: bool,
    /// The lowest m that is still computed: at fixed m the terms fall steeply with l.
    floor: i32,
    /// The lowest m that counted, in each multipole.
    lowest_counted: Recent<i32>,
    /// The share of each multipole in each quantity's budget.
    shares: PerQuantity<Recent<Size>>,
}

/// Something of the multipole in hand, and of the two before it.
#[derive(Clone, Copy)]
struct Recent<T> {
    latest: T,
    before: T,
    earlier: T,
}

impl<T: Copy> Recent<T> {
    fn all(value: T) -> Self {
        Self { latest: value, before: value, earlier: value }
    }

    fn then(self, latest: T) -> Self {
        Self { latest, before: self.latest, earlier: self.before }
    }
}

impl Recent<Size> {
    /// A bound on all the multipoles to come, as a geometric series.
    fn tail(&self) -> Size {
        let older_ratio = if self.earlier > Size::ZERO { self.before / self.earlier } else { Size::ZERO };
        match (self.latest / self.before).max(older_ratio) {
            ratio if ratio < Size::ONE => {
                self.latest * ratio.max(margin::STEEPEST_MULTIPOLES) / (1.0 - ratio.to_f64()) * margin::MULTIPOLE_TAIL
            }
            _ => self.latest * margin::RISING_MULTIPOLES,
        }
    }
}

impl Multipoles {
    /// An empty sum over the bands with m from l down to −l, or to `lowest_m`.
    pub fn new(budget: Budget, lowest_m: i32) -> Self {
        Self {
            budget,
            tally: Tally::empty(&budget.errors),
            expected: Some(FIRST_BAND),
            paused: None,
            l_max: FIRST_BAND.l,
            is_guess: false,
            floor: lowest_m,
            lowest_counted: Recent::all(i32::MIN).then(FIRST_BAND.m),
            shares: budget.errors.map(|_| Recent::all(Size::ZERO)),
        }
    }

    /// The same for a guess, which sums the first multipole alone and charges nothing for the rest.
    pub fn guessing(self, is_guess: bool) -> Self {
        Self { is_guess, ..self }
    }

    /// The band after `band` that may be needed.
    pub fn after(&self, Band { l, m }: Band) -> Band {
        if m > self.floor.max(-(l as i32)) {
            Band { l, m: m - 1 }
        } else {
            Band { l: l.saturating_add(1), m: l.saturating_add(1) as i32 }
        }
    }

    /// Adds the expected band.
    pub fn add(&mut self, tally: &Tally) -> Result<(), Error> {
        let Some(band) = self.expected else { return Ok(()) };
        self.tally.add(&tally.sums, &tally.shares, tally.work);
        for (multipole, share) in self.shares.iter_mut().zip(tally.shares.iter()) {
            multipole.latest = multipole.latest + share.size;
        }
        if tally.shares.iter().any(|share| share.size > self.budget.band) {
            self.lowest_counted.latest = band.m;
        }
        let next = self.after(band);
        self.expected = Some(next);
        if next.l > band.l { self.close_multipole(band) } else { Ok(()) }
    }

    fn close_multipole(&mut self, last: Band) -> Result<(), Error> {
        // Each m that is dropped was negligible twice running; the same bound covers all its higher multipoles.
        let floor = self.lowest_counted.latest.min(self.lowest_counted.before);
        if floor > last.m {
            self.tally.charge(self.budget.band * f64::from(floor - last.m + 1));
            self.floor = floor;
        }
        self.l_max = last.l;
        let tails = self.shares.map(Recent::tail);
        let can_end_from = |first: usize| tails[first..].iter().all(|&tail| tail < margin::SHARE_OF_MULTIPOLES);
        let has_converged = last.l > FIRST_BAND.l && can_end_from(0);
        let first_to_end = match self.budget.cutoff.as_mut().filter(|cutoff| cutoff.l == last.l) {
            _ if has_converged => Some(0),
            Some(cutoff) if can_end_from(cutoff.first) => Some(cutoff.first),
            // Bands that were worked ahead lack the quantities which must now go on.
            Some(cutoff) => {
                (cutoff.l, self.paused) = (cutoff.l + 1, self.expected.take());
                None
            }
            None => None,
        };
        for (share, &tail) in self.tally.shares.iter_mut().zip(tails.iter()).skip(first_to_end.unwrap_or(tails.len())) {
            share.error = share.error + tail;
        }
        if has_converged || self.is_guess {
            self.expected = None;
        } else if last.l == limits::MAX_L {
            return Err(Error::Failed("the sum over l has not converged at the limit of l = 2000"));
        }
        self.lowest_counted = self.lowest_counted.then(last.l as i32 + 1);
        self.shares = self.shares.map(|shares| shares.then(Size::ZERO));
        Ok(())
    }

    /// Goes on after a pause, and says whether there was one.
    pub fn resume(&mut self) -> bool {
        self.paused.take().map(|band| self.expected = Some(band)).is_some()
    }

    /// Roughly how much of the work is done, from 0 to 1. `l_guess` serves until the multipoles show their fall.
    pub fn progress(&self, l_guess: u32) -> f64 {
        let Some(Band { l, m }) = self.expected.or(self.paused) else { return 1.0 };
        // The multipoles fall geometrically, so the last one's part of the total tells how far l has come.
        let level = self.shares.iter().map(|shares| shares.before).fold(Size::ZERO, Size::max) * self.budget.depth;
        let multipoles = match l.checked_sub(FIRST_BAND.l + 1) {
            Some(steps @ 1..) if level < Size::ONE => f64::from(steps) * self.budget.depth.bits() / level.bits(),
            _ => f64::from(l_guess),
        };
        let done = f64::from(l - FIRST_BAND.l) + f64::from(l as i32 - m) / f64::from(2 * l + 1);
        // Only a sum that has converged is done.
        (done / (multipoles + 1.0)).min(0.99)
    }
}
