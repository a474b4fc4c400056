//! The fit on invented series: its digits are right, and it claims enough of them.
//!
//! The true values are those of `invented.rs`. Floors on digits and counts come from this project's own runs.

use crate::invented::{Random, Series, even};
use emri_flux::reproduce::Table;
use emri_flux_asymptotics::Rational;
use emri_flux_asymptotics::closed_form::ClosedForm;
use emri_flux_asymptotics::fitting::{Coefficient, Fit, FitError, Model, Quantity, Sample, Search, Term};
use emri_flux_asymptotics::real::BigReal;

const ENERGY: Quantity = Quantity::EnergyInfinity;

fn term(twice_pn: u32, log_power: u32) -> Term {
    Term { twice_pn, log_power }
}

fn fit(samples: &[Sample], model: &Model) -> Fit {
    Fit::new(samples, model, &|| false).unwrap()
}

fn plain(fits: &[Fit]) -> Vec<Coefficient> {
    Search::default().run(fits, &|| false).unwrap()
}

fn find(coefficients: &[Coefficient], term: Term, e_power: u32) -> &Coefficient {
    coefficients.iter().find(|c| (c.term, c.e_power) == (term, e_power)).unwrap()
}

/// Every printed value is right to one unit in its last place, every bound holds and every form is the true one.
fn assert_honest(series: &Series, coefficients: &[Coefficient], case: &str) {
    let entries = Table::new(series.quantity, coefficients.to_vec()).to_json();
    for (coefficient, entry) in coefficients.iter().zip(entries.as_array().unwrap()) {
        let truth = series.coefficient(coefficient.term, coefficient.e_power);
        let text = entry["value"].as_str().unwrap();
        let digits = entry["digits"].as_f64().unwrap();
        let last_place =
            text.split_once('e').map_or(-digits, |(_, power)| power.parse::<f64>().unwrap() + 1.0 - digits);
        let error = BigReal::parse(text, 2000).unwrap() - truth.value(2000);
        assert!(error.log10_abs() <= last_place, "{case}: {entry} is off by {error:.2}");
        assert!(coefficient.exact.as_ref().is_none_or(|form| *form == truth), "{case}: {entry}");
    }
}

#[test]
fn claimed_digits_are_right_on_random_grids() {
    let mut claimed = 0;
    for seed in 0..16 {
        let mut random = Random(seed);
        let mut pick = |choices: &[f64]| choices[random.below(choices.len() as u64) as usize];
        let closest = pick(&[1.5, 2.0, 3.0, 5.0, 10.0, 20.0]);
        let p = even(closest, closest + pick(&[0.5, 2.0, 10.0, 25.0]), pick(&[13.0, 18.0, 30.0]) as usize);
        let largest = pick(&[1e-6, 1e-2, 0.1, 0.5]);
        let e = even(largest * pick(&[0.0, 0.01, 0.5]), largest, pick(&[3.0, 6.0, 12.0]) as usize);
        let digits = pick(&[16.0, 40.0, 100.0, 200.0]) as u32;
        let series = Series::new(ENERGY, seed);
        let mut samples = series.samples(&p, &e, digits, 0);
        if seed % 4 == 0 {
            samples.remove(random.below(samples.len() as u64) as usize);
        }
        let coefficients = plain(&[fit(&samples, &Model::new(ENERGY, 8).unwrap())]);
        assert_honest(&series, &coefficients, &format!("seed {seed}"));
        claimed += coefficients.len();
    }
    assert!(claimed > 200, "only {claimed} coefficients were put to the test");
}

#[test]
fn each_quantity_reaches_the_digits_that_its_grid_allows() {
    use Quantity::*;
    for quantity in [EnergyInfinity, AngularMomentumInfinity, EnergyHorizon, AngularMomentumHorizon] {
        let series = Series::new(quantity, 7);
        let samples = series.samples(&even(20.0, 24.0, 24), &even(0.0, 6e-6, 7), 220, 0);
        let coefficients = plain(&[fit(&samples, &Model::new(quantity, 8).unwrap())]);
        assert_honest(&series, &coefficients, "designed grid");
        // Three more orders at p = 1e20 give at most 60 digits, and three more powers of e² at most 33.
        assert!(find(&coefficients, term(8, 0), 0).estimate.digits() >= 45);
        assert!(find(&coefficients, term(8, 1), 6).estimate.digits() >= 27);
    }
}

