//! Geodesics, spheroidal harmonics and radial solutions.

use super::assert_rows_hold;
use crate::support::{between, check, digits_shared, on_large_stack, whole, wide};
use emri_flux_harness::compare::kerr;
use emri_flux_harness::kernel::NamedOrbit;
use emri_flux_harness::sweep::{Family, random_orbit, random_spin};
use emri_flux_kernel::number::{Complex, Field};
use emri_flux_kernel::orbit::Conserved;
use emri_flux_kernel::radial::{Equation, Method, Problem, Solutions, WORKSPACE_WORDS};
use fastrand::Rng;
use quickcheck::{Arbitrary, Gen};

#[derive(Clone, Debug)]
struct AnyOrbit(NamedOrbit);

impl Arbitrary for AnyOrbit {
    fn arbitrary(g: &mut Gen) -> Self {
        let family = *g.choose(&[Family::Equatorial, Family::Inclined, Family::Inclined]).unwrap();
        Self(random_orbit(family, &mut Rng::with_seed(whole(g, 0, 1 << 30) as u64)).unwrap())
    }
}

#[test]
fn geodesics_match_the_reference() {
    fn property(AnyOrbit(named): AnyOrbit) {
        assert_rows_hold(kerr::orbit(&named, 30).unwrap(), 30, &named);
    }
    check(20, property as fn(AnyOrbit));
}

#[test]
fn the_constants_lead_back_to_the_elements() {
    fn property(AnyOrbit(named): AnyOrbit) {
        // Rounded constants cannot name a circle.
        if wide(&named.e).is_zero() {
            return;
        }
        let constants = named.orbit().unwrap().constants(200).unwrap();
        let conserved =
            Conserved::new(&wide(&named.a), &constants.energy, &constants.angular_momentum, &constants.carter);
        let found = conserved.elements(25).unwrap();
        for (value, truth) in [(found.p, &named.p), (found.e, &named.e), (found.x, &named.x)] {
            assert!(digits_shared(&Complex::real(value), &Complex::real(wide(truth))) > 25.3, "{named}");
        }
    }
    check(30, property as fn(AnyOrbit));
}

#[derive(Clone, Debug)]
struct Wave {
    a: String,
    multipole: (u32, i32),
    omega: String,
    r: String,
    digits: u32,
}

impl Arbitrary for Wave {
    fn arbitrary(g: &mut Gen) -> Self {
        let a = random_spin(&mut Rng::with_seed(whole(g, 0, 1 << 30) as u64));
        let omega = 10f64.powf(if whole(g, 0, 3) == 0 { between(g, -20.0, -2.0) } else { between(g, -2.0, 0.4) });
        let horizon = 1.0 + (1.0 - a.parse::<f64>().unwrap().powi(2)).sqrt();
        let l = 2f64.powf(between(g, 1.0, 4.3)) as i32;
        Self {
            a,
            multipole: (l as u32, whole(g, -l, l)),
            omega: format!("{:.5e}", if bool::arbitrary(g) { omega } else { -omega }),
            r: format!("{:.6e}", horizon + 10f64.powf(between(g, -2.0, (40.0 / omega).log10()))),
            digits: whole(g, 1, 40) as u32,
        }
    }
}

impl Wave {
    fn new(a: &str, multipole: (u32, i32), omega: &str, r: &str) -> Self {
        Self { a: a.into(), multipole, omega: omega.into(), r: r.into(), digits: 20 }
    }

    fn solutions(&self, r: &str, method: Method, digits: u32) -> Solutions {
        let mut problem = Problem::new(self.multipole.0, &wide(&self.omega), &wide(r));
        (problem.equation, problem.method, problem.a, problem.m) =
            (Equation::Teukolsky, method, wide(&self.a), self.multipole.1);
        problem.solve(digits, &mut vec![0; WORKSPACE_WORDS], &mut ()).unwrap()
    }
}

fn assert_matches_reference(wave: Wave) {
    assert_rows_hold(
        kerr::radial(&wave.a, wave.multipole, &wave.omega, &wave.r, wave.digits).unwrap(),
        wave.digits,
        &wave,
    );
}

#[test]
fn radial_solutions_match_the_reference() {
    check(12, assert_matches_reference as fn(Wave));
}

#[test]
fn radial_solutions_match_it_in_long_numbers() {
    on_large_stack(|| assert_matches_reference(Wave { digits: 250, ..Wave::new("0.9", (3, 2), "0.4", "4") }));
}

#[test]
fn radial_solutions_match_it_when_static_nearly_extremal_or_on_the_threshold() {
    on_large_stack(|| {
        assert_matches_reference(Wave::new("0.7", (3, 2), "0", "4"));
        assert_matches_reference(Wave::new("0", (2, 0), "0", "4"));
        assert_matches_reference(Wave::new("0.999999", (2, 2), "0.9", "1.01"));
        // a = 0.8 has r₊ = 1.6, so κ = 0 at ω = m/4.
        assert_matches_reference(Wave::new("0.8", (2, 2), "0.5", "3"));
    });
}

#[test]
fn wronskians_are_constant() {
    fn property(wave: Wave) {
        let wronskian = |r: &str| {
            let (solutions, r, a) = (wave.solutions(r, Method::Auto, 40), wide(r), wide(&wave.a));
            (solutions.x_in * solutions.dx_up - solutions.x_up * solutions.dx_in) * (r * (r - 2) + a * a).recip()
        };
        let far = format!("{:e}", 1e4 / wave.omega.parse::<f64>().unwrap().abs());
        for other in ["2.0000001", &far] {
            assert!(digits_shared(&wronskian(&wave.r), &wronskian(other)) > 37.0);
        }
    }
    check(12, property as fn(Wave));
}

#[test]
fn the_mst_series_and_taylor_steps_agree() {
    on_large_stack(|| {
        for wave in [Wave::new("0.9", (2, -2), "1e-12", "1e7"), Wave::new("-0.999999", (5, 3), "-0.03", "40")] {
            let [series, steps] = [Method::MstPowers, Method::Taylor].map(|method| wave.solutions(&wave.r, method, 60));
            assert!(digits_shared(&series.x_in, &steps.x_in).min(digits_shared(&series.dx_up, &steps.dx_up)) > 60.0);
        }
    });
}

#[test]
fn harmonics_match_the_reference() {
    fn property(Wave { multipole, omega, digits, .. }: Wave) {
        let c = (wide(&omega).to_f64() * 20.0).to_string();
        assert_rows_hold(kerr::harmonic(multipole, &c, "1.1", digits).unwrap(), digits, &(multipole, &c));
    }
    check(20, property as fn(Wave));
}

#[test]
fn a_harmonic_without_spheroidicity_is_spherical() {
    on_large_stack(|| {
        for c in ["0", "1e-400"] {
            assert_rows_hold(kerr::harmonic((3, -1), c, "0.7", 20).unwrap(), 20, &c);
        }
    });
}

#[test]
fn harmonics_keep_their_label_where_eigenvalues_pair_up() {
    on_large_stack(|| {
        for (multipole, c) in [((4, 0), "40"), ((5, 0), "40"), ((6, 0), "40"), ((8, 2), "-100")] {
            assert_rows_hold(kerr::harmonic(multipole, c, "0.2", 12).unwrap(), 12, &multipole);
        }
    });
}
