//! Sums over (l, m, k, n).

use super::assert_rows_hold;
use crate::support::{digits_shared, float, on_large_stack, seed};
use emri_flux::{Flux, Options, Real, kerr};
use emri_flux_harness::compare;
use emri_flux_harness::kernel::{self, NamedOrbit, request};
use emri_flux_harness::rug::Float;
use emri_flux_harness::sweep::{Family, orbit_trial};
use emri_flux_kernel::flux::{Estimate, Solver, Sum};
use emri_flux_kernel::number::{Backend, Complex};

fn elements([a, p, e, x]: [&str; 4]) -> kerr::Elements {
    kerr::Elements::new(a.parse().unwrap(), p.parse().unwrap(), e.parse().unwrap(), x.parse().unwrap())
}

fn total(orbit: [&str; 4], digits: u32, change: impl FnOnce(&mut Options)) -> Flux {
    let mut options = Options::digits(digits);
    options.horizon = true;
    change(&mut options);
    kerr::flux(&elements(orbit), &options).unwrap()
}

fn number(value: &Real) -> Float {
    float(value.as_str())
}

/// E, L and Q at infinity, and then at the horizon.
fn fluxes(orbit: [&str; 4], digits: u32) -> [Float; 6] {
    let flux = total(orbit, digits, |_| {});
    let horizon = flux.horizon.unwrap();
    [flux.energy_infinity, flux.angular_momentum_infinity, flux.carter_infinity.unwrap()]
        .into_iter()
        .chain([horizon.energy_horizon, horizon.angular_momentum_horizon, horizon.carter_horizon.unwrap()])
        .map(|value| number(&value))
        .collect::<Vec<_>>()
        .try_into()
        .unwrap()
}

#[track_caller]
fn assert_close(value: &Float, truth: &Float, tolerance: f64) {
    assert!((value.clone() / truth - 1u32).abs() < tolerance, "{value:.12e} against {truth:.12e}");
}

#[test]
fn kernel_and_reference_agree_on_a_superradiant_total() {
    on_large_stack(|| {
        let (named, backends) = (NamedOrbit::new("0.9", "300", "0.02", "1"), Backend::available().collect::<Vec<_>>());
        let rows = compare::kerr::flux(&named, 4, &backends).unwrap();
        assert!(rows.iter().any(|row| row.name == "energy_horizon" && *row.reference.real() < 0));
        assert_rows_hold(rows, 4, &named);
    });
}

#[test]
fn without_spin_teukolskys_sum_is_the_papers_rotated() {
    on_large_stack(|| {
        for ([p, e, x], digits) in
            [(["10", "0.3", "1"], 10), (["14", "0.1", "-0.4"], 6), (["1e8", "0.1", "0.3"], 25), (["9", "0", "0"], 8)]
        {
            let [rotated, direct] = [false, true].map(|teukolsky| {
                let mut request = request(digits);
                request.teukolsky = teukolsky;
                let total =
                    kernel::total(&NamedOrbit::new("0", p, e, x).orbit().unwrap(), &request, Backend::best()).unwrap();
                let (far, near) = (total.infinity, total.horizon.unwrap());
                [
                    far.energy,
                    far.angular_momentum,
                    total.carter_infinity,
                    near.energy,
                    near.angular_momentum,
                    total.carter_horizon.unwrap(),
                ]
            });
            for (direct, rotated) in direct.into_iter().zip(rotated) {
                assert!(digits_shared(&Complex::real(direct), &Complex::real(rotated)) > f64::from(digits), "x = {x}");
            }
        }
    });
}

#[test]
fn with_tiny_spin_the_energy_flux_does_not_depend_on_the_inclination() {
    let flat = emri_flux::flux(&"30".parse().unwrap(), &"0.1".parse().unwrap(), &Options::digits(10)).unwrap();
    for x in ["0.8", "0", "-0.3"] {
        assert_close(&fluxes(["1e-8", "30", "0.1", x], 8)[0], &number(&flat.energy_infinity), 1e-7);
    }
}

