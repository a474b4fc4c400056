//! `expand`, and fits with spin.

use crate::{emri_flux, entry};
use emri_flux::Options;
use emri_flux::reproduce::{Expansion, Goal, Table, samples};
use emri_flux_asymptotics::fitting::{Coefficient, Estimate, Fit, FitError, Model, Quantity, Search};
use emri_flux_asymptotics::real::BigReal;
use serde_json::Value;
use std::path::Path;

fn coefficients(folder: &Path, name: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(folder.join(name)).unwrap()).unwrap()
}

#[track_caller]
fn assert_value(list: &Value, (pn, e_power): (f64, u32), truth: f64) {
    let value: f64 = entry(list, pn, 0, e_power)["value"].as_str().unwrap().parse().unwrap();
    assert!((value / truth - 1.0).abs() < 1e-9, "{pn}PN e^{e_power}: {value} against {truth}");
}

#[test]
fn with_spin_the_first_orders_are_the_known_polynomials_in_a() {
    let (folder, pi) = (tempfile::tempdir().unwrap(), std::f64::consts::PI);
    // A retrograde orbit feels the spin −a.
    for (flags, a) in [("--a 0.9", 0.9), ("--a 1/2 --x -1", -0.5)] {
        let summary = emri_flux(folder.path(), &format!("expand --order 3 --e-power 2 {flags} --out o --json")).json();
        assert!(summary["least_digits"].as_u64().unwrap() >= 10 && summary["least_fall"].as_u64().unwrap() >= 2);
        let found = coefficients(folder.path(), "o/coefficients.json");
        // Tagoshi, Shibata, Tanaka and Sasaki (1996), in terms of Ω_φ.
        assert_value(&found, (1.0, 0), -1247.0 / 336.0);
        assert_value(&found, (1.5, 0), 4.0 * pi - 11.0 / 4.0 * a);
        assert_value(&found, (2.0, 0), -44711.0 / 9072.0 + 33.0 / 16.0 * a * a);
        assert_value(&found, (2.5, 0), -8191.0 / 672.0 * pi - 59.0 / 16.0 * a);
        // Spin enters at 1.5PN, so these are the paper's `eqn:tiIK0` and the function after it.
        assert_value(&found, (0.0, 2), 73.0 / 24.0);
        assert_value(&found, (1.0, 2), -15901.0 / 672.0);
    }
    assert_eq!(entry(&coefficients(folder.path(), "o/coefficients.json"), 1.5, 0, 0)["exact"], "11/8 + 4*pi");
}

#[test]
fn with_spin_the_flux_into_the_black_hole_starts_at_two_and_a_half() {
    let (folder, a) = (tempfile::tempdir().unwrap(), 0.6_f64);
    let run = |arguments: &str| emri_flux(folder.path(), arguments);
    assert_eq!(
        run("grid --a 0.6,0.3 --p 1e24..1e27:5:log --e 0..4e-8:5 --digits 100 --horizon --store s.jsonl").code,
        0
    );
    let found = run("fit s.jsonl --order 1 --quantity energy-horizon --a 3/5 --json").json();
    // Tagoshi, Mano and Takasugi (1997), relative to y^(15/2).
    let leading = -a / 4.0 * (1.0 + 3.0 * a * a);
    assert_value(&found["coefficients"], (0.0, 0), leading);
    assert_value(&found["coefficients"], (1.0, 0), -a - 33.0 / 16.0 * a.powi(3));
    // The torque of a static tide goes as the mean of r⁻⁶, and its power as that of r⁻⁶ dφ/dt: f₅ and f₂ of Hut (1981).
    assert_value(&found["coefficients"], (0.0, 2), leading * 15.0 / 2.0);
    let torque = run("fit s.jsonl --order 1 --quantity angular-momentum-horizon --a 0.6 --json").json();
    assert_value(&torque["coefficients"], (0.0, 2), leading * 3.0);
    assert_value(&torque["coefficients"], (0.0, 4), leading * 3.0 / 8.0);
    assert!(run("fit s.jsonl --order 1 --quantity energy-horizon --a 0.6").stdout.contains("y^(15/2 + k)"));

    for (arguments, cause) in [
        ("--order 1", "choose with --a"),
        ("--order 1 --a 0.5", "no orbit has a = 0.5"),
        ("--order 1 --a 0.6 --x 0.5", "equatorial"),
        ("--order 4 --a 0.6 --subtract-known", "without spin"),
    ] {
        let outcome = run(&format!("fit s.jsonl {arguments}"));
        assert!(outcome.code == 2 && outcome.stderr.contains(cause), "{arguments}: {}", outcome.stderr);
    }
}

