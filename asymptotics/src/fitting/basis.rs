//! The constants of which an exact form may be a rational combination.

use super::{FitError, Model, Quantity, Term};
use crate::Rational;
use crate::closed_form::{ClosedForm, prime_factors};
use dashu_base::Gcd;
use dashu_int::UBig;

/// PSLQ's time grows as the cube of this, and the digits that it needs in proportion.
const MOST_CONSTANTS: usize = 60;

/// Constants that are linearly independent over the rationals.
#[derive(Clone, Debug)]
pub struct Basis(Vec<ClosedForm>);

impl Basis {
    /// A basis of up to 60 constants, none of which is a rational combination of the others.
    pub fn new(constants: Vec<ClosedForm>) -> Result<Self, FitError> {
        if !(1..=MOST_CONSTANTS).contains(&constants.len()) {
            return Err(too_many_or_few());
        }
        // Gaussian elimination, in which each reduced constant removes its first product from the later ones.
        let mut reduced: Vec<ClosedForm> = Vec::new();
        for constant in &constants {
            let rest = reduced.iter().fold(constant.clone(), eliminate);
            if rest.is_zero() {
                let cause = "is zero or a rational combination of the constants before it";
                return Err(FitError::Unusable(format!("{constant} {cause}")));
            }
            reduced.push(rest);
        }
        Ok(Self(constants))
    }

    /// The constants expected in the coefficient of e^`e_power` in `term`.
    ///
    /// Each power of log y that a term lacks of the highest at its order makes room for one more factor: γ, π² or the
    /// logarithm of a harmonic's number, with ζ(3) counting as two, ζ(5) as three and ζ(7) as four. Half-integer orders
    /// have the tail's factor π.
    pub fn preset(quantity: Quantity, term: Term, e_power: u32) -> Result<Self, FitError> {
        Self::new(constants(quantity, term, e_power, true)?)
    }

    /// The preset, with or without γ. A rational spin adds the constants of 1.5PN lower, since its terms start there.
    pub(super) fn expected(model: &Model, term: Term, e_power: u32, gamma: bool) -> Result<Self, FitError> {
        let mut all = constants(model.quantity(), term, e_power, gamma)?;
        if let Some(twice_pn) = term.twice_pn.checked_sub(3).filter(|_| model.has_spin()) {
            // The series has no 0.5PN term, but the square of the spin gives 2PN the constants of 0PN.
            let lower = constants(model.quantity(), Term { twice_pn, ..term }, e_power, gamma).unwrap_or_default();
            let new: Vec<ClosedForm> = lower.into_iter().filter(|constant| !all.contains(constant)).collect();
            all.extend(new);
        }
        Self::new(all)
    }

    /// Each constant over the common denominator that it has in the `earlier` forms of a series.
    ///
    /// Denominators change little from one power of e to the next, so PSLQ has little more than the numerators to
    /// find. A constant that is new takes the denominators of all but the first.
    pub(super) fn scaled_like(&self, earlier: &[&ClosedForm]) -> Self {
        let common = |wanted: &dyn Fn(&ClosedForm) -> bool| {
            let shares = earlier.iter().flat_map(|form| form.terms()).filter(|(_, product)| wanted(product));
            shares.map(|(share, _)| share.denominator().clone()).reduce(|a, b| &a / (&a).gcd(&b) * b)
        };
        let scaled = |constant: &ClosedForm| {
            let own = common(&|product| product == constant);
            let denominator = own.or_else(|| common(&|product| *product != self.0[0])).unwrap_or(UBig::ONE);
            constant.clone() * Rational::from_parts(1.into(), denominator)
        };
        Self(self.0.iter().map(scaled).collect())
    }

    /// The constants.
    pub fn constants(&self) -> &[ClosedForm] {
        &self.0
    }
}

fn constants(quantity: Quantity, term: Term, e_power: u32, gamma: bool) -> Result<Vec<ClosedForm>, FitError> {
    let order = quantity.whole_order(term.twice_pn).and_then(|order| order.checked_sub(term.log_power.checked_mul(3)?));
    let Some(order) = order else { return Err(FitError::Unusable(format!("the series has no {term} term"))) };
    if order >= 15 {
        return Err(too_many_or_few());
    }
    let (room, square) = (order / 3, ClosedForm::pi() * ClosedForm::pi());
    // The Γ functions of the tail bring ζ(2k + 1) with the weight k + 1.
    let mut factors: Vec<(ClosedForm, u32)> = (1..room).map(|k| (ClosedForm::zeta(2 * k + 1), k + 1)).collect();
    factors.extend(gamma.then(|| (ClosedForm::euler_gamma(), 1)));
    // At half-integer orders the first π² counts as two, since there it comes with (ν − l)².
    let (first, extra) = if term.twice_pn % 2 == 1 { (ClosedForm::pi(), 1) } else { (Rational::ONE.into(), 0) };
    let powers_of_pi = std::iter::successors(Some(first), |power| Some(power.clone() * square.clone()));
    let weights = (0..=room).map(|k| if k == 0 { 0 } else { k + extra }).filter(|&weight| weight <= room);

    let mut constants = Vec::new();
    for (product, weight) in products(powers_of_pi.zip(weights).collect(), &factors, room) {
        for logs in 0..=room - weight {
            // A product of this weight comes from multipoles up to 2 + order − 3 weight, and each power of e² brings
            // in one more harmonic.
            let harmonic = (2 + order - 3 * (weight + logs)).saturating_add(e_power / 2).min(1000);
            constants.extend(log_products(logs, harmonic).into_iter().map(|logs| logs * product.clone()));
        }
    }
    Ok(constants)
}

fn too_many_or_few() -> FitError {
    FitError::Unusable(format!("a basis must have from 1 to {MOST_CONSTANTS} constants"))
}

fn eliminate(form: ClosedForm, pivot: &ClosedForm) -> ClosedForm {
    let Some((scale, product)) = pivot.terms().next() else { return form };
    let share = form.terms().find(|(_, other)| *other == product).map(|(share, _)| share / scale);
    form - pivot.clone() * share.unwrap_or_default()
}

/// Each of `all` times every product of the `factors` up to a total weight of `limit`, with that weight.
fn products(mut all: Vec<(ClosedForm, u32)>, factors: &[(ClosedForm, u32)], limit: u32) -> Vec<(ClosedForm, u32)> {
    for (factor, weight) in factors {
        let mut next = 0;
        while let Some((product, total)) = all.get(next).cloned() {
            all.extend((total + weight <= limit).then(|| (product * factor.clone(), total + weight)));
            next += 1;
        }
    }
    all
}

/// The products of `count` logarithms of primes that occur in log(2h)^count for some harmonic h up to `highest`.
fn log_products(count: u32, highest: u32) -> Vec<ClosedForm> {
    let mut found = Vec::new();
    for harmonic in 1..=highest {
        let mut primes = prime_factors(2 * harmonic);
        primes.dedup();
        let logs: Vec<(ClosedForm, u32)> = primes.into_iter().map(|prime| (ClosedForm::log(prime), 1)).collect();
        for (product, weight) in products(vec![(Rational::ONE.into(), 0)], &logs, count) {
            if weight == count && found.len() <= MOST_CONSTANTS && !found.contains(&product) {
                found.push(product);
            }
        }
    }
    found
}