#[test]
fn reversing_the_spin_and_the_orbit_reverses_only_the_torque() {
    let (own, image) = (fluxes(["0.8", "20", "0.2", "0.6"], 7), fluxes(["-0.8", "20", "0.2", "-0.6"], 7));
    for (index, (own, image)) in own.iter().zip(image).enumerate() {
        assert_close(own, &if index % 3 == 1 { -image } else { image }, 2e-6);
    }
}

#[test]
fn spherical_orbits_stay_spherical() {
    // The radial potential R has a double root, and keeps it if ∂R/∂E Ė + ∂R/∂L L̇ + ∂R/∂Q Q̇ = 0 there (Kennefick and
    // Ori 1996). Each side must obey this alone.
    for orbit in [["0.9", "7", "0", "0.5"], ["0.6", "12", "0", "-0.2"], ["0.99", "9", "0", "0"]] {
        let (constants, [a, r]) = (kerr::orbit(&elements(orbit), 20).unwrap(), [orbit[0], orbit[1]].map(float));
        let (energy, momentum) = (number(&constants.energy), number(&constants.angular_momentum));
        let sphere = r.clone().square() + a.clone().square();
        let (delta, push) = (sphere.clone() - r * 2u32, energy.clone() * &sphere - a.clone() * &momentum);
        let drag = (momentum - a.clone() * energy) * &delta;
        for side in fluxes(orbit, 12).chunks(3) {
            let of_energy = (push.clone() * &sphere + drag.clone() * &a) * &side[0];
            let of_momentum = (push.clone() * &a + &drag) * &side[1];
            assert_close(&((of_energy - of_momentum) * 2u32), &(delta.clone() * &side[2]), 1e-9);
        }
    }
}

#[test]
fn the_flux_is_continuous_at_the_equator_and_at_the_pole() {
    let at = |x| fluxes(["0.9", "14", "0.1", x], 8);
    for (edge, near) in [("1", "0.999999999999"), ("-1", "-0.999999999999"), ("0", "1e-12"), ("0", "-1e-12")] {
        for (edge, near) in at(edge).iter().zip(at(near)) {
            match edge.is_zero() {
                true => assert!(!near.is_zero() && near.abs() < 1e-12),
                false => assert_close(&near, edge, 2e-7),
            }
        }
    }
}

#[test]
fn next_to_the_equator_the_rows_that_turn_against_the_orbit_count() {
    // The band m = −2 has no ω > 0 at its ridge k = 0, and radiates only from k = 2 or 3 on.
    for orbit in [["0.999", "1e30", "2e-4", "-0.99999999975"], ["-0.2857", "38", "5.5e-7", "-0.99875"]] {
        for (asked, better) in fluxes(orbit, 12).iter().zip(&fluxes(orbit, 22)) {
            assert_close(asked, better, 1e-11);
        }
    }
}

#[test]
fn a_wide_orbit_is_summed_past_the_zeros_of_wigners_weights() {
    // Without spin the flux is that of the orbit's own plane. d² has a zero at x = 0, d³ at 2/3 and d⁴ at 1/2.
    let flat = fluxes(["0", "1e12", "0.3", "1"], 28);
    for x in ["0", "2/3", "1/2"] {
        let inclined = fluxes(["1e-60", "1e12", "0.3", x], 26);
        [0, 3].into_iter().for_each(|energy| assert_close(&inclined[energy], &flat[energy], 1e-25));
    }
}

#[test]
fn the_horizon_has_its_digits_where_its_flux_changes_sign() {
    // At p = 12 the black hole gives energy if it spins faster than about a = 0.1, and takes it otherwise.
    let horizon = |a: f64, digits| {
        number(&total([&a.to_string(), "12", "0.1", "1"], digits, |_| {}).horizon.unwrap().energy_horizon)
    };
    let (mut slow, mut fast) = (0.05, 0.2);
    for _ in 0..20 {
        let middle = (slow + fast) / 2.0;
        *if horizon(middle, 2) > 0 { &mut slow } else { &mut fast } = middle;
    }
    assert!(horizon(slow, 2) < horizon(0.05, 2) * 1e-5 && horizon(fast, 2) < 0);
    assert_close(&horizon(slow, 4), &horizon(slow, 10), 1e-3);
}

