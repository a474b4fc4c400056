//! The spectral geodesic against closed forms.

use emri_flux_harness::{reference::Orbit, rug::ops::Pow};

use crate::{assert_digits, exact, real};

/// By `eqn:O_phi` and Gauss's form of K, Ω_φ/Ω_r = √p / agm(√(p − 6 − 2e), √(p − 6 + 2e)).
#[test]
fn periastron_advance_is_the_elliptic_integral() {
    for (p, e) in [("7.21", "0.6"), ("12", "0.95"), ("1e20", "0.1")] {
        let constants = Orbit::parse(p, e).unwrap().constants(51).unwrap();
        let root = |sign: i32| (real(p) - 6u32 + real(e) * 2u32 * sign).sqrt();
        assert_digits(constants.omega_phi / constants.omega_r.unwrap(), real(p).sqrt() / root(1).agm(&root(-1)), 50);
    }
}

#[test]
fn a_wide_orbit_obeys_keplers_equation() {
    let position = Orbit::parse("1e40", "0.6").unwrap().position(&exact("2"), 40).unwrap();
    let axis = real("1e40") / real("0.64");
    let anomaly = (real("1").tan() / 2u32).atan() * 2u32;
    assert_digits(position.r, (1u32 - real("0.6") * anomaly.clone().cos()) * &axis, 38);
    assert_digits(position.t, (anomaly.clone() - real("0.6") * anomaly.sin()) * axis.pow(1.5), 38);
    assert_digits(position.phi, 2, 38);
}

/// On a circular orbit E = (p − 2)/√(p(p − 3)), L = p/√(p − 3), y = 1/p and Ω_r² = (p − 6)/p⁴.
#[test]
fn circular_orbits_reach_inside_the_innermost_stable_one() {
    let constants = |p| Orbit::parse(p, "0").unwrap().constants(40).unwrap();
    let (innermost, marginally_bound) = (constants("6"), constants("4"));
    assert_digits(innermost.energy, real("8/9").sqrt(), 40);
    assert_digits(innermost.y, real("1/6"), 40);
    assert_eq!(innermost.omega_r.unwrap(), 0);
    assert_digits(marginally_bound.angular_momentum, 4, 40);
    assert_eq!(marginally_bound.omega_r, None);
}
