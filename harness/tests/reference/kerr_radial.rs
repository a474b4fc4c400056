//! Teukolsky's radial solutions with spin.

use emri_flux_harness::{
    reference::{self, Equation, kerr},
    rug::{Complex, ops::Pow},
};

use crate::{assert_digits, complex, exact, real};

struct Case {
    a: &'static str,
    l: i32,
    m: i32,
    omega: &'static str,
    r: &'static str,
    lambda: &'static str,
    cos_2pi_nu: &'static str,
    x_in: [&'static str; 2],
    dx_up: [&'static str; 2],
}

/// From series and Taylor integration of the Teukolsky equation, done outside this project.
const OUTSIDE_VALUES: &[Case] = &[
    Case {
        a: "0.8",
        l: 2,
        m: 2,
        omega: "0.3",
        r: "1.6001",
        lambda: "2.4144371665367518355973e0",
        cos_2pi_nu: "4.1396472745998171644143e-1",
        x_in: ["2.5976345086634284416276e-9", "1.4166250801512832863275e-8"],
        dx_up: ["-4.4409104722436474725940e5", "2.1065536034047611694482e5"],
    },
    Case {
        a: "0.999",
        l: 3,
        m: -1,
        omega: "1.5",
        r: "1.2",
        lambda: "1.5430746259450070535305e1",
        cos_2pi_nu: "-2.0341545380106514937239e6",
        x_in: ["-1.0892433681077435809442e-3", "5.8864050691408334780602e-5"],
        dx_up: ["4.3133596768397227932463e1", "-6.5479743052105102752416e2"],
    },
    Case {
        a: "0.6",
        l: 2,
        m: 2,
        omega: "1/3",
        r: "6",
        lambda: "2.6767839349800078162188e0",
        cos_2pi_nu: "7.1280240486435855656196e-2",
        x_in: ["4.7685490018317867771411e1", "2.7252015663927631464791e2"],
        dx_up: ["-7.2904121480574658053914e1", "-7.5996104672931623924471e1"],
    },
];

fn radial(a: &str, l: i32, m: i32, omega: &str, r: &str, digits: u32) -> kerr::Radial {
    kerr::radial(&exact(a), l, m, &exact(omega), &exact(r), digits).unwrap()
}

fn wronskian(a: &str, r: &str, found: &kerr::Radial) -> Complex {
    let delta = real(r) * (real(r) - 2u32) + real(a).square();
    (complex(&found.x_in) * &found.dx_up - complex(&found.x_up) * &found.dx_in) / delta
}

#[test]
fn solutions_match_outside_values() {
    for case in OUTSIDE_VALUES {
        let found = radial(case.a, case.l, case.m, case.omega, case.r, 21);
        assert_digits(found.lambda, real(case.lambda), 21);
        assert_digits(found.cos_2pi_nu, real(case.cos_2pi_nu), 21);
        assert_digits(found.x_in, <(_, _)>::from(case.x_in.map(real)), 21);
        assert_digits(found.dx_up, <(_, _)>::from(case.dx_up.map(real)), 21);
    }
}

#[test]
fn without_spin_they_are_the_mst_solutions() {
    for (l, omega, r) in [(2, "0.5", "2.01"), (5, "-0.1", "30"), (3, "1e-15", "1e10")] {
        let found = radial("0", l, 1, omega, r, 31);
        let series = reference::radial(Equation::Teukolsky, l, &exact(omega), &exact(r), 31).unwrap();
        assert_digits(found.cos_2pi_nu, series.nu.cos_2pi_nu, 30);
        assert_digits(found.x_in, series.x_in, 30);
        assert_digits(found.dx_in, series.dx_in, 30);
        assert_digits(found.x_up, series.x_up, 30);
        assert_digits(found.dx_up, series.dx_up, 30);
    }
}

#[test]
fn the_wronskian_is_constant() {
    for (a, l, m, omega) in [("0.999999", 2, 2, "0.9"), ("-0.7", 12, 5, "1.3"), ("0.9", 4, -3, "0")] {
        let [near, far] = ["1.72", "40"].map(|r| wronskian(a, r, &radial(a, l, m, omega, r, 27)));
        assert_digits(near, far, 25);
    }
}

/// At ω = ma/(2r₊) nothing is absorbed, so |C| |reflection| = 16ω⁴ |incidence| with Starobinsky's constant C (Teukolsky
/// and Press, Astrophys. J. 193, 443).
#[test]
fn reflection_is_total_on_the_superradiant_threshold() {
    let found = radial("0.6", 2, 2, "1/3", "6", 32);
    let lambda = real("1") * found.lambda;
    // maω = 0.4 and a²ω² = 0.04.
    let product = ((lambda.clone() + 2u32).square() + real("1.44")) * (lambda.clone().square() + real("12.96"));
    let starobinsky = (product - (lambda * 2u32 + 3u32) * real("15.36") + real("10.24")).sqrt();
    assert_digits(found.reflection.unwrap().abs() * starobinsky, found.incidence.unwrap().abs() * real("16/81"), 30);
}

#[test]
fn the_amplitudes_are_those_of_the_waves_far_away() {
    let (near, far) = (radial("0.6", 3, 1, "0.5", "5", 85), radial("0.6", 3, 1, "0.5", "1e16", 85));
    let r = real("1e16");
    let tortoise = (r.clone() / 2u32).ln() * 2u32 + &r;
    let incoming = complex((0, -tortoise / 2u32)).exp() / r * near.incidence.unwrap();
    // The limits hold to about λ/ωr.
    assert_digits(far.x_in - near.reflection.unwrap() * far.x_up, incoming, 14);
}

/// At 12 digits r = 250 is far enough for the series at infinity; at 60 it is reached by steps from the horizon.
#[test]
fn steps_agree_with_the_amplitudes() {
    let [by_amplitudes, by_steps] = [12, 60].map(|digits| radial("0.8", 2, -1, "0.6", "250", digits));
    assert_digits(by_amplitudes.x_in, by_steps.x_in, 12);
    assert_digits(by_amplitudes.dx_in, by_steps.dx_in, 12);
}

#[test]
fn static_solutions_are_the_limit_of_slow_ones() {
    let solutions = |omega, r| radial("0.9", 3, 2, omega, r, 22);
    let (still, slow) = (solutions("0", "4"), solutions("1e-24", "4"));
    assert!(still.incidence.is_none() && still.reflection.is_none());
    assert_digits(still.x_in, slow.x_in, 20);
    assert_digits(still.dx_up / still.x_up, slow.dx_up / slow.x_up, 20);
    assert_digits(solutions("0", "1e24").x_up, real("1e24").pow(-2), 20);
}
