//! Exact forms of numbers, under the paper's three safeguards.

use super::estimate::Size;
use super::{Basis, Estimate, pslq};
use crate::closed_form::ClosedForm;
use crate::real::BigReal;
use crate::{Integer, ratio};
use dashu_int::UBig;
use std::f64::consts::{LOG2_10, LOG10_2};
use std::fmt;

/// How far below the number's error the constants are rounded.
const GUARD_BITS: f64 = 64.0;

/// What an exact form must pass, besides being found again from fewer digits.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Safeguards {
    /// log₁₀ of the highest chance of a coincidence. The default is the paper's, −6.
    pub log10_chance: f64,
    /// The largest prime that a denominator may have. The default is 100, and `None` allows any.
    pub largest_prime: Option<u32>,
}

impl Default for Safeguards {
    fn default() -> Self {
        Self { log10_chance: -6.0, largest_prime: Some(100) }
    }
}

/// An exact form that has passed the safeguards.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Relation {
    /// The form.
    pub form: ClosedForm,
    /// log₁₀ of the chance that a random number would match a form as simple, as closely.
    pub log10_chance: f64,
    /// How many of the number's last digits the form was also found without.
    pub digits_withheld: u32,
}

/// Why no exact form is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NotFound {
    /// No form is simple enough for its agreement to be more than chance.
    Coincidence,
    /// The form changes when the last digits are withheld.
    Unstable,
    /// A form passes the other tests, but has a prime above this limit in a denominator.
    RoughDenominator(u32),
    /// The caller asked to stop.
    Stopped,
}

impl fmt::Display for NotFound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Coincidence => f.write_str("no form over this basis agrees with the digits by more than chance"),
            Self::Unstable => f.write_str("the best form changes when the last digits are withheld"),
            Self::RoughDenominator(limit) => write!(f, "the best form has a prime above {limit} in a denominator"),
            Self::Stopped => f.write_str("stopped before the search was done"),
        }
    }
}

/// The number as a rational combination of the basis. `stop` is asked now and then whether to give up.
pub fn identify(
    number: &Estimate,
    basis: &Basis,
    safeguards: &Safeguards,
    stop: &dyn Fn() -> bool,
) -> Result<Relation, NotFound> {
    let digits = Size::of(&number.value) / number.error;
    if number.value.is_zero() || digits.0 < -safeguards.log10_chance || digits.0 < 4.0 {
        return Err(NotFound::Coincidence);
    }
    let search = |number: &Estimate| {
        candidate(number, basis, stop).ok_or_else(|| if stop() { NotFound::Stopped } else { NotFound::Coincidence })
    };
    let (form, log10_chance) = search(number)?;
    if log10_chance > safeguards.log10_chance {
        return Err(NotFound::Coincidence);
    }
    let digits_withheld = (digits.0 / 10.0).max(3.0) as u32;
    let error = number.error * Size(digits_withheld.into());
    let rounded = number.value.with_bits(((Size::of(&number.value) / error).0 * LOG2_10) as usize + 3);
    if search(&Estimate { value: rounded, error })?.0 != form {
        return Err(NotFound::Unstable);
    }
    match safeguards.largest_prime {
        Some(limit) if form.terms().any(|(share, _)| !is_smooth(share.denominator(), limit)) => {
            Err(NotFound::RoughDenominator(limit))
        }
        _ => Ok(Relation { form, log10_chance, digits_withheld }),
    }
}

/// The first form that PSLQ finds within the number's error, and log₁₀ of the chance that it is a coincidence.
fn candidate(number: &Estimate, basis: &Basis, stop: &dyn Fn() -> bool) -> Option<(ClosedForm, f64)> {
    let own_size = Size::of(&number.value);
    let digits = (own_size / number.error).0;
    let sizes: Vec<Size> = basis.constants().iter().map(|constant| Size::of(&constant.value(64))).collect();
    let gaps = sizes.iter().map(|size| (size.0 - own_size.0).abs());
    // Bridging a gap in size takes an integer of as many digits, so a wider one is hopeless.
    if gaps.clone().all(|gap| gap > digits) {
        return None;
    }
    let width = ((digits + 2.0 * gaps.fold(0.0, f64::max)) * LOG2_10 + 2.0 * GUARD_BITS) as usize;
    let smallest = sizes.iter().fold(own_size.0, |smallest, size| smallest.min(size.0));
    let shift = ((digits - smallest) * LOG2_10 + GUARD_BITS) as isize;
    let fixed = |value: &BigReal| value.times_power_of_two(shift).round();

    let mut x = vec![fixed(&number.value)];
    x.extend(basis.constants().iter().map(|constant| fixed(&constant.value(width))));
    let error_bits = number.error.0 * LOG2_10 + shift as f64;
    let mut errors = vec![UBig::ONE; x.len()];
    errors[0] = UBig::from((error_bits.fract() + 32.0).exp2().ceil() as u64) << (error_bits as usize - 32);
    let integers = pslq::relation(&x, &errors, stop).filter(|integers| !integers[0].is_zero())?;

    let (denominator, numerators) = integers.split_first()?;
    let share =
        |(constant, numerator): (&ClosedForm, &Integer)| constant.clone() * ratio(-numerator, denominator.clone());
    let form = basis.constants().iter().zip(numerators).map(share).fold(ClosedForm::default(), |sum, term| sum + term);

    // The paper's 10^(digits of the integers − digits matched), for any number of constants: the count of forms with
    // integers no larger, times the part of their range that the error covers.
    let size = |n: &Integer| Size(pslq::log2(n) * LOG10_2);
    let forms: f64 = integers.iter().map(|n| (size(n) * Size(LOG10_2) + Size(0.0)).0).sum();
    let range = numerators.iter().zip(&sizes).map(|(n, &constant)| size(n) * constant).fold(Size::ZERO, Size::max);
    Some((form, forms + (number.error * size(denominator) / range).0))
}

fn is_smooth(n: &UBig, limit: u32) -> bool {
    let mut rest = n.clone();
    for divisor in 2..=limit {
        if rest <= UBig::from(limit) {
            break;
        }
        rest.remove(&UBig::from(divisor));
    }
    rest <= UBig::from(limit)
}
