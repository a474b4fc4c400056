//! Fitted coefficients: as JSON, plain text, LaTeX and Mathematica input, and summed at an orbit.

mod evaluate;
mod files;
mod json;
mod typeset;

pub use evaluate::{EvaluatedTerm, Evaluation};
pub(super) use files::TableFiles;

use super::spin::Spin;
use crate::Error;
use emri_flux_asymptotics::fitting::{Coefficient, Prefactor, Quantity, Term};

pub(super) const QUANTITIES: [Quantity; 4] = [
    Quantity::EnergyInfinity,
    Quantity::AngularMomentumInfinity,
    Quantity::EnergyHorizon,
    Quantity::AngularMomentumHorizon,
];

/// The digits that forms meant for people show; JSON and Mathematica input have all.
const DIGITS_SHOWN: u32 = 20;

/// The coefficients of one flux, by order, power of log y and power of e.
#[derive(Clone, Debug)]
pub struct Table {
    quantity: Quantity,
    spin: Option<Spin>,
    coefficients: Vec<Coefficient>,
}

impl Table {
    /// A table of these coefficients of `quantity`.
    pub fn new(quantity: Quantity, mut coefficients: Vec<Coefficient>) -> Self {
        coefficients.sort_by_key(|coefficient| (coefficient.term, coefficient.e_power));
        Self { quantity, spin: None, coefficients }
    }

    /// The same table as that of a series with this spin.
    pub fn with_spin(self, spin: Option<Spin>) -> Self {
        Self { spin, ..self }
    }

    /// The flux that the series describes.
    pub fn quantity(&self) -> Quantity {
        self.quantity
    }

    /// The flux of a name such as `energy-horizon` or `energy_horizon`.
    pub fn quantity_named(text: &str) -> Result<Quantity, Error> {
        QUANTITIES.into_iter().find(|&quantity| name(quantity) == text.replace('_', "-")).ok_or_else(|| {
            let (text, names) = (text.chars().take(40).collect::<String>(), QUANTITIES.map(name).join(", "));
            Error::refused(format!("{text:?} is not the name of a flux; there are {names}"))
        })
    }

    pub(super) fn prefactor(&self) -> Prefactor {
        self.quantity.prefactor(self.spin.is_some())
    }

    /// How many coefficients there are, and how many of them have an exact form.
    pub(super) fn counts(&self) -> (usize, usize) {
        (self.coefficients.len(), self.coefficients.iter().filter(|c| c.exact.is_some()).count())
    }

    /// The coefficients.
    pub fn coefficients(&self) -> &[Coefficient] {
        &self.coefficients
    }

    /// The series that the coefficients belong to, and then one line for each.
    pub fn to_text(&self) -> String {
        let mut lines =
            vec![self.normalisation(), format!("{:12} {:>3} {:>6}  {:27} exact", "term", "n", "digits", "c")];
        for coefficient in &self.coefficients {
            let exact = coefficient.exact.as_ref().map(ToString::to_string).unwrap_or_default();
            let (term, power, digits) = (coefficient.term, coefficient.e_power, digits(coefficient));
            lines.push(
                format!("{term:12} {power:3} {digits:6}  {:27} {exact}", shown(coefficient)).trim_end().to_owned(),
            );
        }
        lines.join("\n")
    }

    fn normalisation(&self) -> String {
        let [a, b] = [self.prefactor().twice_y_power(), self.prefactor().twice_singular_power()].map(half);
        let spin = self.spin.as_ref().map(|spin| format!(", at {spin}")).unwrap_or_default();
        format!("flux = (32/5) sum of c y^({a} + k) log(y)^j (1 - e^2)^-({b} + k) e^n, for the term kPN log^j{spin}")
    }

    /// The coefficient of e to the power `e_power` in `term`.
    pub fn get(&self, term: Term, e_power: u32) -> Option<&Coefficient> {
        let index = self.coefficients.binary_search_by_key(&(term, e_power), |c| (c.term, c.e_power));
        Some(&self.coefficients[index.ok()?])
    }

    /// The coefficients of each term in turn.
    pub(super) fn functions(&self) -> impl Iterator<Item = &[Coefficient]> {
        self.coefficients.chunk_by(|a, b| a.term == b.term)
    }
}

/// The name of a flux, as the command line takes it.
pub(super) fn name(quantity: Quantity) -> &'static str {
    match quantity {
        Quantity::AngularMomentumInfinity => "angular-momentum-infinity",
        Quantity::EnergyHorizon => "energy-horizon",
        Quantity::AngularMomentumHorizon => "angular-momentum-horizon",
        _ => "energy-infinity",
    }
}

/// The significant digits claimed or, for a coefficient that vanishes, the decimal places that are zero.
pub(super) fn digits(coefficient: &Coefficient) -> u32 {
    coefficient.log10_bound.map_or(coefficient.estimate.digits(), |bound| -bound.ceil() as u32)
}

/// The value for people: its first digits, or zero with its bound.
pub(super) fn shown(coefficient: &Coefficient) -> String {
    match coefficient.log10_bound {
        Some(_) => format!("0 ± 1e-{}", digits(coefficient)),
        None => coefficient.estimate.value().to_decimal(digits(coefficient).min(DIGITS_SHOWN)),
    }
}

/// Half of an integer, as `3` or `7/2`.
pub(super) fn half(twice: u32) -> String {
    if twice.is_multiple_of(2) { (twice / 2).to_string() } else { format!("{twice}/2") }
}
