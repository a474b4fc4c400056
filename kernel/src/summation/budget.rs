//! Sharing the error that each total may have among its modes, and judging the result.

use super::retry::Allowance;
use super::tally::Tally;
use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::spectrum::PerQuantity;

/// How often a sum is done, each time with a tighter budget, before it is given up.
const MOST_ROUNDS: u32 = 4;

/// How many of each a sum is expected to have. A wrong guess costs time, but no accuracy.
#[derive(Clone, Copy)]
pub(crate) struct Census {
    pub modes: f64,
    pub rows: f64,
    pub bands: f64,
}

/// The error that each total may have, and the shares of that which its parts may take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Budget {
    /// What is asked of each total, relative to itself.
    tolerance: Tolerance,
    /// The absolute error for each quantity. It follows from a guess at the total, whose terms may cancel.
    pub(super) errors: PerQuantity<Size>,
    /// The least of those errors, relative to the first guess.
    pub(super) depth: Size,
    /// The share for the error of one mode, and the factor on that for a mode which counts.
    pub(super) mode: Size,
    leniency: Size,
    /// The share for what one sweep of a row leaves out.
    pub(super) row: Size,
    /// The share for what one sweep of a band leaves out, and for a band that is left out.
    pub(super) band: Size,
    /// What each term must be right to of itself, however little it counts.
    own: Option<Tolerance>,
    /// Whether each batch must also agree with a second run.
    pub(super) is_confirmed: bool,
    pub(super) cutoff: Option<Cutoff>,
    round: u32,
}

/// The quantities from `first` on fall faster than the others, and are summed only to the multipole l. Their tails
/// from there are charged to their errors. The l is a guess, and moves on for as long as those tails are too large.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cutoff {
    pub first: usize,
    pub l: u32,
}

/// What becomes of a finished sum.
pub(crate) enum Verdict {
    /// Every total has its digits. This is the largest relative error.
    Accepted(Size),
    /// The sum must be done again.
    Again(Budget),
}

impl Census {
    /// Two batches more than were foreseen, which is all there is to a short sum.
    const SPARE_MODES: f64 = 16.0;

    /// A sum over the bands up to about `l_max`.
    pub fn of_multipoles(modes: f64, l_max: u32, rows_per_band: f64) -> Self {
        let bands = f64::from(l_max + 2) * f64::from(l_max + 2);
        Self { modes: modes + Self::SPARE_MODES, rows: bands * rows_per_band, bands }
    }

    /// A sum over the few rows of one band.
    pub fn of_one_band(modes: f64) -> Self {
        Self { modes: modes + Self::SPARE_MODES, rows: 3.0, bands: 1.0 }
    }
}

impl Budget {
    /// The budget for totals of about the size of `guesses`. One that is [`Size::UNBOUNDED`] may have any error.
    pub fn new(tolerance: Tolerance, guesses: &PerQuantity<Size>, census: Census) -> Self {
        let depth = tolerance.size() / margin::GUESSED_TOTAL;
        Self {
            tolerance,
            errors: guesses.map(|&guess| guess * depth),
            depth,
            mode: margin::SHARE_OF_MODES / census.modes,
            leniency: margin::leniency(census.modes),
            row: margin::SHARE_OF_SWEEPS / census.rows,
            band: margin::SHARE_OF_SWEEPS / census.bands,
            own: None,
            is_confirmed: false,
            cutoff: None,
            round: 0,
        }
    }

    pub fn with_own_digits(self, own: Option<Tolerance>) -> Self {
        Self { own, ..self }
    }

    pub fn ending_at(self, cutoff: Option<Cutoff>) -> Self {
        Self { cutoff, ..self }
    }

    /// The budget of the quantities that are left beyond the cutoff, if the multipole l lies there.
    pub fn beyond_cutoff(&self, l: u32) -> Option<Self> {
        let cutoff = self.cutoff.filter(|cutoff| l > cutoff.l)?;
        Some(Self { errors: self.errors[..cutoff.first].iter().copied().collect(), ..*self })
    }

    /// The error that one mode's term of a quantity may have.
    pub(super) fn allowance(&self, quantity: usize) -> Allowance {
        let even = self.errors[quantity] * self.mode;
        Allowance {
            least: even * self.leniency.min(margin::NEGLIGIBLE_TERM),
            most: even * self.leniency,
            own: self.own,
        }
    }

    /// The most by which one mode's term is out, or that one has which is left out of a multipole that is summed.
    pub fn of_one_mode(&self, quantity: usize) -> Size {
        self.errors[quantity] * (self.mode * self.leniency).max(self.row).max(self.band)
    }

    /// The same for guesses that may be far too large, with each batch confirmed by a second run.
    pub(super) fn wary(self) -> Self {
        let errors = self.errors.map(|&error| error / margin::GUESSED_BY_ONE_TERM);
        Self {
            errors,
            depth: self.depth / margin::GUESSED_BY_ONE_TERM,
            leniency: Size::ONE,
            is_confirmed: true,
            ..self
        }
    }

    /// Accepts the totals if each error is within the tolerance of its size, or tightens the budget of those that are not.
    pub fn judge(&self, tally: &Tally, sizes: &[Size]) -> Result<Verdict, Error> {
        let is_free = |q: usize| self.errors[q] * Size::VANISHING > Size::ONE;
        let relative = self
            .errors
            .each(|q| if is_free(q) { Size::ZERO } else { tally.shares[q].error * self.errors[q] / sizes[q] });
        let worst = relative.iter().copied().fold(Size::ZERO, Size::max);
        if worst <= self.tolerance.size() {
            return Ok(Verdict::Accepted(worst));
        }
        let is_lost = |error: Size| !(error * margin::LOST_TOTAL < Size::ONE);
        if self.round + 1 == MOST_ROUNDS {
            return Err(Error::Failed(match is_lost(worst) {
                true => "the modes cancel completely: the sum is zero, or has no digits that can be trusted",
                false => "the error of the mode sum stays above the digits asked",
            }));
        }
        let tightening = relative.map(|&error| match is_lost(error) {
            // Such a total gives no hint of how small it is, so each round looks twice as deep.
            true => (margin::BLIND_ROUND / self.tolerance.size()).power(f64::from(1 << self.round)),
            false => (error * margin::NEXT_ROUND / self.tolerance.size()).max(Size::ONE),
        });
        Ok(Verdict::Again(Self {
            errors: self.errors.each(|q| self.errors[q] / tightening[q]),
            depth: self.depth / tightening.iter().copied().fold(Size::ONE, Size::max),
            leniency: Size::ONE,
            round: self.round + 1,
            ..*self
        }))
    }
}
