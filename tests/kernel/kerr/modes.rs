//! Single modes of Teukolsky's equation.

use super::assert_rows_hold;
use crate::support::{between, check, digits_shared, on_large_stack, seed, whole};
use emri_flux_harness::compare::kerr;
use emri_flux_harness::kernel::{self, NamedOrbit, request};
use emri_flux_harness::sweep::{Family, mode_trial};
use emri_flux_kernel::flux::{Indices, KerrMode};
use emri_flux_kernel::number::{Backend, Complex, Wide};
use emri_flux_kernel::radial::Method;
use quickcheck::{Arbitrary, Gen};

/// A mode that the reference does in about a second.
#[derive(Clone, Debug)]
struct Case {
    orbit: NamedOrbit,
    mode: Indices,
    digits: u32,
}

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Self {
        let e = if whole(g, 0, 5) == 0 { 0.0 } else { between(g, 0.001, 0.5) };
        let x = if whole(g, 0, 2) == 0 { f64::from(2 * whole(g, 0, 1) - 1) } else { between(g, -0.99, 0.99) };
        // No separatrix with e ≤ 0.5 reaches p = 10.5.
        let p = 10.5 + 10f64.powf(if bool::arbitrary(g) { between(g, -1.0, 2.0) } else { between(g, 2.0, 30.0) });
        let l = whole(g, 2, 6);
        let (k, n) = (if x.abs() == 1.0 { 0 } else { whole(g, -3, 3) }, if e == 0.0 { 0 } else { whole(g, -6, 6) });
        let [a, e, x] = [between(g, -0.99, 0.99), e, x].map(|value| format!("{value:.4}"));
        let orbit = NamedOrbit { a, p: format!("{p:.6e}"), e, x };
        Self { orbit, mode: Indices { l: l as u32, m: whole(g, -l, l), k, n }, digits: whole(g, 1, 24) as u32 }
    }
}

impl Case {
    fn solve(&self) -> KerrMode {
        kernel::kerr_mode(&self.orbit.orbit().unwrap(), self.mode, &request(self.digits), Backend::best()).unwrap()
    }
}

fn assert_matches_reference(case: Case) {
    let backends: Vec<_> = Backend::available().collect();
    assert_rows_hold(kerr::mode(&case.orbit, case.mode, case.digits, &backends).unwrap(), case.digits, &case);
}

fn assert_same(digits: u32, pairs: impl IntoIterator<Item = (Wide, Wide)>) {
    for (index, (value, truth)) in pairs.into_iter().enumerate() {
        assert!(digits_shared(&Complex::real(value), &Complex::real(truth)) > f64::from(digits), "pair {index}");
    }
}

#[test]
fn kernel_and_reference_agree_on_random_modes() {
    check(12, assert_matches_reference as fn(Case));
}

#[test]
fn kernel_and_reference_agree_at_the_edges() {
    on_large_stack(|| {
        for ([a, p, e, x], [l, m, k, n]) in [
            (["0.999999", "1.3", "0.1", "1"], [2, 2, 0, 1]),
            (["0.9", "8", "0.2", "0"], [2, 1, 1, 1]),
            (["0.9", "8", "0", "-1e-12"], [3, -2, 1, 0]),
            (["0.5", "9", "0.1", "0.999999999999"], [2, 1, 1, 0]),
            (["1e-30", "9", "0.1", "0.4"], [2, 2, 1, 0]),
            (["0", "9", "0.1", "-0.4"], [3, 1, -2, 1]),
            // The frequency is that of precession alone.
            (["0.7", "1e12", "0.3", "0.6"], [2, 1, -1, 0]),
        ] {
            let mode = Indices { l: l as u32, m, k, n };
            assert_matches_reference(Case { orbit: NamedOrbit::new(a, p, e, x), mode, digits: 10 });
        }
    });
}

