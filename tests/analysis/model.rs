//! The PN model on its own.

use crate::{agreement, form, number, real};
use emri_flux::analysis::{Eccentricity, Pn, Separation, pn};
use emri_flux_asymptotics::pn::{frequencies, known_terms, y_of_orbit};
use emri_flux_asymptotics::real::BigReal;

fn at_p(p: &str, e: &str, order: f64, digits: u32) -> Pn {
    pn(&Separation::P(number(p)), &Eccentricity::Darwin(number(e)), Some(order), digits).unwrap()
}

#[test]
fn circular_orbits_have_the_classic_coefficients() {
    // Tagoshi and Sasaki's circular flux.
    let third = "6643739519/69854400 + 16/3*pi^2 - 1712/105*gamma - 856/105*log(16)";
    let classic = ["1", "-1247/336", "4*pi", "-44711/9072", "-8191/672*pi", third, "-856/105"];
    let terms = known_terms(&real("0"), 300).unwrap();
    assert_eq!(terms.len(), classic.len());
    for (term, exact) in terms.iter().zip(classic) {
        assert!(agreement(&term.coefficient, &form(exact).value(1100)) > 300.0, "{exact}");
    }
}

#[test]
fn frequencies_match_quadrature_in_mpmath() {
    // mpmath's `quad` of dt/dχ and dφ/dχ, the paper's `eqn:darwinEqns`.
    let [radial, azimuthal] = frequencies(&real("10"), &real("0.5"), 200).unwrap();
    assert!(agreement(&radial, &real("0.0144807039735583930184200801063042630981662670886456284676")) > 55.0);
    assert!(agreement(&azimuthal, &real("0.0231739005363034558795147303022187833706418349852653396105")) > 55.0);
}

#[test]
fn the_frequency_expansions_hold_with_their_misprints_mended() {
    // The paper's `eqn:O_phiPN` and its neighbours. The mended terms are this project's own, in docs/misprints.md.
    let (p, e) = (real("1e30"), real("0.6"));
    let (z, q) = (e.powi(2), real("0.8"));
    let (x, z2) = (q.powi(2), z.powi(2));
    let [radial, azimuthal] = frequencies(&p, &e, 400).unwrap().map(|omega| omega / (&x / &p).sqrt().powi(3));
    // The coefficient of 1/p², given those of 1 and 1/p.
    let second = |value: BigReal, zeroth: BigReal, first: BigReal| ((value - zeroth) * &p - first) * &p;
    let printed = &q * (-&q * 2 + 5 + &z * (&q * 6 - 5)) * -3 / 2;
    assert!(agreement(&second(radial, real("1"), &x * -3), &printed) > 25.0);
    let mended = ((&q - 1) * 10 + &z * (-&q * 3 + 20) + &z2 * 2 * (&q * 6 - 5)) * 3 / 4 / &q;
    assert!(agreement(&second(azimuthal, real("1"), &z * 3), &mended) > 25.0);
    let mended = ((&q - 1) * 10 + &z * (-&q * 3 + 20) + z2 * 10 * (&q - 1)) * &q / 2;
    assert!(agreement(&second(y_of_orbit(&p, &e, 400).unwrap() * &p, x.clone(), z * x * 2), &mended) > 25.0);
}

#[test]
fn terms_add_up_and_orders_nest() {
    // The counts are those of the terms in the paper's `eqn:energyflux` and `eqn:energyfluxNew`.
    let whole = at_p("50", "0.4", 7.0, 30);
    assert_eq!(whole.terms.len(), 24);
    let sum = whole.terms.iter().fold(real("0"), |sum, term| sum + real(term.energy_infinity.as_str()));
    assert!(agreement(&sum, &real(whole.energy_infinity.as_str())) > 28.0);
    assert_eq!(at_p("50", "0.4", 4.5, 30).terms, whole.terms[..12]);
    assert_eq!(at_p("50", "0.4", 0.5, 30).terms, whole.terms[..1]);
}

#[test]
fn every_way_to_name_an_orbit_gives_the_same_one() {
    let first = at_p("1000", "0.4", 3.0, 40);
    let (y, e_t) = (number(first.y.as_str()), number(first.e_t.as_ref().unwrap().as_str()));
    let from_y = pn(&Separation::Y(y.clone()), &Eccentricity::Darwin(number("0.4")), Some(3.0), 30).unwrap();
    assert_eq!(from_y, at_p("1000", "0.4", 3.0, 30));
    for separation in [Separation::Y(y), Separation::P(number("1000"))] {
        let in_time = pn(&separation, &Eccentricity::Time(e_t.clone()), None, 30).unwrap();
        assert_eq!((&in_time.e, &in_time.y, &in_time.e_t), (&from_y.e, &from_y.y, &from_y.e_t));
        // The forms differ at 3.5PN, and the estimate knows it.
        let [ours, best] = [&in_time, &at_p("1000", "0.4", 7.0, 30)].map(|model| real(model.energy_infinity.as_str()));
        let error = (ours / best - 1).abs().to_f64();
        assert!(error < in_time.relative_error.to_f64() && in_time.relative_error.to_f64() < 1e-6, "{error}");
    }
}

#[test]
fn a_coefficient_close_to_its_zero_keeps_its_digits() {
    // I₁(e_t), the paper's `eqn:edot1`, vanishes at the root of this cubic in e_t². Newton's method finds 60 digits.
    let cubic =
        |z: &BigReal| ((z * 2179 / 1792 + real("10043") / 384) * z + real("10475") / 672) * z - real("1247") / 336;
    let root =
        (0..8).fold(real("0.18"), |z, _| &z - cubic(&z) * real("1e-80") / (cubic(&(&z + real("1e-80"))) - cubic(&z)));
    let e_t = root.sqrt().to_decimal(60);
    let found = pn(&Separation::Y(number("1e-6")), &Eccentricity::Time(number(&e_t)), Some(1.0), 16).unwrap();
    let z = real(&e_t).powi(2);
    assert!(agreement(&real(found.terms[1].coefficient.as_str()), &(cubic(&z) / (-z + 1).sqrt().powi(9))) > 15.0);
}

#[test]
fn the_model_warns_outside_its_range() {
    let warnings = |p, e, order| at_p(p, e, order, 6).warnings.join("; ");
    assert_eq!(warnings("30", "0.6", 7.0), "");
    assert_eq!(warnings("1000", "0.9", 3.0), "");
    assert!(warnings("29", "0.1", 7.0).contains("p = 30"));
    assert!(warnings("1000", "0.7", 7.0).contains("e = 0.6"));
    assert!(warnings("7.01", "0.5", 7.0).contains("no digit"));
}
