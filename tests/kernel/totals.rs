//! Sums over modes.

use crate::support::{Counted, float, on_large_stack, orbit, seed};
use emri_flux::{Backend, ErrorKind, Flux, Method, Options, Real, flux};
use emri_flux_harness::bridge::{agreeing_digits, to_float};
use emri_flux_harness::compare;
use emri_flux_harness::rug::Float;
use emri_flux_harness::sweep::{Family, orbit_trial};
use emri_flux_kernel::flux::{Estimate, Request, Solver};
use emri_flux_kernel::number;
use emri_flux_kernel::orbit::Orbit;

fn total(p: &str, e: &str, digits: u32, change: impl FnOnce(&mut Options)) -> Flux {
    let mut options = Options::digits(digits);
    change(&mut options);
    flux(&p.parse().unwrap(), &e.parse().unwrap(), &options).unwrap()
}

fn shared(value: &Real, truth: &Float) -> f64 {
    agreeing_digits(&float(value.as_str()).into(), &truth.clone().into())
}

#[test]
fn the_headline_orbit_has_200_right_digits_on_both_back_ends() {
    // From series and Taylor integration of the Regge-Wheeler equation, outside this project.
    let truth = float(concat!(
        "6.4962373563188732672244963475008993025558505854941927709023381676289005096930438129433980348985239277998190114",
        "5153285054524462655348158381059496334754902036566045730393822300496572495481716008271999028170e-100"
    ));
    for backend in [Backend::Auto, Backend::Portable] {
        let flux = total("1e20", "0.1", 200, |options| options.backend = backend);
        assert!(shared(&flux.energy_infinity, &truth) >= -float(flux.relative_error.as_str()).log10().to_f64());
        assert!(float(flux.relative_error.as_str()) < float("1e-199") / 6.5);
    }
}

#[test]
fn strong_field_totals_match_other_codes() {
    // pybhpt 0.9.11, good to 2e-9.
    let flux = total("10", "0.5", 10, |options| options.horizon = true);
    assert!(shared(&flux.energy_infinity, &float("9.273350115999821e-05")) > 8.7);
    assert!(shared(&flux.horizon.unwrap().angular_momentum_horizon, &float("2.156173023803851e-06")) > 8.7);
    // Series and Taylor integration of the Regge-Wheeler equation, outside this project.
    let circular = total("10", "0", 30, |options| options.horizon = true);
    assert_eq!(circular.energy_infinity.as_str(), "6.15037254904079347990835543483e-5");
    assert_eq!(circular.horizon.unwrap().energy_horizon.as_str(), "1.25912942260397589736307341228e-8");
}

fn assert_matches_reference(orbit: (&str, &str), digits: u32) {
    on_large_stack(|| {
        for row in compare::flux(orbit, digits, &number::Backend::available().collect::<Vec<_>>()).unwrap() {
            assert!(row.holds(digits), "{}: {} digits", row.name, row.digits());
        }
    });
}

// The reference takes seconds for a few digits of a total.
#[test]
fn kernel_and_reference_agree_on_a_circular_strong_field_total() {
    assert_matches_reference(("8", "0"), 4);
}

#[test]
fn kernel_and_reference_agree_on_an_eccentric_total() {
    assert_matches_reference(("1000", "0.1"), 5);
}

#[test]
fn the_result_is_the_same_for_any_number_of_threads() {
    for (p, e, digits) in [("9", "0.4", 8), ("1e8", "0.2", 50), ("5", "0", 12)] {
        let with = |threads| {
            total(p, e, digits, |options| (options.threads, options.horizon, options.spectrum) = (threads, true, true))
        };
        let single = with(1);
        assert!([2, 3, 16].into_iter().all(|threads| with(threads) == single));
    }
}

#[test]
fn methods_agree_on_a_total() {
    let [powers, taylor] = [Method::MstPowers, Method::Taylor]
        .map(|method| total("2000", "0.3", 30, |options| (options.method, options.horizon) = (method, true)));
    assert!(shared(&powers.energy_infinity, &float(taylor.energy_infinity.as_str())) > 28.9);
    assert!(
        shared(&powers.horizon.unwrap().energy_horizon, &float(taylor.horizon.unwrap().energy_horizon.as_str())) > 28.9
    );
}

/// Every flux of a total in a workspace of some part of the forecast, and the time that was counted.
fn fluxes_in(orbit: &Orbit, request: &Request, backend: number::Backend, part: f64) -> (Vec<Float>, f64) {
    let (words, mut done) = (Estimate::new(orbit, request, backend).unwrap().workspace_words, Counted::default());
    let workspace = &mut vec![0; (words as f64 * part) as usize];
    let total = Solver::new(orbit, backend, workspace).observed_total(request, &mut done).unwrap();
    let sides = [Some(total.infinity), total.horizon].into_iter().flatten();
    (sides.flat_map(|side| [to_float(&side.energy), to_float(&side.angular_momentum)]).collect(), done.0)
}

