//! Inspirals.

use crate::support::{assert_close, assert_right, exact, float, number, plan, solve};
use emri_flux::inspiral::{End, Inspiral};
use emri_flux::{Binary, ErrorKind, Options, kerr};
use emri_flux_harness::rug::ops::Pow;

#[test]
fn a_wide_circular_orbit_falls_as_peters_found() {
    let end = solve(&plan(["0.5", "1e30", "0", "1"], "1e-3", End::P(number("5e29"))), 22).end();
    assert_right(&end.t, &(float("1e123") * 15u32 / 16u32 * 5u32 / 256u32));
    assert_right(&end.phi_phi, &((1u32 - float("0.5").pow(float("2.5"))) * float("1e78") / 32u32));
}

#[test]
fn a_wide_eccentric_orbit_rounds_off_as_peters_found() {
    let end = solve(&plan(["0", "1e14", "0.7", "0.3"], "1", End::P(number("1e13"))), 8).end();
    // p is in proportion to this, and the time follows from de/dt by Simpson's rule.
    let shape = |e: f64| e.powf(12.0 / 19.0) * (1.0 + 121.0 / 304.0 * e * e).powf(870.0 / 2299.0);
    let (e, steps) = (end.e.to_f64(), 2000);
    assert_close(shape(e) / shape(0.7), 0.1, 1e-7);
    let slowness =
        |e: f64| (1e14 * shape(e) / shape(0.7)).powi(4) * 15.0 / (304.0 + 121.0 * e * e) / e / (1.0 - e * e).powf(1.5);
    let weight = |step: i32| if step % steps == 0 { 1.0 } else { 2.0 + 2.0 * f64::from(step % 2) };
    let sum: f64 =
        (0..=steps).map(|step| weight(step) * slowness(e + (0.7 - e) * f64::from(step) / f64::from(steps))).sum();
    assert_close(end.t.to_f64(), sum * (0.7 - e) / f64::from(3 * steps), 1e-7);
    assert_eq!(end.x.as_str(), "3.0000000e-1");
}

#[test]
fn three_more_digits_confirm_the_end_and_the_rows() {
    for (orbit, end, digits) in [
        (["0", "9", "0.3", "1"], End::Separatrix, 3),
        (["0.9", "11", "0.001", "-1"], End::Separatrix, 3),
        (["0.9", "30", "0.1", "0.5"], End::P(number("24")), 2),
        (["0.9", "14", "0", "0.002"], End::P(number("10")), 3),
        (["0.7", "8", "0.2", "1"], End::Time(number("6e6")), 4),
        (["0", "1e5", "0.3", "1"], End::P(number("30")), 3),
    ] {
        let [asked, better] = [digits, digits + 3].map(|digits| solve(&plan(orbit, "1e-5", end.clone()), digits));
        asked.end().zip(&better.end(), |asked, better| assert_right(asked, &exact(better)));
        let miss = asked.outline(2)[1]
            .zip(&better.outline(2)[1], |&own, &truth| if own == truth { 0.0 } else { (own / truth - 1.0).abs() });
        assert!(miss.iter().all(|&miss| miss < asked.relative_error()), "{orbit:?}: {miss:?}");
        for part in [0.0, 0.003, 0.4, 0.9, 0.99] {
            let t = number(&format!("{:.5e}", part * asked.duration()));
            let (own, truth) = (asked.at(&t).unwrap(), better.unrounded_at(t.to_f64()).unwrap());
            assert!(own.phi_r.is_some() && (own.p.is_some() || part > 0.5));
            own.zip(&truth, |own, truth| {
                own.iter().for_each(|own| assert_right(own, &float(&format!("{truth:.17e}"))))
            });
        }
    }
}

#[test]
fn it_ends_at_the_margin_unless_the_time_runs_out_first() {
    let mut long = plan(["0.6", "7", "0.1", "1"], "1e-4", End::Time(number("1e9")));
    long.margin = Some(number("0.25"));
    let inspiral = solve(&long, 6);
    let edge = kerr::separatrix(&number("0.6"), &number(inspiral.end().e.as_str()), &number("1"), 8).unwrap();
    assert!(inspiral.ends_at_the_margin());
    assert_close(inspiral.end().p.to_f64() - edge.to_f64(), 0.25, 1e-4);

    let to_p = solve(&plan(["0.6", "7", "0.1", "1"], "1e-4", End::P(number("6"))), 8);
    let timed = solve(&plan(["0.6", "7", "0.1", "1"], "1e-4", End::Time(number(to_p.end().t.as_str()))), 6);
    assert_eq!((timed.end().p.as_str(), timed.ends_at_the_margin()), ("6.00000e0", false));
}

