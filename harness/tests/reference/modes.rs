//! Modes and their sums.

use emri_flux_harness::reference::{Equation, Orbit, mode, radial, total_flux};

use crate::{assert_digits, exact, pi, real};

/// p, e, (l, m, n) and the energy fluxes at infinity and at the horizon, from series and Taylor integration of the
/// Regge-Wheeler equation, done outside this project.
const OUTSIDE_VALUES: &[(&str, &str, [i32; 3], &str, &str)] = &[
    ("1e20", "0.1", [2, 1, 3], "3.677330323625895553929909239700309e-125", "7.544859736093903042883170036507682e-203"),
    ("1e20", "0.1", [2, 2, -2], "1.386543492754200000232701590591537e-220", "1.520098957020916669167027195043572e-263"),
    ("10", "0.5", [2, 2, -5], "2.899585690372253074105524891905247e-12", "3.672949340178299521042622586341903e-17"),
    ("10", "0.5", [3, 0, 2], "2.287352483977960133600074014799874e-14", "5.484608150925902267392287633061423e-13"),
    ("7.5", "0.7", [2, 2, 40], "1.4519605080691331249668144386946e-15", "1.6754730885929598204564564877215e-15"),
    ("6.001", "0", [40, 40, 0], "9.2567249766537331219294686786630e-25", "4.4122463083737688818577102876446e-65"),
    ("4", "0", [3, 2, 0], "3.2124060562156342464383155834416e-5", "4.7728386043189035842217052989769e-6"),
];

fn orbit(p: &str, e: &str) -> Orbit {
    Orbit::parse(p, e).unwrap()
}

#[test]
fn modes_match_outside_values() {
    for &(p, e, [l, m, n], infinity, horizon) in OUTSIDE_VALUES {
        let found = mode(&orbit(p, e), l, m, n, 30).unwrap().fluxes;
        assert_digits(found.energy_infinity, real(infinity), 30);
        assert_digits(found.energy_horizon, real(horizon), 30);
    }
}

/// The quadrupole formula gives h₂₂ = −8√(π/5)/p, and h₂₂ = √6 C⁺.
#[test]
fn the_phase_of_c_plus_is_the_quadrupole_formulas() {
    let found = mode(&orbit("1e30", "0"), 2, 2, 0, 30).unwrap().c_plus.unwrap();
    assert_digits(found, (pi() / 30u32).sqrt() * real("-8e-30"), 28);
}

/// On a circular orbit the odd-parity function jumps by F/f², which for (2, 1) is (4πL/3p) √(15/8π).
#[test]
fn the_amplitudes_give_the_jump_at_the_particle() {
    let found = mode(&orbit("4", "0"), 2, 1, 0, 32).unwrap();
    let x = radial(Equation::ReggeWheeler, 2, &exact("1/8"), &exact("4"), 32).unwrap();
    let jump = found.c_plus.unwrap() * x.x_up - found.c_minus.unwrap() * x.x_in;
    assert_digits(jump, (pi() * real("10/3")).sqrt(), 30);
}

#[test]
fn partner_modes_are_conjugate() {
    for (l, m, n) in [(3, 1, 2), (3, 2, -5), (4, 1, 0)] {
        let [one, other] = [1, -1].map(|sign| mode(&orbit("9", "0.3"), l, sign * m, sign * n, 21).unwrap());
        let sign = if m % 2 == 0 { 1 } else { -1 };
        assert_digits(one.c_plus.unwrap().conj() * sign, other.c_plus.unwrap(), 20);
        assert_digits(one.c_minus.unwrap().conj() * sign, other.c_minus.unwrap(), 20);
    }
}

#[test]
fn static_modes_and_overtones_of_circular_orbits_carry_nothing() {
    let (at_rest, overtone) =
        (mode(&orbit("10", "0.2"), 2, 0, 0, 16).unwrap(), mode(&orbit("10", "0"), 2, 2, 1, 16).unwrap());
    assert!(at_rest.c_plus.is_none() && at_rest.fluxes.energy_horizon == 0);
    assert!(overtone.c_plus.unwrap() == 0 && overtone.fluxes.energy_infinity == 0);
    // At p = 27/4, Ω_φ = 3Ω_r.
    assert_eq!(mode(&orbit("27/4", "0"), 2, 1, -3, 16).unwrap().omega, 0);
}

/// The source is that of `OUTSIDE_VALUES`.
#[test]
fn a_circular_total_matches_outside_values() {
    let found = total_flux(&orbit("10", "0"), 4).unwrap().fluxes;
    let found =
        [found.energy_infinity, found.angular_momentum_infinity, found.energy_horizon, found.angular_momentum_horizon];
    for (found, expected) in
        found.into_iter().zip(["6.1503725490407e-5", "1.9449185713544e-3", "1.2591294226039e-8", "3.9817168443612e-7"])
    {
        assert_digits(found, real(expected), 4);
    }
}

/// Peters and Mathews, Phys. Rev. 131, 435 (1963), and Peters, Phys. Rev. 136, B1224 (1964).
#[test]
fn a_wide_eccentric_total_is_newtonian() {
    let found = total_flux(&orbit("1e12", "0.01"), 9).unwrap().fluxes;
    let (e2, common) = (real("1e-4"), real("32/5") * real("0.9999^1.5"));
    let enhancement = 1u32 + real("73/24") * &e2 + real("37/96") * &e2 * &e2;
    assert_digits(found.energy_infinity, enhancement * &common * real("1e-60"), 9);
    assert_digits(found.angular_momentum_infinity, (1u32 + real("7/8") * e2) * common * real("1e-42"), 9);
}