#[test]
fn subtracting_known_terms_takes_the_same_orbits_further() {
    let series = Series::new(ENERGY, 1);
    let (p, e) = (even(20.0, 24.0, 15), [0.0]);
    let model = Model::new(ENERGY, 8).unwrap();
    let whole = plain(&[fit(&series.samples(&p, &e, 250, 0), &model)]);
    let rest = plain(&[fit(&series.samples(&p, &e, 250, 7), &model.starting_at(7).unwrap())]);
    assert_honest(&series, &rest, "known terms subtracted");
    assert!(find(&rest, term(8, 0), 0).estimate.digits() > find(&whole, term(8, 0), 0).estimate.digits() + 25);
}

#[test]
fn exact_forms_are_found_and_feeding_them_back_reaches_higher_powers() {
    let series = Series::new(Quantity::EnergyHorizon, 2);
    let samples = series.samples(&even(30.0, 34.0, 31), &even(0.0, 5e-12, 6), 450, 0);
    let fits = [fit(&samples, &Model::new(series.quantity, 6).unwrap())];
    let mut search = Search::default();
    search.identify = true;
    let (without, with) = (plain(&fits), search.run(&fits, &|| false).unwrap());
    assert_honest(&series, &with, "fed back");
    assert!(find(&with, term(6, 0), 2).exact.is_some());
    let reach = |all: &[Coefficient]| all.iter().filter(|c| c.term == term(0, 0)).count();
    assert!(reach(&with) >= reach(&without) + 3, "{} against {}", reach(&with), reach(&without));
}

#[test]
fn terms_that_vanish_are_zero_with_a_bound() {
    let series = Series::new(ENERGY, 3);
    let samples = series.samples(&even(20.0, 24.0, 19), &even(0.0, 6e-6, 7), 220, 0);
    let coefficients = plain(&[fit(&samples, &Model::new(ENERGY, 7).unwrap().with_term(term(7, 1)).unwrap())]);
    assert_honest(&series, &coefficients, "extra term");
    for (term, e_power) in [(term(7, 1), 0), (term(7, 1), 4), (term(2, 0), 6)] {
        assert!(find(&coefficients, term, e_power).log10_bound.unwrap() < -20.0);
    }
    assert!(find(&coefficients, term(2, 0), 4).log10_bound.is_none());
}

#[test]
fn an_orbit_with_false_digits_costs_digits_and_not_truth() {
    let series = Series::new(ENERGY, 4);
    let good = series.samples(&even(10.0, 20.0, 19), &even(0.0, 5e-4, 6), 200, 0);
    for spoiled in (0..good.len()).step_by(7) {
        let mut samples = good.clone();
        samples[spoiled].flux *= BigReal::parse("1e-75", 800).unwrap() + 1;
        let coefficients = plain(&[fit(&samples, &Model::new(ENERGY, 8).unwrap())]);
        assert_honest(&series, &coefficients, &format!("orbit {spoiled}"));
        assert!(find(&coefficients, term(2, 0), 2).estimate.digits() > 10);
    }
}

#[test]
fn contradictions_are_errors() {
    let model = Model::new(ENERGY, 4).unwrap();
    let fit_of = |seed| fit(&Series::new(ENERGY, seed).samples(&even(10.0, 12.0, 8), &[0.0], 60, 0), &model);
    let outcome = Search::default().run(&[fit_of(1), fit_of(2)], &|| false);
    assert!(matches!(outcome, Err(FitError::Inconsistent(_))));
    let mut search = Search::default();
    search.known.insert((term(2, 0), 0), ClosedForm::from(Rational::ONE));
    assert!(matches!(search.run(&[fit_of(1)], &|| false), Err(FitError::Inconsistent(_))));
}

#[test]
fn too_few_orbits_are_an_error_that_counts_them() {
    let mut samples = Series::new(ENERGY, 5).samples(&even(10.0, 12.0, 8), &[0.0, 0.1], 30, 0);
    samples.extend(samples.clone());
    let error = Fit::new(&samples, &Model::new(ENERGY, 8).unwrap(), &|| false).err().unwrap().to_string();
    assert!(error.contains("needs 12 values of p") && error.contains("add 4"), "{error}");
}
