//! The form of the post-Newtonian series (`eqn:energyfluxNew`), continued to any order.

use super::FitError;
use crate::real::BigReal;
use std::fmt;

/// The highest order that a model may be asked for, doubled.
const HIGHEST_TWICE_PN: u32 = 60;
const HIGHEST_LOG_POWER: u32 = 12;

/// Which flux a series describes. Each is (32/5) Σ c y^(a+k) log(y)^j (1−e²)^−(b+k) e^n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// Energy at infinity: a = 5 and b = 7/2.
    EnergyInfinity,
    /// Angular momentum at infinity: a = 7/2 and b = 2.
    AngularMomentumInfinity,
    /// Energy into the black hole: a = 9 and b = 15/2.
    EnergyHorizon,
    /// Angular momentum into the black hole: a = 15/2 and b = 6.
    AngularMomentumHorizon,
}

/// The factor (32/5) y^a (1−e²)^−b to which a series is relative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prefactor {
    twice_y_power: u32,
}

impl Prefactor {
    /// 2a.
    pub fn twice_y_power(self) -> u32 {
        self.twice_y_power
    }

    /// 2b.
    ///
    /// As e → 1 at fixed p, each passage radiates a finite amount and the period grows as (1−e²)^(−3/2), while
    /// y ∝ 1−e². So b = a − 3/2.
    pub fn twice_singular_power(self) -> u32 {
        self.twice_y_power - 3
    }

    /// Its value.
    pub fn at(self, y: &BigReal, e: &BigReal) -> BigReal {
        y.sqrt().powi(self.twice_y_power.into()) * 32
            / ((-(e * e) + 1).sqrt().powi(self.twice_singular_power().into()) * 5)
    }
}

impl Quantity {
    /// The prefactor of this flux. A spinning black hole turns under the tide, so that its fluxes start 1.5PN earlier.
    pub fn prefactor(self, has_spin: bool) -> Prefactor {
        Prefactor { twice_y_power: self.twice_y_power() - if has_spin && self.at_horizon() { 3 } else { 0 } }
    }

    /// 2a, for the leading factor y^a without spin.
    pub fn twice_y_power(self) -> u32 {
        match self {
            Self::EnergyInfinity => 10,
            Self::AngularMomentumInfinity => 7,
            Self::EnergyHorizon => 18,
            Self::AngularMomentumHorizon => 15,
        }
    }

    /// 2b, for the leading singular factor (1−e²)^−b without spin.
    pub fn twice_singular_power(self) -> u32 {
        self.prefactor(false).twice_singular_power()
    }

    /// Whether this is a flux into the black hole.
    pub fn at_horizon(self) -> bool {
        matches!(self, Self::EnergyHorizon | Self::AngularMomentumHorizon)
    }

    /// The highest power of log y at an order, or `None` if the series skips that order.
    ///
    /// Each logarithm comes with ν − l ∼ y³, and half-integer orders come from one tail factor of y^(3/2).
    pub(super) fn highest_log(self, twice_pn: u32) -> Option<u32> {
        self.whole_order(twice_pn).map(|order| order / 3)
    }

    /// The order without the tail factor that a half-integer order has.
    pub(super) fn whole_order(self, twice_pn: u32) -> Option<u32> {
        twice_pn.checked_sub(twice_pn % 2 * 3).map(|twice| twice / 2)
    }
}

/// The term y^k log(y)^j, relative to the leading power of y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term {
    /// Twice the post-Newtonian order k.
    pub twice_pn: u32,
    /// The power j.
    pub log_power: u32,
}

impl Term {
    /// The post-Newtonian order, such as 3.5.
    pub fn pn(self) -> f64 {
        f64::from(self.twice_pn) / 2.0
    }
}

/// Prints as `6PN log^2`.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self.log_power {
            0 => format!("{}PN", self.pn()),
            1 => format!("{}PN log", self.pn()),
            power => format!("{}PN log^{power}", self.pn()),
        })
    }
}

