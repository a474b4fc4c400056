//! dp/dt, de/dt and dx/dt.

use crate::support::{assert_close, assert_right, elements, exact, float};
use emri_flux::{Flux, Options, Rates, kerr};
use emri_flux_harness::rug::Float;
use emri_flux_harness::rug::ops::Pow;

fn flux(orbit: [&str; 4], digits: u32) -> Flux {
    let mut options = Options::digits(digits);
    options.rates = true;
    kerr::flux(&elements(orbit), &options).unwrap()
}

fn rates(orbit: [&str; 4], digits: u32) -> Rates {
    flux(orbit, digits).rates.unwrap()
}

#[test]
fn the_elements_change_so_that_the_orbit_loses_its_fluxes() {
    for orbit in [
        ["0.9", "12", "0.1", "0.6"],
        ["0.7", "9", "0", "-0.3"],
        ["0.99", "3", "0.1", "1"],
        ["0", "8", "0.3", "0.5"],
        ["0.5", "30", "0.2", "0"],
    ] {
        let (flux, step) = (flux(orbit, 8), float("1e-30"));
        let (Rates { p_dot, e_dot, x_dot, .. }, totals) = (flux.rates.unwrap(), flux.horizon.unwrap());
        let [p, e, x] = [(1, p_dot), (2, e_dot), (3, x_dot)]
            .map(|(place, rate)| (float(orbit[place]) + exact(&rate) * &step).to_string());
        let [before, after] = [orbit, [orbit[0], &p, &e, &x]].map(|orbit| kerr::orbit(&elements(orbit), 60).unwrap());
        for (before, after, lost) in [
            (before.energy, after.energy, totals.energy_total),
            (before.angular_momentum, after.angular_momentum, totals.angular_momentum_total),
            (before.carter, after.carter, totals.carter_total.unwrap()),
        ] {
            let miss: Float = (exact(&before) - exact(&after)) / &step - exact(&lost);
            assert!(miss.abs() <= exact(&lost).abs() * 1e-6, "{orbit:?}");
        }
    }
}

#[test]
fn a_wide_orbit_has_the_rates_of_peters() {
    let (found, square) = (rates(["0.9", "1e30", "0.6", "0.5"], 25), float("0.36"));
    let common = (1u32 - square.clone()).pow(float("1.5"));
    assert_right(&found.p_dot, &(common.clone() * (square.clone() * 7u32 / 8u32 + 1u32) * float("-12.8e-90")));
    assert_right(&found.e_dot, &(common * (square * 121u32 / 304u32 + 1u32) * float("-0.6e-120") * 304u32 / 15u32));
    assert!(found.x_dot.to_f64() < 0.0);
}

#[test]
fn rates_that_vanish_in_a_limit_keep_their_digits_next_to_it() {
    let [small, tiny] =
        ["1e-6", "1e-40"].map(|e| rates(["0.5", "20", e, "1"], 6).e_dot.to_f64() / e.parse::<f64>().unwrap());
    assert_close(tiny, small, 2e-5);
    let nines = |count| format!("-0.{}", "9".repeat(count));
    let [near, nearer] =
        [8, 30].map(|count| rates(["0.5", "20", "0.1", &nines(count)], 6).x_dot.to_f64() * 10f64.powi(count as i32));
    assert_close(nearer, near, 2e-5);
}

#[test]
fn what_symmetry_holds_still_has_a_rate_of_zero() {
    let zeros = |orbit| [rates(orbit, 4).e_dot, rates(orbit, 4).x_dot].map(|rate| rate.as_str() == "0");
    assert_eq!(zeros(["0.5", "20", "0", "0.3"]), [true, false]);
    assert_eq!(zeros(["0.5", "20", "0.1", "-1"]), [false, true]);
    assert_eq!(zeros(["0", "20", "0.1", "0.3"]), [false, true]);
}

#[test]
fn more_digits_confirm_them_where_they_cancel() {
    // The rate of e changes sign near the first, and the last two have hardly any spin or any room.
    for orbit in [
        ["0", "6.69", "0.05", "1"],
        ["0.001", "25", "0.1", "0.5"],
        ["0", "6.400001", "0.2", "1"],
        ["-0.9", "1e8", "0.3", "0.2"],
    ] {
        let (asked, better) = (rates(orbit, 4), rates(orbit, 8));
        for (asked, better) in [(asked.p_dot, better.p_dot), (asked.e_dot, better.e_dot), (asked.x_dot, better.x_dot)] {
            assert_right(&asked, &exact(&better));
        }
    }
}
