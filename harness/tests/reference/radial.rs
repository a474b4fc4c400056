//! ν and the homogeneous solutions.

use emri_flux_harness::reference::{Equation, nu, radial};

use crate::{assert_digits, complex, exact, real};

/// l, ω, r, cos 2πν, and X_in and dX_up/dr.
type Case = (i32, &'static str, &'static str, &'static str, [[&'static str; 2]; 2]);

/// From series and Taylor integration of the Regge-Wheeler equation, done outside this project.
const OUTSIDE_VALUES: &[Case] = &[
    (
        2,
        "0.1",
        "10",
        "9.915664522068514268219235003388798e-1",
        [
            ["9.312096959625011003703910894487441e1", "1.757639105704051949775013340927322e1"],
            ["5.407922212893046242319462866625905e-1", "1.824479052920757748699217068754576e-1"],
        ],
    ),
    (
        2,
        "0.5",
        "10",
        "-4.909408416268710531656431944591830e0",
        [
            ["-3.677920526325920087403324894023222e-1", "1.119639320356168949189331755972922e0"],
            ["-3.798236151054048120597887954168292e-1", "4.606207834084508969645126488700066e-1"],
        ],
    ),
    (
        2,
        "-1",
        "4",
        "1.225506881255492172969920082269719e4",
        [
            ["-9.674295614868876687790422683757162e-1", "-3.785947479513979872906246800005239e-1"],
            ["1.923212798224215914937202175487251e0", "8.404850694778766634801653496994149e-2"],
        ],
    ),
    (
        3,
        "1e-30",
        "1e20",
        "9.999999999999999999999999999999999e-1",
        [
            ["3.749999999999999999935416666666666e79", "1.712499999999999999970506944444444e50"],
            ["-6.235263848741995233950378032890812e-17", "4.500000000000000000181499999985862e11"],
        ],
    ),
    (
        25,
        "6",
        "10",
        "-3.246626399129422274145316569392242e7",
        [
            ["3.369092864708255002846721036318044e-1", "-9.836211585546604266827033586703476e-1"],
            ["-3.080921116051463624903545365411701e0", "6.522441809098176459522692761417999e0"],
        ],
    ),
    (
        5,
        "0.2",
        "2.001",
        "9.834028535780490420549196414687542e-1",
        [
            ["-8.873063564658690126314359540932203e-1", "4.788445521587289795269321311501691e-1"],
            ["3.232833711587859782791566095371684e9", "-2.585258736079959347497954217828010e9"],
        ],
    ),
];

#[test]
fn solutions_match_outside_values() {
    for &(l, omega, r, cos_2pi_nu, [x_in, dx_up]) in OUTSIDE_VALUES {
        let found = radial(Equation::ReggeWheeler, l, &exact(omega), &exact(r), 30).unwrap();
        assert_digits(found.nu.cos_2pi_nu, real(cos_2pi_nu), 30);
        assert_digits(found.x_in, (real(x_in[0]), real(x_in[1])), 30);
        assert_digits(found.dx_up, (real(dx_up[0]), real(dx_up[1])), 30);
    }
}

#[test]
fn nu_keeps_to_its_branch() {
    let offset = |omega| nu(2, &exact(omega), 30).unwrap().minus_l.into_real_imag();
    // The paper's low-frequency expansion gives ν − 2 = −(107/210)(2ω)².
    assert_digits(offset("1e-50"), real("-214/105") * real("1e-100"), 30);
    // The two complex branches follow from cos 2πν in `OUTSIDE_VALUES`.
    let (real_nu, half_integer, integer) = (offset("0.3"), offset("0.5"), offset("-1"));
    assert!(real_nu.0 > -0.5 && real_nu.0 < 0 && real_nu.1 == 0);
    assert!(half_integer.0 == -0.5 && half_integer.1 > 0);
    assert!(integer.0 == 0 && integer.1 > 0);
}

#[test]
fn wronskians_are_constant() {
    for (l, omega, radii) in
        [(2, "0.01", ["2.01", "20", "2000"]), (7, "-0.9", ["3", "9", "60"]), (3, "1e-12", ["3", "1e6", "1e13"])]
    {
        let wronskian = |equation, r: &str| {
            let x = radial(equation, l, &exact(omega), &exact(r), 35).unwrap();
            let f = 1u32 - 2u32 / real(r);
            let weight = if equation == Equation::Teukolsky { (real(r).square() * f).recip() } else { f };
            (x.x_in * x.dx_up - x.x_up * x.dx_in) * weight
        };
        for equation in [Equation::ReggeWheeler, Equation::Zerilli, Equation::Teukolsky] {
            let [first, second, third] = radii.map(|r| wronskian(equation, r));
            assert_digits(second, &first, 30);
            assert_digits(third, &first, 30);
        }
    }
}

#[test]
fn every_equation_has_its_stated_normalisation() {
    let (near, far) = ("2.000000000000000000000001", "1e14");
    let wave = |omega: &str, r: &str| complex((0, real(omega) * (real(r) + (real(r) / 2u32 - 1u32).ln() * 2u32))).exp();
    for equation in [Equation::ReggeWheeler, Equation::Zerilli, Equation::Teukolsky] {
        let inner = radial(equation, 2, &exact("-0.3"), &exact(near), 20).unwrap().x_in * wave("-0.3", near);
        let outer = radial(equation, 2, &exact("3e-11"), &exact(far), 20).unwrap().x_up / wave("3e-11", far);
        let expected = match equation {
            Equation::Teukolsky => [(real(near) * (real(near) - 2u32)).square(), real("1e42")],
            _ => [real("1"), real("1")],
        };
        assert_digits(inner, &expected[0], 20);
        // The correction is of order 1/(ωr).
        assert_digits(outer, &expected[1], 2);
    }
}
