//! What the reference with spin refuses.

use std::fmt::Debug;

use emri_flux_harness::reference::{
    Error,
    kerr::{Indices, Orbit, harmonic, mode, radial, total_flux},
};

use crate::{exact, kerr_orbit};

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, Error>, cause: &str) {
    assert!(matches!(&result, Err(Error::Input(message)) if message.contains(cause)), "{result:?}");
}

#[test]
fn bad_orbits_are_refused_by_name() {
    assert_refused(Orbit::parse("-1", "10", "0.1", "1"), "spin");
    assert_refused(Orbit::parse("0.9", "10", "1", "1"), "eccentricity");
    assert_refused(Orbit::parse("0.9", "10", "0.1", "1.5"), "inclination");
    assert_refused(Orbit::parse("0.9", "9.55", "0.3", "-1"), "separatrix, p = 9.5535566");
    for p in ["7", "2", "0", "-20"] {
        assert_refused(Orbit::parse("0", p, "0.5", "0.3"), "separatrix");
    }
}

#[test]
fn bad_requests_are_refused_by_name() {
    let orbit = kerr_orbit(["0.9", "6", "0.1", "0.5"]);
    assert_refused(mode(&orbit, Indices { l: 1, m: 1, k: 0, n: 0 }, 9), "l must");
    assert_refused(mode(&orbit, Indices { l: 2, m: i32::MIN, k: 0, n: 0 }, 9), "m must");
    assert_refused(mode(&orbit, Indices { l: 2, m: 2, k: i32::MIN, n: 0 }, 9), "k and n");
    assert_refused(mode(&orbit, Indices { l: 2, m: 2, k: 2000, n: 0 }, 9), "ω");
    assert_refused(total_flux(&orbit, 9), "equatorial");
    assert_refused(harmonic(2, 2, &exact("-101"), 9), "aω");
    for r in ["1.6", "0.1"] {
        assert_refused(radial(&exact("0.8"), 2, 2, &exact("0.1"), &exact(r), 9), "horizon");
    }
}
