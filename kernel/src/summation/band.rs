//! The sum over one band: a sweep over its rows, each of which is a sweep over batches of harmonics.

use super::budget::{Budget, Census, Verdict};
use super::retry::{Allowance, Demand, settle};
use super::sweep::{Direction, Stretch, Summand, sweep};
use super::tally::Tally;
use crate::Error;
use crate::accuracy::{Bounds, Size, Sizes, Tolerance, Uncertain, margin};
use crate::number::LANES;
use crate::spectrum::{Band, Batch, Effort, Lattice, Modes, PerQuantity, Row, Terms};
use core::ops::Range;

/// What a band adds to each quantity, to the accuracy that the budget asks of it.
pub(crate) fn sum_band(
    lattice: &dyn Lattice,
    modes: &mut dyn Modes,
    band: Band,
    budget: &Budget,
) -> Result<Tally, Error> {
    let mut rows = Rows { lattice, modes, band, budget: *budget, tally: Tally::empty(&budget.errors) };
    if let Some(axis) = lattice.rows(band) {
        let left_out = sweep(&axis, budget.band, &mut rows)?;
        rows.tally.charge(left_out);
    }
    Ok(rows.tally)
}

/// Sums whose terms all lie in one band, each to the tolerance. There is no guess at them, and each batch is confirmed.
///
/// `blank` has one entry for each quantity.
pub(crate) fn sum_one_band(
    lattice: &dyn Lattice,
    modes: &mut dyn Modes,
    band: Band,
    blank: PerQuantity<()>,
    (tolerance, census): (Tolerance, Census),
) -> Result<Tally, Error> {
    // The largest term at the peak of any row stands for the total.
    let mut guesses = blank.map(|()| Size::ZERO);
    let allowances = &blank.map(|()| Allowance { least: Size::UNBOUNDED, most: Size::UNBOUNDED, own: None });
    let anything = Demand::Absolute { allowances, is_confirmed: false };
    for row in lattice.rows(band).into_iter().flat_map(|rows| rows.lobes).map(|index| Row { band, index }) {
        let Some(axis) = lattice.harmonics(row) else { continue };
        let peak =
            settle(lattice, modes, &Batch::single(row, axis.peak), &mut Effort::new(margin::FIRST_BATCH), &anything)?;
        guesses = guesses.each(|q| guesses[q].max(peak.terms[q].sizes().of_mode(0).at_most()));
    }
    sum_band_near(lattice, modes, band, &guesses, (tolerance, census))
}

/// The same with a guess at each sum, which may be far too large.
pub(crate) fn sum_band_near(
    lattice: &dyn Lattice,
    modes: &mut dyn Modes,
    band: Band,
    guesses: &PerQuantity<Size>,
    (tolerance, census): (Tolerance, Census),
) -> Result<Tally, Error> {
    let mut budget = Budget::new(tolerance, guesses, census).wary();
    // `Budget::judge` allows only a few rounds.
    loop {
        let tally = sum_band(lattice, modes, band, &budget)?;
        match budget.judge(&tally, &tally.sums.map(Size::of_modulus))? {
            Verdict::Accepted(_) => return Ok(tally),
            Verdict::Again(tighter) => budget = tighter,
        }
    }
}

struct Rows<'a> {
    lattice: &'a dyn Lattice,
    modes: &'a mut dyn Modes,
    band: Band,
    budget: Budget,
    tally: Tally,
}

impl Summand for Rows<'_> {
    /// What the first batch of a row needed.
    type Hint = Tolerance;

    const LENGTH: i32 = 1;

    fn add(&mut self, indices: Range<i32>, from: Option<(&Tolerance, Direction)>) -> Result<Stretch<Tolerance>, Error> {
        let (row, budget) = (Row { band: self.band, index: indices.start }, self.budget);
        let (axis, law) = (self.lattice.harmonics(row), self.modes.law());
        let first = from.map_or(margin::FIRST_BATCH, |(&before, _)| before / margin::NEXT_ROW);
        let mut harmonics =
            Harmonics { rows: self, row, budget, first, shares: budget.errors.map(|_| Uncertain::ZERO) };
        let left_out = match axis {
            Some(axis) if law.of_fluxes(axis.ceiling) < budget.depth * budget.row => budget.row,
            Some(axis) => sweep(&axis, budget.row, &mut harmonics)?,
            None => Size::ZERO,
        };
        let shares = harmonics.shares.map(|share| Uncertain { size: share.size.into(), error: share.error.into() });
        let hint = harmonics.first;
        self.tally.charge(left_out);
        Ok(Stretch { shares, hint })
    }

    fn tighten(&mut self, factor: Size) {
        self.budget.mode = self.budget.mode / factor;
    }

    fn blame(&self, index: i32, error: Error) -> Error {
        self.lattice.indices(Row { band: self.band, index }, 0).blame(error)
    }
}

