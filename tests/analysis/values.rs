//! Values of the enhancement functions, by each method.

use crate::{agreement, assert_rounds_to, form, number, real};
use emri_flux::ErrorKind;
use emri_flux::analysis::enhancement;
use emri_flux_asymptotics::enhancement::{Function, Method};
use emri_flux_harness::airy::Harmonics;

#[test]
fn values_match_bessel_sums_in_mpfr() {
    // The paper's `eqn:phi2` and `eqn:chiSum`, summed in MPFR apart from this code.
    let phi = "1.127380065355208413147786050434873114204580410182910573741505471575231654109626883892497455815206854710\
         176245872786915118625001864478791822717532676543691306414638505907279556857518330598307666205861478e0";
    let chi = "1.172172412143804820867262684423002544272714322812472835463290243994884104363942953546376120624398896904\
         710948716341304468609158857042994766475984168257874283983426933546344746227033689387985228751962616e-1";
    for (function, e, digits, reference) in [
        (Function::PHI, "0.1", 200, phi),
        (Function::Chi, "0.1", 200, chi),
        (Function::PHI, "0.9", 30, "4.1628424101666604797504664198846e4"),
        (Function::Chi, "0.9", 30, "6.5211256259285188941163752938804e6"),
    ] {
        let found = function.value(&real(e), digits, None).unwrap().value;
        assert!(agreement(&found, &real(reference)) > f64::from(digits), "{function} at {e}");
    }
}

#[test]
fn the_methods_agree_where_they_overlap() {
    for name in ["phi", "chi", "g3", "g11", "psi", "psi-darwin", "alpha"] {
        let function: Function = name.parse().unwrap();
        for (e, digits, method) in [
            ("1e-30", 100, Method::Series),
            ("0.29", 30, Method::Series),
            ("0.5", 25, Method::NearOne),
            ("0.6", 12, Method::Series),
            ("0.8", 18, Method::NearOne),
        ] {
            let by = |method| function.value(&real(e), digits, Some(method)).unwrap().value;
            assert!(
                agreement(&by(method), &by(Method::BesselSum)) > f64::from(digits + 1),
                "{name} at {e} by {method}"
            );
        }
    }
}

#[test]
fn values_near_one_match_direct_sums() {
    for e in ["0.99", "0.9999", "0.99999999"].map(real) {
        let harmonics = Harmonics::at(&e).unwrap();
        for (function, k, beta) in
            [(Function::CAPITAL_F, 2, 0), (Function::PHI, 1, 0), (Function::Moment(3), 3, 0), (Function::Chi, 2, 1)]
        {
            let found = function.value(&e, 22, None).unwrap().value;
            assert!(agreement(&found, &harmonics.moment(k, beta, &e)) > 22.0, "{function} at {e:.9}");
        }
    }
}

#[test]
fn more_digits_confirm_fewer() {
    for (name, most) in [("phi", 60), ("chi", 60), ("g7", 60), ("psi-darwin", 19)] {
        let function: Function = name.parse().unwrap();
        for e in ["0.999999999999999999999999999999", "0.9999", "0.97", "0.7", "0.29", "0.003"].map(real) {
            let best = function.value(&e, most, None).unwrap().value;
            for digits in [1, 4, 9, 13, most - 5] {
                let found = function.value(&e, digits, None).unwrap().value;
                assert!(agreement(&found, &best) > f64::from(digits + 1), "{name} at {e:.6} to {digits} digits");
            }
        }
    }
}

#[test]
fn the_series_sum_to_the_airy_limits() {
    // The decimals are the paper's, after `eqn:vphiExpand` and `eqn:chiExp`. The exact forms are this project's own,
    // from the Airy integrals, which share no step with the series.
    let phi = Function::PHI.limit_at_one(50).unwrap();
    assert!(agreement(&phi, &form("664/(9*sqrt(3)*pi)").value(300)) > 50.0);
    assert_rounds_to(&phi, "13.5586");
    let chi = Function::Chi.limit_at_one(50).unwrap();
    let exact = form("421543/1536 - 52745/1024*(EulerGamma + 4*log(2) + log(3)/2)");
    assert!(agreement(&chi, &exact.value(300)) > 50.0);
    assert_rounds_to(&chi, "73.6036");
}

#[test]
fn circular_and_nearly_circular_orbits() {
    // The first terms of the paper's series, which `series.rs` lists.
    let value = |name, e| enhancement(name, &number(e), 5, None).unwrap().value.to_string();
    assert_eq!(
        ["f", "F", "phi", "psi", "chi"].map(|name| value(name, "0")),
        ["1.0000e0", "1.0000e0", "1.0000e0", "1.0000e0", "0"]
    );
    // χ → (6561/256 log 3 − 77/3 log 2) e², which needs log(1 − e²) to full relative accuracy.
    assert_eq!(value("chi", "1e-300"), "1.0365e-599");
}

#[test]
fn digits_out_of_reach_are_an_error_that_says_how_many_can_be_had() {
    let error = enhancement("psi", &number("0.9999"), 100, None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Failed);
    assert!(error.to_string().contains("are within reach"), "{error}");
}

#[test]
fn a_sum_that_falls_one_harmonic_short_takes_another() {
    let (function, e) = ("psi-darwin".parse::<Function>().unwrap(), real("1e-13"));
    let [sum, series] =
        [Method::BesselSum, Method::Series].map(|method| function.value(&e, 430, Some(method)).unwrap());
    assert!(agreement(&sum.value, &series.value) > 430.0);
}