#[test]
fn a_pivot_that_rounds_to_zero_costs_no_digits() {
    // With IFMA the numbers of these modes round to about ε², which is what is left of a pivot in the MST recurrence.
    on_large_stack(|| {
        for (p, digits) in [("4.053880e41", 80), ("7.298496e46", 78), ("1.226151e42", 78)] {
            let mode = Indices { l: 2, m: 2, k: 0, n: 0 };
            assert_matches_reference(Case { orbit: NamedOrbit::new("0.7", p, "0", "1"), mode, digits });
        }
    });
}

#[test]
fn hard_modes_settle_in_the_workspace_of_their_forecast() {
    on_large_stack(|| {
        for ([a, p, e, x], [l, m, k, n], digits) in [
            // K changes sign in the throat of a nearly extremal hole.
            (["0.999996981", "1.70501461809315", "0.68926237", "1"], [66, 63, 0, -3], 7),
            // There the other solution turns ever faster, and the spare lanes of a single mode carry that too.
            (["-0.999997284", "10.3818914101045", "1.6650203e-8", "1"], [10, 8, 0, -1], 51),
            (["0.999996182", "11.5864537307547", "0.45679922", "-1"], [42, -34, 0, 106], 24),
            // The polar mean cancels to the inclination to the power k.
            (["0.56", "20", "0.01", "0.99999999"], [24, 16, -30, 0], 7),
        ] {
            let (orbit, mode) = (NamedOrbit::new(a, p, e, x), Indices { l: l as u32, m, k, n });
            let [asked, better] =
                [digits, digits + 10].map(|digits| Case { orbit: orbit.clone(), mode, digits }.solve());
            assert_same(digits, [(asked.infinity.energy, better.infinity.energy)]);
        }
    });
}

#[test]
fn without_spin_teukolskys_equation_gives_the_papers_fluxes() {
    fn property(Case { orbit, mode, digits }: Case) {
        let case = Case {
            orbit: NamedOrbit::new("0", &orbit.p, &orbit.e, "1"),
            mode: Indices { k: 0, ..mode },
            digits: 2 * digits,
        };
        let (ours, orbit) = (case.solve(), case.orbit.orbit().unwrap());
        let papers =
            kernel::mode(&orbit, (mode.l, mode.m, mode.n), case.digits, Method::Auto, Backend::best()).unwrap();
        let energies = [(ours.infinity, papers.infinity), (ours.horizon.unwrap(), papers.horizon.unwrap())];
        assert_same(case.digits, energies.map(|(ours, papers)| (ours.energy, papers.energy)));
    }
    check(30, property as fn(Case));
}

#[test]
fn reversing_the_spin_and_the_orbit_mirrors_a_mode() {
    fn property(case: Case) {
        let negated = |text: &str| text.strip_prefix('-').map_or(format!("-{text}"), str::to_owned);
        let orbit = NamedOrbit { a: negated(&case.orbit.a), x: negated(&case.orbit.x), ..case.orbit.clone() };
        let (own, image) =
            (case.solve(), Case { orbit, mode: Indices { m: -case.mode.m, ..case.mode }, ..case }.solve());
        let pairs = [
            (own.omega, image.omega),
            (own.infinity.energy, image.infinity.energy),
            (own.infinity.angular_momentum, -image.infinity.angular_momentum),
            (own.carter_horizon.unwrap(), image.carter_horizon.unwrap()),
        ];
        assert_same(case.digits, pairs);
    }
    check(30, property as fn(Case));
}

#[test]
fn ten_more_digits_confirm_random_modes() {
    on_large_stack(|| {
        for (case, backend) in (0..40).zip(Backend::available().collect::<Vec<_>>().into_iter().cycle()) {
            let family = if case < 20 { Family::Equatorial } else { Family::Inclined };
            let trial = mode_trial(family, seed() + case, 0.1, backend).unwrap();
            assert!(trial.holds(), "{trial:?}");
        }
    });
}