struct Harmonics<'a, 'b> {
    rows: &'a mut Rows<'b>,
    row: Row,
    budget: Budget,
    /// The tolerance to try for the first batch, and then the one that it needed.
    first: Tolerance,
    /// What this row alone has added.
    shares: PerQuantity<Uncertain>,
}

/// The terms of a batch that was accepted.
struct Trend {
    terms: PerQuantity<Terms>,
    count: usize,
    /// What was asked of them.
    tolerance: Tolerance,
}

impl Summand for Harmonics<'_, '_> {
    type Hint = Trend;

    const LENGTH: i32 = LANES as i32;

    fn add(&mut self, harmonics: Range<i32>, from: Option<(&Trend, Direction)>) -> Result<Stretch<Trend>, Error> {
        let (batch, budget) = (Batch::new(self.row, harmonics), &self.budget);
        let Rows { lattice, modes, tally, .. } = &mut *self.rows;
        let allowances = &budget.errors.each(|q| budget.allowance(q));
        let demand = Demand::Absolute { allowances, is_confirmed: budget.is_confirmed };
        let tolerance = from.map_or(self.first, |(trend, direction)| trend.next(direction, budget));
        let effort = &mut Effort { hope: margin::HOPE, ..Effort::new(tolerance) };
        let outcome = settle(*lattice, *modes, &batch, effort, &demand)?;
        let shares = budget.errors.each(|q| {
            let Uncertain { size, error } = outcome.terms[q].sizes();
            Uncertain { size: size / budget.errors[q], error: error / budget.errors[q] }
        });
        let totals = shares.map(|shares| shares.total(batch.count));
        tally.add(modes.sums(), &totals, outcome.work);
        self.shares = totals.each(|q| self.shares[q] + totals[q]);
        let trend = Trend { terms: outcome.terms, count: batch.count, tolerance: effort.tolerance * outcome.shortage };
        if from.is_none() {
            self.first = trend.needed(budget, |sizes| sizes, None);
        }
        Ok(Stretch { shares, hint: trend })
    }

    fn tighten(&mut self, factor: Size) {
        self.budget.mode = self.budget.mode / factor;
    }

    fn blame(&self, harmonic: i32, error: Error) -> Error {
        self.rows.lattice.indices(self.row, harmonic).blame(error)
    }
}

impl Trend {
    /// The tolerance that the next batch will need, if sizes go on as they do at this one's end.
    fn next(&self, direction: Direction, budget: &Budget) -> Tolerance {
        // Two modes apart, since sizes can alternate.
        let (edge, inner) = match direction {
            Direction::Up => (self.count - 1, self.count.saturating_sub(3)),
            Direction::Down => (0, 2.min(self.count - 1)),
        };
        let ahead = |sizes: Sizes| {
            let ratio = (sizes.of_mode(edge) / sizes.of_mode(inner)).sqrt();
            Sizes::from_fn(|step| sizes.of_mode(edge) * ratio.power((step + 1) as f64))
        };
        self.needed(budget, ahead, Some(edge))
    }

    /// The tolerance for a batch whose sizes `foreseen` gives from this one's, with the weights at its `edge` or its own.
    fn needed(&self, budget: &Budget, foreseen: impl Fn(Sizes) -> Sizes, edge: Option<usize>) -> Tolerance {
        let needed = |(quantity, terms): (usize, &Terms)| {
            let Bounds { size, error: own_error, envelope, .. } = terms.amplitude;
            // Errors that came out above the tolerance will do so again.
            let excess = (own_error / self.tolerance.of(envelope)).largest().max(Size::ONE);
            let (size, envelope) = (foreseen(size.max(own_error)) * margin::TREND, foreseen(envelope));
            let weight = edge.map_or(terms.weight, |edge| terms.weight.of_mode(edge).into());
            let terms = Terms {
                weight,
                amplitude: Bounds { size: size / margin::TREND.square(), ..terms.amplitude },
                ..*terms
            };
            let allowed = terms.amplitude_error(size.min(envelope), budget.allowance(quantity).of(&terms));
            Tolerance::new((allowed / envelope).smallest()) / excess
        };
        let needs = self.terms.iter().enumerate().take(budget.errors.len()).map(needed);
        needs.fold(margin::LOOSEST_BATCH, Tolerance::tightest) / margin::NEXT_BATCH
    }
}
