//! Geodesics with spin.

use emri_flux_harness::reference::{Orbit, kerr::separatrix};

use crate::{assert_digits, exact, kerr_orbit, real};

struct Case {
    elements: [&'static str; 4],
    energy: &'static str,
    carter: &'static str,
    omega_r: &'static str,
    omega_theta: &'static str,
    omega_phi: &'static str,
    separatrix: &'static str,
}

/// From spectral quadrature of the geodesic, done outside this project.
const OUTSIDE_VALUES: &[Case] = &[
    Case {
        elements: ["0.9999", "4", "0.9", "0.5"],
        energy: "9.7756421485733296950767e-1",
        carter: "7.0037736861335934122618e0",
        omega_r: "7.5115316906895609460636e-3",
        omega_theta: "3.1621609416331056177432e-2",
        omega_phi: "4.6261856018958079731020e-2",
        separatrix: "3.9618200894112710845841e0",
    },
    Case {
        elements: ["0.9", "10", "0.5", "0"],
        energy: "9.6592062031397741155943e-1",
        carter: "1.4658533029090989985609e1",
        omega_r: "1.4726800276564001543397e-2",
        omega_theta: "2.2774816814795488170676e-2",
        omega_phi: "2.4141318189399036530029e-2",
        separatrix: "6.2823256753646446200915e0",
    },
    Case {
        elements: ["0.93", "19", "0.42", "-0.012"],
        energy: "9.7923314330524906855257e-1",
        carter: "2.2801148488931832490382e1",
        omega_r: "7.7232404763616772206376e-3",
        omega_theta: "9.3151134050441583583498e-3",
        omega_phi: "-9.1024430541483354122683e-3",
        separatrix: "6.1462856345866977155015e0",
    },
    Case {
        elements: ["0.99", "3", "0", "0.8"],
        energy: "8.6410935158032698280460e-1",
        carter: "1.9000928446465037032412e0",
        omega_r: "5.6044005910253461972690e-2",
        omega_theta: "1.2533106637388818042139e-1",
        omega_phi: "1.6937743813608590072726e-1",
        separatrix: "1.9406598916275591521789e0",
    },
];

#[test]
fn constants_match_outside_values() {
    for case in OUTSIDE_VALUES {
        let found = kerr_orbit(case.elements).constants(21).unwrap();
        assert_digits(found.energy, real(case.energy), 21);
        assert_digits(found.carter, real(case.carter), 21);
        assert_digits(found.omega_r, real(case.omega_r), 21);
        assert_digits(found.omega_theta, real(case.omega_theta), 21);
        assert_digits(found.omega_phi, real(case.omega_phi), 21);
        assert_digits(found.separatrix, real(case.separatrix), 21);
    }
}

#[test]
fn without_spin_an_inclined_orbit_is_a_rotated_one() {
    for (p, e) in [("7.21", "0.6"), ("12", "0.95"), ("1e60", "0.1"), ("7", "0")] {
        let found = kerr_orbit(["0", p, e, "-0.6"]).constants(41).unwrap();
        let flat = Orbit::parse(p, e).unwrap().constants(41).unwrap();
        assert_digits(found.energy, flat.energy, 40);
        assert_digits(found.angular_momentum, real("-0.6") * &flat.angular_momentum, 40);
        assert_digits(found.carter, real("0.64") * flat.angular_momentum.square(), 40);
        assert_digits(found.omega_r, flat.omega_r.unwrap(), 40);
        assert_digits(found.omega_theta, &flat.omega_phi, 40);
        assert_digits(-found.omega_phi, flat.omega_phi, 40);
        assert_digits(found.separatrix, real(e) * 2u32 + 6u32, 40);
    }
}

/// Ω_φ/Ω_r = √p / agm(√(p − 6 − 2e), √(p − 6 + 2e)) at a = 0.
#[test]
fn frequencies_keep_their_digits_next_to_the_separatrix() {
    let p = "7.00000000000000000001";
    let found = kerr_orbit(["0", p, "0.5", "1"]).constants(21).unwrap();
    assert_digits(found.omega_phi / found.omega_r, real(p).sqrt() / real("1e-10").agm(&(real(p) - 5u32).sqrt()), 20);
}

/// Bardeen, Press and Teukolsky, Astrophys. J. 178, 347: r² − 6r + 8a√r − 3a² = 0 at the innermost stable circular
/// orbit.
#[test]
fn the_circular_separatrix_is_the_innermost_stable_orbit() {
    for a in ["0.999999", "-0.999999", "0.3"] {
        let r = real("1") * separatrix(&exact(a), &exact("0"), &exact("1"), 42).unwrap();
        assert_digits(r.clone().square() + real(a) * r.clone().sqrt() * 8u32, r * 6u32 + real(a).square() * 3u32, 40);
    }
}

#[test]
fn reversing_the_spin_and_the_orbit_gives_the_mirror_image() {
    let [one, other] = [["0.9", "7", "0.4", "0.3"], ["-0.9", "7", "0.4", "-0.3"]]
        .map(|elements| kerr_orbit(elements).constants(31).unwrap());
    assert_digits(one.angular_momentum, -other.angular_momentum, 30);
    assert_digits(one.omega_phi, -other.omega_phi, 30);
    assert_digits(one.omega_r, other.omega_r, 30);
    assert_digits(one.separatrix, other.separatrix, 30);
}