/// The multipole at which each round of a sum starts. The first round is the rough one.
fn starts_of_rounds([a, p, e, x]: [&str; 4], digits: u32) -> Vec<u32> {
    let (orbit, request) = (NamedOrbit::new(a, p, e, x).orbit().unwrap(), request(digits));
    let estimate = Estimate::new(&orbit, &request, Backend::best()).unwrap();
    let (mut sum, mut words) = (Sum::new(&orbit, &request, &estimate).unwrap(), vec![0; estimate.workspace_words]);
    let (mut solver, mut starts) = (Solver::new(&orbit, Backend::best(), &mut words), Vec::new());
    while let Some(first) = sum.expected() {
        starts.push(first.l);
        let goal = sum.goal();
        while let Some(band) = sum.expected() {
            sum.add(&solver.band(&goal, band, &mut ()).unwrap()).unwrap();
        }
        sum.finish().unwrap();
    }
    starts
}

#[test]
fn the_last_multipole_of_the_horizons_flux_is_foreseen_at_any_inclination() {
    let orbits = [
        (["0.999", "9.84", "0", "0"], 12),
        (["0.999", "6.78", "0", "0.21"], 12),
        (["0.99", "9.53", "0.02", "-0.23"], 6),
        (["-0.9", "4.39", "0", "-0.84"], 12),
        (["0.1", "13", "0", "0.07"], 16),
    ];
    on_large_stack(|| {
        for (orbit, digits) in orbits {
            assert_eq!(starts_of_rounds(orbit, digits), [2, 2], "{orbit:?}");
        }
    });
}

#[test]
fn a_horizons_flux_that_falls_more_slowly_than_foreseen_goes_on_without_starting_again() {
    for (orbit, digits) in [(["0.5", "5.17", "0", "0.56"], 14), (["0.99", "6.22", "0.59", "0.16"], 3)] {
        on_large_stack(|| {
            let starts = starts_of_rounds(orbit, digits);
            assert!(starts.len() > 2 && starts[2..].iter().all(|&l| l > 2), "{starts:?}");
        });
        let [alone, shared] = [1, 3].map(|threads| total(orbit, digits, |options| options.threads = threads));
        assert!(alone == shared);
        let horizon = |flux: Flux| number(&flux.horizon.unwrap().energy_horizon);
        assert_close(&horizon(alone), &horizon(total(orbit, digits + 2, |_| ())), 10f64.powi(1 - digits as i32));
    }
}

#[test]
fn the_result_is_the_same_for_any_number_of_threads() {
    for orbit in [["0.9", "5", "0.3", "1"], ["0.5", "15", "0.1", "-0.5"]] {
        let with = |threads| total(orbit, 4, |options| options.threads = threads);
        assert!([2, 5].into_iter().all(|threads| with(threads) == with(1)));
    }
}

#[test]
fn the_spectrum_adds_up_to_the_totals() {
    for orbit in [["0.7", "40", "0.05", "-0.6"], ["0", "40", "0.05", "0.6"]] {
        let flux = total(orbit, 6, |options| options.spectrum = true);
        let sum = |part: fn(&emri_flux::ModeFlux) -> &Real| {
            flux.spectrum.iter().fold(float("0"), |sum, line| sum + number(part(line)))
        };
        assert_eq!(flux.spectrum.len() as u64, flux.modes);
        assert!(flux.spectrum.iter().any(|line| line.k != 0));
        assert_close(
            &sum(|line| line.carter_infinity.as_ref().unwrap()),
            &number(flux.carter_infinity.as_ref().unwrap()),
            1e-4,
        );
        assert_close(
            &sum(|line| line.energy_horizon.as_ref().unwrap()),
            &number(&flux.horizon.as_ref().unwrap().energy_horizon),
            1e-4,
        );
    }
}

#[test]
fn ten_more_digits_confirm_random_orbits_and_their_error_estimates() {
    on_large_stack(|| {
        for (case, backend) in (0..20).zip(Backend::available().collect::<Vec<_>>().into_iter().cycle()) {
            let family = if case < 10 { Family::Equatorial } else { Family::Inclined };
            let trial = orbit_trial(family, seed() + case, 0.5, backend).unwrap();
            assert!(trial.holds(), "{trial:?}");
        }
    });
}