#[test]
fn the_tables_of_the_multipoles_agree_with_the_series_of_each_mode() {
    // With the falling solution in full, in part and not at all; with few nodes and many; next to the reach in ωr.
    let cases = [
        (("1e12", "0.3"), 60, true),
        (("1e8", "0.05"), 90, false),
        (("1e45", "0.6"), 25, false),
        (("1e25", "1e-6"), 300, false),
        (("3000", "0.01"), 30, true),
    ];
    on_large_stack(|| {
        for backend in number::Backend::available().filter(|backend| !matches!(backend.name(), "portable" | "avx512")) {
            for ((p, e), digits, horizon) in cases {
                let (orbit, mut request) = (&orbit(p, e), Request::digits(digits));
                request.horizon = horizon;
                assert!(Estimate::new(orbit, &request, backend).unwrap().multipole_seconds > 0.0, "p = {p}");
                let tabled = fluxes_in(orbit, &request, backend, 1.0).0;
                (request.method, request.digits) = (Method::MstPowers, digits + 5);
                for (ours, truth) in tabled.into_iter().zip(fluxes_in(orbit, &request, backend, 1.0).0) {
                    let shared = agreeing_digits(&ours.into(), &truth.into());
                    assert!(shared > f64::from(digits) + 0.39, "p = {p} on {}: {shared}", backend.name());
                }
            }
        }
    });
}

#[test]
fn a_workspace_too_small_for_those_tables_still_gives_the_total() {
    on_large_stack(|| {
        let (orbit, request, backend) = (&orbit("1e15", "0.2"), &Request::digits(100), number::Backend::best());
        let [(whole, quick), (small, slow)] = [1.0, 0.1].map(|part| fluxes_in(orbit, request, backend, part));
        assert!(agreeing_digits(&whole[0].clone().into(), &small[0].clone().into()) > 100.0);
        assert!(quick < slow || backend == number::Backend::PORTABLE);
    });
}

#[test]
fn the_spectrum_has_every_mode_and_only_right_digits() {
    let flux = total("12", "0.3", 12, |options| (options.spectrum, options.horizon) = (true, true));
    assert_eq!(flux.spectrum.len() as u64, flux.modes);
    let sum = flux.spectrum.iter().fold(float("0"), |sum, line| sum + float(line.energy_infinity.as_str()));
    assert!(shared(&flux.energy_infinity, &sum) > 10.5);
    let mut options = Options::digits(16);
    options.horizon = true;
    for line in flux.spectrum.iter().step_by(37) {
        let mode =
            emri_flux::mode(&"12".parse().unwrap(), &"0.3".parse().unwrap(), line.l, line.m, line.n, &options).unwrap();
        let horizon = (line.energy_horizon.as_ref().unwrap(), mode.horizon.unwrap().energy_horizon, 2);
        for (value, truth, factor) in
            [(&line.omega, mode.omega, 1u32), (&line.energy_infinity, mode.energy_infinity, 2), horizon]
        {
            let (mantissa, exponent) = value.as_str().split_once('e').unwrap();
            let places = mantissa.split_once('.').map_or(0, |(_, places)| places.len() as i32);
            let unit = float(&format!("1e{}", exponent.parse::<i32>().unwrap() - places));
            assert!((float(value.as_str()) - float(truth.as_str()) * factor).abs() <= unit, "{line:?}");
        }
    }
}

#[test]
fn ten_more_digits_confirm_random_orbits_and_their_error_estimates() {
    on_large_stack(|| {
        for (case, backend) in (0..24).zip(number::Backend::available().collect::<Vec<_>>().into_iter().cycle()) {
            let trial = orbit_trial(Family::Schwarzschild, seed() + case, 0.4, backend).unwrap();
            assert!(trial.holds(), "{trial:?}");
        }
    });
}

#[test]
fn a_sweep_does_not_end_in_the_dip_between_two_lobes() {
    // By the MPFR reference, the band (6, 4) has a zero near n = 10, and below it a lobe that is 2e-16 of the total.
    let flux = total("2778.152455", "0.51397452", 14, |options| options.spectrum = true);
    assert!((0..10).all(|n| flux.spectrum.iter().any(|line| (line.l, line.m, line.n) == (6, 4, n))));
}

#[test]
fn next_to_the_separatrix_the_flux_nears_that_of_the_whirl() {
    // Each decade nearer adds the same number of turns on the circular orbit at periastron, r = 14/3.
    let [near, nearer] = ["7.000000001", "7.00000000001"].map(|p| total(p, "0.5", 8, |_| {}));
    let period = |flux: &Flux| flux.omega_r.as_ref().unwrap().to_f64().recip();
    let loss = |flux: &Flux| flux.energy_infinity.to_f64() * period(flux);
    let whirl = (loss(&nearer) - loss(&near)) / (period(&nearer) - period(&near));
    assert!((whirl / total("14/3", "0", 8, |_| {}).energy_infinity.to_f64() - 1.0).abs() < 3e-6);
}

#[test]
fn a_nearly_circular_orbit_next_to_the_last_stable_one_has_its_flux() {
    // Ω_φ/Ω_r is two million, so the bands with m < 0 begin past the limit on n.
    assert_eq!(
        total("6.0000000000015", "1e-13", 8, |_| {}).energy_infinity,
        total("6", "0", 8, |_| {}).energy_infinity
    );
}

#[test]
fn circular_orbits_report_a_radial_frequency_only_where_there_is_one() {
    // Ω_r² = (p − 6)/p⁴.
    let omega_r = |p| total(p, "0", 4, |_| {}).omega_r.map(|omega| omega.to_string());
    assert_eq!(
        [omega_r("5.9"), omega_r("6"), omega_r("18/3"), omega_r("10")],
        [None, Some("0".into()), Some("0".into()), Some("2.000e-2".into())]
    );
}

#[test]
fn a_computation_reports_progress_and_can_be_cancelled() {
    let mut options = Options::digits(30);
    let cancel = options.cancel.clone();
    options.progress = Some(std::sync::Arc::new(move |done| {
        assert!((0.0..1.0).contains(&done));
        cancel.cancel();
    }));
    assert_eq!(
        flux(&"10".parse().unwrap(), &"0.5".parse().unwrap(), &options).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
}
