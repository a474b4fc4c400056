//! Which orbits `reproduce` computes.
//!
//! With p ≈ 10^P, e ≈ 10^−E, D digits, a model through order K and N eccentricities, the coefficient of y^k e^(2n) gets
//! about the least of (K − k)P, 2E(N − 1 − n) and D − kP − 2nE digits. High orders in y and high powers of e are never
//! wanted together, so thin grids do the work of one large grid at a small part of its cost.

use crate::Error;
use crate::grid::{self, Orbit, Record};
use emri_flux_asymptotics::fitting::{Model, Quantity, Term};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// How far [`super::run`] goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Through 4PN and the first powers of e.
    Quick,
    /// All of the paper, and on to 10PN.
    Full,
}

/// Every p with every e, in the notation of [`grid::values`].
pub(super) struct Grid {
    pub name: &'static str,
    pub p: &'static str,
    pub e: &'static str,
    pub digits: u32,
}

impl Grid {
    pub fn store(&self, folder: &Path) -> PathBuf {
        folder.join(format!("{}.jsonl", self.name))
    }

    pub fn orbits(&self) -> Result<Vec<Orbit>, Error> {
        grid::product(&grid::values(self.p)?, &grid::values(self.e)?)
    }

    /// The grid's own records, whatever else has been added to its store.
    pub fn read(&self, folder: &Path) -> Result<Vec<Record>, Error> {
        let key = |p: &crate::Number, e: &crate::Number| (p.to_f64().to_bits(), e.to_f64().to_bits());
        let own: HashSet<_> = self.orbits()?.iter().map(|orbit| key(&orbit.p, &orbit.e)).collect();
        let mut records = grid::read(&self.store(folder))?;
        records.retain(Record::is_schwarzschild);
        records.retain(|record| record.digits >= self.digits && own.contains(&key(&record.p, &record.e)));
        Ok(records)
    }
}

/// A grid and what is fitted to it.
pub(super) struct Part {
    pub grid: Grid,
    pub purpose: &'static str,
    pub subtract_known: bool,
    twice_pn: u32,
}

impl Part {
    pub fn model(&self) -> Result<Model, Error> {
        let lowest = if self.subtract_known { 7 } else { 0 };
        let model = Model::new(Quantity::EnergyInfinity, self.twice_pn)?.starting_at(lowest)?;
        // The paper's model has this term, which should first appear an order later.
        let doubtful = Term { twice_pn: 19, log_power: 3 };
        Ok(if doubtful.twice_pn <= self.twice_pn { model.with_term(doubtful)? } else { model })
    }
}

pub(super) struct Design {
    pub parts: &'static [Part],
    /// Orbits that no fit sees, on which the figures try the fitted series: a wide one, a closer one, and a sweep in p.
    pub checks: [Grid; 3],
    /// The digits of the orbit whose spectrum is drawn.
    pub spectrum_digits: u32,
    /// Whether the enhancement functions are drawn.
    pub draws_enhancements: bool,
    /// The highest power of e that the fits are meant to reach, if that is short of the paper's.
    last_e_power: Option<u32>,
}

impl Design {
    pub fn of(scope: Scope) -> Self {
        match scope {
            Scope::Quick => QUICK,
            Scope::Full => FULL,
        }
    }

    /// Whether the fits are meant to give this coefficient.
    pub fn attempts(&self, term: Term, e_power: u32) -> bool {
        self.parts.iter().any(|part| term.twice_pn <= part.twice_pn)
            && self.last_e_power.is_none_or(|last| e_power <= last)
    }

    pub fn grids(&self) -> Vec<&Grid> {
        self.parts.iter().map(|part| &part.grid).chain(&self.checks).collect()
    }
}

const FULL: Design = Design {
    parts: &[
        Part {
            grid: Grid { name: "many-e", p: "1e30..1e33:14:log", e: "0..0.0093:32", digits: 280 },
            purpose: "high powers of e",
            subtract_known: true,
            twice_pn: 12,
        },
        Part {
            grid: Grid { name: "many-p", p: "1e23..1e27:57:log", e: "0..8e-6:9", digits: 365 },
            purpose: "high orders, and a check of the known terms",
            subtract_known: false,
            twice_pn: 20,
        },
        Part {
            grid: Grid { name: "many-digits", p: "1e40..1e45:41:log", e: "0..5e-18:6", digits: 500 },
            purpose: "exact forms of the first powers of e",
            subtract_known: true,
            twice_pn: 18,
        },
        Part {
            grid: Grid { name: "circular", p: "1e55..1e60:86:log", e: "0", digits: 890 },
            purpose: "the longest exact forms",
            subtract_known: false,
            twice_pn: 20,
        },
    ],
    checks: [
        Grid { name: "check-wide", p: "1e20", e: "0.005..0.1:20", digits: 120 },
        Grid { name: "check-eccentric", p: "1000", e: "0.05..0.6:12", digits: 32 },
        Grid { name: "check-close", p: "20,30,50,100,200,300,500,1000,2000,5000,10000", e: "0.2", digits: 36 },
    ],
    spectrum_digits: 200,
    draws_enhancements: true,
    last_e_power: None,
};

const QUICK: Design = Design {
    parts: &[Part {
        grid: Grid { name: "quick", p: "1e57..1e60:14:log", e: "0..1.4e-12:8", digits: 415 },
        purpose: "3.5PN and 4PN",
        subtract_known: true,
        twice_pn: 8,
    }],
    checks: [
        Grid { name: "check-wide", p: "1e20", e: "0.02..0.1:5", digits: 85 },
        Grid { name: "check-eccentric", p: "1000", e: "0.05..0.3:6", digits: 16 },
        Grid { name: "check-close", p: "100,300,1000,10000", e: "0.2", digits: 20 },
    ],
    spectrum_digits: 100,
    draws_enhancements: false,
    last_e_power: Some(12),
};
