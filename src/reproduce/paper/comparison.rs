//! Our coefficients beside the paper's. This is the only use that `reproduce` makes of the paper's table.

use super::design::Design;
use crate::reproduce::table::{self, Table};
use emri_flux_asymptotics::fitting::{Coefficient, Term};
use emri_flux_asymptotics::pn::{Published, published};

/// The paper's decimals are good to a few units in their last place.
const UNITS_ALLOWED: f64 = 5.0;
/// The digits to which an exact coefficient must be fitted to count as reproduced.
const DIGITS_OF_EXACT: u32 = 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Verdict {
    /// The run stops short of it.
    NotAttempted,
    /// We lack the digits to judge.
    NotReached,
    /// Ours less the paper's decimal, in units of its last place.
    Decimal(f64),
    /// PSLQ found the paper's exact form.
    SameForm,
    /// Our digits agree with the paper's exact form, for which PSLQ would need more.
    SameDigits,
    /// Our digits or our form contradict the paper's exact form.
    OtherForm,
}

impl Verdict {
    pub fn differs(self) -> bool {
        matches!(self, Self::Decimal(units) if units.abs() > UNITS_ALLOWED) || self == Self::OtherForm
    }

    pub fn agrees(self) -> bool {
        !matches!(self, Self::NotAttempted | Self::NotReached) && !self.differs()
    }
}

pub(super) struct Comparison {
    pub term: Term,
    pub paper: &'static Published,
    pub verdict: Verdict,
}

pub(super) fn compare(design: &Design, table: &Table) -> Vec<Comparison> {
    let one = |paper: &'static Published| {
        let term = Term { twice_pn: paper.twice_pn, log_power: paper.log_power };
        let verdict = match table.get(term, paper.e_power).map_or(Verdict::NotReached, |ours| judge(ours, paper)) {
            Verdict::NotReached if !design.attempts(term, paper.e_power) => Verdict::NotAttempted,
            verdict => verdict,
        };
        Comparison { term, paper, verdict }
    };
    published().iter().map(one).collect()
}

fn judge(ours: &Coefficient, paper: &Published) -> Verdict {
    let estimate = &ours.estimate;
    let bits = estimate.value().bits();
    if let Some(place) = paper.last_place() {
        let prefactor = paper.prefactor.value(bits);
        if estimate.log10_error() - prefactor.log10_abs() > f64::from(place) - 1.0 {
            return Verdict::NotReached;
        }
        return Verdict::Decimal(((estimate.value() - paper.value(bits)) / prefactor).to_f64() * 10f64.powi(-place));
    }
    let printed = paper.exact.clone().map(|form| form * paper.prefactor.clone());
    match &ours.exact {
        _ if !estimate.admits(&paper.value(bits)) => Verdict::OtherForm,
        Some(_) if ours.exact != printed => Verdict::OtherForm,
        _ if estimate.digits() < DIGITS_OF_EXACT => Verdict::NotReached,
        Some(_) => Verdict::SameForm,
        None => Verdict::SameDigits,
    }
}

/// How a run of `reproduce` compares with the paper.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The coefficients written, from 0PN on.
    pub coefficients: usize,
    /// The decimals that the paper tabulates.
    pub paper_decimals: usize,
    /// Those within the orders and the powers of e of this run.
    pub decimals_attempted: usize,
    /// Those that ours match within 5 units of their last place.
    pub decimals_reproduced: usize,
    /// The coefficients that the paper gives exactly.
    pub paper_exact: usize,
    /// Those within the orders and the powers of e of this run.
    pub exact_attempted: usize,
    /// Those that ours match to all of our digits, at least 20.
    pub exact_reproduced: usize,
    /// Those for which PSLQ found the same form.
    pub exact_identified: usize,
    /// Exact forms found for coefficients that the paper gives only as decimals.
    pub decimals_identified: usize,
    /// Coefficients from 3.5PN on that the paper does not give at all, without those that vanish.
    pub new_coefficients: usize,
    /// Those of them with an exact form.
    pub new_identified: usize,
    /// The paper's entries that ours contradict.
    pub differences: Vec<String>,
    /// The other three fluxes, if they were fitted.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub other_fluxes: Vec<OtherFlux>,
}

