//! Modes with spin, and their sums.

use emri_flux_harness::reference::{
    self,
    kerr::{Indices, Mode, mode, total_flux},
};

use crate::{assert_digits, kerr_orbit, real};

struct Case {
    elements: [&'static str; 4],
    indices: Indices,
    z_plus: [&'static str; 2],
    z_minus: [&'static str; 2],
    energy_horizon: &'static str,
    carter_infinity: &'static str,
}

/// From series and Taylor integration of the Teukolsky equation, done outside this project.
const OUTSIDE_VALUES: &[Case] = &[
    Case {
        elements: ["0.9", "12", "0.3", "-1"],
        indices: Indices { l: 3, m: -3, k: 0, n: 2 },
        z_plus: ["1.133047111719974329553e-4", "2.362677528057479651473e-4"],
        z_minus: ["-5.689054933934880699404e-5", "1.358006097456437352255e-4"],
        energy_horizon: "6.128341811534506574927e-10",
        carter_infinity: "0",
    },
    Case {
        elements: ["0.999999", "1.05", "0", "1"],
        indices: Indices { l: 30, m: 30, k: 0, n: 0 },
        z_plus: ["1.584445804985004513831e-2", "7.708774249141715150498e-2"],
        z_minus: ["9.168507142001444530855e-3", "-1.144998719229452610561e-2"],
        energy_horizon: "-1.595452143393320185197e-11",
        carter_infinity: "0",
    },
    Case {
        elements: ["0.9", "1e20", "0.1", "1"],
        indices: Indices { l: 2, m: 2, k: 0, n: 1 },
        z_plus: ["-6.022141271555615627431e-80", "2.400594078629247535048e-107"],
        z_minus: ["-3.910486943305236904663e-61", "-5.547749648789137583324e-62"],
        energy_horizon: "-4.026466268292810577118e-151",
        carter_infinity: "0",
    },
    Case {
        elements: ["0.9", "10", "0.3", "-0.5"],
        indices: Indices { l: 3, m: 2, k: -1, n: 1 },
        z_plus: ["-3.282531555590575037665e-5", "8.084998722621442398438e-5"],
        z_minus: ["2.155473139294215883447e-5", "3.597078366668815074965e-5"],
        energy_horizon: "6.533812197404496284038e-12",
        carter_infinity: "2.692888954480155740980e-5",
    },
    Case {
        elements: ["0.9", "10", "0.5", "0"],
        indices: Indices { l: 2, m: 1, k: 1, n: 2 },
        z_plus: ["3.180942139301267994127e-4", "-9.511222228017912398881e-5"],
        z_minus: ["3.275203464738024295618e-4", "6.753382200471936322257e-5"],
        energy_horizon: "-1.800977524917645949650e-10",
        carter_infinity: "3.001439807645357710239e-4",
    },
    Case {
        elements: ["0.9", "8", "0", "0.3"],
        indices: Indices { l: 5, m: 2, k: 3, n: 0 },
        z_plus: ["-1.876796336235072536362e-4", "-1.379168426349796201499e-4"],
        z_minus: ["6.136745882178077341480e-7", "-1.371600398889668983384e-6"],
        energy_horizon: "-6.219251944577157988174e-17",
        carter_infinity: "1.249479550248361696100e-5",
    },
];

fn mode_of(elements: [&str; 4], [l, m, k, n]: [i32; 4], digits: u32) -> Mode {
    mode(&kerr_orbit(elements), Indices { l, m, k, n }, digits).unwrap()
}

#[test]
fn modes_match_outside_values() {
    for case in OUTSIDE_VALUES {
        let found = mode(&kerr_orbit(case.elements), case.indices, 20).unwrap();
        assert_digits(found.z_plus.unwrap(), <(_, _)>::from(case.z_plus.map(real)), 20);
        assert_digits(found.z_minus.unwrap(), <(_, _)>::from(case.z_minus.map(real)), 20);
        assert_digits(found.fluxes.energy_horizon, real(case.energy_horizon), 20);
        match case.carter_infinity {
            "0" => assert_eq!(found.fluxes.carter_infinity, 0),
            flux => assert_digits(found.fluxes.carter_infinity, real(flux), 20),
        }
    }
}

#[test]
fn without_spin_the_fluxes_are_those_of_regge_wheeler_and_zerilli() {
    for (p, e, [l, m, n]) in [("10", "0.5", [2, 2, -5]), ("8", "0.2", [3, 2, 1]), ("1e20", "0.1", [2, 2, -2])] {
        let found = mode_of(["0", p, e, "1"], [l, m, 0, n], 26).fluxes;
        let flat = reference::mode(&reference::Orbit::parse(p, e).unwrap(), l, m, n, 26).unwrap().fluxes;
        assert_digits(found.energy_infinity, flat.energy_infinity, 25);
        assert_digits(found.energy_horizon, flat.energy_horizon, 25);
        assert_digits(found.angular_momentum_infinity, flat.angular_momentum_infinity, 25);
        assert_digits(found.angular_momentum_horizon, flat.angular_momentum_horizon, 25);
    }
}

/// At x = 1/2 the term m = 1 vanishes, as a zero of Wigner's d²₁₁. The plane of the orbit does not move, so Q changes
/// as (1 − x²)ℓ².
#[test]
fn without_spin_inclination_shares_a_mode_among_the_m() {
    let flat_orbit = reference::Orbit::parse("9", "0").unwrap();
    let flat = reference::mode(&flat_orbit, 2, 1, 0, 21).unwrap().fluxes;
    let shares = [-2, -1, 0, 1, 2].map(|m| mode_of(["0", "9", "0", "1/2"], [2, m, 1 - m, 0], 21).fluxes);
    assert_eq!(shares[3].energy_infinity, 0);
    let energy = shares.iter().fold(real("0"), |sum, share| sum + &share.energy_infinity);
    let carter = shares.iter().fold(real("0"), |sum, share| sum + &share.carter_horizon);
    assert_digits(energy, flat.energy_infinity, 20);
    let ell = flat_orbit.constants(21).unwrap().angular_momentum;
    assert_digits(carter, real("1.5") * ell * flat.angular_momentum_horizon, 20);
}

#[test]
fn reversing_the_spin_and_the_orbit_gives_the_mirror_image() {
    let one = mode_of(["0.8", "9", "0.1", "0.6"], [3, 2, 1, -1], 17);
    let other = mode_of(["-0.8", "9", "0.1", "-0.6"], [3, -2, 1, -1], 17);
    assert_digits(one.omega, other.omega, 16);
    assert_digits(one.fluxes.energy_infinity, other.fluxes.energy_infinity, 16);
    assert_digits(one.fluxes.angular_momentum_horizon, -other.fluxes.angular_momentum_horizon, 16);
    assert_digits(one.fluxes.carter_horizon, other.fluxes.carter_horizon, 16);
}

/// Z(−m, −k, −n) = (−1)^(l+k) Z̄(m, k, n).
#[test]
fn partner_modes_are_conjugate() {
    let [one, other] = [1, -1].map(|sign| mode_of(["0.7", "9", "0.1", "0.8"], [3, sign, 2 * sign, sign], 17));
    assert_digits(-one.z_plus.unwrap().conj(), other.z_plus.unwrap(), 16);
    assert_digits(-one.z_minus.unwrap().conj(), other.z_minus.unwrap(), 16);
}

/// Ω_φ jumps by 2Ω_θ across x = 0, which moves k by 2m.
#[test]
fn a_polar_orbit_is_the_limit_from_either_side() {
    let flux = |x, k| mode_of(["0.9", "8", "0", x], [2, 1, k, 0], 17).fluxes.carter_infinity;
    assert_digits(flux("1e-20", 1), flux("0", 1), 16);
    assert_digits(flux("-1e-20", 3), flux("0", 1), 16);
}

#[test]
fn what_symmetry_forbids_is_exactly_zero() {
    for (elements, indices) in [
        (["0.9", "10", "0.2", "0.3"], [2, 0, 0, 0]),
        (["0", "10", "0.2", "-0.3"], [2, 1, 1, 0]),
        // Here Ω_θ = 3Ω_r.
        (["0", "27/4", "0", "0.3"], [2, 0, 1, -3]),
    ] {
        let at_rest = mode_of(elements, indices, 16);
        assert!(at_rest.omega == 0 && at_rest.z_plus.is_none() && at_rest.fluxes.energy_horizon == 0);
    }
    for (elements, indices) in [
        (["0.9", "10", "0", "0.3"], [2, 2, 0, 1]),
        (["0.9", "10", "0.2", "-1"], [2, 2, 1, 0]),
        (["0", "10", "0.2", "0.3"], [2, 2, 1, 0]),
    ] {
        let silent = mode_of(elements, indices, 16);
        assert!(silent.z_minus.unwrap() == 0 && silent.fluxes.energy_infinity == 0);
    }
    let untilting = mode_of(["0", "10", "0", "1/2"], [2, 2, -1, 0], 16).fluxes;
    assert!(untilting.carter_infinity == 0 && untilting.energy_infinity > 0);
}

/// The source is that of `OUTSIDE_VALUES`.
#[test]
fn a_superradiant_total_matches_outside_values() {
    let found = total_flux(&kerr_orbit(["0.9", "6", "0", "1"]), 3).unwrap().fluxes;
    assert_digits(found.energy_infinity, real("5.65865955e-4"), 3);
    assert_digits(found.angular_momentum_horizon, real("-6.51540782e-5"), 3);
}

/// At infinity, Peters, Phys. Rev. 136, B1224. The tide on the horizon gives L̇ = −(8/5) a(1 + 3a²) ⟨r⁻⁶⟩, where
/// ⟨r⁻⁶⟩ = (1 − e²)^(3/2) (1 + 3e² + 3e⁴/8)/p⁶.
#[test]
fn a_wide_retrograde_total_is_newtonian() {
    let found = total_flux(&kerr_orbit(["0.5", "1e8", "0.01", "-1"]), 5).unwrap().fluxes;
    let (e2, common) = (real("1e-4"), real("0.9999^1.5"));
    assert_digits(found.angular_momentum_infinity, (1u32 + real("7/8") * &e2) * &common * real("-6.4e-28"), 5);
    let enhancement = 1u32 + real("3") * &e2 + real("3/8") * &e2 * &e2;
    assert_digits(found.angular_momentum_horizon, enhancement * common * real("-1.4e-48"), 5);
}
