use emri_flux::inspiral::{End, Inspiral, Plan};
use emri_flux::{Binary, Number, Options, Real, kerr};
use emri_flux_harness::rug::Float;

pub fn number(text: &str) -> Number {
    text.parse().unwrap()
}

pub fn elements([a, p, e, x]: [&str; 4]) -> kerr::Elements {
    kerr::Elements::new(number(a), number(p), number(e), number(x))
}

pub fn float(text: &str) -> Float {
    Float::with_val(600, Float::parse(text).unwrap())
}

pub fn exact(value: &Real) -> Float {
    float(value.as_str())
}

pub fn plan(orbit: [&str; 4], mass_ratio: &str, end: End) -> Plan {
    let mut plan = Plan::new(elements(orbit), Binary::MassRatio(number(mass_ratio)));
    plan.end = end;
    plan
}

pub fn solve(plan: &Plan, digits: u32) -> Inspiral {
    Inspiral::solve(plan, &Options::digits(digits)).unwrap()
}

/// One unit in the last place; zero for a result that is printed as zero.
pub fn last_place(value: &Real) -> Float {
    let Some((mantissa, exponent)) = value.as_str().split_once('e') else { return float("0") };
    let places = mantissa.split_once('.').map_or(0, |(_, places)| places.len() as i32);
    float(&format!("1e{}", exponent.parse::<i32>().unwrap() - places))
}

#[track_caller]
pub fn assert_right(value: &Real, truth: &Float) {
    assert!((exact(value) - truth).abs() <= last_place(value), "{value} against {truth:.25e}");
}

#[track_caller]
pub fn assert_close(value: f64, truth: f64, tolerance: f64) {
    assert!((value / truth - 1.0).abs() < tolerance, "{value:e} against {truth:e}");
}
