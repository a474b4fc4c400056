//! The enhancement functions, the Airy analysis and the PN model, against the paper, MPFR and the kernel.

mod airy;
mod commands;
mod confirmation;
mod figures;
mod model;
mod series;
mod values;

use emri_flux::Number;
use emri_flux_asymptotics::closed_form::ClosedForm;
use emri_flux_asymptotics::real::BigReal;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn real(text: &str) -> BigReal {
    BigReal::parse(text, 1000).unwrap()
}

fn form(text: &str) -> ClosedForm {
    text.parse().unwrap()
}

/// The digits to which two numbers agree.
fn agreement(a: &BigReal, b: &BigReal) -> f64 {
    b.log10_abs() - (a - b).log10_abs()
}

/// Asserts that `value` rounds to the decimal `printed`.
#[track_caller]
fn assert_rounds_to(value: &BigReal, printed: &str) {
    let places = printed.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    assert_eq!(format!("{:.places$}", value.to_f64()), printed);
}