#[test]
fn an_expansion_finds_the_papers_coefficients_and_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let run =
        |flags: &str| emri_flux(folder.path(), &format!("expand --order 4.5 --e-power 4 --out o --json{flags}")).json();
    assert!(run(" --dry-run")["cpu_seconds"].as_u64().unwrap() > 0 && !folder.path().join("o").exists());
    let summary = run("");
    // The paper's eqn:Ienh72 and eqn:Ienh4L.
    let found = coefficients(folder.path(), "o/coefficients.json");
    assert_value(&found, (3.5, 2), -21500207.0 / 48384.0 * std::f64::consts::PI);
    assert_eq!(entry(&found, 4.0, 1, 0)["exact"], "232597/8820");
    assert_eq!((run(" --dry-run")["cpu_seconds"].as_u64(), run("")), (Some(0), summary));

    let orbits = |name: &str| emri_flux::grid::read(&folder.path().join(format!("o/orbits/{name}.jsonl"))).unwrap();
    let mut separations: Vec<Vec<u64>> =
        ["first", "second", "unseen"].map(|name| orbits(name).iter().map(|r| r.p.to_f64().to_bits()).collect()).into();
    while let Some(own) = separations.pop() {
        assert!(separations.iter().flatten().all(|p| !own.contains(p)));
    }
}

#[test]
fn a_wrong_coefficient_fails_both_checks() {
    let folder = tempfile::tempdir().unwrap();
    let mut goal = Goal::new(4, 4);
    goal.quantity = Quantity::AngularMomentumInfinity;
    let right = Expansion::new(folder.path(), &goal, &Options::default()).unwrap().run(|_, _| {}).unwrap().table;
    let mut wrong = right.coefficients().to_vec();
    let last = wrong.pop().unwrap();
    let changed = last.estimate.value() * BigReal::parse("1.001", 200).unwrap();
    wrong.push(Coefficient::new(last.term, last.e_power, Estimate::with_digits(changed, 10)));
    assert!(matches!(Coefficient::confirmed(right.coefficients(), &wrong), Err(FitError::Inconsistent(_))));

    let records = |name: &str| emri_flux::grid::read(&folder.path().join(format!("orbits/{name}.jsonl"))).unwrap();
    let model = Model::new(goal.quantity, goal.twice_pn).unwrap();
    let fit = Fit::new(&samples(&records("first"), goal.quantity, false).unwrap(), &model, &|| false).unwrap();
    let mut unseen = records("unseen");
    let widest = unseen.iter().map(|record| record.p.to_f64()).fold(0.0, f64::max);
    unseen.retain(|record| record.p.to_f64() == widest);
    let unseen = samples(&unseen, goal.quantity, false).unwrap();
    let last_fall = |coefficients| fit.falls(&unseen, coefficients).unwrap().pop().unwrap().digits;
    assert!(last_fall(right.coefficients()) > 4.0 && (last_fall(&wrong) - 3.0).abs() < 0.1);

    // One grid alone claims digits that the other does not confirm.
    let alone = Table::new(goal.quantity, Search::default().run(&[fit], &|| false).unwrap());
    let digits = |table: &Table, c: &Coefficient| table.get(c.term, c.e_power).unwrap().estimate.digits();
    assert!(right.coefficients().iter().all(|c| digits(&right, c) <= digits(&alone, c)));
}

#[test]
fn goals_out_of_reach_are_refused_at_once() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, cause) in [
        ("--order 4 --e-power 3", "even"),
        ("--order 31 --e-power 0", "at most 30PN"),
        ("--order 4 --e-power 2 --digits 0", "digits"),
        ("--order 25 --e-power 100 --digits 400", "more than 1000 digits"),
        ("--order 4 --e-power 2 --a 1", "less than 1"),
        ("--order 4 --e-power 2 --a 0.9999999", "0.999999"),
        ("--order 4 --e-power 2 --a 0.5 --x 0", "equatorial"),
        ("--order 16 --e-power 20", "--force"),
    ] {
        let outcome = emri_flux(folder.path(), &format!("expand {arguments}"));
        assert!(outcome.code == 2 && outcome.stderr.contains(cause), "{arguments}: {}", outcome.stderr);
    }
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}
