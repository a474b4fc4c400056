//! Spin and inclination in grids and stores.

use crate::support::{Folder, HEADER, record};
use emri_flux::grid::{self, Axes, Orbit, Plan};
use emri_flux::{Options, flux, kerr};
use serde_json::{Value, json};

const GRID: &str = "grid --a -0.5,0.9 --p 1e4 --e 0,0.1 --x -1..1:3 --digits 5 --json";

#[test]
fn records_hold_what_flux_gives_and_shards_merge_into_the_same() {
    let folder = Folder::new();
    assert_eq!(folder.ok(&format!("{GRID} --store whole")).json()["computed"], 12);
    assert_eq!(folder.ok(&format!("{GRID} --store whole")).json()["already_stored"], 12);
    for record in grid::read(&folder.path("whole")).unwrap() {
        let elements = kerr::Elements::new(record.a.unwrap(), record.p, record.e, record.x.unwrap());
        assert_eq!(record.flux, kerr::flux(&elements, &Options::digits(5)).unwrap(), "{elements}");
    }
    for shard in 1..=3 {
        assert_eq!(folder.ok(&format!("{GRID} --shard {shard}/3 --store {shard}")).json()["computed"], 4);
    }
    folder.ok("merge 1 2 3 --store merged");
    assert_eq!(folder.sorted_lines("merged"), folder.sorted_lines("whole"));
}

#[test]
fn lists_take_signs_ranges_and_spaces() {
    let list = |arguments: &str| Folder::new().ok(&format!("grid --list --p 10 --e 1/8 {arguments}"));
    assert_eq!(list("--a -0.5..0:2 -1e-3").stdout, "a,p,e,x\n-0.5,10,1/8,1\n0,10,1/8,1\n-1e-3,10,1/8,1\n");
    assert_eq!(list("--x 1, -1/2").stdout, "a,p,e,x\n0,10,1/8,1\n0,10,1/8,-1/2\n");
    let orbit = json!({ "a": "0", "p": "10", "e": "1.2500000000000000e-1", "x": "1" });
    assert_eq!(list("--json").json(), json!({ "orbits": [orbit] }));
}

#[test]
fn a_record_answers_only_for_its_own_spin_and_inclination() {
    let folder = Folder::new();
    let computed = |arguments: &str| {
        folder.ok(&format!("grid --p 1e4 --e 0 --digits 5 --store s --json {arguments}")).json()["computed"].clone()
    };
    assert_eq!(["--a 0.5", "--a 1/2 --x 1.0", "--a 0.5 --x -1", "--x 0.5", ""].map(computed), [1, 0, 1, 1, 1]);
    // The record without Carter's flux does not answer a request for it, and is superseded by the one with it.
    assert_eq!(["--a 0", "", "--x 1"].map(computed), [1, 0, 0]);
    assert_eq!(grid::read(&folder.path("s")).unwrap().len(), 4);
}

#[test]
fn an_export_has_the_columns_of_its_store_and_serves_as_an_orbit_file() {
    let folder = Folder::new();
    folder.write("s", HEADER.to_owned() + &record("20", "0", 9, false));
    folder.ok("grid --a -1/3 --p 1e4 --e 0 --x 0.5 --digits 5 --horizon --store s");
    let rows = folder.ok("export s --json").json();
    let alone = folder.ok("flux --a -1/3 --p 1e4 --e 0 --x 0.5 --digits 5 --horizon --json").json();
    for (key, value) in alone.as_object().unwrap() {
        assert_eq!(&rows[0][key], value, "{key}");
    }
    assert_eq!(
        [&rows[1]["a"], &rows[1]["x_exact"], &rows[1]["carter_infinity"]],
        [&json!("0"), &json!("1"), &Value::Null]
    );
    folder.ok("export s --out s.csv");
    assert_eq!(folder.ok("grid --orbits s.csv --list").stdout, "a,p,e,x\n-1/3,1e4,0,0.5\n0,20,0,1\n");
}

#[test]
fn impossible_orbits_are_named_with_their_spin() {
    let outcome = Folder::new().run("grid --a 0.9,1 --p 5 --e 0 --x -1 --store s").expect(2, "2 orbits were left out");
    for cause in ["a = 0.9, p = 5, e = 0, x = -1: ", "separatrix", "a = 1, p = 5, e = 0, x = -1: the spin"] {
        assert!(outcome.stderr.contains(cause), "{outcome:?}");
    }
}

#[test]
fn a_driver_that_knows_only_p_and_e_stores_nothing_under_a_spin() {
    let folder = Folder::new();
    let mut axes = Axes::default();
    (axes.a, axes.p, axes.e) = (grid::values("0.5").unwrap(), vec![10_000.into()], vec![0.into()]);
    let options = Options::digits(5);
    let mut job = Plan::new(&folder.path("s"), axes.orbits().unwrap(), &options).unwrap().start().unwrap();
    let task = job.next_task().unwrap();
    let Orbit { p, e, .. } = task.orbit().clone();
    job.complete(task, flux(&p, &e, &options)).unwrap();
    assert!(job.finish().unwrap().check().unwrap_err().to_string().contains("Orbit::flux"));
    assert!(grid::read(&folder.path("s")).unwrap().is_empty());
}

#[test]
fn a_fit_leaves_out_orbits_of_another_spin_or_inclination() {
    let folder = Folder::new();
    let fill = |arguments: &str| folder.ok(&format!("grid --p 1e10..1e13:4:log --e 0 {arguments}"));
    let fit = |store: &str| folder.run(&format!("fit {store} --order 0 --json"));
    fill("--digits 24 --a 0,0.9 --x 0.5 --store mixed");
    fit("mixed").expect(2, "a fit takes equatorial orbits, and there are none");
    fill("--digits 24 --a 0.9 --x -1 --store mixed");
    fit("mixed").expect(0, "8 orbits of another spin or inclination are left out");
    fill("--digits 20 --a 0 --store mixed");
    fill("--digits 20 --store plain");
    let mixed = fit("mixed").expect(0, "12 orbits of another spin or inclination are left out");
    assert_eq!(mixed.json(), fit("plain").expect(0, "").json());
}
