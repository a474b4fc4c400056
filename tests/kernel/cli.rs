//! The commands `flux`, `mode`, `radial` and `field`, as a shell runs them.

use serde_json::{Value, json};
use std::process::{Command, Output, Stdio};

pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_emri-flux"));
    command.args(arguments.split_whitespace());
    command
}

fn run(arguments: &str) -> Output {
    command(arguments).output().unwrap()
}

pub fn answer(arguments: &str) -> Value {
    let output = run(&format!("{arguments} --json"));
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

pub fn keys(value: &Value) -> String {
    value.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ")
}

pub fn assert_refused(cases: &[(&str, &str)]) {
    for (arguments, cause) in cases {
        let output = run(arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && output.stdout.is_empty() && message.contains(cause),
            "{arguments}: {output:?}"
        );
    }
}

#[test]
fn json_has_the_documented_keys() {
    let flux = answer("flux --p 10 --e 1/10 --digits 5 --horizon");
    let expected = "omega_r omega_phi y energy_infinity angular_momentum_infinity energy_horizon angular_momentum_horizon \
        energy_total angular_momentum_total modes l_max relative_error";
    assert_eq!((keys(&flux).as_str(), &flux["energy_total"]), (expected, &json!("6.3191e-5")));
    assert!(flux["modes"].is_u64());
    let mode = answer("mode --p 10 --e 0.2 --l 2 --m 0 --n 0 --horizon");
    assert_eq!(
        keys(&mode),
        "omega energy_infinity angular_momentum_infinity c_plus energy_horizon angular_momentum_horizon c_minus"
    );
    assert_eq!([&mode["omega"], &mode["c_plus"], &mode["c_minus"]], [&json!("0"), &Value::Null, &Value::Null]);
    let radial = answer("radial --l 2 --omega -1 --r 4 --digits 4");
    assert_eq!(
        (keys(&radial).as_str(), &radial["x_in"]),
        ("nu cos_2pi_nu x_in dx_in x_up dx_up", &json!(["-9.67e-1", "-3.79e-1"]))
    );
    assert_eq!(
        keys(&answer("field --p 10 --e 0 --l 2 --m 1 --t -3 --r 20 --digits 3")),
        "psi dpsi_dr side r_particle modes"
    );
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    assert_refused(&[
        ("flux --p 7.2 --e 0.6", "separatrix"),
        ("flux --p 20/3 --e 1/3", "separatrix"),
        ("flux --p -10 --e 0.1", "separatrix"),
        ("flux --p 3 --e 0", "light ring"),
        ("flux --p 3.0001 --e 0", "limit of l"),
        ("flux --p 11 --e -0.1", "eccentricity"),
        ("flux --p 11 --e 0.96", "0.95"),
        ("flux --p 1e61 --e 0", "1e60"),
        ("flux --p 1e99999 --e 0", "1e60"),
        ("flux --p inf --e 0", "inf"),
        ("flux --p 10 --e 0.1 --digits 0", "digits"),
        ("flux --p 10 --e 0.1 --digits -3", "digits"),
        ("flux --p 10 --e 0.1 --digits 1001", "digits"),
        ("flux --p 10 --e 0.1 --threads 0", "threads"),
        ("flux --p 10 --e 0.5 --digits 300", "--force"),
        ("flux --p 10 --e 0.1 --method mst-powers", "MST"),
        ("flux --p 10 --e 0.1 --plot modes.txt", "svg"),
        ("mode --p 10 --e 0.1 --l 1 --m 0 --n 1", "l must"),
        ("mode --p 10 --e 0.1 --l 2 --m -2147483648 --n 1", "m must"),
        ("mode --p 10 --e 0.1 --l 2 --m 2 --n -2147483648", "|n|"),
        ("mode --p 5 --e 0 --l 2 --m 2 --n 1", "n must be 0"),
        ("radial --l 2 --omega 0 --r 5 --method mst", "omega"),
        ("radial --l 2 --omega 1e9 --r 5", "omega"),
        ("radial --l 2 --omega 1 --r 1e999", "limit"),
        ("field --p 10 --e 0.1 --l 2 --m 2 --t 0 --r 1", "horizon"),
    ]);
}

#[test]
fn the_spectrum_is_written_and_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let (table, picture) = (folder.path().join("modes.csv"), folder.path().join("modes.svg"));
    let output =
        command("flux --p 1e6 --e 0.1 --json --spectrum").arg(&table).arg("--plot").arg(&picture).output().unwrap();
    let modes = serde_json::from_slice::<Value>(&output.stdout).unwrap()["modes"].as_u64().unwrap();
    let text = std::fs::read_to_string(table).unwrap();
    assert!(text.starts_with("l,m,n,omega,energy_infinity,angular_momentum_infinity,format_version\n2,0,1,9.85"));
    assert_eq!(text.lines().count() as u64, modes + 1);
    assert!(std::fs::read_to_string(picture).unwrap().contains("l = 3"));
    let missing = command("flux --p 1e6 --e 0.1 --spectrum").arg(folder.path().join("no/modes.csv")).output().unwrap();
    assert_eq!(missing.status.code(), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_stops_a_long_run_cleanly() {
    let child = command("flux --p 8 --e 0.8 --digits 40 --force --threads 2")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The worker threads start after the handler is installed.
    let threads = || std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count();
    for _ in (0..3000).take_while(|_| threads() < 4) {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(130), 0), "{output:?}");
}

#[test]
fn every_back_end_can_be_chosen_by_name() {
    use emri_flux::Backend;
    for name in emri_flux_kernel::number::Backend::available().map(|backend| backend.name()) {
        assert_eq!(Backend::named(name).unwrap().name(), name);
        let flux = answer(&format!("flux --p 1e20 --e 0 --digits 40 --backend {name}"));
        // (32/5) p⁻⁵ (1 − 1247/(336 p) + 4π/p^(3/2)), with the next term beyond these digits.
        assert!(flux["energy_infinity"].as_str().unwrap().starts_with("6.39999999999999999976247619055"), "{flux}");
    }
    let lacking = if cfg!(target_arch = "aarch64") { "avx2" } else { "neon" };
    assert_refused(&[
        (&format!("flux --p 10 --e 0 --backend {lacking}"), "must be one of auto, portable"),
        ("flux --p 10 --e 0 --backend auto --portable", "cannot be used with"),
    ]);
}
