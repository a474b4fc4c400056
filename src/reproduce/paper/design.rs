//! Which orbits `reproduce` computes.
//!
//! With p ≈ 10^P, e ≈ 10^−E, D digits, a model through order K and N eccentricities, the coefficient of y^k e^(2n) gets
//! about the least of (K − k)P, 2E(N − 1 − n) and D − kP − 2nE digits. High orders in y and high powers of e are never
//! wanted together, so thin grids do the work of one large grid at a small part of its cost.

use crate::reproduce::grids::Grid;
use crate::reproduce::table::QUANTITIES;
use crate::{Error, grid};
use emri_flux_asymptotics::fitting::{Model, Quantity, Term};
use emri_flux_asymptotics::theory::Known;

/// How far [`super::run`] goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Through 4PN and the first powers of e.
    Quick,
    /// All of the paper, and on to 10PN.
    Full,
    /// [`Scope::Quick`] for all four fluxes, as far as its orbits go.
    QuickAllFluxes,
    /// [`Scope::Full`] for all four fluxes.
    FullAllFluxes,
}

/// A grid and what is fitted to it.
pub(super) struct Part {
    pub grid: Grid,
    pub purpose: &'static str,
    pub subtract_known: bool,
    twice_pn: u32,
}

impl Part {
    /// The grids are sized for the energy at infinity. Fewer orders of the other fluxes are known, and so fewer are reached.
    pub fn model(&self, quantity: Quantity) -> Result<Model, Error> {
        let lowest = if self.subtract_known { Known::twice_first_unknown(quantity) } else { 0 };
        let (separations, through) =
            (grid::values(&self.grid.p)?.len(), |twice_pn| Model::new(quantity, twice_pn)?.starting_at(lowest));
        let is_reached =
            |twice_pn: &u32| through(*twice_pn).is_ok_and(|model| model.separations_needed() <= separations);
        let model = through((lowest..=self.twice_pn).rev().find(is_reached).unwrap_or(lowest))?;
        // The paper's model has this term, which should first appear an order later.
        let doubtful = Term { twice_pn: 19, log_power: 3 };
        let tests_it = quantity == Quantity::EnergyInfinity && doubtful.twice_pn <= self.twice_pn;
        Ok(if tests_it { model.with_term(doubtful)? } else { model })
    }
}

pub(super) struct Design {
    /// The fluxes that are fitted, from the energy at infinity on.
    pub quantities: &'static [Quantity],
    pub parts: Vec<Part>,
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
            Scope::Quick => quick(),
            Scope::Full => full(),
            Scope::QuickAllFluxes => quick().for_all_fluxes(),
            Scope::FullAllFluxes => full().for_all_fluxes(),
        }
    }

    fn for_all_fluxes(mut self) -> Self {
        let [.., close] = &mut self.checks;
        self.parts.iter_mut().map(|part| &mut part.grid).chain([close]).for_each(|grid| grid.horizon = true);
        Self { quantities: &QUANTITIES, ..self }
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

fn full() -> Design {
    Design {
        quantities: &[Quantity::EnergyInfinity],
        parts: vec![
            Part {
                grid: Grid::new("many-e", "1e30..1e33:14:log", "0..0.0093:32", 280),
                purpose: "high powers of e",
                subtract_known: true,
                twice_pn: 12,
            },
            Part {
                grid: Grid::new("many-p", "1e23..1e27:57:log", "0..8e-6:9", 365),
                purpose: "high orders, and a check of the known terms",
                subtract_known: false,
                twice_pn: 20,
            },
            Part {
                grid: Grid::new("many-digits", "1e40..1e45:41:log", "0..5e-18:6", 500),
                purpose: "exact forms of the first powers of e",
                subtract_known: true,
                twice_pn: 18,
            },
            Part {
                grid: Grid::new("circular", "1e55..1e60:86:log", "0", 890),
                purpose: "the longest exact forms",
                subtract_known: false,
                twice_pn: 20,
            },
        ],
        checks: [
            Grid::new("check-wide", "1e20", "0.005..0.1:20", 120),
            Grid::new("check-eccentric", "1000", "0.05..0.6:12", 32),
            Grid::new("check-close", "20,30,50,100,200,300,500,1000,2000,5000,10000", "0.2", 36),
        ],
        spectrum_digits: 200,
        draws_enhancements: true,
        last_e_power: None,
    }
}

fn quick() -> Design {
    Design {
        quantities: &[Quantity::EnergyInfinity],
        parts: vec![Part {
            grid: Grid::new("quick", "1e57..1e60:14:log", "0..1.4e-12:8", 415),
            purpose: "3.5PN and 4PN",
            subtract_known: true,
            twice_pn: 8,
        }],
        checks: [
            Grid::new("check-wide", "1e20", "0.02..0.1:5", 85),
            Grid::new("check-eccentric", "1000", "0.05..0.3:6", 16),
            Grid::new("check-close", "100,300,1000,10000", "0.2", 20),
        ],
        spectrum_digits: 100,
        draws_enhancements: false,
        last_e_power: Some(12),
    }
}
