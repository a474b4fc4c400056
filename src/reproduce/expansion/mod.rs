//! A series to any order, with each coefficient confirmed on two grids and on orbits that neither has.

mod design;
mod goal;

pub use goal::Goal;

use super::grids::{Grid, Work};
use super::stored::Source;
use super::table::{self, Table, TableFiles};
use crate::grid::Record;
use crate::{Error, Options, check_work};
use design::Design;
use emri_flux_asymptotics::fitting::{Coefficient, Fall, Fit, Search, Term};
use serde::Serialize;
use std::path::{Path, PathBuf};

/// The part of the progress that the orbits take.
const ORBITS_SHARE: f64 = 0.95;
/// The next half order is smaller by √p, but its coefficient and its logarithms can be so many powers of ten larger.
const NEXT_ORDER_DIGITS: f64 = 3.0;

/// Three decades of p should add 1.5 digits to a fall, less what the logarithms grow.
const LEAST_GAIN: f64 = 1.0;
/// The coefficients of the last orders are large, and one that vanishes among them has few places that are zero.
const ZERO_PLACES: u32 = 3;

/// The work toward a [`Goal`] in one folder. Making it changes nothing there.
pub struct Expansion {
    goal: Goal,
    design: Design,
    folder: PathBuf,
    work: Work,
    options: Options,
}

/// The coefficients that an [`Expansion`] found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Expanded {
    /// The coefficients.
    #[serde(skip)]
    pub table: Table,
    /// How many there are.
    pub coefficients: usize,
    /// How many have an exact form.
    pub exact: usize,
    /// The fewest digits of any that does not vanish. The two grids agree on all the digits of each.
    pub least_digits: u32,
    /// The fewest powers of ten by which an order's coefficients of one power of e lower the unseen orbits' residual.
    pub least_fall: u32,
}

impl Expansion {
    /// Chooses the grids, and finds which of their orbits `folder` lacks. `options` gives all but the digits.
    pub fn new(folder: &Path, goal: &Goal, options: &Options) -> Result<Self, Error> {
        let design = Design::new(goal)?;
        let work = Work::new(&design.grids(), &folder.join("orbits"), options)?;
        Ok(Self { goal: goal.clone(), design, folder: folder.to_owned(), work, options: options.clone() })
    }

    /// The two grids that are fitted, and the orbits that are not.
    pub fn grids(&self) -> [&Grid; 3] {
        self.design.grids()
    }

    /// The rough CPU time of the orbits still to compute.
    pub fn seconds(&self) -> f64 {
        self.work.seconds()
    }

    /// Computes those orbits, fits and checks the coefficients, and writes them into the folder.
    ///
    /// `on_progress` gets the fraction done and the name of the stage. Nothing is written of a goal that is not met.
    pub fn run(self, mut on_progress: impl FnMut(f64, &str)) -> Result<Expanded, Error> {
        let Self { goal, design, folder, work, options } = self;
        check_work(work.seconds(), &options)?;
        let (stores, files) = (folder.join("orbits"), TableFiles::new(&folder, goal.quantity));
        std::fs::create_dir_all(&stores).map_err(|cause| Error::io(&stores, cause))?;
        files.check()?;
        work.run(|fraction| on_progress(ORBITS_SHARE * fraction, "orbits"))?;

        on_progress(ORBITS_SHARE, "fit");
        let (model, stop) = (goal.model(goal.twice_pn)?, || options.cancel.is_cancelled());
        let source =
            Source { quantity: goal.quantity, spin: goal.spin.as_ref(), subtract_known: goal.subtracts_known() };
        let mut search = Search::default();
        (search.identify, search.zero_places) = (true, Some(ZERO_PLACES));
        let solve = |grid: &Grid| -> Result<_, Error> {
            let fit = Fit::new(&source.samples(&grid.read(&stores)?)?, &model, &stop)?;
            Ok((search.run(std::slice::from_ref(&fit), &stop)?, fit))
        };
        let ((first, fit), (second, _)) = (solve(&design.fitted[0])?, solve(&design.fitted[1])?);
        let mut coefficients = Coefficient::confirmed(&first, &second)?;
        coefficients.retain(|coefficient| coefficient.e_power <= goal.e_power);
        let table = Table::new(goal.quantity, coefficients).with_spin(goal.spin.clone());
        let least_digits = least_digits(&table, &model.terms(), &goal)?;

        let unseen = design.unseen.read(&stores)?;
        let [closer, wider] = design.unseen_exponents.map(|exponent| {
            let is_own = |record: &&Record| record.p.to_f64().log10().round() == f64::from(exponent);
            let orbits: Vec<Record> = unseen.iter().filter(is_own).cloned().collect();
            Ok::<_, Error>(fit.falls(&source.samples(&orbits)?, table.coefficients())?)
        });
        let expected = (f64::from(design.unseen_exponents[1]) / 2.0).min(goal.digits.into()) - NEXT_ORDER_DIGITS;
        let mut least_fall = f64::INFINITY;
        for (closer, wider) in closer?.into_iter().zip(wider?) {
            least_fall = least_fall.min(checked(closer, wider, expected)?);
        }
        files.write(&table)?;
        let (coefficients, exact) = table.counts();
        Ok(Expanded { table, coefficients, exact, least_digits, least_fall: least_fall as u32 })
    }
}

/// The fewest digits of the coefficients that are wanted and do not vanish, or the first of them that has too few.
fn least_digits(table: &Table, terms: &[Term], goal: &Goal) -> Result<u32, Error> {
    let wanted = terms.iter().flat_map(|&term| (0..=goal.e_power).step_by(2).map(move |e_power| (term, e_power)));
    let found = wanted.map(|(term, e_power)| (table.get(term, e_power), term, e_power));
    let found = found.filter(|(coefficient, ..)| coefficient.is_none_or(|c| c.log10_bound.is_none()));
    let digits = found.map(|(coefficient, term, e_power)| (coefficient.map_or(0, table::digits), term, e_power));
    match digits.min() {
        Some((digits, term, e_power)) if digits < goal.digits => Err(Error::failed(format!(
            "{term} e^{e_power} has {digits} digits on both grids, and not {}; a goal of more digits takes wider grids",
            goal.digits
        ))),
        least => Ok(least.map_or(0, |(digits, ..)| digits)),
    }
}

/// The fall on the wider orbits. An order that is small beside the next falls by less than is expected, but a right
/// coefficient then falls further the wider the orbit is, and a wrong one does not.
fn checked(closer: Fall, wider: Fall, expected: f64) -> Result<f64, Error> {
    let (Fall { twice_pn, e_power, digits, .. }, gain) = (wider, wider.digits - closer.digits);
    if digits >= expected || gain >= LEAST_GAIN {
        return Ok(digits);
    }
    let order = Term { twice_pn, log_power: 0 };
    Err(Error::failed(format!("{order} e^{e_power} lowers the residual of unseen orbits by only {digits:.1} digits")))
}