/// What a run has found of a flux that the paper does not give.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct OtherFlux {
    /// Its name, as `fit --quantity` takes it.
    pub quantity: &'static str,
    /// The coefficients written.
    pub coefficients: usize,
    /// Those of them with an exact form.
    pub exact: usize,
    /// The highest order written.
    pub order: f64,
    /// The fewest digits of any term of those orders through e¹⁰.
    pub least_digits: u32,
}

impl OtherFlux {
    const E_POWER: u32 = 10;

    fn of(table: &Table) -> Self {
        let ((coefficients, exact), terms) = (table.counts(), || table.coefficients().iter().map(|c| c.term));
        let digits =
            |term| (0..=Self::E_POWER).step_by(2).map(move |power| table.get(term, power).map_or(0, table::digits));
        let (order, least_digits) = (terms().max().map_or(0.0, Term::pn), terms().flat_map(digits).min().unwrap_or(0));
        Self { quantity: table::name(table.quantity()), coefficients, exact, order, least_digits }
    }

    fn line(&self) -> String {
        let Self { quantity, coefficients, exact, order, least_digits } = self;
        let reach = format!("through {order}PN and e^{} each has {least_digits} digits or more", Self::E_POWER);
        format!("Coefficients of {quantity}: {coefficients}, and exact: {exact}; {reach}")
    }
}

impl Summary {
    /// The first table is that of the energy at infinity.
    pub(super) fn of(tables: &[Table], comparisons: &[Comparison]) -> Self {
        let (table, others) = (&tables[0], &tables[1..]);
        let count = |test: &dyn Fn(&Comparison) -> bool| comparisons.iter().filter(|row| test(row)).count();
        let entries = |c: &Coefficient| {
            let key = (c.term, c.e_power);
            comparisons.iter().filter(move |row| (row.term, row.paper.e_power) == key)
        };
        let later = || table.coefficients().iter().filter(|c| c.term.twice_pn >= 7 && c.log10_bound.is_none());
        let new = || later().filter(|c| entries(c).next().is_none());
        let only_decimal = |c: &&Coefficient| entries(c).map(|row| row.paper.exact.is_none()).eq([true]);
        let name = |row: &Comparison| format!("{} e^{}", row.term, row.paper.e_power);
        Self {
            coefficients: table.coefficients().len(),
            paper_decimals: count(&|row| row.paper.exact.is_none()),
            decimals_attempted: count(&|row| row.paper.exact.is_none() && row.verdict != Verdict::NotAttempted),
            decimals_reproduced: count(&|row| row.paper.exact.is_none() && row.verdict.agrees()),
            paper_exact: count(&|row| row.paper.exact.is_some()),
            exact_attempted: count(&|row| row.paper.exact.is_some() && row.verdict != Verdict::NotAttempted),
            exact_reproduced: count(&|row| row.paper.exact.is_some() && row.verdict.agrees()),
            exact_identified: count(&|row| row.verdict == Verdict::SameForm),
            decimals_identified: later().filter(only_decimal).filter(|c| c.exact.is_some()).count(),
            new_coefficients: new().count(),
            new_identified: new().filter(|c| c.exact.is_some()).count(),
            differences: comparisons.iter().filter(|row| row.verdict.differs()).map(name).collect(),
            other_fluxes: others.iter().map(OtherFlux::of).collect(),
        }
    }

    /// The summary in sentences.
    pub fn lines(&self) -> Vec<String> {
        let differences = if self.differences.is_empty() { "none".to_owned() } else { self.differences.join(", ") };
        let mut lines = vec![
            format!(
                "Decimals of the paper reproduced within 5 units of their last place: {} of {}",
                self.decimals_reproduced, self.decimals_attempted
            ),
            format!(
                "Exact coefficients of the paper reproduced to 20 digits or more: {} of {}, and found by PSLQ: {}",
                self.exact_reproduced, self.exact_attempted, self.exact_identified
            ),
            format!("Exact forms for coefficients that the paper gives only as decimals: {}", self.decimals_identified),
            format!("Coefficients past the paper: {}, and exact: {}", self.new_coefficients, self.new_identified),
            format!("Entries of the paper that the fit contradicts: {differences}"),
        ];
        let (decimals, exact) = (
            self.paper_decimals.saturating_sub(self.decimals_attempted),
            self.paper_exact.saturating_sub(self.exact_attempted),
        );
        if decimals + exact > 0 {
            lines.push(format!("Left to the full run: {decimals} decimals and {exact} exact coefficients"));
        }
        lines.extend(self.other_fluxes.iter().map(OtherFlux::line));
        lines
    }
}
