//! `fit` and `identify` as users run them, on fluxes from the kernel.

use crate::{emri_flux, entry};
use emri_flux_asymptotics::pn::known_terms;
use emri_flux_asymptotics::real::BigReal;
use std::path::Path;

#[test]
fn all_four_fluxes_have_their_known_leading_functions() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| emri_flux(folder.path(), arguments);
    assert_eq!(run("grid --p 1e30..1e34:5:log --e 0..6e-6:7 --digits 110 --horizon --store s.jsonl").code, 0);
    // Peters and Mathews (1963), Peters (1964), and the tidal-friction functions f₁ and f₂ of Hut (1981).
    let functions: [(&str, &[&str]); 4] = [
        ("energy-infinity", &["1", "73/24", "37/96"]),
        ("angular-momentum-infinity", &["1", "7/8"]),
        ("energy-horizon", &["1", "31/2", "255/8", "185/16", "25/64"]),
        ("angular-momentum-horizon", &["1", "15/2", "45/8", "5/16"]),
    ];
    for (quantity, forms) in functions {
        let result = run(&format!("fit s.jsonl --order 1 --quantity {quantity} --identify --json")).json();
        for (form, e_power) in forms.iter().zip((0..).step_by(2)) {
            assert_eq!(entry(&result["coefficients"], 0.0, 0, e_power)["exact"], *form, "{quantity}");
        }
        assert_eq!(entry(&result["coefficients"], 0.0, 0, 2 * forms.len() as u32)["value"], "0", "{quantity}");
    }

    let found = run("fit s.jsonl --order 1 --identify --json").stdout;
    std::fs::write(folder.path().join("found.json"), &found).unwrap();
    let given = run("fit s.jsonl --order 1 --known found.json --json").json();
    // The circular limit of the paper's `eqn:edot1`.
    assert_eq!(entry(&given["coefficients"], 1.0, 0, 0)["exact"], "-1247/336");
    std::fs::write(folder.path().join("wrong.json"), found.replace("73/24", "73/25")).unwrap();
    let contradicted = run("fit s.jsonl --order 1 --known wrong.json");
    assert!(contradicted.code == 1 && contradicted.stderr.contains("0PN e^2"), "{}", contradicted.stderr);
}

#[test]
fn the_fit_in_y_confirms_the_known_terms_and_says_what_else_it_needs() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| emri_flux(folder.path(), arguments);
    assert_eq!(run("grid --p 1e10..1e14:12:log --e 0.1 --digits 70 --store s.jsonl").code, 0);
    let result = run("fit s.jsonl --order 3 --per-eccentricity --json").json();
    let e = BigReal::parse("0.1", 300).unwrap();
    let functions = result["functions"].as_array().unwrap();
    assert_eq!(functions.len(), 7);
    for (function, term) in functions.iter().zip(known_terms(&e, 80).unwrap()) {
        let expected = term.coefficient * (-(&e * &e) + 1).sqrt().powi((7 + term.twice_pn).into());
        let fitted = BigReal::parse(function["value"].as_str().unwrap(), 300).unwrap();
        let digits = function["digits"].as_f64().unwrap();
        assert!(digits >= 8.0 && (fitted / expected - 1).log10_abs() < 1.0 - digits, "{function}");
    }

    for (arguments, code, cause) in [
        ("s.jsonl --order 3", 1, "add e = 0"),
        // This project's own count: one for each term that the model fits.
        ("s.jsonl --order 7", 2, "needs 27 values of p"),
        ("s.jsonl --order 3 --quantity energy-horizon", 2, "grid --horizon"),
        ("s.jsonl --order 3 --subtract-known", 2, "nothing is left"),
        ("s.jsonl --order 2 --subtract-known --quantity angular-momentum-infinity", 2, "first unknown order is 2.5PN"),
        ("s.jsonl --order 3.25", 2, "multiple of 0.5"),
        ("s.jsonl --order 1000", 2, "at most 30PN"),
        ("s.jsonl --order 3 --extra-term 9", 2, "within the orders"),
        ("s.jsonl --order 3 --known s.jsonl", 2, "s.jsonl"),
        ("absent.jsonl --order 3", 2, "no such store"),
    ] {
        let outcome = run(&format!("fit {arguments}"));
        assert!(outcome.code == code && outcome.stderr.contains(cause), "{arguments}: {}", outcome.stderr);
    }
}

#[test]
fn the_known_orders_of_every_flux_hold_on_an_eccentric_orbit() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| emri_flux(folder.path(), arguments);
    assert_eq!(run("grid --p 1e12..1e15:10:log --e 0.3 --digits 70 --horizon --store s.jsonl").code, 0);
    for quantity in ["angular-momentum-infinity", "energy-horizon", "angular-momentum-horizon"] {
        // A known term that was wrong by 1e-12 of itself would change the last of these by at least 1e-6 of its size.
        let [plain, rest] = ["", " --subtract-known"].map(|flag| {
            let found =
                run(&format!("fit s.jsonl --order 3 --quantity {quantity} --per-eccentricity --json{flag}")).json();
            let last = found["functions"].as_array().unwrap().last().unwrap().clone();
            assert!(last["pn"] == 3.0 && last["digits"].as_u64().unwrap() >= 8, "{last}");
            last["value"].as_str().unwrap().parse::<f64>().unwrap()
        });
        assert!((plain / rest - 1.0).abs() < 2e-7, "{quantity}: {plain} against {rest}");
    }
}

#[test]
fn identify_reads_numbers_as_other_programs_print_them() {
    let run = |arguments: &str| emri_flux(Path::new("."), &format!("identify {arguments}"));
    for number in [
        "-0.3333333333333333",
        "-3.333333333333333D-01",
        "-3.3333333333333333333312345`20.*^-1",
        "-0.333333333333333314829616256 --digits 16",
    ] {
        assert_eq!(run(&format!("{number} --json")).json()["exact"], "-1/3", "{number}");
    }
    // The decimals of 4π, and below of Euler's number.
    assert_eq!(run("12.566370614359172954 --term 1.5 --json").json()["exact"], "4*pi");

    let presets = |term: &str| run(&format!("1.5 --term {term} --json")).stdout;
    assert!(presets("9").contains("zeta(5)") && presets("10.5").contains("pi**5") && !presets("8").contains("zeta(5)"));

    let unknown = run("2.718281828459045235360287471352662 --basis 1,pi --json");
    assert!(unknown.code == 1 && unknown.stderr.contains("not found") && unknown.stdout.contains("\"exact\":null"));
    for refused in [
        "abc",
        "0.0",
        "1.5 --digits 9",
        "1.5 --basis log(4),log(2)",
        "1.5 --basis log(0)",
        "1.5 --term 2:1",
        "1.5 --term 3:4000000000",
        "1.5 --term 14 --e-power 4000000000",
        "1.5 --term 4 --e-power 3",
        "1.5 --chance nan",
    ] {
        assert_eq!(run(refused).code, 2, "{refused}");
    }
}
