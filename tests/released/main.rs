//! A store that release 0.1.0 wrote must stay usable.
//!
//! The binary of commit 9acb008 wrote `store.jsonl`, by `grid` with each line of `grids.txt` in turn, and then
//! `export.csv` and `export.json` from it. Never write them again with a later version.

#[allow(dead_code, reason = "these tests need only part of it")]
#[path = "../grid/support.rs"]
mod support;

use support::Folder;

const STORE: &str = include_str!("store.jsonl");
const GRIDS: &str = include_str!("grids.txt");
const EXPORTS: [(&str, &str); 2] =
    [("export.csv", include_str!("export.csv")), ("export.json", include_str!("export.json"))];
/// The store has seven, and its second for p = 10, e = 1/3 supersedes the first.
const CURRENT_RECORDS: usize = 6;

fn folder_with_store() -> Folder {
    let folder = Folder::new();
    folder.write("released", STORE);
    folder
}

fn assert_exports_as_released(folder: &Folder, store: &str) {
    for (name, expected) in EXPORTS {
        folder.ok(&format!("export {store} --out {name}"));
        assert_eq!(folder.read(name), expected, "{name}");
    }
}

#[test]
fn it_opens_whole() {
    let folder = folder_with_store();
    let records = emri_flux::grid::Records::open(&folder.path("released")).unwrap();
    assert_eq!(records.damaged_lines(), [0; 0]);
    assert_eq!(records.map(Result::unwrap).count(), CURRENT_RECORDS);
}

#[test]
fn it_exports_as_it_did() {
    assert_exports_as_released(&folder_with_store(), "released");
}

#[test]
fn its_grids_compute_nothing_again() {
    let folder = folder_with_store();
    for grid in GRIDS.lines() {
        let summary = folder.ok(&format!("grid {grid} --store released --json")).json();
        assert!(summary["computed"] == 0 && summary["already_stored"] != 0, "{grid}: {summary}");
    }
    assert_eq!(folder.read("released"), STORE);
}

#[test]
fn a_larger_grid_appends_only_its_new_orbit() {
    let folder = folder_with_store();
    let summary = folder.ok("grid --p 4.5,10,11 --e 0 --digits 6 --store released --json").json();
    assert_eq!([&summary["computed"], &summary["already_stored"]], [1, 2]);
    assert_eq!(folder.read("released").strip_prefix(STORE).unwrap().lines().count(), 1);
}

#[test]
fn orbits_with_spin_follow_its_records_under_a_header_that_the_release_refuses() {
    let folder = folder_with_store();
    folder.ok("grid --a 0.9 --p 10 --e 0 --digits 4 --store kerr");
    folder.ok("grid --a 0.9 --p 10 --e 0 --digits 4 --store released");
    assert_eq!(folder.read("released"), STORE.to_owned() + &folder.read("kerr"));
    folder.write("merged", STORE);
    folder.ok("merge kerr --store merged");
    assert_eq!(folder.read("merged"), folder.read("released"));

    // The release refuses a store in which any line is a header of another version. It takes a line for a record only
    // if that has the key crc32.
    let kerr = folder.read("kerr");
    assert!(kerr.starts_with("{\"format\":\"emri-flux store\",\"version\":2}\n") && !kerr.contains("\"crc32\""));
}

#[test]
fn it_merges_with_a_new_store_in_both_directions() {
    let folder = folder_with_store();
    // The released record of this orbit has more digits, and supersedes this one.
    folder.ok("grid --p 10 --e 1/3 --digits 3 --store new");
    assert_eq!(folder.ok("merge new --store released --json").json()["added"], 0);
    assert_eq!(folder.read("released"), STORE);
    assert_eq!(folder.ok("merge released --store new --json").json()["added"], CURRENT_RECORDS);
    assert_exports_as_released(&folder, "new");
}
