//! The commands with spin, as a shell runs them.

use crate::cli::{answer, assert_refused, command, keys};
use serde_json::{Value, json};

#[test]
fn json_has_the_documented_keys() {
    for (arguments, expected) in [
        (
            "orbit --a 0.9 --p 6 --e 0.5 --x 0.5",
            "energy angular_momentum carter omega_r omega_theta omega_phi separatrix",
        ),
        ("orbit --a 0.9 --e 0.5", "separatrix"),
        (
            "flux --a 0.9 --p 100 --e 0 --digits 3 --horizon",
            "omega_r omega_theta omega_phi y energy_infinity angular_momentum_infinity carter_infinity energy_horizon \
             angular_momentum_horizon carter_horizon energy_total angular_momentum_total carter_total modes l_max \
             relative_error",
        ),
        (
            "mode --a 0.9 --p 9 --e 0.1 --x 0.5 --l 2 --m 1 --k 1 --n 0 --horizon",
            "omega lambda energy_infinity angular_momentum_infinity carter_infinity z_plus strain energy_horizon \
             angular_momentum_horizon carter_horizon z_minus",
        ),
        (
            "radial --a 0.5 --l 2 --m 1 --omega 0.2 --r 4",
            "lambda nu cos_2pi_nu x_in dx_in x_up dx_up incidence reflection",
        ),
        ("harmonic --l 2 --m 2 --spheroidicity 0.4 --theta 1 --coefficients", "lambda s ds_dtheta coefficients"),
    ] {
        assert_eq!(keys(&answer(arguments)), expected);
    }
}

#[test]
fn what_symmetry_makes_zero_is_printed_as_zero() {
    assert_eq!(answer("flux --a 0.9 --p 100 --e 0.1 --x -1 --digits 3")["carter_infinity"], json!("0"));
    assert_eq!(answer("flux --p 100 --e 0.1 --x 0 --digits 3")["angular_momentum_infinity"], json!("0"));
    assert_eq!(answer("mode --a 0.9 --p 9 --e 0.1 --l 2 --m 1 --k 1 --n 0")["z_plus"], json!(["0", "0"]));
    assert_eq!(answer("radial --a 0.5 --l 2 --m 1 --omega 0 --r 4")["incidence"], Value::Null);
}

#[test]
fn an_orbit_is_found_from_its_constants() {
    let orbit = answer("orbit --a 0.9 --p 12 --e 0.5 --x -0.25 --digits 30");
    let [energy, momentum, carter] = ["energy", "angular_momentum", "carter"].map(|key| orbit[key].as_str().unwrap());
    let found =
        answer(&format!("orbit --a 0.9 --energy {energy} --angular-momentum {momentum} --carter {carter} --digits 5"));
    assert_eq!(
        [&found["p"], &found["e"], &found["x"]],
        [&json!("1.2000e1"), &json!("5.0000e-1"), &json!("-2.5000e-1")]
    );
}

#[test]
fn given_constants_come_back_as_they_are() {
    let found = answer("orbit --a 0.9 --energy 0.95 --angular-momentum 3 --carter 1e-98 --digits 30");
    assert_eq!(found["carter"], json!(format!("1.{}e-98", "0".repeat(29))));
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    assert_refused(&[
        ("flux --a 1 --p 10 --e 0.1", "spin"),
        ("flux --a -0.9999999 --p 10 --e 0.1", "0.999999"),
        ("flux --a 0.5 --p 10 --e 0.1 --x 1.01", "inclination"),
        // The innermost stable circular orbit of Bardeen, Press and Teukolsky.
        ("flux --a 0.9 --p 2.3 --e 0", "2.32088304"),
        ("flux --a 0.9 --p 6 --e 0.7 --x 0.5 --digits 40", "--force"),
        ("mode --a 0.9 --p 6 --e 0.1 --x 0.5 --l 2 --m 2 --k -2147483648 --n 0", "|k|"),
        ("radial --a 0.6 --l 2 --m 2 --omega 0.1 --r 1.8", "horizon"),
        ("radial --a 0.6 --l 2 --m 2 --omega 0.1 --r 4 --equation zerilli", "teukolsky"),
        ("orbit --a 0.5 --energy 1.2 --angular-momentum 4", "energy"),
        ("orbit --a 0.5 --energy 0.5 --angular-momentum 4", "no bound orbit"),
        ("harmonic --l 2 --m 2 --spheroidicity 101", "100"),
        ("harmonic --l 2 --m 2 --spheroidicity 1 --theta 4", "theta"),
    ]);
}

#[test]
fn a_spectrum_with_spin_has_version_2() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("modes.csv");
    assert!(
        command("flux --a 0.5 --p 1e6 --e 0.1 --x 0.5 --digits 3 --spectrum")
            .arg(&table)
            .output()
            .unwrap()
            .status
            .success()
    );
    let text = std::fs::read_to_string(table).unwrap();
    assert!(
        text.starts_with("l,m,k,n,omega,energy_infinity,angular_momentum_infinity,carter_infinity,format_version\n")
    );
    assert!(text.lines().skip(1).all(|line| line.ends_with(",2")));
}
