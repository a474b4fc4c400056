//! The grids of orbits that a fit is made for.

use super::spin::Spin;
use crate::grid::{self, Axes, Orbit, Plan, Record};
use crate::{Error, Number, Options};
use serde::Serialize;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// Every p with every e, in the notation of [`grid::values`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Grid {
    /// The name of its store.
    pub name: &'static str,
    /// The semi-latus recta.
    pub p: String,
    /// The eccentricities.
    pub e: String,
    /// The digits of each flux.
    pub digits: u32,
    #[serde(skip)]
    pub(super) spin: Option<Spin>,
    #[serde(skip)]
    pub(super) horizon: bool,
}

impl Grid {
    /// A grid without spin or horizon.
    pub(super) fn new(name: &'static str, p: &str, e: &str, digits: u32) -> Self {
        Self { name, p: p.to_owned(), e: e.to_owned(), digits, spin: None, horizon: false }
    }

    fn store(&self, folder: &Path) -> PathBuf {
        folder.join(format!("{}.jsonl", self.name))
    }

    fn orbits(&self) -> Result<Vec<Orbit>, Error> {
        let (a, x) = self.spin.iter().map(|spin| (spin.a().clone(), spin.x().clone())).unzip();
        Axes { a, p: grid::values(&self.p)?, e: grid::values(&self.e)?, x }.orbits()
    }

    /// The grid's own records, whatever else has been added to its store.
    pub(super) fn read(&self, folder: &Path) -> Result<Vec<Record>, Error> {
        let key = |p: &Number, e: &Number| (p.to_f64().to_bits(), e.to_f64().to_bits());
        let own: HashSet<_> = self.orbits()?.iter().map(|orbit| key(&orbit.p, &orbit.e)).collect();
        let mut records = grid::read(&self.store(folder))?;
        records.retain(|record| Spin::selects(self.spin.as_ref(), record));
        records.retain(|record| record.digits >= self.digits && own.contains(&key(&record.p, &record.e)));
        Ok(records)
    }
}

/// The orbits that the stores of some grids still lack.
pub(super) struct Work(Vec<Plan>);

impl Work {
    pub fn new(grids: &[&Grid], stores: &Path, options: &Options) -> Result<Self, Error> {
        let plan = |grid: &&Grid| {
            let (digits, horizon) = (grid.digits, grid.horizon);
            let options = Options { digits, horizon, rates: false, spectrum: false, ..options.clone() };
            let plan = Plan::new(&grid.store(stores), grid.orbits()?, &options)?;
            plan.progress().failures.first().cloned().map_or(Ok(plan), Err)
        };
        grids.iter().map(plan).collect::<Result<_, _>>().map(Self)
    }

    /// Their rough CPU time.
    pub fn seconds(&self) -> f64 {
        self.0.iter().map(Plan::seconds).sum()
    }

    pub fn run(self, mut on_progress: impl FnMut(f64)) -> Result<(), Error> {
        let (total, mut done) = (self.seconds().max(f64::MIN_POSITIVE), 0.0);
        for plan in self.0 {
            let seconds = plan.seconds();
            plan.start()?.run(|progress| on_progress((done + seconds * progress.fraction) / total))?.check()?;
            done += seconds;
        }
        Ok(())
    }
}
