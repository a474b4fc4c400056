//! The Bessel/Airy analysis against the paper and against MPFR.

use crate::{agreement, assert_rounds_to, form, real};
use emri_flux_asymptotics::airy::Treatment::{Exact, LargeArgument};
use emri_flux_asymptotics::airy::{self, BesselSum, Product, UniformExpansion, singularity};
use emri_flux_asymptotics::closed_form::ClosedForm;
use emri_flux_asymptotics::enhancement::Function;
use emri_flux_asymptotics::real::BigReal;
use emri_flux_harness::airy::{self as mpfr, Harmonics};

#[track_caller]
fn assert_printed(found: &ClosedForm, exact: &str, decimal: &str) {
    assert_eq!(*found, form(exact));
    assert_rounds_to(&found.value(64), decimal);
}

#[test]
fn the_airy_expansions_are_as_printed() {
    // The expansions of Ai and Ai′ in the paper's `sec:asymptotic`.
    let printed = [
        ["1", "1"],
        ["5/72", "-7/72"],
        ["385/10368", "-455/10368"],
        ["85085/2239488", "-95095/2239488"],
        ["37182145/644972544", "-40415375/644972544"],
        ["5391411025/46438023168", "-5763232475/46438023168"],
    ];
    for (found, printed) in airy::large_argument_coefficients().zip(printed) {
        assert_eq!(found.map(|c| c.to_string()), printed);
    }
}

#[test]
fn the_worked_example_is_as_printed() {
    // The paper's `eqn:aeH230`, its estimate, and the closed form that it quotes from Peters and Mathews (1963).
    let sum = BesselSum { product: Product::Mixed, alpha: 3, beta: 0 };
    let (estimate, limit) = (sum.singularity(LargeArgument).unwrap(), sum.singularity(Exact).unwrap());
    assert_eq!(estimate.twice_power, 9);
    assert_printed(&estimate.leading[0], "1297/384/pi", "1.0751");
    assert_printed(&estimate.leading[0], "27*(1/4 + 1/36/4 - 35/2592/2)/(2*pi)", "1.0751");
    assert_printed(&estimate.leading[0], "27*1297/10368/pi", "1.0751");
    assert_printed(&limit.leading[0], "35/32", "1.094");
    let e = real("0.9");
    let closed = (e.powi(2) * 3 + e.powi(4) * 3 / 8 + 1) * &e / 4 / (-e.powi(2) + 1).sqrt().powi(9);
    assert!(agreement(&Harmonics::at(&e).unwrap().sum(sum), &closed) > 20.0);
}

#[test]
fn the_estimates_are_as_printed() {
    // The paper's `sec:asymptotic`, through `eqn:chiasympnum`.
    let [f, capital_f, phi, chi] = [Function::PETERS_MATHEWS, Function::CAPITAL_F, Function::PHI, Function::Chi]
        .map(|function| singularity(function, LargeArgument).unwrap());
    assert_eq!([&f, &capital_f, &phi, &chi].map(|growth| growth.twice_power), [7, 13, 10, 13]);
    assert_printed(&f.leading[0], "191755/13824/pi", "4.4153");
    assert_printed(&capital_f.leading[0], "5148642773/31850496/pi", "51.455");
    assert_printed(&phi.leading[0], "56622073/1327104/pi", "13.581");
    assert_printed(&phi.next[0], "-371833517/6635520/pi", "-17.837");
    assert_printed(&chi.leading[1], "-5148642773/21233664/pi", "-77.1823");
    let constant = "-5148642773/21233664/pi*(-7882453164/5148642773 + 2/3*gamma + 4/3*log(2) - 2/3*log(3))";
    assert_printed(&chi.leading[0], constant, "73.6612");

    let ratio = -chi.leading[0].value(64) / chi.leading[1].value(64);
    assert_rounds_to(&ratio, "0.954378");
    let correction = -ratio / real("0.0199").ln();
    // At e = 0.99 the paper has 24.3%.
    assert_rounds_to(&(&correction * 100), "24.36");
    assert_rounds_to(&((correction + 1) * chi.leading[1].value(64)), "-96");
}

