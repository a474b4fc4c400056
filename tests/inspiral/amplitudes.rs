//! The list of an orbit's amplitudes.

use crate::support::{assert_close, elements, exact, last_place};
use emri_flux::kerr::{self, Indices};
use emri_flux::{Basis, Options};
use emri_flux_harness::rug::Float;
use std::collections::HashMap;
use std::f64::consts::PI;

fn options(digits: u32, basis: Basis) -> Options {
    let mut options = Options::digits(digits);
    options.basis = basis;
    options
}

fn by_mode(amplitudes: &kerr::Amplitudes) -> HashMap<Indices, [Float; 2]> {
    let entry = |mode: &kerr::Amplitude| {
        (Indices { l: mode.l, m: mode.m, k: mode.k, n: mode.n }, [exact(&mode.strain.re), exact(&mode.strain.im)])
    };
    amplitudes.modes.iter().map(entry).collect()
}

#[test]
fn each_is_that_of_its_mode_to_the_last_place() {
    for (orbit, digits) in
        [(["0.9", "14", "0.2", "-0.5"], 3), (["0.95", "5", "0.1", "1"], 4), (["0.5", "1e12", "0.01", "0.5"], 30)]
    {
        for basis in [Basis::Spheroidal, Basis::Spherical] {
            let listed = kerr::amplitudes(&elements(orbit), &options(digits, basis)).unwrap();
            for found in listed.modes.iter().step_by(listed.modes.len() / 7) {
                let indices = Indices { l: found.l, m: found.m, k: found.k, n: found.n };
                let mode = kerr::mode(&elements(orbit), indices, &options(digits + 3, basis)).unwrap();
                let truth = mode.strain.unwrap();
                for (value, truth) in [(&found.strain.re, truth.re), (&found.strain.im, truth.im)] {
                    assert!(
                        (exact(value) - exact(&truth)).abs() <= last_place(&listed.largest),
                        "{orbit:?} {found:?} {truth}"
                    );
                }
                assert!((exact(&found.omega) - exact(&mode.omega)).abs() <= last_place(&found.omega));
            }
        }
    }
}

#[test]
fn none_that_matters_is_left_out() {
    for orbit in [["0.9", "8", "0.6", "1"], ["0.7", "20", "0.3", "0"], ["0", "40", "0.1", "0.6"]] {
        for basis in [Basis::Spheroidal, Basis::Spherical] {
            let [asked, better] =
                [2, 4].map(|digits| kerr::amplitudes(&elements(orbit), &options(digits, basis)).unwrap());
            let (unit, asked) = (last_place(&asked.largest), by_mode(&asked));
            for (mode, truth) in by_mode(&better) {
                let misses = truth
                    .into_iter()
                    .enumerate()
                    .map(|(part, truth)| asked.get(&mode).map_or(truth.clone(), |own| truth - &own[part]));
                assert!(misses.into_iter().all(|miss| miss.abs() <= unit), "{orbit:?} {mode:?}");
            }
        }
    }
}

#[test]
fn in_either_basis_they_carry_the_flux() {
    let orbit = elements(["0.9", "12", "0.2", "0.7"]);
    let flux = kerr::flux(&orbit, &Options::digits(6)).unwrap().energy_infinity.to_f64();
    for basis in [Basis::Spheroidal, Basis::Spherical] {
        let power = |mode: &kerr::Amplitude| {
            (mode.omega.to_f64() * mode.strain.re.to_f64().hypot(mode.strain.im.to_f64())).powi(2) / (16.0 * PI)
        };
        assert_close(kerr::amplitudes(&orbit, &options(4, basis)).unwrap().modes.iter().map(power).sum(), flux, 3e-3);
    }
}