/// The terms to fit. A fit reports them through the order asked, and itself goes as far as the data allow.
#[derive(Clone, Debug)]
pub struct Model {
    quantity: Quantity,
    has_spin: bool,
    lowest: u32,
    highest: u32,
    extra: Vec<Term>,
}

impl Model {
    /// The series of `quantity` through the order `twice_pn`/2, at most 30PN.
    pub fn new(quantity: Quantity, twice_pn: u32) -> Result<Self, FitError> {
        if twice_pn > HIGHEST_TWICE_PN {
            return Err(FitError::Unusable(format!("the order may be at most {}PN", HIGHEST_TWICE_PN / 2)));
        }
        Ok(Self { quantity, has_spin: false, lowest: 0, highest: twice_pn, extra: Vec::new() })
    }

    /// The same for equatorial orbits round a black hole of one spin, which is not zero. The terms are the same, and the
    /// [`Prefactor`] of a flux into the black hole is not.
    pub fn with_spin(self) -> Self {
        Self { has_spin: true, ..self }
    }

    /// Leaves out the orders below `twice_pn`/2, whose sum every sample must then give as [`super::Sample::known`].
    pub fn starting_at(self, twice_pn: u32) -> Result<Self, FitError> {
        if twice_pn > self.highest {
            let first = Term { twice_pn, log_power: 0 };
            return Err(FitError::Unusable(format!("nothing is left to fit: the first unknown order is {first}")));
        }
        Ok(Self { lowest: twice_pn, ..self })
    }

    /// Adds a term that is thought to vanish, and the lower powers of log y at its order.
    pub fn with_term(mut self, term: Term) -> Result<Self, FitError> {
        if !(self.lowest..=self.highest).contains(&term.twice_pn) || term.log_power > HIGHEST_LOG_POWER {
            let limits = format!("within the orders to fit, with at most log^{HIGHEST_LOG_POWER}");
            return Err(FitError::Unusable(format!("the extra term {term} must lie {limits}")));
        }
        self.extra.push(term);
        Ok(self)
    }

    /// The flux that the series describes.
    pub fn quantity(&self) -> Quantity {
        self.quantity
    }

    /// Whether the black hole spins.
    pub fn has_spin(&self) -> bool {
        self.has_spin
    }

    /// The factor to which the series is relative.
    pub fn prefactor(&self) -> Prefactor {
        self.quantity.prefactor(self.has_spin)
    }

    /// The terms that a fit reports, by rising order and power of log y.
    pub fn terms(&self) -> Vec<Term> {
        (self.lowest..=self.highest).flat_map(|twice_pn| self.terms_at(twice_pn)).collect()
    }

    /// The fewest separations that a fit needs at each eccentricity: one for each term, and for each of one more order.
    pub fn separations_needed(&self) -> usize {
        let next = self.orders().find(|order| order[0].twice_pn > self.highest);
        self.terms().len() + next.map_or(0, |order| order.len())
    }

    /// The terms of each order in turn, far past those that are reported.
    pub(super) fn orders(&self) -> impl Iterator<Item = Vec<Term>> {
        let orders = (self.lowest..=HIGHEST_TWICE_PN + 4).map(|twice_pn| self.terms_at(twice_pn).collect());
        orders.filter(|order: &Vec<Term>| !order.is_empty())
    }

    pub(super) fn highest(&self) -> Term {
        Term { twice_pn: self.highest, log_power: 0 }
    }

    fn terms_at(&self, twice_pn: u32) -> impl Iterator<Item = Term> {
        let extra = self.extra.iter().filter(|term| term.twice_pn == twice_pn).map(|term| term.log_power);
        let count = extra.chain(self.quantity.highest_log(twice_pn)).max().map_or(0, |highest| highest + 1);
        (0..count).map(move |log_power| Term { twice_pn, log_power })
    }
}
