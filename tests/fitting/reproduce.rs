//! `reproduce --quick`, from an empty folder to the report.

use crate::{emri_flux, entry};
use serde_json::{Value, json};

#[test]
fn the_quick_run_reaches_4pn_and_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let run = || emri_flux(folder.path(), "reproduce --quick --out out --json").json();
    let read = |name: &str| std::fs::read_to_string(folder.path().join("out").join(name)).unwrap();
    let summary = run();
    assert_eq!((&summary["differences"], summary.get("other_fluxes")), (&json!([]), None));
    // Floors from this project's own run, so that a loss of reach shows.
    assert!(summary["exact_identified"].as_u64().unwrap() >= 14, "{summary}");
    assert!(summary["decimals_reproduced"].as_u64().unwrap() >= 1, "{summary}");
    // The paper's table has 20 entries through 4PN and e¹².
    let count = |key: &str| summary[key].as_u64().unwrap();
    assert_eq!((count("decimals_attempted") + count("exact_attempted"), count("paper_decimals")), (20, 117));

    // The paper's eqn:Ienh72, eqn:Ienh4 and eqn:Ienh4L.
    let written = read("coefficients.json");
    let coefficients: Value = serde_json::from_str(&written).unwrap();
    assert_eq!(entry(&coefficients, 3.5, 0, 2)["exact"], "-21500207/48384*pi");
    assert_eq!(entry(&coefficients, 4.0, 1, 4)["exact"], "142278179/35280");
    assert_eq!(
        entry(&coefficients, 4.0, 0, 0)["exact"],
        "-323105549467/3178375200 + 232597/4410*EulerGamma - 1369/126*pi**2 + 39931/294*log(2) - 47385/1568*log(3)"
    );
    // The table in the paper's `sec:numericEnh`.
    let d_8: f64 = entry(&coefficients, 4.0, 0, 8)["value"].as_str().unwrap().parse().unwrap();
    assert!((d_8 + 12385.51003537713).abs() < 1e-11, "{d_8}");
    assert!(read("coefficients.tex").contains(r"- \frac{21500207}{48384} \pi \, e^{2}"));
    assert!(read("coefficients.wl").contains("{7/2, 0, 2} -> -21500207/48384*Pi,"));
    let report = read("report.html");
    assert_eq!(report.matches("<svg").count(), 4);
    assert!(report.contains("−12385.51003537713 (<i>d</i><sub>8</sub>)") && !report.contains("of 117"));
    assert!(report.contains("<mfrac><mn>21500207</mn><mrow><mn>48384</mn></mrow></mfrac>") && !report.contains("*pi"));
    assert!(["src=", "<link", "<script"].iter().all(|outside| !report.contains(outside)));

    // A kill tears the last line. The next run computes that orbit alone, and ends with the same result.
    let store = read("orbits/quick.jsonl");
    std::fs::write(folder.path().join("out/orbits/quick.jsonl"), &store[..store.len() - 100]).unwrap();
    assert_eq!(run(), summary);
    assert_eq!(read("coefficients.json"), written);
    assert!(read("orbits/quick.jsonl").lines().count() <= store.lines().count() + 1);
}

#[test]
fn all_four_fluxes_get_their_files_and_their_part_of_the_report() {
    let folder = tempfile::tempdir().unwrap();
    let summary = emri_flux(folder.path(), "reproduce --quick --all --out . --json").json();
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    // On a circular orbit the fluxes of energy and of angular momentum have one series. At infinity it is the paper's.
    // At the horizon the flux goes as p^(−2ν), and ν − 2 = −(856/105) y³ (Mano, Suzuki and Takasugi 1996).
    for (quantity, (pn, log_power), form) in [
        ("angular-momentum-infinity", (3.5, 0), "-16285/504*pi"),
        ("energy-horizon", (3.0, 1), "-1712/105"),
        ("angular-momentum-horizon", (3.0, 1), "-1712/105"),
    ] {
        let coefficients: Value = serde_json::from_str(&read(&format!("coefficients-{quantity}.json"))).unwrap();
        assert_eq!(entry(&coefficients, pn, log_power, 0)["exact"], form);
        assert!(read("report.html").contains(&format!("<h2>Coefficients of {quantity}</h2>")));
    }
    assert_eq!(summary["other_fluxes"].as_array().unwrap().len(), 3);
    assert_eq!((&summary["differences"], read("report.html").matches("<svg").count()), (&json!([]), 5));
}

#[test]
fn a_folder_that_cannot_be_made_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("file"), "mine").unwrap();
    let outcome = emri_flux(folder.path(), "reproduce --quick --out file");
    assert!(outcome.code == 1 && outcome.stderr.contains("file"), "{}", outcome.stderr);
    assert_eq!(std::fs::read_to_string(folder.path().join("file")).unwrap(), "mine");
}
