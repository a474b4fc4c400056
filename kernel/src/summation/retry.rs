//! The one retry loop: a batch is repeated with more bits or samples until it is as accurate as is demanded.

use crate::Error;
use crate::accuracy::{Size, Sizes, Tolerance, margin};
use crate::spectrum::{Batch, Effort, Lattice, Modes, Outcome, PerQuantity, Terms, Value};

const MOST_ATTEMPTS: u32 = 16;

/// How accurate each term of a batch must be.
#[derive(Clone, Copy)]
pub(crate) enum Demand<'a> {
    /// Within an allowance for each quantity. The bounds must show it and, if `is_confirmed`, a second run too.
    Absolute { allowances: &'a [Allowance], is_confirmed: bool },
    /// To its own digits, by the bounds and by a second run.
    Relative(Tolerance),
}

/// The error that one term of a sum may have.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    /// Between these a term may be out by its own size, so that a sweep still sees the terms fall.
    pub least: Size,
    pub most: Size,
    /// What it must be right to of itself, however little it counts.
    pub own: Option<Tolerance>,
}

impl Allowance {
    pub fn of(&self, terms: &Terms) -> Sizes {
        let size = terms.size();
        let error = size.max(self.least).min(self.most);
        self.own.map_or(error, |own| own.of(size).min(error))
    }
}

impl Demand<'_> {
    /// The error that each mode's term may have.
    fn allowed(&self, quantity: usize, terms: &Terms) -> Sizes {
        match self {
            Self::Absolute { allowances, .. } => allowances[quantity].of(terms),
            Self::Relative(tolerance) => tolerance.of(terms.size()),
        }
    }

    /// What each term must be right to of itself.
    fn own(&self, quantity: usize) -> Option<Tolerance> {
        match self {
            Self::Absolute { allowances, .. } => allowances[quantity].own,
            Self::Relative(tolerance) => Some(*tolerance),
        }
    }

    /// The factor by which the tolerance must tighten for one quantity's terms, or `None` if they will do.
    fn shortfall(&self, quantity: usize, terms: &Terms, batch: &Batch, effort: Effort, attempt: u32) -> Option<Size> {
        let (amplitude, allowed) = (&terms.amplitude, self.allowed(quantity, terms));
        let excess = |size: Sizes| amplitude.error / terms.amplitude_error(size, allowed);
        let at_most = amplitude.size + amplitude.error;
        let worst = |excess: Sizes| (0..batch.count).map(|mode| excess.of_mode(mode)).fold(Size::ZERO, Size::max);
        let shortfall = worst(excess(at_most));
        if shortfall <= Size::ONE {
            return None;
        }
        let is_lost = !(worst(amplitude.error / amplitude.size) * margin::LOST_AMPLITUDE < Size::ONE);
        let blindly = self.own(quantity).map(|own| (own.size() * effort.tolerance.size().sqrt()).recip());
        Some(match (self, blindly) {
            _ if !shortfall.is_known() => blind_step(effort),
            // An amplitude that is lost in rounding gives no hint of how much smaller it is.
            (Self::Relative(_), Some(blindly)) if is_lost => blindly,
            (_, Some(blindly)) if is_lost => shortfall.max(blindly),
            // It is likely to be as small as was foreseen, and then needs fewer bits than its error suggests.
            (Self::Absolute { .. }, _) if attempt == 0 => {
                let foreseen = amplitude.envelope * amplitude.survival * margin::FORESEEN_AMPLITUDE;
                let seen =
                    |mode| Some(amplitude.size.of_mode(mode)).filter(|&size| size > amplitude.error.of_mode(mode));
                worst(excess(at_most.min(foreseen).max(Sizes::from_fn(|mode| seen(mode).unwrap_or(Size::ZERO)))))
            }
            _ => shortfall,
        })
    }

    fn is_confirmed(&self) -> bool {
        !matches!(self, Self::Absolute { is_confirmed: false, .. })
    }

    /// Whether the sums of two runs differ by no more than both may be out.
    fn agrees(&self, outcome: &Outcome, sums: &[Value], earlier: &[Value], batch: &Batch) -> bool {
        (outcome.terms.iter().zip(sums.iter().zip(earlier)).enumerate()).all(|(q, (terms, (&now, &before)))| {
            let difference = now - before;
            (difference.re.is_zero() && difference.im.is_zero())
                || Size::of_modulus(&difference) < self.allowed(q, terms).total(batch.count) * 2.0
        })
    }
}

/// The tightening for numbers that were too narrow to give any bound: more than twice the bits.
fn blind_step(effort: Effort) -> Size {
    margin::BLIND_ATTEMPT / effort.tolerance.size()
}

/// The effort of the run that confirms another. It has other samples and longer series, and so other errors.
pub(crate) fn confirming(effort: Effort) -> Effort {
    Effort {
        tolerance: effort.tolerance / margin::CONFIRMING_RUN,
        oversampling: effort.oversampling * margin::CONFIRMING_SAMPLES,
        hope: Size::ONE,
    }
}

/// Repeats a batch, starting with `effort`, until it meets `demand`. It leaves in `effort` what that took.
pub(crate) fn settle(
    lattice: &dyn Lattice,
    modes: &mut dyn Modes,
    batch: &Batch,
    effort: &mut Effort,
    demand: &Demand,
) -> Result<Outcome, Error> {
    let blame = |error| lattice.indices(batch.row, batch.first).blame(error);
    let mut earlier: Option<PerQuantity<Value>> = None;
    for attempt in 0..MOST_ATTEMPTS {
        let Some(outcome) = modes.attempt(batch, *effort).map_err(blame)? else {
            effort.tolerance = effort.tolerance / blind_step(*effort);
            continue;
        };
        let shortfalls = outcome.terms.iter().enumerate();
        let shortfalls = shortfalls.filter_map(|(q, terms)| demand.shortfall(q, terms, batch, *effort, attempt));
        let shortfall = shortfalls.reduce(Size::max);
        if let Some(shortfall) = shortfall {
            // An attempt can come out far better than was asked, which the next need not, or worse for its numbers.
            let achieved =
                outcome.terms.iter().map(|terms| (terms.amplitude.error / terms.amplitude.envelope).largest());
            let achieved = Tolerance::new(achieved.fold(Size::ZERO, Size::max) * margin::USUAL_SLACK);
            let tighter = (effort.tolerance * outcome.shortage).tightest(achieved)
                / (shortfall.max(margin::RETRY) * margin::retry(attempt));
            (effort.tolerance, effort.hope) = (tighter.tightest(effort.tolerance), Size::ONE);
        }
        if outcome.is_aliased {
            effort.oversampling *= margin::ALIASED_SAMPLES;
        }
        if shortfall.is_some() || outcome.is_aliased {
            continue;
        }
        if !demand.is_confirmed()
            || earlier.as_ref().is_some_and(|earlier| demand.agrees(&outcome, modes.sums(), earlier, batch))
        {
            return modes.accepted(batch).map(|()| outcome).map_err(blame);
        }
        (earlier, *effort) = (Some(modes.sums().iter().copied().collect()), confirming(*effort));
    }
    Err(blame(Error::Failed("more digits and samples did not settle the source integral")))
}