#[test]
fn the_airy_functions_themselves_give_the_true_limits() {
    // f and F are the paper's `eqn:edot0` and `eqn:capFe` at e = 1, and χ's decimals follow its `eqn:chiExp`. φ's form
    // is this project's own: the paper has 13.5586, and `values.rs` confirms 50 digits by summing the series.
    let limit = |function| singularity(function, Exact).unwrap();
    assert_printed(&limit(Function::PETERS_MATHEWS).leading[0], "425/96", "4.4271");
    assert_printed(&limit(Function::CAPITAL_F).leading[0], "52745/1024", "51.509");
    assert_printed(&limit(Function::PHI).leading[0], "664/(9*sqrt(3)*pi)", "13.5586069096");
    assert_printed(&limit(Function::Chi).leading[1], "-3/2*52745/1024", "-77.2632");
    assert_rounds_to(&limit(Function::Chi).leading[0].value(64), "73.6036");
}

#[test]
fn both_true_terms_match_the_series() {
    for k in (0..=30).step_by(2) {
        let (growth, series) =
            (singularity(Function::Moment(k), Exact).unwrap(), Function::Moment(k).series(1).unwrap());
        let (mut value, mut slope) = (form("0"), form("0"));
        for (power, c) in series.polynomial.unwrap().into_iter().enumerate() {
            (value, slope) = (value + c.clone().into(), slope - ClosedForm::from(c) * form(&power.to_string()));
        }
        assert_eq!((growth.leading, growth.next), (vec![value], vec![slope]), "g{k}");
    }
    let x = real("1e-12");
    for function in [Function::PHI, Function::Chi, Function::Moment(5)] {
        let growth = singularity(function, Exact).unwrap();
        let at_x =
            |terms: &[ClosedForm]| terms.iter().rev().fold(BigReal::zero(200), |sum, c| sum * x.ln() + c.value(200));
        let value =
            function.value(&(-&x + 1).sqrt(), 26, None).unwrap().value * x.sqrt().powi(growth.twice_power.into());
        assert!(agreement(&((value - at_x(&growth.leading)) / &x), &at_x(&growth.next)) > 10.0, "{function}");
    }
}

#[test]
fn any_sum_matches_integrals_and_direct_sums_in_mpfr() {
    let (e, in_the_limit) = (real("0.99999999"), Harmonics::in_the_limit());
    let (x, harmonics) = (-e.powi(2) + 1, Harmonics::at(&e).unwrap());
    let mut sums = BesselSum::of_the_paper();
    assert_eq!(sums.len(), 18);
    for (alpha, beta) in [(1, 0), (1, 2), (2, 5), (7, 2), (8, 3), (3, 8)] {
        sums.extend(Product::ALL.map(|product| BesselSum { product, alpha, beta }));
    }
    for sum in sums {
        let growth = sum.singularity(Exact).unwrap();
        assert!(
            agreement(&growth.leading[0].value(200), &in_the_limit.sum(sum)) > 7.0 * sum.alpha.min(3) as f64 - 1.0,
            "{sum}"
        );
        let at_x =
            |terms: &[ClosedForm]| terms.iter().rev().fold(BigReal::zero(200), |sum, c| sum * x.ln() + c.value(200));
        let expected = (at_x(&growth.leading) + at_x(&growth.next) * &x) / x.sqrt().powi(growth.twice_power.into());
        assert!(agreement(&expected, &harmonics.sum(sum)) > if sum.alpha == 1 { 6.0 } else { 13.0 }, "{sum}");
    }
}

#[test]
fn airy_functions_match_mpfr() {
    for t in ["0", "0.001", "1", "7.5", "18", "20", "21", "40"] {
        let t = real(t).with_bits(160);
        for (ours, theirs) in airy::airy(&t).iter().zip(mpfr::airy(&t)) {
            assert!(agreement(ours, &theirs) > 45.0, "t = {t:.4}");
        }
    }
}

#[test]
fn each_order_of_the_uniform_expansion_gains_n_squared() {
    for e in ["0.05", "0.7", "0.9999999999"].map(|e| real(e).with_bits(160)) {
        for (n, orders) in [(10, 1), (10, 3), (100, 1), (100, 2), (100, 6), (1000, 4)] {
            let near = UniformExpansion::new(&e, orders).unwrap().bessel(&BigReal::integer(n, 160), airy::airy);
            for (ours, theirs) in near.iter().zip(mpfr::bessel(n, &e)) {
                assert!(
                    agreement(ours, &theirs) > 2.0 * orders as f64 * f64::from(n).log10() + 1.0,
                    "n = {n}, e = {e:.4}"
                );
            }
        }
    }
}