#[test]
fn an_orbit_that_tilts_through_the_pole_turns_back() {
    let inspiral = solve(&plan(["0.9", "14", "0", "0.002"], "1e-5", End::P(number("10"))), 4);
    let states = inspiral.outline(2000);
    let turned: f64 = states
        .windows(2)
        .map(|pair| (pair[0].frequency_phi + pair[1].frequency_phi) / 2.0 * (pair[1].t - pair[0].t))
        .sum();
    assert!(states[0].frequency_phi > 0.0 && inspiral.end().x.to_f64() < 0.0);
    assert!((inspiral.end().phi_phi.to_f64() - turned).abs() < 2e-3 * inspiral.end().phi_theta.to_f64());
}

#[test]
fn one_path_serves_any_masses() {
    let inspiral = solve(&plan(["0.5", "30", "0.1", "1"], "1e-5", End::P(number("25"))), 7);
    let heavy = inspiral.for_binary(&Binary::Masses { large: number("1e6"), small: number("100") }).unwrap();
    let (plain, physical) = (inspiral.end(), heavy.end());
    // GM/c³ of the Sun is 4.925490948 microseconds (IAU 2015 Resolution B3).
    assert_close(physical.t.to_f64(), plain.t.to_f64() / 10.0 * 4.925490948, 2e-6);
    assert_close(physical.phi_r.to_f64(), plain.phi_r.to_f64() / 10.0, 2e-6);
    assert_close(
        physical.frequency_phi.to_f64(),
        plain.frequency_phi.to_f64() / 4.925490948 / std::f64::consts::TAU,
        2e-6,
    );
    assert_eq!((physical.e, heavy.keys().frequency_r, inspiral.keys().frequency_r), (plain.e, "f_r", "omega_r"));
}

#[test]
fn the_result_is_the_same_for_any_number_of_threads() {
    let with = |threads| {
        let mut options = Options::digits(5);
        options.threads = threads;
        Inspiral::solve(&plan(["0.5", "30", "0.1", "1"], "1e-5", End::P(number("25"))), &options).unwrap().outline(3)
    };
    assert!(with(1) == with(2) && with(1) == with(7));
}

#[test]
fn a_run_that_is_stopped_resumes_from_its_store() {
    let folder = tempfile::tempdir().unwrap();
    let mut plan = plan(["0.5", "12", "0.1", "1"], "1e-5", End::P(number("9")));
    let whole = solve(&plan, 6);
    plan.store = Some(folder.path().join("rates.jsonl"));
    let mut options = Options::digits(6);
    let (cancel, calls) = (options.cancel.clone(), std::sync::atomic::AtomicU32::new(0));
    options.progress = Some(std::sync::Arc::new(move |done| {
        assert!((0.0..1.0).contains(&done));
        if calls.fetch_add(1, std::sync::atomic::Ordering::Relaxed) == 12 {
            cancel.cancel();
        }
    }));
    assert_eq!(Inspiral::solve(&plan, &options).err().unwrap().kind(), ErrorKind::Cancelled);

    // A kill tears the last line, and a slip of an editor changes a digit in another.
    let text = std::fs::read_to_string(plan.store.as_ref().unwrap()).unwrap();
    let kept = text.lines().count() - 3;
    std::fs::write(
        plan.store.as_ref().unwrap(),
        text[..text.len() - 20].replacen("\"p_dot\":\"-", "\"p_dot\":\"-1", 1),
    )
    .unwrap();
    let resumed = solve(&plan, 6);
    assert_eq!((resumed.outline(3), resumed.fluxes()), (whole.outline(3), (whole.fluxes().0 - kept, kept)));

    plan.binary = Binary::MassRatio(number("0.01"));
    assert_eq!(solve(&plan, 6).fluxes().0, 0);
}
