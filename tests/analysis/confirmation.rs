//! The paper's comparisons of the PN model with the computed flux.

use crate::number;
use emri_flux::Options;
use emri_flux::analysis::{Eccentricity, Residuals, Separation, Variable, pn, residuals};
use emri_flux::plot::log10;

fn ladder(p: &str, e: &str, order: f64, variable: Variable) -> Residuals {
    residuals(&number(p), &number(e), order, variable, &Options::digits(3)).unwrap()
}

/// log₁₀ of the residual after `order`, relative to the Newtonian flux.
fn after(orbit: &Residuals, order: f64) -> f64 {
    log10(&orbit.residuals.iter().find(|rung| rung.pn == order).unwrap().residual)
}

#[test]
fn each_order_removes_its_power_of_y_at_p_1e20() {
    // Each level is the power of y ≈ 1e-20 in the next term of the paper's `eqn:energyflux`.
    for (e, variable) in [("0.005", Variable::Darwin), ("0.1", Variable::Darwin), ("0.1", Variable::Time)] {
        let orbit = ladder("1e20", e, 3.0, variable);
        for (order, level) in [(0.0, -20.0), (1.0, -30.0), (1.5, -40.0), (2.0, -50.0), (2.5, -60.0), (3.0, -70.0)] {
            // The coefficients that are left are between 1 and 1000.
            assert!((0.0..3.0).contains(&(after(&orbit, order) - level)), "e = {e}: {orbit:?}");
        }
    }
}

#[test]
fn what_is_left_after_3pn_is_the_papers_next_term() {
    let orbit = residuals(&number("1e20"), &number("0.1"), 3.0, Variable::Darwin, &Options::digits(12)).unwrap();
    let model = pn(&Separation::P(number("1e20")), &Eccentricity::Darwin(number("0.1")), Some(4.0), 16).unwrap();
    let next: f64 = model.terms.iter().filter(|term| term.pn > 3.0).map(|term| term.energy_infinity.to_f64()).sum();
    let left = orbit.residuals[5].residual.to_f64() * orbit.newtonian.to_f64();
    assert!((left / next - 1.0).abs() < 2e-11, "{left} against {next}");
}

#[test]
fn the_model_holds_at_p_1000_up_to_e_0_6() {
    for e in ["0", "0.2", "0.4", "0.6"] {
        let orbit = ladder("1000", e, 7.0, Variable::Darwin);
        // The paper: 14 orders are gone after 6PN, and the last two terms still fit what is left.
        assert!(after(&orbit, 6.0) < -14.0 && after(&orbit, 7.0) < after(&orbit, 6.0) - 1.0, "{orbit:?}");
    }
}

#[test]
fn the_model_has_three_digits_at_p_30() {
    for e in ["0", "0.1", "0.3", "0.5", "0.6"] {
        assert!(after(&ladder("30", e, 7.0, Variable::Darwin), 7.0) < -3.0, "e = {e}");
    }
}

#[test]
fn the_error_estimate_is_safe_and_not_idle() {
    for (p, e) in [
        ("10", "0"),
        ("12", "0.2"),
        ("30", "0.3"),
        ("300", "0.05"),
        ("1000", "0.3"),
        ("1e4", "0.65"),
        ("1e6", "0.3"),
        ("1e12", "0"),
    ] {
        let orbit = ladder(p, e, 7.0, Variable::Darwin);
        for rung in &orbit.residuals {
            let model = pn(&Separation::P(number(p)), &Eccentricity::Darwin(number(e)), Some(rung.pn), 3).unwrap();
            let error = log10(&rung.residual) + log10(&orbit.newtonian) - log10(&model.energy_infinity);
            let margin = log10(&model.relative_error) - error;
            assert!((0.0..2.5).contains(&margin), "p = {p}, e = {e}, {}PN: {margin}", rung.pn);
        }
    }
}
