//! Orbits and single modes.

use crate::support::{between, check, digits_shared, float, on_large_stack, orbit, seed, whole, wide};
use emri_flux_harness::bridge::{agreeing_digits, to_float};
use emri_flux_harness::reference;
use emri_flux_harness::rug::Float;
use emri_flux_harness::sweep::{Family, mode_trial};
use emri_flux_harness::{compare, kernel};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{Request, Solver};
use emri_flux_kernel::number::{Backend, Wide};
use emri_flux_kernel::radial::Method;
use quickcheck::{Arbitrary, Gen};

#[derive(Clone, Debug)]
struct Case {
    p: String,
    e: String,
    mode: (u32, i32, i32),
    digits: u32,
}

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Self {
        let e = if whole(g, 0, 7) == 0 { 0.0 } else { between(g, 0.001, 0.8) };
        let gap = if bool::arbitrary(g) { between(g, -1.5, 2.0) } else { between(g, 2.0, 40.0) };
        let l = 2f64.powf(between(g, 1.0, 4.4)) as i32;
        let mode = (l as u32, whole(g, -l, l), if e == 0.0 { 0 } else { whole(g, -20, 20) });
        Self {
            p: format!("{:.6e}", 6.0 + 2.0 * e + 10f64.powf(gap)),
            e: format!("{e:.4}"),
            mode,
            digits: whole(g, 1, 45) as u32,
        }
    }
}

fn shared(value: &Wide, truth: &Float) -> f64 {
    agreeing_digits(&to_float(value).into(), &truth.clone().into())
}

fn assert_matches_reference(Case { p, e, mode, digits }: Case) {
    for row in compare::mode((&p, &e), mode, digits, &Backend::available().collect::<Vec<_>>()).unwrap() {
        assert!(row.holds(digits), "{}: {} digits of {mode:?} at p = {p}", row.name, row.digits());
    }
}

#[test]
fn kernel_and_reference_agree_on_random_modes() {
    check(30, assert_matches_reference as fn(Case));
}

#[test]
fn kernel_and_reference_agree_at_the_edges() {
    on_large_stack(|| {
        for (p, e, mode) in [
            // Wrong by 20 orders of magnitude with a few samples too few.
            ("1e20", "0.1", (2, 2, 120)),
            ("1e60", "0.3", (2, 2, -2)),
            ("1e60", "0.95", (3, -1, -40)),
            ("3.001", "0", (100, 100, 0)),
            ("8", "0", (2, 1, -2)),
            ("7.001", "0.5", (3, 2, 6)),
            ("9", "0.2", (100, -93, 7)),
            ("12", "1e-40", (2, 1, 3)),
        ] {
            assert_matches_reference(Case { p: p.into(), e: e.into(), mode, digits: 14 });
        }
    });
}

#[test]
fn the_geodesic_matches_the_reference() {
    fn property(Case { p, e, mode: (_, _, chi), digits }: Case) {
        let (ours, truth) = (orbit(&p, &e), reference::Orbit::parse(&p, &e).unwrap());
        let (constants, expected) = (ours.constants(digits).unwrap(), truth.constants(digits + 3).unwrap());
        let chi = format!("{chi}.5");
        let position =
            Solver::new(&ours, Backend::best(), &mut vec![0; 1 << 20]).position(&wide(&chi), digits).unwrap();
        let place = truth.position(&chi.parse().unwrap(), digits + 3).unwrap();
        let mut pairs = vec![
            (constants.energy, expected.energy),
            (constants.angular_momentum, expected.angular_momentum),
            (constants.omega_r.unwrap(), expected.omega_r.unwrap()),
            (constants.omega_phi, expected.omega_phi),
            (constants.y, expected.y),
            (position.r, place.r),
        ];
        pairs.extend([(position.t, place.t), (position.phi, place.phi)]);
        for (index, (value, truth)) in pairs.iter().enumerate() {
            assert!(shared(value, truth) > f64::from(digits) + 0.3, "quantity {index}");
        }
    }
    check(30, property as fn(Case));
    on_large_stack(|| property(Case { p: "7.001".into(), e: "0.5".into(), mode: (2, 2, -4), digits: 25 }));
}

#[test]
fn the_mst_series_and_taylor_steps_agree() {
    on_large_stack(|| {
        for (p, e, l, m, n) in [
            ("1e9", "0.3", 2, 2, -2),
            ("60", "0.6", 2, 1, 9),
            ("30", "0.1", 3, -3, 1),
            ("1e4", "0.2", 40, 33, 5),
            ("300", "0.9", 7, 0, 30),
        ] {
            let [powers, taylor] = [Method::MstPowers, Method::Taylor]
                .map(|method| kernel::mode(&orbit(p, e), (l, m, n), 60, method, Backend::best()).unwrap());
            assert!(digits_shared(&powers.c_plus.unwrap(), &taylor.c_plus.unwrap()) > 60.0);
            assert!(digits_shared(&powers.c_minus.unwrap(), &taylor.c_minus.unwrap()) > 60.0);
        }
    });
}

#[test]
fn a_mode_matches_a_value_from_outside_the_project() {
    // From series and Taylor integration of the Regge-Wheeler equation.
    let mode = kernel::mode(&orbit("4", "0"), (3, 2, 0), 30, Method::Auto, Backend::best()).unwrap();
    assert!(shared(&mode.infinity.energy, &float("3.2124060562156342464383155834416e-5")) > 30.0);
    assert!(shared(&mode.horizon.unwrap().energy, &float("4.7728386043189035842217052989769e-6")) > 30.0);
}

#[test]
fn ten_more_digits_confirm_random_modes() {
    on_large_stack(|| {
        for (case, backend) in (0..40).zip(Backend::available().collect::<Vec<_>>().into_iter().cycle()) {
            let trial = mode_trial(Family::Schwarzschild, seed() + case, 0.1, backend).unwrap();
            assert!(trial.holds(), "{trial:?}");
        }
    });
}

#[test]
fn a_short_workspace_is_an_error_and_its_contents_do_not_matter() {
    let (orbit, request) = (orbit("1e6", "0.4"), Request::digits(40));
    let energy = |words: usize, fill: u64| {
        Solver::new(&orbit, Backend::best(), &mut vec![fill; words + 1][1..])
            .mode(&request, 2, 2, 3)
            .map(|mode| mode.infinity)
    };
    let expected = energy(1 << 20, 0);
    assert!(expected.is_ok());
    assert_eq!(energy(0, 0), Err(Error::Workspace));
    for words in (0..20).map(|power| 1 << power) {
        assert!([expected, Err(Error::Workspace)].contains(&energy(words, u64::MAX)));
    }
    assert_eq!(energy(1 << 19, u64::MAX), expected);
}
